//! The ideal file: variables, field, settings, generators. It extends msolve's input format.

use super::lexer::{Kind, is_name, next_token};
use super::parser::Parser;
use super::source::{Source, is_blank, quote};
use super::{AnyField, shifts};
use crate::{Error, ErrorKind, Field, FreeModule, Grading, Order, Polynomial, Positions, Result, Ring, Vector};
use hashbrown::HashSet;
use std::ops::Range;

/// The line of variables of a ring that has none.
const NO_VARIABLES: &str = "()";

/// As many as a monomial ideal may have.
const MAX_VARIABLES: usize = 4_000_000;

/// An ideal file whose header has been read.
///
/// The type of the field is known only from the header, so the generators are read in a second step.
///
/// ```
/// use escalier_poly::{AnyField, IdealFile, PrimeField};
///
/// let mut file = IdealFile::parse("x, y\nGF(7)\nx - y^2, x*y = 1")?;
/// assert!(matches!(file.field(), AnyField::Prime(_)));
/// file.set("order", "lex")?;
/// let ring = file.ring::<PrimeField>()?;
/// assert_eq!(IdealFile::header(&ring), "x, y\n7\norder: lex\n");
/// assert_eq!(file.generators(&ring)?[0].to_string(), "x - y^2");
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IdealFile {
    text: String,
    variables: Vec<String>,
    field: AnyField,
    order: Setting<Order>,
    grading: Setting<Option<Grading>>,
    shifts: Setting<Option<Vec<Vec<i64>>>>,
    positions: Positions,
    body: Range<usize>,
}

/// A setting, and where the file gives it if it does.
#[derive(Clone, Debug, Default)]
struct Setting<T> {
    value: T,
    range: Option<Range<usize>>,
}

impl IdealFile {
    /// Reads the header of an ideal file, or of a basis that msolve printed.
    ///
    /// # Errors
    /// With the line and the column, if the variables, the field or a setting are missing or malformed.
    pub fn parse(text: &str) -> Result<Self> {
        let [variables, field, mut rest] = match printed_by_msolve(Source::new(text))? {
            Some(parts) => parts,
            None => sections(Source::new(text))?,
        };
        let mut file = Self {
            variables: names(variables)?,
            field: field.text().parse().map_err(|error| field.locate(error))?,
            order: Setting::default(),
            grading: Setting::default(),
            shifts: Setting::default(),
            positions: Positions::default(),
            body: rest.range(),
            text: text.into(),
        };
        let mut seen = HashSet::new();
        while let Some((key, value)) = next_line(&mut rest).and_then(setting) {
            if !seen.insert(key.text()) {
                return Err(key.error(format!("the setting {} is given twice", quote(key.text()))));
            }
            file.assign(key.text(), value.text(), Some(value.range())).map_err(|error| key.locate(error))?;
            file.body = rest.range();
        }
        Ok(file)
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The field of coefficients.
    pub fn field(&self) -> &AnyField {
        &self.field
    }

    /// The lines that give the order and the grading.
    #[doc(hidden)]
    pub fn ring_settings(&self) -> String {
        let grading = self.grading.value.as_ref().map(|grading| format!("grading: {grading}\n"));
        format!("order: {}\n{}", self.order.value, grading.unwrap_or_default())
    }

    /// Overrides a setting, as the line `key: value` would give it.
    ///
    /// # Errors
    /// If there is no such setting, or the value is malformed.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        self.assign(key, value, None)
    }

