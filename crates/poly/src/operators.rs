//! The operators, on polynomials, vectors and matrices, on references to them, and on results of earlier operators;
//! and those between a polynomial and an integer.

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
operator!(Add::add, |a: Matrix<F>, b: Matrix<F>| a.plus_multiple(1, b));
operator!(Sub::sub, |a: Matrix<F>, b: Matrix<F>| a.plus_multiple(-1, b));
operator!(Mul::mul, |f: Polynomial<F>, a: Matrix<F>| a.times(f));
operator!(Mul::mul, |a: Matrix<F>, v: Vector<F>| a.apply(v));
operator!(Mul::mul, |a: Matrix<F>, b: Matrix<F>| a.product(b));

/// An operator between a polynomial and an integer, which cannot fail. With one type of integer, a literal infers it.
macro_rules! with_integer {
    ($operator:ident::$method:ident, |$f:ident, $n:ident| $right:expr, $left:expr) => {
        with_integer!($operator::$method, |$f, $n| $right, $left; Polynomial<F>, &Polynomial<F>);
    };
    ($operator:ident::$method:ident, |$f:ident, $n:ident| $right:expr, $left:expr; $($polynomial:ty),*) => {$(
        impl<F: Field> $operator<i64> for $polynomial {
            type Output = Polynomial<F>;

            fn $method(self, $n: i64) -> Polynomial<F> {
                let $f: &Polynomial<F> = &self;
                $right
            }
        }

        impl<F: Field> $operator<$polynomial> for i64 {
            type Output = Polynomial<F>;

            fn $method(self, $f: $polynomial) -> Polynomial<F> {
                let $n = self;
                $left
            }
        }
    )*};
}

with_integer!(Add::add, |f, n| plus(f, n.into()), f + n);
with_integer!(Sub::sub, |f, n| plus(f, -i128::from(n)), -f + n);
with_integer!(Mul::mul, |f, n| f.scale(&f.ring().field().integer(n)), f * n);

fn plus<F: Field>(f: &Polynomial<F>, n: i128) -> Polynomial<F> {
    f.ring().combine(f.cloned_terms().chain(f.ring().integer(n).cloned_terms()).collect())
}
