//! A ring and an ideal as Macaulay2, Singular, Magma or Sage declare them.
//!
//! This is no interpreter. Each system has a file that knows the few statements that declare a field, a ring, and one
//! ideal or module. Any other statement could change what these mean, so it is refused by its line.

mod blocks;
mod fields;
mod macaulay2;
mod magma;
mod sage;
mod script;
mod session;
mod singular;
mod syntax;

use super::characters::{continues_name, is_blank, is_name};
use super::dialect::System;
use super::document::{Document, lines};
use super::header::Header;
use super::shifts;
use crate::Result;
use hashbrown::{HashMap, HashSet};
use session::Session;

/// The system whose declarations a text holds, if it does. The first line of an ideal file never looks like one.
pub(super) fn system_of(text: &str) -> Option<System> {
    let mut statements = lines(text).map(|(_, line)| script::without_prompt(line.trim_matches(is_blank)));
    let is_comment = |line: &str| ["#", "--", "//", "```", "~~~"].iter().any(|mark| line.starts_with(mark));
    let first = statements.find(|line| !line.is_empty() && !is_comment(line))?;
    let is_block_comment = first.starts_with("/*") || first.starts_with("-*");
    let declares_ring =
        |line: &str| line.strip_prefix("ring ").is_some_and(|rest| rest.trim().starts_with(char::is_alphabetic));
    if !(first.contains('=')
        || first.starts_with("LIB ")
        || declares_ring(first)
        || is_block_comment
        || first.ends_with(");"))
    {
        return None;
    }
    let mut code =
        lines(text).map(|(_, line)| script::without_prompt(line.trim_matches(is_blank))).filter(|l| !is_comment(l));
    let has = |marks: &[&str]| code.clone().any(|line| marks.iter().any(|mark| line.contains(mark)));
    let has_word = |words: &[&str]| {
        code.clone().flat_map(|line| line.split(|c| !continues_name(c))).any(|word| words.contains(&word))
    };
    if has(&[":="]) {
        Some(System::Magma)
    } else if has(&[".<", "PolynomialRing(", "['", "[\"", ".ideal("]) {
        Some(System::Sage)
    } else if code.clone().any(declares_ring) {
        Some(System::Singular)
    } else if has_word(&["QQ", "ZZ", "GF", "RR", "CC"]) {
        code.any(|line| line.contains('[')).then_some(System::Macaulay2)
    } else {
        None
    }
}

/// Reads the declarations, after replacing the comments and prompts of `document` by spaces.
pub(super) fn read(document: &mut Document, system: System) -> Result<Header> {
    let comments = script::comments(document.source(), system)?;
    let note = |key: &str| {
        let value = |comment: &std::ops::Range<usize>| {
            let text = document.text()[comment.clone()].trim_start_matches(['-', '/', ' ']);
            text.strip_prefix(key).map(String::from)
        };
        comments.iter().find_map(value)
    };
    let (renamed, noted_shifts) = (note("Renamed: "), note("shifts:"));
    document.blank(&comments);

    let mut session = Session { system, ..Session::default() };
    for statement in script::statements(document.source(), system)? {
        match system {
            System::Singular => singular::statement(&mut session, statement),
            System::Magma => magma::statement(&mut session, statement),
            System::Sage => sage::statement(&mut session, statement),
            System::Macaulay2 | System::Escalier => macaulay2::statement(&mut session, statement),
        }?;
    }
    let mut header = session.finish(document.source())?;
    if let (Some(known), Some(text)) = (&mut header.shifts.value, noted_shifts) {
        let fits = |noted: &Vec<Vec<i64>>| noted.len() == known.len();
        *known = shifts::read(&text).ok().filter(fits).unwrap_or_else(|| std::mem::take(known));
    }
    if let Some(list) = renamed {
        restore_names(&mut header, &list);
    }
    Ok(header)
}

/// Undoes the renaming that `--format` notes in a comment, as `p[1,2] as p(1,2), α as alpha`.
fn restore_names(header: &mut Header, list: &str) {
    let pairs = list.trim().split(", ").filter_map(|pair| pair.split_once(" as "));
    let old_names: HashMap<_, _> = pairs.filter(|(old, _)| is_name(old)).map(|(old, new)| (new, old)).collect();
    let restore = |name: &String| old_names.get(name.as_str()).map_or_else(|| name.clone(), |&old| old.into());
    let restored: Vec<_> = header.variables.iter().map(restore).collect();
    let symbols = header.field.symbols();
    let distinct = restored.iter().chain(&symbols).collect::<HashSet<_>>().len();
    if distinct == restored.len() + symbols.len() {
        let declared = std::mem::replace(&mut header.variables, restored.clone());
        header.dialect.aliases.extend(declared.into_iter().zip(restored).filter(|(new, old)| new != old));
    }
}
