//! The few types of field for which the inner loops are compiled.

use crate::{Poly, Terms};
use escalier_arith::Field;

/// Evaluates an expression with `$typed` as a reference to a `DynField` in the type with the fastest arithmetic.
macro_rules! with_fastest {
    ($field:expr, |$typed:ident| $body:expr) => {
        match &escalier_arith::Field::kind($field) {
            escalier_arith::FieldKind::SmallPrime($typed) => $body,
            escalier_arith::FieldKind::WordPrime($typed) => $body,
            kind => match &<escalier_arith::TableField as escalier_arith::Field>::of_kind(kind) {
                Some($typed) => $body,
                None => {
                    let $typed: &escalier_arith::DynField = $field;
                    $body
                }
            },
        }
    };
}
pub(crate) use with_fastest;

/// The polynomial with its coefficients in the field's own type.
pub(crate) fn typed<F: Field>(field: &F, f: &Poly) -> Terms<F::Element> {
    map(f, |c| field.restore(c.clone()))
}

/// The inverse of [`typed`].
pub(crate) fn erased<F: Field>(field: &F, f: Terms<F::Element>) -> Poly {
    map_into(f, |c| field.erase(c))
}

/// The polynomial with other coefficients, none of which may be zero.
pub(crate) fn map<E, T>(f: &Terms<E>, convert: impl FnMut(&E) -> T) -> Terms<T> {
    let coefficients = f.coefficients.iter().map(convert).collect();
    Terms { variables: f.variables, exponents: f.exponents.clone(), coefficients }
}

/// As [`map`], by value.
pub(crate) fn map_into<E, T>(f: Terms<E>, convert: impl FnMut(E) -> T) -> Terms<T> {
    let coefficients = f.coefficients.into_iter().map(convert).collect();
    Terms { variables: f.variables, exponents: f.exponents, coefficients }
}
