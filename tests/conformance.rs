//! Makes each line of `cases/GROUP.jsonl` a test named `GROUP::NAME`.

use anyhow::{Context, Result, ensure};
use escalier_conformance::{Case, check, escalier};
use libtest_mimic::{Arguments, Trial};
use std::{fs, path::Path, process::ExitCode};

fn main() -> Result<ExitCode> {
    let arguments = Arguments::from_args();
    let binary = escalier()?;
    let mut trials = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("cases"))? {
        let path = entry?.path();
        let Some(group) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".jsonl")) else { continue };
        for (line, number) in fs::read_to_string(&path)?.lines().zip(1..) {
            let case: Case = serde_json::from_str(line).with_context(|| format!("{}:{number}", path.display()))?;
            let (name, binary) = (format!("{group}::{}", case.name()), binary.clone());
            trials.push(Trial::test(name, move || check(&case, &binary).map_err(|fault| format!("{fault:#}").into())));
        }
    }
    ensure!(!trials.is_empty(), "the folder of cases is empty");
    trials.sort_by(|a, b| a.name().cmp(b.name()));
    Ok(libtest_mimic::run(&arguments, trials).exit_code())
}
