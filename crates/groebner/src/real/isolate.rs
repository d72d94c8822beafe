//! Root isolation by Descartes' rule of signs in the Bernstein basis (Lane and Riesenfeld).
//!
//! The sign changes of the coefficients on an interval exceed its roots by an even number. De Casteljau's averages
//! give the coefficients on both halves and magnify no error, so they run on truncated numbers. Where that leaves a
//! sign in doubt, the interval starts afresh from the exact polynomial.

use super::fixed::{length, shifted};
use super::root::Root;
use crate::{BigInt, BigUint, Control, Result};
use num_traits::{One, Signed, Zero};

/// The interval [lower, lower + 1] · 2^exponent.
struct Interval {
    lower: BigInt,
    exponent: i64,
    /// A positive multiple of the Bernstein coefficients, each wrong by at most `error`. Empty at the start.
    coefficients: Vec<BigInt>,
    error: u64,
}

/// The real roots, in increasing order, of a squarefree polynomial that has no rational root.
pub(super) fn roots<'a>(f: &'a [BigInt], control: &Control) -> Result<Vec<Root<'a>>> {
    let whole = |side: i32| {
        Some(Interval { lower: side.into(), exponent: bound(f, side < 0)?, coefficients: Vec::new(), error: 0 })
    };
    let (mut pending, mut roots): (Vec<_>, _) = ([0, -1].into_iter().filter_map(whole).collect(), Vec::new());
    while let Some(mut interval) = pending.pop() {
        let signs = match interval.signs() {
            Some(signs) => signs,
            None => interval.restart(f, control)?,
        };
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => {}
            1 => roots.push(Root::new(f, interval.lower, interval.exponent, signs[0])),
            _ => pending.extend(interval.halves(control)?),
        }
    }
    Ok(roots)
}

/// The exponent of Kioustelidis' bound on the positive roots of f(x) or f(−x), or `None` if the signs allow none.
pub(super) fn bound(f: &[BigInt], mirrored: bool) -> Option<i64> {
    let (leading, rest) = f.split_last()?;
    let opposes = |c: &BigInt, gap: i64| !c.is_zero() && (c.sign() != leading.sign()) != (mirrored && gap % 2 == 1);
    let opposed = rest.iter().rev().zip(1..).filter(|&(c, gap)| opposes(c, gap));
    opposed.map(|(c, gap)| 1 + (length(c) - length(leading) + gap).div_euclid(gap)).max()
}

impl Interval {
    /// Which coefficients are negative, if that is certain.
    fn signs(&self) -> Option<Vec<bool>> {
        let error = BigUint::from(self.error);
        let signs = self.coefficients.iter().map(|c| (*c.magnitude() > error).then(|| c.is_negative()));
        signs.collect::<Option<Vec<_>>>().filter(|signs| !signs.is_empty())
    }

    /// Computes the coefficients exactly, keeps their leading bits, and tells which nonzero ones are negative.
    fn restart(&mut self, f: &[BigInt], control: &Control) -> Result<Vec<bool>> {
        let n = f.len() as i64 - 1;
        let least = (self.exponent * n).min(0);
        let mut g: Vec<_> = f.iter().zip(0..).map(|(c, i)| c << (self.exponent * i - least)).collect();
        translate(&mut g, &self.lower, control)?;
        g.reverse();
        translate(&mut g, &BigInt::one(), control)?;
        g.reverse();
        // These are the coefficients times binomials. Even the least keeps the bits that a few halvings cancel.
        let nonzero = || g.iter().filter(|c| !c.is_zero());
        let exponent = 4 * n + 64 - nonzero().map(length).min().unwrap_or(0);
        let mut binomial = BigInt::one();
        self.coefficients.clear();
        for (c, i) in g.iter().zip(0..) {
            self.coefficients.push(shifted(c, exponent) / &binomial);
            binomial = binomial * (n - i) / (i + 1);
        }
        self.error = 2;
        Ok(nonzero().map(Signed::is_negative).collect())
    }

    /// The upper half and the lower half.
    fn halves(self, control: &Control) -> Result<[Self; 2]> {
        // Averages commute with a translation, which makes all numbers natural. They lie in one array of limbs, and
        // the sums are halved only when they are read.
        let count = self.coefficients.len();
        let least = self.coefficients.iter().min().cloned().unwrap_or_default();
        let bits = self.coefficients.iter().max().map_or(0, |greatest| (greatest - &least).bits()) as usize;
        let width = (bits + count).div_ceil(64);
        let mut limbs = vec![0; width * count];
        for (row, c) in limbs.chunks_exact_mut(width).zip(&self.coefficients) {
            row.iter_mut().zip((c - &least).iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
        }
        let read = |row: &[u64], round: usize| {
            let digits = row.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
            BigInt::from(BigUint::new(digits) >> round) + &least
        };
        let (mut left, mut right) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for round in 0..count {
            control.check()?;
            let live = &mut limbs[..(count - round) * width];
            left.push(read(&live[..width], round));
            right.push(read(&live[live.len() - width..], round));
            add_neighbours(live, width, (bits + round + 1).div_ceil(64));
        }
        right.reverse();
        let half =
            |lower, coefficients| Self { lower, exponent: self.exponent - 1, coefficients, error: self.error + 1 };
        Ok([half(&self.lower * 2 + 1, right), half(&self.lower * 2, left)])
    }
}

/// Adds to each row of `width` limbs the next one. The sums fit in `used` limbs.
fn add_neighbours(limbs: &mut [u64], width: usize, used: usize) {
    let mut rows = limbs.chunks_exact_mut(width);
    let Some(mut row) = rows.next() else { return };
    for next in rows {
        let mut carry = 0;
        for (a, b) in row[..used].iter_mut().zip(&next[..used]) {
            let sum = u128::from(*a) + u128::from(*b) + carry;
            (*a, carry) = (sum as u64, sum >> 64);
        }
        row = next;
    }
}

/// The Taylor shift from f(x) to f(x + offset).
fn translate(f: &mut [BigInt], offset: &BigInt, control: &Control) -> Result<()> {
    if offset.is_zero() {
        return Ok(());
    }
    let is_one = offset.is_one();
    for start in 1..f.len() {
        control.check()?;
        for i in (start..f.len()).rev() {
            let (low, high) = f.split_at_mut(i);
            if is_one {
                low[i - 1] += &high[0];
            } else {
                low[i - 1] += &high[0] * offset;
            }
        }
    }
    Ok(())
}
