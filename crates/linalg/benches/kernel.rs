//! How many multiply-adds a cycle the row reduction does with each kernel, on a matrix like those of dense systems.

use escalier_arith::{Control, Field, Kernel, PrimeField, Result};
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::{Goal, Pattern, Row, Task};
use std::hint::black_box;
use std::time::Instant;

const PIVOTS: u32 = 4096;
const FREE: u32 = 2048;
const ROWS: u32 = 128;

/// The least time that `work` takes in some tries, in seconds.
fn best(mut work: impl FnMut()) -> f64 {
    let once = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..9).map(once).fold(f64::INFINITY, f64::min)
}

/// Cycles a second, from a chain of squarings. Each takes three cycles on x86-64 processors of the last ten years.
fn frequency() -> f64 {
    const STEPS: u64 = 20_000_000;
    3.0 * STEPS as f64 / best(|| _ = black_box((0..STEPS).fold(black_box(3u64), |x, _| x.wrapping_mul(x))))
}

fn main() -> Result<()> {
    let (mut rng, control, frequency) = (fastrand::Rng::with_seed(1), Control::new(), frequency());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("one thread can be started");
    let width = PIVOTS + FREE;
    let row = |lead, source, len| Row { lead, source, end: width as usize, len };
    let pattern = Pattern {
        width: width as usize,
        indices: (0..width).collect(),
        // As in F4, many pivots are multiples of one polynomial.
        pivots: (0..PIVOTS).map(|k| row(k, ROWS + k % 512, FREE)).collect(),
        rows: (0..ROWS).map(|k| row(0, k, width - 1)).collect(),
        ..Pattern::default()
    };
    println!("clock: {:.2} GHz", frequency / 1e9);
    for prime in [2_147_483_647, 32003] {
        let field = PrimeField::new(prime)?;
        let mut monic = |len| std::iter::once(field.one()).chain((0..len).map(|_| field.random(&mut rng))).collect();
        let values: Vec<_> = (0..ROWS + 512).map(|k| monic(if k < ROWS { width - 1 } else { FREE })).collect();
        for kernel in Kernel::available() {
            let task = Task {
                goal: Goal::Remainders,
                max_rank: usize::MAX,
                likely_rank: 0,
                seed: 0,
                kernel,
                control: &control,
            };
            let seconds = best(|| _ = black_box(pool.install(|| field.reduce_rows(&pattern, &values, &task))));
            let rate = f64::from(ROWS * PIVOTS * FREE) / (seconds * frequency);
            println!("p = {prime}, {kernel}: {rate:.1} multiply-adds a cycle");
        }
    }
    Ok(())
}
