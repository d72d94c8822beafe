use super::routes::SHARE;
use crate::matrix::dot;
use crate::{BigInt, Control, ErrorKind, IntegerMatrix, IntegerProgram, Lattice, Optimum, Relation};
use fastrand::Rng;
use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::Range;

fn random(rng: &mut Rng, n: usize, entries: Range<i64>) -> Vec<BigInt> {
    (0..n).map(|_| rng.i64(entries.clone()).into()).collect()
}

/// The normal form of a feasible point by the whole Gröbner basis, which defines how ties are broken.
fn normal_form(lattice: &Lattice, cost: &[BigInt], free: &[usize], mut point: Vec<BigInt>) -> Option<Vec<BigInt>> {
    let costs = IntegerMatrix::new(cost.len(), [cost.to_vec()]).unwrap();
    let basis = lattice.groebner_basis_with_free(&costs, free).ok()?;
    let applies = |row: &[BigInt], point: &[BigInt]| (0..row.len()).all(|j| free.contains(&j) || row[j] <= point[j]);
    while let Some(row) = basis.rows().iter().find(|row| applies(row, &point)) {
        point.iter_mut().zip(row).for_each(|(entry, step)| *entry -= step);
    }
    Some(point)
}

#[test]
fn each_route_gives_the_normal_form() {
    let (mut rng, mut unbounded) = (Rng::with_seed(8), 0);
    for case in 0..240 {
        let (n, height) = (rng.usize(4..7), rng.usize(1..3));
        let mut matrix = |height, entries: Range<i64>| {
            IntegerMatrix::new(n, (0..height).map(|_| random(&mut rng, n, entries.clone()))).unwrap()
        };
        let lattice = match case % 4 {
            0 => Lattice::kernel(&matrix(height, 0..9)),
            1 => Lattice::kernel(&matrix(height, 1..40)),
            2 => Lattice::kernel(&matrix(height, -4..7)),
            _ => Lattice::generated_by(&matrix(height + 2, -3..4)),
        };
        let (lattice, free) = (lattice.unwrap(), Vec::from_iter((case % 5 == 0).then(|| rng.usize(..n))));
        let (cost, feasible) = (random(&mut rng, n, [0..1, 0..3, -3..20][case % 3].clone()), random(&mut rng, n, 0..5));
        let far = lattice.hermite_basis().rows()[0].iter().zip(&feasible).map(|(step, entry)| entry - step * 9);
        let program = IntegerProgram::in_coset(lattice.clone(), far).unwrap().with_free(&free);
        let expected = normal_form(&lattice, &cost, &free, feasible);
        unbounded += usize::from(expected.is_none());
        for share in [0, 1, SHARE] {
            match (program.minimize_sharing(cost.clone(), share).unwrap(), &expected) {
                (Optimum::Optimal { point, value }, Some(expected)) => {
                    assert!((0..n).all(|j| free.contains(&j) || point[j] == expected[j]), "{case} {share}");
                    let step: Vec<_> = point.iter().zip(expected).map(|(a, b)| a - b).collect();
                    assert!(lattice.contains(&step).unwrap() && value == dot(&cost, expected), "{case} {share}");
                }
                (other, expected) => assert_eq!((other, expected), (Optimum::Unbounded, &None), "{case} {share}"),
            }
        }
    }
    assert!((5..60).contains(&unbounded));
}

#[test]
fn each_route_finds_the_frobenius_number_of_two_coins() {
    // Sylvester: ab − a − b is the largest amount that coprime coins a and b do not make.
    for (a, b) in [(7_i128, 11_i128), (10_007, 12_345), (1 << 70, (1 << 71) + 1)] {
        let (matrix, last) = (IntegerMatrix::new(3, [[a, b, a + b]]).unwrap(), BigInt::from(a) * b - a - b);
        for (share, excess) in [(0, 0), (0, 1), (SHARE, 0), (SHARE, 1)] {
            let program = IntegerProgram::new(matrix.clone(), [&last + excess]).unwrap();
            let optimum = program.minimize_sharing([1, 1, 3].map(Into::into).to_vec(), share).unwrap();
            assert_eq!(optimum == Optimum::Infeasible, excess == 0);
        }
    }
}

