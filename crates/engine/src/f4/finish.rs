//! The end of a run: from a basis to the reduced one, or to remainders.

use super::plan::Halt;
use super::run::Run;
use super::trace::{Outputs, Trace};
use escalier_control::Arrange;
use escalier_control::parallel;
use escalier_linalg::sparse::Goal;
use escalier_monomial::{DivisorIndex, Monomial};

/// The reduced basis that a run has found.
pub(super) struct Finished {
    /// The elements, by increasing leading monomial.
    pub(super) sources: Vec<u32>,
    /// The places of the minimal generators among them.
    pub(super) minimal: Vec<usize>,
    pub(super) trace: Trace,
}

impl Run<'_, '_> {
    /// The reduced basis from a monic one.
    pub(super) fn interreduce(mut self, basis: Vec<u32>) -> Result<Finished, Halt> {
        self.start_over(basis)?;
        self.finish(Vec::new())
    }

    /// What is requested of the basis. The leading monomials with the ids `minimal` belong to minimal generators.
    pub(super) fn finish(mut self, mut minimal: Vec<u32>) -> Result<Finished, Halt> {
        if let Some(variable) = self.plan.request.dehomogenize {
            self.dehomogenize(variable)?;
        }
        let sources = self.reduce_tails()?;
        minimal.sort_unstable();
        let is_minimal =
            |&place: &usize| minimal.binary_search(&self.store.shapes[sources[place] as usize].lead).is_ok();
        let minimal = (0..sources.len()).filter(is_minimal).collect();
        if let Some(trace) = &mut self.trace {
            let results = sources.iter().map(|&source| (source, self.coefficients.are_nonzero(source)));
            trace.close(results.collect(), self.store.count() as usize);
        }
        Ok(Finished { sources, minimal, trace: self.trace.unwrap_or_default() })
    }

    /// Sets a variable to 1. That variable never decides the order of the terms of a homogeneous polynomial, so the
    /// coefficients keep their places.
    fn dehomogenize(&mut self, variable: usize) -> Result<(), Halt> {
        let sources: Vec<_> = self.basis.minimal().map(|element| element.0).collect();
        let mut renamed = vec![u32::MAX; self.store.table.len()];
        for &source in &sources {
            self.plan.context.control.check()?;
            let mut ids: Vec<_> = self.store.support(source).collect();
            for id in &mut ids {
                if renamed[*id as usize] == u32::MAX {
                    let monomial = self.store.monomial(*id)?;
                    let rest = Monomial::from_powers(monomial.powers().filter(|power| power.0 != variable))?;
                    renamed[*id as usize] = self.store.intern(&rest.at(monomial.position()))?;
                }
                *id = renamed[*id as usize];
            }
            self.store.replace(source, &ids);
        }
        self.start_over(sources)
    }

    /// Makes the basis a minimal subset of these polynomials, which are a Gröbner basis.
    pub(super) fn start_over(&mut self, mut sources: Vec<u32>) -> Result<(), Halt> {
        self.sort(&mut sources);
        self.basis.clear();
        let mut leads = DivisorIndex::new();
        for source in sources {
            let lead = self.store.lead(source)?;
            if leads.find_divisor(&lead).is_none() {
                leads.insert(lead.clone());
                self.basis.push(source, lead, 0);
            }
        }
        Ok(())
    }

    fn sort(&self, sources: &mut [u32]) {
        sources.arrange_by_key(|&source| self.store.packed_lead(source));
    }

    /// Reduces the tails of the elements that are to be kept, and returns them by increasing leading monomial.
    fn reduce_tails(&mut self) -> Result<Vec<u32>, Halt> {
        let sources =
            self.basis.minimal().filter(|element| self.plan.request.keeps(element.1)).map(|element| element.0);
        let (sources, store) = (sources.collect::<Vec<_>>(), &self.store);
        let used = store.in_tails(&sources);
        let has_reducer = |id: usize| self.basis.reducer(store.packing.view(&store.table.words(id as u32))).is_some();
        let reducible = parallel::map(used.len(), 256, |id| used[id] && has_reducer(id));
        let is_stale = |k: usize| store.tail(sources[k]).iter().any(|&id| reducible[id as usize]);
        let mut is_stale = parallel::map(sources.len(), 64, is_stale).into_iter();
        let (stale, mut sources): (Vec<_>, Vec<_>) = sources.into_iter().partition(|_| is_stale.next() == Some(true));
        if !stale.is_empty() {
            let (mut matrix, solved) = self.reduce(&|builder| builder.add_tails(&stale), Goal::Remainders)?;
            if let Some(trace) = &mut self.trace {
                let lists = solved.rows.clone();
                let rows = lists.iter().enumerate().map(|(number, list)| (None, number, list.len())).collect();
                let (productive, first) = ((0..stale.len() as u32).collect(), self.store.count());
                let outputs = Outputs { goal: Goal::Remainders, productive, first, lists, rows };
                trace.record(std::mem::take(&mut matrix.pattern), outputs);
            }
            drop(std::mem::take(&mut matrix.pattern));
            stale.iter().for_each(|&source| self.coefficients.release(source));
            let tails = self.intern(&matrix, &Vec::from_iter(solved.rows.iter().map(Vec::as_slice)))?;
            drop(solved);
            self.coefficients.keep_as_tails();
            for (source, tail) in stale.into_iter().zip(tails) {
                sources.push(self.store.add(self.store.shapes[source as usize].lead, tail));
            }
        }
        self.sort(&mut sources);
        Ok(sources)
    }

    /// The remainders of some polynomials modulo monic ones. A remainder that is zero has no source.
    pub(super) fn remainders(mut self, basis: &[u32], dividends: &[u32]) -> Result<Vec<Option<u32>>, Halt> {
        for &source in basis {
            self.basis.push(source, self.store.lead(source)?, 0);
        }
        let (matrix, solved) = self.reduce_sources(dividends, Goal::Remainders)?;
        let supports = self.intern(&matrix, &Vec::from_iter(solved.rows.iter().map(Vec::as_slice)))?;
        self.coefficients.keep_nonzero();
        let add = |mut ids: Vec<u32>| (!ids.is_empty()).then(|| self.store.add(ids.remove(0), ids));
        Ok(supports.into_iter().map(add).collect())
    }
}
