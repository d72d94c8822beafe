//! The pairs of generators that a constant entry of a differential lets cancel.
//!
//! In each block, take as many rows and columns of the constant part as make an invertible matrix. The generators u of
//! those rows and their images d(u) span a trivial complex, and the quotient by it is the minimal resolution. There each
//! u is zero, and the relations d(u) = 0 write the generators of the chosen columns in the others.

use super::closure::{Filled, Tails};
use super::filling::Filling;
use super::packing::Packing;
use super::rank::echelon;
use crate::Result;
use escalier_control::{Arrange, parallel};
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::SparseRow;

/// Stands for the column of a term that is left out.
const NONE: u32 = u32::MAX;

/// For each block, its relations. Their rows begin with their leading terms.
type Relations<F, P> = Vec<Tails<F, P>>;

/// What becomes of a generator of the frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// It is a basis vector of the minimal resolution.
    Kept,
    /// It cancels a generator one level down, and is set to zero.
    Dropped,
    /// It is the leading term of this row among the relations of a block one level up.
    Replaced { block: u32, row: u32 },
}

impl<F: LinearAlgebra, P: Packing> Filling<'_, F, P> {
    /// The relations of each block, and the fates of the level's generators as far as they decide them. The
    /// generators one level down that they replace are marked in `lower`.
    ///
    /// A relation is monic, and a replaced generator that has a constant coefficient in it leads a later one.
    pub(super) fn relations(&self, filled: &Filled<F, P>, lower: &mut [Fate]) -> Result<(Relations<F, P>, Vec<Fate>)> {
        let level = filled.level;
        let threads = parallel::pays(level.generators.len(), 64);
        let found = parallel::try_map(level.blocks.len(), threads, |k| self.block_relations(filled, k, lower))?;
        let mut fates = vec![Fate::Kept; level.generators.len()];
        for ((relations, dropped), block) in found.iter().zip(0..) {
            dropped.iter().for_each(|&generator| fates[generator as usize] = Fate::Dropped);
            for (relation, row) in relations.rows.iter().zip(0..) {
                lower[relations.terms[relation.columns[0] as usize].0 as usize] = Fate::Replaced { block, row };
            }
        }
        Ok((found.into_iter().map(|(relations, _)| relations).collect(), fates))
    }

    /// The relations of one block, and the generators whose images they are combinations of.
    fn block_relations(&self, filled: &Filled<F, P>, block: usize, lower: &[Fate]) -> Result<(Tails<F, P>, Vec<u32>)> {
        let (level, tails) = (filled.level, &filled.tails[block]);
        let members = level.members(&level.blocks[block]);
        // Two differentials compose to zero, so the columns of the dropped generators add nothing to the rank.
        let (mut constants, others): (Vec<_>, Vec<_>) = (0..tails.terms.len())
            .filter(|&place| lower[tails.terms[place].0 as usize] != Fate::Dropped)
            .partition(|&place| tails.terms[place].1 == P::Word::default());
        if constants.is_empty() {
            return Ok((Tails::default(), Vec::new()));
        }
        constants.arrange_by_key(|&place| tails.terms[place].0);
        let (mut columns, mut terms) = (vec![NONE; tails.terms.len()], Vec::new());
        for &place in constants.iter().chain(&others) {
            columns[place] = terms.len() as u32;
            terms.push(tails.terms[place].clone());
        }
        let entries = |row: usize| {
            let SparseRow { columns: places, values } = &tails.rows[row];
            places.iter().map(|&place| columns[place as usize]).zip(values).filter(|entry| entry.0 != NONE)
        };

        // The leading columns of the transpose are the first independent rows. Short ones cause the least fill.
        let mut order = Vec::from_iter(0..members.len());
        order.arrange_by_key(|&row| (tails.rows[row].columns.len(), row));
        let mut transpose = vec![SparseRow::default(); constants.len()];
        for (&row, turn) in order.iter().zip(0..) {
            for (column, value) in entries(row) {
                if let Some(line) = transpose.get_mut(column as usize) {
                    line.columns.push(turn);
                    line.values.push(value.clone());
                }
            }
        }
        let task = self.task(usize::MAX);
        let independent = echelon(self.field, transpose, members.len(), &task)?;

        let (mut rows, mut dropped) = (Vec::new(), Vec::new());
        for row in independent.iter().map(|line| order[line.columns[0] as usize]) {
            // The other columns are in the order of the tails' terms already.
            let (mut first, rest): (Vec<_>, Vec<_>) =
                entries(row).partition(|entry| (entry.0 as usize) < constants.len());
            first.arrange_by_key(|entry| entry.0);
            let (columns, values) =
                first.into_iter().chain(rest).map(|(column, value)| (column, value.clone())).unzip();
            let (mut image, lead) = (SparseRow { columns, values }, filled.leading_term(members[row]));
            if lower[lead.0 as usize] != Fate::Dropped {
                image.columns.push(terms.len() as u32);
                image.values.push(self.field.one());
                terms.push(lead);
            }
            rows.push(image);
            dropped.push(members[row]);
        }
        Ok((Tails { rows: echelon(self.field, rows, terms.len(), &task)?, terms }, dropped))
    }
}
