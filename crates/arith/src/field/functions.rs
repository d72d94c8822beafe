//! Fields of rational functions in parameters, over Q or GF(p).
//!
//! As for the rational numbers, gcds are the whole cost. Sums and products take them of the operands (Henrici 1956), and
//! a sum of products is brought to lowest terms only once. The arithmetic of numerators and denominators lives in a
//! higher crate, which hands it in when it makes the field.

use super::{DynElement, DynField, Field, FieldKind, Variant, sealed::Sealed};
use crate::integer::{common_denominator, gcd};
use crate::{BigInt, BigUint, Control, Error, ErrorKind, Kernel, Rational, Result, Terms};
use num_traits::{One, Signed, Zero};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A polynomial in the parameters.
type Part = Terms<DynElement>;

/// The arithmetic of polynomials in the parameters. The gcd comes with its two cofactors.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the names say it")]
pub struct TermArithmetic {
    pub add: fn(&DynField, &Part, &Part) -> Part,
    pub mul: fn(&DynField, &Part, &Part, &Control) -> Result<Part>,
    pub gcd: fn(&DynField, &Part, &Part, &Control) -> Result<[Part; 3]>,
}

/// The field Q(a, b, …) or GF(p)(a, b, …) of rational functions in some parameters.
///
/// It is made by `Ring::fraction_field` in `escalier-poly`, or read from a text such as `Q(a,b)`.
///
/// The degree in a parameter must stay below 2³¹. Bases, normal forms and powers that pass it fail with
/// [`ErrorKind::Limit`]. The arithmetic of single elements cannot return an error, so it panics with that [`Error`] as
/// the payload.
#[derive(Clone, Debug)]
pub struct RationalFunctions(Arc<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    constants: DynField,
    names: Vec<String>,
    arithmetic: TermArithmetic,
    control: Control,
    /// Within [`RationalFunctions::guarded`], the first failure and the control that it cancels.
    guard: Option<Arc<(OnceLock<Error>, Control)>>,
}

/// An element of [`RationalFunctions`], in lowest terms.
///
/// Over GF(p) the denominator is monic in lex order. Over Q all coefficients are integers without a common factor, and
/// the leading one of the denominator is positive.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: Part,
    denominator: Part,
}

impl RationalFunction {
    /// The numerator and the denominator.
    #[doc(hidden)]
    pub fn parts(&self) -> [&Part; 2] {
        [&self.numerator, &self.denominator]
    }

    /// The greatest total degree of a term above or below the bar.
    #[doc(hidden)]
    pub fn degree(&self) -> u64 {
        let terms = self.numerator.iter().chain(self.denominator.iter());
        terms.map(|(monomial, _)| monomial.iter().map(|&e| u64::from(e)).sum()).max().unwrap_or(0)
    }

    /// Fails if the n-th power would pass the limit on the degree in a parameter.
    #[doc(hidden)]
    pub fn check_power(&self, n: u32) -> Result<()> {
        self.parts().into_iter().try_for_each(|part| check_degrees(part, n))
    }
}

/// Fails if the n-th power of `f` has an exponent of 2³¹ or more.
fn check_degrees(f: &Part, n: u32) -> Result<()> {
    match f.exponents.iter().all(|&e| u64::from(e) * u64::from(n) < 1 << 31) {
        true => Ok(()),
        false => Err(Error::new(ErrorKind::Limit, "the degree in a parameter is above the limit of 2^31 - 1")),
    }
}

/// A fraction over the least common multiple of the denominators so far. It need not be in lowest terms.
#[derive(Clone, Default)]
pub struct FunctionSum(Option<RationalFunction>);

impl RationalFunctions {
    /// The field with these parameters, whose names must be distinct.
    #[doc(hidden)]
    pub fn with_arithmetic(constants: DynField, names: Vec<String>, arithmetic: TermArithmetic) -> Result<Self> {
        if constants.generator().is_some() || !constants.parameters().is_empty() || names.is_empty() {
            return Err(Error::new(ErrorKind::Invalid, "rational functions need a parameter, and lie over Q or GF(p)"));
        }
        Ok(Self(Arc::new(Parts { constants, names, arithmetic, control: Control::new(), guard: None })))
    }

    /// Does `work` in a copy of this field whose arithmetic obeys `control`, and whose failures become errors. After a failure
    /// the arithmetic goes on with meaningless values, the control of the work is cancelled, and its result is dropped.
    #[doc(hidden)]
    pub fn guarded<T>(&self, control: &Control, work: impl FnOnce(Self, Control) -> Result<T>) -> Result<T> {
        let guard = Arc::new((OnceLock::new(), Control::new().with_seed(control.seed())));
        let result = control.during(&guard.1, |control| {
            let parts = Parts { control: control.clone(), guard: Some(guard.clone()), ..Parts::clone(&self.0) };
            work(Self(Arc::new(parts)), control)
        });
        guard.0.get().cloned().map_or(result, Err)
    }

