//! The main loop: select, build a matrix, reduce it, and take in the new rows.

use super::basis::Basis;
use super::store::{Shape, Store};
use super::symbolic::{Builder, Matrix};
use super::trace::{Outputs, Trace};
use super::{Halt, Plan, blocks};
use crate::engine;
use escalier_arith::Field;
use escalier_arith::sparse::{Goal, Reduced, Task};
use escalier_control::Progress;
use escalier_poly::{Polynomial, Ring};
use std::collections::BTreeMap;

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
    max_rank: usize,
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
            rng,
        }
    }

    pub(super) fn import(&mut self, polynomial: &Polynomial<F>) -> Result<u32, Halt> {
        self.plan.context.control.check()?;
        self.values.push(polynomial.coefficients().to_vec());
        self.store.import(polynomial)
    }

    pub(super) fn reduce(
        &mut self,
        fill: impl FnOnce(&mut Builder, &mut Basis) -> Result<(), Halt>,
        goal: Goal,
    ) -> Result<(Matrix, Reduced<F::Element>), Halt> {
        let context = self.plan.context;
        let mut builder = Builder::new(&self.store);
        fill(&mut builder, &mut self.basis)?;
        let matrix = builder.finish(&self.basis, &mut self.budget, &context.control)?;
        let task = Task {
            goal,
            max_rank: std::mem::replace(&mut self.max_rank, usize::MAX),
            seed: self.rng.u64(..),
            kernel: context.options.kernel,
            control: &context.control,
        };
        let reduced = self.ring.field().reduce_rows(&matrix.pattern, &self.values, &task)?;
        Ok((matrix, reduced))
    }

    fn reduce_pairs(&mut self, goal: Goal) -> Result<(Matrix, Reduced<F::Element>), Halt> {
        let control = &self.plan.context.control;
        self.reduce(|builder, basis| builder.add_pairs(basis.take_pairs(), control), goal)
    }

    pub(super) fn reduce_sources(
        &mut self,
        sources: &[u32],
        goal: Goal,
    ) -> Result<(Matrix, Reduced<F::Element>), Halt> {
        self.reduce(|builder, _| sources.iter().try_for_each(|&source| builder.add(source)), goal)
    }

    /// The reduced basis of what nonzero polynomials generate, and if `learn` is set, its trace.
    pub(super) fn basis(
        mut self,
        generators: &[Polynomial<F>],
        learn: bool,
    ) -> Result<(engine::Basis<F>, Trace), Halt> {
        let (plan, mut inputs) = (self.plan, BTreeMap::<_, Vec<_>>::new());
        for generator in generators {
            inputs.entry(plan.degrees.top(generator)).or_default().push(self.import(generator)?);
        }
        self.trace = learn.then(Trace::default);
        let goal = if learn || plan.context.options.certify { Goal::Echelon } else { Goal::LikelyEchelon };
        let (mut whole_ring, mut minimal, mut advice) = (false, Vec::new(), None);
        while let Some(degree) = self.basis.next_degree().into_iter().chain(inputs.keys().next().copied()).min() {
            if whole_ring || plan.request.limit.is_some_and(|limit| degree > limit) {
                break;
            }
            let progress = Progress::new("F4", self.basis.len()).waiting(self.basis.waiting());
            plan.context.control.report(progress.in_degree(degree.try_into().unwrap_or(i64::MAX)))?;
            // Generators come after the pairs of their degree, so what they add cannot be had from lower degrees.
            let pairs = self.basis.next_degree() == Some(degree);
            if let Some(guide) = plan.request.guide.filter(|_| pairs) {
                if advice.is_none_or(|(len, _)| len != self.basis.len()) {
                    let leads: Vec<_> = self.basis.minimal().map(|element| element.1.clone()).collect();
                    advice = Some((self.basis.len(), guide(&leads)?));
                }
                match advice.and_then(|advice| advice.1).filter(|&(next, _)| next <= degree) {
                    Some((next, count)) => self.max_rank = if next == degree { count } else { usize::MAX },
                    None => {
                        drop(self.basis.take_pairs());
                        continue;
                    }
                }
            }
            let (matrix, reduced) = if pairs {
                self.reduce_pairs(goal)?
            } else {
                self.reduce_sources(&inputs.remove(&degree).unwrap_or_default(), goal)?
            };
            // By decreasing leading monomial, so that a multiple comes before its divisor.
            for source in self.keep_echelon(matrix, reduced)? {
                plan.context.control.check()?;
                let lead = self.store.lead(source)?;
                let excess = if plan.sugar { (degree - plan.degrees.of(&lead)).max(0) } else { 0 };
                whole_ring = lead.is_one() && self.ring.term_order().places().len() <= 1;
                minimal.extend((!pairs && plan.request.minimal).then_some(self.store.shapes[source as usize].lead));
                self.basis.insert(source, lead, excess);
            }
        }
        self.finish(minimal)
    }

    /// The ids in the store of some free columns.
    pub(super) fn intern(&mut self, matrix: &Matrix, columns: &[u32], known: &mut [u32]) -> Result<Vec<u32>, Halt> {
        let id = |&column: &u32| {
            let id = &mut known[column as usize];
            if *id == u32::MAX {
                *id = self.store.table.insert(matrix.table.get(matrix.free[column as usize]))?;
            }
            Ok(*id)
        };
        columns.iter().map(id).collect()
    }

    /// Stores the rows of an echelon form, and returns their numbers.
    fn keep_echelon(&mut self, matrix: Matrix, reduced: Reduced<F::Element>) -> Result<std::ops::Range<u32>, Halt> {
        let (field, rows) = (self.ring.field(), reduced.rows);
        let words: u64 = rows.iter().flat_map(|row| &row.values).map(|value| field.height(value) / 64).sum();
        self.budget = self.budget.checked_sub(words as usize).ok_or(Halt::Budget)?;
        let (mut known, zero) = (vec![u32::MAX; matrix.free.len()], field.zero());
        let groups = blocks::group(&rows, matrix.free.len());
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
            trace.record(&matrix.pattern, &reduced.productive, Outputs { first, lists, rows: outputs });
        }
        Ok(first..self.values.len() as u32)
    }

    /// Whether all essential pairs of monic polynomials reduce to zero. They come by decreasing leading monomial.
    pub(super) fn pairs_vanish(mut self, elements: &[Polynomial<F>]) -> Result<bool, Halt> {
        for element in elements {
            let source = self.import(element)?;
            self.basis.insert(source, self.store.lead(source)?, 0);
        }
        while self.basis.next_degree().is_some() {
            if !self.reduce_pairs(Goal::Echelon)?.1.rows.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
