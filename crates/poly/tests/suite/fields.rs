//! Fields in text.

use escalier_poly::ErrorKind::{Limit, NotAField, Syntax};
use escalier_poly::{AnyField, Extension, Field, IdealFile, LargePrimeField, PrimeField, Rationals};

#[test]
fn fields_print_in_one_form() {
    for (text, printed) in [
        ("QQ", "0"),
        ("GF( 2147483659 )", "2147483659"),
        ("Q[ a ] / (2*a^2 - 1/3)", "Q[a]/(a^2-1/6)"),
        ("7[α]/(α² + 8)", "GF(7)[α]/(α^2+1)"),
    ] {
        let field: AnyField = text.parse().unwrap();
        assert_eq!((field.to_string().as_str(), printed.parse()), (printed, Ok(field)));
    }
}

#[test]
fn bad_fields_are_refused() {
    for (text, kind, word) in [
        ("R", Syntax, "field"),
        ("Q[a]", Syntax, "field"),
        ("Q[a]/a^2+1", Syntax, "field"),
        ("GF()", Syntax, "field"),
        ("GF(256)", NotAField, "modulus"),
        ("GF(0)", NotAField, "prime"),
        ("Q[a]/(a^4+4)", NotAField, "reducible"),
        ("GF(2)[a]/(2*a^2+1)", NotAField, "constant"),
        ("GF(2)[a]/(a^2000000000+a+1)", Limit, "degree"),
        (&"9".repeat(100_000), Limit, "bits"),
    ] {
        let error = text.parse::<AnyField>().unwrap_err();
        assert!(error.kind() == kind && error.message().contains(word), "{text}: {error}");
    }
}

/// The printed form of the one generator of a file, which must read back.
fn printed<F: Field>(text: &str) -> String {
    let file = IdealFile::parse(text).unwrap();
    let ring = file.ring::<F>().unwrap();
    let f = file.generators(&ring).unwrap().remove(0);
    assert_eq!(ring.parse(&f.to_string()).unwrap(), f);
    f.to_string()
}

#[test]
fn coefficients_are_read_and_printed() {
    assert_eq!(printed::<Rationals>("x\n0\n(x - 0.5)^2 + x/3"), "x^2 - 2/3*x + 1/4");
    assert_eq!(printed::<LargePrimeField>("x\n7\nx/2"), "-3*x");
    assert_eq!(printed::<Extension<Rationals>>("x\nQ[a]/(a^2-5)\nx/(a + 1) - a^2"), "(1/4*a-1/4)*x - 5");
    assert_eq!(printed::<Extension<PrimeField>>("x\nGF(2)[a]/(a^2+a+1)\n(x + a)^2"), "x^2 + (a+1)");
}
