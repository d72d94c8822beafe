//! Any text is refused, or gives generators over a field with parameters that print and read back.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if escalier_fuzz::is_slow(text) {
        return;
    }
    for field in ["Q(a,b)", "GF(5)(a,b)"] {
        escalier_fuzz::check_file(&format!("x, y\n{field}\n{text}"));
    }
});
