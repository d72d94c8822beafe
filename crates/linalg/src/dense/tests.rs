use super::echelon::GROUP;
use super::*;
use crate::{BigInt, PrimeField};

/// The sum of some multiples of rows, one product at a time.
fn combination<F: Field>(field: &F, width: usize, terms: &[(F::Element, &[F::Element])]) -> Vec<F::Element> {
    let entry = |j: usize| {
        let products = terms.iter().filter_map(|(factor, row)| Some(field.mul(factor, row.get(j)?)));
        products.fold(field.zero(), |sum, product| field.add(&sum, &product))
    };
    (0..width).map(entry).collect()
}

#[test]
fn the_rank_leaves_as_many_relations_as_a_search_finds() {
    let (field, control, mut rng) = (PrimeField::new(3).unwrap(), Control::new(), fastrand::Rng::with_seed(1));
    for _ in 0..100 {
        let (count, width) = (rng.usize(0..6), rng.usize(0..5));
        let vectors: Vec<Vec<_>> = (0..count).map(|_| (0..width).map(|_| field.random(&mut rng)).collect()).collect();
        let is_relation = |n: &i64| {
            let terms: Vec<_> =
                (0..).zip(&vectors).map(|(i, row)| (field.integer(n / 3i64.pow(i)), &row[..])).collect();
            combination(&field, width, &terms).iter().all(|entry| field.is_zero(entry))
        };
        let found = (0..3i64.pow(count as u32)).filter(is_relation).count();
        assert_eq!(3usize.pow((count - rank(&field, &vectors, &control).unwrap()) as u32), found);
    }
}

/// Each row is either a known combination of the rows kept, or has an entry where they and their sums have none.
#[test]
fn an_echelon_form_recovers_the_combinations_on_any_threads() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (threads, p, width) in [(1, 2, 70), (1, 2_147_483_647, 9), (3, 32003, 200), (5, 1_717_986_953, 260)] {
        let (field, pool) = (PrimeField::new(p).unwrap(), rayon::ThreadPoolBuilder::new().num_threads(threads));
        let (mut columns, mut kept, mut rows, mut expected) = (Vec::from_iter(0..width), vec![], vec![], vec![]);
        rng.shuffle(&mut columns);
        while kept.len() < width {
            let factors: Vec<_> =
                kept.iter().map(|_| if rng.bool() { field.random(&mut rng) } else { field.zero() }).collect();
            let mut row = combination(
                &field,
                width,
                &Vec::from_iter(factors.iter().copied().zip(kept.iter().map(Vec::as_slice))),
            );
            let dependent = rng.u8(..4) == 0;
            if !dependent {
                columns[..kept.len()].iter().for_each(|&column| row[column] = field.random(&mut rng));
                row[columns[kept.len()]] = field.one();
                kept.push(row.clone());
            }
            expected.push(dependent.then_some(factors));
            rows.push(row);
        }
        let found = pool.build().unwrap().install(|| Echelon::new(&field, width).insert(&rows, &Control::new()));
        assert!(found.unwrap() == expected, "{field}");
    }
}

#[test]
fn multiples_added_together_agree_with_sums_of_products() {
    let (mut rng, pool) =
        (fastrand::Rng::with_seed(4), rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap());
    for (p, height, width) in
        [(2, 0, 5), (3, 3, 40), (32003, 21, 70), (1_717_986_953, 8, 99), (2_147_483_647, 300, 1100)]
    {
        let field = PrimeField::new(p).unwrap();
        let extreme = field.integer(i64::from(p / 2));
        let mut entry = |i: usize| if i < GROUP { extreme } else { field.random(&mut rng) };
        let rows: Vec<Vec<_>> =
            (0..height).map(|i| (0..width + 3 - i * i % width).map(|_| entry(i)).collect()).collect();
        let (start, mut terms) =
            (vec![extreme; width], Vec::from_iter((0..).zip(&rows).map(|(i, row)| (entry(i), &row[..]))));
        let mut target = start.clone();
        pool.install(|| add_multiples(&field, &mut target, &terms));
        terms.push((field.one(), &start));
        assert_eq!(target, combination(&field, width, &terms));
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
