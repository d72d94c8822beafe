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
mod singular;
mod syntax;

use super::dialect::{Dialect, System};
use super::document::{Document, lines};
use super::header::{Header, Setting};
use super::lexer::{continues_name, is_name};
use super::source::{Source, is_blank, quote};
use super::{AnyField, shifts};
use crate::{Error, Grading, Result};
use hashbrown::{HashMap, HashSet};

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
    let generator = header.field.generator_name();
    let distinct = restored.iter().map(String::as_str).chain(generator).collect::<HashSet<_>>().len();
    if distinct == restored.len() + usize::from(generator.is_some()) {
        let declared = std::mem::replace(&mut header.variables, restored.clone());
        header.dialect.aliases.extend(declared.into_iter().zip(restored).filter(|(new, old)| new != old));
    }
}

/// What the statements so far have declared.
#[derive(Default)]
struct Session<'a> {
    system: System,
    /// The fields that were given names.
    fields: HashMap<&'a str, AnyField>,
    /// Whether the order of the ring puts the first position of a module highest, as ours does.
    first_position_is_greatest: bool,
    /// The name of the ring, and all that is known of it.
    ring: Option<(&'a str, Header)>,
    /// The name of the ideal or the module, once it is declared.
    generated: Option<&'a str>,
    /// In Macaulay2, the name of the free module.
    free_module: Option<&'a str>,
    /// In Singular, the name of a parameter that still needs its minimal polynomial.
    parameter: Option<Source<'a>>,
}

impl<'a> Session<'a> {
    /// Declares the ring. It may replace one in one variable, which served to write the modulus of the field.
    fn declare_ring(&mut self, name: &'a str, mut header: Header, place: Source) -> Result<()> {
        if self.generated.is_some() || self.ring.as_ref().is_some_and(|(_, earlier)| earlier.variables.len() > 1) {
            return Err(place.error("this declares a second ring; a file holds one ring and one ideal or module"));
        }
        if let Some(name) = header.field.generator_name().filter(|name| header.variables.iter().any(|v| v == name)) {
            return Err(place.error(format!("the variable {} has the name of the field's generator", quote(name))));
        }
        let aliases = std::mem::take(&mut header.dialect.aliases);
        header.dialect = Dialect { aliases, ..Dialect::of(self.system) };
        self.ring = Some((name, header));
        Ok(())
    }

    /// The ring, which must have been declared, and must have this name if one is given.
    fn ring(&mut self, name: Option<Source>, place: Source) -> Result<&mut Header> {
        match (&mut self.ring, name) {
            (Some((known, _)), Some(name)) if *known != name.text() => {
                Err(name.error(format!("expected the ring {}, found {}", quote(known), quote(name.text()))))
            }
            (Some((_, header)), _) => Ok(header),
            (None, _) => Err(place.error("this statement needs a ring, and none has been declared")),
        }
    }

    /// Declares the one ideal or module, whose generators are the list `body`.
    fn declare_generators(&mut self, name: &'a str, body: Source, place: Source) -> Result<&mut Header> {
        if self.generated.replace(name).is_some() {
            return Err(place.error("this declares a second ideal or module; a file holds only one"));
        }
        let header = self.ring(None, place)?;
        header.body = body.range();
        Ok(header)
    }

    /// The field of this name, or an error that shows the `known` ways to write one.
    fn named_field(&self, name: Source, known: &str) -> Result<AnyField> {
        let unknown = || name.error(format!("expected a field such as {known}, found {}", quote(name.text())));
        self.fields.get(name.text()).cloned().ok_or_else(unknown)
    }

    /// The extension by a root of a polynomial that is written in the variable of an earlier ring, or else in `x`.
    fn extension(&self, base: AnyField, generator: &str, modulus: Source) -> Result<AnyField> {
        let variable = self.ring.as_ref().and_then(|(_, header)| header.variables.first()).map_or("x", String::as_str);
        let aliases = [(variable.into(), generator.into())].into();
        base.extend(generator, modulus, Some(&Dialect { aliases, ..Dialect::of(self.system) }))
    }

    fn finish(self, text: Source) -> Result<Header> {
        let end = text.trim().split_at(text.trim().text().len()).1;
        if let Some(parameter) = self.parameter {
            return Err(parameter.error("a parameter is read only with a `minpoly`, as the generator of a field"));
        }
        let (_, header) = self.ring.ok_or_else(|| end.error("expected the declaration of a polynomial ring"))?;
        self.generated.ok_or_else(|| end.error("expected the declaration of an ideal or a module after the ring"))?;
        Ok(header)
    }
}

impl Header {
    /// Gives the variables these degrees, if there are any.
    fn grade_by(&mut self, degrees: Option<Vec<i64>>, place: Source) -> Result<()> {
        let grading = degrees.map(|degrees| Grading::new([degrees])).transpose();
        self.grading = Setting::at(grading.map_err(|error| place.locate(error))?, place);
        Ok(())
    }

    /// Lets `R.1` stand for a variable of the ring `R`, where the first variable has the number `first`.
    fn number_variables(&mut self, ring: &str, first: usize) {
        const LONGEST_NAME: usize = 100;
        let numbered = self.variables.iter().zip(first..).map(|(name, i)| (format!("{ring}.{i}"), name.clone()));
        self.dialect.aliases.extend(numbered.take_while(|_| ring.len() <= LONGEST_NAME));
    }
}

/// Makes the generators vectors of this rank, with shifts that are all zero.
fn set_rank(header: &mut Header, rank: usize, place: Source) -> Result<()> {
    syntax::check_size(rank, place)?;
    header.shifts = Setting::at(Some(vec![vec![0]; rank]), place);
    Ok(())
}

/// The error for a statement that is not one of the known declarations.
fn not_a_declaration(statement: Source) -> Error {
    let start = quote(statement.split_line().0.text());
    statement
        .error(format!("{start} is not the declaration of a field, a ring or an ideal; no other statement is read"))
}
