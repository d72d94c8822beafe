//! The determinant of a large matrix in few variables, by evaluation and interpolation.
//!
//! The degrees of the rows bound its exponents. Those exponents also serve as the points: with each vector they
//! hold all smaller ones, so Newton's divided differences can be taken along one axis after another.

use crate::{BigInt, Control, Field, Monomial, Polynomial, Rational, Result, Ring};
use escalier_arith::integer::common_denominator;
use escalier_control::Collect;
use hashbrown::HashMap;
use std::collections::BTreeSet;

const MAX_POINTS: usize = 1 << 18;
const MAX_DEGREE: u64 = 1 << 12;

/// The determinant of a square matrix, unless it is too sparse for this method or the field has too few points.
pub(super) fn determinant<F: Field>(ring: &Ring<F>, rows: &[Vec<Polynomial<F>>]) -> Result<Option<Polynomial<F>>> {
    let (field, control) = (ring.field(), ring.control());
    let Some((variables, points)) = support(ring, rows) else { return Ok(None) };
    let mut places = HashMap::new();
    for monomial in rows.iter().flatten().flat_map(Polynomial::monomials) {
        let next = places.len();
        places.entry(monomial).or_insert(next);
    }
    let placed = |f: &Polynomial<F>| Vec::from_iter(f.terms().map(|(c, m)| (c.clone(), places[m])));
    let entries = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(placed))));
    let (mut values, mut monomials) = (Vec::new(), vec![field.zero(); places.len()]);
    for point in &points {
        for (monomial, &place) in &places {
            let power = |(&i, &x): (&usize, &u32)| field.pow(&field.integer(x.into()), monomial.exponent(i).into());
            monomials[place] = variables.iter().zip(point).map(power).fold(field.one(), |a, b| field.mul(&a, &b));
        }
        let value = |terms: &Vec<(F::Element, usize)>| {
            terms.iter().fold(field.zero(), |sum, (c, place)| field.add(&sum, &field.mul(c, &monomials[*place])))
        };
        let matrix = entries.iter().map(|row| row.iter().map(value).collect()).collect();
        values.push(scalar_determinant(field, matrix, control)?);
    }
    interpolate(field, &points, &mut values, control)?;
    let monomial = |point: &Vec<u32>| Monomial::from_powers(variables.iter().copied().zip(point.iter().copied()));
    let terms = values.into_iter().zip(&points).map(|(c, point)| Ok((c, monomial(point)?)));
    Ok(Some(ring.combine(terms.try_collect_vec()?)))
}

/// The variables that occur, and in lexicographic order the exponents that they may have in the determinant.
fn support<F: Field>(ring: &Ring<F>, rows: &[Vec<Polynomial<F>>]) -> Option<(Vec<usize>, Vec<Vec<u32>>)> {
    let all = || rows.iter().flatten().flat_map(Polynomial::monomials);
    let variables = Vec::from_iter(BTreeSet::from_iter(all().flat_map(Monomial::powers).map(|power| power.0)));
    let bound = |degree: &dyn Fn(&Monomial) -> u64| {
        rows.iter().filter_map(|row| row.iter().flat_map(Polynomial::monomials).map(degree).max()).sum::<u64>()
    };
    let (total, terms, field) = (bound(&Monomial::degree), all().count(), ring.field());
    let is_dense = terms as u64 >= total && (variables.len() <= 2 || 3 * terms >= rows.len().pow(2));
    let has_points = u64::try_from(field.characteristic()).map_or(true, |p| p == 0 || p > total);
    if total > MAX_DEGREE || !is_dense || !has_points || !field.parameters().is_empty() {
        return None;
    }
    let mut points = vec![Vec::new()];
    for &variable in &variables {
        let most = bound(&|m| m.exponent(variable).into()) as u32;
        let range = |point: &Vec<u32>| 0..=most.min(total as u32 - point.iter().sum::<u32>());
        if points.iter().map(|point| range(point).count()).sum::<usize>() > MAX_POINTS {
            return None;
        }
        points = points.iter().flat_map(|point| range(point).map(|e| [&point[..], &[e]].concat())).collect();
    }
    Some((variables, points))
}

