//! Rank two by continued fractions, in time that follows the size of the answer however large the entries are.
//!
//! The lines on which a coordinate vanishes cut the plane into sectors. The Hilbert basis of a sector is the boundary
//! of the convex hull of its nonzero points, and that has few edges.

use super::Range;
use crate::{BigInt, Control, Progress, Result};
use escalier_control::Arrange;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Coordinates in the basis.
type Point = [BigInt; 2];

fn determinant(u: &Point, v: &Point) -> BigInt {
    &u[0] * &v[1] - &u[1] * &v[0]
}

/// The minimal vectors, one after the other. The basis is independent on the coordinates that have a range.
pub(super) fn minimal(basis: [&[BigInt]; 2], ranges: &[Range<BigInt>], control: &Control) -> Result<Vec<BigInt>> {
    let expand = |p: &Point| basis[0].iter().zip(basis[1]).map(|(a, b)| a * &p[0] + b * &p[1]).collect::<Vec<_>>();
    let rays = rays(&basis[0][..ranges.len()], basis[1]);
    let mut entries = Vec::new();
    for (first, last) in rays.iter().zip(rays.iter().cycle().skip(1)) {
        let mut corner = first.clone();
        while corner != *last {
            control.check()?;
            let (step, length) = edge(&corner, last);
            let (start, direction) = (expand(&corner), expand(&step));
            let (mut k, end) = clip(&start, &direction, length.clone(), ranges);
            while k <= end {
                control.report(Progress::new("lifting", entries.len() / start.len()))?;
                entries.extend(start.iter().zip(&direction).map(|(a, b)| a + b * &k));
                k += 1;
            }
            corner = [0, 1].map(|i| &corner[i] + &step[i] * &length);
        }
    }
    Ok(entries)
}

/// The primitive points on which a coordinate vanishes, anticlockwise.
fn rays(first: &[BigInt], second: &[BigInt]) -> Vec<Point> {
    let ray = |(a, b): (&BigInt, &BigInt)| {
        let gcd = if (a, b) < (&BigInt::ZERO, &BigInt::ZERO) { -a.gcd(b) } else { a.gcd(b) };
        (!gcd.is_zero()).then(|| [-b / &gcd, a / &gcd])
    };
    let mut half: Vec<_> = first.iter().zip(second).filter_map(ray).collect();
    half.arrange_by(|u, v| determinant(v, u).cmp(&BigInt::ZERO));
    half.dedup();
    half.iter().cloned().chain(half.iter().map(|[x, y]| [-x, -y])).collect()
}

/// The primitive step along the edge that leaves `corner` towards the ray `last`, and how often it is taken.
fn edge(corner: &Point, last: &Point) -> (Point, BigInt) {
    let (bezout, height) = (corner[0].extended_gcd(&corner[1]), determinant(corner, last));
    // Of the points that form a basis with the corner, the next is the one nearest to `last` within the sector.
    let neighbour = [-bezout.y, bezout.x];
    let (times, rest) = determinant(&neighbour, last).div_mod_floor(&height);
    let step = [0, 1].map(|i| &neighbour[i] - &corner[i] * (&times + 1));
    (step, &height / (&height - rest))
}

/// The first and last k in 1..=length with `start + k·direction` in range.
fn clip(start: &[BigInt], direction: &[BigInt], length: BigInt, ranges: &[Range<BigInt>]) -> (BigInt, BigInt) {
    let (mut low, mut high) = (BigInt::one(), length);
    for ((a, b), range) in start.iter().zip(direction).zip(ranges) {
        let above = range.above.iter().map(|reach| (b.clone(), reach - a));
        for (slope, room) in above.chain(range.below.iter().map(|reach| (-b, reach + a))) {
            if slope.is_positive() {
                high = high.min(room.div_floor(&slope));
            } else if slope.is_negative() {
                low = low.max(Integer::div_ceil(&room, &slope));
            } else if room.is_negative() {
                high = BigInt::ZERO;
            }
        }
    }
    (low, high)
}
