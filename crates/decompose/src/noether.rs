//! Noether normalisation, as a system of parameters for the forms of highest degree.
//!
//! If forms u₁, …, u_d leave only the origin of the cone that those forms define, then every monomial of high degree is,
//! modulo the ideal, a combination of the uᵢ plus terms of lower degree. So the quotient is a finite module over the
//! polynomials in the uᵢ.

use crate::{Field, Hilbert, Monomial, Plain, Poly, Result};

/// The pseudorandom forms that are tried in each degree. Only a small field has no linear form that will do.
const TRIES: u64 = 24;

pub(crate) fn parameters(ideal: &Plain) -> Result<Vec<Poly>> {
    let (ring, mut cone, mut found) = (ideal.parent(), ideal.at_infinity()?, Vec::new());
    let count = ring.variables().len();
    for dimension in (0..cone.dimension()?.unwrap_or(0)).rev() {
        // The simplest forms come first: variables, their differences, and then the powers of a number as coefficients.
        let variables = (0..count).rev().map(|i| ring.variable(i));
        let differences = (0..count).rev().flat_map(|i| (0..i).map(move |j| ring.variable(j)? - ring.variable(i)?));
        let geometric = (1..TRIES as i64).map(|base| {
            let term = |i: usize| (ring.field().pow(&ring.field().integer(base), i as u64), Monomial::variable(i));
            ring.gather((0..count).map(term))
        });
        let random = (TRIES..).map(|seed| ring.random_form(&[(seed / TRIES) as i64], seed));
        for form in variables.chain(differences).chain(geometric).chain(random) {
            let form = form?;
            let smaller =
                cone.with_generators([cone.groebner_basis()?.elements(), std::slice::from_ref(&form)].concat())?;
            if smaller.dimension()? == Some(dimension) {
                cone = smaller;
                found.push(form.monic());
                break;
            }
        }
    }
    found.reverse();
    Ok(found)
}
