//! Version 1 of the ideal file, of 4ti2's files and of the JSON output. Every later release must pass on these samples.

use super::{finish, spawn_with};
use serde_json::{Map, Value};
use std::process::Stdio;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/version-1/");

/// A line of `answers.jsonl` holds arguments, where `@` stands for the folder, and keys that the answer must have.
#[test]
fn stored_files_give_the_stored_answers() {
    for line in include_str!("version-1/answers.jsonl").lines() {
        let (arguments, expected): (String, Map<String, Value>) = serde_json::from_str(line).unwrap();
        let words: Vec<_> = arguments.split(' ').chain(["--json"]).map(|word| word.replace('@', FOLDER)).collect();
        let (status, stdout, stderr) =
            finish(spawn_with(words.iter().map(String::as_str).collect(), "", Stdio::piped()));
        assert_eq!(status, 0, "{arguments}: {stderr}");
        let found: Value = stdout.parse().unwrap();
        for (key, value) in &expected {
            assert_eq!(found.get(key), Some(value), "{arguments}: {key}");
        }
    }
}

#[test]
fn the_example_in_the_readme_holds() {
    let (_, example) = include_str!("../../README.md").split_once("$ printf '").unwrap();
    let (input, rest) = example.split_once("' | escalier ").unwrap();
    let (arguments, rest) = rest.split_once('\n').unwrap();
    assert_eq!(super::answer(arguments, input.replace("\\n", "\n")), rest.split_once("```").unwrap().0);
}
