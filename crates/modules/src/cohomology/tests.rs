use crate::{BigInt, ErrorKind, FreeModule, Grading, Ideal, Module, PrimeField, Ring, Submodule, TangentSpace};

const CUBIC: &str = "x*z - y^2, x*w - y*z, y*w - z^2";
const QUARTIC: &str = "x*w - y*z, x^2*z - y^3, x*z^2 - y^2*w, y*w^2 - z^3";

fn ring(variables: usize) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(32003).unwrap(), ["x", "y", "z", "w"].into_iter().take(variables)).unwrap()
}

fn ideal(variables: usize, text: &str) -> Ideal<PrimeField> {
    Ideal::parse(&ring(variables), text).unwrap()
}

/// All hⁱ at the twists −4 to 3.
fn rows(module: impl Into<Module<PrimeField>>) -> Vec<Vec<i64>> {
    let sheaf = module.into().sheaf_cohomology().unwrap();
    let row = |i| sheaf.row(i, -4..=3).unwrap().iter().map(|h| i64::try_from(h).unwrap()).collect();
    (0..=sheaf.ambient_dimension()).map(row).collect()
}

fn regularity(variables: usize, text: &str) -> Option<i64> {
    Module::from(ideal(variables, text)).sheaf_cohomology().unwrap().regularity().unwrap()
}

#[test]
fn line_bundles_have_the_cohomology_that_serre_found() {
    assert_eq!(rows(ideal(1, "0")), [[1; 8]]);
    assert_eq!(rows(ideal(2, "0")), [[0, 0, 0, 0, 1, 2, 3, 4], [3, 2, 1, 0, 0, 0, 0, 0]]);
    assert_eq!(rows(ideal(3, "0")), [[0, 0, 0, 0, 1, 3, 6, 10], [0; 8], [3, 1, 0, 0, 0, 0, 0, 0]]);
    assert_eq!(regularity(3, "0"), Some(0));
}

#[test]
fn only_the_saturation_matters() {
    assert_eq!(rows(ideal(1, "x^2")), [[0; 8]]);
    assert_eq!(rows(ideal(2, "1")), [[0; 8]; 2]);
    assert_eq!(rows(ideal(2, "x^3, x^2*y")), [[2; 8], [0; 8]]);
    assert_eq!(regularity(2, "x^3, x^2*y"), None);
}

#[test]
fn the_rational_quartic_has_the_cohomology_of_a_line() {
    // Its O(d) is O(4d) of the line.
    assert_eq!(rows(ideal(4, QUARTIC)), [[0, 0, 0, 0, 1, 5, 9, 13], [15, 11, 7, 3, 0, 0, 0, 0], [0; 8], [0; 8]]);
    assert_eq!(regularity(4, QUARTIC), Some(1));
    let local = Module::from(ideal(4, QUARTIC)).local_cohomology().unwrap();
    assert_eq!([0, 1, 2].map(|d| local.dimension(1, &[d]).unwrap()), [0, 1, 0].map(BigInt::from));
}

#[test]
fn local_cohomology_keeps_a_multigrading() {
    let ring = ring(2).with_grading("1 0; 0 1".parse().unwrap()).unwrap();
    let local = Module::from(Ideal::parse(&ring, "x^2").unwrap()).local_cohomology().unwrap();
    // A basis is xᵃyᵇ with 0 ≤ a < 2 and b < 0.
    let values = [[0, -1], [1, -5], [2, -1], [0, 0]].map(|degree| local.dimension(1, &degree).unwrap());
    assert_eq!(values, [1, 1, 0, 0].map(BigInt::from));
}

#[test]
fn cohomology_gives_the_hilbert_polynomial_and_agrees_with_ext() {
    for seed in 0..25 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (n, shift) = (rng.usize(1..=3), rng.i64(-2..=2));
        let ring = ring(n);
        let free = FreeModule::graded(&ring, [[shift], [shift + 1]]).unwrap();
        let count = rng.usize(1..=4);
        let relation = |_| {
            let degree = rng.usize(0..=2);
            let mut term = |d| (0..d).fold(rng.u8(..4).to_string(), |m, _| m + ["*x", "*y", "*z"][rng.usize(..n)]);
            format!("[{} - {}, {}]", term(degree + 1), term(degree + 1), term(degree))
        };
        let text = (0..count).map(relation).collect::<Vec<_>>().join(",");
        let module = Module::quotient(Submodule::parse(&free, &text).unwrap());
        let (sheaf, local) = (module.sheaf_cohomology().unwrap(), module.local_cohomology().unwrap());
        let polynomial = module.hilbert_series().unwrap().polynomial().unwrap();
        for d in (-6..=6).chain([-1 << 40, 1 << 40]) {
            let euler = (0..n).rev().fold(BigInt::from(0), |rest, i| sheaf.h(i, d).unwrap() - rest);
            assert_eq!(euler, polynomial.value(&d.into()), "seed {seed}");
        }
        let canonical = Module::free(&FreeModule::graded(&ring, [[n as i64]]).unwrap());
        for (i, dual) in local.dual_series().iter().enumerate() {
            assert_eq!(*dual, module.ext(n - i, &canonical).unwrap().hilbert_series().unwrap(), "seed {seed}");
        }
    }
}