    #[cold]
    fn fail(&self, error: Error) {
        let Some((failure, control)) = self.0.guard.as_deref() else { std::panic::panic_any(error) };
        failure.get_or_init(|| error);
        control.cancel();
    }

    /// The field of constants: Q or GF(p).
    pub fn constants(&self) -> &DynField {
        &self.0.constants
    }

    /// The quotient of two polynomials in the parameters, unless the second is zero.
    #[doc(hidden)]
    pub fn quotient(&self, numerator: &Part, denominator: &Part) -> Option<RationalFunction> {
        (!denominator.is_empty()).then(|| {
            let [_, numerator, denominator] = self.gcd(numerator, denominator);
            self.of_coprime(numerator, denominator)
        })
    }

    /// The quotient of two coprime polynomials, of which the second is not zero.
    #[doc(hidden)]
    pub fn of_coprime(&self, mut numerator: Part, mut denominator: Part) -> RationalFunction {
        let field = self.constants();
        if numerator.is_empty() {
            return self.zero();
        }
        let scale = match field.is_finite() {
            true => field.inv(&denominator.coefficients[0]),
            false => field.fraction(&integral_scale(field, &numerator, &denominator)),
        };
        if let Some(scale) = scale.filter(|scale| !field.is_one(scale)) {
            let coefficients = numerator.coefficients.iter_mut().chain(&mut denominator.coefficients);
            coefficients.for_each(|c| *c = field.mul(c, &scale));
        }
        RationalFunction { numerator, denominator }
    }

    /// The least common multiple of the denominators, and its product with each function.
    #[doc(hidden)]
    pub fn clear_denominators(&self, functions: &[&RationalFunction]) -> (Part, Vec<Part>) {
        let widen = |common: Part, f: &&RationalFunction| self.product(&common, &self.gcd(&common, &f.denominator)[2]);
        let common = functions.iter().fold(self.unit(), widen);
        let cleared = |f: &&RationalFunction| {
            let [_, cofactor, constant] = self.gcd(&common, &f.denominator);
            let inverse = self.constants().inv(&constant.coefficients[0]).unwrap_or_else(|| self.constants().one());
            self.product(&f.numerator, &cofactor).filter_map(|c| Some(self.constants().mul(c, &inverse)))
        };
        let products = functions.iter().map(cleared).collect();
        (common, products)
    }

    fn unit(&self) -> Part {
        Terms::constant(self.0.names.len(), self.constants().one())
    }

    fn is_unit(&self, f: &Part) -> bool {
        f.len() == 1 && f.is_constant() && self.constants().is_one(&f.coefficients[0])
    }

    fn constant(&self, value: DynElement) -> RationalFunction {
        match self.constants().is_zero(&value) {
            true => self.zero(),
            false => self.of_coprime(Terms::constant(self.0.names.len(), value), self.unit()),
        }
    }

    fn sum_of(&self, a: &Part, b: &Part) -> Part {
        (self.0.arithmetic.add)(self.constants(), a, b)
    }

    fn product(&self, a: &Part, b: &Part) -> Part {
        if self.is_unit(a) || self.is_unit(b) {
            return if self.is_unit(a) { b.clone() } else { a.clone() };
        }
        let product = (self.0.arithmetic.mul)(self.constants(), a, b, &self.0.control);
        let product = product.and_then(|product| check_degrees(&product, 1).map(|()| product));
        product.map_err(|error| self.fail(error)).unwrap_or_else(|()| self.unit())
    }

    /// A gcd and its cofactors.
    fn gcd(&self, a: &Part, b: &Part) -> [Part; 3] {
        let coprime = || [self.unit(), a.clone(), b.clone()];
        if a.is_constant() && !a.is_empty() || b.is_constant() && !b.is_empty() {
            return coprime();
        }
        let gcd = (self.0.arithmetic.gcd)(self.constants(), a, b, &self.0.control);
        gcd.map_err(|error| self.fail(error)).unwrap_or_else(|()| coprime())
    }

    /// Appends a polynomial in the parameters.
    fn write_part(&self, f: &Part, text: &mut String) {
        let start = text.len();
        for (monomial, c) in f.iter() {
            let digits = text.len() + 1;
            self.constants().write_signed(c, text);
            for (name, &exponent) in self.0.names.iter().zip(monomial).filter(|(_, exponent)| **exponent > 0) {
                if text[digits..] == *"1" {
                    text.truncate(digits)
                } else {
                    text.push('*')
                }
                text.push_str(name);
                if exponent > 1 {
                    text.push('^');
                    text.push_str(itoa::Buffer::new().format(exponent));
                }
            }
        }
        if text[start..].starts_with('+') {
            text.remove(start);
        }
    }
}

