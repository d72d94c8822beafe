//! Branch and bound on the coefficients of a reduced basis (Lenstra 1983; Aardal, Hurkens and Lenstra 2000).
//!
//! The last vectors of a reduced basis are the furthest from the span of the others, so their coefficients take few
//! values. The search need not end if the relaxation is unbounded, and so it runs only for as long as it is told to.

use crate::markov::linear::{Bound, Number, Tableau};
use crate::{Control, Progress, Result};
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

/// The most entries in the tableaux of the heap, and again in those of the stack.
const ROOM: usize = 1 << 21;

/// A part of the relaxation whose least point is not in the coset.
struct Node {
    /// The estimate, and then the time of birth: the lowest estimate goes first, and of equals the youngest.
    priority: (Reverse<Vec<Number>>, usize),
    tableau: Tableau,
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        self.priority.cmp(&other.priority)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.priority == other.priority
    }
}

impl Eq for Node {}

/// A search that can be resumed. It takes the most promising node, and goes depth first while its heap is full.
pub(super) struct Search<'a> {
    heap: BinaryHeap<Node>,
    stack: Vec<Node>,
    /// The costs and negated variables of the best point so far.
    pub(super) best: Option<Vec<Number>>,
    nodes: usize,
    /// The work that has been done, and that which has been allowed.
    work: usize,
    allowed: usize,
    control: &'a Control,
}

impl<'a> Search<'a> {
    pub(super) fn new(root: Tableau, control: &'a Control) -> Result<Self> {
        let (heap, stack) = (BinaryHeap::new(), Vec::new());
        let mut search = Self { heap, stack, best: None, nodes: 0, work: 0, allowed: 0, control };
        search.stack = search.settle(root)?.into_iter().collect();
        Ok(search)
    }

    /// Goes on for about so many more entries of tableaux, and stands still for good once its stack is full.
    ///
    /// True if the search is over: `best` is then the optimum, or its absence shows that there is no point.
    pub(super) fn advance(&mut self, work: usize) -> Result<bool> {
        self.allowed = self.allowed.saturating_add(work);
        let is_full = |nodes: usize, node: &Node| nodes > 256 && nodes * node.tableau.size() > ROOM;
        while self.work < self.allowed && !self.stack.last().is_some_and(|node| is_full(self.stack.len(), node)) {
            let Some(node) = self.stack.pop().or_else(|| self.heap.pop()) else { break };
            if self.best.as_ref().is_some_and(|best| node.priority.0.0 >= *best) {
                continue;
            }
            self.control.report(Progress::new("branch and bound", self.nodes).waiting(self.heap.len()))?;
            let Some((place, ceiling)) = node.tableau.fractional() else { continue };
            let dive = is_full(self.heap.len(), &node);
            let (mut below, mut above) = (node.tableau.clone(), node.tableau);
            below.require(Bound { place, is_upper: true, value: ceiling.minus(&Number::ONE, &Number::ONE) });
            above.require(Bound { place, is_upper: false, value: ceiling });
            self.work += below.size();
            let (a, b) = (self.settle(below)?, self.settle(above)?);
            let children = if a < b { [a, b] } else { [b, a] }.into_iter().flatten();
            if dive { self.stack.extend(children) } else { self.heap.extend(children) }
        }
        Ok(self.heap.is_empty() && self.stack.is_empty())
    }

    /// Solves a relaxation. It becomes a node unless it yields a point of the coset or can hold no better one.
    fn settle(&mut self, mut tableau: Tableau) -> Result<Option<Node>> {
        self.nodes += 1;
        loop {
            let feasible = tableau.optimize(self.control)?;
            self.work += std::mem::take(&mut tableau.work);
            let estimate = tableau.estimate();
            if !feasible || self.best.as_ref().is_some_and(|best| estimate >= *best) {
                return Ok(None);
            }
            if tableau.fractional().is_none() {
                self.best = Some(estimate);
                return Ok(None);
            }
            if !self.best.as_ref().is_some_and(|best| best.starts_with(&estimate)) {
                return Ok(Some(Node { priority: (Reverse(estimate), self.nodes), tableau }));
            }
            // Any better point ties with the best one this far. With the fraction cut off, later coordinates decide.
            let place = estimate.len() - 1;
            tableau.require(Bound { place, is_upper: false, value: estimate[place].clone() });
        }
    }
}
