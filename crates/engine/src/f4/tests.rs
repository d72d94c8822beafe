//! Signatures against Buchberger's algorithm, and many threads against one.

use super::*;
use crate::buchberger;
use crate::{Field, Monomial, Order, PrimeField};
use escalier_linalg::sparse::{Lanes, Moduli};
use fastrand::Rng;

type Polynomials = Vec<Polynomial<PrimeField>>;

fn ring(p: u32, variables: usize) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(p).unwrap(), (0..variables).map(|i| format!("x{i}"))).unwrap()
}

fn noon(ring: &Ring<PrimeField>) -> Polynomials {
    let squares: Vec<_> = ring.variables().iter().map(|x| format!("{x}^2")).collect();
    let equation = |x| ring.parse(&format!("10*{x}*({} - {x}^2) - 11*{x} + 10", squares.join("+"))).unwrap();
    ring.variables().iter().map(equation).collect()
}

fn with_signatures(ring: &Ring<PrimeField>, generators: &Polynomials, slack: usize) -> Option<(Polynomials, Trace)> {
    let found = complete(ring, &[generators], &Request::default(), &Context::default(), &|storage| {
        signatures::basis(storage, generators, true, slack)
    });
    found.unwrap().map(|(basis, trace)| (basis.elements, trace))
}

#[test]
fn signatures_give_the_reduced_basis_of_any_ideal() {
    let mut rng = Rng::with_seed(8);
    for round in 0..600 {
        let (variables, homogeneous) = (rng.usize(2..=4), round % 5 == 0);
        let order = if round % 3 == 0 { Order::grlex() } else { Order::grevlex() };
        let ring = ring([2, 3, 32003, 2147483647][round % 4], variables).with_order(order).unwrap();
        let generators = (0..rng.usize(2..=5)).map(|_| {
            let terms = (0..rng.usize(2..=4)).map(|_| {
                let degree = if homogeneous { 3 } else { rng.usize(..=4).max(rng.usize(..=3)) };
                let monomial = Monomial::from_powers((0..degree).map(|_| (rng.usize(..variables), 1)));
                (ring.field().integer(rng.i64(..)), monomial.unwrap())
            });
            ring.polynomial(terms).unwrap()
        });
        let generators: Vec<_> = generators.filter(|f| !f.is_zero()).collect();
        let expected = buchberger::reduced_basis(&ring, &generators, &Context::default().control).unwrap();
        assert_eq!(with_signatures(&ring, &generators, usize::MAX).unwrap().0, expected, "{generators:?}");
    }
}

#[test]
fn a_signature_that_outgrows_its_lane_widens_it() {
    for e in [15, 31, 63, 127, 255, 32767] {
        let ring = ring(32003, 3);
        let generators = ring.parse_list(&format!("x0^{e}*x1 - x2^{e}, x0*x1^2 - x2^{e}*x0, x1^3 - x0")).unwrap();
        let expected = buchberger::reduced_basis(&ring, &generators, &Context::default().control).unwrap();
        assert_eq!(with_signatures(&ring, &generators, usize::MAX).unwrap().0, expected);
    }
}

#[test]
fn signatures_are_given_up_when_most_rows_vanish() {
    let ring = ring(32003, 2);
    let generators: Vec<_> = (1..9).map(|c| ring.parse(&format!("{c}*x0 + {c}")).unwrap()).collect();
    assert!(with_signatures(&ring, &generators, 3).is_none());
}

#[test]
fn a_run_with_signatures_replays_at_other_primes() {
    let primes = [1073741827, 1717986953, 2147483647, 2147483629, 1073741831, 1073741833, 2147483587, 2147483579];
    let (first, rings) = (ring(1073741839, 5), primes.map(|p| ring(p, 5)));
    let (_, trace) = with_signatures(&first, &noon(&first), usize::MAX).unwrap();
    let interleave = |lists: [Polynomials; 8]| -> Vec<Vec<Lanes>> {
        let lanes = |k: usize, term| Lanes::new(lists.each_ref().map(|list| list[k].coefficients()[term]));
        (0..lists[0].len()).map(|k| (0..lists[0][k].len()).map(|term| lanes(k, term)).collect()).collect()
    };
    let plain = |ring| basis(ring, &noon(ring), &Request::default(), &Context::default()).unwrap().elements;
    let (moduli, values) = (Moduli::new(rings.each_ref().map(|r| *r.field())), interleave(rings.each_ref().map(noon)));
    let replayed = trace.replay(&moduli, values, true, &Context::default()).unwrap();
    assert_eq!(replayed, Some(interleave(rings.each_ref().map(plain))));
}

#[test]
fn a_full_replay_notices_a_row_that_vanished_by_chance() {
    let (first, other, context) = (ring(1073741827, 2), ring(2147483647, 2), Context::default());
    // Modulo the first prime a generator vanishes, or a pair does, in a matrix that gives nothing or something else.
    for text in ["x0*x1 - 1, x0*x1 - 1073741828", "x0^2 - 1, x0*x1 - 1, x1^2 - 1073741828"] {
        let generators = first.parse_list(text).unwrap();
        let lanes = |f: &Polynomial<PrimeField>| f.coefficients().iter().map(|&c| Lanes::new([c; 8])).collect();
        let plain = || learn(&first, &generators, &Request::default(), &context).unwrap().1;
        for (ring, agrees) in [(&first, true), (&other, false)] {
            for trace in [plain(), with_signatures(&first, &generators, usize::MAX).unwrap().1] {
                let (moduli, values) = (Moduli::new([*ring.field(); 8]), ring.parse_list(text).unwrap());
                let replayed = trace.replay(&moduli, values.iter().map(lanes).collect(), true, &context).unwrap();
                assert!(trace.allows_full_replay(), "{text}");
                assert_eq!(replayed.is_some(), agrees, "{text}");
            }
        }
    }
}

/// Noonburg's system has 3ⁿ − 2n solutions. One more generator keeps signatures out of it.
#[test]
fn threads_and_signatures_agree_on_a_large_sparse_system() {
    let ring = ring(32003, 7);
    let (generators, mut padded) = (noon(&ring), noon(&ring));
    padded.push(generators[0].clone());
    let on = |threads, generators: &Polynomials| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| basis(&ring, generators, &Request::default(), &Context::default())).unwrap().elements
    };
    let expected = on(1, &generators);
    assert_eq!(crate::fglm::staircase(&ring, &expected, 9999).unwrap().len(), 2187 - 14);
    assert!(on(5, &generators) == expected && on(3, &padded) == expected);
}