/// The number that makes all coefficients over Q coprime integers, and the leading one of the denominator positive.
fn integral_scale(field: &DynField, numerator: &Part, denominator: &Part) -> Rational {
    let coefficients = denominator.coefficients.iter().chain(&numerator.coefficients);
    let numbers = || coefficients.clone().map(|c| crate::Rationals.view(c));
    let mut content = BigUint::ZERO;
    for number in numbers() {
        content = gcd(&content, number.numer().magnitude());
        if content.is_one() {
            break;
        }
    }
    let fractions: Vec<_> = numbers().filter(|q| !q.is_integer()).collect();
    let common = common_denominator(fractions.iter().map(|q| &**q), &Control::new()).unwrap_or_else(|_| BigInt::one());
    let is_negative = field.to_rational(&denominator.coefficients[0]).is_some_and(|q| q.is_negative());
    Rational::new_raw(if is_negative { -common } else { common }, content.into())
}

impl Sealed for RationalFunctions {}

impl Field for RationalFunctions {
    type Element = RationalFunction;
    type Sum = FunctionSum;

    own_prime_field!();

    fn normalize(&self, a: RationalFunction) -> Result<RationalFunction> {
        let field = self.constants();
        if a.numerator.variables != self.0.names.len() {
            return Err(Error::new(ErrorKind::MixedRings, "a rational function has other parameters than the field"));
        }
        let own = |f: &Part| {
            let coefficients = field.normalize_all(f.coefficients.iter().cloned())?;
            Ok::<_, Error>(Terms { coefficients, ..f.clone() }.filter_map(|c| (!field.is_zero(c)).then(|| c.clone())))
        };
        let quotient = self.quotient(&own(&a.numerator)?, &own(&a.denominator)?);
        quotient.ok_or_else(|| Error::new(ErrorKind::Invalid, "a denominator is zero in the field"))
    }

    fn to_rational(&self, a: &RationalFunction) -> Option<Rational> {
        let Some(numerator) = a.numerator.coefficients.first() else { return Some(Rational::zero()) };
        let value = self.constants().div(numerator, &a.denominator.coefficients[0]);
        self.constants().to_rational(&value.filter(|_| a.numerator.is_constant() && a.denominator.is_constant())?)
    }

    fn characteristic(&self) -> BigUint {
        self.constants().characteristic()
    }

    fn big_integer(&self, n: &BigInt) -> RationalFunction {
        self.constant(self.constants().big_integer(n))
    }

    fn fraction(&self, q: &Rational) -> Option<RationalFunction> {
        Some(self.constant(self.constants().fraction(q)?))
    }

    fn zero(&self) -> RationalFunction {
        RationalFunction { numerator: Terms::new(self.0.names.len()), denominator: self.unit() }
    }

    fn one(&self) -> RationalFunction {
        RationalFunction { numerator: self.unit(), denominator: self.unit() }
    }

    fn is_zero(&self, a: &RationalFunction) -> bool {
        a.numerator.is_empty()
    }

    fn is_one(&self, a: &RationalFunction) -> bool {
        self.is_unit(&a.numerator) && self.is_unit(&a.denominator)
    }

