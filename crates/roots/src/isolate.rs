//! Root isolation by Descartes' rule of signs in the Bernstein basis (Lane and Riesenfeld).
//!
//! The number of sign changes of the coefficients on an interval exceeds the number of roots in it by an even number.
//! De Casteljau's averages give the coefficients on both halves and magnify no error, so they run on truncated numbers.
//! Where that leaves a sign in doubt, the coefficients are computed again from the exact polynomial.

use super::bernstein::Bernstein;
use super::fixed::{length, shifted};
use super::polynomial::PARALLEL_DEGREE;
use super::root::Root;
use crate::{BigInt, Control, Progress, Result};
use escalier_control::parallel;
use num_traits::{One, Signed, Zero};
use std::sync::{Mutex, PoisonError};

/// The interval [lower, lower + 1] · 2^exponent.
struct Interval {
    lower: BigInt,
    exponent: i64,
    /// The truncated Bernstein coefficients on the interval, which the first intervals do not have yet.
    coefficients: Option<Bernstein>,
}

/// The real roots of a squarefree polynomial that has no rational root, in no particular order.
pub(crate) fn roots<'a>(f: &'a [BigInt], control: &Control) -> Result<Vec<Root<'a>>> {
    let whole = |side: i32| Some(Interval { lower: side.into(), exponent: bound(f, side < 0)?, coefficients: None });
    let roots = Mutex::new(Vec::new());
    parallel::explore([0, -1].into_iter().filter_map(whole).collect(), f.len() > PARALLEL_DEGREE, &|interval| {
        let (root, halves) = interval.examine(f, control)?;
        let mut roots = roots.lock().unwrap_or_else(PoisonError::into_inner);
        roots.extend(root);
        let progress = Progress::new("real roots", roots.len());
        drop(roots);
        control.report(progress).map(|()| halves)
    })?;
    Ok(roots.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// The exponent of Kioustelidis' bound on the positive roots of f(x) or f(−x), or `None` if the signs allow none.
pub(crate) fn bound(f: &[BigInt], mirrored: bool) -> Option<i64> {
    let (leading, rest) = f.split_last()?;
    let opposes = |c: &BigInt, gap: i64| !c.is_zero() && (c.sign() != leading.sign()) != (mirrored && gap % 2 == 1);
    let opposed = rest.iter().rev().zip(1..).filter(|&(c, gap)| opposes(c, gap));
    opposed.map(|(c, gap)| 1 + (length(c) - length(leading) + gap).div_euclid(gap)).max()
}

impl Interval {
    /// The root if there is just one, or the halves if there may be more.
    fn examine<'a>(mut self, f: &'a [BigInt], control: &Control) -> Result<(Option<Root<'a>>, Vec<Self>)> {
        let (signs, coefficients) = match self.coefficients.take().and_then(|old| Some((old.signs()?, old))) {
            Some(certain) => certain,
            None => self.restart(f, control)?,
        };
        let half = |(coefficients, side): (_, u8)| Self {
            lower: &self.lower * 2 + side,
            exponent: self.exponent - 1,
            coefficients: Some(coefficients),
        };
        Ok(match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => (None, Vec::new()),
            1 => (Some(Root::new(f, self.lower, self.exponent, signs[0])), Vec::new()),
            _ => (None, coefficients.halves(control)?.into_iter().zip(0..).map(half).collect()),
        })
    }

    /// Computes the coefficients exactly. Returns which nonzero ones are negative, and the leading bits of all.
    fn restart(&self, f: &[BigInt], control: &Control) -> Result<(Vec<bool>, Bernstein)> {
        let n = f.len() as i64 - 1;
        let least = (self.exponent * n).min(0);
        let mut g: Vec<_> = f.iter().zip(0..).map(|(c, i)| c << (self.exponent * i - least)).collect();
        translate(&mut g, &self.lower, control)?;
        g.reverse();
        translate(&mut g, &BigInt::one(), control)?;
        g.reverse();
        // These are the coefficients times binomials. Even the smallest keeps enough bits for a few bisections.
        let nonzero = || g.iter().filter(|c| !c.is_zero());
        let exponent = 4 * n + 64 - nonzero().map(length).min().unwrap_or(0);
        let (mut binomial, mut coefficients) = (BigInt::one(), Vec::with_capacity(g.len()));
        for (c, i) in g.iter().zip(0..) {
            control.check()?;
            coefficients.push(shifted(c, exponent) / &binomial);
            binomial = binomial * (n - i) / (i + 1);
        }
        Ok((nonzero().map(Signed::is_negative).collect(), Bernstein::new(&coefficients, 2)))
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
