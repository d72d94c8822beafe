//! Implicit products, LaTeX, enclosed lists and ranges. Each is compared with the same thing written in full.

use super::{refused, reprint};
use crate::ErrorKind::{DivisionByZero, Limit, Syntax};
use crate::{IdealFile, PrimeField, parse_variables};

#[track_caller]
fn reads_as(variables: &str, text: &str, in_full: &str) {
    let read = |body: &str| reprint(&format!("{variables}\n101\n{body}")).unwrap();
    assert_eq!(read(text), read(in_full), "{text}");
}

#[test]
fn products_need_no_operator() {
    for (text, in_full) in [
        ("2x^2y - 3 x y + x(y + 1)", "2*x^2*y - 3*x*y + x*(y + 1)"),
        ("(x+1)(x-1)y, 2(y-1)x", "(x+1)*(x-1)*y, 2*(y-1)*x"),
        ("xy^2 + yxe², x^2e+1", "x*y^2 + y*x*e^2, x^2*e + 1"),
        ("1/2x + 3/4(x + y)", "x/2 + 3*(x + y)/4"),
        ("x - 10^(-2) - 2^-1 + 3⁻¹ + y/2^-1", "x - 1/100 - 1/2 + 1/3 + 2*y"),
        ("1//3*x + 2//5", "x/3 + 2/5"),
        ("x^2 y-3 y\nx y", "x^2*y - 3*y, x*y"),
        ("x,,y,\n,e", "x, y, e"),
    ] {
        reads_as("x, y, e", text, in_full);
    }
    reads_as("x1, x2, x12, ab", "x1x2^2 + x12ab", "x1*x2^2 + x12*ab");
    reads_as("x.1, x$1", "x.1^2 - 2x$1", "x.1*x.1 - 2*x$1");
    reads_as("sin, x", "sin(x + 1)", "sin*x + sin");
}

#[test]
fn latex() {
    for (text, in_full) in [
        (r"\frac{3}{2} x^{2} \cdot \left(x + 1\right)", "3/2*x^2*(x + 1)"),
        (r"\frac12 x + \dfrac{x - \frac{1}{2}}3\,x", "x/2 + (x - 1/2)/3*x"),
        (r"\alpha_{1} x_{1}^{2}x_{2} - p_{1, 2}\mathit{foo}", "alpha1*x1^2*x_2 - p[1,2]*foo"),
        (r"$\langle x, {x + 1}^2 \rangle$", "x, (x + 1)^2"),
        (r"I = \langle x, 2 \rangle.", "x, 2"),
        (r"$x$, $-x^2$", "x, -x^2"),
        ("\\begin{align*}\nx^2 &= 1 \\\\\nfoo &= x, \\\\\n-x &= 2\n\\end{align*}", "x^2 - 1, foo - x, -x - 2"),
    ] {
        reads_as("x, x1, x_2, alpha1, p[1,2], foo", text, in_full);
    }
}

#[test]
fn lists_may_be_enclosed() {
    for text in ["ideal(x, y-1)", "ideal (x,\ny\n-1);", "Ideal([x, y-1])", "J = ideal{x, y-1}", "{x == 0, y == 1}"] {
        reads_as("x, y", text, "x, y - 1");
    }
    for text in ["<x, y-1>", "⟨x, y-1⟩", "[x, y-1]", "x == 0 && y == 1"] {
        reads_as("x, y", text, "x, y - 1");
    }
    reads_as("x", "ideal(2)", "2");
    assert_eq!(reprint("```text\nx\n7\nx^2\n```\n").unwrap(), "x\n7\nx^2");
}

