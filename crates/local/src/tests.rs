//! Local answers against global ones and classical values.

use crate::*;

fn ring(field: &str) -> Ring<DynField> {
    Ring::new(DynField::from(field.parse::<AnyField>().unwrap()), ["x", "y"]).unwrap()
}

/// An element lies in the local ideal exactly if the quotient by it has an element that does not vanish at the origin. The
/// length is what saturation by the origin removes.
#[test]
fn membership_and_length_agree_with_quotients_and_saturation() {
    let mut rng = fastrand::Rng::with_seed(1);
    for field in ["Q", "2", "32003", "Q[w]/(w^2+1)", "Q(a)"] {
        let ring = ring(field);
        for _ in 0..4 {
            let mut term = || format!("{}*x^{}*y^{}", rng.i32(-3..4), rng.u32(1..3), rng.u32(0..3));
            let ideal = Ideal::parse(&ring, &format!("x^5 + {} + {}, y^2 - y^6 + {}", term(), term(), term())).unwrap();
            let (local, element) = (ideal.at_origin(), ring.parse(&term()).unwrap());
            let quotient = ideal.quotient(&Ideal::new(&ring, [element.clone()]).unwrap()).unwrap();
            let has_unit = quotient.generators().iter().any(|f| f.monomials().any(Monomial::is_one));
            assert_eq!(local.contains(&element).unwrap(), has_unit, "{element} in {ideal}");
            let elsewhere = ideal.saturation(&Ideal::parse(&ring, "x, y").unwrap()).unwrap();
            let length = ideal.degree().unwrap() - elsewhere.degree().unwrap();
            assert_eq!(local.length().unwrap(), Some(length.clone()), "{ideal}");
            for order in [LocalOrder::default(), LocalOrder::weighted([3, 1]).unwrap()] {
                let basis = local.standard_basis(&order).unwrap();
                assert_eq!(
                    MonomialIdeal::new(2, basis.leading_monomials().to_vec()).unwrap().degree().unwrap(),
                    length
                );
                assert!(basis.elements().iter().all(|f| local.contains(f).unwrap()), "{ideal}");
            }
        }
    }
}

#[test]
fn weights_choose_the_leading_term() {
    let curve = Ideal::parse(&ring("Q"), "y^2 - x^3").unwrap().at_origin();
    let lead = |order: LocalOrder| curve.standard_basis(&order).map(|basis| basis.leading_monomials()[0].exponents(2));
    assert_eq!(lead(LocalOrder::default()), Ok(vec![0, 2]));
    assert_eq!(lead(LocalOrder::weighted([1, 2]).unwrap()), Ok(vec![3, 0]));
    assert_eq!(lead(LocalOrder::weighted([1]).unwrap()).unwrap_err().kind(), ErrorKind::NotAnOrder);
    assert_eq!(LocalOrder::weighted([1, 0]).unwrap_err().kind(), ErrorKind::NotAnOrder);
}

/// At (1, 0) the first vector makes one summand vanish, and what is left is the local ring modulo ((x − 1)², y).
#[test]
fn a_submodule_has_a_length_and_minimal_generators_at_any_point() {
    let ring = ring("Q");
    let text = "[x, y], [0, (x-1)^2*(x+1)], [0, y], [0, x*y]";
    let span = Submodule::parse(&FreeModule::new(&ring, 2).unwrap(), text).unwrap();
    let local = span.at(&[1, 0].map(|n| ring.field().integer(n))).unwrap();
    assert_eq!((local.length().unwrap(), local.minimal_generators().unwrap().len()), (Some(2.into()), 3));
    assert!(local.contains(&span.parent().parse("[1, 0]").unwrap()).unwrap());
}

/// The singularity x⁵ + y⁵ + x²y² is of type T(2,5,5), which has μ = 11 and is not quasihomogeneous.
#[test]
fn the_tjurina_number_can_be_less_than_the_milnor_number() {
    let numbers = |field: &str, f: &str| {
        let surface = Hypersurface::new(&Ideal::parse(&ring(field), f).unwrap().at_origin()).unwrap();
        [surface.milnor_number().unwrap(), surface.tjurina_number().unwrap()]
    };
    assert_eq!(numbers("Q", "x^5 + y^5 + x^2*y^2"), [Some(11.into()), Some(10.into())]);
    assert_eq!(numbers("3", "x^3 + y^2"), [None, Some(3.into())]);
    assert_eq!(numbers("Q", "x^2"), [None, None]);
}
