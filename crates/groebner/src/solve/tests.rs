use super::*;
use crate::{Control, Monomial, Options, PrimeField, Rationals};
use escalier_arith::Univariate;

fn evaluate<F: Field>(f: &Polynomial<F>, point: &[F::Element]) -> F::Element {
    let field = f.ring().field();
    let term = |c: &F::Element, m: &Monomial| {
        m.powers().fold(c.clone(), |c, (i, e)| field.mul(&c, &field.pow(&point[i], e.into())))
    };
    f.terms().fold(field.zero(), |sum, (c, m)| field.add(&sum, &term(c, m)))
}

/// The roots of f must give as many distinct solutions as the radical has.
fn check_representation<F: Field>(ideal: &Ideal<F>, found: &RationalUnivariate<F>) {
    let field = ideal.parent().field();
    let text = |c: &[F::Element]| Univariate::new(field.clone(), c.to_vec()).display("t");
    let derivative = Univariate::new(field.clone(), found.minimal_polynomial().to_vec()).derivative().display("t");
    let (x, y, f) = (text(&found.numerators()[0]), text(&found.numerators()[1]), text(found.minimal_polynomial()));
    let [a, b] = [0, 1].map(|i| field.display(&found.form()[i]));
    let ring = Ring::new(field.clone(), ["x", "y", "t"]).unwrap();
    let system = format!("{f}, ({derivative})*x - ({x}), ({derivative})*y - ({y})");
    let graph = Ideal::parse(&ring, &system).unwrap();
    assert!(graph.contains(&ring.parse(&format!("({a})*x + ({b})*y - t")).unwrap()).unwrap());
    assert!(ideal.radical().unwrap().generators().iter().all(|g| graph.contains(&ring.adopt(g).unwrap()).unwrap()));
    assert_eq!(Some(found.distinct_solution_count()), ideal.distinct_solution_count().unwrap());
}

#[test]
fn systems_over_the_rationals() {
    let systems = [
        ("x^2 + y^2 - 2, x*y - 1", 4, 2),
        ("x^2, x*y, y^2", 3, 1),
        ("x^2 - 2, y^2 - 3", 4, 4),
        ("(x^2 - 2)^2, (3*y - 1)^3*(y - x)", 16, 4),
        ("123456789012345678901*x^2 - 1/7*y - 1, y^3 - x*y + 5/3", 6, 6),
        ("x, y", 1, 1),
        ("x, x - 1", 0, 0),
    ];
    let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
    let lex = ring.with_order(Order::lex()).unwrap();
    for (system, count, distinct) in systems {
        let ideal = Ideal::parse(&ring, system).unwrap();
        let found = ideal.rational_univariate().unwrap();
        assert_eq!(
            (ideal.solution_count().unwrap(), found.solution_count(), found.distinct_solution_count()),
            (Some(count), count, distinct)
        );
        check_representation(&ideal, &found);
        let other = Ideal::parse(&lex, system).unwrap().with_control(Control::new().with_seed(77));
        assert_eq!(other.with_options(Options::new().with_certification(true)).rational_univariate().unwrap(), found);
    }
}

#[test]
fn points_agree_with_a_search_and_powers_have_the_same_radical() {
    let mut rng = fastrand::Rng::with_seed(3);
    for p in [2, 3, 7, 31].repeat(10) {
        let field = PrimeField::new(p).unwrap();
        let ring = Ring::new(field, ["x", "y"]).unwrap();
        let [f, g] = ["x^3", "y^2"].map(|lead| {
            let [a, b, c] = [0; 3].map(|_| rng.u32(..3) * rng.u32(..p));
            format!("{lead} + {a}*x + {b}*y + {c}")
        });
        let simple = Ideal::parse(&ring, &format!("{f}, {g}")).unwrap();
        let ideal = Ideal::parse(&ring, &format!("({f})^2, ({g})^3")).unwrap();
        assert_eq!(ideal.solution_count().unwrap(), Some(36));
        assert!(ideal.radical().unwrap().equals(&simple.radical().unwrap()).unwrap());
        let values = || (-(i64::from(p) - 1) / 2..=i64::from(p) / 2).map(|n| field.integer(n));
        let mut expected: Vec<_> = values().flat_map(|x| values().map(move |y| vec![x, y])).collect();
        expected.retain(|point| simple.generators().iter().all(|f| field.is_zero(&evaluate(f, point))));
        assert_eq!(ideal.points().unwrap(), expected, "{ideal} modulo {p}");
        if p > 7 {
            check_representation(&ideal, &ideal.rational_univariate().unwrap());
        }
    }
}

