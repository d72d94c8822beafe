//! Projects in 4ti2's files. The mathematics has its cases in the conformance suite.

mod links;
mod tools;

use super::{answer, finish, refusal, spawn_with};
use std::path::PathBuf;
use std::process::Stdio;

/// The stem of a fresh project with these files.
fn project(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(end, text)| std::fs::write(folder.join("p").with_extension(end), text).unwrap());
    folder.join("p")
}

fn run(arguments: &str, stem: &std::path::Path) -> (i32, String, String) {
    let words = ["toric"].into_iter().chain(arguments.split(' ')).chain(stem.to_str());
    finish(spawn_with(words.collect(), "", Stdio::piped()))
}

#[test]
fn a_file_that_cannot_be_honoured_is_refused_by_name() {
    for (verb, end, text) in [
        ("markov", "rhs", "1 1 4"),
        ("markov", "rel", "1 1 <"),
        ("markov", "lat", "1 3 4 -1 0"),
        ("groebner", "zsol", "1 2 1 1"),
        ("groebner", "weights", "1 3 1 1 1"),
        ("groebner", "sign", "1 3 1 2 1"),
        ("groebner", "cost", "1 2 1 1"),
        ("graver", "rel", "1 1 4"),
        ("hilbert", "rhs", "1 1 4"),
        ("zsolve", "ub", "1 3 1 x 1"),
        ("zsolve", "sign", "1 3 1 x 0"),
        ("zsolve", "rhs", "1 2 1 1"),
        ("rays", "sign", "1 3 1 2 1"),
    ] {
        let (status, stdout, stderr) = run(verb, &project("refused", &[("mat", "1 3 1 2 3"), (end, text)]));
        assert!(status == 2 && stdout.is_empty() && stderr.contains(&format!("p.{end}:")), "{verb}: {stderr}");
    }
    assert!(refusal(2, "toric markov -", "2 x").contains("<stdin>:1:3"));
}

#[test]
fn one_of_a_kind_is_counted_in_the_singular() {
    for (verb, end, words) in [("groebner", "cost", "1 column,"), ("zsolve", "rhs", "1 entry,")] {
        let (status, _, stderr) = run(verb, &project("singular", &[("mat", "1 1 2"), (end, "1 2 1 1")]));
        assert!(status == 2 && stderr.contains(words), "{stderr}");
    }
}

#[test]
fn companions_may_have_titles_and_names() {
    // Of the solutions of 2x + 5y + 3z = 7, which are (1, 1, 0) and (2, 0, 1), the first has the smaller sum.
    let files = [
        ("mat", "Coins,,,\n,x,y,z\nvalue,2,5,3\n"),
        ("rhs", ",b\n0,7\n"),
        ("rel", "\"\",\"relation\"\n\"1\",\"=\"\n"),
        ("cost", "Costs\nx;y;z\n1;1;1\n"),
    ];
    assert_eq!(run("minimize", &project("sheets", &files)).1, "# optimal, with cost 2\n1 3\n1 1 0\n");
}

#[test]
fn a_saved_free_part_does_not_outlive_its_line() {
    let stem = project("saved", &[("mat", "1 3 1 -1 0"), ("sign", "1 3 1 1 0")]);
    let saved = |end| std::fs::read_to_string(stem.with_extension(end)).unwrap();
    let (status, stdout, stderr) = run("hilbert --write", &stem);
    assert!(status == 0 && stderr.contains("free part of rank 1"));
    assert_eq!(
        [stdout, saved("hil"), saved("zfree").replace('-', "")],
        ["1 3\n1 1 0\n", "1 3\n1 1 0\n", "1 3\n0 0 1\n"]
    );
    std::fs::remove_file(stem.with_extension("sign")).unwrap();
    assert_eq!(run("hilbert --write -q", &stem.with_extension("mat")), (0, String::new(), String::new()));
    assert_eq!(saved("zfree"), "0 3\n");
}

#[test]
fn programs_are_optimal_infeasible_or_unbounded() {
    for (matrix, rhs, cost, expected) in [
        ("1 3 2 5 3", "1 1 7", "1 3 1 1 1", "# optimal, with cost 2\n1 3\n1 1 0\n"),
        ("1 2 2 5", "1 1 3", "1 2 1 1", "# infeasible\n0 2\n"),
        ("1 2 1 -1", "1 1 3", "1 2 -1 0", "# unbounded\n0 2\n"),
    ] {
        assert_eq!(run("minimize", &project("program", &[("mat", matrix), ("rhs", rhs), ("cost", cost)])).1, expected);
    }
    // The points are (5 − 2k, 1 + 2k), and k is at most 2.
    let coset = [("lat", "1 2 -2 2"), ("zsol", "1 2 5 1"), ("cost", "1 2 1 0"), ("sign", "1 2 1 0")];
    assert_eq!(run("minimize", &project("coset", &coset)).1, "# optimal, with cost 1\n1 2\n1 5\n");
}

#[test]
fn binomials_pipe_into_other_commands() {
    let conic = answer("toric markov - --binomials", "\u{feff}2 3\r\n1 1 1\r\n0 1 2\r\n");
    assert_eq!(answer("gb -", conic), "x1, x2, x3\n0\nx2^2 - x1*x3\n");
}

/// The standard output and the notes of a verb that succeeds on a fresh project.
fn outcome(arguments: &str, name: &str, files: &[(&str, &str)]) -> (String, String) {
    let (status, stdout, stderr) = run(arguments, &project(name, files));
    assert_eq!(status, 0, "{arguments}: {stderr}");
    (stdout, stderr)
}

