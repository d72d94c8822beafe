//! The monomials that a resultant can have, and a point for each, at which it is evaluated.
//!
//! The point of a monomial has its exponents, plus 1, as coordinates. With a monomial the grid has all its divisors, so
//! Newton's interpolation can take one variable after another.

use super::lanes::{resultants, update};
use crate::Terms;
use escalier_arith::{Control, Field, Result};

/// The most points that are evaluated together, and the most coefficients that they may hold.
const LANES: usize = 128;
const ENTRIES: usize = 1 << 16;

/// Two polynomials, each as its coefficients in the variable that is eliminated. The second is not the longer.
pub(super) type Pair<'a, E> = [&'a [Terms<E>]; 2];

/// Bounds on the exponents of a resultant.
pub(super) struct Bounds {
    /// For each variable. It is 0 for the one that is `implied`.
    pub(super) degrees: Vec<usize>,
    total: usize,
    /// A variable of a homogeneous resultant, whose exponent makes up the total.
    implied: Option<usize>,
}

impl Bounds {
    pub(super) fn new<E>(pair: Pair<E>) -> Self {
        // Each term of the determinant has n factors from a and m from b, whose indices add up to mn.
        let [m, n] = pair.map(|f| f.len() as i64 - 1);
        let bound = |degree: &dyn Fn(&[u32]) -> i64| {
            let highest = |c: &Terms<E>| c.iter().map(|(monomial, _)| degree(monomial)).max();
            let [a, b] = pair.map(|f| (0..).zip(f).filter_map(|(k, c)| Some((k, highest(c)?))).collect::<Vec<_>>());
            let top =
                |f: &[(i64, i64)], weight: i64| f.iter().map(|(k, degree)| degree + weight * k).max().unwrap_or(0);
            let wide = |a: i64, b: i64| i128::from(a) * i128::from(b);
            let at = |weight| wide(n, top(&a, weight)) + wide(m, top(&b, weight)) - wide(weight, m * n);
            (-4..=4).map(at).min().unwrap_or(0)
        };
        let size = |bound: i128| bound.clamp(0, u32::MAX.into()) as usize;
        // Every variable that occurs gets an axis, even if it cancels, so that the terms are sorted by the axes.
        let occurs = |v: usize| pair.iter().flat_map(|f| *f).flat_map(Terms::iter).any(|(monomial, _)| monomial[v] > 0);
        let degree = |v: usize| if occurs(v) { size(bound(&|monomial| monomial[v].into())).max(1) } else { 0 };
        let mut degrees: Vec<_> = (0..pair[0][0].variables).map(degree).collect();
        let sum = |monomial: &[u32]| monomial.iter().map(|&e| i64::from(e)).sum::<i64>();
        let (total, lowest) = (bound(&sum), -bound(&|monomial| -sum(monomial)));
        let implied = degrees.iter().rposition(|&degree| degree > 0).filter(|_| total == lowest && total < 1 << 31);
        implied.into_iter().for_each(|variable| degrees[variable] = 0);
        Self { degrees, total: size(total), implied }
    }

    /// The number of points, if it is at most `limit`.
    pub(super) fn points(&self, limit: usize) -> Option<usize> {
        // The number of points whose exponents so far have each sum.
        let mut counts = vec![1usize];
        for &degree in self.degrees.iter().filter(|&&degree| degree > 0) {
            let (length, mut window) =
                (Some(self.total.min(counts.len() - 1 + degree) + 1).filter(|&n| n <= limit)?, 0);
            let count = |sum: usize| {
                window += counts.get(sum).unwrap_or(&0);
                window -= sum.checked_sub(degree + 1).map_or(0, |first| counts[first]);
                window
            };
            counts = (0..length).map(count).collect();
            counts.iter().try_fold(0, |sum, count| Some(sum + count).filter(|&sum| sum <= limit))?;
        }
        Some(counts.iter().sum())
    }
}

