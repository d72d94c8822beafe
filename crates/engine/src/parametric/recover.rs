//! A result over Q(a) or GF(p)(a), from its values at points of finite fields.
//!
//! One random point gives the monomials of the result, and `interpolate` gives their coefficients. Over Q that is
//! repeated modulo further primes until the numbers can be lifted. Runs at fresh points then confirm the result, and if
//! they do not, everything starts again.

use super::interpolate::{Class, Fractions, Functions, Interpolation, MAX_NODES};
use super::specialise::{Afresh, Coefficients, Poll, Replayed, Work};
use crate::f4::{self, Trace};
use crate::{Basis, Context, DynElement, DynField, Extension, Field, Monomial, Polynomial, PrimeField};
use crate::{RationalFunctions, Request, Result, Ring};
use escalier_arith::Terms;
use escalier_arith::lift::{Lifter, Primes};
use fastrand::Rng;

/// For each attempt, the least number of bits in the size of the finite field. A small field is faster, but a large
/// result has so many coefficients that one of them is likely to vanish by chance.
const ATTEMPTS: [u64; 6] = [14, 14, 28, 28, 28, 40];

/// Up to this many matrix entries, F4 is traced even in an order for which other routes are usually better.
const TRACE_BUDGET: usize = 1 << 20;

/// A computation that commutes with almost every choice of values for the parameters.
pub(super) struct Job<'a> {
    pub(super) functions: &'a RationalFunctions,
    pub(super) ring: &'a Ring<DynField>,
    pub(super) inputs: &'a [Polynomial<DynField>],
    pub(super) work: Work<'a>,
    /// What is asked, if the work is a Gröbner basis.
    pub(super) request: Option<&'a Request<'a>>,
    pub(super) context: &'a Context,
}

/// The random choices of a job.
pub(super) struct Recovery<'a> {
    job: &'a Job<'a>,
    poll: Poll<'a>,
    rng: Rng,
    primes: Primes,
}

/// The result at the first point, and the trace that it has left.
struct First {
    basis: Basis<DynField>,
    trace: Option<Trace>,
}

impl<'a> Recovery<'a> {
    /// There is none if the degrees in the parameters are too high to interpolate.
    pub(super) fn new(job: &'a Job<'a>, poll: Poll<'a>) -> Option<Self> {
        let mut coefficients = job.inputs.iter().flat_map(Polynomial::coefficients).filter_map(DynElement::function);
        let seed = job.context.control.seed();
        let is_low = coefficients.all(|c| c.degree() < MAX_NODES as u64);
        is_low.then(|| Self { job, poll, rng: Rng::with_seed(seed), primes: Primes::new(seed) })
    }

    /// A fresh prime field over Q, and otherwise the least extension of GF(p) that has 2^`bits` elements.
    fn field(&mut self, bits: u64) -> DynField {
        let constants = self.job.functions.constants();
        let p = constants.characteristic();
        let field = match (1..=bits as u32).find(|&degree| p.pow(degree).bits() > bits) {
            None => self.primes.next().map(|field| DynField::of(&field)),
            Some(1) => None,
            Some(degree) => std::iter::repeat_with(|| {
                let modulus = (0..degree).map(|_| constants.random(&mut self.rng)).chain([constants.one()]);
                Extension::new(constants.clone(), "t", Vec::from_iter(modulus))
            })
            .find_map(|field| Some(DynField::of(&field.ok()?))),
        };
        field.unwrap_or_else(|| constants.clone()).with_kernel(self.job.context.options.kernel)
    }

    /// The inputs and `others` at one random point where none of their terms vanishes, if one is soon found.
    fn specialise(
        &mut self,
        field: &DynField,
        others: &[Polynomial<DynField>],
    ) -> Option<[Vec<Polynomial<DynField>>; 2]> {
        let Job { functions, ring, inputs, .. } = *self.job;
        let (all, ring) = ([inputs, others].concat(), ring.over(field.clone()));
        let coefficients = Coefficients::new(functions, &all, field);
        let mut images = (0..8).find_map(|_| {
            let point = Vec::from_iter(functions.parameters().iter().map(|_| field.random(&mut self.rng)));
            coefficients.at(&point, &all, &ring)
        })?;
        let others = images.split_off(inputs.len());
        Some([images, others])
    }

