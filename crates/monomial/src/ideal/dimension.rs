//! The Krull dimension, by branch and bound.
//!
//! A set of variables generates a prime above the ideal exactly when it meets the support of every generator. So
//! the codimension is the size of a least cover of the hypergraph whose edges are those supports.

use super::{MonomialIdeal, minimal};
use crate::{Control, Monomial, Progress, Result};
use escalier_control::Arrange;
use smallvec::SmallVec;

/// A nonempty set of vertices, in increasing order.
type Edge = SmallVec<[usize; 4]>;

impl MonomialIdeal {
    /// The Krull dimension of the quotient, or `None` if that is zero.
    ///
    /// # Errors
    /// If the control stops the run. The problem is NP-hard.
    pub fn dimension(&self) -> Result<Option<usize>> {
        let mut least = None;
        for generators in self.positions().map(|position| self.generators_at(position)) {
            if generators.iter().all(|m| m.degree() > 0) {
                let supports = minimal(generators.iter().map(support).collect(), &self.control)?;
                let edges = supports.iter().map(|m| m.powers().map(|power| power.0).collect()).collect();
                least = Some(least_cover(edges, least.unwrap_or(self.variables), &self.control)?);
            }
        }
        Ok(least.map(|codimension| self.variables - codimension))
    }
}

/// The product of the variables that occur, at the same position.
pub(super) fn support(monomial: &Monomial) -> Monomial {
    let mut support = monomial.clone();
    support.powers.iter_mut().for_each(|power| power.1 = 1);
    support
}

/// The size of a least cover, or `best` if that is smaller.
fn least_cover(edges: Vec<Edge>, mut best: usize, control: &Control) -> Result<usize> {
    let mut open = vec![(0, edges)];
    for done in 0.. {
        let Some((mut taken, mut edges)) = open.pop() else { break };
        if done % 64 == 63 {
            control.report(Progress::new("dimension", done).waiting(open.len()))?;
        }
        let vertices = renumber(&mut edges);
        taken += simplify(&mut edges, vertices, control)?;
        if taken + lower_bound(&mut edges, vertices) >= best {
            continue;
        }
        // Only the smaller parts recurse, which keeps the depth logarithmic.
        let mut parts = connected_parts(edges, vertices);
        let largest = parts.pop();
        for part in parts {
            taken += least_cover(part, best - taken, control)?;
        }
        let Some(mut edges) = largest else {
            best = taken;
            continue;
        };
        let mut degrees = vec![0.0; vertices];
        // A small edge leaves few choices, so it counts for more.
        edges.iter().for_each(|edge| edge.iter().for_each(|&v| degrees[v] += (edge.len() as f64).powi(-3)));
        let pivot = (0..vertices).max_by(|&u, &v| degrees[u].total_cmp(&degrees[v])).unwrap_or(0);
        let uncovered = edges.iter().filter(|edge| !edge.contains(&pivot)).cloned().collect();
        edges.iter_mut().for_each(|edge| edge.retain(|v| *v != pivot));
        open.extend([(taken, edges), (taken + 1, uncovered)]);
    }
    Ok(best)
}

/// Numbers the vertices that occur from 0, and counts them.
fn renumber(edges: &mut [Edge]) -> usize {
    let mut vertices: Vec<usize> = edges.iter().flatten().copied().collect();
    vertices.sort_unstable();
    vertices.dedup();
    edges.iter_mut().flatten().for_each(|v| *v = vertices.partition_point(|u| u < v));
    vertices.len()
}

/// Takes each vertex that is an edge by itself, and drops each whose edges all contain one other vertex.
/// Returns how many it took.
fn simplify(edges: &mut Vec<Edge>, vertices: usize, control: &Control) -> Result<usize> {
    let mut taken = 0;
    loop {
        control.check()?;
        let mut gone = vec![false; vertices];
        edges.iter().filter(|edge| edge.len() == 1).for_each(|edge| gone[edge[0]] = true);
        taken += gone.iter().filter(|&&gone| gone).count();
        edges.retain(|edge| edge.iter().all(|&v| !gone[v]));
        let mut common: Vec<Option<Edge>> = vec![None; vertices];
        for edge in edges.iter() {
            for &v in edge {
                common[v].get_or_insert_with(|| edge.clone()).retain(|u| *u != v && edge.binary_search(u).is_ok());
            }
        }
        let mut dropped = false;
        for v in 0..vertices {
            gone[v] = common[v].iter().flatten().any(|&u| !gone[u]);
            dropped |= gone[v];
        }
        if !dropped {
            return Ok(taken);
        }
        edges.iter_mut().for_each(|edge| edge.retain(|v| !gone[*v]));
    }
}

/// Packs disjoint cliques and edges greedily. A cover has all but one vertex of a clique, and one of an edge.
fn lower_bound(edges: &mut Vec<Edge>, vertices: usize) -> usize {
    edges.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    edges.dedup();
    let (pairs, larger) = edges.split_at(edges.partition_point(|edge| edge.len() == 2));
    let mut neighbours = vec![Vec::new(); vertices];
    for pair in pairs {
        neighbours[pair[0]].push(pair[1]);
        neighbours[pair[1]].push(pair[0]);
    }
    let mut by_degree: Vec<usize> = (0..vertices).collect();
    by_degree.arrange_by_key(|&v| neighbours[v].len());
    let (mut used, mut bound) = (vec![false; vertices], 0);
    for v in by_degree {
        let mut candidates: Vec<usize> = neighbours[v].iter().copied().filter(|&u| !used[u] && !used[v]).collect();
        while let Some(&next) = candidates.iter().min_by_key(|&&u| neighbours[u].len()) {
            (used[v], used[next], bound) = (true, true, bound + 1);
            candidates.retain(|u| neighbours[next].binary_search(u).is_ok());
        }
    }
    for edge in larger {
        if edge.iter().all(|&v| !used[v]) {
            edge.iter().for_each(|&v| used[v] = true);
            bound += 1;
        }
    }
    bound
}

/// The connected parts, by increasing number of edges.
fn connected_parts(edges: Vec<Edge>, vertices: usize) -> Vec<Vec<Edge>> {
    fn root(parents: &mut [usize], mut v: usize) -> usize {
        while parents[v] != v {
            parents[v] = parents[parents[v]];
            v = parents[v];
        }
        v
    }
    let mut parents: Vec<usize> = (0..vertices).collect();
    for pair in edges.iter().flat_map(|edge| edge.windows(2)) {
        let (a, b) = (root(&mut parents, pair[0]), root(&mut parents, pair[1]));
        parents[b] = a;
    }
    let mut parts = vec![Vec::new(); vertices];
    edges.into_iter().for_each(|edge| parts[root(&mut parents, edge[0])].push(edge));
    parts.retain(|part| !part.is_empty());
    parts.arrange_by_key(Vec::len);
    parts
}
