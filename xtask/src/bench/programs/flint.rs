//! FLINT, through the Python package python-flint.
//!
//! Every job is an ideal file and a script. The script starts with [`HEADER`], and a few lines for the job follow.

use super::{Peer, Program, Setting, peer_folder, python};
use crate::bench::{Answer, Job, product};
use anyhow::{Result, bail};
use std::{path::PathBuf, process::Command};

/// The first argument is the folder into which the package may have been installed.
pub(crate) const IMPORT: &str = "import sys\nsys.path.insert(0, sys.argv[1])\nimport flint\n";

/// Reads the `polynomials` of an ideal file in one variable, over a prime field.
const READ: &str = r#"variables = {names: flint.fmpz_mod_poly_ctx(int(p)).gen()}
polynomials = [eval(text.strip().replace("^", "**"), variables) for text in generators.split(",")]
"#;

/// Given the `names` of variables and a characteristic `p`, defines `read` for a polynomial in any number of them.
pub(crate) const RING: &str = r#"names, p = tuple(names.split(",")), int(p)
kind = "fmpq_mpoly" if p == 0 else "nmod_mpoly" if p < 2**64 else "fmpz_mod_mpoly"
ring = getattr(flint, kind + "_ctx").get(names, **({"modulus": p} if p else {}))
read = lambda text: getattr(flint, kind)(text.strip(), ring)
"#;

const HEADER: &str = "names, p, generators = open(sys.argv[2]).read().split('\\n', 2)\n";

const FACTOR: &str = "for f, k in read(generators).factor()[1]: print(f'{f},{k}')\n";

const ROOTS: &str = "for root in polynomials[0].roots(multiplicities=False): print(root)\n";

pub(super) struct Flint;

pub(crate) fn folder() -> String {
    let folder = peer_folder().join("flint");
    std::path::absolute(&folder).unwrap_or(folder).display().to_string()
}

/// A Python that has the package.
pub(crate) fn find() -> Option<PathBuf> {
    python("flint/bin", &["-c", IMPORT, &folder()])
}

impl Peer for Flint {
    fn find(&self) -> Option<PathBuf> {
        find()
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
            Job::Roots(equation) => ([READ, ROOTS], equation.to_string()),
            Job::Factor(product) => ([RING, FACTOR], product.to_string()),
            _ => return Ok(None),
        };
        setting.command(&["-c", &[IMPORT, HEADER, &script.concat()].concat(), &folder()], file).map(Some)
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Roots(equation) => equation.fingerprint(output.lines()),
            Job::Factor(_) => Ok(product::of_lines(output)),
            _ => bail!("the job was not put to this program"),
        }
    }
}
