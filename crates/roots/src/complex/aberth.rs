//! Approximations to all roots, by Aberth's iteration on secular equations (Bini and Robol).
//!
//! For distinct nodes b₁, …, bₙ, a monic polynomial of degree n is ∏(x − bⱼ) · (1 + Σ wⱼ/(x − bⱼ)), with the weights
//! wᵢ = f(bᵢ) / ∏(bᵢ − bⱼ). Only the values f(bᵢ) need long numbers. The roots of the second factor are sought in
//! floating point and become the next nodes. The nearer the nodes are to the roots, the better that is conditioned.

use super::dyadic::{Dyadic, LOG_BITS, logarithm};
use super::evaluate::Prepared;
use super::float::{Float, NOTHING, Plain, Scaled};
use crate::polynomial::PARALLEL_DEGREE;
use crate::{BigInt, Control, Progress, Result};
use escalier_control::parallel;
use num_traits::Zero;
use std::f64::consts::{LN_2, TAU};

/// New nodes are taken after this many passes over the roots at the latest.
const SWEEPS: usize = 60;

/// An approximation to a root.
pub(super) struct Node {
    pub(super) point: Dyadic,
    /// The size of the distance to the nearest other node.
    pub(super) gap: i64,
    /// The size of the derivative, if the nodes were the roots.
    pub(super) slope: i64,
    /// The value of the polynomial, and the size of its error.
    value: Option<(Scaled, i64)>,
}

impl Node {
    /// A node near `point`. Its last bits hold its index and a one, so that no two nodes are equal.
    fn new(point: &Dyadic, exponent: i64, index: usize, count: usize) -> Self {
        let mut point = point.rounded(exponent).rounded(exponent - i64::from(count.ilog2()) - 2);
        point.im += 2 * index + 1;
        Self { point, gap: 0, slope: 0, value: None }
    }
}

/// Nodes on circles whose radii come from the Newton polygon (Bini). A root at zero is taken as it is.
pub(super) fn start(f: &[BigInt]) -> Vec<Node> {
    let (mut hull, mut nodes): (Vec<(i128, i128)>, _) = (Vec::new(), Vec::new());
    for (c, k) in f.iter().zip(0..).filter(|(c, _)| !c.is_zero()) {
        let height = i128::from(logarithm(c));
        while matches!(hull[..], [.., a, b] if (b.1 - a.1) * (k - a.0) <= (height - a.1) * (b.0 - a.0)) {
            hull.pop();
        }
        hull.push((k, height));
    }
    if f[0].is_zero() {
        nodes.push(Node { point: Dyadic::default(), gap: 0, slope: 0, value: None });
    }
    for (edge, circle) in hull.windows(2).zip(0..) {
        let count = edge[1].0 - edge[0].0;
        let radius = ((edge[0].1 - edge[1].1) / count) as i64;
        let (whole, fraction) =
            (radius >> LOG_BITS, radius.rem_euclid(1 << LOG_BITS) as f64 / f64::from(1 << LOG_BITS));
        for k in 0..count {
            let turn = (k as f64 / count as f64 + 0.381_966 * f64::from(circle) + 0.111).fract();
            let point = Dyadic::from_float(Scaled::new(Plain(LN_2 * fraction, TAU * turn).exp(), whole));
            nodes.push(Node::new(&point, whole - 32, nodes.len(), f.len()));
        }
    }
    nodes
}

/// Moves the nodes until each seems nearer to a root than to the other nodes, by a factor of 2^margin.
pub(super) fn improve(
    f: &Prepared,
    leading: &BigInt,
    nodes: &mut [Node],
    margin: i64,
    control: &Control,
) -> Result<()> {
    let leading = Dyadic { re: leading.clone(), ..Dyadic::default() }.to_float();
    loop {
        let is_moderate = nodes.iter().all(|node| node.point.size() < 90 && node.point.exponent > -180);
        let round = if is_moderate { round::<Plain> } else { round::<Scaled> };
        let waiting = round(f, leading, nodes, margin, control)?;
        control.report(Progress::new("complex roots", nodes.len() - waiting).waiting(waiting))?;
        if waiting == 0 {
            return Ok(());
        }
    }
}

