//! Serde support. Reading goes through the constructors, so it refuses what they refuse.

use crate::{Grading, Monomial, MonomialIdeal, Order};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Monomial", deny_unknown_fields)]
struct Parts {
    powers: Vec<(usize, u32)>,
    #[serde(default)]
    position: u32,
}

impl Serialize for Monomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Parts { powers: self.powers().collect(), position: self.position() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Monomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Parts { powers, position } = Parts::deserialize(deserializer)?;
        Ok(Self::from_powers(powers).map_err(D::Error::custom)?.at(position))
    }
}

impl Serialize for Order {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Order {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}

impl Serialize for Grading {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.rows().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Grading {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::<Vec<i64>>::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "MonomialIdeal", deny_unknown_fields)]
struct IdealParts<G> {
    variables: usize,
    rank: usize,
    generators: G,
}

impl Serialize for MonomialIdeal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        IdealParts { variables: self.variable_count(), rank: self.rank(), generators: self.generators() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for MonomialIdeal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let IdealParts::<Vec<Monomial>> { variables, rank, generators } = IdealParts::deserialize(deserializer)?;
        Self::submodule(variables, rank, generators).map_err(D::Error::custom)
    }
}
