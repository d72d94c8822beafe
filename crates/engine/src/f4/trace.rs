//! A run recorded modulo one prime and replayed modulo others (Traverso 1988).
//!
//! The record is a list of matrices, cut down to the rows that gave new polynomials and the pivots that reduce them. A
//! replay has no monomials and no pairs. It checks that each result has the recorded support, but it cannot notice a
//! row that vanished only modulo the first prime.
//!
//! One replay may be *full*. It also tests, by random combinations, that the rows which were cut add nothing. The choice
//! of rows depends on leading monomials alone, so a full replay that passes is a whole run of F4 for each of its primes.
//! With signatures few rows vanish, so none is cut.

use super::blocks::spread;
use super::parallel;
use super::store::numbered;
use crate::Context;
use escalier_control::Result;
use escalier_linalg::sparse::{Choice, Goal, Lanes, Moduli, Pattern, Reduced, Row, SparseRow, Task};
use hashbrown::HashMap;
use std::sync::{Mutex, PoisonError};

/// The most bytes of uncut matrices that are kept for a full replay, and the most that the batch of one may take.
const ROOM: usize = 1 << 24;

#[derive(Default)]
pub(crate) struct Trace {
    steps: Vec<Step>,
    /// The source of each element of the basis, and which of its values are not zero.
    results: Vec<(u32, Vec<bool>)>,
    sources: usize,
    /// The uncut matrices, until the full replay takes them, and their size in bytes.
    uncut: Mutex<Vec<Uncut>>,
    bytes: usize,
    /// Whether some uncut matrix was not kept, so that no replay can be full.
    partial: bool,
}

struct Step {
    pattern: Pattern,
    outputs: Outputs,
    choice: Choice,
    /// Whether the results depend on this matrix.
    needed: bool,
}

/// A matrix with all of its rows.
struct Uncut {
    step: usize,
    pattern: Pattern,
    /// Which of its free columns each free column of the cut matrix is.
    free: Vec<u32>,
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
    /// Whether a replay can be full, so that its result does not depend on the first prime being lucky.
    pub(crate) fn allows_full_replay(&self) -> bool {
        !self.partial
    }

    /// About how many threads one replay keeps busy.
    pub(crate) fn threads(&self) -> usize {
        let entries: Vec<_> = self.steps.iter().filter(|step| step.needed).map(|step| step.pattern.entries()).collect();
        (entries.iter().sum::<usize>() / (entries.len() + 1) / (1 << 15)).max(1)
    }

    /// Frees the uncut matrices.
    pub(crate) fn forgo_full_replay(&mut self) {
        (self.uncut, self.partial) = (Mutex::default(), true);
    }

    fn push(&mut self, pattern: Pattern, outputs: Outputs) {
        self.steps.push(Step { pattern, outputs, choice: Choice::default(), needed: true });
    }

    /// Keeps the uncut form of the next step, if there is room.
    fn keep_uncut(&mut self, mut pattern: Pattern, free: Vec<u32>) {
        self.bytes +=
            size_of_val(&pattern.indices[..]) + (pattern.pivots.len() + pattern.rows.len()) * size_of::<Row>();
        if self.partial || self.bytes.max(pattern.width * size_of::<[i64; 16]>()) > ROOM {
            return self.forgo_full_replay();
        }
        pattern.indices.shrink_to_fit();
        let uncut = Uncut { step: self.steps.len(), pattern, free };
        self.uncut.get_mut().unwrap_or_else(PoisonError::into_inner).push(uncut);
    }

    pub(super) fn record(&mut self, mut pattern: Pattern, mut outputs: Outputs) {
        if outputs.goal == Goal::InOrder {
            pattern.indices.shrink_to_fit();
            return self.push(pattern, outputs);
        }
        let rows = std::mem::take(&mut outputs.productive);
        if rows.is_empty() {
            self.keep_uncut(pattern, Vec::new());
            return self.push(Pattern::default(), outputs);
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
        for &met in &met {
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
        if rows.len() < pattern.rows.len() {
            self.keep_uncut(pattern, numbered(&met[pivots..]).0);
        }
        self.push(kept, outputs);
    }

    /// Records which polynomials are the results, and finds the matrices that the results do not depend on.
    pub(super) fn close(&mut self, results: Vec<(u32, Vec<bool>)>, sources: usize) {
        let (mut used, mut work) = (vec![false; sources], [0usize; 2]);
        results.iter().for_each(|result| used[result.0 as usize] = true);
        for Step { pattern, outputs, needed, .. } in self.steps.iter_mut().rev() {
            *needed =
                outputs.goal == Goal::InOrder || used[outputs.first as usize..][..outputs.rows.len()].contains(&true);
            pattern.pivots.iter().chain(&pattern.rows).for_each(|row| used[row.source as usize] |= *needed);
            work[usize::from(*needed)] += pattern.entries() * pattern.rows.len();
        }
        // A full replay does the needless matrices too. If they are much of the work, an independent run is quicker.
        if work[0] > work[1] / 2 {
            self.forgo_full_replay();
        }
        if self.partial {
            self.steps.retain(|step| step.needed);
        }
        (self.results, self.sources) = (results, sources);
    }

    /// The coefficients of the basis from those of the generators, unless the run goes differently for some prime.
    /// If the trace allows it, one replay may be `full`.
    pub(crate) fn replay(
        &self,
        moduli: &Moduli,
        mut values: Vec<Vec<Lanes>>,
        full: bool,
        context: &Context,
    ) -> Result<Option<Vec<Vec<Lanes>>>> {
        if self.steps.iter().any(|step| parallel::outgrown(step.pattern.width)) {
            return parallel::in_pool(|| self.replay(moduli, values, full, context));
        }
        values.resize(self.sources, Vec::new());
        let uncut = full.then(|| std::mem::take(&mut *self.uncut.lock().unwrap_or_else(PoisonError::into_inner)));
        let mut uncut = uncut.into_iter().flatten().peekable();
        // A stream of random numbers other than those of the primes and of the first run.
        let mut rng = fastrand::Rng::with_seed(context.control.seed().rotate_left(32) ^ self.sources as u64).fork();
        for (number, step) in self.steps.iter().enumerate().filter(|(_, step)| full || step.needed) {
            let (goal, kernel, control) = (step.outputs.goal, context.options.kernel, &context.control);
            let task = Task { goal, max_rank: usize::MAX, likely_rank: 0, seed: rng.u64(..), kernel, control };
            let reduced = moduli.reduce_rows(&step.pattern, &values, &task, &step.choice)?;
            if let Some(Uncut { pattern, free, .. }) = uncut.next_if(|uncut| uncut.step == number) {
                let renamed = |row: &SparseRow<Lanes>| SparseRow {
                    columns: row.columns.iter().map(|&column| free[column as usize]).collect(),
                    values: row.values.clone(),
                };
                if !moduli.spans(&pattern, &values, &Vec::from_iter(reduced.rows.iter().map(renamed)), &task)? {
                    return Ok(None);
                }
            }
            let Some(rows) = step.outputs.coefficients(reduced) else { return Ok(None) };
            values[step.outputs.first as usize..].iter_mut().zip(rows).for_each(|(slot, row)| *slot = row);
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
    fn coefficients(&self, Reduced { rows, productive }: Reduced<Lanes>) -> Option<Vec<Vec<Lanes>>> {
        if rows.len() != self.rows.len() || self.goal == Goal::InOrder && productive != self.productive {
            return None;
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
        parallel::map_into(rows.into_iter().zip(&self.rows).collect(), threads, coefficients).into_iter().collect()
    }
}
