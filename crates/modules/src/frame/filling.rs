//! The tails of the differentials, and the ranks of their constant parts. For the ranks no more of the resolution is
//! computed than they depend on.

use super::Frame;
use super::blocks::Block;
use super::closure::{Closure, Family, Filled, Tails, Term};
use super::matrix::Matrix;
use super::packing::Packing;
use super::rank::rank;
use super::skeleton::Level;
use crate::{Error, Monomial, Progress, Result};
use escalier_control::{Collect, parallel};
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::{Goal, SparseRow, Task};
use hashbrown::HashMap;
use std::ops::Range;

/// For each level and block, a rank.
pub(super) type Ranks = Vec<Vec<usize>>;

/// Which terms of the syzygies are computed.
pub(super) enum Wanted<'a, P: Packing> {
    Constants,
    /// Those that may give rise to a constant in a later level. A term with one of these variables never does.
    Avoiding(&'a P::Word),
    All,
}

/// A frame, with the field and the packing that it is filled in.
pub(super) struct Filling<'a, F: LinearAlgebra, P: Packing> {
    pub(super) frame: &'a Frame,
    pub(super) field: &'a F,
    pub(super) packing: P,
}

impl<'a, F: LinearAlgebra, P: Packing> Filling<'a, F, P> {
    /// The ranks, given the coefficients of the frame's basis.
    pub(super) fn ranks(&self, coefficients: &[Vec<F::Element>]) -> Result<Ranks> {
        let levels = &self.frame.levels;
        if levels.iter().any(|level| parallel::outgrown(16 * level.generators.len())) {
            return parallel::in_pool(|| self.ranks(coefficients));
        }
        let mut ranks = self.frame.zero_ranks();
        // The greatest height of a block that is needed in each level: for its constants, or as a reducer.
        let mut needed = vec![None; levels.len() + 1];
        for (i, level) in levels.iter().enumerate().rev() {
            let useful = |block: &&Block| block.below.is_some() || Some(block.height) < needed[i + 1];
            needed[i] = level.blocks.iter().filter(useful).map(|block| block.height).max();
        }
        if needed.iter().all(Option::is_none) {
            return Ok(ranks);
        }
        let mut filled = self.first_level(coefficients, &mut ranks[1])?;
        for (i, level) in levels.iter().enumerate().skip(2) {
            let last_use = &self.frame.last_use;
            let spent =
                self.packing.mask((0..last_use.len()).filter(|&variable| (1..i).contains(&last_use[variable])))?;
            let work = |k: usize| {
                self.frame
                    .control
                    .report(Progress::new("levels of the resolution", i - 1).waiting(levels.len() - i))?;
                let block = &level.blocks[k];
                // Two differentials compose to zero, which bounds the rank.
                let most =
                    block.below.map_or(0, |below| levels[i - 1].blocks[below].members.len() - ranks[i - 1][below]);
                self.block(&filled, level, block, (Some(block.height) < needed[i + 1]).then_some(&spent), most)
            };
            let threads = parallel::pays(level.generators.len(), 16);
            let (tails, found) = parallel::try_map(level.blocks.len(), threads, work)?.into_iter().unzip();
            ranks[i] = found;
            let spent = std::mem::replace(&mut filled, self.filled(level, tails)?);
            // Freeing the many rows takes as long as a tenth of making them.
            if parallel::pays(spent.leads.len(), 256) {
                parallel::map_into(spent.tails, true, drop);
            }
        }
        Ok(ranks)
    }

