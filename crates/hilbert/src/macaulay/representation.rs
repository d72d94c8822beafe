//! Macaulay representations, and the bounds on Hilbert functions that they express (Macaulay 1927, Green 1989).
//!
//! A term is written C(i + a, i), with *excess* a. The excess never grows as i falls, and a run of terms with one
//! excess has a closed sum. So runs are stored, and a degree such as 10^18 costs no more than a small one.

use crate::polynomial::basis_values;
use crate::{Error, ErrorKind, Result};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use std::fmt;

/// The one way to write a number as C(k_d, d) + C(k_(d−1), d − 1) + ⋯ + C(k_j, j) with k_d > ⋯ > k_j ≥ j ≥ 1.
///
/// Its four operators move every term. Below, h is the dimension in degree d of a standard graded algebra A.
///
/// ```
/// use escalier_hilbert::MacaulayRepresentation;
///
/// let h = MacaulayRepresentation::new(27, 4)?;
/// assert_eq!(h.to_string(), "C(6, 4) + C(5, 3) + C(2, 2) + C(1, 1)");
/// assert_eq!(h.macaulay_bound(), 38.into());
/// assert_eq!(h.green_bound(), 9.into());
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MacaulayRepresentation {
    runs: Vec<Run>,
}

/// The terms C(i + excess, i) for i from `top` down to `bottom`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Run {
    excess: BigInt,
    top: BigInt,
    bottom: BigInt,
}

impl MacaulayRepresentation {
    /// The representation of `value` in this degree. That of zero has no terms.
    ///
    /// # Errors
    /// `Invalid` if the value is negative or the degree is 0.
    pub fn new(value: impl Into<BigInt>, degree: u64) -> Result<Self> {
        let (mut rest, mut top, mut runs) = (value.into(), BigInt::from(degree), Vec::new());
        if rest.is_negative() || degree == 0 {
            let message = format!("{rest} has no Macaulay representation in degree {degree}");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        while rest.is_positive() {
            let excess = last_true(least_excess(&rest, &top), |a| paths(a, &top) <= rest);
            // The terms from `top` down to i + 1 sum to this, less C(i + excess + 1, i).
            let whole = paths(&(&excess + 1), &top);
            let fits = |length: &BigInt| length <= &top && &whole - paths(&(&excess + 1), &(&top - length)) <= rest;
            let next = &top - last_true(BigInt::one(), fits);
            rest -= whole - paths(&(&excess + 1), &next);
            runs.push(Run { excess, top, bottom: &next + 1 });
            top = next;
        }
        Ok(Self { runs })
    }

    /// The pairs (kᵢ, i), from i = d down.
    pub fn terms(&self) -> impl Iterator<Item = (BigInt, u64)> {
        let index = |i: &BigInt| u64::try_from(i).expect("an index lies between 1 and the degree");
        self.runs.iter().flat_map(move |run| (index(&run.bottom)..=index(&run.top)).rev().map(|i| (&run.excess + i, i)))
    }

    /// The number that is represented.
    pub fn value(&self) -> BigInt {
        self.moved(0, 0)
    }

    /// The sum of C(kᵢ + 1, i + 1). By Macaulay's theorem A has at most this dimension in degree d + 1.
    pub fn macaulay_bound(&self) -> BigInt {
        self.moved(1, 1)
    }

    /// The sum of C(kᵢ − 1, i). By Green's theorem A modulo a general linear form has at most this dimension in
    /// degree d.
    pub fn green_bound(&self) -> BigInt {
        self.moved(-1, 0)
    }

    /// The sum of C(kᵢ − 1, i − 1): the least dimension that A can have in degree d − 1, for d > 1.
    pub fn shadow(&self) -> BigInt {
        self.moved(-1, -1)
    }

    /// The sum of C(kᵢ + 1, i). A lex segment of this size has [`Self::value`] as its Green bound.
    pub fn raised(&self) -> BigInt {
        self.moved(1, 0)
    }

    /// The sum of C(kᵢ + upper, i + lower).
    fn moved(&self, upper: i32, lower: i32) -> BigInt {
        let sum = |run: &Run| {
            let excess = &run.excess + (upper - lower + 1);
            paths(&excess, &(&run.top + lower)) - paths(&excess, &(&run.bottom + (lower - 1)))
        };
        self.runs.iter().map(sum).sum()
    }
}

/// The middle of a long run of terms is shown as `...`.
impl fmt::Display for MacaulayRepresentation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = Vec::new();
        for Run { excess, top, bottom } in &self.runs {
            let term = |i: &BigInt| format!("C({}, {i})", excess + i);
            match u8::try_from(top - bottom) {
                Ok(steps @ ..8) => terms.extend((0..=steps).map(|step| term(&(top - step)))),
                _ => terms.extend([term(top), "...".into(), term(bottom)]),
            }
        }
        f.pad(&if terms.is_empty() { "0".into() } else { terms.join(" + ") })
    }
}

/// C(a + b, b), and 0 if a or b is negative.
fn paths(a: &BigInt, b: &BigInt) -> BigInt {
    // The result is at least 2^min(a, b), and callers stay near a number that is in memory.
    usize::try_from(a.min(b)).ok().and_then(|k| basis_values(a.max(b)).nth(k)).unwrap_or_default()
}

/// An a with C(a + i, i) ≤ value. For long values it is within i of the greatest, since C(r, i) ≤ rⁱ/i!.
fn least_excess(value: &BigInt, i: &BigInt) -> BigInt {
    match u32::try_from(i) {
        Ok(i) if u64::from(i) < value.bits() => {
            ((value * (1..=i).product::<BigInt>()).nth_root(i) - i).max(BigInt::zero())
        }
        _ => BigInt::zero(),
    }
}

/// The end of the interval on which `holds` is true, given its member `known`.
fn last_true(mut known: BigInt, holds: impl Fn(&BigInt) -> bool) -> BigInt {
    let mut step = BigInt::one();
    while holds(&(&known + &step)) {
        known += &step;
        step <<= 1;
    }
    while !step.is_one() {
        step >>= 1;
        if holds(&(&known + &step)) {
            known += &step;
        }
    }
    known
}

/// The greatest value in `degree` of a Hilbert function in so many variables that starts with `values[..degree]`.
pub(super) fn greatest_value(variables: &BigInt, values: &[BigInt], degree: usize) -> Result<BigInt> {
    Ok(match degree {
        0 => BigInt::one(),
        1 => variables * &values[0],
        _ => MacaulayRepresentation::new(values[degree - 1].clone(), degree as u64 - 1)?.macaulay_bound(),
    })
}

/// Whether some standard graded algebra, which may be zero, has these dimensions in the degrees 0, 1, 2, ….
///
/// ```
/// use escalier_hilbert::is_hilbert_function;
///
/// assert!(is_hilbert_function(&[1, 3, 4, 5].map(Into::into)));
/// assert!(!is_hilbert_function(&[1, 3, 4, 6].map(Into::into)));
/// ```
pub fn is_hilbert_function(values: &[BigInt]) -> bool {
    let variables = values.get(1).cloned().unwrap_or_default();
    let allowed = |degree| greatest_value(&variables, values, degree).is_ok_and(|bound| values[degree] <= bound);
    !values.iter().any(Signed::is_negative) && (0..values.len()).all(allowed)
}
