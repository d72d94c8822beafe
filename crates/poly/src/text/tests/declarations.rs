//! Each declaration is compared with the ideal file that says the same. The meaning of each order was taken from the
//! leading terms that Singular 4.3.1 and Macaulay2 1.21 give. Magma and Sage were not run.

use crate::ErrorKind::{Limit, NotAField, NotAnOrder, Syntax};
use crate::{AnyField, Extension, Field, IdealFile, LargePrimeField, Rationals, Result};
use fastrand::Rng;

fn reprint(text: &str) -> Result<String> {
    fn over<F: Field>(file: &IdealFile) -> Result<String> {
        let module = file.module(&file.ring::<F>()?)?;
        let vectors: Vec<_> = file.vectors(&module)?.iter().map(ToString::to_string).collect();
        Ok(IdealFile::module_header(&module) + &vectors.join(", "))
    }
    let file = IdealFile::parse(text)?;
    match file.field() {
        AnyField::Rationals(_) => over::<Rationals>(&file),
        AnyField::NumberField(_) => over::<Extension<Rationals>>(&file),
        AnyField::FiniteExtension(_) => over::<Extension<LargePrimeField>>(&file),
        AnyField::Functions(_) => over::<crate::RationalFunctions>(&file),
        _ => over::<LargePrimeField>(&file),
    }
}

