//! Whether two sets of moves generate the same ideal: each must join the two ends of every move of the other.

use super::lattice::Lattice;
use crate::project::{Project, Rows, negative};
use anyhow::{Result, ensure};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

/// A fibre may be infinite, so a search gives up after this many points.
const PATIENCE: usize = 500_000;

/// Fails unless both are Markov bases if one is. Returns whether their sizes had to be equal too.
pub(super) fn same_moves(project: &Project, ours: &Rows, theirs: &Rows) -> Result<bool> {
    ensure!(Lattice::new(ours) == Lattice::new(theirs), "the moves span different lattices");
    let signed: Vec<_> = (0..project.columns).filter(|&j| project.entry("sign", j) != Some("0")).collect();
    for (moves, others, whose) in [(ours, theirs, "our"), (theirs, ours, "the peer's")] {
        let walk = Walk::new(moves, signed.clone());
        for row in others {
            ensure!(walk.joins(row), "found no path of {whose} moves between the ends of {row:?}");
        }
    }
    // In a positive grading all minimal bases have one size.
    let is_graded = signed.len() == project.columns && project.has_positive_row();
    ensure!(!is_graded || ours.len() == theirs.len(), "{} moves against {}", ours.len(), theirs.len());
    Ok(is_graded)
}

struct Walk {
    steps: Rows,
    /// The coordinates that must stay nonnegative.
    signed: Vec<usize>,
    /// What the steps that are always allowed generate. Points are taken modulo this.
    free: Lattice,
}

impl Walk {
    fn new(moves: &Rows, mut signed: Vec<usize>) -> Self {
        let steps: Rows = moves.iter().flat_map(|row| [row.clone(), negative(row)]).collect();
        // A step that lowers nothing can be repeated before a path and undone after it, so what it raises is free.
        while let Some(step) =
            steps.iter().find(|step| signed.iter().all(|&j| step[j] >= 0) && signed.iter().any(|&j| step[j] > 0))
        {
            signed.retain(|&j| step[j] == 0);
        }
        let free = Lattice::new(&moves.iter().filter(|row| signed.iter().all(|&j| row[j] == 0)).cloned().collect());
        Self { steps, signed, free }
    }

    /// Searches from both ends of `row` at once, the shortest points first.
    fn joins(&self, row: &[i128]) -> bool {
        let (mut origins, mut queue) = (HashMap::new(), BinaryHeap::new());
        let mut reached: Vec<(Vec<_>, _)> =
            [1, -1].map(|end| (row.iter().map(|entry| (entry * end).max(0)).collect(), end)).into();
        while origins.len() < PATIENCE {
            for (point, end) in reached.drain(..).filter(|(point, _)| self.signed.iter().all(|&j| point[j] >= 0)) {
                let point = self.free.reduce(&point);
                match origins.insert(point.clone(), end) {
                    None => queue.push((Reverse(point.iter().map(|entry| entry.abs()).sum::<i128>()), point, end)),
                    Some(other) if other != end => return true,
                    Some(_) => {}
                }
            }
            let Some((_, point, end)) = queue.pop() else { break };
            reached.extend(self.steps.iter().map(|step| (point.iter().zip(step).map(|(a, b)| a + b).collect(), end)));
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_twisted_cubic_needs_three_moves() {
        let project = Project::new("markov", 4).with("mat", &[vec![1, 1, 1, 1], vec![0, 1, 2, 3]]);
        let moves = vec![vec![1, -2, 1, 0], vec![0, 1, -2, 1], vec![1, -1, -1, 1]];
        assert!(same_moves(&project, &moves.iter().map(|row| negative(row)).collect(), &moves).unwrap());
        assert!(same_moves(&project, &moves[..2].to_vec(), &moves).is_err());
        assert!(same_moves(&project, &[&moves[..], &[vec![2, -3, 0, 1]]].concat(), &moves).is_err());
    }
}
