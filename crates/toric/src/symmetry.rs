//! Orbits of vectors, up to sign, under permutations of the coordinates.

use crate::matrix::{check_length, check_size, opposite};
use crate::{BigInt, Error, ErrorKind, IntegerMatrix, Result};
use hashbrown::HashSet;

impl IntegerMatrix {
    /// All images of the rows under the group that some permutations of the columns generate, orbit by orbit.
    ///
    /// A permutation lists the images of the columns, which are numbered from 0. A vector and its negative count as one,
    /// as they do in a Markov or Graver basis, and the one that starts with a positive entry is listed.
    ///
    /// # Errors
    /// If a list is not a permutation of the columns, the result would have more than 2²⁷ entries, or the control stops
    /// the work.
    pub fn orbits(&self, generators: &[Vec<usize>]) -> Result<Self> {
        Ok(Self::from_rows(self.column_count(), self.search_orbits(generators)?.1))
    }

    /// The first row from each of the [orbits](Self::orbits).
    ///
    /// # Errors
    /// As for the orbits.
    pub fn orbit_representatives(&self, generators: &[Vec<usize>]) -> Result<Self> {
        let rows = self.search_orbits(generators)?.0.into_iter().map(|k| self.rows()[k].clone());
        Ok(Self::from_rows(self.column_count(), rows.collect()))
    }

    /// The numbers of the rows that start an orbit, and the vectors of all orbits.
    fn search_orbits(&self, generators: &[Vec<usize>]) -> Result<(Vec<usize>, Vec<Vec<BigInt>>)> {
        let (n, control) = (self.column_count(), self.control());
        for (k, generator) in generators.iter().enumerate() {
            check_length("a permutation", generator, n)?;
            if HashSet::<_>::from_iter(generator.iter().filter(|&&j| j < n)).len() < n {
                return Err(Error::new(ErrorKind::Invalid, format!("generator {} is not a permutation", k + 1)));
            }
        }
        let signed = |vector: Vec<BigInt>| opposite(&vector).max(vector);
        let (mut starts, mut vectors, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for (k, row) in self.rows().iter().enumerate() {
            let (first, mut images) = (vectors.len(), vec![signed(row.clone())]);
            while let Some(vector) = images.pop() {
                control.check()?;
                if !seen.contains(&vector) {
                    check_size(vectors.len() + images.len(), n)?;
                    images.extend(generators.iter().map(|g| signed(g.iter().map(|&j| vector[j].clone()).collect())));
                    seen.insert(vector.clone());
                    vectors.push(vector);
                }
            }
            starts.extend((vectors.len() > first).then_some(k));
        }
        Ok((starts, vectors))
    }
}
