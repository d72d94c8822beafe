//! Substitution of polynomials for variables.
//!
//! Variables whose images are single terms only move terms. In the others, Horner's rule shares the products among terms
//! with neighbouring exponents. A gap between exponents is crossed by a power, which may be much sparser.

use crate::{Field, Monomial, Polynomial, Result, Ring};
use escalier_control::{Arrange, Collect};
use hashbrown::HashMap;

/// Below this many nested variables, the terms are expanded one by one.
const MAX_DEPTH: usize = 64;

/// Horner's rule steps over at most this difference of exponents.
const MAX_STEP: u32 = 2;

/// More coefficients than this are split in two if the image has one variable, since long products are then fast.
const LONG_RUN: usize = 32;

/// The powers of a term that are still to be substituted, and the image of the rest of it.
type Pending<F> = (Vec<(usize, u32)>, (<F as Field>::Element, Monomial));

pub(super) fn substitute<F: Field>(
    f: &Polynomial<F>,
    target: &Ring<F>,
    images: &[Polynomial<F>],
) -> Result<Polynomial<F>> {
    let (field, mut pending) = (target.field(), Vec::new());
    for (c, monomial) in f.terms().filter(|(_, m)| m.powers().all(|(i, _)| !images[i].is_zero())) {
        target.control().check()?;
        let (mut powers, mut c, mut moved) = (Vec::new(), c.clone(), Vec::new());
        for (i, e) in monomial.powers() {
            match images[i].terms().next().filter(|_| images[i].len() == 1) {
                Some((factor, image)) => {
                    if !field.is_one(factor) {
                        c = field.mul(&c, &field.pow(factor, e.into()));
                    }
                    moved.extend(image.pow(e)?.powers());
                }
                None => powers.push((i, e)),
            }
        }
        pending.push((powers, (c, Monomial::from_powers(moved)?)));
    }
    pending.arrange_by(|a, b| a.0.cmp(&b.0));
    Substitution { target, images, powers: HashMap::new() }.sum(&pending, 0)
}

struct Substitution<'a, F: Field> {
    target: &'a Ring<F>,
    images: &'a [Polynomial<F>],
    powers: HashMap<(usize, u32), Polynomial<F>>,
}

impl<F: Field> Substitution<'_, F> {
    /// The image of sorted terms without their first `depth` powers, which they share.
    fn sum(&mut self, pending: &[Pending<F>], depth: usize) -> Result<Polynomial<F>> {
        let (mut terms, mut combined) = (Vec::new(), 0);
        let variable = |term: &Pending<F>| term.0.get(depth).map(|power| power.0);
        for group in pending.chunk_by(|a, b| depth < MAX_DEPTH && variable(a) == variable(b)) {
            self.target.control().check()?;
            match (variable(&group[0]), group) {
                (None, _) => terms.extend(group.iter().map(|term| term.1.clone())),
                (_, [(powers, term)]) => {
                    let mut factors = vec![self.target.collect([term.clone()])];
                    for &(i, e) in &powers[depth..] {
                        factors.push(self.power(i, e)?);
                    }
                    terms.extend(product(&factors)?.cloned_terms());
                }
                (Some(i), _) => {
                    let alike = group.chunk_by(|a, b| a.0[depth] == b.0[depth]);
                    let coefficients = alike.map(|alike| Ok((alike[0].0[depth].1, self.sum(alike, depth + 1)?)));
                    for run in coefficients.try_collect_vec()?.chunk_by(|a, b| b.0 - a.0 <= MAX_STEP) {
                        terms.extend(self.horner(i, run)?.product(&self.power(i, run[0].0)?)?.cloned_terms());
                    }
                }
            }
            // Combining whenever the list has doubled keeps it near the size of the sum so far.
            if terms.len() > 2 * combined + 1024 {
                terms = self.target.combine(terms).cloned_terms().collect();
                combined = terms.len();
            }
        }
        Ok(self.target.combine(terms))
    }

    /// The sum of the coefficients, each times the power of an image by which its exponent exceeds the first.
    fn horner(&mut self, variable: usize, run: &[(u32, Polynomial<F>)]) -> Result<Polynomial<F>> {
        let mut occurring = self.images[variable].monomials().flat_map(Monomial::powers).map(|power| power.0);
        if run.len() > LONG_RUN && occurring.next().is_some_and(|first| occurring.all(|other| other == first)) {
            let (low, high) = run.split_at(run.len() / 2);
            let upper = self.horner(variable, high)?.product(&self.power(variable, high[0].0 - low[0].0)?)?;
            return self.horner(variable, low)? + upper;
        }
        let mut sum = run[run.len() - 1].1.clone();
        for pair in run.windows(2).rev() {
            sum = (sum.product(&self.power(variable, pair[1].0 - pair[0].0)?)? + &pair[0].1)?;
        }
        Ok(sum)
    }

    fn power(&mut self, variable: usize, exponent: u32) -> Result<Polynomial<F>> {
        if let Some(known) = self.powers.get(&(variable, exponent)) {
            return Ok(known.clone());
        }
        let power = self.images[variable].with_ring(self.target).pow(exponent)?;
        Ok(self.powers.entry((variable, exponent)).or_insert(power).clone())
    }
}

/// The product of at least one factor. Halving keeps a term with very many variables from taking quadratic time.
fn product<F: Field>(factors: &[Polynomial<F>]) -> Result<Polynomial<F>> {
    match factors.split_at(factors.len() / 2) {
        ([], only) => Ok(only[0].clone()),
        (left, right) => product(left)? * product(right)?,
    }
}
