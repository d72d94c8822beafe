//! Roots and factors over a field of q elements (Cantor and Zassenhaus 1981).
//!
//! An irreducible polynomial of degree d divides x^(qⁱ) − x^(qʲ) exactly if d divides i − j. With baby steps j and
//! giant steps i this separates factors by degree (Kaltofen and Shoup 1998). Modulo each factor of degree d, the trace
//! of a random polynomial is a random constant, and whether that is a square separates factors of one degree.

use super::Univariate;
use super::arithmetic::Arithmetic;
use super::divisor::Divisor;
use crate::{BigUint, Control, Field, Result};
use num_traits::Pow;

/// The giant steps that share one gcd.
const BATCH: usize = 4;

/// Polynomials, each with the degree of its irreducible factors.
type ByDegree<K> = Vec<(Univariate<K>, usize)>;

/// Factoring of monic polynomials over one finite field.
pub(super) struct Factoring<'a, K: Field> {
    arithmetic: &'a Arithmetic<K>,
    q: BigUint,
    control: &'a Control,
}

impl<'a, K: Field> Factoring<'a, K> {
    pub(super) fn new(arithmetic: &'a Arithmetic<K>, control: &'a Control) -> Self {
        Self { arithmetic, q: Pow::pow(arithmetic.field.characteristic(), arithmetic.field.degree()), control }
    }

    fn gcd(&self, a: &Univariate<K>, b: &Univariate<K>) -> Result<Univariate<K>> {
        self.arithmetic.gcd(a, b, self.control)
    }

    fn quotient(&self, a: &Univariate<K>, b: &Univariate<K>) -> Univariate<K> {
        self.arithmetic.div_rem(a, b).0
    }

    /// The distinct factors of degree 1.
    pub(super) fn linear_factors(&self, f: &Univariate<K>) -> Result<Vec<Univariate<K>>> {
        if f.len() == 2 {
            return Ok(vec![f.clone()]);
        }
        let image = self.arithmetic.divisor(f).pow(&f.x(), &self.q, self.control)?;
        self.split(self.gcd(f, &(&image - &f.x()))?, 1)
    }

    /// For each degree that occurs in a squarefree polynomial, the product of the factors of that degree.
    pub(super) fn by_degree(&self, f: &Univariate<K>) -> Result<ByDegree<K>> {
        let (mut products, mut rest, mut modulus) = (Vec::new(), f.clone(), self.arithmetic.divisor(f));
        let stride = (f.len() / 2).isqrt().max(1);
        let mut babies = self.baby_steps(&modulus, stride)?;
        let mut leap = babies.remove(stride);
        let (mut giant, mut substitution) = (leap.clone(), None);
        // No factor of the rest has a degree up to `done`.
        let mut done = 0;
        while rest.len() > 2 * (done + 1) {
            if 4 * rest.len() <= 3 * modulus.f.len() {
                (modulus, substitution) = (self.arithmetic.divisor(&rest), None);
                for power in babies.iter_mut().chain([&mut leap, &mut giant]) {
                    *power = modulus.reduce(power.clone());
                }
            }
            let (mut intervals, mut all) = (Vec::new(), f.one());
            while intervals.len() < BATCH && rest.len() > 2 * (done + 1) {
                if done > 0 {
                    let total = modulus.f.len() * (rest.len() / 2 - done).div_ceil(stride);
                    let table = substitution.map_or_else(|| modulus.substitution(&leap, total, self.control), Ok)?;
                    giant = modulus.compose(&giant, &table, self.control)?;
                    substitution = Some(table);
                }
                done += stride;
                let times = |product, baby| self.control.check().map(|()| modulus.mul(&product, &(&giant - baby)));
                let interval = babies.iter().try_fold(f.one(), times)?;
                all = modulus.mul(&all, &interval);
                intervals.push((interval, giant.clone(), done));
            }
            let mut found = self.gcd(&rest, &all)?;
            rest = self.quotient(&rest, &found);
            for (interval, giant, top) in intervals {
                let part = self.gcd(&interval, &found)?;
                found = self.quotient(&found, &part);
                self.separate(part, &babies, &giant, top, &mut products)?;
            }
        }
        if let Some(degree @ 1..) = rest.degree() {
            products.push((rest, degree));
        }
        Ok(products)
    }

