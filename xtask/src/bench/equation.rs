//! One equation in one variable over a prime field, and a summary of its roots.

use super::Answer;
use super::basis::hash;
use anyhow::{Context, Result};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use std::fmt;

/// It prints as an ideal file.
pub(super) struct Equation {
    pub(super) prime: BigUint,
    /// The polynomial in `x1` that is to vanish. It need not be expanded.
    pub(super) formula: String,
}

impl Equation {
    /// Summarises roots, which may come in any order and as any integers of their classes.
    pub(super) fn fingerprint<'a>(&self, roots: impl Iterator<Item = &'a str>) -> Result<Answer> {
        let prime = BigInt::from(self.prime.clone());
        let residue = |root: &str| {
            Ok(root.parse::<BigInt>().with_context(|| format!("cannot read `{root:.60}`"))?.mod_floor(&prime))
        };
        let mut roots = roots.map(residue).collect::<Result<Vec<_>>>()?;
        roots.sort_unstable();
        Ok(format!("{} roots, hash {:016x}", roots.len(), hash(&roots)))
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "x1\n{}\n{}", self.prime, self.formula)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_are_compared_as_residues() {
        let equation = Equation { prime: 7u32.into(), formula: "x1^2-1".into() };
        let summary = |roots: &str| equation.fingerprint(roots.split(' ')).ok();
        assert_eq!(summary("-1 1").unwrap(), summary("1 6").unwrap());
        assert_ne!(summary("1 5"), summary("1 6"));
        assert_eq!(summary("1 error"), None);
    }
}
