//! The factors of a polynomial that has no cheap structure left: attempts with random points, until one is proved.
//!
//! In characteristic zero, an image in one variable mostly has as many factors as the polynomial, by Hilbert's
//! irreducibility theorem. They are lifted modulo primes. Over a finite field an image in two variables is needed.

use crate::Poly;
use crate::arithmetic::{are_associates, derivative, normalized, product};
use crate::fastest::{erased, typed, with_fastest};
use crate::gcd::gcd;
use crate::images::{Outcome, collapse, dense, factors, lift_factors, sparse};
use crate::modular::{Enlarged, Reductions};
use crate::shape::{check_degree, degrees, sorted, strides, stripped};
use crate::shear::Shear;
use crate::squarefree::small_characteristic;
use escalier_arith::{Control, DynElement, DynField, Field, Result};
use escalier_control::Collect;
use fastrand::Rng;
use num_traits::Zero;

/// How a polynomial splits.
pub(crate) enum Split {
    /// Into these distinct irreducible factors.
    Irreducibles(Vec<Poly>),
    /// Into a squarefree polynomial and a rest, neither of them constant.
    Repeated { simple: Poly, rest: Poly },
}

/// Splits f, in which two or more variables and all variables occur. It has no content in any, and is no p-th power.
pub(crate) fn split(field: &DynField, f: &Poly, rng: &mut Rng, control: &Control) -> Result<Split> {
    let (p, degrees) = (small_characteristic(field).unwrap_or(0), degrees(f));
    check_degree(degrees.iter().copied().max().unwrap_or(0).into())?;
    let is_finite = !field.characteristic().is_zero();
    // Factoring in two variables copes with any leading coefficient, and a shear would raise the degree.
    let swapped = (is_finite && f.variables == 2).then(|| {
        let strides = strides(f);
        (0..2).min_by_key(|&main| (strides[main].is_multiple_of(p), degrees[main])).unwrap_or(0)
    });
    let shear = swapped.map_or_else(|| Shear::isolating(f, p.into(), rng, control), |main| Ok(Shear::swap(2, main)))?;
    let sheared = shear.apply(f)?;
    let mut accept = |candidates: Vec<Poly>| {
        let restore = |g: Poly| normalized(field, shear.undo(g), control);
        let candidates = candidates.into_iter().map(restore).try_collect_vec()?;
        Ok(are_associates(field, f, &product(field, candidates.clone(), control)?).then_some(candidates))
    };
    let (mut attempt, mut is_squarefree) = (0, false);
    loop {
        let outcome = match is_finite {
            true => over_finite_field(field, &sheared, attempt, &mut accept, rng, control)?,
            false => over_number_field(field, &sheared, attempt, &mut accept, rng, control)?,
        };
        match outcome {
            Outcome::Irreducible => return Ok(Split::Irreducibles(vec![f.clone()])),
            Outcome::Candidates(factors) => return Ok(Split::Irreducibles(factors)),
            Outcome::Repeated if !is_squarefree => {
                let [rest, simple, _] = gcd(field, &sheared, &derivative(field, &sheared, 0), control)?;
                if rest.len() > 1 {
                    return Ok(Split::Repeated { simple: shear.undo(simple), rest: shear.undo(rest) });
                }
                is_squarefree = true;
            }
            Outcome::Repeated | Outcome::Unlucky => {}
        }
        attempt += 1;
    }
}

/// Returns the factors in the caller's variables, if the candidates are right.
type Accept<'a> = &'a mut dyn FnMut(Vec<Poly>) -> Result<Option<Vec<Poly>>>;

fn over_finite_field(
    field: &DynField,
    f: &Poly,
    attempt: u32,
    accept: Accept,
    rng: &mut Rng,
    control: &Control,
) -> Result<Outcome<DynElement>> {
    // Two variables need one good point. With more, no coefficient may vanish, and no image have a repeated factor.
    let wanted = match (f.variables, attempt) {
        (2, 0) => 1,
        (2, _) => 16,
        _ => 16 * (f.variables * f.len().isqrt()) as u64,
    };
    let enlarged = Enlarged::new(field, wanted, attempt, rng, control)?;
    let (f, general) = (enlarged.up(f), !attempt.is_multiple_of(3));
    match with_fastest!(&enlarged.field, |k| factors(k, typed(k, &f), general, rng, control)?.map(|g| erased(k, g))) {
        Outcome::Candidates(factors) => {
            let norms = enlarged.norms(factors.into_iter().map(stripped).collect(), control)?;
            Ok(norms.map_or(Ok(None), accept)?.map_or(Outcome::Unlucky, Outcome::Candidates))
        }
        other => Ok(other),
    }
}

fn over_number_field(
    field: &DynField,
    f: &Poly,
    attempt: u32,
    accept: Accept,
    rng: &mut Rng,
    control: &Control,
) -> Result<Outcome<DynElement>> {
    // Small values keep the coefficients of the image short, and larger ones are less often special.
    let size = (8 * f.variables as i64) << (2 * attempt).min(40);
    let mut values = Vec::new();
    while values.len() < f.variables {
        values.extend(Some(rng.i64(2..size)).filter(|value| !values.contains(value)));
    }
    let point: Vec<_> = values.iter().map(|&value| field.integer(if rng.bool() { value } else { -value })).collect();
    let last = collapse(field, f, &point[f.variables - 1]);
    let image = point[1..f.variables - 1].iter().rev().fold(last, |f, a| collapse(field, &f, a));
    let local = dense(field, &image, &image.coefficients, 0).factors(control)?;
    if local.iter().any(|(_, multiplicity)| *multiplicity > 1) {
        return Ok(Outcome::Repeated);
    }
    if local.len() == 1 {
        return Ok(Outcome::Irreducible);
    }
    // The point is reduced with the other inputs, as the coefficients of a polynomial.
    let point = sorted(1, &(0..point.len() as u32).rev().collect::<Vec<_>>(), &point);
    let local: Vec<_> = local.iter().map(|(factor, _)| sparse(&factor.monic())).collect();
    let inputs: Vec<_> = [f, &point].into_iter().chain(&local).collect();
    let found = Reductions::new(field, &inputs, rng.u64(..), control).lift(
        attempt,
        &mut |place| {
            with_fastest!(&place.field, |k| {
                let mut images = place.images.iter().map(|f| typed(k, f));
                let (Some(f), Some(point)) = (images.next(), images.next()) else { return Ok(None) };
                let start: Vec<_> = images.map(|f| dense(k, &f, &f.coefficients, 0)).collect();
                let factors = lift_factors(k, f, (&point.coefficients, &start), rng, control)?;
                Ok(factors.map(|factors| factors.into_iter().map(|g| erased(k, g)).collect()))
            })
        },
        accept,
    )?;
    Ok(found.map_or(Outcome::Unlucky, Outcome::Candidates))
}
