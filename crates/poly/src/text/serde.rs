//! Serialisation through the text forms, so that all that is read is validated by the readers of text.
//!
//! A ring is `{ "variables": ["x", "y"], "field": "7", "order": "grevlex" }`, and a polynomial is
//! `{ "ring": …, "polynomial": "x^2 - y" }`.

use super::AnyField;
use crate::{Field, Polynomial, Result, Ring};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ring", deny_unknown_fields)]
struct RingText {
    variables: Vec<String>,
    field: String,
    order: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial", deny_unknown_fields)]
struct PolynomialText {
    ring: RingText,
    polynomial: String,
}

impl RingText {
    fn of<F: Field>(ring: &Ring<F>) -> Self {
        Self { variables: ring.variables().to_vec(), field: ring.field().to_string(), order: ring.order().to_string() }
    }

    fn read<F: Field>(self) -> Result<Ring<F>> {
        Ring::new(self.field.parse::<AnyField>()?.downcast()?, self.variables)?.with_order(self.order.parse()?)
    }
}

impl<F: Field> Serialize for Ring<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RingText::of(self).serialize(serializer)
    }
}

impl<'de, F: Field> Deserialize<'de> for Ring<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        RingText::deserialize(deserializer)?.read().map_err(D::Error::custom)
    }
}

impl<F: Field> Serialize for Polynomial<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        PolynomialText { ring: RingText::of(self.ring()), polynomial: self.to_string() }.serialize(serializer)
    }
}

impl<'de, F: Field> Deserialize<'de> for Polynomial<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PolynomialText { ring, polynomial } = PolynomialText::deserialize(deserializer)?;
        ring.read().and_then(|ring| ring.parse(&polynomial)).map_err(D::Error::custom)
    }
}
