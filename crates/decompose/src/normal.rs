//! The integral closure of a reduced ring R = S/I in its ring of fractions (Greuel, Laplagne and Seelisch 2010).
//!
//! A *test ideal* J is radical, holds a nonzerodivisor p, and vanishes wherever the ring is not normal. By the criterion of
//! Grauert and Remmert, the ring is normal exactly if J has no endomorphisms but the ring's elements. Otherwise the
//! endomorphisms are a larger ring that is integral over R, and the test is repeated there. Each such ring is kept as an
//! ideal U of R divided by a power of p, so that nearly all the work is done in R.

use crate::primary::series;
use crate::singular::singular_locus;
use crate::{BigInt, DynField, Error, ErrorKind, Field, Ideal, Monomial, Order, Plain, Poly, Progress, Result, Ring};
use escalier_control::Collect;

/// A ring between R and its closure: the fractions with these numerators over one denominator, which is the first of them.
#[derive(Clone)]
pub(crate) struct Overring {
    pub(crate) ideal: Plain,
    pub(crate) numerators: Vec<Poly>,
}

/// The minimal primes of an ideal, which must be radical.
pub(crate) fn components(ideal: &Plain) -> Result<Vec<Plain>> {
    let primes = ideal.primes_from(0)?;
    if ideal.includes(&ideal.with_generators(vec![ideal.parent().one()])?.intersection_with_all(&primes)?)? {
        return Ok(primes);
    }
    Err(Error::new(ErrorKind::Invalid, "the ring is not reduced: take the radical of the ideal first"))
}

/// Names that are neither variables of a ring nor symbols of its field.
pub(crate) fn fresh_names(ring: &Ring<DynField>, count: usize) -> Vec<String> {
    let is_free =
        |name: &String| ring.variable_index(name).is_none() && !ring.field().symbols().contains(&name.as_str());
    (1..).map(|k| format!("t{k}")).filter(is_free).take(count).collect()
}

/// A short element of `test` that lies in none of the primes.
fn nonzerodivisor(test: &Plain, primes: &[Plain]) -> Result<Poly> {
    let avoids =
        |f: &Poly, primes: &[Plain]| primes.iter().try_fold(true, |all, p| Ok::<_, Error>(all && !p.contains(f)?));
    let outside = |ideal: &Plain, prime: &Plain| {
        let basis = ideal.groebner_basis()?.elements();
        let found = basis.iter().zip(prime.normal_forms(basis)?).find(|(_, form)| !form.is_zero());
        found.map(|(f, _)| f.clone()).ok_or_else(|| {
            let message =
                "a component is nowhere smooth, since it is not reduced over the algebraic closure of the field";
            Error::new(ErrorKind::Invalid, message)
        })
    };
    let basis = test.groebner_basis()?.elements();
    let sums = basis.iter().take(8).enumerate().flat_map(|(i, f)| basis[..i].iter().map(move |g| f + g));
    for f in basis.iter().cloned().map(Ok).chain(sums) {
        if avoids(f.as_ref().map_err(Clone::clone)?, primes)? {
            return f;
        }
    }
    // Prime avoidance: the next summand lies in all earlier primes, and not in this one.
    let mut sum = test.parent().zero();
    for (i, prime) in primes.iter().enumerate() {
        if prime.contains(&sum)? {
            let summand =
                primes[..i].iter().try_fold(outside(test, prime)?, |f, earlier| f * outside(earlier, prime)?)?;
            sum = (sum + summand)?;
        }
    }
    Ok(sum)
}

