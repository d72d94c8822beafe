//! Polynomial systems with integer coefficients, which can be read in any field.

use num_bigint::BigUint;
use std::{collections::BTreeMap, fmt};

/// Coefficients, each with the variables of its monomial.
pub(crate) type Terms = Vec<(i64, Vec<usize>)>;

pub(crate) fn product(f: &Terms, g: &Terms) -> Terms {
    f.iter().flat_map(|(a, m)| g.iter().map(move |(b, n)| (a * b, [&m[..], n].concat()))).collect()
}

/// Coefficients by monomial. A monomial is the sorted list of its variables, counted from 1, with repeats.
///
/// Like terms are collected, since not every peer reads a repeated monomial correctly.
pub(crate) struct Polynomial(BTreeMap<Vec<usize>, i64>);

impl FromIterator<(i64, Vec<usize>)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (i64, Vec<usize>)>>(terms: I) -> Self {
        let mut sum = BTreeMap::new();
        for (coefficient, mut monomial) in terms {
            monomial.sort_unstable();
            *sum.entry(monomial).or_default() += coefficient;
        }
        sum.retain(|_, coefficient| *coefficient != 0);
        Self(sum)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms: Vec<_> = self.0.iter().collect();
        terms.sort_by_key(|(monomial, _)| std::cmp::Reverse(monomial.len()));
        if terms.is_empty() {
            return f.write_str("0");
        }
        for (i, (monomial, &coefficient)) in terms.into_iter().enumerate() {
            let number = (coefficient.abs() != 1 || monomial.is_empty()).then(|| coefficient.abs().to_string());
            let powers = monomial.chunk_by(usize::eq).map(|run| match run.len() {
                1 => format!("x{}", run[0]),
                exponent => format!("x{}^{exponent}", run[0]),
            });
            let sign = match coefficient {
                ..0 => "-",
                _ if i > 0 => "+",
                _ => "",
            };
            write!(f, "{sign}{}", number.into_iter().chain(powers).collect::<Vec<_>>().join("*"))?;
        }
        Ok(())
    }
}

/// Polynomials in `x1`, `x2`, …, over the prime field of a characteristic. It prints as an ideal file.
pub(crate) struct System {
    pub(crate) variables: usize,
    pub(crate) characteristic: BigUint,
    pub(crate) polynomials: Vec<Polynomial>,
}

impl System {
    /// The variables, split by commas.
    pub(crate) fn names(&self) -> String {
        (1..=self.variables).map(|i| format!("x{i}")).collect::<Vec<_>>().join(",")
    }

    /// The polynomials, one a line, split by commas.
    pub(crate) fn generators(&self) -> String {
        self.polynomials.iter().map(Polynomial::to_string).collect::<Vec<_>>().join(",\n")
    }

    /// The ring `R` in Macaulay2's language.
    pub(crate) fn macaulay2_ring(&self) -> String {
        let field =
            if self.characteristic == BigUint::ZERO { "QQ".into() } else { format!("ZZ/{}", self.characteristic) };
        format!("R = {field}[{}];\n", self.names())
    }

    /// The monomial ideal `I` in Macaulay2's language, which Frobby reads too.
    pub(crate) fn monomial_ideal(&self) -> String {
        format!("R = QQ[{}];\nI = monomialIdeal({});\n", self.names(), self.generators())
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n{}\n{}", self.names(), self.characteristic, self.generators())
    }
}
