//! A script as a sequence of statements, apart from its comments and prompts.

use crate::Result;
use crate::text::characters::{is_blank, is_line_break, run};
use crate::text::dialect::System;
use crate::text::source::Source;
use std::ops::Range;

/// A line without the prompt that a system prints before it: `sage: `, `....: `, `> `, `. ` or `i12 : `.
pub(super) fn without_prompt(line: &str) -> &str {
    let numbered = || {
        let digits = line.strip_prefix('i').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
        digits.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(" : ")
    };
    ["sage: ", "....: ", "> ", ". "].iter().find_map(|p| line.strip_prefix(p)).or_else(numbered).unwrap_or(line)
}

/// Whether a line is the one by which Macaulay2 tells the type of a result, such as `o2 : Ideal of R`.
fn is_type_line(line: &str) -> bool {
    let rest = line.strip_prefix('o').unwrap_or_default();
    let digits = run(rest, |c| c.is_ascii_digit());
    digits > 0 && rest[digits..].starts_with(" : ")
}

/// The stretches that are comments or prompts, in sequence.
pub(super) fn comments(script: Source, system: System) -> Result<Vec<Range<usize>>> {
    let (line_mark, block_marks) = match system {
        System::Macaulay2 => ("--", Some(("-*", "*-"))),
        System::Singular | System::Magma => ("//", Some(("/*", "*/"))),
        System::Sage | System::Escalier => ("#", None),
    };
    let (mut found, mut rest, mut starts_line, mut in_string) = (Vec::new(), script, true, false);
    while let Some(c) = rest.text().chars().next() {
        let text = rest.text();
        let prompt = if starts_line { text.len() - without_prompt(text).len() } else { 0 };
        let length = match block_marks {
            _ if in_string => 0,
            _ if text.starts_with(line_mark) || starts_line && (c == '#' || is_type_line(text)) => {
                run(text, |c| !is_line_break(c))
            }
            Some((open, close)) if text.starts_with(open) => {
                4 + text[2..].find(close).ok_or_else(|| rest.error("this comment is not closed"))?
            }
            _ => prompt,
        };
        let (taken, after) = rest.split_at(length.max(c.len_utf8()));
        found.extend((length > 0).then(|| taken.range()));
        in_string ^= c == '"' && length == 0;
        starts_line = is_line_break(c) || starts_line && is_blank(c);
        rest = after;
    }
    Ok(found)
}

/// The statements of a script without comments. They end at a semicolon, and in Macaulay2 and Sage also at the end of
/// a line that is complete.
pub(super) fn statements(script: Source<'_>, system: System) -> Result<Vec<Source<'_>>> {
    let lines_end_statements = matches!(system, System::Macaulay2 | System::Sage);
    let (mut statements, mut open, mut start, mut in_string, mut last) = (Vec::new(), Vec::new(), 0, false, ' ');
    let between = |start: usize, end: usize| script.split_at(end).0.split_at(start).1.trim();
    for (at, c) in script.text().char_indices() {
        let is_complete = || lines_end_statements && !"+-*/^,=".contains(last);
        match c {
            '"' => in_string = !in_string,
            _ if in_string => {}
            '(' | '[' | '{' => open.push(at),
            ')' | ']' | '}' if open.pop().is_none() => {
                return Err(script.split_at(at).1.error(format!("this `{c}` closes no bracket")));
            }
            _ if open.is_empty() && (c == ';' || is_line_break(c) && is_complete()) => {
                statements.push(between(start, at));
                start = at + c.len_utf8();
            }
            _ => {}
        }
        last = if is_blank(c) { last } else { c };
    }
    if let Some(&at) = open.last() {
        return Err(script.split_at(at).1.error("this bracket is not closed"));
    }
    statements.push(between(start, script.text().len()));
    statements.retain(|statement| !statement.is_empty());
    Ok(statements)
}
