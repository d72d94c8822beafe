//! The printed forms of `--format`. `cargo xtask conformance --peers formats` has the other systems read them.

use super::{answer, refusal};

const FILES: [&str; 7] = [
    "x, y\n0\nx^12 - 1/2*y, 0",
    "x_1, p[1,2], α, pi, I\n32003\norder: block:2,3\nx_1^2*p[1,2] - α*pi*I",
    "x, x[1], é\n2305843009213693951\norder: weights:1,0,2\nx^40000 - x[1]*é",
    "x, y\nQ[a]/(a^2-1/2)\norder: lex\ngrading: 1 2; 0 -1\nx - (a/3 + 1)*y",
    "x, y\nGF(2)[a]/(a^2+a+1)\npositions: pot\nshifts: 0 -1 -1\n[x, a*y^2, 0]",
    "x, y\n7\norder: grlex\nshifts: 0 0\n",
    "x\n7\ngrading: 2\nshifts: 3\nx",
];

fn print_all(format: &str) -> String {
    FILES.map(|file| answer(&format!("gb - --format {format}"), file)).join("\n")
}

#[test]
fn ideals_and_modules() {
    insta::assert_snapshot!("macaulay2", print_all("macaulay2"));
    insta::assert_snapshot!("singular", print_all("singular"));
    insta::assert_snapshot!("latex", print_all("latex"));
}

#[test]
fn what_is_printed_for_another_system_reads_back() {
    let more =
        ["x, y\n0\nshifts: 0 1\n[x, y]", "x.1, y\n7\norder: matrix:1 2;1 0\nx.1", "t, x\n7\norder: eliminate:1\nt"];
    for file in FILES.into_iter().chain(more) {
        for format in ["macaulay2", "singular"] {
            let printed = answer(&format!("gb - --format {format}"), file);
            assert_eq!(answer("gb -", &printed), answer("gb -", file), "{printed}");
        }
    }
}

#[test]
fn singular_is_told_of_homogeneity_only_where_it_holds() {
    for (shifts, generators, last_line) in [
        ("0 1", "[x^2, y]", "attrib(N, \"isHomog\", intvec(0, 1));"),
        ("0 1", "", "attrib(N, \"isHomog\", intvec(0, 1));"),
        // The generators that count are the printed ones, [x, 0] and [0, y].
        ("0 1", "[x, y], [0, y]", "attrib(N, \"isHomog\", intvec(0, 1));"),
        ("0 1", "[x, y]", "// shifts: 0 1"),
        ("0 -1", "[x, 0], [0, y + 1]", "// shifts: 0 -1"),
        // Singular measures degrees by the weights of the order.
        ("0 1", "order: weights:3,1\n[x^2, y]", "// shifts: 0 1"),
        ("0 1", "order: grlex\n[x^2, y]", "attrib(N, \"isHomog\", intvec(0, 1));"),
        ("2", "x + 1", "// shifts: 2"),
        ("0 0", "[x + 1, y]", "attrib(N, \"rank\", 2);"),
    ] {
        let printed = answer("gb - --format singular", format!("x, y\n0\nshifts: {shifts}\n{generators}"));
        assert_eq!(printed.lines().last(), Some(last_line), "{printed}");
        assert_eq!(printed.contains("isHomog"), last_line.contains("isHomog"), "{printed}");
    }
}

#[test]
fn series_and_tables() {
    let commands = [
        "hilbert -e a*c-b^2,a*d-b*c,b*d-c^2 --at 100",
        "hilbert -e 0 --variables 2 --grading 1,2 --quasi-polynomial",
        "hilbert -e x*y --grading 1,1;0,-1",
        "hilbert -e 1 --variables 1",
        "betti -e a*c-b^2,a*d-b*c,b*d-c^2",
        "cohomology -e x^3+y^3+z^3 --twists=-2..3",
        "gb -e x^2-y^2,x*y --degree-limit 2",
    ];
    let printed = commands.map(|command| answer(&format!("{command} --format latex"), "")).join("\n");
    insta::assert_snapshot!(printed);
}

#[test]
fn what_cannot_be_honoured_is_refused() {
    for (arguments, cause) in [
        ("gb -e x --format latex --json", "--json"),
        ("--json gb -e x --format latex", "--json"),
        ("--format latex gb -e x --json", "--json"),
        ("--format singular gb -e x --cofactors", "--cofactors"),
        ("hilbert-scheme --polynomial 1 --variables 2 --point x1 --format latex", "--point"),
        ("solve -e x --format latex", "`solve`"),
        ("betti -e x --format singular", "latex"),
        ("toric markov - --format singular", "--binomials"),
        ("gb -e x --field 170141183460469231731687303715884105727 --format macaulay2", "2^64"),
        ("gb -e x --field GF(2147483647)[a]/(a^2+1) --format singular", "2^29"),
        ("gb -e x --order weights:3000000000 --format macaulay2", "2^31"),
        ("gb -e 1 --format singular", "without variables"),
    ] {
        let message = refusal(2, arguments, "");
        assert!(message.contains("--format") && message.contains(cause), "{arguments}: {message}");
    }
    assert!(answer("toric markov - --binomials --format singular", "1 2 1 1").contains("ideal I"));
}