impl Overring {
    /// The whole closure, which is the product of those of the components.
    ///
    /// The points where components meet can cost many steps, so each component is normalised alone. Let Q be the ideal of the
    /// others. The conductor C is the sum of the largest ideals in each Q that are ideals of that component's closure too.
    /// The closure is then the set of fractions that take C into R.
    pub(crate) fn closure(ideal: &Plain) -> Result<Self> {
        let primes = components(ideal)?;
        if primes.len() <= 1 {
            return Self::new(ideal, &primes, &singular_locus(ideal)?);
        }
        let mut generators = Vec::new();
        for prime in &primes {
            let part = Self::new(prime, std::slice::from_ref(prime), &singular_locus(prime)?)?;
            let mut others = ideal.quotient(prime)?;
            if part.numerators.len() > 1 {
                let multiples = part.with(part.times(others.generators(), &part.numerators[0])?)?;
                others = others.intersection(&multiples.quotient(&ideal.with_generators(part.numerators)?)?)?;
            }
            generators.extend_from_slice(others.generators());
        }
        let mut ring = Self { ideal: ideal.clone(), numerators: vec![ideal.parent().one()] };
        let conductor = ring.with(generators)?;
        if !conductor.is_unit()? {
            let denominator = nonzerodivisor(&conductor, &primes)?;
            let numerators = ring.with(vec![denominator.clone()])?.quotient(&conductor)?;
            ring.numerators = ring.few_generators(denominator, &numerators)?;
        }
        Ok(ring)
    }

    /// The closure at the zeros of `locus`, given the minimal primes of the ideal. Elsewhere it is R itself.
    pub(crate) fn new(ideal: &Plain, primes: &[Plain], locus: &Plain) -> Result<Self> {
        let test = ideal.sum(locus)?.radical()?;
        if test.is_unit()? {
            return Ok(Self { ideal: ideal.clone(), numerators: vec![ideal.parent().one()] });
        }
        Self::with_test_ideal(ideal, &test, &nonzerodivisor(&test, primes)?)
    }

    /// The closure at the zeros of a radical ideal that contains I and the nonzerodivisor `p`.
    pub(crate) fn with_test_ideal(ideal: &Plain, test: &Plain, p: &Poly) -> Result<Self> {
        let (mut ring, mut power) = (Self { ideal: ideal.clone(), numerators: vec![ideal.parent().one()] }, 0);
        for step in 0.. {
            ideal.control().report(Progress::new("steps of the normalisation", step))?;
            // An endomorphism times p lies in the old ring, so it has p times the old denominator.
            let radical = ring.radical_of(test)?;
            let mut numerators =
                ring.with(ring.times(&radical, &p.pow(power + 1)?)?)?.quotient(&ideal.with_generators(radical)?)?;
            if ring.with(ring.times(&ring.numerators, p)?)?.includes(&numerators)? {
                break;
            }
            power += 1;
            while power > 1 && ring.with(vec![p.clone()])?.includes(&numerators)? {
                (numerators, power) = (numerators.quotient(&ideal.with_generators(vec![p.clone()])?)?, power - 1);
            }
            ring.numerators = ring.few_generators(p.pow(power)?, &numerators)?;
        }
        Ok(ring)
    }

    /// The ideal I with some more generators.
    fn with(&self, more: Vec<Poly>) -> Result<Plain> {
        self.ideal.extended(&more)
    }

    fn times(&self, list: &[Poly], factor: &Poly) -> Result<Vec<Poly>> {
        self.ideal.groebner_basis()?.normal_forms(&list.iter().map(|f| f * factor).try_collect_vec()?)
    }

    /// `first`, and those elements of the basis of an ideal that I and the earlier ones do not generate.
    fn few_generators(&self, first: Poly, ideal: &Plain) -> Result<Vec<Poly>> {
        let (mut kept, mut left) = (vec![first], ideal.groebner_basis()?.elements().to_vec());
        loop {
            left = self.with(kept.clone())?.groebner_basis()?.normal_forms(&left)?;
            left.retain(|f| !f.is_zero());
            let Some(next) = left.first() else { return Ok(kept) };
            kept.push(next.monic());
        }
    }

