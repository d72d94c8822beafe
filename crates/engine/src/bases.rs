//! Gröbner bases and normal forms over any field. A vector is passed as a polynomial whose monomials have positions.

use crate::dispatch::engine;
use crate::guard::{Exact, guarded_list};
use crate::orders::{grevlex, refines_degree, sort_by_leads};
use crate::request::{Basis, Guide, Keep, Request};
use crate::{Context, Degrees, Field, Method, Monomial, Polynomial, Result, Ring, buchberger, wide};
use escalier_control::Collect;
use escalier_monomial::DivisorIndex;
use escalier_poly::{map_each, resorted};

#[inline(never)]
fn basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    request: &Request,
    context: &Context,
) -> Result<Basis<F>> {
    // Only F4 works degree by degree, so a graded request never goes to Buchberger's algorithm.
    if context.options.algorithm == Method::Buchberger && request.graded.is_none() {
        let plain: Exact<_, F> = &|ring, generators, c| buchberger::reduced_basis(ring, generators, &c.control);
        let mut elements = guarded_list(plain, ring, generators, context)?;
        elements.retain(|element| element.leading_monomial().is_some_and(|lead| request.keeps(lead)));
        return Ok(Basis { elements, minimal: Vec::new() });
    }
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    if request.graded.is_none()
        && let Some(mut elements) = wide::evident_basis(ring, &generators, &context.control)?
    {
        elements.retain(|element| element.leading_monomial().is_some_and(|lead| request.keeps(lead)));
        return Ok(Basis { elements, minimal: Vec::new() });
    }
    engine(ring.field()).basis(ring, &generators, request, context)
}

/// The reduced Gröbner basis, by increasing leading monomial.
pub fn reduced_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    Ok(basis(ring, generators, &Request::default(), context)?.elements)
}

/// As [`reduced_basis`] or [`reduced_part`], when the first `known` generators are a reduced basis by themselves.
pub fn extended_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    known: usize,
    keep: Option<Keep>,
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    Ok(basis(ring, generators, &Request { known, keep, ..Request::default() }, context)?.elements)
}

/// The reduced basis in grevlex, term over position, as polynomials of `ring`.
pub fn grevlex_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let easy = grevlex(ring)?;
    resorted(ring, &reduced_basis(&easy, &resorted(&easy, generators)?, context)?)
}

/// The leading monomials of the reduced basis. Over Q they cost far less than its coefficients.
pub fn leading_monomials<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Monomial>> {
    extended_leads(ring, generators, 0, context)
}

/// The leading monomials of an [`extended_basis`].
pub fn extended_leads<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    known: usize,
    context: &Context,
) -> Result<Vec<Monomial>> {
    let basis = basis(ring, generators, &Request { known, leads_suffice: true, ..Request::default() }, context)?;
    Ok(basis.elements.iter().filter_map(Polynomial::leading_monomial).cloned().collect())
}

/// The elements of the reduced basis whose leading monomials are kept. The others are neither reduced nor lifted.
pub fn reduced_part<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    keep: Keep,
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    Ok(basis(ring, generators, &Request { keep: Some(keep), ..Request::default() }, context)?.elements)
}

/// The reduced basis up to a degree, or what is kept of it, for generators that are homogeneous in `degrees`.
pub fn truncated_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    degrees: Degrees,
    limit: i128,
    keep: Option<Keep>,
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let request = Request { graded: Some(degrees), limit: Some(limit), keep, ..Request::default() };
    Ok(basis(ring, generators, &request, context)?.elements)
}

/// Minimal generators from the reduced basis, for generators that are homogeneous in `degrees`.
pub fn minimal_generators<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    degrees: Degrees,
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let limit = generators.iter().filter_map(Polynomial::leading_monomial).map(|lead| degrees.of(lead)).max();
    if limit.is_none() {
        return Ok(Vec::new());
    }
    let request = Request { graded: Some(degrees), limit, minimal: true, ..Request::default() };
    let basis = basis(ring, generators, &request, context)?;
    Ok(basis.minimal.iter().map(|&i| basis.elements[i].clone()).collect())
}

