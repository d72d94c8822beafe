//! A small finite field by tables of logarithms (Zech's), in which arithmetic needs no allocation.
//!
//! For a primitive element g, the number k + 1 stands for gᵏ, and 0 for zero. A product adds logarithms, and a sum is
//! gᵃ + gᵇ = gᵃ(1 + gᵇ⁻ᵃ), whose second factor is looked up.

use super::{DynElement, DynField, Field};

/// The most elements of a field that gets tables. They then fit the processor's cache.
const MAX_SIZE: u64 = 1 << 16;

/// The arithmetic of a small extension of a prime field.
pub struct Logarithms {
    characteristic: i64,
    /// The element that each number stands for.
    elements: Vec<DynElement>,
    /// The number of each element, whose coordinates are read as the digits of an index.
    numbers: Vec<u16>,
    /// For each k, the number of 1 + gᵏ.
    successors: Vec<u16>,
}

impl Logarithms {
    /// The number of elements, if the field is small enough for tables.
    fn size(field: &impl Field) -> Option<usize> {
        let size = u64::try_from(field.characteristic()).ok()?.checked_pow(field.degree().try_into().ok()?)?;
        (2..=MAX_SIZE).contains(&size).then_some(size as usize)
    }

    pub(super) fn new(field: &DynField) -> Option<Self> {
        let (size, mut rng) = (Self::size(field)?, fastrand::Rng::with_seed(0));
        let order = size as u64 - 1;
        let is_primitive = |g: &DynElement| {
            !field.is_zero(g)
                && (2..=order).all(|d| !order.is_multiple_of(d) || !field.is_one(&field.pow(g, order / d)))
        };
        let g = std::iter::repeat_with(|| field.random(&mut rng)).find(is_primitive)?;
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &g)));
        let mut tables = Self {
            characteristic: field.characteristic().try_into().ok()?,
            elements: [field.zero()].into_iter().chain(powers).take(size).collect(),
            numbers: vec![0; size],
            successors: Vec::new(),
        };
        let indices: Vec<_> = tables.elements.iter().map(|a| tables.index(a)).collect();
        indices.iter().enumerate().for_each(|(number, &index)| tables.numbers[index] = number as u16);
        let p = tables.characteristic as usize;
        tables.successors = indices[1..].iter().map(|i| tables.numbers[i - i % p + (i + 1) % p]).collect();
        Some(tables)
    }

    fn index(&self, a: &DynElement) -> usize {
        let p = self.characteristic;
        a.small_coordinates().rev().fold(0, |index, digit| index * p + i64::from(digit).rem_euclid(p)) as usize
    }

    /// The number of an element of the field.
    pub fn number(&self, a: &DynElement) -> u16 {
        self.numbers[self.index(a)]
    }

    /// The element with a number.
    pub fn element(&self, number: u16) -> DynElement {
        self.elements[usize::from(number)].clone()
    }

    /// The order of g.
    #[inline]
    pub fn order(&self) -> u16 {
        self.successors.len() as u16
    }

    /// The product ab.
    #[inline]
    pub fn mul(&self, a: u16, b: u16) -> u16 {
        let (sum, order) = ((u32::from(a) + u32::from(b)).wrapping_sub(1), u32::from(self.order()));
        if a == 0 || b == 0 { 0 } else { (if sum > order { sum - order } else { sum }) as u16 }
    }

    /// The sum a + b.
    #[inline]
    pub fn add(&self, a: u16, b: u16) -> u16 {
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 { high } else { self.mul(low, self.successors[usize::from(high - low)]) }
    }

    /// The negative −a.
    #[inline]
    pub fn neg(&self, a: u16) -> u16 {
        self.mul(a, self.numbers[self.characteristic as usize - 1])
    }

    /// The inverse of an element that is not zero.
    pub fn inv(&self, a: u16) -> u16 {
        if a == 1 { 1 } else { self.order() - (a - 2) }
    }
}

impl std::fmt::Debug for Logarithms {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Logarithms").finish_non_exhaustive()
    }
}
