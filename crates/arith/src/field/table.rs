//! A small extension of a finite field whose elements are the numbers of its [`Logarithms`].

use super::{DynElement, DynField, Extension, Field, FieldKind, Logarithms, sealed::Sealed};
use crate::{BigInt, BigUint, Rational, Result};
use std::fmt;
use std::sync::Arc;

/// GF(pⁿ) with arithmetic by tables, for inner loops.
///
/// Its [degree](Field::degree) is n, but an element has no coordinates to borrow, so the type stands in for its own prime
/// field. [Erase](Field::erase) an element to see its coordinates.
#[derive(Clone, Debug)]
pub struct TableField {
    field: Extension<DynField>,
    tables: Arc<Logarithms>,
}

impl TableField {
    /// The field, if it has made its tables already.
    pub(crate) fn if_ready(kind: &FieldKind) -> Option<Self> {
        matches!(kind, FieldKind::Extension(field) if field.has_logarithms()).then(|| Self::of_kind(kind))?
    }

    fn plain(&self) -> DynField {
        self.kind().into()
    }
}

impl Sealed for TableField {}

impl Field for TableField {
    type Element = u16;
    type Sum = u16;

    own_prime_field!();

    fn degree(&self) -> usize {
        self.field.degree()
    }

    #[inline]
    fn normalize(&self, a: u16) -> Result<u16> {
        Ok(a.min(self.tables.order()))
    }

    fn to_rational(&self, a: &u16) -> Option<Rational> {
        self.plain().to_rational(&self.erase(*a))
    }

    fn characteristic(&self) -> BigUint {
        self.field.characteristic()
    }

    fn big_integer(&self, n: &BigInt) -> u16 {
        i64::try_from(n).map_or_else(|_| self.restore(self.plain().big_integer(n)), |n| self.integer(n))
    }

    #[inline]
    fn integer(&self, n: i64) -> u16 {
        self.tables.integer(n)
    }

    #[inline]
    fn zero(&self) -> u16 {
        0
    }

    #[inline]
    fn one(&self) -> u16 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u16) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u16, b: &u16) -> u16 {
        self.tables.add(*a, *b)
    }

    #[inline]
    fn neg(&self, a: &u16) -> u16 {
        self.tables.neg(*a)
    }

    #[inline]
    fn mul(&self, a: &u16, b: &u16) -> u16 {
        self.tables.mul(*a, *b)
    }

    fn inv(&self, a: &u16) -> Option<u16> {
        (*a != 0).then(|| self.tables.inv(*a))
    }

    fn write_signed(&self, a: &u16, text: &mut String) {
        self.plain().write_signed(&self.erase(*a), text);
    }

    fn random(&self, rng: &mut fastrand::Rng) -> u16 {
        rng.u16(..=self.tables.order())
    }

    #[inline]
    fn accumulate(&self, sum: &mut u16, a: &u16, b: &u16) {
        *sum = self.tables.add(*sum, self.tables.mul(*a, *b));
    }

    #[inline]
    fn total(&self, sum: u16) -> u16 {
        sum
    }

    fn dot(&self, a: &[u16], b: &[u16]) -> u16 {
        self.tables.dot(a, b)
    }

    fn kind(&self) -> FieldKind {
        FieldKind::Extension(self.field.clone())
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        let FieldKind::Extension(field) = kind else { return None };
        Some(Self { tables: field.logarithms()?.clone(), field: field.clone() })
    }

    #[inline]
    fn erase(&self, a: u16) -> DynElement {
        self.tables.element(a)
    }

    #[inline]
    fn restore(&self, a: DynElement) -> u16 {
        self.tables.number(&a)
    }
}

impl PartialEq for TableField {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
    }
}

impl Eq for TableField {}

impl fmt::Display for TableField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.field.fmt(f)
    }
}
