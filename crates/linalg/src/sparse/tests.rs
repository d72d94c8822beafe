//! Every path against Gauss–Jordan elimination as a textbook gives it.

use super::batched::Batched;
use super::matrix::Matrix;
use super::*;
use crate::LinearAlgebra;
use crate::kernel::with_simd;
use crate::planes::Limbed;
use crate::{Field, PrimeField, Residue};
use escalier_arith::{BigUint, DynElement, DynField, FieldKind, LargePrimeField};
use fastrand::Rng;

type Sample = (Pattern, Vec<Vec<Residue>>);

const GOALS: [Goal; 5] = [Goal::Remainders, Goal::Echelon, Goal::Rank, Goal::LikelyRows, Goal::LikelyEchelon];

fn for_remainders(control: &Control) -> Task<'_> {
    Task { goal: Goal::Remainders, max_rank: usize::MAX, likely_rank: 0, seed: 0, kernel: Kernel::best(), control }
}

fn random_matrix(rng: &mut Rng, value: impl FnMut(&mut Rng) -> Residue) -> Sample {
    let size = [rng.u32(0..60), rng.u32(1..70), rng.u32(1..50)];
    matrix_of_size(size, rng, value)
}

/// A matrix in which groups of rows share their columns, and the rows to be reduced repeat.
fn matrix_of_size([pivots, free, rows]: [u32; 3], rng: &mut Rng, mut value: impl FnMut(&mut Rng) -> Residue) -> Sample {
    let mut pattern = Pattern { width: (pivots + free) as usize, sorted: true, ..Pattern::default() };
    let groups: Vec<_> = (0..rng.usize(1..6))
        .map(|_| {
            let start = pattern.indices.len();
            pattern.indices.extend((0..pivots + free).filter(|_| rng.u8(..4) > 0));
            start..pattern.indices.len()
        })
        .collect();
    let mut values = Vec::new();
    for place in 0..pivots + rows {
        let lead = if place < pivots { place } else { rng.u32(..pivots + free) };
        let group = groups[rng.usize(..groups.len())].clone();
        let len = pattern.indices[group.clone()].iter().filter(|&&column| column > lead).count() as u32;
        values.push(std::iter::once(Residue::from_balanced(1)).chain((0..len).map(|_| value(rng))).collect());
        let rows = if place < pivots { &mut pattern.pivots } else { &mut pattern.rows };
        rows.push(Row { lead, source: place, end: group.end, len });
    }
    for _ in 0..rng.usize(..200) {
        pattern.rows.push(pattern.rows[rng.usize(..pattern.rows.len())]);
    }
    rng.shuffle(&mut pattern.rows);
    (pattern, values)
}

pub(super) fn textbook(
    field: &PrimeField,
    pattern: &Pattern,
    values: &[Vec<Residue>],
    goal: Goal,
) -> Vec<SparseRow<Residue>> {
    let p = i64::from(field.prime());
    let dense = |row: &Row| {
        let mut entries = vec![0; pattern.width];
        for (&column, value) in [row.lead].iter().chain(pattern.tail(row)).zip(&values[row.source as usize]) {
            entries[column as usize] = i64::from(value.value()).rem_euclid(p);
        }
        entries
    };
    let cancel = |row: &mut Vec<i64>, pivot: &[i64], lead: usize| {
        let factor = row[lead];
        row.iter_mut().zip(pivot).for_each(|(a, b)| *a = (*a - factor * b).rem_euclid(p));
    };
    let mut rows: Vec<_> = pattern.rows.iter().map(dense).collect();
    for (lead, pivot) in pattern.pivots.iter().map(dense).enumerate() {
        rows.iter_mut().for_each(|row| cancel(row, &pivot, lead));
    }
    if goal != Goal::Remainders {
        let mut rank = 0;
        for lead in 0..pattern.width {
            let Some(place) = (rank..rows.len()).find(|&place| rows[place][lead] != 0) else { continue };
            let row = rows.swap_remove(place);
            let inverse = i64::from(field.inv(&field.integer(row[lead])).unwrap().value());
            let pivot: Vec<_> = row.iter().map(|a| (a * inverse).rem_euclid(p)).collect();
            rows.iter_mut().for_each(|row| cancel(row, &pivot, lead));
            rows.insert(rank, pivot);
            rank += 1;
        }
        rows.truncate(rank);
    }
    let sparse = |row: &Vec<i64>| {
        let entries = (0..).zip(&row[pattern.pivots.len()..]).filter(|(_, value)| **value != 0);
        let (columns, values) = entries.map(|(column, &value): (u32, _)| (column, field.integer(value))).unzip();
        SparseRow { columns, values }
    };
    rows.iter().map(sparse).collect()
}

