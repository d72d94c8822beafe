//! The double description method (Motzkin, Raiffa, Thompson and Thrall 1953; Fukuda and Prodon 1996).
//!
//! A cone is a linear space in which some coordinates must have a sign. With as many signs as the dimension, the cone is
//! simplicial. The other signs are then asked one at a time: the rays on the wrong side go, and each pair of adjacent
//! rays on opposite sides gives a new ray between them. A coordinate of both signs keeps both sides, which leads to the
//! extreme rays of all orthants at once. Those are the circuits.

mod adjacency;
mod ray;
mod supports;
mod tree;

use crate::lattice::Tableau;
use crate::matrix::opposite;
use crate::{BigInt, Control, IntegerMatrix, Lattice, Progress, Result, Sign};
use escalier_control::parallel;
use escalier_linalg::simplex::primitive;
use ray::Ray;
use std::cmp::Ordering;
use supports::Supports;

/// The greedy order of the cuts gets so many times the work of the given order.
const GREEDY_SHARE: usize = 8;

/// The extreme rays and a basis of the lines, on the first `shown` columns, of the cone in the span of `basis` where
/// the first columns have these signs. The basis must generate a saturated lattice, and those columns must determine a
/// vector.
pub(crate) fn generators(
    basis: Vec<Vec<BigInt>>,
    signs: &[Sign],
    shown: usize,
    control: &Control,
) -> Result<[IntegerMatrix; 2]> {
    let having = |wanted: &[Sign]| Vec::from_iter((0..signs.len()).filter(|&j| wanted.contains(&signs[j])));
    let [one_sided, both, free] =
        [having(&[Sign::Nonnegative, Sign::Nonpositive]), having(&[Sign::Both]), having(&[Sign::Free])];
    // The rows that are left for the free columns are the lines, and they clear the last of those columns.
    let groups: Vec<&[usize]> = [&one_sided[..], &both].into_iter().chain(free.rchunks(1)).collect();
    let (width, tableau) = (basis.first().map_or(shown, Vec::len), Tableau::new(basis, &groups, control)?);
    let (mut lines, mut description) = (Vec::new(), Description::new(signs, one_sided.is_empty(), control));
    for (row, &pivot) in tableau.rows.into_iter().zip(&tableau.pivots) {
        match pivot.filter(|&j| signs[j] != Sign::Free) {
            Some(j) => description.start(primitive(row), j),
            None => lines.push(row),
        }
    }
    for mut columns in [one_sided, both] {
        columns.retain(|&j| !tableau.pivots.contains(&Some(j)));
        description = description.cut_by_all(columns)?;
    }
    if !lines.is_empty() {
        let span = Lattice::generated_under(&IntegerMatrix::from_rows(width, lines), control)?.saturation()?;
        lines = span.hermite_basis().rows().iter().map(|row| row[..shown].to_vec()).collect();
    }
    let lines = Lattice::generated_under(&IntegerMatrix::from_rows(shown, lines), control)?.basis()?.clone();
    Ok([IntegerMatrix::from_rows(shown, ray::sorted(description.rays, shown)), lines])
}

/// The rays of the cone for the signs that have been asked so far.
#[derive(Clone)]
struct Description<'a> {
    signs: &'a [Sign],
    rays: Vec<Ray>,
    supports: Supports,
    dimension: usize,
    /// Whether all signs are both. Then the rays 2k and 2k + 1 are opposite.
    is_symmetric: bool,
    waiting: Vec<Waiting>,
    /// The numbers of the rays before each cut, added up.
    work: usize,
    control: &'a Control,
}

/// A column whose sign has not been asked yet, and how many rays are negative and positive there.
#[derive(Clone)]
struct Waiting {
    column: usize,
    counts: [usize; 2],
}

impl Waiting {
    fn count(&mut self, rays: &[Ray], change: fn(usize, usize) -> usize) {
        let mut found = [0; 3];
        rays.iter().for_each(|ray| found[(ray.sign(self.column) as isize + 1) as usize] += 1);
        self.counts = [change(self.counts[0], found[0]), change(self.counts[1], found[2])];
    }
}

/// Adds the signs of some rays to the counts, or takes them away.
fn recount(waiting: &mut [Waiting], rays: &[Ray], change: fn(usize, usize) -> usize) {
    // A few rays at a time stay in the cache while all columns are read.
    rays.chunks(64).for_each(|rays| waiting.iter_mut().for_each(|column| column.count(rays, change)));
}

impl<'a> Description<'a> {
    fn new(signs: &'a [Sign], is_symmetric: bool, control: &'a Control) -> Self {
        Self {
            signs,
            rays: Vec::new(),
            supports: Supports::default(),
            dimension: 0,
            is_symmetric,
            waiting: Vec::new(),
            work: 0,
            control,
        }
    }

