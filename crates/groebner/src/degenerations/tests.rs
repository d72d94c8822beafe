use crate::{ErrorKind, Extension, Field, Ideal, Options, Order, PrimeField, Rationals, Ring};
use crate::{FreeModule, Positions, Submodule};

const CUBIC: &str = "a*c - b^2, a*d - b*c, b*d - c^2";

fn ideal<F: Field>(field: F, names: &str, text: &str) -> Ideal<F> {
    Ideal::parse(&Ring::new(field, names.split(' ')).unwrap(), text).unwrap()
}

fn ordered<F: Field>(ideal: &Ideal<F>, order: Order) -> Ideal<F> {
    let ring = ideal.parent().with_order(order).unwrap();
    Ideal::new(&ring, super::resorted(&ring, ideal.generators()).unwrap()).unwrap()
}

fn is<F: Field>(ideal: &Ideal<F>, text: &str) -> bool {
    ideal.equals(&Ideal::parse(ideal.parent(), text).unwrap()).unwrap()
}

fn gin<F: Field>(ideal: &Ideal<F>) -> Ideal<F> {
    Ideal::from_monomials(ideal.parent(), &ideal.generic_initial().unwrap()).unwrap()
}

#[test]
fn negative_weights_give_the_tangent_cone() {
    // y^4 = x(xy) - y(x^2 - y^3), so the lowest forms of the generators are not enough.
    let curve = ideal(Rationals, "x y", "x^2 - y^3, x*y");
    assert!(is(&curve.initial_forms(&[-1, -1]).unwrap(), "x^2, x*y, y^4"));
    assert!(is(&curve.initial_forms(&[0, 0]).unwrap(), "x^2 - y^3, x*y"));
    assert_eq!(curve.initial_forms(&[1]).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(curve.initial_forms(&[i64::MIN, 1]).unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(curve.flat_family(&[1, 1], "x").unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn weights_realise_orders_and_families_join_the_fibres() {
    let points = ideal(PrimeField::new(101).unwrap(), "x y z", "x^2 + y*z - 1, y^2 - x*z + 2, z^2 + x + y");
    for order in [Order::lex(), Order::grevlex(), Order::blocks([1, 2])] {
        let points = ordered(&points, order);
        let (ring, weights) = (points.parent(), points.realizing_weights().unwrap());
        let initial = Ideal::from_monomials(ring, &points.groebner_basis().unwrap().initial()).unwrap();
        assert!(points.initial_forms(&weights).unwrap().equals(&initial).unwrap());
        let family = points.flat_family(&weights, "t").unwrap();
        for (values, expected) in [("x, y, z, 0", &initial), ("x, y, z, 1", &points)] {
            let values = ring.parse_list(values).unwrap();
            let fibre = family.generators().iter().map(|f| f.substitute(ring, &values).unwrap());
            assert!(Ideal::new(ring, fibre).unwrap().equals(expected).unwrap());
        }
    }
}

#[test]
fn generic_initial_ideals_depend_on_the_characteristic() {
    // In characteristic p, the p-th powers of the variables span an invariant space.
    let squares = |p| gin(&ideal(PrimeField::new(p).unwrap(), "x y", "x^2, y^2"));
    assert!(is(&squares(2), "x^2, y^2"));
    assert!([3, 32003, 2_147_483_647].into_iter().all(|p| is(&squares(p), "x^2, x*y, y^3")));
    // This form vanishes at every point over GF(2).
    assert!(is(&gin(&ideal(PrimeField::new(2).unwrap(), "x y", "x^2*y + x*y^2")), "x^3"));
    assert!(is(&gin(&ideal(Rationals, "a b c d", CUBIC)), "a^2, a*b, b^2"));
    let reversed = ordered(&ideal(Rationals, "x y", "x^2, y^2"), Order::weights(vec![1, 2]));
    assert!(is(&gin(&reversed), "y^2, x*y, x^3"));
}

#[test]
fn an_extension_keeps_the_relation_of_its_generator() {
    // The two forms are proportional exactly when i^2 = -1.
    let base = PrimeField::new(3).unwrap();
    let field = Extension::new(base, "i", [1, 0, 1].map(|c| base.integer(c))).unwrap();
    let line = ideal(field, "x y", "x + i*y, i*x - y");
    assert_eq!(line.generic_initial().unwrap().generators().len(), 1);
}

#[test]
fn unsuitable_input_is_refused() {
    let affine = ideal(Rationals, "x y", "x^2 - x + y");
    assert_eq!(affine.generic_initial().unwrap_err().kind(), ErrorKind::NotHomogeneous);
    assert_eq!(affine.groebner_fan().unwrap_err().kind(), ErrorKind::NotHomogeneous);
    let exact = ideal(Rationals, "x y", "x").with_options(Options::new().with_certification(true));
    assert_eq!(exact.generic_initial().unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn the_fan_of_the_twisted_cubic_is_an_octagon() {
    let cubic = ideal(Rationals, "a b c d", CUBIC);
    let fan = cubic.groebner_fan().unwrap();
    assert_eq!(fan.cones().len(), 8);
    for cone in fan.cones() {
        assert_eq!(cone.facets().len(), 2);
        assert_eq!(cone.basis(), ordered(&cubic, Order::weights(cone.weights().to_vec())).groebner_basis().unwrap());
    }
    assert_eq!(fan.universal_basis().unwrap().len(), 5);
    assert_eq!(fan.state_polytope(&[4]).unwrap().len(), 8);
}

#[test]
fn the_state_polytope_of_a_form_is_its_newton_polytope() {
    let fan = ideal(Rationals, "x y z", "x^3 + y^3 + z^3 + x*y*z + x^2*y").groebner_fan().unwrap();
    assert_eq!(fan.state_polytope(&[3]).unwrap(), [[0, 0, 3], [0, 3, 0], [3, 0, 0]]);
    for (text, cones) in [("0", 1), ("1", 1), ("x*y", 1), ("x^2 - y^3", 2)] {
        assert_eq!(ideal(Rationals, "x y", text).groebner_fan().unwrap().cones().len(), cones);
    }
}

/// Gfan finds as many reduced bases.
#[test]
fn an_ideal_without_a_grading_has_a_restricted_fan() {
    for (text, cones) in [("x^2*y - z, y^2*z - x, z^2*x - y", 33), ("x - 1, y - 2", 1)] {
        let affine = ideal(PrimeField::new(32003).unwrap(), "x y z", text);
        let fan = affine.restricted_groebner_fan().unwrap();
        assert_eq!(fan.cones().len(), cones);
        for cone in fan.cones() {
            let weighted = ordered(&affine, Order::weights(cone.weights().to_vec()));
            assert_eq!(cone.basis(), weighted.groebner_basis().unwrap());
        }
    }
}

#[test]
fn every_order_lies_in_a_cone() {
    let curve = ideal(PrimeField::new(101).unwrap(), "x y z", "3*y^2*z + 5*x*z^2 - 8*x*y^2, y^2 - 8*y*z + 8*x*z");
    let (fan, mut rng) = (curve.groebner_fan().unwrap(), fastrand::Rng::with_seed(1));
    for _ in 0..30 {
        let weights: Vec<_> = (0..3).map(|_| rng.i64(1..1000)).collect();
        let initial = ordered(&curve, Order::weights(weights.clone())).groebner_basis().unwrap().initial();
        let found: Vec<_> = fan.cones().iter().filter(|cone| cone.basis().initial() == initial).collect();
        assert_eq!(found.len(), 1);
        assert!(found[0].facets().iter().all(|normal| super::cone::dot(normal, &weights) >= 0));
    }
}

fn vectors(shifts: [i64; 2], positions: Positions, text: &str) -> Submodule<PrimeField> {
    let ring = Ring::new(PrimeField::new(101).unwrap(), ["x", "y"]).unwrap();
    let module = FreeModule::graded(&ring, shifts.map(|shift| [shift])).unwrap().with_positions(positions);
    Submodule::parse(&module, text).unwrap()
}

#[test]
fn weights_on_positions_realise_the_orders_of_modules() {
    for positions in [Positions::TermOverPosition, Positions::PositionOverTerm] {
        let span = vectors([0, 0], positions, "[x + 1, y^3], [y^2, x^2 - y], [x*y, 1 + x^3]");
        let (module, weights) = (span.parent(), span.realizing_weights().unwrap());
        let initial = Submodule::from_monomials(module, &span.groebner_basis().unwrap().initial()).unwrap();
        assert!(span.initial_forms(&weights).unwrap().equals(&initial).unwrap());
        let family = span.flat_family(&weights, "t").unwrap();
        assert!(family.generators().iter().all(crate::Vector::is_homogeneous));
        for (values, expected) in [("x, y, 0", &initial), ("x, y, 1", &span)] {
            let values = span.ring().parse_list(values).unwrap();
            let fibre = family.generators().iter().map(|v| v.substitute(module, &values).unwrap());
            assert!(Submodule::new(module, fibre).unwrap().equals(expected).unwrap());
        }
        let span = vectors([0, 0], positions, "[x + y^2, y^3], [x*y, x^2 - y^4], [y^3, x*y]");
        assert!(
            span.initial_forms(&[-1, -1])
                .unwrap()
                .equals(&span.tangent_cone_at(&[span.ring().field().zero(); 2]).unwrap())
                .unwrap()
        );
        assert_eq!(span.initial_forms(&[1, 1, 1]).unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn generic_submodules_mix_the_positions() {
    // A general automorphism sends the second basis vector to a general element of its degree.
    for (shifts, text, expected) in [
        ([0, 0], "[0, y]", "[x, 0]"),
        ([0, 2], "[0, 1]", "[x^2, 0]"),
        ([0, 0], "[0, x], [0, y]", "[x, 0], [y, 0]"),
        ([0, 0], "[y, 0], [0, y]", "[x, 0], [0, x]"),
    ] {
        let span = vectors(shifts, Positions::TermOverPosition, text);
        let gin = Submodule::from_monomials(span.parent(), &span.generic_initial().unwrap()).unwrap();
        assert!(gin.equals(&Submodule::parse(span.parent(), expected).unwrap()).unwrap(), "{text}: {gin}");
    }
    let mixed = vectors([0, 1], Positions::TermOverPosition, "[x, y]");
    assert_eq!(mixed.generic_initial().unwrap_err().kind(), ErrorKind::NotHomogeneous);
}
