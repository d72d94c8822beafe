//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_monomial::{Grading, IrreducibleComponent, Monomial, MonomialIdeal, Order, Result};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    monomial: Monomial,
    orders: Vec<Order>,
    grading: Grading,
    ideal: MonomialIdeal,
    component: IrreducibleComponent,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!(stored.monomial, Monomial::new([2, 0, 5])?.at(1));
    assert_eq!(stored.orders[..3], [Order::grevlex(), Order::lex(), Order::grlex()]);
    assert_eq!(stored.orders[3..6], [Order::weights([3, 2, 1]), Order::blocks([2, 3]), Order::elimination([0, 2])]);
    assert_eq!(stored.orders[6], Order::matrix([[1, 1], [0, -1]]));
    assert_eq!(stored.grading, "1 1 1; 0 1 -2".parse()?);
    assert_eq!(stored.ideal, MonomialIdeal::new(2, [Monomial::new([0, 3])?])?);
    assert_eq!(stored.ideal.irreducible_decomposition()?, [stored.component]);
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        ("[2, 5]", "[2, 2147483648]", "exponent"),
        ("grlex", "deglex", "deglex"),
        ("[0, 1, -2]", "[0, 1]", "row"),
        (r#""variables": 2"#, r#""variables": 1"#, "variable"),
        (r#""variables": 2"#, r#""variables": 18446744073709551615"#, "variables"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}
