//! The search for an order in which a system gives each variable as a polynomial in one of them, the parameter.
//!
//! An equation c·x + g with a constant c defines x once the variables of g are known. Any other equation whose
//! variables are all known is a condition on the parameter. Equations are taken by increasing degree in the parameter,
//! so that a condition of low degree keeps all later polynomials short.

use crate::{Control, Monomial, Result};
use hashbrown::HashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many parameters that work are compared.
const CANDIDATES: usize = 16;

/// The equations of a system in an order in which they can be substituted into each other.
pub(super) struct Substitution {
    pub(super) parameter: usize,
    /// The number of each equation, and the variable that it defines unless it is a condition.
    pub(super) steps: Vec<(usize, Option<usize>)>,
    /// A bound for the degree of the first condition.
    degree: u64,
}

struct Equation<'a> {
    monomials: &'a [&'a Monomial],
    /// The variables that occur, each with whether the equation can define it.
    variables: Vec<(usize, bool)>,
}

impl<'a> Equation<'a> {
    fn new(monomials: &'a [&'a Monomial]) -> Self {
        let mut variables = HashMap::new();
        for monomial in monomials {
            monomial.powers().for_each(|(x, _)| *variables.entry(x).or_insert(true) &= monomial.degree() == 1);
        }
        Self { monomials, variables: variables.into_iter().collect() }
    }

    /// The degree in the parameter, from those of the known variables.
    fn degree(&self, degrees: &[Option<u64>]) -> u64 {
        let power = |(x, exponent): (usize, u32)| degrees[x].unwrap_or(0).saturating_mul(exponent.into());
        self.monomials.iter().map(|m| m.powers().map(power).fold(0, u64::saturating_add)).max().unwrap_or(0)
    }
}

/// The substitution of least degree for equations with these monomials, if there is one. Of equally good parameters
/// it has the last.
pub(super) fn find(variables: usize, supports: &[Vec<&Monomial>], control: &Control) -> Result<Option<Substitution>> {
    // All equations but the conditions define a variable each.
    if supports.iter().filter(|monomials| monomials.iter().any(|m| m.degree() == 1)).count() + 1 < variables {
        return Ok(None);
    }
    let equations: Vec<_> = supports.iter().map(|monomials| Equation::new(monomials)).collect();
    let mut occurrences = vec![Vec::new(); variables];
    for (k, equation) in equations.iter().enumerate() {
        equation.variables.iter().for_each(|&(x, _)| occurrences[x].push(k));
    }
    let (mut found, mut fails) = (Vec::new(), vec![false; variables]);
    for parameter in (0..variables).rev() {
        control.check()?;
        if !fails[parameter] && found.len() < CANDIDATES {
            let mut degrees = vec![None; variables];
            match attempt(parameter, &equations, &occurrences, &mut degrees) {
                Some(substitution) => found.push(substitution),
                // What follows from this parameter would lead no further itself.
                None => fails.iter_mut().zip(degrees).for_each(|(fails, degree)| *fails |= degree.is_some()),
            }
        }
    }
    Ok(found.into_iter().min_by_key(|substitution| substitution.degree))
}

/// The substitution with this parameter. It leaves a degree for each variable that it reaches.
fn attempt(
    parameter: usize,
    equations: &[Equation],
    occurrences: &[Vec<usize>],
    degrees: &mut [Option<u64>],
) -> Option<Substitution> {
    let mut unknowns: Vec<_> = equations.iter().map(|equation| equation.variables.len()).collect();
    occurrences[parameter].iter().for_each(|&k| unknowns[k] -= 1);
    degrees[parameter] = Some(1);
    let step = |k: usize, degrees: &[Option<u64>]| {
        let unknown = equations[k].variables.iter().find(|&&(x, _)| degrees[x].is_none());
        let is_usable = unknown.is_none_or(|&(_, defines)| defines);
        is_usable.then(|| Reverse((equations[k].degree(degrees), unknown.map(|&(x, _)| x), k)))
    };
    let mut ready: BinaryHeap<_> =
        (0..equations.len()).filter(|&k| unknowns[k] <= 1).filter_map(|k| step(k, degrees)).collect();
    let (mut steps, mut least) = (Vec::new(), None);
    while let Some(Reverse((degree, defined, k))) = ready.pop() {
        match defined {
            None => least = least.or(Some(degree)),
            // The equation has come again as a condition.
            Some(x) if degrees[x].is_some() => continue,
            Some(x) => {
                degrees[x] = Some(degree);
                for &other in occurrences[x].iter().filter(|&&other| other != k) {
                    unknowns[other] -= 1;
                    ready.extend(if unknowns[other] <= 1 { step(other, degrees) } else { None });
                }
            }
        }
        steps.push((k, defined));
    }
    degrees.iter().all(Option::is_some).then_some(Substitution { parameter, steps, degree: least? })
}
