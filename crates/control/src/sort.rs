//! Sorting where speed matters little.
//!
//! The standard library compiles some ten kilobytes of code for each type of item and each comparison. These methods
//! sort a list of indices by one routine for all types, and then move the items to their places.

use std::cmp::Ordering;

/// Stable sorts that are slower than the standard ones, and compile to a few hundred bytes.
///
/// ```
/// use escalier_control::Arrange;
///
/// let mut words = ["three", "one", "two"];
/// words.arrange_by_key(|word| word.len());
/// assert_eq!(words, ["one", "two", "three"]);
/// ```
pub trait Arrange<T> {
    /// Sorts by a comparison.
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Sorts by a key, which is computed once for each item.
    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    /// Sorts by the items' own order.
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let swaps = swaps(self.len(), &|a, b| compare(&self[a], &self[b]));
        swaps.into_iter().enumerate().for_each(|(place, other)| self.swap(place, other));
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let keys: Vec<_> = self.iter().map(key).collect();
        let swaps = swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        swaps.into_iter().enumerate().for_each(|(place, other)| self.swap(place, other));
    }
}

pub(crate) fn sort_indices(indices: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    indices.sort_by(|&a, &b| compare(a, b));
}

/// For each place in turn, the place to swap it with, so that a list of this length ends up sorted.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<_> = (0..len).collect();
    sort_indices(&mut sources, compare);
    // Where each of the original items is now, and which of them each place holds.
    let (mut places, mut items): (Vec<_>, Vec<_>) = ((0..len).collect(), (0..len).collect());
    for (place, source) in sources.iter_mut().enumerate() {
        *source = places[*source];
        (places[items[place]], items[*source]) = (*source, items[place]);
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arranging_is_a_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..100 {
            let mut expected: Vec<_> = (0..len).map(|place| (rng.u8(..10), place)).collect();
            let (mut by_key, mut by_comparison) = (expected.clone(), expected.clone());
            expected.sort_by_key(|item| item.0);
            by_key.arrange_by_key(|item| item.0);
            by_comparison.arrange_by(|a, b| a.0.cmp(&b.0));
            assert!(by_key == expected && by_comparison == expected);
        }
    }
}
