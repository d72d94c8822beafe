//! Each operation of each kernel, against the same operation on one integer at a time.

use super::{Kernel, Simd};
use fastrand::Rng;
use std::array::from_fn;

/// Halves of lanes, many of them extreme.
fn halves(rng: &mut Rng) -> [i32; 8] {
    from_fn(|_| [i32::MIN, i32::MAX, -1, 0, rng.i32(..), rng.i32(..), rng.i32(..)][rng.usize(..7)])
}

#[inline(always)]
fn check_products<S: Simd>(simd: S, rng: &mut Rng) {
    let (a, b, high, n) = (halves(rng), halves(rng), halves(rng), halves(rng)[0]);
    let sums: [i64; 8] = from_fn(|_| rng.i64(..) >> 2);
    let long: [i64; 8] = from_fn(|i| i64::from(high[i]) << 32 | i64::from(a[i] as u32));
    let (upper, lower) = simd.split(simd.load(&long));
    assert_eq!(simd.store(simd.load(&long)), long);
    assert_eq!(simd.store(simd.widen(&a)), a.map(i64::from));
    assert_eq!(simd.store(lower), a.map(|n| i64::from(n as u32)));

    let (pair, halves) = (rng.i32(..) & !0x4000_4000 | 0x2000_2000, |n: i32| [n >> 16, n << 16 >> 16]);
    let dot = |i: usize| (0..2).map(|k| halves(a[i])[k] * halves(pair)[k]).sum::<i32>() + (b[i] >> 8);
    assert_eq!(simd.mul_add_pairs(&a, pair, b.map(|n| n >> 8)), from_fn(dot));

    // However a factor was made, only its low halves count.
    let factors = [(simd.widen(&a), a), (simd.splat(n), [n; 8]), (simd.load(&long), a), (upper, high), (lower, a)];
    for (factor, lanes) in factors {
        let expected: [i64; 8] = from_fn(|i| i64::from(lanes[i]) * i64::from(b[i]) + sums[i]);
        let sum = simd.mul_add(factor, simd.widen(&b), simd.load(&sums));
        assert_eq!(simd.store(sum), expected);
        assert_eq!(simd.store(simd.mul_add(simd.widen(&b), factor, simd.load(&sums))), expected);
        assert_eq!(simd.store(simd.mul_add(sum, simd.splat(1), simd.splat(0))), expected.map(|n| i64::from(n as i32)));
    }
}

#[inline(always)]
fn check_remainders<S: Simd>(simd: S, rng: &mut Rng) {
    let moduli: [i32; 8] = from_fn(|_| [2, 3, i32::MAX, rng.i32(2..1 << 16), rng.i32(2..)][rng.usize(..5)]);
    // Half of the numbers are next to the point where the quotient rounds the other way.
    let numbers = moduli.map(i64::from).map(|p| {
        let rest = if rng.bool() { p / 2 + rng.i64(-1..=1) } else { rng.i64(0..p) };
        (rng.i64(..) >> rng.u32(31..64)) * p + rest
    });
    let balanced = |i: usize| {
        let rest = numbers[i].rem_euclid(moduli[i].into()) as i32;
        if rest > moduli[i] / 2 { rest - moduli[i] } else { rest }
    };
    let reciprocals = moduli.map(|p| 1.0 / f64::from(p));
    assert_eq!(simd.remainders(simd.load(&numbers), &moduli, &reciprocals), from_fn(balanced), "{numbers:?}");
}

#[test]
fn every_kernel_agrees_with_plain_integers() {
    for kernel in Kernel::available() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..2000 {
            with_simd!(kernel, |simd| check_products(simd, &mut rng));
            with_simd!(kernel, |simd| check_remainders(simd, &mut rng));
        }
        // `cargo xtask arm` looks for this line.
        println!("checked the kernel {kernel}");
    }
}

#[test]
fn high_bits_are_those_of_the_bytes() {
    let rng = &mut Rng::with_seed(9);
    for _ in 0..200 {
        let bytes: [u8; 64] = from_fn(|_| rng.u8(..));
        assert_eq!(super::high_bits(&bytes), (0..64).map(|k| u64::from(bytes[k] >> 7) << k).sum::<u64>());
    }
}
