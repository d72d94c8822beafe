//! Substitution of values for the variables of a sparse polynomial.

use super::plane::{Plane, check_area};
use crate::Terms;
use crate::shape::{degrees, monomials};
use escalier_arith::{Control, Field, Result, Univariate};
use fastrand::Rng;
use std::ops::Range;

/// A point without a zero among its coordinates.
pub(super) fn random_point<F: Field>(field: &F, length: usize, rng: &mut Rng) -> Vec<F::Element> {
    std::iter::repeat_with(|| field.random(rng)).filter(|a| !field.is_zero(a)).take(length).collect()
}

/// The powers of one element. The low ones are in a table.
struct Powers<'a, F: Field> {
    field: &'a F,
    table: Vec<F::Element>,
}

impl<'a, F: Field> Powers<'a, F> {
    /// The table is no longer than `uses` powers up to `degree` are worth.
    fn new(field: &'a F, a: &F::Element, degree: u32, uses: usize) -> Self {
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, a)));
        Self { field, table: powers.take((degree as usize).min(8 * uses).max(1) + 1).collect() }
    }

    #[inline]
    fn with<T>(&self, exponent: u32, apply: impl FnOnce(&F::Element) -> T) -> T {
        match self.table.get(exponent as usize) {
            Some(power) => apply(power),
            None => apply(&self.field.pow(&self.table[1], exponent.into())),
        }
    }
}

/// Multiplies each value by the monomial of its term at a point, which gives the variables from `first` on.
pub(super) fn times_monomials<F: Field>(
    field: &F,
    mut values: Vec<F::Element>,
    f: &Terms<F::Element>,
    first: usize,
    point: &[F::Element],
) -> Vec<F::Element> {
    for ((variable, degree), a) in degrees(f).into_iter().enumerate().skip(first).zip(point) {
        let powers = Powers::new(field, a, degree, f.len());
        for (value, monomial) in values.iter_mut().zip(monomials(f)) {
            *value = powers.with(monomial[variable], |power| field.mul(value, power));
        }
    }
    values
}

/// The polynomial in one variable whose terms have these values, and that variable's exponents in f.
pub(crate) fn dense<F: Field>(
    field: &F,
    f: &Terms<F::Element>,
    values: &[F::Element],
    variable: usize,
) -> Univariate<F> {
    let mut sums = vec![field.zero(); monomials(f).map(|monomial| monomial[variable] as usize + 1).max().unwrap_or(0)];
    for (value, monomial) in values.iter().zip(monomials(f)) {
        let sum = &mut sums[monomial[variable] as usize];
        *sum = field.add(sum, value);
    }
    Univariate::new(field.clone(), sums)
}

/// The polynomial with a value for its last variable.
pub(crate) fn collapse<F: Field>(field: &F, f: &Terms<F::Element>, a: &F::Element) -> Terms<F::Element> {
    let kept = f.variables - 1;
    let powers = Powers::new(field, a, monomials(f).map(|monomial| monomial[kept]).max().unwrap_or(0), f.len());
    let (mut result, mut sum) = (Terms::new(kept), F::Sum::default());
    for (term, (monomial, c)) in f.iter().enumerate() {
        powers.with(monomial[kept], |power| field.accumulate(&mut sum, c, power));
        if term + 1 == f.len() || f.monomial(term + 1)[..kept].iter().zip(monomial).rev().any(|(a, b)| a != b) {
            let total = field.total(std::mem::take(&mut sum));
            if !field.is_zero(&total) {
                result.push(&monomial[..kept], total);
            }
        }
    }
    result
}

/// The images of a polynomial at the powers β, β², … of a point, with its first variable kept, and perhaps its last.
///
/// A term takes the values cm, cm², …, where m is its *node*: its monomial at β. With a table of the first few powers of
/// the nodes, each coefficient of an image is one scalar product.
pub(super) struct Progression<'a, F: Field> {
    field: &'a F,
    height: usize,
    width: usize,
    /// The row and the column of each coefficient, and the terms that go there.
    runs: Vec<(usize, usize, Range<usize>)>,
    values: Vec<F::Element>,
    powers: Vec<Vec<F::Element>>,
    /// The powers that were used since `values` last advanced.
    used: usize,
}

impl<'a, F: Field> Progression<'a, F> {
    /// Prepares for about `count` images. The variable y is `second`, if there is one.
    pub(super) fn new(
        field: &'a F,
        f: &Terms<F::Element>,
        nodes: &[F::Element],
        second: Option<usize>,
        count: usize,
    ) -> Result<Self> {
        let row = |monomial: &[u32]| second.map_or(0, |second| monomial[second] as usize);
        let height = monomials(f).map(row).max().unwrap_or(0) + 1;
        let width = f.exponents.first().map_or(0, |&e| e as usize) + 1;
        check_area(height, width)?;
        // A counting sort by row keeps the terms of each row sorted by column.
        let mut starts = vec![0; height + 1];
        monomials(f).for_each(|monomial| starts[row(monomial) + 1] += 1);
        (0..height).for_each(|k| starts[k + 1] += starts[k]);
        let mut order = vec![0; f.len()];
        for (term, monomial) in monomials(f).enumerate() {
            order[starts[row(monomial)]] = term;
            starts[row(monomial)] += 1;
        }
        let mut runs: Vec<(usize, usize, Range<usize>)> = Vec::new();
        for (place, monomial) in order.iter().map(|&term| f.monomial(term)).enumerate() {
            match runs.last_mut() {
                Some((k, e, terms)) if (*k, *e) == (row(monomial), monomial[0] as usize) => terms.end += 1,
                _ => runs.push((row(monomial), monomial[0] as usize, place..place + 1)),
            }
        }
        let ordered = |list: &[F::Element]| order.iter().map(|&term| list[term].clone()).collect::<Vec<_>>();
        let mut powers = vec![ordered(nodes)];
        for last in 0..count.isqrt().clamp(1, 16) - 1 {
            powers.push(entrywise(field, &powers[last], &powers[0]));
        }
        Ok(Self { field, height, width, runs, values: ordered(&f.coefficients), powers, used: 0 })
    }

    /// The image at the next power of the point.
    pub(super) fn next(&mut self, control: &Control) -> Result<Plane<'a, F>> {
        control.check()?;
        if self.used == self.powers.len() {
            (self.values, self.used) = (entrywise(self.field, &self.values, &self.powers[self.used - 1]), 0);
        }
        let (mut plane, powers) = (Plane::zero(self.field, self.height, self.width), &self.powers[self.used]);
        for (row, column, terms) in &self.runs {
            plane.rows[*row][*column] = self.field.dot(&self.values[terms.clone()], &powers[terms.clone()]);
        }
        self.used += 1;
        Ok(plane)
    }
}

fn entrywise<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
    a.iter().zip(b).map(|(a, b)| field.mul(a, b)).collect()
}
