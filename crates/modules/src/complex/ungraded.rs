//! Resolutions without a grading, from the graded resolution of the homogenised module.
//!
//! Here arbitrary generators of each kernel could go on for ever. But homogenise a grevlex basis: the new variable is
//! then no zero divisor, so the minimal resolution is no longer than the number of the old ones. Setting it to 1 keeps
//! that exact. Each constant entry then splits off a trivial complex S ← S, which is dropped.
//!
//! That may still be longer than a presentation whose relations are independent, which is then the resolution.

use super::Complex;
use crate::module::moved;
use crate::{Element, Field, FreeModule, Limits, Module, Order, Polynomial, Result, Ring, Vector};
use escalier_control::Collect;
use std::collections::BTreeSet;

/// A matrix as its columns.
type Columns<F> = Vec<Vec<Polynomial<F>>>;

impl<F: Field> Module<F> {
    pub(super) fn ungraded_resolution(&self, length: usize) -> Result<Complex<F>> {
        let relations = self.grevlex_relations()?;
        let basis = relations.groebner_basis()?.elements();
        // The rank of a submodule is the number of positions in which its vectors lead. A basis with no more elements
        // than that has no syzygies, and its own resolution is short enough.
        let leads = basis.iter().filter_map(Vector::leading_monomial);
        let rank = leads.map(|lead| lead.position()).collect::<BTreeSet<_>>().len();
        if basis.len() > rank && relations.generators().iter().filter(|v| !v.is_zero()).count() == rank {
            let pruned = self.minimal_presentation()?;
            if length == 0 || pruned.relations().generators().is_empty() {
                return Ok(Complex::starting(self.base(&[])?, pruned.cover()));
            }
            return pruned.presentation();
        }
        let (ring, (cone, kept)) = (self.ring(), self.homogenized(basis)?);
        let mut target = FreeModule::graded(ring, kept.into_iter().map(|i| self.cover().shifts()[i].clone()))?;
        let (mut shifts, mut maps) = (vec![target.shifts().to_vec()], Vec::<Columns<F>>::new());
        // One more map than was asked for lets the last module shrink too.
        for map in cone.resolution_within(Limits::new().with_length(length.saturating_add(1)))?.maps() {
            let columns = map.columns().iter().map(|v| dehomogenized(v, &target)).try_collect_vec()?;
            maps.push(columns.iter().map(Vector::components).collect());
            target = FreeModule::schreyer(&target, &columns)?;
            shifts.push(target.shifts().to_vec());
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
            let columns = map.into_iter().map(|entries| complex.last().vector(entries)).try_collect_vec()?;
            complex.push(&FreeModule::graded(ring, shifts)?, &columns)?;
        }
        Ok(complex)
    }

    /// The module that a grevlex basis of the relations gives when it is homogenised, pruned, and the positions that
    /// are left. Its last variable is the new one.
    fn homogenized(&self, basis: &[Vector<F>]) -> Result<(Self, Vec<usize>)> {
        let last = self.ring().variables().len();
        let ring = Ring::internal(self.ring().field().clone(), last + 1, Order::grevlex().on(last + 1)?);
        let cover = FreeModule::new(&ring, self.cover().rank())?;
        let homogenize =
            |v: &Vector<F>| Ok(Vector::from_flat(&cover, moved(v, &cover, |i| i)?.flat().homogenize(last)?));
        self.pruned(&cover, basis.iter().map(homogenize).try_collect_vec()?)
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

/// The vector of `target` that is left when the variable beyond those of its ring is set to 1.
fn dehomogenized<F: Field>(vector: &Vector<F>, target: &FreeModule<F>) -> Result<Vector<F>> {
    let affine = vector.flat().dehomogenize(target.ring().variables().len())?;
    target.gather(affine.terms().map(|(c, m)| (c.clone(), m.clone())))
}
