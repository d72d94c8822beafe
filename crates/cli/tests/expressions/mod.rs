//! `-e` in place of a file.

use super::{CIRCLE, CIRCLE_LEX, answer, refusal, remarks};

#[test]
fn an_expression_is_the_file_with_its_variables_sorted() {
    for flag in ["-e ", "-e", "--expression ", "--expression="] {
        assert_eq!(answer(&format!("gb {flag}-1+y^2+x^2,x*y-2 --field 7 --order lex"), ""), CIRCLE_LEX);
    }
    assert_eq!(answer("gb -e x10-x2", ""), "x2, x10\n0\nx2 - x10\n");
    assert_eq!(answer("gb -e x-y --variables y,t,x", ""), "y, t, x\n0\ny - x\n");
    assert_eq!(answer("gb -e x2 --variables 2", ""), "x1, x2\n0\nx2\n");
    assert_eq!(answer("gb -e i*x-1 --field Q[i]/(i^2+1)", ""), "x\nQ[i]/(i^2+1)\nx + (i)\n");
    assert_eq!(answer("gb -e 2", ""), "()\n0\n1\n");
    assert_eq!(answer("power -e -e 2", ""), "e\n0\ne^2\n");
    assert_eq!(answer("relations -e 1,e --denominators -e", ""), "y1, y2\n0\ny2 + 1\n");
}

#[test]
fn operands_keep_their_sequence_and_share_a_ring() {
    assert_eq!(answer("intersect -e y -e x", ""), "x, y\n0\nx*y\n");
    assert_eq!(answer("reduce - -e x*y", CIRCLE), "x, y\n7\n2\n");
    assert_eq!(answer("reduce -e x-y^2 -", "x, y\n7\norder: lex\nx^2"), "x, y\n7\norder: lex\ny^4\n");
    assert_eq!(answer("relations --modulo -e x^2,t -e x", ""), "y1\n0\ny1^2\n");
}

#[test]
fn doubts_go_to_standard_error() {
    for (arguments, remark) in [
        ("gb -e [x,y]", "note: -e: `[f, g]` is read as one vector"),
        ("gb -e x-pi", "warning: -e:1:3: `pi` is taken for a variable"),
        ("gb -e ab-b2", "warning: -e:1:1: `ab` is taken for one variable"),
        ("solve -e x-k*y,y-1", "note: the generators name 3 variables: k, x, y"),
        ("hilbert -e x", "note: the generators name 1 variable: x"),
        ("ext -e x -e 1 --index 1", "note: a module is given by its relations, so `1` is the zero module"),
        ("cohomology -e 1 --variables x,y", "note: a module is given by its relations"),
    ] {
        let (_, stderr) = remarks(arguments, "");
        assert!(stderr.starts_with(remark), "{arguments}: {stderr}");
    }
    assert!(refusal(2, "rur -e x*y", "").contains("2 variables: x, y"));
    assert_eq!(answer("radical -e [x**2,y]", ""), answer("radical -e x^2,y", ""));
    assert_eq!(answer("gb -e R=QQ[y,x];ideal(x-y)", ""), "y, x\n0\ny - x\n");
}

#[test]
fn refusals_name_the_expression_or_the_flag() {
    for (arguments, cause) in [
        ("gb -e x+*y", "-e:1:3: "),
        ("gb -e x+z --variables x,y", "-e:1:3: "),
        ("reduce - -e z", "-e:1:1: "),
        ("gb -e x --variables x,x", "twice"),
        ("gb -e x --field 6", "--field"),
        ("gb - --field 5", "--field"),
        ("reduce -e x - --field 5", "the field is 7"),
        ("gb - -e x", "'-e x'"),
        ("gb x^2+y", "write -e"),
        ("gb -e", "--expression"),
        ("toric markov -e x", "reads none"),
        ("lex-ideal --polynomial 2 --variables 3 -e x", "--polynomial"),
    ] {
        let message = refusal(2, arguments, CIRCLE);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
