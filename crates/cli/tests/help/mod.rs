//! The examples in `--help`, and the completions, run by a shell.
#![cfg(unix)]

use super::answer;
use std::path::Path;
use std::process::{Command, Stdio};

/// The standard output of a script that must succeed, in a folder of its own and with the command on its path.
fn bash(script: &str) -> String {
    let (folder, binary) = (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_BIN_EXE_escalier")));
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("bash");
    shell.args(["-eo", "pipefail", "-c", script]).env("PATH", path).current_dir(&folder).stdin(Stdio::null());
    let output = shell.output().unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The lines below a title, up to an empty one.
fn section<'a>(help: &'a str, title: &str) -> Vec<&'a str> {
    let lines = help.lines().skip_while(|line| !line.trim_start().starts_with(title));
    lines.skip(1).take_while(|line| !line.trim().is_empty()).map(str::trim).collect()
}

/// The commands that `--help` lists under its topics.
pub(super) fn commands() -> Vec<String> {
    let help = answer("--help", "");
    let titles = help.lines().filter(|line| line.ends_with(':') && !["Example:", "Options:"].contains(line));
    titles.flat_map(|title| section(&help, title)).filter_map(|line| line.split(' ').next()).map(String::from).collect()
}

/// What bash offers for the last of these words.
fn complete(words: &str) -> String {
    let call = r#"COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _escalier escalier "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}""#;
    bash(&format!(
        "escalier completions bash > c; source c; COMP_WORDS=(escalier {words}); {call}; echo ${{COMPREPLY[@]}}"
    ))
}

/// Runs the examples in the help of a command, which is empty or starts with a space.
fn run_examples(command: &str) {
    let help = answer(&format!("{command} --help"), "");
    let script = section(&help, "Example").join("\n");
    assert!(script.contains(&format!("escalier{command} ")), "`escalier{command}` has no example");
    bash(&script);
    if command == " toric" {
        for verb in section(&help, "Possible values").iter().filter_map(|line| line.split([' ', ':']).nth(1)) {
            assert!(script.contains(&format!("toric {verb} ")), "`toric {verb}` has no example");
        }
    }
}

#[test]
fn every_command_has_an_example_that_runs() {
    run_examples("");
    commands().iter().for_each(|command| run_examples(&format!(" {command}")));
}

/// The completions know every command, whether or not it has a topic.
#[test]
fn every_command_is_under_exactly_one_topic() {
    let (offered, listed) = (complete("''"), commands());
    let all: Vec<_> = offered.split_whitespace().filter(|word| !word.starts_with('-') && *word != "help").collect();
    assert!(all.len() > 40);
    for command in all {
        let topics = listed.iter().filter(|name| *name == command).count();
        assert_eq!(topics, 1, "`{command}` must be under one topic of src/topics.rs");
    }
}

#[test]
fn the_help_command_prints_the_same_as_the_flag() {
    assert_eq!(answer("help", ""), answer("--help", ""));
    assert_eq!(answer("help gb", ""), answer("gb --help", ""));
}

/// What a command prints tells whether it must take `--format`.
#[test]
fn exactly_the_commands_that_print_an_ideal_file_take_a_format() {
    for command in commands().iter().map(String::as_str) {
        if ["completions", "toric", "ehrhart"].contains(&command) {
            continue;
        }
        let script = section(&answer(&format!("{command} --help"), ""), "Example").join("\n");
        let example = script.lines().find(|line| line.starts_with("escalier")).unwrap();
        let example = example.replace(" --format singular", "").replace(" --cofactors", "");
        let is_file = bash(&format!("{example} | escalier gb - --leading > /dev/null && echo yes || true"));
        let is_taken =
            bash(&format!("{example} --format macaulay2 > out && grep -q '^R = QQ' out && echo yes || true"));
        assert_eq!(is_file, is_taken, "{command}");
        assert_eq!(is_taken.is_empty(), bash(&format!("{example} --format singular || true")).is_empty(), "{command}");
    }
}

#[test]
fn bash_completes_commands_flags_and_values() {
    assert_eq!(complete("satu"), "saturate\n");
    assert_eq!(complete("tangent-cone --ex"), "--expression\n");
    assert_eq!(complete("gb --format ma"), "macaulay2\n");
}
