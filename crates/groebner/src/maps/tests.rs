use crate::{Control, ErrorKind, Field, Grading, Ideal, Order, PrimeField, Rationals, Ring, RingMap};

fn ring(names: &str) -> Ring<Rationals> {
    Ring::new(Rationals, names.split_whitespace()).unwrap()
}

fn ideal<F: Field>(ring: &Ring<F>, text: &str) -> Ideal<F> {
    Ideal::parse(ring, text).unwrap()
}

#[track_caller]
fn assert_is<F: Field>(found: crate::Result<Ideal<F>>, expected: &str) {
    let found = found.unwrap();
    assert_eq!(found.groebner_basis().unwrap(), ideal(found.parent(), expected).groebner_basis().unwrap());
}

#[test]
fn kernels_and_preimages() {
    let (space, plane) = (ring("a b c d"), ring("s t"));
    let quartic = RingMap::new(&space, &plane, plane.parse_list("s^4, s^3*t, s*t^3, t^4").unwrap()).unwrap();
    assert_is(quartic.kernel(), "b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c");
    assert_is(quartic.preimage(&ideal(&plane, "s - 1, t - 2")), "a - 1, b - 2, c - 8, d - 16");
    assert_eq!(quartic.preimage(&ideal(&space, "a")).unwrap_err().kind(), ErrorKind::MixedRings);
    let cancelled = Control::new();
    cancelled.cancel();
    assert_eq!(quartic.with_control(cancelled).kernel().unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn maps_between_quotients() {
    let line = ring("x");
    let square = |source| {
        RingMap::between_quotients(&ideal(&line, source), &ideal(&line, "x^5"), line.parse_list("x^2").unwrap())
    };
    assert_eq!(square("x^2").unwrap_err().kind(), ErrorKind::Invalid);
    let map = square("x^4").unwrap();
    assert_is(map.kernel(), "x^3");
    assert_eq!(map.apply(&line.parse("x^3 + x").unwrap()).unwrap(), line.parse("x^2").unwrap());
    assert_eq!(map.express(&line.parse("x^7 + x^4").unwrap()).unwrap(), line.parse("x^2").ok());
    assert_eq!(map.express(&line.parse("x^3").unwrap()).unwrap(), None);
    assert_eq!(RingMap::new(&line, &line, []).unwrap_err().kind(), ErrorKind::Invalid);
    assert_is(RingMap::new(&ring(""), &line, []).unwrap().kernel(), "0");
}

#[test]
fn newtons_identity() {
    let (symmetric, roots) = (ring("a b c"), ring("x y z"));
    let map = RingMap::new(&symmetric, &roots, roots.parse_list("x+y+z, x*y+x*z+y*z, x*y*z").unwrap()).unwrap();
    let express = |text| map.express(&roots.parse(text).unwrap()).unwrap();
    assert_eq!(express("x^3 + y^3 + z^3"), symmetric.parse("a^3 - 3*a*b + 3*c").ok());
    assert_eq!(express("x^3 + y^3"), None);
}

/// Cox, Little and O'Shea, §3.3: clearing denominators alone would add the plane z = 0.
#[test]
fn base_points_add_nothing() {
    let plane = ring("u v");
    let image = |denominators| {
        let fractions = plane.parse_list("u^2, v^2, u").unwrap().into_iter();
        let fractions: Vec<_> = fractions.zip(plane.parse_list(denominators).unwrap()).collect();
        ideal(&plane, "0").implicitize(&ring("x y z"), &fractions)
    };
    assert_is(image("v, u, 1"), "x^2*y - z^3");
    assert_eq!(image("v, 0, 1").unwrap_err().kind(), ErrorKind::DivisionByZero);
}

#[test]
fn closure_of_the_twisted_cubic() {
    for order in [Order::grevlex(), Order::lex(), Order::blocks([1, 2])] {
        let cubic = ideal(&ring("x y z").with_order(order).unwrap(), "y - x^2, z - x^3");
        assert_is(cubic.projective_closure("h"), "x^2 - y*h, x*y - z*h, y^2 - x*z");
        assert_is(cubic.at_infinity(), "x^2, x*y, y^2 - x*z");
        assert_eq!(cubic.projective_closure("x").unwrap_err().kind(), ErrorKind::Invalid);
    }
    let weighted = ring("x y").with_grading(Grading::new([[2, 3]]).unwrap()).unwrap();
    assert_is(ideal(&weighted, "y^2 - x^3 - x").projective_closure("h"), "y^2 - x^3 - x*h^4");
    assert_is(ideal(&weighted, "y^2 - x^3 - x").at_infinity(), "y^2 - x^3");
}

#[test]
fn tangent_cones() {
    let plane = ring("x y");
    let point = |x: i64, y: i64| [Rationals.integer(x), Rationals.integer(y)];
    assert_is(ideal(&plane, "x^2, 0, x*y + y^3").tangent_cone(), "x^2, x*y, y^5");
    assert_is(ideal(&plane, "x, y - 1").tangent_cone(), "1");
    let node = ideal(&plane, "y^2 - x^2 - x^3");
    assert_is(node.tangent_cone_at(&point(0, 0)), "y^2 - x^2");
    assert_is(node.tangent_cone_at(&point(3, 6)), "12*y - 33*x");
    assert_is(node.tangent_cone_at(&point(1, 1)), "1");
    assert_eq!(node.tangent_cone_at(&[]).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn blowups() {
    let plane = ring("x y");
    let rees = ideal(&plane, "x^2, x*y, y^2").rees_algebra(&ideal(&plane, "0"), ["a", "b", "c"]);
    assert_eq!(rees.as_ref().unwrap().parent().grading().rows(), [[1, 1, 2, 2, 2], [0, 0, 1, 1, 1]]);
    assert_is(rees, "x*b - y*a, x*c - y*b, a*c - b^2");
    let (origin, cusp) = (ideal(&plane, "x, y"), ideal(&plane, "y^2 - x^3"));
    assert_is(origin.associated_graded(&cusp, ["u", "v"]), "x, y, v^2");
    assert_eq!(origin.rees_algebra(&cusp, ["u"]).unwrap_err().kind(), ErrorKind::Invalid);
}

/// The tangent cone is the associated graded ring of the maximal ideal, and the two share no algorithm.
#[test]
fn tangent_cones_are_normal_cones() {
    let ring = Ring::new(PrimeField::new(101).unwrap(), ["x", "y", "z"]).unwrap();
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..12 {
        let mut term =
            |degree| (0..degree).fold(rng.u8(1..9).to_string(), |t, _| t + ["*x", "*y", "*z"][rng.usize(..3)]);
        let curve = ideal(&ring, &format!("{} + {}, {} + {}", term(2), term(3), term(2), term(4)));
        let cone = curve.tangent_cone().unwrap();
        let renamed =
            cone.generators().iter().map(|f| f.to_string().replace('x', "a").replace('y', "b").replace('z', "c"));
        let expected = renamed.fold("x, y, z".to_owned(), |list, f| list + ", " + &f);
        assert_is(ideal(&ring, "x, y, z").associated_graded(&curve, ["a", "b", "c"]), &expected);
    }
}

#[test]
fn closures_are_saturations_of_homogenised_generators() {
    let saturated = |closure: &crate::Submodule<Rationals>, text| {
        let naive = crate::Submodule::parse(closure.parent(), text).unwrap();
        closure.equals(&naive.saturation(&ideal(closure.ring(), "h")).unwrap()).unwrap()
    };
    let space = ring("x y z");
    let cubic = ideal(&space, "y - z*x^2, z - x^3");
    let closure = cubic.projective_closure_in(&[0, 1], "h").unwrap();
    assert!(saturated(&closure.to_submodule(), "y*h - z*x^2, z*h^3 - x^3"));
    assert_eq!(
        closure.projective_closure_in(&[2], "k").unwrap().ring().grading().rows(),
        [[1, 1, 0, 1, 0], [0, 0, 1, 0, 1]]
    );
    assert_is(ideal(&space, "x*z - 1, y*z - z^2").at_infinity_in(&[0, 1]), "x*z, y");
    assert_eq!(cubic.projective_closure_in(&[3], "h").unwrap_err().kind(), ErrorKind::Invalid);
    for (shifts, text) in
        [([[0], [0]], "[x^2 + h^2, y*h], [x*y, z*h + h^2]"), ([[0], [2]], "[x^2*h + h^3, y], [x*y*h, z + h]")]
    {
        let module = crate::FreeModule::graded(&space, shifts).unwrap();
        let span = crate::Submodule::parse(&module, "[x^2 + 1, y], [x*y, z + 1]").unwrap();
        assert!(saturated(&span.projective_closure("h").unwrap(), text));
    }
}

#[test]
fn the_graded_module_at_the_origin_is_the_tangent_cone() {
    let plane = ring("x y");
    let module = crate::FreeModule::new(&plane, 2).unwrap();
    let span = crate::Submodule::parse(&module, "[x + y^2, y^3], [x*y, x^2 - y^4], [y^3, x*y]").unwrap();
    let graded = ideal(&plane, "x, y").associated_graded_module(&span, ["u", "v"]).unwrap();
    let (graded, cone) =
        (graded.without_degree_zero().unwrap(), span.tangent_cone_at(&[0, 0].map(|n| Rationals.integer(n))));
    assert!(graded.transferred(&module).unwrap().equals(&cone.unwrap()).unwrap());
}
