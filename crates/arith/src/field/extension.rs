//! Simple extensions `K[a]/(m)` of a prime field.
//!
//! An element is its remainder modulo m. A sum of products stays a polynomial of twice the degree, whose
//! coefficients are the prime field's own delayed sums, so both reductions happen once.

use super::{DynElement, DynField, Field, FieldKind, Logarithms, Variant, sealed::Sealed};
use crate::univariate::{self, Univariate, is_irreducible_over_prime_field, primitive, trim};
use crate::{BigInt, BigUint, Control, Error, ErrorKind, Kernel, Rational, Result};
use num_traits::Zero;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// Limits that keep the proof of irreducibility within seconds.
const MAX_FINITE_DEGREE: u64 = 1024;
const MAX_FINITE_BITS: u64 = 1 << 14;
const MAX_RATIONAL_DEGREE: u64 = 256;
const MAX_RATIONAL_BITS: u64 = 1 << 16;

/// The prime field `F` with a root of an irreducible polynomial adjoined: a number field, or GF(pⁿ).
///
/// ```
/// use escalier_arith::{Extension, Field, Rationals};
///
/// let field = Extension::new(Rationals, "a", [-5, 0, 1].map(|n| Rationals.integer(n)))?;
/// assert_eq!(field.to_string(), "Q[a]/(a^2-5)");
/// let (_, root) = field.generator().expect("an extension has one");
/// assert_eq!(field.mul(&root, &root), field.integer(5));
/// # Ok::<(), escalier_arith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension<F: Field<Prime = F>>(Arc<Parts<F>>);

#[derive(Debug)]
struct Parts<F: Field> {
    name: String,
    modulus: Univariate<F>,
    /// The terms of aⁿ, as a polynomial of lower degree.
    tail: Vec<(usize, F::Element)>,
    /// Made on first use, and shared with the same field in other types.
    logarithms: Arc<OnceLock<Option<Arc<Logarithms>>>>,
}

impl<F: Field> PartialEq for Parts<F> {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.modulus == other.modulus
    }
}

impl<F: Field> Eq for Parts<F> {}

/// An element of an [`Extension`]. [`Field::coordinates`] shows its inside.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Algebraic<E>(pub(super) Vec<E>);

impl<F: Field<Prime = F>> Extension<F> {
    /// The field in which `name` is a root of the modulus, whose coefficients run from the constant term up. The
    /// modulus need not be monic, and is proved irreducible.
    ///
    /// # Errors
    /// - [`ErrorKind::NotAField`] if the modulus is constant or reducible.
    /// - [`ErrorKind::Invalid`] if the name is not an identifier, `base` is not Q or GF(p), or a denominator is zero.
    /// - [`ErrorKind::Limit`] over GF(p) if the degree is above 1024, or the degree times the bits of p above 2¹⁴.
    ///   Over Q, if the degree is above 256, or the degree times the bits of a coefficient above 2¹⁶.
    #[inline(never)]
    pub fn new(base: F, name: &str, modulus: impl IntoIterator<Item = F::Element>) -> Result<Self> {
        let is_letter = |c: char| c.is_alphabetic() || c == '_';
        if !name.starts_with(is_letter) || !name.chars().all(|c| is_letter(c) || c.is_ascii_digit()) {
            return Err(Error::new(ErrorKind::Invalid, "the generator of a field needs a name such as a or w_1"));
        }
        if !base.symbols().is_empty() {
            return Err(Error::new(ErrorKind::Invalid, "an extension is given over Q or GF(p), by one generator"));
        }
        let modulus = Univariate::new(base.clone(), base.normalize_all(modulus)?);
        let Some(degree @ 1..) = modulus.degree() else {
            return Err(Error::new(ErrorKind::NotAField, "the modulus is constant, so the quotient is not a field"));
        };
        Self::check_degree(&base, degree as u64)?;
        if base.characteristic().is_zero() {
            check_height(&modulus.rational_coefficients())?;
        }
        let modulus = modulus.monic();
        if !is_irreducible_over_prime_field(base.kind(), &modulus.rational_coefficients())? {
            return Err(Error::new(ErrorKind::NotAField, "the modulus is reducible, so the quotient is not a field"));
        }
        Ok(Self::unchecked(name, modulus))
    }

