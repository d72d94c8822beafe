//! The degree and the genus of some curves in projective 3-space, read off their Hilbert series.

use escalier_hilbert::{Hilbert, Ideal, Rationals, RegularSequence, Result, Ring};

fn main() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y", "z", "w"])?;
    let [x, y, z, w] = &ring.symbols()?;
    for (name, equations) in [
        ("twisted cubic", vec![x * z - y * y, x * w - y * z, y * w - z * z]),
        ("elliptic quartic", vec![x * x + y * y + z * z + w * w, x * x + 2 * y * y + 3 * z * z + 4 * w * w]),
        ("two skew lines", vec![x * z, x * w, y * z, y * w]),
    ] {
        let curve = Ideal::generated_by(&ring, equations)?;
        let series = curve.hilbert_series()?;
        println!("{name}: series {series}, polynomial {}", series.polynomial()?);
        println!("  degree {}, arithmetic genus {}", series.multiplicity()?, series.genus()?);
        println!("  the equations are a regular sequence: {}", curve.is_regular_sequence()?);
    }
    Ok(())
}
