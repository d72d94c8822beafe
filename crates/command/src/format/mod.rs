//! `--format`: results in the notation of Macaulay2, Singular or LaTeX.
//!
//! Each notation puts its own head and tail around the generators. Those are printed as for an ideal file and then
//! respelled as text, so nothing here depends on the type of the field.

mod arithmetic;
pub(crate) mod latex;
mod macaulay2;
mod names;
mod notation;
mod ring;
mod singular;

pub(crate) use names::Spelling;
pub(crate) use notation::Format;
pub(crate) use ring::Ambient;

use crate::failure::{Failure, Outcome};
use clap::ValueEnum;
use escalier_facade::{DynField, Field};
use std::fmt;

/// The commands whose result is one ideal or one module.
const IDEAL_COMMANDS: &str = "gb reduce mingens basis eliminate intersect quotient saturate sum product power \
    relations preimage closure at-infinity tangent-cone rees associated-graded points radical initial flat-family gin \
    jacobian minors transpose substitute divide random join secant sagbi \
    symbolic-power singular-locus standard-basis normalize integral-closure \
    lex-ideal hilbert-scheme syzygies prune annihilator fitting hom ext tor factor gcd resultant";

/// The commands whose result is a series or a table.
const LATEX_COMMANDS: [&str; 3] = ["hilbert", "betti", "cohomology"];

/// What surrounds the generators, and how they are spelled.
pub(crate) struct Frame {
    pub(crate) head: String,
    pub(crate) spelling: Option<Spelling>,
    pub(crate) tail: String,
}

impl Format {
    /// Refuses a command that cannot print in this format, before it computes.
    pub(crate) fn check_command(self, name: &str, has_flag: impl Fn(&str) -> bool) -> Outcome {
        let length = (name == "standard-basis").then_some("length");
        if let Some(flag) = ["json", "cofactors", "point", "test", "projective_dimension"]
            .into_iter()
            .chain(length)
            .find(|flag| has_flag(flag))
        {
            return Err(self.refusal(format!("it cannot be used with --{}", flag.replace('_', "-"))));
        }
        if IDEAL_COMMANDS.split(' ').any(|command| command == name) || has_flag("binomials") {
            return Ok(());
        }
        match (self, LATEX_COMMANDS.contains(&name)) {
            (Self::Latex, true) => Ok(()),
            (_, true) => Err(self.refusal(format!("`{name}` has only the format latex"))),
            _ if name == "toric" => Err(self.refusal("`toric` prints an ideal only with --binomials")),
            _ => {
                Err(self.refusal(format!("the result of `{name}` is not one ideal or module; --json gives its parts")))
            }
        }
    }

    /// Refuses a field that the other system lacks.
    pub(crate) fn check_field(self, field: &DynField) -> Outcome {
        match (self, field.characteristic().bits()) {
            (Self::Macaulay2 | Self::Singular, 30..) if !field.symbols().is_empty() => {
                Err(self.refusal("that system has extensions only of primes below 2^29"))
            }
            (Self::Macaulay2, 65..) => Err(self.refusal("that system has only primes below 2^64")),
            _ => Ok(()),
        }
    }

    /// The frame for generators in `ambient`, below a comment for each of the `notes`.
    pub(crate) fn frame(self, ambient: &Ambient, mut notes: Vec<String>) -> Outcome<Frame> {
        self.check_field(ambient.field)?;
        let spelling = Spelling::new(self, ambient);
        notes.extend(spelling.note(ambient));
        let (comment, parts) = match self {
            Self::Macaulay2 => ("--", macaulay2::surround(ambient, &spelling)),
            Self::Singular => ("//", singular::surround(ambient, &spelling)),
            Self::Latex => ("%", Ok(latex::surround(ambient, &spelling))),
        };
        let [head, tail] = parts.map_err(|why| self.refusal(why))?;
        let head = notes.iter().map(|note| format!("{comment} {note}\n")).chain([head]).collect();
        Ok(Frame { head, spelling: Some(spelling), tail })
    }

    pub(crate) fn refusal(self, why: impl fmt::Display) -> Failure {
        let name = self.to_possible_value();
        Failure::Input(format!("--format {}: {why}", name.as_ref().map_or("", |name| name.get_name())))
    }
}
