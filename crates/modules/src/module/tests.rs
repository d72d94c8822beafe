use crate::{BigInt, ErrorKind, FreeModule, Grading, Ideal, Module, ModuleMap, PrimeField, Result, Ring};
use crate::{Submodule, Syzygies};

fn ring() -> Ring<PrimeField> {
    Ring::new(PrimeField::new(32003).unwrap(), ["x", "y", "z"]).unwrap()
}

fn cyclic(ideal: &str) -> Module<PrimeField> {
    Ideal::parse(&ring(), ideal).unwrap().into()
}

fn presented(shifts: &[i64], relations: &str) -> Module<PrimeField> {
    let cover = FreeModule::graded(&ring(), shifts.iter().map(|&shift| vec![shift])).unwrap();
    Module::quotient(Submodule::parse(&cover, relations).unwrap())
}

fn map(source: &Module<PrimeField>, target: &Module<PrimeField>, images: &str) -> Result<ModuleMap<PrimeField>> {
    ModuleMap::new(source, target, target.cover().parse_list(images)?)
}

/// The Hilbert function in the degrees 0 to 5.
fn values(module: &Module<PrimeField>) -> Vec<i64> {
    let series = module.hilbert_series().unwrap();
    (0..6).map(|d| series.value(&[d]).unwrap().try_into().unwrap()).collect()
}

fn is(ideal: &Ideal<PrimeField>, expected: &str) -> bool {
    ideal.equals(&Ideal::parse(&ring(), expected).unwrap()).unwrap()
}

#[test]
fn syzygies_of_a_regular_sequence_are_koszul() -> Result<()> {
    let syzygies = Ideal::parse(&ring(), "x, y^2, z^3")?.syzygies()?;
    assert_eq!(syzygies.parent().shifts(), [[1], [2], [3]]);
    assert_eq!(syzygies.generators().len(), 3);
    assert!(syzygies.equals(&Submodule::parse(syzygies.parent(), "[y^2, -x, 0], [z^3, 0, -x], [0, z^3, -y^2]")?)?);
    assert_eq!(syzygies.syzygies()?.generators().len(), 1);
    assert_eq!(Ideal::parse(&ring(), "0, x")?.syzygies()?.to_string(), "([1, 0])");
    assert!(Ideal::new(&ring(), [])?.syzygies()?.generators().is_empty());
    Ok(())
}

#[test]
fn linear_equations_are_solved() -> Result<()> {
    let (ideal, one) = (Ideal::parse(&ring(), "x*y - 1, x^2")?, ring().one());
    let (q, g) = (ideal.solve_linear(&one)?.unwrap().components(), ideal.generators());
    assert_eq!(((&q[0] * &g[0])? + &q[1] * &g[1])?, one);
    assert_eq!(Ideal::parse(&ring(), "x, y")?.solve_linear(&one)?, None);
    Ok(())
}

#[test]
fn pruning_takes_only_constant_entries() -> Result<()> {
    let module = presented(&[0, 1, 1], "[x, 2, 0], [0, y, 0], [y, 1, 1], [0, y*z, 0]").minimal_presentation()?;
    assert_eq!((module.cover().rank(), module.relations().generators().len()), (1, 1));
    assert!(is(&module.annihilator()?, "x*y"));
    assert_eq!(cyclic("x + 1").minimal_presentation()?.cover().rank(), 1);
    let zero = cyclic("3").minimal_presentation()?;
    assert!(zero.cover().rank() == 0 && zero.is_zero()? && is(&zero.annihilator()?, "1"));
    assert!(cyclic("x, x + 1").is_zero()? && !cyclic("x").is_zero()?);
    Ok(())
}

#[test]
fn the_generators_that_pruning_keeps_span_and_have_just_its_relations() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..150 {
        let (rank, count) = (rng.usize(1..6), rng.usize(1..6));
        let mut entry = |_| ["0", "0", "0", "1", "1", "-2", "x", "y + 1", "x*z"][rng.usize(..9)];
        let mut vector = |_| format!("[{}]", Vec::from_iter((0..rank).map(&mut entry)).join(", "));
        let text = Vec::from_iter((0..count).map(&mut vector)).join(", ");
        let module = presented(&vec![0; rank], &text);
        let (cover, relations) = (module.cover(), module.relations().generators());
        let (pruned, kept) = module.pruned(cover, relations.to_vec())?;
        let kept = kept.into_iter().map(|i| cover.basis_vector(i)).collect::<Result<Vec<_>>>()?;
        assert!(module.derived(cover, [&kept, relations].concat())?.is_zero()?, "{text}");
        let expected = module.kernel_modulo(pruned.cover(), &kept, cover, relations)?;
        assert!(pruned.relations().equals(&Submodule::new(pruned.cover(), expected)?)?, "{text}");
        let mut entries = pruned.relations().generators().iter().flat_map(|relation| relation.components());
        assert!(entries.all(|entry| entry.degree() != Some(0)), "{text}");
    }
    Ok(())
}

