//! The classical FGLM algorithm. Monomials are tried in increasing order of the target. Each is either standard, or its
//! normal form is a combination of those of earlier standard monomials, which gives an element of the new basis.

use super::quotient::Quotient;
use super::relation::{Relation, polynomials, positions};
use crate::Native;
use crate::{Control, Field, Monomial, Polynomial, Progress, Result, Ring};
use escalier_control::{Collect, parallel};
use escalier_linalg::dense::Echelon;
use escalier_monomial::{DivisorIndex, TermOrder};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// The reduced basis in `target`, in whose order the `variables` increase.
pub(super) fn convert<F: Native>(
    quotient: &mut Quotient<F>,
    variables: &[usize],
    target: &Ring<F>,
    control: &Control,
) -> Result<Vec<Polynomial<F>>> {
    let (field, dimension) = (target.field(), quotient.dimension());
    let units = (0..positions(target) as u32).map(|i| Monomial::one().at(i));
    let linear = units.clone().flat_map(|unit| variables.iter().map(move |&v| unit.mul(&Monomial::variable(v))));
    let seeds = units.map(Ok).chain(linear).try_collect_vec()?;
    let seeds: hashbrown::HashMap<_, _> = seeds.iter().zip(quotient.forms(&seeds)?).collect();
    kernel(target, variables, dimension, "change of order", control, |monomial, origin| {
        if let Some((parent, variable)) = origin.filter(|_| monomial.degree() > 1) {
            return Ok(quotient.multiplication(variable)?.apply(field, parent));
        }
        Ok(seeds[monomial].to_vector(field, dimension))
    })
}

/// The reduced basis of the kernel of a map from `target` to a module of finite `dimension`. For a monomial m·x, the
/// function `image` is given the image of m and the variable x.
///
/// A monomial is reached only from its quotient by the first of the increasing `variables` that it has. So it is met
/// once, and the later variables are seldom needed. A batch is chosen as if all its monomials were standard. Where one
/// is not, its multiples in the batch are dependent too, and are dropped.
pub(crate) fn kernel<F: Field>(
    target: &Ring<F>,
    variables: &[usize],
    dimension: usize,
    stage: &'static str,
    control: &Control,
    mut image: impl FnMut(&Monomial, Option<(&[F::Element], usize)>) -> Result<Vec<F::Element>> + Send,
) -> Result<Vec<Polynomial<F>>> {
    if parallel::outgrown(8 * dimension) {
        return parallel::in_pool(|| kernel(target, variables, dimension, stage, control, image));
    }
    let (field, mut walk) = (target.field(), Walk::new(target, variables));
    let (mut echelon, mut leads, mut basis) = (Echelon::new(field, dimension), DivisorIndex::new(), Vec::new());
    // There is a vector for each monomial that has been tried. That of a dependent one is emptied.
    let (mut standard, mut vectors) = (Vec::new(), Vec::<Vec<F::Element>>::new());
    while !walk.queue.is_empty() {
        control.report(Progress::new(stage, standard.len()).waiting(dimension - standard.len()))?;
        // A guess is a multiple of another monomial of the batch, and is wasted if that one is dependent. So the
        // guesses are limited in proportion to the standard monomials.
        let (first, mut guesses) = (vectors.len(), standard.len() / (8 * basis.len() + 8));
        while let Some(next) = walk.queue.peek().filter(|_| vectors.len() - first < echelon.batch()) {
            control.check()?;
            let is_guess = next.origin.is_some_and(|(parent, _)| parent >= first);
            let Some(left) = guesses.checked_sub(is_guess.into()) else { break };
            let Some(Candidate { monomial, origin, .. }) = walk.pop(&leads)? else { continue };
            let vector = image(&monomial, origin.map(|(parent, rank)| (&vectors[parent][..], variables[rank])))?;
            vectors.push(vector);
            guesses = left;
        }
        for (coefficients, number) in echelon.insert(&vectors[first..], control)?.into_iter().zip(first..) {
            let (monomial, reach) = &mut walk.tried[number];
            let Some(coefficients) = coefficients else {
                standard.push(monomial.clone());
                continue;
            };
            (vectors[number], *reach) = (Vec::new(), 0);
            if leads.find_divisor(monomial).is_none() {
                leads.insert(monomial.clone());
                basis.push(Relation::new(field, monomial.clone(), &coefficients));
            }
        }
    }
    Ok(polynomials(target, standard, basis))
}

/// A queue of monomials in increasing order. Of the multiples of a tried monomial, it holds only the least untried one.
struct Walk<'a> {
    variables: &'a [usize],
    queue: BinaryHeap<Candidate<'a>>,
    /// The monomials that have been tried, each with the number of variables by which it is multiplied.
    tried: Vec<(Monomial, usize)>,
}

impl<'a> Walk<'a> {
    fn new<F: Field>(ring: &'a Ring<F>, variables: &'a [usize]) -> Self {
        let unit = |i| Candidate { monomial: Monomial::one().at(i), origin: None, order: ring.term_order() };
        Self { variables, queue: (0..positions(ring) as u32).map(unit).collect(), tried: Vec::new() }
    }

    /// Takes the next monomial, which then counts as tried, unless one of the `leads` divides it.
    fn pop(&mut self, leads: &DivisorIndex) -> Result<Option<Candidate<'a>>> {
        let Some(next) = self.queue.pop() else { return Ok(None) };
        if let Some((parent, rank)) = next.origin {
            self.push(parent, rank + 1, next.order)?;
        }
        if leads.find_divisor(&next.monomial).is_some() {
            return Ok(None);
        }
        self.tried.push((next.monomial.clone(), next.origin.map_or(self.variables.len(), |(_, rank)| rank + 1)));
        self.push(self.tried.len() - 1, 0, next.order)?;
        Ok(Some(next))
    }

    fn push(&mut self, parent: usize, rank: usize, order: &'a TermOrder) -> Result<()> {
        let (divisor, reach) = &self.tried[parent];
        if rank < *reach {
            let monomial = divisor.mul(&Monomial::variable(self.variables[rank]))?;
            self.queue.push(Candidate { monomial, origin: Some((parent, rank)), order });
        }
        Ok(())
    }
}

/// A monomial to be tried. The least comes off the heap first.
struct Candidate<'a> {
    monomial: Monomial,
    /// The number of a divisor that has been tried, and the rank of the variable that multiplies it.
    origin: Option<(usize, usize)>,
    order: &'a TermOrder,
}

impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.monomial, &self.monomial)
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.monomial == other.monomial
    }
}

impl Eq for Candidate<'_> {}
