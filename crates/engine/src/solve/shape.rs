//! Systems over a finite field that substitution brings to the form f(t) = 0, xᵢ = gᵢ(t), where t is a variable.
//!
//! One polynomial in one variable is such a system, and so are a basis in shape position and the equations of the rounds
//! of a cipher. They need no Gröbner basis and no matrix, only quasi-linear arithmetic in one variable.

use super::algebra::MAX_DIMENSION;
use super::points::{at_roots, sorted};
use super::powers::Vectors;
use super::substitution::{self, Substitution};
use super::univariate::Representation;
use crate::converted::{vector, vectors};
use crate::{Control, DynElement, DynField, Field, Monomial, Polynomial, Progress, Result, Ring};
use escalier_arith::{Modulus, Univariate};
use std::cell::OnceCell;
use std::collections::BTreeMap;

type InParameter = Univariate<DynField>;

/// The quotient ring of a system as K\[t\]/(f).
pub struct Shape {
    /// The variable t.
    parameter: usize,
    /// The monic polynomial f.
    eliminant: InParameter,
    /// Each variable as a polynomial in t.
    coordinates: Vec<InParameter>,
    control: Control,
}

impl Shape {
    /// The shape of a system, if its field is finite and substitution finds one.
    pub fn find<F: Field>(ring: &Ring<F>, equations: &[Polynomial<F>], control: &Control) -> Result<Option<Self>> {
        let field = ring.field();
        if !field.is_finite() {
            return Ok(None);
        }
        let supports: Vec<Vec<_>> = equations.iter().map(|f| f.monomials().collect()).collect();
        let variables = ring.variables().len();
        let Some(order) = substitution::find(variables, &supports, control)? else { return Ok(None) };
        let coefficients = |k: usize| equations[k].coefficients().iter().map(|c| field.erase(c.clone())).collect();
        Values::new(DynField::of(field), variables, order.parameter, control).shape(&order, &supports, &coefficients)
    }

    /// The number of solutions, with multiplicity.
    pub fn count(&self) -> usize {
        self.eliminant.degree().unwrap_or(0)
    }

    /// The number of distinct solutions.
    pub fn distinct_count(&self) -> Result<usize> {
        Ok(self.eliminant.squarefree_part(&self.control)?.degree().unwrap_or(0))
    }

    /// Whether t is the last variable.
    pub fn is_in_last_variable(&self) -> bool {
        self.parameter + 1 == self.coordinates.len()
    }

    /// The solutions in the field, which is that of the system, in increasing order.
    pub fn points<F: Field>(&self, field: &F) -> Result<Vectors<F>> {
        Ok(vectors(self.erased_points()?, self.eliminant.field(), field))
    }

    fn erased_points(&self) -> Result<Vectors<DynField>> {
        let roots = self.eliminant.roots(&self.control)?;
        Ok(sorted(self.eliminant.field(), at_roots(&self.coordinates, &roots, &self.control)?))
    }

    /// The rational univariate representation whose linear form is t.
    pub fn representation<F: Field>(&self, field: &F) -> Result<Representation<F>> {
        let (own, mut numerators) = (self.eliminant.field(), self.kronecker()?);
        let minimal_polynomial = vector(numerators.remove(0), own, field);
        let form = (0..numerators.len()).map(|x| field.integer((x == self.parameter).into())).collect();
        Ok(Representation {
            minimal_polynomial,
            numerators: vectors(numerators, own, field),
            form,
            count: self.count(),
        })
    }

    fn kronecker(&self) -> Result<Vectors<DynField>> {
        super::powers::without_multiplicities(&self.eliminant, &self.coordinates, &self.control)
    }
}

/// The state of a substitution.
struct Values<'a> {
    field: DynField,
    parameter: usize,
    /// The variables as polynomials in the parameter. One that is not yet defined counts as zero.
    coordinates: Vec<InParameter>,
    /// The gcd of the conditions so far, unless it is zero. It is prepared for division on first use.
    condition: Option<(InParameter, OnceCell<Modulus<DynField>>)>,
    /// The powers of variables that the present equation has needed.
    powers: BTreeMap<(usize, u32), InParameter>,
    control: &'a Control,
}

