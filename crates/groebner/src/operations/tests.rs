//! The operations against another program's results, and against their definitions on random input.

use crate::{Field, FreeModule, Ideal, Monomial, Order, Polynomial, Positions, PrimeField, Rationals, Result, Ring};
use crate::{Submodule, Vector};
use escalier_poly::{AnyField, IdealFile};
use serde_json::Value;

fn check_case<F: Field>(case: &Value, file: &IdealFile) -> Result<bool> {
    let ring = file.ring::<F>()?;
    let a = Ideal::new(&ring, file.generators(&ring)?)?;
    let b = || Ideal::new(&ring, IdealFile::parse(case["files"]["b.ms"].as_str().unwrap())?.generators(&ring)?);
    let result = match case["run"][0][0].as_str().unwrap() {
        "intersect" => a.intersection(&b()?)?,
        "quotient" => a.quotient(&b()?)?,
        "saturate" => a.saturation(&b()?)?,
        "eliminate" => {
            let names = case["run"][0][3].as_str().unwrap().split(',');
            a.eliminate(&names.map(|name| ring.variable_index(name).unwrap()).collect::<Vec<_>>())?
        }
        _ => return Ok(false),
    };
    let expected = case["basis"].as_array().unwrap().iter().map(|f| result.parent().parse(f.as_str().unwrap()));
    let (expected, found) = (expected.collect::<Result<Vec<_>>>()?, result.groebner_basis()?.elements());
    assert!(expected.len() == found.len() && expected.iter().all(|f| found.contains(&f.monic())), "{}", case["name"]);
    Ok(true)
}

#[test]
fn recorded_cases() -> Result<()> {
    let mut checked = 0;
    for line in include_str!("../../tests/data/ideals.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let file = IdealFile::parse(case["files"]["a.ms"].as_str().unwrap())?;
        checked += usize::from(match file.field() {
            AnyField::Prime(_) => check_case::<PrimeField>(&case, &file)?,
            AnyField::Rationals(_) => check_case::<Rationals>(&case, &file)?,
            _ => false,
        });
    }
    assert!(checked >= 25);
    Ok(())
}

fn random(ring: &Ring<PrimeField>, rng: &mut fastrand::Rng, degree: usize, graded: bool) -> Polynomial<PrimeField> {
    let term = |_| {
        let degree = if graded { degree } else { rng.usize(0..=degree) };
        (ring.field().one(), Monomial::from_powers((0..degree).map(|_| (rng.usize(0..3), 1))).unwrap())
    };
    ring.polynomial((0..1 + degree % 2 + usize::from(!graded)).map(term)).unwrap()
}

#[test]
fn modules_meet_the_definitions() -> Result<()> {
    for seed in 0..48 {
        let (rng, graded) = (&mut fastrand::Rng::with_seed(seed), seed % 2 == 0);
        let order = if seed % 3 == 0 { Order::lex() } else { Order::grevlex() };
        let ring = Ring::new(PrimeField::new(101)?, ["x", "y", "z"])?.with_order(order)?;
        let positions = if seed % 8 < 4 { Positions::TermOverPosition } else { Positions::PositionOverTerm };
        let module = FreeModule::new(&ring, 2)?.with_positions(positions);
        let mut vector = || module.vector([1, 2].map(|degree| random(&ring, rng, degree, graded)));
        let (n, m) = (Submodule::new(&module, [vector()?, vector()?])?, Submodule::new(&module, [vector()?])?);
        let ideal = Ideal::new(&ring, [1, 2].map(|degree| random(&ring, rng, degree, graded)))?;
        let n = n.product(&ideal)?;

        // The kernel of S → F/N is the quotient by one vector.
        let kernel = m.kernel_modulo(n.generators(), None)?.generators().to_vec();
        let conductor = Ideal::new(&ring, kernel.iter().flat_map(Vector::components))?;
        assert!(n.ideal_quotient(&m)?.equals(&conductor)?, "{seed}");
        assert!(n.intersection(&m)?.equals(&m.product(&conductor)?)?, "{seed}");

        let (mut last, mut next) = (n.clone(), n.quotient(&ideal)?);
        assert!(n.sum(&next.product(&ideal)?)?.equals(&n)?, "{seed}");
        while !next.equals(&last)? {
            (next, last) = (next.quotient(&ideal)?, next);
        }
        assert!(n.saturation(&ideal)?.equals(&last)?, "{seed}");
    }
    Ok(())
}

#[test]
fn zero_and_unit_ideals() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y"])?;
    let [zero, unit, a] = ["0", "2", "x^2, x*y"].map(|text| Ideal::parse(&ring, text).unwrap());
    for (n, by, expected) in
        [(&a, &zero, &unit), (&a, &unit, &a), (&zero, &a, &zero), (&zero, &zero, &unit), (&unit, &a, &unit)]
    {
        assert!(n.quotient(by)?.equals(expected)? && n.saturation(by)?.equals(expected)?);
        assert!(n.ideal_quotient(by)?.equals(expected)?);
    }
    assert!(a.intersection(&zero)?.equals(&zero)? && unit.intersection(&a)?.equals(&a)?);
    assert!(zero.pow(0)?.equals(&unit)? && zero.pow(u32::MAX)?.equals(&zero)? && a.pow(u32::MAX).is_err());
    assert!(a.pow(2)?.equals(&Ideal::parse(&ring, "x^4, x^3*y, x^2*y^2")?)?);
    assert_eq!(unit.eliminate(&[0, 1])?.to_string(), "(1)");
    assert_eq!(a.eliminate(&[1, 0, 1])?.to_string(), "(0)");
    assert!(a.eliminate(&[2]).is_err());
    Ok(())
}

#[test]
fn radical_membership() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y"])?;
    for (ideal, f, expected) in [
        ("x^2, y^3", "x + y", true),
        ("x^2, x*y", "y", false),
        ("(x - 1)^2, y^2 + y^3", "(x - 1)*x + y + y^2", true),
        ("(x - 1)^2, y^2 + y^3", "y", false),
        ("0", "0", true),
        ("x", "2", false),
        ("1", "2", true),
    ] {
        assert_eq!(Ideal::parse(&ring, ideal)?.radical_contains(&ring.parse(f)?)?, expected, "{f} in {ideal}");
    }
    Ok(())
}

#[test]
fn elimination_from_a_module() -> Result<()> {
    let module = FreeModule::new(&Ring::new(Rationals, ["t", "x", "y"])?, 2)?;
    let part = Submodule::parse(&module, "[t, x], [t, y]")?.eliminate(&[0])?;
    assert!(part.equals(&Submodule::parse(part.parent(), "[0, x - y]")?)?);
    Ok(())
}
