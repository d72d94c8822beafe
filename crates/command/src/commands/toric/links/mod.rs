//! The command as a replacement for 4ti2. Called by the name of one of its programs, it takes that program's options,
//! writes its files, and exits with 0 or 1.

mod make;
mod options;

pub(super) use make::make;

use super::answer::{Answer, Form, Part};
use super::files::{Content, Files, Manner};
use super::output::{Operations, norm};
use super::request::{Method, Request};
use super::verb::Verb;
use super::verbs::opposite;
use crate::failure::{Failure, Outcome, warn};
use crate::flags::Flags;
use crate::session::Session;
use clap::ValueEnum;
use escalier_control::counted;
use escalier_facade::IntegerMatrix;
use options::Options;
use std::ffi::{OsStr, OsString};
use std::path::Path;

/// The program of 4ti2 that the command was called as.
pub(crate) struct Link(Verb);

impl Link {
    /// The program for a name such as `markov`, or `4ti2-markov` and `4ti2_markov` as distributions have it.
    pub(crate) fn named(name: &OsStr) -> Option<Self> {
        let name = Path::new(name).file_name()?.to_str()?;
        let name = name.strip_suffix(".exe").unwrap_or(name);
        let name = ["4ti2-", "4ti2_"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name);
        Verb::programs().find(|verb| verb.name() == name).map(Self)
    }

    /// Runs on the words after the name. 4ti2 has one exit status for all failures.
    pub(crate) fn run(&self, words: Vec<OsString>) -> Outcome {
        self.attempt(words).map_err(|failure| match failure {
            Failure::Input(why) | Failure::Limit(why) => Failure::System(why),
            other => other,
        })
    }

    fn attempt(&self, mut words: Vec<OsString>) -> Outcome {
        let (verb, session, mut operations) = (self.0, Session::start(Flags::default())?, Vec::new());
        if verb == Verb::Output {
            let operation = |word: &OsString| Operations::named(word.to_str()?.strip_prefix("--")?);
            words.retain(|word| operation(word).inspect(|&name| operations.push(name)).is_none());
        }
        let options = Options::read(verb, words)?;
        if options.has("help") {
            return session.output().text(&self.help());
        }
        if options.has("version") {
            return session
                .output()
                .text(&format!("escalier {}, in place of 4ti2 version 1.6.9\n", env!("CARGO_PKG_VERSION")));
        }
        let (operands, quiet) = (&options.operands[..], options.has("quiet"));
        let (manner, method) =
            (Manner::Link { quiet }, options.get("truncation").and_then(|name| Method::from_str(name, false).ok()));
        let files = Files { stem: operands.last().cloned(), manner };
        if options.has("resume") && files.existing("backup").is_none() {
            return Err(files.refuse("backup", "there is no such file to resume from; run without --resume"));
        }
        let request = Request {
            verb,
            operands,
            operations: &operations,
            method: method.unwrap_or_default(),
            is_ideal: false,
            manner,
        };
        let mut answer = std::mem::ManuallyDrop::new(request.answer(session.control())?);
        let mut summary = summary(&answer, quiet);
        if options.has("maxnorm") {
            let longest = self.longest(&answer)?;
            answer.parts.push(Part::matrix("longest", files.path("maxnorm"), longest));
        }
        if options.get("log").is_some_and(|level| level != "0") && !options.has("no-log") {
            let log = Content::Text(self::summary(&answer, false));
            answer.parts.push(Part::new("log", files.path("log"), log));
        }
        self.adapt(&mut answer, options.has("binary-output"));
        answer.save()?;
        summary.extend(answer.parts.iter().filter_map(|part| match (&part.path, &part.content) {
            (None, Content::Text(report)) => Some(&report[..]),
            _ => None,
        }));
        session.output().text(&summary)
    }

    /// Gives the parts of an answer 4ti2's form, where that differs from the command's own.
    fn adapt(&self, Answer { parts, form }: &mut Answer, is_binary: bool) {
        match (self.0, form) {
            (Verb::Zsolve, _) => parts[2].is_optional = true,
            (_, Form::Optimum { status, value: None }) => {
                warn(&format!("the program is {status}, so the .min file has no row"))
            }
            (_, Form::Optimum { .. }) => {
                let point = parts[0].rows().concat();
                let entries: Vec<_> = point.iter().map(ToString::to_string).collect();
                parts[0].content = Content::Text(format!("{}\n{}\n", point.len(), entries.join(" ")));
            }
            (Verb::Ppi, _) if is_binary => {
                let order = parts[1].rows().concat().pop();
                let entries = order.iter().chain(parts[0].rows().iter().flatten());
                let bytes = entries.map(|entry| entry.to_signed_bytes_le()[0]).collect();
                parts[0] = Part::new(
                    "basis",
                    parts[0].path.as_ref().map(|path| path.with_extension("dat")),
                    Content::Bytes(bytes),
                );
            }
            _ => {}
        }
    }

    /// The vectors of the greatest 1-norm. A Graver basis has each with both signs.
    fn longest(&self, answer: &Answer) -> Outcome<IntegerMatrix> {
        let rows = || answer.parts.iter().flat_map(Part::rows);
        let greatest = rows().map(|row| norm(row)).max();
        let mut longest: Vec<_> = rows().filter(|row| Some(norm(row)) == greatest).cloned().collect();
        if self.0 == Verb::Graver {
            longest = longest.into_iter().flat_map(|row| [opposite(&row), row]).collect();
        }
        let columns = if let Content::Matrix(first) = &answer.parts[0].content { first.column_count() } else { 0 };
        Ok(IntegerMatrix::new(columns, longest)?)
    }

    fn help(&self) -> String {
        let (name, about) = (self.0.name(), self.0.to_possible_value().and_then(|value| value.get_help().cloned()));
        let (operands, operations) = match self.0 {
            Verb::Ppi => ("N", String::new()),
            Verb::Gensymm => ("A B C D PROJECT", String::new()),
            Verb::Output => ("OPERATION FILE", Operations::summary()),
            _ => ("PROJECT", String::new()),
        };
        format!(
            "Usage: {name} [options] {operands}\n\n{}\nThis is `escalier toric {name} --write`, with the options of 4ti2.\n\nOptions:\n{}{operations}",
            about.unwrap_or_default(),
            options::summary(self.0)
        )
    }
}

/// A line for each matrix that is saved.
fn summary(answer: &Answer, quiet: bool) -> String {
    let line = |part: &Part| {
        Some(format!("{}: {}\n", part.path.as_ref()?.display(), counted(part.rows().len(), "row", "rows")))
    };
    let shown = |part: &&Part| {
        !quiet && matches!(part.content, Content::Matrix(_)) && (part.key != "free" || !part.rows().is_empty())
    };
    answer.parts.iter().filter(shown).filter_map(line).collect()
}
