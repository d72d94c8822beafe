//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_groebner::{FreeModule, GroebnerBasis, Ideal, Points, Polynomial, RationalUnivariate, Rationals};
use escalier_groebner::{RealSolution, Result, Ring, RingMap, Submodule, Vector};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    ideal: Ideal<Rationals>,
    basis: GroebnerBasis<Polynomial<Rationals>>,
    submodule: Submodule<Rationals>,
    vector_basis: GroebnerBasis<Vector<Rationals>>,
    map: RingMap<Rationals>,
    points: Points<Rationals>,
    univariate: RationalUnivariate<Rationals>,
    solution: RealSolution,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    let ring = Ring::new(Rationals, ["x", "y"])?;
    let ideal = Ideal::parse(&ring, "x^2 - 1/4, x - y, 0")?;
    assert_eq!(stored.ideal.generators(), ideal.generators());
    assert_eq!(&stored.basis, ideal.groebner_basis()?);
    let submodule = Submodule::parse(&FreeModule::new(&ring, 2)?, "[2*x, 2*y]")?;
    assert_eq!(stored.submodule.generators(), submodule.generators());
    assert_eq!(&stored.vector_basis, submodule.groebner_basis()?);
    assert_eq!(stored.map.apply(&ring.parse("x*y")?)?.to_string(), "t^5");
    assert!(stored.points.ideal()?.equals(&ideal)?);
    // At a root t of t² − 1/4, both coordinates are t = (1/2) / 2t.
    assert_eq!(stored.univariate, ideal.rational_univariate()?);
    assert!(ideal.real_solutions(5)?.contains(&stored.solution));
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        ("x^2 - 1/4", "z", "`z`"),
        ("y^2 - 1/4", "x*y - 1/4", "not a Gröbner basis"),
        ("y^2 - 1/4", "4*y^2 - 1", "not reduced"),
        (r#""[x, y]""#, r#""[x, y]", "0""#, "not reduced"),
        ("t^3", "t^4", "not well defined"),
        (r#"["-1/2", "-1/2"]"#, r#"["1"]"#, "coordinate"),
        (r#""-1/2""#, r#""x""#, "holds a variable"),
        (r#"["-1/4", "0", "1"]"#, "[]", "not monic"),
        (r#"[["1/2"], ["1/2"]]"#, r#"[["1/2"]]"#, "numerators"),
        (r#""count": 2"#, r#""count": 1"#, "count"),
        (r#""solution": [["1/2""#, r#""solution": [["1""#, "interval"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}

#[test]
fn complex_solutions_and_sagbi_bases_load_and_are_checked() -> Result<()> {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Samples {
        complex: escalier_groebner::ComplexSolution,
        sagbi: escalier_groebner::SagbiBasis<Rationals>,
    }
    let text = include_str!("solutions-1.json");
    let (stored, ring): (Samples, _) = (from_str(text).unwrap(), Ring::new(Rationals, ["x", "y"])?);
    assert_eq!(json!(stored), from_str::<Value>(text).unwrap());
    assert!(Ideal::parse(&ring, "x^2 + 2, y^2")?.complex_solutions(0)?.contains(&stored.complex));
    assert!(stored.sagbi.is_complete() && stored.sagbi.subduct(&ring.parse("x^3 + y^3")?)?.is_zero());
    for (good, bad, cause) in [
        ("13/10", "2", "interval"),
        (r#", ["13/10", "3/2"]"#, "", "imaginary part"),
        (": 2", ": 0", "multiplicity"),
        ("x*y", "x^2", "not reduced"),
        ("x*y", "1", "constant"),
        (r#""x*y""#, r#""x*y", "x*y^2""#, "not complete"),
    ] {
        let fault = from_str::<Samples>(&text.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
    Ok(())
}
