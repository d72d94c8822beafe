//! Which rows are added together.
//!
//! Pivots that are the same multiple of polynomials with a common support share their columns. Up to eight of them
//! form a *bundle*, which loads and stores each column once. That makes the loop a matrix product, bound by arithmetic
//! and not memory.

use super::product::BUNDLE;
use super::{Pattern, Row};
use escalier_control::parallel;

/// The pivots or the other rows of a pattern, sorted into bundles.
pub(super) struct Bundles<'a> {
    pub(super) pattern: &'a Pattern,
    pub(super) rows: &'a [Row],
    /// Places of rows, bundle after bundle.
    members: Vec<u32>,
    steps: Vec<Step>,
}

/// How the tail of a row is divided between the row alone and its bundle.
#[derive(Clone, Copy, Default)]
struct Step {
    /// The length of the end of the tail that is added with the whole bundle. These columns come after the leading
    /// columns of all members, so no member's factor depends on them.
    shared: u32,
    /// The range of `members` that this row completes. It is empty for all but the last row of a bundle.
    first: u32,
    count: u32,
}

/// What can be added once the factors of a row are known. The first `own` of the `columns` are added for this row
/// alone. If the row is the last of its bundle, the other columns are added for all the `members`.
pub(super) struct Update<'a> {
    pub(super) columns: &'a [u32],
    pub(super) own: usize,
    pub(super) members: &'a [u32],
}

impl<'a> Bundles<'a> {
    pub(super) fn new(pattern: &'a Pattern, rows: &'a [Row]) -> Self {
        // No list of indices has 2^64 entries, so the end, the length and the place fit in one key.
        let key = |place: usize| (rows[place].end as u128) << 64 | u128::from(!rows[place].len) << 32 | place as u128;
        let mut keys = parallel::map(rows.len(), 1 << 12, key);
        keys.retain(|&key| !(key >> 32) as u32 > 0);
        parallel::sort(&mut keys, 1 << 11);
        let (end, len) = (|key: u128| key >> 64, |key: u128| !(key >> 32) as u32);
        let (mut steps, mut first) = (vec![Step::default(); rows.len()], 0);
        while let Some(&longest) = keys.get(first) {
            let fits = |&&key: &&u128| end(key) == end(longest) && len(key) >= len(longest) / 4 * 3;
            let count = keys[first..].iter().take(BUNDLE).take_while(fits).count();
            let (places, shared) =
                (keys[first..first + count].iter().map(|&key| key as u32 as usize), len(keys[first + count - 1]));
            places.clone().for_each(|place| steps[place].shared = shared);
            steps[places.fold(0, usize::max)] = Step { shared, first: first as u32, count: count as u32 };
            first += count;
        }
        Self { pattern, rows, members: keys.iter().map(|&key| key as u32).collect(), steps }
    }

    #[inline(always)]
    pub(super) fn update(&self, place: usize) -> Update<'_> {
        let (tail, step) = (self.pattern.tail(&self.rows[place]), self.steps[place]);
        let own = tail.len() - step.shared as usize;
        let members = &self.members[step.first as usize..][..step.count as usize];
        Update { columns: if members.is_empty() { &tail[..own] } else { tail }, own, members }
    }
}
