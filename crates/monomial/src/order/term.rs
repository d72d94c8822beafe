//! Comparing monomials. An order is a list of steps, and the first step that tells two monomials apart decides.
//!
//! The steps are compiled to tests whose cost depends on the monomials, and not on the number of variables.

use crate::Monomial;
use crate::monomial::{Power, degree, merge};
use escalier_control::Arrange;
use smallvec::SmallVec;
use std::cmp::Ordering::{self, Equal};
use std::ops::Range;

/// One comparison of a term order. Every variable lies in exactly one `Lex` or `RevLex` step.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The greater weight wins. Variables that are not listed weigh nothing.
    Weight(Vec<(usize, i64)>),
    /// At the first of these variables that differs, the greater exponent wins.
    Lex(Range<usize>),
    /// At the last of these variables that differs, the smaller exponent wins.
    RevLex(Range<usize>),
}

/// How a basis vector of a free module enters the order. This covers TOP, POT and Schreyer's orders.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    /// Compared first; the greater wins.
    pub class: u32,
    /// Multiplies the monomial before the steps see it.
    pub offset: Monomial,
    /// Compared last; the greater wins.
    pub rank: u32,
}

/// An [`Order`](crate::Order) that is known to be a term order in some number of variables.
///
/// ```
/// use escalier_monomial::{Monomial, Order};
///
/// let (x, yy) = (Monomial::variable(0), Monomial::new([0, 2])?);
/// assert!(Order::grevlex().on(2)?.compare(&x, &yy).is_lt());
/// assert!(Order::elimination([0]).on(2)?.compare(&x, &yy).is_gt());
/// # Ok::<(), escalier_monomial::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TermOrder {
    steps: Vec<Step>,
    places: Vec<Place>,
    tests: Vec<Test>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Test {
    Degree(Range<usize>),
    Weight(Vec<(usize, i64)>),
    Lex(Range<usize>),
    RevLex(Range<usize>),
    Grevlex(Range<usize>),
    /// Grevlex in each of the blocks between these bounds.
    Blocks(Vec<usize>),
}

impl TermOrder {
    /// Compares two monomials in this order's variables. Only equal monomials compare equal.
    #[inline]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        if a.position() == b.position() { self.compare_powers(&a.powers, &b.powers) } else { self.compare_places(a, b) }
    }

    fn compare_powers(&self, a: &[Power], b: &[Power]) -> Ordering {
        self.tests.iter().map(|test| test.compare(a, b)).find(|ordering| ordering.is_ne()).unwrap_or(Equal)
    }

    fn compare_places(&self, a: &Monomial, b: &Monomial) -> Ordering {
        // Two exponents below 2³¹ add up within 32 bits.
        let shifted = |monomial: &Monomial, place: &Place| {
            let mut powers = SmallVec::<[Power; 64]>::new();
            merge(&monomial.powers, &place.offset.powers, |variable, e, f| powers.push((variable, e + f)));
            powers
        };
        let by_place = match (self.places.get(a.position() as usize), self.places.get(b.position() as usize)) {
            (Some(p), Some(q)) => (p.class.cmp(&q.class))
                .then_with(|| self.compare_powers(&shifted(a, p), &shifted(b, q)))
                .then(p.rank.cmp(&q.rank)),
            _ => self.compare_powers(&a.powers, &b.powers),
        };
        by_place.then(b.position().cmp(&a.position()))
    }

    /// The order with these steps, which the caller knows to form a term order. A weight lists no variable twice.
    #[doc(hidden)]
    pub fn from_steps(mut steps: Vec<Step>) -> Self {
        steps.retain_mut(|step| match step {
            Step::Weight(weights) => {
                weights.retain(|&(_, weight)| weight != 0);
                weights.arrange();
                !weights.is_empty()
            }
            Step::Lex(variables) | Step::RevLex(variables) => variables.start < variables.end,
        });
        let mut tests = Vec::new();
        steps.iter().for_each(|step| Test::from(step).append_to(&mut tests));
        Self { steps, places: Vec::new(), tests }
    }

    /// The steps. None is empty, and weights are nonzero and sorted by variable.
    #[doc(hidden)]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// A place for each position of a free module, and none in a ring.
    #[doc(hidden)]
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The same steps on a free module.
    #[doc(hidden)]
    #[must_use]
    pub fn with_places(&self, places: Vec<Place>) -> Self {
        Self { steps: self.steps.clone(), places, tests: self.tests.clone() }
    }
}

