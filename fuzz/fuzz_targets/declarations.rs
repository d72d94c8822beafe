//! As `ideal_file`, but the corpus keeps only what looks like Macaulay2, Singular, Magma or Sage.
#![no_main]

use escalier_poly::IdealFile;
use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|text: &str| -> Corpus {
    if !IdealFile::is_declaration(text) {
        return Corpus::Reject;
    }
    escalier_fuzz::check_file(text);
    Corpus::Keep
});
