use super::*;
use crate::{Order, PrimeField};
use crate::{Request, buchberger, f4};
use escalier_arith::Rationals;
use escalier_monomial::Place;
use fastrand::Rng;

/// A ring, or a free module of greater rank: term over position, or position over term.
fn module<F: Native>(field: &F, n: usize, order: &Order, rank: u32, by_position: bool) -> Ring<F> {
    let place = |i| Place { class: if by_position { rank - i } else { 0 }, offset: Monomial::one(), rank: rank - i };
    let places = (0..rank).filter(|_| rank > 1).map(place).collect();
    Ring::internal(field.clone(), n, order.on(n).unwrap().with_places(places))
}

/// A power of each variable at each position, plus terms of lower degree, so that the quotient is finite.
fn generators<F: Native>(ring: &Ring<F>, rng: &mut Rng) -> Vec<Vec<(F::Element, Monomial)>> {
    let (field, n, rank) = (ring.field(), ring.variables().len(), positions(ring));
    let generator = |i: usize| {
        let degree = rng.u32(1..=if n * rank > 3 { 2 } else { 3 });
        let mut terms = vec![(field.one(), Monomial::from_powers([(i % n, degree)]).unwrap().at((i / n) as u32))];
        for _ in 0..rng.usize(..7) {
            let monomial = Monomial::from_powers((0..rng.u32(..degree)).map(|_| (rng.usize(..n), 1))).unwrap();
            terms.push((field.integer(rng.i64(-4..5)), monomial.at(rng.u32(..rank as u32))));
        }
        terms
    };
    (0..n * rank).map(generator).collect()
}

/// Returns how many conversions took the sparse way.
fn agrees_with_buchberger<F: Native>(field: &F, seeds: u64) -> usize {
    let mut sparse = 0;
    for seed in 0..seeds {
        let context = Context { control: Control::new().with_seed(seed), ..Context::default() };
        let mut rng = Rng::with_seed(seed);
        let (n, rank) = (rng.usize(1..4), if seed % 3 == 0 { 2 } else { 1 });
        let reversed_lex = Order::matrix((0..n).map(|i| (0..n).map(|j| i64::from(i + j + 1 == n)).collect::<Vec<_>>()));
        let orders = [Order::lex(), Order::lex(), reversed_lex, Order::grlex(), Order::elimination([0])];
        let source = module(field, n, &Order::grevlex(), rank, false);
        let target = module(field, n, &orders[rng.usize(..5)], rank, rng.bool());
        let generators = generators(&source, &mut rng);
        let [old, new] = [&source, &target].map(|ring| {
            let generators: Vec<_> = generators.iter().map(|terms| ring.polynomial(terms.clone()).unwrap()).collect();
            buchberger::reduced_basis(ring, &generators, &context.control).unwrap()
        });
        for (from, basis, to, expected) in [(&source, &old, &target, &new), (&target, &new, &source, &old)] {
            let stairs = staircase(from, basis, 1000).unwrap();
            assert_eq!(&convert(from, basis, &stairs, to, &context).unwrap(), expected, "seed {seed}");
            assert!(stairs.is_empty() || staircase(from, basis, stairs.len() - 1).is_none());
        }
        let (stairs, variables) = (staircase(&source, &old, 1000).unwrap(), (0..n).rev().collect::<Vec<_>>());
        let mut quotient = Quotient::new(&source, &old, &stairs, &context);
        sparse += usize::from(shape_basis(&mut quotient, &variables, &target, &context.control).unwrap().is_some());
    }
    sparse
}

#[test]
fn conversion_agrees_with_buchberger() {
    for p in [2, 3, 32003, (1 << 31) - 1] {
        assert!(agrees_with_buchberger(&PrimeField::new(p).unwrap(), 200) > 10);
    }
    agrees_with_buchberger(&Rationals, 20);
}

#[test]
fn the_unit_ideal_converts_and_a_curve_has_no_staircase() {
    let ring = Ring::new(PrimeField::new(7).unwrap(), ["x", "y"]).unwrap();
    let lex = ring.with_order(Order::lex()).unwrap();
    assert_eq!(staircase(&ring, &[ring.one()], 0), Some(vec![]));
    assert_eq!(convert(&ring, &[ring.one()], &[], &lex, &Context::default()).unwrap(), [lex.one()]);
    assert_eq!(staircase(&ring, &ring.parse_list("x*y, x^2").unwrap(), 1000), None);
}

/// The quotients are large enough for batches with guesses, and are not spanned by the powers of one variable.
#[test]
fn batches_on_threads_agree_with_f4() {
    let (pool, context) = (rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap(), Context::default());
    let source = Ring::new(PrimeField::new(32003).unwrap(), ["x", "y", "z"]).unwrap();
    let target = source.with_order(Order::lex()).unwrap();
    for generators in
        ["x^2 - y^2 - z^3, y^4 - z^7 + y^2*z - 1, z^60 - y^2*z + 2", "x^2 - z^9, y^3 - z^50 + 1, z^90 + x*z - 1"]
    {
        let [old, new] = [&source, &target].map(|ring| {
            f4::basis(ring, &ring.parse_list(generators).unwrap(), &Request::default(), &context).unwrap().elements
        });
        let stairs = staircase(&source, &old, 1000).unwrap();
        assert!(pool.install(|| convert(&source, &old, &stairs, &target, &context)).unwrap() == new);
    }
}
