//! Monomial ideals against their definitions, on all the monomials of a box.

use crate::monomial;
use escalier_monomial::{Control, ErrorKind, Grading, Monomial, MonomialIdeal};
use fastrand::Rng;

pub(crate) fn ideal<const N: usize>(generators: &[[u32; N]]) -> MonomialIdeal {
    MonomialIdeal::new(N, generators.iter().map(|exponents| monomial(exponents))).unwrap()
}

pub(crate) fn random(rng: &mut Rng, n: usize, rank: u32) -> MonomialIdeal {
    let generators = (0..rng.usize(..7)).map(|_| monomial(&crate::random_exponents(rng, n)).at(rng.u32(..rank)));
    let generators: Vec<_> = generators.collect();
    let ideal = MonomialIdeal::submodule(n, rank as usize, generators.clone()).unwrap();
    assert!(generators.iter().all(|m| has(&ideal, m)) && ideal.generators().iter().all(|m| generators.contains(m)));
    ideal
}

/// The monomials with exponents below `side`.
pub(crate) fn cube(n: usize, side: u32, rank: u32) -> Vec<Monomial> {
    let n = n as u32;
    let point = |k: u32| Monomial::new((0..n).map(|i| k / side.pow(i) % side)).unwrap().at(k / side.pow(n));
    (0..side.pow(n) * rank).map(point).collect()
}

pub(crate) fn has(ideal: &MonomialIdeal, m: &Monomial) -> bool {
    ideal.generators().iter().any(|generator| generator.divides(m))
}

pub(crate) fn assert_minimal(ideal: &MonomialIdeal) {
    let all = ideal.generators();
    assert!(all.iter().all(|m| all.iter().filter(|other| other.divides(m)).count() == 1), "{ideal}");
}

fn edge_ideal(n: usize, edges: impl Iterator<Item = (usize, usize)>) -> MonomialIdeal {
    MonomialIdeal::new(n, edges.map(|(u, v)| Monomial::from_powers([(u, 1), (v, 1)]).unwrap())).unwrap()
}

#[test]
fn arithmetic_follows_the_definitions() {
    let mut rng = Rng::with_seed(1);
    for round in 0..120 {
        let (n, rank) = (round % 4, 1 + u32::from(round % 3 == 0));
        let (a, b, j) = (random(&mut rng, n, rank), random(&mut rng, n, rank), random(&mut rng, n, 1));
        let points = cube(n, 5, rank);
        let check = |result: escalier_monomial::Result<MonomialIdeal>, member: &dyn Fn(&Monomial) -> bool| {
            let result = result.unwrap();
            assert_minimal(&result);
            assert!(points.iter().all(|m| result.contains(m) == member(m)), "{a}, {b}, {j}: {result}");
        };
        let multiplies = |m: &Monomial, k| j.generators().iter().all(|g| has(&a, &m.mul(&g.pow(k).unwrap()).unwrap()));
        check(a.sum(&b), &|m| has(&a, m) || has(&b, m));
        check(a.intersection(&b), &|m| has(&a, m) && has(&b, m));
        check(a.product(&j), &|m| a.generators().iter().filter_map(|g| m.div(g)).any(|q| has(&j, &q)));
        check(a.quotient(&j), &|m| multiplies(m, 1));
        check(a.saturation(&j), &|m| multiplies(m, 9));
        check(a.radical(), &|m| has(&a, &m.pow(9).unwrap()));
        assert_eq!(j.pow(3), j.product(&j).unwrap().product(&j));
    }
}

#[test]
fn decompositions_and_duals_follow_the_definitions() {
    let mut rng = Rng::with_seed(2);
    for round in 0..200 {
        let (n, rank) = (round % 6, 1 + u32::from(round % 5 == 0));
        let (a, points) = (random(&mut rng, n, rank), cube(n, 3, rank));
        let components = a.irreducible_decomposition().unwrap();
        let lacking = |m: &Monomial| components.iter().filter(|component| !component.contains(m)).count();
        assert!(points.iter().all(|m| has(&a, m) == (lacking(m) == 0)), "{a}");
        assert!(components.iter().all(|c| points.iter().any(|m| !c.contains(m) && lacking(m) == 1)), "{a}");
        let (associated, minimal) = (a.associated_primes().unwrap(), a.minimal_primes().unwrap());
        assert_eq!(a.dimension().unwrap(), associated.first().map(|prime| n - prime.len()));
        let below = |p: &Vec<usize>| associated.iter().filter(|q| q.iter().all(|v| p.contains(v))).count();
        assert!(minimal.iter().eq(associated.iter().filter(|p| below(p) == 1)));
        let bound = monomial(&vec![2; n]);
        let dual = a.alexander_dual_in(&bound).unwrap();
        assert_minimal(&dual);
        assert!(points.iter().all(|m| has(&dual, m) != has(&a, &bound.colon(m).at(m.position()))));
    }
}

