//! Submodules, cofactors, and what gradings allow.

use crate::systems::{for_random_ideals, random_polynomial, ring};
use escalier_groebner::ErrorKind::{MixedRings, NotHomogeneous, NotPositive};
use escalier_groebner::{
    Algorithm, Field, FreeModule, Ideal, Options, Order, Positions, PrimeField, Rationals, Result, Ring, Submodule,
};
use fastrand::Rng;

/// Small submodules in each kind of module order. Homogeneous ones have shifts, and some generators are zero.
fn for_random_submodules(test: impl Fn(Submodule<PrimeField>, &mut Rng) -> Result<()>, homogeneous: bool) {
    for mut rng in (0..60).map(Rng::with_seed) {
        let order = [Order::grevlex(), Order::grlex(), Order::lex()][rng.usize(..3)].clone();
        let ring = ring([2, 7, 32003][rng.usize(..3)], rng.usize(2..=2 + usize::from(homogeneous)), order);
        let rank = rng.usize(1..=3);
        let inducing: Vec<_> = (0..rank).map(|_| random_polynomial(&ring, (2, 1), false, &mut rng)).collect();
        let schreyer = FreeModule::schreyer(&ring, &inducing).unwrap();
        let orders = [Positions::TermOverPosition, Positions::PositionOverTerm].map(|p| schreyer.with_positions(p));
        for module in orders.into_iter().chain([schreyer]) {
            let generators = (0..rng.usize(1..=4)).map(|_| {
                let (degree, terms) = (rng.usize(1..=2 + usize::from(homogeneous)), rng.usize(..4));
                let entry = |shift: &Vec<i64>| {
                    random_polynomial(&ring, (terms, degree - shift[0] as usize), homogeneous, &mut rng)
                };
                module.vector(module.shifts().iter().map(entry)).unwrap()
            });
            test(Submodule::new(&module, generators).unwrap(), &mut rng).unwrap();
        }
    }
}

/// The cofactors multiply back out: for the basis, for a member, and beside a normal form.
fn check_cofactors<F: Field>(span: &Submodule<F>, probe: &str) -> Result<()> {
    let (module, cofactors, basis) = (span.parent(), span.cofactors()?, span.groebner_basis()?);
    let generators = escalier_groebner::Matrix::from_columns(module, span.generators().to_vec())?;
    assert_eq!(cofactors.basis(), basis, "{span}");
    assert_eq!((&generators * cofactors.matrix())?.columns(), basis.elements(), "{span}");
    let f = module.vector(vec![module.ring().parse(probe)?; module.rank()])?;
    let (q, remainder) = cofactors.divide(std::slice::from_ref(&f))?.remove(0);
    assert_eq!(remainder, basis.normal_form(&f)?);
    assert_eq!((&generators * &q + &remainder)?, f);
    assert_eq!(cofactors.express(&f)?.is_some(), remainder.is_zero());
    assert_eq!(cofactors.express(&(f - remainder)?)?, Some(q));
    for syzygy in span.kernel_modulo(&[], None)?.generators() {
        assert!(!syzygy.is_zero() && (&generators * syzygy)?.is_zero());
    }
    Ok(())
}

#[test]
fn f4_agrees_with_buchberger_in_every_module_order() {
    let test = |span: Submodule<_>, _: &mut Rng| {
        let reference = span.clone().with_options(Options::new().with_algorithm(Algorithm::Buchberger));
        assert_eq!(span.groebner_basis()?, reference.groebner_basis()?, "{span} in {:?}", span.parent());
        Ok(())
    };
    [false, true].into_iter().for_each(|homogeneous| for_random_submodules(test, homogeneous));
}

#[test]
fn cofactors_multiply_back_out() -> Result<()> {
    let probe = "(x0 + 2*x1 + 1)^3";
    for homogeneous in [false, true] {
        for_random_submodules(|span, _| check_cofactors(&span, probe), homogeneous);
    }
    for_random_ideals(0..2, |ideal, _| check_cofactors(&ideal.to_submodule(), probe).unwrap());
    for order in [Order::grevlex(), Order::lex()] {
        let ring = Ring::new(Rationals, ["x0", "x1"])?.with_order(order)?;
        for (rank, text) in [
            (0, ""),
            (0, "[]"),
            (0, "[], []"),
            (1, ""),
            (1, "0"),
            (1, "0, 3*x0^2 - x1/2, 0, 5*x0*x1 - 7"),
            (1, "x0*x1 - 1, 2*x0"),
            (2, "[2*x0, x1 - 3], [x1^2, 5*x0], [x0 + 1, 7]"),
        ] {
            check_cofactors(&Submodule::parse(&FreeModule::new(&ring, rank)?, text)?, probe)?;
        }
    }
    Ok(())
}

