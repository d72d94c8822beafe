//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_control::{Error, ErrorKind, Result};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    kind: ErrorKind,
    placed: Error,
    unplaced: Error,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!(stored.kind, ErrorKind::NotHomogeneous);
    assert_eq!(stored.placed, Error::new(ErrorKind::Syntax, "expected a name").at(3, 14));
    assert_eq!(stored.unplaced, Error::new(ErrorKind::Timeout, "out of time"));
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [("syntax", "grammar", "unknown variant"), (r#""place""#, r#""line""#, "unknown field")] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}
