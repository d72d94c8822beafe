//! The operators, on polynomials, vectors and matrices, on references to them, and on results of earlier operators.

use crate::{Element, Field, Matrix, Polynomial, Result, Vector};
use std::ops::{Add, Mul, Neg, Sub};
use std::slice::from_ref;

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

impl<F: Field> Neg for &Vector<F> {
    type Output = Vector<F>;

    fn neg(self) -> Vector<F> {
        self.with_flat(-self.flat())
    }
}

impl<F: Field> Neg for Vector<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Anything that may stand for a `T` beside an operator.
trait Operand<T> {
    fn pass_to<R>(self, operation: impl FnOnce(&T) -> Result<R>) -> Result<R>;
}

impl<T> Operand<T> for T {
    fn pass_to<R>(self, operation: impl FnOnce(&T) -> Result<R>) -> Result<R> {
        operation(&self)
    }
}

impl<T> Operand<T> for &T {
    fn pass_to<R>(self, operation: impl FnOnce(&T) -> Result<R>) -> Result<R> {
        operation(self)
    }
}

impl<T> Operand<T> for Result<T> {
    fn pass_to<R>(self, operation: impl FnOnce(&T) -> Result<R>) -> Result<R> {
        operation(&self?)
    }
}

/// An operator whose result has the type of its right operand. The orphan rule forbids the ninth pair, of two results.
macro_rules! operator {
    ($operator:ident::$method:ident, |$a:ident: $A:ty, $b:ident: $B:ty| $body:expr) => {
        operator!($operator::$method, |$a: $A, $b: $B| $body;
            $A, $B; $A, &$B; $A, Result<$B>; &$A, $B; &$A, &$B; &$A, Result<$B>; Result<$A>, $B; Result<$A>, &$B);
    };
    ($operator:ident::$method:ident, |$a:ident: $A:ty, $b:ident: $B:ty| $body:expr; $($left:ty, $right:ty);*) => {$(
        impl<F: Field> $operator<$right> for $left {
            type Output = Result<$B>;

            fn $method(self, other: $right) -> Result<$B> {
                Operand::<$A>::pass_to(self, |$a| Operand::<$B>::pass_to(other, |$b| $body))
            }
        }
    )*};
}

operator!(Add::add, |f: Polynomial<F>, g: Polynomial<F>| f.ring().sum([f, g]));
operator!(Sub::sub, |f: Polynomial<F>, g: Polynomial<F>| f + -g);
operator!(Mul::mul, |f: Polynomial<F>, g: Polynomial<F>| f.product(g));
operator!(Add::add, |v: Vector<F>, w: Vector<F>| Ok(v.with_flat((v.flat() + w.flat())?)));
operator!(Sub::sub, |v: Vector<F>, w: Vector<F>| v + -w);
operator!(Mul::mul, |f: Polynomial<F>, v: Vector<F>| v.module().combination(from_ref(f), from_ref(v)));
operator!(Mul::mul, |a: Matrix<F>, v: Vector<F>| a.apply(v));
operator!(Mul::mul, |a: Matrix<F>, b: Matrix<F>| a.product(b));
