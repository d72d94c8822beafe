//! Coherent sheaves on a product of r projective spaces.
//!
//! A free resolution of M resolves its sheaf F by line bundles, whose cohomology the Künneth formula gives. Often that
//! and the Euler characteristic decide the cohomology of F(a). Otherwise M is truncated above a in every factor, which
//! does not change F. All line bundles are then negative in every factor, and have only top cohomology. That is local
//! cohomology at the ideal of all variables, so Hⁱ(F(a)) is the part of degree a in Hⁱ⁺ʳ of the truncation.

use crate::{BettiTable, BigInt, Error, ErrorKind, Field, Grading, Module, Result};
use escalier_control::Collect;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

impl<F: Field> Module<F> {
    /// For each twist a, the numbers h⁰(F(a)), h¹(F(a)), … of the module's sheaf F on a product of projective spaces,
    /// up to the dimension of that product. The module need not be saturated.
    ///
    /// The grading has a row for each factor, which is 1 at its variables and 0 at all others. Twists that are asked
    /// for together share their work.
    ///
    /// ```
    /// use escalier_modules::{BigInt, Grading, Ideal, Module, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["a", "b", "c", "d"])?.with_grading(Grading::new([[1, 1, 0, 0], [0, 0, 1, 1]])?)?;
    /// let h = Module::from(Ideal::new(&ring, [])?).sheaf_cohomology_at(&[vec![-2, 2]])?;
    /// assert_eq!(h[0], [0, 3, 0].map(BigInt::from));
    /// # Ok::<(), escalier_modules::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] for any other grading, or unless each twist has an entry for each factor; or as
    /// [`truncation`](Self::truncation) and [`local_cohomology`](Self::local_cohomology).
    pub fn sheaf_cohomology_at(&self, twists: &[Vec<i64>]) -> Result<Vec<Vec<BigInt>>> {
        let spaces = factors(self.ring().grading())?;
        twists.iter().try_for_each(|twist| self.check_degree(twist))?;
        let (invariants, top) = (self.invariants()?, spaces.iter().sum::<usize>());
        // The sheaf has no cohomology above the dimension of its support.
        let candidates = invariants.dimension().map_or(0, |dimension| (dimension + 1).saturating_sub(spaces.len()));
        let mut answers = Vec::new();
        for twist in twists {
            self.relations().control().check()?;
            answers.push(from_line_bundles(invariants.betti(), &spaces, candidates, twist));
        }
        // A truncation serves all twists below it. It changes nothing in a factor where all generators lie above.
        let least = |k: usize| self.cover().shifts().iter().map(|shift| shift[k]).min().unwrap_or(0);
        let above =
            |twist: &[i64]| Vec::from_iter(twist.iter().zip(0..).map(|(a, k)| a.saturating_add(1).max(least(k))));
        while let Some(bound) = (0..twists.len()).filter(|&t| answers[t].is_none()).map(|t| above(&twists[t])).max() {
            if bound.contains(&i64::MAX) {
                return Err(Error::new(ErrorKind::Overflow, "a degree does not fit in 64 bits"));
            }
            let local = self.truncation(&bound)?.local_cohomology()?;
            for (twist, answer) in twists.iter().zip(&mut answers) {
                if answer.is_none() && twist.iter().zip(&bound).all(|(a, b)| a < b) {
                    *answer = Some((0..=top).map(|i| local.dimension(i + spaces.len(), twist)).try_collect_vec()?);
                }
            }
        }
        Ok(answers.into_iter().flatten().collect())
    }
}

/// The dimension of each projective space.
fn factors(grading: &Grading) -> Result<Vec<usize>> {
    let rows = grading.rows();
    let is_partition = rows.iter().all(|row| row.contains(&1) && row.iter().all(|entry| (0..=1).contains(entry)))
        && (0..grading.variable_count()).all(|i| rows.iter().map(|row| row[i]).sum::<i64>() == 1);
    if !is_partition {
        let message = "a product of projective spaces needs a grading with a row for each factor, \
            which is 1 at its variables and 0 at all others";
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    Ok(rows.iter().map(|row| row.iter().sum::<i64>() as usize - 1).collect())
}

/// The cohomology of a twist, if the first page of the spectral sequence of the resolution decides it. Only the first
/// so many `candidates` among the Hⁱ can be nonzero.
fn from_line_bundles(betti: &BettiTable, spaces: &[usize], candidates: usize, twist: &[i64]) -> Option<Vec<BigInt>> {
    // H^q of the free module with index j contributes to H^(q − j). The key is q − j and j.
    let mut page = BTreeMap::<(i64, usize), BigInt>::new();
    for (j, degree, rank) in betti.entries() {
        let (mut q, mut size) = (0, BigInt::from(rank));
        for ((&n, &a), &d) in spaces.iter().zip(twist).zip(degree) {
            let b = i128::from(a) - i128::from(d);
            q += if b < 0 { n } else { 0 };
            size *= (1..=n as i128).fold(BigInt::one(), |binomial, k| binomial * (b + k) / k).abs();
        }
        if !size.is_zero() {
            *page.entry((q as i64 - j as i64, j)).or_default() += size;
        }
    }
    let mut h = vec![BigInt::ZERO; spaces.iter().sum::<usize>() + 1];
    let is_candidate = |i: i64| (0..candidates as i64).contains(&i);
    // A differential raises q − j by one and lowers j. So the page falls into runs that no differential connects.
    let totals = Vec::from_iter(page.iter().map(|(&key, size)| (key, size)));
    let levels = Vec::from_iter(totals.chunk_by(|a, b| a.0.0 == b.0.0));
    for run in levels.chunk_by(|a, b| a[0].0.0 + 1 == b[0].0.0 && a[a.len() - 1].0.1 > b[0].0.1) {
        match run.iter().map(|level| level[0].0.0).filter(|&i| is_candidate(i)).collect::<Vec<_>>()[..] {
            [] => {}
            [i] => {
                let signed = |&((total, _), size): &((i64, usize), &BigInt)| {
                    if (total - i) % 2 == 0 { size.clone() } else { -size }
                };
                h[i as usize] = run.iter().copied().flatten().map(signed).sum();
            }
            _ => return None,
        }
    }
    Some(h)
}
