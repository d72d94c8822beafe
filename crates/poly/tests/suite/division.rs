use crate::{in_many_rings, random, ring};
use escalier_poly::{Monomial, Order};

fn check(f: &str, divisors: &str, quotients: &str, remainder: &str) {
    let ring = ring(32003, "x y").with_order(Order::lex()).unwrap();
    let division = ring.parse(f).unwrap().divide(&ring.parse_list(divisors).unwrap()).unwrap();
    assert_eq!(division.quotients(), ring.parse_list(quotients).unwrap());
    assert_eq!(division.remainder(), &ring.parse(remainder).unwrap());
}

/// Bayer 1982, I.2.4. The thesis prints xy² for the second remainder, but x³y − x(x²y − y³) is xy³.
#[test]
fn the_remainder_depends_on_the_sequence() {
    check("x^3*y", "x^3, x^2*y - y^3", "y, 0", "0");
    check("x^3*y", "x^2*y - y^3, x^3", "x, 0", "x*y^3");
}

#[test]
fn zero_takes_nothing_and_a_unit_takes_all() {
    check("x + y", "", "", "x + y");
    check("2*x + 4*y", "0, y, 2, x", "0, 4, x, 0", "0");
}

/// Bayer 1982, I.2.2: these conditions determine the quotients and the remainder.
#[test]
fn each_term_goes_to_the_first_divisor_that_can_take_it() {
    in_many_rings(|ring, rng| {
        let f = (random(ring, rng, 8) * random(ring, rng, 8)).unwrap();
        let divisors: Vec<_> = (0..rng.usize(0..5)).map(|_| random(ring, rng, 4)).collect();
        let owner = |m: &Monomial| divisors.iter().position(|g| g.leading_monomial().is_some_and(|n| n.divides(m)));
        let division = f.divide(&divisors).unwrap();
        let mut sum = division.remainder().clone();
        assert!(sum.monomials().all(|m| owner(m).is_none()));
        for (i, (q, g)) in division.quotients().iter().zip(&divisors).enumerate() {
            assert!(q.monomials().all(|m| owner(&m.mul(g.leading_monomial().unwrap()).unwrap()) == Some(i)));
            sum = (sum + q * g).unwrap();
        }
        assert_eq!(sum, f);
    });
}