/// Turns the values at the points into the coefficients of the monomials that have those points for their exponents.
fn interpolate<F: Field>(field: &F, points: &[Vec<u32>], values: &mut [F::Element], control: &Control) -> Result<()> {
    let mut lines = Vec::new();
    for axis in 0..points[0].len() {
        for start in points.iter().filter(|point| point[axis] == 0) {
            let mut point = start.clone();
            let place = |e| {
                point[axis] = e;
                points.binary_search(&point).ok()
            };
            lines.push(Vec::from_iter((0..).map_while(place)));
        }
    }
    for line in &lines {
        for k in 1..line.len() {
            control.check()?;
            let inverse = field.inv(&field.integer(k as i64)).expect("the characteristic exceeds the degree");
            for i in (k..line.len()).rev() {
                values[line[i]] = field.mul(&field.sub(&values[line[i]], &values[line[i - 1]]), &inverse);
            }
        }
    }
    // These are the coefficients of products of factors x − k, which are now multiplied out.
    for line in &lines {
        for k in (1..line.len() - 1).rev() {
            control.check()?;
            let root = field.integer(k as i64);
            for i in k..line.len() - 1 {
                values[line[i]] = field.sub(&values[line[i]], &field.mul(&values[line[i + 1]], &root));
            }
        }
    }
    Ok(())
}

/// Gaussian elimination. Over Q it is done in integers.
fn scalar_determinant<F: Field>(field: &F, mut rows: Vec<Vec<F::Element>>, control: &Control) -> Result<F::Element> {
    if !field.is_finite() && field.symbols().is_empty() {
        let numbers = |row: &Vec<_>| row.iter().filter_map(|c| field.to_rational(c)).collect();
        let value = rational_determinant(&Vec::from_iter(rows.iter().map(numbers)), control)?;
        return Ok(field.fraction(&value).expect("the field is Q"));
    }
    let mut product = field.one();
    for k in 0..rows.len() {
        control.check()?;
        let found = rows.iter().enumerate().find_map(|(i, row)| Some((i, field.inv(&row[k])?)));
        let Some((i, inverse)) = found else { return Ok(field.zero()) };
        let pivot = rows.remove(i);
        product = field.mul(&product, &if i % 2 == 0 { pivot[k].clone() } else { field.neg(&pivot[k]) });
        for row in rows.iter_mut().filter(|row| !field.is_zero(&row[k])) {
            let factor = field.mul(&row[k], &inverse);
            row.iter_mut().zip(&pivot).skip(k + 1).for_each(|(a, b)| *a = field.sub(a, &field.mul(&factor, b)));
        }
    }
    Ok(product)
}

/// Bareiss's elimination, after the denominators of each row are cleared.
fn rational_determinant(matrix: &[Vec<Rational>], control: &Control) -> Result<Rational> {
    let (mut rows, mut denominator, mut previous) = (Vec::new(), BigInt::from(1), BigInt::from(1));
    for row in matrix {
        let common = common_denominator(row, control)?;
        rows.push(Vec::from_iter(row.iter().map(|c| c.numer() * (&common / c.denom()))));
        denominator *= common;
    }
    for k in 0..matrix.len() {
        control.check()?;
        let Some(i) = rows.iter().position(|row| row[k] != BigInt::ZERO) else { return Ok(Rational::default()) };
        let pivot = rows.remove(i);
        for row in &mut rows {
            for j in k + 1..matrix.len() {
                row[j] = (&pivot[k] * &row[j] - &row[k] * &pivot[j]) / &previous;
            }
        }
        (previous, denominator) = (pivot[k].clone(), if i % 2 == 0 { denominator } else { -denominator });
    }
    Ok(Rational::new(previous, denominator))
}
