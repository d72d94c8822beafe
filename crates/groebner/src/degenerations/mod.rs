//! What an ideal or a submodule degenerates to: for a weight, in generic coordinates, and for all orders at once.

mod cone;
mod fan;
mod generic;
#[cfg(test)]
mod tests;
mod weight;

pub use fan::{GroebnerCone, GroebnerFan};

use escalier_monomial::{Step, TermOrder};
use escalier_poly::resorted;

/// The order that compares by each row of weights in turn, and then by `ties`.
fn refined(rows: &[&[i64]], ties: &TermOrder) -> TermOrder {
    let rows = rows.iter().map(|row| Step::Weight(row.iter().copied().enumerate().collect()));
    TermOrder::from_steps(rows.chain(ties.steps().iter().cloned()).collect())
}
