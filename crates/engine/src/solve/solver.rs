//! What can be asked of a quotient of finite dimension, and the steps that Q takes modulo primes.

use super::algebra::Algebra;
use super::powers::Vectors;
use super::univariate::Representation;
use super::{modular, parameters, points, split};
use crate::request::Native;
use crate::{Context, DynField, Field, Locus, Polynomial, PrimeField, Rational, Rationals, Result};
use escalier_arith::lift::Primes;

/// The functions of [`crate::solve`], for one type of field.
pub(crate) trait Solver<F: Field> {
    fn reduced(&self, algebra: Algebra<F>) -> Result<Algebra<F>>;

    fn minimal_polynomial(&self, algebra: Algebra<F>, form: &[F::Element]) -> Result<Vec<F::Element>>;

    fn representation(&self, algebra: Algebra<F>, equations: &[Polynomial<F>]) -> Result<Representation<F>>;

    fn points(&self, algebra: Algebra<F>) -> Result<Vectors<F>>;

    fn vanishing_ideal(&self, locus: &Locus<F>, context: &Context) -> Result<Vec<Polynomial<F>>>;
}

/// The steps that differ between fields. The defaults compute in the field itself.
pub(crate) trait Steps: Native {
    fn nilpotents(algebra: &Algebra<Self>) -> Result<Vectors<Self>> {
        algebra.nilpotents()
    }

    /// As [`Algebra::minimal_polynomial`].
    fn minimal_polynomial(algebra: &Algebra<Self>, form: &[Self::Element]) -> Result<Vectors<Self>> {
        algebra.minimal_polynomial(form)
    }

    /// As [`Algebra::represent_by`]. The `equations` and the `primes` serve a field that works modulo primes.
    fn kronecker(
        algebra: &Algebra<Self>,
        form: &[Self::Element],
        _equations: &[Polynomial<Self>],
        _primes: &mut Primes,
    ) -> Result<Vectors<Self>> {
        algebra.represent_by(form)
    }

    fn vanishing_ideal(locus: &Locus<Self>, context: &Context) -> Result<Vec<Polynomial<Self>>> {
        locus.basis_in_field(context)
    }
}

impl Steps for PrimeField {}

impl Steps for DynField {
    fn nilpotents(algebra: &Algebra<Self>) -> Result<Vectors<Self>> {
        if !split::applies(algebra) {
            return parameters::if_separable(algebra, &|algebra, _| algebra.nilpotents(), &[]);
        }
        let primes = &mut Primes::new(!algebra.context.control.seed());
        split::lift(algebra, ("nilpotents over a number field", &|image, _| image.nilpotents()), &[], primes)
    }

    fn minimal_polynomial(algebra: &Algebra<Self>, form: &[Self::Element]) -> Result<Vectors<Self>> {
        if !split::applies(algebra) {
            return parameters::vectors(algebra, &Algebra::minimal_polynomial, form);
        }
        let primes = &mut Primes::new(!algebra.context.control.seed());
        split::lift(algebra, ("minimal polynomial over a number field", &Algebra::minimal_polynomial), form, primes)
    }

    fn kronecker(
        algebra: &Algebra<Self>,
        form: &[Self::Element],
        _: &[Polynomial<Self>],
        primes: &mut Primes,
    ) -> Result<Vectors<Self>> {
        if !split::applies(algebra) {
            return parameters::if_separable(algebra, &Algebra::represent_by, form);
        }
        let mut lift = || split::lift(algebra, ("kronecker over a number field", &Algebra::represent_by), form, primes);
        // A form fails at an unlucky prime too, so it is given up only when it fails twice.
        lift().and_then(|vectors| if vectors.is_empty() { lift() } else { Ok(vectors) })
    }
}

impl Steps for Rationals {
    fn nilpotents(algebra: &Algebra<Self>) -> Result<Vectors<Self>> {
        if algebra.context.options.certify { algebra.nilpotents() } else { modular::nilpotents(algebra) }
    }

    fn minimal_polynomial(algebra: &Algebra<Self>, form: &[Rational]) -> Result<Vectors<Self>> {
        match algebra.context.options.certify {
            true => algebra.minimal_polynomial(form),
            false => modular::minimal_polynomial(algebra, form),
        }
    }

    fn kronecker(
        algebra: &Algebra<Self>,
        form: &[Rational],
        equations: &[Polynomial<Self>],
        primes: &mut Primes,
    ) -> Result<Vectors<Self>> {
        modular::kronecker(algebra, form, equations, primes)
    }

    fn vanishing_ideal(locus: &Locus<Self>, context: &Context) -> Result<Vec<Polynomial<Self>>> {
        crate::modular::points::basis(locus, context)
    }
}

/// The solver that works by linear algebra in the quotient.
pub(crate) struct LinearMethods;

impl<F: Steps> Solver<F> for LinearMethods {
    fn reduced(&self, algebra: Algebra<F>) -> Result<Algebra<F>> {
        let nilpotents = F::nilpotents(&algebra)?;
        algebra.without(nilpotents)
    }

    fn minimal_polynomial(&self, algebra: Algebra<F>, form: &[F::Element]) -> Result<Vec<F::Element>> {
        let known = algebra.variable_of(form).and_then(|variable| algebra.eliminant(variable));
        known.map_or_else(|| Ok(F::minimal_polynomial(&algebra, form)?.concat()), |f| Ok(f.into_coefficients()))
    }

    fn representation(&self, algebra: Algebra<F>, equations: &[Polynomial<F>]) -> Result<Representation<F>> {
        // All forms draw from one sequence, so that no unlucky prime is met twice.
        let mut primes = Primes::new(!algebra.context.control.seed());
        let mut kronecker =
            |algebra: &Algebra<F>, form: &[F::Element]| F::kronecker(algebra, form, equations, &mut primes);
        super::univariate::represent(algebra, &mut kronecker, &|algebra| self.reduced(algebra))
    }

    fn points(&self, algebra: Algebra<F>) -> Result<Vectors<F>> {
        points::points(algebra)
    }

    fn vanishing_ideal(&self, locus: &Locus<F>, context: &Context) -> Result<Vec<Polynomial<F>>> {
        F::vanishing_ideal(locus, context)
    }
}
