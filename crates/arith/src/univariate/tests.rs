use super::Univariate;
use crate::{Control, ErrorKind, Extension, Field, LargePrimeField, PrimeField, Rationals};
use fastrand::Rng;
use std::collections::HashSet;

fn polynomial<F: Field>(k: &F, coefficients: &[i64]) -> Univariate<F> {
    Univariate::new(k.clone(), coefficients.iter().map(|&c| k.integer(c)))
}

fn random_monic<F: Field>(k: &F, degree: usize, rng: &mut Rng) -> Univariate<F> {
    Univariate::new(k.clone(), (0..degree).map(|_| k.random(rng)).chain([k.one()]))
}

fn power<F: Field>(f: &Univariate<F>, n: usize) -> Univariate<F> {
    (0..n).fold(f.one(), |product, _| &product * f)
}

fn prime(p: u32) -> PrimeField {
    PrimeField::new(p).unwrap()
}

fn extension(p: u32, modulus: &[i64]) -> Extension<PrimeField> {
    Extension::new(prime(p), "a", polynomial(&prime(p), modulus).into_coefficients()).unwrap()
}

fn is_irreducible<F: Field>(f: &Univariate<F>) -> bool {
    f.is_irreducible(&Control::new()).unwrap()
}

fn check_ring<F: Field>(k: &F) {
    let (rng, control) = (&mut Rng::with_seed(1), &Control::new());
    for _ in 0..30 {
        let [f, g, h] = [20, 12, 4].map(|limit| random_monic(k, rng.usize(..limit), rng).scale(&k.random(rng)));
        let (product, point) = (&f * &g, k.random(rng));
        assert_eq!(product.evaluate(&point), k.mul(&f.evaluate(&point), &g.evaluate(&point)));
        assert_eq!(product.derivative(), &(&f.derivative() * &g) + &(&f * &g.derivative()));
        let (quotient, remainder) = f.div_rem(&g);
        assert_eq!(&(&quotient * &g) + &remainder, f);
        assert!(g.is_zero() || remainder.degree() < g.degree());
        assert_eq!(f.pow_mod(&5u8.into(), &h, control).unwrap(), power(&f, 5).remainder(&h));
        let (f, g) = (&f * &h, &g * &h);
        let (gcd, s, t) = f.extended_gcd(&g);
        assert_eq!((&(&(&s * &f) + &(&t * &g)), &f.gcd(&g, control).unwrap()), (&gcd, &gcd));
        assert!(f.remainder(&gcd).is_zero() && g.remainder(&gcd).is_zero());
    }
}

#[test]
fn polynomials_form_a_euclidean_ring() {
    check_ring(&prime(2));
    check_ring(&prime(2147483647));
    check_ring(&extension(3, &[1, 0, 1]));
    check_ring(&Rationals);
}

fn check_factors<F: Field>(k: &F) {
    let (rng, control) = (&mut Rng::with_seed(2), &Control::new());
    for _ in 0..15 {
        let parts = (0..4).map(|_| power(&random_monic(k, rng.usize(..5), rng), rng.usize(1..5)));
        let f = parts.reduce(|f, g| &f * &g).unwrap();
        let factors = f.factors(control).unwrap();
        assert_eq!(factors.iter().fold(f.one(), |product, (g, n)| &product * &power(g, *n)), f);
        assert!(factors.iter().all(|(g, _)| is_irreducible(g)));
        let radical = factors.iter().fold(f.one(), |product, (g, _)| &product * g);
        assert_eq!(f.squarefree_part(control).unwrap(), radical);
        assert!(radical.gcd(&radical.derivative(), control).unwrap().is_constant());
        let roots: HashSet<_> = f.roots(control).unwrap().into_iter().collect();
        assert_eq!(roots.len(), factors.iter().filter(|(g, _)| g.degree() == Some(1)).count());
        assert!(roots.iter().all(|root| k.is_zero(&f.evaluate(root))));
    }
}

#[test]
fn factors_multiply_back() {
    [2, 3, 32003].iter().for_each(|&p| check_factors(&prime(p)));
    check_factors(&extension(2, &[1, 1, 0, 1]));
    check_factors(&extension(3, &[1, 0, 1]));
    check_factors(&LargePrimeField::new((1u128 << 89) - 1).unwrap());
    assert_eq!(polynomial(&Rationals, &[0, 1]).roots(&Control::new()).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn irreducibles_are_as_many_as_gauss_counted() {
    for (p, degree, count) in [(2u32, 8, 30), (3, 6, 116), (7, 3, 112)] {
        let k = prime(p);
        let monic = |n: u32| Univariate::new(k, (0..degree).map(|i| k.integer((n / p.pow(i)).into())).chain([k.one()]));
        assert_eq!((0..p.pow(degree)).filter(|&n| is_irreducible(&monic(n))).count(), count);
    }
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
fn irreducibility_over_q_where_every_prime_splits() {
    assert!(is_irreducible(&polynomial(&Rationals, &[1, 0, 0, 0, 1])));
    assert!(!is_irreducible(&polynomial(&Rationals, &[4, 0, 0, 0, 1])));
    assert!(!is_irreducible(&polynomial(&Rationals, &[6, 0, -5, 0, 1])));
    for count in 1..=6 {
        assert!(is_irreducible(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13][..count])));
    }
    assert!(!is_irreducible(&swinnerton_dyer(&[2, 3, 6])));
    assert!(!is_irreducible(&(&swinnerton_dyer(&[2, 3, 5, 7, 11]) * &swinnerton_dyer(&[2, 3, 5, 7, 13]))));
    let too_hard = swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17]).is_irreducible(&Control::new());
    assert_eq!(too_hard.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn eisenstein_polynomials_are_irreducible_and_their_products_are_not() {
    let rng = &mut Rng::with_seed(3);
    let mut eisenstein = || {
        let middle: Vec<_> = (0..rng.usize(..7)).map(|_| 2 * i64::from(rng.i32(..))).collect();
        let ends = [4 * rng.i64(-99..99) + 2, 2 * rng.i64(-9999..9999) + 1];
        polynomial(&Rationals, &[&ends[..1], &middle, &ends[1..]].concat()).monic()
    };
    for _ in 0..40 {
        let (f, g) = (eisenstein(), eisenstein());
        assert!(is_irreducible(&f) && !is_irreducible(&(&f * &g)) && !is_irreducible(&(&f * &f)));
        assert_eq!((&power(&f, 3) * &g).squarefree_part(&Control::new()).unwrap(), &f * &g);
    }
}
