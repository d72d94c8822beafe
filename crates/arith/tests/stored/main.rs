//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_arith::{Extension, Field, LargePrimeField, PrimeField, Rational, Rationals, Result};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    rationals: Rationals,
    prime: PrimeField,
    large: LargePrimeField,
    number_field: Extension<Rationals>,
    finite: Extension<PrimeField>,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!(stored.prime, PrimeField::new(32003)?);
    assert_eq!(stored.large, LargePrimeField::new(u128::MAX >> 1)?);
    assert_eq!(stored.number_field, Extension::new(stored.rationals, "a", [-1, 0, 2].map(|c| Rationals.integer(c)))?);
    let seven = PrimeField::new(7)?;
    assert_eq!(stored.finite, Extension::new(seven, "w", [4, 0, 1].map(|c| seven.integer(c)))?);
    let third = Rational::new(1.into(), 3.into());
    assert_eq!(from_str::<Rational>(&json!(third).to_string()).unwrap(), third);
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        (r#""0""#, r#""2""#, "characteristic 0"),
        ("32003", "32004", "not a prime"),
        ("32003", "4294967311", "limit"),
        (r#"727""#, r#"729""#, "not a prime"),
        ("-1/2", "-1/4", "reducible"),
        ("-1/2", "1/0", "cannot read the number"),
        (r#""-3""#, r#""1/7""#, "denominator"),
        (r#""w""#, r#""""#, "name"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}