#[test]
fn a_map_must_be_well_defined() {
    assert_eq!(map(&cyclic("x"), &cyclic("x^2"), "[1]").unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(map(&cyclic("x"), &cyclic("x^2"), "[x], [x]").unwrap_err().kind(), ErrorKind::Invalid);
    assert!(!map(&cyclic("x"), &cyclic("x^2"), "[x]").unwrap().is_zero().unwrap());
}

#[test]
fn hilbert_functions_add_along_random_maps() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut form = || format!("{}*x + {}*y + {}*z", rng.u8(..2), rng.u8(..2), rng.u8(..2));
    for _ in 0..12 {
        let mut vectors = |n: usize| (0..n).map(|_| format!("[{}, {}]", form(), form())).collect::<Vec<_>>().join(",");
        let (source, target) = (presented(&[1, 1, 1], ""), presented(&[0, 0], &vectors(2)));
        let f = map(&source, &target, &vectors(3))?;
        let (kernel, image, cokernel) = (f.kernel()?, f.image()?, f.cokernel()?);
        assert!(kernel.then(&f)?.is_zero()? && f.then(&cokernel)?.is_zero()?);
        assert_eq!(values(&kernel.source().direct_sum(image.source())?), values(&source));
        assert_eq!(values(&image.source().direct_sum(cokernel.target())?), values(&target));
        assert!(image.kernel()?.source().is_zero()? && f.lift(&image)?.is_some());
    }
    Ok(())
}

#[test]
fn the_pullback_of_two_ideals_is_their_intersection() -> Result<()> {
    let (line, free) = (presented(&[1], ""), presented(&[0], ""));
    let (first, second) = map(&line, &free, "[x]")?.pullback(&map(&line, &free, "[y]")?)?;
    assert_eq!(first.source().cover().shifts(), [[2]]);
    assert_eq!([&first, &second].map(|f| f.images()[0].monic().to_string()), ["[y]", "[x]"]);
    Ok(())
}

#[test]
fn a_lift_exists_just_when_the_sequence_splits() -> Result<()> {
    let field = cyclic("x");
    let identity = map(&field, &field, "[1]")?;
    assert!(identity.lift(&map(&cyclic("x^2"), &field, "[1]")?)?.is_none());
    for sum in [presented(&[0, 0], "[x, 0]"), presented(&[0, 0], "[0, x]")] {
        let projection = map(&sum, &field, "[1], [1]")?;
        let section = identity.lift(&projection)?.unwrap();
        ModuleMap::new(&field, &sum, section.images().to_vec())?;
        assert!(field.relations().contains(&(&section.then(&projection)?.images()[0] - &identity.images()[0])?)?);
    }
    Ok(())
}

#[test]
fn tensor_products_twists_and_truncations() -> Result<()> {
    let product = presented(&[0, 1], "[x, 0], [0, y]").tensor(&presented(&[0, 2], "[y, 0], [0, z]"))?;
    // S/(x, y) ⊕ S/(x, z)(−2) ⊕ S/(y)(−1) ⊕ S/(y, z)(−3).
    assert_eq!(values(&product), [1, 2, 4, 6, 7, 8]);
    let conic = cyclic("x*z - y^2");
    assert_eq!(values(&conic.twist(&[1])?), [3, 5, 7, 9, 11, 13]);
    let tail = conic.truncation(&[2])?;
    assert_eq!((tail.cover().rank(), values(&tail)), (5, vec![0, 0, 5, 7, 9, 11]));
    assert_eq!(conic.twist(&[1, 1]).unwrap_err().kind(), ErrorKind::Invalid);
    let bigraded = ring().with_grading(Grading::new([[1, 1, 0], [0, 0, 1]])?)?;
    let corner = Module::free(&FreeModule::new(&bigraded, 1)?).truncation(&[1, 2])?;
    assert_eq!(corner.cover().shifts(), [[1, 2], [1, 2]]);
    assert_eq!(corner.hilbert_series()?.value(&[3, 2])?, BigInt::from(4));
    Ok(())
}

#[test]
fn fitting_ideals_of_a_sum_of_cyclic_modules() -> Result<()> {
    let module = cyclic("x").direct_sum(&cyclic("x*y"))?;
    assert!(is(&module.annihilator()?, "x*y"));
    for (index, expected) in ["x^2*y", "x", "1", "1"].into_iter().enumerate() {
        assert!(is(&module.fitting_ideal(index)?, expected));
    }
    assert!(is(&presented(&[0], "").fitting_ideal(0)?, "0"));
    Ok(())
}

/// Over any field, since a caller's code is often generic.
#[test]
fn values_can_cross_threads() {
    fn shared<T: Clone + std::fmt::Debug + Send + Sync + 'static>() {}
    fn over<F: crate::Field>() {
        shared::<(crate::Ideal<F>, crate::RingMap<F>, crate::Points<F>, crate::GroebnerFan<F>, crate::Matrix<F>)>();
        shared::<(crate::ModuleMap<F>, crate::Complex<F>, crate::Hom<F>, crate::Cofactors<crate::Vector<F>>)>();
    }
    over::<crate::Rationals>();
    shared::<(crate::Error, crate::Options, crate::MonomialIdeal, crate::HilbertScheme, crate::SheafCohomology)>();
}
