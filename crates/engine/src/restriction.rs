//! Bases over an extension, by restriction of scalars.
//!
//! An extension K is a vector space over its prime field k, with a basis 1, a, …, a^(d−1). Then a free module of
//! rank r over K\[x\] is one of rank rd over k\[x\], and the reduced basis of a submodule consists of the aʲg for the
//! g in its reduced basis over K. So extensions get the vector kernels and the modular methods as they are.

use crate::request::{Basis, Engine, Guide, Request};
use crate::{Context, Degrees, DynElement, DynField, Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring};
use escalier_monomial::Place;
use escalier_poly::map_each;

/// The engine of an extension of degree d. Position i of a module becomes the positions id … id + d − 1.
pub(crate) struct Restriction {
    /// The prime field.
    pub(crate) small: DynField,
    pub(crate) engine: Box<dyn Engine<DynField>>,
}

impl Restriction {
    fn ring(&self, ring: &Ring<DynField>) -> Result<Ring<DynField>> {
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

    fn restrict(&self, small: &Ring<DynField>, f: &Polynomial<DynField>) -> Polynomial<DynField> {
        let (field, mut monomials, mut values) = (f.ring().field(), Vec::new(), Vec::new());
        for (value, monomial) in f.terms() {
            for (j, value) in field.coordinates(value).iter().cloned().enumerate().rev() {
                monomials.push(monomial.at(monomial.position() * field.degree() as u32 + j as u32));
                values.push(value);
            }
        }
        Polynomial::from_sorted(small, monomials, values)
    }

    /// Generators over the prime field of the span over the extension.
    fn restrict_span(&self, small: &Ring<DynField>, polynomials: &[Polynomial<DynField>]) -> Vec<Polynomial<DynField>> {
        let multiples = |f: &Polynomial<DynField>| {
            let field = f.ring().field().clone();
            let degree = field.degree();
            std::iter::successors(Some(f.clone()), move |f| Some(f.scale(&field.generator()?.1))).take(degree)
        };
        let restricted =
            map_each(polynomials, |_, f| multiples(f).map(|f| self.restrict(small, &f)).collect::<Vec<_>>());
        restricted.into_iter().flatten().collect()
    }

    fn extend(&self, ring: &Ring<DynField>, f: &Polynomial<DynField>) -> Polynomial<DynField> {
        let degree = ring.field().degree() as u32;
        let mut terms: Vec<(Monomial, Vec<DynElement>)> = Vec::new();
        for (value, monomial) in f.terms() {
            let whole = monomial.at(monomial.position() / degree);
            let j = (monomial.position() % degree) as usize;
            match terms.last_mut() {
                Some(last) if last.0 == whole => last.1[j] = value.clone(),
                _ => terms.push((whole, std::iter::repeat_n(self.small.zero(), j).chain([value.clone()]).collect())),
            }
        }
        let (monomials, values) = terms.into_iter().map(|(m, values)| (m, ring.field().combine_own(values))).unzip();
        Polynomial::from_sorted(ring, monomials, values)
    }
}

impl Engine<DynField> for Restriction {
    fn basis(
        &self,
        ring: &Ring<DynField>,
        generators: &[Polynomial<DynField>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<DynField>> {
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
        let known = request.known * degree;
        let request = Request {
            graded,
            known,
            keep: Some(&keep),
            guide: guide.as_ref().map(|guide| guide as Guide),
            ..request.clone()
        };
        let basis = self.engine.basis(&small, &self.restrict_span(&small, generators), &request, context)?;
        Ok(Basis { elements: map_each(&basis.elements, |_, f| self.extend(ring, f)), minimal: basis.minimal })
    }

    fn normal_forms(
        &self,
        ring: &Ring<DynField>,
        basis: &[Polynomial<DynField>],
        polynomials: &[Polynomial<DynField>],
        context: &Context,
    ) -> Result<Vec<Polynomial<DynField>>> {
        let small = self.ring(ring)?;
        let polynomials = map_each(polynomials, |_, f| self.restrict(&small, f));
        let forms = self.engine.normal_forms(&small, &self.restrict_span(&small, basis), &polynomials, context)?;
        Ok(map_each(&forms, |_, f| self.extend(ring, f)))
    }

    fn is_basis(&self, ring: &Ring<DynField>, elements: &[Polynomial<DynField>], context: &Context) -> Result<bool> {
        let small = self.ring(ring)?;
        self.engine.is_basis(&small, &self.restrict_span(&small, elements), context)
    }
}