const DECLARATIONS: [(&str, &str); 34] = [
    ("R = QQ[x,y]\nI = ideal(x^2-y,\n  y^3) -- two", "x,y\n0\nx^2-y, y^3"),
    ("-* a\ncurve *-\nkk = ZZ/101; S = kk[a..c, MonomialOrder => Lex];\nideal{b-a}", "a,b,c\n101\norder: lex\nb-a"),
    ("i1 : R = QQ[x_0..x_2];\n\ni2 : I = ideal x_1;\n\no2 : Ideal of R", "x_0,x_1,x_2\n0\nx_1"),
    ("R = QQ[vars(0..2)]\nI = ideal\"ab-c2,a3\"", "a,b,c\n0\na*b-c^2, a^3"),
    ("R = QQ[Variables=>2]\nI = ideal matrix{{p_0, p_1}}", "p_0,p_1\n0\np_0, p_1"),
    ("R = QQ[t,x,y,MonomialOrder=>Eliminate 1]\nI = ideal(t)", "t,x,y\n0\norder: eliminate:1\nt"),
    ("R = QQ[t,x,y,MonomialOrder=>{1,2}]\nI = ideal(t)", "t,x,y\n0\norder: block:1,2\nt"),
    ("R = QQ[x,y,Weights=>{2,3}]\nI = ideal(x)", "x,y\n0\norder: weights:2,3\nx"),
    ("R = QQ[x,y,z,Degrees=>{2:1,3}]\nI = ideal(x)", "x,y,z\n0\norder: matrix:1 1 3;0 0 -1;0 -1 0\ngrading: 1 1 3\nx"),
    (
        "R = QQ[x,y,Degrees=>{{1,0},{0,1}},MonomialOrder=>GLex]\nI = ideal(x)",
        "x,y\n0\norder: grlex\ngrading: 1 0;0 1\nx",
    ),
    ("R = GF(9)[x]\nI = ideal(x-a^2)", "x\nGF(3)[a]/(a^2-a-1)\nx-a-1"),
    ("K = toField(QQ[i]/(i^2+1))\nR = K[x]\nI = ideal(x-i)", "x\nQ[i]/(i^2+1)\nx-i"),
    ("ring r = 32003,(x,y),dp; /* two */\nideal i = x2y-3y,\n1/2xy2;", "x,y\n32003\nx^2*y-3*y, x*y^2/2"),
    ("ring r; ideal i = z10;", "x,y,z\n32003\nz^10"),
    ("ring r = 0,(d,e),lp; ideal i = 2e3-d;", "d,e\n0\norder: lex\n2*e^3-d"),
    ("ring r = 0,(x(1..3)),(dp(1),dp); ideal i = x(1)^2*x(3);", "x(1..3)\n0\norder: block:1,2\nx(1)^2*x(3)"),
    ("ring r = 0,(x,y),wp(2,3); ideal i;", "x,y\n0\norder: matrix:2 3;0 -1\ngrading: 2 3\n"),
    ("ring r = 0,(x,y,z),(lp(1),Dp); ideal i = 0;", "x,y,z\n0\norder: matrix:1 0 0;0 1 1;0 1 0\n0"),
    ("ring r = 0,(x,y),rp; ideal i = x;", "x,y\n0\norder: matrix:0 1;1 0\nx"),
    ("ring r = (0,a),x,dp; minpoly = a2+1; ideal i = x-a3;", "x\nQ[a]/(a^2+1)\nx+a"),
    ("ring r = (49,a),x,dp; ideal i = x-a;", "x\nGF(7)[a]/(a^2-a+3)\nx-a"),
    ("ring r = QQ[x,y]; module m = [x], [0,y];", "x,y\n0\n[x,0], [0,y]"),
    ("P<x,y> := PolynomialRing(Rationals(), 2);\nI := ideal<P | y^2-x>;", "x,y\n0\norder: lex\ny^2-x"),
    (
        "> F := GF(7);\n> P<x,y> := PolynomialRing(F, 2, \"glex\");\n> I := Ideal([P.1, y]);",
        "x,y\n7\norder: grlex\nx, y",
    ),
    ("P<[x]> := PolynomialRing(GF(7), 3, \"elim\", 1); I := ideal<P | [x[3]]>;", "x[1..3]\n7\norder: block:1,2\nx[3]"),
    (
        "F<w> := GF(2,2); P := PolynomialRing(F, 2, \"grevlex\"); I := ideal<P | w*P.2>;",
        "P.1,P.2\nGF(2)[w]/(w^2+w+1)\nw*P.2",
    ),
    (
        "U<t> := PolynomialRing(Rationals()); K<s> := NumberField(t^2-2);\nP<x> := PolynomialRing(K, 1); I := ideal<P | x-s>;",
        "x\nQ[s]/(s^2-2)\norder: lex\nx-s",
    ),
    ("R.<x,y> = QQ[]\nI = R.ideal(x**2, y) # two", "x,y\n0\nx^2, y"),
    (
        "sage: R = PolynomialRing(GF(7), 2, 'x', order='deglex')\nsage: I = (x0, R.1)*R",
        "x0,x1\n7\norder: grlex\nx0, x1",
    ),
    ("R = QQ['x, y']\nx, y = R.gens()\nI = Ideal([x,\n y])", "x,y\n0\nx, y"),
    (
        "R.<x,y,z> = PolynomialRing(QQ, order='degrevlex(2),degrevlex(1)')\nI = ideal(z)",
        "x,y,z\n0\norder: block:2,1\nz",
    ),
    (
        "R.<x,y> = PolynomialRing(QQ, order=TermOrder('wdeglex', (1,2)))\nI = ideal(x)",
        "x,y\n0\norder: matrix:1 2;1 0\ngrading: 1 2\nx",
    ),
    ("K.<a> = GF(2^3)\nR.<x> = K[]\nI = R.ideal(x-a)", "x\nGF(2)[a]/(a^3+a+1)\nx-a"),
    ("K.<a> = NumberField(x^3-2)\nR.<x> = PolynomialRing(K)\nI = R.ideal(x-a)", "x\nQ[a]/(a^3-2)\nx-a"),
];

#[test]
fn declarations_read_as_their_files() {
    for (text, file) in DECLARATIONS {
        assert_eq!(reprint(text), reprint(file), "{text}");
        assert!(reprint(file).is_ok() && IdealFile::is_declaration(text) && !IdealFile::is_declaration(file));
    }
    assert!(!["x = y", "I = ideal(x, y)", "--x", "ring - 1", "[x, y]"].into_iter().any(IdealFile::is_declaration));
}

