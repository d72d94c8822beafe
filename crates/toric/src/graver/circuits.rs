//! Circuits by the double description method, in all orthants at once. No Graver basis is needed, which may be far
//! larger.

use super::index::Index;
use super::tableau::Tableau;
use crate::parallel::map_chunks;
use crate::{BigInt, Lattice, Progress, Result};
use escalier_control::Arrange;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// One of each ± pair, in lexicographic order.
pub(super) fn circuits(lattice: &Lattice) -> Result<Vec<Vec<BigInt>>> {
    let (n, rank, control) = (lattice.ambient_dimension(), lattice.rank(), lattice.control());
    // Each vector carries its coordinates in the basis, so that a primitive one is primitive in the lattice.
    let mut rows = lattice.hermite_basis().rows().to_vec();
    rows.iter_mut().enumerate().for_each(|(i, row)| row.extend((0..rank).map(|k| BigInt::from(u8::from(i == k)))));
    let tableau = Tableau::new(rows, &[&(0..n).collect::<Vec<_>>()], control)?;
    let mut old: Vec<_> = tableau.pivots.into_iter().flatten().collect();
    let mut rays: Vec<_> = tableau.rows.into_iter().flat_map(both_ways).collect();
    for new in (0..n).filter(|j| !old.contains(j)).collect::<Vec<_>>() {
        control.report(Progress::new("circuits", rays.len() / 2).waiting(n - old.len()))?;
        let sign = |entry: &BigInt| i16::from(entry.is_positive()) - i16::from(entry.is_negative());
        let signs: Vec<Vec<_>> = rays.iter().map(|ray| old.iter().map(|&j| sign(&ray[j])).collect()).collect();
        let mut index = Index::new(old.len());
        index.extend(&Vec::from_iter(0..rays.len()), 0, |name| &signs[name]);
        let side = |side| (0..rays.len()).filter(|&k| sign(&rays[k][new]) == side).collect::<Vec<_>>();
        let (positive, negative) = (side(1), side(-1));
        let sums = map_chunks(&positive, (1_usize << 14).div_ceil(negative.len().max(1)), |positive| -> Result<_> {
            let (mut sums, mut face, mut scratch) = (Vec::new(), Vec::new(), Vec::new());
            for &u in positive {
                control.check()?;
                // A ray is next to its negative, so the pairs with v > u are the negatives of these.
                for &v in negative.iter().take_while(|&&v| v < u) {
                    let pairs = || signs[u].iter().zip(&signs[v]);
                    if pairs().any(|(a, b)| a * b < 0) {
                        continue;
                    }
                    face.clear();
                    face.extend(pairs().map(|(a, b)| a | b));
                    if face.iter().filter(|&&sign| sign == 0).count() + 2 >= rank
                        && index.find_below(&face, 0, &mut scratch, |w| w != u && w != v).is_none()
                    {
                        let (u, v) = (&rays[u], &rays[v]);
                        let sum = u.iter().zip(v).map(|(a, b)| b * &u[new] - a * &v[new]).collect();
                        sums.extend(both_ways(sum));
                    }
                }
            }
            Ok(sums)
        })?;
        rays.extend(sums.into_iter().flatten());
        old.push(new);
    }
    rays.retain(|ray| ray.iter().find(|entry| !entry.is_zero()).is_some_and(Signed::is_positive));
    rays.iter_mut().for_each(|ray| ray.truncate(n));
    rays.arrange();
    Ok(rays)
}

/// The two primitive vectors on the line of a nonzero one.
fn both_ways(vector: Vec<BigInt>) -> [Vec<BigInt>; 2] {
    let content = vector.iter().fold(BigInt::zero(), |gcd, entry| gcd.gcd(entry));
    let primitive: Vec<_> = vector.into_iter().map(|entry| entry / &content).collect();
    [primitive.iter().map(|entry| -entry).collect(), primitive]
}
