//! What an engine is asked, and what it answers.

use crate::checkpoint::Fingerprint;
use crate::{Context, Degrees, Field, Monomial, Polynomial, Result, Ring};
use escalier_linalg::LinearAlgebra;

/// Which leading monomials are wanted.
pub type Keep<'a> = &'a (dyn Fn(&Monomial) -> bool + Sync);

/// A function of the leading monomials found so far, usually based on a known Hilbert series. It returns the first
/// degree in which leading monomials are missing and their number, or `None` if none are missing.
pub type Guide<'a> = &'a (dyn Fn(&[Monomial]) -> Result<Option<(i128, usize)>> + Sync);

/// What is known about the generators, and which part of their basis is wanted.
#[derive(Clone, Default)]
pub(crate) struct Request<'a> {
    /// Degrees in which the generators are homogeneous.
    pub(crate) graded: Option<Degrees>,
    /// With `graded`, the last degree.
    pub(crate) limit: Option<i128>,
    /// With `graded`, whether to find minimal generators.
    pub(crate) minimal: bool,
    /// With `graded`, a variable to set to 1 at the end.
    pub(crate) dehomogenize: Option<usize>,
    /// With `graded`, the function that tells in which degrees pairs will reduce to zero.
    pub(crate) guide: Option<Guide<'a>>,
    pub(crate) keep: Option<Keep<'a>>,
    /// How many of the first generators are a reduced basis already, so that their pairs need no reduction.
    pub(crate) known: usize,
    /// Whether the elements may be cut down to their leading terms.
    pub(crate) leads_suffice: bool,
}

impl Request<'_> {
    pub(crate) fn keeps(&self, lead: &Monomial) -> bool {
        self.keep.is_none_or(|keep| keep(lead))
    }

    /// Adds to a fingerprint all that decides the coefficients of the elements. `guide` and `known` change none, and
    /// `keep` only chooses among the elements, which shows in the monomials of the result.
    pub(crate) fn describe(&self, print: &mut Fingerprint) {
        let Self { graded, limit, minimal, dehomogenize, guide: _, keep: _, known: _, leads_suffice: _ } = self;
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

/// A type of field for which the algorithms are compiled, so that its polynomials reach the engine without conversion.
pub(crate) trait Native: LinearAlgebra {
    fn engine(&self) -> Box<dyn Engine<Self>>;
}
