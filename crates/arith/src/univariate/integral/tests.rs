use super::{cyclotomic::cyclotomic, dense, lattice};
use crate::{BigInt, Control, ErrorKind, Extension, Field, Rationals, Univariate};
use fastrand::Rng;
use std::collections::HashSet;

fn polynomial<F: Field>(k: &F, coefficients: &[i64]) -> Univariate<F> {
    Univariate::new(k.clone(), coefficients.iter().map(|&c| k.integer(c)))
}

fn power<F: Field>(f: &Univariate<F>, n: usize) -> Univariate<F> {
    (0..n).fold(f.one(), |product, _| &product * f)
}

fn binomial<F: Field>(k: &F, degree: usize, constant: i64) -> Univariate<F> {
    polynomial(k, &[&[constant][..], &vec![0; degree - 1], &[1]].concat())
}

fn number_field(modulus: &[i64]) -> Extension<Rationals> {
    Extension::new(Rationals, "a", polynomial(&Rationals, modulus).into_coefficients()).unwrap()
}

/// The degrees of the factors, which must multiply back.
fn degrees<F: Field>(f: &Univariate<F>) -> Vec<usize> {
    let factors = f.factors(&Control::new()).unwrap();
    assert_eq!(factors.iter().fold(f.one(), |product, (g, n)| &product * &power(g, *n)), f.monic());
    factors.iter().flat_map(|(g, n)| vec![g.len() - 1; *n]).collect()
}

/// The polynomial whose roots are all sums of ±√n.
fn swinnerton_dyer(radicands: &[i64]) -> Univariate<Rationals> {
    let x = polynomial(&Rationals, &[0, 1]);
    radicands.iter().fold(x.clone(), |f, &n| {
        // f(x + √n) = a + b√n.
        let n = Rationals.integer(n);
        let (a, b) = f.coefficients.iter().rev().fold((x.with([]), x.with([])), |(a, b), c| {
            (&(&(&a * &x) + &b.scale(&n)) + &x.with([c.clone()]), &(&b * &x) + &a)
        });
        &(&a * &a) - &(&b * &b).scale(&n)
    })
}

#[test]
fn products_and_quotients_over_z_are_those_of_the_definition() {
    let rng = &mut Rng::with_seed(1);
    for (length, bits) in [(3, 5), (9, 64), (5, 1500), (40, 130), (230, 20)] {
        let mut number = |_| (BigInt::from(rng.i64(..) | 1) << rng.usize(..bits)) + 2 * i64::from(rng.i32(..));
        let [a, b]: [Vec<_>; 2] = [length, length + 7].map(|length| (0..length).map(&mut number).collect());
        let mut expected = vec![BigInt::ZERO; 2 * length + 6];
        a.iter().enumerate().for_each(|(i, x)| b.iter().enumerate().for_each(|(j, y)| expected[i + j] += x * y));
        assert_eq!(dense::product(&a, &b), expected);
        assert_eq!(dense::exact_quotient(&expected, &a), Some(b));
        expected[0] += 1;
        assert_eq!(dense::exact_quotient(&expected, &a), None);
    }
}

#[test]
fn reduction_keeps_a_planted_short_vector_and_drops_the_rest() {
    let rng = &mut Rng::with_seed(2);
    let mut weights: Vec<_> = (0..5).map(|_| rng.i64(..1 << 30).rem_euclid(1 << 30)).collect();
    weights.push(-weights.iter().sum::<i64>());
    let row = |i: usize| (0..6).map(|j| f64::from(i == j)).chain([weights[i] as f64]).collect();
    let mut rows = (0..6).map(row).collect();
    lattice::reduce(&mut rows, 6f64.sqrt(), &Control::new()).unwrap();
    assert_eq!(rows.concat().iter().map(|x| x.abs()).collect::<Vec<_>>(), [1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0]);
}

