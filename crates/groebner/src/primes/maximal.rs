//! The maximal ideals above an ideal of dimension zero, over any field.
//!
//! The factors of the minimal polynomial of an element split the ideal, and remove nilpotents. If that polynomial is
//! irreducible and has the dimension of the quotient as its degree, the quotient is a field. The variables are tried first.
//! Once their minimal polynomials are irreducible and separable the quotient is a product of separable fields, in which
//! most elements either split it or generate it. An inseparable one is taken over the p-th roots of the parameters.

use crate::engine::solve;
use crate::operations::terms;
use crate::{DynElement, DynField, Field, Ideal, Monomial, Order, Polynomial, Progress, Result, Ring};
use escalier_arith::Univariate;
use escalier_arith::lift::Primes;
use escalier_control::Collect;
use fastrand::Rng;

type Plain = Ideal<DynField>;

/// After this many images in a row that rule out no degree of a component, no more are tried.
const IDLE_IMAGES: usize = 3;

/// The maximal ideals above an ideal in grevlex whose quotient has finite dimension, in no particular sequence.
pub(super) fn maximal_ideals(ideal: &Plain) -> Result<Vec<Plain>> {
    // Each ideal waits with the number of elements that are known to have irreducible minimal polynomials.
    let (mut waiting, mut found) = (vec![(ideal.clone(), 0)], Vec::new());
    'ideals: while let Some((ideal, tried)) = waiting.pop() {
        ideal.control().report(Progress::new("maximal ideals", found.len()).waiting(waiting.len()))?;
        let dimension = ideal.own_algebra()?.dimension();
        if dimension <= 1 || images_show_a_field(&ideal, dimension)? {
            found.extend((dimension > 0).then_some(ideal));
            continue;
        }
        for attempt in tried.. {
            let (larger, variable) = with_element(&ideal, attempt)?;
            let minimal = minimal_polynomial(&larger, variable)?;
            let (factorization, generates) = (minimal.factor()?, minimal.degree() == Some(dimension as u64));
            if let [(factor, 1)] = factorization.factors() {
                if generates {
                    found.push(ideal);
                    continue 'ideals;
                } else if factor.derivative(variable)?.is_zero() {
                    found.extend(maximal_ideals(&over_roots(&ideal)?)?.iter().map(from_roots).try_collect_vec()?);
                    continue 'ideals;
                }
                continue;
            }
            for (factor, _) in factorization.factors() {
                let part = without_last(&larger.extended(std::slice::from_ref(factor))?, ideal.parent())?;
                // A variable is tried again, since its polynomial may be inseparable.
                let is_settled = !factor.derivative(variable)?.is_zero();
                if generates { found.push(part) } else { waiting.push((part, attempt + usize::from(is_settled))) }
            }
            continue 'ideals;
        }
    }
    Ok(found)
}

/// The ideal, and the variable that is the element to try in this attempt. After the variables of the ring come elements
/// with pseudorandom coefficients, each as a new variable.
fn with_element(ideal: &Plain, attempt: usize) -> Result<(Plain, usize)> {
    let (field, count) = (ideal.parent().field(), ideal.parent().variables().len());
    let Some(round) = attempt.checked_sub(count) else { return Ok((ideal.clone(), count - 1 - attempt)) };
    let (mut rng, bound) = (Rng::with_seed(round as u64), 2 << round.min(40));
    // A small finite field may have no linear form that separates the points.
    let monomials = match field.is_finite() && round > 1 {
        true => ideal.own_algebra()?.staircase,
        false => (0..count).map(Monomial::variable).collect(),
    };
    let mut draw = || match field.characteristic().bits() {
        0 => field.integer(rng.i64(-bound..=bound)),
        // Parameters in the element raise the degrees in its minimal polynomial, so constants are tried first.
        _ if round < 4 && !field.is_finite() => field.integer(rng.i64(0..)),
        _ => field.random(&mut rng),
    };
    let definition = monomials.into_iter().map(|m| (draw(), m)).chain([(field.integer(-1), Monomial::variable(count))]);
    let ring = grevlex(ideal.parent(), count + 1)?;
    let mut generators = escalier_poly::resorted(&ring, ideal.groebner_basis()?.elements())?;
    generators.push(ring.gather(definition)?);
    Ok((ideal.spanned(&ring, generators)?, count))
}

fn grevlex(like: &Ring<DynField>, variables: usize) -> Result<Ring<DynField>> {
    Ok(Ring::internal(like.field().clone(), variables, Order::grevlex().on(variables)?)
        .with_control(like.control().clone()))
}

/// The part of an ideal that lies in a ring of its first variables.
fn without_last(ideal: &Plain, ring: &Ring<DynField>) -> Result<Plain> {
    let extra = Vec::from_iter(ring.variables().len()..ideal.parent().variables().len());
    if extra.is_empty() {
        return Ok(ideal.clone());
    }
    let (all, generators) = (ideal.parent().variables().len(), ideal.generators().iter().map(terms));
    ideal.spanned_by_basis(ring, crate::operations::eliminate_flat(ring, all, generators, &extra, &ideal.context)?)
}

