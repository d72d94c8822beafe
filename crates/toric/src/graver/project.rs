//! The minimal vectors of a lattice within ranges, one coordinate at a time (Hemmecke, "On the computation of Hilbert
//! bases of cones"). A vector y is below z if each entry of y lies between 0 and that of z.

use super::index::magnitude;
use super::lift::{Lift, Vectors};
use super::{Range, plane, tableau};
use crate::lattice::hermite;
use crate::width::{AtAnyWidth, Entry, Halt};
use crate::{BigInt, Control, Lattice, Progress, Result, parallel};
use escalier_control::Arrange;

/// The answer for a lattice and a range for each coordinate that is not free.
pub(super) struct Minimal {
    /// One vector for each minimal nonzero projection to those coordinates, in lexicographic order.
    pub(super) vectors: Vec<Vec<BigInt>>,
    /// A basis of the vectors that are zero on them.
    pub(super) free: Vec<Vec<BigInt>>,
}

/// With `halve`, of v and −v only the one that starts with a positive entry is kept.
pub(super) fn minimal(lattice: &Lattice, ranges: &[Option<Range<BigInt>>], halve: bool) -> Result<Minimal> {
    let (n, control) = (lattice.ambient_dimension(), lattice.control());
    let basis = lattice.hermite_basis().rows();
    let mut columns = tableau::start(basis, ranges, control)?;
    let rank = columns.len();
    let mut rest: Vec<_> = (0..n).filter(|j| !columns.contains(j)).collect();
    rest.arrange_by_key(|&j| ranges[j].is_none());
    columns.extend(rest);
    let permuted: Vec<Vec<_>> = basis.iter().map(|row| columns.iter().map(|&j| row[j].clone()).collect()).collect();
    let mut basis = hermite(permuted, n, control)?;
    let free = basis.split_off(rank).iter().map(|row| restore(row, &columns)).collect();
    let ranges: Vec<_> = columns.iter().map_while(|&j| ranges[j].clone()).collect();
    let vectors = match &basis[..] {
        [] => Vec::new(),
        [first, second] => {
            let entries = plane::minimal([first, second], &ranges, control)?;
            arrange(&Vectors { width: n, entries }, &ranges, &columns, halve)
        }
        _ => Problem { basis, ranges, columns, halve, control }.widening()?,
    };
    Ok(Minimal { vectors, free })
}

/// The vector with its entries back in their own columns.
fn restore<T: Entry>(vector: &[T], columns: &[usize]) -> Vec<T> {
    let mut restored = vec![T::zero(); vector.len()];
    columns.iter().zip(vector).for_each(|(&j, entry)| restored[j] = entry.clone());
    restored
}

/// A basis that is triangular on its first columns. The free columns come last.
struct Problem<'a> {
    basis: Vec<Vec<BigInt>>,
    ranges: Vec<Range<BigInt>>,
    columns: Vec<usize>,
    halve: bool,
    control: &'a Control,
}

impl AtAnyWidth for Problem<'_> {
    type Output = Vec<Vec<BigInt>>;

    fn run<T: Entry>(&self) -> Result<Self::Output, Halt> {
        let (mut columns, width) = (self.columns.clone(), self.columns.len());
        let mut ranges = self.ranges.iter().map(Range::narrow).collect::<Result<Vec<Range<T>>, _>>()?;
        let mut vectors = Vectors { width, entries: Vec::new() };
        for new in 0..ranges.len() {
            self.control.report(Progress::new("lifting", vectors.iter().len()).waiting(ranges.len() - new))?;
            let mut step = Vec::new();
            if let Some(row) = self.basis.get(new) {
                step = row.iter().map(T::narrow).collect::<Result<_, _>>()?;
                vectors = residues(vectors, &step, new)?;
            } else {
                let next = easiest(&vectors, &ranges, new);
                vectors.entries.chunks_exact_mut(width).for_each(|vector| vector.swap(new, next));
                columns.swap(new, next);
                ranges.swap(new, next);
            }
            if vectors.iter().any(|v| v[new].is_positive()) && vectors.iter().any(|v| v[new].is_negative()) {
                vectors = Lift::complete(&vectors, new, &ranges, self.control)?;
            }
            vectors.entries.extend(step.iter().cloned().chain(step.iter().map(|entry| -entry.clone())));
            if !vectors.iter().all(|v| ranges[new].contains(&v[new])) {
                vectors.entries = vectors.iter().filter(|v| ranges[new].contains(&v[new])).flatten().cloned().collect();
            }
        }
        Ok(arrange(&vectors, &ranges, &columns, self.halve))
    }
}

/// The rows of the answer.
fn arrange<T: Entry>(vectors: &Vectors<T>, ranges: &[Range<T>], columns: &[usize], halve: bool) -> Vec<Vec<BigInt>> {
    let has_mirror = |v: &[T]| ranges.iter().zip(v).all(|(range, entry)| range.contains(&-entry.clone()));
    let descends = |v: &[T]| {
        let first = (0..ranges.len()).filter(|&j| !v[j].is_zero()).min_by_key(|&j| columns[j]);
        first.is_some_and(|j| v[j].is_negative())
    };
    let kept = vectors.iter().filter(|v| !(halve && descends(v) && has_mirror(v)));
    let mut rows: Vec<_> = kept.map(|v| restore(v, columns)).collect();
    parallel::sort(&mut rows);
    parallel::widen(rows, columns.len())
}

/// The least lifts of either sign, where the new coordinate is known only up to multiples of `step`.
fn residues<T: Entry>(vectors: Vectors<T>, step: &[T], new: usize) -> Result<Vectors<T>, Halt> {
    if vectors.iter().all(|vector| vector[new].is_zero()) {
        return Ok(vectors);
    }
    let mut entries = Vec::new();
    for vector in vectors.iter() {
        let (quotient, remainder) = vector[new].div_mod_floor(&step[new]);
        for times in [Some(quotient.clone()), (!remainder.is_zero()).then(|| quotient + T::one())].iter().flatten() {
            for (entry, step) in vector.iter().zip(step) {
                entries.push(entry.clone() - step.checked_mul(times).filter(T::fits).ok_or(Halt::Narrow)?);
            }
        }
    }
    T::check(&entries)?;
    Ok(Vectors { entries, ..vectors })
}

/// The coordinate from `new` on that promises the fewest sums.
fn easiest<T: Entry>(vectors: &Vectors<T>, ranges: &[Range<T>], new: usize) -> usize {
    let cost = |j: usize| {
        let mut weights = [0u64; 2];
        for entry in vectors.iter().map(|vector| &vector[j]) {
            let weight = &mut weights[usize::from(entry.is_negative())];
            *weight = weight.saturating_add(magnitude(entry));
        }
        u128::from(weights[0]) * u128::from(weights[1])
    };
    let threads = vectors.iter().len() >= parallel::MANY_ROWS;
    let least = escalier_control::parallel::map_into((new..ranges.len()).collect(), threads, |j| (cost(j), j))
        .into_iter()
        .min();
    least.map_or(new, |(_, j)| j)
}
