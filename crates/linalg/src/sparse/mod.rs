//! Row reduction of the matrices that F4 and resolutions build (Faugère and Lachartre 2010).
//!
//! Such a matrix has *pivots*, monic rows with distinct leading columns, and further *rows* to be reduced by them.
//! Its [`Pattern`] says where the entries are, and borrows their values from the polynomials that the rows are
//! multiples of. The columns without a pivot are *free*, and results lie in them.
//!
//! Any field can reduce one row at a time (`scalar`, `triangle`). Modulo a prime of up to 512 bits, a matrix
//! whose rows each need a large part of the pivots (`choice`) is reduced in *batches* of sixteen rows (`batched`). A
//! batch is held as dense rows in a `workspace` of `cell`s, to which `product` adds multiples of `bundles` of pivots.
//! `coding` spreads a prime above 2³¹ over several planes of cells, so that the same loops serve it.
//! `echelon` and `dense` bring the remainders to echelon form. The `scheduler` gives each batch to a thread, or to a
//! `team` of threads.
//!
//! Both methods also run modulo eight primes at once (`lanes`). For algorithms with signatures, `ordered` reduces a row
//! only by rows that come before it.

mod accumulator;
mod batch;
mod batched;
mod bundles;
mod cell;
mod choice;
mod coding;
mod dense;
mod dense_row;
mod echelon;
mod frontier;
mod lanes;
mod matrix;
mod ordered;
mod product;
mod scalar;
mod scheduler;
mod tables;
mod team;
#[cfg(test)]
mod tests;
mod triangle;
mod workspace;

pub use cell::Moduli;
pub use choice::Choice;
pub(crate) use choice::reduce_residues;
pub use lanes::Lanes;
pub(crate) use scalar::reduce as reduce_scalars;
pub(crate) use tables::Tables;

use crate::{Control, Kernel};
use escalier_control::parallel;

/// Where the entries of a row are. Its values are `values[source]`: the leading one, and then `len` more.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// The column of the leading value, or [`Row::NO_LEAD`] to leave that value out.
    pub lead: u32,
    /// Which list of values the row has.
    pub source: u32,
    /// Where the columns of the tail end in [`Pattern::indices`]. Rows that end together are reduced together.
    pub end: usize,
    /// The length of the tail.
    pub len: u32,
}

impl Row {
    /// Stands for the column of a leading value that is left out.
    pub const NO_LEAD: u32 = u32::MAX;
}

/// The shape of a matrix. Pivot k leads in column k, and its tail lies in later columns.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// The number of columns.
    pub width: usize,
    /// The columns of all tails.
    pub indices: Vec<u32>,
    /// The rows that reduce.
    pub pivots: Vec<Row>,
    /// The rows to be reduced.
    pub rows: Vec<Row>,
    /// Whether the columns that have a pivot are known to come in increasing order within each tail.
    pub sorted: bool,
    /// For [`Goal::InOrder`], the first row that each pivot may reduce.
    pub releases: Vec<u32>,
}

impl Pattern {
    /// The matrix of some nonzero rows, with their columns renumbered and no pivots, and its values.
    pub fn of_rows<E: Send>(
        rows: Vec<SparseRow<E>>,
        width: usize,
        number: impl Fn(u32) -> u32 + Sync,
    ) -> (Self, Vec<Vec<E>>) {
        let mut end = 0;
        let shape = |(SparseRow { columns, .. }, source): (&SparseRow<E>, u32)| {
            end += columns.len() - 1;
            Row { lead: number(columns[0]), source, end, len: columns.len() as u32 - 1 }
        };
        let shapes: Vec<_> = rows.iter().zip(0..).map(shape).collect();
        let mut indices = vec![0; end];
        let tails = parallel::cut(&mut indices, shapes.iter().map(|row| row.len as usize));
        let values =
            parallel::map_into(rows.into_iter().zip(tails).collect(), parallel::pays(end, 1 << 13), |(row, tail)| {
                tail.iter_mut().zip(&row.columns[1..]).for_each(|(place, &column)| *place = number(column));
                row.values
            });
        (Self { width, indices, rows: shapes, ..Self::default() }, values)
    }

    /// The columns of a row's tail.
    #[inline(always)]
    pub fn tail(&self, row: &Row) -> &[u32] {
        &self.indices[row.end - row.len as usize..row.end]
    }

