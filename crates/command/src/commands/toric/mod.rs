//! `escalier toric`: lattices and Diophantine systems, with the files and conventions of 4ti2.

mod answer;
mod project;
mod verbs;

use crate::failure::{Failure, Outcome};
use crate::session::Session;
use clap::ValueEnum;
use escalier_facade::Sign;
use project::Project;
use std::path::{Path, PathBuf};

const EXAMPLE: &str = "\
Example:
  printf '2 4\\n1 1 1 1\\n0 1 2 3\\n' > cubic.mat
  escalier toric markov cubic
  escalier toric markov cubic --binomials | escalier hilbert -
  escalier toric groebner cubic
  escalier toric graver cubic --write
  escalier toric circuits cubic
  echo '1 3  1 1 -2' | escalier toric hilbert -
  echo '1 3  2 5 3' > coins.mat; echo '1 1  7' > coins.rhs; echo '1 3  1 1 1' > coins.sign
  escalier toric zsolve coins
  echo '1 3  1 1 1' > coins.cost; escalier toric minimize coins

Each file holds its numbers of rows and columns, and then its entries.";

/// Compute with lattices and Diophantine systems, from 4ti2's files
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Toric {
    /// What to compute, and the further files that it reads
    verb: Verb,
    /// The stem of PROJECT.mat (the lattice is its kernel) or PROJECT.lat (its rows generate the lattice);
    /// or - for a matrix on standard input
    project: PathBuf,
    /// Also save the result under 4ti2's names, such as PROJECT.mar
    #[arg(long)]
    write: bool,
    /// Print the vectors as binomials in x1, x2, …: an ideal file for the other commands
    #[arg(long)]
    binomials: bool,
    /// Print no result: only save it
    #[arg(long, short, requires = "write", conflicts_with_all = ["binomials"])]
    quiet: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Verb {
    /// A minimal Markov basis (.sign, .cost)
    Markov,
    /// The reduced Gröbner basis (.sign, .cost)
    Groebner,
    /// The Graver basis (.sign, .rel, .lb, .ub)
    Graver,
    /// The Hilbert basis (.sign, .rel, .lb, .ub)
    Hilbert,
    /// All solutions of a system (.rhs, .sign, .rel, .lb, .ub)
    Zsolve,
    /// The primitive vectors of minimal support (.sign)
    Circuits,
    /// A cheapest solution (.cost, .rhs or .zsol, .sign)
    Minimize,
}

impl Toric {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        session.saves_nothing("for lattices");
        if self.write && self.project == Path::new("-") {
            return Err(Failure::Input("--write needs the name of a project, not standard input".into()));
        }
        if self.binomials && matches!(self.verb, Verb::Zsolve | Verb::Minimize) {
            return Err(Failure::Input("--binomials needs a basis, and zsolve and minimize give points".into()));
        }
        // A `.rel` of equations changes nothing, so every verb may have one.
        let (name, honoured, compute): (_, &[_], fn(&Project) -> _) = match self.verb {
            Verb::Markov => ("markov", &["rel", "sign", "cost"], verbs::markov),
            Verb::Groebner => ("groebner", &["rel", "sign", "cost"], verbs::groebner),
            Verb::Graver => ("graver", &["rel", "sign", "lb", "ub"], verbs::graver),
            Verb::Hilbert => ("hilbert", &["rel", "sign", "lb", "ub"], verbs::hilbert),
            Verb::Zsolve => ("zsolve", &["rel", "sign", "lb", "ub", "rhs"], verbs::zsolve),
            Verb::Circuits => ("circuits", &["rel", "sign"], verbs::circuits),
            Verb::Minimize => ("minimize", &["rel", "sign", "cost", "rhs", "zsol"], verbs::minimize),
        };
        let project = Project::open(&self.project, name, honoured, session.control())?;
        if self.binomials && project.signs(Sign::Both)?.contains(&Sign::Free) {
            return Err(project.refuse("sign", "--binomials cannot state a free variable in a polynomial ring"));
        }
        // The process ends next, which frees a big basis much faster than its destructor would.
        let answer = std::mem::ManuallyDrop::new(compute(&project)?);
        if self.write {
            answer.save(&project)?;
        }
        match (self.quiet, self.binomials) {
            (true, _) => Ok(()),
            (_, true) => answer.print_binomials(project.columns(), session),
            _ => answer.print(session),
        }
    }
}
