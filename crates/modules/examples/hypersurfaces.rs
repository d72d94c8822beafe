//! Resolutions over a hypersurface ring S/(f), after project 3 in chapter 15 of Eisenbud's *Commutative Algebra*.
//! They need not end, but after as many steps as there are variables the ranks are constant (Eisenbud, 1980).

use escalier_modules::{Ideal, Module, PrimeField, Result, Ring};

fn main() -> Result<()> {
    for (names, f, relations) in [
        (&["x", "y"][..], "y^2", "x, y"),
        (&["x", "y"], "y^2", "x^3, y^2"),
        (&["x", "y"], "y^2", "x^2, x*y, y^2"),
        (&["x", "y", "z"], "x^3 + y^3 + z^3", "x, y, z"),
    ] {
        let ring = Ring::new(PrimeField::new(32003)?, names.iter().copied())?;
        let module = Module::from(Ideal::parse(&ring, relations)?);
        println!("S/({relations}) over S = k[{}]\n{}", names.join(", "), module.betti()?);
        println!("and over S/({f})\n{}\n", module.resolution_over(&Ideal::parse(&ring, f)?, 8)?.betti()?);
    }
    Ok(())
}
