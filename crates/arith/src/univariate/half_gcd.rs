//! Euclid's algorithm in quasi-linear time (Knuth 1970, Schönhage 1971, Moenck 1973).
//!
//! The quotients whose degrees add up to at most k depend only on the 2k + 1 highest coefficients. So half of them
//! are found from half as many coefficients, and are then applied all at once, as a matrix.

use super::Univariate;
use super::arithmetic::Arithmetic;
use crate::transform::size_for;
use crate::{Control, Field, Result};

/// Two successive remainders, or their cofactors.
type Pair<K> = [Univariate<K>; 2];

/// The two columns of the matrix that takes a pair of remainders to a later one.
type Steps<K> = [Pair<K>; 2];

impl<K: Field> Arithmetic<K> {
    /// The monic gcd.
    pub(super) fn gcd(&self, a: &Univariate<K>, b: &Univariate<K>, control: &Control) -> Result<Univariate<K>> {
        let mut pair = [a.clone(), b.clone()];
        while !pair[1].is_zero() {
            control.check()?;
            self.step(&mut pair, &mut []);
            if pair[1].len() > 16 * self.long {
                pair = self.advance(&self.steps(&pair, pair[0].len() / 2, control)?, &pair);
            }
        }
        Ok(pair[0].monic())
    }

    /// The monic gcd g, and s with s·a ≡ g modulo b.
    pub(super) fn gcd_with_cofactor(&self, a: &Univariate<K>, b: &Univariate<K>, control: &Control) -> Result<Pair<K>> {
        let pair = [b.clone(), self.div_rem(a, b).1];
        let [[s, _], [t, _]] = self.steps(&pair, b.len(), control)?;
        let gcd = &self.mul(&s, &pair[0]) + &self.mul(&t, &pair[1]);
        let inverse = gcd.leading_inverse().unwrap_or_else(|| self.field.one());
        Ok([gcd.scale(&inverse), t.scale(&inverse)])
    }

    /// One division, which the cofactors follow.
    fn step(&self, pair: &mut Pair<K>, cofactors: &mut [Pair<K>]) {
        let quotient;
        (quotient, pair[0]) = self.div_rem(&pair[0], &pair[1]);
        pair.swap(0, 1);
        for column in cofactors {
            if quotient.len() <= 2 {
                let [target, source] = column;
                target.subtract_product(&quotient, source);
            } else {
                column[0] = &column[0] - &self.mul(&quotient, &column[1]);
            }
            column.swap(0, 1);
        }
    }

    /// The steps that lower the degree of the first remainder by at most `drop`. It must be the longer one.
    fn steps(&self, pair: &Pair<K>, drop: usize, control: &Control) -> Result<Steps<K>> {
        control.check()?;
        let shift = pair[0].len().saturating_sub(2 * drop + 1);
        let mut pair = pair.each_ref().map(|f| f.with(f.coefficients.iter().skip(shift).cloned()));
        let least = pair[0].len().saturating_sub(drop).max(1);
        let (zero, one) = (pair[0].with([]), pair[0].one());
        let mut steps = [[one.clone(), zero.clone()], [zero, one]];
        if drop < 2 * self.long || pair[1].len() < least {
            while pair[1].len() >= least {
                self.step(&mut pair, &mut steps);
            }
            return Ok(steps);
        }
        steps = self.steps(&pair, drop / 2, control)?;
        pair = self.advance(&steps, &pair);
        if pair[1].len() < least {
            return Ok(steps);
        }
        self.step(&mut pair, &mut steps);
        let later = self.steps(&pair, pair[0].len() - least, control)?;
        // The last entry of each matrix has the highest degree.
        let length = later[1][1].len() + steps[1][1].len() - 1;
        Ok(self.apply(&later, steps.each_ref(), length))
    }

    /// The remainders after some steps.
    fn advance(&self, steps: &Steps<K>, pair: &Pair<K>) -> Pair<K> {
        let [pair] = self.apply(steps, [pair], pair[0].len() + 1 - steps[1][1].len());
        pair
    }

    /// The products of a matrix with columns, if their entries are known to have at most `length` coefficients.
    fn apply<const N: usize>(&self, matrix: &Steps<K>, columns: [&Pair<K>; N], length: usize) -> [Pair<K>; N] {
        if matrix[1][1].len() < self.long / 2 {
            return columns.map(|[a, b]| [0, 1].map(|i| &self.mul(&matrix[0][i], a) + &self.mul(&matrix[1][i], b)));
        }
        let spectra = |pair: &Pair<K>| pair.each_ref().map(|f| self.spectrum(&f.coefficients, size_for(length)));
        let [left, right] = matrix.each_ref().map(spectra);
        columns.map(|column| {
            let [a, b] = spectra(column);
            [0, 1].map(|i| self.polynomial(self.cyclic(&[(&left[i], &a), (&right[i], &b)], 0..length)))
        })
    }
}
