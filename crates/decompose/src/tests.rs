//! Decompositions against their definition, and invariants against classical values.

use crate::*;
use fastrand::Rng;

fn ideal(field: &str, variables: &str, generators: &str) -> Plain {
    let ring = Ring::new(DynField::from(field.parse::<AnyField>().unwrap()), variables.split(',')).unwrap();
    Ideal::parse(&ring, generators).unwrap()
}

fn assert_is(found: &Plain, expected: &str) {
    assert!(found.equals(&Ideal::parse(found.parent(), expected).unwrap()).unwrap(), "{found} is not {expected}");
}

/// The components intersect to the span, none can be left out, and each has just its own prime.
fn check<E: Element<Field = DynField>>(span: &Span<E>) -> Vec<Component<E>> {
    let components = span.primary_decomposition().unwrap();
    let without = |left_out: usize| {
        let kept = components.iter().enumerate().filter(|(k, _)| *k != left_out).map(|(_, c)| c.primary().clone());
        kept.reduce(|a, b| a.intersection(&b).unwrap())
    };
    assert!(without(usize::MAX).is_none_or(|all| all.equals(span).unwrap()), "{span}");
    for (k, component) in components.iter().enumerate() {
        assert!(without(k).is_none_or(|rest| !rest.equals(span).unwrap()), "{span}");
        let primes = component.primary().associated_primes().unwrap();
        assert!(primes.len() == 1 && primes[0].equals(component.prime()).unwrap(), "{span}");
        let is_above = |other: &Component<E>| component.prime().includes(other.prime()).unwrap();
        assert_eq!(component.is_embedded(), components[..k].iter().any(is_above), "{span}");
    }
    components
}

#[test]
fn monomial_ideals_in_other_coordinates_have_their_own_associated_primes() {
    let mut rng = Rng::with_seed(1);
    for field in ["Q", "2", "3", "32003", "GF(2)[w]/(w^2+w+1)", "Q(a)"] {
        for _ in 0..3 {
            let exponents = Vec::from_iter((0..3).map(|_| [(); 3].map(|()| rng.u32(..3))));
            let monomials = MonomialIdeal::new(3, exponents.iter().map(|e| Monomial::new(e).unwrap())).unwrap();
            let text = Vec::from_iter(exponents.iter().map(|[a, b, c]| format!("(x+y^2)^{a}*(y+z+1)^{b}*z^{c}")));
            let components = check(&ideal(field, "x,y,z", &text.join(",")));
            let dimensions = monomials.associated_primes().unwrap().into_iter().map(|prime| 3 - prime.len());
            let mut expected = Vec::from_iter(dimensions);
            expected.sort_unstable_by(|a, b| b.cmp(a));
            assert!(components.iter().map(Component::dimension).eq(expected), "{text:?} over {field}");
        }
    }
}

/// The quotient is S/(x², xy) ⊕ S/(y − 1)², after a change of basis.
#[test]
fn a_submodule_has_the_primes_of_its_summands() {
    let ring = ideal("Q", "x,y", "0").parent().clone();
    let span =
        Submodule::parse(&FreeModule::new(&ring, 2).unwrap(), "[x^2, x^2*y], [x*y, x*y^2], [0, (y-1)^2]").unwrap();
    let certified = span.with_options(Options::new().with_certification(true));
    let primes = Vec::from_iter(check(&certified).iter().map(|component| component.prime().to_string()));
    assert_eq!(primes, ["(x)", "(y - 1)", "(y, x)"]);
    assert_eq!(Vec::from_iter(certified.equidimensional_parts().unwrap().iter().map(|part| part.0)), [1, 0]);
}

/// The square of the ideal of (t³, t⁴, t⁵) is not primary, since it lacks this determinant.
#[test]
fn a_symbolic_square_can_be_larger_than_the_square() {
    let prime = ideal("Q", "x,y,z", "x^3 - y*z, y^2 - x*z, z^2 - x^2*y");
    let (square, extra) = (prime.pow(2).unwrap(), prime.parent().parse("x^5 + x*y^3 + z^3 - 3*x^2*y*z").unwrap());
    assert!(!square.is_primary().unwrap() && !square.contains(&extra).unwrap());
    assert!(prime.symbolic_power(2).unwrap().contains(&extra).unwrap());
    assert_is(&ideal("Q", "x,y", "x^3, x^2*y").symbolic_power(2).unwrap(), "x^4");
    assert_is(&prime.symbolic_power(0).unwrap(), "1");
}

#[test]
fn a_plane_and_a_line_are_singular_where_they_meet() {
    assert_is(&ideal("Q", "x,y,z", "x*z, y*z").singular_locus().unwrap().radical().unwrap(), "x, y, z");
    assert_is(&ideal("Q", "x,y,z", "z*(z-1), x*z, y*z").singular_locus().unwrap(), "1");
}

