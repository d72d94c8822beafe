//! A matrix is saved as `{ "columns": 2, "rows": [["1", "-1"]] }`, and a lattice as the matrix of its Hermite basis.
//! Reading goes through the constructors, so it refuses what they refuse.

use crate::{IntegerMatrix, Lattice};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename = "IntegerMatrix", deny_unknown_fields)]
struct Parts {
    columns: usize,
    rows: Vec<Vec<String>>,
}

impl Serialize for IntegerMatrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = self.rows().iter().map(|row| row.iter().map(ToString::to_string).collect()).collect();
        Parts { columns: self.column_count(), rows }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for IntegerMatrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Parts { columns, rows } = Parts::deserialize(deserializer)?;
        let read =
            |text: &str| Self::parse_entry(text).ok_or_else(|| D::Error::custom(format!("`{text}` is no integer")));
        let rows = rows.iter().map(|row| row.iter().map(|text| read(text)).collect::<Result<Vec<_>, _>>());
        Self::new(columns, rows.collect::<Result<Vec<_>, _>>()?).map_err(D::Error::custom)
    }
}

impl Serialize for Lattice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.hermite_basis().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Lattice {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::generated_by(&IntegerMatrix::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_read_back_and_faults_do_not() {
        let matrix: IntegerMatrix = "1 2 -1 100000000000000000000".parse().unwrap();
        let text = serde_json::to_string(&matrix).unwrap();
        assert_eq!(text, r#"{"columns":2,"rows":[["-1","100000000000000000000"]]}"#);
        assert_eq!(serde_json::from_str::<IntegerMatrix>(&text).unwrap(), matrix);
        let lattice = Lattice::kernel(&matrix).unwrap();
        assert_eq!(serde_json::from_str::<Lattice>(&serde_json::to_string(&lattice).unwrap()).unwrap(), lattice);
        for fault in [r#"{"columns":2,"rows":[["1"]]}"#, r#"{"columns":1,"rows":[["x"]]}"#] {
            assert!(serde_json::from_str::<IntegerMatrix>(fault).is_err());
        }
    }
}
