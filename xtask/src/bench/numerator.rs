//! A summary of a Hilbert numerator in one variable. Coefficients stay in decimal, so any size is compared exactly.

use super::Answer;
use super::basis::hash;
use anyhow::{Context, Result, ensure};

/// Summarises the terms, each a degree and its coefficient, in any order.
pub(super) fn fingerprint<'a>(terms: impl IntoIterator<Item = Option<(u64, &'a str)>>) -> Result<Answer> {
    let mut terms: Vec<_> = terms.into_iter().collect::<Option<_>>().context("cannot read a term")?;
    for (_, coefficient) in &terms {
        let digits = coefficient.strip_prefix('-').unwrap_or(coefficient);
        ensure!(!digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()), "cannot read `{coefficient:.60}`");
    }
    terms.sort_unstable();
    Ok(format!("{} terms, hash {:016x}", terms.len(), hash(&terms)))
}

/// Reads one term a line, as `degree,coefficient`.
pub(super) fn of_lines(output: &str) -> Result<Answer> {
    fingerprint(output.lines().filter(|line| !line.trim().is_empty()).map(|line| {
        let (degree, coefficient) = line.trim().split_once(',')?;
        Some((degree.parse().ok()?, coefficient))
    }))
}
