use crate::ring;
use escalier_poly::{ErrorKind, Field, Monomial, MonomialTable, Order, Polynomial, PrimeField, Ring};

#[test]
fn names_are_checked() {
    let new = |names: &[&str]| Ring::new(PrimeField::new(2).unwrap(), names);
    assert!(new(&["x", "α", "変数", "x_1", "x[1]", "x[1,2]", "_t"]).is_ok());
    assert!(new(&[]).unwrap().one().is_constant());
    for name in ["", "1x", "x y", "x+y", "x²", "x[", "x[]", "x[a]", "[1]"] {
        assert_eq!(new(&[name]).unwrap_err().kind(), ErrorKind::Invalid, "{name}");
    }
    assert!(new(&["x", "y", "x"]).unwrap_err().message().contains("twice"));
}

#[test]
fn only_equal_rings_mix() {
    let home = ring(7, "x y");
    assert_eq!(home.one() * ring(7, "x y").one(), Ok(home.one()));
    let lex = home.with_order(Order::lex()).unwrap();
    for (other, cause) in [(ring(5, "x y"), "fields"), (ring(7, "y x"), "variables"), (lex, "orders")] {
        let divided = home.one().divide(&[other.one()]).map(|division| division.remainder().clone());
        for result in [home.one() + other.zero(), home.zero() * other.one(), divided] {
            let error = result.unwrap_err();
            assert!(error.kind() == ErrorKind::MixedRings && error.message().contains(cause), "{error}");
        }
        assert_ne!(home.zero(), other.zero());
    }
}

#[test]
fn foreign_monomials_are_refused() {
    let ring = ring(7, "x y");
    for monomial in [Monomial::variable(2), Monomial::variable(usize::MAX), Monomial::one().at(1)] {
        assert!(ring.one().mul_term(&ring.field().one(), &monomial).is_err());
        assert!(ring.polynomial([(ring.field().one(), monomial)]).is_err());
    }
    assert!(ring.variable(2).is_err());
}

#[test]
fn adoption_goes_by_name() {
    let (f, target) = (ring(7, "x y z").parse("x^2 + 3*z^2 + x").unwrap(), ring(7, "z t x"));
    assert_eq!(target.adopt(&f), target.parse("3*z^2 + x^2 + x"));
    assert!(ring(7, "x y").adopt(&f).unwrap_err().message().contains("`z`"));
    assert_eq!(ring(5, "x y z").adopt(&f).unwrap_err().kind(), ErrorKind::MixedRings);
}

#[test]
fn a_shared_support_acts_like_an_own_one() {
    let (seven, five) = (ring(7, "x"), ring(5, "x"));
    let table = MonomialTable::new((0..5).map(|e| Monomial::new([e]).unwrap()).collect());
    let f =
        Polynomial::from_table(&seven, table, [4, 3, 1, 0].into(), [1, 2, 3].map(|n| seven.field().integer(n)).into());
    assert_eq!(f, seven.parse("x^3 + 2*x + 3").unwrap());
    let g = f.with_coefficients(&five, [1, 5, 2].map(|n| five.field().integer(n)).into());
    assert_eq!(g, five.parse("x^3 + 2").unwrap());
}

/// Anything quadratic in the number of variables would take minutes here.
#[test]
fn very_many_variables() {
    let n = 100_000;
    let ring = Ring::new(PrimeField::new(7).unwrap(), (0..n).map(|i| format!("x{i}"))).unwrap();
    let variables: Vec<_> = (0..n).map(|i| ring.variable(i).unwrap()).collect();
    let sum = ring.sum(&variables).unwrap();
    let product = ring.polynomial([(ring.field().one(), Monomial::new(vec![1; n]).unwrap())]).unwrap();
    let f = (&sum + &product).unwrap();
    assert_eq!(f.substitute(&ring, &variables).as_ref(), Ok(&f));
    assert_eq!(ring.with_order(Order::lex()).unwrap().adopt(&f).unwrap().len(), n + 1);
    assert_eq!((&sum * (&variables[0] - ring.one())).unwrap().len(), 2 * n);
    assert!(sum.divide(&variables).unwrap().quotients().iter().all(|q| *q == ring.one()));
}
