//! One suite of axioms for every field, and the values that tie each field to the integers.

use super::*;
use crate::ErrorKind::{Invalid, Limit, NotAField};
use fastrand::Rng;
use num_traits::Zero;

fn long_integer(rng: &mut Rng) -> BigInt {
    (0..rng.usize(..6)).fold(BigInt::from(rng.i8(..)), |n, _| n * rng.u64(..) + rng.i8(..))
}

/// An element of any length, with coordinates of any size.
fn sample<F: Field>(field: &F, rng: &mut Rng) -> F::Element {
    let base = field.prime_field();
    let coordinates = (0..=rng.usize(..field.degree())).map(|_| match rng.u8(..4) {
        0 => base.integer(rng.i64(-2..=2)),
        1 => base.random(rng),
        2 => base.div(&base.integer(rng.i64(-30..30)), &base.integer(rng.i64(1..30))).unwrap_or(base.one()),
        _ => base.div(&base.big_integer(&long_integer(rng)), &base.random(rng)).unwrap_or(base.zero()),
    });
    field.combine(coordinates.collect())
}

fn check_axioms<F: Field>(k: &F, [a, b, c]: &[F::Element; 3]) {
    assert_eq!(k.add(a, b), k.add(b, a));
    assert_eq!(k.mul(a, b), k.mul(b, a));
    assert_eq!(k.add(&k.add(a, b), c), k.add(a, &k.add(b, c)));
    assert_eq!(k.mul(&k.mul(a, b), c), k.mul(a, &k.mul(b, c)));
    assert_eq!(k.mul(a, &k.add(b, c)), k.add(&k.mul(a, b), &k.mul(a, c)));
    assert_eq!((&k.add(a, &k.zero()), &k.mul(a, &k.one())), (a, a));
    assert_eq!(k.add(a, &k.neg(a)), k.zero());
    assert_eq!(k.add(&k.sub(a, b), b), *a);
    assert_eq!(k.inv(a).map(|inverse| k.mul(a, &inverse)), (!k.is_zero(a)).then(|| k.one()));
    assert_eq!((k.is_zero(a), k.is_one(a)), (*a == k.zero(), *a == k.one()));
    assert_eq!((k.pow(a, 0), k.pow(a, 3)), (k.one(), k.mul(a, &k.mul(a, a))));
    assert_eq!(k.combine(k.coordinates(a).to_vec()), *a);
    assert_eq!(k.display(a) == k.display(b), a == b);
}

/// Integers map to their balanced remainders, and the map respects products.
fn check_integers<F: Field>(k: &F, m: &BigInt, n: &BigInt) {
    let p = BigInt::from(k.characteristic());
    let product = k.mul(&k.big_integer(m), &k.big_integer(n));
    let value = k.to_rational(&product).unwrap().to_integer();
    assert_eq!(k.display(&product), value.to_string());
    if p.is_zero() {
        assert_eq!(value, m * n);
    } else {
        assert!(((m * n - &value) % &p).is_zero() && -&p < &value * 2 && &value * 2 <= p);
        assert_eq!(k.height(&product), 0);
    }
}

fn check_sums<F: Field>(k: &F, a: &[F::Element], b: &[F::Element], factor: &F::Element) {
    let plain = a.iter().zip(b).fold(k.zero(), |sum, (a, b)| k.add(&sum, &k.mul(a, b)));
    let mut sum = F::Sum::default();
    a.iter().zip(b).for_each(|(a, b)| k.accumulate(&mut sum, a, b));
    assert_eq!((&k.total(sum), &k.dot(a, b)), (&plain, &plain));
    let mut target = a.to_vec();
    k.add_multiple(&mut target, factor, b);
    assert!(target.iter().cloned().eq(a.iter().zip(b).map(|(a, b)| k.add(a, &k.mul(factor, b)))));
    k.add_multiples(&mut target, &[(k.neg(factor), b), (k.integer(-1), a)]);
    assert!(target.iter().all(|t| k.is_zero(t)));
}

/// Checks a field, the same field as a `DynField`, and that the two compute alike.
fn suite<F: Field>(k: &F) {
    let (erased, rng) = (DynField::of(k), &mut Rng::with_seed(3));
    check_field(k);
    check_field(&erased);
    assert_eq!(erased.to_string(), k.to_string());
    for _ in 0..20 {
        let [a, b] = std::array::from_fn(|_| sample(k, rng));
        let product = erased.mul(&k.erase(a.clone()), &k.erase(b.clone()));
        assert_eq!(erased.display(&product), k.display(&k.mul(&a, &b)));
        assert_eq!(k.restore(product), k.mul(&a, &b));
    }
}