    /// The powers x^(qʲ) for j up to `last`.
    fn baby_steps(&self, modulus: &Divisor<K>, last: usize) -> Result<Vec<Univariate<K>>> {
        let (x, length) = (modulus.f.x(), modulus.f.len());
        let mut powers = vec![x.clone(), modulus.pow(&x, &self.q, self.control)?];
        let composes = last > 1 && self.q.bits() as usize > (length / last).isqrt() * 2 + length / 256;
        let table =
            composes.then(|| modulus.substitution(&powers[1], length * (last - 1), self.control)).transpose()?;
        for j in 1..last {
            powers.push(match &table {
                Some(table) => modulus.compose(&powers[j], table, self.control)?,
                None => modulus.pow(&powers[j], &self.q, self.control)?,
            });
        }
        Ok(powers)
    }

    /// Separates factors whose degrees are `top` − j for baby steps j. The giant step is x^(q^top).
    fn separate(
        &self,
        mut part: Univariate<K>,
        babies: &[Univariate<K>],
        giant: &Univariate<K>,
        top: usize,
        products: &mut ByDegree<K>,
    ) -> Result<()> {
        for (baby, degree) in babies.iter().rev().zip(top + 1 - babies.len()..) {
            if part.len() <= 2 * degree {
                break;
            }
            let product = self.gcd(&(giant - baby), &part)?;
            if !product.is_constant() {
                part = self.quotient(&part, &product);
                products.push((product, degree));
            }
        }
        if let Some(degree @ 1..) = part.degree() {
            products.push((part, degree));
        }
        Ok(())
    }

    /// The factors of a product of distinct irreducibles of this degree.
    pub(super) fn split(&self, product: Univariate<K>, degree: usize) -> Result<Vec<Univariate<K>>> {
        let mut rng = fastrand::Rng::with_seed(self.control.seed());
        let (mut factors, mut waiting) = (Vec::new(), vec![product]);
        while let Some(f) = waiting.pop() {
            if f.degree() == Some(degree) {
                factors.push(f);
            } else if !f.is_constant() {
                // A random linear polynomial has independent values at any two roots.
                let random = f.with((0..if degree == 1 { 2 } else { f.len() - 1 }).map(|_| f.field.random(&mut rng)));
                let modulus = self.arithmetic.divisor(&f);
                let part = self.gcd(&f, &self.vanishing_on_half(&self.trace(random, &modulus, degree)?, &modulus)?)?;
                waiting.extend([self.quotient(&f, &part), part]);
            }
        }
        Ok(factors)
    }

    /// The sum of the a^(qʲ) for j below `degree`. A long sum doubles by composition (von zur Gathen and Shoup 1992).
    fn trace(&self, a: Univariate<K>, modulus: &Divisor<K>, degree: usize) -> Result<Univariate<K>> {
        let (control, length) = (self.control, modulus.f.len());
        if (degree - 1) * self.q.bits() as usize <= 4 * length.isqrt() * degree.ilog2() as usize {
            return (1..degree).try_fold(a.clone(), |sum, _| Ok(&a + &modulus.pow(&sum, &self.q, control)?));
        }
        let (mut power, mut sum) = (modulus.pow(&a.x(), &self.q, control)?, a.clone());
        let first = modulus.substitution(&power, length * degree.count_ones() as usize, control)?;
        // With k terms in the sum, the power is x^(qᵏ).
        for bit in (0..degree.ilog2()).rev() {
            let table = modulus.substitution(&power, 2 * length, control)?;
            sum = &sum + &modulus.compose(&sum, &table, control)?;
            power = modulus.compose(&power, &table, control)?;
            if degree >> bit & 1 == 1 {
                sum = &a + &modulus.compose(&sum, &first, control)?;
                power = modulus.compose(&power, &first, control)?;
            }
        }
        Ok(sum)
    }

    /// For a random trace, a polynomial that each factor of the modulus divides with a chance of a third to a half.
    fn vanishing_on_half(&self, trace: &Univariate<K>, modulus: &Divisor<K>) -> Result<Univariate<K>> {
        if self.q.bit(0) {
            return Ok(&modulus.pow(trace, &(&self.q >> 1), self.control)? - &trace.one());
        }
        // In characteristic 2 everything is a square, and the trace down to GF(2) decides instead.
        (1..trace.field.degree()).try_fold(trace.clone(), |sum, _| {
            self.control.check()?;
            Ok(trace + &modulus.mul(&sum, &sum))
        })
    }
}
