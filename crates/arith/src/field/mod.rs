//! Fields as run-time values. Each is a prime field, a simple extension of one, or a field of rational functions.

/// The part of [`Field`] that says that a field is its own prime field.
macro_rules! own_prime_field {
    () => {
        type Prime = Self;

        fn prime_field(&self) -> Self {
            Clone::clone(self)
        }

        #[inline]
        fn coordinates<'a>(&self, a: &'a Self::Element) -> &'a [Self::Element] {
            std::slice::from_ref(a)
        }

        fn combine_own(&self, coordinates: Vec<Self::Element>) -> Self::Element {
            coordinates.into_iter().next().unwrap_or_else(|| self.zero())
        }
    };
}

/// The part of [`Field`] that erases the elements of a field which is a [`FieldKind`] as it stands.
macro_rules! erased_as_itself {
    () => {
        #[inline]
        fn erase(&self, a: Self::Element) -> DynElement {
            Self::erased(a)
        }

        #[inline]
        fn restore(&self, a: DynElement) -> Self::Element {
            self.take(a)
        }
    };
}

mod dynamic;
mod erased;
mod extension;
mod functions;
mod large;
mod logarithms;
mod prime;
mod rationals;
#[cfg(feature = "serde")]
mod serial;
mod table;
#[cfg(test)]
mod tests;
mod wide;
mod word;

pub use dynamic::{DynField, FieldKind};
pub use erased::DynElement;
pub use extension::{Algebraic, Extension};
pub use functions::{RationalFunction, RationalFunctions, TermArithmetic};
pub use large::{LargePrimeField, LargeResidue};
pub use logarithms::Logarithms;
pub use prime::{PrimeField, Residue};
pub use rationals::Rationals;
pub use table::TableField;
pub use wide::{Wide, WideField};
pub use word::WordField;

use crate::{BigInt, BigUint, Kernel, Rational, Result};
use erased::Variant;
use escalier_control::Collect;
use std::fmt::{Debug, Display};
use std::hash::Hash;

mod sealed {
    pub trait Sealed {}
}

