use super::{Modulus, Univariate};
use crate::{
    BigInt, BigUint, Control, DynField, ErrorKind, Extension, Field, Kernel, LargePrimeField, PrimeField, Rationals,
};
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
    assert_eq!(polynomial(&prime(5), &[]).roots(&Control::new()).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn irreducibles_are_as_many_as_gauss_counted() {
    for (p, degree, count) in [(2u32, 8, 30), (3, 6, 116), (7, 3, 112)] {
        let k = prime(p);
        let monic = |n: u32| Univariate::new(k, (0..degree).map(|i| k.integer((n / p.pow(i)).into())).chain([k.one()]));
        assert_eq!((0..p.pow(degree)).filter(|&n| is_irreducible(&monic(n))).count(), count);
    }
}

#[test]
fn irreducibility_over_q_where_every_prime_splits() {
    assert!(is_irreducible(&polynomial(&Rationals, &[1, 0, 0, 0, 1])));
    assert!(!is_irreducible(&polynomial(&Rationals, &[4, 0, 0, 0, 1])));
    assert!(!is_irreducible(&polynomial(&Rationals, &[6, 0, -5, 0, 1])));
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

/// Fields with each kind of transform: the primes are 2⁶⁴ − 2³² + 1, 2⁸⁹ − 1, 2²⁵⁵ − 19, 2⁵¹² − 569 and 2⁵²¹ − 1.
fn finite_fields() -> Vec<DynField> {
    let large = |bits: u32, less: u64| LargePrimeField::new((BigUint::from(1u8) << bits) - less).unwrap();
    let primes = [(32, 5), (64, (1 << 32) - 1), (89, 1), (255, 19), (512, 569), (521, 1)];
    let mut fields: Vec<_> = [2, 3, 32003, 2147483647].iter().map(|&p| DynField::of(&prime(p))).collect();
    fields.extend(primes.map(|(bits, less)| DynField::of(&large(bits, less))));
    let base = large(89, 1);
    fields.push(DynField::of(&Extension::new(base.clone(), "i", polynomial(&base, &[1, 0, 1]).coefficients).unwrap()));
    fields.push(DynField::of(&extension(2, &[1, 1, 0, 1])));
    fields
}

fn check_long_division<F: Field>(k: &F, degrees: &[(usize, usize)]) {
    let rng = &mut Rng::with_seed(4);
    for &(m, n) in degrees {
        let [f, g, r] = [m, n, n - 1].map(|degree| random_monic(k, degree, rng));
        let g = if k.is_zero(&k.integer(5)) { g } else { g.scale(&k.integer(5)) };
        let product = f.schoolbook_product(&g);
        assert_eq!(&f * &g, product, "{k}");
        assert_eq!(Modulus::new(&g).reduce(&(&product + &r)), r, "{k}");
        assert_eq!((&product + &r).div_rem(&g), (f, r), "{k}");
    }
}

#[test]
fn long_products_and_quotients_are_the_schoolbooks() {
    finite_fields().iter().for_each(|k| check_long_division(k, &[(63, 64), (300, 33), (150, 160)]));
    for kernel in Kernel::available() {
        check_long_division(&prime(2147483647).with_kernel(kernel), &[(2048, 2048), (5000, 256), (129, 1025)]);
    }
    check_long_division(&LargePrimeField::from(prime(7)), &[(100, 100)]);
    check_long_division(&LargePrimeField::new((BigUint::from(1u8) << 2203) - 1u8).unwrap(), &[(40, 33)]);
}

#[test]
fn the_largest_coefficients_do_not_overflow_a_transform() {
    for k in finite_fields().iter().filter(|k| k.degree() == 1) {
        // The square of c·(1 + x + … + xⁿ⁻¹) has the coefficients c², 2c², …, nc², …, c².
        for c in [k.integer(-1), k.big_integer(&(k.characteristic() >> 1u8).into())] {
            let (f, n) = (Univariate::new(k.clone(), vec![c.clone(); 1024]), 1024);
            let square = (1..2 * n).map(|i| k.mul(&k.mul(&c, &c), &k.integer(i.min(2 * n - i))));
            assert_eq!(&f * &f, f.with(square));
        }
    }
}

#[test]
fn long_products_in_characteristic_zero_are_the_schoolbooks() {
    let rng = &mut Rng::with_seed(5);
    for (bits, denominators) in [(1, 1), (31, 1), (64, 9), (700, 1)] {
        let mut number = || {
            let numerator = (BigInt::from(rng.i64(-1..2)) << bits) - rng.i64(-1..2) * rng.i64(0..1 << bits.min(62));
            crate::Rational::new(numerator, rng.u8(1..=denominators).into())
        };
        let [f, g] = [90, 70].map(|length| Univariate::new(Rationals, (0..length).map(|_| number())));
        assert_eq!(&f * &g, f.schoolbook_product(&g));
    }
    let k = Extension::new(Rationals, "a", polynomial(&Rationals, &[-2, 0, 0, 3]).coefficients).unwrap();
    let [f, g] = [40, 50].map(|degree| random_monic(&k, degree, rng));
    assert_eq!(&f * &g, f.schoolbook_product(&g));
}

#[test]
fn half_gcd_undoes_a_chosen_sequence_of_quotients() {
    let (rng, control) = (&mut Rng::with_seed(6), &Control::new());
    for k in &finite_fields() {
        let length = if k.degree() == 1 && k.characteristic().bits() <= 64 { 1000 } else { 300 };
        for longest in [1, 4, 150] {
            let gcd = random_monic(k, rng.usize(..40), rng);
            let (mut f, mut g) = (gcd.clone(), gcd.with([]));
            while f.len() < length {
                (f, g) = (&(&random_monic(k, rng.usize(1..=longest), rng) * &f) + &g, f);
            }
            assert_eq!(f.gcd(&g, control).unwrap(), gcd, "{k}");
            let (found, s, t) = f.extended_gcd(&g);
            assert_eq!((&found, &(&(&s * &f) + &(&t * &g))), (&gcd, &gcd), "{k}");
            assert!(s.len() <= g.len() - gcd.len());
        }
    }
}

#[test]
fn powers_compositions_and_values_are_the_schoolbooks() {
    let (rng, control) = (&mut Rng::with_seed(7), &Control::new());
    for k in &finite_fields() {
        let [f, outer, inner] = [80, 20, 90].map(|degree| random_monic(k, degree, rng));
        let times = |a: &Univariate<_>, b: &Univariate<_>| a.schoolbook_product(b).schoolbook_div_rem(&f).1;
        let horner = outer.coefficients.iter().rev().fold(f.with([]), |v, c| &times(&v, &inner) + &f.with([c.clone()]));
        let modulus = Modulus::new(&f);
        assert_eq!(modulus.compose(&outer, &inner, control).unwrap(), horner);
        let exponent = BigUint::from(rng.u64(..));
        let plain = (0..64).rev().fold(f.one(), |power, bit| {
            let square = modulus.mul(&power, &power);
            if exponent.bit(bit) { modulus.mul(&square, &inner) } else { square }
        });
        assert_eq!(modulus.pow(&inner, &exponent, control).unwrap(), plain);
        let points: Vec<_> = (0..200).map(|_| k.random(rng)).collect();
        assert_eq!(f.values(&points, control).unwrap(), points.iter().map(|x| f.evaluate(x)).collect::<Vec<_>>());
    }
}

#[test]
fn roots_of_unity_have_the_degrees_of_their_cyclotomic_cosets() {
    for (p, n) in [(2, 1023), (2, 521), (3, 1000), (32003, 601), (32003, 840), (2147483647, 455), (7681, 512)] {
        let k = prime(p);
        let f = Univariate::new(k, (0..=n).map(|i| k.integer(i64::from(i == n) - i64::from(i == 0))));
        let coset = |i: u64| (1..).scan(i, |j, _| Some(std::mem::replace(j, *j * u64::from(p) % n))).skip(1);
        let coset = |i: u64| coset(i).take_while(move |&j| j != i);
        let mut degrees: Vec<_> = (0..n).filter(|&i| coset(i).all(|j| j > i)).map(|i| coset(i).count() + 1).collect();
        degrees.sort_unstable();
        let factors = f.factors(&Control::new()).unwrap();
        assert_eq!(factors.iter().map(|(g, _)| g.len() - 1).collect::<Vec<_>>(), degrees);
        assert_eq!(factors.iter().fold(f.one(), |product, (g, _)| &product * g), f);
        assert_eq!(f.roots(&Control::new()).unwrap().len(), degrees.iter().filter(|&&d| d == 1).count());
    }
}
