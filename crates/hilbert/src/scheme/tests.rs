use super::HilbertScheme;
use crate::{ErrorKind, Field, Hilbert, Ideal, MonomialIdeal, PrimeField, Ring};
use std::collections::BTreeSet;

fn field() -> PrimeField {
    PrimeField::new(32003).unwrap()
}

fn scheme(polynomial: &str, variables: usize) -> HilbertScheme {
    HilbertScheme::new(polynomial.parse().unwrap(), variables).unwrap()
}

fn ideal(variables: usize, text: &str) -> Ideal<PrimeField> {
    Ideal::parse(&Ring::new(field(), &["x", "y", "z", "w"][..variables]).unwrap(), text).unwrap()
}

fn monomials(variables: usize, text: &str) -> MonomialIdeal {
    ideal(variables, text).groebner_basis().unwrap().initial()
}

#[test]
fn borel_ideals_have_the_known_counts() {
    // Points in the plane are counted by partitions into distinct parts.
    let counts = [("3*t+1", 4, 3), ("4*t", 4, 4), ("6*t-3", 4, 31), ("7", 3, 5), ("20", 3, 64), ("9", 2, 1)];
    for (p, n, count) in counts.into_iter().chain([("0", 3, 1), ("t+1", 2, 1), ("t+1", 5, 1), ("(t+1)^2", 4, 1)]) {
        let ideals = scheme(p, n).borel_ideals().unwrap();
        assert_eq!(ideals.len(), count, "{p}");
        assert_eq!(ideals.iter().map(MonomialIdeal::generators).collect::<BTreeSet<_>>().len(), count);
        for ideal in ideals {
            assert!(ideal.is_strongly_stable().unwrap());
            assert!(ideal.generators().iter().all(|m| m.exponent(n - 1) == 0));
            assert_eq!(ideal.hilbert_series().unwrap().polynomial().unwrap(), p.parse().unwrap());
        }
    }
}

#[test]
fn a_point_on_the_line_gives_bayers_twisted_cubic() {
    let equations = scheme("1", 2).with_degree(3).unwrap().equations(field()).unwrap();
    let text = "c_1_3_4*c_1_2_4 - c_1_2_3*c_2_3_4, c_1_2_4^2 - c_1_2_3*c_1_3_4, c_1_3_4^2 - c_1_2_4*c_2_3_4";
    assert_eq!(equations.generators().len(), 3);
    assert!(equations.equals(&Ideal::parse(equations.parent(), text).unwrap()).unwrap());
}

#[test]
fn hilbert_points_satisfy_the_equations() {
    let (field, pairs) = (field(), scheme("2", 3));
    let equations = pairs.equations(field).unwrap();
    let holds = |point: &[_]| {
        equations.generators().iter().all(|f| {
            let value = |(c, m): (&_, &crate::Monomial)| {
                m.powers().fold(*c, |product, (i, e)| field.mul(&product, &field.pow(&point[i], e.into())))
            };
            field.is_zero(&f.terms().map(value).fold(field.zero(), |a, b| field.add(&a, &b)))
        })
    };
    for text in ["x + 2*y + 3*z, y^2 + 5*y*z + 7*z^2", "y - 4*z, x^2 + 3*x*z", "z, x*y"] {
        assert!(holds(&pairs.point(&ideal(3, text)).unwrap()), "{text}");
    }
    // Of the 15 monomial subspaces, those of 3 pairs of points and 6 double points lie on the scheme.
    let vertex = |i| (0..15).map(|j| field.integer((i == j).into())).collect::<Vec<_>>();
    assert_eq!((0..15).filter(|&i| holds(&vertex(i))).count(), 9);
    let point = scheme("1", 2).with_degree(3).unwrap().point(&ideal(2, "x + 2*y")).unwrap();
    assert_eq!(point, [1, 2, 4, 8].map(|c| field.integer(c)));
}

/// The dimension of the tangent space at the origin.
fn tangent_dimension(chart: &Ideal<PrimeField>) -> Option<usize> {
    let ring = chart.parent();
    let linear = |f: &crate::Polynomial<_>| {
        ring.polynomial(f.terms().filter(|term| term.1.degree() <= 1).map(|(c, m)| (*c, m.clone()))).unwrap()
    };
    Ideal::new(ring, chart.generators().iter().map(linear).collect::<Vec<_>>()).unwrap().dimension().unwrap()
}

#[test]
fn charts_have_the_known_dimensions() {
    // Fogarty: the Hilbert scheme of d points in the plane is smooth, of dimension 2d.
    for text in ["x, y^2", "z, x*y", "y, z^2"] {
        let chart = scheme("2", 3).chart(field(), &monomials(3, text)).unwrap();
        assert_eq!((chart.dimension().unwrap(), tangent_dimension(&chart)), (Some(4), Some(4)), "{text}");
    }
    // Piene and Schlessinger: smooth components of dimensions 12 and 15, which meet in one of dimension 11.
    for (text, dimension) in [("x^2, x*y, y^2", 12), ("x^2, x*y, x*z, y^3", 16), ("x, y^4, y^3*z", 15)] {
        let chart = scheme("3*t+1", 4).chart(field(), &monomials(4, text)).unwrap();
        assert_eq!(tangent_dimension(&chart), Some(dimension));
    }
}

#[test]
fn what_is_too_large_or_off_the_scheme_is_refused() {
    for (p, n) in [("3*t+1", 4), ("3", 3), ("1000", 1000)] {
        assert_eq!(scheme(p, n).equations(field()).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(scheme("3", 3).with_degree(2).unwrap_err().kind(), ErrorKind::Invalid);
    for text in ["x, y", "x, y^3, y^2*z"] {
        assert_eq!(scheme("2", 3).point(&ideal(3, text)).unwrap_err().kind(), ErrorKind::Invalid);
    }
}