    /// The quotient by any monic polynomial. If that is reducible, zero divisors have no inverse.
    #[inline(never)]
    pub(crate) fn unchecked(name: &str, modulus: Univariate<F>) -> Self {
        let (base, degree) = (modulus.field(), modulus.coefficients().len() - 1);
        let negated = modulus.coefficients()[..degree].iter().map(|c| base.neg(c));
        let tail = negated.enumerate().filter(|(_, c)| !base.is_zero(c)).collect();
        Self(Arc::new(Parts { name: name.into(), modulus, tail, logarithms: Arc::default() }))
    }

    /// Refuses a degree above the limit, for readers that have not laid the coefficients out yet.
    #[doc(hidden)]
    pub fn check_degree(base: &F, degree: u64) -> Result<()> {
        let limit = match MAX_FINITE_BITS.checked_div(base.characteristic().bits()) {
            Some(limit) => limit.min(MAX_FINITE_DEGREE),
            None => MAX_RATIONAL_DEGREE,
        };
        if degree > limit {
            let message = format!("the modulus has degree {degree}, above the limit of {limit} in this characteristic");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(())
    }

    /// The same field, with its prime field in another type.
    #[inline(never)]
    fn over<G: Field<Prime = G>>(&self, base: G) -> Extension<G> {
        let Parts { name, modulus, tail, logarithms } = &*self.0;
        let convert = |c: &F::Element| base.restore(self.base().erase(c.clone()));
        let tail = tail.iter().map(|(exponent, c)| (*exponent, convert(c))).collect();
        let modulus = Univariate::new(base.clone(), modulus.coefficients().iter().map(convert));
        Extension(Arc::new(Parts { name: name.clone(), modulus, tail, logarithms: logarithms.clone() }))
    }

    pub(super) fn logarithms(&self) -> Option<&Arc<Logarithms>> {
        self.0.logarithms.get_or_init(|| Logarithms::new(&DynField::of(self)).map(Arc::new)).as_ref()
    }

    pub(super) fn has_logarithms(&self) -> bool {
        self.0.logarithms.get().is_some_and(Option::is_some)
    }

    fn base(&self) -> &F {
        self.0.modulus.field()
    }

    /// The element with these coordinates, of which there are no more than the degree.
    fn element(&self, mut coordinates: Vec<F::Element>) -> Algebraic<F::Element> {
        trim(self.base(), &mut coordinates);
        Algebraic(coordinates)
    }
}

/// Over Q, refuses a modulus whose coefficients are too long, as they are or as coprime integers.
fn check_height(modulus: &[Rational]) -> Result<()> {
    let limit = MAX_RATIONAL_BITS / (modulus.len() as u64 - 1);
    let is_long = |n: &BigInt| n.bits() > limit;
    if modulus.iter().any(|c| is_long(c.numer()) || is_long(c.denom()))
        || primitive(modulus, &Control::new())?.iter().any(is_long)
    {
        let message = format!("the coefficients of the modulus are above the limit of {limit} bits for its degree");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

impl<F: Field<Prime = F>> Sealed for Extension<F> {}

impl<F: Field<Prime = F>> Field for Extension<F> {
    type Element = Algebraic<F::Element>;
    type Prime = F;
    type Sum = Vec<F::Sum>;

    fn prime_field(&self) -> F {
        self.base().clone()
    }

    fn modulus(&self) -> Option<&[F::Element]> {
        Some(self.0.modulus.coefficients())
    }

    fn coordinates<'a>(&self, a: &'a Self::Element) -> &'a [F::Element] {
        &a.0
    }

    fn normalize(&self, a: Self::Element) -> Result<Self::Element> {
        Ok(self.combine_own(self.base().normalize_all(a.0)?))
    }

    fn combine_own(&self, coordinates: Vec<F::Element>) -> Self::Element {
        if coordinates.len() <= self.degree() {
            return self.element(coordinates);
        }
        Algebraic(self.0.modulus.with(coordinates).remainder(&self.0.modulus).into_coefficients())
    }

    fn to_rational(&self, a: &Self::Element) -> Option<Rational> {
        match a.0.as_slice() {
            [] => Some(Rational::zero()),
            [constant] => self.base().to_rational(constant),
            _ => None,
        }
    }

    fn characteristic(&self) -> BigUint {
        self.base().characteristic()
    }

    fn big_integer(&self, n: &BigInt) -> Self::Element {
        self.element(vec![self.base().big_integer(n)])
    }

    fn fraction(&self, q: &Rational) -> Option<Self::Element> {
        Some(self.element(vec![self.base().fraction(q)?]))
    }

    fn zero(&self) -> Self::Element {
        Algebraic(Vec::new())
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.0.is_empty()
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        matches!(a.0.as_slice(), [constant] if self.base().is_one(constant))
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (short, long) = if a.0.len() <= b.0.len() { (&a.0, &b.0) } else { (&b.0, &a.0) };
        let sums = short.iter().zip(long).map(|(a, b)| self.base().add(a, b));
        self.element(sums.chain(long[short.len()..].iter().cloned()).collect())
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        Algebraic(a.0.iter().map(|c| self.base().neg(c)).collect())
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = Vec::new();
        self.accumulate(&mut sum, a, b);
        self.total(sum)
    }

    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        Some(Algebraic(match a.0.as_slice() {
            [constant] => vec![self.base().inv(constant)?],
            _ => self.0.modulus.with(a.0.clone()).inverse_mod(&self.0.modulus)?.into_coefficients(),
        }))
    }

