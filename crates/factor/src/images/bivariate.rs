//! The factors of a polynomial in t and y over a finite field (Lecerf 2006; Belabas, van Hoeij, Klüners and Steel 2009).
//!
//! The factors at a value of y lift to *local* factors Fᵢ over the power series. For a true factor g, the polynomial
//! f·g′/g, with the derivative in t, has no higher degree in y than f, and is the sum of f·Fᵢ′/Fᵢ over the local factors
//! of g. So the higher terms of those series give linear equations for the sets of local factors. Every true factor
//! solves them, and with enough terms nothing else does.

use super::hensel::Hensel;
use super::plane::{Plane, check_area};
use escalier_arith::{BigUint, Control, Field, Result, Univariate};
use escalier_control::Collect;
use escalier_linalg::dense::Echelon;
use fastrand::Rng;

/// The values of y that may fail before f is taken to have no good one.
const PATIENCE: usize = 6;

/// From this degree in y on, lifting costs more than a look at further values of y.
const WORTH_CHOOSING: usize = 40;

/// The irreducible factors of a polynomial without content in t, unless it is squarefree at no value of y that is tried.
pub(super) fn factors<'a, F: Field>(
    f: &Plane<'a, F>,
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Vec<Plane<'a, F>>>> {
    let Some((y, local)) = local_factors(f, rng, control)? else { return Ok(None) };
    let (field, height, count) = (f.field, f.height(), local.len());
    if count == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let shifted = f.clone().shifted(&y, height, control)?;
    let mut hensel = Hensel::new(local, control)?.expect("the factors of a squarefree polynomial are coprime");
    // The equations come from the first few coefficients in t, and a few more powers of y than f has.
    let mut depth = 3.min(f.width() - 2).max(1);
    let mut extra = (count + 4).div_ceil(depth);
    loop {
        check_area(height + extra, f.width())?;
        let target = shifted.clone().resized(height + extra).monic(control)?.expect("f keeps its degree at the point");
        hensel.lift(&target, control)?;
        let rows = (0..count).map(|i| equations(&shifted, &hensel.factor(field, i, height + extra), depth, control));
        match partition(field, &rows.try_collect_vec()?, control)? {
            Some(sets) if sets.len() == 1 => return Ok(Some(vec![f.clone()])),
            Some(sets) => {
                if let Some(factors) = true_factors(&shifted, &hensel, &sets, control)? {
                    let back = |factor: Plane<'a, F>| {
                        let height = factor.height();
                        factor.shifted(&field.neg(&y), height, control)
                    };
                    return factors.into_iter().map(back).try_collect_vec().map(Some);
                }
            }
            None => {}
        }
        (depth, extra) = ((3 * depth).min(f.width() - 2).max(1), 2 * extra);
    }
}

type Local<F> = (<F as Field>::Element, Vec<Univariate<F>>);

/// A value of y at which f keeps its degree and is squarefree, and the monic factors there. If the degrees of the
/// factors at several values show that f is irreducible, there is only one.
fn local_factors<F: Field>(f: &Plane<F>, rng: &mut Rng, control: &Control) -> Result<Option<Local<F>>> {
    let degree = f.width() - 1;
    let (mut wanted, mut patience) = (if f.height() > WORTH_CHOOSING { 3 } else { 1 }, PATIENCE);
    let (mut best, mut possible) = (None::<(usize, Local<F>)>, (BigUint::from(1u8) << degree) - 1u8);
    while wanted > 0 && patience > 0 {
        let y = f.field.random(rng);
        let image = f.at(&y);
        if image.degree() != Some(degree) || !image.gcd(&image.derivative(), control)?.is_constant() {
            patience -= 1;
            continue;
        }
        let factors: Vec<_> = image.factors(control)?.into_iter().map(|(factor, _)| factor).collect();
        let degrees = factors.iter().filter_map(Univariate::degree);
        possible &= degrees.clone().fold(BigUint::from(1u8), |sums, d| &sums << d | sums);
        if possible.bits() == 1 {
            return Ok(Some((y, vec![image.monic()])));
        }
        // Lifting multiplies each pair of factors, and has a cost for each factor.
        let cost = degrees.map(|d| d * (degree - d) + 16 * degree).sum();
        if best.as_ref().is_none_or(|best| cost < best.0) {
            best = Some((cost, (y, factors)));
        }
        wanted -= 1;
    }
    Ok(best.map(|best| best.1))
}

