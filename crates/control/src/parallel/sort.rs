//! Quicksort in place, with every partition shared among the threads (after Frias and Petit 2008).
//!
//! Rayon's sort leaves its first partition to one thread, the next two to two, and so on. Here each thread partitions
//! a piece, and then the parts that lie on the wrong side change places.

use super::{both, for_each_of, pays, thread_count};

/// The pivot is the median of this many items.
const SAMPLES: usize = 63;

/// Sorts a list. Equal items may change places.
pub fn sort<T: Ord + Send + Sync>(items: &mut [T], grain: usize) {
    sort_by(items, grain, T::cmp);
}

/// As [`sort`], in a given order.
pub fn sort_by<T: Send + Sync>(items: &mut [T], grain: usize, order: impl Fn(&T, &T) -> std::cmp::Ordering + Sync) {
    if pays(items.len(), grain) {
        let piece = (items.len() / (4 * thread_count())).max(grain).max(SAMPLES);
        quicksort(items, piece, 2 * (items.len() / piece + 2).ilog2(), &order);
    } else {
        quicksort(items, 0, 0, &order);
    }
}

/// One thread sorts a list that is no longer than a `piece`, or is left after `depth` unlucky pivots.
fn quicksort<T: Send + Sync>(
    items: &mut [T],
    piece: usize,
    depth: u32,
    order: &(impl Fn(&T, &T) -> std::cmp::Ordering + Sync),
) {
    if items.len() <= piece + piece / 2 || depth == 0 {
        return items.sort_unstable_by(order);
    }
    let mut samples: [usize; SAMPLES] = std::array::from_fn(|k| k * (items.len() / SAMPLES));
    crate::sort::sort_indices(&mut samples, &|a, b| order(&items[a], &items[b]));
    let repeated = order(&items[samples[SAMPLES / 4]], &items[samples[SAMPLES / 2]]).is_eq()
        || order(&items[samples[SAMPLES / 2]], &items[samples[3 * SAMPLES / 4]]).is_eq();
    items.swap(0, samples[SAMPLES / 2]);
    let (pivot, rest) = items.split_at_mut(1);
    let less = partition(rest, piece, &|item| order(item, &pivot[0]).is_lt());
    let equal = if repeated { partition(&mut rest[less..], piece, &|item| order(item, &pivot[0]).is_eq()) } else { 0 };
    items.swap(0, less);
    let (low, high) = items.split_at_mut(less);
    both(
        true,
        || quicksort(low, piece, depth - 1, order),
        || quicksort(&mut high[1 + equal..], piece, depth - 1, order),
    );
}

/// Moves the items that are `low` to the front, and counts them.
fn partition<T: Send>(items: &mut [T], piece: usize, low: &(impl Fn(&T) -> bool + Sync)) -> usize {
    let mut pieces: Vec<_> = items.chunks_mut(piece).map(|items| (items, 0)).collect();
    for_each_of(pieces.iter_mut(), &|(items, count)| {
        *count = (0..items.len()).fold(0, |count, place| {
            let is_low = low(&items[place]);
            items.swap(count, place);
            count + usize::from(is_low)
        });
    });
    let (total, mut early, mut late) = (pieces.iter().map(|piece| piece.1).sum::<usize>(), Vec::new(), Vec::new());
    for (number, (items, count)) in pieces.into_iter().enumerate() {
        let border = total.saturating_sub(number * piece).min(items.len());
        if count < border { early.push(&mut items[count..border]) } else { late.push(&mut items[border..count]) }
    }
    let mut swaps = Vec::new();
    while let (Some(a), Some(b)) = (early.pop(), late.pop()) {
        let len = a.len().min(b.len());
        let ((a, more_early), (b, more_late)) = (a.split_at_mut(len), b.split_at_mut(len));
        swaps.push((a, b));
        early.extend(Some(more_early).filter(|more| !more.is_empty()));
        late.extend(Some(more_late).filter(|more| !more.is_empty()));
    }
    for_each_of(swaps.iter_mut(), &|(a, b)| a.swap_with_slice(b));
    total
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_sort() {
        let (mut rng, pool) =
            (fastrand::Rng::with_seed(1), rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap());
        for round in 0..300 {
            let (len, values) = (rng.usize(..3000), 1 << rng.u32(..14));
            let mut items: Vec<_> = (0..len).map(|_| rng.u32(..values).min(rng.u32(..values))).collect();
            match round % 4 {
                0 => items.sort(),
                1 => items.sort_by(|a, b| b.cmp(a)),
                _ => {}
            }
            let mut expected = items.clone();
            expected.sort();
            pool.install(|| sort(&mut items, 16));
            assert_eq!(items, expected);
        }
    }
}