#[test]
fn tangent_spaces_have_their_known_dimensions() {
    for (variables, text, expected) in [
        // A smooth rational curve of degree d in space moves in 4d ways.
        (4, CUBIC, 12),
        (4, QUARTIC, 16),
        (4, "x*z, x*w, y*z, y*w", 8),
        // A conic, a line with an irrelevant component, nothing and everything.
        (3, "x*z - y^2", 5),
        (3, "x^2, x*y, x*z", 2),
        (3, "x, y^2, z", 0),
        (3, "0", 0),
        // The Hilbert scheme of k points in the plane is smooth of dimension 2k (Fogarty).
        (3, "x, y^4", 8),
        (3, "x^2, x*y, y^2", 6),
        (3, "x^2 - z^2, y^2 - z^2", 8),
        // The square of a maximal ideal in space is the first singular point.
        (4, "x^2, x*y, x*z, y^2, y*z, z^2", 18),
    ] {
        assert_eq!(ideal(variables, text).tangent_space_dimension().unwrap(), expected.into(), "{text}");
    }
}

#[test]
fn a_table_shifts_each_row_by_its_index() {
    let table = Module::from(ideal(3, "0")).sheaf_cohomology().unwrap().table(-2..=3).unwrap();
    let lines = ["   -2 -1 0 1 2  3", "2:  3  1 . . .  .", "1:  .  . . . .  .", "0:  .  . 1 3 6 10"];
    assert_eq!(table.to_string(), lines.join("\n"));
}

#[test]
fn bad_input_is_refused() {
    let kind = |ideal: Ideal<PrimeField>| Module::from(ideal).sheaf_cohomology().unwrap_err().kind();
    assert_eq!(kind(ideal(2, "x - 1")), ErrorKind::NotHomogeneous);
    let weighted = ring(2).with_grading("1 2".parse().unwrap()).unwrap();
    assert_eq!(kind(Ideal::parse(&weighted, "x").unwrap()), ErrorKind::Invalid);
    let sheaf = Module::from(ideal(2, "x")).sheaf_cohomology().unwrap();
    assert_eq!(sheaf.row(0, i64::MIN..=i64::MAX).unwrap_err().kind(), ErrorKind::Limit);
}

/// A smooth rational curve of degree d in space moves in 4d ways.
#[test]
fn tangent_spaces_over_the_rationals_with_and_without_primes() {
    let ring = Ring::new(crate::DynField::of(&crate::Rationals), ["x", "y", "z", "w"]).unwrap();
    for (text, expected) in [("x*z - 2/3*y^2, x*w - 2/3*y*z, y*w - z^2", 12), (QUARTIC, 16)] {
        for certify in [false, true] {
            let ideal =
                Ideal::parse(&ring, text).unwrap().with_options(crate::Options::new().with_certification(certify));
            assert_eq!(ideal.tangent_space_dimension().unwrap(), expected.into(), "{text}");
        }
    }
}

#[test]
fn a_rational_curve_in_a_product_has_the_cohomology_of_a_line() {
    // The line is embedded in P¹ × P² by (s : t) and (s³ : s·t² : t³), so O(a, b) restricts to O(a + 3b).
    let ring = Ring::new(PrimeField::new(101).unwrap(), ["s", "t", "x", "y", "z"]).unwrap();
    let ring = ring.with_grading(Grading::new([[1, 1, 0, 0, 0], [0, 0, 1, 1, 1]]).unwrap()).unwrap();
    let curve = Module::from(Ideal::parse(&ring, "t*y - s*z, t^2*x - s^2*y").unwrap());
    let twists: Vec<_> = (-3..3).flat_map(|a| (-2..2).map(move |b| vec![a, b])).collect();
    for (twist, h) in twists.iter().zip(curve.sheaf_cohomology_at(&twists).unwrap()) {
        let degree = twist[0] + 3 * twist[1];
        assert_eq!(h, [(degree + 1).max(0), (-degree - 1).max(0), 0, 0].map(BigInt::from), "{twist:?}");
    }
    assert_eq!(curve.sheaf_cohomology_at(&[vec![0]]).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_product_of_one_factor_is_projective_space() {
    for text in [QUARTIC, "x*z, x*w, y*z, y*w", "x^2, x*y, x*z, x*w", "x*y, x*z", "x, y, z, w", "1", "0"] {
        let module = Module::from(ideal(4, text));
        let found = module.sheaf_cohomology_at(&Vec::from_iter((-4..=3).map(|d| vec![d]))).unwrap();
        for (i, row) in rows(module).into_iter().enumerate() {
            assert!(found.iter().zip(row).all(|(h, expected)| h[i] == expected.into()), "{text}");
        }
    }
}
