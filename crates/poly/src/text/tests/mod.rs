mod declarations;
mod inference;
mod pasted;
mod wrapped;

use crate::ErrorKind::{DivisionByZero, Invalid, Limit, NotAField, NotAnOrder, Overflow, Syntax};
use crate::{ErrorKind, Field, IdealFile, Monomial, MonomialTable, Polynomial, PrimeField, Result, Ring};
use fastrand::Rng;

fn ring(p: u32, names: &[&str]) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(p).unwrap(), names.iter().copied()).unwrap()
}

/// The header and the generators of a file, printed again.
fn reprint(text: &str) -> Result<String> {
    let file = IdealFile::parse(text)?;
    let ring = file.ring::<PrimeField>()?;
    let generators: Vec<_> = file.generators(&ring)?.iter().map(ToString::to_string).collect();
    Ok(IdealFile::header(&ring) + &generators.join(", "))
}

#[track_caller]
fn refused(text: &str, kind: ErrorKind, place: (usize, usize), words: &str) {
    let error = reprint(text).unwrap_err();
    assert_eq!((error.kind(), error.place()), (kind, Some(place)), "{error}");
    assert!(error.message().contains(words), "{error}");
}

#[test]
fn expressions() {
    for (text, expected) in [
        ("4*x + y - 3*x", "x + y"),
        ("-x^2 - -y*-1 + +1", "-x^2 - y + 1"),
        ("-2^2 + (-2)^2*x", "4*x - 4"),
        ("(x + y)**2 - x*(x + 2*y)", "y^2"),
        ("2·x² − y¹⁰ × x^{2}*y^(0)", "-x^2*y^10 + 2*x^2"),
        ("12/2/3*x + 18/3^2 + y/-(x - x + 1)", "2*x - y + 2"),
        ("x^2 = y - 1", "x^2 - y + 1"),
        ("0.25*4*x + 1.5e-2*200*y + 1E1 + .5*2.", "x + 3*y + 11"),
        ("(2*x*y)^3 + (x - x)^0 + (y - y)*x", "8*x^3*y^3 + 1"),
        ("(x*y)^2147483647", "x^2147483647*y^2147483647"),
        ("(x + y)^1030301", "x^1030301 + y^1030301"),
        ("101000000000000000000000000000000000000007*x", "7*x"),
        ("x*y - y*x", "0"),
        ("x\n-y,\ny-\n1;", "x - y, y - 1"),
        ("x # first, only\n(y\n- 1)\n*2\n3", "x, 2*y - 2, 3"),
        ("x\ny,\n-1,", "x, y, -1"),
        ("x;\n-y; # second\n1;", "x, -y, 1"),
    ] {
        assert_eq!(reprint(&format!("x,y\n101\n{text}")).unwrap(), format!("x, y\n101\n{expected}"));
    }
    assert_eq!(ring(5, &["x"]).parse("1.5*x").unwrap().to_string(), "-x");
}

#[test]
fn files() {
    for (text, expected) in [
        ("\u{feff}x,\ty\r\n7\r\n\r\nx\u{a0}- y,\r\n", "x, y\n7\nx - y"),
        ("# a\rx, y, # b\rGF(7),\rx\ry", "x, y\n7\nx, y"),
        ("x,y\n7\n\norder : lex # why\ny^2 + x", "x, y\n7\norder: lex\nx + y^2"),
        ("x\n7\norder: grevlex", "x\n7\n"),
        ("()\n7\n8", "()\n7\n1"),
        (
            "α,x_1,x[1],p[1,2],x(3),y'\n7\ny'*x(3)*p[1,2]*x[1]*x_1*α²",
            "α, x_1, x[1], p[1,2], x(3), y'\n7\nα^2*x_1*x[1]*p[1,2]*x(3)*y'",
        ),
        (
            "#Reduced Groebner basis data\n#---\n#field characteristic: 101\n#variable order:       x, y\n#---\n\
             [1*y^2+100*x^1,\n1*x^2+100]:\n",
            "x, y\n101\ny^2 - x, x^2 - 1",
        ),
        (
            "#Leading ideal data\n#---\n#field characteristic: 65521\n#variable order:       x, y, z\n\
             #monomial order:       graded reverse lexicographical\n\
             #length of basis:      4 elements sorted by increasing leading monomials\n#---\n\
             [z^2,\nx^1*y^1,\nx^2,\ny^3]:\n",
            "x, y, z\n65521\nz^2, x*y, x^2, y^3",
        ),
    ] {
        assert_eq!(reprint(text).unwrap(), expected);
        assert_eq!(reprint(expected).unwrap(), expected);
    }
}

