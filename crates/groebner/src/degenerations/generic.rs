//! Generic initial ideals (Galligo; Bayer and Stillman), by random changes of coordinates.
//!
//! Only leading monomials are needed, and they do not change when the field grows. So characteristic 0 is reduced
//! modulo a new random prime for each draw, and a small finite field is embedded in a large one.

use crate::engine::{self, Context};
use crate::{DynField, Element, Error, ErrorKind, Extension, Field, Monomial, MonomialIdeal, Polynomial, PrimeField};
use crate::{Rational, Result, Ring, Span};
use escalier_arith::{Univariate, lift::Primes};
use escalier_control::{Arrange, Collect};
use escalier_monomial::{StandardMonomials, TermOrder};
use fastrand::Rng;
use num_traits::ToPrimitive;

/// Coordinates are drawn from a field with at least this many elements.
const FIELD_SIZE: u64 = 1 << 20;

/// The number of draws after which to give up. Almost always the first two agree.
const DRAWS: usize = 16;

/// The most terms of a general form in an automorphism of a free module.
const MAX_TERMS: usize = 1 << 16;

impl<E: Element> Span<E> {
    /// The initial ideal in the ring's order after a generic linear change of coordinates, over an infinite extension.
    /// A submodule also undergoes a generic automorphism of its graded free module, whose ring has the standard grading.
    ///
    /// The method is probabilistic, with the control's seed: a result counts once two draws in a row give it and it is
    /// Borel-fixed. Each draw is from a field with at least 2²⁰ elements, and 2³⁰ in characteristic 0.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let gin = Ideal::parse(&ring, "x^2, y^2")?.generic_initial()?;
    /// assert_eq!(gin.display(ring.variables()).to_string(), "(x^2, x*y, y^3)");
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] unless the ideal is homogeneous in the total degree, [`ErrorKind::Invalid`]
    /// if the options ask to certify, [`ErrorKind::Limit`] if 16 draws confirm nothing or two shifts
    /// differ by a degree that has over 2¹⁶ monomials, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn generic_initial(&self) -> Result<MonomialIdeal> {
        let ring = E::flat_ring(self.parent());
        let (field, shifts) = (ring.field(), Vec::from_iter(ring.shifts().iter().map(|shift| shift[0])));
        if shifts.len() > 1 && !ring.grading().is_standard() {
            return Err(Error::new(ErrorKind::Invalid, "a generic initial submodule needs the standard grading"));
        }
        let degree = |m: &Monomial| i128::from(m.degree()) + i128::from(shifts[m.position() as usize]);
        let mixed = |f: &Polynomial<E::Field>| f.monomials().map(degree).min() != f.monomials().map(degree).max();
        if let Some(i) = self.generators().iter().map(E::flat).position(mixed) {
            // A reduced basis is homogeneous exactly if the ideal is.
            let basis = self.some_reduced_basis()?;
            if !basis.iter().any(mixed) {
                return self.spanned::<E>(self.parent(), basis)?.generic_initial();
            }
            let message = format!("generator {} is not homogeneous in the total degree", i + 1);
            return Err(Error::new(ErrorKind::NotHomogeneous, message));
        }
        if self.context.options.certify {
            let message = "a generic initial ideal comes from random coordinates, so it cannot be certified";
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let mut draws = Draws::new(ring.variables().len(), ring.term_order(), &shifts, &self.context);
        let (characteristic, mut last) = (field.characteristic(), None);
        let is_small =
            |p: &u32| field.parameters().is_empty() && u64::from(*p).saturating_pow(field.degree() as u32) < FIELD_SIZE;
        let small = characteristic.to_u32().filter(is_small).map(|p| (p, Portable::new(self)));
        for _ in 0..DRAWS {
            let initial = match &small {
                Some((0, ideal)) => draws.modulo_a_prime(ideal)?,
                Some((p, ideal)) => draws.in_an_extension(ideal, *p, field.degree())?,
                None => draws
                    .draw(field, self.generators().iter().map(|f| f.flat().terms().map(cloned).collect()).collect())?,
            };
            if last.as_ref() == Some(&initial) && draws.ranked(&initial)?.is_borel_fixed(characteristic.clone())? {
                return Ok(initial);
            }
            last = Some(initial);
        }
        Err(Error::new(ErrorKind::Limit, format!("{DRAWS} random changes of coordinates confirmed no initial ideal")))
    }
}

