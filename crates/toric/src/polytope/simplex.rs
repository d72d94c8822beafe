//! Simplicial cones of full dimension. Each comes from a neighbour by one fraction-free pivot.

use crate::lattice::hermite;
use crate::matrix::dot;
use crate::{BigInt, Control, Error, ErrorKind, Result};
use escalier_control::{Arrange, Collect};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

pub(super) struct Simplex {
    vertices: Vec<usize>,
    /// Each is `volume` at the vertex in its own place, and 0 at the others.
    normals: Vec<Vec<BigInt>>,
    volume: BigInt,
}

impl Simplex {
    /// A simplex on some of the points, which must span the space. They replace the unit vectors one by one.
    pub(super) fn first(points: &[Vec<BigInt>], control: &Control) -> Result<Self> {
        const UNIT: usize = usize::MAX;
        let rank = points[0].len();
        let normals = (0..rank).map(|i| (0..rank).map(|j| u8::from(i == j).into()).collect()).collect();
        let mut simplex = Self { vertices: vec![UNIT; rank], normals, volume: 1.into() };
        for (index, point) in points.iter().enumerate() {
            control.check()?;
            let is_exchangeable =
                |&i: &usize| simplex.vertices[i] == UNIT && !dot(&simplex.normals[i], point).is_zero();
            if let Some(place) = (0..rank).find(is_exchangeable) {
                simplex = simplex.exchange(place, index, point);
            }
        }
        Ok(simplex)
    }

    pub(super) fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    pub(super) fn normals(&self) -> &[Vec<BigInt>] {
        &self.normals
    }

    /// The sorted vertices but the one at `place`.
    pub(super) fn facet(&self, place: usize) -> Vec<usize> {
        let mut facet = self.vertices.clone();
        facet.swap_remove(place);
        facet.arrange();
        facet
    }

    /// The simplex with `point` at `place`. It must not lie in the opposite facet's hyperplane.
    pub(super) fn exchange(&self, place: usize, index: usize, point: &[BigInt]) -> Self {
        let side = dot(&self.normals[place], point);
        let (volume, pivot) = (side.abs(), self.normals[place].iter().map(|x| x * side.signum()).collect::<Vec<_>>());
        let turn = |normal: &Vec<BigInt>| {
            let value = dot(normal, point);
            normal.iter().zip(&pivot).map(|(a, b)| (a * &volume - b * &value) / &self.volume).collect()
        };
        let (mut vertices, mut normals) = (self.vertices.clone(), self.normals.iter().map(turn).collect::<Vec<_>>());
        (vertices[place], normals[place]) = (index, pivot);
        Self { vertices, normals, volume }
    }

    /// The number of lattice points of the fundamental parallelepiped at each height, without the `open` facets.
    ///
    /// There is one in each coset of the vertices' lattice, and the box under the diagonal of the Hermite form meets
    /// each coset once. A point's coordinates in the vertices are its values at the normals, over the volume.
    pub(super) fn count_by_height(&self, points: &[Vec<BigInt>], open: &[bool], control: &Control) -> Result<Vec<u64>> {
        let rank = self.vertices.len();
        let small = |n: &BigInt| {
            let refusal = || format!("a simplex has the normalised volume {}, and the limit is 2^32", self.volume);
            n.to_u32().map(u64::from).ok_or_else(|| Error::new(ErrorKind::Limit, refusal()))
        };
        let volume = small(&self.volume)?;
        // For each edge of the box, its length and the coordinates of a step along it.
        let mut edges = Vec::new();
        if volume > 1 {
            let rows: Vec<_> = self.vertices.iter().map(|&vertex| points[vertex].clone()).collect();
            for (j, row) in hermite(rows, rank, control)?.iter().enumerate() {
                let step = self.normals.iter().map(|normal| small(&normal[j].mod_floor(&self.volume)));
                edges.push((small(&row[j])?, step.try_collect_vec()?));
            }
            edges.retain(|(length, _)| *length > 1);
        }
        let (mut counts, mut coordinates) = (vec![0; rank], vec![0; rank]);
        for coset in 0..volume {
            if coset % 4096 == 0 {
                control.check()?;
            }
            let mut rest = coset;
            coordinates.fill(0);
            for (length, step) in &edges {
                let digit = rest % length;
                coordinates.iter_mut().zip(step).for_each(|(x, step)| *x = (*x + digit * step) % volume);
                rest /= length;
            }
            let sum: u64 =
                coordinates.iter().zip(open).map(|(&x, &open)| if open && x == 0 { volume } else { x }).sum();
            // The generic point lies in the cone, so some facet is closed and the height is below the rank.
            counts[(sum / volume) as usize] += 1;
        }
        Ok(counts)
    }
}
