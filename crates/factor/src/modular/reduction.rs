//! From Q or a number field to its residue fields at random primes, and back by Chinese remainders.

use super::guess::guess;
use crate::Poly;
use escalier_arith::lift::{Lifter, Primes, residues};
use escalier_arith::{Control, DynElement, DynField, Extension, Field, PrimeField, Rational, Rationals};
use escalier_arith::{Residue, Result, Univariate};

/// A residue field, and the images of the inputs there. They have all the terms of the inputs.
pub(crate) struct Place {
    pub(crate) field: DynField,
    pub(crate) images: Vec<Poly>,
    /// In a number field, the factor of the modulus that defines the place.
    factor: Option<Univariate<PrimeField>>,
}

/// Some polynomials in characteristic zero, and a sequence of primes to reduce them by.
pub(crate) struct Reductions<'a> {
    field: &'a DynField,
    /// Each input, with the coordinates of one coefficient after another.
    inputs: Vec<(&'a Poly, Vec<Rational>)>,
    primes: Primes,
    control: &'a Control,
}

impl<'a> Reductions<'a> {
    pub(crate) fn new(field: &'a DynField, inputs: &[&'a Poly], seed: u64, control: &'a Control) -> Self {
        let degree = field.degree();
        let coordinates = |f: &Poly| {
            let mut all = Vec::with_capacity(f.len() * degree);
            for (term, c) in f.coefficients.iter().enumerate() {
                all.extend(field.coordinates(c).iter().map(|c| Rationals.restore(c.clone())));
                all.resize_with((term + 1) * degree, Rational::default);
            }
            all
        };
        Self {
            field,
            inputs: inputs.iter().map(|&f| (f, coordinates(f))).collect(),
            primes: Primes::new(seed),
            control,
        }
    }

    /// The next prime that is unramified and divides no coefficient or denominator, and the places above it.
    pub(crate) fn next(&mut self) -> Result<(PrimeField, Vec<Place>)> {
        loop {
            self.control.check()?;
            let prime = self.primes.next().expect("there are millions of primes");
            if let Some(places) = self.places(prime)? {
                return Ok((prime, places));
            }
        }
    }

    fn modulus(&self, prime: PrimeField) -> Option<Univariate<PrimeField>> {
        let modulus: Vec<_> = self.field.modulus()?.iter().map(|c| Rationals.restore(c.clone())).collect();
        Some(Univariate::new(prime, residues(&modulus, prime)?))
    }

    fn places(&self, prime: PrimeField) -> Result<Option<Vec<Place>>> {
        let images: Option<Vec<_>> = self.inputs.iter().map(|(_, all)| residues(all, prime)).collect();
        let Some(images) = images else { return Ok(None) };
        let place = |field: DynField, factor, reduce: &dyn Fn(&[Residue]) -> DynElement| {
            let image = |((f, _), all): (&(&Poly, _), &Vec<Residue>)| {
                let coefficients: Vec<_> = all.chunks(self.field.degree()).map(reduce).collect();
                let is_whole = coefficients.iter().all(|c| !field.is_zero(c));
                is_whole.then(|| Poly { variables: f.variables, exponents: f.exponents.clone(), coefficients })
            };
            let images = self.inputs.iter().zip(&images).map(image).collect::<Option<_>>()?;
            Some(Place { field, images, factor })
        };
        if self.field.modulus().is_none() {
            return Ok(place(DynField::of(&prime), None, &|c| prime.erase(c[0])).map(|place| vec![place]));
        }
        let Some(modulus) = self.modulus(prime) else { return Ok(None) };
        let mut places = Vec::new();
        for (factor, multiplicity) in modulus.factors(self.control)? {
            let next = if let [constant, _] = factor.coefficients() {
                let value = |c: &[Residue]| Univariate::new(prime, c.to_vec()).evaluate(&prime.neg(constant));
                place(DynField::of(&prime), Some(factor.clone()), &|c| prime.erase(value(c)))
            } else {
                let erased = |c: &[Residue]| c.iter().map(|&c| prime.erase(c)).collect::<Vec<_>>();
                let field = DynField::of(&Extension::new(DynField::of(&prime), "z", erased(factor.coefficients()))?);
                place(field.clone(), Some(factor), &|c| field.combine_own(erased(c)))
            };
            places.push(next.filter(|_| multiplicity == 1));
        }
        Ok(places.into_iter().collect())
    }

    /// Polynomials over the field, from their images that `compute` finds at the places of more and more primes. They
    /// are offered to `accept` until it returns something. It is given up if the images are inconsistent.
    pub(crate) fn lift<T>(
        &mut self,
        attempt: u32,
        compute: &mut dyn FnMut(Place) -> Result<Option<Vec<Poly>>>,
        accept: &mut dyn FnMut(Vec<Poly>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (mut shapes, mut first, mut lifter) = (Vec::new(), Vec::new(), None);
        for count in 1..=self.enough_primes().saturating_mul(1 << attempt.min(30)) {
            let Some((prime, image)) = self.next_image(&mut shapes, compute)? else { break };
            if count <= 2 {
                first.push((prime, image.clone()));
                if let Some(values) = guess(&first)
                    && let Some(result) = self.assemble(&shapes, values).map_or(Ok(None), &mut *accept)?
                {
                    return Ok(Some(result));
                }
            }
            let current = lifter.get_or_insert_with(|| Lifter::new(vec![image.len()]));
            current.push(prime, vec![image]);
            if count > 2 && current.advance(self.control)? {
                let values = lifter.into_iter().flat_map(Lifter::finish).flatten().collect();
                return self.assemble(&shapes, values).map_or(Ok(None), accept);
            }
        }
        Ok(None)
    }

    /// A number of primes that mostly suffices for divisors of the inputs, in the manner of Mignotte's bound.
    fn enough_primes(&self) -> u64 {
        let bits = |(f, all): &(&Poly, Vec<Rational>)| {
            let longest = all.iter().map(|c| c.numer().bits() + c.denom().bits()).max().unwrap_or(0);
            longest + crate::shape::total_degree(f)
        };
        8 + self.inputs.iter().map(bits).max().unwrap_or(0) * self.field.degree() as u64 / 8
    }

    /// The coordinates of all results modulo the next prime, unless their terms differ from the `shapes` so far.
    fn next_image(
        &mut self,
        shapes: &mut Vec<Poly>,
        compute: &mut dyn FnMut(Place) -> Result<Option<Vec<Poly>>>,
    ) -> Result<Option<(PrimeField, Vec<Residue>)>> {
        let ((prime, places), degree, mut image) = (self.next()?, self.field.degree(), Vec::new());
        for place in places {
            let (field, factor) = (place.field.clone(), place.factor.clone());
            let Some(results) = compute(place)? else { return Ok(None) };
            if shapes.is_empty() {
                shapes.clone_from(&results);
            } else if !shapes.iter().map(|f| &f.exponents).eq(results.iter().map(|f| &f.exponents)) {
                return Ok(None);
            }
            let coefficients = results.iter().flat_map(|f| &f.coefficients);
            let Some((factor, modulus)) = factor.zip(self.modulus(prime)) else {
                image.extend(coefficients.map(|c| prime.restore(c.clone())));
                continue;
            };
            let others = modulus.quotient(&factor);
            let idempotent = &others * &others.inverse_mod(&factor).expect("the prime is unramified");
            image.resize(coefficients.clone().count() * degree, prime.zero());
            for (sum, c) in image.chunks_mut(degree).zip(coefficients) {
                let c = Univariate::new(prime, field.coordinates(c).iter().map(|c| prime.restore(c.clone())));
                prime.add_multiple(sum, &prime.one(), c.mul_mod(&idempotent, &modulus).coefficients());
            }
        }
        Ok(Some((prime, image)))
    }

    /// The polynomials with the terms of `shapes` and these coordinates, unless a coefficient is zero.
    fn assemble(&self, shapes: &[Poly], values: Vec<Rational>) -> Option<Vec<Poly>> {
        let mut values = values.into_iter().map(|value| Rationals.erase(value));
        let mut next = |_: &DynElement| self.field.combine_own(values.by_ref().take(self.field.degree()).collect());
        let results: Vec<_> = shapes.iter().map(|f| crate::fastest::map(f, &mut next)).collect();
        results.iter().flat_map(|f| &f.coefficients).all(|c| !self.field.is_zero(c)).then_some(results)
    }
}
