//! The search for minimal primes, which splits the set of zeros as early as it can.
//!
//! If the ideal has an element f₁f₂⋯fₖ, its zeros fall into *branches*: on the i-th, fᵢ vanishes and the earlier factors do
//! not. Branches are taken by decreasing dimension, so a prime is found before the branches that lie inside its zeros, and
//! those are dropped unseen. A branch without a reducible element gives up the components that its generic fibre shows,
//! and goes on without them.

use super::cover::Cover;
use super::fibre::Fibre;
use super::independent;
use super::maximal::maximal_ideals;
use crate::{DynField, Field, Ideal, Monomial, MonomialIdeal, Polynomial, Progress, Result};
use escalier_control::{Arrange, Collect};
use hashbrown::HashMap;
use std::cmp::Reverse;

type Plain = Ideal<DynField>;
type Polynomials = Vec<Polynomial<DynField>>;
type Adjoin<'a> = &'a dyn Fn(&[Polynomial<DynField>]) -> Result<Plain>;

/// An ideal, of which only the primes matter that contain none of some polynomials.
struct Branch {
    ideal: Plain,
    nonzero: Polynomials,
    /// How many of those are known to need no saturation.
    saturated: usize,
    initial: MonomialIdeal,
    dimension: usize,
}

struct Search {
    least_dimension: usize,
    /// The irreducible factors of each polynomial that has been met. They are monic.
    factors: HashMap<Polynomial<DynField>, Polynomials>,
    /// The factors of the given generators that are reducible.
    products: Vec<Polynomials>,
    /// The waiting branches of each dimension.
    waiting: Vec<Vec<Branch>>,
    found: Vec<Branch>,
}

/// The minimal primes of at least some dimension, by decreasing dimension and then by their bases.
pub(super) fn minimal_primes(ideal: &Plain, least_dimension: usize) -> Result<Vec<Plain>> {
    let (ring, count) = (ideal.parent(), ideal.parent().variables().len());
    // No minimal prime has a greater height than there are generators (Krull).
    let least_dimension = least_dimension.max(count.saturating_sub(ideal.generators().len()));
    let mut search = Search {
        least_dimension,
        factors: HashMap::new(),
        products: Vec::new(),
        waiting: Vec::new(),
        found: Vec::new(),
    };
    let mut primes = Vec::new();
    if ideal.has_monomial_generators() {
        for variables in ideal.groebner_basis()?.initial().minimal_primes()? {
            let generators = variables.into_iter().map(|variable| ring.variable(variable)).try_collect_vec()?;
            primes.extend(search.branch(ideal.with_generators(generators)?.assume_basis()?, Vec::new())?);
        }
    } else {
        search.start(ideal)?;
        let (mut cover, mut intersection) = (Cover::new(), None);
        while let Some(branch) = search.waiting.iter_mut().rev().find_map(Vec::pop) {
            let waiting = search.waiting.iter().map(Vec::len).sum();
            ideal.control().report(Progress::new("minimal primes", search.found.len()).waiting(waiting))?;
            if contains_any(&branch, &search.found)? {
                continue;
            }
            if let Some(smaller) = cover.advance(search.found.iter().map(|prime| &prime.ideal))? {
                intersection = search.branch(smaller, Vec::new())?;
            }
            if !contains_any(&branch, intersection.as_slice())? {
                search.step(branch)?;
            }
        }
        primes = search.found;
    }
    let sorted = |prime: Branch| {
        let basis = prime.ideal.groebner_basis()?.elements().to_vec();
        let key = (Reverse(prime.dimension), basis.len(), Vec::from_iter(basis.iter().map(Polynomial::to_string)));
        Ok((key, prime.ideal.transferred(ring)?))
    };
    let mut primes = primes.into_iter().map(sorted).try_collect_vec()?;
    primes.arrange_by(|a, b| a.0.cmp(&b.0));
    Ok(primes.into_iter().map(|prime| prime.1).collect())
}