#[test]
fn a_search_without_end_is_overtaken() {
    // The first equation has no solution in natural numbers, and the second leaves a plane of rays at no cost.
    let matrix = IntegerMatrix::new(7, [[6, 10, 15, 0, 0, 0, 0], [1, 0, 2, 7, -11, 13, -17]]).unwrap();
    let program = IntegerProgram::new(matrix, [29, 3]).unwrap();
    for share in [0, 1] {
        let cost = [1, 2, 3, 0, 0, 0, 0].map(Into::into).to_vec();
        assert_eq!(program.minimize_sharing(cost, share).unwrap(), Optimum::Infeasible);
    }
}

#[test]
fn an_assignment_needs_no_basis() {
    // By the rearrangement inequality the sum of the products i·j is least for the reversing permutation.
    let n = 14;
    let lines = (0..2 * n).map(|k| (0..n * n).map(move |cell| u8::from(cell / n == k || cell % n + n == k)));
    let program = IntegerProgram::new(IntegerMatrix::new(n * n, lines).unwrap(), vec![1; 2 * n]).unwrap();
    let cost = || (0..n * n).map(|cell| cell / n * (cell % n));
    let point = (0..n * n).map(|cell| u8::from(cell / n + cell % n == n - 1).into()).collect();
    let value = (n * (n - 1) * (n - 2) / 6).into();
    assert_eq!(program.minimize(cost()).unwrap(), Optimum::Optimal { point, value });
    let control = Control::new();
    control.cancel();
    assert_eq!(program.with_control(control).minimize(cost()).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn inequalities_and_bounds_agree_with_enumeration() {
    let (mut rng, mut feasible) = (Rng::with_seed(9), 0);
    for case in 0..150 {
        let (n, m) = (rng.usize(1..5), rng.usize(..3));
        let matrix = IntegerMatrix::new(n, (0..m).map(|_| random(&mut rng, n, -4..7))).unwrap();
        let [rhs, cost, lower, upper] =
            [(m, -3..12), (n, -9..9), (n, -2..2), (n, 0..4)].map(|(length, entries)| random(&mut rng, length, entries));
        let kinds = [Relation::AtMost, Relation::AtMost, Relation::AtLeast, Relation::Equal];
        let relations: Vec<_> = (0..m).map(|_| kinds[rng.usize(..4)]).collect();
        let free: Vec<_> = (0..n).filter(|_| rng.bool()).collect();
        let holds = |x: &Vec<BigInt>| {
            let side = |i: usize| (dot(&matrix.rows()[i], x).cmp(&rhs[i]), relations[i]);
            (0..n).all(|j| lower[j] <= x[j] && x[j] <= upper[j] && (free.contains(&j) || x[j] >= BigInt::ZERO))
                && (0..m)
                    .all(|i| matches!(side(i), (Equal, _) | (Less, Relation::AtMost) | (Greater, Relation::AtLeast)))
        };
        let points =
            (0..6_i32.pow(n as u32)).map(|k| (0..n as u32).map(|j| (k / 6_i32.pow(j) % 6 - 2).into()).collect());
        let least = points.filter(holds).map(|x| dot(&cost, &x)).min();
        let program = IntegerProgram::new(matrix.clone(), rhs.clone()).unwrap().with_free(&free);
        let [below, above] = [&lower, &upper].map(|side| side.iter().cloned().map(Some).collect());
        let program = program.with_relations(relations.clone()).unwrap().with_bounds(below, above).unwrap();
        feasible += usize::from(least.is_some());
        match program.minimize(cost.clone()).unwrap() {
            Optimum::Optimal { point, value } => assert!(holds(&point) && Some(value) == least, "{case}"),
            other => assert_eq!((other, least), (Optimum::Infeasible, None), "{case}"),
        }
    }
    assert!((50..140).contains(&feasible), "{feasible}");
}