/// The moduli are those of `ideal ambient GF q` in Macaulay2 1.21.
#[test]
fn conway_polynomials() {
    for (size, p, modulus) in [
        ("16", 2, "a^4+a+1"),
        ("27", 3, "a^3-a+1"),
        ("64", 2, "a^6+a^4+a^3+a+1"),
        ("256", 2, "a^8+a^4+a^3+a^2+1"),
        ("625", 5, "a^4-a^2-a+2"),
        ("729", 3, "a^6-a^4+a^2-a-1"),
        ("4096", 2, "a^12+a^7+a^6+a^5+a^3+a+1"),
        ("3^8", 3, "a^8-a^5+a^4-a^2-a-1"),
        ("2^16", 2, "a^16+a^5+a^3+a^2+1"),
        ("101^2", 101, "a^2-4*a+2"),
        ("31^3", 31, "a^3+a-3"),
        ("2^20", 2, "a^20+a^10+a^9+a^7+a^6+a^5+a^4+a+1"),
    ] {
        let file = IdealFile::parse(&format!("R = GF({size})[x]; ideal x")).unwrap();
        assert_eq!(Ok(file.field()), format!("GF({p})[a]/({modulus})").parse().as_ref());
    }
}

#[test]
fn anything_else_is_refused_by_its_line() {
    for (text, kind, place, words) in [
        ("R = QQ[x,y]\nI = ideal(x^2,y)\nI = saturate(I, x)", Syntax, (3, 1), "saturate"),
        ("R = QQ[x,y]\nI = ideal(x) + ideal(y)", Syntax, (2, 1), "declaration"),
        ("R = QQ[x,y]\nI = ideal(x)\nJ = ideal(y)", Syntax, (3, 1), "second"),
        ("R = QQ[x,y]/(x*y)\nI = ideal(x)", Syntax, (1, 5), "field"),
        ("R = ZZ[x]\nI = ideal(x)", Syntax, (1, 5), "field"),
        ("R = QQ[x, Inverses => true]", Syntax, (1, 11), "Inverses"),
        ("R = QQ[x,y]\nI = ideal(x//2)", Syntax, (2, 12), "remainder"),
        ("R = QQ[x,y]\n", Syntax, (1, 12), "ideal"),
        ("R = GF(2^30)[x]", Limit, (1, 5), "modulus"),
        ("ring r = 0,(x,y),dp;\npoly f = x;", Syntax, (2, 1), "poly"),
        ("ring r = 0,(x,y),ds;", NotAnOrder, (1, 18), "local"),
        ("ring r = 6,(x,y),dp;", NotAField, (1, 10), "prime"),
        ("ring r = real,(x,y),dp;", Syntax, (1, 10), "exact"),
        ("ring r = 0,(x,y),dp;\nideal i = 2x^2;", Syntax, (2, 12), "raises"),
        ("ring r = 0,(x,y),dp;\nideal i = xy^2;", Syntax, (2, 11), "raises"),
        ("ring r = 0,(x,y),dp;\nideal i = x-3/2^2;", Syntax, (2, 14), "power"),
        ("ring r = 0,(x,y),dp;\nideal i = x-3 / 2;", Syntax, (2, 15), "remainder"),
        ("P<x> := PolynomialRing(GF(7), 2);", Syntax, (1, 24), "number"),
        ("P<x> := PolynomialRing(GF(7), 1);\nI := ideal<P | x>;\nGroebner(I);", Syntax, (3, 1), "Groebner"),
        ("R.<x,y> = QQ[]\ny, x = R.gens()", Syntax, (2, 1), "names"),
        ("R.<x,y> = QQ[]\nI = R.ideal(x).radical()", Syntax, (2, 1), "declaration"),
    ] {
        let error = reprint(text).unwrap_err();
        assert_eq!((error.kind(), error.place()), (kind, Some(place)), "{text}: {error}");
        assert!(error.message().contains(words), "{text}: {error}");
    }
    super::refused("x, y\n7\nx2y", Syntax, (3, 1), "unknown");
}

#[test]
fn damaged_declarations_are_read_or_refused_with_a_place() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..20_000 {
        let mut text: Vec<char> = DECLARATIONS[rng.usize(..DECLARATIONS.len())].0.chars().collect();
        for _ in 0..rng.usize(1..4) {
            let (at, other) = (rng.usize(..text.len()), text[rng.usize(..text.len())]);
            match rng.u32(..3) {
                0 => drop(text.remove(at)),
                1 => text.insert(at, other),
                _ => text[at] = rng.choice("0é-'\"\n".chars().collect::<Vec<_>>()).unwrap(),
            }
        }
        let text: String = text.into_iter().collect();
        match reprint(&text) {
            Ok(printed) => assert_eq!(reprint(&printed).unwrap(), printed),
            Err(error) => assert!(error.place().is_some(), "{text:?}: {error}"),
        }
    }
}
