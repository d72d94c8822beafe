//! The manual's `console` blocks, run through a shell, and its pictures.
//!
//! A line that starts with `$ ` is a command, and the lines up to the next are all that it prints. The commands of a
//! page share a folder, which starts with a copy of `examples`.
#![cfg(unix)]

use anyhow::Result;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The commands of a page, each with the text that follows it.
fn examples(page: &str) -> Vec<(&str, String)> {
    let (mut examples, mut in_console) = (Vec::<(&str, String)>::new(), false);
    for line in page.lines() {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            _ if line.starts_with("```") => in_console = line == "```console",
            (Some(command), _) if in_console => examples.push((command, String::new())),
            (None, Some((_, shown))) if in_console => shown.extend([line, "\n"]),
            _ => {}
        }
    }
    examples
}

/// Standard output and standard error together, as a terminal shows them.
fn run(command: &str, binary: &Path, folder: &Path) -> Result<String> {
    let script = format!("escalier() {{ \"$ESCALIER\" \"$@\"; }}; exec 2>&1; {command}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script]).env("ESCALIER", binary).current_dir(folder).stdin(Stdio::null());
    Ok(String::from_utf8(shell.output()?.stdout)?)
}

fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    Ok(paths.into_iter().filter(|path| path.extension().is_some_and(|found| found == extension)).collect())
}

#[test]
fn the_manual_shows_what_the_command_prints_and_draws() -> Result<()> {
    let (root, binary) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), escalier_conformance::escalier()?);
    let (mut faults, mut stale, mut count) = (Vec::new(), files(&root.join("docs/pictures"), "svg")?, 0);
    for page in files(&root.join("docs"), "md")?.into_iter().chain([root.join("README.md")]) {
        let folder = tempfile::tempdir()?;
        let beside = |file: &Path, within| folder.path().join(within).join(file.file_name().unwrap_or_default());
        fs::create_dir(folder.path().join("examples"))?;
        for sample in files(&root.join("examples"), "ms")? {
            fs::copy(&sample, beside(&sample, "examples"))?;
        }
        for (command, shown) in examples(&fs::read_to_string(&page)?) {
            let printed = run(command, &binary, folder.path())?;
            if printed != shown {
                faults.push(format!("{}: $ {command}\nshows\n{shown}but prints\n{printed}", page.display()));
            }
            count += 1;
        }
        stale.retain(|picture| fs::read(picture).ok() != fs::read(beside(picture, "")).ok());
    }
    faults.extend(stale.iter().map(|picture| format!("no command in the manual draws {}", picture.display())));
    assert!(faults.is_empty() && count > 0, "{}", faults.join("\n"));
    Ok(())
}
