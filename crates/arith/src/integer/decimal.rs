//! Decimal digits by repeated division by 10¹⁹, through its reciprocal (Möller and Granlund 2011).
//!
//! Each remainder waits for the one before, so several divisions share a pass over the limbs and overlap in the
//! processor. Long numbers are first halved by powers of ten.

use super::{trim, wide};
use crate::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The digits in a group, which is a digit in base [`BASE`].
const GROUP: usize = 19;
const BASE: u64 = 10u64.pow(GROUP as u32);
/// The divisions in one pass.
const OVERLAP: usize = 4;
/// The most groups that are found without halving.
const DIRECT: usize = 64;

/// Appends the decimal digits of `n`.
pub fn write_decimal(n: &BigUint, text: &mut String) {
    if let Some(word) = n.to_u64() {
        return text.push_str(itoa::Buffer::new().format(word));
    }
    // A group holds a little over 63.1 bits.
    let groups = (n.bits() * 10).div_ceil(631) as usize;
    let mut digits = vec![b'0'; groups * GROUP];
    let (mut size, mut halvings) = (groups, 0);
    while size > DIRECT {
        (size, halvings) = (size.div_ceil(2), halvings + 1);
    }
    let mut powers: Vec<BigUint> = Vec::new();
    for _ in 0..halvings {
        powers.push(powers.last().map_or_else(|| BigUint::from(5u8).pow((size * GROUP) as u32), |power| power * power));
    }
    fill(n, &mut digits, &powers, size * GROUP);
    let start = digits.iter().take_while(|&&digit| digit == b'0').count();
    text.push_str(str::from_utf8(&digits[start..]).expect("digits are ASCII"));
}

/// Writes `n` at the end of a row of zeros. Power i is 5 to the `width`·2ⁱ: the twos of a power of ten are a shift.
fn fill(n: &BigUint, digits: &mut [u8], powers: &[BigUint], width: usize) {
    let Some((power, powers)) = powers.split_last() else { return fill_directly(n.to_u64_digits(), digits) };
    let places = width << powers.len();
    let high = n >> places;
    let (quotient, rest) = high.div_rem(power);
    let (left, right) = digits.split_at_mut(digits.len().saturating_sub(places));
    fill(&quotient, left, powers, width);
    fill(&(n - ((high - rest) << places)), right, powers, width);
}

fn fill_directly(mut limbs: Vec<u64>, digits: &mut [u8]) {
    let mut groups = digits.rchunks_exact_mut(GROUP);
    while !limbs.is_empty() {
        let mut rests = [0; OVERLAP];
        for limb in limbs.iter_mut().rev() {
            for rest in &mut rests {
                (*limb, *rest) = divide(*rest, *limb);
            }
        }
        trim(&mut limbs);
        rests.into_iter().zip(&mut groups).for_each(|(rest, group)| write_group(rest, group));
    }
}

/// The quotient and remainder of two limbs by [`BASE`], which exceeds `high` and has its top bit set.
#[inline(always)]
fn divide(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u64 = (u128::MAX / BASE as u128) as u64;
    let estimate = wide(high, RECIPROCAL).wrapping_add(u128::from(high + 1) << 64 | u128::from(low));
    let quotient = (estimate >> 64) as u64;
    let rest = low.wrapping_sub(quotient.wrapping_mul(BASE));
    let over = rest > estimate as u64;
    let quotient = quotient.wrapping_sub(over.into());
    let rest = std::hint::select_unpredictable(over, rest.wrapping_add(BASE), rest);
    if rest >= BASE { correct(quotient, rest) } else { (quotient, rest) }
}

#[cold]
fn correct(quotient: u64, rest: u64) -> (u64, u64) {
    (quotient + 1, rest - BASE)
}

#[inline]
fn write_group(n: u64, group: &mut [u8]) {
    const EIGHT: u64 = 100_000_000;
    group[..3].copy_from_slice(&eight_digits(n / (EIGHT * EIGHT))[5..]);
    group[3..11].copy_from_slice(&eight_digits(n / EIGHT % EIGHT));
    group[11..].copy_from_slice(&eight_digits(n % EIGHT));
}

/// Splits a number below 10⁸ into fours, twos and single digits, in the lanes of one word.
#[inline(always)]
fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | ((twos - 10 * tens) << 8) | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}