fn minimal_polynomial(ideal: &Plain, variable: usize) -> Result<Polynomial<DynField>> {
    let ring = ideal.parent();
    let form =
        Vec::from_iter((0..ring.variables().len()).map(|other| ring.field().integer((other == variable).into())));
    let term = |(c, exponent): (DynElement, u32)| Ok((c, Monomial::from_powers([(variable, exponent)])?));
    let coefficients = solve::minimal_polynomial(ideal.own_algebra()?, &form)?;
    ring.gather(coefficients.into_iter().zip(0..).map(term).try_collect_vec()?)
}

/// Whether images over prime fields prove that the quotient is a field. The basis is monic, so an image has the same
/// dimension. If it has no nilpotents, neither has the quotient, and the degree of each component of the quotient is a sum
/// of degrees of its components.
fn images_show_a_field(ideal: &Plain, dimension: usize) -> Result<bool> {
    let (field, constants) = (ideal.parent().field(), ideal.parent().constants());
    if field.is_finite() || field.generator().is_some() {
        return Ok(false);
    }
    let (mut possible, mut idle, mut rng) = (vec![true; dimension], 0, Rng::with_seed(0));
    possible[0] = false;
    for prime in Primes::new(0) {
        let small = if constants.is_finite() { constants.clone() } else { DynField::of(&prime) };
        let mut random = |count: usize| Vec::from_iter((0..count).map(|_| small.random(&mut rng)));
        let (point, form) = (random(field.parameters().len()), random(ideal.parent().variables().len()));
        let ring = ideal.parent().over(small.clone());
        let image = |f: &Polynomial<DynField>| {
            let values = f.coefficients().iter().map(|c| field.value_at(c, &small, &point));
            Some(f.with_coefficients(&ring, values.collect::<Option<_>>()?))
        };
        let mut sums = vec![true; dimension];
        if let Some(basis) = ideal.groebner_basis()?.elements().iter().map(image).collect() {
            let minimal = solve::minimal_polynomial(solve::Algebra::from_basis(&ring, basis, &ideal.context)?, &form)?;
            let factors = Univariate::new(small, minimal).factors(ideal.control())?;
            let degrees = Vec::from_iter(factors.iter().filter_map(|(factor, _)| factor.degree()));
            if degrees.iter().sum::<usize>() == dimension {
                sums[1..].fill(false);
                degrees
                    .into_iter()
                    .for_each(|degree| (degree..dimension).rev().for_each(|k| sums[k] |= sums[k - degree]));
            }
        }
        idle = if possible.iter().zip(&sums).any(|(&possible, &is_sum)| possible && !is_sum) { 0 } else { idle + 1 };
        possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !possible.contains(&true) || idle == IDLE_IMAGES {
            break;
        }
    }
    Ok(!possible.contains(&true))
}

fn characteristic(ring: &Ring<DynField>) -> u32 {
    ring.field().characteristic().try_into().unwrap_or(u32::MAX)
}

/// The ideal over the field of the p-th roots of the parameters. Those roots take the names of the parameters.
pub(super) fn over_roots(ideal: &Plain) -> Result<Plain> {
    let (ring, p) = (ideal.parent(), characteristic(ideal.parent()));
    let raise = |m: &Monomial| {
        Monomial::from_powers(
            m.powers().map(|(i, e)| (i, if i < ring.variables().len() { e } else { e.saturating_mul(p) })),
        )
    };
    let image = |f: &Polynomial<DynField>| {
        let [_, terms] = f.without_symbols()?;
        ring.with_symbols(terms.into_iter().map(|(c, m)| Ok((c, raise(&m)?))).try_collect_vec()?)
    };
    ideal.with_generators(ideal.groebner_basis()?.elements().iter().map(image).try_collect_vec()?)
}

/// The contraction of an ideal over the roots. A purely inseparable extension has one prime above each prime.
fn from_roots(ideal: &Plain) -> Result<Plain> {
    let (field, count) = (ideal.parent().field(), ideal.parent().variables().len());
    let (ring, constants) = (grevlex(ideal.parent(), count + field.parameters().len())?, ideal.parent().constants());
    let mut generators = Vec::new();
    for f in ideal.groebner_basis()?.elements() {
        let [_, terms] = f.without_symbols()?;
        let embed = |c: &DynElement| field.fraction(&constants.to_rational(c)?);
        generators.push(ring.gather(terms.into_iter().filter_map(|(c, m)| Some((embed(&c)?, m))))?);
    }
    for (index, parameter) in (0..).map_while(|index| Some((index, field.parameter(index)?))) {
        let power = Monomial::from_powers([(count + index, characteristic(&ring))])?;
        generators.push(ring.gather([(field.one(), power), (field.neg(&parameter), Monomial::one())])?);
    }
    without_last(&ideal.spanned(&ring, generators)?, ideal.parent())
}
