use super::{coefficients, dense::Plan, discriminant, resultant, subresultants};
use crate::arithmetic::{add, mul, sub};
use crate::{Poly, Terms};
use escalier_arith::{Control, DynField, ErrorKind, Extension, Field, LargePrimeField, PrimeField, Rationals};
use fastrand::Rng;

fn fields() -> Vec<DynField> {
    let prime = |p| PrimeField::new(p).unwrap();
    let mut fields: Vec<_> = [2, 3, 13, 32003].map(|p| DynField::of(&prime(p))).into();
    fields.extend([(1u128 << 61) - 1, (1 << 127) - 1].map(|p| DynField::of(&LargePrimeField::new(p).unwrap())));
    for (base, modulus) in [(&fields[0], [1, 1, 1]), (&fields[3], [1, 0, 1]), (&DynField::of(&Rationals), [1, 0, 3])]
        .map(|(k, m)| (k.clone(), m))
    {
        fields.push(DynField::of(&Extension::new(base.clone(), "a", modulus.map(|n| base.integer(n))).unwrap()));
    }
    fields.push(DynField::of(&Rationals));
    fields
}

fn term(field: &DynField, c: i64, monomial: [u32; 3]) -> Poly {
    Terms { variables: 3, exponents: monomial.into(), coefficients: vec![field.integer(c)] }
}

/// Sylvester's determinant, by expansion along the rows.
fn determinant(field: &DynField, a: &[Poly], b: &[Poly]) -> Poly {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let mut minors = vec![term(field, 1, [0; 3])];
    for columns in 1..1usize << (m + n) {
        let row = columns.count_ones() as usize - 1;
        let (f, shift) = if row < n { (a, row) } else { (b, row - n) };
        let entries = f.iter().rev().zip(shift..).filter(|(_, column)| columns >> column & 1 == 1);
        minors.push(entries.fold(Terms::new(3), |sum, (entry, column)| {
            let product = mul(field, entry, &minors[columns ^ 1 << column], &Control::new()).unwrap();
            if (columns >> column).count_ones() % 2 == 1 {
                add(field, &sum, &product)
            } else {
                sub(field, &sum, &product)
            }
        }));
    }
    minors.pop().unwrap()
}

#[test]
fn both_methods_give_the_determinant() {
    let (rng, control) = (&mut Rng::with_seed(1), &Control::new());
    for (field, round) in fields().iter().flat_map(|field| (0..24).map(move |round| (field, round))) {
        let [a, b] = [5, 4].map(|limit| {
            let (degree, terms) = (rng.u32(..=limit), rng.usize(1..5));
            (0..terms).fold(Terms::new(3), |sum, index| {
                let power = if index == 0 { degree } else { rng.u32(..=degree) };
                let other = rng.u32(..=degree - power);
                let shapes =
                    [[0, power, 0], [other, power, degree - power - other], [rng.u32(..3), power, rng.u32(..2)]];
                let c = field.div(&field.random(rng), &field.integer(rng.i64(1..4))).filter(|c| !field.is_zero(c));
                let coefficients = vec![c.unwrap_or_else(|| field.one())];
                add(field, &sum, &Terms { variables: 3, exponents: shapes[round % 3].into(), coefficients })
            })
        });
        let (found, [a, b]) =
            (resultant(field, &a, &b, 1, control).unwrap(), [a, b].map(|f| coefficients(&f, 1).unwrap()));
        if a.is_empty() || b.is_empty() {
            assert!(found.is_empty());
            continue;
        }
        assert_eq!(found, determinant(field, &a, &b), "{field} {round}");
        if a.len() >= b.len() {
            assert_eq!(subresultants::resultant(field, &a, &b, f64::INFINITY, control).unwrap().unwrap(), found);
            if let Some(plan) = Plan::new(field, [&a, &b], control).unwrap() {
                assert_eq!(plan.resultant(field, control).unwrap(), found, "{field} {round}");
            }
        }
    }
}

#[test]
fn discriminants_of_trinomials() {
    let control = &Control::new();
    for field in &fields() {
        let sum = |terms: &[(i64, [u32; 3])]| {
            let terms = terms.iter().filter(|(c, _)| !field.is_zero(&field.integer(*c)));
            terms.fold(Terms::new(3), |sum, &(c, monomial)| add(field, &sum, &term(field, c, monomial)))
        };
        // That of yxⁿ + x + z is ±(nⁿyⁿ⁻¹zⁿ⁻¹ + (1 − n)ⁿ⁻¹yⁿ⁻²).
        for (n, first, second) in [(2, -4, 1), (3, -27, -4), (4, 256, -27), (5, 3125, 256), (6, -46656, 3125)] {
            let f = sum(&[(1, [n, 1, 0]), (1, [1, 0, 0]), (1, [0, 0, 1])]);
            assert_eq!(
                discriminant(field, &f, 0, control).unwrap(),
                sum(&[(first, [0, n - 1, n - 1]), (second, [0, n - 2, 0])])
            );
        }
        assert_eq!(discriminant(field, &sum(&[(1, [1, 2, 0])]), 0, control).unwrap(), sum(&[(1, [0; 3])]));
        assert_eq!(discriminant(field, &sum(&[(1, [0, 2, 0])]), 0, control).unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn binomials_of_high_degree() {
    let (field, control) = (&DynField::of(&Rationals), &Control::new());
    let binomial = |first, second| sub(field, &term(field, 1, first), &term(field, 1, second));
    let (a, b) = (binomial([100_000, 0, 0], [0, 1, 0]), binomial([70_001, 0, 0], [0, 0, 1]));
    assert_eq!(resultant(field, &a, &b, 0, control).unwrap(), binomial([0, 0, 100_000], [0, 70_001, 0]));
}