impl From<&Step> for Test {
    fn from(step: &Step) -> Self {
        match step {
            Step::Weight(weights) => {
                let variables = weights[0].0..weights[0].0 + weights.len();
                let is_degree = weights.iter().copied().eq(variables.clone().map(|variable| (variable, 1)));
                if is_degree { Self::Degree(variables) } else { Self::Weight(weights.clone()) }
            }
            Step::Lex(variables) => Self::Lex(variables.clone()),
            Step::RevLex(variables) => Self::RevLex(variables.clone()),
        }
    }
}

impl Test {
    /// Appends this test, fused with those before it where they make up grevlex blocks.
    fn append_to(self, tests: &mut Vec<Self>) {
        let fused = match (tests.last_mut(), &self) {
            (Some(Self::Degree(a)), Self::RevLex(b)) if a == b => Self::Grevlex(b.clone()),
            (Some(Self::Grevlex(a)), Self::Grevlex(b)) if a.end == b.start => Self::Blocks(vec![a.start, a.end, b.end]),
            (Some(Self::Blocks(bounds)), Self::Grevlex(b)) if bounds.last() == Some(&b.start) => {
                return bounds.push(b.end);
            }
            _ => return tests.push(self),
        };
        tests.pop();
        fused.append_to(tests);
    }

    #[inline]
    fn compare(&self, a: &[Power], b: &[Power]) -> Ordering {
        match self {
            Self::Degree(variables) => compare_degrees(within(a, variables), within(b, variables)),
            Self::Weight(weights) => weigh(a, weights).cmp(&weigh(b, weights)),
            Self::Lex(variables) => lex(within(a, variables), within(b, variables)),
            Self::RevLex(variables) => revlex(within(a, variables), within(b, variables)),
            Self::Grevlex(variables) => grevlex(within(a, variables), within(b, variables)),
            Self::Blocks(bounds) => {
                let all = bounds[0]..bounds[bounds.len() - 1];
                let (a, b) = (within(a, &all), within(b, &all));
                // The block of the first variable that differs decides.
                let common = a.iter().zip(b).take_while(|(p, q)| p == q).count();
                let Some(first) = a.get(common).into_iter().chain(b.get(common)).min() else { return Equal };
                let next = bounds.partition_point(|&bound| bound <= first.0 as usize);
                let block = bounds[next - 1]..bounds[next];
                grevlex(within(a, &block), within(b, &block))
            }
        }
    }
}

#[inline]
fn within<'a>(powers: &'a [Power], variables: &Range<usize>) -> &'a [Power] {
    if variables.start == 0 && powers.last().is_none_or(|last| (last.0 as usize) < variables.end) {
        return powers;
    }
    let below = |bound| powers.partition_point(|power| (power.0 as usize) < bound);
    &powers[below(variables.start)..below(variables.end)]
}

/// Fewer than 2³² products of 32 by 63 bits cannot overflow.
fn weigh(powers: &[Power], weights: &[(usize, i64)]) -> i128 {
    let weight = |variable: usize| match weights.get(variable) {
        Some(&(listed, weight)) if listed == variable => weight,
        _ => weights.binary_search_by_key(&variable, |entry| entry.0).map_or(0, |i| weights[i].1),
    };
    powers.iter().map(|&(variable, exponent)| i128::from(weight(variable as usize)) * i128::from(exponent)).sum()
}

#[inline]
fn lex(a: &[Power], b: &[Power]) -> Ordering {
    match a.iter().zip(b).find(|(p, q)| p != q) {
        Some((p, q)) => q.0.cmp(&p.0).then(p.1.cmp(&q.1)),
        None => a.len().cmp(&b.len()),
    }
}

#[inline]
fn revlex(a: &[Power], b: &[Power]) -> Ordering {
    b.iter().rev().cmp(a.iter().rev())
}

#[inline]
fn grevlex(a: &[Power], b: &[Power]) -> Ordering {
    compare_degrees(a, b).then_with(|| revlex(a, b))
}

/// A monomial in very many variables must not be read whole each time it meets a small one.
#[inline]
fn compare_degrees(a: &[Power], b: &[Power]) -> Ordering {
    let beyond = |long: &[Power], short: &[Power]| long.len() > short.len() + 32 && long.len() as u64 > degree(short);
    match (beyond(a, b), beyond(b, a)) {
        (false, false) => degree(a).cmp(&degree(b)),
        (greater, less) => greater.cmp(&less),
    }
}
