//! The verbs that make or convert matrices. The expected texts are those of 4ti2 1.6.9, up to white space.

use super::{project, run};
use crate::{answer, refusal};

const ROWS: &str = "3 4\n1 -2 0 1\n0 1 1 0\n-1 0 12 -3\n";

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn models_symmetries_and_identities_are_listed() {
    assert_eq!(
        words(&answer("toric genmodel -", "2\n2 2\n2\n1 1\n2 2 1\n")),
        "6 4 1 0 1 0 0 1 0 1 1 0 0 0 0 0 1 0 0 1 0 0 0 0 0 1"
    );
    assert_eq!(words(&answer("toric gensymm 2 3 1 1 p", "")), "4 6 3 4 5 6 1 2 3 4 1 2 5 6 2 1 4 3 6 5 2 1 4 3 6 5");
    assert_eq!(answer("toric ppi 3", ""), "5 3\n-3 0 1\n-2 1 0\n-1 -1 1\n0 -3 2\n1 -2 1\n");
}

#[test]
fn each_operation_of_output_saves_its_file() {
    for (operation, end, expected) in [
        ("--binomials", "bin", "[ x[1]*x[4]-x[2]^2, x[2]*x[3]-1, x[3]^12-x[1]*x[4]^3 ]"),
        ("--maple", "maple", "[[1,-2,0,1],[0,1,1,0],[-1,0,12,-3]]"),
        ("--macaulay2", "macaulay2", "{{1,-2,0,1},{0,1,1,0},{-1,0,12,-3}}"),
        ("--0-1", "0-1", "1 4 0 1 1 0"),
        ("--transpose", "tra", "4 3 1 0 -1 -2 1 0 0 1 12 1 0 -3"),
        ("--positive", "pos", "3 4 1 0 0 1 0 1 1 0 0 0 12 0"),
        ("--degree 2 4", "deg.2-4", "2 4 1 -2 0 1 0 1 1 0"),
        ("--support 2", "supp.2", "1 4 0 1 1 0"),
        ("--nonzero-at 3", "nonzero.3", "2 4 0 1 1 0 -1 0 12 -3"),
        ("--remcol 2", "remcol", "3 3 1 0 1 0 1 0 -1 12 -3"),
        ("--fill-column 1 -7", "fil", "3 4 -7 -2 0 1 -7 1 1 0 -7 0 12 -3"),
        ("--add-column 5 7", "addcol", "3 5 1 -2 0 1 7 0 1 1 0 7 -1 0 12 -3 7"),
        ("--fox 1 2", "fox", "1 4 0 1 1 0"),
        ("--fix 1 2", "fix", "0 4"),
        ("--representatives", "rep", "3 4 0 1 1 0 1 -2 0 1 -1 0 12 -3"),
    ] {
        let file = project("output", &[("gro", ROWS), ("gro.sym", "1 4 2 1 4 3")]).with_extension("gro");
        let (status, stdout, stderr) = run(&format!("output --write {operation}"), &file);
        let saved = std::fs::read_to_string(file.with_extension(format!("gro.{end}"))).expect(&stderr);
        assert_eq!((status, words(&saved), saved), (0, expected.into(), stdout), "{operation}");
    }
}

#[test]
fn output_counts_and_names() {
    let norms = [2, 4, 16].map(|norm| format!("Norm = {norm},   number of elements = 1\n"));
    assert_eq!(answer("toric output --degree -", ROWS), norms.concat());
    assert_eq!(answer("toric output --type 2 -", ROWS), "Type = 2,   number of elements = 3\n");
    assert_eq!(answer("toric output --0-1 -", "2 2 1 -1 0 2"), "1 2\n1 -1\n");
    assert_eq!(answer("toric output --sum -", ROWS), "[0 -1 13 -2]\n");
    let rule = "=".repeat(15);
    assert_eq!(
        words(&answer("toric output --3way 2 1 1 -", "1 2 1 -1")),
        format!("2 1 1 1 {rule} 1 -1 {rule} 1 -1 {rule}")
    );
    let stem = project("named", &[("gro", ROWS), ("gro.vars", "1 4\na b c d"), ("cost", "1 4 3 1 0 0")]);
    assert_eq!(run("output --binomials", &stem.with_extension("gro")).1, "[\na*d-b^2,\nb*c-1,\nc^12-a*d^3\n]\n");
    assert!(words(&run("output --initial-forms", &stem).1).contains("3 4 1 0 0 1 0 1 1 0 -1 0 12 -3 #"));
}

#[test]
fn bad_operands_are_refused_with_their_cause() {
    for (arguments, input, cause) in [
        ("output -", ROWS, "needs an operation"),
        ("output --nonzero-at 5 -", ROWS, "no column 5"),
        ("output --nonzero-at -", ROWS, "K FILE"),
        ("output --type 0 -", ROWS, "size of a layer"),
        ("output --3way 2 2 2 -", ROWS, "4 entries"),
        ("markov --transpose -", ROWS, "operation of toric output"),
        ("markov - -", ROWS, "one operand"),
        ("genmodel -", "2 2 2 1 1 3", "margin 1"),
        ("genmodel -", "2 2 2 1 2 1", "ends before"),
        ("gensymm 2 2 p", "", "A B C D"),
        ("gensymm 2 0 2 2 p", "", "no level"),
        ("ppi -3", "", "largest term"),
        ("ppi 99", "", "limit"),
    ] {
        let message = refusal(2, &format!("toric {arguments}"), input);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
