//! Rings and their arithmetic, against plain definitions, theorems and worked examples.

mod arithmetic;
mod change_of_field;
mod division;
mod factors;
mod fields;
mod formulas;
mod maps;
mod modules;
mod rings;

use escalier_poly::{Field, Monomial, Order, Polynomial, PrimeField, Ring};
use fastrand::Rng;

type Poly = Polynomial<PrimeField>;

fn ring(p: u32, names: &str) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(p).unwrap(), names.split_whitespace()).unwrap()
}

/// Runs `test` several times for each kind of order and size of prime, in four variables.
fn in_many_rings(mut test: impl FnMut(&Ring<PrimeField>, &mut Rng)) {
    let orders =
        ["grevlex", "lex", "weights:0,3,1,2", "block:2,2", "eliminate:3", "matrix:1 1 1 1;0 0 1 -1;0 2 0 0;0 0 0 1"];
    let mut rng = Rng::with_seed(3);
    for order in orders {
        for p in [2, 3, 32003, 2147483647] {
            let ring = ring(p, "x y z w").with_order(order.parse::<Order>().unwrap()).unwrap();
            (0..10).for_each(|_| test(&ring, &mut rng));
        }
    }
}

/// A polynomial in the first three variables, with at most `terms` terms.
fn random(ring: &Ring<PrimeField>, rng: &mut Rng, terms: usize) -> Poly {
    let count = rng.usize(0..=terms);
    let mut term = || (ring.field().random(rng), Monomial::new([(); 3].map(|()| rng.u32(0..3))).unwrap());
    ring.polynomial((0..count).map(|_| term())).unwrap()
}
