//! The state of a run, and its steps: building a matrix, reducing it, and storing the new rows.

use super::basis::Basis;
use super::blocks;
use super::coefficients::{Coefficients, Solved};
use super::layout::Matrix;
use super::plan::{Halt, Plan};
use super::store::{Shape, Store, numbered};
use super::symbolic::{Builder, Reducers, Size};
use super::trace::{Outputs, Trace};
use escalier_control::parallel;
use escalier_linalg::sparse::{Goal, Task};

/// Adds rows to a matrix.
pub(super) type Fill<'a> = &'a (dyn Fn(&mut Builder) -> Result<(), Halt> + Sync);

pub(super) struct Run<'r, 'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) store: &'r mut Store<'a>,
    pub(super) coefficients: &'r mut dyn Coefficients,
    pub(super) basis: Basis<'a>,
    pub(super) trace: Option<Trace>,
    budget: usize,
    /// The part of the budget that generators of higher degree will need.
    pub(super) reserved: usize,
    /// How many more words of long coefficients the results may have before they count against the budget.
    free_words: usize,
    /// An upper bound on the rank of the next matrix.
    pub(super) max_rank: usize,
    pub(super) size: Size,
    /// The rank of the last matrix.
    rank: usize,
    rng: fastrand::Rng,
}

impl<'r, 'a> Run<'r, 'a> {
    pub(super) fn new(plan: &'a Plan<'a>, store: &'r mut Store<'a>, coefficients: &'r mut dyn Coefficients) -> Self {
        let basis = Basis::new(&plan.degrees, plan.is_ideal);
        // Results that are about as long as the input have not swollen, and primes would be slow to recover them.
        let free_words = if plan.has_budget() { 4 * coefficients.kept_words() } else { 0 };
        let rng = fastrand::Rng::with_seed(plan.context.control.seed());
        Self {
            plan,
            store,
            coefficients,
            basis,
            trace: None,
            budget: plan.budget,
            reserved: 0,
            free_words,
            max_rank: usize::MAX,
            size: Size::default(),
            rank: 0,
            rng,
        }
    }

    /// The matrix of the rows that `fill` adds, not yet laid out.
    pub(super) fn matrix(&self, fill: Fill, reducers: Reducers) -> Result<Matrix, Halt> {
        let mut builder = Builder::new(self.store, self.size)?;
        fill(&mut builder)?;
        builder.finish(reducers, self.budget.saturating_sub(self.reserved), &self.plan.context.control)
    }

    pub(super) fn solve(&mut self, matrix: &Matrix, goal: Goal) -> Result<Solved, Halt> {
        let context = self.plan.context;
        let width = matrix.pattern.width.max(self.size.width / 4 * 3);
        self.size = Size { width, indices: matrix.pattern.indices.len().max(self.size.indices) };
        self.budget = self.budget.saturating_sub(matrix.entries);
        let task = Task {
            goal,
            max_rank: std::mem::replace(&mut self.max_rank, usize::MAX),
            likely_rank: self.rank,
            seed: self.rng.u64(..),
            kernel: context.options.kernel,
            control: &context.control,
        };
        let solved = self.coefficients.solve(&matrix.pattern, &task)?;
        self.rank = solved.rows.len();
        Ok(solved)
    }

    /// Reduces some rows by the basis.
    pub(super) fn reduce(&mut self, fill: Fill, goal: Goal) -> Result<(Matrix, Solved), Halt> {
        let reducers = |words: &[u64]| self.basis.reducer(self.store.packing.view(words));
        let matrix = self.matrix(fill, &reducers)?.pivots_first();
        let solved = self.solve(&matrix, goal)?;
        Ok((matrix, solved))
    }

    pub(super) fn reduce_pairs(&mut self, goal: Goal) -> Result<(Matrix, Solved), Halt> {
        let (pairs, control) = (self.basis.pop_pairs(), &self.plan.context.control);
        let (sources, lcms) = self.basis.essential(&pairs, &self.store.packing, control)?;
        self.reduce(&|builder| builder.add_pairs(&sources, &lcms), goal)
    }

