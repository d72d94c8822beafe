//! The state of a run, and its steps: building a matrix, reducing it, and storing the new rows.

use super::basis::Basis;
use super::layout::Matrix;
use super::store::{Shape, Store};
use super::symbolic::{Builder, Reducers};
use super::trace::{Outputs, Trace};
use super::{Halt, Plan, blocks};
use escalier_arith::Field;
use escalier_arith::sparse::{Goal, Reduced, Task};
use escalier_poly::{Polynomial, Ring};

/// Adds rows to a matrix.
pub(super) type Fill<'a> = &'a (dyn Fn(&mut Builder) -> Result<(), Halt> + Sync);

pub(super) struct Run<'a, F: Field> {
    pub(super) ring: &'a Ring<F>,
    pub(super) plan: &'a Plan<'a>,
    pub(super) store: Store<'a>,
    /// The coefficients of each polynomial of the store.
    pub(super) values: Vec<Vec<F::Element>>,
    pub(super) basis: Basis<'a>,
    pub(super) trace: Option<Trace>,
    budget: usize,
    /// What the rank of the next matrix is known not to exceed.
    pub(super) max_rank: usize,
    /// The width of the last matrix, which the next is likely to reach.
    pub(super) width: usize,
    rng: fastrand::Rng,
}

impl<'a, F: Field> Run<'a, F> {
    pub(super) fn new(ring: &'a Ring<F>, plan: &'a Plan<'a>, store: Store<'a>) -> Self {
        let basis = Basis::new(&plan.degrees, ring.term_order().places().len() <= 1);
        let rng = fastrand::Rng::with_seed(plan.context.control.seed());
        Self {
            ring,
            plan,
            store,
            values: Vec::new(),
            basis,
            trace: None,
            budget: plan.budget,
            max_rank: usize::MAX,
            width: 0,
            rng,
        }
    }

    pub(super) fn import(&mut self, polynomial: &Polynomial<F>) -> Result<u32, Halt> {
        self.plan.context.control.check()?;
        self.values.push(polynomial.coefficients().to_vec());
        self.store.import(polynomial)
    }

    /// The matrix of the rows that `fill` adds, not yet laid out.
    pub(super) fn matrix(&self, fill: Fill, reducers: Reducers) -> Result<Matrix, Halt> {
        let mut builder = Builder::new(&self.store, self.width)?;
        fill(&mut builder)?;
        builder.finish(reducers, self.budget, &self.plan.context.control)
    }

    pub(super) fn solve(&mut self, matrix: &Matrix, goal: Goal) -> Result<Reduced<F::Element>, Halt> {
        let context = self.plan.context;
        (self.width, self.budget) = (matrix.pattern.width, self.budget.saturating_sub(matrix.pattern.entries()));
        let task = Task {
            goal,
            max_rank: std::mem::replace(&mut self.max_rank, usize::MAX),
            seed: self.rng.u64(..),
            kernel: context.options.kernel,
            control: &context.control,
        };
        Ok(self.ring.field().reduce_rows(&matrix.pattern, &self.values, &task)?)
    }

    /// Reduces some rows by the basis.
    pub(super) fn reduce(
        &mut self,
        fill: impl Fn(&mut Builder, &Self) -> Result<(), Halt> + Sync,
        goal: Goal,
    ) -> Result<(Matrix, Reduced<F::Element>), Halt> {
        let reducers = |words: &[u64]| self.basis.reducer(self.store.packing.view(words));
        let matrix = self.matrix(&|builder| fill(builder, self), &reducers)?.pivots_first();
        let reduced = self.solve(&matrix, goal)?;
        Ok((matrix, reduced))
    }

    pub(super) fn reduce_pairs(&mut self, goal: Goal) -> Result<(Matrix, Reduced<F::Element>), Halt> {
        let (pairs, control) = (self.basis.pop_pairs(), &self.plan.context.control);
        self.reduce(|builder, run| builder.add_pairs(run.basis.essential(&pairs, &run.store.packing, control)?), goal)
    }

    pub(super) fn reduce_sources(
        &mut self,
        sources: &[u32],
        goal: Goal,
    ) -> Result<(Matrix, Reduced<F::Element>), Halt> {
        self.reduce(|builder, _| sources.iter().try_for_each(|&source| builder.add(source)), goal)
    }

    /// The ids in the store of some free columns.
    pub(super) fn intern(&mut self, matrix: &Matrix, columns: &[u32], known: &mut [u32]) -> Result<Vec<u32>, Halt> {
        let id = |&column: &u32| {
            let id = &mut known[column as usize];
            if *id == u32::MAX {
                *id = self.store.table.insert(matrix.monomial(matrix.free[column as usize]))?;
            }
            Ok(*id)
        };
        columns.iter().map(id).collect()
    }

    /// Stores the monic rows that a matrix has given, and returns their numbers. A replay will have this goal.
    pub(super) fn keep(
        &mut self,
        matrix: Matrix,
        reduced: Reduced<F::Element>,
        goal: Goal,
    ) -> Result<std::ops::Range<u32>, Halt> {
        let (field, rows) = (self.ring.field(), reduced.rows);
        let words: u64 = rows.iter().flat_map(|row| &row.values).map(|value| field.height(value) / 64).sum();
        self.budget = self.budget.checked_sub(words as usize).ok_or(Halt::Budget)?;
        let (mut known, zero) = (vec![u32::MAX; matrix.free.len()], field.zero());
        let groups = if goal == Goal::InOrder { blocks::apart(&rows) } else { blocks::group(&rows, matrix.free.len()) };
        let mut homes = vec![None; rows.len()];
        for (number, group) in groups.iter().enumerate() {
            let ids = self.intern(&matrix, &group.columns, &mut known)?;
            let block = self.store.add_block(&ids, group.rows.len() > 1);
            group.rows.iter().for_each(|&row| homes[row] = Some((block, number)));
        }
        let (first, mut outputs) = (self.values.len() as u32, Vec::new());
        for (row, (block, number)) in rows.into_iter().zip(homes.into_iter().flatten()) {
            let (column, columns) = (row.columns[0], &groups[number].columns);
            let lead = self.intern(&matrix, &[column], &mut known)?[0];
            let tail = row.columns.get(1).map_or(&[][..], |first| &columns[columns.partition_point(|c| c < first)..]);
            self.store.shapes.push(Shape { lead, len: tail.len() as u32, block });
            self.values.push(blocks::spread(row, Some(column), tail, &zero).unwrap_or_default());
            outputs.push((Some(column), number, tail.len()));
        }
        if let Some(trace) = &mut self.trace {
            let lists = groups.into_iter().map(|group| group.columns).collect();
            trace.record(matrix.pattern, &reduced.productive, Outputs { goal, first, lists, rows: outputs });
        }
        Ok(first..self.values.len() as u32)
    }

    /// Whether all essential pairs of monic polynomials reduce to zero. They come by decreasing leading monomial.
    pub(super) fn pairs_vanish(mut self, elements: &[Polynomial<F>]) -> Result<bool, Halt> {
        let new = elements.iter().map(|element| self.import(element).and_then(|s| Ok((s, self.store.lead(s)?, 0))));
        let new = new.collect::<Result<_, _>>()?;
        self.basis.extend(new, &self.plan.context.control)?;
        while self.basis.next_degree().is_some() {
            if !self.reduce_pairs(Goal::Echelon)?.1.rows.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
