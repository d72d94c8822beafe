//! Seeded tests over every kind of field. Factors are planted, and are irreducible by a theorem.

use crate::arithmetic::{are_associates, product};
use crate::squarefree::power;
use crate::{Poly, Terms, add, divide, factor, gcd, mul, squarefree, sub};
use escalier_arith::{Control, DynField, ErrorKind, Extension, Field, LargePrimeField, PrimeField, Rationals};
use fastrand::Rng;

fn prime(p: u32) -> DynField {
    DynField::of(&PrimeField::new(p).unwrap())
}

fn extension(base: DynField, modulus: &[i64]) -> DynField {
    DynField::of(&Extension::new(base.clone(), "a", modulus.iter().map(|&c| base.integer(c))).unwrap())
}

fn fields() -> Vec<DynField> {
    let (q, wide) = (DynField::of(&Rationals), |p: u128| DynField::of(&LargePrimeField::new(p).unwrap()));
    let primes = [2, 3, 7, 101, 32003].map(prime).into_iter().chain([(1 << 61) - 1, (1 << 127) - 1].map(wide));
    primes.chain([extension(prime(2), &[1, 1, 1]), extension(q.clone(), &[-2, 0, 0, 1]), q]).collect()
}

/// The sum of terms, each a coefficient and exponents.
fn sum(field: &DynField, terms: &[(i64, &[u32])]) -> Poly {
    terms.iter().fold(Terms::new(terms[0].1.len()), |f, (c, m)| add(field, &f, &term(field, m, field.integer(*c))))
}

fn term(field: &DynField, monomial: &[u32], c: escalier_arith::DynElement) -> Poly {
    let mut term = Terms::new(monomial.len());
    if !field.is_zero(&c) {
        term.push(monomial, c);
    }
    term
}

fn random(field: &DynField, degrees: &[u32], terms: usize, rng: &mut Rng) -> Poly {
    let mut f = Terms::new(degrees.len());
    for count in 0.. {
        if count >= terms && !f.is_empty() {
            break;
        }
        let monomial: Vec<_> = degrees.iter().map(|&degree| rng.u32(..=degree)).collect();
        f = add(field, &f, &term(field, &monomial, field.random(rng)));
    }
    f
}

fn times(field: &DynField, a: &Poly, b: &Poly) -> Poly {
    mul(field, a, b, &Control::new()).unwrap()
}

/// A polynomial (1 + yu)xᵈ + y(1 + yv + xw) + y²xᵈ⁻¹ is Eisenstein at y. It is made primitive by a coefficient yᵏ.
fn irreducible(field: &DynField, variables: usize, rng: &mut Rng) -> Poly {
    let (x, degree) = (rng.usize(..variables), rng.u32(2..5));
    let y = (x + rng.usize(1..variables)) % variables;
    let monomial = |i: u32, j: u32| {
        let mut monomial = vec![0; variables];
        (monomial[x], monomial[y]) = (i, j);
        term(field, &monomial, field.one())
    };
    let mut f = add(field, &monomial(degree, 0), &monomial(0, 1));
    let mut degrees = vec![2; variables];
    degrees[x] = 0;
    for e in 1..=degree {
        f = add(field, &f, &times(field, &monomial(e, 1), &random(field, &degrees, 2, rng)));
    }
    f
}

#[test]
fn products_and_quotients_agree_with_termwise_products() {
    let (mut rng, control) = (Rng::with_seed(1), Control::new());
    for field in &fields() {
        for degrees in [&[30][..], &[3, 3], &[9, 1, 2, 2], &[1 << 30, 1 << 29, 5, 1 << 30]] {
            let [mut a, b] = [(); 2].map(|()| random(field, degrees, rng.usize(1..25), &mut rng));
            for _ in 0..3 {
                let termwise = b.iter().map(|(m, c)| times(field, &a, &term(field, m, c.clone())));
                let expected = termwise.fold(Terms::new(a.variables), |f, g| add(field, &f, &g));
                assert_eq!(times(field, &a, &b), expected);
                assert_eq!(divide(field, &expected, &b, &control).unwrap().as_ref(), Some(&a));
                let off = sub(field, &expected, &random(field, degrees, 1, &mut rng));
                assert!(b.len() == 1 || divide(field, &off, &b, &control).unwrap().is_none());
                a = crate::scale(field, &a, &field.integer((1 << 40) + 15));
            }
        }
    }
}

#[test]
fn gcds_are_the_planted_ones() {
    let mut rng = Rng::with_seed(2);
    for field in &fields() {
        for round in 0..12 {
            let (degrees, control) = (vec![3; 1 + round % 4], Control::new().with_seed(round as u64));
            let [common, u, v] = [(); 3].map(|()| random(field, &degrees, rng.usize(1..7), &mut rng));
            // u and uv + 1 are coprime.
            let v = add(field, &times(field, &u, &v), &Terms::constant(u.variables, field.one()));
            let (a, b) = (times(field, &common, &u), times(field, &common, &v));
            let [found, left, right] = gcd(field, &a, &b, &control).unwrap();
            assert!(are_associates(field, &found, &common) && field.is_one(&found.coefficients[0]), "{field}");
            assert_eq!([times(field, &found, &left), times(field, &found, &right)], [a, b]);
        }
    }
}

