use super::linear::growing;
use super::recession::{Cone, indicator};
use crate::matrix::dot;
use crate::{BigInt, Control, ErrorKind, IntegerMatrix, IntegerProgram, Lattice, Optimum, binomials};
use escalier_groebner::{Ideal, Order, PrimeField, Ring};
use fastrand::Rng;
use std::ops::Range;

fn random(rng: &mut Rng, rows: usize, columns: usize, entries: Range<i32>) -> IntegerMatrix {
    let mut row = |_| (0..columns).map(|_| rng.i32(entries.clone())).collect::<Vec<_>>();
    IntegerMatrix::new(columns, (0..rows).map(&mut row)).unwrap()
}

fn ring(n: usize) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(32003).unwrap(), (0..n).map(|j| format!("x{j}"))).unwrap()
}

fn kernel<const N: usize>(rows: &[[i128; N]]) -> Lattice {
    Lattice::kernel(&IntegerMatrix::new(N, rows.iter().copied()).unwrap()).unwrap()
}

/// The ideal of a basis, saturated by eliminating an inverse of the product of the variables.
fn by_elimination(lattice: &Lattice, target: &Ring<PrimeField>) -> Ideal<PrimeField> {
    let n = lattice.ambient_dimension();
    let larger = ring(n + 1).with_order(Order::elimination(vec![n])).unwrap();
    let rows = lattice.basis().unwrap().rows().iter().map(|row| [&row[..], &[0.into()]].concat());
    let rows = IntegerMatrix::new(n + 1, rows.chain([vec![1.into(); n + 1]])).unwrap();
    let ideal = Ideal::new(&larger, binomials(&larger, &rows).unwrap()).unwrap();
    let basis = ideal.groebner_basis().unwrap().elements();
    let kept = basis.iter().filter(|f| f.monomials().all(|m| m.exponent(n) == 0));
    Ideal::new(target, kept.map(|f| target.adopt(f).unwrap())).unwrap()
}

#[test]
fn bases_agree_with_saturation() {
    let mut rng = Rng::with_seed(5);
    for case in 0..90 {
        let (n, rows) = (rng.usize(2..6), rng.usize(1..3));
        let lattice = match case % 3 {
            0 => Lattice::kernel(&random(&mut rng, rows, n, 0..5)),
            1 => Lattice::kernel(&random(&mut rng, rows, n, -2..4)),
            _ => Lattice::generated_by(&random(&mut rng, rows + 1, n, -2..3)),
        };
        let order = [Order::lex(), Order::grevlex(), Order::elimination(vec![1])][rng.usize(..3)].clone();
        let (lattice, ring) = (lattice.unwrap(), ring(n).with_order(order.clone()).unwrap());
        let (expected, ideal) = (by_elimination(&lattice, &ring), lattice.ideal(&ring).unwrap());
        assert!(ideal.equals(&expected).unwrap(), "{case}");
        for k in 0..ideal.generators().len() {
            let mut others = ideal.generators().to_vec();
            let dropped = others.remove(k);
            assert!(!Ideal::new(&ring, others).unwrap().contains(&dropped).unwrap(), "{case}");
        }
        let basis = binomials(&ring, &lattice.groebner_basis_in(&order).unwrap()).unwrap();
        let reduced = expected.groebner_basis().unwrap().elements();
        assert!(basis.len() == reduced.len() && basis.iter().all(|f| reduced.contains(f)), "{case}");
        assert!(Lattice::from_ideal(&expected).unwrap().ideal(&ring).unwrap().equals(&expected).unwrap());
    }
}

#[test]
fn a_hard_knapsack_has_the_basis_of_its_saturation() {
    // Each entry is close to a multiple of 211, so all vectors of a reduced basis but one are short.
    for row in [[633, 212, 421, 422], [421, 422, 212, 633]] {
        let (lattice, ring) = (kernel(&[row]), ring(4));
        let lengths: Vec<_> = lattice.basis().unwrap().rows().iter().map(|row| crate::matrix::dot(row, row)).collect();
        assert!(lengths[2] > &lengths[1] * 25, "{lengths:?}");
        assert!(lattice.ideal(&ring).unwrap().equals(&by_elimination(&lattice, &ring)).unwrap());
    }
}

