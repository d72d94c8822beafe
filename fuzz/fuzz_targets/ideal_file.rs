//! Any text is refused, or is an ideal file whose printed form reads back as the same vectors.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| escalier_fuzz::check_file(text));
