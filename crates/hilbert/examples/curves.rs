//! The degree and the genus of some curves in projective 3-space, read off their Hilbert series.

use escalier_hilbert::{Hilbert, Ideal, Rationals, RegularSequence, Result, Ring};

fn main() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y", "z", "w"])?;
    for (name, equations) in [
        ("twisted cubic", "x*z - y^2, x*w - y*z, y*w - z^2"),
        ("elliptic quartic", "x^2 + y^2 + z^2 + w^2, x^2 + 2*y^2 + 3*z^2 + 4*w^2"),
        ("two skew lines", "x*z, x*w, y*z, y*w"),
    ] {
        let curve = Ideal::parse(&ring, equations)?;
        let series = curve.hilbert_series()?;
        println!("{name}: series {series}, polynomial {}", series.polynomial()?);
        println!("  degree {}, arithmetic genus {}", series.multiplicity()?, series.genus()?);
        println!("  the equations are a regular sequence: {}", curve.is_regular_sequence()?);
    }
    Ok(())
}
