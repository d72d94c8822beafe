//! Resultants of many pairs of polynomials in one variable at once, by Euclid's algorithm.
//!
//! A *row* holds the coefficient of one power for every pair, so the inner loops run across the pairs, and one inverse
//! serves them all. The degrees are formal: a leading coefficient may be zero.

use escalier_arith::{Control, Field, Kernel, Result};

/// Replaces each entry of `target` by what `update` makes of it and of the entries of a and b, in vector instructions.
#[inline(always)]
pub(super) fn update<K: Field>(
    field: &K,
    target: &mut [K::Element],
    [a, b]: [&[K::Element]; 2],
    update: impl Fn(&K, &K::Element, &K::Element, &K::Element) -> K::Element,
) {
    Kernel::best().vectorize(
        #[inline(always)]
        || {
            let field = field.clone();
            target.iter_mut().zip(a.iter().zip(b)).for_each(|(t, (a, b))| *t = update(&field, t, a, b));
        },
    );
}

fn multiply<K: Field>(field: &K, target: &mut [K::Element], factors: &[K::Element]) {
    update(field, target, [factors; 2], |field, t, a, _| field.mul(t, a));
}

/// The inverses of the negatives of elements that are not zero, from one inversion (Montgomery 1987).
fn negated_inverses<K: Field>(field: &K, row: &[K::Element]) -> Vec<K::Element> {
    let half = row.len() / 2;
    if half == 0 {
        return row.iter().filter_map(|c| field.inv(&field.neg(c))).collect();
    }
    let (low, high) = row.split_at(row.len() - half);
    let mut products = low.to_vec();
    multiply(field, &mut products, high);
    let mut inverses = negated_inverses(field, &products);
    inverses.extend_from_within(..half);
    multiply(field, &mut inverses[..half], high);
    multiply(field, &mut inverses[low.len()..], low);
    inverses
}

/// The resultant in each of the lanes. The rows of a and b run from the constant term up, and b has no more than a.
pub(super) fn resultants<K: Field>(
    field: &K,
    given: [&[K::Element]; 2],
    lanes: usize,
    control: &Control,
) -> Result<Vec<K::Element>> {
    let [mut a, mut b] = given.map(<[_]>::to_vec);
    let (mut found, mut is_negated, mut is_special) = (vec![field.one(); lanes], false, vec![false; lanes]);
    while b.len() > lanes {
        let (m, n) = (a.len() / lanes - 1, b.len() / lanes - 1);
        let leading = &mut b[n * lanes..];
        if leading.iter().zip(&is_special).all(|(c, &is_special)| is_special || field.is_zero(c)) {
            multiply(field, &mut found, &a[m * lanes..]);
            b.truncate(n * lanes);
            continue;
        }
        // A lane whose degree falls before the others do is computed again later.
        for (c, is_special) in leading.iter_mut().zip(&mut is_special).filter(|(c, _)| field.is_zero(c)) {
            (*c, *is_special) = (field.one(), true);
        }
        let (tail, leading) = b.split_at(n * lanes);
        let inverses = negated_inverses(field, leading);
        for shift in (0..=m - n).rev() {
            control.check()?;
            let (rest, factors) = a[shift * lanes..].split_at_mut(tail.len());
            multiply(field, factors, &inverses);
            if lanes == 1 {
                field.add_multiple(rest, &factors[0], tail);
            } else {
                for (target, row) in rest.chunks_mut(lanes).zip(tail.chunks(lanes)) {
                    update(field, target, [factors, row], |field, t, a, b| field.add(t, &field.mul(a, b)));
                }
            }
            multiply(field, &mut found, leading);
        }
        a.truncate(tail.len());
        (a, b, is_negated) = (b, a, is_negated ^ (m % 2 == 1 && n % 2 == 1));
    }
    (1..a.len() / lanes).for_each(|_| multiply(field, &mut found, &b));
    if is_negated {
        found.iter_mut().for_each(|c| *c = field.neg(c));
    }
    let special: Vec<_> = (0..lanes).filter(|&lane| is_special[lane]).collect();
    if !special.is_empty() {
        let chosen =
            |f: &[K::Element]| f.chunks(lanes).flat_map(|row| special.iter().map(|&lane| row[lane].clone())).collect();
        let [a, b]: [Vec<_>; 2] = given.map(chosen);
        special.iter().zip(resultants(field, [&a, &b], special.len(), control)?).for_each(|(&lane, c)| found[lane] = c);
    }
    Ok(found)
}