    pub(super) fn filled(&self, level: &'a Level, tails: Vec<Tails<F, P>>) -> Result<Filled<'a, F, P>> {
        let leads = parallel::map(level.generators.len(), 256, |k| self.packing.pack(&level.generators[k].lead));
        let family = |parent: usize| {
            let Range { start, end } = level.children(parent as u32);
            let middle = start + level.generators[start..end].iter().take_while(|g| g.lead.degree() == 1).count();
            let variables = leads[start..middle].iter().try_fold(P::Word::default(), |a, b| self.packing.mul(&a, b))?;
            Ok::<_, Error>(Family { variables, first: start as u32, others: middle as u32..end as u32 })
        };
        let families = parallel::map(level.parents(), 256, family).into_iter().try_collect_vec()?;
        Ok(Filled { level, leads, families, tails })
    }

    /// The level of the basis. The constant rank of each block is put in `ranks`.
    pub(super) fn first_level(
        &self,
        coefficients: &[Vec<F::Element>],
        ranks: &mut [usize],
    ) -> Result<Filled<'a, F, P>> {
        let (level, mut all) = (&self.frame.levels[1], Vec::new());
        for (block, rank) in level.blocks.iter().zip(ranks) {
            let (mut tails, mut places) = (Tails::<F, P>::default(), HashMap::new());
            for &member in level.members(block) {
                self.frame.control.check()?;
                let column = |monomial| {
                    *places.entry(monomial).or_insert_with(|| {
                        tails.terms.push((Monomial::position(monomial), self.packing.pack(monomial)));
                        tails.terms.len() as u32 - 1
                    })
                };
                let columns = self.frame.supports[member as usize].iter().map(column).collect();
                tails.rows.push(SparseRow { columns, values: coefficients[member as usize].clone() });
            }
            // Unlike those of syzygies, these leading terms may be constant.
            *rank = self.constant_rank(&tails, usize::MAX)?;
            for row in &mut tails.rows {
                row.columns.remove(0);
                row.values.remove(0);
            }
            all.push(tails);
        }
        self.filled(level, all)
    }

    /// The tails of a block and their constant rank, which is at most `most`.
    ///
    /// Tails are wanted if the `spent` variables are given. Those occur in no leading term from this level on, so a
    /// term that has one never gives rise to a constant.
    fn block(
        &self,
        reducers: &Filled<F, P>,
        level: &Level,
        block: &Block,
        spent: Option<&P::Word>,
        most: usize,
    ) -> Result<(Tails<F, P>, usize)> {
        if spent.is_none() && most == 0 {
            return Ok((Tails::default(), 0));
        }
        let tails = self.tails(reducers, level, block, &spent.map_or(Wanted::Constants, Wanted::Avoiding))?;
        let rank = if most == 0 { 0 } else { self.constant_rank(&tails, most)? };
        Ok((if spent.is_some() { tails } else { Tails::default() }, rank))
    }

    /// The `wanted` terms in the tails of a block.
    pub(super) fn tails(
        &self,
        reducers: &Filled<F, P>,
        level: &Level,
        block: &Block,
        wanted: &Wanted<P>,
    ) -> Result<Tails<F, P>> {
        let wanted = |(position, monomial): &Term<P>| match wanted {
            _ if *monomial == P::Word::default() => true,
            Wanted::Constants => false,
            Wanted::Avoiding(spent) => self.packing.avoids(monomial, spent) && !level.children(*position).is_empty(),
            Wanted::All => true,
        };
        let (generators, control) =
            (level.members(block).iter().map(|&k| &level.generators[k as usize]), &self.frame.control);
        let leads = generators.map(|generator| (generator.parent, self.packing.pack(&generator.lead))).collect();
        let closure = Closure::new(&self.packing, reducers, leads, control)?;
        let Matrix { pattern, values, terms } = Matrix::new(self.field, reducers, &closure, wanted, control)?;
        drop(closure);
        Ok(Tails { terms, rows: self.field.reduce_rows(&pattern, &values, &self.task(usize::MAX))?.rows })
    }

    fn constant_rank(&self, tails: &Tails<F, P>, most: usize) -> Result<usize> {
        let constants = |row: &SparseRow<F::Element>| {
            let mut entries: Vec<_> = (row.columns.iter().zip(&row.values))
                .filter(|&(&place, value)| {
                    tails.terms[place as usize].1 == P::Word::default() && !self.field.is_zero(value)
                })
                .collect();
            entries.sort_unstable_by_key(|entry| entry.0);
            let (columns, values) = entries.into_iter().map(|(&place, value)| (place, value.clone())).unzip();
            SparseRow { columns, values }
        };
        let threads = parallel::pays(tails.rows.iter().map(|row| row.columns.len()).sum(), 1 << 13);
        let rows = parallel::map_into(tails.rows.iter().collect(), threads, constants);
        rank(self.field, rows, tails.terms.len(), &self.task(most))
    }

    pub(super) fn task(&self, max_rank: usize) -> Task<'a> {
        Task {
            goal: Goal::Remainders,
            max_rank,
            likely_rank: 0,
            seed: 0,
            kernel: self.frame.kernel,
            control: &self.frame.control,
        }
    }
}
