//! Singular, on one thread. It reports errors on standard output, where they make the answer unreadable.

use super::{Peer, Program, Setting, candidates};
use crate::bench::{Answer, Job, basis, betti, numerator, product, structure};
use anyhow::{Result, bail};
use std::{path::PathBuf, process::Command};

/// Monomials are a Gröbner basis already, and the attribute says so.
const NUMERATOR: &str = r#"attrib(i, "isSB", 1); intvec h = hilb(i, 1);
for (int k = 1; k <= size(h); k++) { if (h[k]) { print(string(k - 1) + "," + string(h[k])); } }
quit;
"#;

/// Prints the Betti table of the resolution `s`.
const BETTI: &str = r#"intmat b = betti(s); int j, k;
for (j = 1; j <= nrows(b); j++) { for (k = 1; k <= ncols(b); k++) {
  if (b[j, k]) { print(string(k - 1) + "," + string(j + k - 2) + "," + string(b[j, k])); }
} }
quit;
"#;

const FACTOR: &str = r#"list l = factorize(f, 2);
for (int k = 1; k <= ncols(l[1]); k++) { print(string(l[1][k]) + "," + string(l[2][k])); }
quit;
"#;

pub(crate) const FLAGS: [&str; 3] = ["--quiet", "--no-rc", "--no-warn"];

pub(super) struct Singular;

impl Peer for Singular {
    fn find(&self) -> Option<PathBuf> {
        candidates("singular/bin", "Singular").next()
    }
}

impl Program for Singular {
    fn name(&self) -> &'static str {
        "Singular"
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let script = match job {
            Job::Basis(system) => format!(
                "ring r = {}, ({}), dp; short = 0; option(redSB);\nideal i = {};\nprint(string(std(i))); quit;\n",
                system.characteristic,
                system.names(),
                system.generators()
            ),
            Job::Numerator(system) => {
                format!("ring r = 0, ({}), dp;\nideal i = {};\n{NUMERATOR}", system.names(), system.generators())
            }
            Job::Betti(system) | Job::Resolution(system) => {
                let (characteristic, names) = (&system.characteristic, system.names());
                let resolution = if matches!(job, Job::Betti(_)) { "fres(std(i), 0)" } else { "mres(i, 0)" };
                let ideal = format!("ring r = {characteristic}, ({names}), dp;\nideal i = {};", system.generators());
                format!("{ideal}\nresolution s = {resolution};\n{BETTI}")
            }
            Job::Factor(f) => {
                format!(
                    "ring r = {}, ({}), dp; short = 0;\npoly f = {};\n{FACTOR}",
                    f.characteristic,
                    f.names(),
                    f.formula
                )
            }
            Job::Operation(operation) => operation.script(),
            Job::Structure(job) => job.singular(),
            Job::Lattice(_) | Job::Solve(_) | Job::Roots(_) | Job::Command(..) => return Ok(None),
        };
        setting.command(&FLAGS, script).map(Some)
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Basis(system) => basis::fingerprint(output, &system.characteristic),
            Job::Betti(_) | Job::Resolution(_) => Ok(betti::fingerprint(&betti::of_lines(output)?)),
            Job::Factor(_) => Ok(product::of_lines(output)),
            Job::Numerator(_) => numerator::of_lines(output),
            Job::Operation(operation) => operation.fingerprint(output),
            Job::Structure(_) => structure::of_lines(output),
            Job::Lattice(_) | Job::Solve(_) | Job::Roots(_) | Job::Command(..) => {
                bail!("the job was not put to this program")
            }
        }
    }
}
