//! One call of a verb, however it was spelled, and the way to its answer.

use super::answer::Answer;
use super::files::Manner;
use super::project::Project;
use super::verb::Verb;
use super::{generate, minimize, output, verbs};
use crate::failure::{Failure, Outcome};
use clap::ValueEnum;
use escalier_facade::{Control, FiberTest, Sign};
use std::path::PathBuf;

/// How a `.zsol` file truncates a basis.
#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum Method {
    #[default]
    Weight,
    Lp,
    Ip,
    None,
}

pub(super) struct Request<'a> {
    pub(super) verb: Verb,
    pub(super) operands: &'a [PathBuf],
    pub(super) operations: &'a [&'static str],
    pub(super) method: Method,
    /// Whether the answer will be printed as an ideal.
    pub(super) is_ideal: bool,
    pub(super) manner: Manner,
}

impl Request<'_> {
    pub(super) fn answer(&self, control: Control) -> Outcome<Answer> {
        match (self.verb, self.operands) {
            (Verb::Output, [given @ .., file]) => output::run(self.operations, given, file, self.manner, &control),
            (Verb::Gensymm, [sides @ .., stem]) if sides.len() == 4 => generate::gensymm(sides, stem),
            (Verb::Gensymm, _) => Err(self.usage("the operands A B C D PROJECT")),
            (Verb::Ppi, [order]) => generate::ppi(order, &control),
            (Verb::Genmodel, [name]) => generate::genmodel(name, self.manner),
            (_, [name]) => self.for_project(&Project::open(name, self.verb, self.manner, control)?),
            _ => Err(self.usage("one operand")),
        }
    }

    pub(super) fn usage(&self, operands: &str) -> Failure {
        Failure::Input(format!("toric {} takes {operands}; it was given {}", self.verb.name(), self.operands.len()))
    }

    fn for_project(&self, project: &Project) -> Outcome<Answer> {
        let default = match self.verb {
            Verb::Graver | Verb::Circuits => Sign::Both,
            Verb::Zsolve | Verb::Qsolve => Sign::Free,
            _ => Sign::Nonnegative,
        };
        if self.is_ideal && project.signs(default)?.contains(&Sign::Free) {
            return Err(project.files.refuse("sign", "--binomials cannot state a free variable in a polynomial ring"));
        }
        let test = match self.method {
            Method::Weight => Some(FiberTest::Weight),
            Method::Lp => Some(FiberTest::Linear),
            Method::Ip => Some(FiberTest::Integer),
            Method::None => None,
        };
        match self.verb {
            Verb::Markov => verbs::markov(project, test),
            Verb::Groebner | Verb::Walk => verbs::groebner(project, test),
            Verb::Normalform => verbs::normalform(project),
            Verb::Minimize => minimize::minimize(project),
            Verb::Graver => verbs::graver(project),
            Verb::Hilbert => verbs::monoid(project, default, "hil"),
            Verb::Zsolve => verbs::zsolve(project),
            Verb::Rays => verbs::cone(project, default, "ray"),
            Verb::Circuits => verbs::cone(project, default, "cir"),
            Verb::Qsolve => verbs::cone(project, default, "qhom"),
            _ => verbs::zbasis(project),
        }
    }
}
