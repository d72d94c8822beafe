//! What a text says before its generators: the variables, the field and the settings.

use super::characters::{is_blank, is_name};
use super::dialect::Dialect;
use super::source::{Source, quote};
use super::variables::Variables;
use super::{AnyField, Warning, shifts};
use crate::{Error, ErrorKind, Grading, Order, Positions, Result};
use hashbrown::HashSet;
use std::ops::Range;

/// The line of variables of a ring that has none.
pub(super) const NO_VARIABLES: &str = "()";

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub(super) variables: Vec<String>,
    pub(super) field: AnyField,
    pub(super) order: Setting<Order>,
    pub(super) grading: Setting<Option<Grading>>,
    pub(super) shifts: Setting<Option<Vec<Vec<i64>>>>,
    pub(super) positions: Positions,
    pub(super) dialect: Dialect,
    /// Where the generators are.
    pub(super) body: Range<usize>,
    pub(super) warnings: Vec<Warning>,
}

/// A setting, and where the text gives it if it does.
#[derive(Clone, Debug, Default)]
pub(super) struct Setting<T> {
    pub(super) value: T,
    pub(super) range: Option<Range<usize>>,
}

impl<T> Setting<T> {
    pub(super) fn at(value: T, source: Source) -> Self {
        Self { value, range: Some(source.range()) }
    }
}

impl Header {
    /// A ring with the default settings, and no generators.
    pub(super) fn new(variables: Vec<String>, field: AnyField) -> Self {
        Self {
            variables,
            field,
            order: Setting::default(),
            grading: Setting::default(),
            shifts: Setting::default(),
            positions: Positions::default(),
            dialect: Dialect::default(),
            body: 0..0,
            warnings: Vec::new(),
        }
    }

    /// Reads the header of an ideal file, or of a basis that msolve printed.
    pub(super) fn read(text: Source) -> Result<Self> {
        let [line, field, rest] = match printed_by_msolve(text)? {
            Some(parts) => parts,
            None => sections(text)?,
        };
        let mut variables = Variables::default();
        if line.text() != NO_VARIABLES {
            variables.read(line)?;
        }
        let mut header = Self::new(variables.names, field.text().parse().map_err(|error| field.locate(error))?);
        header.read_settings(rest)?;
        Ok(header)
    }

    /// Reads the settings that start `rest`, and takes all that follows them for the generators.
    pub(super) fn read_settings(&mut self, mut rest: Source) -> Result<()> {
        let mut seen = HashSet::new();
        self.body = settings_end(rest).range();
        while let Some((key, value)) = next_line(&mut rest).and_then(setting) {
            if !seen.insert(key.text()) {
                return Err(key.error(format!("the setting {} is given twice", quote(key.text()))));
            }
            self.assign(key.text(), value.text(), Some(value.range())).map_err(|error| key.locate(error))?;
        }
        Ok(())
    }

    pub(super) fn assign(&mut self, key: &str, value: &str, range: Option<Range<usize>>) -> Result<()> {
        match key {
            "order" => self.order = Setting { value: value.parse()?, range },
            "grading" => self.grading = Setting { value: Some(value.parse()?), range },
            "shifts" => self.shifts = Setting { value: Some(shifts::read(value)?), range },
            "positions" => self.positions = value.parse()?,
            _ => {
                let known = "`order`, `grading`, `shifts` or `positions`";
                return Err(Error::new(ErrorKind::Syntax, format!("unknown setting {}; expected {known}", quote(key))));
            }
        }
        Ok(())
    }
}

/// What follows the settings that start `text`.
pub(super) fn settings_end(mut text: Source<'_>) -> Source<'_> {
    let mut rest = text;
    while next_line(&mut rest).and_then(setting).is_some() {
        text = rest;
    }
    text
}

/// The variables, the field and all that follows.
fn sections(mut rest: Source<'_>) -> Result<[Source<'_>; 3]> {
    let variables =
        next_line(&mut rest).ok_or_else(|| rest.error("the file is empty: expected a line of variables"))?;
    let missing = || rest.error("expected a line with the field, such as `32003`, after the variables");
    let mut body = rest;
    let field = next_line(&mut body).ok_or_else(missing)?;
    Ok([variables, field, body])
}

/// The sections of the output of `msolve -g`, which has the ring in comments and the basis between `[` and `]:`.
fn printed_by_msolve(mut rest: Source<'_>) -> Result<Option<[Source<'_>; 3]>> {
    let (mut variables, mut field) = (None, None);
    rest = rest.trim();
    while rest.text().starts_with('#') {
        let (line, after) = rest.split_line();
        let value = |key: &str| line.text().starts_with(key).then(|| line.split_at(key.len()).1.trim());
        variables = value("#variable order:").or(variables);
        field = value("#field characteristic:").or(field);
        rest = after.trim();
    }
    let (Some(variables), Some(field), true) = (variables, field, rest.text().starts_with('[')) else {
        return Ok(None);
    };
    let inside = rest.split_at(1).1;
    let basis = inside.text().trim_end_matches(':').strip_suffix(']');
    let length = basis.ok_or_else(|| rest.error("this `[` is not closed by `]:` at the end of the file"))?.len();
    Ok(Some([variables, field, inside.split_at(length).0]))
}

/// Takes the next line that says something, without its comment and its trailing punctuation.
fn next_line<'a>(rest: &mut Source<'a>) -> Option<Source<'a>> {
    while !rest.is_empty() {
        let (line, after) = rest.split_line();
        *rest = after;
        let content = line.split_once(|c| c == '#').map_or(line, |(content, _)| content).trim();
        if !content.is_empty() {
            return Some(content.trim_end(|c| matches!(c, ',' | ';') || is_blank(c)));
        }
    }
    None
}

/// The key and the value, if the line is a setting.
fn setting(line: Source<'_>) -> Option<(Source<'_>, Source<'_>)> {
    let (key, value) = line.split_once(|c| c == ':')?;
    is_name(key.trim().text()).then(|| (key.trim(), value.trim()))
}