    fn generator(&self) -> Option<(&str, Self::Element)> {
        Some((&self.0.name, self.combine_own(vec![self.base().zero(), self.base().one()])))
    }

    fn with_kernel(&self, kernel: Kernel) -> Self {
        self.over(self.base().with_kernel(kernel))
    }

    fn write_signed(&self, a: &Self::Element, text: &mut String) {
        match a.0.as_slice() {
            [] => text.push_str("+0"),
            [constant] => self.base().write_signed(constant, text),
            terms => text.extend(["+(", &univariate::display(self.base(), terms, &self.0.name), ")"]),
        }
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Self::Element {
        self.element((0..self.degree()).map(|_| self.base().random(rng)).collect())
    }

    fn height(&self, a: &Self::Element) -> u64 {
        let base = self.base();
        let highest = |coordinates: &[F::Element]| coordinates.iter().map(|c| base.height(c)).max().unwrap_or(0);
        // Each power of the generator may cost one reduction by the modulus.
        let reduction = highest(self.0.modulus.coefficients()) + base.height(&base.integer(2));
        highest(&a.0) + a.0.len().saturating_sub(1) as u64 * reduction
    }

    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element) {
        sum.resize_with(sum.len().max((a.0.len() + b.0.len()).saturating_sub(1)), Default::default);
        for (shift, a) in a.0.iter().enumerate().filter(|(_, a)| !self.base().is_zero(a)) {
            sum[shift..].iter_mut().zip(&b.0).for_each(|(sum, b)| self.base().accumulate(sum, a, b));
        }
    }

    fn total(&self, mut sum: Self::Sum) -> Self::Element {
        let base = self.base();
        for shift in (0..sum.len().saturating_sub(self.degree())).rev() {
            let top = base.total(sum.pop().unwrap_or_default());
            self.0.tail.iter().for_each(|(exponent, c)| base.accumulate(&mut sum[shift + exponent], &top, c));
        }
        // `collect` would keep the much larger block of the sums alive.
        let mut coordinates = Vec::with_capacity(sum.len());
        coordinates.extend(sum.into_iter().map(|sum| base.total(sum)));
        self.element(coordinates)
    }

    fn kind(&self) -> FieldKind {
        FieldKind::Extension(self.over(DynField::of(self.base())))
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        let FieldKind::Extension(field) = kind else { return None };
        Some(field.over(F::of_kind(&field.base().kind())?))
    }

    fn erase(&self, a: Self::Element) -> DynElement {
        Extension::<DynField>::erased(Algebraic(a.0.into_iter().map(|c| self.base().erase(c)).collect()))
    }

    fn restore(&self, a: DynElement) -> Self::Element {
        self.combine_own(a.into_coordinates().into_iter().map(|c| self.base().restore(c)).collect())
    }
}

impl<F: Field<Prime = F>> fmt::Display for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let base = if self.characteristic().is_zero() { "Q".into() } else { format!("GF({})", self.base()) };
        f.pad(&format!("{base}[{}]/({})", self.0.name, self.0.modulus.display(&self.0.name)))
    }
}
