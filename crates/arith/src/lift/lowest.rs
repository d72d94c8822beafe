//! Lowest terms for many numerators over one denominator, with hardly any long gcd.
//!
//! It is enough to cancel against the factors of the denominator in turn, whether they are prime or not. Small primes
//! are packed into words, and each numerator is tested against each word. A long factor, such as a determinant, tends to
//! divide a numerator or to be coprime to it. Division shows the first, and one gcd with the product of all other
//! remainders the second. If that gcd is not 1 it splits the factor, and later batches start from the parts.

use crate::integer::limbs::{Limbs, Signed, halve, scale, twos};
use crate::integer::{Eight, Odd, OddWord, from_limbs, gcd};
use crate::{BigInt, BigUint, Control, Kernel, Rational, Result};
use num_bigint::Sign;
use num_traits::{One, Zero};
use std::hint::select_unpredictable;

/// The largest prime that counts as small.
const LARGEST: u64 = 241;
/// The odd small primes, as products.
const SMALL_PRIMES: [u64; 6] = {
    let (mut words, mut word, mut n) = ([1u64; 6], 0, 3);
    while n <= LARGEST {
        let mut divisor = 3;
        while n % divisor != 0 {
            divisor += 2;
        }
        if divisor == n {
            word += words[word].checked_mul(n).is_none() as usize;
            words[word] *= n;
        }
        n += 2;
    }
    words
};
/// The fewest fractions for which it pays to find the small primes of a word.
const TRIAL: usize = 32;
/// With more words than this, one long gcd with their product is faster.
const WORDS: usize = 32;

/// Odd factors that earlier denominators had. They affect only the time.
pub(super) type Factors = Vec<Limbs>;

/// Numerators over one denominator.
pub(super) struct Batch {
    pub(super) denominator: Limbs,
    pub(super) numerators: Vec<Signed>,
}

impl Batch {
    pub(super) fn new(denominator: &BigUint) -> Self {
        Self { denominator: limbs(denominator), numerators: Vec::new() }
    }

    /// Multiplies the denominator and the numerators by a word.
    pub(super) fn extend(&mut self, factor: u64) {
        scale(&mut self.denominator, factor);
        self.numerators.iter_mut().for_each(|n| scale(&mut n.limbs, factor));
    }

    /// The fractions in lowest terms, and the factors that were found in the denominator.
    pub(super) fn cancel(mut self, known: &Factors, control: &Control) -> Result<(Vec<Rational>, Factors)> {
        let over = |n: &Signed| if n.limbs.is_empty() { Limbs::from_slice(&[1]) } else { self.denominator.clone() };
        let mut denominators: Vec<_> = self.numerators.iter().map(over).collect();
        let pairs = self.numerators.iter_mut().zip(&mut denominators).filter(|(n, _)| !n.limbs.is_empty());
        let mut fractions: Vec<_> = pairs.map(|(n, d)| [&mut n.limbs, d]).collect();
        let (even, mut found) = (twos(&self.denominator), Factors::new());
        for fraction in fractions.iter_mut().filter(|[n, _]| even > 0 && n[0] % 2 == 0) {
            let common = even.min(twos(fraction[0]));
            fraction.iter_mut().for_each(|part| halve(part, common));
        }
        halve(&mut self.denominator, even);
        let (words, long) = split(self.denominator, known, &mut found);
        let mut pending: Vec<_> = long.into_iter().map(|factor| (factor, (0..fractions.len()).collect())).collect();
        while let Some((factor, open)) = pending.pop() {
            match cancel_factor(&factor, open, &mut fractions, control)? {
                Some(parts) => pending.extend(parts),
                None if found.contains(&factor) => {}
                None => found.push(factor),
            }
        }
        if words.len() <= WORDS {
            let all = Vec::from_iter(0..fractions.len());
            words.into_iter().for_each(|word| cancel_word(word, &all, &mut fractions));
        } else {
            let product = words.into_iter().product();
            for fraction in &mut fractions {
                control.check()?;
                let common = gcd(&from_limbs(fraction[0]), &product);
                fraction.iter_mut().for_each(|part| **part = limbs(&(from_limbs(part) / &common)));
            }
        }
        let fraction = |(n, d): (&Signed, &Limbs)| match (&n.limbs[..], &d[..]) {
            (&[above], &[below]) => {
                let sign = select_unpredictable(n.negative, Sign::Minus, Sign::Plus);
                Rational::new_raw(BigInt::from_biguint(sign, above.into()), below.into())
            }
            _ => Rational::new_raw(n.into(), BigInt::from(from_limbs(d))),
        };
        Ok((self.numerators.iter().zip(&denominators).map(fraction).collect(), found))
    }
}

/// A numerator that is not zero, and its denominator.
type Fraction<'a> = [&'a mut Limbs; 2];
/// A factor, and the indices of the fractions whose denominators still have it.
type Task = (Limbs, Vec<usize>);

fn limbs(n: &BigUint) -> Limbs {
    n.iter_u64_digits().collect()
}

