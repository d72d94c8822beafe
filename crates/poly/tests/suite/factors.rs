//! Gcds and factors in rings with every kind of order. The algorithms have their tests in `escalier-factor`.

use crate::{in_many_rings, random, ring};
use escalier_poly::{ErrorKind, Extension, Field, Rationals, Result, Ring};

#[test]
fn a_factorization_reads_back_as_the_polynomial() {
    in_many_rings(|ring, rng| {
        let f = (random(ring, rng, 3) * random(ring, rng, 3)).unwrap();
        for factorization in [f.factor().unwrap(), f.squarefree_factorization().unwrap()] {
            assert_eq!(ring.parse(&factorization.to_string()).unwrap(), f);
            assert!(factorization.factors().iter().all(|(g, _)| *g == g.monic() && !g.is_constant()));
        }
    });
}

#[test]
fn gcd_times_lcm_is_the_product() {
    in_many_rings(|ring, rng| {
        let [common, f, g] = [(); 3].map(|()| random(ring, rng, 3));
        let (f, g) = ((f * &common).unwrap(), (g * &common).unwrap());
        let gcd = f.gcd(&g).unwrap();
        assert!(common.is_zero() || gcd.divide_exact(&common).unwrap().is_some());
        assert_eq!((gcd * f.lcm(&g).unwrap()).unwrap(), (f * g).unwrap().monic());
    });
}

#[test]
fn factors_over_q_are_integral_and_lead_with_a_positive_term() -> Result<()> {
    let ring = Ring::new(Rationals, ["w", "x", "y"])?;
    let f = ring.parse("(x/2 - y^2/3)*(x + 1)^2*y")?;
    assert_eq!(f.factor()?.to_string(), "-1/6*y*(x + 1)^2*(2*y^2 - 3*x)");
    assert_eq!(f.squarefree_factorization()?.to_string(), "-1/6*(2*y^3 - 3*x*y)*(x + 1)^2");
    assert_eq!([f.content(0)?, f.content(1)?, f.content(2)?], [f.monic(), ring.parse("y")?, ring.parse("(x + 1)^2")?]);
    assert_eq!([ring.zero().factor()?.to_string(), ring.integer(-2).factor()?.to_string()], ["0", "-2"]);
    Ok(())
}

#[test]
fn a_sum_of_squares_splits_over_the_gaussian_numbers() -> Result<()> {
    let ring = Ring::new(Extension::new(Rationals, "i", [1, 0, 1].map(|n| Rationals.integer(n)))?, ["x", "y"])?;
    let f = ring.parse("(i + 1)*(x^2 + (y + 1)^2)")?;
    let factorization = f.factor()?;
    assert_eq!((factorization.factors().len(), ring.parse(&factorization.to_string())?), (2, f));
    Ok(())
}

#[test]
fn bad_operands_are_errors() {
    assert_eq!(ring(7, "x").one().gcd(&ring(5, "x").one()).unwrap_err().kind(), ErrorKind::MixedRings);
    assert!(ring(7, "x").one().content(1).is_err());
}

#[test]
fn a_dense_product_is_the_repeated_product() -> Result<()> {
    let ring = Ring::new(Rationals, ["w", "x", "y"])?;
    let line = ring.parse("x/2 - 3*y + 1")?;
    let power = line.pow(16)?;
    assert_eq!((&power * &power)?, (0..16).try_fold(power.clone(), |product, _| product * &line)?);
    Ok(())
}
