//! Any text is refused, or gives equations and inequalities that print and read back.
#![no_main]

use escalier_fuzz::{accepted, impatient, is_short, is_slow};
use escalier_poly::{DynField, IdealFile, Inequality, Polynomial};
use std::cmp::Ordering::{Equal, Greater, Less};

fn print((equations, inequalities): &(Vec<Polynomial<DynField>>, Vec<Inequality<DynField>>)) -> String {
    let inequalities = inequalities.iter().map(|inequality| {
        let relation = match [Less, Equal, Greater].map(|sign| inequality.signs().contains(&sign)) {
            [true, false, false] => "<",
            [true, true, false] => "<=",
            [false, false, true] => ">",
            [false, true, true] => ">=",
            [true, false, true] => "!=",
            signs => panic!("no text stands for {signs:?}"),
        };
        format!("{} {relation} 0", inequality.polynomial())
    });
    equations.iter().map(ToString::to_string).chain(inequalities).collect::<Vec<_>>().join(",\n")
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if is_slow(text) {
        return;
    }
    let Some(file) = accepted(IdealFile::parse(&format!("x, y, e\nQ\n{text}"))) else { return };
    let Some(ring) = accepted(file.ring::<DynField>()) else { return };
    let Some(system) = accepted(file.system(&ring.clone().with_control(impatient()))) else { return };
    assert_eq!(file.has_inequalities(), !system.1.is_empty());
    let printed = print(&system);
    if is_short(&printed) {
        assert_eq!(print(&ring.parse_system(&printed).unwrap()), printed);
    }
});
