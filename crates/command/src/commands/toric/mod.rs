//! `escalier toric`: lattices, cones and Diophantine systems, with the files and conventions of 4ti2.

mod answer;
mod files;
mod generate;
mod links;
mod minimize;
mod output;
mod project;
mod request;
mod verb;
mod verbs;

pub(crate) use links::Link;

use crate::failure::{Failure, Outcome};
use crate::session::Session;
use files::Manner;
use output::Operations;
use request::{Method, Request};
use std::path::{Path, PathBuf};
use verb::Verb;

const EXAMPLE: &str = "\
Example:
  printf '2 4\\n1 1 1 1\\n0 1 2 3\\n' > cubic.mat
  escalier toric zbasis cubic
  escalier toric markov cubic --binomials | escalier hilbert -
  escalier toric groebner cubic --write
  echo '1 4  0 3 3 0' > cubic.feas; escalier toric normalform cubic
  cp cubic.gro cubic.gro.start; echo '1 4  1 0 0 1' > cubic.cost; escalier toric walk cubic
  escalier toric graver cubic --write
  escalier toric output --degree cubic.gra
  escalier toric circuits cubic
  escalier toric qsolve cubic --json
  echo '1 3  1 1 -2' | escalier toric hilbert -
  echo '1 3  1 1 -2' | escalier toric rays -
  echo '1 3  2 5 3' > coins.mat; echo '1 1  7' > coins.rhs; echo '1 3  1 1 1' > coins.sign
  escalier toric zsolve coins
  echo '1 3  1 1 1' > coins.cost; escalier toric minimize coins
  escalier toric ppi 4
  echo '2  3 3   2  1 1  1 2' > table.mod; escalier toric genmodel table --write
  escalier toric gensymm 3 3 1 1 table
  escalier toric links bin; bin/4ti2-markov -q table; cat table.mar

Each file holds its numbers of rows and columns, and then its entries.";

/// Compute with lattices, cones and Diophantine systems, from 4ti2's files
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Toric {
    /// What to compute, and the further files that it reads
    verb: Verb,
    /// The stem of PROJECT.mat (the lattice is its kernel) or PROJECT.lat (its rows generate the lattice);
    /// or - for a matrix on standard input. The last verbs above take other operands
    #[arg(value_name = "PROJECT", required = true, allow_negative_numbers = true)]
    operands: Vec<PathBuf>,
    /// Also save the result under 4ti2's names, such as PROJECT.mar
    #[arg(long)]
    write: bool,
    /// Print the vectors as binomials in x1, x2, …: an ideal file for the other commands. For output, write them as
    /// 4ti2 does
    #[arg(long)]
    binomials: bool,
    /// Print no result: only save it
    #[arg(long, short, requires = "write")]
    quiet: bool,
    /// How a .zsol file truncates a basis: by one grading, by a linear or an integer program for each row, or not at all
    #[arg(long, value_name = "METHOD", default_value = "weight")]
    truncation: Method,
    #[command(flatten)]
    operations: Operations,
}

impl Toric {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        session.saves_nothing("for lattices");
        let is_ideal = self.binomials && self.verb != Verb::Output;
        self.check_flags(is_ideal, session).map_err(Failure::Input)?;
        let as_operation = (self.binomials && !is_ideal).then_some("binomials");
        let operations = &Vec::from_iter(as_operation.into_iter().chain(self.operations.0.iter().copied()));
        let (verb, operands, method) = (self.verb, &self.operands[..], self.truncation);
        let request = Request { verb, operands, operations, method, is_ideal, manner: Manner::Own };
        if verb == Verb::Links {
            let [folder] = operands else { return Err(request.usage("one folder")) };
            return links::make(folder, session.program());
        }
        // The process ends next, which frees a big basis much faster than its destructor would.
        let answer = std::mem::ManuallyDrop::new(request.answer(session.control())?);
        if self.write {
            answer.save()?;
        }
        match (self.quiet, is_ideal) {
            (true, _) => Ok(()),
            (_, true) => answer.print_binomials(session),
            _ => answer.print(session),
        }
    }

    fn check_flags(&self, is_ideal: bool, session: &Session) -> Result<(), String> {
        use Verb::{Genmodel, Gensymm, Links, Minimize, Normalform, Output, Zsolve};
        if self.write && self.operands.last().is_some_and(|last| last == Path::new("-")) {
            return Err("--write needs the name of a project, not standard input".into());
        }
        if is_ideal && matches!(self.verb, Zsolve | Minimize | Normalform | Genmodel | Gensymm | Links) {
            return Err(format!("--binomials needs a basis, which toric {} does not give", self.verb.name()));
        }
        if is_ideal && self.quiet {
            return Err("--binomials prints the result, so it cannot be used with --quiet".into());
        }
        match self.operations.0.first() {
            Some(name) if self.verb != Output => Err(format!("--{name} is an operation of toric output")),
            _ if self.verb == Output && session.format().is_some() => Err("toric output takes no --format".into()),
            _ => Ok(()),
        }
    }
}
