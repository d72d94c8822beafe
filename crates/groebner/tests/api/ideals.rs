//! Bases, membership and equality, against definitions and known results.

use crate::systems::{cyclic, for_random_ideals, katsura, random_polynomial, ring};
use escalier_groebner::{Algorithm, ErrorKind, Field, Ideal, Monomial, Options, Order, Polynomial, PrimeField, Ring};
use std::collections::HashSet;

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Auto, Algorithm::F4, Algorithm::Buchberger];

/// Buchberger's criterion on all pairs, with no shortcut.
fn all_pairs_reduce(set: &[Polynomial<PrimeField>]) -> bool {
    let set: Vec<_> = set.iter().filter(|f| !f.is_zero()).map(Polynomial::monic).collect();
    let mut pairs = (0..set.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
    pairs.all(|pair| {
        let [a, b] = pair.map(|i| set[i].leading_monomial().unwrap());
        let one = set[0].ring().field().one();
        let s = set[pair[0]].mul_term(&one, &b.colon(a)).unwrap() - set[pair[1]].mul_term(&one, &a.colon(b)).unwrap();
        s.unwrap().divide(&set).unwrap().remainder().is_zero()
    })
}

#[test]
fn a_basis_meets_its_definition() {
    for_random_ideals(100..106, |ideal, _| {
        let ideal = ideal.with_options(Options::new().with_algorithm(Algorithm::Buchberger));
        let (ring, basis) = (ideal.parent(), ideal.groebner_basis().unwrap());
        let leads: Vec<_> = basis.leading_monomials().collect();
        assert!(leads.is_sorted_by(|a, b| ring.term_order().compare(a, b).is_lt()), "{ideal}");
        for f in basis.elements() {
            assert_eq!(f, &f.monic());
            let divisions = f.monomials().flat_map(|m| leads.iter().filter(move |lead| lead.divides(m)));
            assert_eq!(divisions.count(), 1, "{ideal}");
        }
        assert!(all_pairs_reduce(basis.elements()), "{ideal}");
        assert!(ideal.generators().iter().all(|f| ideal.contains(f).unwrap()), "{ideal}");
    });
}

#[test]
fn the_check_agrees_with_all_pairs() {
    let mut verdicts = HashSet::new();
    for_random_ideals(200..204, |ideal, rng| {
        let mut set = [ideal.groebner_basis().unwrap().elements(), ideal.generators()].concat();
        rng.shuffle(&mut set);
        set.truncate(set.len().saturating_sub(rng.usize(..3)));
        let expected = all_pairs_reduce(&set);
        verdicts.insert(expected);
        for algorithm in ALGORITHMS {
            let span =
                Ideal::new(ideal.parent(), set.clone()).unwrap().with_options(Options::new().with_algorithm(algorithm));
            assert_eq!(span.is_groebner_basis().unwrap(), expected, "{span}");
        }
    });
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn elementary_operations_keep_the_ideal() {
    for_random_ideals(300..303, |ideal, rng| {
        let mut generators = ideal.generators().to_vec();
        let multiple = (&generators[1] * random_polynomial(ideal.parent(), (2, 1), false, rng)).unwrap();
        generators[0] = (&generators[0] + &multiple).unwrap();
        generators.reverse();
        assert!(ideal.contains(&multiple).unwrap(), "{ideal}");
        assert!(ideal.equals(&Ideal::new(ideal.parent(), generators).unwrap()).unwrap(), "{ideal}");
    });
}

/// The monomials outside the initial ideal count the solutions: 70 cyclic 5-roots, and 2ⁿ for Katsura's system.
#[test]
fn known_numbers_of_solutions() {
    for (ideal, solutions) in [(cyclic(32003, 5), 70), (cyclic(32003, 6), 156), (katsura(32003, 6), 64)] {
        let basis = ideal.groebner_basis().unwrap();
        let (mut standard, mut waiting) = (HashSet::new(), vec![Monomial::one()]);
        while let Some(m) = waiting.pop().filter(|_| standard.len() <= solutions) {
            if !basis.leading_monomials().any(|lead| lead.divides(&m)) && standard.insert(m.clone()) {
                let step = |i| Monomial::from_powers(m.powers().chain([(i, 1)])).unwrap();
                waiting.extend((0..ideal.parent().variables().len()).map(step));
            }
        }
        assert_eq!(standard.len(), solutions);
    }
}

#[test]
fn the_zero_and_the_unit_ideal() {
    let ring = ring(7, 2, Order::grevlex());
    for algorithm in ALGORITHMS {
        let ideal = |text| Ideal::parse(&ring, text).unwrap().with_options(Options::new().with_algorithm(algorithm));
        assert_eq!(ideal("").groebner_basis().unwrap().elements(), []);
        assert_eq!(ideal("0, x0, 3").groebner_basis().unwrap().elements(), [ring.one()]);
        assert!(ideal("0, 7*x0").equals(&ideal("")).unwrap());
        assert!(!ideal("x0").equals(&ideal("x0^2")).unwrap());
        assert!(ideal("").contains(&ring.zero()).unwrap());
        assert!(!ideal("").contains(&ring.one()).unwrap());
    }
}

#[test]
fn mixed_rings_are_refused() {
    let ours = ring(7, 2, Order::grevlex());
    let ideal = Ideal::parse(&ours, "x0").unwrap();
    let renamed = Ring::new(PrimeField::new(7).unwrap(), ["u", "v"]).unwrap();
    for other in [ring(5, 2, Order::grevlex()), ring(7, 2, Order::lex()), renamed] {
        let errors = [
            Ideal::new(&ours, [other.one()]).unwrap_err(),
            ideal.contains(&other.one()).unwrap_err(),
            ideal.equals(&Ideal::parse(&other, "1").unwrap()).unwrap_err(),
            ideal.groebner_basis().unwrap().normal_form(&other.one()).unwrap_err(),
        ];
        assert_eq!(errors.map(|error| error.kind()), [ErrorKind::MixedRings; 4]);
    }
}

/// The basis would hold x1^(2^31).
#[test]
fn an_exponent_out_of_range_is_an_error() {
    let ideal = Ideal::parse(&ring(7, 2, Order::lex()), "x0 - x1^1073741824, x0^2").unwrap();
    for algorithm in ALGORITHMS {
        let ideal = ideal.clone().with_options(Options::new().with_algorithm(algorithm));
        assert_eq!(ideal.groebner_basis().unwrap_err().kind(), ErrorKind::Overflow);
    }
}
