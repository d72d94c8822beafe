use crate::matrix::dot;
use crate::{BigInt, FiberTest, IntegerMatrix, Lattice, Truncation};
use fastrand::Rng;
use std::ops::Range;

fn random(rng: &mut Rng, m: usize, n: usize, entries: Range<i32>) -> IntegerMatrix {
    let rows: Vec<Vec<_>> = (0..m).map(|_| (0..n).map(|_| rng.i32(entries.clone())).collect()).collect();
    IntegerMatrix::new(n, rows).unwrap()
}

fn positive_part(row: &[BigInt]) -> Vec<BigInt> {
    row.iter().map(|entry| entry.clone().max(0.into())).collect()
}

#[test]
fn weights_select_from_the_whole_basis() {
    let (mut rng, mut proper) = (Rng::with_seed(5), 0);
    for case in 0..90 {
        let (m, n) = (rng.usize(1..4), rng.usize(5..8));
        let (matrix, costs) = (random(&mut rng, m, n, (case % 2)..5), random(&mut rng, 1, n, 0..5));
        let lattice = Lattice::kernel(&matrix).unwrap();
        let weights = if case % 5 == 0 { random(&mut rng, m, n, 0..3) } else { matrix.clone() };
        let maxima = random(&mut rng, 1, m, -1..20).into_rows().remove(0);
        let truncation = Truncation::new().with_weights(&weights, maxima.clone()).unwrap();
        let within = |basis: &IntegerMatrix| {
            let fits =
                |row: &&Vec<_>| weights.rows().iter().zip(&maxima).all(|(w, m)| dot(w, &positive_part(row)) <= *m);
            Vec::from_iter(basis.rows().iter().filter(fits).cloned())
        };
        let whole = lattice.groebner_basis(&costs).unwrap();
        let part = lattice.truncated_groebner_basis(&costs, &[], &truncation).unwrap();
        assert_eq!(part.rows(), within(&whole), "{case}");
        proper += usize::from((1..whole.rows().len()).contains(&part.rows().len()));
        if case % 5 != 0 {
            let degrees = |rows: &[Vec<BigInt>]| {
                let mut degrees: Vec<_> = rows.iter().map(|row| matrix.apply(&positive_part(row)).unwrap()).collect();
                degrees.sort();
                degrees
            };
            let moves = lattice.truncated_markov_basis(&[], &truncation).unwrap();
            assert_eq!(degrees(moves.rows()), degrees(&within(&lattice.markov_basis().unwrap())), "{case}");
        }
    }
    assert!(proper > 30, "{proper}");
}

/// Whether the moves lead from the first point to all others, without leaving them.
fn connects(moves: &IntegerMatrix, points: &IntegerMatrix) -> bool {
    let (mut reached, mut left) = (points.rows()[..1].to_vec(), points.rows()[1..].to_vec());
    while let Some(x) = reached.pop() {
        let is_move =
            |a: &[BigInt], b: &[BigInt]| moves.rows().contains(&a.iter().zip(b).map(|(a, b)| a - b).collect());
        reached.extend(left.extract_if(.., |y| is_move(&x, y) || is_move(y, &x)));
    }
    left.is_empty()
}

#[test]
fn each_test_keeps_the_moves_of_its_fibre() {
    let mut rng = Rng::with_seed(6);
    for case in 0..25 {
        let (matrix, costs) = (random(&mut rng, 2, 5, 1..6), random(&mut rng, 1, 5, -3..5));
        let (lattice, start) = (Lattice::kernel(&matrix).unwrap(), random(&mut rng, 1, 5, 0..3));
        let (point, whole) = (&start.rows()[0], lattice.groebner_basis(&costs).unwrap());
        let system = crate::System::new(matrix.clone()).with_rhs(matrix.apply(point).unwrap()).unwrap();
        let fibre = system.with_signs([crate::Sign::Nonnegative; 5]).unwrap().solve().unwrap().inhomogeneous().clone();
        let least = fibre.rows().iter().map(|x| costs.apply(x).unwrap()).min().unwrap();
        let mut previous = whole.clone();
        for test in [FiberTest::Weight, FiberTest::Linear, FiberTest::Integer] {
            let truncation = Truncation::new().with_fiber(point.clone(), test);
            let part = lattice.truncated_groebner_basis(&costs, &[], &truncation).unwrap();
            assert!(part.rows().iter().all(|row| previous.rows().contains(row)), "{case}");
            let forms = lattice.normal_forms(&costs, &[], &part, &fibre).unwrap();
            assert!(forms.rows().iter().all(|x| *x == forms.rows()[0] && costs.apply(x).unwrap() == least), "{case}");
            let moves = lattice.truncated_markov_basis(&[], &truncation).unwrap();
            assert!(connects(&moves, &fibre), "{case}");
            previous = part;
        }
        let applies = |row: &&Vec<BigInt>| fibre.rows().iter().any(|x| x.iter().zip(*row).all(|(x, u)| x >= u));
        assert_eq!(previous.rows(), Vec::from_iter(whole.rows().iter().filter(applies).cloned()), "{case}");
    }
}

#[test]
fn what_does_not_fit_the_lattice_is_refused() {
    let row = |entries: [i32; 3]| IntegerMatrix::new(3, [entries]).unwrap();
    let (lattice, ones) = (Lattice::kernel(&row([1, 2, 3])).unwrap(), row([1, 1, 1]));
    assert!(Truncation::new().with_weights(&row([1, -1, 1]), [2]).is_err());
    assert!(lattice.truncated_markov_basis(&[1], &Truncation::new().with_weights(&ones, [2]).unwrap()).is_err());
    assert!(lattice.truncated_markov_basis(&[], &Truncation::new().with_fiber([1], FiberTest::Weight)).is_err());
    assert!(lattice.normal_forms(&ones, &[], &ones, &ones).unwrap_err().message().contains("row 1"));
}
