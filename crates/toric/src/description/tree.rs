//! A search tree for supports that are small in some way (the bit pattern tree of Terzer and Stelling 2008).
//!
//! Each node knows the bits that all its supports share. If those are too many already, the whole node is passed over.

use super::supports::{Supports, contains, members};

/// The most supports in a leaf.
const LEAF: usize = 16;

/// The number of supports by which a node's dividing bit is chosen.
const SAMPLE: usize = 32;

/// A node stands for a range of the tree's rays, and is followed by its descendants.
struct Node {
    start: usize,
    end: usize,
    /// The first node that is no descendant.
    next: usize,
}

pub(super) struct Tree {
    rays: Vec<usize>,
    /// The supports of the rays, in their order.
    sets: Vec<u64>,
    nodes: Vec<Node>,
    /// For each node, the intersection of its supports.
    shared: Vec<u64>,
}

impl Tree {
    /// A tree of these rays. For a few `searches` it has only a root, since dividing would take longer.
    pub(super) fn new(supports: &Supports, mut rays: Vec<usize>, searches: usize) -> Self {
        let (words, leaf) = (supports.words, if searches < 32 { usize::MAX } else { LEAF });
        let (mut nodes, mut shared, mut open) = (Vec::<Node>::new(), Vec::new(), Vec::<usize>::new());
        let (mut ranges, mut any, mut counts) = (vec![(0, rays.len())], vec![0; words], vec![0; 64 * words]);
        while let Some((start, end)) = ranges.pop() {
            while let Some(last) = open.pop_if(|last| nodes[*last].end <= start) {
                nodes[last].next = nodes.len();
            }
            open.push(nodes.len());
            nodes.push(Node { start, end, next: usize::MAX });
            shared.resize(nodes.len() * words, !0);
            let (part, all) = (&mut rays[start..end], &mut shared[(nodes.len() - 1) * words..]);
            any.fill(0);
            for &ray in &*part {
                for ((all, any), word) in all.iter_mut().zip(&mut any).zip(supports.get(ray)) {
                    (*all, *any) = (*all & word, *any | word);
                }
            }
            if part.len() <= leaf {
                continue;
            }
            // The dividing bit is one that about half of the supports have.
            any.iter_mut().zip(all).for_each(|(any, all)| *any &= !*all);
            let sample = part.iter().step_by(part.len().div_ceil(SAMPLE));
            let size = sample.len();
            for &ray in sample {
                let absent = supports.get(ray).iter().zip(&any).map(|(word, any)| !word & any);
                members(absent).for_each(|bit| counts[bit] += 2);
            }
            let imbalance = |&bit: &usize| std::mem::take::<usize>(&mut counts[bit]).abs_diff(size);
            let Some(bit) = members(any.iter().copied()).min_by_key(imbalance) else { continue };
            let mut middle = 0;
            for k in 0..part.len() {
                let is_absent = !contains(supports.get(part[k]), bit);
                part.swap(middle, if is_absent { k } else { middle });
                middle += usize::from(is_absent);
            }
            ranges.extend([(start + middle, end), (start, start + middle)]);
        }
        open.into_iter().for_each(|last| nodes[last].next = nodes.len());
        let sets = rays.iter().flat_map(|&ray| supports.get(ray)).copied().collect();
        Self { rays, sets, nodes, shared }
    }

    /// The first ray that `accept` takes of those whose supports are `small`. A subset of a small set must be small.
    #[inline(always)]
    pub(super) fn find(
        &self,
        words: usize,
        small: impl Fn(&[u64]) -> bool,
        mut accept: impl FnMut(usize, &[u64]) -> bool,
    ) -> Option<usize> {
        let mut k = 0;
        while let Some(node) = self.nodes.get(k) {
            if !small(&self.shared[k * words..][..words]) {
                k = node.next;
                continue;
            }
            k += 1;
            if node.next == k {
                for (place, set) in self.sets[node.start * words..node.end * words].chunks_exact(words).enumerate() {
                    if small(set) && accept(self.rays[node.start + place], set) {
                        return Some(self.rays[node.start + place]);
                    }
                }
            }
        }
        None
    }
}
