//! From images modulo primes to polynomials over Q: how unlucky primes are detected, and when there are enough primes.
//!
//! The *shape* of an image is the list of the monomials of each of its polynomials. Almost all primes give the same
//! shape.

use crate::checkpoint::{Fingerprint, Journal, Residues};
use crate::{Basis, Context};
use crate::{Error, ErrorKind, Field, Polynomial, PrimeField, Progress, Result, Ring};
use escalier_arith::lift::{Lifter, has_residues, residues};
use escalier_arith::{Rationals, Residue};
use escalier_control::{Collect, parallel};

/// The number of limbs from which coefficients are reduced modulo a prime on several threads.
const PARALLEL: usize = 1 << 17;

/// A result modulo one prime.
pub(super) struct Image {
    pub(super) ring: Ring<PrimeField>,
    pub(super) basis: Basis<PrimeField>,
}

/// A computation that can be done modulo primes.
pub(super) trait Source: Sync {
    /// What the computation at the first prime records to speed up the others, such as the trace of F4.
    type Recording: Sync;

    /// Adds the computation and its input to a fingerprint. Together with the shape, that must determine each image.
    fn describe(&self, print: &mut Fingerprint);

    fn learn(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<(Image, Self::Recording)>;

    /// An image that is computed independently of all others.
    fn compute(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<Image>;

    /// The images for those of the primes at which the result has the shape of `first`. One call for each
    /// recording may ask for `full` images, which are as good as those from `compute`.
    fn repeat(
        &self,
        first: &Image,
        recording: &Self::Recording,
        fields: [PrimeField; 8],
        full: bool,
    ) -> Result<Residues>;

    /// Whether `repeat` can give full images.
    fn repeats_in_full(&self, recording: &Self::Recording) -> bool;

    /// Whether one image without any polynomial shows that the result has none.
    fn trusts_empty(&self) -> bool {
        false
    }

    /// The threads that one call of `repeat` keeps busy.
    fn threads(&self, _first: &Image, _recording: &Self::Recording) -> usize {
        1
    }
}

impl Image {
    pub(super) fn has_shape_of(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.basis.elements, &other.basis.elements);
        ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(f, g)| f.monomials().eq(g.monomials()))
    }

    pub(super) fn residues(&self) -> Vec<Vec<Residue>> {
        self.basis.elements.iter().map(|f| f.coefficients().to_vec()).collect()
    }
}

/// The result over Q, in `ring`, confirmed by a fresh prime. One that is only constants takes three.
pub(super) fn lift(
    ring: &Ring<Rationals>,
    source: &impl Source,
    primes: &mut dyn Iterator<Item = PrimeField>,
    context: &Context,
) -> Result<Basis<Rationals>> {
    let mut journal = Journal::new(context);
    let primes = &mut primes.map(|field| field.with_kernel(context.options.kernel));
    loop {
        let Some((candidate, mut missing)) = candidate(ring, source, &mut journal, primes, context)? else { continue };
        let mut against = 0;
        while missing > 0 && against < 2 {
            let Image { ring, basis } = source.compute(&mut primes.filter(|field| journal.is_fresh(field)))?;
            if basis.minimal == candidate.minimal && modulo(&ring, &candidate.elements) == Some(basis.elements) {
                missing -= 1;
            } else {
                (missing, against) = (missing + 1, against + 1);
            }
        }
        if missing == 0 {
            return Ok(candidate);
        }
        journal.refute();
    }
}

