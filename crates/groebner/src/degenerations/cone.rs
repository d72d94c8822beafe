//! The weights that pick the leading terms of a reduced basis.
//!
//! They are the w with w·d > 0 for each difference d of a leading exponent and another exponent of the same element.
//! Few of these inequalities matter, so a linear program gets one only when its last solution violates it.

use crate::{BigInt, Control, Error, ErrorKind, Field, Polynomial, Result, Ring};
use escalier_control::Arrange;
use escalier_linalg::simplex::{Domain, Outcome, Program, Relation, direction};
use num_integer::Integer;
use std::collections::HashSet;

/// The number of weights: one for each variable, and one for each position if there are several.
pub(super) fn coordinates<F: Field>(ring: &Ring<F>) -> usize {
    ring.variables().len() + if ring.shifts().len() > 1 { ring.shifts().len() } else { 0 }
}

/// The primitive differences, once each and in increasing order.
pub(super) fn inequalities<F: Field>(basis: &[Polynomial<F>], control: &Control) -> Result<Vec<Vec<i64>>> {
    let mut rows = HashSet::new();
    for f in basis {
        control.check()?;
        let (n, Some(lead)) = (f.ring().variables().len(), f.leading_monomial()) else { continue };
        for other in f.monomials().skip(1) {
            let mut row = vec![0; coordinates(f.ring())];
            if lead.position() != other.position() {
                (row[n + lead.position() as usize], row[n + other.position() as usize]) = (1, -1);
            }
            lead.powers().for_each(|(i, e)| row[i] += i64::from(e));
            other.powers().for_each(|(i, e)| row[i] -= i64::from(e));
            let content = row.iter().fold(0, |gcd: i64, entry| gcd.gcd(entry));
            rows.insert(row.into_iter().map(|entry| entry / content).collect::<Vec<_>>());
        }
    }
    let mut rows = Vec::from_iter(rows);
    rows.arrange();
    Ok(rows)
}

pub(super) fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// Small positive weights that are positive on `rows` and vanish on `wall`, if there are any.
fn point(n: usize, rows: &[Vec<i64>], wall: Option<&[i64]>, control: &Control) -> Result<Option<Vec<i64>>> {
    // The unknowns are the weights less 1.
    let mut program = Program::new(vec![Domain::Nonnegative; n]);
    let (ones, cost) = (vec![1; n], vec![BigInt::from(1); n]);
    if let Some(wall) = wall {
        program.constrain(wall.iter().copied(), Relation::Equal, -dot(wall, &ones));
    }
    loop {
        control.check()?;
        let Outcome::Optimal { point, .. } = program.minimize(&cost, control)? else { return Ok(None) };
        let point: Vec<_> = point.into_iter().map(|entry| entry + BigInt::from(1)).collect();
        let overflow = |_| Error::new(ErrorKind::Overflow, "a weight does not fit in 64 bits");
        let weights = direction(&point).into_iter().map(i64::try_from).collect::<std::result::Result<Vec<_>, _>>();
        let weights = weights.map_err(overflow)?;
        match rows.iter().map(|row| (dot(row, &weights), row)).min() {
            Some((..=0, row)) => program.constrain(row.iter().copied(), Relation::AtLeast, 1 - dot(row, &ones)),
            _ => return Ok(Some(weights)),
        }
    }
}

/// Small positive weights that satisfy the inequalities of a basis strictly.
pub(super) fn interior(n: usize, rows: &[Vec<i64>], control: &Control) -> Result<Vec<i64>> {
    point(n, rows, None, control)?.ok_or_else(|| Error::new(ErrorKind::NotAnOrder, "no weights realise the order"))
}

/// The inner normal of each facet that meets the open orthant, and positive weights in its relative interior.
pub(super) fn facets(n: usize, mut rows: Vec<Vec<i64>>, control: &Control) -> Result<Vec<(Vec<i64>, Vec<i64>)>> {
    let mut facets = Vec::new();
    while facets.len() < rows.len() {
        // A row that bounds no facet follows from the others, so it stays out.
        let row = rows.remove(facets.len());
        if let Some(weights) = point(n, &rows, Some(&row), control)? {
            rows.insert(facets.len(), row.clone());
            facets.push((row, weights));
        }
    }
    Ok(facets)
}
