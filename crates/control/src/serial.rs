//! What the feature `serde` of every crate is built from, and the stored form of an error.
//!
//! A value is stored through a plain *form*. Reading a form back goes through the value's constructor or makes the same
//! checks, so that no stored text can break an invariant.

use crate::{Error, ErrorKind, Result};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt::Display;
use std::str::FromStr;

/// Implements serde's traits for each `Value: Form`, from `Form::of(&Value)` and `Form::read(self) -> Result<Value>`.
/// A type parameter is bounded by the `Field` in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! stored_as {
    ($($value:ident $(<$field:ident>)?: $form:ty),* $(,)?) => {$(
        impl$(<$field: Field>)? ::serde::Serialize for $value$(<$field>)? {
            fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> ::std::result::Result<S::Ok, S::Error> {
                ::serde::Serialize::serialize(&<$form>::of(self), serializer)
            }
        }

        impl<'de, $($field: Field)?> ::serde::Deserialize<'de> for $value$(<$field>)? {
            fn deserialize<D: ::serde::Deserializer<'de>>(deserializer: D) -> ::std::result::Result<Self, D::Error> {
                let form: $form = ::serde::Deserialize::deserialize(deserializer)?;
                form.read().map_err(::serde::de::Error::custom)
            }
        }
    )*};
}

/// A number that is stored as a string, since most formats would round or refuse a long one.
#[derive(Debug)]
pub struct Number<T>(pub T);

impl<T: Display> Serialize for Number<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, T: FromStr<Err: Display>> Deserialize<'de> for Number<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse()
            .map(Self)
            .map_err(|fault| de::Error::custom(format!("cannot read the number `{text:.40}`: {fault}")))
    }
}

/// A list of numbers in its stored form.
pub fn numbers<T: Clone>(values: &[T]) -> Vec<Number<T>> {
    values.iter().cloned().map(Number).collect()
}

/// The values of a stored list of numbers.
pub fn values<T>(numbers: Vec<Number<T>>) -> Vec<T> {
    numbers.into_iter().map(|number| number.0).collect()
}

/// Checks an invariant of what was read.
///
/// # Errors
/// [`ErrorKind::Invalid`], with the message `fault`, unless it holds.
pub fn require(holds: bool, fault: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(ErrorKind::Invalid, fault)) }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Error", deny_unknown_fields)]
struct ErrorForm {
    kind: ErrorKind,
    message: String,
    place: Option<(usize, usize)>,
}

impl ErrorForm {
    fn of(error: &Error) -> Self {
        Self { kind: error.kind(), message: error.message().into(), place: error.place() }
    }

    fn read(self) -> Result<Error> {
        let error = Error::new(self.kind, self.message);
        let Some((line, column)) = self.place else { return Ok(error) };
        Ok(error.at(line, column))
    }
}

stored_as!(Error: ErrorForm);
