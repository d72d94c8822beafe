//! One column of a batch, in the lanes of two vectors, and its arithmetic modulo the prime of each lane.

use crate::kernel::Simd;
use crate::{Field, Kernel, PrimeField, Residue};

/// The entries of a batch in one column, as sums of products that are not yet reduced modulo the primes.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Cell(pub(super) [[i64; 8]; 2]);

/// A residue between −p/2 and p/2 for each lane of a cell.
pub(super) type Factors = [[i32; 8]; 2];

/// The prime of each of eight lanes, laid out so that loops over the lanes vectorise.
#[derive(Clone, Copy, Debug)]
pub struct Moduli {
    pub(super) p: [i32; 8],
    pub(super) wrap: [i32; 8],
    reciprocal: [f64; 8],
    pub(super) kernel: Kernel,
}

impl Moduli {
    /// These fields side by side, with the kernel of the first.
    pub fn new(fields: [PrimeField; 8]) -> Self {
        Self {
            p: fields.map(|f| f.prime() as i32),
            wrap: fields.map(|f| f.wrap()),
            reciprocal: fields.map(|f| 1.0 / f64::from(f.prime())),
            kernel: fields[0].kernel(),
        }
    }

    pub(super) fn with_kernel(&self, kernel: Kernel) -> Self {
        Self { kernel, ..*self }
    }

    #[inline(always)]
    pub(super) fn lane(&self, i: usize) -> PrimeField {
        PrimeField::from_parts(self.p[i], self.wrap[i], self.reciprocal[i], self.kernel)
    }

    /// *Folds* the sums: the result is congruent to `sums`, and small enough to take eight more products in each lane.
    #[inline(always)]
    pub(super) fn fold<S: Simd>(&self, simd: S, sums: S::Vector) -> S::Vector {
        let (high, low) = simd.split(sums);
        simd.mul_add(high, simd.widen(&self.wrap), low)
    }

    /// The residues of any sums.
    #[inline(always)]
    pub(super) fn reduce<S: Simd>(&self, simd: S, sums: &[i64; 8]) -> [i32; 8] {
        simd.remainders(self.fold(simd, simd.load(sums)), &self.p, &self.reciprocal)
    }

    /// The residues ab + c.
    #[inline(always)]
    pub(super) fn mul_add<S: Simd>(&self, simd: S, a: &[i32; 8], b: &[i32; 8], c: &[i32; 8]) -> [i32; 8] {
        simd.remainders(simd.mul_add(simd.widen(a), simd.widen(b), simd.widen(c)), &self.p, &self.reciprocal)
    }

    /// The residues of a cell, which is left zero.
    #[inline(always)]
    pub(super) fn take<S: Simd>(&self, simd: S, cell: &mut Cell) -> Factors {
        let factors = [self.reduce(simd, &cell.0[0]), self.reduce(simd, &cell.0[1])];
        *cell = Cell::default();
        factors
    }
}

/// An entry of a matrix, which decides what the sixteen lanes are: sixteen rows, or two rows modulo eight primes.
pub(super) trait Entry: Copy + Default + PartialEq + Send + Sync {
    /// The rows in a cell.
    const ROWS: usize;
    fn factor<S: Simd>(&self, simd: S) -> S::Vector;
    /// The number in all lanes, if entries have only one.
    #[inline(always)]
    fn scalar(&self) -> Option<i32> {
        None
    }
    /// The entry of one row among the residues of a cell.
    fn get(factors: &Factors, row: usize) -> Self;
    /// Makes this the entry of one row in a cell.
    fn put(self, cell: &mut Cell, row: usize);
    /// The value c − ab.
    fn sub_product<S: Simd>(simd: S, moduli: &Moduli, c: Self, a: Self, b: Self) -> Self;
    /// The value −1/self, with zero for zero.
    fn negated_inverse(self, moduli: &Moduli) -> Self;
}

impl Entry for Residue {
    const ROWS: usize = 16;

    #[inline(always)]
    fn factor<S: Simd>(&self, simd: S) -> S::Vector {
        simd.splat(self.value())
    }
    #[inline(always)]
    fn scalar(&self) -> Option<i32> {
        Some(self.value())
    }
    #[inline(always)]
    fn get(factors: &Factors, row: usize) -> Self {
        Residue::from_balanced(factors.as_flattened()[row])
    }
    #[inline(always)]
    fn put(self, cell: &mut Cell, row: usize) {
        cell.0.as_flattened_mut()[row] = self.value().into();
    }
    #[inline(always)]
    fn sub_product<S: Simd>(_: S, moduli: &Moduli, c: Self, a: Self, b: Self) -> Self {
        moduli.lane(0).mul_add(Residue::from_balanced(-a.value()), b, c)
    }
    fn negated_inverse(self, moduli: &Moduli) -> Self {
        let field = moduli.lane(0);
        field.inv(&field.neg(&self)).unwrap_or_default()
    }
}
