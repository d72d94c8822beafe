//! Hilbert numerators of monomial ideals, in any grading and at any size.
//!
//! A multidegree is packed into one integer by Kronecker's substitution, so the recursion (`pivot`) only ever sees
//! a single weight for each variable. It runs on machine words, and again on wider integers if those overflow.

#[cfg(test)]
mod classical;
mod memo;
mod packed;
mod pivot;
mod sum;

use crate::{Control, Error, ErrorKind, Result};
use escalier_control::{Arrange, Collect};
use escalier_monomial::{DivisorIndex, Grading, Monomial};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use packed::{Layout, Words};
use std::collections::BTreeMap;
use sum::{Failure, Number};

/// A Laurent polynomial: the coefficient of each degree that has one.
pub(crate) type Terms = BTreeMap<Vec<i64>, BigInt>;

/// The most words that the packed generators may take.
const MAX_WORDS: usize = 1 << 28;

/// The numerator of the series of S/I over ∏(1 − z^deg xᵢ). Positions are ignored.
pub(crate) fn numerator(generators: &[Monomial], grading: &Grading, control: &Control) -> Result<Terms> {
    let generators = minimal(generators, control)?;
    if generators.iter().any(Monomial::is_one) {
        return Ok(Terms::new());
    }
    let mut largest = BTreeMap::new();
    for (variable, exponent) in generators.iter().flat_map(Monomial::powers) {
        largest.entry(variable).and_modify(|e: &mut u32| *e = exponent.max(*e)).or_insert(exponent);
    }
    let layout = Layout::new(largest.keys().copied().collect(), largest.values().copied().max().unwrap_or(1));
    if layout.words() * generators.len() > MAX_WORDS {
        return Err(Error::new(
            ErrorKind::Limit,
            "the generators times the variables are too many for a Hilbert series",
        ));
    }

    // For each row, the least degree of a divisor of the lcm, and the number of possible degrees.
    let (mut weights, mut digits, mut radix) = (vec![BigInt::zero(); largest.len()], Vec::new(), BigInt::one());
    for row in grading.rows() {
        let degrees = largest.iter().map(|(&variable, &exponent)| BigInt::from(row[variable]) * exponent);
        let least: BigInt = degrees.clone().filter(Signed::is_negative).sum();
        let span = degrees.map(|degree| degree.abs()).sum::<BigInt>() + 1;
        weights.iter_mut().zip(largest.keys()).for_each(|(weight, &variable)| *weight += &radix * row[variable]);
        radix *= &span;
        digits.push((least, span));
    }
    let unpack = |mut packed: BigInt| {
        let digit = |(least, span): &(BigInt, BigInt)| {
            let degree;
            (packed, degree) = (&packed - least).div_mod_floor(span);
            (degree + least).to_i64().ok_or_else(|| Error::new(ErrorKind::Overflow, "a degree needs more than 64 bits"))
        };
        digits.iter().map(digit).try_collect_vec()
    };

    let narrow: Option<Vec<i64>> = weights.iter().map(|weight| weight.to_i64().filter(|_| radix.bits() < 62)).collect();
    let mut terms = narrow.as_ref().map_or(Err(Failure::Overflow), |weights| match layout.words() {
        1 => run::<[u64; 1], i64>(&generators, &layout, weights, control),
        2 => run::<[u64; 2], i64>(&generators, &layout, weights, control),
        3 | 4 => run::<[u64; 4], i64>(&generators, &layout, weights, control),
        _ => run::<Vec<u64>, i64>(&generators, &layout, weights, control),
    });
    // With more than 60 variables the coefficients tend to outgrow a word, but not two.
    if matches!(terms, Err(Failure::Overflow))
        && layout.words() <= 4
        && let Some(narrow) = narrow
    {
        let weights: Vec<_> = narrow.into_iter().map(i128::from).collect();
        terms = run::<[u64; 4], i128>(&generators, &layout, &weights, control);
    }
    if matches!(terms, Err(Failure::Overflow)) {
        terms = run::<Vec<u64>, BigInt>(&generators, &layout, &weights, control);
    }
    terms?.into_iter().map(|(degree, coefficient)| Ok((unpack(degree)?, coefficient))).collect()
}

