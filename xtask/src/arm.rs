//! Tests the NEON kernel. A machine that is not an Arm builds the tests for Arm Linux, and QEMU runs them.

use crate::cargo::{cargo, run};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, ffi::OsStr};

const TARGET: &str = "aarch64-unknown-linux-gnu";
const LINKER: &str = "aarch64-linux-gnu-gcc";
const EMULATOR: &str = "qemu-aarch64";
/// The crates whose tests run every kernel of the processor against a plain reference.
const TESTS: &str = "test --lib --package escalier-arith --package escalier-linalg";
/// What the test of the vector operations prints once NEON has passed.
const PROOF: &str = "checked the kernel neon";

pub(crate) fn test() -> Result<()> {
    let libraries = if cfg!(target_arch = "aarch64") { None } else { Some(find_tools()?) };
    let tests = || {
        let mut command = cargo(TESTS);
        if let Some(libraries) = &libraries {
            let setting = |key| format!("CARGO_TARGET_{}_{key}", TARGET.to_uppercase().replace('-', "_"));
            command.args(["--target", TARGET]).env("QEMU_LD_PREFIX", libraries);
            command.env(setting("LINKER"), LINKER).env(setting("RUNNER"), EMULATOR);
        }
        command
    };
    run(tests().args(["--", "--format", "terse"]))?;
    let report = tests().args(["--quiet", "--", "--show-output", "kernel::tests"]).stderr(Stdio::inherit()).output()?;
    ensure!(String::from_utf8_lossy(&report.stdout).contains(PROOF), "the tests passed, but did not run NEON");
    println!("The NEON kernel passed{}.", if libraries.is_some() { ", in emulation" } else { "" });
    Ok(())
}

/// Names every tool that is missing, or else returns the folder under which QEMU finds the C library for Arm.
fn find_tools() -> Result<PathBuf> {
    ensure!(cfg!(target_os = "linux"), "QEMU runs Arm programs only on Linux. Use Linux, or an Arm machine");
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let standard = output(rustc, &["--print", "target-libdir", "--target", TARGET]);
    // A linker that lacks the file repeats its bare name.
    let loader = output(LINKER, &["-print-file-name=ld-linux-aarch64.so.1"]).map(PathBuf::from);
    let loader = loader.filter(|path| path.is_absolute());

    let mut missing = Vec::new();
    if !standard.is_some_and(|folder| Path::new(&folder).is_dir()) {
        missing.push(format!("Rust's standard library for Arm: rustup target add {TARGET}"));
    }
    if loader.is_none() {
        missing.push(format!("{LINKER} and its C library: apt install gcc-aarch64-linux-gnu libc6-dev-arm64-cross"));
    }
    if output(EMULATOR, &["--version"]).is_none() {
        missing.push(format!("{EMULATOR}: apt install qemu-user"));
    }
    ensure!(missing.is_empty(), "install these first (the packages are Debian's):\n  {}", missing.join("\n  "));
    loader.and_then(|path| Some(path.ancestors().nth(2)?.into())).context("the C library for Arm is in no folder")
}

/// What a program prints, if it is installed and succeeds.
fn output(program: impl AsRef<OsStr>, arguments: &[&str]) -> Option<String> {
    let run = Command::new(program).args(arguments).output().ok().filter(|run| run.status.success())?;
    Some(String::from_utf8_lossy(&run.stdout).trim().into())
}
