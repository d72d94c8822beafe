//! Kernels of maps by the fastest route, which for monomial maps leads through lattices.

use crate::{Field, Ideal, IntegerMatrix, Lattice, Polynomial, Result, RingMap, binomials};

/// The kernel of a map, as [`RingMap::kernel`] gives it. If the map sends variables to monomials of a polynomial ring,
/// the kernel is a toric ideal, and it is found on integer vectors, which is many times faster than elimination.
///
/// ```
/// use escalier_facade::prelude::*;
///
/// let (space, line) = (Ring::new(Rationals, ["x", "y", "z"])?, Ring::new(Rationals, ["t"])?);
/// let curve = RingMap::new(&space, &line, line.parse_list("t^3, t^4, t^5")?)?;
/// assert!(escalier_facade::kernel(&curve)?.equals(&curve.kernel()?)?);
/// # Ok::<(), escalier_facade::Error>(())
/// ```
///
/// # Errors
/// As [`RingMap::kernel`].
pub fn kernel<F: Field>(map: &RingMap<F>) -> Result<Ideal<F>> {
    let (source, target) = (map.source().parent(), map.target());
    let is_monomial = |f: &Polynomial<F>| matches!(f.coefficients(), [c] if source.field().is_one(c));
    let images: Vec<_> =
        map.images().iter().filter(|f| is_monomial(f)).filter_map(Polynomial::leading_monomial).collect();
    let variables = target.parent().variables().len();
    // The matrix of exponents is dense.
    let is_small = variables.saturating_mul(images.len()) <= 1 << 20 && images.len() <= 1 << 10;
    if images.len() < map.images().len() || !is_small || !target.generators().iter().all(Polynomial::is_zero) {
        return map.kernel();
    }
    let rows = (0..variables).map(|variable| images.iter().map(|image| image.exponent(variable)).collect::<Vec<_>>());
    let exponents = IntegerMatrix::new(images.len(), rows)?.with_control(target.control().clone());
    let basis = binomials(source, &Lattice::kernel(&exponents)?.groebner_basis_in(source.order())?)?;
    Ideal::new(source, basis)?.with_control(target.control().clone()).with_options(target.options()).assume_basis()
}
