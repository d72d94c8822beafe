//! The serde forms. Every later release must read the samples of version 1 to the same values.

use escalier_modules::{BettiTable, CohomologyTable, Complex, FreeModule, Invariants, Module, ModuleMap, PrimeField};
use escalier_modules::{Result, Ring, SheafCohomology, Submodule};
use serde_json::{Value, from_str, json};

const VERSION_1: &str = include_str!("version-1.json");

#[derive(serde::Serialize, serde::Deserialize)]
struct Samples {
    module: Module<PrimeField>,
    map: ModuleMap<PrimeField>,
    betti: BettiTable,
    invariants: Invariants,
    complex: Complex<PrimeField>,
    sheaf: SheafCohomology,
    table: CohomologyTable,
}

#[test]
fn version_1_loads_and_is_written_back() -> Result<()> {
    let stored: Samples = from_str(VERSION_1).unwrap();
    assert_eq!(json!(stored), from_str::<Value>(VERSION_1).unwrap());
    let free = FreeModule::new(&Ring::new(PrimeField::new(7)?, ["x"])?, 1)?;
    let module = Module::quotient(Submodule::parse(&free, "[x^2]")?);
    assert_eq!(stored.module.relations().generators(), module.relations().generators());
    assert_eq!(stored.map.apply(&free.parse("[3]")?)?, free.parse("[-x]")?);
    assert_eq!((stored.betti, stored.invariants), (module.betti()?, module.invariants()?));
    // Over k[x]/(x²) the residue field is resolved by x, x, …; over k[x] this is no complex.
    assert_eq!(stored.complex.betti()?.totals(), [1, 1, 1]);
    assert!(stored.complex.homology(1)?.is_zero()?);
    // On the projective line, h⁰(O(d)) = d + 1 and h¹(O(d)) = −d − 1 where these are positive.
    let line = Module::free(&FreeModule::new(&Ring::new(PrimeField::new(7)?, ["x", "y"])?, 1)?).sheaf_cohomology()?;
    assert_eq!(json!(line), json!(stored.sheaf));
    assert_eq!(stored.sheaf.table(-2..=1)?, stored.table);
    Ok(())
}

#[test]
fn a_broken_value_is_refused_with_its_cause() {
    for (good, bad, cause) in [
        ("[2*x]", "[2]", "not well defined"),
        ("[1, [2], 1]", "[99999999999, [2], 1]", "limit"),
        ("[1, [2], 1]", "[0, [0], 18446744073709551615]", "overflows"),
        ("[1, [2], 1]", "[1, [], 1]", "differ in length"),
        (r#""variables": 1"#, r#""variables": 0"#, "do not fit"),
        (r#"["x^2"]"#, "[]", "compose to zero"),
        (r#"[["[x]"], ["[x]"]]"#, "[]", "one more module"),
        (r#""local": [{"grading": [[1, 1]], "numerator": []}, "#, r#""local": ["#, "one more series"),
        ("[[1, 1]]", "[[1, 2]]", "standard grading"),
        ("[-2, 1]", "[-2, 9223372036854775807]", "do not fit"),
        (r#"["2", "1""#, r#"["-2", "1""#, "negative"),
    ] {
        let fault = from_str::<Samples>(&VERSION_1.replacen(good, bad, 1)).err().expect(bad).to_string();
        assert!(fault.contains(cause), "{bad}: {fault}");
    }
}