#[test]
fn a_comma_may_end_a_vector() {
    let file = IdealFile::parse("x\n7\n0;\n[x, 1,];\n[0, x]").unwrap();
    let module = file.module(&file.ring::<PrimeField>().unwrap()).unwrap();
    assert_eq!(file.vectors(&module), module.parse_list("[0, 0], [x, 1], [0, x]"));
    assert!(module.parse("[x, 1,,]").is_err() && module.parse("[x,]").is_err());
}

#[test]
fn bad_expressions() {
    for (text, kind, column, words) in [
        ("x + w", Syntax, 5, "`w`"),
        ("x² + xw", Syntax, 6, "`xw`"),
        ("x(2)", Syntax, 1, "`*`"),
        ("2e-1", Syntax, 1, "`*`"),
        ("x*(x + 1\n", Syntax, 3, "not closed"),
        ("(1, 2)", Syntax, 1, "`[a, b]`"),
        ("x + 1)", Syntax, 6, "closes no"),
        ("x +\n\n", Syntax, 4, "the end"),
        (",x", Syntax, 1, "`,`"),
        ("x; e", Syntax, 2, "commas"),
        ("x = e = 1", Syntax, 7, "`=`"),
        ("x $ e", Syntax, 3, "`$`"),
        ("[x, e], x", Syntax, 1, "vector"),
        ("x^-1", Syntax, 3, "exponent"),
        ("x⁻¹", Syntax, 2, "exponent"),
        ("x^1.5", Syntax, 3, "exponent"),
        ("x^", Syntax, 3, "exponent"),
        ("x^2^3", Syntax, 4, "ambiguous"),
        ("1/(x + 1)", Syntax, 3, "constant"),
        ("x/10", DivisionByZero, 3, "zero"),
        ("x*0.1", DivisionByZero, 3, "zero"),
        ("x^2147483648", Overflow, 3, "exponent"),
        ("x^18446744073709551617", Overflow, 3, "exponent"),
        ("x^2147483647*x", Overflow, 1, "exponent"),
        ("(x^2)^1073741824", Overflow, 1, "exponent"),
        ("1e99999999999", Limit, 1, "limit"),
        ("(x + 1)^1220703124", Limit, 1, "too large"),
        ("(x + e + 1)^15624*(x + 2)^624", Limit, 1, "too large"),
        (&"(".repeat(20_000), Limit, 1001, "nested"),
        (&"1".repeat(1_000_001), Limit, 1, "digits"),
    ] {
        refused(&format!("x,e\r\n5\r\n{text}"), kind, (3, column), words);
    }
    refused("x\n5\nx\nx^2\n-x", Syntax, (5, 1), "commas");
    refused("x\n5\nx\n-1\nx^2", Syntax, (4, 1), "commas");
    assert!(ring(5, &["x"]).parse("x\nx").is_err() && ring(5, &["x"]).parse("").is_err());
}

#[test]
fn bad_headers() {
    refused("", Syntax, (1, 1), "empty");
    refused("x, y", Syntax, (1, 5), "field");
    refused("x y\n7", Syntax, (1, 3), "comma");
    refused("x, 2y\n7", Syntax, (1, 4), "name");
    refused("\u{feff}α,α\n7", Syntax, (1, 3), "twice");
    refused("x\nx + 1", Syntax, (2, 1), "field");
    refused("x\n15", NotAField, (2, 1), "prime");
    refused("x\n7\nordre: lex", Syntax, (3, 1), "`ordre`");
    refused("x\n7\ngrading: 2 1", Invalid, (3, 10), "grading");
    refused("x\n7\norder: lex\norder: lex", Syntax, (4, 1), "twice");
    refused("x,y\n7\norder: matrix:1 -1;0 1", NotAnOrder, (3, 8), "order");
}

#[test]
fn large_input() {
    let names: Vec<_> = (0..100_000).map(|i| format!("x{i}")).collect();
    for operator in [" + ", "*"] {
        let text = format!("{}\n7\n{}", names.join(", "), names.join(operator));
        assert!(reprint(&text).unwrap() == text);
    }
    let sums: Vec<_> = names[..80].chunks(2).map(|pair| format!("({})", pair.join("+"))).collect();
    refused(&format!("{}\n7\n{}", names[..80].join(","), sums.join("*")), Limit, (3, 1), "too large");

    let ring = ring(32003, &["x"]);
    let horner = format!("{}1{}", "(".repeat(1000), "*x + 1)".repeat(1000));
    assert_eq!(ring.parse(&format!("{horner}*(x - 1)")), ring.parse("x^1001 - 1"));
    assert_eq!(ring.parse(&"9".repeat(50_000)), ring.parse("10^50000 - 1"));
    assert_eq!(ring.parse(&["(x + 1)"; 300].join("*")), ring.parse("(x + 1)^300"));
}