pub(super) struct Grid<'a> {
    bounds: &'a Bounds,
    /// The variables that have more than one exponent.
    axes: Vec<usize>,
    /// Their exponents at each point, in increasing lex order.
    exponents: Vec<u32>,
    points: usize,
    /// For each axis and each point, the index of the next point in that direction, or 0.
    next: Vec<Vec<u32>>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(bounds: &'a Bounds, control: &Control) -> Result<Self> {
        let axes: Vec<_> = (0..bounds.degrees.len()).filter(|&v| bounds.degrees[v] > 0).collect();
        let (mut point, mut exponents, mut points) = (vec![0; axes.len()], Vec::new(), 0);
        let has_next = |point: &[u32], axis: usize| {
            (point[axis] as usize) < bounds.degrees[axes[axis]] && (point.iter().sum::<u32>() as usize) < bounds.total
        };
        loop {
            exponents.extend_from_slice(&point);
            points += 1;
            let Some(axis) = (0..axes.len()).rev().find(|&axis| has_next(&point[..=axis], axis)) else { break };
            point[axis] += 1;
            point[axis + 1..].fill(0);
        }
        let mut next = Vec::new();
        for axis in 0..axes.len() {
            control.check()?;
            // A step along the axis keeps the order, so the points that have a next one match those that are one.
            let all = exponents.chunks(axes.len());
            let mut targets = (0..).zip(all.clone()).filter(|(_, point)| point[axis] > 0).map(|(index, _)| index);
            next.push(all.map(|point| if has_next(point, axis) { targets.next().unwrap_or(0) } else { 0 }).collect());
        }
        Ok(Self { bounds, axes, exponents, points, next })
    }

    fn point(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.axes.len()..][..self.axes.len()]
    }

    /// The polynomial that has a coefficient for each point. A term is dropped where `convert` gives nothing.
    pub(super) fn terms<E, T>(&self, coefficients: Vec<E>, convert: impl Fn(E) -> Option<T>) -> Terms<T> {
        let (mut terms, mut monomial) = (Terms::new(self.bounds.degrees.len()), vec![0; self.bounds.degrees.len()]);
        for (index, c) in coefficients.into_iter().enumerate().rev().filter_map(|(index, c)| Some((index, convert(c)?)))
        {
            self.axes.iter().zip(self.point(index)).for_each(|(&variable, &e)| monomial[variable] = e);
            if let Some(variable) = self.bounds.implied {
                monomial[variable] = self.bounds.total as u32 - self.point(index).iter().sum::<u32>();
            }
            terms.push(&monomial, c);
        }
        terms
    }

    /// The coefficients of the resultant, for each point. The characteristic must be above every degree.
    pub(super) fn resultant<K: Field>(
        &self,
        field: &K,
        pair: Pair<K::Element>,
        control: &Control,
    ) -> Result<Vec<K::Element>> {
        let longest = self.bounds.degrees.iter().fold(0, |longest, &degree| degree.max(longest));
        let nodes: Vec<_> = (1..=longest as i64 + 1).map(|n| field.integer(n)).collect();
        let (mut values, step) = (Vec::with_capacity(self.points), (ENTRIES / pair[0].len()).clamp(8, LANES));
        for start in (0..self.points).step_by(step) {
            control.check()?;
            let lanes = step.min(self.points - start);
            let rows = self.evaluate(field, pair, &nodes, start..start + lanes);
            let (a, b) = rows.split_at(pair[0].len() * lanes);
            values.extend(resultants(field, [a, b], lanes, control)?);
        }
        self.interpolate(field, &mut values, &nodes, control)?;
        Ok(values)
    }

    /// The values of each coefficient of both polynomials at some points, by Horner's rule in one variable after another.
    fn evaluate<K: Field>(
        &self,
        field: &K,
        pair: Pair<K::Element>,
        nodes: &[K::Element],
        points: std::ops::Range<usize>,
    ) -> Vec<K::Element> {
        let coordinates = |axis| points.clone().map(|index| nodes[self.point(index)[axis] as usize].clone()).collect();
        let coordinates: Vec<Vec<_>> = (0..self.axes.len()).map(coordinates).collect();
        let mut rows = vec![field.zero(); (pair[0].len() + pair[1].len()) * points.len()];
        let mut scratch = vec![field.zero(); self.axes.len() * points.len()];
        for (row, c) in rows.chunks_mut(points.len()).zip(pair[0].iter().chain(pair[1])).filter(|(_, c)| !c.is_empty())
        {
            Horner { field, f: c, axes: &self.axes, coordinates: &coordinates }.run(0..c.len(), 0, row, &mut scratch);
        }
        rows
    }

    /// Turns values into coefficients: first into those of Newton's basis, and then into those of monomials.
    fn interpolate<K: Field>(
        &self,
        field: &K,
        values: &mut [K::Element],
        nodes: &[K::Element],
        control: &Control,
    ) -> Result<()> {
        let inverses = nodes[..nodes.len() - 1].iter().map(|n| field.inv(n).expect("the characteristic is larger"));
        let mut factorials = vec![field.one()];
        inverses.for_each(|inverse| factorials.push(field.mul(&factorials[factorials.len() - 1], &inverse)));
        let (mut indices, mut line, mut other, minus_one) = (Vec::new(), Vec::new(), Vec::new(), field.integer(-1));
        for (is_newton, axis) in
            [true, false].into_iter().flat_map(|pass| (0..self.axes.len()).map(move |axis| (pass, axis)))
        {
            for start in (0..self.points).filter(|&index| self.point(index)[axis] == 0 && self.next[axis][index] > 0) {
                indices.clear();
                indices.extend(std::iter::successors(Some(start), |&i| {
                    Some(self.next[axis][i] as usize).filter(|&i| i > 0)
                }));
                line.clear();
                line.extend(indices.iter().map(|&index| values[index].clone()));
                for step in 1..line.len() {
                    control.check()?;
                    let (from, length) = (line.len() - step, line.len());
                    let (target, source, factor) = match is_newton {
                        true => (step, step - 1..length - 1, minus_one.clone()),
                        false => (from - 1, from..length, field.neg(&nodes[from - 1])),
                    };
                    other.clear();
                    other.extend_from_slice(&line[source]);
                    field.add_multiple(&mut line[target..], &factor, &other);
                }
                for ((&index, c), inverse) in indices.iter().zip(line.drain(..)).zip(&factorials) {
                    values[index] = if is_newton { field.mul(&c, inverse) } else { c };
                }
            }
        }
        Ok(())
    }
}

