//! Many rows in the lanes of two vectors, reduced by several pivots at once.
//!
//! The rows are interleaved by column, so an entry of a pivot is one multiply-add over all lanes. Pivots that are
//! the same multiple of polynomials with a common support share their columns; up to eight of them form a *bundle*
//! that loads and stores each column once. That makes the loop a matrix product, bound by arithmetic and not memory.

use super::accumulator::Scalars;
use super::product::{BUNDLE, Bundle, Product};
use super::{Pattern, Row};
use crate::kernel::Simd;
use crate::{Control, Field, Kernel, PrimeField, Residue, Result};
use std::cmp::Reverse;

/// The delayed sums of one column.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Cell(pub(super) [[i64; 8]; 2]);

/// A balanced residue for each lane of a cell.
pub(super) type Factors = [[i32; 8]; 2];

/// The prime of each of eight lanes, laid out so that loops over the lanes vectorise.
#[derive(Clone, Copy, Debug)]
pub struct Moduli {
    p: [i32; 8],
    pub(super) wrap: [i32; 8],
    reciprocal: [f64; 8],
}

impl Moduli {
    /// These fields side by side.
    pub fn new(fields: [PrimeField; 8]) -> Self {
        Self { p: fields.map(|f| f.p), wrap: fields.map(|f| f.wrap), reciprocal: fields.map(|f| f.reciprocal) }
    }

    #[inline(always)]
    pub(super) fn lane(&self, i: usize) -> PrimeField {
        PrimeField { p: self.p[i], wrap: self.wrap[i], reciprocal: self.reciprocal[i] }
    }

    /// The residues of a cell, which is left zero.
    #[inline(always)]
    pub(super) fn take(&self, cell: &mut Cell) -> Factors {
        let mut factors = Factors::default();
        for (half, sums) in factors.iter_mut().zip(&std::mem::take(cell).0) {
            for i in 0..8 {
                half[i] = self.lane(i).reduce(sums[i]).0;
            }
        }
        factors
    }
}

/// An entry of a matrix, which decides what the sixteen lanes are: sixteen rows, or two rows modulo eight primes.
pub(super) trait Entry: Copy + Default + PartialEq + Send + Sync {
    /// The rows in a cell.
    const ROWS: usize;
    type Ring: Scalars<Value = Self>;
    fn moduli(ring: &Self::Ring) -> Moduli;
    fn factor<S: Simd>(&self, simd: S) -> S::Vector;
    /// The entry of one row among the residues of a cell.
    fn get(factors: &Factors, row: usize) -> Self;
    /// Makes this the entry of one row in a cell.
    fn put(self, cell: &mut Cell, row: usize);
    /// The value c − ab.
    fn sub_product(moduli: &Moduli, c: Self, a: Self, b: Self) -> Self;
    /// The value −1/self, with zero for zero.
    fn negated_inverse(self, moduli: &Moduli) -> Self;
}

impl Entry for Residue {
    const ROWS: usize = 16;
    type Ring = PrimeField;

    fn moduli(field: &PrimeField) -> Moduli {
        Moduli::new([*field; 8])
    }

    #[inline(always)]
    fn factor<S: Simd>(&self, simd: S) -> S::Vector {
        simd.splat(self.0)
    }
    #[inline(always)]
    fn get(factors: &Factors, row: usize) -> Self {
        Residue(factors.as_flattened()[row])
    }
    #[inline(always)]
    fn put(self, cell: &mut Cell, row: usize) {
        cell.0.as_flattened_mut()[row] = self.0.into();
    }
    #[inline(always)]
    fn sub_product(moduli: &Moduli, c: Self, a: Self, b: Self) -> Self {
        moduli.lane(0).mul_add(Residue(-a.0), b, c)
    }
    fn negated_inverse(self, moduli: &Moduli) -> Self {
        let field = moduli.lane(0);
        field.inv(&field.neg(&self)).unwrap_or_default()
    }
}

/// Rows sorted into bundles.
pub(super) struct Bundles {
    /// Places of rows, bundle after bundle.
    members: Vec<u32>,
    steps: Vec<Step>,
}

/// What is due when a row's factor has been found.
#[derive(Clone, Copy, Default)]
struct Step {
    /// How much of the tail waits for the rest of the bundle. It lies beyond the leading columns of all of them.
    shared: u32,
    /// The range of `members` that this row completes. It is empty for all but the last row of a bundle.
    first: u32,
    count: u32,
}

