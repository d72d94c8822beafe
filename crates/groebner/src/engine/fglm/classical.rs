//! Monomials in the new order, from the least up: each is standard or depends on the standard ones before it.

use super::quotient::Quotient;
use super::{positions, relation};
use crate::{Control, Field, Monomial, Polynomial, Progress, Result, Ring};
use escalier_arith::linear::Echelon;
use escalier_monomial::{DivisorIndex, TermOrder};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// The reduced basis in `target`, in whose order the `variables` increase.
pub(super) fn convert<F: Field>(
    quotient: &mut Quotient<F>,
    variables: &[usize],
    target: &Ring<F>,
    control: &Control,
) -> Result<Vec<Polynomial<F>>> {
    let (field, dimension) = (target.field(), quotient.dimension());
    let units = (0..positions(target) as u32).map(|i| Monomial::one().at(i));
    let linear = units.clone().flat_map(|unit| variables.iter().map(move |&v| unit.mul(&Monomial::variable(v))));
    let seeds = units.map(Ok).chain(linear).collect::<Result<Vec<_>>>()?;
    let seeds: hashbrown::HashMap<_, _> = seeds.iter().zip(quotient.forms(&seeds)?).collect();
    kernel(target, variables, dimension, "change of order", control, |monomial, origin| {
        if let Some((parent, variable)) = origin.filter(|_| monomial.degree() > 1) {
            return Ok(quotient.multiplication(variable)?.apply(field, parent));
        }
        Ok(seeds[monomial].to_vector(field, dimension))
    })
}

/// The reduced basis of the kernel of a map from `target` to a module of finite `dimension`. To find the `image` of a
/// monomial other than a unit, one is given the image of a divisor and the variable that remains.
///
/// A monomial is reached only from its quotient by its first variable in `variables`. So it is met once, and the
/// later variables are seldom needed.
pub(in crate::engine) fn kernel<F: Field>(
    target: &Ring<F>,
    variables: &[usize],
    dimension: usize,
    stage: &'static str,
    control: &Control,
    mut image: impl FnMut(&Monomial, Option<(&[F::Element], usize)>) -> Result<Vec<F::Element>>,
) -> Result<Vec<Polynomial<F>>> {
    let (field, order) = (target.field(), target.term_order());
    let units = (0..positions(target) as u32).map(|i| Monomial::one().at(i));
    let mut queue: BinaryHeap<_> = units.map(|monomial| Candidate { monomial, origin: None, order }).collect();
    let (mut echelon, mut leads, mut basis) = (Echelon::new(field, dimension), DivisorIndex::new(), Vec::new());
    let (mut standard, mut vectors) = (Vec::new(), Vec::<Vec<F::Element>>::new());
    while let Some(Candidate { monomial, origin, .. }) = queue.pop() {
        if leads.find_divisor(&monomial).is_some() {
            continue;
        }
        control.report(Progress::new(stage, standard.len()).waiting(dimension - standard.len()))?;
        let vector = image(&monomial, origin.map(|(parent, rank)| (&vectors[parent][..], variables[rank])))?;
        if let Some(coefficients) = echelon.insert(vector.clone()) {
            leads.insert(monomial.clone());
            basis.push(relation(target, monomial, &standard, &coefficients));
            continue;
        }
        for (rank, &variable) in variables.iter().enumerate().take(origin.map_or(usize::MAX, |(_, rank)| rank + 1)) {
            let monomial = monomial.mul(&Monomial::variable(variable))?;
            queue.push(Candidate { monomial, origin: Some((standard.len(), rank)), order });
        }
        standard.push(monomial);
        vectors.push(vector);
    }
    Ok(basis)
}

/// A monomial to be tried. The least comes off the heap first.
struct Candidate<'a> {
    monomial: Monomial,
    /// The index of a standard monomial and the rank of the variable that multiplies it.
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
