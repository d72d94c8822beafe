//! Components, and bases over a field with parameters. Programs scale and order these answers differently, so the
//! numbers of terms in reduced bases are compared.

use super::Answer;
use super::system::System;
use anyhow::{Context, Result};
use serde_json::Value;
use std::fmt;

/// A system, and what is asked of it. It prints as an ideal file.
pub(crate) struct Structure {
    pub(crate) system: System,
    pub(crate) wanted: Wanted,
}

#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    MinimalPrimes,
    /// Only the primes of the components are compared, since embedded components are not unique.
    Components,
    /// The reduced basis, if this many of the last variables are parameters.
    GenericBasis(usize),
}

/// The number of terms of a polynomial as Escalier prints it. A coefficient holds no spaces.
pub(crate) fn terms(polynomial: &Value) -> usize {
    polynomial.as_str().map_or(0, |text| 1 + text.matches([' ']).count() / 2)
}

/// The number of terms in a list of polynomials.
pub(crate) fn all_terms(basis: &Value) -> usize {
    basis.as_array().into_iter().flatten().map(terms).sum()
}

/// Some numbers in increasing order, split by commas.
pub(crate) fn sorted(numbers: impl IntoIterator<Item = usize>) -> Answer {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_unstable();
    Vec::from_iter(numbers.iter().map(usize::to_string)).join(",")
}

/// The same for the numbers that a peer prints, one on each line.
pub(crate) fn of_lines(output: &str) -> Result<Answer> {
    Ok(sorted(output.lines().map(|line| line.trim().parse()).collect::<Result<Vec<_>, _>>()?))
}

/// The numbers of terms in the basis, or in the basis of each prime, in Escalier's JSON.
pub(crate) fn of_json(output: &str) -> Result<Answer> {
    let report: Value = serde_json::from_str(output)?;
    let sizes = |key: &str, size: fn(&Value) -> usize| Some(sorted(report[key].as_array()?.iter().map(size)));
    let components = || sizes("components", |component| all_terms(&component["prime"]));
    sizes("generators", terms).or_else(|| sizes("primes", all_terms)).or_else(components).context("no result")
}

impl Structure {
    pub(crate) fn command(&self) -> &'static str {
        match self.wanted {
            Wanted::MinimalPrimes => "primes",
            Wanted::Components => "decompose",
            Wanted::GenericBasis(_) => "gb",
        }
    }

    /// The variables and the parameters, each split by commas.
    fn names(&self) -> (String, String) {
        let count = if let Wanted::GenericBasis(count) = self.wanted { count } else { 0 };
        let names = Vec::from_iter((1..=self.system.variables).map(|i| format!("x{i}")));
        let (variables, parameters) = names.split_at(names.len() - count);
        (variables.join(","), parameters.join(","))
    }

    pub(crate) fn singular(&self) -> String {
        let ((variables, parameters), p) = (self.names(), &self.system.characteristic);
        let (field, list, item) = match self.wanted {
            Wanted::MinimalPrimes => (p.to_string(), "list l = minAssGTZ(i)", "std(l[k])"),
            Wanted::Components => (p.to_string(), "list l = primdecGTZ(i)", "std(l[k][2])"),
            Wanted::GenericBasis(_) => (format!("({p},{parameters})"), "ideal l = slimgb(i)", "l[k]"),
        };
        format!(
            "LIB \"primdec.lib\"; ring r = {field}, ({variables}), dp; option(redSB); option(redTail);\n\
             ideal i = {};\n{list}; ideal b; int k, j, n;\n\
             for (k = 1; k <= size(l); k++) {{\n\
               b = {item}; n = 0; for (j = 1; j <= ncols(b); j++) {{ n = n + size(b[j]); }} print(n);\n\
             }}\nquit;\n",
            self.system.generators()
        )
    }

    /// Macaulay2 is not asked for bases with parameters.
    pub(crate) fn macaulay2(&self) -> Option<String> {
        let primes = match self.wanted {
            Wanted::MinimalPrimes => "minimalPrimes I",
            Wanted::Components => "(primaryDecomposition I; associatedPrimes I)",
            Wanted::GenericBasis(_) => return None,
        };
        let (ring, generators) = (self.system.macaulay2_ring(), self.system.generators());
        let size = "sum(flatten entries gens gb P, size)";
        Some(format!("{ring}I = ideal({generators});\nscan({primes}, P -> print {size});\n"))
    }
}

impl fmt::Display for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((variables, parameters), system) = (self.names(), &self.system);
        match (self.wanted, system.characteristic.bits()) {
            (Wanted::GenericBasis(_), 0) => writeln!(f, "{variables}\nQ({parameters})")?,
            (Wanted::GenericBasis(_), _) => writeln!(f, "{variables}\nGF({})({parameters})", system.characteristic)?,
            _ => return system.fmt(f),
        }
        writeln!(f, "{}", system.generators())
    }
}
