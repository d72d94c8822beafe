//! The engine for a field. Engines are compiled once, here, for Q and for prime fields of three sizes.
//!
//! Any other field K is a vector space over one of those, k, with a basis 1, a, …, a^(d−1). Then a free module of
//! rank r over K\[x\] is one of rank rd over k\[x\], and the reduced basis of a submodule consists of the aʲg for the
//! g in its reduced basis over K. So extensions get the vector kernels and the modular methods as they are.

use crate::routes::{Ground, Routes};
use crate::{Basis, Context, Degrees, Engine, Guide, Request};
use crate::{Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring};
use escalier_arith::{LargePrimeField, PrimeField, Rationals, WordField};
use escalier_monomial::Place;
use escalier_poly::map_each;
use num_traits::ToPrimitive;
use std::any::Any;

impl Ground for PrimeField {}
impl Ground for WordField {}
impl Ground for LargePrimeField {}

pub(crate) fn engine<F: Field>(field: &F) -> Result<Box<dyn Engine<F>>> {
    if let Some(engine) = ground(field) {
        return Ok(engine);
    }
    let small = field.prime_field();
    let engine =
        ground(&small).ok_or_else(|| Error::new(ErrorKind::Invalid, format!("no engine works over {field}")))?;
    let down = |field: &F, _: &F::Prime, value: &F::Element| field.coordinates(value).to_vec();
    Ok(Box::new(Restriction { small, engine, down, up: |field, _, values| field.combine_own(values) }))
}

fn ground<F: Field>(field: &F) -> Option<Box<dyn Engine<F>>> {
    Some(*compiled(field)?.downcast().ok()?)
}

/// A boxed `Box<dyn Engine<F>>` for a prime field `F`.
fn compiled(field: &dyn Any) -> Option<Box<dyn Any>> {
    fn boxed<F: Field>(engine: impl Engine<F> + 'static) -> Option<Box<dyn Any>> {
        Some(Box::new(Box::new(engine) as Box<dyn Engine<F>>))
    }
    fn narrowed<K: Ground>(small: K) -> Restriction<LargePrimeField, K> {
        fn convert<A: Field, B: Field>(from: &A, to: &B, value: &A::Element) -> Option<B::Element> {
            Some(to.big_integer(from.to_rational(value)?.numer()))
        }
        Restriction {
            small,
            engine: Box::new(Routes),
            down: |field, small, value| convert(field, small, value).into_iter().collect(),
            up: |field, small, values| convert(small, field, &values[0]).unwrap_or_else(|| field.zero()),
        }
    }
    if field.is::<PrimeField>() {
        return boxed::<PrimeField>(Routes);
    }
    // A change of order asks for normal forms in the field that it was narrowed to.
    if field.is::<WordField>() {
        return boxed::<WordField>(Routes);
    }
    if field.is::<Rationals>() {
        return boxed::<Rationals>(Routes);
    }
    let field: &LargePrimeField = field.downcast_ref()?;
    match (field.characteristic().to_u32().and_then(|p| PrimeField::new(p).ok()), WordField::new(field)) {
        (Some(small), _) => boxed(narrowed(small)),
        (_, Some(word)) => boxed(narrowed(word)),
        _ => boxed::<LargePrimeField>(Routes),
    }
}

/// Restriction of scalars from `F` to `K`. Position i of a module becomes the positions id … id + d − 1.
struct Restriction<F: Field, K: Field> {
    small: K,
    engine: Box<dyn Engine<K>>,
    down: fn(&F, &K, &F::Element) -> Vec<K::Element>,
    up: fn(&F, &K, Vec<K::Element>) -> F::Element,
}

impl<F: Field, K: Field> Restriction<F, K> {
    fn ring(&self, ring: &Ring<F>) -> Result<Ring<K>> {
        let (order, degree) = (ring.term_order(), ring.field().degree() as u32);
        let whole = [Place { class: 0, offset: Monomial::one(), rank: 0 }];
        let places = if order.places().is_empty() { &whole } else { order.places() };
        if places.iter().map(|place| place.rank).chain([places.len() as u32]).any(|n| n >= u32::MAX / degree) {
            return Err(Error::new(ErrorKind::Limit, "the rank times the degree of the field is above 2^32"));
        }
        let split = places
            .iter()
            .flat_map(|place| (0..degree).map(|j| Place { rank: place.rank * degree + j, ..place.clone() }));
        Ok(Ring::internal(self.small.clone(), ring.variables().len(), order.with_places(split.collect())))
    }

