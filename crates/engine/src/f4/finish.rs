//! The end of a run: from a basis to the reduced one, or to remainders, and from the store to polynomials.

use super::plan::Halt;
use super::run::Run;
use super::trace::{Outputs, Trace};
use crate::Basis;
use escalier_control::Arrange;
use escalier_control::parallel;
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::Goal;
use escalier_monomial::{DivisorIndex, Monomial};
use escalier_poly::Polynomial;

impl<F: LinearAlgebra> Run<'_, F> {
    /// The reduced basis from a monic one.
    pub(super) fn interreduce(mut self, basis: &[Polynomial<F>]) -> Result<Basis<F>, Halt> {
        let sources = self.import(basis)?;
        self.start_over(sources)?;
        Ok(self.finish(Vec::new())?.0)
    }

    /// What is requested of the basis. The leading monomials with the ids `minimal` belong to minimal generators.
    pub(super) fn finish(mut self, mut minimal: Vec<u32>) -> Result<(Basis<F>, Trace), Halt> {
        if let Some(variable) = self.plan.request.dehomogenize {
            self.dehomogenize(variable)?;
        }
        let sources = self.reduce_tails()?;
        minimal.sort_unstable();
        let is_minimal =
            |&place: &usize| minimal.binary_search(&self.store.shapes[sources[place] as usize].lead).is_ok();
        let minimal = (0..sources.len()).filter(is_minimal).collect();
        let mut trace = self.trace.take();
        if let Some(trace) = &mut trace {
            let nonzero =
                |source: u32| self.values[source as usize].iter().map(|value| !self.ring.field().is_zero(value));
            trace.close(sources.iter().map(|&source| (source, nonzero(source).collect())).collect(), self.values.len());
        }
        Ok((Basis { elements: self.export(&sources)?, minimal }, trace.unwrap_or_default()))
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
            let (mut matrix, reduced) = self.reduce(&|builder| builder.add_tails(&stale), Goal::Remainders)?;
            if let Some(trace) = &mut self.trace {
                let lists: Vec<_> = reduced.rows.iter().map(|row| row.columns.clone()).collect();
                let rows = lists.iter().enumerate().map(|(number, list)| (None, number, list.len())).collect();
                let (productive, first) = ((0..stale.len() as u32).collect(), self.values.len() as u32);
                let outputs = Outputs { goal: Goal::Remainders, productive, first, lists, rows };
                trace.record(std::mem::take(&mut matrix.pattern), outputs);
            }
            drop(std::mem::take(&mut matrix.pattern));
            stale.iter().for_each(|&source| self.values[source as usize] = Vec::new());
            let tails = self.intern(&matrix, &Vec::from_iter(reduced.rows.iter().map(|row| &row.columns[..])))?;
            for ((source, mut row), tail) in stale.into_iter().zip(reduced.rows).zip(tails) {
                row.values.reserve_exact(1);
                row.values.insert(0, self.ring.field().one());
                self.values.push(row.values);
                sources.push(self.store.add(self.store.shapes[source as usize].lead, tail));
            }
        }
        self.sort(&mut sources);
        Ok(sources)
    }

    fn export(mut self, sources: &[u32]) -> Result<Vec<Polynomial<F>>, Halt> {
        let wanted = sources.iter().map(|&source| std::mem::take(&mut self.values[source as usize])).collect();
        drop(self.values);
        self.store.export(self.ring, sources, wanted)
    }

    /// The remainders of polynomials modulo monic ones.
    pub(super) fn remainders(
        mut self,
        basis: &[Polynomial<F>],
        polynomials: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>, Halt> {
        // Larger elements are stored first, since their tails tend to contain those of the smaller.
        for source in self.import(basis.iter().rev())?.into_iter().rev() {
            self.basis.push(source, self.store.lead(source)?, 0);
        }
        let mut places: Vec<_> = (0..polynomials.len()).filter(|&place| !polynomials[place].is_zero()).collect();
        let sources = self.import(places.iter().map(|&place| &polynomials[place]))?;
        let (matrix, reduced) = self.reduce_sources(&sources, Goal::Remainders)?;
        let mut nonzero = reduced.rows.iter().map(|row| !row.columns.is_empty());
        places.retain(|_| nonzero.next() == Some(true));
        let supports = self.intern(&matrix, &Vec::from_iter(reduced.rows.iter().map(|row| &row.columns[..])))?;
        let mut sources = Vec::new();
        for (row, mut ids) in reduced.rows.into_iter().zip(supports).filter(|(_, ids)| !ids.is_empty()) {
            sources.push(self.store.add(ids.remove(0), ids));
            self.values.push(row.values);
        }
        let mut remainders = vec![self.ring.zero(); polynomials.len()];
        places.into_iter().zip(self.export(&sources)?).for_each(|(place, remainder)| remainders[place] = remainder);
        Ok(remainders)
    }
}
