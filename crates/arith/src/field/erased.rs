//! Elements whose field is known only at run time.

use super::functions::{FunctionSum, RationalFunction, RationalFunctions};
use super::large::LargeSum;
use super::rationals::FractionSum;
use super::wide::{Wide, WideField, WideSum};
use super::word::WordSum;
use super::{
    Algebraic, DynField, Extension, Field, LargePrimeField, LargeResidue, PrimeField, Rationals, Residue, WordField,
};
use crate::integer::from_limbs;
use crate::{BigInt, Rational};
use std::borrow::Cow;
use std::sync::Arc;

/// An element of a [`DynField`]. It takes two words, and cloning it is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DynElement(pub(super) Value);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Residue(Residue),
    Word(u64),
    Wide(Arc<Wide>),
    Large(Arc<LargeResidue>),
    Rational(Arc<Rational>),
    Algebraic(Arc<Algebraic<DynElement>>),
    Function(Arc<RationalFunction>),
}

/// A sum of products in a [`DynField`]. It takes the form of the field's own sums with its first product.
#[derive(Clone, Default)]
pub enum DynSum {
    #[default]
    Empty,
    Residue(i64),
    Word(WordSum),
    Wide(Box<WideSum>),
    Large(Box<LargeSum>),
    Rational(Box<FractionSum>),
    Algebraic(Vec<DynSum>),
    Function(Box<FunctionSum>),
}

impl DynElement {
    /// The number that an element of another field counts as. Of an algebraic one that is the constant term.
    pub(super) fn number(&self) -> Rational {
        match &self.0 {
            Value::Residue(a) => BigInt::from(a.value()).into(),
            Value::Word(a) => BigInt::from(*a).into(),
            Value::Wide(a) => BigInt::from(from_limbs(&**a)).into(),
            Value::Large(a) => BigInt::from(a.value().clone()).into(),
            Value::Rational(a) => Rational::clone(a),
            Value::Algebraic(a) => a.0.first().map_or_else(Rational::default, Self::number),
            Value::Function(a) => {
                let [above, below] =
                    a.parts().map(|f| f.coefficients.first().map_or_else(Rational::default, Self::number));
                above / below
            }
        }
    }

    /// The rational function that this is, if its field has parameters.
    #[doc(hidden)]
    pub fn function(&self) -> Option<&RationalFunction> {
        if let Value::Function(f) = &self.0 { Some(f) } else { None }
    }

    /// The coordinates of an element of an extension of a small prime field.
    pub(super) fn small_coordinates(&self) -> impl DoubleEndedIterator<Item = i32> {
        let coordinates = if let Value::Algebraic(a) = &self.0 { &a.0 } else { std::slice::from_ref(self) };
        coordinates.iter().map(|c| if let Value::Residue(c) = c.0 { c.value() } else { 0 })
    }

    /// The coefficients of this as a polynomial in a generator.
    pub(super) fn into_coordinates(self) -> Vec<Self> {
        match self.0 {
            Value::Algebraic(a) => Arc::unwrap_or_clone(a).0,
            _ => vec![self],
        }
    }
}

/// A type of field that a [`DynField`] may hold, and the way in which its elements and sums are kept.
pub(super) trait Variant: Field {
    fn erased(a: Self::Element) -> DynElement;

    /// `a` in this field's own form. An element of a field of another kind counts as a number.
    fn view<'a>(&self, a: &'a DynElement) -> Cow<'a, Self::Element>;

    /// As [`view`](Self::view), but without a copy if nothing else refers to `a`.
    fn take(&self, a: DynElement) -> Self::Element;

    fn sum(sum: &mut DynSum) -> &mut Self::Sum;
}

#[cold]
#[inline(never)]
fn foreign<F: Field>(field: &F, a: &DynElement) -> F::Element {
    field.fraction(&a.number()).unwrap_or_else(|| field.zero())
}

macro_rules! variants {
    ($($field:ty: $variant:ident, $store:expr, $take:expr;)*) => {$(
        impl Variant for $field {
            #[inline]
            fn erased(a: Self::Element) -> DynElement {
                DynElement(Value::$variant($store(a)))
            }

            #[inline]
            fn view<'a>(&self, a: &'a DynElement) -> Cow<'a, Self::Element> {
                match &a.0 {
                    Value::$variant(own) => Cow::Borrowed(own),
                    _ => Cow::Owned(foreign(self, a)),
                }
            }

            #[inline]
            fn take(&self, a: DynElement) -> Self::Element {
                // These have nothing to free, and a call of their destructor would be most of the work.
                if matches!(a.0, Value::Residue(_) | Value::Word(_)) {
                    return self.view(&std::mem::ManuallyDrop::new(a)).into_owned();
                }
                match a.0 {
                    Value::$variant(own) => $take(own),
                    _ => foreign(self, &a),
                }
            }

            #[inline]
            fn sum(sum: &mut DynSum) -> &mut Self::Sum {
                if !matches!(sum, DynSum::$variant(_)) {
                    *sum = DynSum::$variant(Default::default());
                }
                let DynSum::$variant(own) = sum else { unreachable!("the sum has just been given this form") };
                own
            }
        }
    )*};
}

variants! {
    PrimeField: Residue, std::convert::identity, std::convert::identity;
    WordField: Word, std::convert::identity, std::convert::identity;
    WideField: Wide, Arc::new, Arc::unwrap_or_clone;
    LargePrimeField: Large, Arc::new, Arc::unwrap_or_clone;
    Rationals: Rational, Arc::new, Arc::unwrap_or_clone;
    Extension<DynField>: Algebraic, Arc::new, Arc::unwrap_or_clone;
    RationalFunctions: Function, Arc::new, Arc::unwrap_or_clone;
}