    fn restrict(&self, small: &Ring<K>, f: &Polynomial<F>) -> Polynomial<K> {
        let (field, mut monomials, mut values) = (f.ring().field(), Vec::new(), Vec::new());
        for (value, monomial) in f.terms() {
            for (j, value) in (self.down)(field, &self.small, value).into_iter().enumerate().rev() {
                monomials.push(monomial.at(monomial.position() * field.degree() as u32 + j as u32));
                values.push(value);
            }
        }
        Polynomial::from_sorted(small, monomials, values)
    }

    /// Generators over `K` of the span over `F`.
    fn restrict_span(&self, small: &Ring<K>, polynomials: &[Polynomial<F>]) -> Vec<Polynomial<K>> {
        let multiples = |f: &Polynomial<F>| {
            let field = f.ring().field().clone();
            let degree = field.degree();
            std::iter::successors(Some(f.clone()), move |f| Some(f.scale(&field.generator()?.1))).take(degree)
        };
        let restricted =
            map_each(polynomials, |_, f| multiples(f).map(|f| self.restrict(small, &f)).collect::<Vec<_>>());
        restricted.into_iter().flatten().collect()
    }

    fn extend(&self, ring: &Ring<F>, f: &Polynomial<K>) -> Polynomial<F> {
        let degree = ring.field().degree() as u32;
        if degree == 1 {
            let values = f.coefficients().iter().map(|value| (self.up)(ring.field(), &self.small, vec![value.clone()]));
            return f.with_coefficients(ring, values.collect());
        }
        let mut terms: Vec<(Monomial, Vec<K::Element>)> = Vec::new();
        for (value, monomial) in f.terms() {
            let whole = monomial.at(monomial.position() / degree);
            let j = (monomial.position() % degree) as usize;
            match terms.last_mut() {
                Some(last) if last.0 == whole => last.1[j] = value.clone(),
                _ => terms.push((whole, std::iter::repeat_n(self.small.zero(), j).chain([value.clone()]).collect())),
            }
        }
        let (monomials, values) =
            terms.into_iter().map(|(m, values)| (m, (self.up)(ring.field(), &self.small, values))).unzip();
        Polynomial::from_sorted(ring, monomials, values)
    }
}

impl<F: Field, K: Field> Engine<F> for Restriction<F, K> {
    fn basis(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<F>> {
        let (small, degree) = (self.ring(ring)?, ring.field().degree());
        let whole = |lead: &Monomial| {
            lead.position().is_multiple_of(degree as u32).then(|| lead.at(lead.position() / degree as u32))
        };
        let keep = |lead: &Monomial| whole(lead).is_some_and(|lead| request.keeps(&lead));
        let guide = request.guide.map(|guide| {
            move |leads: &[Monomial]| {
                let missing = guide(&leads.iter().filter_map(whole).collect::<Vec<_>>())?;
                Ok(missing.map(|(next, count)| (next, count.saturating_mul(degree))))
            }
        });
        let graded = request.graded.as_ref().map(|degrees| {
            let shifts = degrees.shifts.iter().flat_map(|&shift| std::iter::repeat_n(shift, degree)).collect();
            Degrees { weights: degrees.weights.clone(), shifts }
        });
        let request =
            Request { graded, keep: Some(&keep), guide: guide.as_ref().map(|guide| guide as Guide), ..request.clone() };
        let basis = self.engine.basis(&small, &self.restrict_span(&small, generators), &request, context)?;
        Ok(Basis { elements: map_each(&basis.elements, |_, f| self.extend(ring, f)), minimal: basis.minimal })
    }

    fn normal_forms(
        &self,
        ring: &Ring<F>,
        basis: &[Polynomial<F>],
        polynomials: &[Polynomial<F>],
        context: &Context,
    ) -> Result<Vec<Polynomial<F>>> {
        let small = self.ring(ring)?;
        let polynomials = map_each(polynomials, |_, f| self.restrict(&small, f));
        let forms = self.engine.normal_forms(&small, &self.restrict_span(&small, basis), &polynomials, context)?;
        Ok(map_each(&forms, |_, f| self.extend(ring, f)))
    }

    fn is_basis(&self, ring: &Ring<F>, elements: &[Polynomial<F>], context: &Context) -> Result<bool> {
        let small = self.ring(ring)?;
        self.engine.is_basis(&small, &self.restrict_span(&small, elements), context)
    }
}
