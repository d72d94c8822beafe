//! A result over Q(a) or GF(p)(a), from its values at points of finite fields.
//!
//! One random point gives the monomials of the result, and `interpolate` gives their coefficients. Over Q that is
//! repeated modulo further primes until the numbers can be lifted. Runs at fresh points then confirm the result, and if
//! they do not, everything starts again.

use super::interpolate::{Class, Fractions, Functions, Interpolation, MAX_NODES};
use super::specialise::{Afresh, Coefficients, Poll, Replayed, Work, sampler};
use crate::f4::{self, Trace};
use crate::{Basis, Context, DynElement, DynField, Extension, Field, Monomial, Polynomial, PrimeField};
use crate::{RationalFunctions, Request, Result, Ring};
use escalier_arith::lift::{Lifter, Primes};
use escalier_arith::{Logarithms, TableField, Terms};
use fastrand::Rng;

/// For each attempt, the least number of bits in the size of the finite field. A small field is faster, but a large
/// result has so many coefficients that one of them is likely to vanish by chance.
const ATTEMPTS: [u64; 6] = [14, 14, 28, 28, 28, 40];

/// An extension with tables is so much faster than a larger one that it is taken even if it has only this many elements.
const LEAST_TABLES: u64 = 1 << 12;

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
    /// The last extension that was made, which keeps its tables.
    extension: Option<DynField>,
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
        is_low.then(|| Self { job, poll, rng: Rng::with_seed(seed), primes: Primes::new(seed), extension: None })
    }

    /// A fresh prime field over Q, and otherwise an extension of GF(p) that is large enough for an attempt.
    fn field(&mut self, attempt: usize) -> DynField {
        let (constants, bits) = (self.job.functions.constants(), ATTEMPTS[attempt]);
        let p = constants.characteristic();
        let sizes = LEAST_TABLES.into()..=Logarithms::MAX_SIZE.into();
        let with_tables = (2..=16).rev().find(|&degree| bits == ATTEMPTS[0] && sizes.contains(&p.pow(degree)));
        let least = (1..=bits as u32).find(|&degree| p.pow(degree).bits() > bits);
        // The second attempt takes the largest tables.
        let degree = if attempt == 0 {
            least.map(|least| least.min(with_tables.unwrap_or(least)))
        } else {
            with_tables.or(least)
        };
        let field = match degree {
            None => self.primes.next().map(|field| DynField::of(&field)),
            Some(1) => None,
            Some(degree) => {
                let fresh = std::iter::repeat_with(|| {
                    let modulus = (0..degree).map(|_| constants.random(&mut self.rng)).chain([constants.one()]);
                    Some(DynField::of(&Extension::new(constants.clone(), "t", Vec::from_iter(modulus)).ok()?))
                });
                let kept = self.extension.take().filter(|field| field.degree() == degree as usize);
                self.extension = kept.or_else(|| fresh.flatten().next());
                self.extension.clone()
            }
        };
        field.unwrap_or_else(|| constants.clone()).with_kernel(self.job.context.options.kernel)
    }

    /// The inputs at a random point.
    fn specialise(&mut self, field: &DynField) -> Option<Vec<Polynomial<DynField>>> {
        sampler(self.job.functions, self.job.inputs, self.job.ring.over(field.clone()))(&mut self.rng)
    }

    /// The number of random points of a field at which a statement must hold before it is believed. A false one holds
    /// only on a hypersurface. If that has a degree below 2⁸, the chance of an error is below 2⁻⁶⁰.
    fn votes(field: &DynField) -> u64 {
        60u64.div_ceil(Self::bits(field) - 9).max(2)
    }

    /// The length of the size of a finite field.
    fn bits(field: &DynField) -> u64 {
        field.characteristic().pow(field.degree() as u32).bits()
    }

    /// The leading monomials that enough points in a row agree on.
    pub(super) fn leading_monomials(&mut self) -> Result<Option<Vec<Monomial>>> {
        let (mut leads, mut votes) = (Vec::new(), 0);
        for round in 0..64 {
            let field = self.field(round / 16);
            let Some(inputs) = self.specialise(&field) else { continue };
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
        for attempt in 0..ATTEMPTS.len() {
            if let Some(candidate) = self.candidate(attempt)?
                && self.is_confirmed(&candidate, attempt)?
            {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn is_confirmed(&mut self, candidate: &Basis<DynField>, attempt: usize) -> Result<bool> {
        let Job { functions, ring, inputs, work, .. } = *self.job;
        let (all, mut last) = ([inputs, &candidate.elements].concat(), None);
        let (mut agreed, mut against) = (0, 0);
        while against < 3 {
            let field = self.field(attempt);
            if agreed >= Self::votes(&field) + against {
                return Ok(true);
            }
            let (ring, mut agrees) = (ring.over(field.clone()), false);
            last = last.filter(|last: &(DynField, _)| last.0 == field);
            let (_, sample) = last.get_or_insert_with(|| (field, sampler(functions, &all, ring.clone())));
            if let Some(values) = sample(&mut self.rng) {
                let Basis { elements, minimal } = work(&ring, &values[..inputs.len()])?;
                agrees = minimal == candidate.minimal && elements == values[inputs.len()..];
            }
            *(if agrees { &mut agreed } else { &mut against }) += 1;
        }
        Ok(false)
    }

    fn first(&mut self, field: &DynField) -> Result<Option<First>> {
        let Job { ring, work, request, context, .. } = *self.job;
        let (Some(inputs), ring) = (self.specialise(field), ring.over(field.clone())) else {
            return Ok(None);
        };
        if let Some((request, prime)) = request.zip(PrimeField::of_kind(&field.kind())) {
            let small = ring.over(prime);
            let inputs = Vec::from_iter(inputs.iter().map(|f| f.clone().into_field_type(&small)));
            let budget =
                if request.graded.is_some() || crate::refines_degree(&small) { usize::MAX } else { TRACE_BUDGET };
            if let Some((Basis { elements, minimal }, trace)) =
                f4::learn_within(&small, &inputs, request, context, budget)?
            {
                let elements = elements.into_iter().map(|f| f.into_field_type(&ring)).collect();
                return Ok(Some(First { basis: Basis { elements, minimal }, trace: Some(trace) }));
            }
        }
        // In a small field a term of a long result is likely to vanish by chance, so the longest of a few is taken.
        let terms = |basis: &Basis<DynField>| basis.elements.iter().map(Polynomial::len).sum::<usize>();
        let mut basis = work(&ring, &inputs)?;
        for _ in 0..(16 * terms(&basis)).checked_shr(Self::bits(field) as u32).unwrap_or(0).min(7) {
            let other = self.specialise(field).map(|inputs| work(&ring, &inputs)).transpose()?;
            basis = other.filter(|other| terms(other) > terms(&basis)).unwrap_or(basis);
        }
        Ok(Some(First { basis, trace: None }))
    }

    fn candidate(&mut self, attempt: usize) -> Result<Option<Basis<DynField>>> {
        let (field, mut classes) = (self.field(attempt), None);
        let Some(first) = self.first(&field)? else { return Ok(None) };
        let (functions, kind) = (self.job.functions, field.kind());
        let fractions = match (PrimeField::of_kind(&kind), TableField::of_kind(&kind)) {
            (Some(prime), _) => match self.modulo(prime, &first, &mut classes)? {
                Some(image) if !functions.constants().is_finite() => self.lift(prime, image, &first, &mut classes)?,
                image => image.and_then(|image| convert(&image, |c| Some(prime.erase(*c)))),
            },
            (_, Some(tables)) => self.over_constants(&tables, &first, &mut classes)?,
            _ => self.over_constants(&field, &first, &mut classes)?,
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

    /// The fractions from their values in an extension, if their coefficients lie in the prime field as they should.
    fn over_constants<K: Field>(
        &mut self,
        field: &K,
        first: &First,
        classes: &mut Option<Vec<Class>>,
    ) -> Result<Option<Fractions<DynElement>>> {
        let plain = DynField::of(field);
        let constant = |c: &K::Element| match plain.coordinates(&field.erase(c.clone())) {
            [constant] => Some(constant.clone()),
            _ => None,
        };
        let image = self.interpolate(field, &self.afresh(field, first), first, classes)?;
        Ok(image.and_then(|image| convert(&image, constant)))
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
        let variables = self.job.functions.parameters().len();
        let Some(mut interpolation) = Interpolation::new(field, functions, variables, &mut self.rng)? else {
            return Ok(None);
        };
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
