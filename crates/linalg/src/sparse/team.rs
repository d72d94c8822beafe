//! Several threads on one batch, for matrices that have too few batches to go round.
//!
//! The pivots are cut into *panels*, and the *head* of a row is the part that reaches into its own panel or the next.
//! The leader finds the factors of a panel, and adds the heads. Meanwhile the others add the rest of the panel before.
//! Each thread has cells of its own, and those of a panel are summed when its turn comes.

use super::bundles::{Bundles, Due};
use super::product::Bundle;
use super::sweep::{Entry, Factors, Sweep};
use crate::Result;
use crate::kernel::{Simd, with_simd};
use escalier_control::parallel::{self, Shares};
use std::ops::Range;

/// More panels have shorter heads, and more often make the threads wait for each other.
const PANELS: usize = 64;
/// The rows that a thread takes on at once.
const SHARE: usize = 8;

/// Tells whether to go on.
pub(super) type Poll<'a> = &'a (dyn Fn() -> Result<()> + Sync);

/// Pivots, cut into panels.
#[derive(Default)]
pub(super) struct Panels {
    places: Vec<Range<usize>>,
    /// For each pivot, how many of the columns that are due with it belong to its head.
    heads: Vec<u32>,
}

impl Panels {
    /// Panels with about the same number of entries, for a sorted pattern that has `entries` in all.
    pub(super) fn new(pivots: &Bundles, entries: usize) -> Self {
        let (mut places, mut first, mut weight) = (Vec::new(), 0, 0);
        for (row, end) in pivots.rows.iter().zip(1..) {
            weight += row.len as usize + 1;
            if weight * PANELS >= entries || end == pivots.rows.len() {
                places.push(first..end);
                (first, weight) = (end, 0);
            }
        }
        let heads = parallel::map(places.len(), 1, |panel| {
            let (end, count) = (places.get(panel + 1).map_or(places[panel].end, |next| next.end), pivots.rows.len());
            let head = |place| {
                let columns = pivots.due(place).columns;
                let beyond = columns.iter().position(|&column| (end..count).contains(&(column as usize)));
                let before = &columns[..beyond.unwrap_or(columns.len())];
                before.iter().rposition(|&column| (column as usize) < end).map_or(0, |last| last as u32 + 1)
            };
            places[panel].clone().map(head).collect::<Vec<_>>()
        });
        Self { places, heads: heads.concat() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.places.is_empty()
    }
}

/// The sweeps that hold one batch as their sum. The first is the leader's.
pub(super) struct Team<'a, E> {
    pub(super) sweeps: &'a mut [Sweep],
    pub(super) pivots: &'a Bundles<'a>,
    /// A team of one needs none.
    pub(super) panels: &'a Panels,
    pub(super) values: &'a [Vec<E>],
}

impl<E: Entry> Team<'_, E> {
    /// Adds the tail of each row, times its factors.
    pub(super) fn add(&mut self, rows: &Bundles, factors: &[Factors], poll: Poll) -> Result<()> {
        let pass = Pass { rows, heads: &[], known: factors, values: self.values, poll };
        let shares = Shares::new(0..factors.len(), SHARE);
        parallel::with_each(self.sweeps, &|sweep| pass.follow(sweep, &shares))
    }

    /// Clears the columns of the pivots, and leaves the batch in the leader's sweep.
    pub(super) fn eliminate(&mut self, poll: Poll) -> Result<()> {
        let Self { pivots, panels, .. } = *self;
        let (count, mut factors) = (pivots.rows.len(), std::mem::take(&mut self.sweeps[0].factors));
        let pass = Pass { rows: pivots, heads: &[], known: &[], values: self.values, poll };
        factors.resize(count, Factors::default());
        if let [sweep] = self.sweeps {
            pass.lead(sweep, &mut factors)?;
        } else {
            let mut last = 0..0;
            for panel in panels.places.iter().chain([&(count..count)]) {
                gather(self.sweeps, panel);
                let (known, fresh) = factors[..panel.end].split_at_mut(panel.start);
                let pass = Pass { heads: &panels.heads, known, ..pass };
                let shares = Shares::new(std::mem::replace(&mut last, panel.clone()), SHARE);
                let (leader, others) = self.sweeps.split_at_mut(1);
                let (led, followed) = parallel::both(
                    true,
                    || pass.lead(&mut leader[0], fresh).and_then(|()| pass.follow(&mut leader[0], &shares)),
                    || parallel::with_each(others, &|sweep| pass.follow(sweep, &shares)),
                );
                led.and(followed)?;
            }
            gather(self.sweeps, &(count..pivots.pattern.width));
        }
        self.sweeps[0].factors = factors;
        Ok(())
    }
}

