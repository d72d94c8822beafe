//! A small finite field by tables of logarithms (Zech's), in which arithmetic needs no allocation.
//!
//! For a primitive element g, the number k + 1 stands for gᵏ, and 0 for zero. A product adds logarithms, and a sum is
//! gᵃ + gᵇ = gᵃ(1 + gᵇ⁻ᵃ), whose second factor is looked up.

use super::{Algebraic, Extension, PrimeField, Variant};
use super::{DynElement, DynField, Field};
use std::sync::OnceLock;

/// The most coordinates of an element.
const MAX_DEGREE: usize = 16;

type Digits = [u32; MAX_DEGREE];

/// The arithmetic of a small extension of a prime field.
pub struct Logarithms {
    characteristic: i64,
    degree: usize,
    /// The index of the element that each number stands for, whose digits are its coordinates.
    indices: Vec<u16>,
    /// The coordinates again, in fields of equal width, so that several elements add without a carry.
    spread: Vec<u64>,
    /// The elements themselves, each made on first use.
    elements: Vec<OnceLock<DynElement>>,
    /// The number for each index.
    numbers: Vec<u16>,
    /// For each k, the number of 1 + gᵏ.
    successors: Vec<u16>,
}

impl Logarithms {
    /// The most elements of a field that gets tables. They then fit the processor's cache.
    pub const MAX_SIZE: u64 = 1 << MAX_DEGREE;

    /// The number of elements, if the field is small enough for tables.
    fn size(field: &impl Field) -> Option<usize> {
        let size = u64::try_from(field.characteristic()).ok()?.checked_pow(field.degree().try_into().ok()?)?;
        (2..=Self::MAX_SIZE).contains(&size).then_some(size as usize)
    }

    pub(super) fn new(field: &DynField) -> Option<Self> {
        let (size, degree, mut rng) = (Self::size(field)?, field.degree(), fastrand::Rng::with_seed(0));
        let p = u32::try_from(field.characteristic()).ok()?;
        let candidates = std::iter::repeat_with(|| field.random(&mut rng)).filter(|g| !field.is_zero(g));
        let (indices, spread) = candidates.map(|g| powers(field, p, &g)).find(|powers| powers.0.len() == size)?;
        let (mut numbers, elements) = (vec![0; size], vec![OnceLock::new(); size]);
        indices.iter().enumerate().for_each(|(number, &index)| numbers[usize::from(index)] = number as u16);
        let successor = |i: u32| numbers[(if i % p + 1 == p { i + 1 - p } else { i + 1 }) as usize];
        let successors = indices[1..].iter().map(|&i| successor(i.into())).collect();
        Some(Self { characteristic: p.into(), degree, indices, spread, elements, numbers, successors })
    }

    fn index(&self, a: &DynElement) -> usize {
        let p = self.characteristic;
        a.small_coordinates().rev().fold(0, |index, digit| index * p + i64::from(digit) + if digit < 0 { p } else { 0 })
            as usize
    }

    /// The number of an element of the field.
    pub fn number(&self, a: &DynElement) -> u16 {
        self.numbers[self.index(a)]
    }

    /// The element with a number.
    pub fn element(&self, number: u16) -> DynElement {
        let make = || {
            let (p, prime) = (self.characteristic, PrimeField::of_prime(self.characteristic as i32));
            let rests =
                std::iter::successors(Some(i64::from(self.indices[usize::from(number)])), |rest| Some(rest / p));
            let coordinates = rests.take_while(|&rest| rest > 0).map(|rest| prime.erase(prime.integer(rest)));
            Extension::<DynField>::erased(Algebraic(coordinates.collect()))
        };
        self.elements[usize::from(number)].get_or_init(make).clone()
    }

    /// The number of an integer.
    #[inline]
    pub(super) fn integer(&self, n: i64) -> u16 {
        self.numbers[n.rem_euclid(self.characteristic) as usize]
    }

    /// The scalar product, as far as both reach. Coordinates are added in place of the slower sums of logarithms.
    pub(super) fn dot(&self, a: &[u16], b: &[u16]) -> u16 {
        let (p, width) = (self.characteristic as u64, width(self.degree));
        let (mask, product) = ((1 << width) - 1, |(a, b): (&u16, &u16)| self.spread[usize::from(self.mul(*a, *b))]);
        if a.len().min(b.len()) <= self.degree {
            return a.iter().zip(b).fold(0, |sum, (a, b)| self.add(sum, self.mul(*a, *b)));
        }
        let (mut totals, run) = ([0; MAX_DEGREE], if p == 2 { usize::MAX } else { (mask / (p - 1)) as usize });
        for products in a.chunks(run).zip(b.chunks(run)).map(|(a, b)| a.iter().zip(b).map(product)) {
            let sum = if p == 2 { products.fold(0, |sum, product| sum ^ product) } else { products.sum() };
            (0..self.degree).for_each(|place| totals[place] += sum >> (place * width) & mask);
        }
        self.numbers[totals[..self.degree].iter().rev().fold(0, |index, total| index * p + total % p) as usize]
    }

    /// The numbers of some elements.
    pub(super) fn numbers(&self, elements: &[DynElement]) -> Vec<u16> {
        elements.iter().map(|a| self.number(a)).collect()
    }

    /// Adds multiples of rows to `target`, as far as each reaches.
    pub(super) fn add_multiples(&self, target: &mut [DynElement], terms: &[(DynElement, &[DynElement])]) {
        let length = terms.iter().map(|term| term.1.len()).max().unwrap_or(0).min(target.len());
        let mut sums = self.numbers(&target[..length]);
        for (factor, row) in terms {
            let factor = self.number(factor);
            sums.iter_mut().zip(*row).for_each(|(sum, a)| *sum = self.add(*sum, self.mul(factor, self.number(a))));
        }
        target.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = self.element(sum));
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

/// The bits for each coordinate of a spread element.
fn width(degree: usize) -> usize {
    (64 / degree).min(32)
}

/// Zero and the distinct powers of g, as indices and spread. A product with g is a linear map of the coordinates.
fn powers(field: &DynField, p: u32, g: &DynElement) -> (Vec<u16>, Vec<u64>) {
    let digits = |a: DynElement| {
        let mut coordinates = a.small_coordinates().map(|c| c.rem_euclid(p as i32) as u32);
        std::array::from_fn(|_| coordinates.next().unwrap_or(0))
    };
    let (degree, generator) = (field.degree(), field.generator().expect("the field is an extension").1);
    let multiples = std::iter::successors(Some(g.clone()), |a| Some(field.mul(a, &generator)));
    let rows: Vec<Digits> = multiples.take(degree).map(digits).collect();
    let (mut indices, mut spread, mut power) = (vec![0], vec![0], digits(field.one()));
    loop {
        let index = power[..degree].iter().rev().fold(0, |index, digit| index * p + digit);
        if index == 1 && indices.len() > 1 {
            return (indices, spread);
        }
        indices.push(index as u16);
        spread.push(power[..degree].iter().rev().fold(0, |word, &digit| word << width(degree) | u64::from(digit)));
        let mut next = [0; MAX_DEGREE];
        for (row, digit) in rows.iter().zip(power) {
            next.iter_mut().zip(row).for_each(|(sum, entry)| *sum += digit * entry);
        }
        power.iter_mut().zip(&next[..degree]).for_each(|(digit, sum)| *digit = sum % p);
    }
}

impl std::fmt::Debug for Logarithms {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Logarithms").finish_non_exhaustive()
    }
}
