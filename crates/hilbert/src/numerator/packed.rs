//! Exponent vectors in a few words. Each exponent has a guard bit above it, so that a word is compared at once.

use escalier_monomial::Monomial;
use std::hash::Hash;

/// Words on the stack, or as a last resort on the heap.
pub(super) trait Words: Clone + Ord + Hash + Send + Sync + AsRef<[u64]> + AsMut<[u64]> {
    fn zeros(len: usize) -> Self;

    /// Combines two vectors word by word.
    #[inline(always)]
    fn zip(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        result.as_mut().iter_mut().zip(other.as_ref()).for_each(|(a, &b)| *a = operation(*a, b));
        result
    }

    /// Whether the two have a bit in common.
    #[inline(always)]
    fn meets(&self, other: &Self) -> bool {
        self.as_ref().iter().zip(other.as_ref()).fold(0, |common, (a, b)| common | a & b) != 0
    }
}

impl<const N: usize> Words for [u64; N] {
    fn zeros(_: usize) -> Self {
        [0; N]
    }
}

impl Words for Vec<u64> {
    fn zeros(len: usize) -> Self {
        vec![0; len]
    }
}

/// Where a variable is: its word, and its lowest bit there.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    word: usize,
    shift: u32,
}

pub(super) struct Layout {
    /// The variables that occur, in increasing order. Their places here are their numbers in the recursion.
    variables: Vec<usize>,
    bits: u32,
    per_word: usize,
    guards: u64,
    /// The number within its word of the variable that has each bit.
    owners: [u8; 64],
}

impl Layout {
    pub(super) fn new(variables: Vec<usize>, largest: u32) -> Self {
        let bits = largest.ilog2() + 1;
        let per_word = 64 / (bits + 1);
        let guards = (0..per_word).fold(0, |guards, lane| guards | 1 << (lane * (bits + 1) + bits));
        let owners = std::array::from_fn(|bit| (bit as u32 / (bits + 1)) as u8);
        Self { variables, bits, per_word: per_word as usize, guards, owners }
    }

    pub(super) fn words(&self) -> usize {
        self.variables.len().div_ceil(self.per_word).max(1)
    }

    pub(super) fn lane(&self, variable: usize) -> Lane {
        Lane { word: variable / self.per_word, shift: (variable % self.per_word) as u32 * (self.bits + 1) }
    }

    pub(super) fn pack<W: Words>(&self, monomial: &Monomial) -> W {
        let mut words = W::zeros(self.words());
        for (variable, exponent) in monomial.powers() {
            let lane = self.lane(self.variables.partition_point(|&other| other < variable));
            self.set(&mut words, lane, exponent.into());
        }
        words
    }

    #[inline(always)]
    pub(super) fn get<W: Words>(&self, monomial: &W, lane: Lane) -> u64 {
        monomial.as_ref()[lane.word] >> lane.shift & ((1 << self.bits) - 1)
    }

    #[inline(always)]
    pub(super) fn set<W: Words>(&self, monomial: &mut W, lane: Lane, exponent: u64) {
        let word = &mut monomial.as_mut()[lane.word];
        *word = *word & !(((1 << self.bits) - 1) << lane.shift) | exponent << lane.shift;
    }

    #[inline(always)]
    pub(super) fn divides<W: Words>(&self, a: &W, b: &W) -> bool {
        let words = a.as_ref().iter().zip(b.as_ref());
        words.fold(self.guards, |all, (a, b)| all & ((b | self.guards) - a)) == self.guards
    }

    /// The monomial a / gcd(a, b).
    #[inline(always)]
    pub(super) fn colon<W: Words>(&self, a: &W, b: &W) -> W {
        a.zip(b, |a, b| {
            let difference = (a | self.guards) - b;
            let kept = difference & self.guards;
            difference & (kept - (kept >> self.bits))
        })
    }

    /// The guard bits of the variables that occur.
    #[inline(always)]
    pub(super) fn support<W: Words>(&self, monomial: &W) -> W {
        monomial.zip(monomial, |word, _| ((word | self.guards) - (self.guards >> self.bits)) & self.guards)
    }

    /// Calls `visit` with each variable that occurs and its exponent.
    #[inline(always)]
    pub(super) fn powers<W: Words>(&self, monomial: &W, mut visit: impl FnMut(usize, u64)) {
        for (number, (word, &support)) in monomial.as_ref().iter().zip(self.support(monomial).as_ref()).enumerate() {
            let mut support = support >> self.bits;
            while support != 0 {
                let shift = support.trailing_zeros() % 64;
                visit(
                    number * self.per_word + usize::from(self.owners[shift as usize]),
                    word >> shift & ((1 << self.bits) - 1),
                );
                support &= support - 1;
            }
        }
    }
}
