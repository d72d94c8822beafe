//! Macaulay2's statements for a ring `R` and an ideal `I`; or for a free module `F`, a submodule `N` and `M = F/N`.

use super::ring::Block;
use super::{Ambient, Spelling};
use crate::join::join;
use escalier_facade::BigUint;
use std::fmt::Display;

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("{{{}}}", join(items, ", "))
}

/// The stem of an indexed variable, and a capital letter, often have a value already in a session.
fn declare(name: &str) -> String {
    if name.contains('_') || name.starts_with(char::is_uppercase) { format!("symbol {name}") } else { name.into() }
}

/// The text before and after the generators.
pub(super) fn surround(ambient: &Ambient, spelling: &Spelling) -> Result<[String; 2], &'static str> {
    let [k, r, i, f, n, m] = ['K', 'R', 'I', 'F', 'N', 'M'].map(|letter| spelling.fresh(letter));
    let is_finite = ambient.characteristic != BigUint::ZERO;
    let mut field = if is_finite { format!("ZZ/{}", ambient.characteristic) } else { "QQ".into() };
    let mut head = String::new();
    if let Some(generator) = ambient.generator {
        let (generator, modulus) = (spelling.name(generator), spelling.expression(&ambient.modulus()));
        head = format!("{k} = {}({field}[symbol {generator}]/{modulus});\n", if is_finite { "GF" } else { "toField" });
        field = k;
    } else if !ambient.parameters.is_empty() {
        let parameters = ambient.parameters.iter().map(|name| declare(spelling.name(name)));
        head = format!("{k} = frac({field}[{}]);\n", join(parameters, ", "));
        field = k;
    }
    let variables = ambient.variables.iter().map(|name| declare(spelling.name(name)));
    let options = [degrees(ambient), order(ambient)?].into_iter().flatten();
    head += &format!("{r} = {field}[{}];\n", join(variables.chain(options), ", "));
    if ambient.is_ring() {
        return Ok([format!("{head}{i} = ideal matrix({r}, {{{{\n"), "}});\n".into()]);
    }
    // A generator of degree d spans R(−d).
    let twists = ambient.shifts.iter().map(|shift| list(shift.iter().map(|entry| -entry)));
    let twists = if ambient.is_shifted() { list(twists) } else { ambient.shifts.len().to_string() };
    head += &format!("{f} = {r}^{twists};\n{n} = image map({f}, ");
    let quotient = format!("{m} = {f}/{n};\n");
    Ok(match ambient.count {
        0 => [format!("{head}{r}^0, 0);\n"), quotient],
        _ => [format!("{head}, transpose matrix({r}, {{\n"), format!("}}));\n{quotient}")],
    })
}

fn degrees(Ambient { grading, variables, .. }: &Ambient) -> Option<String> {
    let column = |variable: usize| list(grading.rows().iter().map(|row| row[variable]));
    (!grading.is_standard()).then(|| match variables.len() {
        0 => format!("DegreeRank => {}", grading.rank()),
        count => format!("Degrees => {}", list((0..count).map(column))),
    })
}

/// Nothing, if the default will do.
fn order(ambient: &Ambient) -> Result<Option<String>, &'static str> {
    let (blocks, is_standard) = (ambient.blocks()?, ambient.grading.is_standard());
    let has_positions = ambient.shifts.len() > 1;
    if matches!(blocks[..], [] | [Block::Grevlex(_)]) && is_standard && !has_positions {
        return Ok(None);
    }
    let block = |block: &Block| match block {
        Block::Weights(row) => format!("Weights => {}", list(row)),
        Block::Lex(count) => format!("Lex => {count}"),
        Block::Grevlex(count) if is_standard => format!("GRevLex => {count}"),
        // Left alone, it would weigh the variables by their degrees.
        Block::Grevlex(count) => format!("GRevLex => {}", list(vec![1; *count])),
    };
    let mut parts: Vec<_> = blocks.iter().map(block).collect();
    if has_positions {
        parts.insert(if ambient.position_first { 0 } else { parts.len() }, "Position => Down".into());
    }
    Ok(Some(format!("MonomialOrder => {}", list(parts))))
}
