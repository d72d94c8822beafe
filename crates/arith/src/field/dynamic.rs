//! A field that is chosen at run time, so that a program is compiled once for all fields.

use super::erased::{DynElement, DynSum, Value, Variant};
use super::{
    Extension, Field, LargePrimeField, Logarithms, PrimeField, RationalFunctions, Rationals, WideField, WordField,
    sealed::Sealed,
};
use crate::{BigInt, BigUint, Error, ErrorKind, Kernel, Rational, Result};
use std::fmt;

/// The kinds of field, each in the type that has the fastest arithmetic for it. Every field has exactly one kind.
///
/// A new kind of field is a new variant here. The compiler then asks for its arithmetic below, and for its engine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FieldKind {
    /// GF(p) for p below 2³¹.
    SmallPrime(PrimeField),
    /// GF(p) for a larger p below 2⁶⁴.
    WordPrime(WordField),
    /// GF(p) for a larger p below 2⁵¹².
    WidePrime(WideField),
    /// GF(p) for a still larger p.
    LargePrime(LargePrimeField),
    /// Q.
    Rationals(Rationals),
    /// A simple extension of one of those above.
    Extension(Extension<DynField>),
    /// Rational functions over Q or GF(p).
    Functions(RationalFunctions),
}

/// Any field, in one type. Use it when the field comes from a file or from a user.
///
/// Gröbner bases and all that rests on them are computed in the field's own type, so they cost no more than there.
///
/// ```
/// use escalier_arith::{DynField, Field, PrimeField, Rationals};
///
/// let fields = [DynField::of(&Rationals), DynField::of(&PrimeField::new(7)?)];
/// let halves = fields.map(|field| field.display(&field.inv(&field.integer(2)).expect("2 is not zero")));
/// assert_eq!(halves, ["1/2", "-3"]);
/// # Ok::<(), escalier_arith::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct DynField(FieldKind);

// A derived clone would be inlined, with all its cases, wherever a polynomial in one variable is made.
impl Clone for DynField {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Evaluates an expression with `$field` as the field inside, in its own type.
macro_rules! inside {
    ($dynamic:expr, |$field:ident| $body:expr) => {
        match &$dynamic.0 {
            FieldKind::SmallPrime($field) => $body,
            FieldKind::WordPrime($field) => $body,
            FieldKind::WidePrime($field) => $body,
            FieldKind::LargePrime($field) => $body,
            FieldKind::Rationals($field) => $body,
            FieldKind::Extension($field) => $body,
            FieldKind::Functions($field) => $body,
        }
    };
}

/// An element of `field` as one of the [`DynField`] around it.
#[inline]
fn erased<F: Variant>(_: &F, a: F::Element) -> DynElement {
    F::erased(a)
}

#[inline]
fn own_sum<'a, F: Variant>(_: &F, sum: &'a mut DynSum) -> &'a mut F::Sum {
    F::sum(sum)
}

fn add_multiple<F: Variant>(field: &F, target: &mut [DynElement], factor: &F::Element, source: &[DynElement]) {
    for (t, s) in target.iter_mut().zip(source.iter().map(|s| field.view(s))).filter(|(_, s)| !field.is_zero(s)) {
        *t = F::erased(field.add(&field.view(t), &field.mul(factor, &s)));
    }
}

/// Each entry is reduced, and allocated, only once.
fn add_multiples<F: Variant>(field: &F, target: &mut [DynElement], terms: &[(DynElement, &[DynElement])]) {
    let length = terms.iter().map(|term| term.1.len()).max().unwrap_or(0).min(target.len());
    let mut sums = vec![F::Sum::default(); length];
    for (factor, row) in terms {
        let factor = field.view(factor);
        for (sum, s) in sums.iter_mut().zip(row.iter().map(|s| field.view(s))).filter(|(_, s)| !field.is_zero(s)) {
            field.accumulate(sum, &factor, &s);
        }
    }
    for (t, sum) in target.iter_mut().zip(sums).map(|(t, sum)| (t, field.total(sum))) {
        if !field.is_zero(&sum) {
            *t = F::erased(field.add(&field.view(t), &sum));
        }
    }
}

fn dot<F: Variant>(field: &F, a: &[DynElement], b: &[DynElement]) -> DynElement {
    let mut sum = F::Sum::default();
    a.iter().zip(b).for_each(|(a, b)| field.accumulate(&mut sum, &field.view(a), &field.view(b)));
    F::erased(field.total(sum))
}

