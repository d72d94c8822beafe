//! The affine chart of the Hilbert scheme around a monomial ideal M.
//!
//! Its points have a basis f_m = m + Σ a_ms·s, with m in M_d and s outside it, and the products x·f_m must span no
//! more than dim M_(d+1). That is a condition on minors, which pivots equal to 1 make smaller. If M is strongly
//! stable, there is such a pivot for every monomial of M_(d+1), and the minors are single entries: the equations of a
//! marked basis (Cioffi and Roggero).

use super::{HilbertScheme, MAX_COORDINATES, MAX_TERMS, factorizations, within};
use crate::{BigInt, Field, Ideal, MonomialIdeal, Polynomial, Result, Ring};
use escalier_poly::Matrix;
use std::collections::{BTreeMap, BTreeSet};

/// The entries of a row that are not zero, by column.
type Row<F> = BTreeMap<usize, Polynomial<F>>;

impl HilbertScheme {
    /// The equations of the open set where the Plücker coordinate of a monomial ideal is not zero. That ideal is the
    /// origin, and `a_2_5` is the coefficient of the fifth of the [`monomials`](Self::monomials) in the form that
    /// deforms the second. Charts around strongly stable ideals are by far the cheapest.
    ///
    /// # Errors
    /// `Invalid` unless the ideal has the scheme's polynomial and is saturated in degree d; `MixedRings`
    /// for another number of variables; `Limit`; or if the control stops the work.
    pub fn chart<F: Field>(&self, field: F, center: &MonomialIdeal) -> Result<Ideal<F>> {
        let (low, high) = self.pieces()?;
        let inside = self.locate(center, &low)?;
        let outside: Vec<_> = (0..low.monomials.len()).filter(|i| inside.binary_search(i).is_err()).collect();
        within(inside.len() * outside.len(), MAX_COORDINATES, "the number of coordinates of the chart")?;
        let names = inside.iter().flat_map(|m| outside.iter().map(move |s| format!("a_{}_{}", m + 1, s + 1)));
        let ring = Ring::new(field, names)?.with_control(self.control.clone());

        // The row (x, i) is x times the i-th form.
        let (mut rows, mut pivots) = (BTreeMap::<_, Row<F>>::new(), Vec::new());
        for (column, cells) in factorizations(&low, &high).into_iter().enumerate() {
            let mut pivot = None;
            for (x, m) in cells {
                match inside.binary_search(&m) {
                    Ok(i) => {
                        rows.entry((x, i)).or_default().insert(column, ring.one());
                        pivot = Some(((x, i), column));
                    }
                    Err(before) => {
                        for i in 0..inside.len() {
                            rows.entry((x, i))
                                .or_default()
                                .insert(column, ring.variable(i * outside.len() + m - before)?);
                        }
                    }
                }
            }
            pivots.extend(pivot);
        }

        let (mut rank, mut terms) = (high.rank, 0);
        for (key, column) in pivots.into_iter().rev() {
            if rows[&key].get(&column) == Some(&ring.one()) {
                let pivot = rows.remove(&key).unwrap_or_default();
                let factors: usize = rows.values().filter_map(|row| row.get(&column)).map(Polynomial::len).sum();
                terms = within(BigInt::from(factors) * length(&pivot) + terms, MAX_TERMS, TERMS)?;
                rows.values_mut().try_for_each(|row| clear(&ring, row, &pivot, column))?;
                rank -= 1;
            }
        }
        let equations = minors(&ring, &rows.into_values().collect::<Vec<_>>(), rank + 1)?;
        Ok(Ideal::new(&ring, equations)?.with_control(self.control.clone()))
    }
}

const TERMS: &str = "the bound on the terms of the chart's equations";

fn length<F: Field>(row: &Row<F>) -> usize {
    row.values().map(Polynomial::len).sum()
}

/// Clears a column of a row by a pivot row that has 1 there.
fn clear<F: Field>(ring: &Ring<F>, row: &mut Row<F>, pivot: &Row<F>, column: usize) -> Result<()> {
    let Some(factor) = row.get(&column).cloned() else { return Ok(()) };
    ring.control().check()?;
    for (&j, entry) in pivot {
        let difference = (row.remove(&j).unwrap_or_else(|| ring.zero()) - (&factor * entry)?)?;
        if !difference.is_zero() {
            row.insert(j, difference);
        }
    }
    Ok(())
}

/// The minors of one size that are not zero.
fn minors<F: Field>(ring: &Ring<F>, rows: &[Row<F>], size: usize) -> Result<Vec<Polynomial<F>>> {
    if size == 1 {
        return Ok(rows.iter().flat_map(Row::values).cloned().collect());
    }
    // A term of a minor takes a term from each of its rows: an elementary symmetric function bounds their number.
    let mut bounds = vec![BigInt::ZERO; size + 1];
    bounds[0] = 1.into();
    for length in rows.iter().map(length) {
        for k in (0..size).rev() {
            let more = &bounds[k] * length;
            bounds[k + 1] += more;
        }
    }
    if within(bounds.swap_remove(size), MAX_TERMS, TERMS)? == 0 {
        return Ok(Vec::new());
    }
    let columns: BTreeSet<_> = rows.iter().flat_map(Row::keys).collect();
    let dense = |row: &Row<F>| columns.iter().map(|&j| row.get(j).cloned().unwrap_or_else(|| ring.zero())).collect();
    let minors = Matrix::from_rows(ring, rows.iter().map(dense))?.minors(size)?;
    Ok(minors.into_iter().filter(|minor| !minor.is_zero()).collect())
}