impl Bundles {
    pub(super) fn new(rows: &[Row]) -> Self {
        let row = |place: u32| &rows[place as usize];
        let mut members: Vec<u32> = (0..rows.len() as u32).filter(|&place| row(place).len > 0).collect();
        members.sort_unstable_by_key(|&place| (row(place).end, Reverse(row(place).len)));
        let mut steps = vec![Step::default(); rows.len()];
        let mut first = 0;
        while let Some(longest) = members.get(first).map(|&place| row(place)) {
            let fits = |place: &&u32| row(**place).end == longest.end && row(**place).len >= longest.len / 4 * 3;
            let count = members[first..].iter().take(BUNDLE).take_while(fits).count();
            let bundle = &members[first..first + count];
            let shared = row(bundle[count - 1]).len;
            bundle.iter().for_each(|&place| steps[place as usize].shared = shared);
            let last = bundle.iter().fold(0, |last, &place| last.max(place));
            steps[last as usize] = Step { shared, first: first as u32, count: count as u32 };
            first += count;
        }
        Self { members, steps }
    }
}

/// One thread's interleaved rows.
#[repr(align(128))]
pub(super) struct Sweep {
    pub(super) cells: Vec<Cell>,
    pub(super) moduli: Moduli,
    pub(super) kernel: Kernel,
    /// Whether sums can overflow unless they are folded.
    fold: bool,
    /// The factors of rows that wait for their bundle.
    factors: Vec<Factors>,
}

impl Sweep {
    pub(super) fn new(pattern: &Pattern, moduli: Moduli, kernel: Kernel) -> Self {
        let half = moduli.p.iter().fold(0, |max, p| max.max(p / 2)) as u128;
        let fold = half * half * (pattern.width + pattern.rows.len() + 1) as u128 >= 1 << 63;
        Self { cells: vec![Cell::default(); pattern.width], moduli, kernel, fold, factors: Vec::new() }
    }

    /// Puts a row into the lanes of row `slot`, which must be zero.
    pub(super) fn load<E: Entry>(&mut self, pattern: &Pattern, row: &Row, values: &[E], slot: usize) {
        if row.lead != Row::NO_LEAD {
            values[0].put(&mut self.cells[row.lead as usize], slot);
        }
        for (&column, value) in pattern.tail(row).iter().zip(&values[1..]) {
            value.put(&mut self.cells[column as usize], slot);
        }
    }

    /// Clears the columns of the pivots.
    pub(super) fn eliminate<E: Entry>(
        &mut self,
        pattern: &Pattern,
        bundles: &Bundles,
        values: &[Vec<E>],
        control: &Control,
    ) -> Result<()> {
        self.add_rows(
            pattern,
            &pattern.pivots,
            bundles,
            values,
            control,
            #[inline(always)]
            |sweep, column| sweep.cancel(column),
        )
    }

    /// Empties a column, and returns the multiple of a monic row with that leading column which makes up for it.
    #[inline(always)]
    pub(super) fn cancel(&mut self, column: usize) -> Factors {
        let cell = &mut self.cells[column];
        if cell.0.as_flattened().iter().fold(0, |any, sum| any | sum) == 0 {
            return Factors::default();
        }
        let mut factors = self.moduli.take(cell);
        factors.as_flattened_mut().iter_mut().for_each(|factor| *factor = -*factor);
        factors
    }

    /// Adds to the cells the tail of each row in turn, times the factors that `next` then gives for its place.
    #[inline(always)]
    pub(super) fn add_rows<E: Entry>(
        &mut self,
        pattern: &Pattern,
        rows: &[Row],
        bundles: &Bundles,
        values: &[Vec<E>],
        control: &Control,
        mut next: impl FnMut(&mut Self, usize) -> Factors,
    ) -> Result<()> {
        self.factors.resize(self.factors.len().max(rows.len()), Factors::default());
        self.kernel.vectorize(
            #[inline(always)]
            || {
                let mut bundle = Bundle::default();
                for (place, (row, step)) in rows.iter().zip(&bundles.steps).enumerate() {
                    if place % 1024 == 0 {
                        control.check()?;
                    }
                    let factors = next(self, place);
                    self.factors[place] = factors;
                    let (own, shared) = pattern.tail(row).split_at((row.len - step.shared) as usize);
                    if !own.is_empty() {
                        bundle.push(&factors, &values[row.source as usize][1..]);
                        self.add(own, &mut bundle);
                    }
                    for &member in &bundles.members[step.first as usize..][..step.count as usize] {
                        let values = &values[rows[member as usize].source as usize];
                        bundle.push(&self.factors[member as usize], &values[values.len() - shared.len()..]);
                    }
                    self.add(shared, &mut bundle);
                }
                Ok(())
            },
        )
    }

    /// Adds the rows of a bundle, which have these columns, and empties it.
    #[inline(always)]
    pub(super) fn add<E: Entry>(&mut self, columns: &[u32], bundle: &mut Bundle<E>) {
        if !bundle.is_empty() {
            let wrap = self.fold.then_some(&self.moduli.wrap);
            self.kernel.run(Product { cells: &mut self.cells, columns, bundle, wrap });
            bundle.clear();
        }
    }
}