#[test]
fn all_paths_agree_with_the_textbook() {
    let (mut rng, control) = (Rng::with_seed(1), Control::new());
    for round in 0..60 {
        let field = PrimeField::new([2, 3, 32749, 32771, 1073741827, 1717986953, 2147483647][round % 7]).unwrap();
        let extreme = field.integer((field.prime() / 2).into());
        let (pattern, values) = random_matrix(&mut rng, |rng| if round % 5 == 0 { extreme } else { field.random(rng) });
        for goal in GOALS {
            let expected = textbook(&field, &pattern, &values, goal);
            for kernel in Kernel::available() {
                let task = Task {
                    goal,
                    max_rank: usize::MAX,
                    likely_rank: rng.usize(..99),
                    seed: rng.u64(..),
                    kernel,
                    control: &control,
                };
                let batched =
                    PrimeField::in_batches(&Matrix { field: &field, pattern: &pattern, values: &values, task: &task });
                let scalar = reduce_scalars(&field, &pattern, &values, &task);
                for reduced in [batched, scalar, field.reduce_rows(&pattern, &values, &task)].map(Result::unwrap) {
                    assert_eq!(
                        reduced.rows,
                        if goal == Goal::Rank { &[][..] } else { &expected },
                        "{field} {goal:?} {kernel}"
                    );
                    if matches!(goal, Goal::Echelon | Goal::Rank | Goal::LikelyRows) {
                        let rows = reduced.productive.iter().map(|&place| pattern.rows[place as usize]).collect();
                        assert_eq!(reduced.productive.len(), expected.len());
                        assert_eq!(textbook(&field, &Pattern { rows, ..pattern.clone() }, &values, goal), expected);
                    }
                }
            }
        }
    }
}

/// These matrices are large enough for teams, and have from one batch to many.
#[test]
fn threads_agree_with_one_row_at_a_time() {
    let (mut rng, control) = (Rng::with_seed(2), Control::new());
    let cases = [(2, 1717986953, 3), (2, 2147483647, 150), (3, 2, 40), (5, 32003, 20), (8, 1717986953, 90)];
    for (threads, prime, rows) in cases {
        let (field, pool) = (PrimeField::new(prime).unwrap(), rayon::ThreadPoolBuilder::new().num_threads(threads));
        let (pool, extreme) = (pool.build().unwrap(), field.integer((prime / 2).into()));
        let value = |rng: &mut Rng| if rng.bool() { extreme } else { field.random(rng) };
        let (pattern, values) = matrix_of_size([if threads > 3 { 1800 } else { 1200 }, 140, rows], &mut rng, value);
        let task = for_remainders(&control);
        let remainders = reduce_scalars(&field, &pattern, &values, &task).unwrap().rows;
        let span = |rows| triangle::echelon(&field, pattern.free(), rows, &task).unwrap().rows;
        let echelon = span(remainders.clone());
        for (goal, likely_rank) in GOALS.into_iter().map(|goal| (goal, 0)).chain([(Goal::LikelyEchelon, 99)]) {
            let task = Task { goal, likely_rank, seed: rng.u64(..), ..task };
            let matrix = Matrix { field: &field, pattern: &pattern, values: &values, task: &task };
            let reduced = pool.install(|| PrimeField::in_batches(&matrix)).unwrap();
            let expected = if goal == Goal::Remainders { &remainders } else { &echelon };
            assert!(goal == Goal::Rank || reduced.rows == *expected, "{field} {goal:?}");
            if matches!(goal, Goal::Echelon | Goal::Rank | Goal::LikelyRows) {
                let rows: Vec<_> = reduced.productive.iter().map(|&place| remainders[place as usize].clone()).collect();
                assert!(rows.len() == echelon.len() && span(rows) == echelon, "{field} {goal:?}");
            }
        }
    }
}

