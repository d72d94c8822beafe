//! The binary, run as a user runs it.

mod checkpoint;
mod draw;
mod expressions;
mod fields;
mod formats;
mod help;
mod stop;
mod stored;
mod toric;

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// y = 2/x gives x⁴ − x² + 4 = 0, and likewise for y; and 1/2 is 4 in GF(7).
const CIRCLE: &str = "x, y\n7\nx^2 + y^2 - 1, x*y - 2\n";
const CIRCLE_LEX: &str = "x, y\n7\norder: lex\ny^4 - y^2 - 3,\nx - 3*y^3 + 3*y\n";

fn spawn(arguments: &str, input: impl AsRef<[u8]>, stdout: Stdio) -> Child {
    spawn_with(arguments.split_whitespace().collect(), input, stdout)
}

fn spawn_with(arguments: Vec<&str>, input: impl AsRef<[u8]>, stdout: Stdio) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_escalier"));
    command.args(arguments).stdin(Stdio::piped()).stdout(stdout).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments does not wait for its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child
}

/// The exit status, standard output and standard error.
fn finish(child: Child) -> (i32, String, String) {
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

/// Standard output and standard error of a command that succeeds.
fn remarks(arguments: &str, input: impl AsRef<[u8]>) -> (String, String) {
    let (status, stdout, stderr) = finish(spawn(arguments, input, Stdio::piped()));
    assert_eq!(status, 0, "{arguments}: {stderr}");
    (stdout, stderr)
}

/// The output of a command that succeeds without a warning.
fn answer(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (stdout, stderr) = remarks(arguments, input);
    assert!(stderr.lines().all(|line| line.starts_with("note: ")), "{arguments}: {stderr}");
    stdout
}

fn refusal(expected: i32, arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, stdout, stderr) = finish(spawn(arguments, input, Stdio::piped()));
    assert_eq!((status, stdout.as_str()), (expected, ""), "{stderr}");
    stderr
}

/// A reduced basis that prints as megabytes: its leading monomials are distinct variables.
fn long_basis() -> String {
    let tail: String = (2..4000).rev().map(|e| format!(" + t^{e}")).collect();
    let variables: String = (0..50).map(|i| format!("x{i}, ")).collect();
    let lines: Vec<_> = (0..50).rev().map(|i| format!("x{i}{tail}")).collect();
    format!("{variables}t\n7\norder: lex\n{}\n", lines.join(",\n"))
}

/// The cyclic 11-roots, which take hours.
fn hard_system() -> String {
    let x =
        |range: std::ops::Range<usize>, joint| range.map(|i| format!("x{}", i % 11)).collect::<Vec<_>>().join(joint);
    let sums = (1..11).map(|length| (0..11).map(|i| x(i..i + length, "*")).collect::<Vec<_>>().join("+") + ",\n");
    format!("{}\n32003\n{}{} - 1", x(0..11, ","), sums.collect::<String>(), x(0..11, "*"))
}

#[test]
fn no_flag_of_every_command_changes_the_basis() {
    for flags in ["", "--threads 1", "--threads 3 --certify", "--kernel portable --seed 5", "--timeout 1h --memory 1T"]
    {
        assert_eq!(answer(&format!("gb - --order lex {flags}"), CIRCLE), CIRCLE_LEX);
        assert_eq!(answer(&format!("{flags} gb --order lex -"), CIRCLE), CIRCLE_LEX);
    }
}

#[test]
fn output_is_input_and_a_flag_overrides_its_order() {
    assert_eq!(answer("gb -", CIRCLE_LEX), CIRCLE_LEX);
    assert_eq!(answer("gb - --order grevlex", CIRCLE_LEX), answer("gb -", CIRCLE));
    assert_eq!(answer("gb -", "x\n7\n0"), "x\n7\n");
}

#[test]
fn leading_monomials_and_json() {
    assert_eq!(answer("gb - --leading", CIRCLE_LEX), "x, y\n7\norder: lex\ny^4,\nx\n");
    let json = |arguments, input| answer(arguments, input).parse::<serde_json::Value>().unwrap();
    let expected =
        serde_json::json!({"variables": ["x", "y"], "field": "7", "order": "lex", "generators": ["y^4", "x"]});
    assert_eq!(json("gb - --leading --json", CIRCLE_LEX), expected);
    assert_eq!(json("gb - --json", "x\n7\n")["generators"], serde_json::json!([]));
}

