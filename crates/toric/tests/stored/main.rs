//! The serde forms. Every later release must read the samples of each version to the same values.

use escalier_toric::{AffineSemigroup, IntegerMatrix, IntegerProgram, Lattice, NumericalSemigroup, Optimum, Polytope};
use escalier_toric::{Cone, Relation, Result, Solutions, System, Truncation};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    matrix: IntegerMatrix,
    lattice: Lattice,
    affine: AffineSemigroup,
    numerical: NumericalSemigroup,
    polytope: Polytope,
    system: System,
    lattice_system: System,
    relations: Vec<Relation>,
    solutions: Solutions,
    programs: [IntegerProgram; 2],
    optima: [Optimum; 3],
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    assert_eq!(stored.matrix, "1 2 -1 100000000000000000000".parse()?);
    let row = IntegerMatrix::new(2, [[2, 3]])?;
    assert_eq!((stored.lattice, stored.affine.matrix()), (Lattice::kernel(&row)?, &row));
    assert_eq!(stored.numerical.frobenius_number()?, Some(43));
    assert_eq!(stored.polytope.ehrhart_series()?.value(&[1])?, 5.into());
    // x + y = 7 with 0 ≤ x ≤ 7 and −1 ≤ y ≤ 0 has one solution. As in 4ti2, the bounds also hold for x + y = 0.
    assert_eq!(stored.system.solve()?, stored.solutions);
    assert_eq!(stored.solutions.inhomogeneous(), &IntegerMatrix::new(2, [[7, 0]])?);
    assert!(stored.lattice_system.solve()?.homogeneous().rows().contains(&vec![1.into(), 5.into()]));
    assert_eq!(stored.relations, [Relation::AtMost, Relation::AtLeast]);
    // On 2x + 3y = 12, the sum x + y falls with x: as far as x = 0, or for ever if x is free.
    assert_eq!(
        stored.optima,
        [stored.programs[0].minimize([1, 1])?, stored.programs[1].minimize([1, 1])?, Optimum::Infeasible]
    );
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        (r#"["3", "-2"]"#, r#"["3"]"#, "length"),
        (r#""-2""#, r#""x""#, "cannot read the number"),
        (r#"{"columns": 2, "rows": []}"#, r#"{"columns": 18446744073709551615, "rows": []}"#, "limit"),
        (r#""20""#, r#""21""#, "common divisor"),
        (r#"[["0"], ["4"]]"#, "[]", "at least one point"),
        (r#""nonnegative", "#, "", "a sign for each"),
        (r#"[null, "-1"]"#, r#"[null, "1"]"#, "exclude 0"),
        (r#"{"columns": 2, "rows": []}"#, r#"{"columns": 3, "rows": []}"#, "differ in length"),
        (r#"["12"]"#, "[]", "right-hand side"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}

#[test]
fn version_2_loads_and_is_written_back() -> Result<()> {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Samples {
        cones: [Cone; 2],
        truncation: Truncation,
        relation: Relation,
        program: IntegerProgram,
    }
    const VERSION_2: &str = include_str!("version-2.json");
    let stored: Samples = from_str(VERSION_2).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_2).unwrap());
    assert_eq!([stored.cones[0].rays()?, stored.cones[1].rays()?], [&"2 2 1 0 1 2".parse()?, &"1 2 1 2".parse()?]);
    let moves = Lattice::kernel(&"1 3 1 2 3".parse()?)?.truncated_markov_basis(&[], &stored.truncation)?;
    assert_eq!((moves, stored.relation), ("1 3 2 -1 0".parse()?, Relation::Both));
    // With 2x + 3y ≤ 12 and x ≤ 2, the sum 3x + 2y is greatest at (2, 2).
    let best = Optimum::Optimal { point: vec![2.into(), 2.into()], value: (-10).into() };
    assert_eq!(stored.program.minimize([-3, -2])?, best);
    for (good, bad) in
        [(r#"["2", null]"#, r#"["2"]"#), (r#"["1", "2", "3"]"#, r#"["-1"]"#), (r#"2, "rows": []"#, r#"3, "rows": []"#)]
    {
        assert!(from_str::<Samples>(&VERSION_2.replacen(good, bad, 1)).is_err(), "{bad}");
    }
    Ok(())
}
