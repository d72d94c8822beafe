//! FLINT, through the Python package python-flint.
//!
//! Every job is an ideal file and a script. The script starts with [`READ`], and a few lines for the job follow.

use super::{Peer, Program, Setting, peer_folder, python};
use crate::bench::{Answer, Job};
use anyhow::{Result, bail};
use std::{path::PathBuf, process::Command};

/// The first argument is the folder into which the package may have been installed.
const IMPORT: &str = "import sys\nsys.path.insert(0, sys.argv[1])\nimport flint\n";

/// Reads the `polynomials` of an ideal file in one variable, over a prime field.
const READ: &str = r#"name, p, generators = open(sys.argv[2]).read().split("\n", 2)
variables = {name: flint.fmpz_mod_poly_ctx(int(p)).gen()}
polynomials = [eval(text.strip().replace("^", "**"), variables) for text in generators.split(",")]
"#;

const ROOTS: &str = "for root in polynomials[0].roots(multiplicities=False): print(root)\n";

pub(super) struct Flint;

fn folder() -> String {
    let folder = peer_folder().join("flint");
    std::path::absolute(&folder).unwrap_or(folder).display().to_string()
}

impl Peer for Flint {
    fn find(&self) -> Option<PathBuf> {
        python("flint/bin", &["-c", IMPORT, &folder()])
    }
}

impl Program for Flint {
    fn name(&self) -> &'static str {
        "FLINT"
    }

    fn prime_bits(&self) -> u64 {
        u64::MAX
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let (script, file) = match job {
            Job::Roots(equation) => (ROOTS, equation.to_string()),
            _ => return Ok(None),
        };
        setting.command(&["-c", &[IMPORT, READ, script].concat(), &folder()], file).map(Some)
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Roots(equation) => equation.fingerprint(output.lines()),
            _ => bail!("the job was not put to this program"),
        }
    }
}