#[test]
fn standard_monomials_whole_and_by_degree() {
    assert_eq!(answer("basis - --order lex", CIRCLE), "x, y\n7\norder: lex\n1,\ny,\ny^2,\ny^3\n");
    let cone = "x, y, z\n7\ngrading: -1 0 1; 1 1 1\nx*z - y^2\n";
    assert!(answer("basis --degree -1,3 -", cone).ends_with("1 1 1\nx^2*z\n"));
    assert!(answer("basis - --degree 1", "x, y\n7\nshifts: 0 1\n[x, 0]\n").ends_with("0 1\n[0, 1],\n[y, 0]\n"));
    assert!(refusal(2, "basis -", cone).contains("--degree"));
    assert!(refusal(2, "basis - --degree 3", cone).contains("expected 2, found 1"));
    assert!(refusal(2, "basis - --degree 0", "x, y\n7\ngrading: 1 -1\nx\n").contains("positive type"));
}

#[test]
fn encodings_and_line_ends() {
    for text in [CIRCLE.into(), format!("\u{feff}{}", CIRCLE.replace('\n', "\r\n")), CIRCLE.replace('\n', "\r")] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [text.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)] {
            assert_eq!(answer("gb - --order lex", bytes), CIRCLE_LEX);
        }
    }
    assert_eq!(answer("gb - --order lex", [b"# Gr\xf6bner\r", CIRCLE.as_bytes()].concat()), CIRCLE_LEX);
    assert!(refusal(2, "toric markov -", b"PK\x03\x04\x14\0").contains("save it as CSV"));
    assert!(refusal(2, "gb -", b"x\n7\nx\xb2 - 1").contains("<stdin>:3:2: this is neither UTF-8"));
    assert!(refusal(2, "gb -", b"x\0\n\x007\0\n\0x\0^").contains("<stdin>:3:2: this is neither UTF-8"));
}

