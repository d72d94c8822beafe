//! Maps that act term by term: evaluation, substitution, and derivatives.

use crate::{Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring};
use escalier_control::counted;

impl<F: Field> Polynomial<F> {
    /// The value at a point, which has a coordinate for each variable.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the point has another number of coordinates, or a denominator is zero.
    pub fn evaluate(&self, point: &[F::Element]) -> Result<F::Element> {
        self.check_count(point.len(), "coordinate was", "coordinates were")?;
        let field = self.ring().field();
        let point = field.normalize_all(point.iter().cloned())?;
        let value = |(c, monomial): (&F::Element, &Monomial)| {
            monomial.powers().fold(c.clone(), |value, (i, e)| field.mul(&value, &field.pow(&point[i], e.into())))
        };
        Ok(self.terms().map(value).fold(field.zero(), |sum, value| field.add(&sum, &value)))
    }

    /// Replaces all variables at once, each by its image in the ring `target`.
    ///
    /// ```
    /// use escalier_poly::{PrimeField, Ring};
    ///
    /// let (plane, line) = (Ring::new(PrimeField::new(7)?, ["x", "y"])?, Ring::new(PrimeField::new(7)?, ["t"])?);
    /// let ([x, y], [t]) = (plane.generator_array()?, line.generator_array()?);
    /// let cusp = (x.pow(3)? - y.pow(2))?;
    /// assert!(cusp.substitute(&line, &[t.pow(2)?, t.pow(3)?])?.is_zero());
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is one image in `target` for each variable and the fields agree; if an exponent overflows; or if
    /// the control of `target` stops it.
    pub fn substitute(&self, target: &Ring<F>, images: &[Self]) -> Result<Self> {
        self.check_count(images.len(), "image was", "images were")?;
        target.check_field(self.ring())?;
        images.iter().try_for_each(|image| target.check_same(image.ring()))?;
        super::substitution::substitute(self, target, images)
    }

    /// The partial derivative by the variable with this index.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if there is no such variable.
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        self.ring().check_variable(variable)?;
        let (field, x) = (self.ring().field(), Monomial::variable(variable));
        Ok(self.ring().collect(self.terms().filter_map(|(c, monomial)| {
            let lower = monomial.div(&x.at(monomial.position()))?.at(monomial.position());
            Some((field.mul(c, &field.integer(monomial.exponent(variable).into())), lower))
        })))
    }

    /// Sets the variable with this index to 1. The result lies in the same ring, from which [`Ring::adopt`] can take it.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if there is no such variable.
    pub fn dehomogenize(&self, variable: usize) -> Result<Self> {
        self.ring().check_variable(variable)?;
        let power = Monomial::from_powers([(variable, Monomial::MAX_EXPONENT)])?;
        Ok(self.ring().combine(self.terms().map(|(c, m)| (c.clone(), m.colon(&power).at(m.position()))).collect()))
    }

    fn check_count(&self, count: usize, singular: &str, plural: &str) -> Result<()> {
        match self.ring().variables().len() {
            n if n == count => Ok(()),
            n => Err(Error::new(
                ErrorKind::Invalid,
                format!("{} given for {}", counted(count, singular, plural), counted(n, "variable", "variables")),
            )),
        }
    }
}
