//! Singular's statements for a ring `R`, and an ideal `I` or a submodule `N`.

use super::ring::Block;
use super::{Ambient, Spelling};
use crate::join::join;

/// The exponents that a ring holds unless it is told a bound.
const DEFAULT_EXPONENT: u64 = 32767;

/// The text before and after the generators.
pub(super) fn surround(ambient: &Ambient, spelling: &Spelling) -> Result<[String; 2], &'static str> {
    if ambient.variables.is_empty() || ambient.shifts.is_empty() {
        return Err("that system has no ring without variables, and no free module of rank 0");
    }
    let [r, i, n] = ['R', 'I', 'N'].map(|letter| spelling.fresh(letter));
    let (p, grading) = (&ambient.characteristic, ambient.grading);
    let field = match ambient.generator {
        Some(generator) => format!("({p}, {})", spelling.name(generator)),
        None if !ambient.parameters.is_empty() => format!("({p}, {})", spelling.list(ambient.parameters)),
        None if p.bits() > 31 => format!("(integer, {p})"),
        None => p.to_string(),
    };
    // A ring has no grading of its own, so that comes from a library.
    let mut head = String::from(if grading.is_standard() { "" } else { "LIB \"multigrading.lib\";\n" });
    let blocks = ambient.blocks()?;
    head += &format!("ring {r} = {field}, ({}), ({});\n", spelling.list(ambient.variables), order(ambient, &blocks));
    if ambient.generator.is_some() {
        head += &format!("minpoly = {};\n", spelling.expression(&ambient.modulus()));
    }
    if !grading.is_standard() {
        head += &format!("setBaseMultigrading({});\n", matrix(&grading.rows().concat(), grading.rank()));
    }
    let zero = if ambient.count == 0 { "0" } else { "" };
    if ambient.is_ring() {
        return Ok([format!("{head}ideal {i} =\n"), format!("{zero};\n")]);
    }
    let mut tail = format!("{zero};\nattrib({n}, \"rank\", {});\n", ambient.shifts.len());
    let shifts = (0..grading.rank()).flat_map(|row| ambient.shifts.iter().map(move |shift| shift[row]));
    let shifts: Vec<_> = shifts.collect();
    if !grading.is_standard() {
        // This gives degrees to the free module, and says nothing about the generators.
        tail += &format!("{n} = setModuleGrading({n}, {});\n", matrix(&shifts, grading.rank()));
    } else if ambient.is_shifted() && has_total_degree(&blocks) && (ambient.is_homogeneous)() {
        tail += &format!("attrib({n}, \"isHomog\", intvec({}));\n", join(shifts, ", "));
    } else if ambient.is_shifted() {
        tail += &format!("// shifts: {}\n", join(shifts, " "));
    }
    Ok([format!("{head}module {n} =\n"), tail])
}

fn matrix(entries: &[i64], rows: usize) -> String {
    format!("intmat(intvec({}), {rows}, {})", join(entries, ", "), entries.len() / rows)
}

/// Whether Singular's degree is the total one. It takes its degree from any weights that start the order.
fn has_total_degree(blocks: &[Block]) -> bool {
    !matches!(blocks, [Block::Weights(row), ..] if row.iter().any(|&weight| weight != 1))
}

fn order(ambient: &Ambient, blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Weights(row) => format!("a({})", join(row, ", ")),
        Block::Lex(count) => format!("lp({count})"),
        Block::Grevlex(count) => format!("dp({count})"),
    };
    let mut parts: Vec<_> = blocks.iter().map(block).collect();
    if ambient.shifts.len() > 1 {
        parts.insert(if ambient.position_first { 0 } else { parts.len() }, "c".into());
    }
    if 2 * ambient.degree > DEFAULT_EXPONENT {
        parts.push(format!("L({})", i32::MAX));
    }
    parts.join(", ")
}