#[test]
fn a_run_time_field_takes_elements_of_others_for_numbers() {
    let [q, seven] = [DynField::of(&Rationals), DynField::of(&PrimeField::new(7).unwrap())];
    let gaussian = DynField::of(&extension(Rationals, &[1, 0, 1]).unwrap());
    let half = q.inv(&q.integer(2)).unwrap();
    assert_eq!(seven.normalize(half.clone()), Ok(seven.integer(4)));
    assert_eq!(gaussian.normalize(half).ok(), gaussian.inv(&gaussian.integer(2)));
    assert!(seven.normalize(q.inv(&q.integer(7)).unwrap()).is_err());
    assert!(extension(gaussian, &[2, 0, 1]).is_err());
}

fn check_field<F: Field>(k: &F) {
    let rng = &mut Rng::with_seed(1);
    for length in 0..60 {
        let elements = std::array::from_fn(|_| sample(k, rng));
        check_axioms(k, &elements);
        check_integers(k, &long_integer(rng), &long_integer(rng));
        let [a, b] = std::array::from_fn(|_| (0..length % 20).map(|_| sample(k, rng)).collect::<Vec<_>>());
        check_sums(k, &a, &b, &elements[0]);
        if let Ok(p @ 2..) = u64::try_from(k.characteristic()) {
            assert_eq!((0..k.degree()).fold(elements[0].clone(), |a, _| k.pow(&a, p)), elements[0], "Fermat");
        }
    }
    if let Some(modulus) = k.modulus() {
        assert!(k.is_zero(&k.combine(modulus.to_vec())));
        assert_eq!(k.to_rational(&k.generator().unwrap().1).is_some(), k.degree() == 1);
    }
}

fn large(p: &str) -> Result<LargePrimeField> {
    LargePrimeField::new(p.parse::<BigUint>().unwrap())
}

fn extension<F: Field<Prime = F>>(base: F, modulus: &[i64]) -> Result<Extension<F>> {
    Extension::new(base.clone(), "a", modulus.iter().map(|&c| base.integer(c)))
}

const AES: [i64; 9] = [1, 1, 0, 1, 1, 0, 0, 0, 1];
const CURVE_25519: &str = "57896044618658097711785492504343953926634992332820282019728792003956564819949";

#[test]
fn prime_fields_are_fields() {
    suite(&Rationals);
    [2, 3, 32003, 2147483647].iter().for_each(|&p| suite(&PrimeField::new(p).unwrap()));
    for p in ["2", "7", "4294967311", "2305843009213693951", "9223372036854775837", "18446744073709551557"] {
        suite(&large(p).unwrap());
        check_field(&WordField::of_prime(p.parse().unwrap()));
    }
    for p in ["18446744073709551629", CURVE_25519] {
        suite(&large(p).unwrap());
        assert_eq!(WordField::of_kind(&large(p).unwrap().kind()), None);
    }
}

/// Primes just above and just below a power of 2⁶⁴ are the hard cases for the estimate of a quotient.
#[test]
fn fixed_limbs_compute_as_long_integers_do() {
    let rng = &mut Rng::with_seed(4);
    for limbs in 2..=8 {
        let [low, high] = [limbs - 1, limbs].map(|n: usize| BigUint::from(1u8) << (64 * n));
        let above = (0u32..).map(|k| &low + k).find(crate::integer::is_probable_prime).unwrap();
        let below = (1u32..).map(|k| &high - k).find(crate::integer::is_probable_prime).unwrap();
        for p in [above, below] {
            let (k, value) = (WideField::of_prime(&p).unwrap(), |a: Wide| crate::integer::from_limbs(&a));
            for length in 0..200 {
                let limb = |rng: &mut Rng| [0, u64::MAX, u64::MAX, rng.u64(..)][rng.usize(..4)];
                let number: Vec<_> = (0..length % 40).map(|_| limb(rng)).collect();
                let (a, b) = (k.from_limbs(&number), [k.integer(-1), k.random(rng)][length % 2]);
                assert_eq!(value(a), crate::integer::from_limbs(&number) % &p);
                assert_eq!(value(k.mul(&a, &b)), value(a) * value(b) % &p);
                assert_eq!(value(k.add(&a, &b)), (value(a) + value(b)) % &p);
                assert_eq!(value(k.sub(&a, &b)), (value(a) + &p - value(b)) % &p);
                assert_eq!(value(k.dot(&[b; 9], &[b; 9])), value(b) * value(b) * 9u8 % &p);
                assert!(length % 50 != 9 || k.inv(&a).map(value) == value(a).modinv(&p));
            }
        }
    }
    suite(&LargePrimeField::new((BigUint::from(1u8) << 521) - 1u8).unwrap());
}

#[test]
fn extensions_are_fields() {
    for modulus in [&[-5, 0, 1][..], &[-1, -1, 0, 1], &[2, 0, 0, 0, 3], &[1, 2]] {
        suite(&extension(Rationals, modulus).unwrap());
    }
    suite(&extension(PrimeField::new(7).unwrap(), &[1, 0, 1]).unwrap());
    suite(&extension(large("2").unwrap(), &AES).unwrap());
    suite(&extension(large("2305843009213693951").unwrap(), &[1, 0, 1]).unwrap());
    suite(&extension(large(CURVE_25519).unwrap(), &[-2, 0, 1]).unwrap());
}

