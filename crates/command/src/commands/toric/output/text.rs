//! The texts that `toric output` writes, spelled as 4ti2 spells them.

use escalier_facade::BigInt;
use std::collections::BTreeMap;
use std::fmt::Write;

type Rows<'a> = &'a [Vec<BigInt>];

pub(super) fn joined(row: &[BigInt], separator: &str) -> String {
    row.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

/// A list of lists in these brackets.
pub(super) fn list(rows: Rows, [open, close]: [char; 2]) -> String {
    let rows: Vec<_> = rows.iter().map(|row| format!("{open}{}{close}", joined(row, ","))).collect();
    format!("{open}{}{close}\n", rows.join(","))
}

/// A list with x^u − x^v for each row u − v, or only x^u for the rows that are `monomial`.
pub(super) fn binomials(rows: Rows, names: &[String], monomial: &dyn Fn(usize) -> bool) -> String {
    let side = |text: &mut String, row: &[BigInt], positive: bool| {
        let start = text.len();
        for (entry, name) in row.iter().zip(names).filter(|(x, _)| x.bits() > 0 && (**x > BigInt::ZERO) == positive) {
            text.extend([if text.len() > start { "*" } else { "" }, name]);
            let _ = match u64::try_from(entry.magnitude()) {
                Ok(1) => Ok(()),
                Ok(short) => write!(text, "^{short}"),
                Err(_) => write!(text, "^{}", entry.magnitude()),
            };
        }
        text.extend((text.len() == start).then_some('1'));
    };
    let mut text = String::from("[");
    for (k, row) in rows.iter().enumerate() {
        text.push_str(if k > 0 { ",\n" } else { "\n" });
        side(&mut text, row, true);
        if !monomial(k) {
            text.push('-');
            side(&mut text, row, false);
        }
    }
    text + if rows.is_empty() { "]\n" } else { "\n]\n" }
}

/// Each row, and then its layers as tables. The sides are positive.
pub(super) fn tables(rows: Rows, [a, b, c]: [usize; 3]) -> String {
    const RULE: &str = "===============";
    let mut text = format!("{a} {b} {c} {}\n{RULE}\n", rows.len());
    let line = |line: &[BigInt]| {
        let cell = |entry: &BigInt| format!("{}{entry} ", if *entry < BigInt::ZERO { "" } else { " " });
        line.iter().map(cell).collect::<String>() + "\n"
    };
    for row in rows {
        let layers: Vec<String> = row.chunks(a * b).map(|layer| layer.chunks(a).map(line).collect()).collect();
        let _ = write!(text, "{} \n{RULE}\n{}{RULE}\n", joined(row, " "), layers.join("\n"));
    }
    text
}

/// How many rows have each value of a measure, which is called `label`.
pub(super) fn census(rows: Rows, label: &str, measure: &dyn Fn(&[BigInt]) -> BigInt) -> String {
    let mut counts = BTreeMap::new();
    rows.iter().for_each(|row| *counts.entry(measure(row)).or_insert(0_usize) += 1);
    counts.iter().map(|(value, count)| format!("{label} = {value},   number of elements = {count}\n")).collect()
}
