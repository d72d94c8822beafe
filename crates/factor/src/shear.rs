//! A change of monomials after which the leading coefficient in the first variable is a single term.
//!
//! Take integer weights under which one term of f is the heaviest, and where some variable has the weight ±1. Replace
//! the exponent of that variable in each term by the weight of the term. This is an automorphism of the Laurent
//! polynomials, so it keeps gcds and factors up to monomials. Afterwards every divisor of f has a single term as its
//! leading coefficient. So it has no content, and its monic images are images of one Laurent polynomial: there is no
//! leading coefficient to find.

use crate::Terms;
use crate::shape::{check_degree, monomials, sorted, stripped};
use escalier_arith::{Control, Result};
use fastrand::Rng;

/// The random weights of each size that are tried.
const TRIES: usize = 10;

/// The weights, and the variable of weight ±1, which becomes the first.
pub(crate) struct Shear {
    weights: Vec<i64>,
    main: usize,
}

impl Shear {
    /// Makes a variable the first, and changes nothing else.
    pub(crate) fn swap(variables: usize, main: usize) -> Self {
        Self { weights: (0..variables).map(|i| i64::from(i == main)).collect(), main }
    }

    /// Makes the total degree the exponent of the first variable, in place of that of `main`.
    pub(crate) fn by_degree(variables: usize, main: usize) -> Self {
        Self { weights: vec![1; variables], main }
    }

    /// A shear that gives f a single leading term and a low degree. If `p` is not zero, it does not divide all the
    /// new exponents of the first variable, which is possible unless f is a monomial times a polynomial in p-th powers.
    pub(crate) fn isolating<E>(f: &Terms<E>, p: u64, rng: &mut Rng, control: &Control) -> Result<Self> {
        let n = f.variables;
        let mut candidates: Vec<_> = (0..n).map(|main| Self::swap(n, main)).collect();
        let mut size = 1;
        loop {
            control.check()?;
            let rated = candidates.into_iter().filter_map(|shear| shear.rated(f, p));
            if let Some((_, shear)) = rated.min_by_key(|(degree, _)| *degree) {
                return Ok(shear);
            }
            check_degree(size as u64)?;
            let random = |attempt: usize| {
                // The first weights have many zeros, which keeps the degree low.
                let weight = |_| if rng.usize(..TRIES) <= 2 + attempt { rng.i64(-size..=size) } else { 0 };
                let mut weights: Vec<_> = (0..n).map(weight).collect();
                let main = rng.usize(..n);
                weights[main] = 1;
                Self { weights, main }
            };
            candidates = (0..TRIES).map(random).collect();
            size += 1 + size / 3;
        }
    }

    /// The new degree of f, and this shear or its opposite, if either suits f.
    fn rated<E>(mut self, f: &Terms<E>, p: u64) -> Option<(u64, Self)> {
        let first = self.weight(f.monomial(0));
        let (mut top, mut bottom, mut separable) = ((first, 0), (-first, 0), p == 0);
        for weight in monomials(f).map(|monomial| self.weight(monomial)) {
            for (end, weight) in [(&mut top, weight), (&mut bottom, -weight)] {
                if weight >= end.0 {
                    *end = (weight, if weight == end.0 { end.1 + 1 } else { 1 });
                }
            }
            separable = separable || !weight.abs_diff(first).is_multiple_of(p);
        }
        if top.1 > 1 {
            self.weights.iter_mut().for_each(|weight| *weight = -*weight);
        }
        (separable && (top.1 == 1 || bottom.1 == 1)).then_some(((top.0 + bottom.0) as u64, self))
    }

    #[inline]
    fn weight(&self, monomial: &[u32]) -> i64 {
        self.weights.iter().zip(monomial).map(|(w, &e)| w * i64::from(e)).sum()
    }

    /// The new degree in each variable of a polynomial with these degrees, but for the first entry.
    pub(crate) fn permuted(&self, degrees: &[u32]) -> Vec<u32> {
        let mut degrees = degrees.to_vec();
        degrees[..=self.main].rotate_right(1);
        degrees
    }

    /// The image of a polynomial, divided by a power of the first variable so that this does not divide it.
    pub(crate) fn apply<E: Clone>(&self, f: &Terms<E>) -> Result<Terms<E>> {
        let weights: Vec<_> = monomials(f).map(|monomial| self.weight(monomial)).collect();
        let least = weights.iter().copied().min().unwrap_or(0);
        let mut exponents = f.exponents.clone();
        for (monomial, weight) in exponents.chunks_exact_mut(f.variables).zip(weights) {
            check_degree(weight.abs_diff(least))?;
            monomial.copy_within(..self.main, 1);
            monomial[0] = (weight - least) as u32;
        }
        Ok(sorted(f.variables, &exponents, &f.coefficients))
    }

    /// The polynomial without a monomial factor whose image is f times a Laurent monomial.
    pub(crate) fn undo<E: Clone>(&self, mut f: Terms<E>) -> Terms<E> {
        let restore = |monomial: &mut [u32]| {
            let weight = i64::from(monomial[0]);
            monomial.copy_within(1..=self.main, 0);
            monomial[self.main] = 0;
            (weight - self.weight(monomial)) * self.weights[self.main]
        };
        let mains: Vec<_> = f.exponents.chunks_exact_mut(f.variables).map(restore).collect();
        let least = mains.iter().copied().min().unwrap_or(0);
        for (monomial, e) in f.exponents.chunks_exact_mut(f.variables).zip(mains) {
            monomial[self.main] = (e - least) as u32;
        }
        stripped(sorted(f.variables, &f.exponents, &f.coefficients))
    }
}