#[test]
fn a_lone_vector_is_also_a_list() {
    let lone = |body: &str| IdealFile::parse(&format!("x, y\n7\n{body}")).unwrap().is_lone_vector();
    assert!(lone("[x, y]") && lone("[x,\ny];"));
    assert!(!["x, y", "[x]", "[x, y], [y, x]", "[[x, y]]", "shifts: 0 0\n[x, y]"].into_iter().any(lone));
    for body in ["[x, y]", "[[x, y]]", "ideal([x, y],)", "{[x, y]}"] {
        let file = IdealFile::parse(&format!("x, y\n7\n{body}")).unwrap();
        let module = file.module(&file.ring::<PrimeField>().unwrap()).unwrap();
        let expected = if body.starts_with("ideal") { "[x], [y]" } else { "[x, y]" };
        assert_eq!(file.vectors(&module), module.parse_list(expected), "{body}");
    }
}

#[test]
fn what_is_ambiguous_is_refused() {
    for (text, kind, column, words) in [
        ("abc - 1", Syntax, 1, "`a*bc` or `ab*c`"),
        ("a2", Syntax, 1, "`^` after `a`"),
        ("a 2", Syntax, 3, "operator"),
        ("a/2c", Syntax, 4, "divisor"),
        ("1/2(3)", Syntax, 4, "divisor"),
        ("a/2//3", Syntax, 4, "ambiguous"),
        ("a\tc", Syntax, 3, "comma"),
        ("a*c-1 c*c-2", Syntax, 7, "comma"),
        ("a^2-1 c^2-2", Syntax, 7, "comma"),
        (r"1\frac{1}{2}", Syntax, 2, "sum"),
        (r"\frac{1}{a}", Syntax, 9, "constant"),
        (r"\frac{1}{2", Syntax, 9, "not closed"),
        (r"a \\ -c", Syntax, 6, "sign"),
        (r"a + \foo", Syntax, 5, r"`\foo`"),
        ("a*0^-1", DivisionByZero, 3, "zero"),
        ("(a + 1)^-1", Syntax, 9, "negative"),
        ("a - sqrt(2)", Syntax, 5, "s^2 - 2"),
        (r"a - \sqrt{2}", Syntax, 5, "s^2 - 2"),
        ("a - √2", Syntax, 5, "sqrt"),
        ("Sin[a]", Syntax, 1, "`Sin`"),
        ("abs(c)", Syntax, 1, "function"),
        ("a >= 0", Syntax, 3, "inequality"),
        ("a != c", Syntax, 3, "inequality"),
    ] {
        refused(&format!("a,c,ab,bc,s\n5\n{text}"), kind, (3, column), words);
    }
    refused("a,c\n5\na c,\n3 a\nc", Syntax, (5, 1), "factor");
    refused("a,c\n5\n{a\nc}", Syntax, (4, 1), "comma");
}

#[test]
fn ranges() {
    for (text, names) in [
        ("x1..x3, y", "x1 x2 x3 y"),
        ("x_9 .. x_11", "x_9 x_10 x_11"),
        ("y..B", "y z A B"),
        ("x08..x10", "x08 x09 x10"),
        ("x1, ..., x3, z[0]..z[1]", "x1 x2 x3 z[0] z[1]"),
        ("x_(1,1)..x_(2,2)", "x_(1,1) x_(1,2) x_(2,1) x_(2,2)"),
        ("x(1..2)(0..1), y[1..2]", "x(1)(0) x(1)(1) x(2)(0) x(2)(1) y[1] y[2]"),
        ("p[1, 2], x.1..x.2", "p[1,2] x.1 x.2"),
        ("2", "x1 x2"),
    ] {
        assert_eq!(parse_variables(text).unwrap().join(" "), names);
    }
    assert!(["", "x,", "x y", "2x", "x+y", "1000001"].iter().all(|text| parse_variables(text).is_err()));
    refused("y, x3..x1\n7", Syntax, (1, 4), "range");
    refused("x1..yy2\n7", Syntax, (1, 1), "range");
    refused("x2, x1..x3\n7", Syntax, (1, 5), "twice");
    refused("x(1..99999)(1..99999)\n7", Limit, (1, 1), "limit");
}
