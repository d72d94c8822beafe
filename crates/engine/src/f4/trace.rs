//! A run recorded modulo one prime and replayed modulo others (Traverso 1988).
//!
//! The record is a list of matrices, cut down to the rows that gave new polynomials and the pivots that reduce them. A
//! replay has no monomials and no pairs. It checks that each result has the recorded support, but it cannot notice a
//! row that vanished only modulo the first prime: that is left to the confirmation of the lifted basis.
//!
//! With signatures few rows vanish, so the record keeps every row. The choice of rows depends on leading monomials
//! alone, so a replay that passes its checks is as good as an independent run for each of its primes.

use super::blocks::spread;
use super::parallel;
use crate::Context;
use escalier_control::Result;
use escalier_linalg::sparse::{Choice, Goal, Lanes, Moduli, Pattern, Reduced, Row, Task};
use hashbrown::HashMap;

#[derive(Default)]
pub(crate) struct Trace {
    steps: Vec<(Pattern, Outputs, Choice)>,
    /// The source of each element of the basis, and which of its values are not zero.
    results: Vec<(u32, Vec<bool>)>,
    sources: usize,
}

/// The polynomials that a matrix gives.
pub(super) struct Outputs {
    pub(super) goal: Goal,
    /// The rows that gave these polynomials. With signatures, a replay must find the same rows.
    pub(super) productive: Vec<u32>,
    /// The source of the first polynomial. The others have the following numbers.
    pub(super) first: u32,
    /// Lists of free columns.
    pub(super) lists: Vec<Vec<u32>>,
    /// For each polynomial: its leading column, or `None` if only its tail was reduced; the number of one of the
    /// `lists`; and how many columns at the end of that list make up its tail.
    pub(super) rows: Vec<(Option<u32>, usize, usize)>,
}

impl Trace {
    /// Whether a replay checks every row, so that its result does not depend on the first prime being lucky.
    pub(crate) fn is_whole(&self) -> bool {
        self.steps.iter().any(|step| step.1.goal == Goal::InOrder)
    }

    /// About how many threads one replay keeps busy.
    pub(crate) fn threads(&self) -> usize {
        let entries: usize = self.steps.iter().map(|step| step.0.entries()).sum();
        (entries / (self.steps.len() + 1) / (1 << 15)).max(1)
    }

    pub(super) fn record(&mut self, mut pattern: Pattern, mut outputs: Outputs) {
        if outputs.goal == Goal::InOrder {
            pattern.indices.shrink_to_fit();
            return self.steps.push((pattern, outputs, Choice::default()));
        }
        let rows = std::mem::take(&mut outputs.productive);
        if rows.is_empty() {
            return;
        }
        let pivots = pattern.pivots.len();
        let mut met = vec![false; pattern.width];
        // For the rows that end at one place, the length of the longest.
        let mut groups: HashMap<usize, u32> = HashMap::new();
        let mut meet = |row: &Row, met: &mut [bool]| {
            let seen = groups.entry(row.end).or_default();
            let tail = pattern.tail(row);
            tail[..row.len.saturating_sub(*seen) as usize].iter().for_each(|&column| met[column as usize] = true);
            *seen = row.len.max(*seen);
            met.get_mut(row.lead as usize).into_iter().for_each(|met| *met = true);
            *row
        };
        let mut kept = Pattern { sorted: pattern.sorted, ..Pattern::default() };
        kept.rows.extend(rows.iter().map(|&place| meet(&pattern.rows[place as usize], &mut met)));
        for (column, pivot) in pattern.pivots.iter().enumerate() {
            if met[column] {
                kept.pivots.push(meet(pivot, &mut met));
            }
        }
        outputs.lists.iter().flatten().for_each(|&column| met[pivots + column as usize] = true);
        let mut renamed = Vec::with_capacity(met.len());
        for met in met {
            renamed.push(kept.width as u32);
            kept.width += usize::from(met);
        }
        let mut ends = HashMap::new();
        for row in kept.pivots.iter_mut().chain(&mut kept.rows) {
            row.lead = renamed.get(row.lead as usize).copied().unwrap_or(Row::NO_LEAD);
            row.end = *ends.entry(row.end).or_insert_with(|| {
                let longest = Row { len: groups[&row.end], ..*row };
                kept.indices.extend(pattern.tail(&longest).iter().map(|&column| renamed[column as usize]));
                kept.indices.len()
            });
        }
        let columns = outputs.lists.iter_mut().flatten().chain(outputs.rows.iter_mut().flat_map(|row| &mut row.0));
        columns.for_each(|column| *column = renamed[pivots + *column as usize] - kept.pivots.len() as u32);
        self.steps.push((kept, outputs, Choice::default()));
    }

