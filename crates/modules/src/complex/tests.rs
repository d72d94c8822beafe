use super::{Complex, ring_module};
use crate::{
    BigInt, ErrorKind, FreeModule, Grading, Ideal, Limits, Module, Monomial, Order, PrimeField, Ring, Submodule,
};
use std::collections::BTreeMap;

type M = Module<PrimeField>;

fn ring(names: &str) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(101).unwrap(), names.split(' ')).unwrap()
}

fn cyclic(ring: &Ring<PrimeField>, text: &str) -> M {
    Ideal::parse(ring, text).unwrap().into()
}

/// The index and the degree of each basis vector.
fn degrees(complex: &Complex<PrimeField>) -> Vec<(usize, i64)> {
    complex.betti().unwrap().entries().flat_map(|(i, degree, rank)| vec![(i, degree[0]); rank]).collect()
}

fn betti(module: &M) -> Vec<(usize, i64)> {
    degrees(&module.resolution().unwrap())
}

fn random(ring: &Ring<PrimeField>, rng: &mut fastrand::Rng, graded: bool) -> M {
    let shifts: Vec<_> = (0..rng.usize(1..3)).map(|_| [rng.i64(-1..1)]).collect();
    let cover = FreeModule::graded(ring, shifts.clone()).unwrap();
    let mut relations = Vec::new();
    for _ in 0..rng.usize(1..5) {
        let (degree, mut terms) = (rng.i64(0..3), Vec::new());
        for _ in 0..2 {
            let position = rng.usize(..shifts.len());
            let size = if graded { degree - shifts[position][0] } else { rng.i64(0..3) };
            let monomial = Monomial::from_powers((0..size).map(|_| (rng.usize(..3), 1))).unwrap();
            let coefficient = ring.parse(&rng.u8(1..100).to_string()).unwrap().coefficients()[0];
            terms.push((coefficient, monomial.at(position as u32)));
        }
        relations.push(cover.sum_of_terms(terms).unwrap());
    }
    Module::quotient(Submodule::new(&cover, relations).unwrap())
}

fn assert_exact(complex: &Complex<PrimeField>) {
    let checked = Complex::new(complex.modules().to_vec(), complex.maps()).unwrap();
    assert!((1..=complex.length() + 1).all(|i| checked.homology(i).unwrap().is_zero().unwrap()));
}

#[test]
fn graded_resolutions_are_exact_and_minimal_and_give_the_hilbert_numerator() {
    let (ring, mut rng) = (ring("x y z"), fastrand::Rng::with_seed(1));
    for _ in 0..40 {
        let module = random(&ring, &mut rng, true);
        let resolution = module.resolution().unwrap();
        assert_exact(&resolution);
        let mut columns = resolution.maps().iter().flat_map(|map| map.columns());
        assert!(columns.all(|v| v.terms().all(|(_, m)| m.degree() > 0)));
        let (all, mut sums) = (degrees(&resolution), BTreeMap::new());
        for &(i, degree) in &all {
            *sums.entry(degree).or_insert(0) += if i % 2 == 0 { 1 } else { -1 };
        }
        let sums: Vec<_> = sums.into_iter().filter(|t| t.1 != 0).map(|(d, c)| (d, BigInt::from(c))).collect();
        let series = module.hilbert_series().unwrap();
        assert_eq!(sums, series.numerator().map(|(d, c)| (d[0], c.clone())).collect::<Vec<_>>());

        let (length, degree) = (rng.usize(..4), rng.i64(-1..5));
        let part = module.resolution_within(Limits::new().with_length(length).with_degree(degree)).unwrap();
        assert_eq!(degrees(&part), all.into_iter().filter(|&(i, d)| i <= length && d <= degree).collect::<Vec<_>>());
    }
}

#[test]
fn the_order_and_a_grading_without_a_positive_row_change_no_rank() {
    let (plain, mut rng) = (ring("x y z w"), fastrand::Rng::with_seed(4));
    let fine = Grading::new((0..4).map(|i| Vec::from_iter((0..4).map(|j| i64::from(i == j))))).unwrap();
    let rings = [plain.with_order(Order::lex()).unwrap(), plain.with_grading(fine).unwrap(), plain];
    for _ in 0..20 {
        let mut monomial = |_| ["x", "y", "z", "w"].map(|name| format!("{name}^{}", rng.u8(..3))).join("*");
        let text = Vec::from_iter((0..6).map(&mut monomial)).join(", ");
        for ring in &rings {
            let resolution = cyclic(ring, &text).resolution().unwrap();
            assert_exact(&resolution);
            assert_eq!(resolution.betti().unwrap(), cyclic(ring, &text).betti().unwrap(), "{text}");
        }
    }
}