#[test]
fn moves_with_free_variables_generate_the_lattice_and_the_ideal_of_its_projection() {
    let (mut rng, ring) = (Rng::with_seed(7), ring(4));
    let project = |matrix: &IntegerMatrix| IntegerMatrix::new(4, matrix.rows().iter().map(|row| row[..4].to_vec()));
    for rank in (1..5).cycle().take(32) {
        let generators = random(&mut rng, rank, 6, -2..3);
        let lattice = Lattice::generated_by(&generators).unwrap();
        let moves = lattice.markov_basis_with_free(&[4, 5]).unwrap();
        assert_eq!(Lattice::generated_by(&moves).unwrap(), lattice);
        let expected = by_elimination(&Lattice::generated_by(&project(&generators).unwrap()).unwrap(), &ring);
        let ideal = Ideal::new(&ring, binomials(&ring, &project(&moves).unwrap()).unwrap()).unwrap();
        assert!(ideal.equals(&expected).unwrap());
    }
}

/// The lattice is large enough for parallel reductions and delayed pairs. The counts are 4ti2's.
#[test]
fn threads_do_not_change_a_basis() {
    let lattice = kernel(&[
        [23, 5, 17, 2, 11, 19, 7, 13, 3, 21],
        [4, 22, 9, 15, 1, 12, 25, 6, 18, 10],
        [14, 8, 0, 24, 20, 3, 11, 17, 9, 16],
    ]);
    let bases = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let cost = IntegerMatrix::new(10, [[1; 10]]).unwrap();
        pool.install(|| [lattice.markov_basis().unwrap(), lattice.groebner_basis(&cost).unwrap()])
    };
    let alone = bases(1);
    assert_eq!(alone.each_ref().map(|basis| basis.rows().len()), [1058, 2798]);
    assert_eq!(alone, bases(3));
}

#[test]
fn tables_with_fixed_margins_need_81_moves() {
    // Aoki and Takemura (2003): 27 moves of degree 4 and 54 of degree 6 for 3 × 3 × 3 tables.
    let line = |step: usize, start: usize| (0..27).map(move |j| u8::from(j - j / step % 3 * step == start));
    let lines = [1, 3, 9].into_iter().flat_map(|step| (0..27).map(move |start| line(step, start)));
    let moves = Lattice::kernel(&IntegerMatrix::new(27, lines).unwrap()).unwrap().markov_basis().unwrap();
    let count = |cells: i32| moves.rows().iter().filter(|row| dot(row, row) == cells.into()).count();
    assert_eq!((moves.rows().len(), count(8), count(12)), (81, 27, 54));
}

#[test]
fn scaling_a_lattice_scales_its_bases_at_every_width() {
    let (lattice, none) = (kernel(&[[3, 5, 7, 11, 13]]), random(&mut Rng::with_seed(0), 0, 5, 0..1));
    for factor in [100_i128, 9_000, 1 << 40, 1 << 100] {
        let scale = |matrix: &IntegerMatrix| {
            IntegerMatrix::new(5, matrix.rows().iter().map(|row| row.iter().map(|entry| entry * factor))).unwrap()
        };
        let scaled = Lattice::generated_by(&scale(lattice.basis().unwrap())).unwrap();
        assert_eq!(scaled.groebner_basis(&none).unwrap(), scale(&lattice.groebner_basis(&none).unwrap()));
        assert_eq!(scaled.markov_basis().unwrap().rows().len(), lattice.markov_basis().unwrap().rows().len());
    }
}

#[test]
fn growing_columns_are_those_that_a_ray_raises() {
    let (mut rng, control) = (Rng::with_seed(9), &Control::new());
    for _ in 0..200 {
        let (columns, height) = (rng.usize(1..8), rng.usize(0..5));
        let rows = random(&mut rng, height, columns, -1..2).into_rows();
        let cone = Cone { rows: &rows, columns, variables: &Vec::from_iter(0..columns), control };
        let expected = (0..columns).map(|i| cone.ray(&[indicator(columns, |j| i == j)]).unwrap().is_some());
        assert_eq!(growing(rows.clone(), columns, control).unwrap(), Vec::from_iter(expected));
    }
}

/// The triangular bases and the extreme rays have eleven digits. The counts are 4ti2's.
#[test]
fn large_entries_need_no_long_moves() {
    let lattice = kernel(&[
        [8121, 977, 5413, 6650, 2309, 9038, 3786],
        [1544, 7302, 6871, 419, 9925, 4067, 5198],
        [4733, 5860, 248, 9371, 3614, 7109, 8492],
    ]);
    let cost = IntegerMatrix::new(7, [[1; 7]]).unwrap();
    let bases = [lattice.markov_basis().unwrap(), lattice.groebner_basis(&cost).unwrap()];
    assert_eq!(bases.map(|basis| basis.rows().len()), [196, 212]);
}

