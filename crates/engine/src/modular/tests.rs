//! Unlucky primes put where they do the most harm, and wrong candidates put to the certification.

use super::traced::basis;
use super::*;
use crate::PrimeField;
use crate::{Control, Settings};
use crate::{Degrees, buchberger};

pub(super) const UNLUCKY: u32 = 1073741827;

fn context(certify: bool) -> Context {
    Context { options: Settings { certify, ..Settings::default() }, control: Control::new().with_seed(5) }
}

/// No coefficient is a multiple of `UNLUCKY`, but the leading ones of some differences are.
pub(super) const SYSTEMS: [&str; 4] = [
    "x*y - 1, x*y - 1073741828",
    "x + y + 1, x + 1073741828*y + 2",
    "x^2 + y*z + 3, x^2 + 1073741828*y*z + z - 12345678901234567890123456789, y^2 - x",
    "x + y + z, 2*x + y + z + 7, 3*x + 1073741829*y + 2*z + 7",
];

#[test]
fn an_unlucky_prime_is_outvoted_wherever_it_comes() {
    let (ring, context) = (Ring::new(Rationals, ["x", "y", "z"]).unwrap(), context(false));
    for system in SYSTEMS {
        let generators = ring.parse_list(system).unwrap();
        let expected = buchberger::reduced_basis(&ring, &generators, &context.control).unwrap();
        for place in 0..30 {
            let mut primes: Vec<_> = Primes::new(1).take(400).collect();
            primes.insert(place, PrimeField::new(UNLUCKY).unwrap());
            let found = basis(&ring, &generators, &Request::default(), &context, &mut primes.into_iter()).unwrap();
            assert_eq!(found.elements, expected, "{system} at {place}");
        }
    }
}

#[test]
fn long_input_that_does_not_swell_needs_no_primes() {
    let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
    let generators = ring.parse_list("x - 3^100000, y - x - 1").unwrap();
    let basis = f4::attempt(&ring, &generators, &Request::default(), &context(false), TINY).unwrap().unwrap();
    assert!(basis.elements == ring.parse_list("y - 3^100000 - 1, x - 3^100000").unwrap());
}

#[test]
fn unlucky_primes_do_not_decide_the_leading_monomials() {
    let (ring, context) = (Ring::new(Rationals, ["x", "y", "z"]).unwrap(), context(false));
    for system in SYSTEMS {
        let generators = ring.parse_list(system).unwrap();
        let expected = buchberger::reduced_basis(&ring, &generators, &context.control).unwrap();
        for place in 0..4 {
            let mut primes: Vec<_> = Primes::new(1).take(20).collect();
            primes.splice(place..place, [PrimeField::new(UNLUCKY).unwrap(); 2]);
            let found = leads::basis(&ring, &generators, &Request::default(), &context, &mut primes.into_iter());
            let leads = |basis: &[Polynomial<_>]| Vec::from_iter(basis.iter().map(|f| f.leading_monomial().cloned()));
            assert_eq!(leads(&found.unwrap().elements), leads(&expected), "{system} at {place}");
        }
    }
}

#[test]
fn certification_rejects_what_is_too_large_or_too_small() {
    let (ring, context) = (Ring::new(Rationals, ["x", "y", "z", "w"]).unwrap(), context(true));
    let generators = ring.parse_list("x*z - y^2, x*w - y*z, y*w - z^2").unwrap();
    let graded = Request { graded: Some(Degrees::total(&ring)), ..Request::default() };
    let proven = |candidate: &str| {
        let candidate = ring.parse_list(candidate).unwrap();
        certify::is_basis_of(&ring, &candidate, &generators, &graded, &mut Primes::new(1), &context).unwrap()
    };
    assert!(proven("z^2 - y*w, y*z - x*w, y^2 - x*z"));
    assert!(!proven("1"));
    assert!(!proven("z^2 - y*w, y*z - x*w, y^2 - x*z, w^3"));
    assert!(!proven("z^2 - y*w, y*z - x*w"));
    assert!(!proven("z^2 - 2*y*w, y*z - 2*x*w, y^2 - x*z"), "a basis with the right leading terms, of another ideal");
}

#[test]
fn inhomogeneous_input_is_certified() {
    let (ring, context) = (Ring::new(Rationals, ["x", "y", "z"]).unwrap(), context(true));
    for system in SYSTEMS {
        let generators = ring.parse_list(system).unwrap();
        let expected = buchberger::reduced_basis(&ring, &generators, &context.control).unwrap();
        assert_eq!(certify::basis(&ring, &generators, &Request::default(), &context).unwrap().elements, expected);
    }
}

#[test]
fn lifted_normal_forms_are_those_of_division() {
    let (ring, context) = (Ring::new(Rationals, ["x", "y", "z"]).unwrap(), context(false));
    let probes = ring.parse_list("0, 1073741827, (x + y/3 - z)^4, x*y - 1, x^5 - 1073741827*z").unwrap();
    for system in SYSTEMS {
        let basis = buchberger::reduced_basis(&ring, &ring.parse_list(system).unwrap(), &context.control).unwrap();
        let expected = buchberger::normal_forms(&basis, &probes, &context.control);
        assert_eq!(direct::normal_forms(&ring, &basis, &probes, &context), expected, "{system}");
    }
}

/// The quotient has dimension 288, which is far more than the number of terms.
#[test]
fn a_sparse_basis_changes_its_order_as_it_does_modulo_a_prime() {
    let ring = Ring::new(Rationals, ["x", "y", "z"]).unwrap().with_order(crate::Order::lex()).unwrap();
    let generators = ring.parse_list("x^6 - 2*y*z, y^6 - 3*x*z^2, z^8 - 5*x*y").unwrap();
    let found = crate::reduced_basis(&ring, &generators, &context(false)).unwrap();
    let small = ring_modulo(&ring, PrimeField::new(UNLUCKY).unwrap());
    let expected = buchberger::reduced_basis(&small, &modulo(&small, &generators).unwrap(), &Control::new()).unwrap();
    assert_eq!(modulo(&small, &found), Some(expected));
}
