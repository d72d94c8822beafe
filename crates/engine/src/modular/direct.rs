//! Results that come from a monic basis by linear algebra alone, and are computed afresh modulo each prime.
//!
//! The basis keeps its leading monomials, so its image is a basis too.

use super::images::{self, Image, Source, modulo, next_image, ring_modulo};
use crate::checkpoint::{Fingerprint, Residues};
use crate::routes::Change;
use crate::{Basis, Context, Polynomial, PrimeField, Rationals, Result, Ring, f4, fglm};
use escalier_arith::lift::Primes;

type Polynomials<F> = Vec<Polynomial<F>>;

/// The basis in the target order, by FGLM.
pub(super) fn convert(
    change: &Change<Rationals>,
    primes: &mut Primes,
    context: &Context,
) -> Result<Polynomials<Rationals>> {
    let Change { ring, basis, staircase, target, .. } = *change;
    let work: Work = &|ring, basis, target| fglm::convert(ring, basis, staircase, target, context);
    let source = Direct { name: "change of order", ring, inputs: basis, target, work };
    Ok(images::lift(target, &source, primes, context)?.elements)
}

/// The normal forms of some polynomials.
pub(super) fn normal_forms(
    ring: &Ring<Rationals>,
    basis: &[Polynomial<Rationals>],
    polynomials: &[Polynomial<Rationals>],
    context: &Context,
) -> Result<Polynomials<Rationals>> {
    let work: Work = &|ring, all, _| f4::normal_forms(ring, &all[..basis.len()], &all[basis.len()..], context);
    let (name, inputs) = (&format!("normal forms modulo {} elements", basis.len()), &[basis, polynomials].concat());
    let source = Direct { name, ring, inputs, target: ring, work };
    Ok(images::lift(ring, &source, &mut Primes::new(!context.control.seed()), context)?.elements)
}

/// From the images of a ring, of the inputs and of the target ring to the image of the result.
type Work<'a> = &'a (dyn Fn(&Ring<PrimeField>, &[Polynomial<PrimeField>], &Ring<PrimeField>) -> Found + Sync);
type Found = Result<Polynomials<PrimeField>>;

struct Direct<'a> {
    name: &'a str,
    ring: &'a Ring<Rationals>,
    inputs: &'a [Polynomial<Rationals>],
    target: &'a Ring<Rationals>,
    work: Work<'a>,
}

impl Direct<'_> {
    fn image(&self, ring: &Ring<PrimeField>, inputs: &[Polynomial<PrimeField>]) -> Result<Image> {
        let target = ring_modulo(self.target, *ring.field());
        let elements = (self.work)(ring, inputs, &target)?;
        Ok(Image { ring: target, basis: Basis { elements, minimal: Vec::new() } })
    }
}

impl Source for Direct<'_> {
    type Recording = ();

    fn describe(&self, print: &mut Fingerprint) {
        print.bytes(self.name.as_bytes()).ring(self.ring).polynomials(self.inputs).ring(self.target);
    }

    fn learn(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<(Image, ())> {
        Ok((self.compute(primes)?, ()))
    }

    fn compute(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<Image> {
        let (ring, inputs) = next_image(self.ring, self.inputs, primes)?;
        self.image(&ring, &inputs)
    }

    fn repeats_in_full(&self, (): &()) -> bool {
        true
    }

    fn repeat(&self, first: &Image, (): &(), fields: [PrimeField; 8], _full: bool) -> Result<Residues> {
        let mut images = Vec::new();
        for field in fields {
            let ring = ring_modulo(self.ring, field);
            let Some(inputs) = modulo(&ring, self.inputs) else { continue };
            let image = self.image(&ring, &inputs)?;
            if image.has_shape_of(first) {
                images.push((field, image.residues()));
            }
        }
        Ok(images)
    }
}
