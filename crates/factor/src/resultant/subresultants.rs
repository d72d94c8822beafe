//! The sequence of subresultants, with the short cuts of Lazard and of Ducos (2000). All its divisions are exact.
//!
//! A polynomial in the variable that is eliminated is the list of its coefficients, from the constant one up.

use crate::arithmetic::{add, exact_quotient, mul, scale, sub};
use crate::{Poly, Terms};
use escalier_arith::{Control, DynField, Error, Field};
use std::cell::Cell;

/// About how many nanoseconds a product of polynomials takes, apart from its terms.
const CALL: f64 = 400.0;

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
    match (Coefficients { field, variables: a[0].variables, price, budget: budget.into(), control }).resultant(a, b) {
        Ok(found) => Ok(Some(found)),
        Err(Stop::OverBudget) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

fn trimmed(mut f: Vec<Poly>) -> Vec<Poly> {
    f.truncate(f.iter().rposition(|c| !c.is_empty()).map_or(0, |last| last + 1));
    f
}

impl Coefficients<'_> {
    fn zero(&self) -> Poly {
        Terms::new(self.variables)
    }

    fn charge(&self, a: &Poly, b: &Poly) -> Result<()> {
        let height = |f: &Poly| f.coefficients.first().map_or(1.0, |c| 1.0 + self.field.height(c) as f64 / 256.0);
        let pairs = a.len() as f64 * b.len() as f64 * height(a) * height(b);
        self.budget.set(self.budget.get() - if pairs > 0.0 { CALL + self.price * pairs } else { CALL / 10.0 });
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

    /// The quotient aⁿ/bⁿ⁻¹ for n ≥ 1. It must be a polynomial, and then so are those for lower n.
    fn power(&self, a: &Poly, b: &Poly, n: usize) -> Result<Poly> {
        (0..n.ilog2()).rev().try_fold(a.clone(), |power, bit| {
            let square = self.div(&self.mul(&power, &power)?, b)?;
            if n >> bit & 1 == 1 { self.div(&self.mul(&square, a)?, b) } else { Ok(square) }
        })
    }

    fn resultant(&self, p: &[Poly], q: &[Poly]) -> Result<Poly> {
        let one = Terms::constant(self.variables, self.field.one());
        let (leading, gap) = (&q[q.len() - 1], p.len() - q.len());
        let mut s = if gap == 0 { one } else { self.power(leading, &one, gap)? };
        if q.len() == 1 {
            return Ok(s);
        }
        // Here a is a regular subresultant with leading coefficient s, or q, and b is the next.
        let (mut a, mut b) = (q.to_vec(), self.pseudo_remainder(p, q)?);
        while let Some(leading) = b.last() {
            // The regular subresultant of the degree of b is a multiple of b.
            let c = match a.len() - b.len() - 1 {
                0 => b.clone(),
                gap => {
                    let factor = self.power(leading, &s, gap)?;
                    b.iter().map(|b| self.div(&self.mul(&factor, b)?, &s)).collect::<Result<_>>()?
                }
            };
            if let [found] = &c[..] {
                return Ok(found.clone());
            }
            (b, s, a) = (self.next(&a, &b, &c, &s)?, c[c.len() - 1].clone(), c);
        }
        Ok(self.zero())
    }

    /// The pseudo-remainder of p by −q. Only as many coefficients as q has are in work at a time.
    fn pseudo_remainder(&self, p: &[Poly], q: &[Poly]) -> Result<Vec<Poly>> {
        let degree = q.len() - 1;
        let (leading, (low, high)) =
            (scale(self.field, &q[degree], &self.field.integer(-1)), p.split_at(p.len() - degree));
        let (mut rest, mut power) = (high.to_vec(), leading.clone());
        for (k, incoming) in low.iter().enumerate().rev() {
            let top = rest.pop().expect("q is not constant");
            rest = [self.mul(incoming, &power)]
                .into_iter()
                .chain(rest.iter().map(|c| self.mul(c, &leading)))
                .collect::<Result<_>>()?;
            for (c, q) in rest.iter_mut().zip(q) {
                *c = add(self.field, c, &self.mul(&top, q)?);
            }
            if k > 0 {
                power = self.mul(&power, &leading)?;
            }
        }
        Ok(trimmed(rest))
    }

    /// The subresultant that follows a, b and c. It never forms the much larger pseudo-remainder of a by b.
    fn next(&self, a: &[Poly], b: &[Poly], c: &[Poly], s: &Poly) -> Result<Vec<Poly>> {
        let (field, d, e) = (self.field, a.len() - 1, b.len() - 1);
        // For j from e up, h is the remainder of c[e]·xʲ by b. The sum is then that of c[e] times the tail of a.
        let mut h: Vec<_> = c[..e].iter().map(|c| scale(field, c, &field.integer(-1))).collect();
        let mut sum = a[..e].iter().map(|a| self.mul(a, &c[e])).collect::<Result<Vec<_>>>()?;
        let mut top = self.zero();
        for a in &a[e..d] {
            if !top.is_empty() {
                for (h, term) in h.iter_mut().zip(b) {
                    *h = sub(field, h, &self.div(&self.mul(&top, term)?, &b[e])?);
                }
            }
            for (sum, h) in sum.iter_mut().zip(&h) {
                *sum = add(field, sum, &self.mul(a, h)?);
            }
            h.rotate_right(1);
            top = std::mem::replace(&mut h[0], self.zero());
        }
        let coefficient = |k: usize| {
            let first = self.mul(&b[e], &add(field, &h[k], &self.div(&sum[k], &a[d])?))?;
            let second = self.mul(&top, &b[k])?;
            self.div(&if (d - e) % 2 == 1 { sub(field, &first, &second) } else { sub(field, &second, &first) }, s)
        };
        Ok(trimmed((0..e).map(coefficient).collect::<Result<_>>()?))
    }
}
