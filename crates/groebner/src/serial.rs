//! An ideal is saved as `{ "ring": …, "generators": ["x^2 - y", …] }`, and a submodule has `"module"` for
//! `"ring"`.
//!
//! Its basis is not saved, since reading one back would mean trusting it; nor are its control and options.

use crate::{Field, FreeModule, Ideal, Ring, Submodule};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

macro_rules! saved_as {
    ($span:ident, $text:ident { $key:ident: $parent:ident }) => {
        #[derive(Serialize, Deserialize)]
        #[serde(bound = "", deny_unknown_fields)]
        struct $text<F: Field> {
            $key: $parent<F>,
            generators: Vec<String>,
        }

        impl<F: Field> Serialize for $span<F> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let generators = self.generators().iter().map(ToString::to_string).collect();
                $text { $key: self.parent().clone(), generators }.serialize(serializer)
            }
        }

        impl<'de, F: Field> Deserialize<'de> for $span<F> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $text { $key, generators } = $text::deserialize(deserializer)?;
                let generators: Result<Vec<_>, _> = generators.iter().map(|text| $key.parse(text)).collect();
                generators.and_then(|generators| Self::new(&$key, generators)).map_err(D::Error::custom)
            }
        }
    };
}

saved_as!(Ideal, IdealText { ring: Ring });
saved_as!(Submodule, SubmoduleText { module: FreeModule });
