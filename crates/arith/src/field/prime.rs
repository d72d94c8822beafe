//! GF(p) for p below 2³¹, in the form that the vector kernels work on.
//!
//! Residues are balanced: they lie in (−p/2, p/2], so a product is below 2⁶⁰ and eight of them fit in an `i64`.
//! Remainders take their quotient from floating point, which vectorises and, unlike Montgomery's form, allows 2.

use super::{DynElement, Field, FieldKind, Variant, sealed::Sealed};
use crate::kernel::{Simd, with_simd};
use crate::lift::Radix;
use crate::remainder::{balance, remainder};
use crate::{BigInt, BigUint, Error, ErrorKind, Kernel, Rational, Result};
use std::fmt;

/// The rows that [`Field::add_multiples`] adds in one pass, with one reduction for each entry.
const GROUP: usize = 8;

/// The field with p elements, for a prime p below 2³¹.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    pub(crate) p: i32,
    /// The balanced residue of 2³².
    pub(crate) wrap: i32,
    pub(crate) reciprocal: f64,
    /// The instructions for loops over vectors. Equality ignores them.
    pub(crate) kernel: Kernel,
}

/// An element of a [`PrimeField`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Residue(pub(crate) i32);

impl Residue {
    /// The residue with this representative, which must lie in (−p/2, p/2].
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_balanced(value: i32) -> Self {
        Self(value)
    }

    /// The representative in (−p/2, p/2].
    #[inline]
    pub fn value(self) -> i32 {
        self.0
    }
}

impl PrimeField {
    /// The field GF(p).
    ///
    /// # Errors
    /// [`ErrorKind::NotAField`] if p is not a prime, and [`ErrorKind::Limit`] if it is a prime above 2³¹.
    pub fn new(p: u32) -> Result<Self> {
        if !crate::integer::is_prime_word(p.into()) {
            return Err(Error::new(ErrorKind::NotAField, format!("the characteristic {p} is not a prime")));
        }
        let too_large = |_| Error::new(ErrorKind::Limit, format!("the prime {p} is above the limit of 2^31"));
        i32::try_from(p).map(Self::of_prime).map_err(too_large)
    }

    /// The field of a number that is known to be a prime.
    pub(crate) fn of_prime(p: i32) -> Self {
        let field = Self { p, wrap: 0, reciprocal: 1.0 / f64::from(p), kernel: Kernel::best() };
        Self { wrap: field.balance(((1 << 32) % i64::from(p)) as i32).0, ..field }
    }

    /// The prime p.
    #[inline]
    pub fn prime(&self) -> u32 {
        self.p as u32
    }

    /// The field whose prime, [`wrap`](Self::wrap), reciprocal 1/p and kernel these are.
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_parts(p: i32, wrap: i32, reciprocal: f64, kernel: Kernel) -> Self {
        Self { p, wrap, reciprocal, kernel }
    }

    /// The balanced residue of 2³².
    #[doc(hidden)]
    #[inline(always)]
    pub fn wrap(&self) -> i32 {
        self.wrap
    }

    /// The instructions for loops over vectors.
    #[doc(hidden)]
    #[inline(always)]
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    #[inline(always)]
    fn balance(&self, n: i32) -> Residue {
        Residue(balance(n, self.p))
    }

    #[inline(always)]
    fn remainder(&self, approximation: f64, low_bits: i32) -> Residue {
        Residue(remainder(approximation, low_bits, self.p, self.reciprocal))
    }

    /// The residue of any `i64`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn reduce(&self, n: i64) -> Residue {
        let (high, low) = ((n >> 32) as i32, n as u32);
        let approximation = f64::from(high) * f64::from(self.wrap) + f64::from(low);
        self.remainder(approximation, high.wrapping_mul(self.wrap).wrapping_add(low as i32))
    }

    /// A number congruent to `n` that leaves room in an `i64` for eight more products.
    #[doc(hidden)]
    #[inline(always)]
    pub fn fold(&self, n: i64) -> i64 {
        (n >> 32) * i64::from(self.wrap) + (n & 0xffff_ffff)
    }

    /// The residue ab + c.
    #[doc(hidden)]
    #[inline(always)]
    pub fn mul_add(&self, a: Residue, b: Residue, c: Residue) -> Residue {
        self.remainder(f64::from(a.0) * f64::from(b.0) + f64::from(c.0), a.0.wrapping_mul(b.0).wrapping_add(c.0))
    }
}

impl Sealed for PrimeField {}

impl Field for PrimeField {
    type Element = Residue;
    type Sum = i64;

    own_prime_field!();

    #[inline]
    fn normalize(&self, a: Residue) -> Result<Residue> {
        Ok(self.reduce(a.0.into()))
    }

    fn to_rational(&self, a: &Residue) -> Option<Rational> {
        Some(Rational::from_integer(a.0.into()))
    }

    fn characteristic(&self) -> BigUint {
        self.prime().into()
    }

    fn big_integer(&self, n: &BigInt) -> Residue {
        Radix::new(*self).integer(n)
    }

    #[inline]
    fn integer(&self, n: i64) -> Residue {
        self.reduce(n)
    }

    #[inline]
    fn zero(&self) -> Residue {
        Residue(0)
    }

    #[inline]
    fn one(&self) -> Residue {
        Residue(1)
    }

    #[inline]
    fn is_zero(&self, a: &Residue) -> bool {
        a.0 == 0
    }