/// Lifts the images that have the shape of a first one, and returns the result with the number of fresh primes that
/// must confirm it. Returns `None` if two batches of primes in a row mostly give another shape.
///
/// Images from a checkpoint are used before new ones are computed. If the first batch can give full images,
/// one of them is withheld from the lifter and serves as the confirmation.
fn candidate(
    ring: &Ring<Rationals>,
    source: &impl Source,
    journal: &mut Journal,
    primes: &mut dyn Iterator<Item = PrimeField>,
    context: &Context,
) -> Result<Option<(Basis<Rationals>, u32)>> {
    let (first, recording) = source.learn(&mut primes.filter(|field| journal.should_compute(field)))?;
    if first.basis.elements.is_empty() && source.trusts_empty() {
        return Ok(Some((Basis { elements: Vec::new(), minimal: Vec::new() }, 0)));
    }
    journal.open(|print| source.describe(print), &first.basis);
    let mut lifter = Lifter::new(first.basis.elements.iter().map(Polynomial::len).collect());
    let images = vec![(*first.ring.field(), first.residues())];
    journal.save(&images)?;
    let terms: usize = first.basis.elements.iter().map(Polynomial::len).sum();
    let (mut used, mut failures) = (push(&mut lifter, images), 0);
    let (mut withhold, mut witness) = (source.repeats_in_full(&recording) && withholds(context), None);
    while !lifter.advance(&context.control)? {
        context.control.report(Progress::new("primes", used))?;
        if let Some(images) = journal.load(&context.control)? {
            used += push(&mut lifter, images);
            continue;
        }
        // Batches side by side use threads best, but some of the last round are likely to be wasted.
        let cores = if terms * used < 4096 { 1 } else { escalier_control::parallel::thread_count() };
        let threads = cores.div_ceil(source.threads(&first, &recording)).max(used / 32).min(cores);
        let batch = |_| {
            let fields: Vec<_> = primes.filter(|field| journal.should_compute(field)).take(8).collect();
            <[PrimeField; 8]>::try_from(fields).map_err(|_| out_of_primes())
        };
        let batches = (0..threads).map(batch).try_collect_vec()?;
        let repeat = |batch: usize| -> Result<_> {
            let images = source.repeat(&first, &recording, batches[batch], withhold && batch == 0)?;
            journal.save(&images)?;
            Ok(images)
        };
        for mut images in parallel::try_map(threads, threads > 1, repeat)? {
            failures = if images.len() < 4 { failures + 1 } else { 0 };
            if std::mem::take(&mut withhold) {
                witness = images.pop();
            }
            used += push(&mut lifter, images);
        }
        if failures >= 2 {
            return Ok(None);
        }
    }
    drop(recording);
    let elements =
        first.basis.elements.iter().zip(lifter.finish()).map(|(f, values)| f.with_coefficients(ring, values));
    let elements: Vec<_> = elements.collect();
    let confirmed = witness.is_some_and(|(field, rows)| {
        let agrees = |k: usize| has_residues(elements[k].coefficients(), field, &rows[k]);
        parallel::map_into((0..elements.len()).collect(), weight(&elements) >= PARALLEL, agrees)
            .into_iter()
            .all(|agrees| agrees)
    });
    let missing = if elements.iter().all(|f| f.degree() == Some(0)) { 3 } else { u32::from(!confirmed) };
    Ok(Some((Basis { elements, minimal: first.basis.minimal }, missing)))
}

/// Whether an image may be kept from the lifter. With a checkpoint it could reach the lifter through the store.
pub(super) fn withholds(context: &Context) -> bool {
    context.options.checkpoint.is_none()
}

/// Hands images to the lifter, and counts them.
fn push(lifter: &mut Lifter, images: Residues) -> usize {
    let count = images.len();
    images.into_iter().for_each(|(field, residues)| lifter.push(field, residues));
    count
}

pub(crate) fn ring_modulo(ring: &Ring<Rationals>, field: PrimeField) -> Ring<PrimeField> {
    Ring::internal(field, ring.variables().len(), ring.term_order().clone())
}

/// The images of polynomials, unless the prime divides a denominator.
pub(crate) fn modulo(
    ring: &Ring<PrimeField>,
    polynomials: &[Polynomial<Rationals>],
) -> Option<Vec<Polynomial<PrimeField>>> {
    let image = |f: &Polynomial<Rationals>| Some(f.with_coefficients(ring, residues(f.coefficients(), *ring.field())?));
    parallel::map_into(polynomials.iter().collect(), weight(polynomials) >= PARALLEL, image).into_iter().collect()
}

/// An estimate of the number of limbs in all coefficients, from the last coefficient of each polynomial.
fn weight(polynomials: &[Polynomial<Rationals>]) -> usize {
    let limbs = |c| 2 + Rationals.height(c) as usize / 64;
    polynomials.iter().map(|f| f.len() * f.coefficients().last().map_or(0, limbs)).sum()
}

/// The images of polynomials at the next prime that divides none of their numerators and denominators.
pub(super) fn next_image(
    ring: &Ring<Rationals>,
    polynomials: &[Polynomial<Rationals>],
    primes: &mut dyn Iterator<Item = PrimeField>,
) -> Result<(Ring<PrimeField>, Vec<Polynomial<PrimeField>>)> {
    let image = |field| {
        let ring = ring_modulo(ring, field);
        let images = modulo(&ring, polynomials)?;
        images.iter().zip(polynomials).all(|(image, f)| image.len() == f.len()).then_some((ring, images))
    };
    primes.filter_map(image).next().ok_or_else(out_of_primes)
}

pub(super) fn out_of_primes() -> Error {
    Error::new(ErrorKind::Limit, "the coefficients are too long for all the primes below 2^31")
}