#[test]
fn rationals_are_in_lowest_terms() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..500 {
        let [a, b] = std::array::from_fn(|_| sample(&Rationals, rng));
        let dot = Rationals.dot(&[a.clone(), b.clone()], &[b.clone(), b.clone()]);
        let ours = [Rationals.add(&a, &b), Rationals.sub(&a, &b), Rationals.mul(&a, &b), dot];
        assert_eq!(ours.map(Rational::into_raw), [&a + &b, &a - &b, &a * &b, (&a + &b) * &b].map(Rational::into_raw));
    }
}

/// FIPS 197, section 4.2: {57}·{83} = {c1}.
#[test]
fn the_field_of_aes_multiplies_as_its_standard_says() {
    let k = extension(PrimeField::new(2).unwrap(), &AES).unwrap();
    let byte = |n: i64| k.combine((0..8).map(|i| k.prime_field().integer(n >> i)).collect());
    assert_eq!(k.display(&k.mul(&byte(0x57), &byte(0x83))), "(a^7+a^6+1)");
}

#[test]
fn what_is_no_field_is_refused() {
    // 2⁶⁷ − 1, a strong pseudoprime to all bases up to 41, and the square of 2⁶¹ − 1.
    for n in ["0", "1", "147573952589676412927", "3317044064679887385961981", "5316911983139663487003542222693990401"] {
        assert_eq!(large(n).unwrap_err().kind(), NotAField, "{n}");
    }
    assert_eq!(LargePrimeField::new((BigUint::from(1u8) << 9689) - 1u8).unwrap_err().kind(), Limit);
    for modulus in [&[][..], &[3], &[-1, 0, 1], &[0, 0, 1]] {
        assert_eq!(extension(Rationals, modulus).unwrap_err().kind(), NotAField);
    }
    for p in ["2", "5", "18446744073709551557", CURVE_25519] {
        assert!(extension(large(p).unwrap(), &[1, 0, 1]).unwrap_err().message().contains("reducible"));
    }
    assert_eq!(extension(Rationals, &[1; 258]).unwrap_err().kind(), Limit);
    let long = Rationals.pow(&Rationals.integer(2), 1 << 16);
    assert_eq!(Extension::new(Rationals, "a", [long, Rationals.one()]).unwrap_err().kind(), Limit);
    assert_eq!(Extension::new(Rationals, "1a", vec![Rationals.one(); 3]).unwrap_err().kind(), Invalid);
}

/// The sum of the first n squares is n(n + 1)(2n + 1)/6.
#[test]
fn a_field_keeps_the_kernel_that_it_is_given() {
    let plain = PrimeField::new(32003).unwrap();
    let row: Vec<_> = (1..=100).map(|n| plain.integer(n)).collect();
    for kernel in Kernel::available() {
        let (field, squares) = (plain.with_kernel(kernel), plain.integer(100 * 101 * 201 / 6));
        assert_eq!((field, field.kernel), (plain, kernel));
        assert_eq!(field.dot(&row, &row), squares);
        let extension = Extension::new(plain, "a", [plain.one(), plain.zero(), plain.one()]).unwrap();
        assert_eq!(extension.with_kernel(kernel).prime_field().kernel, kernel);
    }
}

#[test]
fn tables_compute_as_polynomials_do() -> Result<()> {
    let mut rng = Rng::with_seed(5);
    let moduli: [(u32, &[i64]); 5] = [
        (2, &[1, 1]),
        (2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]),
        (3, &[1, 2, 0, 0, 0, 1]),
        (251, &[1, 0, 1]),
        (65521, &[3, 1]),
    ];
    for (p, modulus) in moduli {
        let plain = DynField::of(&extension(PrimeField::new(p)?, modulus)?);
        let tables = super::TableField::of_kind(&plain.kind()).expect("the field is small");
        for length in [1, 3, 20, 3000] {
            let [a, b] = [(); 2].map(|()| (0..length).map(|_| plain.random(&mut rng)).collect::<Vec<_>>());
            let [x, y] = [&a, &b].map(|list| list.iter().map(|c| tables.restore(c.clone())).collect::<Vec<_>>());
            let dot = a.iter().zip(&b).fold(plain.zero(), |sum, (a, b)| plain.add(&sum, &plain.mul(a, b)));
            assert_eq!([tables.erase(tables.dot(&x, &y)), plain.dot(&a, &b)], [dot.clone(), dot]);
            let mut sums = a.clone();
            plain.add_multiple(&mut sums, &a[0], &b);
            assert!(sums.into_iter().eq(a.iter().zip(&b).map(|(c, b)| plain.add(c, &plain.mul(&a[0], b)))));
            assert_eq!(tables.erase(tables.sub(&x[0], &tables.integer(-5))), plain.sub(&a[0], &plain.integer(-5)));
            assert_eq!(tables.inv(&y[0]).map(|c| tables.erase(c)), plain.inv(&b[0]));
        }
    }
    Ok(())
}
