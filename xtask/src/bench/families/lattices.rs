//! Integer matrices, each named with the question that is put to its kernel.
//!
//! `table335-markov` has the two-way margins of a 3 × 3 × 5 table. `magic5` and `semimagic6` are the equations of
//! squares with and without diagonals, `partitions13` is the row 1, …, 13, and `transport12` has the margins of a
//! 12 × 12 table. `facets8x100` is the cone dual to 100 seeded points in dimension 8.
//! `random3x12`, `digits5x20` and `large3x7` are seeded, as are the cost and the fibre of `-minimize`.

use super::Group;
use crate::bench::Job;
use crate::project::{Project, Rows};
use fastrand::Rng;

pub(super) const TORIC: Group = Group {
    name: "toric",
    by_default: true,
    problems: &[
        "table335-markov",
        "random3x12-markov",
        "table334-graver",
        "partitions13-graver",
        "magic5-hilbert",
        "random3x9-hilbert",
        "semimagic6-hilbert",
        "magic6-rays",
        "random7x26-rays",
        "facets8x100-rays",
        "random6x19-circuits",
    ],
};

pub(super) fn job(name: &str) -> Option<Job> {
    let number = |text: &str| text.parse().ok().filter(|n| (1..=100).contains(n));
    let (matrix, verb) = name.split_once('-')?;
    let verb = ["markov", "groebner", "graver", "hilbert", "minimize", "rays", "circuits"]
        .into_iter()
        .find(|&known| known == verb)?;
    let (family, size) = matrix.split_at(matrix.find(|c: char| c.is_ascii_digit())?);
    let rows = match family {
        "table" if size.len() == 3 => {
            table([number(size.get(..1)?)?, number(size.get(1..2)?)?, number(size.get(2..)?)?])
        }
        "magic" => square(number(size)?, true),
        "semimagic" => square(number(size)?, false),
        "partitions" => vec![(1..=number(size)? as i128).collect()],
        "transport" if number(size)? > 1 => {
            table([1, number(size)?, number(size)?]).into_iter().filter(|row| row.iter().sum::<i128>() > 1).collect()
        }
        "random" | "digits" | "large" | "facets" => {
            let (height, width) = size.split_once('x')?;
            let (height, width, mut rng) = (number(height)?, number(width)?, Rng::with_seed(1));
            let entries = match family {
                "digits" => 0..=9,
                "facets" => -50..=50,
                "large" => 1..=9999,
                // A kernel has nonnegative vectors only if the signs are mixed.
                _ if ["hilbert", "rays"].contains(&verb) => -7..=7,
                _ => 0..=25,
            };
            (0..height).map(|_| (0..width).map(|_| rng.i32(entries.clone()).into()).collect()).collect()
        }
        _ => return None,
    };
    if family == "facets" {
        // The columns are points in the hyperplane x₁ = 100. The facets of their cone are the rays of its dual.
        let point = |j: usize| (0..rows.len()).map(|i| if i == 0 { 100 } else { rows[i][j] }).collect();
        let (points, n): (Rows, _) = ((0..rows[0].len()).map(point).collect(), rows.len());
        let project = Project::new(verb, n).with("mat", &points).with("rel", &[vec![1; points.len()]]);
        return project.is_rational().then(|| Job::Lattice(project.with("sign", &[vec![0; n]])));
    }
    if verb == "minimize" {
        let mut rng = Rng::with_seed(2);
        let [cost, point] = [1..=99, 0..=9].map(|entries| rows[0].iter().map(|_| rng.i32(entries.clone())).collect());
        return Some(Job::Lattice(Project::program(&rows, cost, point)));
    }
    Some(Job::Lattice(Project::new(verb, rows[0].len()).with("mat", &rows)))
}

/// A row for each line of cells that is parallel to an axis.
fn table([a, b, c]: [usize; 3]) -> Rows {
    let cells = a * b * c;
    let mut rows = Rows::new();
    for (stride, length) in [(1, c), (c, b), (b * c, a)] {
        let start = |cell: usize| cell - cell / stride % length * stride;
        let line = |first| (0..cells).map(|cell| (start(cell) == first).into()).collect();
        rows.extend((0..cells).filter(|&cell| start(cell) == cell).map(line));
    }
    rows
}

/// Each line has the sum of the first row.
fn square(n: usize, diagonals: bool) -> Rows {
    let equation = |holds: &dyn Fn(usize, usize) -> bool| {
        (0..n * n).map(|cell| i128::from(cell < n) - i128::from(holds(cell / n, cell % n))).collect()
    };
    let mut rows: Rows = (1..n).map(|k| equation(&|i, _| i == k)).collect();
    rows.extend((0..n).map(|k| equation(&|_, j| j == k)));
    if diagonals {
        rows.extend([equation(&|i, j| i == j), equation(&|i, j| i + j == n - 1)]);
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    fn annihilates(rows: &Rows, vector: &[i128]) -> bool {
        rows.iter().all(|row| row.iter().zip(vector).map(|(a, x)| a * x).sum::<i128>() == 0)
    }

    #[test]
    fn kernels_hold_what_they_should() {
        let identity = [1, 0, 0, 0, 1, 0, 0, 0, 1];
        assert!(annihilates(&square(3, true), &[4, 9, 2, 3, 5, 7, 8, 1, 6]));
        assert!(annihilates(&square(3, false), &identity) && !annihilates(&square(3, true), &identity));
        assert!(annihilates(&table([2, 2, 2]), &[1, -1, -1, 1, -1, 1, 1, -1]));
        assert_eq!(table([3, 4, 5]).len(), 12 + 15 + 20);
    }
}