type Terms<C> = Vec<(C, Monomial)>;

fn cloned<C: Clone>((c, m): (&C, &Monomial)) -> (C, Monomial) {
    (c.clone(), m.clone())
}

/// Generators apart from their field: each coefficient is a rational polynomial in a root of the modulus.
struct Portable {
    modulus: Option<Vec<Rational>>,
    generators: Vec<Terms<Vec<Rational>>>,
}

impl Portable {
    fn new<F: Field, E: Element<Field = F>>(span: &Span<E>) -> Self {
        let field = E::flat_ring(span.parent()).field();
        let prime = field.prime_field();
        let numbers = |values: &[_]| values.iter().filter_map(|value| prime.to_rational(value)).collect::<Vec<_>>();
        let term = |(c, m): (&F::Element, &Monomial)| (numbers(field.coordinates(c)), m.clone());
        let generators = span.generators().iter().map(|f| f.flat().terms().map(term).collect()).collect();
        Self { modulus: field.modulus().map(numbers), generators }
    }

    /// The generators over a finite field, unless the modulus has no root there or a denominator vanishes.
    fn over<G: Field>(&self, field: &G, context: &Context) -> Result<Option<Vec<Terms<G::Element>>>> {
        let field = &field.with_kernel(context.options.kernel);
        let image = |numbers: &[Rational]| {
            Some(Univariate::new(field.clone(), numbers.iter().map(|q| field.fraction(q)).collect::<Option<Vec<_>>>()?))
        };
        let root = match self.modulus.as_deref().map(image) {
            None => Some(field.zero()),
            Some(None) => None,
            Some(Some(modulus)) => modulus.roots(&context.control)?.pop(),
        };
        let Some(root) = root else { return Ok(None) };
        let term = |(c, m): &(Vec<Rational>, Monomial)| Some((image(c)?.evaluate(&root), m.clone()));
        Ok(self.generators.iter().map(|f| f.iter().map(term).collect()).collect())
    }
}

/// A source of initial ideals in random coordinates.
struct Draws<'a> {
    order: &'a TermOrder,
    /// The degree of each position.
    shifts: &'a [i64],
    /// The variables, from the greatest down.
    ranking: Vec<usize>,
    rng: Rng,
    context: &'a Context,
}

impl<'a> Draws<'a> {
    fn new(variables: usize, order: &'a TermOrder, shifts: &'a [i64], context: &'a Context) -> Self {
        let mut ranking: Vec<_> = (0..variables).collect();
        ranking.arrange_by(|&i, &j| order.compare(&Monomial::variable(j), &Monomial::variable(i)));
        Self { order, shifts, ranking, rng: Rng::with_seed(context.control.seed()).fork(), context }
    }

    /// The ideal with its variables renumbered from the greatest down, as the test for Borel-fixedness has them.
    fn ranked(&self, ideal: &MonomialIdeal) -> Result<MonomialIdeal> {
        let renumber = |m: &Monomial| Ok(Monomial::new(self.ranking.iter().map(|&i| m.exponent(i)))?.at(m.position()));
        let generators = ideal.generators().iter().map(renumber).try_collect_vec()?;
        Ok(MonomialIdeal::submodule(self.ranking.len(), self.shifts.len(), generators)?
            .with_control(self.context.control.clone()))
    }

    /// By Chebotarev's theorem, a modulus of degree d has a root modulo at least one prime in d.
    fn modulo_a_prime(&mut self, ideal: &Portable) -> Result<MonomialIdeal> {
        for field in Primes::new(self.rng.u64(..)) {
            self.context.control.check()?;
            let field = DynField::of(&field);
            if let Some(generators) = ideal.over(&field, self.context)? {
                return self.draw(&field, generators);
            }
        }
        Err(Error::new(ErrorKind::Limit, "no prime suits the coefficients"))
    }

