//! Primitive partition identities (Diaconis, Graham and Sturmfels 1996), each built from a smaller one (after Haus, Köppe
//! and Weismantel 2003).
//!
//! An identity such as 1 + 5 = 3 + 3 is primitive if no proper part of its left side has the sum of a part of its right.
//! Let its largest term m be on the left, and let j be the largest on the right. Replacing m by m − j and dropping j gives
//! a primitive identity again, or nothing if the identity was m = j + k. So the identities form a forest, and a search
//! from its roots meets each of them once.

use crate::matrix::check_size;
use crate::{Control, Error, ErrorKind, IntegerMatrix, Progress, Result, parallel};

/// No order above this has few enough identities for a matrix.
const MAX_ORDER: usize = 24;

/// A set of sums. The sum of a side is less than n², since it has at most n terms.
#[derive(Clone, Copy)]
struct Sums([u64; MAX_ORDER * MAX_ORDER / 64]);

impl Sums {
    /// The sums of the parts of a side, which has `counts[k]` terms k + 1.
    fn of(counts: impl Iterator<Item = i16>) -> Self {
        let mut sums = Self([0; _]);
        sums.0[0] = 1;
        for (term, count) in (1..).zip(counts) {
            for _ in 0..count {
                let more = sums.plus(term);
                sums.0.iter_mut().zip(more.0).for_each(|(word, more)| *word |= more);
            }
        }
        sums
    }

    /// Each sum plus a positive term.
    fn plus(&self, term: usize) -> Self {
        Self(std::array::from_fn(|k| self.0[k] << term | if k > 0 { self.0[k - 1] >> (64 - term) } else { 0 }))
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).any(|(a, b)| a & b != 0)
    }
}

/// The primitive partition identities with terms up to `n`: the Graver basis of the matrix (1, 2, …, n).
///
/// The rows are sorted, and the last nonzero entry of each is positive.
///
/// ```
/// use escalier_toric::{Control, partition_identities};
///
/// // 2 = 1 + 1, 3 = 1 + 2, 3 = 1 + 1 + 1, 1 + 3 = 2 + 2 and 3 + 3 = 2 + 2 + 2.
/// assert_eq!(partition_identities(3, &Control::new())?.rows().len(), 5);
/// # Ok::<(), escalier_toric::Error>(())
/// ```
///
/// # Errors
/// If `n` exceeds 24, since the result would have more than 2²⁷ entries, or if the control stops the work.
pub fn partition_identities(n: usize, control: &Control) -> Result<IntegerMatrix> {
    if n > MAX_ORDER {
        let message = format!("the partition identities of order {n} have more entries than the limit of 2^27");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let mut identities = Vec::new();
    for m in 2..=n {
        for k in 1..=m / 2 {
            let mut root = vec![0; n];
            [(m, 1), (k, -1), (m - k, -1)].into_iter().for_each(|(term, count)| root[term - 1] += count);
            identities.push(root);
        }
    }
    let mut done = 0;
    while done < identities.len() {
        control.report(Progress::new("partition identities", identities.len()).waiting(identities.len() - done))?;
        let parts = parallel::map_chunks(&identities[done..], 1 << 10, |parents| {
            let mut children = Vec::new();
            parents.iter().for_each(|parent| [1, -1].into_iter().for_each(|left| raise(parent, left, &mut children)));
            control.check().map(|()| children)
        })?;
        done = identities.len();
        identities.extend(parts.into_iter().flatten());
        check_size(identities.len(), n)?;
    }
    parallel::sort(&mut identities);
    Ok(IntegerMatrix::from_rows(n, parallel::widen(identities, n)))
}

/// Lists the identities that lead to `parent`, when its entries of the sign `left` are its left side.
fn raise(parent: &[i16], left: i16, children: &mut Vec<Vec<i16>>) {
    let (n, count) = (parent.len(), |term: usize| parent[term - 1] * left);
    let largest = |side: i16| (1..=n).rfind(|&term| count(term) * side > 0).unwrap_or(0);
    let (largest_left, largest_right) = (largest(1), largest(-1));
    let right = std::cell::LazyCell::new(|| Sums::of((1..=n).map(|term| -count(term))));
    for k in (1..=n - largest_right).filter(|&k| count(k) > 0) {
        let rest = Sums::of((1..=n).map(|term| count(term) - i16::from(term == k)));
        // A new part with equal sums holds just one of m and j, so it or its complement holds m and not j.
        for m in (largest_left.max(k + largest_right)..=n).filter(|&m| !rest.plus(m).meets(&right)) {
            let mut child: Vec<_> = (1..=n).map(count).collect();
            [(m, 1), (k, -1), (m - k, -1)].into_iter().for_each(|(term, count)| child[term - 1] += count);
            children.push(child);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Lattice;
    use crate::matrix::opposite;

    #[test]
    fn the_identities_are_the_graver_basis() {
        for n in 0..=8 {
            let graver = Lattice::kernel(&IntegerMatrix::new(n, [1..=n]).unwrap()).unwrap().graver_basis().unwrap();
            let rows = partition_identities(n, &Control::new()).unwrap().into_rows();
            let mut rows: Vec<_> = rows.into_iter().map(|row| opposite(&row).max(row)).collect();
            rows.sort();
            assert_eq!(rows, graver.rows());
        }
    }

    #[test]
    fn larger_orders_are_counted_or_refused() {
        // The count is that of 4ti2.
        assert_eq!(partition_identities(12, &Control::new()).unwrap().rows().len(), 9285);
        assert_eq!(partition_identities(1000, &Control::new()).unwrap_err().kind(), ErrorKind::Limit);
    }
}