    fn add(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b.clone() } else { a.clone() };
        }
        let [shared, only_a, only_b] = self.gcd(&a.denominator, &b.denominator);
        let numerator = self.sum_of(&self.product(&a.numerator, &only_b), &self.product(&b.numerator, &only_a));
        let [_, numerator, shared] = self.gcd(&numerator, &shared);
        self.of_coprime(numerator, self.product(&self.product(&only_a, &only_b), &shared))
    }

    fn neg(&self, a: &RationalFunction) -> RationalFunction {
        let numerator = a.numerator.filter_map(|c| Some(self.constants().neg(c)));
        RationalFunction { numerator, denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        if self.is_zero(a) || self.is_one(b) {
            return a.clone();
        } else if self.is_zero(b) || self.is_one(a) {
            return b.clone();
        }
        let [_, above_a, below_b] = self.gcd(&a.numerator, &b.denominator);
        let [_, above_b, below_a] = self.gcd(&b.numerator, &a.denominator);
        self.of_coprime(self.product(&above_a, &above_b), self.product(&below_a, &below_b))
    }

    fn inv(&self, a: &RationalFunction) -> Option<RationalFunction> {
        (!self.is_zero(a)).then(|| self.of_coprime(a.denominator.clone(), a.numerator.clone()))
    }

    fn pow(&self, a: &RationalFunction, n: u64) -> RationalFunction {
        let power = |f: &Part| {
            (0..u64::BITS - n.leading_zeros()).rev().fold(self.unit(), |power, bit| {
                let square = self.product(&power, &power);
                if n >> bit & 1 == 1 { self.product(&square, f) } else { square }
            })
        };
        self.of_coprime(power(&a.numerator), power(&a.denominator))
    }

    fn parameters(&self) -> &[String] {
        &self.0.names
    }

    fn parameter(&self, index: usize) -> Option<RationalFunction> {
        let mut numerator = self.unit();
        *numerator.exponents.get_mut(index)? = 1;
        Some(RationalFunction { numerator, denominator: self.unit() })
    }

    fn with_kernel(&self, kernel: Kernel) -> Self {
        Self(Arc::new(Parts { constants: self.constants().with_kernel(kernel), ..Parts::clone(&self.0) }))
    }

    /// Beside a bar only a number or a name goes without brackets, since Singular would read `a^2/3` as a power 2/3.
    fn write_signed(&self, a: &RationalFunction, text: &mut String) {
        let Some(lead) = a.numerator.coefficients.first() else { return text.push_str("+0") };
        if self.constants().to_rational(lead).is_some_and(|q| q.is_negative()) {
            let sign = text.len();
            self.write_signed(&self.neg(a), text);
            return text.replace_range(sign..=sign, "-");
        }
        let is_whole = self.is_unit(&a.denominator);
        let mut write = |before: char, f: &Part| {
            let is_name = f.exponents.iter().map(|&e| u64::from(e)).sum::<u64>() == 1;
            let is_simple = is_whole || f.is_constant() || is_name && self.constants().is_one(&f.coefficients[0]);
            let [open, close] = if f.len() == 1 && is_simple { ["", ""] } else { ["(", ")"] };
            text.push(before);
            text.push_str(open);
            self.write_part(f, text);
            text.push_str(close);
        };
        write('+', &a.numerator);
        if !is_whole {
            write('/', &a.denominator);
        }
    }

    /// A polynomial in the first parameter, of the least degree that leaves 2¹⁴ choices.
    fn random(&self, rng: &mut fastrand::Rng) -> RationalFunction {
        let (field, mut numerator) = (self.constants(), Terms::new(self.0.names.len()));
        let count = if field.is_finite() { 14u64.div_ceil(field.characteristic().bits() - 1) } else { 1 };
        let mut monomial = vec![0; numerator.variables];
        for exponent in (0..count as u32).rev() {
            monomial[0] = exponent;
            Some(field.random(rng))
                .filter(|c| !field.is_zero(c))
                .into_iter()
                .for_each(|c| numerator.push(&monomial, c));
        }
        self.of_coprime(numerator, self.unit())
    }

    /// Each term beyond the first, and each degree, counts as sixteen bits.
    fn height(&self, a: &RationalFunction) -> u64 {
        let coefficients = || a.numerator.coefficients.iter().chain(&a.denominator.coefficients);
        let longest = coefficients().map(|c| self.constants().height(c)).max().unwrap_or(0);
        longest + 16 * (a.degree() + coefficients().count().saturating_sub(2) as u64)
    }

    fn accumulate(&self, FunctionSum(sum): &mut FunctionSum, a: &RationalFunction, b: &RationalFunction) {
        if self.is_zero(a) || self.is_zero(b) {
            return;
        }
        let [numerator, denominator] = [0, 1].map(|k| self.product(a.parts()[k], b.parts()[k]));
        match sum {
            Some(sum) if sum.denominator == denominator => sum.numerator = self.sum_of(&sum.numerator, &numerator),
            Some(sum) if !sum.numerator.is_empty() => {
                let [_, extra, missing] = self.gcd(&sum.denominator, &denominator);
                sum.numerator = self.sum_of(&self.product(&sum.numerator, &missing), &self.product(&numerator, &extra));
                sum.denominator = self.product(&sum.denominator, &missing);
                *sum = self.of_coprime(sum.numerator.clone(), sum.denominator.clone());
            }
            _ => *sum = Some(RationalFunction { numerator, denominator }),
        }
    }

    fn total(&self, FunctionSum(sum): FunctionSum) -> RationalFunction {
        let sum = sum.filter(|sum| !sum.numerator.is_empty());
        sum.and_then(|sum| self.quotient(&sum.numerator, &sum.denominator)).unwrap_or_else(|| self.zero())
    }

    fn kind(&self) -> FieldKind {
        FieldKind::Functions(self.clone())
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        if let FieldKind::Functions(field) = kind { Some(field.clone()) } else { None }
    }

    erased_as_itself!();
}

impl PartialEq for RationalFunctions {
    fn eq(&self, other: &Self) -> bool {
        self.0.constants == other.0.constants && self.0.names == other.0.names
    }
}

impl Eq for RationalFunctions {}

impl fmt::Display for RationalFunctions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let base = if self.constants().is_finite() { format!("GF({})", self.constants()) } else { "Q".into() };
        f.pad(&format!("{base}({})", self.0.names.join(",")))
    }
}
