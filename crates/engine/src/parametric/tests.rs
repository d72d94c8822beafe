//! Interpolation against direct arithmetic with rational functions.

use super::*;
use crate::{AnyField, Order};

fn check(field: &str, order: Order, generators: &str) {
    let ring = Ring::new(DynField::from(field.parse::<AnyField>().unwrap()), ["x", "y", "z"]).unwrap();
    let (ring, context, request) = (&ring.with_order(order).unwrap(), &Context::default(), &Request::default());
    let inputs = &ring.parse_list(generators).unwrap();
    let expected = crate::buchberger::reduced_basis(ring, inputs, &context.control).unwrap();
    assert_eq!(Routes.basis(ring, inputs, request, context).unwrap().elements, expected, "{field}: {generators}");
    let functions = &RationalFunctions::of_kind(&ring.field().kind()).unwrap();
    let work: Work = &|ring, generators| ring.field().engine().basis(ring, generators, request, context);
    // With a request the run is traced, and without one it is repeated at each point.
    for request in [Some(request), None] {
        let job = Job { functions, ring, inputs, work, request, context };
        let mut recovery = Recovery::new(&job, &|_| Ok(())).unwrap();
        assert_eq!(recovery.result().unwrap().unwrap().elements, expected, "{field}: {generators}");
        let leads = recovery.leading_monomials().unwrap().unwrap();
        assert!(leads.iter().eq(expected.iter().filter_map(Polynomial::leading_monomial)));
    }
}

#[test]
fn interpolation_agrees_with_direct_arithmetic_in_every_characteristic() {
    for base in ["Q", "GF(2)", "GF(7)", "GF(32003)", "GF(2147483647)", "GF(2305843009213693951)"] {
        check(&format!("{base}(a,b)"), Order::grevlex(), "a*x*y + b*y + 1, (a+1)*y^2 + x/b");
    }
}

#[test]
fn interpolation_agrees_with_direct_arithmetic_on_seeded_systems() {
    let mut rng = fastrand::Rng::with_seed(1);
    let coefficients = ["a", "b", "c", "(a+1)", "(b-a^2)", "1/(c-1)", "3", "1234567890123", "1"];
    for round in 0..12 {
        let mut term = |monomial: &str| format!("{}*{monomial}", coefficients[rng.usize(..coefficients.len())]);
        let system = [["x*y", "z", "1"], ["y*z", "x", "y"]].map(|monomials| monomials.map(&mut term).join("+"));
        check("Q(a,b,c)", [Order::grevlex(), Order::lex()][round % 2].clone(), &system.join(","));
    }
}

#[test]
fn constant_results_are_recovered() {
    check("Q(a)", Order::lex(), "x + a*y, x + y");
    check("Q(a)", Order::lex(), "x - a, x - 1");
}

/// One value in an extension stands for all its conjugates here, and the fields take tables of every kind, or none.
#[test]
fn one_parameter_is_interpolated_in_small_characteristic() {
    for p in [2, 3, 5, 17, 101, 1009] {
        check(&format!("GF({p})(a)"), Order::grevlex(), "(a^7+a+1)*x*y + a*y + 1, (a+1)*y^2 + x/(a^5+a^2+1) + a^3");
    }
}

#[test]
fn a_degree_that_grows_too_high_is_an_error() {
    let ring = Ring::new(DynField::from("GF(7)(a)".parse::<AnyField>().unwrap()), ["x", "y"]).unwrap();
    let ring = ring.with_order(Order::lex()).unwrap();
    let (generators, mut context) = (ring.parse_list("x - a^600000, x^4000 - y").unwrap(), Context::default());
    assert_eq!(generators[0].pow(4000).unwrap_err().kind(), ErrorKind::Limit);
    for algorithm in [crate::Method::Auto, crate::Method::Buchberger] {
        context.options.algorithm = algorithm;
        let error = crate::normal_forms(&ring, &generators[..1], &generators[1..], &context).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
    assert_eq!(crate::reduced_basis(&ring, &generators, &context).unwrap_err().kind(), ErrorKind::Limit);
}
