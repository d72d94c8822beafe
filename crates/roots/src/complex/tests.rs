use super::*;
use crate::{Field, Rationals};
use escalier_arith::Univariate;
use num_traits::One;

type Point = [Rational; 2];

/// Checks that the boxes for the polynomial with these roots and their conjugates each hold one of them.
fn finds(upper: &[Point], digits: u32) {
    let polynomial = |c: Vec<Rational>| Univariate::new(Rationals, c);
    let factor = |[a, b]: &Point| match b.is_zero() {
        true => polynomial(vec![-a, Rational::one()]),
        false => polynomial(vec![a * a + b * b, -a - a, Rational::one()]),
    };
    let f = upper.iter().fold(polynomial(vec![Rational::one()]), |f, z| &f * &factor(z));
    let x = (&polynomial(vec![Rational::zero(), Rational::one()]) * &f.derivative()).remainder(&f);
    let ones = f.derivative().into_coefficients();
    let boxes = complex_points(f.coefficients(), &[x.into_coefficients()], &ones, digits, &Control::new()).unwrap();
    assert_eq!(Some(boxes.len()), f.degree());
    for z in upper.iter().flat_map(|[a, b]| [[a.clone(), b.clone()], [a.clone(), -b]]) {
        let holds = |sides: &ComplexBox| sides[0].iter().zip(&z).all(|((low, high), x)| low <= x && x <= high);
        let found: Vec<_> = boxes.iter().filter(|(sides, _)| holds(sides)).collect();
        assert!(matches!(found[..], [(sides, 1)] if (sides[0][0].0 == sides[0][0].1) == z[1].is_zero()), "{z:?}");
    }
}

fn point(re: i64, im: i64, exponent: i32) -> Point {
    [re, im].map(|n| Rationals.integer(n) * Rationals.integer(3).pow(exponent))
}

#[test]
fn random_roots_are_enclosed() {
    let mut random = fastrand::Rng::with_seed(1);
    for count in 1..12 {
        let mut roots: Vec<_> =
            (0..count).map(|_| point(random.i64(-9..9), random.i64(0..4), random.i32(-2..2))).collect();
        roots.sort();
        roots.dedup();
        finds(&roots, random.u32(0..60));
    }
}

#[test]
fn clusters_and_extreme_sizes_are_resolved() {
    finds(&[point(0, 0, 0)], 5);
    finds(&Vec::from_iter((0..25).map(|k| point(k, 0, 0))), 5);
    finds(&[point(1, 2, 900), point(1, 1, -900), point(0, 0, 0), point(5, 0, 0)], 3);
    let near = |z: Point| [&z[0] + Rational::one(), z[1].clone()];
    finds(&[near(point(0, 1, -200)), near(point(1, 0, -200)), near(point(0, 0, 0)), point(0, 1, 0)], 3);
}

#[test]
fn values_keep_their_error_bound() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let mut number = |bits: u32| (BigInt::from(random.i64(..)) << random.u32(..bits)) * random.i8(-1..=2);
        let f: Vec<_> = (0..12).map(|_| number(300)).collect();
        let z = Dyadic { re: number(90), im: number(90), exponent: random.i64(-250..0) };
        let exact = f.iter().rev().fold(Dyadic::default(), |s, c| {
            let (re, im) = (&s.re * &z.re - &s.im * &z.im, &s.re * &z.im + &s.im * &z.re);
            Dyadic { re, im, exponent: s.exponent + z.exponent }.minus(&Dyadic { re: -c, ..Dyadic::default() })
        });
        let error = random.i64(-400..400);
        assert!(Prepared::new(&f).value(&z, error).minus(&exact).size() <= error);
    }
}