/// A random expression, and its value by polynomial arithmetic.
fn expression(ring: &Ring<PrimeField>, rng: &mut Rng, depth: u32) -> (String, Polynomial<PrimeField>) {
    if depth == 0 {
        let (n, i) = (rng.i64(0..i64::MAX) >> rng.u32(..63), rng.usize(..3));
        let constant = (n.to_string(), ring.constant(ring.field().integer(n)));
        return if rng.bool() { constant } else { (ring.variables()[i].clone(), ring.variable(i).unwrap()) };
    }
    let ((a, f), (b, g), e) = (expression(ring, rng, depth - 1), expression(ring, rng, depth - 1), rng.u32(..3));
    let (text, value) = match rng.u32(..4) {
        0 => (format!("{a} + {b}"), f + g),
        1 => (format!("{a}-({b})"), f - g),
        2 => (format!("({a})*-({b})"), f * -g),
        _ => (format!("({a})^{e} + {b}"), f.pow(e) + g),
    };
    (text, value.unwrap())
}

#[test]
fn reading_agrees_with_arithmetic_and_undoes_printing() {
    let mut rng = Rng::with_seed(1);
    for p in [2, 7, 2_147_483_647] {
        let ring = ring(p, &["x", "y_1", "z[2]"]);
        for _ in 0..200 {
            let (text, f) = expression(&ring, &mut rng, 4);
            assert_eq!(ring.parse(&text).unwrap(), f, "{text}");
            assert_eq!(ring.parse(&f.to_string()).unwrap(), f);
            let monomials: Vec<Monomial> = f.terms().map(|(_, monomial)| monomial.clone()).collect();
            let ids = (0..f.len() as u32).collect();
            let shared = Polynomial::from_table(&ring, MonomialTable::new(monomials), ids, f.coefficients().to_vec());
            assert_eq!(shared.to_string(), f.to_string());
        }
    }
}

#[test]
fn any_text_is_read_or_refused_with_a_place() {
    let pieces: Vec<_> =
        "x y e 1 0 25 . + - * ** / ^ ² ⁻ ( ) [ ] { } , ; : = # \n \r − α order lex \u{feff} \\ \\frac \\alpha _ $ .. < > ideal sqrt //".split(' ').collect();
    let mut rng = Rng::with_seed(2);
    for _ in 0..30_000 {
        let tail: String = (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let text = ["", "x\n", "x,y\n7\n", "x,y\n7\nx"][rng.usize(..4)].to_owned() + &tail;
        if IdealFile::parse(&text).is_ok_and(|file| !matches!(file.field(), crate::AnyField::Prime(_))) {
            continue;
        }
        match reprint(&text) {
            Ok(printed) => assert_eq!(reprint(&printed).unwrap(), printed),
            Err(error) => assert!(error.place().is_some(), "{text:?}: {error}"),
        }
    }
}

#[test]
fn long_polynomials_of_residues_print_as_other_polynomials_do() {
    let (mut rng, long) = (fastrand::Rng::with_seed(8), "é".repeat(29));
    for p in [2, 5, 32003, 2147483647] {
        let ring = Ring::new(PrimeField::new(p).unwrap(), ["x", "y", &long]).unwrap();
        let term = |k| format!("{}*x^{}*y^{}*{long}^{}", rng.u32(..) >> (k % 32), k % 20, k / 20 % 20, k / 400);
        let f = ring.parse(&Vec::from_iter((0..800).map(term)).join(" + ")).unwrap();
        let (table, ids) = (MonomialTable::new(f.monomials().cloned().collect()), (0..f.len() as u32).collect());
        let shared = Polynomial::from_table(&ring, table, ids, f.coefficients().to_vec());
        let erased = shared.into_field_type(&ring.over(crate::DynField::of(ring.field())));
        assert!(erased.residues().is_some());
        assert_eq!(erased.to_string(), f.to_string());
    }
}

#[test]
fn fractions_that_are_kept_unboxed_print_and_read_as_others_do() {
    let (mut rng, ring) = (fastrand::Rng::with_seed(9), Ring::new(crate::Rationals, ["x", "y"]).unwrap());
    let term = |k| {
        let (above, below) = ([1, -1, rng.i64(..)][rng.usize(..3)], ["1", "7", "3^400", "5^300"][rng.usize(..4)]);
        format!("({above})/{below}*x^{}*y^{}", k % 10, k / 10)
    };
    let f = ring.parse(&Vec::from_iter((0..100).map(term)).join(" + ")).unwrap();
    let (table, ids) = (MonomialTable::new(f.monomials().cloned().collect()), (0..f.len() as u32).collect());
    let any = ring.over(crate::DynField::of(ring.field()));
    let erased = Polynomial::from_table(&ring, table, ids, f.coefficients().to_vec()).into_field_type(&any);
    assert!(erased.fractions().is_some());
    assert_eq!(erased.to_string(), f.to_string());
    assert_eq!(erased.last_height(), f.last_height());
    assert_eq!(erased, any.parse(&f.to_string()).unwrap());
    assert_eq!(erased.into_field_type(&ring), f);
}
