//! Where a command's ideals come from: files, standard input, or `-e` with the generators alone.
//!
//! `-e TEXT` may stand wherever the name of an ideal file does, and clap has no such notion. So the two words are
//! folded into one before clap sees them, and its count of operands and their sequence then need no second thought.

use crate::failure::{Failure, Outcome};
use crate::source::Source;
use clap::builder::{OsStringValueParser, TypedValueParser, ValueParser, ValueParserFactory};
use clap::{Arg, ArgMatches, Command};
use escalier_control::Arrange;
use escalier_facade::IdealFile;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

/// Starts a folded `-e`: a noncharacter, which Unicode keeps out of all text for such uses.
pub(crate) const MARK: &str = "\u{fdd0}";

const FLAG: &str = "expression";

#[derive(Clone)]
pub(crate) enum Operand {
    /// A path or `-`.
    File(PathBuf, Early),
    Expression(String),
}

/// Keeps a file that was read early, to give an expression its ring. A pipe can be read only once.
#[derive(Clone, Default)]
pub(crate) struct Early(Arc<Mutex<Option<Source>>>);

impl Operand {
    /// Whether the operand gives its own ring, as a file does and generators alone do not.
    pub(crate) fn has_ring(&self) -> bool {
        match self {
            Self::File(..) => true,
            Self::Expression(text) => IdealFile::is_declaration(text),
        }
    }

    /// The text of the operand.
    pub(crate) fn source(&self) -> Outcome<Source> {
        let (path, early) = match self {
            Self::Expression(text) => return Ok(Source::given("-e", text)),
            Self::File(path, early) => (path, early.0.lock().unwrap_or_else(PoisonError::into_inner).take()),
        };
        early.map_or_else(|| Source::read(path), Ok).map_err(|failure| match failure {
            Failure::Input(why) if !path.exists() && path.to_string_lossy().contains(['^', '*', '+']) => {
                Failure::Input(format!("{why}; write -e before generators"))
            }
            other => other,
        })
    }

    /// Keeps the text for the next call of [`source`](Self::source).
    pub(crate) fn keep(&self, source: Source) {
        if let Self::File(_, early) = self {
            *early.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(source);
        }
    }

    /// Those of one command, in the sequence in which they were given.
    pub(crate) fn all(matches: &ArgMatches) -> Vec<Self> {
        let operand = |id: &clap::Id| {
            let operands = matches.try_get_many::<Self>(id.as_str()).ok()??;
            Some(matches.indices_of(id.as_str())?.zip(operands.cloned()))
        };
        let mut operands: Vec<_> = matches.ids().filter_map(operand).flatten().collect();
        operands.arrange_by_key(|(index, _)| *index);
        operands.into_iter().map(|(_, operand)| operand).collect()
    }
}

impl ValueParserFactory for Operand {
    type Parser = ValueParser;

    fn value_parser() -> ValueParser {
        let operand = |word: OsString| match word.to_str().and_then(|word| word.strip_prefix(MARK)) {
            Some(text) => Self::Expression(text.into()),
            None => Self::File(word.into(), Early::default()),
        };
        OsStringValueParser::new().map(operand).into()
    }
}

/// `-e` as the help and the completions show it.
pub(crate) fn flag() -> Arg {
    let help = "In place of any ideal file, its generators alone: 'x^2 + y^2 - 2, x*y - 1'";
    Arg::new(FLAG).short('e').long(FLAG).value_name("GENERATORS").help(help).display_order(0)
}

pub(crate) fn is_offered_by(command: &Command) -> bool {
    command.get_arguments().any(|argument| argument.get_id() == FLAG)
}

/// The words with each `-e TEXT` as one, and whether there was any.
pub(crate) fn fold(words: impl Iterator<Item = OsString>, grammar: &dyn Fn() -> Command) -> (Vec<OsString>, bool) {
    let (mut words, mut folded, mut any) = (words.peekable(), Vec::<OsString>::new(), false);
    while let Some(word) = words.next() {
        let is_value = || {
            let flag = folded.last().and_then(|last| last.to_str()?.strip_prefix("--"));
            flag.is_some_and(|flag| takes_minus(&grammar(), flag))
        };
        let text = match word.to_str() {
            Some("--") => {
                folded.push(word);
                break;
            }
            Some(word) if word.starts_with("-e") && is_value() => None,
            Some("-e" | "--expression") => {
                words.next_if(|text| text.to_str().is_some()).and_then(|text| text.into_string().ok())
            }
            Some(word) => {
                ["--expression=", "-e=", "-e"].iter().find_map(|flag| word.strip_prefix(flag)).map(Into::into)
            }
            None => None,
        };
        any |= text.is_some();
        folded.push(text.map_or(word, |text| format!("{MARK}{text}").into()));
    }
    folded.extend(words);
    (folded, any)
}

/// Whether a flag of this name takes a value that may start with a minus, as in `--denominators -e`.
fn takes_minus(command: &Command, flag: &str) -> bool {
    command.get_arguments().any(|argument| argument.get_long() == Some(flag) && argument.is_allow_hyphen_values_set())
        || command.get_subcommands().any(|command| takes_minus(command, flag))
}