#[test]
fn factors_are_the_planted_ones() {
    let mut rng = Rng::with_seed(3);
    for field in &fields() {
        for round in 0..6 {
            let control = Control::new().with_seed(round as u64);
            let multiplicities: &[u32] = [&[1, 1, 1][..], &[1, 2], &[1, 1], &[3, 1], &[1], &[1, 1]][round];
            let mut planted: Vec<(Poly, u32)> = Vec::new();
            while let Some(&n) = multiplicities.get(planted.len()) {
                let g = irreducible(field, 2 + round % 3, &mut rng);
                if !planted.iter().any(|(other, _)| *other == g) {
                    planted.push((g, n));
                }
            }
            let powers = planted.iter().map(|(g, n)| power(field, g, *n, &control).unwrap()).collect();
            let f = product(field, powers, &control).unwrap();
            let (_, found) = factor(field, &f, &control).unwrap();
            assert_eq!(found.len(), planted.len(), "{field}");
            assert!(planted.iter().all(|(g, n)| found.iter().any(|(h, m)| n == m && are_associates(field, g, h))));
            for (part, n) in squarefree(field, &f, &control).unwrap().1 {
                let expected = planted.iter().filter(|(_, m)| *m == n).map(|(g, _)| g.clone()).collect();
                assert!(are_associates(field, &part, &product(field, expected, &control).unwrap()));
            }
        }
    }
}

fn count(field: &DynField, f: &Poly) -> usize {
    factor(field, f, &Control::new()).unwrap().1.len()
}

#[test]
fn a_norm_splits_only_where_its_root_lies() {
    // (x + yz)² + (y² + z + 1)² splits if and only if −1 is a square.
    let q = DynField::of(&Rationals);
    let fields = [(prime(3), 1), (prime(5), 2), (prime(32003), 1), (extension(q.clone(), &[1, 0, 1]), 2), (q, 1)];
    for (field, expected) in fields {
        let u = sum(&field, &[(1, &[1, 0, 0]), (1, &[0, 1, 1])]);
        let v = sum(&field, &[(1, &[0, 2, 0]), (1, &[0, 0, 1]), (1, &[0, 0, 0])]);
        assert_eq!(count(&field, &add(&field, &times(&field, &u, &u), &times(&field, &v, &v))), expected, "{field}");
    }
}

#[test]
fn many_local_factors_are_recombined() {
    // The product of x ± √(y + 1) ± … ± √(y + 4) is irreducible, and has at least 8 factors at every value of y.
    let field = &prime(32003);
    let mut f = sum(field, &[(1, &[1, 0])]);
    for k in 1..=4 {
        // With r² = y + k, f(x + r) is even + r·odd, by Horner's rule.
        let (x, square) = (sum(field, &[(1, &[1, 0])]), sum(field, &[(1, &[0, 1]), (k, &[0, 0])]));
        let (mut even, mut odd) = (Terms::new(2), Terms::new(2));
        for e in (0..=f.exponents[0]).rev() {
            let next = add(field, &times(field, &even, &x), &times(field, &odd, &square));
            odd = add(field, &times(field, &odd, &x), &even);
            even = f
                .iter()
                .filter(|t| t.0[0] == e)
                .fold(next, |g, (m, c)| add(field, &g, &term(field, &[0, m[1]], c.clone())));
        }
        f = sub(field, &times(field, &even, &even), &times(field, &square, &times(field, &odd, &odd)));
    }
    assert_eq!(count(field, &f), 1);
    assert_eq!(count(field, &times(field, &f, &sum(field, &[(1, &[3, 0]), (1, &[1, 1]), (1, &[0, 2])]))), 2);
}

#[test]
fn inseparable_factors_are_found() {
    let field = &prime(3);
    let [f, g] = [[3, 1], [1, 3]].map(|[i, j]| sum(field, &[(1, &[i, 0]), (1, &[0, j]), (1, &[3, 3])]));
    let (_, found) =
        factor(field, &times(field, &f, &power(field, &g, 6, &Control::new()).unwrap()), &Control::new()).unwrap();
    assert_eq!(found, [(f, 1), (g, 6)]);
}

#[test]
fn limits_are_errors() {
    let field = &prime(7);
    let huge = sum(field, &[(1, &[1 << 31]), (1, &[1]), (1, &[0])]);
    assert_eq!(factor(field, &huge, &Control::new()).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(mul(field, &huge, &huge, &Control::new()).unwrap_err().kind(), ErrorKind::Overflow);
    let cancelled = Control::new();
    cancelled.cancel();
    assert_eq!(factor(field, &huge, &cancelled).unwrap_err().kind(), ErrorKind::Cancelled);
}