/// An odd number as a product of words and long factors. The known words that occur in it are `found` again.
fn split(mut rest: Limbs, known: &Factors, found: &mut Factors) -> (Vec<u64>, Factors) {
    let (mut words, mut long) = (Vec::<u64>::new(), Factors::new());
    let mut pack = |factor: u64| match words.last_mut().filter(|word| word.checked_mul(factor).is_some()) {
        Some(word) => *word *= factor,
        None => words.push(factor),
    };
    for factor in known.iter().filter(|factor| factor.len() > 1) {
        while let Some(quotient) = Odd::new(factor).divide(&[&rest]).0.swap_remove(0) {
            rest = quotient;
            long.push(factor.clone());
        }
    }
    let known_words = known.iter().filter(|factor| factor.len() == 1).map(|factor| factor[0]);
    for (i, word) in SMALL_PRIMES.into_iter().chain(known_words).enumerate() {
        let mut trial = word;
        while let common @ 2.. = OddWord::new(trial).gcds([&rest])[0] {
            OddWord::new(common).divide(&mut rest);
            pack(common);
            if i >= SMALL_PRIMES.len() && !found.iter().any(|factor| factor[0] == word) {
                found.push(Limbs::from_slice(&[word]));
            }
            trial = common.pow(u64::MAX.ilog(common));
        }
    }
    match rest[..] {
        [1] => {}
        [word] => pack(word),
        _ => long.push(rest),
    }
    (words, long)
}

/// Cancels the fractions with these indices against a word.
fn cancel_word(word: u64, open: &[usize], fractions: &mut [Fraction]) {
    let word = if open.len() < TRIAL { word } else { cancel_small_primes(word, open, fractions) };
    if word == 1 {
        return;
    }
    let word = OddWord::new(word);
    for group in open.chunks(4) {
        let numerators = [0, 1, 2, 3].map(|k| &fractions[group[k.min(group.len() - 1)]][0][..]);
        let commons = Kernel::best().vectorize(
            #[inline(always)]
            || word.gcds(numerators),
        );
        divide(group, &commons, fractions);
    }
}

/// Cancels against the small primes of a word, and returns the rest of it. A test of divisibility for each prime power
/// is quicker than a gcd.
fn cancel_small_primes(word: u64, open: &[usize], fractions: &mut [Fraction]) -> u64 {
    // The multiples of q are the words whose product with the inverse of q is at most the greatest quotient.
    let (mut rest, mut tests) = (word, Vec::new());
    for prime in (3..=LARGEST).step_by(2) {
        let mut power = 1;
        while rest.is_multiple_of(prime) {
            (rest, power) = (rest / prime, power * prime);
            tests.push((OddWord::new(power).inverse, u64::MAX / power, prime));
        }
    }
    let smooth = OddWord::new(word / rest);
    for group in open.chunks(8).filter(|_| rest < word) {
        let mut remainders = [1; 8];
        remainders.iter_mut().zip(group).for_each(|(remainder, &i)| *remainder = smooth.remainder(fractions[i][0]));
        let commons = Kernel::best().vectorize(
            #[inline(always)]
            || {
                let mut commons = [1; 8];
                for &(inverse, greatest, prime) in &tests {
                    for (common, remainder) in commons.iter_mut().zip(remainders) {
                        *common *= select_unpredictable(remainder.wrapping_mul(inverse) <= greatest, prime, 1);
                    }
                }
                commons
            },
        );
        divide(group, &commons, fractions);
    }
    rest
}

/// Divides the numerator and the denominator of each fraction of a group by its odd word.
#[inline(always)]
fn divide(group: &[usize], commons: &[u64], fractions: &mut [Fraction]) {
    for (&i, &common) in group.iter().zip(commons).filter(|(_, common)| **common > 1) {
        let common = OddWord::new(common);
        fractions[i].iter_mut().for_each(|part| common.divide(part));
    }
}

/// Cancels against a factor, or else splits it and returns what is left to do.
fn cancel_factor(
    factor: &[u64],
    open: Vec<usize>,
    fractions: &mut [Fraction],
    control: &Control,
) -> Result<Option<[Task; 2]>> {
    if let [word] = *factor {
        cancel_word(word, &open, fractions);
        return Ok(None);
    }
    let (divisor, mut products) = (Odd::new(factor), Eight::new(&[]));
    let (mut groups, mut multiples, mut left, mut lanes) = (open.chunks(8), Vec::new(), Vec::new(), 0..8);
    for group in groups.by_ref() {
        control.check()?;
        let (quotients, rests) = divisor.divide(&group.iter().map(|&i| &fractions[i][0][..]).collect::<Vec<_>>());
        for (&i, quotient) in group.iter().zip(quotients) {
            if quotient.is_some() { &mut multiples } else { &mut left }.push(i);
            quotient.into_iter().for_each(|quotient| *fractions[i][0] = quotient);
        }
        let next = divisor.multiply(&products, &rests);
        if let Some(lane) = (0..8).find(|&lane| divisor.divides(&next, lane)) {
            lanes = lane..lane + 1;
            break;
        }
        products = next;
    }
    for group in multiples.chunks(8) {
        control.check()?;
        let (quotients, _) = divisor.divide(&group.iter().map(|&i| &fractions[i][1][..]).collect::<Vec<_>>());
        for (&i, quotient) in group.iter().zip(quotients) {
            *fractions[i][1] = quotient.expect("an open denominator has the factor");
        }
    }
    // A product that is about to vanish, here or in a lane above, shares a proper divisor with the factor already.
    let (factor, mut product) = (from_limbs(factor), BigUint::one());
    for lane in lanes {
        match &product * from_limbs(&products.lane(lane)) % &factor {
            next if next.is_zero() => break,
            next => product = next,
        }
    }
    let common = gcd(&product, &factor);
    if common.is_one() {
        return Ok(None);
    }
    left.extend(groups.flatten());
    Ok(Some([(limbs(&(factor / &common)), left.clone()), (limbs(&common), left)]))
}