/// The evaluation of one polynomial at many points. Variables that are no axes are 1.
struct Horner<'a, K: Field> {
    field: &'a K,
    f: &'a Terms<K::Element>,
    axes: &'a [usize],
    coordinates: &'a [Vec<K::Element>],
}

impl<K: Field> Horner<'_, K> {
    /// Sets `row` to the sum of some terms, without the axes before this one. `scratch` has a row for each further axis.
    fn run(&self, terms: std::ops::Range<usize>, axis: usize, row: &mut [K::Element], scratch: &mut [K::Element]) {
        let field = self.field;
        let Some(&variable) = self.axes.get(axis) else {
            return row.fill(self.f.coefficients[terms].iter().fold(field.zero(), |sum, c| field.add(&sum, c)));
        };
        let ((part, scratch), x) = (scratch.split_at_mut(row.len()), &self.coordinates[axis][..]);
        let exponent = |term: usize| self.f.monomial(term)[variable];
        let raise = |row: &mut [K::Element], times| {
            (0..times).for_each(|_| update(field, row, [x; 2], |k, t, x, _| k.mul(t, x)))
        };
        let (mut start, mut last) = (terms.start, None);
        while start < terms.end {
            let end = (start..terms.end).find(|&term| exponent(term) != exponent(start)).unwrap_or(terms.end);
            if let Some(last) = last {
                self.run(start..end, axis + 1, part, scratch);
                raise(row, last - exponent(start) - 1);
                update(field, row, [x, part], |field, t, x, c| field.add(&field.mul(t, x), c));
            } else {
                self.run(start..end, axis + 1, row, scratch);
            }
            (last, start) = (Some(exponent(start)), end);
        }
        raise(row, last.unwrap_or(0));
    }
}
