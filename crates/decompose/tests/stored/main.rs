//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_decompose::{Component, Ideal, Normalization, Polynomial, Rationals, Result, Ring, Vector};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    component: Component<Polynomial<Rationals>>,
    module_component: Component<Vector<Rationals>>,
    normalization: Normalization<Rationals>,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let (stored, ring): (Samples, _) = (from_str(VERSION_1).unwrap(), Ring::new(Rationals, ["x", "y"])?);
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!((stored.component.dimension(), stored.component.degree()), (1, &2.into()));
    assert_eq!((stored.module_component.dimension(), stored.module_component.degree()), (1, &2.into()));
    // The cusp has δ = 1, and its conductor is the maximal ideal.
    assert_eq!(stored.normalization.delta()?, Some(1.into()));
    assert!(stored.normalization.conductor()?.equals(&Ideal::parse(&ring, "x, y")?)?);
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        (r#"["x"]"#, r#"["x", "y"]"#, "dimension"),
        ("grevlex", "lex", "ring"),
        (r#""denominator": "x""#, r#""denominator": "0""#, "zero divisor"),
        (r#""numerators": ["y"]"#, r#""numerators": ["1"]"#, "span a ring"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}
