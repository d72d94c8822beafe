//! The ideals that the other modules try.

use escalier_groebner::{Field, Ideal, Monomial, Order, Polynomial, PrimeField, Ring};
use fastrand::Rng;

pub(crate) const PRIMES: [u32; 4] = [2, 3, 32003, (1 << 31) - 1];

pub(crate) fn ring(p: u32, variables: usize, order: Order) -> Ring<PrimeField> {
    let names = (0..variables).map(|i| format!("x{i}"));
    Ring::new(PrimeField::new(p).unwrap(), names).unwrap().with_order(order).unwrap()
}

fn ideal(p: u32, variables: usize, generators: impl Iterator<Item = String>) -> Ideal<PrimeField> {
    Ideal::parse(&ring(p, variables, Order::grevlex()), &join(generators, ",")).unwrap()
}

fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// The cyclic n-roots.
pub(crate) fn cyclic(p: u32, n: usize) -> Ideal<PrimeField> {
    let product = |start: usize, length: usize| join((start..start + length).map(|i| format!("x{}", i % n)), "*");
    let sums = (1..n).map(|length| join((0..n).map(|start| product(start, length)), "+"));
    ideal(p, n, sums.chain([product(0, n) + "-1"]))
}

/// Katsura's system in n + 1 unknowns.
pub(crate) fn katsura(p: u32, n: i32) -> Ideal<PrimeField> {
    let x = |i: i32| if i.abs() <= n { format!("x{}", i.abs()) } else { "0".into() };
    let quadrics = (0..n).map(|m| join((-n..=n).map(|i| x(i) + "*" + &x(m - i)), "+") + "-" + &x(m));
    ideal(p, n as usize + 1, quadrics.chain([join((-n..=n).map(x), "+") + "-1"]))
}

/// Each kind of order, with random parameters.
pub(crate) fn orders(n: usize, rng: &mut Rng) -> [Order; 7] {
    let split = rng.usize(1..n);
    // A triangular matrix with a positive diagonal and first row has full rank, and is a term order.
    let mut entry =
        |i: usize, j: usize| if i == 0 || i == j { rng.i64(1..4) } else { rng.i64(-2..3) * i64::from(j > i) };
    let matrix = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect::<Vec<Vec<i64>>>();
    [
        Order::grevlex(),
        Order::grlex(),
        Order::lex(),
        Order::weights((0..n).map(|_| rng.i64(1..6))),
        Order::blocks(vec![split, n - split]),
        Order::elimination(vec![rng.usize(..n)]),
        Order::matrix(matrix),
    ]
}

/// A sum of up to `terms` terms of degree up to `degree`, or of exactly that degree if it is `homogeneous`.
pub(crate) fn random_polynomial(
    ring: &Ring<PrimeField>,
    (terms, degree): (usize, usize),
    homogeneous: bool,
    rng: &mut Rng,
) -> Polynomial<PrimeField> {
    let terms = (0..terms).map(|_| {
        let degree = if homogeneous { degree } else { rng.usize(..=degree).max(rng.usize(..=degree)) };
        let monomial = Monomial::from_powers((0..degree).map(|_| (rng.usize(..ring.variables().len()), 1)));
        (ring.field().integer(rng.i64(..)), monomial.unwrap())
    });
    ring.polynomial(terms).unwrap()
}

/// An ideal small enough for Buchberger's algorithm in any order.
pub(crate) fn random_ideal(ring: &Ring<PrimeField>, rng: &mut Rng) -> Ideal<PrimeField> {
    let (n, homogeneous) = (ring.variables().len(), rng.u8(..3) == 0);
    let degree = if n <= 3 || homogeneous { 3 } else { 2 };
    let generators = (0..rng.usize(2..=n.min(4) + 1))
        .map(|_| random_polynomial(ring, (rng.usize(2..=5), rng.usize(2..=degree)), homogeneous, rng));
    Ideal::new(ring, generators).unwrap()
}

/// A random ideal for each seed, prime and kind of order.
pub(crate) fn for_random_ideals(seeds: std::ops::Range<u64>, mut test: impl FnMut(Ideal<PrimeField>, &mut Rng)) {
    for mut rng in seeds.map(Rng::with_seed) {
        for p in PRIMES {
            let n = rng.usize(2..=5);
            for order in orders(n, &mut rng) {
                test(random_ideal(&ring(p, n, order), &mut rng), &mut rng);
            }
        }
    }
}
