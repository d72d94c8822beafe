//! How a basis is computed. No option changes the result.

use crate::{Checkpoint, Kernel};
use escalier_engine::{Method, Settings};

/// An algorithm for Gröbner bases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whatever suits the field, the order and the generators.
    #[default]
    Auto,
    /// Faugère's F4, which reduces many pairs at once as the rows of a matrix, with no detour through another order.
    F4,
    /// Buchberger's algorithm, a pair at a time. It is the slow, plain reference.
    Buchberger,
}

/// The choices that an ideal makes when it computes. The default is the fastest.
///
/// ```
/// use escalier_groebner::{Algorithm, Ideal, Options, PrimeField, Ring};
///
/// let ring = Ring::new(PrimeField::new(2)?, ["x", "y"])?;
/// let exact = Options::new().with_algorithm(Algorithm::F4).with_certification(true);
/// let ideal = Ideal::parse(&ring, "x*y + 1, x")?.with_options(exact);
/// assert_eq!(ideal.groebner_basis()?.elements(), [ring.one()]);
/// # Ok::<(), escalier_groebner::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options(pub(crate) Settings);

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this algorithm.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        let algorithm = match algorithm {
            Algorithm::Auto => Method::Auto,
            Algorithm::F4 => Method::F4,
            Algorithm::Buchberger => Method::Buchberger,
        };
        Self(Settings { algorithm, ..self.0 })
    }

    /// Whether to rule out every probabilistic step. Otherwise a basis over a finite field is wrong with probability
    /// below 2⁻⁵⁰, and a result over Q is confirmed at random primes but not proved.
    #[must_use]
    pub fn with_certification(self, certify: bool) -> Self {
        Self(Settings { certify, ..self.0 })
    }

    /// Saves the work that is done over Q modulo primes, and resumes from what is saved.
    #[must_use]
    pub fn with_checkpoint(self, checkpoint: Checkpoint) -> Self {
        Self(Settings { checkpoint: Some(checkpoint.0), ..self.0 })
    }

    /// Uses these vector instructions for linear algebra modulo primes, instead of the best that the processor has.
    /// Arithmetic on long integers and the isolation of real roots always take the best.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self(Settings { kernel, ..self.0 })
    }
}
