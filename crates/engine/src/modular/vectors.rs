//! Vectors over Q from any computation modulo primes. Each vector is passed to `images` as the coefficients of a
//! polynomial in one variable, so unlucky primes are detected in the same way as for bases.

use super::images::{self, Image, Source, out_of_primes, ring_modulo};
use crate::checkpoint::{Fingerprint, Residues};
use crate::{Basis, Context};
use crate::{Field, Monomial, Polynomial, PrimeField, Rational, Rationals, Result, Ring};
use escalier_arith::Residue;
use escalier_control::{Collect, parallel};

/// The length of a vector from which each prime is worth a thread.
const PARALLEL_LENGTH: u64 = 64;

/// Some vectors modulo a prime, or `None` if the prime cannot be used.
pub(crate) type Reduction<'a> = &'a (dyn Fn(PrimeField) -> Result<Option<Vec<Vec<Residue>>>> + Sync);

/// Adds all that the vectors depend on to the fingerprint under which a checkpoint saves their images.
pub(crate) type Description<'a> = &'a (dyn Fn(&mut Fingerprint) + Sync);

/// The vectors that have these images at almost all primes, without their trailing zeros. If one prime gives an empty
/// list of vectors, that may be accepted without confirmation.
pub(crate) fn lift_vectors(
    reduction: Reduction,
    description: Description,
    primes: &mut dyn Iterator<Item = PrimeField>,
    context: &Context,
) -> Result<Vec<Vec<Rational>>> {
    let source = Vectors { ring: Ring::new(Rationals, ["t"])?, reduction, description };
    Ok(images::lift(&source.ring, &source, primes, context)?.elements.iter().map(dense).collect())
}

/// The coefficients of a polynomial in one variable, from the constant term up.
pub(crate) fn dense<F: Field>(f: &Polynomial<F>) -> Vec<F::Element> {
    let mut vector = vec![f.ring().field().zero(); f.degree().map_or(0, |degree| degree as usize + 1)];
    f.terms().for_each(|(c, monomial)| vector[monomial.degree() as usize] = c.clone());
    vector
}

struct Vectors<'a> {
    ring: Ring<Rationals>,
    reduction: Reduction<'a>,
    description: Description<'a>,
}

impl Vectors<'_> {
    fn image(&self, field: PrimeField) -> Result<Option<Image>> {
        let Some(vectors) = (self.reduction)(field)? else { return Ok(None) };
        let ring = ring_modulo(&self.ring, field);
        let sparse = |vector: Vec<Residue>| {
            let terms = vector.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c));
            let terms = terms.map(|(k, c)| Ok((Monomial::new([k as u32])?, c)));
            let (monomials, coefficients) = terms.collect::<Result<_>>()?;
            Ok(Polynomial::from_sorted(&ring, monomials, coefficients))
        };
        let elements = vectors.into_iter().map(sparse).try_collect_vec()?;
        Ok(Some(Image { ring, basis: Basis { elements, minimal: Vec::new() } }))
    }
}

impl Source for Vectors<'_> {
    type Recording = ();

    fn describe(&self, print: &mut Fingerprint) {
        (self.description)(print);
    }

    fn learn(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<(Image, ())> {
        Ok((self.compute(primes)?, ()))
    }

    fn compute(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<Image> {
        primes.filter_map(|field| self.image(field).transpose()).next().ok_or_else(out_of_primes)?
    }

    fn repeats_in_full(&self, (): &()) -> bool {
        true
    }

    fn repeat(&self, first: &Image, (): &(), fields: [PrimeField; 8], _full: bool) -> Result<Residues> {
        let residues = |field| -> Result<_> {
            let image = self.image(field)?.filter(|image| image.has_shape_of(first));
            Ok(image.map(|image| (field, image.residues())))
        };
        let images = parallel::try_map(8, self.threads(first, &()) > 1, |lane| residues(fields[lane]));
        images.map(|images| images.into_iter().flatten().collect())
    }

    fn trusts_empty(&self) -> bool {
        true
    }

    fn threads(&self, first: &Image, (): &()) -> usize {
        if first.basis.elements.iter().any(|f| f.degree() >= Some(PARALLEL_LENGTH)) { 8 } else { 1 }
    }
}