impl<'a> Values<'a> {
    fn new(field: DynField, variables: usize, parameter: usize, control: &'a Control) -> Self {
        let mut coordinates = vec![Univariate::new(field.clone(), []); variables];
        coordinates[parameter] = Univariate::new(field.clone(), [field.zero(), field.one()]);
        Self { field, parameter, coordinates, condition: None, powers: BTreeMap::new(), control }
    }

    /// There is none if all conditions vanish, or if a polynomial would be too long.
    fn shape(
        mut self,
        order: &Substitution,
        supports: &[Vec<&Monomial>],
        coefficients: &dyn Fn(usize) -> Vec<DynElement>,
    ) -> Result<Option<Shape>> {
        for (done, &(k, defined)) in order.steps.iter().enumerate() {
            self.control.report(Progress::new("substitution", done).waiting(order.steps.len() - done))?;
            let (monomials, coefficients) = (&supports[k], coefficients(k));
            if self.condition.is_none() && monomials.iter().any(|m| self.degree(m) > MAX_DIMENSION as u64) {
                return Ok(None);
            }
            let value = self.evaluate(monomials, &coefficients)?;
            if let Some(x) = defined {
                let own = monomials.iter().position(|&m| *m == Monomial::variable(x));
                let inverse = own.and_then(|own| self.field.inv(&coefficients[own])).expect("the equation defines x");
                self.coordinates[x] = value.scale(&self.field.neg(&inverse));
            } else if !value.is_zero() {
                let gcd = self.condition.as_ref().map_or(Ok(value.monic()), |(f, _)| f.gcd(&value, self.control))?;
                self.condition = Some((gcd, OnceCell::new()));
            }
        }
        let Self { parameter, coordinates, condition, control, .. } = self;
        Ok(condition.map(|(eliminant, _)| Shape { parameter, eliminant, coordinates, control: control.clone() }))
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        let power =
            |(x, exponent): (usize, u32)| self.coordinates[x].degree().unwrap_or(0) as u64 * u64::from(exponent);
        monomial.powers().map(power).fold(0, u64::saturating_add)
    }

    fn reduce(&self, f: InParameter) -> InParameter {
        match &self.condition {
            Some((g, modulus)) if f.degree() >= g.degree() => modulus.get_or_init(|| Modulus::new(g)).reduce(&f),
            _ => f,
        }
    }

    fn power(&mut self, x: usize, exponent: u32) -> Result<InParameter> {
        if exponent == 1 {
            return Ok(self.reduce(self.coordinates[x].clone()));
        }
        if !self.powers.contains_key(&(x, exponent)) {
            self.control.check()?;
            let product = &self.power(x, exponent / 2)? * &self.power(x, exponent.div_ceil(2))?;
            self.powers.insert((x, exponent), self.reduce(product));
        }
        Ok(self.powers[&(x, exponent)].clone())
    }

    /// An equation as a polynomial in the parameter.
    fn evaluate(&mut self, monomials: &[&Monomial], coefficients: &[DynElement]) -> Result<InParameter> {
        // Terms that differ only in the parameter are one polynomial. A very high power is found by squaring instead.
        let condition = self.condition.as_ref().map(|(f, _)| f.coefficients().len());
        let highest = condition.map_or(usize::MAX, |length| 8 * (length + monomials.len()));
        let mut groups = BTreeMap::<Vec<_>, Vec<_>>::new();
        for (monomial, c) in monomials.iter().zip(coefficients) {
            let is_dense = |&(x, exponent): &(usize, u32)| x == self.parameter && exponent as usize <= highest;
            let place = monomial.powers().find(is_dense).map_or(0, |(_, exponent)| exponent as usize);
            groups.entry(monomial.powers().filter(|power| !is_dense(power)).collect()).or_default().push((place, c));
        }
        self.powers.clear();
        let mut sum = Univariate::new(self.field.clone(), []);
        for (powers, terms) in groups {
            self.control.check()?;
            let mut dense = vec![self.field.zero(); terms.iter().fold(0, |length, term| length.max(term.0 + 1))];
            terms.into_iter().for_each(|(place, c)| dense[place] = c.clone());
            let mut product = self.reduce(Univariate::new(self.field.clone(), dense));
            for (x, exponent) in powers {
                let factor = self.power(x, exponent)?;
                product = self.reduce(&product * &factor);
            }
            sum = &sum + &product;
        }
        Ok(sum)
    }
}
