//! The matrices and the symmetries of contingency tables. The cells of a table are numbered with its first index running
//! fastest, as in 4ti2.

use crate::matrix::check_size;
use crate::{BigInt, Error, ErrorKind, IntegerMatrix, Result};

/// The distances between neighbouring cells along each axis, and the number of cells.
fn strides(levels: &[usize]) -> Result<(Vec<usize>, usize)> {
    if let Some(axis) = levels.iter().position(|&level| level == 0) {
        return Err(Error::new(ErrorKind::Invalid, format!("axis {} of the table has no level", axis + 1)));
    }
    let mut cells = 1_usize;
    let stride = |&level: &usize| {
        let next = cells.saturating_mul(level);
        std::mem::replace(&mut cells, next)
    };
    let strides = levels.iter().map(stride).collect();
    check_size(1, cells).map(|()| (strides, cells))
}

/// The matrix of a hierarchical model: it takes a table with these numbers of levels to its margins on some sets of axes.
///
/// Axes are numbered from 0. There is a column for each cell of the table and a row for each cell of each margin, in both
/// cases with the first index running fastest.
///
/// ```
/// use escalier_toric::{IntegerMatrix, hierarchical_model};
///
/// // The row sums and the column sums of a 2 × 2 table.
/// let sums = IntegerMatrix::new(4, [[1, 0, 1, 0], [0, 1, 0, 1], [1, 1, 0, 0], [0, 0, 1, 1]])?;
/// assert_eq!(hierarchical_model(&[2, 2], &[vec![0], vec![1]])?, sums);
/// # Ok::<(), escalier_toric::Error>(())
/// ```
///
/// # Errors
/// If an axis has no level, a margin names an axis twice or one that is not there, or the matrix would have more than 2²⁷
/// entries.
pub fn hierarchical_model(levels: &[usize], margins: &[Vec<usize>]) -> Result<IntegerMatrix> {
    let (strides, cells) = strides(levels)?;
    let mut sizes = Vec::new();
    for (k, margin) in margins.iter().enumerate() {
        let mut is_named = vec![false; levels.len()];
        if margin.iter().any(|&axis| is_named.get_mut(axis).is_none_or(|named| std::mem::replace(named, true))) {
            let message = format!("margin {} must name different axes among the {} of the table", k + 1, levels.len());
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        sizes.push(margin.iter().map(|&axis| levels[axis]).product::<usize>());
    }
    check_size(sizes.iter().copied().fold(0, usize::saturating_add), cells)?;
    let mut rows = Vec::new();
    for (margin, size) in margins.iter().zip(sizes) {
        let first = rows.len();
        rows.resize(first + size, vec![BigInt::ZERO; cells]);
        let place = |cell: usize| margin.iter().rfold(0, |place, &a| place * levels[a] + cell / strides[a] % levels[a]);
        (0..cells).for_each(|cell| rows[first + place(cell)][cell] = 1.into());
    }
    Ok(IntegerMatrix::from_rows(cells, rows))
}

/// Generators of the symmetries of a table with these numbers of levels, each as the list of the images of the cells.
///
/// From the last axis to the first, each has a cycle and a transposition of its levels. Then come the exchanges of two axes
/// with equally many levels. An axis with one level is passed over. Cells are numbered from 0, as in
/// [`hierarchical_model`].
///
/// # Errors
/// If an axis has no level, or the result would have more than 2²⁷ entries.
pub fn table_symmetries(levels: &[usize]) -> Result<Vec<Vec<usize>>> {
    let (strides, cells) = strides(levels)?;
    let axes: Vec<_> = strides.into_iter().zip(levels.iter().copied()).rev().filter(|&(_, level)| level > 1).collect();
    let later = |k: usize| axes[k + 1..].iter().map(move |&other| (k, other));
    let alike: Vec<_> = (0..axes.len()).flat_map(later).filter(|&(k, (_, level))| axes[k].1 == level).collect();
    check_size(2 * axes.len() + alike.len(), cells)?;
    let mut generators = Vec::new();
    for &(stride, level) in &axes {
        for length in [level, 2] {
            let moved = |index| if index < length { (index + 1) % length } else { index };
            let image = |cell| cell - cell / stride % level * stride + moved(cell / stride % level) * stride;
            generators.push((0..cells).map(image).collect());
        }
    }
    for (k, (b, level)) in alike {
        let a = axes[k].0;
        let image = |cell| {
            let (i, j) = (cell / a % level, cell / b % level);
            cell - i * a - j * b + j * a + i * b
        };
        generators.push((0..cells).map(image).collect());
    }
    Ok(generators)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Lattice;

    #[test]
    fn the_basic_moves_of_a_model_are_one_orbit() {
        // Without three-way interaction, a basic move picks two levels of each axis.
        let model = hierarchical_model(&[3, 2, 3], &[vec![0, 1], vec![1, 2], vec![2, 0]]).unwrap();
        assert_eq!((model.rows().len(), Lattice::kernel(&model).unwrap().rank()), (21, 4));
        let basic = IntegerMatrix::new(18, [[1, -1, 0, -1, 1, 0, -1, 1, 0, 1, -1, 0, 0, 0, 0, 0, 0, 0]]).unwrap();
        let orbit = basic.orbits(&table_symmetries(&[3, 2, 3]).unwrap()).unwrap();
        assert_eq!(orbit.rows().len(), 9);
        assert!(orbit.rows().iter().all(|row| model.apply(row).unwrap().iter().all(|sum| *sum == BigInt::ZERO)));
    }

    #[test]
    fn the_symmetries_of_a_cube_generate_its_group() {
        let labels = IntegerMatrix::new(8, [1..=8]).unwrap();
        assert_eq!(labels.orbits(&table_symmetries(&[2, 1, 2, 2]).unwrap()).unwrap().rows().len(), 48);
    }

    #[test]
    fn bad_tables_are_refused() {
        for (levels, margin) in
            [(vec![2, 0], vec![0]), (vec![2, 2], vec![2]), (vec![2, 2], vec![1, 1]), (vec![9; 99], vec![])]
        {
            assert!(hierarchical_model(&levels, &[margin]).is_err());
        }
    }
}
