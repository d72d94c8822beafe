//! The moves that connect all 3 × 3 × 3 tables with the same two-way margins (Diaconis and Sturmfels 1998).
//!
//! A random walk by these moves samples the tables for an exact test of no three-way interaction.

use escalier_toric::{BigInt, IntegerMatrix, Lattice, Result};
use std::collections::BTreeMap;

fn main() -> Result<()> {
    let cells: Vec<_> = (0..27).map(|cell| [cell / 9, cell / 3 % 3, cell % 3]).collect();
    let margin = |[a, b]: [usize; 2], k| cells.iter().map(move |cell| u8::from(3 * cell[a] + cell[b] == k));
    let margins = [[0, 1], [0, 2], [1, 2]].into_iter().flat_map(|axes| (0..9).map(move |k| margin(axes, k)));
    let moves = Lattice::kernel(&IntegerMatrix::new(cells.len(), margins)?)?.markov_basis()?;

    let mut by_degree = BTreeMap::<BigInt, Vec<_>>::new();
    for row in moves.rows() {
        by_degree.entry(row.iter().filter(|&entry| *entry > BigInt::ZERO).sum()).or_default().push(row);
    }
    for (degree, moves) in by_degree {
        println!("{} moves of degree {degree}, such as", moves.len());
        for i in 0..3 {
            let layer = |k: usize| moves[0][9 * k + 3 * i..][..3].iter().map(|x| format!("{x:>3}")).collect::<String>();
            println!("{}   {}   {}", layer(0), layer(1), layer(2));
        }
    }
    Ok(())
}