#[test]
fn costs_and_free_variables_agree_with_4ti2() {
    let matrix = |rows: &[[i32; 4]]| IntegerMatrix::new(4, rows.iter().copied()).unwrap();
    let lattice = kernel(&[[1, 2, -3, -1]]);
    let expected = matrix(&[[0, 0, -1, 3], [0, 1, 0, 2], [0, 1, 1, -1], [1, -1, 0, -1]]);
    assert_eq!(lattice.groebner_basis(&matrix(&[[1, 0, 0, 0]])).unwrap(), expected);
    assert_eq!(lattice.groebner_basis(&matrix(&[[-1, 0, 0, 0]])).unwrap_err().kind(), ErrorKind::NotAnOrder);
    let partly_bounded = kernel(&[[0, 0, 3, 1, 2, 3, 0, 0], [-2, 2, -1, 2, -3, 0, 0, 2]]);
    let basis = partly_bounded.groebner_basis(&matrix(&[])).unwrap();
    assert!(basis.rows().len() == 22 && basis.rows().contains(&[2, -2, -1, 2, -1, 1, 0, 0].map(Into::into).to_vec()));
    let basis = kernel(&[[1, 2, 3, 4]]).groebner_basis_with_free(&matrix(&[]), &[1, 3]).unwrap();
    let images: Vec<_> = basis.rows().iter().map(|row| [row[0].clone(), row[2].clone()]).collect();
    assert_eq!(images, [[-1, 1], [2, 0]].map(|row| row.map(BigInt::from)));
}

#[test]
fn programs_agree_with_enumeration() {
    let (mut rng, mut feasible) = (Rng::with_seed(6), 0);
    for _ in 0..60 {
        let rows = [random(&mut rng, 1, 4, 1..4), random(&mut rng, 1, 4, -2..3)].map(|row| row.rows()[0].clone());
        let cost = random(&mut rng, 1, 4, -5..6).rows()[0].clone();
        let rhs = [rng.i32(0..6), rng.i32(-2..3)].map(BigInt::from);
        let solves = |x: &[BigInt]| rows.iter().zip(&rhs).all(|(row, b)| dot(row, x) == *b);
        let points = (0..1296).map(|k| [1, 6, 36, 216].map(|step| BigInt::from(k / step % 6)));
        let least = points.filter(|x| solves(x)).map(|x| dot(&cost, &x)).min();
        let program = IntegerProgram::new(IntegerMatrix::new(4, rows.clone()).unwrap(), rhs.clone()).unwrap();
        match program.minimize(cost).unwrap() {
            Optimum::Optimal { point, value } => {
                assert!(solves(&point) && point.iter().all(|x| *x >= 0.into()) && Some(value) == least);
                feasible += 1;
            }
            other => assert_eq!((other, least), (Optimum::Infeasible, None)),
        }
    }
    assert!((10..50).contains(&feasible));
}

#[test]
fn an_unbounded_relaxation_may_be_infeasible() {
    let matrix = IntegerMatrix::new(4, [[3, 5, 0, 0], [1, 0, 1, -1]]).unwrap();
    let minimize = |b, cost| IntegerProgram::new(matrix.clone(), [b, -4]).unwrap().minimize([0, 0, 0, cost]).unwrap();
    assert_eq!((minimize(7, -1), minimize(8, -1)), (Optimum::Infeasible, Optimum::Unbounded));
    assert_eq!(minimize(8, 1), Optimum::Optimal { point: [1, 1, 0, 5].map(Into::into).to_vec(), value: 5.into() });
}

#[test]
fn bad_input_and_cancellation_are_errors() {
    let (lattice, control) = (kernel(&[[1, 1 << 40]]), Control::new());
    assert_eq!(lattice.ideal(&ring(2)).unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(lattice.ideal(&ring(3)).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(lattice.markov_basis_with_free(&[2]).unwrap_err().kind(), ErrorKind::Invalid);
    assert!(Lattice::from_ideal(&Ideal::parse(&ring(2), "x0 + x1").unwrap()).is_err());
    control.cancel();
    assert_eq!(lattice.with_control(control).markov_basis().unwrap_err().kind(), ErrorKind::Cancelled);
}
