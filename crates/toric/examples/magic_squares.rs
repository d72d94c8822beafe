//! Counts the 4 × 4 magic squares of natural numbers by their magic sum.

use escalier_toric::{Grading, IntegerMatrix, Lattice, Result};

const SIDE: usize = 4;

/// The vector with a 1 at each cell whose row and column satisfy `holds`.
fn line(holds: impl Fn(usize, usize) -> bool) -> Vec<i64> {
    (0..SIDE * SIDE).map(|cell| holds(cell / SIDE, cell % SIDE).into()).collect()
}

fn main() -> Result<()> {
    let top = line(|i, _| i == 0);
    let rows_and_columns = (0..SIDE).flat_map(|k| [line(|i, _| i == k), line(|_, j| j == k)]);
    let lines = rows_and_columns.chain([line(|i, j| i == j), line(|i, j| i + j == SIDE - 1)]);
    let equations = IntegerMatrix::new(SIDE * SIDE, lines.map(|line| line.into_iter().zip(&top).map(|(a, b)| a - b)))?;

    let squares = Lattice::kernel(&equations)?.nonnegative_part()?;
    println!("Every magic square is a sum of copies of {} squares.", squares.matrix().column_count());

    let series = squares.hilbert_series_in(&Grading::new([top])?)?;
    println!("By magic sum they have the series {series}");
    for sum in [0, 1, 2, 3, 4, 5, 34, 1_000_000] {
        println!("{sum:>9}: {}", series.value(&[sum])?);
    }
    Ok(())
}
