//! Minimal resolutions with their maps, over any field.
//!
//! Over Q the frame is filled and cancelled modulo random primes. All but finitely many make the same choices as
//! fractions would, so their coefficients are the images of one resolution, which does not depend on the seed.

use super::filling::Filling;
use super::minimal::{Minimal, Shape};
use super::packing::Plain;
use super::{Coefficients, Frame, restored};
use crate::{Element, Field, FreeModule, Limits, MonomialTable, Polynomial, PrimeField, Rational, Result};
use crate::{Submodule, TermOrder, Vector};
use escalier_arith::lift::{Lifter, Primes, residues};
use escalier_arith::{DynElement, DynField, FieldKind, Residue};
use escalier_control::parallel;

/// The source of a map, and its columns.
pub(crate) type Map<F> = (FreeModule<F>, Vec<Vector<F>>);

/// The maps of the minimal resolution of the quotient by a span in which no vector has a constant entry.
///
/// `basis` is the span's reduced basis, up to the limit on the degree. The first map goes to `cover`, which is the
/// span's free module, ordered term over position by any order of the ring.
pub(crate) fn maps<F: Field>(
    span: &Submodule<F>,
    basis: &[Vector<F>],
    cover: &FreeModule<F>,
    limits: Limits,
) -> Result<Vec<Map<F>>> {
    let (ring, field) = (cover.ring(), cover.ring().field());
    let (frame, coefficients) = Frame::new(span, basis, &vec![true; ring.variables().len()], limits)?;
    let (shape, values) = frame.minimal(&DynField::of(field), coefficients, ring.term_order(), span.is_certified())?;
    let (mut maps, mut values, mut target) = (Vec::new(), values.into_iter(), cover.clone());
    for (shifts, parts) in shape.maps {
        let mut columns = vec![target.zero(); shifts.len()];
        for part in parts {
            span.control().check()?;
            let table = MonomialTable::new(part.monomials);
            for ((number, ids), values) in part.supports.into_iter().zip(values.by_ref()) {
                let values = values.into_iter().map(|a| field.restore(a)).collect();
                let flat = Polynomial::from_table(Vector::flat_ring(&target), table.clone(), ids.into(), values);
                columns[number as usize] = Vector::from_flat(&target, flat);
            }
        }
        target = FreeModule::graded(ring, shifts)?;
        maps.push((target.clone(), columns));
    }
    Ok(maps)
}

/// The images of one shape, and whether they determine its coefficients.
struct Candidate {
    shape: Shape,
    lifter: Lifter,
    is_lifted: bool,
}

impl Frame {
    /// Small primes have vector kernels, and Q is lifted from those unless it is to be certified. Any field can go
    /// entry by entry.
    fn minimal(
        &self,
        field: &DynField,
        coefficients: Coefficients,
        order: &TermOrder,
        certify: bool,
    ) -> Result<Minimal<DynElement>> {
        fn erased<K: Field>(field: &K, (shape, rows): Minimal<K::Element>) -> Minimal<DynElement> {
            (shape, rows.into_iter().map(|row| row.into_iter().map(|a| field.erase(a)).collect()).collect())
        }
        let found = match field.kind() {
            FieldKind::SmallPrime(field) => {
                return Ok(erased(&field, self.minimal_modulo(&field, &restored(&field, coefficients), order)?));
            }
            FieldKind::Rationals(field) if !certify => {
                self.lifted(&restored(&field, coefficients.clone()), order)?.map(|found| erased(&field, found))
            }
            FieldKind::Rationals(_)
            | FieldKind::WordPrime(_)
            | FieldKind::WidePrime(_)
            | FieldKind::LargePrime(_)
            | FieldKind::Extension(_)
            | FieldKind::Functions(_) => None,
        };
        found.map_or_else(|| Filling { frame: self, field, packing: Plain }.minimal(&coefficients, order), Ok)
    }

    fn minimal_modulo(
        &self,
        field: &PrimeField,
        coefficients: &[Vec<Residue>],
        order: &TermOrder,
    ) -> Result<Minimal<Residue>> {
        match self.bits() {
            Some(packing) => Filling { frame: self, field, packing }.minimal(coefficients, order),
            None => Filling { frame: self, field, packing: Plain }.minimal(coefficients, order),
        }
    }

    /// The resolution over Q, confirmed at a prime that had no part in it, or nothing if the primes run out.
    ///
    /// An unlucky prime gives another shape, and stays alone with it.
    fn lifted(&self, coefficients: &[Vec<Rational>], order: &TermOrder) -> Result<Option<Minimal<Rational>>> {
        let (mut primes, mut candidates, mut count) = (Primes::new(self.control.seed()), Vec::<Candidate>::new(), 0);
        loop {
            // Rounds grow, so that threads share the primes and few images are computed in vain.
            let round = Vec::from_iter(primes.by_ref().take((count / 8).clamp(1, parallel::thread_count())));
            if round.is_empty() {
                return Ok(None);
            }
            count += round.len();
            let image = |k: usize| {
                self.control.check()?;
                let images: Option<Vec<_>> = coefficients.iter().map(|row| residues(row, round[k])).collect();
                images.map(|images| self.minimal_modulo(&round[k], &images, order)).transpose()
            };
            for (image, &field) in parallel::try_map(round.len(), round.len() > 1, image)?.into_iter().zip(&round) {
                let Some((shape, values)) = image else { continue };
                let place = candidates.iter().position(|candidate| candidate.shape == shape);
                let fresh = || Lifter::new(values.iter().map(Vec::len).collect());
                let mut lifter = match place.map(|place| candidates.swap_remove(place)) {
                    Some(Candidate { lifter, is_lifted: true, .. }) => {
                        let lifts = lifter.finish();
                        if lifts.iter().zip(&values).all(|(lift, row)| residues(lift, field).as_ref() == Some(row)) {
                            return Ok(Some((shape, lifts)));
                        }
                        fresh()
                    }
                    Some(candidate) => candidate.lifter,
                    None => fresh(),
                };
                lifter.push(field, values);
                candidates.push(Candidate { is_lifted: lifter.advance(&self.control)?, shape, lifter });
            }
        }
    }
}
