//! Decimal digits, in groups of eight.
//!
//! A number is cut into binary digits. Its groups are the combination of the rows of a table of powers by those digits,
//! which the vector kernels compute, and only the carries take a division. Numbers that are longer than the table go
//! by Horner's rule on blocks of digits. Very long ones are first halved by powers of ten.

use super::limbs::{DIGIT, digits, wide};
use crate::kernel::{Simd, with_simd};
use crate::{BigUint, Kernel};
use num_integer::Integer;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

/// The decimals in a group, which is a digit in base [`BASE`].
const GROUP: usize = 8;
const BASE: u64 = 10u64.pow(GROUP as u32);
/// The binary digits in a block. A sum of products for two blocks fits in a word.
const BLOCK: usize = 128;
/// The groups that are summed together.
const WINDOW: usize = 16;
/// The groups of the power that shifts by a block, rounded up to whole windows.
const WIDTH: usize = 144;
/// The most limbs for which plain division is quicker than the table.
const FEW_LIMBS: usize = 8;
/// The most groups that are found without halving.
const DIRECT: usize = 1 << 14;

/// The groups of the powers of 2^DIGIT.
static POWERS: [[i32; WIDTH]; BLOCK + 1] = {
    let (mut table, mut i) = ([[0; WIDTH]; BLOCK + 1], 0);
    table[0][0] = 1;
    while i < BLOCK {
        let (mut j, mut carry) = (0, 0);
        while j < WIDTH {
            let sum = ((table[i][j] as u64) << DIGIT) + carry;
            (table[i + 1][j], carry, j) = ((sum % BASE) as i32, sum / BASE, j + 1);
        }
        i += 1;
    }
    table
};

type Digits = SmallVec<[i32; 2 * WINDOW]>;

