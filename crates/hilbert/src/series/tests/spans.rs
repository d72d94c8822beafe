//! Spans that need a Gröbner basis.

use crate::{
    ErrorKind, FreeModule, Hilbert, Ideal, Monomial, MonomialIdeal, Rationals, RegularSequence, Result, Ring, Submodule,
};

fn ring(order: &str) -> Result<Ring<Rationals>> {
    Ring::new(Rationals, ["x", "y", "z"])?.with_order(order.parse()?)
}

#[test]
fn neither_the_order_nor_a_kept_basis_matters() -> Result<()> {
    for order in ["grevlex", "lex", "weights:1,5,9", "matrix:0 0 1;0 1 0;1 0 0"] {
        for keep in [false, true] {
            let ring = ring(order)?;
            let (curve, points) =
                (Ideal::parse(&ring, "y - x^2, z - x^3")?, Ideal::parse(&ring, "x*y - z^2, x^3 - y^2*z")?);
            if keep {
                curve.groebner_basis().and(points.groebner_basis())?;
            }
            assert_eq!((curve.dimension()?, curve.degree()?), (Some(1), 3.into()));
            assert_eq!(curve.affine_hilbert_series()?.to_string(), "(1 + 2*t) / (1 - t)^2");
            assert_eq!(curve.hilbert_series().unwrap_err().kind(), ErrorKind::NotHomogeneous);
            assert_eq!(points.hilbert_series()?.h_vector()?, [1, 2, 2, 1].map(Into::into));
        }
    }
    Ok(())
}

#[test]
fn the_affine_function_counts_weights_and_shifts() -> Result<()> {
    // The quotient is the polynomials in x, and x³ already appears in degree 2, as y.
    let weighted = ring("lex")?.with_grading("1 2 5".parse()?)?;
    assert_eq!(
        Ideal::parse(&weighted, "y - x^3, z - x")?.affine_hilbert_series()?.values(0, 3)?,
        [1, 2, 4].map(Into::into)
    );
    // The relation makes e₂, of degree 3, equal to x²e₁, so only the multiples of e₁ count.
    let module = FreeModule::graded(&ring("lex")?, [[0], [3]])?;
    let free = Submodule::parse(&module, "[x^2, -1]")?;
    assert_eq!(free.affine_hilbert_series()?.to_string(), "1 / (1 - t)^4");
    assert_eq!((free.dimension()?, free.degree()?), (Some(3), 1.into()));
    Ok(())
}

#[test]
fn monomial_ideals_and_the_zero_ring() -> Result<()> {
    let cross = MonomialIdeal::new(2, [Monomial::new([1, 1])?])?;
    assert_eq!((cross.degree()?, cross.affine_hilbert_series()?.value(&[4])?), (2.into(), 9.into()));
    let unit = Ideal::parse(&ring("lex")?, "x, x - 1")?;
    assert_eq!((unit.dimension()?, unit.degree()?, unit.is_regular_sequence()?), (None, 0.into(), false));
    Ok(())
}

#[test]
fn regular_sequences() -> Result<()> {
    let ring = ring("grevlex")?;
    let (zero, planes) = (Ideal::new(&ring, [])?, Submodule::parse(&FreeModule::new(&ring, 2)?, "[x, 0], [0, y]")?);
    for (text, in_ring, on_planes) in [
        ("x + y, z^2", true, true),
        ("z, x", true, false),
        ("x + y + z, x*y + x*z + y*z, x*y*z", true, false),
        ("x*z, y*z", false, false),
        ("z, 0", false, false),
        ("1", false, false),
    ] {
        let sequence = Ideal::parse(&ring, text)?;
        assert_eq!([sequence.is_regular_sequence()?, sequence.is_regular_sequence_on(&zero)?], [in_ring; 2], "{text}");
        assert_eq!(sequence.is_regular_sequence_on(&planes)?, on_planes, "{text}");
    }
    Ok(())
}
