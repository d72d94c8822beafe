//! What the statements of a script have declared so far, which the readers of all systems build up.

use super::syntax;
use crate::text::AnyField;
use crate::text::dialect::{Dialect, System};
use crate::text::header::{Header, Setting};
use crate::text::source::{Source, quote};
use crate::{Error, Grading, Result};
use hashbrown::HashMap;

/// What the statements so far have declared.
#[derive(Default)]
pub(super) struct Session<'a> {
    pub(super) system: System,
    /// The fields that were given names.
    pub(super) fields: HashMap<&'a str, AnyField>,
    /// Whether the order of the ring puts the first position of a module highest, as ours does.
    pub(super) first_position_is_greatest: bool,
    /// The name of the ring, and all that is known of it.
    pub(super) ring: Option<(&'a str, Header)>,
    /// The name of the ideal or the module, once it is declared.
    pub(super) generated: Option<&'a str>,
    /// In Macaulay2, the name of the free module.
    pub(super) free_module: Option<&'a str>,
    /// In Singular, the field of constants and the one parameter, which a minimal polynomial may still make algebraic.
    pub(super) parameter: Option<(AnyField, Source<'a>)>,
}

impl<'a> Session<'a> {
    /// Declares the ring. It may replace one in one variable, which served to write the modulus of the field.
    pub(super) fn declare_ring(&mut self, name: &'a str, mut header: Header, place: Source) -> Result<()> {
        if self.generated.is_some() || self.ring.as_ref().is_some_and(|(_, earlier)| earlier.variables.len() > 1) {
            return Err(place.error("this declares a second ring; a file holds one ring and one ideal or module"));
        }
        if let Some(name) = header.field.symbols().iter().find(|name| header.variables.contains(name)) {
            let clash = crate::ring::clash(&crate::DynField::from(header.field.clone()));
            return Err(place.error(format!("the variable {} {clash}", quote(name))));
        }
        let aliases = std::mem::take(&mut header.dialect.aliases);
        header.dialect = Dialect { aliases, ..Dialect::of(self.system) };
        self.ring = Some((name, header));
        Ok(())
    }

    /// The ring, which must have been declared, and must have this name if one is given.
    pub(super) fn ring(&mut self, name: Option<Source>, place: Source) -> Result<&mut Header> {
        match (&mut self.ring, name) {
            (Some((known, _)), Some(name)) if *known != name.text() => {
                Err(name.error(format!("expected the ring {}, found {}", quote(known), quote(name.text()))))
            }
            (Some((_, header)), _) => Ok(header),
            (None, _) => Err(place.error("this statement needs a ring, and none has been declared")),
        }
    }

    /// Declares the one ideal or module, whose generators are the list `body`.
    pub(super) fn declare_generators(&mut self, name: &'a str, body: Source, place: Source) -> Result<&mut Header> {
        if self.generated.replace(name).is_some() {
            return Err(place.error("this declares a second ideal or module; a file holds only one"));
        }
        let header = self.ring(None, place)?;
        header.body = body.range();
        Ok(header)
    }

    /// The field of this name, or an error that shows the `known` ways to write one.
    pub(super) fn named_field(&self, name: Source, known: &str) -> Result<AnyField> {
        let unknown = || name.error(format!("expected a field such as {known}, found {}", quote(name.text())));
        self.fields.get(name.text()).cloned().ok_or_else(unknown)
    }

    /// The extension by a root of a polynomial that is written in the variable of an earlier ring, or else in `x`.
    pub(super) fn extension(&self, base: AnyField, generator: &str, modulus: Source) -> Result<AnyField> {
        let variable = self.ring.as_ref().and_then(|(_, header)| header.variables.first()).map_or("x", String::as_str);
        let aliases = [(variable.into(), generator.into())].into();
        base.extend(generator, modulus, Some(&Dialect { aliases, ..Dialect::of(self.system) }))
    }

    pub(super) fn finish(self, text: Source) -> Result<Header> {
        let end = text.trim().split_at(text.trim().text().len()).1;
        let (_, header) = self.ring.ok_or_else(|| end.error("expected the declaration of a polynomial ring"))?;
        self.generated.ok_or_else(|| end.error("expected the declaration of an ideal or a module after the ring"))?;
        Ok(header)
    }
}

impl Header {
    /// Gives the variables these degrees, if there are any.
    pub(super) fn grade_by(&mut self, degrees: Option<Vec<i64>>, place: Source) -> Result<()> {
        let grading = degrees.map(|degrees| Grading::new([degrees])).transpose();
        self.grading = Setting::at(grading.map_err(|error| place.locate(error))?, place);
        Ok(())
    }

    /// Lets `R.1` stand for a variable of the ring `R`, where the first variable has the number `first`.
    pub(super) fn number_variables(&mut self, ring: &str, first: usize) {
        const LONGEST_NAME: usize = 100;
        let numbered = self.variables.iter().zip(first..).map(|(name, i)| (format!("{ring}.{i}"), name.clone()));
        self.dialect.aliases.extend(numbered.take_while(|_| ring.len() <= LONGEST_NAME));
    }
}

/// Makes the generators vectors of this rank, with shifts that are all zero.
pub(super) fn set_rank(header: &mut Header, rank: usize, place: Source) -> Result<()> {
    syntax::check_size(rank, place)?;
    header.shifts = Setting::at(Some(vec![vec![0]; rank]), place);
    Ok(())
}

/// The error for a statement that is not one of the known declarations.
pub(super) fn not_a_declaration(statement: Source) -> Error {
    let start = quote(statement.split_line().0.text());
    statement
        .error(format!("{start} is not the declaration of a field, a ring or an ideal; no other statement is read"))
}
