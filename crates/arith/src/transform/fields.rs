//! Cyclic convolutions over each kind of finite field.

use super::plan::{Plan, Spectrum, Terms};
use super::primes::MAX_LEVELS;
use crate::integer::from_limbs;
use crate::remainder::balance;
use crate::{DynElement, DynField, Field, FieldKind, Kernel, LargePrimeField, LargeResidue, PrimeField, Residue};
use crate::{Wide, WideField, WordField};
use std::ops::Range;
use std::sync::OnceLock;

/// Products of polynomials with coefficients `E`, modulo xⁿ − 1 for a size n that `size_for` gave.
pub(crate) trait Convolution<E>: Send + Sync {
    /// The spectrum of at most `size` coefficients.
    fn spectrum(&self, coefficients: &[E], size: usize) -> Spectrum;

    /// Some coefficients of a product, or of the sum of two. All spectra have one size.
    fn coefficients(&self, terms: Terms, range: Range<usize>) -> Vec<E>;
}

/// The convolutions over a prime field. The plan for a size is made on first use.
pub(crate) struct Plans<K> {
    field: K,
    kernel: Kernel,
    plans: [OnceLock<Box<Plan>>; MAX_LEVELS + 1],
}

impl<K: Field> Plans<K> {
    pub(crate) fn new(field: &K) -> Self {
        let kernel = match field.kind() {
            FieldKind::SmallPrime(small) => small.kernel,
            FieldKind::WidePrime(wide) => wide.kernel(),
            _ => Kernel::best(),
        };
        Self { field: field.clone(), kernel, plans: [const { OnceLock::new() }; MAX_LEVELS + 1] }
    }

    fn plan(&self, size: usize) -> &Plan {
        self.plans[size.ilog2() as usize]
            .get_or_init(|| Box::new(Plan::new(&self.field.characteristic(), size, self.kernel)))
    }
}

impl Convolution<Residue> for Plans<PrimeField> {
    fn spectrum(&self, coefficients: &[Residue], size: usize) -> Spectrum {
        self.plan(size).of_small(&|values| values.iter_mut().zip(coefficients).for_each(|(v, c)| *v = c.0.into()))
    }

    fn coefficients(&self, terms: Terms, range: Range<usize>) -> Vec<Residue> {
        let p = self.field.p;
        self.plan(terms[0].0.size).to_small(p as u64, terms, range).map(|n| Residue(balance(n, p))).collect()
    }
}

/// A prime field whose elements pass through a transform as limbs.
trait InLimbs: Field {
    /// Writes the residue between 0 and p over zeros, as many as p has limbs.
    fn write(&self, a: &Self::Element, limbs: &mut [u64]);

    /// The residue of a number with one more limb than p, and below 2⁶⁰·p.
    fn read(&self, limbs: &[u64]) -> Self::Element;
}

impl InLimbs for WordField {
    fn write(&self, a: &u64, limbs: &mut [u64]) {
        limbs[0] = *a;
    }

    fn read(&self, limbs: &[u64]) -> u64 {
        self.reduce(u128::from(limbs[1]) << 64 | u128::from(limbs[0]))
    }
}

impl InLimbs for WideField {
    fn write(&self, a: &Wide, limbs: &mut [u64]) {
        limbs.copy_from_slice(&a[..limbs.len()]);
    }

    fn read(&self, limbs: &[u64]) -> Wide {
        self.from_limbs(limbs)
    }
}

impl InLimbs for LargePrimeField {
    fn write(&self, a: &LargeResidue, limbs: &mut [u64]) {
        limbs.iter_mut().zip(a.value().iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
    }

    fn read(&self, limbs: &[u64]) -> LargeResidue {
        self.big_integer(&from_limbs(limbs).into())
    }
}

impl<K: InLimbs> Convolution<K::Element> for Plans<K> {
    fn spectrum(&self, coefficients: &[K::Element], size: usize) -> Spectrum {
        let plan = self.plan(size);
        let mut limbs = vec![0; coefficients.len() * plan.limbs];
        limbs.chunks_exact_mut(plan.limbs).zip(coefficients).for_each(|(limbs, c)| self.field.write(c, limbs));
        plan.of_limbs(&limbs)
    }

    fn coefficients(&self, terms: Terms, range: Range<usize>) -> Vec<K::Element> {
        let plan = self.plan(terms[0].0.size);
        plan.to_limbs(terms, range).chunks_exact(plan.limbs + 1).map(|limbs| self.field.read(limbs)).collect()
    }
}

/// Convolutions over an extension of degree d of the prime field `K`, by Kronecker's substitution: the coordinates of
/// each coefficient take `stride` places, which is enough for the 2d − 1 of a product.
struct Kronecker<K> {
    field: DynField,
    stride: usize,
    base: Plans<K>,
}

impl<K: Field> Convolution<DynElement> for Kronecker<K>
where
    Plans<K>: Convolution<K::Element>,
{
    fn spectrum(&self, coefficients: &[DynElement], size: usize) -> Spectrum {
        let base = &self.base.field;
        let mut spread = vec![base.zero(); coefficients.len() * self.stride];
        for (places, c) in spread.chunks_exact_mut(self.stride).zip(coefficients) {
            places.iter_mut().zip(self.field.coordinates(c)).for_each(|(place, c)| *place = base.restore(c.clone()));
        }
        self.base.spectrum(&spread, size * self.stride)
    }

    fn coefficients(&self, terms: Terms, range: Range<usize>) -> Vec<DynElement> {
        let spread = self.base.coefficients(terms, range.start * self.stride..range.end * self.stride);
        let (base, used) = (&self.base.field, 2 * self.field.degree() - 1);
        let erased = |places: &[K::Element]| places[..used].iter().map(|c| base.erase(c.clone())).collect();
        spread.chunks_exact(self.stride).map(|places| self.field.combine_own(erased(places))).collect()
    }
}

/// The convolutions over a field of any kind, unless it is infinite.
pub(crate) fn convolution_of_any(field: &DynField) -> Option<Box<dyn Convolution<DynElement>>> {
    fn over<K: Field>(field: &DynField, base: &K) -> Kronecker<K> {
        Kronecker { field: field.clone(), stride: (2 * field.degree() - 1).next_power_of_two(), base: Plans::new(base) }
    }
    match field.prime_field().kind() {
        FieldKind::SmallPrime(base) => Some(Box::new(over(field, &base))),
        FieldKind::WordPrime(base) => Some(Box::new(over(field, &base))),
        FieldKind::WidePrime(base) => Some(Box::new(over(field, &base))),
        FieldKind::LargePrime(base) => Some(Box::new(over(field, &base))),
        FieldKind::Rationals(_) | FieldKind::Extension(_) | FieldKind::Functions(_) => None,
    }
}
