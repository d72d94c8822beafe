//! Any text is refused, or is a polynomial that prints and reads back, and whose image modulo p is what GF(p) reads.
#![no_main]

use escalier_modules::IntegerPolynomial;
use escalier_poly::{Field, Polynomial, PrimeField, Rationals, Ring};

fn read<F: Field>(field: F, text: &str) -> Option<Polynomial<F>> {
    let ring = Ring::new(field, ["x", "y", "t", "e", "α", "x_1", "x[1]"]).unwrap();
    let f = ring.with_control(escalier_fuzz::impatient()).parse(text).ok()?;
    let printed = Some(f.to_string()).filter(|printed| escalier_fuzz::is_short(printed))?;
    assert_eq!(ring.parse(&printed).as_ref(), Ok(&f));
    Some(f)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let field = PrimeField::new(5).unwrap();
    let (image, Some(f)) = (read(field, text), read(Rationals, text)) else { return };
    if let Some(image) = image {
        let terms = f.terms().map(|(c, monomial)| (field.fraction(c).unwrap(), monomial.clone()));
        assert_eq!(image.ring().polynomial(terms).as_ref(), Ok(&image));
    }
    // Testing that the values are integers takes long in high degrees.
    if f.monomials().all(|monomial| monomial.degree() < 50)
        && let Ok(hilbert_polynomial) = text.parse::<IntegerPolynomial>()
    {
        assert_eq!(hilbert_polynomial.to_string().parse(), Ok(hilbert_polynomial));
    }
});
