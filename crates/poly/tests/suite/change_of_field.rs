//! Change of field is a homomorphism of rings wherever it is defined.

use crate::formulas::over;
use escalier_poly::ErrorKind::{Invalid, MixedRings};
use escalier_poly::{AnyField, DynField, Polynomial, Result};

#[test]
fn sums_and_products_are_kept() -> Result<()> {
    for (from, to) in [
        ("Q", "7"),
        ("Q", "2305843009213693951"),
        ("Q", "Q[a]/(a^2+1)"),
        ("Q", "GF(3)[a]/(a^2+1)"),
        ("3", "GF(3)[a]/(a^2+1)"),
        ("Q[a]/(a^2+1)", "Q[i]/(i^2+1)"),
        ("Q[a]/(a^2+1)", "GF(7)[a]/(a^2+1)"),
        // Modulo 3, a⁴ + 1 is (a² + a + 2)(a² + 2a + 2).
        ("Q[a]/(a^4+1)", "GF(3)[a]/(a^2+a+2)"),
    ] {
        let (from, to) = (over(from), over(to));
        let image = |f: Result<Polynomial<_>>| f?.change_field(to.field().clone());
        for seed in 0..4 {
            let (f, g) = ((from.random_form(&[2], seed)? * from.fraction(1, 2))?, from.random_form(&[1], seed + 4)?);
            let (a, b) = (image(Ok(f.clone()))?, image(Ok(g.clone()))?);
            assert_eq!(image(&f * &g + &g)?, (&a * &b + &b)?);
        }
        assert_eq!(image(from.parse("x - 1"))?, to.parse("x - 1")?);
    }
    Ok(())
}

#[test]
fn what_has_no_image_is_refused() -> Result<()> {
    for (from, f, to, kind) in [
        ("Q", "x/14", "7", Invalid),
        ("Q[a]/(a^2+1)", "a*x/7", "GF(7)[a]/(a^2+1)", Invalid),
        ("Q", "1", "Q[x]/(x^2+1)", Invalid),
        ("7", "x", "Q", MixedRings),
        ("7", "0", "5", MixedRings),
        ("Q[a]/(a^2+1)", "a*x", "Q", MixedRings),
        ("Q[a]/(a^2+1)", "a*x", "Q[a]/(a^2-2)", MixedRings),
    ] {
        let field = DynField::from(to.parse::<AnyField>()?);
        assert_eq!(over(from).parse(f)?.change_field(field).unwrap_err().kind(), kind, "{f} to {to}");
    }
    let norm = over("Q[a]/(a^2+1)").parse("(x + a)*(x - a)")?;
    assert_eq!(norm.change_field(over("Q").field().clone())?, over("Q").parse("x^2 + 1")?);
    Ok(())
}
