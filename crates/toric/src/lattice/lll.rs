//! Lattice reduction (Lenstra, Lenstra and Lovász 1982) in integers alone (de Weger 1987).
//!
//! With dᵢ the Gram determinant of the first i vectors, the Gram–Schmidt coefficients are μᵢⱼ = λᵢⱼ / dⱼ₊₁ for
//! integers λᵢⱼ, and every division that keeps them up to date is exact.

use crate::matrix::{dot, subtract_multiple};
use crate::{BigInt, Control, Progress, Result};
use escalier_control::Arrange;
use num_integer::Integer;
use num_traits::{One, Zero};

/// Lovász's constant, as a fraction.
const DELTA: (u32, u32) = (3, 4);

struct Reduction {
    basis: Vec<Vec<BigInt>>,
    measured: usize,
    /// λᵢⱼ for j < i, for the vectors that have been reached.
    lambda: Vec<Vec<BigInt>>,
    /// Starts with d₀ = 1.
    d: Vec<BigInt>,
}

/// A reduced basis of the lattice with this basis. The first `measured` entries count, and others are carried along.
pub(crate) fn reduce(mut basis: Vec<Vec<BigInt>>, measured: usize, control: &Control) -> Result<Vec<Vec<BigInt>>> {
    basis.arrange_by_key(|vector| dot(&vector[..measured], vector));
    let mut state = Reduction { basis, measured, lambda: Vec::new(), d: vec![BigInt::one()] };
    let mut k = 0;
    while k < state.basis.len() {
        control.report(Progress::new("LLL", state.lambda.len()).waiting(state.basis.len() - state.lambda.len()))?;
        if k == state.lambda.len() {
            state.orthogonalize(k);
        }
        if k > 0 {
            state.shorten(k, k - 1);
            if state.exchange(k) {
                k -= 1;
                continue;
            }
            (0..k - 1).rev().for_each(|j| state.shorten(k, j));
        }
        k += 1;
    }
    Ok(state.basis)
}

impl Reduction {
    /// Finds λₖⱼ and dₖ₊₁ for a vector that is reached for the first time.
    fn orthogonalize(&mut self, k: usize) {
        let mut row: Vec<BigInt> = Vec::with_capacity(k + 1);
        for j in 0..=k {
            let other = self.lambda.get(j).unwrap_or(&row);
            // A step without a product only scales by dᵢ₊₁ / dᵢ, and runs of those telescope.
            let (mut value, mut level) = (dot(&self.basis[k][..self.measured], &self.basis[j]), 0);
            for i in (0..j).filter(|&i| !row[i].is_zero() && !other[i].is_zero()) {
                value = (self.rescale(value, level, i) * &self.d[i + 1] - &row[i] * &other[i]) / &self.d[i];
                level = i + 1;
            }
            row.push(self.rescale(value, level, j));
        }
        self.d.extend(row.pop());
        self.lambda.push(row);
    }

    fn rescale(&self, value: BigInt, from: usize, to: usize) -> BigInt {
        if from == to || value.is_zero() { value } else { value * &self.d[to] / &self.d[from] }
    }

    /// Makes |μₖⱼ| at most 1/2.
    fn shorten(&mut self, k: usize, j: usize) {
        let (lambda, d) = (&self.lambda[k][j], &self.d[j + 1]);
        if lambda.bits() + 1 < d.bits() || lambda.magnitude() * 2u8 <= *d.magnitude() {
            return;
        }
        let nearest = (lambda * 2u8 + d).div_floor(&(d * 2u8));
        self.lambda[k][j] -= &nearest * d;
        for table in [&mut self.basis, &mut self.lambda] {
            let (earlier, later) = table.split_at_mut(k);
            subtract_multiple(&mut later[0], &nearest, &earlier[j]);
        }
    }

    /// Swaps vectors k − 1 and k if they break Lovász's condition, and tells whether they did.
    fn exchange(&mut self, k: usize) -> bool {
        let (d, lambda) = (&self.d, self.lambda[k][k - 1].clone());
        let product = &d[k - 1] * &d[k + 1] + &lambda * &lambda;
        if &product * DELTA.1 >= &d[k] * &d[k] * DELTA.0 {
            return false;
        }
        let smaller = product / &d[k];
        self.basis.swap(k - 1, k);
        self.lambda[k].pop();
        self.lambda.swap(k - 1, k);
        self.lambda[k].push(lambda.clone());
        for row in &mut self.lambda[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&d[k + 1] * &row[k - 1] - &lambda * &old) / &d[k];
            row[k - 1] = (&smaller * old + &lambda * &row[k]) / &d[k + 1];
        }
        self.d[k] = smaller;
        true
    }
}
