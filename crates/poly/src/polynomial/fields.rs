//! Coefficients that come from another field: fractions as constants, and change of field.

use crate::{BigInt, Control, Error, ErrorKind, Field, Polynomial, Rational, Rationals, Result, Ring};
use crate::{DynElement, RationalFunction, RationalFunctions};
use escalier_control::Collect;

impl<F: Field> Ring<F> {
    /// A fraction as a constant polynomial. It is brought to lowest terms first.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the denominator is zero in the field.
    pub fn fraction(&self, numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Result<Polynomial<F>> {
        let q = Rationals.normalize(Rational::new_raw(numerator.into(), denominator.into()))?;
        Ok(self.constant(fraction_in(self.field(), &q)?))
    }

    /// The ring with the same variables, order, grading and control over another field, which may be any.
    /// Polynomials move by [`Polynomial::change_field`].
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if a variable has the name of the field's generator or of a parameter.
    pub fn change_field<G: Field>(&self, field: G) -> Result<Ring<G>> {
        if let Some(name) = field.symbols().into_iter().find(|name| self.variable_index(name).is_some()) {
            let message = format!("the variable `{name}` {}", crate::ring::clash(&field));
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(self.over(field))
    }

    /// The images of polynomials of this ring in `target`, which came from [`change_field`](Self::change_field).
    #[doc(hidden)]
    pub fn images_over<G: Field>(
        &self,
        target: &Ring<G>,
        polynomials: &[Polynomial<F>],
        control: &Control,
    ) -> Result<Vec<Polynomial<G>>> {
        let map = FieldMap::new(self.field(), target.field())?;
        let image = |f: &Polynomial<F>| {
            let coefficients = f.coefficients().iter().map(|c| control.check().and_then(|()| map.image(c)));
            Ok(f.with_coefficients(target, coefficients.try_collect_vec()?))
        };
        polynomials.iter().map(image).try_collect_vec()
    }
}

impl<F: Field> Polynomial<F> {
    /// The same polynomial over another field, in the ring that [`Ring::change_field`] gives.
    ///
    /// Rational coefficients go to any field, and those in GF(p) to any field of characteristic p. The generator of
    /// an extension goes to the generator of `field`, if that is a root of its minimal polynomial. A parameter goes to the
    /// parameter of the same name. Otherwise all coefficients must lie in the prime field.
    ///
    /// ```
    /// use escalier_poly::{PrimeField, Rationals, Ring};
    ///
    /// let f = Ring::new(Rationals, ["x", "y"])?.parse("x/2 + 7*y + 8")?;
    /// assert_eq!(f.change_field(PrimeField::new(7)?)?.to_string(), "-3*x + 1");
    /// assert!(f.change_field(PrimeField::new(2)?).is_err());
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if a denominator vanishes in `field`, or as [`Ring::change_field`].
    /// [`ErrorKind::MixedRings`] if the rules above give no image. Or if the ring's control stops it.
    pub fn change_field<G: Field>(&self, field: G) -> Result<Polynomial<G>> {
        let (ring, target) = (self.ring(), self.ring().change_field(field)?);
        Ok(ring.images_over(&target, std::slice::from_ref(self), ring.control())?.swap_remove(0))
    }
}

/// A homomorphism from a subring of one field to another field.
struct FieldMap<'a, F, G> {
    from: &'a F,
    to: &'a G,
    /// Whether the generator of `to` is a root of the modulus of `from`.
    maps_generator: bool,
}

impl<'a, F: Field, G: Field> FieldMap<'a, F, G> {
    fn new(from: &'a F, to: &'a G) -> Result<Self> {
        let p = from.characteristic();
        if p.bits() > 0 && p != to.characteristic() {
            let message = format!("a field of characteristic {p} has no map to one of {}", to.characteristic());
            return Err(Error::new(ErrorKind::MixedRings, message));
        }
        let map = Self { from, to, maps_generator: false };
        let modulus = from.modulus().filter(|_| to.generator().is_some());
        let maps_generator = modulus.is_some_and(|m| map.at_generator(m).is_ok_and(|value| to.is_zero(&value)));
        Ok(Self { maps_generator, ..map })
    }

    fn image(&self, a: &F::Element) -> Result<G::Element> {
        match self.from.to_rational(a) {
            Some(q) => fraction_in(self.to, &q),
            None if self.maps_generator => self.at_generator(self.from.coordinates(a)),
            None if !self.from.parameters().is_empty() => self.function(&self.from.erase(a.clone())),
            None => {
                let (a, from) = (self.from.display(a), self.from);
                let message = format!("{a} has no image, since the new field does not share the generator of {from}");
                Err(Error::new(ErrorKind::MixedRings, message))
            }
        }
    }

    /// The image of a rational function.
    fn function(&self, a: &DynElement) -> Result<G::Element> {
        let (to, constants) = (self.to, RationalFunctions::of_kind(&self.from.kind()).map(|f| f.constants().clone()));
        let parameter = |name: &String| {
            let index = to.parameters().iter().position(|other| other == name);
            let missing = || Error::new(ErrorKind::MixedRings, format!("the new field has no parameter `{name}`"));
            index.and_then(|index| to.parameter(index)).ok_or_else(missing)
        };
        let mut parts = [to.zero(), to.zero()];
        for (sum, part) in parts.iter_mut().zip(a.function().into_iter().flat_map(RationalFunction::parts)) {
            for (exponents, c) in part.iter() {
                let mut term = fraction_in(to, &constants.as_ref().and_then(|k| k.to_rational(c)).unwrap_or_default())?;
                for (name, &exponent) in self.from.parameters().iter().zip(exponents).filter(|power| *power.1 > 0) {
                    term = to.mul(&term, &to.pow(&parameter(name)?, exponent.into()));
                }
                *sum = to.add(sum, &term);
            }
        }
        to.div(&parts[0], &parts[1])
            .ok_or_else(|| Error::new(ErrorKind::Invalid, "a denominator vanishes in the new field"))
    }

    /// The value at the generator of `to` of a polynomial over the prime field of `from`.
    fn at_generator(&self, coordinates: &[<F::Prime as Field>::Element]) -> Result<G::Element> {
        let (from, to) = (self.from.prime_field(), self.to.prime_field());
        let image = |c| fraction_in(&to, &from.to_rational(c).expect("an element of a prime field is a number"));
        Ok(self.to.combine_own(coordinates.iter().map(image).try_collect_vec()?))
    }
}

fn fraction_in<G: Field>(field: &G, q: &Rational) -> Result<G::Element> {
    field.fraction(q).ok_or_else(|| {
        let message = format!("the denominator of {q} vanishes in characteristic {}", field.characteristic());
        Error::new(ErrorKind::Invalid, message)
    })
}