impl DynField {
    /// The same field as `field`.
    pub fn of(field: &impl Field) -> Self {
        Self(field.kind())
    }

    /// The tables of a small extension of a finite field. They are made on the first call.
    #[doc(hidden)]
    pub fn logarithms(&self) -> Option<&Logarithms> {
        self.extension()?.logarithms().map(|tables| &**tables)
    }

    /// The image in `target` of a number, or of a rational function at a point, unless a denominator vanishes.
    #[doc(hidden)]
    pub fn value_at<K: Field>(&self, a: &DynElement, target: &K, point: &[K::Element]) -> Option<K::Element> {
        let Some(function) = a.function() else { return target.fraction(&self.to_rational(a)?) };
        let [above, below] = function.parts().map(|part| {
            let term = |(exponents, c): (&[u32], &DynElement)| {
                let powers = point.iter().zip(exponents).map(|(x, &exponent)| target.pow(x, exponent.into()));
                powers.fold(target.big_integer(c.number().numer()), |term, power| target.mul(&term, &power))
            };
            part.iter().map(term).fold(target.zero(), |sum, term| target.add(&sum, &term))
        });
        target.div(&above, &below)
    }

    /// The tables, if they have been made already.
    fn ready_logarithms(&self) -> Option<&Logarithms> {
        self.extension().filter(|field| field.has_logarithms()).and_then(|_| self.logarithms())
    }

    fn extension(&self) -> Option<&Extension<Self>> {
        if let FieldKind::Extension(field) = &self.0 { Some(field) } else { None }
    }
}

impl From<FieldKind> for DynField {
    fn from(kind: FieldKind) -> Self {
        Self(kind)
    }
}

impl Sealed for DynField {}

impl Field for DynField {
    type Element = DynElement;
    type Prime = Self;
    type Sum = DynSum;

    fn prime_field(&self) -> Self {
        self.extension().map_or_else(|| self.clone(), Extension::prime_field)
    }

    fn modulus(&self) -> Option<&[DynElement]> {
        self.extension()?.modulus()
    }

