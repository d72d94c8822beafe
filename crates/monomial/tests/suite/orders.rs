use crate::{monomial, random_exponents};
use escalier_monomial::{ErrorKind, Monomial, Order, Place};
use std::ops::Range;

const N: usize = 7;

fn row(variables: Range<usize>, weight: i64) -> Vec<i64> {
    (0..N).map(|i| if variables.contains(&i) { weight } else { 0 }).collect()
}

fn grevlex(variables: Range<usize>) -> Vec<Vec<i64>> {
    [row(variables.clone(), 1)].into_iter().chain(variables.rev().map(|i| row(i..i + 1, -1))).collect()
}

#[test]
fn orders_agree_with_their_matrices() {
    let lex: Vec<_> = (0..N).map(|i| row(i..i + 1, 1)).collect();
    let weights = vec![3, 0, 1, 1, 0, 2, 5];
    let orders = [
        (Order::lex(), lex.clone()),
        (Order::grlex(), [vec![row(0..N, 1)], lex].concat()),
        (Order::grevlex(), grevlex(0..N)),
        (Order::weights(weights.clone()), [vec![weights], grevlex(0..N)].concat()),
        (Order::weights(vec![0; N]), grevlex(0..N)),
        (Order::blocks([3, 4]), [grevlex(0..3), grevlex(3..N)].concat()),
        (Order::blocks([2, 1, 3, 1]), [grevlex(0..2), grevlex(2..3), grevlex(3..6), grevlex(6..N)].concat()),
        (Order::elimination([3, 2]), [vec![row(2..4, 1)], grevlex(0..N)].concat()),
        (Order::elimination([5, 1, 5]), [vec![vec![0, 1, 0, 0, 0, 1, 0]], grevlex(0..N)].concat()),
    ];
    let mut rng = fastrand::Rng::with_seed(2);
    for (order, rows) in orders {
        let matrix = Order::matrix(rows.clone());
        let key = |u: &[u32]| -> Vec<i64> {
            rows.iter().map(|row| row.iter().zip(u).map(|(w, &e)| w * i64::from(e)).sum()).collect()
        };
        for order in [order, matrix] {
            assert_eq!(order.to_string().parse().as_ref(), Ok(&order));
            let term_order = order.on(N).unwrap();
            for _ in 0..2000 {
                let (u, mut v) = (random_exponents(&mut rng, N), random_exponents(&mut rng, N));
                let common = rng.usize(0..=N);
                v[..common].copy_from_slice(&u[..common]);
                assert_eq!(term_order.compare(&monomial(&u), &monomial(&v)), key(&u).cmp(&key(&v)), "{order}");
            }
        }
    }
}

#[test]
fn one_of_a_kind_is_counted_in_the_singular() {
    for (text, n, message) in [
        ("weights:1", 2, "the order has 1 weight for 2 variables"),
        ("weights:1,2", 1, "the order has 2 weights for 1 variable"),
        ("block:1", 2, "the blocks of the order hold 1 variable, but the ring has 2"),
        ("matrix:1", 2, "row 1 of the order has 1 entry for 2 variables"),
    ] {
        assert_eq!(text.parse::<Order>().unwrap().on(n).unwrap_err().message(), message);
    }
}

#[test]
fn what_is_no_term_order_is_refused() {
    let refusals = [
        ("weights:1,2", "2 weights for 3"),
        ("weights:1,-1,1", "variable 2 is negative"),
        ("block:1,1", "hold 2 variables"),
        ("block:3,0", "block 2"),
        ("eliminate:4", "variable 4"),
        ("eliminate:0", "counted from 1"),
        ("matrix:1 1 1;0 1", "row 2"),
        ("matrix:1 1 0;0 0 -1;0 1 0", "column 3"),
        ("matrix:1 2 3;4 5 6;7 8 9;2 2 2", "rank 2"),
        ("matrix:", "rank 0"),
        ("weights:1,,2,3", "missing"),
        ("weights:1,2,9223372036854775808", "64-bit"),
        ("lex:1", "unknown"),
    ];
    for (text, cause) in refusals {
        let message = text.parse::<Order>().and_then(|order| order.on(3)).unwrap_err().to_string();
        assert!(message.contains("order") && message.contains(cause), "{text}: {message}");
    }
    assert_eq!(Order::blocks([usize::MAX, 4]).on(3).unwrap_err().kind(), ErrorKind::NotAnOrder);
}

#[test]
fn huge_weights_are_exact() {
    // The determinant is −1, which floating point cannot tell from 0.
    let (w, e) = (i64::MAX, Monomial::MAX_EXPONENT);
    let order = Order::matrix([[w, w - 1], [w - 1, w - 2]]).on(2).unwrap();
    assert!(order.compare(&monomial(&[e, e - 1]), &monomial(&[e - 1, e])).is_gt());
    assert!(Order::matrix([[w - 1, w / 2], [2, 1]]).on(2).is_err());
}

#[test]
fn places_give_top_pot_and_schreyer() {
    let (x, y) = (Monomial::variable(0), Monomial::variable(1));
    let order = |places: [(u32, &Monomial, u32); 2]| {
        let places = places.map(|(class, offset, rank)| Place { class, offset: offset.clone(), rank });
        Order::grevlex().on(2).unwrap().with_places(places.into())
    };
    let one = &Monomial::one();
    let (top, pot) = (order([(0, one, 1), (0, one, 0)]), order([(1, one, 0), (0, one, 0)]));
    assert!(top.compare(&y, &x.at(1)).is_lt() && top.compare(&x, &x.at(1)).is_gt());
    assert!(pot.compare(&y, &x.at(1)).is_gt());
    let schreyer = order([(0, &x, 0), (0, &y, 1)]);
    assert!(schreyer.compare(&y, &y.at(1)).is_gt() && schreyer.compare(&y, &x.at(1)).is_lt());
}

#[test]
fn variables_decrease_in_a_very_large_ring() {
    let n = 100_000;
    for order in [Order::grevlex(), Order::blocks(vec![1; n]), Order::weights((1..=n as i64).rev())] {
        let order = order.on(n).unwrap();
        assert!((1..n).all(|i| order.compare(&Monomial::variable(i - 1), &Monomial::variable(i)).is_gt()));
    }
}

#[test]
fn degree_decides_between_a_long_and_a_short_monomial() {
    let (order, long) = (Order::grevlex().on(50).unwrap(), monomial(&[1; 50]));
    assert!(order.compare(&long, &monomial(&[49])).is_gt() && order.compare(&monomial(&[49]), &long).is_lt());
    assert!(order.compare(&long, &monomial(&[50])).is_lt());
}

#[test]
fn an_empty_row_is_refused() {
    assert_eq!("matrix:1;;".parse::<Order>().unwrap_err().message(), "row 2 of the order is empty");
    assert_eq!("matrix:1;".parse(), Ok(Order::matrix([[1]])));
}
