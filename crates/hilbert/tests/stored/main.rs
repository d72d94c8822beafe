//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_hilbert::{
    HilbertScheme, HilbertSeries, IntegerPolynomial, MacaulayRepresentation, QuasiPolynomial, Result,
};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    series: HilbertSeries,
    polynomial: IntegerPolynomial,
    quasi: QuasiPolynomial,
    representation: MacaulayRepresentation,
    scheme: HilbertScheme,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!(stored.series, HilbertSeries::new("1 2".parse()?, [([0], 1), ([4], -1)])?);
    assert_eq!(stored.polynomial, IntegerPolynomial::binomial(&2.into(), 2));
    // In weights 1 and 2 there are ⌊t/2⌋ + 1 monomials of degree t.
    assert_eq!(stored.quasi, HilbertSeries::new("1 2".parse()?, [([0], 1)])?.quasi_polynomial()?);
    assert_eq!(stored.representation, MacaulayRepresentation::new(27, 4)?);
    assert_eq!((stored.scheme.degree(), stored.scheme.borel_ideals()?.len()), (5, 3));
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        ("[[1, 2]]", "[[1, -2]]", "positive"),
        ("[[4], ", "[[4, 4], ", "degree"),
        ("3/2", "1/3", "not integer-valued"),
        ("3/2", "3/0", "cannot read the number"),
        (r#"["1/2", "1/2"]"#, r#"["1", "1/2"]"#, "not integer-valued"),
        (r#"[["1", "1/2"], ["1/2", "1/2"]]"#, "[]", "constituent"),
        (r#""27""#, r#""-27""#, "no Macaulay representation"),
        (r#""degree": 5"#, r#""degree": 3"#, "Gotzmann"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}

#[test]
fn a_quasi_polynomial_is_read_to_its_least_period() {
    let quasi: QuasiPolynomial = from_str(r#"[["2/2", "0"], ["1"]]"#).unwrap();
    assert_eq!(json!(quasi), json!([["1"]]));
}
