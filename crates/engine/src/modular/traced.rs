//! A basis over Q from F4 modulo primes, with one trace for all of them.

use super::images::{self, Image, Source, next_image};
use crate::checkpoint::{Fingerprint, Residues};
use crate::{Basis, Context, Polynomial, PrimeField, Rationals, Request, Result, Ring, f4};
use escalier_control::parallel;
use escalier_linalg::sparse::{Lanes, Moduli};
use std::array::from_fn;
use std::sync::{Mutex, PoisonError};

pub(super) fn basis(
    ring: &Ring<Rationals>,
    generators: &[Polynomial<Rationals>],
    request: &Request,
    context: &Context,
    primes: &mut dyn Iterator<Item = PrimeField>,
) -> Result<Basis<Rationals>> {
    images::lift(ring, &Traced { ring, generators, request, context, first: Mutex::default() }, primes, context)
}

/// As [`basis`] without a checkpoint, but gives up if the matrices at the first prime have more than `budget` entries.
pub(super) fn attempt(
    ring: &Ring<Rationals>,
    generators: &[Polynomial<Rationals>],
    request: &Request,
    context: &Context,
    primes: &mut dyn Iterator<Item = PrimeField>,
    budget: usize,
) -> Result<Option<Basis<Rationals>>> {
    let (small, images) = next_image(ring, generators, primes)?;
    let Some((basis, trace)) = f4::learn_within(&small, &images, request, context, budget)? else { return Ok(None) };
    let first = Mutex::new(Some((Image { ring: small, basis }, trace)));
    images::lift(ring, &Traced { ring, generators, request, context, first }, primes, context).map(Some)
}

/// F4 as a source of images: the first prime records a trace, and the others replay it.
pub(super) struct Traced<'a> {
    ring: &'a Ring<Rationals>,
    generators: &'a [Polynomial<Rationals>],
    request: &'a Request<'a>,
    context: &'a Context,
    /// The run at the first prime, if it has been done already.
    first: Mutex<Option<(Image, f4::Trace)>>,
}

impl Source for Traced<'_> {
    type Recording = f4::Trace;

    fn describe(&self, print: &mut Fingerprint) {
        self.request.describe(print.bytes(b"basis").ring(self.ring).polynomials(self.generators));
    }

    fn learn(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<(Image, f4::Trace)> {
        if let Some(first) = self.first.lock().unwrap_or_else(PoisonError::into_inner).take() {
            return Ok(first);
        }
        let (ring, generators) = next_image(self.ring, self.generators, primes)?;
        let (basis, mut trace) = f4::learn(&ring, &generators, self.request, self.context)?;
        if !images::withholds(self.context) {
            trace.forgo_full_replay();
        }
        Ok((Image { ring, basis }, trace))
    }

    fn compute(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<Image> {
        let (ring, generators) = next_image(self.ring, self.generators, primes)?;
        Ok(Image { basis: f4::basis(&ring, &generators, self.request, self.context)?, ring })
    }

    fn repeats_in_full(&self, trace: &f4::Trace) -> bool {
        trace.allows_full_replay()
    }

    fn threads(&self, _: &Image, trace: &f4::Trace) -> usize {
        trace.threads()
    }

    fn repeat(&self, _: &Image, trace: &f4::Trace, fields: [PrimeField; 8], full: bool) -> Result<Residues> {
        let interleave = |f: &Polynomial<Rationals>| {
            let lanes = fields.map(|field| escalier_arith::lift::residues(f.coefficients(), field));
            let lanes: Vec<_> = lanes.into_iter().collect::<Option<_>>()?;
            Some((0..f.len()).map(|term| Lanes::new(from_fn(|lane| lanes[lane][term]))).collect())
        };
        let Some(values) = self.generators.iter().map(interleave).collect() else { return Ok(Vec::new()) };
        let Some(rows) = trace.replay(&Moduli::new(fields), values, full, self.context)? else { return Ok(Vec::new()) };
        let threads = parallel::pays(rows.iter().map(Vec::len).sum(), 1 << 11);
        let lanes = |row: Vec<Lanes>| -> [_; 8] { from_fn(|lane| row.iter().map(|value| value.lane(lane)).collect()) };
        let mut images: Vec<_> = fields.map(|field| (field, Vec::with_capacity(rows.len()))).into();
        for lanes in parallel::map_into(rows, threads, lanes) {
            images.iter_mut().zip(lanes).for_each(|(image, row)| image.1.push(row));
        }
        Ok(images)
    }
}
