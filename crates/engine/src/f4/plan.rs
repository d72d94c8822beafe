//! What a run is to do, and why it may end early.

use crate::{Context, Degrees, Error, Request, Ring};
use escalier_linalg::LinearAlgebra;

/// What a run is to do, whatever its field.
pub(super) struct Plan<'a> {
    pub(super) context: &'a Context,
    pub(super) request: &'a Request<'a>,
    pub(super) degrees: Degrees,
    /// The number of variables.
    pub(super) variables: usize,
    /// Whether the polynomials generate an ideal, and not a module of higher rank.
    pub(super) is_ideal: bool,
    /// Whether pairs are chosen by sugar (Giovini et al. 1991). If the order refines the degree, the degree is better.
    pub(super) sugar: bool,
    /// The most matrix entries that the run may build. Long coefficients count once for each word, beyond a few
    /// times the length of the input.
    pub(super) budget: usize,
}

impl<'a> Plan<'a> {
    pub(super) fn new<F: LinearAlgebra>(ring: &Ring<F>, request: &'a Request<'a>, context: &'a Context) -> Self {
        let degrees = request.graded.clone().unwrap_or_else(|| Degrees::total(ring));
        let (variables, is_ideal) = (ring.variables().len(), ring.term_order().places().len() <= 1);
        Self { context, request, degrees, variables, is_ideal, sugar: !crate::refines_degree(ring), budget: usize::MAX }
    }

    pub(super) fn has_budget(&self) -> bool {
        self.budget != usize::MAX
    }
}

/// Why a run ended early.
pub(super) enum Halt {
    Error(Error),
    /// An exponent does not fit in the bits that the packing gives it.
    ExponentOverflow,
    /// The budget is spent.
    Budget,
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}
