//! Truncated Bernstein coefficients, and de Casteljau's averages on them.
//!
//! A coefficient is a row of signed digits. Each digit fills half a word, so [`BITS`] rounds of additions need no carry
//! and run in vector lanes. Then the carries are propagated, and dropping the lowest digit turns sums into averages.

use crate::{BigInt, Control, Result};
use escalier_arith::Kernel;
use num_traits::Signed;

/// The bits of a digit, and the rounds between carries.
const BITS: usize = 31;
const HALF: i64 = 1 << (BITS - 1);

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
struct Digits([i64; 8]);

/// A positive multiple of the coefficients of a polynomial on an interval.
pub(crate) struct Bernstein {
    /// The digits, in `width` groups of eight for each coefficient.
    digits: Vec<Digits>,
    width: usize,
    /// A bound on the error of each coefficient.
    error: i64,
}

impl Bernstein {
    pub(crate) fn new(coefficients: &[BigInt], error: i64) -> Self {
        let width = (coefficients.iter().map(BigInt::bits).max().unwrap_or(0) as usize + 2).div_ceil(8 * BITS);
        let mut digits = vec![Digits::default(); width * coefficients.len()];
        for (row, c) in digits.chunks_exact_mut(width).zip(coefficients) {
            let (mut words, sign) = (c.iter_u32_digits(), if c.is_negative() { -1 } else { 1 });
            let (mut pending, mut bits) = (0, 0);
            for digit in row.iter_mut().flat_map(|digits| &mut digits.0) {
                if bits < BITS {
                    (pending, bits) = (pending + sign * (i64::from(words.next().unwrap_or(0)) << bits), bits + 32);
                }
                ((*digit, pending), bits) = (split(pending), bits - BITS);
            }
        }
        Self { digits, width, error }
    }

    /// Which coefficients are negative, if that is certain.
    pub(crate) fn signs(&self) -> Option<Vec<bool>> {
        let sign = |row: &[Digits]| {
            let higher = row[0].0[1..].iter().chain(row[1..].iter().flat_map(|digits| &digits.0));
            let top = higher.rev().find(|&&digit| digit != 0);
            let (leading, least) = top.map_or((row[0].0[0], row[0].0[0].abs()), |&top| (top, HALF));
            (least > self.error).then_some(leading < 0)
        };
        self.digits.chunks_exact(self.width).map(sign).collect()
    }

    /// The coefficients on the lower half and on the upper half.
    pub(crate) fn halves(self, control: &Control) -> Result<[Self; 2]> {
        let Self { mut digits, width, error } = self;
        let count = digits.len() / width;
        let (mut lower, mut upper, mut buffer) = (digits.clone(), digits.clone(), vec![0; 8 * (count + 1)]);
        let aligned = buffer.as_ptr().align_offset(align_of::<Digits>()).min(8);
        for done in (0..count).step_by(BITS) {
            control.check()?;
            let (live, column) = (count - done, &mut buffer[aligned..][..8 * (count - done)]);
            for place in 0..width {
                let rows = digits[place..].iter_mut().step_by(width);
                rows.zip(column.as_chunks_mut().0).for_each(|(digits, entry)| *entry = digits.0);
                let ends = Kernel::best().vectorize(
                    #[inline(always)]
                    || add_neighbours(column),
                );
                for (i, [first, last]) in (done..count).zip(ends) {
                    (lower[i * width + place], upper[(count - 1 - i) * width + place]) = (first, last);
                }
                let rows = digits[place..].iter_mut().step_by(width);
                rows.zip(column.as_chunks().0).for_each(|(digits, entry)| digits.0 = *entry);
            }
            digits[..live.saturating_sub(BITS) * width].chunks_exact_mut(width).for_each(carry);
        }
        Ok([lower, upper].map(|mut digits| {
            digits.chunks_exact_mut(width).for_each(carry);
            Self { digits, width, error: error + count.div_ceil(BITS) as i64 }.narrowed()
        }))
    }

    /// The same coefficients without leading zero digits, which appear because values shrink with the interval.
    fn narrowed(self) -> Self {
        let rows = self.digits.chunks_exact(self.width);
        let top = rows.clone().filter_map(|row| row.iter().rposition(|digits| *digits != Digits::default())).max();
        let width = top.unwrap_or(0) + 1;
        if width == self.width {
            return self;
        }
        Self { digits: rows.flat_map(|row| &row[..width]).copied().collect(), width, error: self.error }
    }
}

/// Runs [`BITS`] rounds of de Casteljau's triangle on entries of eight digits: a round adds to each entry the next one,
/// and has one entry fewer than the round before. Returns the first and the last entry before each round, scaled like
/// the last sums.
#[inline(always)]
fn add_neighbours(mut column: &mut [i64]) -> [[Digits; 2]; BITS] {
    let mut ends = [[Digits::default(); 2]; BITS];
    for (round, ends) in ends.iter_mut().enumerate() {
        let Some((&first, &last)) = column.first_chunk().zip(column.last_chunk()) else { break };
        *ends = [Digits(first), Digits(last)];
        for end in ends {
            end.0.iter_mut().for_each(|digit| *digit <<= BITS - round);
        }
        let live = column.len() - 8;
        for i in 0..live {
            column[i] += column[i + 8];
        }
        column = &mut column[..live];
    }
    ends
}

/// A balanced digit and the carry.
#[inline(always)]
fn split(n: i64) -> (i64, i64) {
    let carry = (n + HALF) >> BITS;
    (n - (carry << BITS), carry)
}

/// Propagates the carries, and rounds the lowest digit away. An average always fits in the remaining digits.
fn carry(row: &mut [Digits]) {
    let mut carry = split(row[0].0[0]).1;
    for i in 0..row.len() {
        let (old, next) = (row[i].0, row.get(i + 1).map_or(0, |digits| digits.0[0]));
        for (j, digit) in row[i].0.iter_mut().enumerate() {
            (*digit, carry) = split(carry + old.get(j + 1).copied().unwrap_or(next));
        }
    }
    debug_assert_eq!(carry, 0);
}
