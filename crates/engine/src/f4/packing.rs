//! Monomials as a few machine words, in a form that makes both the product and the order trivial.
//!
//! Each step of the term order becomes a *lane* of bits that holds an affine function of the exponents: a weighted
//! degree, an exponent, or for a reverse lexicographic step its complement (Bachmann and Schönemann 1998). So words
//! compare as the monomials do, and the word of a·b/c is a + b − c. Each lane has a guard bit above it, which an
//! overflow in either direction sets.

use super::plan::Halt;
use escalier_monomial::{Monomial, Step, TermOrder};

/// A packed monomial on its own.
pub(super) type Words = smallvec::SmallVec<[u64; 8]>;

/// The most bits that an exponent has.
pub(super) const MAX_BITS: u32 = 31;

#[derive(Clone, Copy, Default)]
struct Lane {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Lane {
    #[inline(always)]
    fn read(self, words: &[u64]) -> u64 {
        words[self.word] >> self.shift & self.mask
    }
}

#[derive(Clone, Default)]
struct Variable {
    lane: Lane,
    /// All ones if the lane holds the complement of the exponent.
    complement: u64,
    /// What multiplying by the variable adds to some words.
    deltas: Vec<(usize, u64)>,
}

/// The layout of the words.
#[derive(Clone)]
pub(super) struct Packing<'a> {
    order: &'a TermOrder,
    pub(super) bits: u32,
    variables: Vec<Variable>,
    used: Vec<usize>,
    /// The words of the monomial 1.
    origin: Vec<u64>,
    pub(super) guard: Vec<u64>,
    /// The lanes of a position's class, its rank, and the position itself.
    place: [Lane; 3],
    free_bits: u32,
}

impl<'a> Packing<'a> {
    /// A layout with at least `bits` bits for each used variable, and more if that takes no further word.
    pub(super) fn new(order: &'a TermOrder, used: &[bool], bits: u32) -> Option<Self> {
        let mut best = Self::exactly(order, used, bits)?;
        for bits in [MAX_BITS, 20, 15, 11, 9, 7].into_iter().filter(|&wider| wider > bits) {
            if best.used.len() * (bits as usize + 1) <= 64 * best.words()
                && let Some(wider) = Self::exactly(order, used, bits).filter(|wider| wider.words() <= best.words())
            {
                best = wider;
                break;
            }
        }
        Some(best)
    }

    /// Fails if a weighted degree does not fit in a word.
    fn exactly(order: &'a TermOrder, used: &[bool], bits: u32) -> Option<Self> {
        let mut packing = Self {
            order,
            bits,
            variables: vec![Variable::default(); used.len()],
            used: (0..used.len()).filter(|&variable| used[variable]).collect(),
            origin: vec![0],
            guard: vec![0],
            place: Default::default(),
            free_bits: 64,
        };
        let (places, max) = (order.places(), (1u128 << bits) - 1);
        packing.place[0] = packing.lane(places.iter().map(|place| place.class.into()).max().unwrap_or(0), 0)?;
        for step in order.steps() {
            match step {
                Step::Weight(weights) => {
                    let weights = || weights.iter().filter(|(variable, _)| used[*variable]);
                    let span = |sign| {
                        weights().filter(|w| w.1.signum() == sign).map(|w| w.1.unsigned_abs() as u128).sum::<u128>()
                    };
                    let lane = packing.lane((span(1) + span(-1)) * max, span(-1) * max)?;
                    for &(variable, weight) in weights() {
                        packing.variables[variable].deltas.push((lane.word, (weight as u64) << lane.shift));
                    }
                }
                Step::Lex(range) => range.clone().filter(|&v| used[v]).try_for_each(|v| packing.variable(v, false))?,
                Step::RevLex(range) => {
                    range.clone().rev().filter(|&v| used[v]).try_for_each(|v| packing.variable(v, true))?
                }
            }
        }
        packing.place[1] = packing.lane(places.iter().map(|place| place.rank.into()).max().unwrap_or(0), 0)?;
        packing.place[2] = packing.lane(places.len().saturating_sub(1) as u128, 0)?;
        Some(packing)
    }

    fn variable(&mut self, variable: usize, reversed: bool) -> Option<()> {
        let max = (1 << self.bits) - 1;
        let complement = if reversed { max } else { 0 };
        let lane = self.lane(max.into(), complement.into())?;
        let variable = &mut self.variables[variable];
        variable.deltas.push((lane.word, if reversed { u64::MAX } else { 1 } << lane.shift));
        (variable.lane, variable.complement) = (lane, complement);
        Some(())
    }

    /// Appends a lane for values up to `max`, in which the monomial 1 has the value `origin`.
    fn lane(&mut self, max: u128, origin: u128) -> Option<Lane> {
        let bits = u128::BITS - max.leading_zeros();
        if bits == 0 || bits >= 64 {
            return (bits == 0).then(Lane::default);
        }
        if self.free_bits <= bits {
            self.origin.push(0);
            self.guard.push(0);
            self.free_bits = 64;
        }
        self.free_bits -= bits + 1;
        let lane = Lane { word: self.words() - 1, shift: self.free_bits, mask: (1 << bits) - 1 };
        self.origin[lane.word] |= (origin as u64) << lane.shift;
        self.guard[lane.word] |= 1 << (lane.shift + bits);
        Some(lane)
    }

    pub(super) fn words(&self) -> usize {
        self.origin.len()
    }

    pub(super) fn pack(&self, monomial: &Monomial) -> Result<Words, Halt> {
        let mut words = Words::from_slice(&self.origin);
        let place = self.order.places().get(monomial.position() as usize);
        for (variable, exponent) in monomial.powers().chain(place.into_iter().flat_map(|place| place.offset.powers())) {
            if exponent >> self.bits != 0 {
                return Err(Halt::ExponentOverflow);
            }
            for &(word, delta) in &self.variables[variable].deltas {
                words[word] = words[word].wrapping_add(delta.wrapping_mul(exponent.into()));
            }
        }
        if let Some(place) = place {
            for (lane, value) in self.place.iter().zip([place.class, place.rank, monomial.position()].map(u64::from)) {
                words[lane.word] = words[lane.word].wrapping_add(value << lane.shift);
            }
        }
        if self.fits(&words) { Ok(words) } else { Err(Halt::ExponentOverflow) }
    }

    /// Whether no lane has overflowed.
    pub(super) fn fits(&self, words: &[u64]) -> bool {
        words.iter().zip(&self.guard).all(|(word, guard)| word & guard == 0)
    }

    /// The position of a packed monomial, and a function that gives its exponents.
    #[inline(always)]
    pub(super) fn view(&self, words: &[u64]) -> (u32, impl Fn(usize) -> u32) {
        let position = self.place[2].read(words) as u32;
        let offset =
            self.order.places().get(position as usize).map(|place| &place.offset).filter(|offset| !offset.is_one());
        (
            position,
            // The search for a reducer calls this once for each variable.
            #[inline(always)]
            move |variable: usize| {
                let Variable { lane, complement, .. } = &self.variables[variable];
                (lane.read(words) ^ complement) as u32 - offset.map_or(0, |offset| offset.exponent(variable))
            },
        )
    }

    pub(super) fn unpack(&self, words: &[u64]) -> Result<Monomial, Halt> {
        let (position, exponent) = self.view(words);
        let powers = self.used.iter().map(|&variable| (variable, exponent(variable))).filter(|power| power.1 > 0);
        Ok(Monomial::from_powers(powers)?.at(position))
    }
}
