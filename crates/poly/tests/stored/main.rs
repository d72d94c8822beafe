//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_poly::{AnyField, Extension, FreeModule, Matrix, Order, Polynomial, Positions, PrimeField, Rationals};
use escalier_poly::{Result, Ring, Vector};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    field: AnyField,
    ring: Ring<Rationals>,
    polynomial: Polynomial<PrimeField>,
    algebraic: Polynomial<Extension<Rationals>>,
    module: FreeModule<PrimeField>,
    schreyer: FreeModule<PrimeField>,
    vector: Vector<PrimeField>,
    matrix: Matrix<PrimeField>,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!(stored.field, AnyField::Prime(PrimeField::new(32003)?));
    assert_eq!(
        stored.ring,
        Ring::new(Rationals, ["α", "x[1]"])?.with_order(Order::lex())?.with_grading("1 2".parse()?)?
    );
    let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
    assert_eq!(stored.polynomial, ring.parse("4*y + x*x")?);
    assert_eq!(stored.algebraic, stored.algebraic.ring().parse("4*x/(a - 1)")?);
    assert_eq!(stored.module, FreeModule::graded(&ring, [[0], [-1]])?.with_positions(Positions::PositionOverTerm));
    let (line, plane) = (FreeModule::new(&ring, 1)?, FreeModule::new(&ring, 2)?);
    assert_eq!(stored.schreyer, FreeModule::schreyer(&line, &[line.parse("[x]")?, line.parse("[y^2]")?])?);
    assert_eq!(stored.vector, plane.vector(ring.parse_list("x, y^2")?)?);
    assert_eq!(stored.matrix, Matrix::from_columns(&plane, [plane.parse("[x, 0]")?, plane.parse("[1, y]")?])?);
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        ("32003", "32004", "not a prime"),
        (r#""field": "0""#, r#""field": "5""#, "the field `5`"),
        (r#""x[1]""#, r#""α""#, "α"),
        (r#""lex""#, r#""weights:-1,1""#, "weight"),
        ("3*y", "3*z", "`z`"),
        (r#""order""#, r#""sort""#, "unknown field"),
        ("[0, 2], 0]", "[0, 2], 1]", "Schreyer"),
        ("[1, y]", "[1, y, y]", "3"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}

#[test]
fn a_format_without_keys_reads_back_too() {
    let stored: Samples = from_str(VERSION_1).unwrap();
    let bytes = postcard::to_allocvec(&stored).unwrap();
    assert_eq!(json!(postcard::from_bytes::<Samples>(&bytes).unwrap()), json!(stored));
}

#[test]
fn a_factorization_loads_and_is_checked() -> Result<()> {
    let text = include_str!("factorization-1.json");
    let read = |text: &str| from_str::<escalier_poly::Factorization<Rationals>>(text);
    let stored = read(text).unwrap();
    assert_eq!(stored, Ring::new(Rationals, ["x", "y"])?.parse("y^2*(x + y)/2")?.factor()?);
    assert_eq!(json!(stored), from_str::<Value>(text).unwrap());
    for (good, bad) in [("1/2", "x"), ("1/2", "0"), ("x + y", "3"), ("2]", "0]")] {
        assert!(read(&text.replacen(good, bad, 1)).is_err(), "{bad}");
    }
    Ok(())
}

#[test]
fn an_inequality_and_a_warning_load_and_are_checked() -> Result<()> {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Samples {
        inequality: escalier_poly::Inequality<Rationals>,
        warning: escalier_poly::Warning,
    }
    let text = include_str!("inequality-1.json");
    let stored: Samples = from_str(text).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(text).unwrap());
    assert_eq!(stored.inequality.polynomial(), &Ring::new(Rationals, ["x", "y"])?.parse("x - y")?);
    assert_eq!(stored.inequality.signs(), [std::cmp::Ordering::Greater, std::cmp::Ordering::Equal]);
    assert_eq!(stored.warning.place(), (5, 1));
    for (good, bad) in [("[1, 0]", "[2]"), ("x - y", "z"), ("[5, 1]", "[0, 1]")] {
        assert!(from_str::<Samples>(&text.replacen(good, bad, 1)).is_err(), "{bad}");
    }
    Ok(())
}
