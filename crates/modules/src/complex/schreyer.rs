//! Resolutions without a grading, by Schreyer's proof of the syzygy theorem (Eisenbud, Corollary 15.11).
//!
//! Here arbitrary generators of each kernel could go on for ever. But sort a Gröbner basis so that its leading
//! monomials decrease lexicographically: then the leading monomials of its syzygies lack one more variable, so the
//! resolution ends. Each constant entry then splits off a trivial complex S ← S, which is dropped.

use super::Complex;
use crate::{Field, FreeModule, Module, Polynomial, Result, Vector};
use std::cmp::Reverse;

/// A matrix as its columns.
type Columns<F> = Vec<Vec<Polynomial<F>>>;

impl<F: Field> Module<F> {
    pub(super) fn schreyer_resolution(&self, length: usize) -> Result<Complex<F>> {
        let (ring, mut target) = (self.ring(), self.cover().clone());
        let mut shifts = vec![target.shifts().to_vec()];
        let mut maps: Vec<Columns<F>> = Vec::new();
        let mut basis = self.relations().groebner_basis()?.elements().to_vec();
        // One more map than was asked for lets the last module shrink too.
        while !basis.is_empty() && maps.len() <= length {
            basis.sort_by_cached_key(|v| Reverse(v.leading_monomial().map(|m| m.exponents(ring.variables().len()))));
            maps.push(basis.iter().map(Vector::components).collect());
            shifts.push(FreeModule::schreyer(&target, &basis)?.shifts().to_vec());
            if maps.len() <= length {
                let kernel = self.span(&target, basis)?.kernel_modulo(&[], None)?;
                (target, basis) = (kernel.parent().clone(), kernel.generators().to_vec());
            }
        }
        for i in 0..maps.len() {
            while let Some((row, column)) = self.cancel_unit(&mut maps[i])? {
                shifts[i].remove(row);
                shifts[i + 1].remove(column);
                if i > 0 {
                    maps[i - 1].remove(row);
                }
                for entries in maps.get_mut(i + 1).into_iter().flatten() {
                    entries.remove(column);
                }
            }
        }
        let mut complex = Complex::starting(self.base(&[])?, &FreeModule::graded(ring, shifts.remove(0))?);
        for (map, shifts) in maps.into_iter().zip(shifts).take(length).take_while(|(map, _)| !map.is_empty()) {
            let columns = map.into_iter().map(|entries| complex.last().vector(entries)).collect::<Result<Vec<_>>>()?;
            complex.push(&FreeModule::graded(ring, shifts)?, &columns)?;
        }
        Ok(complex)
    }

    /// Clears the row of a constant entry with its column, drops both, and tells which they were.
    fn cancel_unit(&self, map: &mut Columns<F>) -> Result<Option<(usize, usize)>> {
        let unit = |entries: &[Polynomial<F>]| entries.iter().position(|f| f.degree() == Some(0));
        let Some((row, column)) = map.iter().enumerate().find_map(|(j, entries)| Some((unit(entries)?, j))) else {
            return Ok(None);
        };
        let mut pivot = map.remove(column);
        let inverse = self.ring().field().inv(&pivot.remove(row).coefficients()[0]).expect("a coefficient is not zero");
        for entries in map {
            self.relations().control().check()?;
            let factor = entries.remove(row).scale(&inverse);
            if !factor.is_zero() {
                for (entry, f) in entries.iter_mut().zip(&pivot) {
                    *entry = (&*entry - &factor * f)?;
                }
            }
        }
        Ok(Some((row, column)))
    }
}
