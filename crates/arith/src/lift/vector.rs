//! Lifting one vector over a running common denominator D.
//!
//! For most entries x the product xD is an integer, which shows in a short remainder and takes only as many primes as
//! it is long. Any other entry goes through Euclid's algorithm and extends D, or replaces it.

use super::chinese::{Moduli, Modulus};
use super::lowest::cancel;
use super::residues::Radix;
use crate::integer::short_fraction;
use crate::{BigInt, BigUint, Control, Field, PrimeField, Rational, Residue, Result};
use num_traits::One;

/// By how many bits a fraction must be shorter than the modulus to be believed.
const MARGIN: u64 = 40;
/// By how many bits a numerator may outgrow its neighbours before more primes are consulted.
const HEADROOM: u64 = 32;
/// The numerators that are brought to lowest terms together.
const BATCH: usize = 64;

/// How an attempt ended.
#[derive(PartialEq)]
pub(super) enum Outcome {
    Lifted,
    NeedsPrimes,
    /// The images at these primes contradict the others.
    Outvoted(Vec<PrimeField>),
}

/// A vector whose first entries may be known.
#[derive(Clone, Debug)]
pub(super) struct Vector {
    length: usize,
    pub(super) entries: Vec<Rational>,
    /// One image for each prime, until the vector is lifted.
    pub(super) images: Vec<Vec<Residue>>,
}

impl Vector {
    pub(super) fn new(length: usize) -> Self {
        Self { length, entries: Vec::new(), images: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    pub(super) fn missing(&self) -> usize {
        self.length - self.entries.len()
    }

    /// The longest denominator so far: the best guess at those to come.
    pub(super) fn denominator(&self) -> Option<&BigUint> {
        self.entries.iter().map(|x| x.denom().magnitude()).max().filter(|d| !d.is_one())
    }

    /// Lifts entries up to the first that fails. `guess` is a denominator to start from.
    pub(super) fn advance(&mut self, moduli: &Moduli, guess: &BigUint, control: &Control) -> Result<Outcome> {
        let mut scale = Scale::new(moduli, self.denominator().unwrap_or(guess).clone());
        let (mut numerators, mut hint, mut outcome) = (Vec::new(), BigUint::one(), Outcome::Lifted);
        self.entries.reserve_exact(self.missing());
        for entry in self.entries.len()..self.length {
            if numerators.len() == BATCH {
                cancel(std::mem::take(&mut numerators), &scale.denominator, &mut hint, &mut self.entries);
            }
            if numerators.is_empty() || moduli.fields.len() > 256 {
                control.check()?;
            }
            match scale.numerator(&self.images, entry) {
                Ok(numerator) => numerators.push(numerator),
                Err(remainder) => match scale.rescale(&remainder, &self.images, entry) {
                    Ok((numerator, next)) => {
                        let batch = std::mem::replace(&mut numerators, vec![numerator]);
                        cancel(batch, &scale.denominator, &mut hint, &mut self.entries);
                        scale = next;
                        control.check()?;
                    }
                    Err(failure) => {
                        outcome = failure;
                        break;
                    }
                },
            }
        }
        cancel(numerators, &scale.denominator, &mut hint, &mut self.entries);
        if outcome == Outcome::Lifted {
            self.images = Vec::new();
        }
        Ok(outcome)
    }
}

/// A denominator, ready to be multiplied into residues.
struct Scale<'a> {
    moduli: &'a Moduli<'a>,
    denominator: BigUint,
    residues: Vec<Residue>,
    /// A modulus that suffices for the numerators so far, and its weights.
    short: Option<(&'a Modulus, Vec<Residue>)>,
}

impl<'a> Scale<'a> {
    fn new(moduli: &'a Moduli<'a>, denominator: BigUint) -> Self {
        let residues = moduli.fields.iter().map(|field| Radix::new(*field).natural(&denominator)).collect();
        Self { moduli, denominator, residues, short: None }
    }

    /// The entry times the denominator if that is an integer, and otherwise its remainder by all primes.
    fn numerator(&mut self, images: &[Vec<Residue>], entry: usize) -> Result<BigInt, BigInt> {
        let believed = |n: BigInt, modulus: &Modulus| {
            if n.bits() + 1 + MARGIN < modulus.product().bits() { Ok(n) } else { Err(n) }
        };
        if let Some((modulus, weights)) = &self.short
            && let Ok(numerator) = believed(modulus.combine(images, entry, weights), modulus)
        {
            return Ok(numerator);
        }
        let full = self.moduli.full();
        let numerator = believed(full.combine(images, entry, &full.weights(&self.residues)), full)?;
        let modulus = self.moduli.with_bits(numerator.bits() + MARGIN + HEADROOM);
        self.short = Some((modulus, modulus.weights(&self.residues)));
        Ok(numerator)
    }

    /// A scale that makes the entry an integer, and that integer.
    fn rescale(&self, remainder: &BigInt, images: &[Vec<Residue>], entry: usize) -> Result<(BigInt, Self), Outcome> {
        let (fields, full) = (self.moduli.fields, self.moduli.full());
        let extension = short_fraction(remainder, full.product(), MARGIN);
        let extends = extension.is_some();
        // A denominator that has little to do with this entry only makes it longer.
        let alone = || {
            let remainder = full.combine(images, entry, &full.weights(&vec![Residue(1); fields.len()]));
            short_fraction(&remainder, full.product(), MARGIN)
        };
        let found = if extends || self.denominator.is_one() { extension } else { alone() };
        let (numerator, denominator) = found.ok_or(Outcome::NeedsPrimes)?;
        let mut next = Self::new(self.moduli, denominator);
        let wrong: Vec<_> = fields.iter().zip(&next.residues).filter(|(f, d)| f.is_zero(d)).map(|(f, _)| *f).collect();
        if !wrong.is_empty() {
            return Err(Outcome::Outvoted(wrong));
        }
        if extends {
            next.denominator *= &self.denominator;
            for ((field, new), old) in fields.iter().zip(&mut next.residues).zip(&self.residues) {
                *new = field.mul(new, old);
            }
        }
        Ok((numerator, next))
    }
}