/// The matrix is large enough for a team of eight.
#[test]
fn a_full_team_agrees_with_one_row_at_a_time_in_every_lane() {
    let (mut rng, control, pool) = (Rng::with_seed(4), Control::new(), rayon::ThreadPoolBuilder::new().num_threads(8));
    let field = Moduli::new(std::array::from_fn(|lane| PrimeField::new([1717986953, 2147483647][lane % 2]).unwrap()));
    let (pattern, values) =
        matrix_of_size([4200, 140, 3], &mut rng, |rng| Residue::from_balanced(rng.i32(-800_000_000..800_000_000)));
    let values: Vec<Vec<_>> = values.iter().map(|row| row.iter().map(|&v| Lanes::new([v; 8])).collect()).collect();
    let task = for_remainders(&control);
    let matrix = Matrix { field: &field, pattern: &pattern, values: &values, task: &task };
    assert!(pattern.entries() >= 8 * (16 * pattern.width + (1 << 18)));
    let rows = pool.build().unwrap().install(|| Moduli::in_batches(&matrix)).unwrap().rows;
    assert!(rows == matrix.remainders().unwrap());
}

/// Primes at both ends of each width, with entries that make the sums as large as they can be.
#[test]
fn planes_agree_with_one_row_at_a_time() {
    let (mut rng, control) = (Rng::with_seed(6), Control::new());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let primes = [(31, 11), (61, -1), (64, -59), (64, 13), (127, -1), (192, -237), (255, -19), (512, -569)];
    for (round, (bits, offset)) in primes.into_iter().enumerate() {
        let p = (crate::BigInt::from(1) << bits) + offset;
        let field = DynField::of(&LargePrimeField::new(BigUint::try_from(p).unwrap()).unwrap());
        // The one large matrix is reduced by a team.
        let size = if round == 1 { [1200, 60, 3] } else { [rng.u32(40..60), rng.u32(30..70), rng.u32(30..50)] };
        let (pattern, small) = matrix_of_size(size, &mut rng, |_| Residue::default());
        let mut value = |&a: &Residue| match (a.value(), round % 2 == 0 && rng.u8(..8) > 0) {
            (1, _) => field.one(),
            (_, true) => field.integer(-1),
            (_, false) => field.random(&mut rng),
        };
        let values: Vec<Vec<_>> = small.iter().map(|row| row.iter().map(&mut value).collect()).collect();
        for goal in [Goal::Remainders, Goal::LikelyEchelon] {
            let task = Task { goal, ..for_remainders(&control) };
            let plain = Task { goal: if goal == Goal::Remainders { goal } else { Goal::Echelon }, ..task };
            let expected = reduce_scalars(&field, &pattern, &values, &plain).unwrap().rows;
            for kernel in Kernel::available() {
                let task = Task { kernel, ..task };
                let rows = pool.install(|| match field.kind() {
                    FieldKind::WordPrime(own) => in_planes(&own, &pattern, &values, &task),
                    FieldKind::WidePrime(own) => in_planes(&own, &pattern, &values, &task),
                    _ => unreachable!("the primes have 32 to 512 bits"),
                });
                assert!(rows == expected, "{field} {goal:?} {kernel}");
            }
            assert!(field.reduce_rows(&pattern, &values, &task).unwrap().rows == expected, "{field} {goal:?}");
        }
        let (rows, vector) = (Vec::from_iter(values.iter().take(21).map(Vec::as_slice)), &values[1]);
        let products = Vec::from_iter(rows.iter().map(|row| field.dot(row, vector)));
        for kernel in Kernel::available() {
            assert_eq!(field.with_kernel(kernel).linear_map(rows.clone())(vector), products, "{field} {kernel}");
        }
    }
}

fn in_planes<F: Limbed>(
    field: &F,
    pattern: &Pattern,
    values: &[Vec<DynElement>],
    task: &Task,
) -> Vec<SparseRow<DynElement>> {
    let values = &pattern.convert(values, |row| row.iter().map(|a| field.restore(a.clone())).collect());
    F::in_batches(&Matrix { field, pattern, values, task }).unwrap().map(|a| field.erase(a)).rows
}

