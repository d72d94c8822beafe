//! Any text is refused, or is a polynomial that prints and reads back, and whose image modulo p is what GF(p) reads.
#![no_main]

use escalier_poly::{Control, Field, Polynomial, PrimeField, Rationals, Ring};
use std::time::Duration;

fn read<F: Field>(field: F, text: &str) -> Option<Polynomial<F>> {
    let ring = Ring::new(field, ["x", "y", "e", "α", "x_1", "x[1]"]).unwrap();
    // A short text may stand for a long expansion, which is no fault.
    let f = ring.with_control(Control::new().with_timeout(Duration::from_millis(50))).parse(text).ok()?;
    assert_eq!(ring.parse(&f.to_string()).as_ref(), Ok(&f));
    Some(f)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let field = PrimeField::new(5).unwrap();
    if let (Some(f), Some(image)) = (read(Rationals, text), read(field, text)) {
        let terms = f.terms().map(|(c, monomial)| (field.fraction(c).unwrap(), monomial.clone()));
        assert_eq!(image.ring().polynomial(terms).as_ref(), Ok(&image));
    }
});
