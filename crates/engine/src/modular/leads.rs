//! The leading monomials of a basis over Q, with no coefficient lifted.
//!
//! A lifted basis rests on two whole runs: the first, and the one that confirms the lift. The other primes
//! only replay the first. Here, with no coefficients to compare, three independent runs must agree. If the basis
//! consists of constants four must agree, as for a lifted basis.

use super::images::next_image;
use crate::{Basis, Context, Request, f4};
use crate::{Field, Monomial, Polynomial, PrimeField, Progress, Result, Ring};
use escalier_arith::Rationals;

/// The leading terms that enough primes in a row agree on.
pub(super) fn basis(
    ring: &Ring<Rationals>,
    generators: &[Polynomial<Rationals>],
    request: &Request,
    context: &Context,
    primes: &mut dyn Iterator<Item = PrimeField>,
) -> Result<Basis<Rationals>> {
    let (mut leads, mut votes) = (Vec::<Monomial>::new(), 0);
    while votes < if leads.iter().all(|lead| lead.degree() == 0) { 4 } else { 3 } {
        context.control.report(Progress::new("primes", votes))?;
        let (small, images) = next_image(ring, generators, primes)?;
        let basis = f4::basis(&small, &images, request, context)?;
        let found: Vec<_> = basis.elements.iter().filter_map(Polynomial::leading_monomial).cloned().collect();
        votes = if found == leads { votes + 1 } else { 1 };
        leads = found;
    }
    let term = |lead| Polynomial::from_sorted(ring, vec![lead], vec![ring.field().one()]);
    Ok(Basis { elements: leads.into_iter().map(term).collect(), minimal: Vec::new() })
}
