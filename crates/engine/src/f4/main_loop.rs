//! The main loop: select the pairs or generators of the least degree, reduce them, and add the new rows to the basis.

use super::finish::Finished;
use super::packing::Packing;
use super::plan::Halt;
use super::run::Run;
use super::signatures;
use super::storage::Storage;
use super::trace::Trace;
use crate::Basis;
use escalier_control::Progress;
use escalier_control::parallel;
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::Goal;
use escalier_poly::{Polynomial, map_each};
use std::collections::BTreeMap;

/// Starts again with signatures, and tells whether that has given the basis.
type Attempt<'r, 'a> = &'r mut (dyn FnMut(Packing<'a>) -> Result<bool, Halt> + Send);

/// A run, and what its loop remembers from one degree to the next.
struct MainLoop<'r, 'a> {
    run: Run<'r, 'a>,
    /// The sources of the generators that have not been reduced yet, by degree.
    inputs: BTreeMap<i128, Vec<u32>>,
    goal: Goal,
    whole_ring: bool,
    /// What to call if signatures look promising, as long as they may be tried.
    signatures: Option<Attempt<'r, 'a>>,
    /// The leading monomials of minimal generators.
    minimal: Vec<u32>,
    /// The size of the basis when the request's [`Guide`](crate::Guide) was last called, and its answer.
    advice: Option<(usize, Option<(i128, usize)>)>,
}

/// The reduced basis of what nonzero polynomials generate, and if `learn` is set, its trace.
pub(super) fn basis<F: LinearAlgebra>(
    mut storage: Storage<F>,
    generators: &[Polynomial<F>],
    learn: bool,
) -> Result<(Basis<F>, Trace), Halt> {
    let (ring, plan) = (storage.ring, storage.plan);
    let tops = map_each(generators, |_, f| plan.degrees.top(f));
    storage.import(generators.iter().collect())?;
    let mut found = None;
    let mut attempt = |packing| {
        let afresh = Storage::new(ring, plan, packing);
        found = signatures::basis(afresh, generators, learn, signatures::SLACK)?;
        Ok(found.is_some())
    };
    match MainLoop::new(storage.run(), &tops, learn, &mut attempt)?.run_to_end()? {
        Some(finished) => storage.into_basis(finished),
        None => Ok(found.expect("the loop ends early only if signatures have succeeded")),
    }
}

impl<'r, 'a> MainLoop<'r, 'a> {
    /// The generators are all that is in the store, and `tops` has the degree of each.
    fn new(mut run: Run<'r, 'a>, tops: &[i128], learn: bool, attempt: Attempt<'r, 'a>) -> Result<Self, Halt> {
        let (plan, mut inputs) = (run.plan, BTreeMap::<_, Vec<_>>::new());
        for (source, &top) in (0..).zip(tops) {
            if (source as usize) < plan.request.known {
                let lead = run.store.lead(source)?;
                let excess = if plan.sugar { top - plan.degrees.of(&lead) } else { 0 };
                run.basis.push(source, lead, excess);
            } else {
                inputs.entry(top).or_default().push(source);
            }
        }
        run.trace = learn.then(Trace::default);
        let likely = if learn { Goal::LikelyRows } else { Goal::LikelyEchelon };
        let goal = if plan.context.options.certify { Goal::Echelon } else { likely };
        let signatures = signatures::are_applicable(plan, tops.len()).then_some(attempt);
        Ok(Self { run, inputs, goal, whole_ring: false, signatures, minimal: Vec::new(), advice: None })
    }

    /// The basis, or `None` if a run with signatures has found it instead.
    fn run_to_end(mut self) -> Result<Option<Finished>, Halt> {
        while !parallel::outgrown(self.run.size.width) {
            let Some(degree) = self.next_degree() else { return self.run.finish(self.minimal).map(Some) };
            if self.step(degree)? {
                return Ok(None);
            }
        }
        parallel::in_pool(|| self.run_to_end())
    }

    fn next_degree(&self) -> Option<i128> {
        let degree = self.run.basis.next_degree().into_iter().chain(self.inputs.keys().next().copied()).min()?;
        (!self.whole_ring && self.run.plan.request.limit.is_none_or(|limit| degree <= limit)).then_some(degree)
    }

    /// Reduces one matrix. True if that matrix prompts a run with signatures, and the run succeeds.
    fn step(&mut self, degree: i128) -> Result<bool, Halt> {
        let (plan, basis) = (self.run.plan, &self.run.basis);
        let progress = Progress::new("F4", basis.len()).waiting(basis.waiting());
        plan.context.control.report(progress.in_degree(degree.try_into().unwrap_or(i64::MAX)))?;
        // Generators come after the pairs of their degree, so any new element that they give is a minimal generator.
        let pairs = basis.next_degree() == Some(degree);
        if pairs && !self.may_grow(degree)? {
            self.run.basis.pop_pairs();
            return Ok(false);
        }
        let run = &mut self.run;
        if plan.has_budget() {
            // A run that is bound to spend its budget stops before the coefficients have had time to grow.
            let later = self.inputs.range(..=plan.request.limit.unwrap_or(i128::MAX)).flat_map(|(_, sources)| sources);
            run.reserved = if pairs { later.map(|&source| run.store.tail(source).len()).sum() } else { 0 };
        }
        let (matrix, solved) = if pairs {
            run.reduce_pairs(self.goal)?
        } else {
            run.reduce_sources(&self.inputs.remove(&degree).unwrap_or_default(), self.goal)?
        };
        if let Some(attempt) = self.signatures.take_if(|_| signatures::look_promising(&matrix, &solved))
            && parallel::in_pool(|| attempt(run.store.packing.clone()))?
        {
            return Ok(true);
        }
        // By decreasing leading monomial, so that a multiple comes before its divisor.
        let mut new = Vec::new();
        for source in run.keep(matrix, solved, Goal::Echelon)? {
            let lead = run.store.lead(source)?;
            let fall = (degree - plan.degrees.of(&lead)).max(0);
            // Plain F4 gains more from a fall in degree than signatures can.
            if pairs && fall > 0 {
                self.signatures = None;
            }
            self.whole_ring = lead.is_one() && plan.is_ideal;
            self.minimal.extend((!pairs && plan.request.minimal).then_some(run.store.shapes[source as usize].lead));
            new.push((source, lead, if plan.sugar { fall } else { 0 }));
        }
        run.basis.extend(new, &plan.context.control)?;
        while let Some(source) = run.basis.release() {
            run.coefficients.release(source);
        }
        Ok(false)
    }

    /// Whether pairs of this degree can give new elements, according to the guide if there is one. The guide's count of
    /// missing elements becomes the bound on the rank of the next matrix.
    fn may_grow(&mut self, degree: i128) -> Result<bool, Halt> {
        let (Some(guide), basis) = (self.run.plan.request.guide, &self.run.basis) else { return Ok(true) };
        if self.advice.is_none_or(|(len, _)| len != basis.len()) {
            let leads: Vec<_> = basis.minimal().map(|element| element.1.clone()).collect();
            self.advice = Some((basis.len(), guide(&leads)?));
        }
        let missing = self.advice.and_then(|advice| advice.1).filter(|&(next, _)| next <= degree);
        self.run.max_rank = missing.filter(|&(next, _)| next == degree).map_or(usize::MAX, |(_, count)| count);
        Ok(missing.is_some())
    }
}