    /// Adds a dimension: a vector that is positive in this column, and zero in the columns of the others.
    fn start(&mut self, vector: Vec<BigInt>, column: usize) {
        let (first, sign) = (self.rays.len(), self.signs[column]);
        self.rays.extend((sign != Sign::Nonnegative).then(|| Ray::new(opposite(&vector))));
        self.rays.extend((sign != Sign::Nonpositive).then(|| Ray::new(vector)));
        (first..self.rays.len()).for_each(|_| self.supports.push_empty());
        self.supports.add_column(sign == Sign::Both, &|k| self.rays[k].sign(column));
        self.dimension += 1;
    }

    /// Asks the signs of these columns.
    ///
    /// The cones on the way are mostly smallest in the greedy order. But for the sorted vertices of a 0-1 polytope the given
    /// order can be far better, so the two take turns. Both end with the same rays.
    fn cut_by_all(mut self, columns: Vec<usize>) -> Result<Self> {
        self.waiting = columns.into_iter().map(|column| Waiting { column, counts: [0; 2] }).collect();
        recount(&mut self.waiting, &self.rays, usize::wrapping_add);
        let mut rival = self.waiting.iter().any(|next| self.signs[next.column] != Sign::Both).then(|| self.clone());
        while self.advance(true)? {
            while let Some(mut given) =
                rival.take_if(|given| GREEDY_SHARE * (given.work + given.rays.len()) < self.work)
            {
                if !given.advance(false)? {
                    return Ok(given);
                }
                rival = Some(given);
            }
        }
        Ok(self)
    }

    /// Asks the sign of one more column, unless none is left. The `greedy` choice is the one that removes the most rays,
    /// or of columns with both signs the one in which the most rays are zero.
    fn advance(&mut self, greedy: bool) -> Result<bool> {
        // A sign that all rays have follows from the others.
        self.waiting.retain(|&Waiting { column, counts: [negative, positive] }| match self.signs[column] {
            Sign::Nonnegative => negative > 0,
            Sign::Nonpositive => positive > 0,
            _ => negative > 0 && positive > 0,
        });
        self.control.report(Progress::new("double description", self.rays.len()).waiting(self.waiting.len()))?;
        let priority = |&k: &usize| match (self.signs[self.waiting[k].column], self.waiting[k].counts) {
            _ if !greedy => k,
            (Sign::Nonnegative, [wrong, _]) | (Sign::Nonpositive, [_, wrong]) => self.rays.len() - wrong,
            (_, [negative, positive]) => negative + positive,
        };
        let Some(next) = (0..self.waiting.len()).min_by_key(priority) else { return Ok(false) };
        let column = self.waiting.remove(next).column;
        self.work += self.rays.len();
        let (dropped, added) = self.cut(column)?;
        recount(&mut self.waiting, &dropped, usize::wrapping_sub);
        recount(&mut self.waiting, &self.rays[self.rays.len() - added..], usize::wrapping_add);
        Ok(true)
    }

    /// Asks the sign of one column. Returns the rays that go, and the number of the new ones, which come last.
    fn cut(&mut self, column: usize) -> Result<(Vec<Ray>, usize)> {
        let sides: Vec<_> = self.rays.iter().map(|ray| ray.sign(column)).collect();
        let pairs = adjacency::pairs(&self.supports, &sides, self.dimension, self.is_symmetric, self.control)?;
        let between =
            |k: usize| self.control.check().map(|()| self.rays[pairs[k][0]].meet(&self.rays[pairs[k][1]], column));
        for (ray, [u, v]) in
            parallel::try_map(pairs.len(), parallel::pays(pairs.len(), 1 << 10), between)?.into_iter().zip(pairs)
        {
            self.supports.push_union(u, v);
            if self.is_symmetric {
                self.supports.push_union(u ^ 1, v ^ 1);
            }
            let mirror = self.is_symmetric.then(|| ray.opposite());
            self.rays.extend([ray].into_iter().chain(mirror));
        }
        let (added, side) =
            (self.rays.len() - sides.len(), |k: usize| sides.get(k).copied().unwrap_or(Ordering::Equal));
        self.supports.add_column(self.signs[column] == Sign::Both, &side);
        let wrong = match self.signs[column] {
            Sign::Nonnegative => Ordering::Less,
            Sign::Nonpositive => Ordering::Greater,
            _ => return Ok((Vec::new(), added)),
        };
        self.supports.retain(&|k| side(k) != wrong);
        let mut old_sides = sides.iter();
        Ok((self.rays.extract_if(.., |_| old_sides.next() == Some(&wrong)).collect(), added))
    }
}
