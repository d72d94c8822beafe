//! The singular locus, by Jacobi's criterion.
//!
//! A point is smooth if the rank of the Jacobian matrix there is the codimension there. The rank is never greater. So on the
//! components of codimension c the minors of size c vanish at the singular points, and those include the points that also
//! lie on a component of greater dimension.

use crate::{Hilbert, Matrix, Plain, Result};
use escalier_control::Collect;

pub(crate) fn singular_locus(ideal: &Plain) -> Result<Plain> {
    let (ring, count) = (ideal.parent(), ideal.parent().variables().len());
    let mut equations = Vec::from_iter(ideal.generators().iter().filter(|f| !f.is_zero()).cloned());
    let Some(dimension) = ideal.dimension()? else { return Ok(ideal.clone()) };
    // A complete intersection is equidimensional.
    let primes = if equations.len() + dimension == count { Vec::new() } else { ideal.primes_from(0)? };
    if !primes.is_empty() {
        equations = ideal.irredundant_generators()?;
    }
    let jacobian = Matrix::jacobian(ring, &equations)?;
    let on = |part: &Plain, dimension: usize| {
        let minors = part.groebner_basis()?.normal_forms(&jacobian.minors(count - dimension)?)?;
        part.extended(&minors)
    };
    let primes = primes.into_iter().map(|prime| Ok((prime.dimension()?.unwrap_or(0), prime))).try_collect_vec()?;
    if primes.iter().all(|prime| prime.0 == dimension) {
        return on(ideal, dimension);
    }
    let locus = |alike: &[(usize, Plain)]| {
        let others = Vec::from_iter(alike[1..].iter().map(|prime| prime.1.clone()));
        on(&alike[0].1.intersection_with_all(&others)?, alike[0].0)
    };
    let loci = primes.chunk_by(|a, b| a.0 == b.0).map(locus).try_collect_vec()?;
    loci[0].intersection_with_all(&loci[1..])
}
