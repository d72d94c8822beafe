//! What several targets check.

use escalier_poly::{Control, DynField, ErrorKind, FreeModule, IdealFile, Result, Vector};
use std::time::Duration;

/// A short text may stand for a long expansion, which is no fault. This control stops it.
pub fn impatient() -> Control {
    Control::new().with_timeout(Duration::from_millis(50))
}

/// Whether a text may hold a power with an exponent of three to eight digits. Those are slow to expand and to print,
/// and would take nearly all of a fuzzer's time. Longer exponents are refused at once, or belong to a variable.
pub fn is_slow(text: &str) -> bool {
    let digits =
        |rest: &str| rest.trim_start_matches(['(', '{', '-', ' ']).chars().take_while(char::is_ascii_digit).count();
    text.replace("**", "^").split('^').skip(1).any(|rest| (3..=8).contains(&digits(rest)))
}

/// What was read, if anything. A refusal must name a place in the text.
pub fn accepted<T>(result: Result<T>) -> Option<T> {
    result.inspect_err(|error| assert!(error.place().is_some() || error.kind() == ErrorKind::Timeout, "{error}")).ok()
}

/// Whether printed text is worth reading back. A power can print more digits than the reader's limit.
pub fn is_short(printed: &str) -> bool {
    printed.len() < 100_000
}

fn read(text: &str, control: Control) -> Result<(FreeModule<DynField>, Vec<Vector<DynField>>)> {
    let file = IdealFile::parse(text)?;
    let module = file.module(&file.ring()?.with_control(control))?;
    file.vectors(&module).map(|vectors| (module, vectors))
}

/// The text is refused, or is an ideal file whose printed form reads back as the same vectors.
pub fn check_file(text: &str) {
    let Some((module, vectors)) = accepted(read(text, impatient())) else { return };
    let lines: Vec<_> = vectors.iter().map(ToString::to_string).collect();
    let printed = IdealFile::module_header(&module) + &lines.join(",\n");
    if is_short(&printed) {
        assert_eq!(read(&printed, Control::new()), Ok((module, vectors)), "{printed}");
    }
}