/// For coprime a and b the semigroup that they generate has (a − 1)(b − 1)/2 gaps (Sylvester).
#[test]
fn a_cusp_has_the_delta_of_its_semigroup() {
    for field in ["Q", "2", "3", "Q(c)"] {
        for (a, b) in [(2, 5), (3, 4), (3, 5)] {
            let closure = ideal(field, "x,y", &format!("y^{a} - x^{b}")).normalization().unwrap();
            let delta = BigInt::from((a - 1) * (b - 1) / 2);
            assert_eq!(closure.delta().unwrap(), Some(delta.clone()), "{a}, {b} over {field}");
            // A plane curve is Gorenstein.
            assert_eq!(closure.conductor().unwrap().degree().unwrap(), delta);
            let map = closure.map((0..closure.numerators().len()).map(|k| format!("t{k}"))).unwrap();
            assert!(map.kernel().unwrap().equals(map.source()).unwrap());
            assert!(map.target().normalization().unwrap().numerators().is_empty());
        }
    }
}

#[test]
fn normalisation_needs_a_reduced_ring_and_may_have_infinite_delta() {
    assert!(ideal("Q", "x,y", "x^2*y").normalization().unwrap_err().message().contains("not reduced"));
    assert!(ideal("GF(2)(a)", "x,y", "x^2 - a").normalization().unwrap_err().message().contains("nowhere smooth"));
    let umbrella = ideal("Q", "x,y,z", "x^2 - y^2*z").normalization().unwrap();
    assert_eq!(umbrella.delta().unwrap(), None);
    assert_is(&umbrella.conductor().unwrap(), "x, y");
}

/// A smooth plane quartic has genus 3, y² = f(x) with squarefree f of degree 2g + 1 has genus g, and the lemniscate is rational.
#[test]
fn curves_have_their_classical_genus() {
    for (variables, curve, genus) in [
        ("x,y,z", "x^4 + y^4 + z^4", 3),
        ("x,y", "y^2 - x^7 - 1", 3),
        ("x,y", "(x^2 + y^2)^2 - x^2 + y^2", 0),
        ("x,y,z", "y - x^2, z - x^4", 0),
        ("x,y", "x*y", -1),
    ] {
        assert_eq!(ideal("Q", variables, curve).geometric_genus().unwrap(), genus.into(), "{curve}");
    }
    assert_eq!(ideal("Q", "x,y,z", "x - 1").geometric_genus().unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn integral_closure_is_the_same_in_other_coordinates() {
    assert_is(&ideal("Q", "x,y", "x^2, y^5").integral_closure().unwrap(), "x^2, x*y^3, y^5");
    assert_is(&ideal("Q", "x,y", "(x+y)^2, y^5").integral_closure().unwrap(), "(x+y)^2, (x+y)*y^3, y^5");
    let square = ideal("Q", "a,b,c,d,e,f", "a*b*d, a*c*e, b*c*f, d*e*f").pow(2).unwrap();
    let expected = square.sum(&Ideal::parse(square.parent(), "a*b*c*d*e*f").unwrap()).unwrap();
    assert!(square.integral_closure().unwrap().equals(&expected).unwrap());
}

/// Over GF(2) every linear form vanishes on a component of xy(x + y).
#[test]
fn a_quotient_is_finite_over_its_parameters() {
    for (field, equation, degree) in [("Q", "x*y - 1", 1), ("2", "x*y*(x + y) + 1", 2)] {
        let curve = ideal(field, "x,y", equation);
        let [parameter] = &curve.noether_normalization().unwrap()[..] else { panic!("a curve has one parameter") };
        let at_infinity = curve.at_infinity().unwrap().sum(&curve.with_generators(vec![parameter.clone()]).unwrap());
        assert_eq!((parameter.degree(), at_infinity.unwrap().dimension().unwrap()), (Some(degree), Some(0)));
    }
}

/// The δ of a plane curve is the sum of those of its components and of their intersection numbers (Hironaka).
#[test]
fn a_reducible_curve_is_normalised_component_by_component() {
    for field in ["Q", "5"] {
        for (curve, delta) in [("x*(x - 1)", 0), ("x*y*(x + y)", 3), ("y*(y^2 - x^3)", 4), ("(y^2 - x^3)*(x - 1)", 3)] {
            let closure = ideal(field, "x,y", curve).normalization().unwrap();
            assert_eq!(closure.delta().unwrap(), Some(delta.into()), "{curve} over {field}");
            assert_eq!(closure.conductor().unwrap().degree().unwrap(), delta.into(), "{curve} over {field}");
            let map = closure.map((0..closure.numerators().len()).map(|k| format!("t{k}"))).unwrap();
            assert!(map.kernel().unwrap().equals(map.source()).unwrap());
            assert!(map.target().singular_locus().unwrap().is_unit().unwrap());
        }
    }
}
