//! The standard monomials of a monomial ideal as stacks of cells, and the faces of them that can be seen.
//!
//! The solid holds every divisor of a monomial that it holds. So from a direction with positive entries one sees
//! exactly the far end of each row of cells, and none of these faces hides another.

use super::axis::Axis;
use super::plane::Exponents;
use escalier_facade::{Error, ErrorKind, Result};

/// The most cells along an axis. The size of a picture grows as the square of this.
const MOST_CELLS: usize = 128;

/// A corner of the grid, by its index on each axis.
pub(super) type Node = [usize; 3];

pub(super) struct Solid {
    pub(super) axes: [Axis; 3],
    /// The number of cells above each cell of the floor.
    heights: Vec<Vec<usize>>,
}

/// The far side of a cell in one direction.
pub(super) struct Face {
    pub(super) cell: Node,
    pub(super) direction: usize,
    /// Whether the solid goes on beyond it for ever.
    pub(super) is_cut: bool,
}

impl Face {
    pub(super) fn corners(&self) -> [Node; 4] {
        [[1, 0, 0], [1, 1, 0], [1, 1, 1], [1, 0, 1]]
            .map(|offset| [0, 1, 2].map(|i| self.cell[i] + offset[(i + 3 - self.direction) % 3]))
    }
}

impl Solid {
    pub(super) fn new(generators: &[Exponents]) -> Result<Self> {
        let axes = [0, 1, 2].map(|i| Axis::new(generators.iter().map(|generator| generator[i])));
        if let Some(steps) = axes.iter().map(Axis::cells).find(|&cells| cells > MOST_CELLS) {
            let fault = format!("a variable has {steps} different exponents in it, and {MOST_CELLS} is the limit");
            return Err(Error::new(ErrorKind::Limit, format!("the staircase is too fine to draw: {fault}")));
        }
        let mut heights = vec![vec![axes[2].cells(); axes[1].cells()]; axes[0].cells()];
        for generator in generators {
            let [i, j, k] = [0, 1, 2].map(|i| axes[i].cell(generator[i]));
            heights[i][j] = heights[i][j].min(k);
        }
        for i in 0..axes[0].cells() {
            for j in 0..axes[1].cells() {
                heights[i][j] = heights[i][j].min(heights[i.saturating_sub(1)][j]).min(heights[i][j.saturating_sub(1)]);
            }
        }
        Ok(Self { axes, heights })
    }

    /// The corner at which a generator stands.
    pub(super) fn node(&self, generator: Exponents) -> Node {
        [0, 1, 2].map(|i| self.axes[i].cell(generator[i]))
    }

    fn holds(&self, [i, j, k]: Node) -> bool {
        self.heights.get(i).and_then(|row| row.get(j)).is_some_and(|&height| k < height)
    }

    fn stacks(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let rows = self.heights.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &height)| (i, j, height)))
    }

    pub(super) fn faces(&self) -> Vec<Face> {
        let cells = self.stacks().flat_map(|(i, j, height)| (0..height).map(move |k| [i, j, k]));
        let face = |cell: Node, direction: usize| {
            let mut next = cell;
            next[direction] += 1;
            let is_cut = next[direction] == self.axes[direction].cells();
            (!self.holds(next)).then_some(Face { cell, direction, is_cut })
        };
        cells.flat_map(|cell| (0..3).filter_map(move |direction| face(cell, direction))).collect()
    }

    /// The number of standard monomials, if it is finite.
    pub(super) fn volume(&self) -> Option<u128> {
        let start = |axis: usize, cell| self.axes[axis].start(cell).map(u128::from);
        let length = |axis, cell| Some(start(axis, cell + 1)? - start(axis, cell)?);
        let stacks = self.stacks().filter(|&(.., height)| height > 0);
        stacks.map(|(i, j, height)| Some(length(0, i)? * length(1, j)? * start(2, height)?)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solid(generators: &[Exponents]) -> Solid {
        Solid::new(generators).ok().unwrap()
    }

    /// The numbers of whole faces in each direction, and of cut ones.
    fn faces(generators: &[Exponents]) -> [[usize; 3]; 2] {
        let mut counts = [[0; 3]; 2];
        solid(generators).faces().iter().for_each(|face| counts[usize::from(face.is_cut)][face.direction] += 1);
        counts
    }

    #[test]
    fn a_box_shows_three_sides() {
        let powers = [[2, 0, 0], [0, 3, 0], [0, 0, 5]];
        assert_eq!((faces(&powers), solid(&powers).volume()), ([[15, 10, 6], [0; 3]], Some(30)));
    }

    /// There are C(8, 3) monomials of degree below 6, and C(7, 2) of them lack a given variable.
    #[test]
    fn a_power_of_the_maximal_ideal_is_a_tetrahedron() {
        let power: Vec<_> = (0..=6).flat_map(|a| (0..=6 - a).map(move |b| [a, b, 6 - a - b])).collect();
        assert_eq!((faces(&power), solid(&power).volume()), ([[21; 3], [0; 3]], Some(56)));
    }

    #[test]
    fn endless_rows_are_cut() {
        let coordinate_axes = [[1, 1, 0], [1, 0, 1], [0, 1, 1]];
        assert_eq!((faces(&coordinate_axes), solid(&coordinate_axes).volume()), ([[2; 3], [1; 3]], None));
        assert_eq!((faces(&[]), solid(&[]).volume()), ([[0; 3], [1; 3]], None));
        assert_eq!((faces(&[[0; 3]]), solid(&[[0; 3]]).volume()), ([[0; 3]; 2], Some(0)));
    }

    /// The ideal lacks a box, less the box above xyz.
    #[test]
    fn huge_exponents_take_few_cells() {
        let e = i32::MAX as u32;
        let solid = solid(&[[e, 0, 0], [0, e, 0], [0, 0, e], [1, 1, 1]]);
        assert_eq!(solid.volume(), Some(u128::from(e).pow(3) - u128::from(e - 1).pow(3)));
        assert!(solid.faces().len() == 12 && !solid.axes[0].is_to_scale());
    }
}