#[test]
fn ungraded_resolutions_are_exact_and_end() {
    let (ring, mut rng) = (ring("x y z"), fastrand::Rng::with_seed(2));
    for _ in 0..40 {
        let module = random(&ring, &mut rng, false);
        let resolution = module.resolution().unwrap();
        assert_exact(&resolution);
        assert!(resolution.length() <= 3);
        for index in 0..3 {
            let fitting = |module: &M| module.fitting_ideal(index).unwrap();
            assert!(fitting(&resolution.homology(0).unwrap()).equals(&fitting(&module)).unwrap(), "{module}");
        }
    }
    let (point, free) = (cyclic(&ring, "x - 1, y - x^2, z - y^2"), ring_module(&ring).unwrap());
    assert_eq!(point.resolution().unwrap().betti().unwrap_err().kind(), ErrorKind::NotHomogeneous);
    assert!((0..5).all(|i| point.ext(i, &free).unwrap().is_zero().unwrap() == (i != 3)));
}

#[test]
fn tor_is_symmetric_and_hom_is_the_first_ext() {
    let (ring, mut rng) = (ring("x y z"), fastrand::Rng::with_seed(3));
    for _ in 0..15 {
        let (m, n) = (random(&ring, &mut rng, true), random(&ring, &mut rng, true));
        for i in 0..3 {
            assert_eq!(betti(&m.tor(i, &n).unwrap()), betti(&n.tor(i, &m).unwrap()));
        }
        let hom = m.hom(&n).unwrap();
        assert_eq!(betti(hom.module()), betti(&m.ext(0, &n).unwrap()));
        for element in crate::module::basis(hom.module().cover()).unwrap() {
            hom.map(&element).expect("a generator of Hom is a well defined map");
        }
    }
}

#[test]
fn a_complete_intersection_is_resolved_by_its_koszul_complex_and_is_self_dual() {
    let ring = ring("x y z");
    let koszul = Complex::koszul(&ring, &ring.parse_list("x, y^2, z^3").unwrap()).unwrap();
    assert_exact(&koszul);
    let module = cyclic(&ring, "x, y^2, z^3");
    assert_eq!(degrees(&koszul), betti(&module));
    let twisted: Vec<_> = betti(&module).into_iter().map(|(i, d)| (i, d - 6)).collect();
    assert_eq!(betti(&module.ext(3, &ring_module(&ring).unwrap()).unwrap()), twisted);
    assert!(module.dual().unwrap().is_zero().unwrap());
    // The first homology on xy, xz is S/(x), generated by the relation z·xy − y·xz.
    let koszul = Complex::koszul(&ring, &ring.parse_list("x*y, x*z").unwrap()).unwrap();
    assert_eq!(betti(&koszul.homology(1).unwrap()), [(0, 3), (1, 4)]);
}

#[test]
fn the_residue_field_has_the_known_poincare_series() {
    let ring = ring("x y");
    // 1/(1 − t)² over a complete intersection of quadrics (Tate), and 1/(1 − 2t) when the square of (x, y) is zero.
    for (ideal, ranks) in [("x^2, y^2", [1, 2, 3, 4, 5]), ("x^2, x*y, y^2", [1, 2, 4, 8, 16])] {
        let resolution = cyclic(&ring, "x, y").resolution_over(&Ideal::parse(&ring, ideal).unwrap(), 4).unwrap();
        let linear: Vec<_> = (0..5).flat_map(|i| vec![(i, i as i64); ranks[i]]).collect();
        assert_eq!(degrees(&resolution), linear);
        assert!((1..4).all(|i| resolution.homology(i).unwrap().is_zero().unwrap()));
    }
}

#[test]
fn a_shorter_resolution_over_a_quotient_is_the_start_of_a_longer() {
    let ring = ring("x y z");
    for (module, ideal) in [("x, y, z", "x*y, z^3"), ("x^2, y*z", "x^3, x*y - z^2"), ("x", "x^2"), ("x*y", "x, 0")] {
        let (module, ideal) = (cyclic(&ring, module), Ideal::parse(&ring, ideal).unwrap());
        let long = degrees(&module.resolution_over(&ideal, 4).unwrap());
        for length in 0..4 {
            let start: Vec<_> = long.iter().copied().filter(|entry| entry.0 <= length).collect();
            assert_eq!(degrees(&module.resolution_over(&ideal, length).unwrap()), start);
        }
    }
}

