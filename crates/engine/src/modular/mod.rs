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
mod vectors;

pub(crate) use images::{Residues, modulo, ring_modulo};
pub(crate) use vectors::lift_vectors;

use crate::checkpoint::Fingerprint;
use crate::routes::{Change, Ground};
use crate::{Basis, Context, Request, f4, fglm};
use crate::{Polynomial, PrimeField, Result, Ring};
use escalier_arith::Rationals;
use escalier_arith::lift::Primes;
use escalier_control::parallel;
use escalier_linalg::sparse::{Lanes, Moduli};
use images::{Image, Source, next_image};
use std::array::from_fn;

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
        let basis = if request.leads_suffice { leads::basis } else { basis };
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

fn basis(
    ring: &Ring<Rationals>,
    generators: &[Polynomial<Rationals>],
    request: &Request,
    context: &Context,
    primes: &mut dyn Iterator<Item = PrimeField>,
) -> Result<Basis<Rationals>> {
    images::lift(ring, &Traced { ring, generators, request, context }, primes, context)
}

/// F4 as a source of images: the first prime records a trace, and the others replay it.
struct Traced<'a> {
    ring: &'a Ring<Rationals>,
    generators: &'a [Polynomial<Rationals>],
    request: &'a Request<'a>,
    context: &'a Context,
}

impl Source for Traced<'_> {
    type Recording = f4::Trace;

    fn describe(&self, print: &mut Fingerprint) {
        self.request.describe(print.bytes(b"basis").ring(self.ring).polynomials(self.generators));
    }

    fn learn(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<(Image, f4::Trace)> {
        let (ring, generators) = next_image(self.ring, self.generators, primes)?;
        let (basis, trace) = f4::learn(&ring, &generators, self.request, self.context)?;
        Ok((Image { ring, basis }, trace))
    }

    fn compute(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<Image> {
        let (ring, generators) = next_image(self.ring, self.generators, primes)?;
        Ok(Image { basis: f4::basis(&ring, &generators, self.request, self.context)?, ring })
    }

    fn repeats_in_full(&self, trace: &f4::Trace) -> bool {
        trace.is_whole()
    }

    fn threads(&self, _: &Image, trace: &f4::Trace) -> usize {
        trace.threads()
    }

    fn repeat(&self, _: &Image, trace: &f4::Trace, fields: [PrimeField; 8]) -> Result<images::Residues> {
        let interleave = |f: &Polynomial<Rationals>| {
            let lanes = fields.map(|field| escalier_arith::lift::residues(f.coefficients(), field));
            let lanes: Vec<_> = lanes.into_iter().collect::<Option<_>>()?;
            Some((0..f.len()).map(|term| Lanes::new(from_fn(|lane| lanes[lane][term]))).collect())
        };
        let Some(values) = self.generators.iter().map(interleave).collect() else { return Ok(Vec::new()) };
        let Some(rows) = trace.replay(&Moduli::new(fields), values, self.context)? else { return Ok(Vec::new()) };
        let threads = parallel::pays(rows.iter().map(Vec::len).sum(), 1 << 11);
        let lanes = |row: Vec<Lanes>| -> [_; 8] { from_fn(|lane| row.iter().map(|value| value.lane(lane)).collect()) };
        let mut images: Vec<_> = fields.map(|field| (field, Vec::with_capacity(rows.len()))).into();
        for lanes in parallel::map_into(rows, threads, lanes) {
            images.iter_mut().zip(lanes).for_each(|(image, row)| image.1.push(row));
        }
        Ok(images)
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

    fn repeat(&self, first: &Image, (): &(), fields: [PrimeField; 8]) -> Result<images::Residues> {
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
