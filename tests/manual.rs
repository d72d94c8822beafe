//! The manual's `console` blocks, run through a shell, and its pictures and links.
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

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn pages() -> Result<Vec<PathBuf>> {
    let folders = ["", "docs", "docs/commands"].map(|folder| files(&root().join(folder), "md"));
    Ok(folders.into_iter().collect::<Result<Vec<_>>>()?.concat())
}

/// The text of a page without its blocks of code.
fn prose(page: &Path) -> Result<String> {
    Ok(fs::read_to_string(page)?.split("\n```").step_by(2).collect())
}

/// The name by which a link refers to a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() -> Result<()> {
    let mut broken = Vec::new();
    for page in pages()? {
        let outside_code: String = prose(&page)?.split('`').step_by(2).collect();
        let links = outside_code.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let is_meant = |line: &str| line.starts_with('#') && anchor(line) == heading;
            if !target.exists() || !heading.is_empty() && !prose(&target)?.lines().any(is_meant) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
    Ok(())
}

#[test]
fn the_reference_has_an_example_of_every_command() -> Result<()> {
    let help = run("escalier --help", &escalier_conformance::escalier()?, &root())?;
    // A command's line has its name, and then its description after a wider gap.
    let listed = help.lines().filter_map(|line| Some(line.strip_prefix("  ")?.split_once("  ")?.0));
    let names: Vec<_> = listed.filter(|name| name.starts_with(char::is_alphabetic)).collect();
    let mut shown = String::new();
    for page in files(&root().join("docs/commands"), "md")? {
        shown.extend(examples(&fs::read_to_string(page)?).iter().map(|(command, _)| format!("{command} ")));
    }
    let index = fs::read_to_string(root().join("docs/commands.md"))?;
    let is_missing =
        |name: &&&str| !shown.contains(&format!("escalier {name} ")) || !index.contains(&format!("`{name}`"));
    let missing: Vec<_> = names.iter().filter(is_missing).collect();
    assert!(names.contains(&"gb") && missing.is_empty(), "no example, or no row in docs/commands.md: {missing:?}");
    Ok(())
}

#[test]
fn the_manual_shows_what_the_command_prints_and_draws() -> Result<()> {
    let (root, binary) = (root(), escalier_conformance::escalier()?);
    let (mut faults, mut stale, mut count) = (Vec::new(), files(&root.join("docs/pictures"), "svg")?, 0);
    // `cargo xtask report` draws this one, and has a test for it.
    stale.retain(|picture| !picture.ends_with("speed.svg"));
    for page in pages()? {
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
