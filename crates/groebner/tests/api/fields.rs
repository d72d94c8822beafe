//! Over each kind of field, and by each route to an order, the basis is what Buchberger's algorithm gives.

use crate::systems::{cyclic, katsura};
use escalier_groebner::{
    Algorithm, Control, Extension, Field, Ideal, Kernel, LargePrimeField, Options, Order, Rationals, Ring,
};

/// Large enough to leave the shortcuts for tiny systems. `c` stands for a constant of the field.
const SYSTEMS: [(usize, &str); 4] = [
    (3, "x0^2 + c*x1*x2 - 3, x1^2 - 2*x0*x2 + x1 + c, x2^2 + 5*x0*x1 - x0 + 1"),
    (4, "x0*x1 + c*x2^2 - x3, x0^2 - x1*x3 + 7*x2 + c"),
    (4, "x0^2 + c*x1*x2 - x3^2, x1^2 - 11*x0*x3 + x2^2, x0*x1 + x2*x3"),
    (3, "(x0 + x1 - c)^2, (x1 - x2)^2 + x0, x2^3 - x0*x1"),
];

fn assert_agree<F: Field>(ring: &Ring<F>, text: &str) {
    let ideal = Ideal::parse(ring, text).unwrap().with_control(Control::new().with_seed(1));
    let reference = ideal.clone().with_options(Options::new().with_algorithm(Algorithm::Buchberger));
    let expected = reference.groebner_basis().unwrap();
    let probe = ring.parse("(x0 + 2*x1 + 1)^3").unwrap();
    for options in Kernel::available()
        .map(|kernel| Options::new().with_kernel(kernel))
        .chain([Options::new().with_certification(true)])
    {
        let fresh = ideal.clone().with_options(options);
        let basis = fresh.groebner_basis().unwrap();
        assert_eq!(basis, expected, "{ideal} over {} in {}", ring.field(), ring.order());
        assert_eq!(basis.normal_form(&probe), expected.normal_form(&probe));
    }
    assert!(Ideal::new(ring, expected.elements().to_vec()).unwrap().is_groebner_basis().unwrap());
    assert_eq!(ideal.is_groebner_basis(), reference.is_groebner_basis());
}

fn ring<F: Field>(field: &F, variables: usize, order: Order) -> Ring<F> {
    Ring::new(field.clone(), (0..variables).map(|i| format!("x{i}"))).unwrap().with_order(order).unwrap()
}

fn assert_all_agree<F: Field>(field: F, constant: &str) {
    for (n, system) in SYSTEMS {
        for order in [Order::grevlex(), Order::lex(), Order::elimination([0])] {
            assert_agree(&ring(&field, n, order), &system.replace('c', constant));
        }
    }
}

fn large(p: &str) -> LargePrimeField {
    LargePrimeField::new(p.parse::<escalier_arith::BigUint>().unwrap()).unwrap()
}

#[test]
fn over_the_rationals() {
    assert_all_agree(Rationals, "(2/3)");
    for system in [cyclic(32003, 5), katsura(32003, 4)] {
        let text: Vec<_> = system.generators().iter().map(ToString::to_string).collect();
        assert_agree(&ring(&Rationals, 5, Order::grevlex()), &text.join(","));
    }
}

#[test]
fn modulo_primes_of_each_size() {
    for p in ["101", "18446744073709551557", "170141183460469231731687303715884105727"] {
        assert_all_agree(large(p), "12345678901234567890123");
    }
}

#[test]
fn over_extensions() {
    assert_all_agree(Extension::new(Rationals, "a", [-5, 0, 1].map(|n| Rationals.integer(n)).to_vec()).unwrap(), "a");
    let two = large("2");
    assert_all_agree(Extension::new(two.clone(), "a", [1, 1, 0, 1].map(|n| two.integer(n)).to_vec()).unwrap(), "a");
}

#[test]
fn over_extensions_with_tables() {
    for (p, modulus) in [("2", &[1, 1, 0, 1, 1, 0, 0, 0, 1][..]), ("3", &[2, 0, 0, 1, 1])] {
        let field = large(p);
        assert_all_agree(Extension::new(field.clone(), "a", modulus.iter().map(|&n| field.integer(n))).unwrap(), "a");
    }
}

/// Buchberger's algorithm is too slow here. A Gröbner basis of the same ideal that is reduced is the answer.
#[test]
fn through_grevlex() {
    for (dropped, order) in [(0, Order::lex()), (0, Order::blocks([2, 3])), (1, Order::blocks([2, 3]))] {
        let text: Vec<_> = katsura(32003, 4).generators()[dropped..].iter().map(ToString::to_string).collect();
        let (easy, hard) = (ring(&Rationals, 5, Order::grevlex()), ring(&Rationals, 5, order));
        let ideal = Ideal::parse(&hard, &text.join(",")).unwrap();
        let basis = ideal.groebner_basis().unwrap().elements();
        assert!(Ideal::new(&hard, basis.to_vec()).unwrap().is_groebner_basis().unwrap());
        assert!(ideal.generators().iter().all(|f| ideal.contains(f).unwrap()));
        let original = Ideal::parse(&easy, &text.join(",")).unwrap();
        assert!(basis.iter().all(|f| original.contains(&easy.adopt(f).unwrap()).unwrap()));
        let certified = ideal.clone().with_options(Options::new().with_certification(true));
        assert_eq!(certified.groebner_basis().unwrap().elements(), basis);
    }
}
