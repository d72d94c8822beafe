//! The way from polynomials over some field into a run, which knows no field, and the way back.

use super::coefficients::Lists;
use super::finish::Finished;
use super::packing::Packing;
use super::plan::{Halt, Plan};
use super::run::Run;
use super::store::Store;
use super::trace::Trace;
use crate::Basis;
use escalier_control::parallel;
use escalier_linalg::LinearAlgebra;
use escalier_poly::{Census, Polynomial, Ring, map_each};

/// The supports and the coefficients of the polynomials that a run works on.
pub(super) struct Storage<'a, F: LinearAlgebra> {
    pub(super) ring: &'a Ring<F>,
    pub(super) plan: &'a Plan<'a>,
    store: Store<'a>,
    lists: Lists<'a, F>,
}

impl<'a, F: LinearAlgebra> Storage<'a, F> {
    pub(super) fn new(ring: &'a Ring<F>, plan: &'a Plan<'a>, packing: Packing<'a>) -> Self {
        Self { ring, plan, store: Store::new(packing), lists: Lists::new(ring.field()) }
    }

    /// Stores polynomials that are not zero, and returns their sources.
    pub(super) fn import(&mut self, polynomials: Vec<&Polynomial<F>>) -> Result<Vec<u32>, Halt> {
        let (census, first) = (Census::new(polynomials.iter().copied()), self.store.count());
        let ids = self.store.intern_monomials(&census.monomials, &self.plan.context.control)?;
        let split = |k, f: &Polynomial<F>| {
            let mut tail = census.look_up(k, &ids);
            (tail.remove(0), tail, f.coefficients().to_vec())
        };
        for (lead, tail, values) in map_each(polynomials.iter().copied(), split) {
            self.store.add(lead, tail);
            self.lists.kept.push(values);
        }
        Ok((first..self.store.count()).collect())
    }

    /// A run on what has been imported.
    pub(super) fn run(&mut self) -> Run<'_, 'a> {
        Run::new(self.plan, &mut self.store, &mut self.lists)
    }

    /// The polynomials with these sources. They share one table of monomials.
    pub(super) fn export(mut self, sources: &[u32]) -> Result<Vec<Polynomial<F>>, Halt> {
        let take = |&source: &u32| (source, std::mem::take(&mut self.lists.kept[source as usize]));
        let wanted: Vec<_> = sources.iter().map(take).collect();
        drop(self.lists);
        let (table, renamed) = self.store.table_of(sources)?;
        let (field, terms) = (self.ring.field(), wanted.iter().map(|(_, values)| values.len()).sum());
        Ok(parallel::map_into(wanted, parallel::pays(terms, 1 << 14), |(source, mut values)| {
            let ids = self.store.support(source).map(|id| renamed[id as usize]);
            // Unlike a search that stops at the first zero, a count runs in vector lanes.
            if values.iter().filter(|value| field.is_zero(value)).count() == 0 {
                return Polynomial::from_table(self.ring, table.clone(), ids.collect(), values);
            }
            let ids = ids.zip(&values).filter(|(_, value)| !field.is_zero(value)).map(|(id, _)| id).collect();
            values.retain(|value| !field.is_zero(value));
            values.shrink_to_fit();
            Polynomial::from_table(self.ring, table.clone(), ids, values)
        }))
    }

    /// The basis that a run has found, and its trace.
    pub(super) fn into_basis(self, finished: Finished) -> Result<(Basis<F>, Trace), Halt> {
        let Finished { sources, minimal, trace } = finished;
        Ok((Basis { elements: self.export(&sources)?, minimal }, trace))
    }
}
