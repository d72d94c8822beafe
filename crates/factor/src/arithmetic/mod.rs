//! Sums, products and exact quotients. The operands of each function have the same number of variables.

mod blocks;
mod domain;
mod rational;

use crate::fastest::{erased, map, typed, with_fastest};
use crate::shape::{changed, monomials};
use crate::{Poly, Terms};
use domain::Over;
use escalier_arith::{Control, DynElement, DynField, Error, ErrorKind, Field, FieldKind, Result};
use escalier_control::Arrange;
use std::cmp::Ordering;

/// The sum a + b.
pub fn add(field: &DynField, a: &Terms<DynElement>, b: &Terms<DynElement>) -> Terms<DynElement> {
    merge(field, a, b, false)
}

/// The difference a − b.
pub fn sub(field: &DynField, a: &Terms<DynElement>, b: &Terms<DynElement>) -> Terms<DynElement> {
    merge(field, a, b, true)
}

fn merge(field: &DynField, a: &Poly, b: &Poly, subtract: bool) -> Poly {
    let (mut result, mut i, mut j) = (Terms::new(a.variables), 0, 0);
    result.exponents.reserve(a.exponents.len() + b.exponents.len());
    result.coefficients.reserve(a.len() + b.len());
    while i < a.len() || j < b.len() {
        let order = (i < a.len()).then(|| a.monomial(i)).cmp(&(j < b.len()).then(|| b.monomial(j)));
        match order {
            Ordering::Greater => result.push(a.monomial(i), a.coefficients[i].clone()),
            Ordering::Less if subtract => result.push(b.monomial(j), field.neg(&b.coefficients[j])),
            Ordering::Less => result.push(b.monomial(j), b.coefficients[j].clone()),
            Ordering::Equal => {
                let (x, y) = (&a.coefficients[i], &b.coefficients[j]);
                let c = if subtract { field.sub(x, y) } else { field.add(x, y) };
                if !field.is_zero(&c) {
                    result.push(a.monomial(i), c);
                }
            }
        }
        (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
    }
    result
}

/// The product with a constant.
pub fn scale(field: &DynField, a: &Terms<DynElement>, factor: &DynElement) -> Terms<DynElement> {
    if field.is_zero(factor) {
        return Terms::new(a.variables);
    }
    if field.is_one(factor) { a.clone() } else { map(a, |c| field.mul(c, factor)) }
}

/// The product ab.
///
/// # Errors
/// [`ErrorKind::Overflow`] if an exponent is out of range, or if `control` stops the work.
pub fn mul(
    field: &DynField,
    a: &Terms<DynElement>,
    b: &Terms<DynElement>,
    control: &Control,
) -> Result<Terms<DynElement>> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match &a.coefficients[..] {
        [] => Ok(a.clone()),
        [c] if a.is_constant() => Ok(scale(field, b, c)),
        [c] => blocks::product_degrees(a, b).map(|_| changed(scale(field, b, c), a.monomial(0), |e, m| e + m)),
        _ if is_rationals(field) => rational::product(a, b, control),
        _ => with_fastest!(field, |k| Ok(erased(k, blocks::product(&Over(k), &typed(k, a), &typed(k, b), control)?))),
    }
}

/// The quotient a/b, if it is a polynomial.
///
/// # Errors
/// [`ErrorKind::DivisionByZero`] if b is zero, or if `control` stops the work.
pub fn divide(
    field: &DynField,
    a: &Terms<DynElement>,
    b: &Terms<DynElement>,
    control: &Control,
) -> Result<Option<Terms<DynElement>>> {
    let is_multiple = |m: &[u32], of: &[u32]| m.iter().zip(of).all(|(m, of)| m >= of);
    match b.len() {
        0 => Err(Error::new(ErrorKind::DivisionByZero, "a polynomial was divided by zero")),
        _ if a.is_empty() => Ok(Some(a.clone())),
        1 => {
            let quotient = || changed(scale(field, a, &leading_inverse(field, b)), b.monomial(0), |e, m| e - m);
            Ok(monomials(a).all(|m| is_multiple(m, b.monomial(0))).then(quotient))
        }
        _ if a.len() == 1 || !is_multiple(a.monomial(a.len() - 1), b.monomial(b.len() - 1)) => Ok(None),
        _ if is_rationals(field) => rational::quotient(a, b, control),
        _ => with_fastest!(field, |k| {
            Ok(blocks::quotient(&Over(k), &typed(k, a), &typed(k, b), control)?.map(|q| erased(k, q)))
        }),
    }
}

/// The quotient by a polynomial that is known to divide.
pub(crate) fn exact_quotient(field: &DynField, a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    Ok(divide(field, a, b, control)?.expect("the divisor was found as a factor"))
}

/// The product of one or more polynomials. Sparse ones are best multiplied one at a time, the short ones first.
pub(crate) fn product(field: &DynField, mut factors: Vec<Poly>, control: &Control) -> Result<Poly> {
    factors.arrange_by_key(Terms::len);
    let first = factors.remove(0);
    factors.iter().try_fold(first, |product, factor| mul(field, &product, factor, control))
}

/// Whether two polynomials other than zero differ by a constant factor.
pub(crate) fn are_associates(field: &DynField, a: &Poly, b: &Poly) -> bool {
    if a.exponents != b.exponents {
        return false;
    }
    let ratio = field.mul(&a.coefficients[0], &leading_inverse(field, b));
    if field.is_one(&ratio) {
        return a.coefficients == b.coefficients;
    }
    a.coefficients.iter().zip(&b.coefficients).all(|(a, b)| *a == field.mul(b, &ratio))
}

/// The partial derivative.
pub(crate) fn derivative(field: &DynField, f: &Poly, variable: usize) -> Poly {
    let mut result = Terms::new(f.variables);
    for (monomial, c) in f.iter().filter(|(monomial, _)| monomial[variable] > 0) {
        let (c, at) = (field.mul(c, &field.integer(monomial[variable].into())), result.exponents.len() + variable);
        if !field.is_zero(&c) {
            result.exponents.extend_from_slice(monomial);
            result.exponents[at] -= 1;
            result.coefficients.push(c);
        }
    }
    result
}

fn leading_inverse(field: &DynField, f: &Poly) -> DynElement {
    field.inv(&f.coefficients[0]).expect("no coefficient is zero")
}

/// The multiple with leading coefficient 1, or zero.
pub(crate) fn monic(field: &DynField, f: Poly) -> Poly {
    if f.coefficients.first().is_none_or(|c| field.is_one(c)) {
        f
    } else {
        scale(field, &f, &leading_inverse(field, &f))
    }
}

/// The multiple in which a factor is given: over Q with coprime integer coefficients, and otherwise monic.
pub(crate) fn normalized(field: &DynField, f: Poly, control: &Control) -> Result<Poly> {
    if is_rationals(field) { rational::normalized(&f, control) } else { Ok(monic(field, f)) }
}

fn is_rationals(field: &DynField) -> bool {
    matches!(field.kind(), FieldKind::Rationals(_))
}
