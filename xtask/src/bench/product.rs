//! A polynomial to factor, as a formula that each program multiplies out.

use super::Answer;
use num_bigint::BigUint;
use std::fmt;

/// A polynomial in `x1`, `x2`, …, over the prime field of a characteristic. It prints as an ideal file.
pub(crate) struct Product {
    pub(super) variables: usize,
    pub(super) characteristic: BigUint,
    pub(super) formula: String,
}

impl Product {
    /// The variables, split by commas.
    pub(super) fn names(&self) -> String {
        (1..=self.variables).map(|i| format!("x{i}")).collect::<Vec<_>>().join(",")
    }
}

/// The number of terms and the multiplicity of each factor, which do not depend on how it is scaled.
pub(super) fn fingerprint<'a>(factors: impl Iterator<Item = (&'a str, String)>) -> Answer {
    let terms = |f: &str| f.trim_start_matches('-').split(['+', '-']).count();
    let mut factors: Vec<_> = factors.map(|(f, multiplicity)| (terms(f), multiplicity)).collect();
    factors.sort();
    format!("{} factors, hash {:016x}", factors.len(), super::basis::hash(&factors))
}

/// The fingerprint of lines that each hold a factor, a comma and its multiplicity.
pub(super) fn of_lines(output: &str) -> Answer {
    fingerprint(output.lines().map(|line| line.split_once(',').unwrap_or((line, ""))).map(|(f, k)| (f, k.into())))
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n{}\n{}", self.names(), self.characteristic, self.formula)
    }
}
