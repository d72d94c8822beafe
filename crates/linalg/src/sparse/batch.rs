//! One batch of rows, or of random combinations of rows, and its reduction by the pivots.

use super::SparseRow;
use super::cell::Entry;
use super::team::{Poll, Team};
use crate::Result;

/// Random combinations of the rows. Once `zeros` of them reduce to zero, the echelon form counts as complete. `load`
/// puts the batch of combinations with a given number into the workspaces of a team.
pub(super) struct Combinations<'a, E> {
    pub(super) zeros: usize,
    pub(super) load: Load<'a, E>,
}

type Load<'a, E> = &'a (dyn Fn(&mut Team<E>, usize, Poll) -> Result<()> + Sync);

/// What a batch is made of.
pub(super) enum Batch<'a, E> {
    /// The rows in these places.
    Rows(&'a [u32]),
    /// Random combinations, with the number of the batch, which seeds their coefficients.
    Random(&'a Combinations<'a, E>, usize),
}

impl<E: Entry> Batch<'_, E> {
    /// Reduces the batch by the pivots. Leaves the remainders in the team's first workspace, and returns their number.
    pub(super) fn eliminate(self, team: &mut Team<E>, poll: Poll) -> Result<usize> {
        poll()?;
        let pattern = team.pivots.pattern;
        let count = match self {
            Self::Random(combine, number) => (combine.load)(team, number, poll).map(|()| E::ROWS)?,
            Self::Rows(places) => {
                for (slot, row) in places.iter().map(|&place| &pattern.rows[place as usize]).enumerate() {
                    team.workspaces[0].load(pattern, row, &team.values[row.source as usize], slot);
                }
                places.len()
            }
        };
        team.eliminate(poll).map(|()| count)
    }
}

pub(super) fn sparse<E: Copy + Default + PartialEq>(rows: Vec<Vec<E>>) -> Vec<SparseRow<E>> {
    let compress = |mut values: Vec<E>| {
        let (mut columns, mut len) = (vec![0; values.len()], 0);
        for column in 0..values.len() {
            let value = values[column];
            (columns[len], values[len]) = (column as u32, value);
            len += usize::from(value != E::default());
        }
        SparseRow { columns: columns[..len].to_vec(), values: values[..len].to_vec() }
    };
    rows.into_iter().map(compress).collect()
}
