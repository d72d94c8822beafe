//! Any text is refused with a place, or is a matrix that prints and reads back.
#![no_main]

use escalier_toric::IntegerMatrix;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<IntegerMatrix>() {
        Ok(matrix) => assert_eq!(matrix.to_string().parse(), Ok(matrix)),
        Err(error) => assert!(error.place().is_some(), "{error}"),
    }
    // As the command reads it under the name of one of 4ti2's programs, when anything may follow the entries.
    match IntegerMatrix::parse_table(text, "an integer", IntegerMatrix::parse_entry, true) {
        Ok(((columns, rows), _)) => assert!(rows.iter().all(|row| row.len() == columns)),
        Err(error) => assert!(error.place().is_some(), "{error}"),
    }
});
