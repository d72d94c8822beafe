//! Lifting one vector over a running common denominator D.
//!
//! For most entries x the product xD is an integer, which shows in a short remainder and takes only as many primes as
//! it is long. Any other entry goes through Euclid's algorithm and extends D, or replaces it.

use super::chinese::{LONG, Moduli, Modulus};
use super::lowest::{Batch, Factors};
use super::residues::Radix;
use super::table::LANES;
use super::together::{self, shared_fraction};
use crate::integer::limbs::{Signed, bits};
use crate::integer::short_fraction;
use crate::{BigInt, BigUint, Control, Field, PrimeField, Rational, Residue, Result};
use escalier_control::parallel::{both, map_into, try_map_into};
use num_traits::{One, ToPrimitive};
use std::ops::Range;

/// By how many bits a fraction must be shorter than the modulus to be believed.
const MARGIN: u64 = 40;
/// By how many bits a numerator may outgrow its neighbours before more primes are consulted.
const HEADROOM: u64 = 32;
/// The numerators that are brought to lowest terms together.
const BATCH: usize = 256;
/// The fewest entries of a vector for which a search for a shared denominator costs little beside an image.
const MANY: usize = 64;
/// The number of entries times the square of that of the primes from which one vector is worth several threads.
const PARALLEL: usize = 1 << 22;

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
    pub(super) guess: Guess,
}

/// The longest denominator of a vector so far and its factors: the best guess at those to come.
#[derive(Clone, Debug)]
pub(super) struct Guess {
    denominator: BigUint,
    factors: Factors,
}

impl Default for Guess {
    fn default() -> Self {
        Self { denominator: BigUint::one(), factors: Factors::new() }
    }
}

