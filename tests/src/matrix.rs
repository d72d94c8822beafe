//! Integer matrices in 4ti2's format: the numbers of rows and columns, then the entries.

use anyhow::{Context, Result, ensure};
use num_bigint::BigInt;
use num_traits::Signed;
use serde::Deserialize;
use serde_json::Value;
use std::collections::BTreeSet;

/// A case writes an entry as a number, or as a string if it exceeds 64 bits.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "Vec<Value>")]
pub(crate) struct Row(Vec<BigInt>);

impl TryFrom<Vec<Value>> for Row {
    type Error = num_bigint::ParseBigIntError;

    fn try_from(entries: Vec<Value>) -> Result<Self, Self::Error> {
        entries.iter().map(|entry| entry.to_string().trim_matches('"').parse()).collect::<Result<_, _>>().map(Row)
    }
}

impl Row {
    fn negated(&self) -> Row {
        Row(self.0.iter().map(|entry| -entry).collect())
    }

    /// The degree of the monomial whose exponents are the positive entries.
    fn degree(&self, grading: &[Row]) -> Row {
        let weigh = |row: &Row| row.0.iter().zip(&self.0).filter(|(_, e)| e.is_positive()).map(|(w, e)| w * e).sum();
        Row(grading.iter().map(weigh).collect())
    }
}

pub(crate) fn read(text: &str) -> Result<Vec<Row>> {
    let mut words = text.split_whitespace();
    let mut size = || words.next().and_then(|word| word.parse::<usize>().ok()).context("the matrix has no header");
    let (rows, columns) = (size()?, size()?);
    let entries = words.map(str::parse).collect::<Result<Vec<BigInt>, _>>()?;
    ensure!(entries.len() == rows * columns, "a {rows} by {columns} matrix has {} entries", entries.len());
    Ok((0..rows).map(|i| Row(entries[i * columns..][..columns].to_vec())).collect())
}

/// Each row with the sign that makes its first nonzero entry positive.
pub(crate) fn lines(rows: &[Row]) -> Vec<Row> {
    rows.iter().map(|row| row.negated().max(row.clone())).collect()
}

/// The degrees of moves, which must be distinct up to sign and lie in the kernel of the grading.
///
/// A minimal Markov basis is not unique, but these degrees are.
pub(crate) fn move_degrees(grading: &[Row], moves: &[Row]) -> Result<Vec<Row>> {
    ensure!(BTreeSet::from_iter(lines(moves)).len() == moves.len(), "a move is repeated");
    let degree = |step: &Row| {
        ensure!(grading.iter().all(|row| row.0.len() == step.0.len()), "{step:?} has the wrong length");
        ensure!(step.degree(grading) == step.negated().degree(grading), "{step:?} is not in the lattice");
        Ok(step.degree(grading))
    };
    moves.iter().map(degree).collect()
}
