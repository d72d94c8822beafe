//! Any text is refused with a place, or is a matrix that prints and reads back.
#![no_main]

use escalier_toric::IntegerMatrix;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<IntegerMatrix>() {
        Ok(matrix) => assert_eq!(matrix.to_string().parse(), Ok(matrix)),
        Err(error) => assert!(error.place().is_some(), "{error}"),
    }
});