    /// The equations of the ring in `target`, which has the variables of S and then one for each fraction but the first.
    /// The linear ones come first. Then, for each product of two new variables, one that has no other such product.
    pub(crate) fn equations(&self, target: &Ring<DynField>) -> Result<[Vec<Poly>; 2]> {
        let (count, relations) = (self.ideal.parent().variables().len(), self.ideal.groebner_basis()?.elements());
        let variable = |k: usize| k.checked_sub(1).map_or_else(Monomial::one, |k| Monomial::variable(count + k));
        let linear = |vector: &crate::Vector<DynField>| {
            let terms = vector.terms().map(|(c, m)| Ok((c.clone(), m.at(0).mul(&variable(m.position() as usize))?)));
            target.gather(terms.try_collect_vec()?)
        };
        let (mut first, mut second) = (relations.iter().map(|f| target.transfer(f)).try_collect_vec()?, Vec::new());
        if self.numerators.len() > 1 {
            let syzygies = self.ideal.with_generators(self.numerators.clone())?.kernel_modulo(relations, None)?;
            first.extend(syzygies.generators().iter().map(linear).try_collect_vec()?);
            let multiples = self.ideal.with_generators(self.times(&self.numerators, &self.numerators[0])?)?;
            let pairs = Vec::from_iter((1..self.numerators.len()).flat_map(|i| (1..=i).map(move |j| (i, j))));
            let products = pairs.iter().map(|&(i, j)| &self.numerators[i] * &self.numerators[j]).try_collect_vec()?;
            for (&(i, j), (_, cofactors)) in pairs.iter().zip(multiples.graph(relations)?.divide(&products)?) {
                second.push(
                    (target.gather([(target.field().one(), variable(i).mul(&variable(j))?)])? - linear(&cofactors)?)?,
                );
            }
        }
        Ok([first, second])
    }

    /// Numerators of the radical of what an ideal of R generates in this ring. They generate it as a module over R.
    fn radical_of(&self, test: &Plain) -> Result<Vec<Poly>> {
        let (own, new) = (self.ideal.parent(), self.numerators.len() - 1);
        let count = own.variables().len();
        let mut elements = test.groebner_basis()?.elements().to_vec();
        if new > 0 {
            let names = fresh_names(own, count + new);
            let ring = Ring::new(own.field().clone(), names)?.with_control(own.control().clone());
            let given = elements.iter().map(|f| ring.transfer(f)).try_collect_vec()?;
            let fibre = Ideal::new(&ring, [given, self.equations(&ring)?.concat()].concat())?;
            let radical = fibre.with_control(test.control().clone()).with_options(test.options()).radical()?;
            // This order refines the degree in the new variables, so the elements of the basis that are at most linear in
            // them generate all such elements.
            let ordered: Plain = radical.transferred(&ring.with_order(Order::elimination(count..count + new))?)?;
            let new_degree = |m: &Monomial| m.powers().filter(|p| p.0 >= count).map(|p| u64::from(p.1)).sum::<u64>();
            elements.clear();
            for f in ordered.groebner_basis()? {
                let mut parts = vec![Vec::new(); new + 1];
                for (c, m) in f.terms() {
                    let place = m.powers().find(|power| power.0 >= count).map_or(0, |power| power.0 + 1 - count);
                    parts[place].push((c.clone(), Monomial::from_powers(m.powers().filter(|p| p.0 < count))?));
                }
                let parts = parts.into_iter().map(|terms| own.gather(terms)).try_collect_vec()?;
                match f.leading_monomial().map(new_degree) {
                    Some(0) => elements.extend(self.times(&self.numerators, &parts[0])?),
                    Some(1) => {
                        let products = parts.iter().zip(&self.numerators).map(|(part, numerator)| part * numerator);
                        elements.push(own.sum(products.try_collect_vec()?)?);
                    }
                    _ => {}
                }
            }
        }
        let mut generators =
            self.ideal.groebner_basis()?.normal_forms(self.with(elements)?.groebner_basis()?.elements())?;
        generators.retain(|f| !f.is_zero());
        Ok(generators)
    }

    /// The elements of S that multiply this ring into R.
    pub(crate) fn conductor(&self) -> Result<Plain> {
        self.with(self.numerators[..1].to_vec())?.quotient(&self.ideal.with_generators(self.numerators.clone())?)
    }

    /// The dimension of this ring modulo R over the field, unless it is infinite.
    pub(crate) fn delta(&self) -> Result<Option<BigInt>> {
        let gap =
            (&series(&self.with(self.numerators[..1].to_vec())?)? - &series(&self.with(self.numerators.clone())?)?)?;
        (gap.dimension()? <= Some(0)).then(|| gap.multiplicity()).transpose()
    }
}
