use super::*;
use crate::{BigInt, PrimeField};

#[test]
fn the_kernel_has_as_many_elements_as_a_search_finds() {
    let (field, control, mut rng) = (PrimeField::new(3).unwrap(), Control::new(), fastrand::Rng::with_seed(1));
    for _ in 0..100 {
        let (count, width) = (rng.usize(0..6), rng.usize(0..5));
        let vectors: Vec<Vec<_>> = (0..count).map(|_| (0..width).map(|_| field.random(&mut rng)).collect()).collect();
        let is_relation = |c: &Vec<_>| {
            (0..width).all(|j| field.is_zero(&field.dot(c, &vectors.iter().map(|v| v[j]).collect::<Vec<_>>())))
        };
        let digits = |n: i64| (0..count as u32).map(|i| field.integer(n / 3i64.pow(i))).collect();
        let found = (0..3i64.pow(count as u32)).map(digits).filter(is_relation).count();
        let relations = kernel(&field, &vectors, &control).unwrap();
        assert!(relations.iter().all(is_relation));
        assert_eq!(3usize.pow(rank(&field, &relations, &control).unwrap() as u32), found);
        assert_eq!(rank(&field, &vectors, &control).unwrap() + relations.len(), count);
    }
}

#[test]
fn the_integer_kernel_holds_exactly_the_solutions() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..40 {
        let equations: Vec<[i64; 4]> = (0..rng.usize(0..3)).map(|_| [(); 4].map(|()| rng.i64(-4..5))).collect();
        let mut lattice = IntegerKernel::new(4);
        let rank = equations.iter().filter(|e| lattice.require(e.iter().copied().enumerate())).count();
        let basis = lattice.basis(&Control::new()).unwrap();
        assert_eq!(basis.len() + rank, 4);
        let small = |row: &Vec<BigInt>| row.iter().map(|a| i64::try_from(a).unwrap()).collect();
        let basis: Vec<Vec<i64>> = basis.iter().map(small).collect();
        for code in 0..7i64.pow(4) {
            let mut x = [1, 7, 49, 343].map(|unit| code / unit % 7 - 3);
            let solves = equations.iter().all(|e| e.iter().zip(x).map(|(a, b)| a * b).sum::<i64>() == 0);
            for (k, row) in basis.iter().enumerate() {
                let pivot = row.iter().position(|&a| a != 0).unwrap();
                assert!(row[pivot] > 0 && basis[..k].iter().all(|above| (0..row[pivot]).contains(&above[pivot])));
                let quotient = x[pivot] / row[pivot];
                x.iter_mut().zip(row).for_each(|(a, b)| *a -= quotient * b);
            }
            assert_eq!(x == [0; 4], solves);
        }
    }
}

#[test]
fn panels_agree_with_sums_of_products() {
    use crate::{Field, PrimeField};
    let rng = &mut fastrand::Rng::with_seed(5);
    for (p, height, width) in
        [(2, 0, 0), (3, 5, 9), (32003, 33, 70), (1_717_986_953, 17, 99), (2_147_483_647, 800, 700)]
    {
        let field = PrimeField::new(p).unwrap();
        let extreme = field.integer(i64::from(p / 2));
        let mut row = |i: usize| -> Vec<_> {
            if i.is_multiple_of(3) {
                vec![extreme; width]
            } else {
                (0..rng.usize(..=width)).map(|_| field.random(rng)).collect()
            }
        };
        let rows: Vec<_> = (0..height).map(&mut row).collect();
        for vector in [row(0), row(1)] {
            let dot =
                |row: &Vec<_>| row.iter().zip(&vector).fold(field.zero(), |s, (a, b)| field.add(&s, &field.mul(a, b)));
            assert_eq!(Panels::new(&rows).apply(field, &vector), rows.iter().map(dot).collect::<Vec<_>>());
        }
    }
}
