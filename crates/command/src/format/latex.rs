//! LaTeX for math mode, with amsmath and amssymb. It is made from the plain text, so both have one layout.

use super::arithmetic::push_arithmetic;
use super::{Ambient, Spelling};
use crate::join::join;
use escalier_facade::{BigUint, Order};
use std::fmt::Display;

/// The ring with its field and variables.
pub(crate) fn ring(ambient: &Ambient, spelling: &Spelling) -> String {
    let p = &ambient.characteristic;
    let mut field = if *p == BigUint::ZERO { "\\mathbb{Q}".into() } else { format!("\\mathbb{{F}}_{{{p}}}") };
    if let Some(generator) = ambient.generator {
        field = format!("({field}[{}]/{})", spelling.name(generator), spelling.expression(&ambient.modulus()));
    } else if !ambient.parameters.is_empty() {
        field = format!("{field}({})", spelling.list(ambient.parameters));
    }
    format!("{field}[{}]", spelling.list(ambient.variables))
}

/// The text before and after the generators.
pub(super) fn surround(ambient: &Ambient, spelling: &Spelling) -> [String; 2] {
    let ring = ring(ambient, spelling);
    let module = if ambient.is_shifted() {
        let s = spelling.fresh('S');
        let summand = |equal: &[Vec<i64>]| {
            let twist = join(equal[0].iter().map(|&entry| -i128::from(entry)), ", ");
            let twist = if equal[0].iter().all(|&entry| entry == 0) { String::new() } else { format!("({twist})") };
            if equal.len() == 1 { format!("{s}{twist}") } else { format!("{s}{twist}^{{{}}}", equal.len()) }
        };
        format!("{}, \\quad {s} = {ring}", join(ambient.shifts.chunk_by(|a, b| a == b).map(summand), " \\oplus "))
    } else if ambient.is_ring() {
        ring
    } else {
        format!("{ring}^{{{}}}", ambient.shifts.len())
    };
    let settings = [
        (*ambient.order != Order::default()).then(|| format!("% order: {}\n", ambient.order)),
        (!ambient.grading.is_standard()).then(|| format!("% grading: {}\n", ambient.grading)),
        ambient.position_first.then(|| "% positions: pot\n".into()),
    ];
    let (settings, zero) = (join(settings.iter().flatten(), ""), if ambient.count == 0 { " 0" } else { "" });
    [format!("{settings}\\langle{zero}\n"), format!("\\rangle \\subseteq {module}\n")]
}

/// A polynomial in `t`, or in `t1`, `t2`, ….
pub(crate) fn polynomial(polynomial: impl Display) -> String {
    let (text, mut out) = (polynomial.to_string(), String::new());
    for (i, part) in text.split('t').enumerate() {
        let rest = if i == 0 { part } else { part.trim_start_matches(|c: char| c.is_ascii_digit()) };
        match &part[..part.len() - rest.len()] {
            _ if i == 0 => {}
            "" => out.push('t'),
            index => out.extend(["t_{", index, "}"]),
        }
        push_arithmetic(rest, &mut out);
    }
    out
}

/// A Hilbert series as one fraction.
pub fn series(series: impl Display) -> String {
    let text = series.to_string();
    let Some((above, below)) = text.split_once(" / ") else { return polynomial(text) };
    // Brackets around a sum, or around a product of brackets, are the fraction bar's job.
    let bare = |text: &str| polynomial(text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text));
    format!("\\frac{{{}}}{{{}}}", bare(above), bare(below))
}

/// A quasi-polynomial, which prints as a line for each residue.
pub(crate) fn cases(quasi: impl Display) -> String {
    let text = quasi.to_string();
    let case = |line: &str| {
        let (value, class) = line.split_once("  if t = ")?;
        let (residue, period) = class.split_once(" mod ")?;
        Some(format!("{} & t \\equiv {residue} \\pmod{{{period}}}", polynomial(value)))
    };
    match text.lines().map(case).collect::<Option<Vec<_>>>() {
        Some(cases) => format!("\\begin{{cases}}\n{}\n\\end{{cases}}", cases.join(" \\\\\n")),
        None => polynomial(text),
    }
}

/// A table that prints as a line of column heads, and then a label and cells on each line.
pub fn table(table: impl Display) -> String {
    let text = table.to_string();
    let cell = |cell| match cell {
        "." => "\\cdot",
        "total:" => "\\text{total}",
        _ => str::trim_end_matches(cell, ':'),
    };
    let mut rows = text.lines().map(|line| line.split_whitespace().map(cell).collect::<Vec<_>>());
    let heads = rows.next().unwrap_or_default();
    let (columns, body) = ("r".repeat(heads.len()), join(rows.map(|row| row.join(" & ")), " \\\\\n"));
    format!("\\begin{{array}}{{r|{columns}}}\n & {} \\\\\n\\hline\n{body}\n\\end{{array}}\n", heads.join(" & "))
}
