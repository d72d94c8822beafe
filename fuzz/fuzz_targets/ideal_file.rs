//! Any text is refused, or is an ideal file whose printed form reads back as the same vectors.
#![no_main]

use escalier_poly::{AnyField, Control, ErrorKind, Extension, Field, IdealFile, LargePrimeField, Rationals, Result};
use escalier_poly::{FreeModule, Vector};
use std::time::Duration;

fn read<F: Field>(file: &IdealFile, control: Control) -> Result<(FreeModule<F>, Vec<Vector<F>>)> {
    let module = file.module(&file.ring::<F>()?.with_control(control))?;
    file.vectors(&module).map(|vectors| (module, vectors))
}

fn round_trip<F: Field>(file: &IdealFile) {
    // A short text may stand for a long expansion, which is no fault.
    let (module, vectors) = match read::<F>(file, Control::new().with_timeout(Duration::from_millis(50))) {
        Ok(contents) => contents,
        Err(error) => return assert!(error.place().is_some() || error.kind() == ErrorKind::Timeout, "{error}"),
    };
    let lines: Vec<_> = vectors.iter().map(ToString::to_string).collect();
    let printed = IdealFile::module_header(&module) + &lines.join(",\n");
    let again = IdealFile::parse(&printed).and_then(|file| read(&file, Control::new()));
    assert_eq!(again, Ok((module, vectors)), "{printed}");
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    match IdealFile::parse(text) {
        Ok(file) => match file.field() {
            AnyField::Rationals(_) => round_trip::<Rationals>(&file),
            AnyField::NumberField(_) => round_trip::<Extension<Rationals>>(&file),
            AnyField::FiniteExtension(_) => round_trip::<Extension<LargePrimeField>>(&file),
            _ => round_trip::<LargePrimeField>(&file),
        },
        Err(error) => assert!(error.place().is_some(), "{error}"),
    }
});
