//! A series is saved as `{ "grading": [[1, 1]], "numerator": [[[0], "1"], [[2], "-1"]] }`, and a quasi-polynomial is
//! recomputed from it. Reading goes through the constructor, so it refuses what that refuses.

use crate::{BigInt, Grading, HilbertSeries};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename = "HilbertSeries", deny_unknown_fields)]
struct Parts {
    grading: Grading,
    numerator: Vec<(Vec<i64>, String)>,
}

impl Serialize for HilbertSeries {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let numerator = self.numerator().map(|(degree, c)| (degree.to_vec(), c.to_string())).collect();
        Parts { grading: self.grading.clone(), numerator }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for HilbertSeries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Parts { grading, numerator } = Parts::deserialize(deserializer)?;
        let read = |text: &str| text.parse::<BigInt>().map_err(|_| D::Error::custom(format!("`{text}` is no integer")));
        let terms = numerator.into_iter().map(|(degree, text)| Ok((degree, read(&text)?)));
        Self::new(grading, terms.collect::<Result<Vec<_>, D::Error>>()?).map_err(D::Error::custom)
    }
}
