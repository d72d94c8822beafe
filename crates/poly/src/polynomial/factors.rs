//! Gcds and factors. The algorithms are in `escalier-factor`, and see only the variables that occur.

use crate::{Control, DynElement, DynField, Field, Monomial, Polynomial, Result, Ring};
use escalier_control::Collect;
use escalier_factor::{Factors, Terms, sorted};
use std::fmt;

/// A polynomial as a constant times powers of polynomials, from [`Polynomial::factor`] or
/// [`Polynomial::squarefree_factorization`]. It displays as that product, which reads back as the polynomial.
///
/// Over Q each factor has coprime integer coefficients, of which the leading one is positive. Over other fields each
/// is monic. The polynomial 0 has the unit 0 and no factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<F: Field> {
    pub(crate) ring: Ring<F>,
    pub(crate) unit: F::Element,
    pub(crate) factors: Vec<(Polynomial<F>, u32)>,
}

impl<F: Field> Factorization<F> {
    /// The constant in front.
    pub fn unit(&self) -> &F::Element {
        &self.unit
    }

    /// The factors with their multiplicities. They are coprime, and none is constant.
    pub fn factors(&self) -> &[(Polynomial<F>, u32)] {
        &self.factors
    }
}

impl<F: Field> fmt::Display for Factorization<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.ring.field().display(&self.unit);
        let power = |(factor, n): &(Polynomial<F>, u32)| {
            let is_alone = unit == "1" && self.factors.len() == 1 && *n == 1;
            let is_variable = factor.len() == 1 && factor.degree() == Some(1);
            let base = if is_alone || is_variable { factor.to_string() } else { format!("({factor})") };
            if *n == 1 { base } else { format!("{base}^{n}") }
        };
        let product = self.factors.iter().map(power).collect::<Vec<_>>().join("*");
        f.pad(&match unit.as_str() {
            _ if self.factors.is_empty() => unit,
            "1" => product,
            "-1" => format!("-{product}"),
            _ => format!("{unit}*{product}"),
        })
    }
}

/// Converts polynomials of a ring to lists of terms in some of its variables, and back.
pub(super) struct TermLists<'a, F: Field> {
    ring: &'a Ring<F>,
    pub(super) field: DynField,
    /// The variables that are kept, in increasing order.
    pub(super) variables: Vec<usize>,
}

impl<'a, F: Field> TermLists<'a, F> {
    /// Keeps the variables that occur in one or more polynomials, which must have the same ring.
    #[inline(never)]
    pub(super) fn new(polynomials: &[&'a Polynomial<F>]) -> Result<Self> {
        let (ring, mut variables) = (polynomials[0].ring(), Vec::new());
        polynomials.iter().try_for_each(|f| ring.check_same(f.ring()))?;
        for (variable, _) in polynomials.iter().flat_map(|f| f.monomials()).flat_map(Monomial::powers) {
            if let Err(place) = variables.binary_search(&variable) {
                variables.insert(place, variable);
            }
        }
        Ok(Self { ring, field: DynField::of(ring.field()), variables })
    }

    #[inline(never)]
    pub(super) fn terms(&self, f: &Polynomial<F>) -> Terms<DynElement> {
        let count = self.variables.len();
        let mut exponents = vec![0; count * f.len()];
        for (row, monomial) in exponents.chunks_exact_mut(count.max(1)).zip(f.monomials()) {
            monomial.powers().for_each(|(variable, e)| row[self.variables.partition_point(|&v| v < variable)] = e);
        }
        let coefficients: Vec<_> = f.coefficients().iter().map(|c| self.ring.field().erase(c.clone())).collect();
        sorted(count, &exponents, &coefficients)
    }

    #[inline(never)]
    pub(super) fn polynomial(&self, f: &Terms<DynElement>) -> Result<Polynomial<F>> {
        let term = |(exponents, c): (&[u32], &DynElement)| {
            let powers = self.variables.iter().copied().zip(exponents.iter().copied());
            Ok((self.ring.field().restore(c.clone()), Monomial::from_powers(powers)?))
        };
        Ok(self.ring.combine(f.iter().map(term).try_collect_vec()?))
    }
}

/// One of the two factorisations of `escalier-factor`.
type Method = fn(&DynField, &Terms<DynElement>, &Control) -> Result<Factors>;

impl<F: Field> Polynomial<F> {
    /// The monic greatest common divisor. That of two zeros is zero.
    ///
    /// ```
    /// use escalier_poly::{Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let (f, g) = (ring.parse("2*x^2 - 2*y^2")?, ring.parse("x^3 - y^3")?);
    /// assert_eq!(f.gcd(&g)?, ring.parse("x - y")?);
    /// assert_eq!(f.lcm(&g)?, ring.parse("(x + y)*(x^3 - y^3)")?);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the rings differ, degrees in the millions exceed a [limit](crate::ErrorKind::Limit), or the ring's control
    /// stops it.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let (lists, control) = (TermLists::new(&[self, other])?, self.ring().control());
        let [common, _, _] = escalier_factor::gcd(&lists.field, &lists.terms(self), &lists.terms(other), control)?;
        Ok(lists.polynomial(&common)?.monic())
    }

