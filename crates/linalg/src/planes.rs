//! Sums of products modulo a prime p above 2³¹, on the vector kernels of small primes.
//!
//! Residues are taken as integers in [0, p), and each is replaced by its remainders modulo a few small primes. The
//! remainders of a whole vector or matrix modulo one of them form a *plane*. Products are summed in each plane apart.
//! The product M of the small primes is so large that the Chinese remainder theorem gives back each sum as an integer,
//! which is then reduced modulo p. So the cost of a product grows with the length of p, and not with its square.
//!
//! For the small primes mₖ, let yₖ be the sum x divided by M/mₖ modulo mₖ. Then x = Σ yₖ·M/mₖ − qM, where q is the
//! integer nearest to Σ yₖ/mₖ, provided that |x| < M/4. Both sides are reduced modulo p beforehand (Montgomery and
//! Silverman 1990), so x itself is never formed.

use crate::kernel::{Simd, with_simd};
use crate::{Field, Kernel, PrimeField, Residue};
use escalier_arith::{BigUint, Wide, WideField, WordField};
use std::array::from_fn;

/// The bits of a digit. A sum of 64 products of a digit and a residue of a small prime fits in a word.
const DIGIT: usize = 24;
/// The most digits of a residue of p.
const MAX_DIGITS: usize = 22;
/// A combination of residues of p is made positive by adding p·2^`LIFT`.
const LIFT: usize = 37;

/// A prime field whose elements are a fixed number of limbs.
pub(crate) trait Limbed: Field<Element: Copy + Default> {
    /// The most limbs of an element.
    const LIMBS: usize;
    fn limbs(a: &Self::Element) -> &[u64];
    /// The residue of the number with these limbs.
    fn residue(&self, limbs: &[u64]) -> Self::Element;
}

impl Limbed for WordField {
    const LIMBS: usize = 1;

    #[inline(always)]
    fn limbs(a: &u64) -> &[u64] {
        std::slice::from_ref(a)
    }
    #[inline(always)]
    fn residue(&self, limbs: &[u64]) -> u64 {
        self.from_limbs(limbs)
    }
}

impl Limbed for WideField {
    const LIMBS: usize = 8;

    #[inline(always)]
    fn limbs(a: &Wide) -> &[u64] {
        a
    }
    #[inline(always)]
    fn residue(&self, limbs: &[u64]) -> Wide {
        self.from_limbs(limbs)
    }
}

/// One small prime m, and its constants.
struct Plane {
    field: PrimeField,
    reciprocal: f64,
    /// The residue of the place value of each digit.
    places: [i32; MAX_DIGITS],
    /// The inverse of M/m modulo m.
    inverse: i32,
    /// The digits of M/m modulo p.
    cofactor: [i32; MAX_DIGITS],
}

impl Plane {
    #[inline(always)]
    fn remainders<S: Simd>(&self, simd: S, sums: S::Vector) -> [i32; 8] {
        simd.remainders(sums, &[self.field.prime() as i32; 8], &[self.reciprocal; 8])
    }
}

/// The small primes that stand in for one large prime.
pub(crate) struct Planes<F> {
    pub(crate) field: F,
    kernel: Kernel,
    planes: Vec<Plane>,
    /// The number of digits of p.
    digits: usize,
    /// The digits of p, and of −M modulo p.
    p: [i32; MAX_DIGITS],
    negated_product: [i32; MAX_DIGITS],
}

#[inline(always)]
fn digit(limbs: &[u64], place: usize) -> i32 {
    let limb = |k: usize| u128::from(limbs.get(place * DIGIT / 64 + k).copied().unwrap_or(0));
    ((limb(1) << 64 | limb(0)) >> (place * DIGIT % 64)) as i32 & ((1 << DIGIT) - 1)
}

impl<F: Limbed> Planes<F> {
    /// The greatest primes below 2³¹, as many as sums of so many products need. Smaller primes would spare the folding of
    /// sums, but their further planes take more time than that, and more memory.
    pub(crate) fn new(field: &F, kernel: Kernel, products: usize) -> Self {
        let (p, mut product) = (field.characteristic(), BigUint::from(1u8));
        let enough = &p * &p * products * 4u8;
        let mut fields = Vec::new();
        for small in (0..1 << 31).rev().filter_map(|m| PrimeField::new(m).ok()) {
            fields.push(small.with_kernel(kernel));
            product *= small.prime();
            if product > enough {
                break;
            }
        }
        let digits = |n: &BigUint| {
            let limbs = n.to_u64_digits();
            from_fn(|place| digit(&limbs, place))
        };
        let plane = |small: PrimeField| {
            let (cofactor, base) = (&product / small.prime(), small.integer(1 << DIGIT));
            let inverse = small.inv(&small.big_integer(&cofactor.clone().into())).expect("the primes are distinct");
            Plane {
                field: small,
                reciprocal: 1.0 / f64::from(small.prime()),
                places: from_fn(|place| small.pow(&base, place as u64).value()),
                inverse: inverse.value(),
                cofactor: digits(&(cofactor % &p)),
            }
        };
        Self {
            field: field.clone(),
            kernel,
            planes: fields.into_iter().map(plane).collect(),
            digits: (p.bits() as usize).div_ceil(DIGIT),
            p: digits(&p),
            negated_product: digits(&(&p - &product % &p)),
        }
    }