    pub(super) fn reduce_sources(&mut self, sources: &[u32], goal: Goal) -> Result<(Matrix, Solved), Halt> {
        self.reduce(&|builder| builder.add(sources), goal)
    }

    /// Some lists of free columns, as ids in the store.
    pub(super) fn intern(&mut self, matrix: &Matrix, lists: &[&[u32]]) -> Result<Vec<Vec<u32>>, Halt> {
        let (columns, places) = numbered(&parallel::occurring(matrix.free.len(), lists.len(), |number| lists[number]));
        let ids = self.store.intern_all(columns.len(), |_, k| Ok(matrix.monomial(matrix.free[columns[k] as usize])))?;
        let entries = lists.iter().map(|list| list.len()).sum();
        let renamed = |list: &[u32]| list.iter().map(|&column| ids[places[column as usize] as usize]).collect();
        Ok(parallel::map_into(lists.to_vec(), parallel::pays(entries, 1 << 14), renamed))
    }

    /// Stores the monic rows that a matrix has given, and returns their sources. The trace records `goal` for replays.
    pub(super) fn keep(&mut self, matrix: Matrix, solved: Solved, goal: Goal) -> Result<std::ops::Range<u32>, Halt> {
        let Solved { rows, productive } = solved;
        let words = if self.plan.has_budget() { self.coefficients.waiting_words() } else { 0 };
        self.budget = self.budget.checked_sub(words.saturating_sub(self.free_words)).ok_or(Halt::Budget)?;
        self.free_words = self.free_words.saturating_sub(words);
        let groups = if goal == Goal::InOrder { blocks::apart(&rows) } else { blocks::group(&rows, matrix.free.len()) };
        let leads: Vec<_> = rows.iter().map(|row| row[0]).collect();
        let lists: Vec<_> = groups.iter().map(|group| &group.columns[..]).chain([&leads[..]]).collect();
        let mut lists = self.intern(&matrix, &lists)?;
        let (leads, mut homes) = (lists.pop().unwrap_or_default(), vec![None; rows.len()]);
        for (number, (group, ids)) in groups.iter().zip(lists).enumerate() {
            let block = self.store.add_block(ids, group.rows.len() > 1);
            group.rows.iter().for_each(|&row| homes[row] = Some((block, number)));
        }
        let (first, mut outputs, mut tails) = (self.store.count(), Vec::new(), Vec::new());
        for ((row, lead), (block, number)) in rows.into_iter().zip(leads).zip(homes.into_iter().flatten()) {
            let (column, columns) = (row[0], &groups[number].columns);
            let tail = row.get(1).map_or(&[][..], |first| &columns[columns.partition_point(|c| c < first)..]);
            self.store.push(Shape { lead, len: tail.len() as u32, block });
            outputs.push((Some(column), number, tail.len()));
            tails.push((row, tail));
        }
        self.coefficients.keep_padded(tails);
        if let Some(trace) = &mut self.trace {
            let lists = groups.into_iter().map(|group| group.columns).collect();
            trace.record(matrix.pattern, Outputs { goal, productive, first, lists, rows: outputs });
        }
        Ok(first..self.store.count())
    }

    /// Whether all pairs that the criteria leave reduce to zero. The polynomials must be monic, and sorted by
    /// decreasing leading monomial.
    pub(super) fn pairs_vanish(mut self, sources: &[u32]) -> Result<bool, Halt> {
        let new = sources.iter().map(|&source| Ok((source, self.store.lead(source)?, 0)));
        let new = new.collect::<Result<_, Halt>>()?;
        self.basis.extend(new, &self.plan.context.control)?;
        while self.basis.next_degree().is_some() {
            if !self.reduce_pairs(Goal::Echelon)?.1.rows.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
