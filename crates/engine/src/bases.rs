//! The engines, and the choice between them. They see only flat polynomials, whose monomials may have positions.
//!
//! `fields` finds the engine of a field, `routes` the way to an order, and `modular` takes each step to Q.

use crate::checkpoint::Fingerprint;
use crate::{Control, Field, Method, Monomial, Polynomial, Result, Ring, Settings};
use crate::{Degrees, buchberger, fields, routes, wide};
use escalier_poly::resorted;

/// What a computation inherits from the span that it serves.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// How to compute.
    pub options: Settings,
    /// What stops and watches the work.
    pub control: Control,
}

/// Which leading monomials are wanted.
pub type Keep<'a> = &'a (dyn Fn(&Monomial) -> bool + Sync);

/// From the leading monomials so far: the first degree in which some are missing and how many, if any are.
pub type Guide<'a> = &'a (dyn Fn(&[Monomial]) -> Result<Option<(i128, usize)>> + Sync);

/// What is known about the generators, and which part of their basis is wanted.
#[derive(Clone, Default)]
pub(crate) struct Request<'a> {
    /// Degrees in which they are homogeneous.
    pub(crate) graded: Option<Degrees>,
    /// With `graded`, the last degree.
    pub(crate) limit: Option<i128>,
    /// With `graded`, whether to find minimal generators.
    pub(crate) minimal: bool,
    /// With `graded`, a variable to set to 1 at the end.
    pub(crate) dehomogenize: Option<usize>,
    /// With `graded`, what tells that pairs will vanish.
    pub(crate) guide: Option<Guide<'a>>,
    pub(crate) keep: Option<Keep<'a>>,
    /// Whether the elements may be cut down to their leading terms.
    pub(crate) leads_suffice: bool,
}

impl Request<'_> {
    pub(crate) fn keeps(&self, lead: &Monomial) -> bool {
        self.keep.is_none_or(|keep| keep(lead))
    }

    /// All that decides the coefficients of the elements. `guide` changes none, and `keep` only chooses among the
    /// elements, which shows in the shape of the result.
    pub(crate) fn describe(&self, print: &mut Fingerprint) {
        let Self { graded, limit, minimal, dehomogenize, guide: _, keep: _, leads_suffice: _ } = self;
        print.list(graded, |print, Degrees { weights, shifts }| {
            print.list(weights, |print, &w| print.integer(w)).list(shifts, |print, &s| print.integer(s))
        });
        print.list(*limit, Fingerprint::integer).count((*minimal).into()).list(*dehomogenize, Fingerprint::count);
    }
}

/// Elements of a reduced basis, by increasing leading monomial.
pub(crate) struct Basis<F: Field> {
    pub(crate) elements: Vec<Polynomial<F>>,
    /// The places of minimal generators, if they were requested.
    pub(crate) minimal: Vec<usize>,
}

impl<F: Field> Basis<F> {
    /// The same elements in a ring that orders their terms alike.
    pub(crate) fn into_ring(self, ring: &Ring<F>) -> Self {
        let elements = self.elements.into_iter().map(|f| f.with_ring(ring));
        Self { elements: elements.collect(), minimal: self.minimal }
    }
}

/// What can be asked over one field. Generators are not zero, and bases are monic.
pub(crate) trait Engine<F: Field>: Sync {
    fn basis(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<F>>;
    fn normal_forms(
        &self,
        ring: &Ring<F>,
        basis: &[Polynomial<F>],
        polynomials: &[Polynomial<F>],
        context: &Context,
    ) -> Result<Vec<Polynomial<F>>>;
    fn is_basis(&self, ring: &Ring<F>, elements: &[Polynomial<F>], context: &Context) -> Result<bool>;
}

fn basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    request: &Request,
    context: &Context,
) -> Result<Basis<F>> {
    // Degree by degree is F4's way, so the reference has no part in it.
    if context.options.algorithm == Method::Buchberger && request.graded.is_none() {
        let mut elements = buchberger::reduced_basis(ring, generators, &context.control)?;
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
    fields::engine(ring.field())?.basis(ring, &generators, request, context)
}

/// The reduced Gröbner basis, by increasing leading monomial.
pub fn reduced_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    Ok(basis(ring, generators, &Request::default(), context)?.elements)
}

/// The reduced basis in grevlex, term over position, as polynomials of `ring`.
pub fn grevlex_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let easy = routes::grevlex(ring)?;
    resorted(ring, &reduced_basis(&easy, &resorted(&easy, generators)?, context)?)
}

/// The leading monomials of the reduced basis. Over Q they cost far less than its coefficients.
pub fn leading_monomials<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Monomial>> {
    let basis = basis(ring, generators, &Request { leads_suffice: true, ..Request::default() }, context)?;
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

/// The normal form of each polynomial modulo a reduced Gröbner basis.
pub fn normal_forms<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    match context.options.algorithm {
        Method::Buchberger => buchberger::normal_forms(basis, polynomials, &context.control),
        _ => fields::engine(ring.field())?.normal_forms(ring, basis, polynomials, context),
    }
}

/// Whether the polynomials, which may be zero or redundant, are a Gröbner basis. The answer is exact.
pub fn is_groebner_basis<F: Field>(ring: &Ring<F>, polynomials: &[Polynomial<F>], context: &Context) -> Result<bool> {
    let elements: Vec<_> = polynomials.iter().filter(|f| !f.is_zero()).map(Polynomial::monic).collect();
    match context.options.algorithm {
        Method::Buchberger => buchberger::is_groebner_basis(ring, &elements, &context.control),
        _ => fields::engine(ring.field())?.is_basis(ring, &elements, context),
    }
}

/// Sorts polynomials that are not zero by increasing leading monomial.
pub fn sort_by_leads<F: Field>(ring: &Ring<F>, polynomials: &mut [Polynomial<F>]) {
    polynomials.sort_by(|f, g| {
        let leads = f.leading_monomial().zip(g.leading_monomial());
        leads.map_or(std::cmp::Ordering::Equal, |(f, g)| ring.term_order().compare(f, g))
    });
}

/// Positive degrees in which the polynomials are homogeneous, if there are any.
pub fn positive_degrees<F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Option<Degrees>> {
    let (variables, positions) = (ring.variables().len(), ring.term_order().places().len().max(1));
    let found = escalier_monomial::homogeneous_weights(
        variables,
        positions,
        polynomials.iter().map(Polynomial::monomials),
        &context.control,
    )?;
    Ok(found.map(|(weights, shifts)| Degrees { weights, shifts }))
}
