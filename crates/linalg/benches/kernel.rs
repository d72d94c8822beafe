//! How many multiply-adds a cycle the row reduction does with each kernel, on a matrix like those of dense systems,
//! and what share that is of the most that the processor can do with the same instructions.

use escalier_arith::kernel::{Simd, with_simd};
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
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

/// Cycles a second, from a chain of squarings. Each takes three cycles on x86-64 processors of the last ten years.
/// The shares of the peak do not depend on this estimate.
fn frequency() -> f64 {
    const STEPS: u64 = 20_000_000;
    3.0 * STEPS as f64 / best(|| _ = black_box((0..STEPS).fold(black_box(3u64), |x, _| x.wrapping_mul(x))))
}

/// Multiply-adds a second in a loop that touches no memory, provided that `SUMS` vectors fit in the registers.
///
/// Each sum is its own factor, so the compiler can leave out no product. The sums are independent, so the processor
/// need not wait for one. NEON also has to pack each new factor, which makes its figure a lower bound.
fn rate_in_registers<const SUMS: usize>(kernel: Kernel) -> f64 {
    const STEPS: usize = 500_000;
    #[inline(always)]
    fn steps<S: Simd, const SUMS: usize>(simd: S) {
        let mut sums = [simd.splat(0); SUMS];
        for sum in &mut sums {
            *sum = simd.load(&black_box([0; 8]));
        }
        for _ in 0..STEPS {
            for sum in &mut sums {
                *sum = simd.mul_add(*sum, *sum, *sum);
            }
        }
        for sum in sums {
            black_box(simd.store(sum));
        }
    }
    (8 * SUMS * STEPS) as f64 / best(|| with_simd!(kernel, |simd| steps::<_, SUMS>(simd)))
}

/// The most multiply-adds a second. The registers hold seven sums of AVX2 or NEON, and more of AVX-512. The loop is
/// short and is tried often, to meet a moment at which nothing else uses the core.
fn peak(kernel: Kernel) -> f64 {
    (0..20).flat_map(|_| [rate_in_registers::<7>(kernel), rate_in_registers::<16>(kernel)]).fold(0.0, f64::max)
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
            let rate = f64::from(ROWS * PIVOTS * FREE) / seconds;
            print!("p = {prime}, {kernel}: {:.1} multiply-adds a cycle", rate / frequency);
            // The portable kernel, which comes last, has no instructions of its own and so no peak.
            if Some(kernel) != Kernel::available().last() {
                let peak = peak(kernel);
                print!(", {:.0}% of a peak of {:.1}", 100.0 * rate / peak, peak / frequency);
            }
            println!();
        }
    }
    Ok(())
}
