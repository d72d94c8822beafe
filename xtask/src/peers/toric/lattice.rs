//! Small lattices in Hermite form, which is the same for all generating sets.

use crate::project::{Rows, negative};

#[derive(PartialEq)]
pub(super) struct Lattice(Rows);

impl Lattice {
    pub(super) fn new(generators: &Rows) -> Self {
        let (mut rest, mut basis) = (generators.clone(), Rows::new());
        for j in 0..rest.first().map_or(0, Vec::len) {
            while let Some(i) = (0..rest.len()).filter(|&i| rest[i][j] != 0).min_by_key(|&i| rest[i][j].abs()) {
                let row = rest.swap_remove(i);
                let pivot = if row[j] < 0 { negative(&row) } else { row };
                rest.iter_mut().chain(&mut basis).for_each(|row| reduce(row, &pivot));
                if rest.iter().all(|row| row[j] == 0) { &mut basis } else { &mut rest }.push(pivot);
            }
        }
        Self(basis)
    }

    /// The one representative of a coset.
    pub(super) fn reduce(&self, vector: &[i128]) -> Vec<i128> {
        let mut vector = vector.to_vec();
        self.0.iter().for_each(|pivot| reduce(&mut vector, pivot));
        vector
    }
}

/// Leaves the remainder by the first nonzero entry of `pivot`.
fn reduce(row: &mut [i128], pivot: &[i128]) {
    let Some(j) = pivot.iter().position(|&entry| entry != 0) else { return };
    let quotient = row[j].div_euclid(pivot[j]);
    row.iter_mut().zip(pivot).for_each(|(entry, step)| *entry -= quotient * step);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lattice_matters() {
        let even = Lattice::new(&vec![vec![1, 1], vec![1, -1]]);
        assert!(even == Lattice::new(&vec![vec![-3, 5], vec![2, 0], vec![0, 6], vec![4, 2]]));
        assert!(even != Lattice::new(&vec![vec![2, 0], vec![0, 2]]));
        assert_eq!(even.reduce(&[-7, 4]), [0, 1]);
    }
}