    #[inline]
    fn coordinates<'a>(&self, a: &'a DynElement) -> &'a [DynElement] {
        if let Value::Algebraic(a) = &a.0 { &a.0 } else { std::slice::from_ref(a) }
    }

    fn combine_own(&self, coordinates: Vec<DynElement>) -> DynElement {
        match self.extension() {
            Some(field) => erased(field, field.combine_own(coordinates)),
            None => coordinates.into_iter().next().unwrap_or_else(|| self.zero()),
        }
    }

    fn normalize(&self, a: DynElement) -> Result<DynElement> {
        match (&self.0, &a.0) {
            // Only a field makes such an element, so it is in lowest terms.
            (FieldKind::Rationals(_), Value::Rational(_)) => Ok(a),
            (_, Value::Rational(q)) => {
                self.fraction(q).ok_or_else(|| Error::new(ErrorKind::Invalid, "a denominator is zero in the field"))
            }
            (_, Value::Function(f)) if self.parameters().is_empty() && f.degree() > 0 => {
                Err(Error::new(ErrorKind::MixedRings, "a rational function is not an element of a field of numbers"))
            }
            _ => inside!(self, |k| Ok(erased(k, k.normalize(k.take(a))?))),
        }
    }

    fn to_rational(&self, a: &DynElement) -> Option<Rational> {
        inside!(self, |k| k.to_rational(&k.view(a)))
    }

    fn characteristic(&self) -> BigUint {
        inside!(self, |k| k.characteristic())
    }

    fn big_integer(&self, n: &BigInt) -> DynElement {
        inside!(self, |k| erased(k, k.big_integer(n)))
    }

    fn integer(&self, n: i64) -> DynElement {
        inside!(self, |k| erased(k, k.integer(n)))
    }

    fn fraction(&self, q: &Rational) -> Option<DynElement> {
        inside!(self, |k| Some(erased(k, k.fraction(q)?)))
    }

    fn zero(&self) -> DynElement {
        inside!(self, |k| erased(k, k.zero()))
    }

    fn one(&self) -> DynElement {
        inside!(self, |k| erased(k, k.one()))
    }

    fn is_zero(&self, a: &DynElement) -> bool {
        inside!(self, |k| k.is_zero(&k.view(a)))
    }

    fn is_one(&self, a: &DynElement) -> bool {
        inside!(self, |k| k.is_one(&k.view(a)))
    }

    fn add(&self, a: &DynElement, b: &DynElement) -> DynElement {
        inside!(self, |k| erased(k, k.add(&k.view(a), &k.view(b))))
    }

    fn sub(&self, a: &DynElement, b: &DynElement) -> DynElement {
        inside!(self, |k| erased(k, k.sub(&k.view(a), &k.view(b))))
    }

    fn mul(&self, a: &DynElement, b: &DynElement) -> DynElement {
        inside!(self, |k| erased(k, k.mul(&k.view(a), &k.view(b))))
    }

    fn neg(&self, a: &DynElement) -> DynElement {
        inside!(self, |k| erased(k, k.neg(&k.view(a))))
    }

    fn inv(&self, a: &DynElement) -> Option<DynElement> {
        inside!(self, |k| Some(erased(k, k.inv(&k.view(a))?)))
    }

    fn pow(&self, a: &DynElement, n: u64) -> DynElement {
        inside!(self, |k| erased(k, k.pow(&k.view(a), n)))
    }

    fn generator(&self) -> Option<(&str, DynElement)> {
        inside!(self, |k| k.generator().map(|(name, a)| (name, erased(k, a))))
    }

    fn parameters(&self) -> &[String] {
        inside!(self, |k| k.parameters())
    }

    fn parameter(&self, index: usize) -> Option<DynElement> {
        inside!(self, |k| Some(erased(k, k.parameter(index)?)))
    }

    fn is_finite(&self) -> bool {
        match &self.0 {
            FieldKind::Rationals(_) | FieldKind::Functions(_) => false,
            FieldKind::Extension(field) => field.is_finite(),
            _ => true,
        }
    }

    fn with_kernel(&self, kernel: Kernel) -> Self {
        inside!(self, |k| Self::of(&k.with_kernel(kernel)))
    }

    fn write_signed(&self, a: &DynElement, text: &mut String) {
        inside!(self, |k| k.write_signed(&k.view(a), text));
    }

    fn random(&self, rng: &mut fastrand::Rng) -> DynElement {
        inside!(self, |k| erased(k, k.random(rng)))
    }

    fn height(&self, a: &DynElement) -> u64 {
        inside!(self, |k| k.height(&k.view(a)))
    }

    fn accumulate(&self, sum: &mut DynSum, a: &DynElement, b: &DynElement) {
        inside!(self, |k| k.accumulate(own_sum(k, sum), &k.view(a), &k.view(b)));
    }

    fn total(&self, mut sum: DynSum) -> DynElement {
        inside!(self, |k| erased(k, k.total(std::mem::take(own_sum(k, &mut sum)))))
    }

    fn add_multiple(&self, target: &mut [DynElement], factor: &DynElement, source: &[DynElement]) {
        match self.ready_logarithms() {
            Some(tables) => tables.add_multiples(target, &[(factor.clone(), source)]),
            None => inside!(self, |k| add_multiple(k, target, &k.view(factor), source)),
        }
    }

    fn add_multiples(&self, target: &mut [DynElement], terms: &[(DynElement, &[DynElement])]) {
        match (self.ready_logarithms(), terms) {
            (Some(tables), _) => tables.add_multiples(target, terms),
            (_, [(factor, row)]) => self.add_multiple(target, factor, row),
            _ => inside!(self, |k| add_multiples(k, target, terms)),
        }
    }

    fn dot(&self, a: &[DynElement], b: &[DynElement]) -> DynElement {
        let length = a.len().min(b.len());
        match self.ready_logarithms() {
            Some(tables) => tables.element(tables.dot(&tables.numbers(&a[..length]), &tables.numbers(&b[..length]))),
            None => inside!(self, |k| dot(k, a, b)),
        }
    }

    fn kind(&self) -> FieldKind {
        self.clone().0
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        Some(Self(kind.clone()))
    }

    #[inline]
    fn erase(&self, a: DynElement) -> DynElement {
        a
    }

    #[inline]
    fn restore(&self, a: DynElement) -> DynElement {
        a
    }
}

impl fmt::Display for DynField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        inside!(self, |k| fmt::Display::fmt(k, f))
    }
}