    /// The number of random points of a field at which a statement must hold before it is believed. A false one holds
    /// only on a hypersurface. If that has a degree below 2⁸, the chance of an error is below 2⁻⁶⁰.
    fn votes(field: &DynField) -> u64 {
        60u64.div_ceil(field.characteristic().pow(field.degree() as u32).bits() - 9).max(2)
    }

    /// The leading monomials that enough points in a row agree on.
    pub(super) fn leading_monomials(&mut self) -> Result<Option<Vec<Monomial>>> {
        let (mut leads, mut votes) = (Vec::new(), 0);
        for round in 0..64 {
            let field = self.field(ATTEMPTS[round / 16]);
            let Some([inputs, _]) = self.specialise(&field, &[]) else { continue };
            let basis = (self.job.work)(&self.job.ring.over(field.clone()), &inputs)?.elements;
            let found = Vec::from_iter(basis.iter().filter_map(Polynomial::leading_monomial).cloned());
            (votes, leads) = (if found == leads { votes + 1 } else { 1 }, found);
            if votes >= Self::votes(&field) {
                return Ok(Some(leads));
            }
        }
        Ok(None)
    }

    /// The confirmed result, or nothing if every attempt fails.
    pub(super) fn result(&mut self) -> Result<Option<Basis<DynField>>> {
        for bits in ATTEMPTS {
            if let Some(candidate) = self.candidate(bits)?
                && self.is_confirmed(&candidate, bits)?
            {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn is_confirmed(&mut self, candidate: &Basis<DynField>, bits: u64) -> Result<bool> {
        let (mut agreed, mut against) = (0, 0);
        while against < 3 {
            let field = self.field(bits);
            if agreed >= Self::votes(&field) + against {
                return Ok(true);
            }
            let mut agrees = false;
            if let Some([inputs, expected]) = self.specialise(&field, &candidate.elements) {
                let Basis { elements, minimal } = (self.job.work)(&self.job.ring.over(field), &inputs)?;
                agrees = minimal == candidate.minimal && elements == expected;
            }
            *(if agrees { &mut agreed } else { &mut against }) += 1;
        }
        Ok(false)
    }

    fn first(&mut self, field: &DynField) -> Result<Option<First>> {
        let Job { ring, work, request, context, .. } = *self.job;
        let (Some([inputs, _]), ring) = (self.specialise(field, &[]), ring.over(field.clone())) else {
            return Ok(None);
        };
        if let Some((request, prime)) = request.zip(PrimeField::of_kind(&field.kind())) {
            let small = ring.over(prime);
            let inputs = Vec::from_iter(inputs.iter().map(|f| f.clone().into_field_type(&small)));
            if request.graded.is_some()
                || crate::refines_degree(&small)
                || f4::attempt(&small, &inputs, request, context, TRACE_BUDGET)?.is_some()
            {
                let (Basis { elements, minimal }, trace) = f4::learn(&small, &inputs, request, context)?;
                let elements = elements.into_iter().map(|f| f.into_field_type(&ring)).collect();
                return Ok(Some(First { basis: Basis { elements, minimal }, trace: Some(trace) }));
            }
        }
        Ok(Some(First { basis: work(&ring, &inputs)?, trace: None }))
    }

    fn candidate(&mut self, bits: u64) -> Result<Option<Basis<DynField>>> {
        let (field, mut classes) = (self.field(bits), None);
        let Some(first) = self.first(&field)? else { return Ok(None) };
        let (functions, constants) = (self.job.functions, self.job.functions.constants());
        let fractions = match PrimeField::of_kind(&field.kind()) {
            Some(prime) => match self.modulo(prime, &first, &mut classes)? {
                Some(image) if !constants.is_finite() => self.lift(prime, image, &first, &mut classes)?,
                image => image.and_then(|image| convert(&image, |c| Some(prime.erase(*c)))),
            },
            None => {
                let afresh = self.afresh(&field, &first);
                let image = self.interpolate(&field, &afresh, &first, &mut classes)?;
                image.and_then(|image| convert(&image, |c| constants.fraction(&field.to_rational(c)?)))
            }
        };
        let (Some(fractions), Some(classes)) = (fractions, classes) else { return Ok(None) };
        let mut values = vec![self.job.ring.field().zero(); first.basis.elements.iter().map(Polynomial::len).sum()];
        for (class, mut parts) in classes.iter().zip(fractions) {
            self.job.context.control.check()?;
            let denominator = parts.remove(0);
            for (number, numerator) in class.members().zip(parts) {
                values[number] = functions.erase(functions.of_coprime(numerator, denominator.clone()));
            }
        }
        let mut values = values.into_iter();
        let element = |f: &Polynomial<_>| f.with_coefficients(self.job.ring, values.by_ref().take(f.len()).collect());
        Ok(Some(Basis { elements: first.basis.elements.iter().map(element).collect(), minimal: first.basis.minimal }))
    }

    fn afresh<'b, K: Field>(&self, field: &K, first: &'b First) -> Afresh<'b, K>
    where
        'a: 'b,
    {
        let Job { functions, ring, inputs, work, .. } = *self.job;
        let (coefficients, ring) = (Coefficients::new(functions, inputs, field), ring.over(DynField::of(field)));
        Afresh { coefficients, ring, inputs, work, first: &first.basis.elements, poll: self.poll }
    }

    fn modulo(&mut self, field: PrimeField, first: &First, classes: &mut Option<Vec<Class>>) -> Result<Image> {
        let Job { functions, inputs, context, .. } = *self.job;
        let Some(trace) = &first.trace else {
            return self.interpolate(&field, &self.afresh(&field, first), first, classes);
        };
        let replayed =
            Replayed { coefficients: Coefficients::new(functions, inputs, &field), trace, context, poll: self.poll };
        self.interpolate(&field, &replayed, first, classes)
    }

    /// The fractions over one field. The classes are found first, unless another prime has shown them.
    fn interpolate<K: Field>(
        &mut self,
        field: &K,
        functions: &dyn Functions<K>,
        first: &First,
        classes: &mut Option<Vec<Class>>,
    ) -> Result<Option<Fractions<K::Element>>> {
        let base = self.job.functions.parameters().iter().map(|_| field.random(&mut self.rng)).collect();
        let mut interpolation = Interpolation { field, functions, base, rng: &mut self.rng };
        if classes.is_none() {
            *classes = interpolation.classes(first.basis.elements.iter().map(Polynomial::len).sum())?;
        }
        classes.as_ref().map_or(Ok(None), |classes| interpolation.fractions(classes))
    }

    /// The fractions over Q, from their image modulo one prime and as many more as are needed. It gives up when two
    /// primes in a row give other monomials.
    fn lift(
        &mut self,
        field: PrimeField,
        image: Fractions<crate::Residue>,
        first: &First,
        classes: &mut Option<Vec<Class>>,
    ) -> Result<Option<Fractions<DynElement>>> {
        let vectors = |image: &Fractions<crate::Residue>| -> Vec<Vec<_>> {
            image.iter().map(|class| class.iter().flat_map(|f| &f.coefficients).copied().collect()).collect()
        };
        let (mut lifter, mut failures) = (Lifter::new(vectors(&image).iter().map(Vec::len).collect()), 0);
        lifter.push(field, vectors(&image));
        while !lifter.advance(&self.job.context.control)? {
            let Some(field) = self.primes.next().filter(|_| failures < 2) else { return Ok(None) };
            let same = |other: &Fractions<_>| {
                other.iter().flatten().map(|f| &f.exponents).eq(image.iter().flatten().map(|f| &f.exponents))
            };
            let other = self.modulo(field.with_kernel(self.job.context.options.kernel), first, classes)?.filter(same);
            failures = if other.is_some() { 0 } else { failures + 1 };
            other.inspect(|other| lifter.push(field, vectors(other)));
        }
        let mut numbers = lifter.finish().into_iter().flatten();
        Ok(convert(&image, |_| Some(crate::Rationals.erase(numbers.next()?))))
    }
}

type Image = Option<Fractions<crate::Residue>>;

/// The fractions with other coefficients, if each has one.
fn convert<E, T>(fractions: &Fractions<E>, mut image: impl FnMut(&E) -> Option<T>) -> Option<Fractions<T>> {
    let mut part = |f: &Terms<E>| Some(f.filter_map(&mut image)).filter(|part| part.len() == f.len());
    fractions.iter().map(|class| class.iter().map(&mut part).collect()).collect()
}
