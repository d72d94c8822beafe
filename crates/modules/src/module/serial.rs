//! A module is saved as its relations, which name their free module.

use crate::{Field, Module, Submodule};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl<F: Field> Serialize for Module<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.relations().serialize(serializer)
    }
}

impl<'de, F: Field> Deserialize<'de> for Module<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Submodule::<F>::deserialize(deserializer).map(Self::quotient)
    }
}
