//! Which new polynomials share a block of monomials.
//!
//! The rows of an echelon form mostly have the same columns. Giving them one list, at the price of a few explicit
//! zeros, lets later matrices treat their multiples together.

use escalier_control::Arrange;
use escalier_linalg::sparse::SparseRow;

/// The least percentage of a shared list that a row must fill. Each zero may cost a pivot in later matrices.
const FILL: usize = 60;

/// Some rows, and a list of columns that contains the tail of each.
pub(super) struct Group {
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<u32>,
}

/// A group for each row. Here and below a row is given by its columns.
pub(super) fn apart(rows: &[Vec<u32>]) -> Vec<Group> {
    (0..).zip(rows).map(|(place, row)| Group { rows: vec![place], columns: row[1..].to_vec() }).collect()
}

/// Sorts the rows of an echelon form with `width` columns into groups.
pub(super) fn group(rows: &[Vec<u32>], width: usize) -> Vec<Group> {
    let tail = |row: usize| &rows[row][1..];
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.arrange_by_key(|&row| std::cmp::Reverse(tail(row).len()));
    let mut groups: Vec<Group> = Vec::new();
    // For each column, a bit for each of the last 64 groups that has it.
    let mut owners = vec![0u64; width];
    let mut open = [0; 64];
    let mut opened = 0;
    for row in order {
        let tail = tail(row);
        if tail.len() < 8 {
            groups.push(Group { rows: vec![row], columns: tail.to_vec() });
            continue;
        }
        let mut candidates = [1, 2, 3].into_iter().fold(0, |any, k| any | owners[tail[tail.len() * k / 4] as usize]);
        let mut best = None;
        while candidates != 0 {
            let bit = candidates.trailing_zeros() as usize;
            candidates &= candidates - 1;
            let columns = &groups[open[bit]].columns;
            let span = columns.len() - columns.partition_point(|&column| column < tail[0]);
            if span * FILL > tail.len() * 100 {
                continue;
            }
            let new = tail.iter().filter(|&&column| owners[column as usize] >> bit & 1 == 0).count();
            let waste = span + new - tail.len() + new * groups[open[bit]].rows.len().min(4);
            if (waste + tail.len()) * FILL <= tail.len() * 100 && best.is_none_or(|(least, _, _)| waste < least) {
                best = Some((waste, bit, new));
            }
        }
        let (bit, new) = best.map_or_else(
            || {
                let bit = opened % 64;
                if opened >= 64 {
                    groups[open[bit]].columns.iter().for_each(|&column| owners[column as usize] &= !(1 << bit));
                }
                (open[bit], opened) = (groups.len(), opened + 1);
                groups.push(Group { rows: Vec::new(), columns: Vec::new() });
                (bit, tail.len())
            },
            |(_, bit, new)| (bit, new),
        );
        let group = &mut groups[open[bit]];
        group.rows.push(row);
        if new > 0 {
            group.columns.extend(tail.iter().filter(|&&column| owners[column as usize] >> bit & 1 == 0));
            group.columns.sort();
            tail.iter().for_each(|&column| owners[column as usize] |= 1 << bit);
        }
    }
    groups
}

/// The values of a row in the columns `lead` and `tail`, or `None` if the row has an entry in another column.
pub(super) fn spread<E: Clone>(row: SparseRow<E>, lead: Option<u32>, tail: &[u32], zero: &E) -> Option<Vec<E>> {
    if row.columns.strip_prefix(lead.as_slice()) == Some(tail) {
        return Some(row.values);
    }
    let (mut values, mut columns) = (Vec::with_capacity(tail.len() + 1), lead.iter().chain(tail));
    for (column, value) in row.columns.iter().zip(row.values) {
        while columns.next()? != column {
            values.push(zero.clone());
        }
        values.push(value);
    }
    values.extend(columns.map(|_| zero.clone()));
    Some(values)
}
