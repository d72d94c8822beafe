//! The short ways around a whole Gröbner basis, each against the plain way.

use escalier_groebner::{AnyField, DynField, Field, Ideal, Options, Order, Polynomial, Result, Ring};
use fastrand::Rng;

const FIELDS: [&str; 6] = ["0", "2", "101", "2305843009213693951", "Q[a]/(a^3-2)", "GF(2)[a]/(a^2+a+1)"];

fn ring(field: &str, order: Order) -> Result<Ring<DynField>> {
    Ring::new(field.parse::<AnyField>()?.into(), ["x", "y", "z"])?.with_order(order)
}

/// A few terms in the variables from `first` on.
fn sparse(ring: &Ring<DynField>, first: usize, rng: &mut Rng) -> String {
    let constant = ring.field().generator().map_or("3", |(name, _)| name);
    let mut term = || {
        let powers: String = ring.variables()[first..].iter().map(|v| format!("*{v}^{}", rng.u32(..3))).collect();
        format!("({constant} + {}){powers}", rng.u32(..4))
    };
    [term(), term(), term()].join(" + ")
}

#[test]
fn normal_forms_by_generators_are_those_by_the_basis() -> Result<()> {
    let rng = &mut Rng::with_seed(1);
    for (case, field) in (0..36).zip(FIELDS.into_iter().cycle()) {
        let ring = ring(field, if case / 6 % 2 == 0 { Order::lex() } else { Order::grevlex() })?;
        // The first kind has coprime leading monomials in both orders.
        let text = match case / 12 {
            0 => format!("x^5 + {}, y^3 + {}", sparse(&ring, 1, rng), sparse(&ring, 2, rng)),
            _ => format!("x*y + {}, y*z^2 + y + 1", sparse(&ring, 1, rng)),
        };
        let ideal = || Ideal::parse(&ring, &text);
        let multiple = (&ideal()?.generators()[0] * ring.parse("x + z")?)?;
        let elements = [ring.parse(&format!("x^5*({})", sparse(&ring, 0, rng)))?, multiple];
        let basis = ideal()?.groebner_basis()?.clone();
        assert_eq!(ideal()?.normal_forms(&elements)?, basis.normal_forms(&elements)?, "{text}");
        assert!(ideal()?.contains(&elements[1])?);
        // A basis stays one when a multiple of a smaller element is added to a greater, or the elements are repeated.
        let mut padded: Vec<Polynomial<_>> = [basis.elements(), basis.elements()].concat();
        if let [smallest, .., greatest] = basis.elements() {
            padded.insert(0, (greatest + smallest)?);
        }
        assert_eq!(Ideal::new(&ring, padded)?.assume_basis()?.groebner_basis()?, &basis);
    }
    Ok(())
}

#[test]
fn multiple_solutions_have_the_representation_of_their_radical() -> Result<()> {
    for field in ["0", "32003", "2147483647", "Q[a]/(a^2+1)", "Q[a]/(a^3-2)"] {
        let ring = ring(field, Order::grevlex())?;
        let c = ring.field().generator().map_or("5", |(name, _)| name);
        let system =
            |e: u32, f: u32| Ideal::parse(&ring, &format!("(z^3 - z - {c})^{e}, (y - z^2)^{f}, x - y*z - {c}"));
        // With certification a number field computes in its own arithmetic.
        let plain = system(1, 1)?.with_options(Options::new().with_certification(true)).rational_univariate()?;
        for (e, f, certify) in [(1, 1, false), (3, 1, false), (3, 1, true), (2, 2, false)] {
            let found = system(e, f)?.with_options(Options::new().with_certification(certify)).rational_univariate()?;
            assert_eq!(found.solution_count(), (3 * e * f) as usize);
            assert_eq!(
                (found.minimal_polynomial(), found.numerators()),
                (plain.minimal_polynomial(), plain.numerators())
            );
        }
        assert!(system(2, 2)?.radical()?.equals(&system(1, 1)?)?);
    }
    Ok(())
}

#[test]
fn minimal_generators_of_a_rees_algebra_generate_it() -> Result<()> {
    for field in FIELDS {
        let ring = ring(field, Order::grevlex())?;
        let zero = Ideal::new(&ring, [])?;
        // The square of (x, y) has two linear relations and a conic, and a complete intersection the three minors.
        for generators in ["x^2, x*y, y^2", "x^2 + x^3, y - 1, z^3"] {
            let ideal = Ideal::parse(&ring, generators)?;
            let minimal = ideal.minimal_rees_algebra(&zero, ["u", "v", "w"])?;
            assert_eq!(minimal.generators().len(), 3, "{generators}");
            assert!(minimal.equals(&ideal.rees_algebra(&zero, ["u", "v", "w"])?)?);
        }
    }
    Ok(())
}

#[test]
fn too_few_equations_have_no_solution_or_infinitely_many() -> Result<()> {
    for field in FIELDS {
        let count = |text| Ideal::parse(&ring(field, Order::lex())?, text)?.solution_count();
        assert_eq!((count("x*y - 1, x*z")?, count("x*y - 1, x")?), (None, Some(0)));
    }
    Ok(())
}