    /// The number of entries.
    pub fn entries(&self) -> usize {
        self.pivots.iter().chain(&self.rows).map(|row| row.len as usize + 1).sum()
    }

    /// The lists of values that the rows use, in another form. The others, which may be many, are left empty.
    pub(crate) fn convert<E: Sync, T: Send>(
        &self,
        values: &[Vec<E>],
        convert: impl Fn(&[E]) -> Vec<T> + Sync,
    ) -> Vec<Vec<T>> {
        let mut used = vec![&[][..]; values.len()];
        for source in self.pivots.iter().chain(&self.rows).map(|row| row.source as usize) {
            used[source] = &values[source];
        }
        let threads = parallel::pays(used.iter().map(|row| row.len()).sum(), 1 << 13);
        parallel::map_into(used, threads, |row| if row.is_empty() { Vec::new() } else { convert(row) })
    }

    /// The most products that are added to one entry while a row is reduced.
    fn longest_sum(&self) -> usize {
        self.width + self.rows.len() + 1
    }

    fn free(&self) -> usize {
        self.width - self.pivots.len()
    }
}

/// The nonzero entries of a result, by increasing column. Column 0 is the first free one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseRow<E> {
    /// The columns.
    pub columns: Vec<u32>,
    /// The value in each.
    pub values: Vec<E>,
}

impl<E> Default for SparseRow<E> {
    fn default() -> Self {
        Self { columns: Vec::new(), values: Vec::new() }
    }
}

impl<E> SparseRow<E> {
    /// The entries after the first.
    fn tail(&self) -> (&[u32], &[E]) {
        (&self.columns[1..], &self.values[1..])
    }
}

/// What to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The remainder of each row, in order.
    Remainders,
    /// The reduced echelon form of the remainders, and the rows that span it.
    Echelon,
    /// Only the list of rows that span the remainders. Its length is the rank.
    Rank,
    /// As `Echelon`, but random combinations may be trusted to show that the other rows add nothing.
    LikelyRows,
    /// The reduced echelon form, possibly from random combinations of the rows. See `zeros_to_stop`.
    LikelyEchelon,
    /// Each row in turn, reduced by the earlier results and by the pivots that [`Pattern::releases`] allows it, and
    /// made monic unless it vanishes. Here pivots may lead in any columns, and all columns count as free.
    InOrder,
}

impl Goal {
    fn is_likely(self) -> bool {
        matches!(self, Self::LikelyRows | Self::LikelyEchelon)
    }
}

/// What to compute, and how.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    /// What to compute.
    pub goal: Goal,
    /// A number that the rank of the remainders does not exceed. Reaching it ends the work.
    pub max_rank: usize,
    /// A guess at that rank, which bears only on the speed.
    pub likely_rank: usize,
    /// The seed of the random combinations.
    pub seed: u64,
    /// The vector instructions.
    pub kernel: Kernel,
    /// What stops the work.
    pub control: &'a Control,
}

/// The result of a [`Task`].
#[derive(Clone, Debug)]
pub struct Reduced<E> {
    /// Remainders, or the monic rows of the echelon form by increasing leading column.
    pub rows: Vec<SparseRow<E>>,
    /// For [`Goal::Echelon`], [`Goal::Rank`] and [`Goal::LikelyRows`], the places in [`Pattern::rows`] of independent
    /// rows that span the remainders. For [`Goal::InOrder`], the place of each result.
    pub productive: Vec<u32>,
}

impl<E> Reduced<E> {
    /// The same result with its values in another form.
    pub(crate) fn map<T>(self, convert: impl Fn(E) -> T) -> Reduced<T> {
        let row = |row: SparseRow<E>| SparseRow {
            columns: row.columns,
            values: row.values.into_iter().map(&convert).collect(),
        };
        Reduced { rows: self.rows.into_iter().map(row).collect(), productive: self.productive }
    }
}

/// How many random combinations must vanish before the echelon form counts as complete.
///
/// While c dimensions are missing, one vanishes with probability p⁻ᶜ, for a field of p ≥ 2^`random_bits` elements. Summed over the values of c at which it happens,
/// z of them do so too early with probability below 3.5·p⁻ᶻ < 2⁻⁸³. A run has fewer than 2³³ matrices, so it errs with
/// less than 2⁻⁵⁰.
fn zeros_to_stop(random_bits: u64) -> usize {
    85usize.div_ceil(random_bits as usize)
}
