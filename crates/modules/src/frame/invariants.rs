//! What the Betti numbers tell about a module.

use crate::{BettiTable, Field, Hilbert, Module, Result};

/// The Betti table of a graded module, and the invariants that follow from it. It comes from [`Module::invariants`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invariants {
    pub(crate) betti: BettiTable,
    pub(crate) variables: usize,
    pub(crate) dimension: Option<usize>,
    pub(crate) standard: bool,
}

impl<F: Field> Module<F> {
    /// The Betti table, regularity, projective dimension and depth, and the Cohen–Macaulay and Gorenstein tests.
    ///
    /// # Errors
    /// As [`betti`](Self::betti).
    pub fn invariants(&self) -> Result<Invariants> {
        let graded = self.graded()?;
        let (relations, grading) = (graded.grevlex_relations()?, self.ring().grading());
        let betti = super::table(relations.as_ref(), crate::Limits::new())?;
        let dimension = relations.dimension()?;
        Ok(Invariants { betti, variables: grading.variable_count(), dimension, standard: grading.is_standard() })
    }
}

impl Invariants {
    /// The Betti table.
    pub fn betti(&self) -> &BettiTable {
        &self.betti
    }

    /// The Castelnuovo–Mumford regularity, or `None` if the module is zero or the grading is not standard.
    pub fn regularity(&self) -> Option<i128> {
        self.betti.regularity().filter(|_| self.standard)
    }

    /// The length of a minimal free resolution, or `None` for the zero module.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.betti.length()
    }

    /// The depth at the ideal of the variables, by the Auslander–Buchsbaum formula, or `None` for the zero module.
    pub fn depth(&self) -> Option<usize> {
        Some(self.variables - self.projective_dimension()?)
    }

    /// The Krull dimension, or `None` for the zero module.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// Whether the depth is the dimension. The zero module counts as Cohen–Macaulay.
    pub fn is_cohen_macaulay(&self) -> bool {
        self.depth() == self.dimension
    }

    /// Whether the module is Cohen–Macaulay of type 1. For S/I that says that the ring is Gorenstein.
    pub fn is_gorenstein(&self) -> bool {
        self.is_cohen_macaulay() && self.betti.totals().last() == Some(&1)
    }
}