/// Two quadrics with coprime leading monomials are a complete intersection, of degree 4.
#[test]
fn a_hilbert_polynomial_of_huge_degree_is_left_out() {
    let names: Vec<_> = (0..5000).map(|i| format!("x{i}")).collect();
    let json = answer("hilbert - --json", format!("{}\n0\nx0*x1 - x2^2, x5^2 - x7*x4999", names.join(",")));
    assert!(json.contains(r#""dimension":4998,"multiplicity":"4","polynomial":null"#), "{json}");
}

#[test]
fn an_error_points_at_its_place() {
    let message = refusal(2, "gb -", "x, y\n7\nx² +\tw\n");
    assert!(
        message.starts_with("error: <stdin>:3:6: ") && message.ends_with("\n 3 | x² + w\n   |      ^\n"),
        "{message}"
    );

    let message = refusal(2, "gb -", format!("x\n7\n{0}w+{0}1", "x+".repeat(5000)));
    let lines: Vec<_> = message.lines().collect();
    assert!(lines[0].contains(":3:10001:") && lines[1].len() < 120, "{message}");
    assert_eq!(lines[1].find('w'), lines[2].find('^'));
}

#[test]
fn bad_usage_names_its_cause() {
    for (arguments, cause) in [
        ("gb no-such-file.ms", "cannot read no-such-file.ms"),
        ("gb - --order alphabetical", "--order"),
        ("gb - --order weights:1,2,3", "order"),
        ("gb - --threads 0", "--threads"),
        ("gb - --memory 500", "unit"),
        ("gb - --kernel abacus", "portable"),
        ("gb", "<FILE>"),
    ] {
        assert!(refusal(2, arguments, CIRCLE).contains(cause), "{arguments}");
    }
}

#[test]
fn limits_end_a_run_with_status_3() {
    assert!(refusal(3, "gb - --timeout 50ms", hard_system()).contains("time limit"));
    assert!(refusal(3, "gb - --memory 1k", hard_system()).contains("memory limit"));
}

#[test]
fn long_output_keeps_its_order_on_any_number_of_threads() {
    let basis = long_basis();
    for threads in [1, 3] {
        assert!(answer(&format!("gb - --threads {threads}"), &basis) == basis);
    }
}

/// y·(x, y) − x·(y, x) = (0, y² − x²).
#[test]
fn a_submodule_keeps_its_settings() {
    let basis = "x, y\n0\npositions: pot\nshifts: -1 -1\n[0, x^2 - y^2],\n[y, x],\n[x, y]\n";
    assert_eq!(answer("gb - --positions pot --shifts -1,-1", "x, y\nQ\n[x, y], [y, x]"), basis);
    assert_eq!(answer("gb -", basis), basis);
    assert_eq!(answer("gb -", "x\n7\n[0, 0]"), "x\n7\nshifts: 0 0\n");
    let json: serde_json::Value = answer("mingens - --json", basis).parse().unwrap();
    assert_eq!(json["generators"], serde_json::json!(["[y, x]", "[x, y]"]));
    assert_eq!(json["shifts"], serde_json::json!([[-1], [-1]]));
    assert!(refusal(2, "gb - --grading 1", basis).contains("a column for each variable"));
}

#[test]
fn a_truncated_basis_says_so() {
    let text = answer("gb - --degree-limit 2", "x, y\n7\nx^2 - y^2, x*y");
    assert!(text.starts_with("# Truncated at degree 2") && text.ends_with("\n7\nx*y,\nx^2 - y^2\n"), "{text}");
    assert!(answer("gb - --degree-limit -1 --json", "x\n7\nx").contains("\"degree_limit\":-1"));
    assert!(refusal(2, "gb - --degree-limit 2", CIRCLE).contains("generator 1 is not homogeneous"));
}

/// 1 = −(xy − 1) + y·x.
#[test]
fn cofactors_are_comments_or_a_key() {
    let (input, text) = ("x, y\n0\nx*y - 1, x", "gb - --cofactors");
    assert!(answer(text, input).ends_with("\n# [-1, y]\n"));
    assert_eq!(answer("gb -", answer(text, input)), "x, y\n0\n1\n");
    let json: serde_json::Value = answer("gb - --cofactors --json", input).parse().unwrap();
    assert_eq!(json["cofactors"], serde_json::json!([["-1", "y"]]));
}

/// x³ = x·(x² − y) + xy.
#[test]
fn a_second_file_is_read_in_the_first_ring() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("parabola.ms");
    std::fs::write(&path, "x, y\n7\nx^2 - y").unwrap();
    let reduce = |flags: &[&str], input: &str| {
        let arguments = [&["reduce", path.to_str().unwrap(), "-"], flags].concat();
        finish(spawn_with(arguments, input, Stdio::piped()))
    };
    assert_eq!(reduce(&[], "y, x\nGF(7)\n2*x^3, x^2 - y").1, "x, y\n7\n2*x*y,\n0\n");
    assert!(reduce(&["--cofactors"], "x, y\n7\nx^3").1.ends_with("\n# [x]\n"));
    assert_eq!(reduce(&[], "x\n7\nx^3").1, "x, y\n7\nx*y\n");
    for (input, cause) in
        [("x, y\n5\nx", "is 5"), ("x, y, z\n7\nx", "`z`"), ("x\n7\ny", "`y`"), ("x, y\n7\n[x, y]", "length 1")]
    {
        let (status, _, message) = reduce(&[], input);
        assert!(status == 2 && message.contains(cause), "{message}");
    }
}

/// The three axes are resolved by a Hilbert–Burch matrix, which has one zero in each column.
#[test]
fn sparse_maps_list_the_nonzero_entries_of_the_dense_ones() {
    let axes = "x, y, z\n0\nx*y, x*z, y*z";
    let json = |arguments| answer(arguments, axes).parse::<serde_json::Value>().unwrap();
    let (mut dense, sparse) = (json("resolve - --json"), json("resolve - --json --sparse"));
    assert_eq!(dense["ranks"], serde_json::json!([1, 3, 2]));
    let text = answer("resolve - --sparse", axes);
    for column in dense["maps"].as_array_mut().unwrap().iter_mut().flat_map(|map| map.as_array_mut().unwrap()) {
        let entries = column.as_array().unwrap().iter().map(|entry| entry.as_str().unwrap()).enumerate();
        let entries = Vec::from_iter(entries.filter(|entry| entry.1 != "0"));
        let line = Vec::from_iter(entries.iter().map(|(row, entry)| format!("{row}: {entry}"))).join(", ");
        assert!(text.contains(&format!("\n{{{line}}}")), "{text}");
        *column = serde_json::json!(entries);
    }
    assert_eq!(dense, sparse);
    refusal(2, "gb -", "x, y\n0\nshifts: 2 2\n{0: x, 1: -y}\n");
}
