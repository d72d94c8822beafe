//! Arithmetic that carries its first error along, so that a whole formula needs one `?`.
//!
//! The operators of polynomials return a `Result`, and Rust's orphan rule forbids an operator between two results, or
//! between a result and an integer. A type of this crate has no such restriction.

use crate::{Error, ErrorKind, Field, Polynomial, Result, Ring};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// A polynomial that is being calculated, or the first error on the way to it.
///
/// Formulas have `+`, `-`, `*`, their assigning forms, [`Sum`] and [`Product`]. The other operand may be a formula, a
/// polynomial, a reference to either, the `Result` of a polynomial, or an `i64`. Each step is done at once, under the
/// control of its first operand's ring. [`Ring::symbols`] gives the variables, and [`Ring::expand`] the outcome.
///
/// ```
/// use escalier_poly::{Formula, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
/// let [x, y, z] = &ring.symbols()?;
/// assert_eq!(ring.expand(x * y + y * z - 2 * z.pow(2) + 1)?, ring.parse("x*y + y*z - 2*z^2 + 1")?);
///
/// let mut f: Formula<_> = (0..4).map(|k| x.pow(k)).sum();
/// f *= x - 1;
/// f += ring.fraction(1, 2);
/// assert_eq!(ring.expand(f)?.to_string(), "x^4 - 1/2");
///
/// // An exponent overflows, and the end of the formula reports it.
/// assert!(ring.expand(x.pow(1 << 30).pow(2) + y).is_err());
/// # Ok::<(), escalier_poly::Error>(())
/// ```
///
/// An integer belongs to no ring until it meets a polynomial. So an empty sum is 0 and an empty product is 1 in every
/// ring. Until then it has 64 bits, and an overflow is an error; [`Ring::integer`] takes integers of any size.
#[derive(Clone, Debug)]
#[must_use = "a formula may hold an error, which `Ring::expand` reports"]
pub struct Formula<F: Field>(Result<Value<F>>);

#[derive(Clone, Debug)]
enum Value<F: Field> {
    Integer(i64),
    Polynomial(Polynomial<F>),
}

impl<F: Field> Value<F> {
    fn integer(checked: Option<i64>) -> Result<Self> {
        let overflow = || Error::new(ErrorKind::Overflow, "an integer outside a ring does not fit in 64 bits");
        checked.map(Self::Integer).ok_or_else(overflow)
    }

    fn into_polynomial(self, ring: &Ring<F>) -> Polynomial<F> {
        match self {
            Self::Integer(n) => ring.integer(n),
            Self::Polynomial(f) => f,
        }
    }
}

impl<F: Field> Ring<F> {
    /// The variables as formulas. Borrow the array, and each name can be used many times without `&` or `clone`:
    /// `let [x, y, z] = &ring.symbols()?`.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the ring has exactly `N` variables.
    pub fn symbols<const N: usize>(&self) -> Result<[Formula<F>; N]> {
        Ok(self.generator_array()?.map(Formula::from))
    }

    /// The polynomial of this ring that a [`Formula`] stands for.
    ///
    /// # Errors
    /// The first error in the formula, or [`ErrorKind::MixedRings`] if it belongs to another ring.
    pub fn expand(&self, formula: Formula<F>) -> Result<Polynomial<F>> {
        let f = formula.0?.into_polynomial(self);
        self.check_same(f.ring())?;
        Ok(f)
    }
}

impl<F: Field> Formula<F> {
    /// The `n`-th power, where 0⁰ is 1.
    pub fn pow(&self, n: u32) -> Self {
        Self(self.0.clone().and_then(|value| match value {
            Value::Integer(a) => Value::integer(a.checked_pow(n)),
            Value::Polynomial(f) => f.pow(n).map(Value::Polynomial),
        }))
    }

