//! The sequence of subresultants, with the short cuts of Lazard and of Ducos (2000). All its divisions are exact.

use crate::arithmetic::{add, exact_quotient, mul, scale};
use crate::{Poly, Terms};
use escalier_arith::{Control, DynField, Error, Field};
use std::cell::Cell;
use std::collections::BTreeMap;

/// About how many nanoseconds a product of polynomials takes, apart from its terms.
const CALL: f64 = 400.0;

/// A polynomial in the variable that is eliminated: its nonzero coefficients, by their powers.
type Sparse = BTreeMap<i64, Poly>;

enum Stop {
    OverBudget,
    Failed(Error),
}

type Result<T> = std::result::Result<T, Stop>;

/// The arithmetic of coefficients, which keeps an account of its work.
struct Coefficients<'a> {
    field: &'a DynField,
    variables: usize,
    /// The nanoseconds for a pair of terms, and those that are left.
    price: f64,
    budget: Cell<f64>,
    control: &'a Control,
}

/// The resultant of a and b, of which b is not the longer, unless it takes more than about `budget` nanoseconds.
pub(super) fn resultant(
    field: &DynField,
    a: &[Poly],
    b: &[Poly],
    budget: f64,
    control: &Control,
) -> escalier_arith::Result<Option<Poly>> {
    let price = match field.characteristic().bits() {
        1..=64 if field.degree() == 1 => 3.0,
        _ if field.degree() == 1 => 25.0,
        _ => 100.0 * field.degree() as f64,
    };
    match (Coefficients { field, variables: a[0].variables, price, budget: budget.into(), control })
        .resultant(&sparse(a), sparse(b))
    {
        Ok(found) => Ok(Some(found)),
        Err(Stop::OverBudget) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

fn sparse(f: &[Poly]) -> Sparse {
    (0..).zip(f).filter(|(_, c)| !c.is_empty()).map(|(k, c)| (k, c.clone())).collect()
}

/// The degree and the leading coefficient.
fn head(f: &Sparse) -> (i64, &Poly) {
    f.last_key_value().map(|(&degree, c)| (degree, c)).expect("the polynomial is not zero")
}

impl Coefficients<'_> {
    fn one(&self) -> Poly {
        Terms::constant(self.variables, self.field.one())
    }

    fn neg(&self, a: &Poly) -> Poly {
        scale(self.field, a, &self.field.integer(-1))
    }

    fn charge(&self, a: &Poly, b: &Poly) -> Result<()> {
        let height = |f: &Poly| f.coefficients.first().map_or(1.0, |c| 1.0 + self.field.height(c) as f64 / 256.0);
        let pairs = a.len() as f64 * b.len() as f64 * height(a) * height(b);
        self.budget.set(self.budget.get() - CALL - self.price * pairs);
        if self.budget.get() < 0.0 { Err(Stop::OverBudget) } else { self.control.check().map_err(Stop::Failed) }
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.charge(a, b)?;
        mul(self.field, a, b, self.control).map_err(Stop::Failed)
    }

    fn div(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let quotient = exact_quotient(self.field, a, b, self.control).map_err(Stop::Failed)?;
        self.charge(&quotient, b).map(|()| quotient)
    }

    /// The quotient aⁿ/bⁿ⁻¹. It must be a polynomial, and then so are those for lower n.
    fn power(&self, a: &Poly, b: &Poly, n: i64) -> Result<Poly> {
        let Some(bits) = n.checked_ilog2() else { return Ok(b.clone()) };
        (0..bits).rev().try_fold(a.clone(), |power, bit| {
            let square = self.div(&self.mul(&power, &power)?, b)?;
            if n >> bit & 1 == 1 { self.div(&self.mul(&square, a)?, b) } else { Ok(square) }
        })
    }

    fn add_term(&self, f: &mut Sparse, power: i64, c: Poly) {
        let sum = match f.remove(&power) {
            Some(old) => add(self.field, &old, &c),
            None => c,
        };
        f.extend((!sum.is_empty()).then_some((power, sum)));
    }

    /// Adds to f the terms of g below a degree, each multiplied by `factor` and by this power of the variable.
    fn add_multiple(&self, f: &mut Sparse, (factor, shift): (&Poly, i64), g: &Sparse, below: i64) -> Result<()> {
        g.range(..below).try_for_each(|(k, c)| self.mul(factor, c).map(|c| self.add_term(f, k + shift, c)))
    }

    fn resultant(&self, p: &Sparse, q: Sparse) -> Result<Poly> {
        let (degree, leading) = head(&q);
        let mut s = self.power(leading, &self.one(), head(p).0 - degree)?;
        if degree == 0 {
            return Ok(s);
        }
        // Here a is a regular subresultant with leading coefficient s, or q, and b is the next.
        let (mut b, mut a) = (self.pseudo_remainder(p, &q)?, q);
        while let Some((&degree, leading)) = b.last_key_value() {
            // The regular subresultant of the degree of b is a multiple of b.
            let c = match head(&a).0 - degree - 1 {
                0 => b.clone(),
                gap => {
                    let factor = self.power(leading, &s, gap)?;
                    mapped(&b, &|c| self.div(&self.mul(&factor, c)?, &s))?
                }
            };
            if degree == 0 {
                return Ok(head(&c).1.clone());
            }
            (b, s, a) = (self.next(&a, &b, &c, &s)?, head(&c).1.clone(), c);
        }
        Ok(Terms::new(self.variables))
    }

    /// The pseudo-remainder of p by −q. A term of p is brought in only when the division reaches it.
    fn pseudo_remainder(&self, p: &Sparse, q: &Sparse) -> Result<Sparse> {
        let (degree, leading) = (head(q).0, self.neg(head(q).1));
        let (mut rest, mut power, mut skipped) = (Sparse::new(), self.one(), 0);
        rest.extend(p.range(head(p).0 - degree + 1..).map(|(&k, c)| (k, c.clone())));
        for shift in (0..=head(p).0 - degree).rev() {
            if let Some(c) = p.get(&shift) {
                rest.insert(shift, self.mul(c, &power)?);
            }
            let Some(top) = rest.remove(&(shift + degree)) else {
                skipped += 1;
                continue;
            };
            (rest, power) = (
                mapped(&rest, &|c| self.mul(c, &leading))?,
                if shift > 0 { self.mul(&power, &leading)? } else { power },
            );
            self.add_multiple(&mut rest, (&top, shift), q, degree)?;
        }
        let factor = self.power(&leading, &self.one(), skipped)?;
        mapped(&rest, &|c| self.mul(c, &factor))
    }

    /// The subresultant that follows a, b and c. It never forms the much larger pseudo-remainder of a by b.
    fn next(&self, a: &Sparse, b: &Sparse, c: &Sparse, s: &Poly) -> Result<Sparse> {
        let ((d, a_leading), (e, b_leading), c_leading) = (head(a), head(b), head(c).1);
        // For j from e up, xʲh is the remainder of lc(c)·xʲ by b. The sum is then that of lc(c) times the tail of a.
        let mut h: Sparse = c.range(..e).map(|(k, c)| (k - e, self.neg(c))).collect();
        let mut sum = Sparse::new();
        self.add_multiple(&mut sum, (c_leading, 0), a, e)?;
        for j in e..d {
            if let Some(top) = h.remove(&(e - j)).map(|top| self.neg(&top)) {
                for (k, term) in b.range(..e) {
                    self.add_term(&mut h, k - j, self.div(&self.mul(&top, term)?, b_leading)?);
                }
            }
            a.get(&j).map_or(Ok(()), |a| self.add_multiple(&mut sum, (a, j), &h, 0))?;
        }
        let (top, mut sum) = (h.remove(&(e - d)), mapped(&sum, &|c| self.div(c, a_leading))?);
        h.into_iter().for_each(|(k, c)| self.add_term(&mut sum, k + d, c));
        let mut sum = mapped(&sum, &|c| self.mul(c, b_leading))?;
        top.map_or(Ok(()), |top| self.add_multiple(&mut sum, (&self.neg(&top), 0), b, e))?;
        let divisor = if (d - e) % 2 == 1 { s.clone() } else { self.neg(s) };
        mapped(&sum, &|c| self.div(c, &divisor))
    }
}

fn mapped(f: &Sparse, change: &dyn Fn(&Poly) -> Result<Poly>) -> Result<Sparse> {
    let mut changed = Sparse::new();
    for (&power, c) in f {
        changed.insert(power, change(c)?);
    }
    Ok(changed)
}