#[test]
fn a_small_field_has_points_but_no_separating_form() {
    let ring = Ring::new(PrimeField::new(2).unwrap(), ["x", "y"]).unwrap();
    let plane = Ideal::parse(&ring, "x^4 + x^2, y^2 + y").unwrap();
    assert_eq!((plane.points().unwrap().len(), plane.distinct_solution_count().unwrap()), (4, Some(4)));
    assert_eq!(plane.rational_univariate().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_curve_is_refused_with_its_dimension() {
    let curve = Ideal::parse(&Ring::new(Rationals, ["x", "y"]).unwrap(), "x*y").unwrap();
    assert_eq!((curve.solution_count().unwrap(), curve.distinct_solution_count().unwrap()), (None, None));
    assert!(curve.rational_univariate().unwrap_err().to_string().contains("dimension 1"));
}

#[test]
fn multiplication_in_one_variable_is_the_companion_matrix() {
    let ring = Ring::new(Rationals, ["x"]).unwrap();
    let matrix = Ideal::parse(&ring, "x^2 - 3*x - 5").unwrap().multiplication_matrix(&ring.variable(0).unwrap());
    assert_eq!(matrix.unwrap(), [[0, 1], [5, 3]].map(|row| row.map(|n| Rationals.integer(n))));
}

/// With the roots a and b, the first form is x, and f is (t − a)(t − b).
fn assert_roots<F: Field>(field: F, a: i64, b: i64) {
    let ring = Ring::new(field.clone(), ["x"]).unwrap();
    let ideal = Ideal::parse(&ring, &format!("(x - {a})*(x - {b})")).unwrap().with_control(Control::new().with_seed(0));
    for certify in [false, true] {
        let found =
            ideal.clone().with_options(Options::new().with_certification(certify)).rational_univariate().unwrap();
        assert_eq!(found.form(), [field.one()]);
        assert_eq!(found.minimal_polynomial(), [a * b, -a - b, 1].map(|n| field.integer(n)));
    }
}

#[test]
fn an_unlucky_prime_or_functional_does_not_change_the_representation() {
    assert_roots(Rationals, 0, 1315983979);
    assert_roots(PrimeField::new(2147483647).unwrap(), 1, 1159502829);
    for field in escalier_arith::lift::Primes::new(!0).take(12) {
        assert_roots(Rationals, 0, field.prime().into());
    }
}

#[test]
fn substitution_agrees_with_linear_algebra() {
    let mut rng = fastrand::Rng::with_seed(4);
    let systems = [
        "y - (x + #)^3, 5*z - (y + x + #)^3, (z + x)^2 + #",
        "x - z^2 + #, y + #*z^3, (z^3 + #*z + #)^2*(z + #)",
        "x - #, z - x*y^2 - #, z^2 + #*y, y*z^2 + #*y^2",
        "x - y - #, y - z^2, x - z^2, z^5 - z",
        "x - z^1000 - #, y - x^77*z, z^4 + #*z + #",
        "x - z, y - z, x - y, x^3 + #, 0",
    ];
    for (p, system) in [2, 3, 7, 31, 32003].into_iter().flat_map(|p| systems.repeat(3).into_iter().map(move |s| (p, s)))
    {
        let ring = Ring::new(PrimeField::new(p).unwrap(), ["x", "y", "z"]).unwrap();
        let text: String = system.chars().map(|c| if c == '#' { rng.digit(4) } else { c }).collect();
        let ideal = Ideal::parse(&ring, &text).unwrap();
        let Some(shape) = ideal.shape().unwrap() else {
            assert_eq!(ideal.solution_count().unwrap(), None, "{text}");
            continue;
        };
        let algebra = ideal.algebra().unwrap();
        assert_eq!(shape.count(), algebra.dimension(), "{text}");
        assert_eq!(shape.distinct_count().unwrap(), solve::reduced(algebra.clone()).unwrap().dimension(), "{text}");
        assert_eq!(ideal.points().unwrap(), solve::points(algebra.clone()).unwrap(), "{text}");
        if shape.is_in_last_variable() {
            let plain = RationalUnivariate::new(ring.field(), solve::representation(algebra, &[]).unwrap());
            assert_eq!(ideal.rational_univariate().unwrap(), plain, "{text}");
        }
    }
}

#[test]
fn many_solutions_need_no_matrix() {
    // The equation x^35000 = 1 has gcd(35000, p − 1) = 8 roots.
    let ring = Ring::new(PrimeField::new(65537).unwrap(), ["x", "y", "z"]).unwrap();
    let ideal = Ideal::parse(&ring, "y - x^200, z - y^25, z^7 - 1").unwrap();
    assert_eq!(ideal.solution_count().unwrap(), Some(35_000));
    let points = ideal.points().unwrap();
    assert_eq!(points.len(), 8);
    assert!(points.iter().all(|point| ideal.generators().iter().all(|f| ring.field().is_zero(&evaluate(f, point)))));
}
