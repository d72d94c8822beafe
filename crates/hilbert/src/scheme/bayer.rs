//! Bayer's equations for the Hilbert scheme (his thesis, VI.1.3 to 1.9).
//!
//! The *cells* x ⊗ m are a basis of S_1 ⊗ S_d, with a row for each variable and a column for each product x·m. The
//! subspace S_1 ⊗ I_d has an image of dimension at most r just when its minors vanish on more than r column sums,
//! completed by single cells that are not at the top of a column. Expanding the sums leaves minors on cells, and each
//! is zero or a product of one Plücker coordinate for each row.

use super::plucker::Plucker;
use super::{HilbertScheme, MAX_TERMS, binomial, factorizations, within};
use crate::{BigInt, Field, Ideal, Monomial, Result};
use escalier_poly::subsets;

/// A variable, and the index of a monomial of degree d.
type Cell = (usize, usize);

impl HilbertScheme {
    /// Equations for the scheme in Plücker coordinates: the quadrics of the Grassmannian, then Bayer's, whose degree is
    /// the number of variables. The coordinate `c_1_2_4` is the minor on the first, second and fourth of the
    /// [`monomials`](Self::monomials). The ideal need not be saturated, nor its generators minimal.
    ///
    /// # Errors
    /// `Limit`, which is decided before the equations are formed, or if the control stops the work.
    pub fn equations<F: Field>(&self, field: F) -> Result<Ideal<F>> {
        let (low, high) = self.pieces()?;
        let mut plucker = Plucker::new(self, field, &low)?;
        let columns = factorizations(&low, &high);
        let singles: Vec<Cell> = columns.iter().flat_map(|column| &column[1..]).copied().collect();
        let size = self.variables * low.rank;
        let sums = (high.rank + 1).max(size.saturating_sub(singles.len()))..=size.min(columns.len());

        let expansion: BigInt = columns.iter().map(|column| BigInt::from(column.len())).product();
        let mut terms = 0;
        for k in sums.clone() {
            let count = binomial(columns.len(), k) * binomial(singles.len(), size - k);
            terms = within(count * &expansion + terms, MAX_TERMS, "the bound on the terms of Bayer's equations")?;
        }

        plucker.require_grassmannian(&low)?;
        for k in sums {
            for summed in subsets(columns.len(), k) {
                for fixed in subsets(singles.len(), size - k) {
                    let markers = fixed.iter().map(|&i| &singles[i..=i]).chain(summed.iter().map(|&j| &columns[j][..]));
                    let rows = vec![Vec::new(); self.variables];
                    let mut minor = Minor { plucker: &plucker, rank: low.rank, rows, terms: Vec::new() };
                    minor.expand(&markers.collect::<Vec<_>>(), 0)?;
                    let terms = minor.terms;
                    plucker.require(terms)?;
                }
            }
        }
        plucker.into_ideal()
    }
}

/// A minor of S_1 ⊗ I_d, while it is expanded.
struct Minor<'a, F: Field> {
    plucker: &'a Plucker<F>,
    rank: usize,
    /// The cells taken in each row, in increasing order.
    rows: Vec<Vec<usize>>,
    terms: Vec<(F::Element, Monomial)>,
}

impl<F: Field> Minor<'_, F> {
    /// Puts each marker on a free one of its cells, in every way that overfills no row.
    fn expand(&mut self, markers: &[&[Cell]], swaps: usize) -> Result<()> {
        let Some((cells, rest)) = markers.split_first() else {
            self.terms.push(self.plucker.term(swaps, &self.rows)?);
            return Ok(());
        };
        for &(x, m) in *cells {
            if let (Err(place), true) = (self.rows[x].binary_search(&m), self.rows[x].len() < self.rank) {
                let later = self.rows[x..].iter().map(Vec::len).sum::<usize>() - place;
                self.rows[x].insert(place, m);
                self.expand(rest, swaps + later)?;
                self.rows[x].remove(place);
            }
        }
        Ok(())
    }
}
