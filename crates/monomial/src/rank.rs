//! The exact rank of an integer matrix, by elimination without fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The rank of `rows`, each of length `width`. Zeros are skipped, so the usual order matrices take linear time.
pub(crate) fn rank(rows: &[Vec<i64>], width: usize) -> usize {
    let mut pivots: Vec<Option<Vec<BigInt>>> = vec![None; if rows.is_empty() { 0 } else { width }];
    let mut rank = 0;
    // Order matrices have their dense rows first. Taken last, those fill in no other row.
    for row in rows.iter().rev() {
        if rank == width {
            break;
        }
        let mut row: Vec<BigInt> = row.iter().map(|&entry| entry.into()).collect();
        for column in 0..width {
            match &pivots[column] {
                _ if row[column].is_zero() => {}
                Some(pivot) => eliminate(&mut row[column..], &pivot[column..]),
                None => {
                    pivots[column] = Some(row);
                    rank += 1;
                    break;
                }
            }
        }
    }
    rank
}

/// Clears the first entry of `row`. Dividing by the content keeps the entries no larger than minors.
fn eliminate(row: &mut [BigInt], pivot: &[BigInt]) {
    let factor = row[0].clone();
    let mut content = BigInt::zero();
    for (entry, above) in row.iter_mut().zip(pivot) {
        *entry = &*entry * &pivot[0] - above * &factor;
        if content.is_zero() || !entry.is_multiple_of(&content) {
            content = content.gcd(entry);
        }
    }
    if content > BigInt::one() {
        row.iter_mut().for_each(|entry| *entry /= &content);
    }
}