    fn apply(
        &self,
        other: Self,
        on_integers: fn(i64, i64) -> Option<i64>,
        on_polynomials: fn(Polynomial<F>, Polynomial<F>) -> Result<Polynomial<F>>,
    ) -> Self {
        Self(self.0.clone().and_then(|left| {
            let (f, g) = match (left, other.0?) {
                (Value::Integer(a), Value::Integer(b)) => return Value::integer(on_integers(a, b)),
                (Value::Integer(a), Value::Polynomial(g)) => (g.ring().integer(a), g),
                (Value::Polynomial(f), right) => (f.clone(), right.into_polynomial(f.ring())),
            };
            on_polynomials(f, g).map(Value::Polynomial)
        }))
    }
}

impl<F: Field> From<i64> for Formula<F> {
    fn from(n: i64) -> Self {
        Self(Ok(Value::Integer(n)))
    }
}

impl<F: Field> From<Result<Polynomial<F>>> for Formula<F> {
    fn from(result: Result<Polynomial<F>>) -> Self {
        Self(result.map(Value::Polynomial))
    }
}

impl<F: Field> From<Polynomial<F>> for Formula<F> {
    fn from(f: Polynomial<F>) -> Self {
        Ok(f).into()
    }
}

impl<F: Field> From<&Polynomial<F>> for Formula<F> {
    fn from(f: &Polynomial<F>) -> Self {
        f.clone().into()
    }
}

impl<F: Field> From<&Self> for Formula<F> {
    fn from(formula: &Self) -> Self {
        formula.clone()
    }
}

/// An operator with a formula on the left, its assigning form, and the operator with a formula on the right.
macro_rules! operator {
    ($operator:ident::$method:ident, $assigning:ident::$assign:ident, $checked:ident) => {
        impl<F: Field, T: Into<Formula<F>>> $operator<T> for &Formula<F> {
            type Output = Formula<F>;

            fn $method(self, other: T) -> Formula<F> {
                self.apply(other.into(), i64::$checked, $operator::$method)
            }
        }

        impl<F: Field, T: Into<Self>> $operator<T> for Formula<F> {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                $operator::$method(&self, other)
            }
        }

        impl<F: Field, T: Into<Self>> $assigning<T> for Formula<F> {
            fn $assign(&mut self, other: T) {
                *self = $operator::$method(&*self, other);
            }
        }

        operator!($operator::$method, Formula<F>; i64, Polynomial<F>, &Polynomial<F>, Result<Polynomial<F>>);
        operator!($operator::$method, &Formula<F>; i64, Polynomial<F>, &Polynomial<F>, Result<Polynomial<F>>);
    };
    ($operator:ident::$method:ident, $right:ty; $($left:ty),*) => {$(
        impl<F: Field> $operator<$right> for $left {
            type Output = Formula<F>;

            fn $method(self, other: $right) -> Formula<F> {
                $operator::$method(Formula::<F>::from(self), other)
            }
        }
    )*};
}

operator!(Add::add, AddAssign::add_assign, checked_add);
operator!(Sub::sub, SubAssign::sub_assign, checked_sub);
operator!(Mul::mul, MulAssign::mul_assign, checked_mul);

impl<F: Field> Neg for &Formula<F> {
    type Output = Formula<F>;

    fn neg(self) -> Formula<F> {
        0 - self
    }
}

impl<F: Field> Neg for Formula<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// This takes one merge, where repeated `+=` takes one for each summand.
impl<F: Field, T: Into<Self>> Sum<T> for Formula<F> {
    fn sum<I: Iterator<Item = T>>(summands: I) -> Self {
        let (mut integers, mut polynomials) = (Self::from(0), Vec::new());
        for summand in summands {
            match summand.into().0 {
                Ok(Value::Integer(n)) => integers += n,
                Ok(Value::Polynomial(f)) => polynomials.push(f),
                error => return Self(error),
            }
        }
        match polynomials.first() {
            Some(first) => first.ring().sum(&polynomials) + integers,
            None => integers,
        }
    }
}

impl<F: Field, T: Into<Self>> Product<T> for Formula<F> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::from(1), Mul::mul)
    }
}
