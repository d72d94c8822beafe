//! Dense linear algebra over any field, and kernels over the integers. A short row counts as padded with zeros.

mod echelon;
mod lattice;
mod panels;
#[cfg(test)]
mod tests;

pub use echelon::Echelon;
pub use lattice::IntegerKernel;
pub use panels::{LinearMap, Panels};

use crate::{Control, Field, Result};
use escalier_control::parallel;

/// The fewest columns that a thread takes on.
const COLUMNS: usize = 256;

/// The rank of a matrix.
///
/// # Errors
/// If `control` stops the work.
pub fn rank<F: Field>(field: &F, rows: &[Vec<F::Element>], control: &Control) -> Result<usize> {
    let mut echelon = Echelon::new(field, rows.iter().map(Vec::len).max().unwrap_or(0));
    echelon.insert(rows, control)?;
    Ok(echelon.rank())
}

/// As [`Field::add_multiples`], with the columns shared among threads if there are many terms.
pub fn add_multiples<F: Field>(field: &F, target: &mut [F::Element], terms: &[(F::Element, &[F::Element])]) {
    let threads = parallel::threads(terms.iter().map(|term| term.1.len()).sum(), 1 << 16);
    let size = if threads > 1 { target.len().div_ceil(2 * threads).next_multiple_of(COLUMNS) } else { usize::MAX };
    if size >= target.len() {
        return field.add_multiples(target, terms);
    }
    parallel::map_into(target.chunks_mut(size).zip((0..).step_by(size)).collect(), true, |(target, first)| {
        let terms = terms.iter().filter_map(|(factor, row)| Some((factor.clone(), row.get(first..)?)));
        field.add_multiples(target, &terms.collect::<Vec<_>>());
    });
}
