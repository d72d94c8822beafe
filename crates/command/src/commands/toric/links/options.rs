//! The options of 4ti2's programs, read as `getopt_long` reads them.

use crate::commands::toric::verb::Verb;
use crate::failure::{Failure, Outcome};
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq)]
enum Value {
    No,
    /// One of these words, or its beginning.
    Word(&'static str),
    Number,
    /// A number that may be left out.
    Level,
}

/// A letter, a name, the value and the help. An option without help is accepted and changes nothing.
struct Spec(char, &'static str, Value, &'static str);

const HELP: Spec = Spec('h', "help", Value::No, "Print this help");
const VERSION: Spec = Spec('V', "version", Value::No, "Print the version");
const QUIET: Spec = Spec('q', "quiet", Value::No, "Print nothing but errors and warnings");
const PRECISION: Spec = Spec('p', "precision", Value::Word("32|64|arbitrary|gmp"), "");
const FREQUENCY: Spec = Spec('f', "output-freq", Value::Number, "");
const TRUNCATION: Spec =
    Spec('t', "truncation", Value::Word("weight|lp|ip|none"), "How PROJECT.zsol truncates a basis");

const COMPLETION: [Spec; 7] = [
    PRECISION,
    FREQUENCY,
    TRUNCATION,
    Spec('a', "algorithm", Value::Word("fifo|weighted|unbounded"), ""),
    Spec('g', "generation", Value::Word("hybrid|project-and-lift|max-min|saturation"), ""),
    Spec('m', "minimal", Value::Word("yes|no"), ""),
    Spec('r', "auto-reduce-freq", Value::Number, ""),
];

const CONES: [Spec; 5] = [
    PRECISION,
    FREQUENCY,
    Spec('m', "matrix", Value::No, ""),
    Spec('s', "support", Value::No, ""),
    Spec('o', "order", Value::Word("maxinter|minindex|maxcutoff|mincutoff"), ""),
];

const SYSTEMS: [Spec; 8] = [
    PRECISION,
    Spec('m', "maxnorm", Value::No, "Also write the vectors of the greatest 1-norm to PROJECT.maxnorm"),
    Spec('l', "log", Value::Level, "Also write the summary to PROJECT.log"),
    Spec('r', "resume", Value::No, "Start again, if there is a PROJECT.backup"),
    Spec('b', "backup", Value::Level, ""),
    Spec('u', "update", Value::Level, ""),
    Spec('v', "verbose", Value::Level, ""),
    Spec('n', "no-log", Value::No, ""),
];

fn specs(verb: Verb) -> impl Iterator<Item = &'static Spec> + Clone {
    let own: &[Spec] = match verb {
        Verb::Markov | Verb::Groebner | Verb::Walk | Verb::Minimize => &COMPLETION,
        Verb::Normalform | Verb::Zbasis => &[PRECISION],
        Verb::Rays | Verb::Circuits | Verb::Qsolve => &CONES,
        Verb::Graver | Verb::Hilbert | Verb::Zsolve => &SYSTEMS,
        Verb::Ppi => {
            &[Spec('b', "binary-output", Value::No, "Write ppiN.dat, with a byte for each entry, in place of ppiN.gra")]
        }
        _ => &[],
    };
    own.iter().chain(&[QUIET, HELP, VERSION])
}

/// A line of help for each option.
pub(super) fn summary(verb: Verb) -> String {
    let line = |Spec(letter, name, value, help): &Spec| {
        let value = match value {
            Value::No => String::new(),
            Value::Word(words) => format!("={words}"),
            Value::Number => "=N".into(),
            Value::Level => "[=N]".into(),
        };
        let help = if help.is_empty() { "Accepted, and changes nothing" } else { help };
        format!("  {:26} {help}\n", format!("-{letter}, --{name}{value}"))
    };
    specs(verb).map(line).collect()
}

#[derive(Default)]
pub(super) struct Options {
    /// The names of the options that were given, each with its value in full.
    given: Vec<(&'static str, String)>,
    pub(super) operands: Vec<PathBuf>,
}

impl Options {
    pub(super) fn read(verb: Verb, words: Vec<OsString>) -> Outcome<Self> {
        let (mut options, mut words) = (Self::default(), words.into_iter());
        while let Some(word) = words.next() {
            let unknown = || Failure::Input(format!("{} has no option `{}`; try --help", verb.name(), word.display()));
            let is_number = |text: &&str| text.parse::<i64>().is_ok();
            match word.to_str().filter(|text| !is_number(text)).and_then(|text| text.strip_prefix('-')) {
                None | Some("") => options.operands.push(word.into()),
                Some("-") => options.operands.extend(words.by_ref().map(PathBuf::from)),
                Some(text) if text.starts_with('-') => {
                    let (start, value) = text[1..].split_once('=').map_or((&text[1..], None), |(a, b)| (a, Some(b)));
                    let [spec] = specs(verb).filter(|spec| spec.1.starts_with(start)).collect::<Vec<_>>()[..] else {
                        return Err(unknown());
                    };
                    options.add(spec, value, &mut words)?;
                }
                Some(mut letters) => {
                    while let Some(letter) = letters.chars().next() {
                        let spec = specs(verb).find(|spec| spec.0 == letter).ok_or_else(unknown)?;
                        letters = &letters[1..];
                        // The rest of the word is the value, but `-vv` repeats a letter.
                        let is_value = spec.2 != Value::No && (spec.2 != Value::Level || is_number(&letters));
                        let value = (is_value && !letters.is_empty()).then(|| std::mem::take(&mut letters));
                        options.add(spec, value, &mut words)?;
                    }
                }
            }
        }
        Ok(options)
    }

    fn add(
        &mut self,
        Spec(_, name, kind, _): &Spec,
        value: Option<&str>,
        words: &mut dyn Iterator<Item = OsString>,
    ) -> Outcome {
        let needs_value = matches!(kind, Value::Word(_) | Value::Number);
        let value = value
            .map(String::from)
            .or_else(|| needs_value.then(|| words.next())?.map(|word| word.display().to_string()));
        let (full, expected) = match (kind, &value) {
            (Value::No | Value::Level, None) => (Some(""), ""),
            (Value::No, _) => (None, "no value"),
            (Value::Word(choices), _) => {
                let start = value.as_deref().filter(|start| !start.is_empty());
                (start.and_then(|start| choices.split('|').find(|choice| choice.starts_with(start))), *choices)
            }
            _ => (value.as_deref().filter(|text| text.parse::<u64>().is_ok()), "a number"),
        };
        let found = || value.as_ref().map_or_else(String::new, |value| format!(", not `{value}`"));
        let full = full.ok_or_else(|| Failure::Input(format!("--{name} takes {expected}{}", found())))?;
        self.given.push((name, full.into()));
        Ok(())
    }

    /// The last value of an option, which is empty if it takes none.
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.given.iter().rfind(|given| given.0 == name).map(|given| &*given.1)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }
}
