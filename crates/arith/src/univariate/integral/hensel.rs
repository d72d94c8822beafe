//! Lifts a factorisation modulo a prime p to the powers of p, doubling the exponent at each step.
//!
//! The factors are the leaves of a binary tree. Each inner node is the product gh of its children, and keeps s and t
//! with sg + th = 1 (von zur Gathen and Gerhard, *Modern Computer Algebra*, section 15.5). Those are lifted only when
//! the next step needs them, so the last and longest step does without.

use super::dense::{Integral, partial_product, product, quotient};
use crate::{BigInt, Control, Field, PrimeField, Result, Univariate};
use num_integer::Integer;
use num_traits::Pow;

/// The monic factors of a polynomial modulo a power of a prime.
pub(super) struct FactorTree {
    f: Integral,
    field: PrimeField,
    /// The leaves, and then each inner node after its children.
    products: Vec<Integral>,
    nodes: Vec<Node>,
    /// The exponents of p to which the products and the cofactors are known.
    exponent: usize,
    cofactor_exponent: usize,
    modulus: BigInt,
}

struct Node {
    children: [usize; 2],
    cofactors: [Integral; 2],
}

/// The step from a modulus to its product with `digit`, which divides it.
struct Step {
    known: BigInt,
    digit: BigInt,
}

/// The residues of the coefficients, from 0 up.
pub(super) fn reduced(f: &[BigInt], modulus: &BigInt) -> Integral {
    f.iter().map(|c| c.mod_floor(modulus)).collect()
}

impl FactorTree {
    /// The tree of at least two coprime monic factors, whose product is the monic image of `f`.
    pub(super) fn new(f: &[BigInt], mut factors: Vec<Univariate<PrimeField>>, control: &Control) -> Result<Self> {
        let field = factors[0].field;
        let integral = |g: &Univariate<PrimeField>| g.coefficients.iter().map(|c| c.value().into()).collect();
        let (mut waiting, mut nodes): (Vec<_>, _) = ((0..factors.len()).collect(), Vec::new());
        // Joining the two of least degree first makes the sum of all degrees least.
        while waiting.len() > 1 {
            control.check()?;
            let children = [(); 2].map(|()| {
                let least = (0..waiting.len()).min_by_key(|&i| factors[waiting[i]].len());
                waiting.swap_remove(least.expect("two are waiting"))
            });
            let [g, h] = children.map(|child| &factors[child]);
            let (_, s, t) = g.extended_gcd(h);
            let mut cofactors: [Integral; 2] = [&s, &t].map(integral);
            cofactors[0].resize(h.len() - 1, BigInt::ZERO);
            cofactors[1].resize(g.len() - 1, BigInt::ZERO);
            nodes.push(Node { children, cofactors });
            waiting.push(factors.len());
            factors.push(g * h);
        }
        let (products, modulus) = (factors.iter().map(integral).collect(), field.prime().into());
        Ok(Self { f: f.to_vec(), field, products, nodes, exponent: 1, cofactor_exponent: 1, modulus })
    }

    pub(super) fn factors(&self) -> &[Integral] {
        &self.products[..=self.nodes.len()]
    }

    pub(super) fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// The inverse of a unit modulo the modulus, by Newton's iteration.
    pub(super) fn inverse(&self, n: &BigInt) -> BigInt {
        let first = self.field.inv(&self.field.big_integer(n)).expect("the prime does not divide it");
        let step = |x: BigInt, _| ((2u8 - n * &x) * x).mod_floor(&self.modulus);
        (0..self.exponent.next_power_of_two().ilog2()).fold(first.value().into(), step)
    }

    /// Lifts to a modulus of about this many bits, and at least by one power of the prime.
    pub(super) fn lift(&mut self, bits: u64, control: &Control) -> Result<()> {
        let exponent = bits.div_ceil(self.field.prime().ilog2().into()) as usize;
        self.lift_to(exponent.max(self.exponent + 1), control)
    }

    fn step(&self, from: usize, to: usize) -> Step {
        let prime = BigInt::from(self.field.prime());
        Step { known: Pow::pow(&prime, from), digit: Pow::pow(&prime, to - from) }
    }

    fn lift_to(&mut self, exponent: usize, control: &Control) -> Result<()> {
        if exponent > 2 * self.exponent {
            self.lift_to(exponent.div_ceil(2), control)?;
        }
        if self.cofactor_exponent < self.exponent {
            self.lift_cofactors(control)?;
        }
        let step = self.step(self.exponent, exponent);
        (self.exponent, self.modulus) = (exponent, &step.known * &step.digit);
        let (inverse, leaves) = (self.inverse(&self.f[self.f.len() - 1]), self.nodes.len() + 1);
        self.products[2 * leaves - 2] = self.f.iter().map(|c| (c * &inverse).mod_floor(&self.modulus)).collect();
        for (index, node) in self.nodes.iter().enumerate().rev() {
            control.check()?;
            let [g, h] = node.children.map(|child| &self.products[child][..]);
            let target = &self.products[leaves + index];
            let error = target.iter().zip(partial_product(g, h, 0..target.len() - 1)).map(|(c, d)| c - d);
            let [for_h, for_g] = step.solve(error, [g, h], &node.cofactors);
            step.correct(&mut self.products[node.children[0]], for_g);
            step.correct(&mut self.products[node.children[1]], for_h);
        }
        Ok(())
    }

    fn lift_cofactors(&mut self, control: &Control) -> Result<()> {
        let step = self.step(self.cofactor_exponent, self.exponent);
        for Node { children, cofactors } in &mut self.nodes {
            control.check()?;
            let [g, h] = children.map(|child| &self.products[child][..]);
            let terms = product(&cofactors[0], g).into_iter().zip(product(&cofactors[1], h));
            let error = terms.enumerate().map(|(k, (c, d))| u8::from(k == 0) - (c + d));
            let corrections = step.solve(error, [g, h], cofactors);
            cofactors.iter_mut().zip(corrections).for_each(|(cofactor, digits)| step.correct(cofactor, digits));
        }
        self.cofactor_exponent = self.exponent;
        Ok(())
    }
}

impl Step {
    /// The u and v, of lower degrees than h and g, for which ug + vh is the next digit of the error.
    fn solve(
        &self,
        error: impl Iterator<Item = BigInt>,
        factors: [&[BigInt]; 2],
        [s, t]: &[Integral; 2],
    ) -> [Integral; 2] {
        let error: Integral = error.map(|c| (c / &self.known).mod_floor(&self.digit)).collect();
        let [g, h] = factors.map(|f| reduced(f, &self.digit));
        let multiple = product(s, &error);
        let q = quotient(&multiple, &h, &|c| Some(c.mod_floor(&self.digit))).expect("h is monic");
        let u = multiple.into_iter().zip(partial_product(&q, &h, 0..h.len() - 1)).map(|(c, d)| c - d);
        let [first, second] = [(t, &error), (&q, &g)].map(|(a, b)| partial_product(a, b, 0..g.len() - 1));
        [u.collect(), first.into_iter().zip(second).map(|(c, d)| c + d).collect()]
    }

    fn correct(&self, f: &mut [BigInt], digits: Integral) {
        f.iter_mut().zip(digits).for_each(|(c, digit)| *c += digit.mod_floor(&self.digit) * &self.known);
    }
}