/// Appends the decimal digits of `n`.
pub fn write_decimal(n: &BigUint, text: &mut String) {
    if let Some(word) = n.to_u64() {
        return text.push_str(itoa::Buffer::new().format(word));
    }
    if n.iter_u64_digits().len() <= FEW_LIMBS {
        return write_few_limbs(n, text);
    }
    let groups = groups_for(n.bits() as usize);
    let mut digits = SmallVec::<[u8; 2 * WINDOW * GROUP]>::from_elem(b'0', groups * GROUP);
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

/// The digits of `n` at the start of an array, and how many they are. It takes no branch.
#[doc(hidden)]
#[inline(always)]
pub fn short_decimal(n: u32) -> ([u8; 12], usize) {
    static FOURS: [[u8; 4]; 10_000] = {
        let (mut table, mut n) = ([[0; 4]; 10_000], 0);
        while n < 10_000 {
            table[n] = *eight_digits(n as u64).last_chunk().unwrap();
            n += 1;
        }
        table
    };
    const POWERS: [u64; 13] = {
        let (mut powers, mut k) = ([1; 13], 1);
        while k < 13 {
            (powers[k], k) = (10 * powers[k - 1], k + 1);
        }
        powers
    };
    // The bit length times log₁₀ 2 is the number of digits, or one less.
    let guess = (((n | 1).ilog2() as usize + 1) * 1233) >> 12;
    let count = guess + usize::from(u64::from(n | 1) >= POWERS[guess]);
    let (padded, mut digits) = (u64::from(n) * POWERS[12 - count], [0; 12]);
    let fours = [padded / BASE, padded / 10_000 % 10_000, padded % 10_000];
    digits.as_chunks_mut().0.iter_mut().zip(fours).for_each(|(place, four)| *place = FOURS[four as usize]);
    (digits, count)
}

/// [`write_decimal`] by repeated division, for a number of at most [`FEW_LIMBS`] that is not zero.
fn write_few_limbs(n: &BigUint, text: &mut String) {
    const POWER: u64 = 10u64.pow(19);
    const RECIPROCAL: u64 = (u128::MAX / POWER as u128) as u64;
    let (mut limbs, mut len) = ([0; FEW_LIMBS], n.iter_u64_digits().len());
    limbs.iter_mut().zip(n.iter_u64_digits()).for_each(|(place, limb)| *place = limb);
    let mut digits = [0; 19 * (FEW_LIMBS + 1) + 5];
    let (mut end, mut rest) = (digits.len(), 0);
    while len > 0 {
        rest = 0;
        // Division by an invariant word (Möller and Granlund 2011).
        for limb in limbs[..len].iter_mut().rev() {
            let estimate = wide(RECIPROCAL, rest) + (u128::from(rest) << 64 | u128::from(*limb));
            let quotient = ((estimate >> 64) as u64).wrapping_add(1);
            rest = limb.wrapping_sub(quotient.wrapping_mul(POWER));
            let over = rest > estimate as u64;
            *limb = quotient.wrapping_sub(over.into());
            rest = std::hint::select_unpredictable(over, rest.wrapping_add(POWER), rest);
            if rest >= POWER {
                (*limb, rest) = (*limb + 1, rest - POWER);
            }
        }
        len -= usize::from(limbs[len - 1] == 0);
        let groups = [eight_digits(rest / (BASE * BASE)), eight_digits(rest / BASE % BASE), eight_digits(rest % BASE)];
        digits[end - 24..end].copy_from_slice(groups.as_flattened());
        end -= 19;
    }
    let start = end + 18 - rest.ilog10() as usize;
    text.push_str(str::from_utf8(&digits[start..]).expect("digits are ASCII"));
}

/// Enough groups for so many bits: a group holds a little over 26.57.
#[inline(always)]
fn groups_for(bits: usize) -> usize {
    (bits * 100).div_ceil(2657)
}

/// Writes `n` at the end of a row of zeros. Power i is 5 to the `width`·2ⁱ: the twos of a power of ten are a shift.
fn fill(n: &BigUint, digits: &mut [u8], powers: &[BigUint], width: usize) {
    let Some((power, powers)) = powers.split_last() else {
        return with_simd!(Kernel::best(), |simd| fill_directly(simd, n, digits));
    };
    let places = width << powers.len();
    let high = n >> places;
    let (quotient, rest) = high.div_rem(power);
    let (left, right) = digits.split_at_mut(digits.len().saturating_sub(places));
    fill(&quotient, left, powers, width);
    fill(&(n - ((high - rest) << places)), right, powers, width);
}

/// [`fill`] without halving.
#[inline(always)]
fn fill_directly<S: Simd>(simd: S, n: &BigUint, text: &mut [u8]) {
    let mut binary = Digits::from_elem(0, (n.bits() as usize).div_ceil(DIGIT));
    binary.iter_mut().zip(digits(n.iter_u64_digits())).for_each(|(place, digit)| *place = digit);
    let (mut groups, mut done) = (Digits::new(), 0);
    for block in binary.chunks(BLOCK).rev() {
        done += block.len();
        groups = append_block(simd, &groups, block, groups_for(done * DIGIT));
    }
    for (&group, text) in groups.iter().zip(text.as_rchunks_mut().1.iter_mut().rev()) {
        *text = eight_digits(group as u64);
    }
}

/// The `count` groups of the number that has the groups `high` above a block of digits.
#[inline(always)]
fn append_block<S: Simd>(simd: S, high: &[i32], block: &[i32], count: usize) -> Digits {
    // Zeros on both sides let every window of the product with the shift be a plain sum.
    let shift = if high.is_empty() { Vec::new() } else { [&[0; WINDOW][..], &POWERS[BLOCK], &[0; WINDOW]].concat() };
    let (mut groups, mut carry) = (Digits::from_elem(0, count), 0);
    for (window, place) in groups.chunks_mut(WINDOW).zip((0usize..).step_by(WINDOW)) {
        let mut sums = [simd.load(&[0; 8]); 2];
        let (start, end) = ((place + 1).saturating_sub(WIDTH), high.len().min(place + WINDOW));
        if start < end {
            for (&group, shift) in high[start..end].iter().rev().zip(shift[WINDOW + place + 1 - end..].windows(WINDOW))
            {
                add_multiple(simd, &mut sums, group, shift);
            }
        }
        // Lower powers end before the window.
        for i in place * 26 / DIGIT..block.len() {
            add_multiple(simd, &mut sums, block[i], &POWERS[i][place..][..WINDOW]);
        }
        for (group, &sum) in window.iter_mut().zip([simd.store(sums[0]), simd.store(sums[1])].as_flattened()) {
            let total = sum as u64 + carry;
            (*group, carry) = ((total % BASE) as i32, total / BASE);
        }
    }
    debug_assert_eq!(carry, 0);
    groups
}

#[inline(always)]
fn add_multiple<S: Simd>(simd: S, sums: &mut [S::Vector; 2], factor: i32, window: &[i32]) {
    for (sum, groups) in sums.iter_mut().zip(window.as_chunks().0) {
        *sum = simd.mul_add(simd.widen(groups), simd.splat(factor), *sum);
    }
}

/// Splits a number below 10⁸ into fours, twos and single digits, in the lanes of one word.
#[inline(always)]
const fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | ((twos - 10 * tens) << 8) | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

/// The most digits of a number in a text. It bounds the time that a byte of text can cost.
pub const MAX_DIGITS: usize = 1_000_000;

/// The number with these ASCII digits. It converts by halves, since going digit by digit takes quadratic time.
pub fn read_decimal(digits: &[u8]) -> BigUint {
    // So many digits always fit in a word.
    if digits.len() <= 19 {
        return digits.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0')).into();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    read_decimal(high) * BigUint::from(10u8).pow(low.len() as u32) + read_decimal(low)
}