/// Rows, and the factors of the first so many.
struct Pass<'a, E> {
    rows: &'a Bundles<'a>,
    /// Without these, either kind of work takes all that is due.
    heads: &'a [u32],
    known: &'a [Factors],
    values: &'a [Vec<E>],
    poll: Poll<'a>,
}

impl<'a, E: Entry> Pass<'a, E> {
    /// Finds the factors of the next pivots, and adds their heads.
    fn lead(&self, sweep: &mut Sweep, fresh: &mut [Factors]) -> Result<()> {
        let (first, mut bundle) = (self.known.len(), Bundle::default());
        with_simd!(sweep.kernel, |simd| {
            for place in first..first + fresh.len() {
                if place % 256 == 0 {
                    (self.poll)()?;
                }
                fresh[place - first] = sweep.cancel(simd, place);
                let head = self.heads.get(place).map_or(usize::MAX, |&head| head as usize);
                let factors = |k: usize| self.known.get(k).unwrap_or_else(|| &fresh[k - first]);
                self.add_due(simd, sweep, place, 0..head, factors, &mut bundle);
            }
            Ok(())
        })
    }

    /// Adds what follows the heads of some rows with known factors.
    fn follow(&self, sweep: &mut Sweep, shares: &Shares) -> Result<()> {
        let mut bundle = Bundle::default();
        with_simd!(sweep.kernel, |simd| {
            for place in shares.flatten() {
                if place % 256 == 0 {
                    (self.poll)()?;
                }
                let head = self.heads.get(place).map_or(0, |&head| head as usize);
                self.add_due(simd, sweep, place, head..usize::MAX, |k| &self.known[k], &mut bundle);
            }
            Ok(())
        })
    }

    /// Adds a part of what is due with a row, given the factors of all rows up to it and an empty bundle.
    #[inline(always)]
    fn add_due<'b, S: Simd>(
        &self,
        simd: S,
        sweep: &mut Sweep,
        place: usize,
        part: Range<usize>,
        factors: impl Fn(usize) -> &'b Factors,
        bundle: &mut Bundle<'a, E>,
    ) {
        let Due { columns, own, members } = self.rows.due(place);
        let values = |k: usize| &self.values[self.rows.rows[k].source as usize];
        let (alone, shared) = (part.start..part.end.min(own), part.start.max(own)..part.end.min(columns.len()));
        if !alone.is_empty() {
            bundle.push(factors(place), &values(place)[1 + alone.start..]);
            sweep.add(simd, &columns[alone], bundle);
        }
        if !shared.is_empty() {
            for member in members.iter().map(|&member| member as usize) {
                let values = values(member);
                bundle.push(factors(member), &values[values.len() - (columns.len() - shared.start)..]);
            }
            sweep.add(simd, &columns[shared], bundle);
        }
    }
}

/// Moves some columns of all sweeps into the first.
fn gather(sweeps: &mut [Sweep], columns: &Range<usize>) {
    if sweeps.len() > 1 {
        let (low, high) = sweeps.split_at_mut(sweeps.len() / 2);
        parallel::both(low.len() > 1, || gather(low, columns), || gather(high, columns));
        low[0].collect(&mut high[0], columns.clone());
    }
}
