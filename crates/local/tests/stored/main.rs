//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_local::{Ideal, LocalOrder, Localize, Polynomial, Rationals, Result, Ring, StandardBasis};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    order: LocalOrder,
    basis: StandardBasis<Polynomial<Rationals>>,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let (stored, ring): (Samples, _) = (from_str(VERSION_1).unwrap(), Ring::new(Rationals, ["x", "y"])?);
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!(stored.order, LocalOrder::weighted([2, 1])?);
    let basis = Ideal::parse(&ring, "x + y^3")?.at_origin().standard_basis(&stored.order)?;
    assert_eq!(
        (stored.basis.elements(), stored.basis.leading_monomials()),
        (basis.elements(), basis.leading_monomials())
    );
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in
        [("[2, 1]", "[2, 0]", "positive"), ("+ x", "+ 2*x", "leading"), ("[[0, 1]]", "[[1, 1]]", "leading")]
    {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}
