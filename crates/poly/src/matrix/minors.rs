//! Determinants and minors.
//!
//! Laplace's expansion only ever multiplies by one entry, and remembers the smaller minors, which is best for
//! polynomials. But it meets 2ⁿ of them, so large sizes go to fraction-free elimination (Bareiss). In few variables
//! a large minor is interpolated instead.

use super::interpolation;
use crate::{Error, ErrorKind, Field, Matrix, Polynomial, Progress, Result, Ring};
use escalier_control::Collect;
use hashbrown::HashMap;

const MAX_EXPANDED_SIZE: usize = 12;
const MIN_INTERPOLATED_SIZE: usize = 9;
const MAX_MINORS: f64 = 1e7;

impl<F: Field> Matrix<F> {
    /// The determinant. That of the empty matrix is 1.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the matrix is not square; if an exponent overflows, or the ring's control stops it.
    pub fn determinant(&self) -> Result<Polynomial<F>> {
        match self.size() {
            (m, n) if m == n => Ok(self.minors(n)?.swap_remove(0)),
            (m, n) => Err(Error::new(ErrorKind::Invalid, format!("a {m}×{n} matrix has no determinant"))),
        }
    }

    /// All minors of this size, zeros included, in lexicographic order of their rows and then of their columns.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] if there are more than 10⁷; if an exponent overflows, or the ring's control stops it.
    pub fn minors(&self, size: usize) -> Result<Vec<Polynomial<F>>> {
        let (m, n) = self.size();
        if size > m.min(n) {
            return Ok(Vec::new());
        }
        let binomial = |n: usize| (0..size.min(n - size)).map(|i| (n - i) as f64 / (i + 1) as f64).product::<f64>();
        if binomial(m) * binomial(n) > MAX_MINORS {
            let message = format!("a {m}×{n} matrix has more minors of size {size} than the limit of {MAX_MINORS}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let mut minors = Minors { ring: self.ring(), entries: self.rows(), known: HashMap::new() };
        let pairs = subsets(m, size).flat_map(|rows| subsets(n, size).map(move |columns| (rows.clone(), columns)));
        let method = if size <= MAX_EXPANDED_SIZE { Minors::expand } else { Minors::eliminate };
        // Many minors share their expansions.
        let are_few = binomial(m) * binomial(n) * (size * size) as f64 <= 2f64.powi(size as i32);
        let interpolates = size > MAX_EXPANDED_SIZE || size >= MIN_INTERPOLATED_SIZE && are_few;
        let zero = self.ring().zero();
        let minor = |(done, (rows, columns)): (usize, (Vec<_>, Vec<_>))| {
            // Most minors of a sparse matrix have a row or a column of zeros, and cost less than a report.
            let is_empty = minors.has_zero_line(&rows, &columns);
            if !is_empty || done % 1024 == 0 {
                self.ring().control().report(Progress::new("minors", done))?;
            }
            if is_empty {
                return Ok(zero.clone());
            }
            if interpolates
                && let Some(minor) = interpolation::determinant(self.ring(), &minors.block(&rows, &columns))?
            {
                return Ok(minor);
            }
            method(&mut minors, &rows, &columns)
        };
        pairs.enumerate().map(minor).try_collect_vec()
    }
}

/// The subsets of `0..n` with `size` elements, in lexicographic order. There is none if `size` exceeds n.
pub fn subsets(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= n).then(|| (0..size).collect()), move |last: &Vec<usize>| {
        let moved = (0..size).rfind(|&i| last[i] < n - size + i)?;
        Some(last[..moved].iter().copied().chain(last[moved] + 1..).take(size).collect())
    })
}

struct Minors<'a, F: Field> {
    ring: &'a Ring<F>,
    entries: Vec<Vec<Polynomial<F>>>,
    /// By their rows followed by their columns.
    known: HashMap<Vec<usize>, Polynomial<F>>,
}

impl<F: Field> Minors<'_, F> {
    fn has_zero_line(&self, rows: &[usize], columns: &[usize]) -> bool {
        let is_zero = |i: &usize, j: &usize| self.entries[*i][*j].is_zero();
        columns.iter().any(|j| rows.iter().all(|i| is_zero(i, j)))
            || rows.iter().any(|i| columns.iter().all(|j| is_zero(i, j)))
    }

    fn block(&self, rows: &[usize], columns: &[usize]) -> Vec<Vec<Polynomial<F>>> {
        rows.iter().map(|&i| columns.iter().map(|&j| self.entries[i][j].clone()).collect()).collect()
    }

    fn expand(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial<F>> {
        self.ring.control().check()?;
        let Some((&row, other_rows)) = rows.split_first() else { return Ok(self.ring.one()) };
        let mut summands = Vec::new();
        for (j, &column) in columns.iter().enumerate() {
            let entry = self.entries[row][column].clone();
            if entry.is_zero() {
                continue;
            }
            let key = [other_rows, &columns[..j], &columns[j + 1..]].concat();
            if !self.known.contains_key(&key) {
                let minor = self.expand(other_rows, &key[other_rows.len()..])?;
                self.known.insert(key.clone(), minor);
            }
            summands.push((if j % 2 == 0 { entry } else { -entry }).product(&self.known[&key])?);
        }
        self.ring.sum(summands)
    }

    /// By Sylvester's identity each entry is a minor at all times, so the divisions are exact.
    fn eliminate(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial<F>> {
        let mut rest = self.block(rows, columns);
        let (mut previous, mut is_odd) = ([self.ring.one()], false);
        for k in 0..rows.len() {
            let candidates = (0..rest.len()).filter(|&i| !rest[i][k].is_zero());
            let Some(shortest) = candidates.min_by_key(|&i| rest[i][k].len()) else { return Ok(self.ring.zero()) };
            let pivot = rest.remove(shortest);
            is_odd ^= shortest % 2 == 1;
            for row in &mut rest {
                self.ring.control().check()?;
                for j in k + 1..columns.len() {
                    let cross = ((&pivot[k] * &row[j])? - &row[k] * &pivot[j])?;
                    row[j] = cross.divide(&previous)?.quotients()[0].clone();
                }
            }
            previous = [pivot[k].clone()];
        }
        let [last] = previous;
        Ok(if is_odd { -last } else { last })
    }
}
