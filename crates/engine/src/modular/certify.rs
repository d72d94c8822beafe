//! Proof that a lifted basis is right.
//!
//! Let I be homogeneous, and G have the leading monomials of the basis of I modulo a prime. If G is a Gröbner
//! basis and I ⊆ (G), then dim I_d ≤ dim (G)_d = dim (I mod p)_d ≤ dim I_d in each degree, so I = (G) (Arnold 2003).
//! This fails for inhomogeneous input, which is therefore homogenised first, and the proven basis dehomogenised.

use super::images::next_image;
use crate::{Basis, Context, Request, f4, positive_degrees, routes};
use crate::{Polynomial, Progress, Result, Ring};
use escalier_arith::Rationals;
use escalier_arith::lift::Primes;

type Polynomials = [Polynomial<Rationals>];

/// The proven basis. The context must ask for exact runs.
pub(super) fn basis(
    ring: &Ring<Rationals>,
    generators: &Polynomials,
    request: &Request,
    context: &Context,
) -> Result<Basis<Rationals>> {
    // A prime can give the right basis and still too many minimal generators, so requests for minimal generators or for
    // a degree limit are computed with fractions throughout.
    if request.minimal || request.limit.is_some() {
        return f4::basis(ring, generators, request, context);
    }
    let graded =
        if request.graded.is_some() { request.graded.clone() } else { positive_degrees(ring, generators, context)? };
    if graded.is_none() {
        let (cone, generators, request) = routes::homogenized(ring, generators, request)?;
        return Ok(basis(&cone, &generators, &request, context)?.into_ring(ring));
    }
    let (whole, mut primes) = (Request { graded, ..Request::default() }, Primes::new(context.control.seed()));
    loop {
        let candidate = super::traced::basis(ring, generators, &whole, context, &mut primes)?.elements;
        if is_basis_of(ring, &candidate, generators, &whole, &mut primes, context)? {
            return f4::interreduce(ring, &candidate, request, context);
        }
    }
}

/// Whether monic, homogeneous polynomials in increasing order are proven to be a minimal basis of the generators.
pub(super) fn is_basis_of(
    ring: &Ring<Rationals>,
    candidate: &Polynomials,
    generators: &Polynomials,
    graded: &Request,
    primes: &mut Primes,
    context: &Context,
) -> Result<bool> {
    let (small, images) = next_image(ring, generators, primes)?;
    let image = f4::basis(&small, &images, graded, context)?.elements;
    let same_leads =
        image.iter().map(Polynomial::leading_monomial).eq(candidate.iter().map(Polynomial::leading_monomial));
    Ok(same_leads && spans_at_least(ring, candidate, generators, context)?)
}

/// Whether monic polynomials are a Gröbner basis of something that contains the generators, by exact arithmetic.
pub(super) fn spans_at_least(
    ring: &Ring<Rationals>,
    candidate: &Polynomials,
    generators: &Polynomials,
    context: &Context,
) -> Result<bool> {
    context.control.report(Progress::new("certifying", 0))?;
    let contains = f4::normal_forms(ring, candidate, generators, context)?.iter().all(Polynomial::is_zero);
    Ok(contains && f4::is_groebner_basis(ring, candidate, context)?)
}