/// Whether the ideal of a branch contains one of some primes, or of their intersections.
fn contains_any(branch: &Branch, primes: &[Branch]) -> Result<bool> {
    let basis = branch.ideal.groebner_basis()?;
    for prime in
        primes.iter().filter(|prime| prime.initial.generators().iter().all(|lead| branch.initial.contains(lead)))
    {
        let elements = prime.ideal.groebner_basis()?.elements();
        // One short division mostly settles it, and costs less than a matrix.
        if let Some(first) = elements.first().filter(|first| first.len() <= 16 && first.degree() <= Some(2))
            && !first.divide(basis.elements())?.remainder().is_zero()
        {
            continue;
        }
        if basis.normal_forms(elements)?.iter().all(Polynomial::is_zero) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Search {
    fn factors_of(&mut self, f: &Polynomial<DynField>) -> Result<Polynomials> {
        if f.degree() == Some(1) {
            return Ok(vec![f.monic()]);
        }
        if !self.factors.contains_key(f) {
            let mut factors = Vec::from_iter(f.factor()?.factors().iter().map(|(factor, _)| factor.monic()));
            factors.arrange_by_key(|factor| (factor.degree(), factor.len()));
            self.factors.insert(f.clone(), factors);
        }
        Ok(self.factors[f].clone())
    }

    /// The branch of an ideal, unless it is too small or one of the polynomials vanishes on it.
    fn branch(&self, ideal: Plain, nonzero: Polynomials) -> Result<Option<Branch>> {
        let initial = ideal.groebner_basis()?.initial();
        let Some(dimension) = initial.dimension()?.filter(|&dimension| dimension >= self.least_dimension) else {
            return Ok(None);
        };
        let suspects = nonzero.iter().filter(|f| f.leading_monomial().is_some_and(|lead| initial.contains(lead)));
        let suspects = Vec::from_iter(suspects.cloned());
        let is_empty = !suspects.is_empty() && ideal.normal_forms(&suspects)?.iter().any(Polynomial::is_zero);
        Ok((!is_empty).then_some(Branch { ideal, nonzero, saturated: 0, initial, dimension }))
    }

    fn push(&mut self, ideal: Plain, nonzero: Polynomials, saturated: usize) -> Result<()> {
        if let Some(branch) = self.branch(ideal, nonzero)? {
            self.waiting.resize_with(self.waiting.len().max(branch.dimension + 1), Vec::new);
            self.waiting[branch.dimension].push(Branch { saturated, ..branch });
        }
        Ok(())
    }

    /// Makes a branch for each factor. The function `with` adds a generator to the ideal that is split.
    fn split(
        &mut self,
        with: Adjoin,
        factors: &[Polynomial<DynField>],
        nonzero: &[Polynomial<DynField>],
    ) -> Result<()> {
        for i in (0..factors.len()).rev() {
            self.push(with(&factors[i..=i])?, [nonzero, &factors[..i]].concat(), 0)?;
        }
        Ok(())
    }

    /// Splits by a generator before any basis is computed, since that of a product can be far larger than those of its
    /// factors. Multiple factors are dropped for the same reason.
    fn start(&mut self, ideal: &Plain) -> Result<()> {
        let mut generators = Vec::new();
        for f in ideal.generators().iter().filter(|f| !f.is_zero()) {
            let factors = self.factors_of(f)?;
            generators.push(factors.iter().try_fold(ideal.parent().one(), |product, factor| product * factor)?);
            self.products.extend((factors.len() > 1).then_some(factors));
        }
        match self.products.iter().min_by_key(|factors| size(factors)).cloned() {
            Some(factors) => self.split(&|more| ideal.with_generators([&generators, more].concat()), &factors, &[]),
            None if generators.iter().map(Polynomial::degree).eq(ideal.generators().iter().map(Polynomial::degree)) => {
                self.push(ideal.clone(), Vec::new(), 0)
            }
            None => self.push(ideal.with_generators(generators)?, Vec::new(), 0),
        }
    }

    fn step(&mut self, branch: Branch) -> Result<()> {
        let Branch { ideal, nonzero, .. } = &branch;
        let basis = ideal.groebner_basis()?.elements();
        let (mut simpler, mut products) = (Vec::new(), Vec::new());
        for f in basis {
            // The elements of low degree come first, and are the better ones to split by.
            if products.len() + simpler.len() > 0 && f.len() > 4 * basis[0].len() + 16 {
                continue;
            }
            let mut factors = self.factors_of(f)?;
            factors.retain(|factor| !nonzero.contains(factor));
            match &factors[..] {
                [] => return Ok(()),
                [factor] => simpler.extend((factor.degree() < f.degree()).then(|| factor.clone())),
                _ => products.push(factors),
            }
        }
        if !simpler.is_empty() {
            return self.push(ideal.extended(&simpler)?, nonzero.clone(), 0);
        }
        if let Some(factors) = products.iter().min_by_key(|factors| size(factors)) {
            return self.split(&|more| ideal.extended(more), factors, nonzero);
        }
        if is_evidently_prime(basis) {
            self.found.push(branch);
            return Ok(());
        }
        for mut factors in self.products.clone() {
            factors.retain(|factor| !nonzero.contains(factor));
            if !ideal.normal_forms(&factors)?.iter().any(Polynomial::is_zero) {
                return self.split(&|more| ideal.extended(more), &factors, nonzero);
            }
        }
        // Components that belong to other branches would only enlarge the fibre. Those in a hyperplane are cheap to remove.
        // A variable that is in no leading term is no zero divisor, and neither is a polynomial that it leads.
        let leads = branch.initial.generators();
        let may_divide =
            |f: &Polynomial<_>| f.leading_monomial().is_some_and(|x| !leads.iter().all(|m| m.is_coprime(x)));
        for (f, count) in nonzero.iter().zip(1..).skip(branch.saturated) {
            if branch.dimension == 0 || f.degree() != Some(1) || !may_divide(f) {
                continue;
            }
            let saturation = ideal.saturation(&ideal.with_generators(vec![f.clone()])?)?;
            if !saturation.equals(ideal)? {
                return self.push(saturation, nonzero.clone(), count);
            }
        }
        self.generic_step(branch)
    }

    /// Takes out the components on which a largest independent set of variables stays independent.
    fn generic_step(&mut self, branch: Branch) -> Result<()> {
        let (ring, basis) = (branch.ideal.parent(), branch.ideal.groebner_basis()?.elements());
        let free = independent(&branch.initial)?.unwrap_or_default();
        let fibre = Fibre::new(ring, &free, basis)?;
        let mut extension: Plain = branch.ideal.spanned(&fibre.ring, fibre.extend(ring, basis)?)?;
        // If no leading term has a free variable, the quotient is free over them, and the fibre shows all components.
        let is_flat =
            branch.initial.generators().iter().flat_map(Monomial::powers).all(|power| !free.contains(&power.0));
        if is_flat && ring.field().generator() == fibre.ring.field().generator() {
            extension = extension.assume_basis()?;
        }
        let (points, mut rest) = (maximal_ideals(&extension)?, (!is_flat).then(|| branch.ideal.clone()));
        if is_flat && matches!(&points[..], [point] if point.equals(&extension)?) {
            self.found.push(branch);
            return Ok(());
        }
        for point in points {
            let prime = fibre.contract(point.groebner_basis()?.elements(), &branch.ideal)?;
            if let Some(ideal) = &rest {
                let mut outside = ideal.normal_forms(prime.groebner_basis()?.elements())?;
                outside.retain(|f| !f.is_zero());
                rest =
                    if outside.is_empty() { None } else { Some(ideal.saturation(&ideal.with_generators(outside)?)?) };
            }
            // A prime that contains one of `nonzero` belongs to another branch.
            if let Some(prime) = self.branch(prime, branch.nonzero.clone())?
                && !contains_any(&prime, &self.found)?
            {
                self.found.push(prime);
            }
        }
        let saturated = branch.nonzero.len();
        rest.map_or(Ok(()), |rest| self.push(rest, branch.nonzero, saturated))
    }
}

/// A measure by which the smallest product tends to give the simplest branches.
fn size(factors: &[Polynomial<DynField>]) -> (u64, usize) {
    (factors.iter().filter_map(Polynomial::degree).sum(), factors.iter().map(Polynomial::len).sum())
}

/// Whether irreducible polynomials generate a prime because all but one of them only define a variable. Such a polynomial
/// has that variable as a term of its own, and neither its other terms nor the remaining polynomials have it.
fn is_evidently_prime(polynomials: &[Polynomial<DynField>]) -> bool {
    let (mut left, mut counts) = (Vec::from_iter(polynomials), HashMap::<usize, usize>::new());
    let variables =
        |f: &Polynomial<DynField>| Vec::from_iter(f.monomials().flat_map(Monomial::powers).map(|power| power.0));
    polynomials.iter().flat_map(variables).for_each(|variable| *counts.entry(variable).or_default() += 1);
    while left.len() > 1 {
        let before = left.len();
        left.retain(|f| {
            let defines = f.monomials().any(|m| m.degree() == 1 && m.powers().all(|power| counts[&power.0] == 1));
            if defines {
                variables(f).into_iter().for_each(|variable| *counts.entry(variable).or_default() -= 1);
            }
            !defines
        });
        if left.len() == before {
            return false;
        }
    }
    true
}
