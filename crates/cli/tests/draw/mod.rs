//! `escalier draw`.

use crate::{CIRCLE, answer, refusal};

/// The caption, and then the tooltip of each generator or cone.
fn titles(arguments: &str, input: &str) -> Vec<String> {
    let svg = answer(arguments, input);
    let longest = if arguments.contains("--curves") { 60_000 } else { 20_000 };
    assert!(svg.starts_with("<svg ") && svg.ends_with("</svg>\n") && svg.len() < longest && !svg.contains("NaN"));
    svg.split("<title>").skip(1).map(|rest| rest.split_once("</title>").unwrap().0.into()).collect()
}

/// Two conics meet in four points.
#[test]
fn a_staircase_follows_the_order() {
    assert_eq!(titles("draw -", CIRCLE), ["The initial ideal for grevlex: 4 standard monomials.", "xy", "x^2", "y^3"]);
    assert_eq!(titles("draw - --order lex", CIRCLE), ["The initial ideal for lex: 4 standard monomials.", "y^4", "x"]);
    let json: serde_json::Value = answer("draw - --json", CIRCLE).parse().unwrap();
    assert_eq!(json["svg"], answer("draw -", CIRCLE));
}

#[test]
fn extreme_ideals_have_small_pictures() {
    for names in ["x, y", "x, y, z"] {
        assert!(titles("draw -", &format!("{names}\n0\n0"))[0].starts_with("The zero ideal: infinitely many"));
        assert!(titles("draw -", &format!("{names}\n0\n1"))[0].ends_with(": 0 standard monomials."));
    }
    let caption = &titles("draw -", "x, y, z\n7\nx^1000000000, y^1000000000, z^1000000000")[0];
    assert!(caption.contains(&format!(" {} standard", 10u128.pow(27))) && caption.contains("Not to scale"));
    for generator in ["0", "1"] {
        assert_eq!(titles("draw - --fan", &format!("x, y, z\n0\n{generator}"))[1..], [generator]);
    }
}

/// The cones of one polynomial belong to the vertices of its Newton polytope that can lead.
#[test]
fn a_fan_names_its_cones() {
    let mut cones = titles("draw - --fan", "x, y, z\n0\nx^4 + y^4 + z^4 + x^2*y^2*z^2 + x*y + 1").split_off(1);
    cones.sort();
    assert_eq!(cones, ["x^2y^2z^2", "x^4", "y^4", "z^4"]);
}

#[test]
fn solutions_are_marked() {
    let dots = titles("draw - --curves", "x, y\n0\nx^2 + y^2 - 25, x + y - 7").split_off(1);
    assert_eq!(dots, ["x ≈ 3.000000, y ≈ 4.000000", "x ≈ 4.000000, y ≈ 3.000000"]);
    assert!(titles("draw - --curves", "x, y\n0\n(x^2 + y^2 - 4)^2")[0].contains("x from -3.00 to 3.00"));
    let dots = titles("draw - --roots", "x\n0\n(x^2 - 2*x + 5)^2").split_off(1);
    assert_eq!(dots, ["1.000000-2.000000i, multiplicity 2", "1.000000+2.000000i, multiplicity 2"]);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let steps: String = (0..=200).map(|i| format!("x^{i}*y^{},", 200 - i)).collect();
    for (arguments, input, cause) in [
        ("draw -", "x\n0\nx", "2 or 3 variables, not in 1"),
        ("draw -", "a, b, c, d\n0\na", "2 or 3 variables, not in 4"),
        ("draw - --fan", CIRCLE, "3 variables, not in 2"),
        ("draw -", "x, y\n0\n[x, y], [y, x]", "an ideal, not a submodule"),
        ("draw -", &format!("x, y\n7\n{steps}"), "201 different exponents"),
    ] {
        assert!(refusal(2, arguments, input).contains(cause), "{cause}");
    }
}
