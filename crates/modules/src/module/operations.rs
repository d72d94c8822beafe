//! New modules from old ones, and the ideals of a module (Eisenbud 1995, §15.10 and §20.2).

use super::{Module, basis, moved};
use crate::{Element, Error, ErrorKind, Field, FreeModule, Ideal, Matrix, Monomial, Polynomial, Result, Vector};
use escalier_control::Collect;
use std::collections::BTreeSet;

/// The most monomials of one degree that a truncation will meet.
const MAX_MONOMIALS: usize = 1 << 20;

impl<F: Field> Module<F> {
    /// The direct sum. The generators of this module come first.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`], or [`ErrorKind::Limit`] if the rank is too great.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        self.sum_of(&[self, other])
    }

    /// The tensor product. If `other` has n generators, eᵢ ⊗ fⱼ is generator i·n + j.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`], [`ErrorKind::Limit`] if the rank is too great, or if a degree overflows.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        let (ours, theirs) = (self.cover().shifts(), other.cover().shifts());
        let (m, n) = (ours.len(), theirs.len());
        // This refuses a rank that is too great before its degrees are listed.
        FreeModule::new(self.ring(), m.saturating_mul(n))?;
        let shifts = ours.iter().flat_map(|a| theirs.iter().map(move |b| combined(a, b, i64::checked_add)));
        let cover = FreeModule::graded(self.ring(), shifts.try_collect_vec()?)?;
        let mut relations = Vec::new();
        for relation in self.relations().generators() {
            self.relations().control().check()?;
            relations.extend((0..n).map(|j| moved(relation, &cover, |i| i * n + j)));
        }
        for relation in other.relations().generators() {
            self.relations().control().check()?;
            relations.extend((0..m).map(|i| moved(relation, &cover, |j| i * n + j)));
        }
        self.derived(&cover, relations.into_iter().try_collect_vec()?)
    }

    /// The module M(d), whose part of degree e is that of degree d + e in M.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `degree` has an entry for each row of the grading, or if a degree overflows.
    pub fn twist(&self, degree: &[i64]) -> Result<Self> {
        self.check_degree(degree)?;
        let shifts = self.cover().shifts().iter().map(|shift| combined(shift, degree, i64::checked_sub));
        let cover = FreeModule::graded(self.ring(), shifts.try_collect_vec()?)?;
        self.derived(&cover, cover.adopt_all(self.relations().generators())?)
    }

    /// The submodule of the parts whose degree is at least `degree` in every entry.
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`], [`ErrorKind::NotPositive`] if the grading has a negative entry,
    /// [`ErrorKind::Invalid`] unless `degree` has an entry for each row of the grading, [`ErrorKind::Limit`] beyond
    /// 2²⁰ monomials of one degree, or if the control stops the run.
    pub fn truncation(&self, degree: &[i64]) -> Result<Self> {
        self.check_degree(degree)?;
        let relations = self.relations().graded()?;
        let (cover, rows) = (self.cover(), self.ring().grading().rows());
        if rows.iter().flatten().any(|&entry| entry < 0) {
            return Err(Error::new(ErrorKind::NotPositive, "a truncation needs a grading with no negative entry"));
        }
        // Standard monomials span the module. Each is raised in the first row that falls short, until none does.
        let leads: Vec<_> = relations.groebner_basis()?.leading_monomials().collect();
        let mut level: BTreeSet<_> = (0..cover.rank() as u32).map(|i| Monomial::one().at(i)).collect();
        let mut generators = Vec::new();
        while !level.is_empty() {
            for monomial in std::mem::take(&mut level).into_iter().filter(|m| !leads.iter().any(|l| l.divides(m))) {
                self.relations().control().check()?;
                let reached = Vector::flat_ring(cover).degree_of(&monomial)?;
                let Some(row) = (0..rows.len()).find(|&row| reached[row] < degree[row]) else {
                    generators.push(cover.sum_of_terms([(self.ring().field().one(), monomial)])?);
                    continue;
                };
                for (variable, _) in rows[row].iter().enumerate().filter(|&(_, &weight)| weight > 0) {
                    level.insert(monomial.mul(&Monomial::from_powers([(variable, 1)])?)?);
                }
                if level.len() > MAX_MONOMIALS {
                    let message = format!("the truncation meets more monomials than the limit of {MAX_MONOMIALS}");
                    return Err(Error::new(ErrorKind::Limit, message));
                }
            }
        }
        Ok(self.subquotient(cover, &generators, relations.generators())?.0)
    }

    /// The ideal of the polynomials that kill every element.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn annihilator(&self) -> Result<Ideal<F>> {
        if self.cover().rank() == 0 {
            return self.ideal(vec![self.ring().one()]);
        }
        self.relations().ideal_quotient(&self.span(self.cover(), basis(self.cover())?)?)
    }

    /// The Fitting ideal of an index j: with n generators, that of the minors of size n − j of the relations.
    /// It does not depend on the presentation, and vanishes where the module needs more than j generators.
    ///
    /// # Errors
    /// As [`Matrix::minors`], or if the control stops the run.
    pub fn fitting_ideal(&self, index: usize) -> Result<Ideal<F>> {
        let module = self.minimal_presentation()?;
        let rank = module.cover().rank();
        if index >= rank {
            return self.ideal(vec![self.ring().one()]);
        }
        // Minors heed the control of the matrix's ring.
        let target = FreeModule::new(&self.ring().with_control(self.relations().control().clone()), rank)?;
        let columns = target.adopt_all(module.relations().generators())?;
        let minors = Matrix::from_columns(&target, columns)?.minors(rank - index)?;
        self.ideal(minors.into_iter().filter(|minor| !minor.is_zero()).collect())
    }

    /// The direct sum of `count` copies.
    pub(super) fn copies(&self, count: usize) -> Result<Self> {
        self.sum_of(&vec![self; count])
    }

    fn sum_of(&self, summands: &[&Self]) -> Result<Self> {
        let cover = FreeModule::graded(self.ring(), summands.iter().flat_map(|m| m.cover().shifts().to_vec()))?;
        let (mut relations, mut start) = (Vec::new(), 0);
        for summand in summands {
            for relation in summand.relations().generators() {
                relations.push(moved(relation, &cover, |i| start + i)?);
            }
            start += summand.cover().rank();
        }
        self.derived(&cover, relations)
    }

    fn ideal(&self, generators: Vec<Polynomial<F>>) -> Result<Ideal<F>> {
        let ideal = Ideal::new(self.ring(), generators)?;
        Ok(ideal.with_control(self.relations().control().clone()).with_options(self.relations().options()))
    }

    pub(crate) fn check_degree(&self, degree: &[i64]) -> Result<()> {
        match (self.ring().grading().rank(), degree.len()) {
            (rows, given) if rows == given => Ok(()),
            (rows, given) => {
                Err(Error::new(ErrorKind::Invalid, format!("expected a degree of length {rows}, not {given}")))
            }
        }
    }
}

/// Generators of I·F, where `base` is S/I.
pub(crate) fn multiples<F: Field>(free: &FreeModule<F>, base: &Module<F>) -> Result<Vec<Vector<F>>> {
    free.adopt_all(Module::free(free).tensor(base)?.relations().generators())
}

/// An operation on two degrees, entry by entry.
pub(crate) fn combined(a: &[i64], b: &[i64], operation: fn(i64, i64) -> Option<i64>) -> Result<Vec<i64>> {
    let degree: Option<_> = a.iter().zip(b).map(|(&a, &b)| operation(a, b)).collect();
    degree.ok_or_else(|| Error::new(ErrorKind::Overflow, "a degree does not fit in 64 bits"))
}
