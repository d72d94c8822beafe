//! The operators, on polynomials, on references to them, and on results of earlier operators.

use crate::{Field, Polynomial, Result};
use std::ops::{Add, Mul, Neg, Sub};

impl<F: Field> Neg for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn neg(self) -> Polynomial<F> {
        let field = self.ring().field();
        self.with_coefficients(self.ring(), self.coefficients().iter().map(|c| field.neg(c)).collect())
    }
}

impl<F: Field> Neg for Polynomial<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Anything that may stand beside an operator.
trait Operand<F: Field> {
    fn value(self) -> Result<Polynomial<F>>;
}

impl<F: Field> Operand<F> for Polynomial<F> {
    fn value(self) -> Result<Polynomial<F>> {
        Ok(self)
    }
}

impl<F: Field> Operand<F> for &Polynomial<F> {
    fn value(self) -> Result<Polynomial<F>> {
        Ok(self.clone())
    }
}

impl<F: Field> Operand<F> for Result<Polynomial<F>> {
    fn value(self) -> Result<Polynomial<F>> {
        self
    }
}

macro_rules! operators {
    ($($left:ty, $right:ty;)*) => {$(
        operators!($left, $right, Add::add, |f, g| f.ring().sum([&f, &g]));
        operators!($left, $right, Sub::sub, |f, g| f.ring().sum([&f, &-g]));
        operators!($left, $right, Mul::mul, |f, g| f.product(&g));
    )*};
    ($left:ty, $right:ty, $operator:ident::$method:ident, |$f:ident, $g:ident| $body:expr) => {
        impl<F: Field> $operator<$right> for $left {
            type Output = Result<Polynomial<F>>;

            fn $method(self, other: $right) -> Self::Output {
                let ($f, $g) = (self.value()?, other.value()?);
                $body
            }
        }
    };
}

// The orphan rule forbids the ninth pair, of two results.
operators! {
    Polynomial<F>, Polynomial<F>;
    Polynomial<F>, &Polynomial<F>;
    Polynomial<F>, Result<Polynomial<F>>;
    &Polynomial<F>, Polynomial<F>;
    &Polynomial<F>, &Polynomial<F>;
    &Polynomial<F>, Result<Polynomial<F>>;
    Result<Polynomial<F>>, Polynomial<F>;
    Result<Polynomial<F>>, &Polynomial<F>;
}
