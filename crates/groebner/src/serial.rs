//! An ideal is saved as `{ "ring": …, "generators": ["x^2 - y", …] }`.
//!
//! Its basis is not saved, since reading one back would mean trusting it; nor are its control and options.

use crate::{Field, Ideal, Ring};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ideal", bound = "", deny_unknown_fields)]
struct IdealText<F: Field> {
    ring: Ring<F>,
    generators: Vec<String>,
}

impl<F: Field> Serialize for Ideal<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let generators = self.generators().iter().map(ToString::to_string).collect();
        IdealText { ring: self.parent().clone(), generators }.serialize(serializer)
    }
}

impl<'de, F: Field> Deserialize<'de> for Ideal<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let IdealText { ring, generators } = IdealText::deserialize(deserializer)?;
        let generators: Result<Vec<_>, _> = generators.iter().map(|text| ring.parse(text)).collect();
        generators.and_then(|generators| Self::new(&ring, generators)).map_err(D::Error::custom)
    }
}