    /// The field of each plane, by decreasing prime.
    pub(crate) fn fields(&self) -> impl Iterator<Item = PrimeField> {
        self.planes.iter().map(|plane| plane.field)
    }

    /// The number of digits of p, in a form that lets the compiler unroll the loops for one limb.
    #[inline(always)]
    fn digits(&self) -> usize {
        if F::LIMBS == 1 { 3 } else { self.digits.min(MAX_DIGITS) }
    }

    /// Calls `put` with the number of each plane and the remainders of eight elements there.
    #[inline(always)]
    pub(crate) fn split<S: Simd>(&self, simd: S, elements: &[F::Element; 8], mut put: impl FnMut(usize, [i32; 8])) {
        let mut digits = [simd.splat(0); MAX_DIGITS];
        let digits = &mut digits[..self.digits()];
        for (place, vector) in digits.iter_mut().enumerate() {
            *vector = simd.widen(&from_fn(|lane| digit(F::limbs(&elements[lane]), place)));
        }
        for (number, plane) in self.planes.iter().enumerate() {
            let mut sums = simd.splat(0);
            for (&digits, &place) in digits.iter().zip(&plane.places) {
                sums = simd.mul_add(digits, simd.splat(place), sums);
            }
            put(number, plane.remainders(simd, sums));
        }
    }

    /// The residues of eight sums, from their remainders in the plane with each number.
    #[inline(always)]
    pub(crate) fn join<S: Simd>(&self, simd: S, get: impl Fn(usize) -> [i32; 8]) -> [F::Element; 8] {
        let (mut sums, mut quotients) = ([simd.splat(0); MAX_DIGITS], [0.0; 8]);
        let sums = &mut sums[..self.digits()];
        for (number, plane) in self.planes.iter().enumerate() {
            let scaled = simd.mul_add(simd.widen(&get(number)), simd.splat(plane.inverse), simd.splat(0));
            let y = plane.remainders(simd, scaled);
            quotients = from_fn(|lane| quotients[lane] + f64::from(y[lane]) * plane.reciprocal);
            for (sum, &cofactor) in sums.iter_mut().zip(&plane.cofactor) {
                *sum = simd.mul_add(simd.widen(&y), simd.splat(cofactor), *sum);
            }
        }
        // There are fewer than 128 planes, so the shifted quotient is positive, and the conversion rounds it down.
        let quotients = simd.widen(&from_fn(|lane| (quotients[lane] + 64.5) as i32 - 64));
        let mut digits = [[0; 8]; MAX_DIGITS];
        for (place, sum) in sums.iter().enumerate() {
            digits[place] = simd.store(simd.mul_add(quotients, simd.splat(self.negated_product[place]), *sum));
        }
        from_fn(|lane| self.residue_of_digits(|place| digits[place][lane] + (i64::from(self.p[place]) << LIFT)))
    }

    /// The residue of a positive number whose digits may be negative or long.
    #[inline(always)]
    fn residue_of_digits(&self, digit: impl Fn(usize) -> i64) -> F::Element {
        let (mut limbs, mut len, mut pending) = ([0; 10], 0, 0i128);
        for place in 0..self.digits() {
            if place * DIGIT >= 64 * (len + 1) {
                (limbs[len], pending, len) = (pending as u64, pending >> 64, len + 1);
            }
            pending += i128::from(digit(place)) << (place * DIGIT - 64 * len);
        }
        (limbs[len], limbs[len + 1]) = (pending as u64, (pending >> 64) as u64);
        self.field.residue(&limbs[..len + 2])
    }

    /// The planes of a vector, one after another.
    pub(crate) fn encode(&self, elements: &[F::Element]) -> Vec<Residue> {
        let len = elements.len();
        let mut planes = vec![Residue::default(); len * self.planes.len()];
        with_simd!(self.kernel, |simd| {
            let (whole, rest) = elements.as_chunks();
            for (chunk, first) in whole.iter().zip((0..).step_by(8)) {
                self.split(
                    simd,
                    chunk,
                    #[inline(always)]
                    |plane, values| {
                        planes[plane * len + first..][..8].copy_from_slice(&values.map(Residue::from_balanced));
                    },
                );
            }
            self.split(simd, &from_fn(|lane| rest.get(lane).copied().unwrap_or_default()), |plane, values| {
                let places = &mut planes[(plane + 1) * len - rest.len()..][..rest.len()];
                places.iter_mut().zip(values).for_each(|(place, value)| *place = Residue::from_balanced(value));
            });
        });
        planes
    }

    /// The residues of some sums, from their planes.
    pub(crate) fn decode(&self, planes: &[Vec<Residue>]) -> Vec<F::Element> {
        let (len, mut elements) = (planes[0].len(), Vec::new());
        with_simd!(self.kernel, |simd| {
            for first in (0..len).step_by(8) {
                let get = |plane: usize| from_fn(|lane| planes[plane].get(first + lane).map_or(0, |a| a.value()));
                elements.extend(self.join(simd, get));
            }
        });
        elements.truncate(len);
        elements
    }
}
