//! Betti tables: how many generators of each degree the modules of a resolution have.

use std::collections::BTreeMap;
use std::fmt;

/// Beyond this many rows, a table prints only those that are not empty.
const MOST_ROWS: i128 = 200;

/// The ranks of graded free modules, by homological index and degree.
///
/// It prints as in Macaulay2: column i and row r count the generators of degree i + r in the i-th module. Of a degree
/// with several entries, the first is used.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BettiTable {
    ranks: BTreeMap<(usize, Vec<i64>), usize>,
}

impl BettiTable {
    /// The table of these indices, degrees and ranks. Repeats add up.
    pub(crate) fn from_entries(entries: impl IntoIterator<Item = (usize, Vec<i64>, usize)>) -> Self {
        let mut ranks = BTreeMap::new();
        for (index, degree, rank) in entries.into_iter().filter(|entry| entry.2 > 0) {
            *ranks.entry((index, degree)).or_default() += rank;
        }
        Self { ranks }
    }

    /// The index, degree and rank of each nonzero entry, by index and then by degree.
    pub fn entries(&self) -> impl Iterator<Item = (usize, &[i64], usize)> {
        self.ranks.iter().map(|((index, degree), &rank)| (*index, degree.as_slice(), rank))
    }

    /// The number of generators of this degree in the module with this index.
    pub fn get(&self, index: usize, degree: &[i64]) -> usize {
        self.ranks.get(&(index, degree.to_vec())).copied().unwrap_or(0)
    }

    /// The rank of each module, up to the last that is not zero.
    pub fn totals(&self) -> Vec<usize> {
        let mut totals = vec![0; self.length().map_or(0, |length| length + 1)];
        self.entries().for_each(|(index, _, rank)| totals[index] += rank);
        totals
    }

    /// The index of the last column, or `None` if the table is empty.
    pub fn length(&self) -> Option<usize> {
        self.ranks.keys().next_back().map(|key| key.0)
    }

    /// The number of the last row, or `None` if the table is empty.
    pub fn regularity(&self) -> Option<i128> {
        self.entries().map(|(index, degree, _)| row(index, degree)).max()
    }

    /// For each index, the degree of each generator.
    pub(crate) fn shifts(&self) -> Vec<Vec<Vec<i64>>> {
        let mut shifts = vec![Vec::new(); self.totals().len()];
        self.entries().for_each(|(index, degree, rank)| shifts[index].extend(vec![degree.to_vec(); rank]));
        shifts
    }

    /// The greatest degree of a generator with this index, in the first row of the grading.
    pub(crate) fn top_degree(&self, index: usize) -> Option<i64> {
        self.entries().filter(|entry| entry.0 == index).map(|entry| entry.1[0]).max()
    }
}

fn row(index: usize, degree: &[i64]) -> i128 {
    i128::from(degree.first().copied().unwrap_or(0)) - index as i128
}

impl fmt::Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut totals = self.totals();
        totals.resize(totals.len().max(1), 0);
        let empty = vec![0; totals.len()];
        let mut rows = BTreeMap::new();
        for (index, degree, rank) in self.entries() {
            rows.entry(row(index, degree)).or_insert_with(|| empty.clone())[index] += rank;
        }
        if let (Some(&first), Some(&last)) = (rows.keys().next(), rows.keys().next_back())
            && last - first < MOST_ROWS
        {
            for number in first..last {
                rows.entry(number).or_insert_with(|| empty.clone());
            }
        }
        let cell = |&rank: &usize| if rank == 0 { ".".to_owned() } else { rank.to_string() };
        let mut lines: Vec<(String, Vec<String>)> = vec![
            (String::new(), (0..totals.len()).map(|index| index.to_string()).collect()),
            ("total:".to_owned(), totals.iter().map(usize::to_string).collect()),
        ];
        lines.extend(rows.iter().map(|(number, ranks)| (format!("{number}:"), ranks.iter().map(cell).collect())));
        let margin = lines.iter().map(|line| line.0.len()).max().unwrap_or(0);
        for (number, (label, cells)) in lines.iter().enumerate() {
            write!(f, "{}{label:>margin$}", if number == 0 { "" } else { "\n" })?;
            for (column, cell) in cells.iter().enumerate() {
                let width = lines[0].1[column].len().max(lines[1].1[column].len());
                write!(f, " {cell:>width$}")?;
            }
        }
        Ok(())
    }
}

/// How much of a resolution to compute. What lies within the limits is as in the whole minimal resolution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub(crate) length: Option<usize>,
    pub(crate) degree: Option<i64>,
}

impl Limits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Only the modules with index at most `length`.
    #[must_use]
    pub fn with_length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Only the generators of degree at most `degree` in the grading's first row, which must be positive.
    #[must_use]
    pub fn with_degree(self, degree: i64) -> Self {
        Self { degree: Some(degree), ..self }
    }
}