    fn assign(&mut self, key: &str, value: &str, range: Option<Range<usize>>) -> Result<()> {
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

    /// The ring that the header describes.
    ///
    /// # Errors
    /// If [`field`](Self::field) does not have the type `F`, or the order or the grading does not fit the variables.
    pub fn ring<F: Field>(&self) -> Result<Ring<F>> {
        let ring = Ring::new(self.field.downcast()?, &self.variables)?;
        let ring = ring.with_order(self.order.value.clone()).map_err(|error| self.blame(&self.order, error))?;
        let Some(grading) = self.grading.value.clone() else { return Ok(ring) };
        ring.with_grading(grading).map_err(|error| self.blame(&self.grading, error))
    }

    /// The free module over `ring` that holds the generators. Its rank is the number of shifts, or else the length of
    /// the first vector, or else 1.
    ///
    /// # Errors
    /// If the shifts do not fit the ring's grading.
    pub fn module<F: Field>(&self, ring: &Ring<F>) -> Result<FreeModule<F>> {
        let module = match &self.shifts.value {
            None => FreeModule::new(ring, first_length(self.body())?),
            // Shifts that only tell the rank fit any grading.
            Some(shifts) if shifts.iter().flatten().all(|&entry| entry == 0) => FreeModule::new(ring, shifts.len()),
            Some(shifts) => FreeModule::graded(ring, shifts.clone()),
        };
        Ok(module.map_err(|error| self.blame(&self.shifts, error))?.with_positions(self.positions))
    }

    /// Reads the generators in `module`: the file's own, or any other of that rank with the variables they use.
    ///
    /// # Errors
    /// As for [`FreeModule::parse_list`], with the place in the file.
    pub fn vectors<F: Field>(&self, module: &FreeModule<F>) -> Result<Vec<Vector<F>>> {
        Parser::new(module.ring(), self.body())?.list(|parser| parser.vector(module))
    }

    /// Reads the generators in `ring`: the file's own, or any other that has the variables they use.
    ///
    /// # Errors
    /// As for [`Ring::parse_list`], with the place in the file.
    pub fn generators<F: Field>(&self, ring: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
        Parser::new(ring, self.body())?.list(Parser::polynomial)
    }

    /// The lines that start an ideal file over `ring`, each with its line break. Default settings are left out.
    pub fn header<F: Field>(ring: &Ring<F>) -> String {
        let variables = if ring.variables().is_empty() { NO_VARIABLES.into() } else { ring.variables().join(", ") };
        let mut header = format!("{variables}\n{}\n", ring.field());
        if *ring.order() != Order::default() {
            header += &format!("order: {}\n", ring.order());
        }
        if !ring.grading().is_standard() {
            header += &format!("grading: {}\n", ring.grading());
        }
        header
    }

    /// As [`header`](Self::header), with the shifts of any module but the ring itself.
    ///
    /// A file cannot state a Schreyer order, so a module that has one reads back ordered term over position.
    pub fn module_header<F: Field>(module: &FreeModule<F>) -> String {
        let mut header = Self::header(module.ring());
        if let Some(positions) = module.positions().filter(|&positions| positions != Positions::default()) {
            header += &format!("positions: {positions}\n");
        }
        if module.shifts() != module.ring().shifts() {
            header += &format!("shifts:{}\n", shifts::write(module.shifts()));
        }
        header
    }

    fn body(&self) -> Source<'_> {
        Source::within(&self.text, self.body.clone())
    }

    /// Puts an error at the setting that caused it, unless that did not come from the file.
    fn blame<T>(&self, setting: &Setting<T>, error: Error) -> Error {
        match setting.range.clone() {
            Some(range) => Source::within(&self.text, range).locate(error),
            None => error,
        }
    }
}

/// The length of the first generator other than `0`, where a polynomial counts 1. The parser finds any fault later.
fn first_length(mut body: Source<'_>) -> Result<usize> {
    let mut token = next_token(&mut body)?;
    while matches!(token.kind, Kind::Comma | Kind::Semicolon) || token.source.text() == "0" {
        token = next_token(&mut body)?;
    }
    if token.kind != Kind::OpenSquare {
        return Ok(1);
    }
    let (mut commas, mut length) = (0, 0);
    loop {
        match next_token(&mut body)?.kind {
            Kind::CloseSquare | Kind::End => return Ok(length),
            Kind::Comma => commas += 1,
            _ => length = commas + 1,
        }
    }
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

fn names(mut line: Source) -> Result<Vec<String>> {
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    if line.text() == NO_VARIABLES {
        return Ok(names);
    }
    loop {
        let token = next_token(&mut line)?;
        if names.len() == MAX_VARIABLES {
            let message = format!("there are more variables than the limit of {MAX_VARIABLES}");
            return Err(token.source.locate(Error::new(ErrorKind::Limit, message)));
        }
        let name = token.source.text();
        if token.kind != Kind::Name {
            return Err(token.expected("the name of a variable"));
        }
        if !seen.insert(name) {
            return Err(token.source.error(format!("the variable {} is declared twice", quote(name))));
        }
        names.push(name.into());
        let token = next_token(&mut line)?;
        match token.kind {
            Kind::End => return Ok(names),
            Kind::Comma => {}
            _ => return Err(token.expected("a comma between the variables on the first line")),
        }
    }
}
