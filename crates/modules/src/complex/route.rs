//! The choice of a way to the maps of a graded resolution.
//!
//! The frame multiplies whole elements of the basis, for every syzygy of their leading terms. Taking one kernel after
//! another costs much more for each syzygy, but starts from the generators and finds little besides the minimal ones.

use crate::frame;
use crate::{BettiTable, Element, Field, Limits, Module, Result, Submodule, Vector};

/// A list of vectors is much longer than another if it has over this many times the terms.
const LONGER: usize = 4;

/// The frame is too wasteful if it has over this many generators for each one of the minimal resolution.
const WASTE: usize = 6;

pub(super) enum Route<F: Field> {
    /// No map follows the presentation.
    Presentation,
    /// The frame of this basis, within these limits.
    Frame(Vec<Vector<F>>, Limits),
    /// One kernel after another, up to the degrees in this table.
    Kernels(BettiTable),
}

impl<F: Field> Module<F> {
    /// The route for a minimal presentation, whose relations in grevlex are `image`.
    pub(super) fn route(&self, image: &Submodule<F>, limits: Limits) -> Result<Route<F>> {
        // A single relation has no syzygy.
        if limits.length.is_some_and(|length| length <= 1) || image.generators().len() <= 1 {
            return Ok(Route::Presentation);
        }
        let basis = frame::basis_within(image, limits)?;
        let terms = |vectors: &[Vector<F>]| vectors.iter().map(|v| v.terms().len()).sum::<usize>();
        // Nothing is gained by starting from the generators if the basis is much like them, or if no kernel can stop
        // at a degree.
        if terms(&basis) <= LONGER * terms(image.generators()) || !self.can_truncate() {
            return Ok(Route::Frame(basis, limits));
        }

        // The Betti table sets the variables in no leading term to zero. The maps need them, and where they are in
        // most terms, as for a few dense forms in many variables, the frame's matrices are very wide.
        let ((betti, ranks), used) = (frame::tables(image, &basis, limits)?, frame::leading_variables(image, &basis));
        let left = basis.iter().flat_map(Vector::terms).filter(|(_, m)| m.powers().all(|(variable, _)| used[variable]));
        if terms(&basis) > LONGER * left.count() {
            return Ok(Route::Kernels(betti));
        }

        // Beyond the last degree of the table, all of the frame cancels. Below it most does for complete intersections.
        let top = betti.entries().map(|(_, degree, _)| degree[0]).max().unwrap_or(i64::MIN);
        let size = |table: &BettiTable| table.entries().filter(|entry| entry.1[0] <= top).map(|e| e.2).sum::<usize>();
        if size(&ranks) > WASTE * size(&betti) {
            return Ok(Route::Kernels(betti));
        }
        let (flat, mut needed) = (Vector::flat_ring(image.parent()), Vec::new());
        for (element, lead) in basis.iter().filter_map(|v| Some((v, v.leading_monomial()?))) {
            if flat.degree_of(lead)?[0] <= top {
                needed.push(element.clone());
            }
        }
        Ok(Route::Frame(needed, limits.with_degree(top)))
    }
}
