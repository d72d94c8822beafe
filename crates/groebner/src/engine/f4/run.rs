//! The main loop: select, build a matrix, reduce it, and take in the new rows.

use super::basis::Basis;
use super::store::{Shape, Store};
use super::symbolic::{Builder, Matrix};
use super::{Halt, Plan, blocks};
use escalier_arith::Field;
use escalier_arith::sparse::{Goal, Reduced, SparseRow, Task};
use escalier_control::Progress;
use escalier_poly::{Polynomial, Ring};
use std::collections::BTreeMap;

pub(super) struct Run<'a, F: Field> {
    ring: &'a Ring<F>,
    plan: &'a Plan<'a>,
    store: Store<'a>,
    /// The coefficients of each polynomial of the store.
    values: Vec<Vec<F::Element>>,
    basis: Basis<'a>,
    budget: usize,
    rng: fastrand::Rng,
}

impl<'a, F: Field> Run<'a, F> {
    pub(super) fn new(ring: &'a Ring<F>, plan: &'a Plan<'a>, store: Store<'a>) -> Self {
        let basis = Basis::new(&plan.degrees, ring.term_order().places().len() <= 1);
        let rng = fastrand::Rng::with_seed(plan.context.control.seed());
        Self { ring, plan, store, values: Vec::new(), basis, budget: plan.budget, rng }
    }

    fn import(&mut self, polynomial: &Polynomial<F>) -> Result<u32, Halt> {
        self.plan.context.control.check()?;
        self.values.push(polynomial.coefficients().to_vec());
        self.store.import(polynomial)
    }