    /// The monic least common multiple, which is zero if either polynomial is.
    ///
    /// # Errors
    /// As for [`gcd`](Self::gcd), or if an exponent overflows.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        let (lists, control) = (TermLists::new(&[self, other])?, self.ring().control());
        let terms = lists.terms(self);
        let [_, _, missing] = escalier_factor::gcd(&lists.field, &terms, &lists.terms(other), control)?;
        Ok(lists.polynomial(&escalier_factor::mul(&lists.field, &terms, &missing, control)?)?.monic())
    }

    /// The monic gcd of the coefficients of this as a polynomial in the variable with this index. That of zero is zero.
    ///
    /// # Errors
    /// If the ring has no such variable, or as for [`gcd`](Self::gcd).
    pub fn content(&self, variable: usize) -> Result<Self> {
        self.ring().check_variable(variable)?;
        let lists = TermLists::new(&[self])?;
        let Ok(variable) = lists.variables.binary_search(&variable) else { return Ok(self.monic()) };
        let content = escalier_factor::content(&lists.field, &lists.terms(self), variable, self.ring().control())?;
        Ok(lists.polynomial(&content)?.monic())
    }

    /// The irreducible factors over the ring's field, by increasing degree.
    ///
    /// Each factor is proved irreducible, and the product is checked against the polynomial.
    ///
    /// ```
    /// use escalier_poly::{PrimeField, Rationals, Ring};
    ///
    /// let f = Ring::new(Rationals, ["x", "y"])?.parse("3*x^4*y^2 - 3*y^6")?;
    /// assert_eq!(f.factor()?.to_string(), "3*y^2*(x - y)*(x + y)*(x^2 + y^2)");
    /// assert_eq!(f.change_field(PrimeField::new(5)?)?.factor()?.factors().len(), 5);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If degrees in the millions exceed a [limit](crate::ErrorKind::Limit), or the ring's control stops it.
    pub fn factor(&self) -> Result<Factorization<F>> {
        self.factor_by(escalier_factor::factor)
    }

    /// For each multiplicity that occurs, in increasing order, the product of the irreducible factors that have it.
    /// This needs only gcds.
    ///
    /// # Errors
    /// As for [`factor`](Self::factor).
    pub fn squarefree_factorization(&self) -> Result<Factorization<F>> {
        self.factor_by(escalier_factor::squarefree)
    }

    #[inline(never)]
    fn factor_by(&self, method: Method) -> Result<Factorization<F>> {
        let (lists, ring, field) = (TermLists::new(&[self])?, self.ring(), self.ring().field());
        let (unit, found) = method(&lists.field, &lists.terms(self), ring.control())?;
        let (mut unit, mut factors) = (field.restore(unit), Vec::new());
        let is_rational = matches!(lists.field.kind(), escalier_arith::FieldKind::Rationals(_));
        for (factor, multiplicity) in found {
            // The factors were normalised for lex, and the ring's order may lead with another term.
            let factor = lists.polynomial(&factor)?;
            let leading = factor.coefficients()[0].clone();
            let divisor = match field.to_rational(&leading) {
                Some(number) if is_rational => field.integer(if *number.numer() < 0.into() { -1 } else { 1 }),
                _ => leading,
            };
            unit = field.mul(&unit, &field.pow(&divisor, multiplicity.into()));
            factors.push((factor.scale(&field.inv(&divisor).expect("no coefficient is zero")), multiplicity));
        }
        Ok(Factorization { ring: ring.clone(), unit, factors })
    }
}
