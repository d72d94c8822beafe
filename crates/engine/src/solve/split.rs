//! Algebras over a number field, modulo primes at which its modulus splits into linear factors.
//!
//! Each root of the modulus gives an image over GF(p). The results at all the roots are the values of polynomials in the
//! generator, whose coefficients are found by interpolation and then lifted to Q.

use super::Vectors;
use super::algebra::Algebra;
use crate::checkpoint::Fingerprint;
use crate::modular::lift_vectors;
use crate::{DynElement, DynField, Field, PrimeField, Rational, Residue, Result};
use escalier_arith::Univariate;
use escalier_arith::lift::Primes;

/// A modulus of degree d may split at only one prime in d!, so beyond this degree the search would be too long.
const MAX_DEGREE: usize = 6;

/// Work on the image of an algebra and of some elements of its field.
pub(super) type Task<'a> = &'a (dyn Fn(&Algebra<PrimeField>, &[Residue]) -> Result<Vectors<PrimeField>> + Sync);

/// Whether [`lift`] serves this algebra. A proof is left to the arithmetic of the field itself.
pub(super) fn applies(algebra: &Algebra<DynField>) -> bool {
    let field = algebra.ring.field();
    field.characteristic().bits() == 0 && (2..=MAX_DEGREE).contains(&field.degree()) && !algebra.context.options.certify
}

/// The vectors whose images `task` gives, for the images of the algebra and of the `parameters`.
pub(super) fn lift(
    algebra: &Algebra<DynField>,
    (name, task): (&str, Task),
    parameters: &[DynElement],
    primes: &mut Primes,
) -> Result<Vectors<DynField>> {
    let (field, context) = (algebra.ring.field(), &algebra.context);
    let (rationals, degree) = (field.prime_field(), field.degree());
    let numbers =
        |values: &[DynElement]| -> Vec<Rational> { values.iter().filter_map(|c| rationals.to_rational(c)).collect() };
    let expanded = |values: &[DynElement]| -> Vec<_> { values.iter().map(|c| numbers(field.coordinates(c))).collect() };
    let (modulus, parameters) = (numbers(field.modulus().unwrap_or_default()), expanded(parameters));
    let basis: Vec<_> = algebra.basis.iter().map(|f| expanded(f.coefficients())).collect();

    let split_modulus = |small: PrimeField| {
        let modulus = reduced(&modulus, small)?;
        let roots = modulus.roots(&context.control).ok().filter(|roots| roots.len() == degree)?;
        Some((modulus, roots))
    };
    let reduction = |small: PrimeField| {
        let Some((modulus, roots)) = split_modulus(small) else { return Ok(None) };
        let (ring, mut sums) = (algebra.ring.over(small), Vec::<Vec<Residue>>::new());
        for (number, root) in roots.iter().enumerate() {
            let values = |list: &[Vec<Rational>]| -> Option<Vec<_>> {
                list.iter().map(|c| Some(reduced(c, small)?.evaluate(root))).collect()
            };
            let images =
                algebra.basis.iter().zip(&basis).map(|(f, list)| Some(f.with_coefficients(&ring, values(list)?)));
            let Some((basis, parameters)) = images.collect::<Option<_>>().zip(values(&parameters)) else {
                return Ok(None);
            };
            let image =
                Algebra { ring: ring.clone(), basis, staircase: algebra.staircase.clone(), context: context.clone() };
            let vectors = task(&image, &parameters)?;
            // An answer of no vectors at one root is as good as at all, since each root gives an image of the algebra.
            if vectors.is_empty() || number > 0 && vectors.len() != sums.len() {
                return Ok(vectors.is_empty().then(Vec::new));
            }
            // Lagrange's polynomial is 1 at this root and 0 at the others.
            let others = modulus.quotient(&Univariate::new(small, [small.neg(root), small.one()]));
            let Some(inverse) = small.inv(&others.evaluate(root)) else { return Ok(None) };
            let lagrange = others.scale(&inverse);
            sums.resize(vectors.len(), Vec::new());
            for (sum, vector) in sums.iter_mut().zip(vectors) {
                sum.resize(sum.len().max(degree * vector.len()), small.zero());
                sum.chunks_mut(degree)
                    .zip(vector)
                    .for_each(|(entry, c)| small.add_multiple(entry, &c, lagrange.coefficients()));
            }
        }
        Ok(Some(sums))
    };
    let description = |print: &mut Fingerprint| {
        print.bytes(name.as_bytes()).ring(&algebra.ring.over(crate::Rationals)).list(&modulus, Fingerprint::rational);
        print.list(&algebra.basis, |print, f| print.list(f.monomials(), Fingerprint::monomial));
        print.list(basis.iter().flatten().chain(&parameters).collect::<Vec<_>>(), |print, c| {
            print.list(c, Fingerprint::rational)
        });
    };
    // The lift notices a cancellation at its next prime, so that must not be filtered out.
    let mut splitting = primes.filter(|&small| context.control.check().is_err() || split_modulus(small).is_some());
    let checked = |small| context.control.check().and_then(|()| reduction(small));
    let element = |coordinates: &[Rational]| {
        field.combine_own(coordinates.iter().filter_map(|q| rationals.fraction(q)).collect())
    };
    let vectors = lift_vectors(&checked, &description, &mut splitting, context)?;
    Ok(vectors.iter().map(|vector| vector.chunks(degree).map(element).collect()).collect())
}

/// A polynomial modulo a prime, unless that divides a denominator.
fn reduced(coefficients: &[Rational], field: PrimeField) -> Option<Univariate<PrimeField>> {
    Some(Univariate::new(field, coefficients.iter().map(|q| field.fraction(q)).collect::<Option<Vec<_>>>()?))
}
