//! The quotient by an ideal of dimension zero, held as its grevlex basis and its standard monomials.

use super::powers::{self, Vectors};
use crate::fglm::quotient::{Form, Quotient, require_memory};
use crate::{Context, Native, Request};
use crate::{Error, ErrorKind, Field, Monomial, Order, Polynomial, Result, Ring};
use escalier_arith::Univariate;
use escalier_control::Collect;

/// The most standard monomials that are listed.
pub(super) const MAX_DIMENSION: usize = 4_000_000;

/// A quotient ring of finite dimension.
#[derive(Clone)]
pub struct Algebra<F: Field> {
    pub(crate) ring: Ring<F>,
    /// The reduced basis of the ideal.
    pub basis: Vec<Polynomial<F>>,
    /// The standard monomials, in increasing order.
    pub staircase: Vec<Monomial>,
    pub(crate) context: Context,
}

impl<F: Field> Algebra<F> {
    /// The quotient by a reduced basis that has finitely many standard monomials.
    pub fn from_basis(ring: &Ring<F>, basis: Vec<Polynomial<F>>, context: &Context) -> Result<Self> {
        let staircase = crate::fglm::staircase(ring, &basis, MAX_DIMENSION).ok_or_else(|| {
            let message = format!("there are more than {MAX_DIMENSION} solutions, counted with multiplicity");
            Error::new(ErrorKind::Limit, message)
        })?;
        Ok(Self { ring: ring.with_kernel(context.options.kernel), basis, staircase, context: context.clone() })
    }

    /// The dimension over the field.
    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// Fails unless there is memory for a square matrix of this dimension.
    pub fn require_matrix(&self) -> Result<()> {
        require_memory::<F>(self.dimension().saturating_mul(self.dimension()))
    }

    pub(super) fn variables(&self) -> usize {
        self.ring.variables().len()
    }
}

#[expect(private_bounds, reason = "these methods are private too")]
impl<F: Native> Algebra<F> {
    fn spanned_by(&self, ring: &Ring<F>, mut generators: Vec<Polynomial<F>>) -> Result<Self> {
        generators.retain(|f| !f.is_zero());
        let basis = ring.field().engine().basis(ring, &generators, &Request::default(), &self.context)?;
        Self::from_basis(ring, basis.elements, &self.context)
    }

    pub(super) fn quotient(&self) -> Quotient<'_, F> {
        Quotient::new(&self.ring, &self.basis, &self.staircase, &self.context)
    }

    /// The element of the basis that has only this variable, if there is one. It is the variable's minimal polynomial.
    pub(super) fn eliminant(&self, variable: usize) -> Option<Univariate<F>> {
        let is_power = |m: &Monomial| m.powers().all(|(other, _)| other == variable);
        let f = self.basis.iter().find(|f| f.monomials().all(is_power))?;
        Some(Univariate::new(self.ring.field().clone(), crate::modular::dense(f)))
    }

    /// The variable that a linear form is, if it is one.
    pub(super) fn variable_of(&self, form: &[F::Element]) -> Option<usize> {
        let mut terms = form.iter().enumerate().filter(|(_, c)| !self.ring.field().is_zero(c));
        terms.next().filter(|(_, c)| self.ring.field().is_one(c) && terms.next().is_none()).map(|term| term.0)
    }

    /// The minimal polynomial of a linear form, as the only vector of a list.
    pub(super) fn minimal_polynomial(&self, form: &[F::Element]) -> Result<Vectors<F>> {
        let matrix = self.quotient().linear_form(form)?;
        Ok(vec![powers::express(self.ring.field(), &matrix, &[], &self.context.control)?.0.into_coefficients()])
    }

    /// The coordinates of each variable.
    pub(super) fn variable_forms(&self, quotient: &Quotient<F>) -> Result<Vec<Form<F>>> {
        quotient.forms(&(0..self.variables()).map(Monomial::variable).collect::<Vec<_>>())
    }

    /// The quotient by further polynomials.
    pub(super) fn modulo(&self, polynomials: Vec<Polynomial<F>>) -> Result<Self> {
        self.spanned_by(&self.ring, [self.basis.clone(), polynomials].concat())
    }

    /// The same algebra in grevlex, with one more variable that equals a linear form.
    pub(super) fn adjoin(&self, form: &[F::Element]) -> Result<Self> {
        let (field, variables) = (self.ring.field(), self.variables() + 1);
        let ring = Ring::internal(field.clone(), variables, Order::grevlex().on(variables)?);
        let definition = form.iter().cloned().chain([field.integer(-1)]).zip((0..).map(Monomial::variable));
        let mut generators = escalier_poly::resorted(&ring, &self.basis)?;
        generators.push(ring.gather(definition)?);
        self.spanned_by(&ring, generators)
    }

    /// The quotient by the elements with these coordinates.
    pub(super) fn without(self, vectors: Vectors<F>) -> Result<Self> {
        if vectors.is_empty() {
            return Ok(self);
        }
        let polynomial = |vector: Vec<_>| self.ring.gather(vector.into_iter().zip(self.staircase.iter().cloned()));
        self.modulo(vectors.into_iter().map(polynomial).try_collect_vec()?)
    }

    /// Coordinates of generators of the nilradical, none of them zero.
    ///
    /// Over a perfect field, an ideal that has a squarefree polynomial in each variable is radical (Seidenberg 1974).
    /// One variable is enough if it generates the algebra.
    pub(super) fn nilpotents(&self) -> Result<Vectors<F>> {
        let (field, control) = (self.ring.field(), &self.context.control);
        let (mut quotient, mut nilpotents) = (self.quotient(), Vec::new());
        for variable in (0..self.variables()).rev().filter(|_| self.dimension() > 1) {
            let minimal = match self.eliminant(variable) {
                Some(minimal) => minimal,
                None => powers::express(field, quotient.multiplication(variable)?, &[], control)?.0,
            };
            let squarefree = minimal.squarefree_part(control)?;
            if squarefree != minimal {
                let value = quotient.multiplication(variable)?.evaluate(field, squarefree.coefficients(), control)?;
                // A monic multiple has shorter fractions.
                nilpotents.push(Univariate::new(field.clone(), value).monic().into_coefficients());
            }
            if minimal.degree() == Some(self.dimension()) {
                break;
            }
        }
        Ok(nilpotents)
    }
}