/// The hard cases lie halfway between two multiples, where the rounding of the quotient could go either way.
#[test]
fn every_kernel_finds_the_balanced_remainders() {
    let (mut rng, primes) =
        (Rng::with_seed(5), [2, 3, 32003, 65537, 1073741827, 1717986953, 2147483629, 2147483647i64]);
    let moduli = Moduli::new(primes.map(|p| PrimeField::new(p as u32).unwrap()));
    let balanced = |n: i128, p: i64| (n.rem_euclid(p.into()) as i64 + (p - 1) / 2) % p - (p - 1) / 2;
    for round in 0..5000 {
        let sums = primes.map(|p| match round {
            0 => i64::MIN,
            1 => i64::MAX,
            _ => ((rng.i64(..) >> rng.u32(..63)) / p * p).saturating_add(p / 2 + rng.i64(-1..=1)),
        });
        let expected: [_; 8] = std::array::from_fn(|i| balanced(sums[i].into(), primes[i]) as i32);
        let squares =
            std::array::from_fn(|i| balanced(i128::from(expected[i]).pow(2) + i128::from(sums[i]), primes[i]) as i32);
        for kernel in Kernel::available() {
            assert_eq!(with_simd!(kernel, |simd| moduli.reduce(simd, &sums)), expected, "{kernel} {sums:?}");
            assert_eq!(
                with_simd!(kernel, |simd| moduli.mul_add(simd, &expected, &expected, &expected)),
                squares,
                "{kernel}"
            );
        }
    }
}

#[test]
fn a_folded_sum_has_room_for_a_bundle() {
    for p in (1 << 20..1 << 31).step_by(1 << 16).chain(2147483500..1 << 31).filter_map(|p| PrimeField::new(p).ok()) {
        let folded = (1i128 << 31) * i128::from(p.wrap().abs()) + (1 << 32);
        assert!(folded + 8 * i128::from((p.prime() as i32) / 2).pow(2) < 1 << 63, "{p}");
    }
}

#[test]
fn each_lane_is_the_result_modulo_its_prime() {
    let (mut rng, control) = (Rng::with_seed(3), Control::new());
    let primes = [1073741827, 1717986953, 2147483647, 2147483629, 1073741831, 1073741833, 2147483587, 2147483579];
    let fields = primes.map(|p| PrimeField::new(p).unwrap());
    for round in 0..12 {
        let (pattern, values) = random_matrix(&mut rng, |rng| Residue::from_balanced(rng.i32(-99999..99999)));
        let lanes: Vec<Vec<_>> = values.iter().map(|row| row.iter().map(|&v| Lanes::new([v; 8])).collect()).collect();
        let goal = [Goal::Remainders, Goal::Echelon][round % 2];
        let expected = fields.map(|field| textbook(&field, &pattern, &values, goal));
        for kernel in Kernel::available() {
            let task = Task { goal, max_rank: usize::MAX, likely_rank: 0, seed: 0, kernel, control: &control };
            let matrix = Matrix { field: &Moduli::new(fields), pattern: &pattern, values: &lanes, task: &task };
            let mut scalar = matrix.remainders().unwrap();
            if goal == Goal::Echelon {
                scalar = triangle::echelon(matrix.field, pattern.free(), scalar, &task).unwrap().rows;
                let spans = |rows: &[SparseRow<Lanes>]| matrix.field.spans(&pattern, &lanes, rows, &task).unwrap();
                assert!(spans(&scalar) && !spans(&scalar[1..]));
                // A fault in a single lane is noticed.
                let mut wrong = scalar.clone();
                let last = wrong[0].values.len() - 1;
                let value = wrong[0].values[last];
                let spoilt = |lane: usize| {
                    fields[lane].add(&value.lane(lane), &fields[lane].integer((lane == round % 8).into()))
                };
                wrong[0].values[last] = Lanes::new(std::array::from_fn(spoilt));
                assert!(!spans(&wrong));
            }
            for rows in [scalar, Moduli::in_batches(&matrix).unwrap().rows] {
                for (lane, expected) in expected.iter().enumerate() {
                    let one = |row: &SparseRow<Lanes>| SparseRow {
                        columns: row.columns.clone(),
                        values: row.values.iter().map(|v| v.lane(lane)).collect(),
                    };
                    assert_eq!(&rows.iter().map(one).collect::<Vec<_>>(), expected);
                }
            }
        }
    }
}

#[test]
fn a_linear_map_over_a_small_prime_named_at_run_time_gives_the_scalar_products() {
    let mut rng = fastrand::Rng::with_seed(3);
    for prime in [2, 32003, 2147483647] {
        let field = DynField::of(&PrimeField::new(prime).unwrap());
        let rows = Vec::from_iter((0..19).map(|_| Vec::from_iter((0..37).map(|_| field.random(&mut rng)))));
        let products = Vec::from_iter(rows.iter().map(|row| field.dot(row, &rows[0])));
        assert_eq!(field.linear_map(rows.iter().map(Vec::as_slice).collect())(&rows[0]), products, "{field}");
    }
}