/// The reduced basis of generators that are homogeneous in `degrees`, skipping what `guide` shows to vanish.
pub fn guided_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    degrees: Degrees,
    guide: Guide,
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    Ok(basis(ring, generators, &Request { graded: Some(degrees), guide: Some(guide), ..Request::default() }, context)?
        .elements)
}

/// The part that is kept of a [`guided_basis`]. The guide may end the run as soon as all of that part is found.
pub fn guided_part<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    degrees: Degrees,
    (guide, keep): (Guide, Keep),
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let request = Request { graded: Some(degrees), guide: Some(guide), keep: Some(keep), ..Request::default() };
    Ok(basis(ring, generators, &request, context)?.elements)
}

/// The normal form of each polynomial modulo a reduced Gröbner basis.
#[inline(never)]
pub fn normal_forms<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    match context.options.algorithm {
        Method::Buchberger => divided(ring, basis, polynomials, context),
        _ => engine(ring.field()).normal_forms(ring, basis, polynomials, context),
    }
}

/// The remainder of each polynomial on division by any `divisors`. If those are a Gröbner basis it is the normal form.
pub fn remainders<F: Field>(
    ring: &Ring<F>,
    divisors: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let divisors: Vec<_> = divisors.iter().filter(|f| !f.is_zero()).map(Polynomial::monic).collect();
    // A matrix has a row for every monomial that might occur, and where reduction raises the degree these can be
    // exponentially many. Division term by term meets only those that do not cancel.
    if refines_degree(ring) {
        normal_forms(ring, &divisors, polynomials, context)
    } else {
        divided(ring, &divisors, polynomials, context)
    }
}

/// The remainders of a division term by term.
#[inline(never)]
fn divided<F: Field>(
    ring: &Ring<F>,
    divisors: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let count = divisors.len();
    let plain: Exact<_, F> = &|_, all, c| buchberger::normal_forms(&all[..count], &all[count..], &c.control);
    guarded_list(plain, ring, &[divisors, polynomials].concat(), context)
}

/// The reduced basis of what a Gröbner basis generates. That it is one is not checked.
pub fn interreduced<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let (mut sorted, mut leads) = (Vec::from_iter(basis.iter().filter(|f| !f.is_zero()).cloned()), DivisorIndex::new());
    sort_by_leads(ring, &mut sorted);
    sorted.retain(|f| {
        let lead = f.leading_monomial().filter(|lead| leads.find_divisor(lead).is_none());
        lead.map(|lead| leads.insert(lead.clone())).is_some()
    });
    let minimal = map_each(&sorted, |_, f| f.monic());
    let is_reduced = map_each(&minimal, |_, f| f.monomials().skip(1).all(|m| leads.find_divisor(m).is_none()));
    if !is_reduced.contains(&false) {
        return Ok(minimal);
    }
    let tails = minimal.iter().map(|f| f - f.leading_term()).try_collect_vec()?;
    minimal
        .iter()
        .zip(remainders(ring, &minimal, &tails, context)?)
        .map(|(f, tail)| f.leading_term() + tail)
        .try_collect_vec()
}

/// Whether the polynomials, which may be zero or redundant, are a Gröbner basis. The answer is exact.
pub fn is_groebner_basis<F: Field>(ring: &Ring<F>, polynomials: &[Polynomial<F>], context: &Context) -> Result<bool> {
    let elements: Vec<_> = polynomials.iter().filter(|f| !f.is_zero()).map(Polynomial::monic).collect();
    match context.options.algorithm {
        Method::Buchberger => buchberger::is_groebner_basis(ring, &elements, &context.control),
        _ => engine(ring.field()).is_basis(ring, &elements, context),
    }
}