    /// Records which polynomials are the results, and drops the matrices that the results do not depend on.
    pub(super) fn close(&mut self, results: Vec<(u32, Vec<bool>)>, sources: usize) {
        let mut needed = vec![false; sources];
        results.iter().for_each(|result| needed[result.0 as usize] = true);
        self.steps.reverse();
        self.steps.retain(|(pattern, outputs, _)| {
            let keep =
                outputs.goal == Goal::InOrder || needed[outputs.first as usize..][..outputs.rows.len()].contains(&true);
            pattern.pivots.iter().chain(&pattern.rows).for_each(|row| needed[row.source as usize] |= keep);
            keep
        });
        self.steps.reverse();
        (self.results, self.sources) = (results, sources);
    }

    /// The coefficients of the basis from those of the generators, unless the run goes differently for some prime.
    pub(crate) fn replay(
        &self,
        moduli: &Moduli,
        mut values: Vec<Vec<Lanes>>,
        context: &Context,
    ) -> Result<Option<Vec<Vec<Lanes>>>> {
        if self.steps.iter().any(|step| parallel::outgrown(step.0.width)) {
            return parallel::in_pool(|| self.replay(moduli, values, context));
        }
        values.resize(self.sources, Vec::new());
        for (pattern, outputs, choice) in &self.steps {
            let Some(rows) = outputs.replay(moduli, pattern, choice, &values, context)? else { return Ok(None) };
            values[outputs.first as usize..].iter_mut().zip(rows).for_each(|(slot, row)| *slot = row);
        }
        let threads = parallel::pays(self.results.iter().map(|result| result.1.len()).sum(), 1 << 12);
        let rows =
            self.results.iter().map(|(source, nonzero)| (std::mem::take(&mut values[*source as usize]), nonzero));
        let result = |(mut row, nonzero): (Vec<Lanes>, &Vec<bool>)| {
            let fits = row.iter().zip(nonzero).all(|(value, nonzero)| *nonzero || *value == Lanes::default());
            let mut nonzero = nonzero.iter();
            row.retain(|_| nonzero.next() == Some(&true));
            fits.then_some(row)
        };
        Ok(parallel::map_into(rows.collect(), threads, result).into_iter().collect())
    }
}

impl Outputs {
    /// The coefficients of these polynomials, unless the matrix gives others for some prime.
    fn replay(
        &self,
        moduli: &Moduli,
        pattern: &Pattern,
        choice: &Choice,
        values: &[Vec<Lanes>],
        context: &Context,
    ) -> Result<Option<Vec<Vec<Lanes>>>> {
        let (goal, kernel, control) = (self.goal, context.options.kernel, &context.control);
        let task = Task { goal, max_rank: usize::MAX, likely_rank: 0, seed: 0, kernel, control };
        let Reduced { rows, productive } = moduli.reduce_rows(pattern, values, &task, choice)?;
        if rows.len() != self.rows.len() || goal == Goal::InOrder && productive != self.productive {
            return Ok(None);
        }
        let coefficients = |(row, &(lead, list, len)): (_, &(Option<u32>, usize, usize))| {
            let list = &self.lists[list];
            let row = spread(row, lead, &list[list.len() - len..], &Lanes::default())?;
            if lead.is_none() {
                Some([&[Lanes::ONE], &row[..]].concat())
            } else {
                (row[0] == Lanes::ONE).then_some(row)
            }
        };
        let threads = parallel::pays(self.rows.iter().map(|row| row.2).sum(), 1 << 12);
        Ok(parallel::map_into(rows.into_iter().zip(&self.rows).collect(), threads, coefficients).into_iter().collect())
    }
}
