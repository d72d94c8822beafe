//! Lattice reduction (Lenstra, Lenstra and Lovász 1982) in floating point, with exact results.
//!
//! The entries of a basis are integers below 2⁵³, so row operations are exact however rounding chooses them. The only
//! step that could lose a short vector is dropping a row, and that rests on a bound that allows for every rounding.

use crate::{Control, Error, ErrorKind, Kernel, Result};

/// Lovász's constant.
const DELTA: f64 = 0.99;
/// Integers are exact up to here, with a factor of two to spare.
const EXACT: f64 = (1u64 << 52) as f64;

type Rows = Vec<Vec<f64>>;

/// The error for a lattice whose dimension, of several hundred, is too high for the precision.
pub(super) fn imprecise() -> Error {
    Error::new(ErrorKind::Limit, "the polynomial has too many factors modulo every prime for lattice reduction")
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[inline(always)]
fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t -= factor * s);
}

#[inline(always)]
pub(super) fn largest(row: &[f64]) -> f64 {
    f64::from_bits(row.iter().map(|x| x.abs().to_bits()).max().unwrap_or(0))
}

/// The coordinates of the rows in the orthonormal basis of Gram and Schmidt. Row i has i + 1 of them.
#[inline(always)]
fn triangle(rows: &[Vec<f64>]) -> Rows {
    let (mut units, mut triangle) = (Rows::new(), Rows::new());
    for row in rows {
        let (mut rest, mut coordinates) = (row.clone(), Vec::with_capacity(units.len() + 2));
        for unit in &units {
            let coordinate = dot(&rest, unit);
            subtract(&mut rest, coordinate, unit);
            coordinates.push(coordinate);
        }
        let length = dot(&rest, &rest).sqrt();
        rest.iter_mut().for_each(|x| *x *= 1.0 / length);
        coordinates.push(length);
        units.push(rest);
        triangle.push(coordinates);
    }
    triangle
}

/// A basis during its reduction.
struct Reduction<'a> {
    rows: &'a mut [Vec<f64>],
    triangle: Rows,
    /// For each row, a bound on its entries.
    sizes: Vec<f64>,
}

impl Reduction<'_> {
    /// Subtracts the nearest multiple of row j from the later row k.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize) -> Result<()> {
        let (above, below) = self.triangle.split_at_mut(k);
        let (target, source) = (&mut below[0], &above[j]);
        if target[j].abs() <= 0.51 * source[j].abs() {
            return Ok(());
        }
        let factor = (target[j] / source[j]).round_ties_even();
        subtract(target, factor, source);
        let size = |sizes: &[f64]| Some(sizes[k] + factor.abs() * sizes[j]).filter(|&size| size < EXACT);
        if size(&self.sizes).is_none() {
            (self.sizes[k], self.sizes[j]) = (largest(&self.rows[k]), largest(&self.rows[j]));
        }
        self.sizes[k] = size(&self.sizes).ok_or_else(imprecise)?;
        let (above, below) = self.rows.split_at_mut(k);
        subtract(&mut below[0], factor, &above[j]);
        Ok(())
    }

    /// Exchanges row k with the one before it, and restores the triangle by a rotation.
    #[inline(always)]
    fn exchange(&mut self, k: usize, length: f64) {
        let (cos, sin) = (self.triangle[k][k - 1] / length, self.triangle[k][k] / length);
        self.rows.swap(k - 1, k);
        self.sizes.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        self.triangle[k - 1].pop();
        self.triangle[k - 1][k - 1] = length;
        self.triangle[k].push(0.0);
        for row in &mut self.triangle[k..] {
            let (x, y) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cos * x + sin * y, cos * y - sin * x);
        }
    }

    #[inline(always)]
    fn run(&mut self, control: &Control) -> Result<()> {
        let (mut k, mut exchanges) = (1, 0u64);
        while k < self.rows.len() {
            self.shorten(k, k - 1)?;
            let square = self.triangle[k][k - 1].powi(2) + self.triangle[k][k].powi(2);
            if square < DELTA * self.triangle[k - 1][k - 1].powi(2) {
                self.exchange(k, square.sqrt());
                (k, exchanges) = ((k - 1).max(1), exchanges + 1);
                if exchanges % 1024 == 0 {
                    control.check()?;
                }
            } else {
                for j in (0..k - 1).rev() {
                    self.shorten(k, j)?;
                }
                k += 1;
            }
        }
        Ok(())
    }
}

/// Reduces independent rows of integers, and drops those that no vector of at most this length involves.
pub(super) fn reduce(rows: &mut Rows, length: f64, control: &Control) -> Result<()> {
    Kernel::best().vectorize(
        #[inline(always)]
        || {
            let sizes = rows.iter().map(|row| largest(row)).collect();
            let mut reduction = Reduction { triangle: triangle(rows), sizes, rows };
            reduction.run(control)?;
            if reduction.triangle.last().and_then(|row| row.last()).is_some_and(|last| last.abs() > length) {
                let bounds = lower_bounds(rows);
                let is_long = |bound: &&f64| **bound > length;
                rows.truncate(rows.len() - bounds.iter().rev().take_while(is_long).count());
            }
            Ok(())
        },
    )
}

/// For each row, a proved lower bound on the length of the lattice vectors in which it is the last row to occur.
///
/// Let C = XB for the basis B and any lower triangular X with ones on its diagonal. Such a vector is yC, where the last
/// nonzero entry of y is an integer. X is chosen to make C nearly orthogonal. Scale the rows of the computed C to
/// length 1. If their Gram matrix is within ε of the identity, and their rounding errors have norm η, then yC is at least
/// √(1 − ε) − η times as long as any of its summands.
#[inline(always)]
fn lower_bounds(rows: &[Vec<f64>]) -> Vec<f64> {
    // This is twice the relative error of a sum of as many products as a row or a column has entries.
    let rounding = (rows.len() + rows[0].len() + 4) as f64 * f64::EPSILON;
    let (triangle, sizes) = (triangle(rows), rows.iter().map(|row| dot(row, row).sqrt()).collect::<Vec<_>>());
    let (mut orthogonal, mut lengths, mut skew, mut noise) = (Rows::new(), Vec::<f64>::new(), 0.0, 0.0);
    for (i, row) in rows.iter().enumerate() {
        let (mut coordinates, mut vector, mut summands) = (triangle[i].clone(), row.clone(), sizes[i]);
        for j in (0..i).rev() {
            let factor = coordinates[j] / triangle[j][j];
            subtract(&mut coordinates, factor, &triangle[j]);
            subtract(&mut vector, factor, &rows[j]);
            summands += factor.abs() * sizes[j];
        }
        let length = dot(&vector, &vector).sqrt();
        for (other, other_length) in orthogonal.iter().zip(&lengths) {
            skew += 2.0 * (dot(&vector, other).abs() / (length * other_length) + rounding).powi(2);
        }
        noise += (rounding * summands / length).powi(2);
        orthogonal.push(vector);
        lengths.push(length);
    }
    // The margin covers the rounding in the lengths and in these sums. A result that is not a number proves nothing.
    let share = (0.999 - f64::sqrt(skew)).sqrt() - 1.001 * f64::sqrt(noise);
    lengths.iter().map(|length| share * length).collect()
}
