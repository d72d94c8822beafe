//! What concerns only the exponents of a polynomial.

use crate::Terms;
use escalier_arith::{Error, ErrorKind, Result};
use num_integer::Integer;
use std::borrow::Cow;

/// The highest degree in one variable for which a dense list of coefficients is made.
const MAX_DEGREE: u64 = 1 << 22;

/// Refuses a degree that is too high for a dense list of coefficients.
pub(crate) fn check_degree(degree: u64) -> Result<()> {
    if degree > MAX_DEGREE {
        let message = format!("gcds and factors need the degree {degree} here, above the limit of {MAX_DEGREE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// The exponents of each term.
pub(crate) fn monomials<E>(f: &Terms<E>) -> std::slice::ChunksExact<'_, u32> {
    f.exponents.chunks_exact(f.variables.max(1))
}

fn fold<E>(f: &Terms<E>, start: u32, join: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    let mut result = vec![start; f.variables];
    monomials(f).for_each(|monomial| result.iter_mut().zip(monomial).for_each(|(r, &e)| *r = join(*r, e)));
    result
}

/// The degree in each variable.
#[inline(never)]
pub(crate) fn degrees<E>(f: &Terms<E>) -> Vec<u32> {
    fold(f, 0, u32::max)
}

/// The greatest monomial that divides a polynomial other than zero.
pub(crate) fn monomial_factor<E>(f: &Terms<E>) -> Vec<u32> {
    fold(f, u32::MAX, u32::min)
}

/// For each variable, the gcd of its exponents.
pub(crate) fn strides<E>(f: &Terms<E>) -> Vec<u32> {
    fold(f, 0, |stride, e| if stride == 1 { 1 } else { stride.gcd(&e) })
}

/// The greatest sum of the exponents of a term.
pub(crate) fn total_degree<E>(f: &Terms<E>) -> u64 {
    monomials(f).map(|monomial| monomial.iter().copied().map(u64::from).sum()).max().unwrap_or(0)
}

/// Replaces each exponent e by `change(e, entry)` for the entry of its variable. This must keep the order.
pub(crate) fn changed<E>(mut f: Terms<E>, entries: &[u32], change: impl Fn(u32, u32) -> u32) -> Terms<E> {
    for monomial in f.exponents.chunks_exact_mut(f.variables.max(1)) {
        monomial.iter_mut().zip(entries).for_each(|(e, &entry)| *e = change(*e, entry));
    }
    f
}

/// The quotient by a monomial that divides the polynomial.
pub(crate) fn over_monomial<'a, E: Clone>(f: &'a Terms<E>, monomial: &[u32]) -> Cow<'a, Terms<E>> {
    if monomial.iter().all(|&e| e == 0) {
        return Cow::Borrowed(f);
    }
    Cow::Owned(changed(f.clone(), monomial, |e, m| e - m))
}

/// The quotient by the greatest monomial factor.
pub(crate) fn stripped<E>(f: Terms<E>) -> Terms<E> {
    let monomial = monomial_factor(&f);
    changed(f, &monomial, |e, m| e - m)
}

/// The polynomial with these terms, whose monomials are distinct and in any order.
pub fn sorted<E: Clone>(variables: usize, exponents: &[u32], coefficients: &[E]) -> Terms<E> {
    let order = lex_order(variables, exponents, coefficients.len());
    let mut result = Terms::new(variables);
    result.exponents.reserve(exponents.len());
    order.iter().for_each(|&i| result.exponents.extend_from_slice(&exponents[i * variables..][..variables]));
    result.coefficients.extend(order.iter().map(|&i| coefficients[i].clone()));
    result
}

fn lex_order(variables: usize, exponents: &[u32], terms: usize) -> Vec<usize> {
    let monomial = |term: usize| &exponents[term * variables..][..variables];
    // The first exponents fit one word, which decides most comparisons.
    let bits = exponents.iter().fold(1, |all, e| all | e).ilog2() + 1;
    let word = |term| monomial(term).iter().take(64 / bits as usize).fold(0, |word, &e| word << bits | u64::from(e));
    let mut order: Vec<_> = (0..terms).map(|term| (word(term), term)).collect();
    order.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| monomial(b.1).cmp(monomial(a.1))));
    order.into_iter().map(|(_, term)| term).collect()
}

/// The coefficients other than zero of f as a polynomial in one variable, the shortest first.
pub(crate) fn coefficients_in<E: Clone>(f: &Terms<E>, variable: usize) -> Vec<Terms<E>> {
    let mut by_power = std::collections::BTreeMap::new();
    for (monomial, c) in f.iter() {
        let part = by_power.entry(monomial[variable]).or_insert_with(|| Terms::new(f.variables));
        let at = part.exponents.len() + variable;
        part.exponents.extend_from_slice(monomial);
        part.exponents[at] = 0;
        part.coefficients.push(c.clone());
    }
    let mut parts: Vec<_> = by_power.into_values().collect();
    escalier_control::Arrange::arrange_by_key(&mut parts[..], Terms::len);
    parts
}

/// The substitution of a new variable for a power of each variable. A variable with the stride 0 is dropped.
pub(crate) struct Deflation(pub(crate) Vec<u32>);

impl Deflation {
    /// Whether the substitution changes nothing.
    pub(crate) fn is_trivial(&self) -> bool {
        self.0.iter().all(|&stride| stride == 1)
    }

    /// The polynomial in the new variables. The strides must divide its exponents.
    pub(crate) fn apply<E: Clone>(&self, f: &Terms<E>) -> Terms<E> {
        let exponents = monomials(f).flat_map(|m| m.iter().zip(&self.0).filter_map(|(e, s)| e.checked_div(*s)));
        let variables = self.0.iter().filter(|&&stride| stride != 0).count();
        Terms { variables, exponents: exponents.collect(), coefficients: f.coefficients.clone() }
    }

    /// The polynomial in the old variables.
    pub(crate) fn undo<E>(&self, f: Terms<E>) -> Terms<E> {
        let mut old = f.exponents.iter();
        let mut next = |&stride: &u32| if stride == 0 { 0 } else { old.next().map_or(0, |e| e * stride) };
        let mut exponents = Vec::with_capacity(f.len() * self.0.len());
        (0..f.len()).for_each(|_| exponents.extend(self.0.iter().map(&mut next)));
        Terms { variables: self.0.len(), exponents, coefficients: f.coefficients }
    }
}
