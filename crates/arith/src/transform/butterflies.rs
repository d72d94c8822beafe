//! The transform modulo one prime q below 2⁴⁹, in floating point (van der Hoeven, Lecerf and Quintin 2016).
//!
//! A block with number j is a remainder modulo xⁿ − wⱼ², and splits into the remainders modulo x^(n/2) ∓ wⱼ, which have
//! the numbers 2j and 2j + 1. Each pass makes two such splits. The way back is the transposed transform, which has the
//! same roots and gives the coefficients in reverse order.
//!
//! All numbers are whole and exact, but they are not fully reduced. A product of numbers up to aq and bq in size is
//! right if ab < 4, and is then at most (1/2 + 3ab/16)·q. Roots are at most q/2. So the numbers of the forward
//! transform stay below 1.95q, and those of the way back below 1.75q.

use super::primes::{MAX_LEVELS, Prime, balanced};
use crate::Kernel;
use crate::kernel::real::{Quad, Reals, with_reals};

/// Blocks of up to this many vectors stay in the first cache, and are finished one by one.
const CACHED: usize = 1 << 8;

/// The least size of a transform that holds this many coefficients.
pub(crate) fn size_for(length: usize) -> usize {
    length.next_power_of_two().max(16)
}

/// Arithmetic modulo a number below 2⁴⁹.
#[derive(Clone, Copy)]
struct Modulo<R: Reals> {
    reals: R,
    q: R::Vector,
    reciprocal: R::Vector,
}

type Four<R> = [<R as Reals>::Vector; 4];

impl<R: Reals> Modulo<R> {
    #[inline(always)]
    fn new(reals: R, q: u64) -> Self {
        Self { reals, q: reals.splat(q as f64), reciprocal: reals.splat(1.0 / q as f64) }
    }

    #[inline(always)]
    fn reduce(self, a: R::Vector) -> R::Vector {
        self.reals.rest(a, self.reals.nearest(a, self.reciprocal), self.q)
    }

    #[inline(always)]
    fn mul(self, a: R::Vector, b: R::Vector) -> R::Vector {
        self.reals.product_rest(a, b, self.reals.nearest(self.reals.mul(a, b), self.reciprocal), self.q)
    }

    /// Two splits, or with `BACK` their transpose. The roots are wⱼ, w₂ⱼ and w₂ⱼ₊₁.
    #[inline(always)]
    fn butterfly<const BACK: bool>(self, [a, b, c, d]: Four<R>, [w, even, odd]: [R::Vector; 3]) -> Four<R> {
        let r = self.reals;
        if BACK {
            let (a, b, c, d) = (r.add(a, b), self.mul(r.sub(a, b), even), r.add(c, d), self.mul(r.sub(c, d), odd));
            return [self.reduce(r.add(a, c)), r.add(b, d), self.mul(r.sub(a, c), w), self.mul(r.sub(b, d), w)];
        }
        let (a, c, d) = (self.reduce(a), self.mul(c, w), self.mul(d, w));
        let (a, b, c, d) = (r.add(a, c), self.mul(r.add(b, d), even), r.sub(a, c), self.mul(r.sub(b, d), odd));
        [r.add(a, b), r.sub(a, b), r.add(c, d), r.sub(c, d)]
    }

    /// One pass over blocks of `length` vectors, which are numbered from `first`.
    #[inline(always)]
    fn pass<const BACK: bool>(self, data: &mut [Quad], length: usize, first: usize, roots: &[Vec<Quad>; 3]) {
        let r = self.reals;
        let (w, even, odd) = (roots[0].as_flattened(), roots[1].as_flattened(), roots[2].as_flattened());
        for (block, j) in data.chunks_exact_mut(length).zip(first..) {
            let roots = [r.splat(w[j]), r.splat(even[j]), r.splat(odd[j])];
            let (low, high) = block.split_at_mut(length / 2);
            let ((a, b), (c, d)) = (low.split_at_mut(length / 4), high.split_at_mut(length / 4));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                let [e, f, g, h] = self.butterfly::<BACK>([r.load(a), r.load(b), r.load(c), r.load(d)], roots);
                (*a, *b, *c, *d) = (r.store(e), r.store(f), r.store(g), r.store(h));
            }
        }
    }

    /// The pass over blocks of one vector. Four of them are transposed, and stay so until the way back.
    #[inline(always)]
    fn last_pass<const BACK: bool>(self, data: &mut [Quad], first: usize, roots: &[Vec<Quad>; 3]) {
        let r = self.reals;
        for ([a, b, c, d], j) in data.as_chunks_mut::<4>().0.iter_mut().zip(first / 4..) {
            let roots = [r.load(&roots[0][j]), r.load(&roots[1][j]), r.load(&roots[2][j])];
            let four = [r.load(a), r.load(b), r.load(c), r.load(d)];
            let four = self.butterfly::<BACK>(if BACK { four } else { r.transpose(four) }, roots);
            let [e, f, g, h] = if BACK { r.transpose(four) } else { four };
            (*a, *b, *c, *d) = (r.store(e), r.store(f), r.store(g), r.store(h));
        }
    }

    /// The first split by itself, if the number of splits is odd. It is its own transpose.
    #[inline(always)]
    fn odd_pass(self, data: &mut [Quad]) {
        if data.len().ilog2() % 2 == 1 {
            let (r, (low, high)) = (self.reals, data.split_at_mut(data.len() / 2));
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (r.store(r.add(r.load(a), r.load(b))), r.store(r.sub(r.load(a), r.load(b))));
            }
        }
    }

    /// All passes, depth first: a long block is split just before its first part is, and joined after its last.
    #[inline(always)]
    fn transform<const BACK: bool>(self, data: &mut [Quad], roots: &[Vec<Quad>; 3]) {
        let passes = data.len().ilog2() / 2;
        let part = CACHED.min(1 << (2 * passes));
        if !BACK {
            self.odd_pass(data);
        }
        for start in (0..data.len()).step_by(part) {
            if BACK {
                self.last_pass::<BACK>(&mut data[start..start + part], start, roots);
            }
            for pass in 0..passes {
                let length = 1 << (2 * if BACK { pass + 1 } else { passes - pass });
                let span = part.max(length);
                if (if BACK { start + part } else { start }) & (span - 1) == 0 {
                    let start = start & !(span - 1);
                    self.pass::<BACK>(&mut data[start..start + span], length, start / length, roots);
                }
            }
            if !BACK {
                self.last_pass::<BACK>(&mut data[start..start + part], start, roots);
            }
        }
        if BACK {
            self.odd_pass(data);
        }
    }
}

