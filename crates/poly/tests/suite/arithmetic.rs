use crate::{in_many_rings, random, ring};
use escalier_poly::{Control, ErrorKind, Field, Monomial};

#[test]
fn a_product_is_the_sum_of_all_products_of_terms() {
    in_many_rings(|ring, rng| {
        let (f, g) = (random(ring, rng, 20), random(ring, rng, 20));
        let terms = f.terms().flat_map(|(a, m)| g.terms().map(|(b, n)| (ring.field().mul(a, b), m.mul(n).unwrap())));
        assert_eq!(&f * &g, ring.polynomial(terms));
    });
}

#[test]
fn sums_act_on_each_coefficient() {
    in_many_rings(|ring, rng| {
        let (f, g, field) = (random(ring, rng, 20), random(ring, rng, 20), ring.field());
        let (sum, difference) = ((&f + &g).unwrap(), (&f - &g).unwrap());
        for m in f.monomials().chain(g.monomials()).chain(sum.monomials()) {
            assert_eq!(sum.coefficient(m), field.add(&f.coefficient(m), &g.coefficient(m)));
            assert_eq!(difference.coefficient(m), field.sub(&f.coefficient(m), &g.coefficient(m)));
        }
        assert!(f.terms().all(|(c, m)| f.coefficient(m) == *c));
        assert_eq!(sum * difference, &f * &f - (&g * &g).unwrap());
        assert_eq!(&f + -&f, Ok(ring.zero()));
        assert_eq!(f.scale(&field.zero()), ring.zero());
        assert!(f.monic().leading_coefficient().is_none_or(|c| field.is_one(c)));
    });
}

#[test]
fn a_power_is_a_repeated_product() {
    in_many_rings(|ring, rng| {
        let (f, n) = (random(ring, rng, 5), rng.u32(0..14));
        assert_eq!(f.pow(n), (0..n).try_fold(ring.one(), |power, _| power * &f));
    });
}

#[test]
fn the_freshmans_dream_holds_at_any_height() {
    let (ring, q) = (ring(7, "x y"), 7u32.pow(11));
    let (x, y) = (ring.variable(0).unwrap(), ring.variable(1).unwrap());
    assert_eq!((&x + &y).unwrap().pow(q), x.pow(q).unwrap() + y.pow(q));
}

#[test]
fn overflow_is_an_error() {
    let ring = ring(32003, "x y");
    let (x, f) = (ring.variable(0).unwrap(), ring.parse("x^2 + y + 1").unwrap());
    let top = (x.pow(Monomial::MAX_EXPONENT) + ring.one()).unwrap();
    for result in [&top * &x, &top * &f, f.pow(1 << 30), top.homogenize(1).unwrap().pow(2)] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Overflow);
    }
}

#[test]
fn the_control_of_the_ring_stops_long_work() {
    let control = Control::new();
    let ring = ring(32003, "x").with_control(control.clone());
    let (f, g) = (ring.parse("x^2000000000").unwrap(), ring.parse("x - 1").unwrap());
    control.cancel();
    assert_eq!(g.pow(2_000_000_000).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(f.substitute(&ring, std::slice::from_ref(&g)).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(f.divide(&[g]).unwrap_err().kind(), ErrorKind::Cancelled);
}
