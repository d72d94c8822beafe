use super::*;
use crate::{BigInt, BigUint};
use fastrand::Rng;
use num_integer::Integer;
use num_traits::Zero;

/// A number of exactly this many bits.
pub(crate) fn random(rng: &mut Rng, bits: usize) -> BigUint {
    let limbs: Vec<u64> = (0..bits / 64).map(|_| rng.u64(..)).chain([0, 0]).collect();
    let top = rng.u64(..) >> 1 >> (63 - bits % 64);
    let mut n = from_limbs(&limbs) + (BigUint::from(top) << (bits / 64 * 64));
    if bits > 0 {
        n.set_bit(bits as u64 - 1, true);
    }
    n
}

/// A number with many extreme limbs, which provoke carries and large quotients.
fn rough(rng: &mut Rng, limbs: usize) -> BigUint {
    let limb = |rng: &mut Rng| [0, 1, u64::MAX, 1 << 63, rng.u64(..), rng.u64(..)][rng.usize(..6)];
    from_limbs(&(0..rng.usize(..=limbs)).map(|_| limb(rng)).collect::<Vec<_>>())
}

#[test]
fn gcd_agrees_with_the_binary_algorithm() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..4000 {
        let common = rough(rng, 3) + 1u8;
        let (a, b) = (rough(rng, 9) * &common, rough(rng, 9) * &common);
        assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} {b}");
    }
}

#[test]
fn gcds_with_a_word_agree_with_the_binary_algorithm() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..2000 {
        let common = rng.u64(..) >> rng.u32(1..64) | 1;
        let word = common * (rng.u64(..u64::MAX / common) | 1);
        let numbers = [0, 1, common, word].map(|factor| rough(rng, 3) * factor);
        let limbs = numbers.each_ref().map(BigUint::to_u64_digits);
        let gcds = OddWord::new(word).gcds(limbs.each_ref().map(Vec::as_slice));
        assert_eq!(gcds.map(BigUint::from), numbers.map(|n| n.gcd(&word.into())));
    }
}

#[test]
fn short_fractions_agree_with_single_steps() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..3000 {
        let modulus = rough(rng, 8) + 2u8;
        let x = BigInt::from(rough(rng, 8) % &modulus);
        let (mut old, mut new) = ((BigInt::from(modulus.clone()), BigInt::ZERO), (x.clone(), BigInt::from(1)));
        let expected = loop {
            if new.0.bits() + new.1.bits() + 40 < modulus.bits() {
                break Some((if new.1 < BigInt::ZERO { -new.0 } else { new.0 }, new.1.into_parts().1));
            } else if new.0.is_zero() {
                break None;
            }
            let quotient = &old.0 / &new.0;
            (new, old) = ((old.0 - &quotient * &new.0, old.1 - &quotient * &new.1), new);
        };
        assert_eq!(short_fraction(&x, &modulus, 40), expected, "{x} mod {modulus}");
    }
}

#[test]
fn odd_divisors_agree_with_long_division() {
    let rng = &mut Rng::with_seed(4);
    for size in (0..200).map(|round| [2, 3, 9, 150][round % 4]) {
        let divisor = if rng.bool() { rough(rng, size) } else { (BigUint::from(1u8) << rng.usize(..64 * size)) - 1u8 };
        let divisor = divisor | BigUint::from(3u8);
        let mut number = |k: u32| (rough(rng, size) + 1u8) * divisor.pow(k % 2);
        let numbers: Vec<_> = (0..7).map(&mut number).collect();
        let limbs: Vec<_> = numbers.iter().map(BigUint::to_u64_digits).collect();
        let odd = Odd::new(&divisor.to_u64_digits());
        let (quotients, rests) = odd.divide(&limbs.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let squares = odd.multiply(&rests, &rests);
        for (lane, (n, quotient)) in numbers.iter().zip(quotients).enumerate() {
            assert_eq!(quotient.map(|q| from_limbs(&q)), n.is_multiple_of(&divisor).then(|| n / &divisor));
            if !n.is_multiple_of(&divisor) {
                assert_eq!(gcd(&from_limbs(&squares.lane(lane)), &divisor), gcd(&(n * n), &divisor));
            }
        }
    }
}

#[test]
fn decimals_agree_with_display() {
    let rng = &mut Rng::with_seed(3);
    let powers = (0..100).chain([1215, 1216, 1217, 2432, 5000, 131_071, 131_073]).map(|k| BigUint::from(10u8).pow(k));
    let edges = powers.flat_map(|power| [&power - 1u8, &power + 1u8, power]);
    let full = (0..300).map(|k| (BigUint::from(1u8) << (63 * k + k / 10)) - 1u8);
    for n in
        edges.chain(full).chain((0..400).chain((0..2000).map(|k| k % 10)).chain([20_000; 2]).map(|k| rough(rng, k)))
    {
        let mut text = String::from("-");
        write_decimal(&n, &mut text);
        assert_eq!(text, format!("-{n}"));
    }
}

#[test]
fn short_decimals_agree_with_display() {
    let rng = &mut Rng::with_seed(4);
    let edges = (0..10).flat_map(|k| [10u32.pow(k) - 1, 10u32.pow(k)]).chain([u32::MAX]);
    for n in edges.chain((0..999).map(|k| rng.u32(..) >> (k % 32))) {
        let (digits, count) = short_decimal(n);
        assert_eq!(&digits[..count], n.to_string().as_bytes());
    }
}
