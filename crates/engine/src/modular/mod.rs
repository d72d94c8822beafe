//! Bases over Q from their images modulo primes (Arnold 2003).
//!
//! One prime gives the shape of the basis and a trace, further primes give its coefficients eight at a time, and
//! fresh ones confirm the result by a run of their own. A prime that disagrees is dropped, and when the others keep
//! disagreeing with the first, everything starts again. `certify` turns the confirmation into a proof.

mod certify;
#[cfg(test)]
mod checkpoint_tests;
mod images;
mod leads;
pub(super) mod points;
#[cfg(test)]
mod tests;
mod traced;
mod vectors;

pub(crate) use images::{modulo, ring_modulo};
pub(crate) use vectors::lift_vectors;

use crate::checkpoint::{Fingerprint, Residues};
use crate::routes::{Change, Ground};
use crate::{Basis, Context, Request, f4, fglm};
use crate::{Polynomial, PrimeField, Result, Ring};
use escalier_arith::Rationals;
use escalier_arith::lift::Primes;
use images::{Image, Source, next_image};

/// Up to this many matrix entries, fractions are cheaper than primes.
const TINY: usize = 400;

impl Ground for Rationals {
    fn f4(
        ring: &Ring<Self>,
        generators: &[Polynomial<Self>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<Self>> {
        if let Some(basis) = f4::attempt(ring, generators, request, context, TINY)? {
            return Ok(basis);
        }
        if context.options.certify {
            return certify::basis(ring, generators, request, context);
        }
        let basis = if request.leads_suffice { leads::basis } else { traced::basis };
        basis(ring, generators, request, context, &mut Primes::new(context.control.seed()))
    }

    fn attempt(
        ring: &Ring<Self>,
        generators: &[Polynomial<Self>],
        request: &Request,
        context: &Context,
        budget: usize,
    ) -> Result<Option<Basis<Self>>> {
        if let Some(basis) = f4::attempt(ring, generators, request, context, TINY)? {
            return Ok(Some(basis));
        }
        let (small, images) = next_image(ring, generators, &mut Primes::new(context.control.seed()))?;
        let easy = f4::attempt(&small, &images, request, context, budget)?.is_some();
        easy.then(|| Self::f4(ring, generators, request, context)).transpose()
    }

    fn fglm(change: &Change<Self>, context: &Context) -> Result<Vec<Polynomial<Self>>> {
        let mut primes = Primes::new(!context.control.seed());
        loop {
            let basis = images::lift(change.target, &Conversion { change, context }, &mut primes, context)?.elements;
            if !context.options.certify || certify::spans_at_least(change.target, &basis, change.generators, context)? {
                return Ok(basis);
            }
        }
    }
}

/// FGLM modulo each prime. The basis keeps its leading monomials, so its image is the basis of the image.
struct Conversion<'a> {
    change: &'a Change<'a, Rationals>,
    context: &'a Context,
}

impl Conversion<'_> {
    fn convert(&self, ring: &Ring<PrimeField>, basis: &[Polynomial<PrimeField>]) -> Result<Image> {
        let target = ring_modulo(self.change.target, *ring.field());
        let elements = fglm::convert(ring, basis, self.change.staircase, &target, self.context)?;
        Ok(Image { ring: target, basis: Basis { elements, minimal: Vec::new() } })
    }
}

impl Source for Conversion<'_> {
    type Recording = ();

    fn describe(&self, print: &mut Fingerprint) {
        print.bytes(b"change of order").ring(self.change.ring).polynomials(self.change.basis).ring(self.change.target);
    }

    fn learn(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<(Image, ())> {
        Ok((self.compute(primes)?, ()))
    }

    fn compute(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<Image> {
        let (ring, basis) = next_image(self.change.ring, self.change.basis, primes)?;
        self.convert(&ring, &basis)
    }

    fn repeats_in_full(&self, (): &()) -> bool {
        true
    }

    fn repeat(&self, first: &Image, (): &(), fields: [PrimeField; 8]) -> Result<Residues> {
        let mut images = Vec::new();
        for field in fields {
            let ring = ring_modulo(self.change.ring, field);
            let Some(basis) = modulo(&ring, self.change.basis) else { continue };
            let image = self.convert(&ring, &basis)?;
            if image.has_shape_of(first) {
                images.push((field, image.residues()));
            }
        }
        Ok(images)
    }
}