/// Solves one secular equation. Returns how many nodes had to move.
fn round<T: Float>(f: &Prepared, leading: Scaled, nodes: &mut [Node], margin: i64, control: &Control) -> Result<usize> {
    let (n, differences) = (nodes.len(), Differences::<T>::new(nodes));
    let measured = parallel::try_map_into((0..n).collect(), n > PARALLEL_DEGREE, |i| {
        control.check()?;
        let others = (0..n).filter(|&j| j != i).map(|j| differences.get(i, j).widen());
        let (product, gap) = others.fold((leading, -NOTHING), |(p, gap), d| (p * d, gap.min(d.size())));
        let gap = if n == 1 { nodes[i].point.size().max(0) } else { gap };
        let error = product.size() + gap - margin - 8;
        let value = nodes[i].value.filter(|known| known.1 <= error);
        let value = value.unwrap_or_else(|| (f.value(&nodes[i].point, error - 24).to_float(), error - 24));
        Result::Ok((value.0 * product.inverse(), gap, product.size(), value))
    })?;
    let weights: Vec<_> = measured.iter().map(|m| m.0).collect();
    let moving: Vec<_> = (0..n).filter(|&i| weights[i].size() > measured[i].1 - margin).collect();
    let offsets = differences.solve(&weights, moving.clone(), control)?;
    for (node, (_, gap, slope, value)) in nodes.iter_mut().zip(measured) {
        (node.gap, node.slope, node.value) = (gap, slope, Some(value));
    }
    for &i in &moving {
        let point = nodes[i].point.minus(&Dyadic::from_float(Scaled::ZERO - offsets[i].widen()));
        nodes[i] = Node::new(&point, nodes[i].gap - margin - 6, i, n);
    }
    Ok(moving.len())
}

/// The nodes as sums of two floats, which give most differences to full precision.
struct Differences<'a, T> {
    nodes: &'a [Node],
    /// The two floats, and the size below which a difference is computed exactly.
    parts: Vec<(T, T, i64)>,
}

impl<'a, T: Float> Differences<'a, T> {
    fn new(nodes: &'a [Node]) -> Self {
        let parts = |Node { point, .. }: &Node| {
            let high = point.to_float();
            (T::narrow(high), T::narrow(point.minus(&Dyadic::from_float(high)).to_float()), high.size() - 48)
        };
        Self { nodes, parts: nodes.iter().map(parts).collect() }
    }

    #[inline]
    fn get(&self, i: usize, j: usize) -> T {
        let (a, b) = (&self.parts[i], &self.parts[j]);
        let difference = (a.0 - b.0) + (a.1 - b.1);
        if difference.size() > a.2.max(-1022) { difference } else { self.exact(i, j) }
    }

    #[cold]
    fn exact(&self, i: usize, j: usize) -> T {
        T::narrow(self.nodes[i].point.minus(&self.nodes[j].point).to_float())
    }

    /// The offsets from the nodes to the roots of the secular equation, as far as floating point tells them.
    fn solve(&self, weights: &[Scaled], mut moving: Vec<usize>, control: &Control) -> Result<Vec<T>> {
        let scale = weights.iter().map(|w| w.size()).fold(0, i64::max);
        let scaled: Vec<_> = weights.iter().map(|w| T::narrow(w.shifted(-scale))).collect();
        let zero = T::narrow(Scaled::ZERO);
        let mut offsets = vec![zero; weights.len()];
        for _ in 0..SWEEPS {
            for i in std::mem::take(&mut moving) {
                control.check()?;
                let (mut sum, mut squares, mut repulsion, mut largest) = (zero, zero, zero, -scale);
                for j in (0..weights.len()).filter(|&j| j != i) {
                    let distance = self.get(i, j) + offsets[i];
                    let inverse = distance.inverse();
                    let term = scaled[j] * inverse;
                    (sum, squares, largest) = (sum + term, squares + term * inverse, largest.max(term.size()));
                    repulsion = repulsion + (inverse - (distance - offsets[j]).inverse());
                }
                // The secular function is multiplied by the offset, which removes its pole at the node.
                let (offset, sum) = (offsets[i].widen(), Scaled::ONE + sum.widen().shifted(scale));
                let value = offset * sum + weights[i];
                if value.size() < (offset.size() + largest + scale).max(weights[i].size()) - 46 {
                    continue;
                }
                let slope = sum - offset * squares.widen().shifted(scale);
                let step = value * (slope + value * repulsion.widen()).inverse();
                let next = T::narrow(offset - step);
                if step.mantissa.is_finite() && next.widen().mantissa.is_finite() {
                    offsets[i] = next;
                    moving.extend((step.size() > offset.size() - 44).then_some(i));
                }
            }
        }
        Ok(offsets)
    }
}
