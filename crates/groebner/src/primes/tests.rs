//! Minimal primes of ideals that are built from known primes.

use crate::{AnyField, DynField, Ideal, Order, Ring};
use fastrand::Rng;

fn ring(field: &str) -> Ring<DynField> {
    Ring::new(DynField::from(field.parse::<AnyField>().unwrap()), ["x", "y", "z"]).unwrap()
}

fn check(ideal: &Ideal<DynField>, expected: &[&str]) {
    let (primes, field) = (ideal.minimal_primes().unwrap(), ideal.parent().field());
    assert_eq!(primes.len(), expected.len(), "{ideal} over {field}: {primes:?}");
    for text in expected {
        let prime = Ideal::parse(ideal.parent(), text).unwrap();
        assert!(primes.iter().any(|found| found.equals(&prime).unwrap()), "{ideal} over {field} lacks {text}");
        assert!(prime.is_prime().unwrap());
    }
}

/// Each of these is the ideal of an absolutely irreducible variety in every characteristic, and none contains another.
const PRIMES: [&str; 6] = [
    "x^3 - y*z, y^2 - x*z, z^2 - x^2*y",
    "x*y - 1, z",
    "x + 1, y^2 - z^3 - z - 1",
    "x^2 + y*z + z^3 + x*y*z + x + 1",
    "x, y - 1, z",
    "y - x^2 - 1, x*z - 1",
];

#[test]
fn products_of_known_primes_fall_apart_over_every_field() {
    let mut rng = Rng::with_seed(1);
    for field in ["Q", "2", "3", "32003", "2305843009213693951", "GF(2)[w]/(w^2+w+1)", "Q[w]/(w^2+1)", "Q(a)"] {
        let ring = ring(field);
        for _ in 0..2 {
            let chosen = rng.choose_multiple(PRIMES, 2);
            let [first, second] = [0, 1].map(|k| Ideal::parse(&ring, chosen[k]).unwrap());
            let ideal = first.intersection(&second).unwrap().product(&first).unwrap();
            let ideal = ideal.with_generators(ideal.groebner_basis().unwrap().elements().to_vec()).unwrap();
            check(&ideal, &chosen);
            assert!(ideal.radical().unwrap().equals(&first.intersection(&second).unwrap()).unwrap());
        }
    }
}

#[test]
fn components_that_no_factor_shows_are_found() {
    let parse = |field, text| Ideal::parse(&ring(field), text).unwrap();
    check(&parse("Q", "x^2 - z, y^2 - z^3"), &["y - x*z, x^2 - z", "y + x*z, x^2 - z"]);
    check(&parse("Q", "x^2 - 2, y^2 - 3, z^2 - 6"), &["x^2 - 2, y^2 - 3, z - x*y", "x^2 - 2, y^2 - 3, z + x*y"]);
    check(&parse("Q(a,b)", "x^2 - a, y^2 - a*b^2"), &["x^2 - a, y - b*x", "x^2 - a, y + b*x"]);
    check(&parse("Q[w]/(w^2+1)", "x^2 - z, y^2 + z^3"), &["y - w*x*z, x^2 - z", "y + w*x*z, x^2 - z"]);
    check(&parse("2", "x^2 + x + 1, y^3 + y + 1"), &["x^2 + x + 1, y^3 + y + 1"]);
}

/// Over GF(2)(a, b) the square roots of a and b generate a field that no single element generates.
#[test]
fn inseparable_extensions_are_no_obstacle() {
    let parse = |field, text| Ideal::parse(&ring(field), text).unwrap();
    check(&parse("3", "x^3 - z, y^3 - z^2"), &["y - x^2, x^3 - z"]);
    check(&parse("GF(2)(a,b)", "x^2 - a, y^2 - b, z^2 - a*b"), &["x^2 - a, y^2 - b, z - x*y"]);
    let ideal = parse("GF(2)(a)", "x^2 - a, y^2 - a^3, z^2 + z + a");
    assert_eq!((ideal.solution_count(), ideal.distinct_solution_count()), (Ok(Some(8)), Ok(Some(2))));
    assert!(ideal.radical().unwrap().equals(&parse("GF(2)(a)", "x^2 - a, y - a*x, z^2 + z + a")).unwrap());
}

#[test]
fn a_basis_is_extended_as_if_it_were_computed_afresh() {
    let mut rng = Rng::with_seed(2);
    for field in ["Q", "2", "32003", "GF(3)[w]/(w^2+1)", "Q(a)"] {
        for order in [Order::grevlex(), Order::lex()] {
            let ring = ring(field).with_order(order).unwrap();
            let [first, second] = [0, 1].map(|_| Ideal::parse(&ring, PRIMES[rng.usize(..PRIMES.len())]).unwrap());
            let (square, more) = (first.product(&first).unwrap(), &second.generators()[..1]);
            let plain = Ideal::new(&ring, [square.generators(), more].concat()).unwrap();
            let leads = square.extended(more).unwrap().some_leading_monomials().unwrap();
            assert_eq!(leads, plain.some_leading_monomials().unwrap(), "{plain} over {field}");
            assert!(square.extended(more).unwrap().equals(&plain).unwrap(), "{plain} over {field}");
        }
    }
}

#[test]
fn a_search_that_finds_nothing_comes_to_intersect_its_primes() {
    let primes = ["x", "y, z", "y - 1, z"].map(|text| Ideal::parse(&ring("Q"), text).unwrap());
    let expected = Ideal::parse(&ring("Q"), "x*z, x*y*(y - 1)").unwrap();
    let mut cover = super::cover::Cover::new();
    for found in std::iter::repeat_with(|| cover.advance(primes.iter()).unwrap()).flatten() {
        assert!(found.includes(&expected).unwrap() && primes[0].includes(&found).unwrap());
        if primes[2].includes(&found).unwrap() {
            return assert!(found.equals(&expected).unwrap());
        }
    }
}
