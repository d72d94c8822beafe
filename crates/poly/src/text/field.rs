//! The field that a text names, before the program knows its type.

use super::source::{is_blank, quote};
use crate::{Error, ErrorKind, Field, PrimeField, Result};
use std::any::Any;
use std::fmt;
use std::str::FromStr;

/// A field of any supported type. Match on it once, and continue in code that is generic in the field.
///
/// ```
/// use escalier_poly::{AnyField, PrimeField};
///
/// assert_eq!("GF(7)".parse::<AnyField>()?, AnyField::Prime(PrimeField::new(7)?));
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyField {
    /// GF(p), for a prime below 2³¹.
    Prime(PrimeField),
}

impl AnyField {
    /// The field itself, which must have the type `F`.
    pub(super) fn downcast<F: Field>(&self) -> Result<F> {
        let field: &dyn Any = match self {
            Self::Prime(field) => field,
        };
        field.downcast_ref().cloned().ok_or_else(|| {
            Error::new(ErrorKind::Invalid, format!("the field `{self}` is not a `{}`", std::any::type_name::<F>()))
        })
    }
}

impl FromStr for AnyField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim_matches(is_blank);
        let unsupported = |what: &str| {
            let message = format!("{} {what}; only prime fields below 2^31 are supported, such as 32003", quote(text));
            Err(Error::new(ErrorKind::Limit, message))
        };
        if matches!(text, "0" | "Q" | "QQ") {
            return unsupported("is the field of rationals");
        }
        if text.contains('[') && text.contains('/') {
            return unsupported("is an extension field");
        }
        let inside = text.strip_prefix("GF").and_then(|rest| rest.trim_start().strip_prefix('(')?.strip_suffix(')'));
        let digits = inside.unwrap_or(text).trim_matches(is_blank);
        if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
            let message = format!("expected a field, such as `32003` or `GF(7)`, found {}", quote(text));
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        match digits.parse() {
            Ok(p) => PrimeField::new(p).map(Self::Prime),
            Err(_) => unsupported("is too large a characteristic"),
        }
    }
}

impl fmt::Display for AnyField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Prime(field) => field.fmt(f),
        }
    }
}
