//! Decides whether a graph has a colouring in three colours (Bayer 1982).
//!
//! The colours are the cube roots of unity. Two of them, x and y, differ exactly when x² + xy + y² = 0, so by
//! the Nullstellensatz there is no colouring exactly when these equations generate the unit ideal.

use escalier_groebner::{Ideal, PrimeField, Result, Ring};

fn is_colourable(vertices: usize, edges: &[(usize, usize)]) -> Result<bool> {
    let ring = Ring::new(PrimeField::new(7)?, (0..vertices).map(|v| format!("x{v}")))?;
    let coloured = (0..vertices).map(|v| ring.parse(&format!("x{v}^3 - 1")));
    let distinct = edges.iter().map(|(u, v)| ring.parse(&format!("x{u}^2 + x{u}*x{v} + x{v}^2")));
    let equations = coloured.chain(distinct).collect::<Result<Vec<_>>>()?;
    Ok(!Ideal::new(&ring, equations)?.contains(&ring.one())?)
}

fn main() -> Result<()> {
    for spokes in 3..=8 {
        let wheel: Vec<_> = (0..spokes).flat_map(|v| [(v, (v + 1) % spokes), (v, spokes)]).collect();
        let verdict = if is_colourable(spokes + 1, &wheel)? { "suffice" } else { "do not suffice" };
        println!("three colours {verdict} for the wheel with {spokes} spokes");
    }
    Ok(())
}
