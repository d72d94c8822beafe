//! Decides whether a graph has a colouring in three colours (Bayer 1982).
//!
//! The colours are the cube roots of unity. Two of them, x and y, differ exactly when x² + xy + y² = 0, so by
//! the Nullstellensatz there is no colouring exactly when these equations generate the unit ideal.

use escalier_groebner::{Formula, Ideal, PrimeField, Result, Ring};

fn is_colourable(vertices: usize, edges: &[(usize, usize)]) -> Result<bool> {
    let ring = Ring::new(PrimeField::new(7)?, (0..vertices).map(|v| format!("x{v}")))?;
    let x: Vec<_> = ring.generators().into_iter().map(Formula::from).collect();
    let coloured = x.iter().map(|x| x.pow(3) - 1);
    let distinct = edges.iter().map(|&(u, v)| (&x[u], &x[v])).map(|(x, y)| x * x + x * y + y * y);
    Ok(!Ideal::generated_by(&ring, coloured.chain(distinct))?.is_unit()?)
}

fn main() -> Result<()> {
    for spokes in 3..=8 {
        let wheel: Vec<_> = (0..spokes).flat_map(|v| [(v, (v + 1) % spokes), (v, spokes)]).collect();
        let verdict = if is_colourable(spokes + 1, &wheel)? { "suffice" } else { "do not suffice" };
        println!("three colours {verdict} for the wheel with {spokes} spokes");
    }
    Ok(())
}
