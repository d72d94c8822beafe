//! Roots and factors over a field of q elements (Cantor and Zassenhaus 1981).
//!
//! The irreducible factors of degree dividing d are those of x^(q^d) − x, which separates factors by degree. Modulo
//! each factor of degree d, the trace of a random polynomial is a random constant, and whether that is a square
//! separates factors of one degree. The q-th power is linear, so one matrix gives all the powers that are needed.

use super::Univariate;
use crate::{BigUint, Control, Error, ErrorKind, Field, Result};
use escalier_control::Arrange;
use num_traits::{Pow, Zero};

impl<F: Field> Univariate<F> {
    /// The distinct roots in a finite field, in no particular order.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] for the zero polynomial and in characteristic zero, or if `control` stops the work.
    pub fn roots(&self, control: &Control) -> Result<Vec<F::Element>> {
        self.check_factorable()?;
        let mut frobenius = Frobenius::new(self, control)?;
        let linear = frobenius.modulus.gcd(&(&frobenius.image_of_x - &self.x()), control)?;
        Ok(frobenius.split(linear, 1)?.iter().map(|factor| self.field.neg(&factor.coefficients[0])).collect())
    }

    /// The monic irreducible factors over a finite field with their multiplicities, by increasing degree.
    ///
    /// # Errors
    /// As for [`roots`](Self::roots).
    pub fn factors(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        self.check_factorable()?;
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree_factors(control)? {
            let mut frobenius = Frobenius::new(&part, control)?;
            for (product, degree) in frobenius.by_degree()? {
                factors.extend(frobenius.split(product, degree)?.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        factors.arrange_by_key(|(factor, multiplicity)| (factor.degree(), *multiplicity));
        Ok(factors)
    }

    fn check_factorable(&self) -> Result<()> {
        if self.is_zero() || self.field.characteristic().is_zero() {
            return Err(Error::new(ErrorKind::Invalid, "factoring needs a nonzero polynomial over a finite field"));
        }
        Ok(())
    }

    /// The degrees of the irreducible factors over a finite field, unless a factor is repeated.
    pub(super) fn factor_degrees(&self, control: &Control) -> Result<Option<Vec<usize>>> {
        if !self.gcd(&self.derivative(), control)?.is_constant() {
            return Ok(None);
        }
        let products = Frobenius::new(self, control)?.by_degree()?;
        Ok(Some(products.iter().flat_map(|(product, d)| vec![*d; (product.coefficients.len() - 1) / d]).collect()))
    }
}

/// The q-th power modulo a polynomial.
struct Frobenius<'a, F: Field> {
    modulus: Univariate<F>,
    q: BigUint,
    image_of_x: Univariate<F>,
    /// Row i has the coefficient of xⁱ in each power of `image_of_x`. It is filled on first use: roots never need it.
    matrix: Vec<Vec<F::Element>>,
    control: &'a Control,
}

impl<'a, F: Field> Frobenius<'a, F> {
    fn new(f: &Univariate<F>, control: &'a Control) -> Result<Self> {
        let (modulus, q) = (f.monic(), Pow::pow(f.field.characteristic(), f.field.degree()));
        Ok(Self { image_of_x: f.x().pow_mod(&q, &modulus, control)?, modulus, q, matrix: Vec::new(), control })
    }

    fn apply(&mut self, a: &Univariate<F>) -> Result<Univariate<F>> {
        self.control.check()?;
        if self.matrix.is_empty() {
            let degree = self.modulus.coefficients.len() - 1;
            let (mut matrix, mut power) = (vec![Vec::new(); degree], a.one());
            for _ in 0..degree {
                self.control.check()?;
                let padded = power.coefficients.iter().cloned().chain(std::iter::repeat(a.field.zero()));
                matrix.iter_mut().zip(padded).for_each(|(row, c)| row.push(c));
                power = power.mul_mod(&self.image_of_x, &self.modulus);
            }
            self.matrix = matrix;
        }
        Ok(a.with(self.matrix.iter().map(|row| a.field.dot(row, &a.coefficients))))
    }

    /// For each degree that occurs, the product of the factors of that degree. The modulus must be squarefree.
    fn by_degree(&mut self) -> Result<Vec<(Univariate<F>, usize)>> {
        let (mut products, mut rest, mut power) = (Vec::new(), self.modulus.clone(), self.image_of_x.clone());
        for degree in 1.. {
            if rest.coefficients.len() <= 2 * degree {
                break;
            }
            if degree > 1 {
                power = self.apply(&power)?;
            }
            let product = rest.gcd(&(&power - &rest.x()), self.control)?;
            if !product.is_constant() {
                rest = rest.quotient(&product);
                products.push((product, degree));
            }
        }
        if let Some(degree @ 1..) = rest.degree() {
            products.push((rest, degree));
        }
        Ok(products)
    }

    /// The factors of a divisor of the modulus that is a product of distinct irreducibles of this degree.
    fn split(&mut self, product: Univariate<F>, degree: usize) -> Result<Vec<Univariate<F>>> {
        let mut rng = fastrand::Rng::with_seed(self.control.seed());
        let (mut factors, mut waiting) = (Vec::new(), vec![product]);
        while let Some(f) = waiting.pop() {
            if f.degree() == Some(degree) {
                factors.push(f);
            } else if !f.is_constant() {
                let random = f.with((1..f.coefficients.len()).map(|_| f.field.random(&mut rng)));
                let part = f.gcd(&self.vanishing_on_half(&random, &f, degree)?, self.control)?;
                waiting.extend([f.quotient(&part), part]);
            }
        }
        Ok(factors)
    }

    /// For a random `a`, a polynomial that each factor of `f` divides with a chance of a third to a half.
    fn vanishing_on_half(&mut self, a: &Univariate<F>, f: &Univariate<F>, degree: usize) -> Result<Univariate<F>> {
        let mut trace = a.clone();
        for _ in 1..degree {
            trace = (a + &self.apply(&trace)?).remainder(f);
        }
        if self.q.bit(0) {
            return Ok(&trace.pow_mod(&(&self.q >> 1), f, self.control)? - &f.one());
        }
        // In characteristic 2 everything is a square, and the trace down to GF(2) decides instead.
        (1..f.field.degree()).try_fold(trace.clone(), |sum, _| {
            self.control.check()?;
            Ok(&trace + &sum.mul_mod(&sum, f))
        })
    }
}
