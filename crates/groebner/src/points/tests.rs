use super::*;
use crate::{Order, PrimeField, Rationals};
use fastrand::Rng;

fn ring<F: Field>(field: F, order: Order) -> Ring<F> {
    Ring::new(field, ["x", "y", "z"]).unwrap().with_order(order).unwrap()
}

fn points<F: Field>(ring: &Ring<F>, points: &[[i64; 3]], projective: bool) -> Result<Points<F>> {
    let points = points.iter().map(|point| point.map(|x| ring.field().integer(x)));
    if projective { Points::projective(ring, points) } else { Points::affine(ring, points) }
}

/// The ideals of distinct affine points are comaximal, so their intersection is their product.
#[test]
fn affine_points_give_the_product_of_their_ideals() {
    let rng = &mut Rng::with_seed(1);
    for order in [Order::grevlex(), Order::lex(), Order::weights(vec![1, 3, 2])].into_iter().cycle().take(15) {
        let ring = ring(PrimeField::new(3).unwrap(), order);
        let mut drawn: Vec<_> = (0..rng.usize(..9)).map(|_| [(); 3].map(|()| rng.i64(0..3))).collect();
        let ideal = points(&ring, &drawn, false).unwrap().ideal().unwrap();
        drawn.sort_unstable();
        drawn.dedup();
        let product = drawn.iter().fold(vec![ring.one()], |basis, [a, b, c]| {
            let maximal = ring.parse_list(&format!("x - {a}, y - {b}, z - {c}")).unwrap();
            let products = basis.iter().flat_map(|f| maximal.iter().map(move |g| (f * g).unwrap()));
            Ideal::new(&ring, products).unwrap().groebner_basis().unwrap().elements().to_vec()
        });
        assert_eq!(ideal.generators(), product, "{drawn:?}");
    }
}

#[test]
fn projective_points_give_the_known_ideals() {
    let fano: Vec<_> = (1..8).map(|i| [i & 1, i >> 1 & 1, i >> 2]).collect();
    let grid: Vec<_> = (0..9).map(|i| [i % 3 - 1, i / 3 - 1, 1]).collect();
    for (p, drawn, expected) in [
        (2, &fano[..], "x*y*(x + y), x*z*(x + z), y*z*(y + z)"),
        (7, &grid, "x^3 - x*z^2, y^3 - y*z^2"),
        (7, &[[1, 0, 0], [0, 2, 0], [0, 0, 3], [5, 0, 0]], "x*y, x*z, y*z"),
        (7, &[[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]], "x*y - y*z, x*z - y*z"),
        (7, &[[1, 2, 3], [2, 4, 6]], "y - 2*x, z - 3*x"),
        (7, &[], "1"),
    ] {
        for order in [Order::grevlex(), Order::lex(), Order::weights(vec![1, 3, 2])] {
            let ring = ring(PrimeField::new(p).unwrap(), order);
            let ideal = points(&ring, drawn, true).unwrap().ideal().unwrap();
            assert!(ideal.equals(&Ideal::parse(&ring, expected).unwrap()).unwrap(), "{expected}: {ideal}");
        }
    }
}

#[test]
fn lifting_agrees_with_fractions() {
    let rng = &mut Rng::with_seed(2);
    for case in 0..8 {
        let ring = ring(Rationals, if case & 1 == 0 { Order::grevlex() } else { Order::lex() });
        let drawn: Vec<_> = (0..case).map(|_| [rng.i64(1..50), rng.i64(-50..50), rng.i64(-1..2)]).collect();
        for projective in [false, true] {
            let set = points(&ring, &drawn, projective)
                .unwrap()
                .with_options(Options::new().with_certification(case & 2 == 0));
            let ideal = set.ideal().unwrap();
            assert!(ideal.is_groebner_basis().unwrap());
        }
    }
}

#[test]
fn points_that_meet_modulo_the_first_prime_stay_apart() {
    let ring = ring(Rationals, Order::grevlex());
    let first = escalier_arith::lift::Primes::new(ring.control().seed()).next().unwrap();
    let p = i64::try_from(first.characteristic()).unwrap();
    let ideal = points(&ring, &[[0, 0, 0], [p, 0, 0]], false).unwrap().ideal().unwrap();
    assert_eq!(ideal.generators(), ring.parse_list(&format!("z, y, x^2 - {p}*x")).unwrap());
}

#[test]
fn bad_points_are_named() {
    let ring = ring(PrimeField::new(7).unwrap(), Order::grevlex());
    assert!(points(&ring, &[[1, 0, 0], [0, 7, 0]], true).unwrap_err().message().starts_with("point 2 is the zero"));
    assert!(Points::affine(&ring, [[ring.field().one()]]).unwrap_err().message().starts_with("point 1 has 1 "));
}