/// The terms of f·F′/F beyond the degree of f in y, for `depth` powers of t below the leading one.
///
/// F′/F is the sum of sₐ/tᵃ⁺¹, where the power sums sₐ of the roots of F come from Newton's identities.
fn equations<F: Field>(f: &Plane<F>, local: &Plane<F>, depth: usize, control: &Control) -> Result<Vec<F::Element>> {
    let (field, precision) = (f.field, local.height());
    let from_top = |plane: &Plane<F>| (0..plane.width()).rev().take(depth + 1).map(|e| plane.column(e)).collect();
    let (outer, inner): (Vec<_>, Vec<_>) = (from_top(f), from_top(local));
    let convolve = |a: &[Univariate<F>], sums: &[Univariate<F>]| {
        let mut total = vec![field.zero(); precision];
        for (a, sum) in a.iter().zip(sums.iter().rev()) {
            field.add_multiple(&mut total, &field.one(), (a * sum).coefficients());
        }
        total
    };
    // These are −s₁, −s₂, ….
    let (mut sums, mut row) = (Vec::new(), Vec::new());
    for a in 1..=depth {
        control.check()?;
        let earlier = -&Univariate::new(field.clone(), convolve(&inner[1..], &sums));
        sums.push(inner.get(a).map_or_else(|| earlier.clone(), |c| &earlier + &c.scale(&field.integer(a as i64))));
        row.extend(convolve(&outer, &sums).drain(f.height()..));
    }
    Ok(row)
}

/// The sets of rows that add up to zero, if they are disjoint, cover all rows and span all linear relations.
fn partition<F: Field>(field: &F, rows: &[Vec<F::Element>], control: &Control) -> Result<Option<Vec<Vec<usize>>>> {
    let (mut kept, mut sets, minus_one) = (Vec::new(), Vec::new(), field.integer(-1));
    for (row, relation) in Echelon::new(field, rows[0].len()).insert(rows, control)?.into_iter().enumerate() {
        match relation {
            None => kept.push(row),
            Some(relation) if relation.iter().all(|c| field.is_zero(c) || *c == minus_one) => {
                let others = kept.iter().zip(&relation).filter(|(_, c)| !field.is_zero(c)).map(|(&other, _)| other);
                sets.push(others.chain([row]).collect::<Vec<_>>());
            }
            Some(_) => return Ok(None),
        }
    }
    let mut uses = vec![0; rows.len()];
    sets.iter().flatten().for_each(|&row| uses[row] += 1);
    Ok(uses.iter().all(|&count| count == 1).then_some(sets))
}

/// The factors of f that belong to sets of local factors, if each set gives one.
///
/// Suppose that the degrees in y add up to that of f, and the leading coefficients multiply to that of f. Then the
/// product agrees with f to a precision above the degree of both, and so equals it.
fn true_factors<'a, F: Field>(
    f: &Plane<'a, F>,
    hensel: &Hensel<F>,
    sets: &[Vec<usize>],
    control: &Control,
) -> Result<Option<Vec<Plane<'a, F>>>> {
    let (mut factors, mut rest, mut room) = (Vec::new(), f.leading(), f.height() - 1);
    for set in sets {
        let local = |i: usize| hensel.factor(f.field, i, f.height());
        let product =
            set[1..].iter().try_fold(local(set[0]), |all, &i| control.check().map(|()| local(i).product(&all)))?;
        let factor = product.times(f.leading().coefficients(), control)?.primitive(control)?;
        let (quotient, remainder) = rest.div_rem(&factor.leading());
        if !remainder.is_zero() || factor.height() > room + 1 {
            return Ok(None);
        }
        (rest, room) = (quotient, room + 1 - factor.height());
        factors.push(factor);
    }
    Ok(rest.is_constant().then_some(factors))
}
