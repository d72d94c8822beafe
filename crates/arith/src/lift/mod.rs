//! Vectors of rational numbers from their images modulo primes.
//!
//! A fraction is believed once it is 40 bits shorter than the product of the primes, so the result is very likely but
//! not certain: check it at a fresh prime. Wrong images do not prevent success. Their primes turn up as a common factor
//! of numerator and denominator (Böhm, Decker, Fieker and Pfister 2015), and are dropped.

mod chinese;
mod integers;
mod lowest;
mod primes;
mod residues;
mod table;
#[cfg(test)]
mod tests;
mod together;
mod vector;

#[doc(hidden)]
pub use integers::integers;
pub use primes::Primes;
pub(crate) use primes::{exhausted, primes_above};
pub(crate) use residues::Radix;
pub use residues::{has_residues, residues};

use crate::{Control, PrimeField, Rational, Residue, Result};
use chinese::Moduli;
use escalier_control::parallel::try_map_into;
use vector::{Guess, Outcome, Vector};

/// The most vectors that are attempted together.
const WAVE: usize = 64;
/// The number of residues from which a wave is worth several threads.
const PARALLEL: usize = 1 << 15;

/// Gathers images of several vectors of rationals until they determine the vectors.
///
/// ```
/// use escalier_arith::lift::{Lifter, Primes, residues};
/// use escalier_arith::{Control, Rational};
///
/// let vector = vec![Rational::new(355.into(), 113.into()), Rational::new((-22).into(), 7.into())];
/// let (mut lifter, mut primes) = (Lifter::new(vec![2]), Primes::new(0));
/// while !lifter.advance(&Control::new())? {
///     let field = primes.next().unwrap();
///     lifter.push(field, vec![residues(&vector, field).unwrap()]);
/// }
/// assert_eq!(lifter.finish(), [vector]);
/// # Ok::<(), escalier_arith::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lifter {
    vectors: Vec<Vector>,
    fields: Vec<PrimeField>,
    /// The number of primes at which the next attempt is due.
    due: usize,
}

impl Lifter {
    /// A lifter for vectors of these lengths.
    pub fn new(lengths: Vec<usize>) -> Self {
        Self { vectors: lengths.into_iter().map(Vector::new).collect(), fields: Vec::new(), due: 1 }
    }

    /// Adds the image of every vector at an odd prime. Those of lifted vectors are ignored, as is a repeated prime.
    ///
    /// # Panics
    /// If the prime is 2, or a vector that is not lifted has no image of its length.
    pub fn push(&mut self, field: PrimeField, images: Vec<Vec<Residue>>) {
        assert_eq!(images.len(), self.vectors.len(), "one image for each vector");
        assert_ne!(field.prime(), 2, "the primes are odd");
        if self.fields.contains(&field) {
            return;
        }
        self.fields.push(field);
        for (vector, image) in self.vectors.iter_mut().zip(images).filter(|(vector, _)| vector.missing() > 0) {
            assert_eq!(image.len(), vector.len(), "an image has the length of its vector");
            vector.images.push(image);
        }
    }

    /// Whether vector `k` is known, and so needs no more images.
    pub fn is_lifted(&self, k: usize) -> bool {
        self.vectors[k].missing() == 0
    }

    /// Lifts vectors in order for as long as that succeeds, and tells whether all are lifted.
    ///
    /// A failure costs about two gcds. With a long modulus the next attempt waits until it has grown in proportion.
    ///
    /// # Errors
    /// Those of [`Control::check`].
    pub fn advance(&mut self, control: &Control) -> Result<bool> {
        if self.fields.len() >= self.due {
            while let Outcome::Outvoted(wrong) = self.attempt(control)? {
                wrong.into_iter().for_each(|field| self.evict(field));
            }
            self.due = self.fields.len() + 1 + self.pause();
        }
        Ok(self.vectors.iter().all(|vector| vector.missing() == 0))
    }

    /// The vectors, in lowest terms. They are complete once [`Self::advance`] has returned true.
    pub fn finish(self) -> Vec<Vec<Rational>> {
        self.vectors.into_iter().map(|vector| vector.entries).collect()
    }

    /// The primes to wait for after a failure. An image costs at least in proportion to the entries, and an attempt
    /// to the square of the primes.
    fn pause(&self) -> usize {
        let (primes, missing) = (self.fields.len(), self.vectors.iter().map(Vector::missing).sum::<usize>());
        let entries: usize = self.vectors.iter().map(Vector::len).sum();
        let like_an_attempt = primes.saturating_mul(primes) / (25 * (entries + 500));
        like_an_attempt.clamp(primes / (missing / 128).clamp(16, 128), primes / 5)
    }

    /// Works in waves of growing size. The first is only the vector that failed last, from the entry at which it did.
    fn attempt(&mut self, control: &Control) -> Result<Outcome> {
        let moduli = Moduli::new(&self.fields);
        let (mut size, none) = (1, Guess::default());
        while let Some(start) = self.vectors.iter().position(|vector| vector.missing() > 0) {
            let (lifted, rest) = self.vectors.split_at_mut(start);
            let guess = lifted.last().map_or(&none, |vector| &vector.guess);
            let wave: Vec<_> = rest.iter_mut().filter(|vector| vector.missing() > 0).take(size).collect();
            let work = wave.iter().map(|vector| vector.missing()).sum::<usize>() * self.fields.len();
            let outcomes =
                try_map_into(wave, size > 1 && work >= PARALLEL, |vector| vector.advance(&moduli, guess, control))?;
            if let Some(failure) = outcomes.into_iter().find(|outcome| *outcome != Outcome::Lifted) {
                return Ok(failure);
            }
            size = (2 * size).min(WAVE);
        }
        Ok(Outcome::Lifted)
    }

    fn evict(&mut self, field: PrimeField) {
        let Some(index) = self.fields.iter().position(|other| *other == field) else { return };
        self.fields.remove(index);
        for vector in self.vectors.iter_mut().filter(|vector| vector.missing() > 0) {
            vector.images.remove(index);
        }
    }
}