#[test]
fn what_is_no_complex_is_refused() {
    let ring = ring("x y");
    let line = Complex::koszul(&ring, &ring.parse_list("x").unwrap()).unwrap();
    let (free, map) = (&line.modules()[0], &line.maps()[0]);
    for count in [2, 3] {
        let error = Complex::new(vec![free.clone(); count], &[map.clone(), map.clone()]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
    }
}

/// (a, a + b²) is the complete intersection (a, b²), which the Koszul complex resolves.
#[test]
fn a_homogeneous_ideal_needs_no_homogeneous_generators() -> crate::Result<()> {
    use crate::{Hilbert, HilbertDriven, TangentSpace};
    for order in [Order::grevlex(), Order::lex()] {
        let ring = ring("a b c").with_order(order)?;
        let ideal = || Ideal::parse(&ring, "a, a + b^2").unwrap();
        let (module, koszul) = (|| M::from(ideal()), [(0, 0), (1, 1), (1, 2), (2, 3)]);
        let mut minimal = ideal().minimal_generators()?;
        minimal.sort_by_key(|f| f.degree());
        assert_eq!(minimal, ring.parse_list("a, b^2")?);
        assert_eq!(ideal().truncated_basis(1)?.elements(), ring.parse_list("a")?);
        assert_eq!(ideal().hilbert_driven_basis()?.elements().len(), 2);
        assert_eq!(ideal().hilbert_series()?.value(&[5])?, 2.into());
        assert_eq!(ideal().generic_initial()?.display(ring.variables()).to_string(), "(a, b^2)");
        assert_eq!(ideal().groebner_fan()?.state_polytope(&[1])?, [[1, 0, 0]]);
        // The Hilbert scheme of two points in the plane is smooth of dimension 4.
        assert_eq!(ideal().tangent_space_dimension()?, 4.into());
        assert_eq!(betti(&module()), koszul);
        assert_eq!(module().betti()?, module().resolution()?.betti()?);
        assert_eq!(degrees(&module().resolution_within(Limits::new().with_degree(2))?), koszul[..3]);
        assert!(module().invariants()?.is_gorenstein());
        assert_eq!(module().sheaf_cohomology()?.h(0, -3)?, 2.into());
        assert_eq!(module().truncation(&[2])?.cover().shifts(), [[2], [2]]);
        let residue_field = cyclic(&ring, "a + c^2, b, c").resolution_over(&ideal(), 2)?;
        assert_eq!(degrees(&residue_field), [(0, 0), (1, 1), (1, 1), (2, 2), (2, 2)]);
    }
    Ok(())
}

/// The span is that of [a, 0] and [0, b], so the quotient is S/(a) ⊕ S/(b)(−1).
#[test]
fn a_graded_submodule_needs_no_homogeneous_generators() -> crate::Result<()> {
    let cover = FreeModule::graded(&ring("a b"), [[0], [1]])?;
    let module = M::from(Submodule::parse(&cover, "[a, b], [a^2, b], [a + a*b, 0], [a*b, 0]")?);
    assert_eq!(module.relations().minimal_generators()?.len(), 2);
    assert_eq!(betti(&module), [(0, 0), (0, 1), (1, 1), (1, 2)]);
    assert_eq!(module.betti()?.totals(), [2, 2]);
    assert_eq!(M::from(Submodule::parse(&cover, "[a, b]")?).betti().unwrap_err().kind(), ErrorKind::NotHomogeneous);
    Ok(())
}

/// A square matrix whose determinant is not zero is injective.
#[test]
fn an_injective_presentation_is_not_made_longer() -> crate::Result<()> {
    let cover = FreeModule::new(&ring("a b"), 2)?;
    let module = M::from(Submodule::parse(&cover, "[2*a*b - a, 2*b^2 - 2*b], [4*a^2 - 1, 4*a*b - 2*a]")?);
    let resolution = module.resolution()?;
    assert_exact(&resolution);
    assert_eq!(Vec::from_iter(resolution.modules().iter().map(FreeModule::rank)), [2, 2]);
    assert_eq!(module.resolution_within(Limits::new().with_length(0))?.length(), 0);
    Ok(())
}

#[test]
fn projective_dimension_needs_no_grading() {
    let ring = crate::Ring::new(crate::Rationals, ["x", "y", "z"]).unwrap();
    for (rank, text, expected) in [
        // A unimodular column leaves a projective module, although no entry is a constant.
        (2, "[x, 1 - x*y]", Some(0)),
        (2, "[x, y - x^2]", Some(1)),
        // A smooth curve, a plane with a point off it, and a plane with a line off it.
        (1, "y - x^2, z - x^3, y^2 - x*z", Some(2)),
        (1, "x*(x - 1), x*y, x*z", Some(3)),
        (1, "x*(x - 1), x*(y - z^2)", Some(2)),
        (1, "x, x - 1", None),
    ] {
        let relations = crate::Submodule::parse(&FreeModule::new(&ring, rank).unwrap(), text).unwrap();
        assert_eq!(Module::from(relations).projective_dimension().unwrap(), expected, "{text}");
    }
}
