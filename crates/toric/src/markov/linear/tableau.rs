//! The linear relaxation of an integer program, by the lexicographic dual simplex method (Gomory 1963).
//!
//! A point is written as a vertex plus nonnegative multiples of edges, each of which loosens one tight bound. While
//! every edge is lexicographically positive the vertex is the least point within those bounds, and each exchange of a
//! bound raises it. So the method cannot cycle, breaks ties exactly, and resumes cheaply when a bound is added.

use super::coset::Coset;
use super::number::Number;
use crate::{BigInt, Control, Result};
use num_traits::Signed;
use std::cmp::Ordering;

/// A bound on one coordinate.
#[derive(Clone)]
pub(crate) struct Bound {
    pub(crate) place: usize,
    pub(crate) is_upper: bool,
    pub(crate) value: Number,
}

/// The coordinates are the costs, the negated variables, and then the coefficients of the coset's rows.
#[derive(Clone)]
pub(crate) struct Tableau {
    /// The edges and then the vertex, times the denominator. They are minors of the input, so divisions are exact.
    entries: Vec<Number>,
    denominator: Number,
    /// The number of coordinates, and of those before the coefficients.
    length: usize,
    ranked: usize,
    costs: usize,
    /// For each edge, the coordinate whose bound it loosens.
    tight: Vec<usize>,
    bounds: Vec<Bound>,
    /// About how many entries have been computed since this was last taken.
    pub(crate) work: usize,
}

impl Tableau {
    /// Starts from a vertex at which some of the `candidates` are zero. These variables must determine a point.
    pub(crate) fn new(coset: &Coset, candidates: &[usize], control: &Control) -> Result<Self> {
        let (rank, ranked, costs) = (coset.rows.len(), coset.start.len(), coset.costs);
        let mut entries = Vec::with_capacity((rank + 1) * (ranked + rank));
        for (k, row) in coset.rows.iter().chain([&coset.start]).enumerate() {
            control.check()?;
            entries.extend(row.iter().enumerate().map(|(j, x)| Number::from(if j < costs { x.clone() } else { -x })));
            entries.extend((0..rank).map(|i| Number::Word((i == k).into())));
        }
        let bounds = coset.variables().map(|place| Bound { place, is_upper: true, value: Number::ZERO }).collect();
        let (length, tight) = (ranked + rank, vec![0; rank]);
        let mut tableau = Self { entries, denominator: Number::ONE, length, ranked, costs, tight, bounds, work: 0 };
        for k in 0..rank {
            control.check()?;
            if let Some(&place) = candidates.iter().find(|&&j| !tableau.vector(k)[j].is_zero()) {
                tableau.exchange(k, &tableau.slack(&tableau.bounds[place - costs]));
                tableau.tight[k] = place;
            }
        }
        tableau.make_edges_positive(coset);
        Ok(tableau)
    }

    /// Bounds the sum of the tight variables, and moves along the least edge until that bound is tight.
    ///
    /// By Hadamard's inequality no vertex of the relaxation reaches the bound, so it is not tight at the optimum.
    fn make_edges_positive(&mut self, coset: &Coset) {
        let Some(least) = (0..self.rank()).min_by_key(|&k| self.vector(k)) else { return };
        if self.vector(least).iter().find(|entry| !entry.is_zero()).is_some_and(|entry| entry.sign().is_lt()) {
            let size = |row: &Vec<BigInt>| row[self.costs..].iter().map(Signed::abs).sum::<BigInt>().bits();
            let bits: u64 = coset.rows.iter().chain([&coset.start]).map(size).sum();
            let mut slack = vec![self.denominator.negated(); self.rank()];
            slack.push(((self.denominator.big() * self.length) << bits).into());
            self.exchange(least, &slack);
        }
    }

    fn rank(&self) -> usize {
        self.tight.len()
    }

    /// The index of the lattice in the integer vectors on the tight coordinates.
    pub(crate) fn determinant(&self) -> &Number {
        &self.denominator
    }

    /// The number of entries.
    pub(crate) fn size(&self) -> usize {
        self.entries.len()
    }

    /// An edge, or after those the vertex.
    fn vector(&self, k: usize) -> &[Number] {
        &self.entries[k * self.length..][..self.length]
    }

    /// By how much the vertex meets a bound, times the denominator.
    fn room(&self, bound: &Bound) -> Number {
        let excess = self.vector(self.rank())[bound.place].minus(&bound.value, &self.denominator);
        if bound.is_upper { excess.negated() } else { excess }
    }