#[test]
fn a_file_that_4ti2_ignores_is_ignored_with_a_note() {
    for (verb, end, text) in [
        ("graver", "cost", "1 3 1 1 1"),
        ("zsolve", "zsol", "1 3 1 1 1"),
        ("groebner", "ub", "1 3 1 1 1"),
        ("groebner", "weights.max", "1 1 0"),
        ("circuits", "lat", "1 3 4 -2 0"),
        ("qsolve", "rhs", "1 1 4"),
        ("zbasis", "rel", "1 1 <"),
    ] {
        let plain = outcome(verb, "ignored", &[("mat", "1 3 1 2 3")]).0;
        let (stdout, stderr) = outcome(verb, "ignored", &[("mat", "1 3 1 2 3"), (end, text)]);
        assert!(
            stdout == plain && stderr.contains(&format!("p.{end}:")) && stderr.contains("ignore"),
            "{verb}: {stderr}"
        );
    }
}

#[test]
fn relations_signs_and_bounds_have_the_spellings_of_4ti2() {
    let system = |rel, sign, lb| {
        let matrix = "3 4\n1 1 1 1\n1 -2 0 1\n0 1 2 -1\nThree rows\n";
        outcome("zsolve", "spelled", &[("mat", matrix), ("rel", rel), ("sign", sign), ("lb", lb)])
    };
    let (expected, _) = system("1 3 < = >", "1 4 1 -1 2 0", "1 4 0 * -2 *");
    for signs in ["1 4 h -h g f", "1 4 hilbert -hilbert graver free", "1 4 + - 2 0"] {
        let (stdout, stderr) = system("1 3 -1 0 1", signs, "1 4 0 1 -2 1");
        assert!(
            stdout == expected && stderr.contains("variable 2, means no bound") && stderr.contains("line 5"),
            "{stderr}"
        );
    }
}

#[test]
fn a_sublattice_stands_for_the_kernel() {
    let files = [("mat", "1 3 1 2 3"), ("lat", "1 3 4 -2 0"), ("rhs", "1 1 4")];
    assert_eq!(outcome("markov", "sublattice", &files[..2]).0, "1 3\n4 -2 0\n");
    assert!(run("zsolve", &project("sublattice", &files)).2.contains("p.lat: a sublattice"));
}

#[test]
fn bases_are_truncated_walked_and_divided_by() {
    // In the degrees 2 and 3 of x, y, z = t, t², t³, the relations are y = x² and z = x³.
    let curve = ("mat", "1 3 1 2 3");
    let weighed = [curve, ("weights", "1 3 1 2 3"), ("weights.max", "1 1 2")];
    assert_eq!(outcome("groebner", "truncated", &weighed).0, "1 3\n-2 1 0\n");
    let fibre = [curve, ("zsol", "1 3 0 1 0")];
    for method in ["weight", "lp", "ip"] {
        assert_eq!(outcome(&format!("markov --truncation {method}"), "truncated", &fibre).0, "1 3\n2 -1 0\n");
    }
    let whole = outcome("groebner --truncation none", "truncated", &fibre).0;
    assert_eq!(whole, "2 3\n-3 0 1\n-2 1 0\n");
    let walked = outcome("walk", "truncated", &[curve, ("gro.start", &whole), ("cost", "1 3 1 1 1")]).0;
    assert_eq!(walked, "3 3\n-1 2 -1\n1 1 -1\n2 -1 0\n");
    let points = [curve, ("gro", &whole), ("feas", "2 3 1 1 1 0 0 5")];
    assert_eq!(outcome("normalform", "truncated", &points).0, "2 3\n6 0 0\n15 0 0\n");
}

#[test]
fn cones_have_rays_and_lines() {
    // The wedge x ≥ 0, x ≤ 2y, with z = −y. The fourth variable is free.
    let wedge = [("mat", "2 4 1 -2 0 0 0 1 1 0"), ("rel", "1 2 < ="), ("sign", "1 4 1 0 0 0")];
    for verb in ["rays", "qsolve", "circuits"] {
        let stem = project("wedge", &wedge);
        assert_eq!(run(&format!("{verb} --write"), &stem).1, "2 4\n0 1 -1 0\n2 1 -1 0\n");
        assert_eq!(std::fs::read_to_string(stem.with_extension("qfree")).unwrap(), "1 4\n0 0 0 1\n");
    }
    let line = [("mat", "1 2 1 2"), ("sign", "1 2 2 2")];
    assert_eq!(
        ["qsolve", "circuits"].map(|verb| outcome(verb, "wedge", &line).0),
        ["2 2\n-2 1\n2 -1\n", "1 2\n2 -1\n"]
    );
}

#[test]
fn programs_take_inequalities_and_bounds() {
    // Items of weights 6, 5, 4 and values 9, 8, 5, in a knapsack that holds 10.
    let knapsack = [("mat", "1 3 6 5 4"), ("rel", "1 1 <"), ("rhs", "1 1 10"), ("cost", "1 3 -9 -8 -5")];
    for (bounds, best) in [
        (("ub", "1 3 1 1 1"), "-14\n1 3\n1 0 1\n"),
        (("ub", "1 3 1 -1 1"), "-16\n1 3\n0 2 0\n"),
        (("lb", "1 3 0 0 2"), "-10\n1 3\n0 0 2\n"),
        (("lb", "1 3 0 0 -5"), "-23\n1 3\n0 6 -5\n"),
    ] {
        let files = [&knapsack[..], &[bounds]].concat();
        assert_eq!(outcome("minimize", "knapsack", &files).0, format!("# optimal, with cost {best}"));
    }
}
