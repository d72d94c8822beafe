//! The proof that approximations isolate the roots, and their refinement by Newton's method.
//!
//! Since f′/f = Σ 1/(z − tⱼ), some root is within n·|f(z)/f′(z)| of any point z. If n disjoint squares each hold such
//! a disc, each holds exactly one root. If a square is symmetric about the real axis, its root is then real.

use super::aberth::{self, Node};
use super::dyadic::Dyadic;
use super::evaluate::Prepared;
use crate::polynomial::{PARALLEL_DEGREE, derivative};
use crate::{BigInt, Control, Rational, Result};
use escalier_control::{Arrange, Collect, parallel};
use num_traits::{One, Signed, Zero};

/// A squarefree polynomial of positive degree.
pub(super) struct Equation {
    f: Prepared,
    slope: Prepared,
    degree: usize,
    /// The degree is less than 2 to this power.
    bits: i64,
}

/// A root on or above the real axis.
pub(super) struct Root {
    /// No other root is within 2^reach of this point in both parts.
    centre: Dyadic,
    reach: i64,
    /// The best approximation so far.
    point: Dyadic,
    /// An estimate of the size of the derivative.
    slope: i64,
    /// An estimate of the bits by which the point is nearer to the root than 2^reach.
    known: i64,
}

impl Equation {
    pub(super) fn new(f: &[BigInt]) -> Self {
        let (slope, degree) = (Prepared::new(&derivative(f)), f.len() - 1);
        Self { f: Prepared::new(f), slope, degree, bits: i64::from(degree.ilog2()) + 1 }
    }

    /// The roots on and above the real axis. The polynomial is given again by its coefficients.
    pub(super) fn isolate(&self, f: &[BigInt], control: &Control) -> Result<Vec<Root>> {
        let (mut nodes, mut margin) = (aberth::start(f), 2 * self.bits + 20);
        loop {
            aberth::improve(&self.f, &f[self.degree], &mut nodes, margin, control)?;
            let roots: Vec<_> = nodes.iter().filter_map(|node| Root::new(node, margin)).collect();
            let count: usize = roots.iter().map(|root| if root.is_real() { 1 } else { 2 }).sum();
            let holds_root = |root: &Root| {
                let radius = self.newton(root, 4, 8).map(|step| step.radius);
                control.check().map(|()| radius.is_some_and(|radius| radius < root.reach))
            };
            if count == self.degree
                && are_disjoint(&roots)
                && parallel::try_map_into(roots.iter().collect(), count > PARALLEL_DEGREE, holds_root)?
                    .iter()
                    .all(|&x| x)
            {
                return Ok(roots);
            }
            margin *= 2;
        }
    }

    /// The values at the root's point, precise enough to show a radius of 2^(reach − depth). The derivative has a
    /// relative error below 2^−precision, or there is no result.
    fn newton(&self, root: &Root, depth: i64, precision: i64) -> Option<Step> {
        let (error, slope_error) = (root.slope + root.reach - depth - self.bits - 16, root.slope - precision - 8);
        let (value, slope) = (self.f.value(&root.point, error), self.slope.value(&root.point, slope_error));
        // |f| < 2^(max(size, error) + 2), and |f′| > 2^(size − 2).
        let radius = self.bits + value.size().max(error) + 4 - slope.size();
        (slope.size() - 2 >= slope_error + precision).then_some(Step { value, slope, radius })
    }

    /// The value of each N/f′ at the root, in units of 2^−accuracy. Let X be the largest absolute value of these
    /// quotients at any root, or 2^size if that is more. Then the error is below 1 + X/2^size units in each part.
    ///
    /// These values xⱼ are the residues in N/f = Σ xⱼ/(z − tⱼ). So at a point z near tᵢ, N/f′ differs from xᵢ by at most
    /// 2Xs/(1 − s), where s = |z − tᵢ| · Σ 1/|z − tⱼ| over j ≠ i. Cancellation in N asks for no more digits of z.
    pub(super) fn quotients(
        &self,
        root: &mut Root,
        numerators: &[Prepared],
        (accuracy, size): (i64, i64),
        control: &Control,
    ) -> Result<Vec<Dyadic>> {
        let depth = accuracy + size + self.bits + 5;
        let enough = depth + self.bits + 12;
        loop {
            control.check()?;
            let is_last = root.known >= enough;
            let target = if is_last { root.known } else { enough.min(2 * root.known - self.bits) };
            let precision = if is_last { accuracy + size + 4 } else { target - root.known + 8 };
            let Some(Step { value, slope, radius }) = self.newton(root, target, precision) else {
                root.slope -= 8;
                continue;
            };
            // The disc then lies in the square, and the point is at least 2^(reach − 1) from every other root.
            if is_last && radius <= root.reach - depth && root.point.minus(&root.centre).size() < root.reach {
                let error = slope.size() - accuracy - 4;
                let quotient =
                    |g: &Prepared| control.check().map(|()| g.value(&root.point, error).over(&slope, -accuracy));
                return numerators.iter().map(quotient).try_collect_vec();
            }
            let exponent = root.reach - target - 4;
            root.point = root.point.minus(&value.over(&slope, exponent)).rounded(exponent);
            root.known = target;
        }
    }
}

struct Step {
    value: Dyadic,
    slope: Dyadic,
    /// A root is proved to be within 2^radius of the point.
    radius: i64,
}

impl Root {
    /// The square around a node, unless that is below the real axis. A node close to the axis is moved onto it.
    fn new(node: &Node, margin: i64) -> Option<Self> {
        let (mut centre, reach) = (node.point.clone(), node.gap - 4);
        if (Dyadic { re: BigInt::zero(), ..centre.clone() }).size() <= reach + 1 {
            centre.im.set_zero();
        }
        let root = Self { point: centre.clone(), centre, reach, slope: node.slope, known: margin - 6 };
        (!root.centre.im.is_negative()).then_some(root)
    }

    pub(super) fn is_real(&self) -> bool {
        self.centre.im.is_zero()
    }

    /// Whether this is `t`, which must be a root too.
    pub(super) fn is(&self, t: &Rational) -> bool {
        let integer = |n: &BigInt| Dyadic { re: n.clone(), ..Dyadic::default() };
        let Dyadic { re, exponent, .. } = &self.centre;
        let scaled = Dyadic { re: re * t.denom(), im: BigInt::zero(), exponent: *exponent };
        self.is_real() && scaled.minus(&integer(t.numer())).over(&integer(t.denom()), self.reach).re.is_zero()
    }
}

/// Whether the squares are disjoint. Those off the real axis do not reach it, so they miss the mirror images too.
fn are_disjoint(roots: &[Root]) -> bool {
    let exponent = roots.iter().map(|root| root.centre.exponent.min(root.reach)).min().unwrap_or(0);
    let sides = |root: &Root| {
        let (Dyadic { re, im, .. }, reach) = (root.centre.rounded(exponent), BigInt::one() << (root.reach - exponent));
        [&re - &reach, re + &reach, &im - &reach, im + reach]
    };
    let mut squares: Vec<_> = roots.iter().map(sides).collect();
    squares.arrange_by(|a, b| a[0].cmp(&b[0]));
    let is_apart = |(i, a): (usize, &[BigInt; 4])| {
        squares[i + 1..].iter().take_while(|b| b[0] <= a[1]).all(|b| b[2] > a[3] || a[2] > b[3])
    };
    squares.iter().enumerate().all(is_apart)
}