impl Vector {
    pub(super) fn new(length: usize) -> Self {
        Self { length, entries: Vec::new(), images: Vec::new(), guess: Guess::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    pub(super) fn missing(&self) -> usize {
        self.length - self.entries.len()
    }

    /// Lifts entries up to the first that fails. The guess of a neighbour serves until there is one of its own.
    pub(super) fn advance(&mut self, moduli: &Moduli, neighbour: &Guess, control: &Control) -> Result<Outcome> {
        let guess = if self.guess.denominator.is_one() { neighbour } else { &self.guess };
        let (batches, outcome) = self.numerators(Scale::new(moduli, guess.denominator.clone()), control)?;
        let work = batches.iter().map(|batch| batch.numerators.len() * (2 * batch.denominator.len()).pow(2));
        let parallel = batches.len() > 1 && work.sum::<usize>() >= PARALLEL;
        let results = try_map_into(batches, parallel, |batch| batch.cancel(&guess.factors, control))?;
        self.entries.reserve_exact(self.missing());
        for (fractions, factors) in results {
            let longest = fractions.iter().map(|x| x.denom().magnitude()).max();
            if let Some(longest) = longest.filter(|longest| **longest >= self.guess.denominator) {
                self.guess = Guess { denominator: longest.clone(), factors };
            }
            self.entries.extend(fractions);
        }
        if outcome == Outcome::Lifted {
            self.images = Vec::new();
        }
        Ok(outcome)
    }

    /// The missing entries up to the first that fails, over common denominators.
    fn numerators(&self, mut scale: Scale, control: &Control) -> Result<(Vec<Batch>, Outcome)> {
        let (mut batches, mut entry, mut run) = (Vec::<Batch>::new(), self.entries.len(), 0);
        let mut batch = Batch::new(&scale.denominator);
        let outcome = loop {
            control.check()?;
            // The longer a scale has served, the more entries are risked on it at once.
            let entries = entry..self.length.min(entry + (run / 2).clamp(1, BATCH).next_multiple_of(LANES));
            let mut found = scale.short_numerators(&self.images, entries.clone(), control)?;
            run += found.len();
            let mut next = None;
            if found.len() < entries.len() {
                match scale.numerator(&self.images, entry + found.len()) {
                    Ok(numerator) => found.push(numerator),
                    Err(remainder) => next = Some(scale.rescale(&remainder, &self.images, entry + found.len())),
                }
                run = 0;
            }
            entry += found.len();
            batch.numerators.append(&mut found);
            if batch.numerators.len() >= BATCH {
                batches.push(std::mem::replace(&mut batch, Batch::new(&scale.denominator)));
            }
            match next {
                Some(Ok((numerator, next, factor))) => {
                    match factor {
                        Some(factor) => batch.extend(factor),
                        None => batches.push(std::mem::replace(&mut batch, Batch::new(&next.denominator))),
                    }
                    batch.numerators.push(Signed::from(&numerator));
                    (scale, entry) = (next, entry + 1);
                }
                Some(Err(failure)) => break failure,
                None if entry == self.length => break Outcome::Lifted,
                None => {}
            }
        };
        batches.push(batch);
        batches.retain(|batch| !batch.numerators.is_empty());
        Ok((batches, outcome))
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
        let residue = |field: &PrimeField| Radix::new(*field).natural(&denominator);
        let residues = match denominator.bits() > 30 * LONG as u64 {
            true => map_into(moduli.fields.iter().collect(), true, residue),
            false => moduli.fields.iter().map(residue).collect(),
        };
        Self { moduli, denominator, residues, short: None }
    }

    /// The entries times the denominator, for as long as the short modulus shows them to be integers.
    fn short_numerators(
        &self,
        images: &[Vec<Residue>],
        entries: Range<usize>,
        control: &Control,
    ) -> Result<Vec<Signed>> {
        let Some((modulus, weights)) = &self.short else { return Ok(Vec::new()) };
        let groups = entries.clone().step_by(LANES).map(|first| first..entries.end.min(first + LANES)).collect();
        let parallel = entries.len() > LANES && entries.len() * weights.len().pow(2) >= PARALLEL;
        let groups =
            try_map_into(groups, parallel, |group| control.check().map(|()| modulus.combine(images, group, weights)))?;
        let mut numerators = Vec::with_capacity(entries.len());
        numerators.extend(groups.into_iter().flatten().take_while(|n| is_believed(n, modulus)));
        Ok(numerators)
    }

    /// The entry times the denominator if that is an integer, and otherwise its remainder by all primes.
    fn numerator(&mut self, images: &[Vec<Residue>], entry: usize) -> Result<Signed, BigInt> {
        let full = self.moduli.full();
        let numerator = full.combine(images, entry..entry + 1, &full.weights(&self.residues)).swap_remove(0);
        if !is_believed(&numerator, full) {
            return Err((&numerator).into());
        }
        let modulus = self.moduli.with_bits(bits(&numerator.limbs) + MARGIN + HEADROOM);
        self.short = Some((modulus, modulus.weights(&self.residues)));
        Ok(numerator)
    }

    /// The integer that another scale makes of the entry, that scale, and its ratio to this one if that is a word.
    fn rescale(
        &self,
        remainder: &BigInt,
        images: &[Vec<Residue>],
        entry: usize,
    ) -> Result<(BigInt, Self, Option<u64>), Outcome> {
        let (fields, full) = (self.moduli.fields, self.moduli.full());
        let extend = || short_fraction(remainder, full.product(), MARGIN);
        // A denominator that has little to do with this entry only makes it longer.
        let unscaled = |entry: usize| {
            BigInt::from(&full.combine(images, entry..entry + 1, &full.weights(&vec![Residue(1); fields.len()]))[0])
        };
        let alone = || short_fraction(&unscaled(entry), full.product(), MARGIN);
        // An entry far from this one is the least likely to be a simple multiple of it.
        let shared = || {
            let other = entry.midpoint(images[0].len());
            let pays = images[0].len() >= MANY && (4 * MARGIN..together::MAX_BITS).contains(&full.product().bits());
            pays.then(|| shared_fraction([entry, other].map(unscaled), full.product(), MARGIN)).flatten()
        };
        let (extension, replacement) = if self.denominator.is_one() {
            (extend(), None)
        } else if fields.len() >= LONG && self.short.is_none() {
            // A first entry mostly fails both ways.
            both(true, extend, alone)
        } else {
            extend().map_or_else(|| (None, alone()), |extension| (Some(extension), None))
        };
        let extends = extension.is_some();
        let (numerator, denominator) = extension.or(replacement).or_else(shared).ok_or(Outcome::NeedsPrimes)?;
        let mut next = Self::new(self.moduli, denominator);
        let wrong: Vec<_> = fields.iter().zip(&next.residues).filter(|(f, d)| f.is_zero(d)).map(|(f, _)| *f).collect();
        if !wrong.is_empty() {
            return Err(Outcome::Outvoted(wrong));
        }
        let factor = next.denominator.to_u64().filter(|_| extends);
        if extends {
            next.denominator *= &self.denominator;
            for ((field, new), old) in fields.iter().zip(&mut next.residues).zip(&self.residues) {
                *new = field.mul(new, old);
            }
        }
        Ok((numerator, next, factor))
    }
}

fn is_believed(numerator: &Signed, modulus: &Modulus) -> bool {
    bits(&numerator.limbs) + 1 + MARGIN < modulus.product().bits()
}