/// The kernel of S → S/(x²y, y²), 1 ↦ xy, is the quotient (x, y).
#[test]
fn a_graph_modulo_a_span_gives_the_quotient() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y"])?;
    let kernel = Ideal::parse(&ring, "x*y")?.kernel_modulo(&ring.parse_list("x^2*y, y^2")?, None)?;
    assert_eq!(kernel.generators(), kernel.parent().parse_list("y, x")?);
    Ok(())
}

#[test]
fn a_truncated_basis_is_the_low_part_of_the_whole() {
    let test = |span: Submodule<_>, rng: &mut Rng| {
        let limit = rng.i64(-1..6);
        let mut expected = span.groebner_basis()?.elements().to_vec();
        expected.retain(|v| v.multidegree().unwrap().unwrap()[0] <= limit);
        assert_eq!(span.truncated_basis(limit)?.elements(), expected, "{span} up to {limit}");
        Ok(())
    };
    for_random_submodules(test, true);
}

#[test]
fn minimal_generators_generate_and_none_is_spare() {
    let test = |span: Submodule<_>, _: &mut Rng| {
        let module = span.parent();
        let padded = Submodule::new(module, [span.groebner_basis()?.elements(), span.generators()].concat())?;
        let minimal = padded.minimal_generators()?;
        assert_eq!(minimal, span.minimal_generators()?, "{span}");
        assert!(Submodule::new(module, minimal.clone())?.equals(&span)?, "{span}");
        for i in 0..minimal.len() {
            let others = Submodule::new(module, [&minimal[..i], &minimal[i + 1..]].concat())?;
            assert!(!others.contains(&minimal[i])?, "{span}");
        }
        Ok(())
    };
    for_random_submodules(test, true);
}

#[test]
fn gradings_must_be_positive_and_generators_homogeneous() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y"])?;
    let graded = |grading: &str, text| Ideal::parse(&ring.with_grading(grading.parse()?)?, text);
    assert_eq!(graded("1 1", "x*y, x^3 - y^2")?.truncated_basis(4).unwrap_err().kind(), NotHomogeneous);
    assert_eq!(graded("1 1", "x*y, x^3 - y^2")?.minimal_generators().unwrap_err().kind(), NotHomogeneous);
    assert_eq!(graded("1 -1", "x*y - 1")?.minimal_generators().unwrap_err().kind(), NotPositive);
    assert_eq!(graded("1 -1; 0 1", "x, x*y")?.truncated_basis(4).unwrap_err().kind(), NotPositive);
    assert_eq!(graded("1 -1; 0 1", "x, x*y")?.minimal_generators()?.len(), 1);
    assert_eq!(graded("-2 -3", "x^3 - y^2, x^4 - x*y^2, x^2*y")?.minimal_generators()?.len(), 2);
    let nothing = Submodule::parse(&FreeModule::new(&ring, 0)?, "[]")?;
    assert!(nothing.truncated_basis(1)?.elements().is_empty() && nothing.minimal_generators()?.is_empty());
    Ok(())
}

#[test]
fn the_finest_grading_makes_the_generators_homogeneous() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    let text = "[x^3 - y^2, z], [x*z, y]";
    let (grading, shifts) = Submodule::parse(&FreeModule::new(&ring, 2)?, text)?.finest_grading()?;
    // 3x = 2y = z + s and x + z = y + s leave one degree of freedom.
    assert_eq!((grading.rows(), &shifts[..]), (&[vec![4, 6, 7]][..], &[vec![0], vec![5]][..]));
    let module = FreeModule::graded(&ring.with_grading(grading)?, shifts)?;
    assert!(module.parse_list(text)?.iter().all(|v| v.is_homogeneous()));
    Ok(())
}

#[test]
fn rank_one_is_an_ideal_and_modules_do_not_mix() -> Result<()> {
    let ring = Ring::new(Rationals, ["x", "y"])?;
    let span = Submodule::parse(&FreeModule::graded(&ring, [[3]])?, "x + y, x - y")?;
    span.groebner_basis()?;
    assert_eq!(span.to_ideal().unwrap().groebner_basis()?.elements(), ring.parse_list("y, x")?);
    for rank in [1, 2] {
        assert_eq!(span.contains(&FreeModule::new(&ring, rank)?.zero()).unwrap_err().kind(), MixedRings);
    }
    Ok(())
}