/// A field of coefficients. Elements are plain data, and the field does their arithmetic.
///
/// Elements have one representation each, so `==` is equality in the field. They do not know their field, and
/// its arithmetic checks nothing: pass a value from elsewhere through [`normalize`](Self::normalize) first. Rings,
/// polynomials and points do that to every value that they are given. The field displays as the second line of an
/// ideal file.
///
/// ```
/// use escalier_arith::{Field, PrimeField};
///
/// fn square_plus_one<F: Field>(field: &F, x: &F::Element) -> F::Element {
///     field.add(&field.mul(x, x), &field.one())
/// }
/// let field = PrimeField::new(5)?;
/// assert!(field.is_zero(&square_plus_one(&field, &field.integer(2))));
/// # Ok::<(), escalier_arith::Error>(())
/// ```
pub trait Field: sealed::Sealed + Clone + Eq + Debug + Display + Send + Sync + 'static {
    /// An element of the field.
    type Element: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// The type of the smallest subfield.
    type Prime: Field<Prime = Self::Prime>;

    /// The smallest subfield: Q or GF(p). A field with [parameters](Self::parameters) has no finite degree over that, and
    /// gives itself instead.
    fn prime_field(&self) -> Self::Prime;

    /// The dimension over the prime field.
    fn degree(&self) -> usize {
        self.modulus().map_or(1, |modulus| modulus.len() - 1)
    }

    /// The monic minimal polynomial of the [generator](Self::generator), from the constant term up.
    fn modulus(&self) -> Option<&[<Self::Prime as Field>::Element]> {
        None
    }

    /// The coefficients of `a` as a polynomial in the generator, from the constant term up. Zeros at the end may
    /// be left out.
    fn coordinates<'a>(&self, a: &'a Self::Element) -> &'a [<Self::Prime as Field>::Element];

    /// The element with these [coordinates](Self::coordinates). An extension takes any number of them, and a prime
    /// field reads only the first. They are [normalised](Self::normalize).
    fn combine(&self, coordinates: Vec<<Self::Prime as Field>::Element>) -> Self::Element {
        let prime = self.prime_field();
        self.combine_own(coordinates.into_iter().map(|c| prime.normalize_or_zero(c)).collect())
    }

    /// As [`combine`](Self::combine), for coordinates that came from the prime field.
    #[doc(hidden)]
    fn combine_own(&self, coordinates: Vec<<Self::Prime as Field>::Element>) -> Self::Element;

    /// The element that a value from elsewhere stands for. The field's own elements stay as they are.
    ///
    /// A fraction is brought to lowest terms with a positive denominator. A residue of another prime counts as the
    /// integer that its `value` gives, and an element of another extension as a polynomial in this one's generator.
    ///
    /// ```
    /// use escalier_arith::{Field, PrimeField};
    ///
    /// let (small, large) = (PrimeField::new(7)?, PrimeField::new(32003)?);
    /// assert_eq!(small.normalize(large.integer(9))?, small.integer(2));
    /// # Ok::<(), escalier_arith::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) for a denominator of zero, which only `Rational::new_raw` can make.
    /// Functions that return no error take such a value for zero.
    fn normalize(&self, a: Self::Element) -> Result<Self::Element>;

    /// As [`normalize`](Self::normalize), for functions that return no error.
    #[doc(hidden)]
    fn normalize_or_zero(&self, a: Self::Element) -> Self::Element {
        self.normalize(a).unwrap_or_else(|_| self.zero())
    }

    /// Each of the values, [normalised](Self::normalize).
    #[doc(hidden)]
    fn normalize_all(&self, values: impl IntoIterator<Item = Self::Element>) -> Result<Vec<Self::Element>> {
        values.into_iter().map(|a| self.normalize(a)).try_collect_vec()
    }

    /// `a` as a number, if it lies in the prime field. In characteristic p this is an integer in (−p/2, p/2].
    fn to_rational(&self, a: &Self::Element) -> Option<Rational>;

    /// The characteristic: zero or a prime.
    fn characteristic(&self) -> BigUint;

    /// The image of an integer of any size.
    fn big_integer(&self, n: &BigInt) -> Self::Element;

    /// The image of an integer.
    fn integer(&self, n: i64) -> Self::Element {
        self.big_integer(&n.into())
    }

    /// The image of a fraction, unless the characteristic divides its denominator.
    fn fraction(&self, q: &Rational) -> Option<Self::Element> {
        let image = |q: &Rational| self.div(&self.big_integer(q.numer()), &self.big_integer(q.denom()));
        // The characteristic may cancel from a fraction that is not in lowest terms.
        image(q).or_else(|| image(&Rationals.fraction(q)?))
    }

    /// The element 0.
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    /// The element 1.
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// Whether `a` is 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// The sum a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The negative −a.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// The difference a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// The product ab.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The inverse of `a`, unless it is zero.
    fn inv(&self, a: &Self::Element) -> Option<Self::Element>;

    /// The quotient a/b, unless `b` is zero.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inv(b)?))
    }

    /// The power aⁿ, where 0⁰ is 1.
    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        (0..u64::BITS - n.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if n >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The name and the value of the element that generates an extension. Prime fields have none.
    fn generator(&self) -> Option<(&str, Self::Element)> {
        None
    }

    /// The names of the parameters of a field of rational functions. Other fields have none.
    fn parameters(&self) -> &[String] {
        &[]
    }

    /// The parameter with this index, if there is one.
    fn parameter(&self, _index: usize) -> Option<Self::Element> {
        None
    }

    /// The names that elements are written in: the generator or the parameters.
    #[doc(hidden)]
    fn symbols(&self) -> Vec<&str> {
        self.generator().map(|(name, _)| name).into_iter().chain(self.parameters().iter().map(String::as_str)).collect()
    }

    /// Whether the field has finitely many elements.
    fn is_finite(&self) -> bool {
        self.parameters().is_empty() && self.characteristic().bits() > 0
    }

    /// The text of `a`, as it stands in front of a monomial.
    fn display(&self, a: &Self::Element) -> String {
        let mut text = String::new();
        self.write_signed(&self.normalize_or_zero(a.clone()), &mut text);
        if text.starts_with('+') { text.split_off(1) } else { text }
    }

    /// An equal field, whose loops over vectors use this kernel.
    #[doc(hidden)]
    #[must_use]
    fn with_kernel(&self, _kernel: Kernel) -> Self {
        self.clone()
    }

    /// Appends a sign and a factor: `+3`, `-1/2`, `+(a+1)`.
    #[doc(hidden)]
    fn write_signed(&self, a: &Self::Element, text: &mut String);

    /// A uniformly random element of a finite field, and one with small coordinates otherwise.
    #[doc(hidden)]
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Element;

    /// The bits by which a product grows when `a` is a factor: zero in a finite field.
    #[doc(hidden)]
    fn height(&self, _a: &Self::Element) -> u64 {
        0
    }

    /// A sum of products whose reduction is put off. The default value is zero.
    #[doc(hidden)]
    type Sum: Clone + Default + Send;

    /// Adds ab to `sum`.
    #[doc(hidden)]
    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);

    /// The value of `sum`.
    #[doc(hidden)]
    fn total(&self, sum: Self::Sum) -> Self::Element;

    /// Appends the totals of the sums in some places, and leaves those sums zero.
    #[doc(hidden)]
    fn take_totals(&self, sums: &mut [Self::Sum], places: &[u32], values: &mut Vec<Self::Element>) {
        values.extend(places.iter().map(|&place| self.total(std::mem::take(&mut sums[place as usize]))));
    }

    /// Adds `factor` times `source` to `target`, as far as both reach.
    #[doc(hidden)]
    fn add_multiple(&self, target: &mut [Self::Element], factor: &Self::Element, source: &[Self::Element]) {
        for (t, s) in target.iter_mut().zip(source).filter(|(_, s)| !self.is_zero(s)) {
            *t = self.add(t, &self.mul(factor, s));
        }
    }

    /// Adds a multiple of each of some rows to `target`.
    #[doc(hidden)]
    fn add_multiples(&self, target: &mut [Self::Element], terms: &[(Self::Element, &[Self::Element])]) {
        terms.iter().for_each(|(factor, row)| self.add_multiple(target, factor, row));
    }

    /// The scalar product, as far as both reach.
    #[doc(hidden)]
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = Self::Sum::default();
        a.iter().zip(b).for_each(|(a, b)| self.accumulate(&mut sum, a, b));
        self.total(sum)
    }

    /// Which field this is, whatever its type.
    #[doc(hidden)]
    fn kind(&self) -> FieldKind;

    /// The field of this kind, if this type can hold it.
    #[doc(hidden)]
    fn of_kind(kind: &FieldKind) -> Option<Self>;

    /// `a` as an element of the [`DynField`] of the same [kind](Self::kind).
    #[doc(hidden)]
    fn erase(&self, a: Self::Element) -> DynElement;

    /// The inverse of [`erase`](Self::erase).
    #[doc(hidden)]
    fn restore(&self, a: DynElement) -> Self::Element;
}