    fn reduce(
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
            max_rank: usize::MAX,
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

    fn reduce_sources(&mut self, sources: &[u32], goal: Goal) -> Result<(Matrix, Reduced<F::Element>), Halt> {
        self.reduce(|builder, _| sources.iter().try_for_each(|&source| builder.add(source)), goal)
    }

    /// The reduced basis of what nonzero polynomials generate.
    pub(super) fn reduced_basis(mut self, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>, Halt> {
        let (plan, mut inputs) = (self.plan, BTreeMap::<_, Vec<_>>::new());
        for generator in generators {
            let degree = generator.monomials().map(|monomial| plan.degrees.of(monomial)).max().unwrap_or(0);
            inputs.entry(degree).or_default().push(self.import(generator)?);
        }
        let goal = if plan.context.options.certify { Goal::Echelon } else { Goal::LikelyEchelon };
        let mut whole_ring = false;
        while let Some(degree) = self.basis.next_degree().into_iter().chain(inputs.keys().next().copied()).min() {
            if whole_ring {
                break;
            }
            let progress = Progress::new("F4", self.basis.len()).waiting(self.basis.waiting());
            plan.context.control.report(progress.in_degree(degree.try_into().unwrap_or(i64::MAX)))?;
            let (matrix, reduced) = if self.basis.next_degree() == Some(degree) {
                self.reduce_pairs(goal)?
            } else {
                self.reduce_sources(&inputs.remove(&degree).unwrap_or_default(), goal)?
            };
            // By decreasing leading monomial, so that a multiple comes before its divisor.
            for source in self.keep_echelon(&matrix, reduced.rows)? {
                plan.context.control.check()?;
                let lead = self.store.lead(source)?;
                let excess = if plan.sugar { (degree - plan.degrees.of(&lead)).max(0) } else { 0 };
                whole_ring = lead.is_one() && self.ring.term_order().places().len() <= 1;
                self.basis.insert(source, lead, excess);
            }
        }
        let sources = self.reduce_tails()?;
        self.export(&sources)
    }

    /// The ids in the store of some free columns.
    fn intern(&mut self, matrix: &Matrix, columns: &[u32], known: &mut [u32]) -> Result<Vec<u32>, Halt> {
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
    fn keep_echelon(
        &mut self,
        matrix: &Matrix,
        rows: Vec<SparseRow<F::Element>>,
    ) -> Result<std::ops::Range<u32>, Halt> {
        let (mut known, zero) = (vec![u32::MAX; matrix.free.len()], self.ring.field().zero());
        let groups = blocks::group(&rows, matrix.free.len());
        let mut homes = vec![None; rows.len()];
        for group in &groups {
            let ids = self.intern(matrix, &group.columns, &mut known)?;
            let block = self.store.add_block(&ids, group.rows.len() > 1);
            group.rows.iter().for_each(|&row| homes[row] = Some((block, &group.columns)));
        }
        let first = self.values.len() as u32;
        for (row, (block, columns)) in rows.into_iter().zip(homes.into_iter().flatten()) {
            let lead = self.intern(matrix, &row.columns[..1], &mut known)?[0];
            let values = blocks::spread(row, columns, &zero);
            self.store.shapes.push(Shape { lead, len: values.len() as u32 - 1, block });
            self.values.push(values);
        }
        Ok(first..self.values.len() as u32)
    }

    /// Reduces the tails of the minimal basis, and returns it by increasing leading monomial.
    fn reduce_tails(&mut self) -> Result<Vec<u32>, Halt> {
        let mut reducible = vec![None; self.store.table.len()];
        let mut is_reducible = |&id: &u32| {
            let view = || self.store.packing.view(self.store.table.get(id));
            *reducible[id as usize].get_or_insert_with(|| self.basis.reducer(view()).is_some())
        };
        let sources = self.basis.minimal().map(|element| element.0);
        let (stale, mut sources): (Vec<_>, Vec<_>) =
            sources.partition(|&source| self.store.tail(source).iter().any(&mut is_reducible));
        if !stale.is_empty() {
            let tails =
                |builder: &mut Builder, _: &mut Basis| stale.iter().try_for_each(|&source| builder.add_tail(source));
            let (matrix, reduced) = self.reduce(tails, Goal::Remainders)?;
            let mut known = vec![u32::MAX; matrix.free.len()];
            for (source, mut row) in stale.into_iter().zip(reduced.rows) {
                let mut ids = self.intern(&matrix, &row.columns, &mut known)?;
                ids.insert(0, self.store.shapes[source as usize].lead);
                row.values.reserve_exact(1);
                row.values.insert(0, self.ring.field().one());
                self.values[source as usize] = Vec::new();
                self.values.push(row.values);
                sources.push(self.store.add(&ids));
            }
        }
        sources.sort_unstable_by_key(|&source| self.store.table.get(self.store.shapes[source as usize].lead));
        Ok(sources)
    }

    fn export(mut self, sources: &[u32]) -> Result<Vec<Polynomial<F>>, Halt> {
        let wanted: Vec<_> =
            sources.iter().map(|&source| (source, std::mem::take(&mut self.values[source as usize]))).collect();
        drop(self.values);
        self.store.export(self.ring, wanted.into_iter())
    }

    /// The remainders of polynomials modulo monic ones.
    pub(super) fn remainders(
        mut self,
        basis: &[Polynomial<F>],
        polynomials: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>, Halt> {
        // Larger elements are stored first, since their tails tend to contain those of the smaller.
        let sources: Result<Vec<_>, _> = basis.iter().rev().map(|element| self.import(element)).collect();
        for source in sources?.into_iter().rev() {
            self.basis.push(source, self.store.lead(source)?, 0);
        }
        let mut places: Vec<_> = (0..polynomials.len()).filter(|&place| !polynomials[place].is_zero()).collect();
        let sources: Result<Vec<_>, _> = places.iter().map(|&place| self.import(&polynomials[place])).collect();
        let (matrix, reduced) = self.reduce_sources(&sources?, Goal::Remainders)?;
        let mut nonzero = reduced.rows.iter().map(|row| !row.columns.is_empty());
        places.retain(|_| nonzero.next() == Some(true));
        let (mut known, mut sources) = (vec![u32::MAX; matrix.free.len()], Vec::new());
        for row in reduced.rows.into_iter().filter(|row| !row.columns.is_empty()) {
            let ids = self.intern(&matrix, &row.columns, &mut known)?;
            sources.push(self.store.add(&ids));
            self.values.push(row.values);
        }
        let mut remainders = vec![self.ring.zero(); polynomials.len()];
        places.into_iter().zip(self.export(&sources)?).for_each(|(place, remainder)| remainders[place] = remainder);
        Ok(remainders)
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
