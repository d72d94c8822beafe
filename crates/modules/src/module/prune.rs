//! The removal of needless generators.
//!
//! A relation with a nonzero constant for an entry writes one generator in the others. In a graded module, Nakayama's
//! lemma says that the generators are minimal once no such relation is left.
//!
//! It goes in rounds. Each finds relations whose entries at some positions are all constant, and independent. With those
//! positions above the others, the relations have a basis without any pair, and normal forms do the substitution.

use super::Module;
use super::presentation::{moved, trimmed};
use crate::{Algorithm, Element, Field, FreeModule, Positions, Result, Vector};
use escalier_arith::DynField;
use escalier_control::{Arrange, Collect};
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::{Goal, Pattern, SparseRow, Task};
use escalier_poly::map_each;
use std::collections::BTreeMap;

impl<F: Field> Module<F> {
    /// An isomorphic module, without the generators that a relation with a constant entry makes needless.
    /// If the module [is graded](Self::is_graded), it has as few generators and relations as can be.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn minimal_presentation(&self) -> Result<Self> {
        Ok(self.pruned(self.cover(), self.relations().generators().to_vec())?.0)
    }

    /// The pruned quotient, and the positions of `cover` that are left.
    pub(crate) fn pruned(&self, cover: &FreeModule<F>, mut relations: Vec<Vector<F>>) -> Result<(Self, Vec<usize>)> {
        // The position in `cover` that each of the relations' positions stands for, unless it has been removed.
        let mut names: Vec<_> = (0..cover.rank()).map(Some).collect();
        loop {
            // Short pivots cause the least fill.
            relations.arrange_by_key(|relation| relation.terms().len());
            let block = constant_block(&relations, names.len());
            if block.is_empty() {
                break;
            }
            let others = (0..names.len()).filter(|position| !block.contains_key(position));
            let order: Vec<_> = block.keys().rev().copied().chain(others).collect();
            let pivots = self.independent_columns(block.into_values().collect(), relations.len())?;
            let free = FreeModule::new(cover.ring(), order.len())?.with_positions(Positions::PositionOverTerm);
            relations = renumbered(&relations, &free, &order)?;
            names = order.iter().map(|&position| names[position]).collect();

            let options = self.relations().options().with_algorithm(Algorithm::F4);
            let span = self.span(&free, pivots.iter().map(|&k| relations[k].clone()).collect())?.with_options(options);
            let basis = span.groebner_basis()?;
            basis.leading_monomials().for_each(|lead| names[lead.position() as usize] = None);
            relations = basis.normal_forms(&relations)?;
            relations.retain(|relation| !relation.is_zero());
        }
        let mut order: Vec<_> = (0..names.len()).filter(|&position| names[position].is_some()).collect();
        order.arrange_by_key(|&position| names[position]);
        let kept: Vec<_> = order.iter().filter_map(|&position| names[position]).collect();
        let smaller = FreeModule::graded(cover.ring(), kept.iter().map(|&i| cover.shifts()[i].clone()))?;
        let relations = trimmed(&self.span(&smaller, renumbered(&relations, &smaller, &order)?)?)?;
        Ok((self.derived(&smaller, relations)?, kept))
    }

    /// The columns of a matrix that are independent of those before them.
    fn independent_columns(&self, rows: Vec<SparseRow<F::Element>>, width: usize) -> Result<Vec<usize>> {
        let (field, (pattern, values)) = (self.ring().field(), Pattern::of_rows(rows, width, |column| column));
        let values: Vec<_> = values.into_iter().map(|row| row.into_iter().map(|a| field.erase(a)).collect()).collect();
        let (kernel, control) = (self.relations().kernel(), self.relations().control());
        let task = Task { goal: Goal::Echelon, max_rank: usize::MAX, likely_rank: 0, seed: 0, kernel, control };
        let echelon = DynField::of(field).reduce_rows(&pattern, &values, &task)?.rows;
        Ok(echelon.iter().map(|row| row.columns[0] as usize).collect())
    }
}

/// Some positions, each with its entries in some of the relations, which are constants. It is empty only if no
/// relation has a nonzero constant for an entry.
fn constant_block<F: Field>(relations: &[Vector<F>], rank: usize) -> BTreeMap<usize, SparseRow<F::Element>> {
    let (mut block, mut is_barred) = (BTreeMap::new(), vec![false; rank]);
    for (relation, number) in relations.iter().zip(0..) {
        let terms = || relation.terms().map(|(c, monomial)| (c, monomial.position() as usize, monomial.degree() == 0));
        if !terms().any(|(_, position, is_constant)| is_constant && !is_barred[position]) {
            continue;
        }
        let mut varying: Vec<_> = terms().filter(|term| !term.2).map(|term| term.1).collect();
        varying.arrange();
        let is_free = |position: &usize| !is_barred[*position] && varying.binary_search(position).is_err();
        let units: Vec<_> = terms().filter(|term| is_free(&term.1)).collect();
        if units.is_empty() || varying.iter().any(|position| block.contains_key(position)) {
            continue;
        }
        varying.into_iter().for_each(|position| is_barred[position] = true);
        for (unit, position, _) in units {
            let row: &mut SparseRow<_> = block.entry(position).or_default();
            row.columns.push(number);
            row.values.push(unit.clone());
        }
    }
    block
}

/// The vectors of `target` whose entries are those at the positions in `order`. All others must be zero.
fn renumbered<F: Field>(vectors: &[Vector<F>], target: &FreeModule<F>, order: &[usize]) -> Result<Vec<Vector<F>>> {
    let mut places = vec![0; order.iter().max().map_or(0, |last| last + 1)];
    order.iter().zip(0..).for_each(|(&position, place)| places[position] = place);
    map_each(vectors.iter().map(Vector::flat), |k, _| moved(&vectors[k], target, |i| places[i]))
        .into_iter()
        .try_collect_vec()
}