fn run<W: Words, N: Number>(
    generators: &[Monomial],
    layout: &Layout,
    weights: &[N],
    control: &Control,
) -> Result<Vec<(BigInt, BigInt)>, Failure> {
    let ideal: Vec<W> = generators.iter().map(|generator| layout.pack(generator)).collect();
    let terms = pivot::numerator(ideal, layout, weights, control)?;
    Ok(terms.into_iter().map(|(degree, coefficient)| (degree.into(), coefficient.into())).collect())
}

fn minimal(generators: &[Monomial], control: &Control) -> Result<Vec<Monomial>> {
    let mut generators: Vec<_> = generators.iter().map(|generator| generator.at(0)).collect();
    generators.arrange_by_key(Monomial::degree);
    let (mut index, mut minimal) = (DivisorIndex::new(), Vec::new());
    for generator in generators {
        control.check()?;
        if index.find_divisor(&generator).is_none() {
            index.insert(generator.clone());
            minimal.push(generator);
        }
    }
    Ok(minimal)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pivoting_agrees_with_the_classical_recursion() {
        let (mut rng, control) = (fastrand::Rng::with_seed(1), Control::new());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        // Variables, generators, factors of a generator, and a bound on their exponents.
        let kinds =
            [(4, 12, 5, 3), (12, 20, 2, 2), (40, 12, 3, 2), (200, 9, 30, 9), (5, 25, 9, 40), (3, 6, 2, 1 << 29)];
        for (variables, count, factors, bound) in kinds.into_iter().cycle().take(18) {
            let mut random =
                |_| Monomial::from_powers((0..factors).map(|_| (rng.usize(..variables), rng.u32(1..bound))));
            let generators: Vec<_> = (0..count).map(|i| random(i).unwrap()).collect();
            let row =
                |i| (0..variables).map(|_| if i == 0 { rng.i64(1..3) } else { rng.i64(-900..900) }).collect::<Vec<_>>();
            let rows: Vec<_> = (0..3).map(row).collect();
            for grading in [Grading::standard(variables), Grading::new(rows).unwrap()] {
                let found = pool.install(|| numerator(&generators, &grading, &control));
                assert_eq!(found, classical::numerator(&generators, &grading, &control), "{generators:?}");
            }
        }
    }

    /// The numerator of n variables is (1 − z)ⁿ, whose middle coefficients have nearly n bits.
    #[test]
    fn coefficients_widen_as_far_as_they_must() {
        for n in [60, 100, 128, 140] {
            let variables: Vec<_> = (0..n).map(Monomial::variable).collect();
            let term =
                |k: usize| (vec![k as i64], num_integer::binomial::<BigInt>(n.into(), k.into()) * [1, -1][k % 2]);
            assert_eq!(numerator(&variables, &Grading::standard(n), &Control::new()), Ok((0..=n).map(term).collect()));
        }
    }

    /// The quotient by all monomials of degree d has the series of S, cut off before d.
    #[test]
    fn large_ideals_are_shared_between_threads() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        for (variables, degree) in [(3, 30), (3, 50), (11, 3), (11, 4)] {
            let mut power = vec![Monomial::one()];
            let mut counts = Vec::new();
            for _ in 0..degree {
                counts.push(BigInt::from(power.len()));
                power =
                    power.iter().flat_map(|m| (0..variables).map(|v| m.mul(&Monomial::variable(v)).unwrap())).collect();
                power.sort();
                power.dedup();
            }
            for _ in 0..variables {
                counts.push(BigInt::zero());
                (1..counts.len()).rev().for_each(|i| counts[i] = &counts[i] - &counts[i - 1]);
            }
            let expected: Terms = (0..).map(|d| vec![d]).zip(counts).filter(|term| !term.1.is_zero()).collect();
            assert_eq!(
                pool.install(|| numerator(&power, &Grading::standard(variables), &Control::new())),
                Ok(expected)
            );
        }
    }
}