    /// A field whose degree is a multiple of `degree` contains the field of that degree.
    fn in_an_extension(&mut self, ideal: &Portable, p: u32, degree: usize) -> Result<MonomialIdeal> {
        let base = DynField::of(&PrimeField::new(p)?);
        let degree = ((FIELD_SIZE - 1).ilog(p.into()) as usize + 1).next_multiple_of(degree);
        loop {
            self.context.control.check()?;
            let modulus: Vec<_> = (0..degree).map(|_| base.random(&mut self.rng)).chain([base.one()]).collect();
            let field = match Extension::new(base.clone(), "a", modulus) {
                Err(error) if error.kind() == ErrorKind::NotAField => continue,
                field => DynField::of(&field?),
            };
            if let Some(generators) = ideal.over(&field, self.context)? {
                return self.draw(&field, generators);
            }
        }
    }

    /// Adds random multiples of the greater variables to each. That is enough: a general matrix is such a change
    /// followed by one that moves no leading monomial.
    fn draw<G: Field>(&mut self, field: &G, generators: Vec<Terms<G::Element>>) -> Result<MonomialIdeal> {
        let (n, control) = (self.ranking.len(), &self.context.control);
        let ring = Ring::internal(field.clone(), n, self.order.with_places(Vec::new())).with_control(control.clone());
        let mut images = vec![ring.zero(); n];
        for (k, &i) in self.ranking.iter().enumerate() {
            control.check()?;
            let greater = self.ranking[..k].iter().map(|&j| (field.random(&mut self.rng), Monomial::variable(j)));
            images[i] = ring.polynomial(greater.chain([(field.one(), Monomial::variable(i))]))?;
        }
        let flat = Ring::internal(field.clone(), n, self.order.clone()).with_control(control.clone());
        let moved = match self.shifts.len() {
            1 => {
                generators.into_iter().map(|terms| ring.polynomial(terms)?.substitute(&ring, &images)).try_collect_vec()
            }
            _ => self.moved_vectors(&ring, &flat, &images, generators),
        };
        let basis = engine::reduced_basis(&flat, &moved?, self.context)?;
        let leads = basis.iter().filter_map(|f| f.leading_monomial().cloned()).collect();
        Ok(MonomialIdeal::from_minimal(n, self.shifts.len(), leads).with_control(control.clone()))
    }

    /// Substitutes `images` in each entry of the vectors, and then applies a random automorphism.
    fn moved_vectors<G: Field>(
        &mut self,
        ring: &Ring<G>,
        flat: &Ring<G>,
        images: &[Polynomial<G>],
        vectors: Vec<Terms<G::Element>>,
    ) -> Result<Vec<Polynomial<G>>> {
        let columns = (0..self.shifts.len()).map(|i| self.basis_image(ring, i)).try_collect_vec()?;
        let moved = |mut vector: Terms<G::Element>| {
            vector.arrange_by_key(|term| term.1.position());
            let mut terms = Vec::new();
            for entry in vector.chunk_by(|a, b| a.1.position() == b.1.position()) {
                let image =
                    ring.polynomial(entry.iter().map(|(c, m)| (c.clone(), m.at(0))))?.substitute(ring, images)?;
                for (position, form) in &columns[entry[0].1.position() as usize] {
                    terms.extend((&image * form)?.terms().map(|(c, m)| (c.clone(), m.at(*position))));
                }
            }
            flat.gather(terms)
        };
        vectors.into_iter().map(moved).try_collect_vec()
    }

    /// The entries of the image of basis vector `i`: itself, plus general multiples of those of a lower degree and of
    /// the greater ones of its own degree.
    fn basis_image<G: Field>(&mut self, ring: &Ring<G>, i: usize) -> Result<Vec<(u32, Polynomial<G>)>> {
        let (all, unit) = (StandardMonomials::new(self.ranking.len(), 1, []), |j| Monomial::one().at(j));
        let mut entries = vec![(i as u32, ring.one())];
        for (&shift, j) in self.shifts.iter().zip(0..) {
            let gap = self.shifts[i].saturating_sub(shift);
            if gap > 0 || gap == 0 && self.order.compare(&unit(j), &unit(i as u32)).is_gt() {
                let monomials = all.in_degree(ring.grading(), ring.shifts(), &[gap], MAX_TERMS, ring.control());
                let monomials = monomials.map_err(|error| match error.kind() {
                    ErrorKind::Limit => {
                        Error::new(ErrorKind::Limit, format!("two shifts differ by {gap}, and in that degree {error}"))
                    }
                    _ => error,
                })?;
                entries.push((j, ring.gather(monomials.into_iter().map(|m| (ring.field().random(&mut self.rng), m)))?));
            }
        }
        Ok(entries)
    }
}
