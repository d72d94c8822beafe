use crate::{Result, VariableFinder};

/// The variables, and the messages of the warnings.
fn infer(texts: &[&str]) -> Result<(String, String)> {
    let (mut finder, mut messages) = (VariableFinder::new(&"Q[i]/(i^2+1)".parse()?), String::new());
    for text in texts {
        messages.extend(finder.read(text)?.iter().map(|warning| warning.message()));
    }
    Ok((finder.variables().join(" "), messages))
}

#[test]
fn variables_are_sorted_with_numbers_by_value() {
    let texts = ["x10*y + x2 - i*x", "p[1,10] + p[1,9]*B, α + z₁₀ + z₉ + y # w"];
    assert_eq!(infer(&texts).unwrap().0, "B p[1,9] p[1,10] x x2 x10 y z₉ z₁₀ α");
    assert_eq!(infer(&[r"I = ideal(\beta_{1, 2} y^2e+1)"]).unwrap().0, "e y β_{1,2}");
    assert_eq!(infer(&["order: lex\nx - 1e-3"]).unwrap().0, "x");
}

#[test]
fn doubtful_names_get_a_warning() {
    for (text, name) in [
        ("x - pi", "`pi` is taken for a variable"),
        ("x - sqrt2", "`sqrt2`"),
        ("ab-b2", "`ab` is taken for one variable"),
        ("x2+y2-1", "`x2`"),
        ("x2y-z", "`x2y`"),
        ("xyz-x-y", "`xyz`"),
        ("x_1x_2", "`x_1x_2`"),
        ("x1 - x_1", "another spelling"),
        ("f(x) - 1", "function"),
    ] {
        assert!(infer(&[text]).unwrap().1.contains(name), "{text}");
    }
    for text in ["x1*x2 - y1*y2", "alpha*mu - x", "a(x + 1)", "speed - x", "log - 1", "x10 - x2", "2x - 1e-3"] {
        assert_eq!(infer(&[text]).unwrap().1, "", "{text}");
    }
}

#[test]
fn functions_are_refused_by_name() {
    for (text, column, words) in [
        ("a^2-b-sqrt(2), a^2+a*b-b^2", 7, "`sqrt`"),
        ("sin(1)*x - 1", 1, "`sin`"),
        ("x - Exp[1]", 5, "`Exp`"),
        ("cos x", 1, "`cos`"),
        ("bessel(x)", 1, "`bessel`"),
        ("2d + 3e-1", 6, "number or a product"),
    ] {
        let error = infer(&[text]).unwrap_err();
        assert!(error.place() == Some((1, column)) && error.message().contains(words), "{text}: {error}");
    }
}