#[test]
fn polynomials_that_split_modulo_every_prime() {
    for count in 1..=7 {
        assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17][..count])), [1 << count]);
    }
    assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 6])), [4, 4]);
    assert_eq!(degrees(&(&swinnerton_dyer(&[2, 3, 5, 7, 11]) * &swinnerton_dyer(&[2, 3, 5, 7, 13]))), [32, 32]);
    // The roots are 1/(ζ − 1) for the roots of unity ζ ≠ 1 of order dividing 60.
    let f = &power(&polynomial(&Rationals, &[1, 1]), 60) - &binomial(&Rationals, 60, 0);
    assert_eq!(degrees(&f), [1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
}

#[test]
fn binomials_and_cyclotomic_polynomials() {
    assert_eq!(cyclotomic(105, &Control::new()).unwrap()[7], BigInt::from(-2));
    for n in 1..70 {
        assert_eq!(degrees(&binomial(&Rationals, n, -1)).len(), (1..=n).filter(|d| n % d == 0).count());
        assert_eq!(degrees(&binomial(&Rationals, n, 1)).len(), (1..=n).step_by(2).filter(|d| n % d == 0).count());
        assert_eq!(degrees(&binomial(&Rationals, n, 2)), [n]);
    }
    assert_eq!(degrees(&polynomial(&Rationals, &[1; 45])), [2, 4, 6, 8, 24]);
    assert_eq!(degrees(&binomial(&Rationals, 12, 4)), [6, 6]);
    assert_eq!(degrees(&binomial(&Rationals, 6, -64)), [1, 1, 2, 2]);
    assert_eq!(degrees(&binomial(&Rationals, 5, 0)), [1; 5]);
}

#[test]
fn products_of_eisenstein_polynomials_come_apart() {
    let (rng, control) = (&mut Rng::with_seed(3), &Control::new());
    for round in 0..60 {
        let mut eisenstein = |_| {
            let (length, bits) = (rng.usize(2..10), rng.usize(..1 + 4 * round));
            let mut f: Vec<_> = (0..length).map(|_| BigInt::from(rng.i16(..)) << (2 + rng.usize(..=bits))).collect();
            f[0] += 2;
            f[length - 1] += 1;
            Univariate::new(Rationals, f.iter().map(|c| Rationals.big_integer(c))).monic()
        };
        let parts: Vec<_> = (0..1 + round % 5).map(&mut eisenstein).zip([1, 1, 3, 1, 2]).collect();
        let f = parts.iter().fold(polynomial(&Rationals, &[-7]), |f, (g, n)| &f * &power(g, *n));
        let factors = f.factors(control).unwrap();
        assert!(factors.len() == parts.len() && parts.iter().all(|part| factors.contains(part)));
        assert_eq!(f.is_irreducible(control).unwrap(), parts.len() == 1);
        assert_eq!(f.gcd(&(&parts[0].0 * &eisenstein(0)), control).unwrap(), parts[0].0);
    }
}

#[test]
fn roots_in_characteristic_zero() {
    let control = &Control::new();
    let f = (1..=30).fold(binomial(&Rationals, 2, 1), |f, n| &f * &polynomial(&Rationals, &[-n, 7]));
    let expected = (1..=30).map(|n| crate::Rational::new(n.into(), 7.into())).collect::<HashSet<_>>();
    assert_eq!(f.roots(control).unwrap().into_iter().collect::<HashSet<_>>(), expected);
    assert_eq!(binomial(&number_field(&[1, 0, 1]), 12, -1).roots(control).unwrap().len(), 4);
    assert_eq!(f.with([]).roots(control).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn factors_over_number_fields() {
    assert_eq!(degrees(&binomial(&number_field(&[1, 0, 1]), 4, 1)), [2, 2]);
    assert_eq!(degrees(&binomial(&number_field(&[-2, 0, 0, 1]), 3, -2)), [1, 2]);
    assert_eq!(degrees(&binomial(&number_field(&[1; 7]), 14, -1)), [1; 14]);
    assert_eq!(degrees(&polynomial(&number_field(&[1, 0, -10, 0, 1]), &[576, 0, -960, 0, 352, 0, -40, 0, 1])), [2; 4]);
    let (rng, control) = (&mut Rng::with_seed(4), &Control::new());
    // Neither 5 nor 7 divides the discriminants, so Eisenstein's criterion holds at the primes above them.
    for k in [number_field(&[1, 1, 3]), number_field(&[-3, 0, 0, 2]), number_field(&[-1, 2])] {
        let mut eisenstein = |degree: usize, p: i64| {
            let tail = (0..degree)
                .map(|i| k.add(&k.mul(&k.random(rng), &k.integer(p * p)), &k.integer(p * i64::from(i == 0))));
            Univariate::new(k.clone(), tail.chain([k.one()]))
        };
        let (f, g, h) = (eisenstein(2, 5), eisenstein(3, 7), eisenstein(4, 5));
        assert_eq!(
            (&(&f * &h) * &power(&g, 2)).factors(control).unwrap(),
            [(f.clone(), 1), (g.clone(), 2), (h.clone(), 1)]
        );
        assert_eq!((&f * &g).gcd(&(&h * &g), control).unwrap(), g);
        assert!(h.is_irreducible(control).unwrap());
    }
}
