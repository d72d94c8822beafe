//! Zero-dimensional Gorenstein ideals (x₁⁵, …, xᵣ⁵) : p, after project 1 in chapter 15 of Eisenbud's *Commutative
//! Algebra*. Their Betti tables and Hilbert functions are symmetric. In two variables they have two generators, and
//! in three an odd number (Buchsbaum and Eisenbud).

use escalier_modules::{Ideal, Module, PrimeField, Result, Ring};

fn main() -> Result<()> {
    for (names, p) in [
        (&["x", "y"][..], "x^3 + 2*x*y^2 - y^3"),
        (&["x", "y", "z"], "x^2*y*z"),
        (&["x", "y", "z"], "(x + y + z)^4"),
        (&["x", "y", "z"], "x^4*y^4 + y^4*z^4 + z^4*x^4"),
    ] {
        let ring = Ring::new(PrimeField::new(32003)?, names.iter().copied())?;
        let powers = Ideal::generated_by(&ring, ring.generators().iter().map(|x| x.pow(5)))?;
        let quotient = Module::from(powers.quotient(&Ideal::parse(&ring, p)?)?);
        println!("p = {p}\nHilbert series {}\n{}\n", quotient.hilbert_series()?, quotient.betti()?);
    }
    Ok(())
}