#[test]
fn dimension_is_the_size_of_a_largest_independent_set() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let size = 2 + round % 3;
        let edges: Vec<u32> = (0..rng.usize(..40)).map(|_| (0..size).fold(0, |e, _| e | 1 << rng.u32(..12))).collect();
        let generators = edges.iter().map(|edge| Monomial::new((0..12).map(|v| edge >> v & 1)).unwrap());
        let independent = (0..1u32 << 12).filter(|set| edges.iter().all(|edge| edge & !set != 0));
        let expected = independent.map(|set| set.count_ones() as usize).max();
        assert_eq!(MonomialIdeal::new(12, generators).unwrap().dimension().unwrap(), expected);
    }
}

#[test]
fn large_ideals_have_their_known_invariants() {
    let cycle = |n| edge_ideal(n, (0..n).map(|v| (v, (v + 1) % n)));
    assert_eq!(cycle(501).dimension().unwrap(), Some(250));
    // The maximal independent sets of cycles are counted by the Perrin numbers.
    assert_eq!(cycle(30).minimal_primes().unwrap().len(), 4610);
    // At most 32 knights stand on a chessboard without attacking each other.
    let pairs = (0..64usize).flat_map(|u| (0..u).map(move |v| (u, v)));
    let knights = edge_ideal(64, pairs.filter(|(u, v)| (u / 8).abs_diff(v / 8) * (u % 8).abs_diff(v % 8) == 2));
    assert_eq!(knights.dimension().unwrap(), Some(32));
    // A power of the maximal ideal has a component for each monomial of the degree below.
    let power = MonomialIdeal::lex_segment(5, 1, 5).unwrap().pow(14).unwrap();
    assert_eq!((power.generators().len(), power.irreducible_decomposition().unwrap().len()), (3060, 2380));
    assert_eq!(power.standard_monomials().unwrap().len(), 8568);
    let grading = Grading::new(vec![vec![1; 5]]).unwrap();
    assert_eq!(power.standard_monomials_in_degree(&grading, &[13]).unwrap().len(), 2380);
}

#[test]
fn the_greatest_exponents_do_not_overflow() {
    let top = Monomial::MAX_EXPONENT;
    let a = ideal(&[[top, 1], [top - 1, top]]);
    assert_eq!(a.alexander_dual().unwrap(), ideal(&[[2, 0], [0, top], [1, 1]]));
    assert_eq!(a.saturation(&ideal(&[[1, 0]])).unwrap(), ideal(&[[0, 1]]));
    assert!(!a.is_strongly_stable().unwrap());
    assert_eq!(a.pow(2).unwrap_err().kind(), ErrorKind::Overflow);
}

#[test]
fn bad_input_is_refused() {
    let a = ideal(&[[2, 1]]);
    assert_eq!(MonomialIdeal::new(1, [Monomial::variable(1)]).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(MonomialIdeal::new(1, [Monomial::one().at(1)]).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(MonomialIdeal::new(usize::MAX, []).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(a.sum(&ideal(&[[1]])).unwrap_err().kind(), ErrorKind::MixedRings);
    assert_eq!(a.alexander_dual_in(&monomial(&[1, 1])).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(a.standard_monomials().unwrap_err().kind(), ErrorKind::Infinite);
    assert_eq!(a.is_borel_fixed(4u32).unwrap_err().kind(), ErrorKind::NotAField);
    assert_eq!(a.radical().unwrap().pow(0).unwrap().to_string(), "(1)");
    let control = Control::new();
    let derived = a.with_control(control.clone()).radical().unwrap();
    control.cancel();
    assert_eq!(derived.associated_primes().unwrap_err().kind(), ErrorKind::Cancelled);
}

#[cfg(feature = "serde")]
#[test]
fn serde_validates_what_it_reads() {
    let a = MonomialIdeal::submodule(2, 2, [monomial(&[1, 2]).at(1), monomial(&[3])]).unwrap();
    let text = serde_json::to_string(&a).unwrap();
    assert_eq!(serde_json::from_str::<MonomialIdeal>(&text).unwrap(), a);
    assert!(serde_json::from_str::<MonomialIdeal>(&text.replace("\"rank\":2", "\"rank\":1")).is_err());
}

/// The values are from Macaulay2's `dual`, `ass` and `dim`.
#[test]
fn agrees_with_macaulay2() {
    let a = ideal(&[[3, 1, 0, 0], [0, 2, 2, 0], [1, 0, 3, 1], [0, 1, 0, 2], [2, 0, 1, 3]]);
    let dual = "(y^2*z*w, x^3*y^2, x^2*y^2*z, x*y*z*w^2, x*y*w^3, x*z^2*w^2, y^2*z^3, y^2*w^3, x^3*y*w^2)";
    assert_eq!(a.alexander_dual().unwrap().display(&["x", "y", "z", "w"]).to_string(), dual);
    let primes: [&[usize]; 8] =
        [&[0, 1], &[1, 2], &[1, 3], &[0, 1, 2], &[0, 1, 3], &[0, 2, 3], &[1, 2, 3], &[0, 1, 2, 3]];
    assert_eq!(a.associated_primes().unwrap(), primes);
    assert_eq!(a.dimension().unwrap(), Some(2));
}
