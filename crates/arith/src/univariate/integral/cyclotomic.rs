//! Cyclotomic polynomials. They have many factors modulo every prime, and are found faster by their roots.

use super::dense::{Integral, exact_quotient, image};
use crate::{BigInt, Control, Field, PrimeField, Result};

/// The primes that divide n, as often as they do, in increasing order.
pub(super) fn prime_factors(mut n: usize) -> Vec<usize> {
    let (mut factors, mut p) = (Vec::new(), 2);
    while n > 1 {
        if n.is_multiple_of(p) {
            factors.push(p);
            n /= p;
        } else {
            p = if p * p > n { n } else { p + 1 };
        }
    }
    factors
}

fn distinct_primes(n: usize) -> Vec<usize> {
    let mut primes = prime_factors(n);
    primes.dedup();
    primes
}

fn totient(n: usize) -> usize {
    distinct_primes(n).iter().fold(n, |count, p| count / p * (p - 1))
}

/// The minimal polynomial of a root of unity of this order. It is ±∏ (1 − x^(n/d))^μ(d) over the divisors d of n.
pub(super) fn cyclotomic(n: usize, control: &Control) -> Result<Integral> {
    let mut series = vec![BigInt::ZERO; totient(n) + 1];
    series[0] = if n == 1 { -1 } else { 1 }.into();
    let primes = distinct_primes(n);
    for subset in 0..1usize << primes.len() {
        control.check()?;
        let gap = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).fold(n, |gap, (_, p)| gap / p);
        if subset.count_ones() % 2 == 0 {
            (gap..series.len()).rev().for_each(|k| series[k] = &series[k] - &series[k - gap]);
        } else {
            (gap..series.len()).for_each(|k| series[k] = &series[k] + &series[k - gap]);
        }
    }
    Ok(series)
}

/// Divides cyclotomic factors out of a squarefree polynomial, and returns their orders. Only a polynomial that reads
/// the same from both ends, up to signs, is searched, as any product of cyclotomic polynomials does.
pub(super) fn strip(f: &mut Integral, control: &Control) -> Result<Vec<usize>> {
    let mut orders = Vec::new();
    if !f.iter().zip(f.iter().rev()).all(|(a, b)| a.magnitude() == b.magnitude()) {
        return Ok(orders);
    }
    // An order below 10⁸ is less than seven times its totient.
    for n in 1..7 * f.len() {
        control.check()?;
        if totient(n) < f.len()
            && may_vanish(f, n)
            && let Some(rest) = exact_quotient(f, &cyclotomic(n, control)?)
        {
            *f = rest;
            orders.push(n);
        }
    }
    Ok(orders)
}

/// Whether the polynomial vanishes at a root of unity of order n modulo some prime.
fn may_vanish(f: &[BigInt], n: usize) -> bool {
    let mut candidates = ((1 << 16) / n + 1..).map_while(|k| i32::try_from(k * n + 1).ok());
    let Some(p) = candidates.find(|&p| crate::integer::is_prime_word(p as u64)) else { return false };
    let (field, primes) = (PrimeField::of_prime(p), distinct_primes(n));
    let mut roots = (2..).map(|a| field.pow(&field.integer(a), (p as u64 - 1) / n as u64));
    let root = roots.find(|root| primes.iter().all(|q| !field.is_one(&field.pow(root, (n / q) as u64))));
    root.is_some_and(|root| field.is_zero(&image(f, field).evaluate(&root)))
}