    #[inline]
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        self.balance(a.0 + b.0)
    }

    #[inline]
    fn neg(&self, a: &Residue) -> Residue {
        self.balance(-a.0)
    }

    #[inline]
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.mul_add(*a, *b, Residue(0))
    }

    fn inv(&self, a: &Residue) -> Option<Residue> {
        let (mut remainders, mut cofactors) = ((self.p, a.0), (0, 1));
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 - quotient * remainders.1);
            cofactors = (cofactors.1, cofactors.0 - i64::from(quotient) * cofactors.1);
        }
        (remainders.0.abs() == 1).then(|| self.reduce(cofactors.0 * i64::from(remainders.0)))
    }

    fn with_kernel(&self, kernel: Kernel) -> Self {
        Self { kernel, ..*self }
    }

    #[inline]
    fn write_signed(&self, a: &Residue, text: &mut String) {
        text.push(if a.0 < 0 { '-' } else { '+' });
        text.push_str(itoa::Buffer::new().format(a.0.unsigned_abs()));
    }

    #[inline]
    fn random(&self, rng: &mut fastrand::Rng) -> Residue {
        self.balance(rng.i32(0..self.p))
    }

    #[inline]
    fn accumulate(&self, sum: &mut i64, a: &Residue, b: &Residue) {
        *sum = self.fold(*sum + i64::from(a.0) * i64::from(b.0));
    }

    #[inline]
    fn total(&self, sum: i64) -> Residue {
        self.reduce(sum)
    }

    fn take_totals(&self, sums: &mut [i64], columns: &[u32], values: &mut Vec<Residue>) {
        let (field, mut taken) = (*self, [0; 64]);
        for columns in columns.chunks(taken.len()) {
            let (taken, start) = (&mut taken[..columns.len()], values.len());
            taken.iter_mut().zip(columns).for_each(|(n, &column)| *n = std::mem::take(&mut sums[column as usize]));
            values.resize(start + taken.len(), Residue(0));
            self.kernel.vectorize(
                #[inline(always)]
                || values[start..].iter_mut().zip(taken).for_each(|(value, n)| *value = field.reduce(*n)),
            );
        }
    }

    fn add_multiple(&self, target: &mut [Residue], factor: &Residue, source: &[Residue]) {
        let (field, factor) = (*self, *factor);
        self.kernel.vectorize(
            #[inline(always)]
            move || target.iter_mut().zip(source).for_each(|(t, s)| *t = field.mul_add(factor, *s, *t)),
        );
    }

    fn add_multiples(&self, target: &mut [Residue], terms: &[(Residue, &[Residue])]) {
        for terms in terms.chunks(GROUP) {
            let common = terms.iter().fold(target.len(), |len, term| len.min(term.1.len()));
            let common = if terms.len() > 2 { common - common % 8 } else { 0 };
            if common > 0 {
                with_simd!(self.kernel, |simd| combine(*self, &mut target[..common], terms));
            }
            terms.iter().for_each(|(factor, row)| self.add_multiple(&mut target[common..], factor, &row[common..]));
        }
    }

    fn dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        if a.len().min(b.len()) < GROUP {
            return self.reduce(a.iter().zip(b).map(|(a, b)| i64::from(a.0) * i64::from(b.0)).sum());
        }
        with_simd!(self.kernel, |simd| dot(simd, *self, a, b))
    }

    fn kind(&self) -> FieldKind {
        FieldKind::SmallPrime(*self)
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        if let FieldKind::SmallPrime(field) = kind { Some(*field) } else { None }
    }

    erased_as_itself!();
}

/// Adds multiples of up to [`GROUP`] rows to a target of whole vectors, which none of them is shorter than.
#[inline(always)]
fn combine(field: PrimeField, target: &mut [Residue], terms: &[(Residue, &[Residue])]) {
    let term = |k: usize| terms.get(k).copied().unwrap_or((Residue(0), terms[0].1));
    let terms: [_; GROUP] = std::array::from_fn(|k| (i64::from(term(k).0.0), &term(k).1[..target.len()]));
    for j in 0..target.len() {
        let mut sum = i64::from(target[j].0);
        for (factor, row) in terms {
            sum += factor * i64::from(row[j].0);
        }
        target[j] = field.reduce(sum);
    }
}

#[inline(always)]
fn dot<S: Simd>(simd: S, field: PrimeField, a: &[Residue], b: &[Residue]) -> Residue {
    let len = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..len].as_chunks::<8>(), b[..len].as_chunks::<8>());
    let (wrap, mut sums) = (simd.splat(field.wrap), simd.splat(0));
    for (i, (a, b)) in a.iter().zip(b).enumerate() {
        sums = simd.mul_add(simd.widen(&a.map(Residue::value)), simd.widen(&b.map(Residue::value)), sums);
        if i % 8 == 7 {
            let (high, low) = simd.split(sums);
            sums = simd.mul_add(high, wrap, low);
        }
    }
    let rest: i64 = a_rest.iter().zip(b_rest).map(|(a, b)| i64::from(a.0) * i64::from(b.0)).sum();
    let halves = |(high, low): (i64, i64), n: i64| (high + (n >> 32), low + (n & 0xffff_ffff));
    let (high, low) = simd.store(sums).into_iter().fold(halves((0, 0), rest), halves);
    field.reduce(high % i64::from(field.p) * i64::from(field.wrap) + low)
}

impl PartialEq for PrimeField {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

impl Eq for PrimeField {}

impl fmt::Display for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.p.fmt(f)
    }
}