/// Adds `weight` times `source` to `target` modulo q, and leaves numbers of about q/2 at most. The weight is at most
/// q/2 in size, and the source below 2⁵².
pub(super) fn add_multiple(kernel: Kernel, q: u64, target: &mut [Quad], weight: f64, source: &[Quad]) {
    with_reals!(kernel, |r| {
        let (modulo, weight) = (Modulo::new(r, q), r.splat(weight));
        for (t, s) in target.iter_mut().zip(source) {
            *t = r.store(modulo.reduce(r.add(r.load(t), modulo.mul(r.load(s), weight))));
        }
    });
}

/// The transform of one size modulo one prime.
pub(super) struct Transform {
    pub(super) prime: &'static Prime,
    kernel: Kernel,
    /// The lists of wⱼ, of w₂ⱼ and of w₂ⱼ₊₁.
    roots: [Vec<Quad>; 3],
}

impl Transform {
    /// The size comes from [`size_for`].
    pub(super) fn new(prime: &'static Prime, size: usize, kernel: Kernel) -> Self {
        assert!(size.ilog2() as usize <= MAX_LEVELS, "a product has more than 2^32 coefficients");
        // Each bit of j contributes one root of unity as a factor of wⱼ.
        let list = |start: u64, factors: &[u64]| {
            let first = [1, factors[0], factors[1], prime.mul(factors[0], factors[1])];
            let mut list = vec![[0.0; 4]; size / 16];
            list[0] = first.map(|w| balanced(prime.mul(w, start), prime.q));
            for (bit, &factor) in factors[2..].iter().enumerate().take(list.len().ilog2() as usize) {
                let (known, next) = list.split_at_mut(1 << bit);
                add_multiple(kernel, prime.q, next, balanced(factor, prime.q), known);
            }
            list
        };
        let roots = &prime.roots;
        Self { prime, kernel, roots: [list(1, &roots[2..]), list(1, &roots[3..]), list(roots[2], &roots[3..])] }
    }

    /// Replaces coefficients of at most 0.9q in size by the values at the roots of unity.
    pub(super) fn forward(&self, data: &mut [Quad]) {
        with_reals!(self.kernel, |r| Modulo::new(r, self.prime.q).transform::<false>(data, &self.roots));
    }

    /// The coefficients of a sum of cyclic products, times the size, from the values of the factors. They are below
    /// 3.5q in size.
    pub(super) fn backward<'a>(&self, terms: impl Iterator<Item = (&'a [Quad], &'a [Quad])>, sum: &mut [Quad]) {
        sum.fill([0.0; 4]);
        terms.for_each(|(a, b)| self.add_products(sum, a, b));
        self.transposed(sum);
        sum.as_flattened_mut()[1..].reverse();
    }

    fn add_products(&self, sum: &mut [Quad], a: &[Quad], b: &[Quad]) {
        with_reals!(self.kernel, |r| {
            let modulo = Modulo::new(r, self.prime.q);
            for ((sum, a), b) in sum.iter_mut().zip(a).zip(b) {
                *sum = r.store(modulo.reduce(r.add(r.load(sum), modulo.mul(r.load(a), r.load(b)))));
            }
        });
    }

    fn transposed(&self, data: &mut [Quad]) {
        with_reals!(self.kernel, |r| Modulo::new(r, self.prime.q).transform::<true>(data, &self.roots));
    }
}
