//! The irreducible factors of a squarefree polynomial over Z: first by its shape, and then from a prime.

use super::cyclotomic::{cyclotomic, prime_factors, strip};
use super::dense::{Integral, image, primitive};
use super::recombine::recombine;
use crate::lift::{exhausted, primes_above};
use crate::{BigInt, Control, Field, Result};
use escalier_control::Arrange;
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};

/// From this degree on, a polynomial is searched for cyclotomic factors, and a second prime costs more than lifting.
const LONG: usize = 32;

/// The primitive irreducible factors of a primitive squarefree polynomial, in an order that depends only on them.
pub(super) fn irreducible_factors(mut f: Integral, control: &Control) -> Result<Vec<Integral>> {
    let mut factors = Vec::new();
    if f[0].is_zero() {
        factors.push(vec![f.remove(0), 1.into()]);
    }
    // The polynomial is g(x^stride), and each factor of g gives some of its factors.
    let stride = f.iter().enumerate().filter(|(_, c)| !c.is_zero()).fold(0, |stride, (k, _)| k.gcd(&stride)).max(1);
    let (is_long, mut g): (_, Integral) = (f.len() > LONG, f.into_iter().step_by(stride).collect());
    if is_long || g.len() == 2 && stride > 2 {
        for order in strip(&mut g, control)? {
            for n in (1..=stride).map(|k| k * order).filter(|n| n / n.gcd(&stride) == order) {
                factors.push(cyclotomic(n, control)?);
            }
        }
    }
    let mut parts = split(g, control)?;
    for q in prime_factors(stride) {
        for part in std::mem::take(&mut parts) {
            let mut inflated = vec![BigInt::ZERO; (part.len() - 1) * q + 1];
            // It is reducible only if a root of the part is a q-th power in its own field (Capelli), like its norm then.
            let may_split = [&part[0], &part[part.len() - 1]].iter().all(|c| root(&c.abs(), q).is_some());
            inflated.iter_mut().step_by(q).zip(part).for_each(|(place, c)| *place = c);
            parts.extend(if may_split { split(inflated, control)? } else { vec![inflated] });
        }
    }
    factors.extend(parts);
    factors.arrange_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())));
    Ok(factors)
}

/// The q-th root of a positive integer, if that is an integer.
fn root(n: &BigInt, q: usize) -> Option<BigInt> {
    let root = n.is_positive().then(|| n.nth_root(u32::try_from(q).unwrap_or(u32::MAX)))?;
    (Pow::pow(&root, q) == *n).then_some(root)
}

/// The factors of a primitive squarefree polynomial whose constant term is not zero.
fn split(f: Integral, control: &Control) -> Result<Vec<Integral>> {
    match &f[..] {
        [_] => Ok(Vec::new()),
        [_, _] => Ok(vec![f]),
        [c, b, a] => Ok(match root(&(b * b - a * c * 4u8), 2) {
            Some(root) => [b - &root, b + &root].map(|constant| primitive(vec![constant, a * 2u8])).into(),
            None => vec![f],
        }),
        _ => split_at_a_prime(f, control),
    }
}

/// A factor over Z is a factor modulo every prime, so its degree is a sum of degrees there. If a few primes leave a
/// possible degree, the factors modulo the prime that has the fewest are lifted.
fn split_at_a_prime(f: Integral, control: &Control) -> Result<Vec<Integral>> {
    let degree = f.len() - 1;
    let (mut possible, mut best, mut tried) = (vec![true; degree + 1], None, 0);
    // Short primes are the cheapest to factor at, but one below the degree often leaves a repeated factor.
    for field in primes_above(2 * degree.clamp(15, 1 << 20) as i32) {
        control.check()?;
        let image = image(&f, field);
        if image.len() < f.len() || image.field.is_zero(&image.coefficients[0]) {
            continue;
        }
        let Some(degrees) = image.factor_degrees(control)? else { continue };
        possible.iter_mut().zip(subset_sums(&degrees)).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !possible[1..degree].contains(&true) {
            return Ok(vec![f]);
        }
        let (count, image) = best.take().filter(|(count, _)| *count <= degrees.len()).unwrap_or((degrees.len(), image));
        // A further prime costs about as much as lifting does, so it pays only if the lattice would be large.
        tried += 1;
        if tried >= (1 + usize::from(degree < LONG) + count / 48).min(6) {
            return recombine(f, image.factors(control)?.into_iter().map(|(factor, _)| factor).collect(), control);
        }
        best = Some((count, image));
    }
    Err(exhausted())
}

/// For each number up to the total, whether some of the parts add up to it.
fn subset_sums(parts: &[usize]) -> Vec<bool> {
    parts.iter().fold(vec![true], |sums, &part| {
        let is_sum = |n: usize| sums.get(n) == Some(&true);
        (0..sums.len() + part).map(|n| is_sum(n) || n.checked_sub(part).is_some_and(is_sum)).collect()
    })
}