    /// What each edge adds to the room of a bound, and then the room.
    fn slack(&self, bound: &Bound) -> Vec<Number> {
        let entries = (0..self.rank()).map(|k| &self.vector(k)[bound.place]);
        entries
            .map(|entry| if bound.is_upper { entry.negated() } else { entry.clone() })
            .chain([self.room(bound)])
            .collect()
    }

    /// Makes the bound with this slack tight, in place of the one that edge `k` loosens.
    fn exchange(&mut self, k: usize, slack: &[Number]) {
        let mut pivot = slack[k].clone();
        if pivot.sign().is_lt() {
            pivot = pivot.negated();
            self.entries[k * self.length..][..self.length].iter_mut().for_each(|entry| *entry = entry.negated());
        }
        let (edge, old) = (self.vector(k).to_vec(), std::mem::replace(&mut self.denominator, pivot.clone()));
        // If the denominator stays, as it does for networks, only the support of the edge changes.
        let rescale = old != pivot;
        let places: Vec<_> = (0..self.length).filter(|&j| rescale || !edge[j].is_zero()).collect();
        for (i, (vector, factor)) in self.entries.chunks_mut(self.length).zip(slack).enumerate() {
            if i != k && (rescale || !factor.is_zero()) {
                for &j in &places {
                    vector[j] = Number::cross([&vector[j], &pivot, &edge[j], factor], &old);
                }
                self.work += places.len();
            }
        }
    }

    /// Adds a bound that the vertex violates.
    pub(crate) fn require(&mut self, bound: Bound) {
        self.bounds.retain(|old| (old.place, old.is_upper) != (bound.place, bound.is_upper));
        self.bounds.push(bound);
    }

    /// Lets a variable fall to −1. No bound may have been added.
    pub(crate) fn loosen(&mut self, place: usize) {
        self.bounds[place - self.costs].value = Number::ONE;
        if let Some(k) = self.tight.iter().position(|&j| j == place) {
            let (edges, vertex) = self.entries.split_at_mut(self.tight.len() * self.length);
            vertex.iter_mut().zip(&edges[k * self.length..]).for_each(|(x, step)| *x = x.minus(step, &Number::ONE));
        }
    }

    /// Moves to the least point within all bounds. False if there is none.
    pub(crate) fn optimize(&mut self, control: &Control) -> Result<bool> {
        Ok(self.conflict(control)?.is_none())
    }

    /// Moves to the least point within all bounds, or else lists coordinates whose bounds contradict each other.
    pub(crate) fn conflict(&mut self, control: &Control) -> Result<Option<Vec<usize>>> {
        loop {
            control.check()?;
            self.work += 4 * self.length;
            let rooms = self.bounds.iter().map(|bound| (self.room(bound), bound));
            let Some((_, bound)) = rooms.filter(|(room, _)| room.sign().is_lt()).min_by(|a, b| a.0.cmp(&b.0)) else {
                return Ok(None);
            };
            let (place, slack) = (bound.place, self.slack(bound));
            let by_ratio = |&a: &usize, &b: &usize| {
                let differences = self.vector(a).iter().zip(self.vector(b));
                let mut signs =
                    differences.map(|(x, y)| Number::cross([x, &slack[b], y, &slack[a]], &Number::ONE).sign());
                signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
            };
            let Some(k) = (0..self.rank()).filter(|&k| slack[k].sign().is_gt()).min_by(by_ratio) else {
                let involved = self.tight.iter().zip(&slack).filter(|(_, entry)| !entry.is_zero());
                return Ok(Some(involved.map(|(&j, _)| j).chain([place]).collect()));
            };
            self.exchange(k, &slack);
            self.tight[k] = place;
        }
    }

    /// The last coefficient of the vertex that is no integer, and its ceiling.
    pub(crate) fn fractional(&self) -> Option<(usize, Number)> {
        let vertex = self.vector(self.rank());
        (self.ranked..self.length).rev().find_map(|j| {
            let (ceiling, exact) = vertex[j].ceiling(&self.denominator);
            (!exact).then_some((j, ceiling))
        })
    }

    /// The costs and negated variables of the vertex, as far as the first fraction, which is rounded up. No integer
    /// point within the bounds is lexicographically less.
    pub(crate) fn estimate(&self) -> Vec<Number> {
        let mut estimate = Vec::new();
        for entry in &self.vector(self.rank())[..self.ranked] {
            let (ceiling, exact) = entry.ceiling(&self.denominator);
            estimate.push(ceiling);
            if !exact {
                break;
            }
        }
        estimate
    }

    /// The variables that are zero at an optimal vertex, each with a positive multiple of its reduced cost.
    pub(crate) fn reduced_costs(&self) -> Vec<(usize, BigInt)> {
        self.tight.iter().enumerate().map(|(k, &place)| (place, self.vector(k)[0].big())).collect()
    }
}
