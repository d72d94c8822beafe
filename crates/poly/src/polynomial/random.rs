//! Random forms. Here the result depends on the seed, so the generator is spelled out, and no update of a dependency
//! can change it.

use crate::{BigInt, BigUint, Field, MonomialIdeal, Polynomial, Result, Ring};
use escalier_control::Collect;

impl<F: Field> Ring<F> {
    /// A random homogeneous polynomial of this degree, which has an entry for each row of the grading.
    ///
    /// Each monomial of the degree gets a coefficient of its own. It is uniform in a finite field, and otherwise has
    /// integer coordinates from −2¹⁵ to 2¹⁵ − 1. So the form may be zero. The same seed gives the same form on every
    /// machine and in every term order; use a new seed for each form.
    ///
    /// ```
    /// use escalier_poly::{Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// let cubic = ring.random_form(&[3], 1)?;
    /// assert_eq!(cubic.multidegree()?, Some(vec![3]));
    /// assert_eq!(cubic, ring.random_form(&[3], 1)?);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`MonomialIdeal::standard_monomials_in_degree`], which lists the monomials under the ring's control.
    pub fn random_form(&self, degree: &[i64], seed: u64) -> Result<Polynomial<F>> {
        let zero = MonomialIdeal::new(self.variables().len(), [])?.with_control(self.control().clone());
        let monomials = zero.standard_monomials_in_degree(self.grading(), degree)?;
        let (field, prime, mut random) = (self.field(), self.field().prime_field(), SplitMix(seed));
        let bits = field.characteristic().bits();
        let terms = monomials.into_iter().map(|monomial| {
            self.control().check()?;
            let coordinates = (0..field.degree()).map(|_| prime.big_integer(&random.integer(bits)));
            Ok((field.combine_own(coordinates.collect()), monomial))
        });
        Ok(self.combine(terms.try_collect_vec()?))
    }
}

/// The generator SplitMix64.
struct SplitMix(u64);

impl SplitMix {
    fn word(&mut self) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ z >> 31) as u32
    }

    /// An integer for a characteristic of so many bits. With 64 bits to spare, its residue is as good as uniform.
    fn integer(&mut self, bits: u64) -> BigInt {
        match bits {
            0 => (self.word() as i16).into(),
            _ => BigUint::new((0..bits.div_ceil(32) + 2).map(|_| self.word()).collect()).into(),
        }
    }
}
