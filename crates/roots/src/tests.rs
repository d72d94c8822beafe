use super::*;
use escalier_arith::Univariate;
use num_traits::{One, Signed, Zero};

fn polynomial(coefficients: impl IntoIterator<Item = impl Into<BigInt>>) -> Univariate<Rationals> {
    Univariate::new(Rationals, coefficients.into_iter().map(|c| Rational::from(c.into())))
}

/// The roots as points on a line, each checked by exact evaluation.
fn checked_roots(f: &Univariate<Rationals>, digits: u32) -> Vec<RealBox> {
    let f = f.monic();
    let numerator = (&polynomial([0, 1]) * &f.derivative()).remainder(&f).into_coefficients();
    let roots = real_points(f.coefficients(), &[numerator], digits, &Control::default()).unwrap();
    for (lower, upper) in roots.iter().map(|root| &root[0]) {
        let (a, b) = (f.evaluate(lower), f.evaluate(upper));
        assert!(if lower == upper { a.is_zero() } else { a.is_negative() != b.is_negative() });
        assert!((upper - lower) * BigInt::from(10).pow(digits) < Rational::one());
    }
    assert!(roots.windows(2).all(|pair| pair[0][0].1 < pair[1][0].0));
    roots
}

fn sturm_count(f: &Univariate<Rationals>) -> usize {
    let (mut a, mut b, mut count) = (f.clone(), f.derivative(), 0);
    while !b.is_zero() {
        if (a.coefficients().len() - b.coefficients().len()) % 2 == 1 {
            let sign = |g: &Univariate<Rationals>| g.coefficients().last().unwrap().is_negative();
            count += if sign(&a) == sign(&b) { 1 } else { -1 };
        }
        (b, a) = (a.remainder(&b).scale(&-Rational::one()), b);
    }
    usize::try_from(count).unwrap()
}

#[test]
fn counts_agree_with_sturm() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let mut f = polynomial([1]);
        for _ in 0..rng.usize(1..4) {
            let (degree, size) = (rng.usize(1..5), 1 << rng.u32(1..20));
            f = &f * &polynomial((0..=degree).map(|i| if i < degree { rng.i64(-size..=size) } else { rng.i64(1..99) }));
        }
        let f = f.squarefree_part(&Control::default()).unwrap();
        assert_eq!(checked_roots(&f, rng.u32(0..30)).len(), sturm_count(&f));
    }
}

#[test]
fn chebyshev_roots_are_all_real() {
    let (mut a, mut b) = (polynomial([1]), polynomial([0, 1]));
    for _ in 1..69 {
        (b, a) = (&(&polynomial([0, 2]) * &b) - &a, b);
    }
    assert_eq!(checked_roots(&b, 3).len(), 69);
}

#[test]
fn mignotte_roots_are_told_apart() {
    // x¹⁶ − 2(1000x − 1)² has four real roots, two of them within 10⁻²⁶.
    let f = polynomial([-2, 4000, -2_000_000].into_iter().chain([0; 13]).chain([1]));
    assert_eq!(checked_roots(&f, 2).len(), 4);
}

#[test]
fn tall_rational_roots_are_exact() {
    let (p, q) = (BigInt::from(3).pow(400), BigInt::from(7).pow(200));
    let f = &polynomial([-p.clone(), q.clone()]) * &polynomial([0, -2, 0, 1]);
    let exact: Vec<_> = checked_roots(&f, 5).into_iter().flatten().filter(|(a, b)| a == b).map(|(a, _)| a).collect();
    assert_eq!(exact, [Rational::zero(), Rational::new(p, q)]);
}

#[test]
fn rational_roots_are_found_among_many_roots_modulo_primes() {
    // About half of the quadratic factors split modulo each prime.
    let squares = (2..=50).map(|n| polynomial([-n, 0, 1]));
    let f = squares.fold(polynomial([-1, 3]), |f, g| &f * &g);
    let mut integral: Vec<_> = f.coefficients().iter().map(Rational::to_integer).collect();
    let mut roots = rational::remove_roots(&mut integral, &Control::default()).unwrap();
    roots.sort();
    let integers = |range: std::ops::RangeInclusive<i32>| range.map(|n| Rational::from(BigInt::from(n)));
    let third = Rational::new(1.into(), 3.into());
    assert_eq!(roots, Vec::from_iter(integers(-7..=-2).chain([third]).chain(integers(2..=7))));
    assert_eq!(integral.len(), f.coefficients().len() - roots.len());
}

#[test]
fn fixed_point_values_are_within_their_noise() {
    let rng = &mut fastrand::Rng::with_seed(2);
    let natural = |rng: &mut fastrand::Rng, bits: i64| (0..bits).fold(BigInt::zero(), |n, _| 2 * n + rng.u8(..2));
    let two = |exponent: i64| Rational::from(BigInt::from(2)).pow(exponent as i32);
    for _ in 0..200 {
        let (scale, bits, mirrored) = (rng.i64(-9..9), rng.i64(0..140), rng.bool());
        let f: Vec<_> = (0..rng.usize(1..8)).map(|_| natural(rng, 200) - natural(rng, 200)).collect();
        let check = |value: BigInt, y: &BigInt, precision: i64| {
            let exact = polynomial(f.clone()).evaluate(&(two(scale - bits) * y));
            let error = exact * two(precision - fixed::height(&f, scale)) - value;
            assert!(error.abs() < two(fixed::Fixed::noise(f.len())));
        };
        let size = [natural(rng, bits), (BigInt::one() << bits) - 1u8][rng.usize(..2)].clone();
        let (lower, precision) = (if mirrored { -size } else { size }, bits + rng.i64(0..200));
        let at = |precision| fixed::Fixed::new(&f, scale, lower.is_negative(), precision);
        for y in [lower.clone(), &lower + 1] {
            check(at(precision).value(&y, bits), &y, precision);
            check(at(bits).value_from(&fixed::Powers::new(&lower, bits, f.len())), &y, bits);
        }
    }
}

#[test]
fn halves_have_the_signs_of_exact_sums() {
    let rng = &mut fastrand::Rng::with_seed(3);
    for count in [1, 2, 31, 32, 62, 70] {
        let mut row: Vec<_> = (0..count).map(|_| BigInt::from(rng.i128(..)) << rng.usize(240..250)).collect();
        let halves = bernstein::Bernstein::new(&row, 0).halves(&Control::default()).unwrap();
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        while let Some(last) = row.last() {
            lower.push(row[0].is_negative());
            upper.insert(0, last.is_negative());
            row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
        }
        assert_eq!(halves.map(|half| half.signs()), [Some(lower), Some(upper)]);
    }
    assert_eq!(bernstein::Bernstein::new(&[(-2).into(), 9.into()], 2).signs(), None);
}
