//! Repeated factors, and p-th powers in characteristic p. All fields here are perfect.

use crate::Poly;
use crate::arithmetic::{derivative, exact_quotient, mul};
use crate::fastest::map;
use crate::gcd::gcd;
use crate::shape::{changed, strides};
use escalier_arith::{Control, DynElement, DynField, Field, Result};

/// The characteristic, if it is a prime that an exponent can reach.
pub(crate) fn small_characteristic(field: &DynField) -> Option<u32> {
    u32::try_from(field.characteristic()).ok().filter(|&p| p > 0)
}

/// The characteristic p and the p-th root of a polynomial that is not constant, if it has one.
pub(crate) fn root(field: &DynField, f: &Poly) -> Option<(u32, Poly)> {
    let p = small_characteristic(field).filter(|&p| strides(f).iter().all(|stride| stride.is_multiple_of(p)))?;
    let root = |c: &DynElement| (1..field.degree()).fold(c.clone(), |c, _| field.pow(&c, p.into()));
    Some((p, changed(map(f, root), &vec![p; f.variables], |e, p| e / p)))
}

/// A positive power, whose exponents must be in range.
pub(crate) fn power(field: &DynField, f: &Poly, n: u32, control: &Control) -> Result<Poly> {
    let termwise = |f: &Poly, n: u32| changed(map(f, |c| field.pow(c, n.into())), &vec![n; f.variables], |e, n| e * n);
    let (start, more) = match small_characteristic(field) {
        _ if f.len() == 1 => (termwise(f, n), 0),
        Some(p) if n >= p => (termwise(&power(field, f, n / p, control)?, p), n % p),
        _ => (f.clone(), n - 1),
    };
    (0..more).try_fold(start, |power, _| control.check().and_then(|()| mul(field, &power, f, control)))
}

/// For each multiplicity, the product of the irreducible factors that have it (Musser 1971).
///
/// The gcd of f and its partial derivatives has each factor once less, unless p divides the multiplicity.
pub(crate) fn parts(field: &DynField, f: &Poly, control: &Control) -> Result<Vec<(Poly, u32)>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    if let Some((p, root)) = root(field, f) {
        return Ok(parts(field, &root, control)?.into_iter().map(|(part, n)| (part, n * p)).collect());
    }
    let mut repeated = f.clone();
    for variable in 0..f.variables {
        if repeated.iter().any(|(monomial, _)| monomial[variable] > 0) {
            [repeated, _, _] = gcd(field, &repeated, &derivative(field, f, variable), control)?;
        }
    }
    let (mut simple, mut found) = (exact_quotient(field, f, &repeated, control)?, Vec::new());
    for multiplicity in 1.. {
        if simple.is_constant() {
            break;
        }
        control.check()?;
        let part;
        [simple, part, repeated] = gcd(field, &simple, &repeated, control)?;
        found.extend((!part.is_constant()).then_some((part, multiplicity)));
    }
    found.extend(parts(field, &repeated, control)?);
    Ok(found)
}
