//! The methods of `Polynomial`.

use crate::call::{Limits, compute, compute_on, run};
use crate::classes::{Polynomial, Ring};
use crate::display::{formula, typeset};
use crate::errors::{Outcome, invalid};
use crate::library::{self as es, Field, Localize};
use crate::reading::{self, Value};
use crate::reply::{Answer, Record, Reply, Tuple, degree, iterate, scalar, tuple};
use pyo3::prelude::*;
use pyo3::types::PyDict;

impl Polynomial {
    fn ask<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(es::Polynomial) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        let f = self.0.clone();
        run(limits, move |call| work(call.polynomial(&f)))
    }

    /// Asks about this and another polynomial, in the ring that has the variables of both.
    fn ask_with<T: Reply>(
        &self,
        other: &Value,
        limits: Option<Limits>,
        work: impl FnOnce(es::Polynomial, &es::Polynomial) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        let ring = self.common_ring(std::slice::from_ref(other))?;
        let g = reading::polynomial(&ring, other)?;
        Self(reading::adopt(&ring, &self.0)?).ask(limits, move |f| work(f, &g))
    }

    fn common_ring(&self, others: &[Value]) -> es::Result<es::Ring> {
        let mut rings = others.iter().filter_map(|other| Some(other.cast::<Self>().ok()?.get().0.ring()));
        rings.try_fold(self.0.ring(), reading::larger).cloned()
    }

    fn hypersurface(
        &self,
        point: Option<&Value>,
        limits: Option<Limits>,
        number: fn(&es::Hypersurface<es::DynField>) -> es::Result<Option<es::BigInt>>,
    ) -> Answer {
        let (point, ideal) = (reading::point(self.0.ring(), point)?, es::Ideal::new(self.0.ring(), [self.0.clone()])?);
        run(limits, move |call| number(&es::Hypersurface::new(&call.span(ideal).at(&point)?)?))
    }
}

#[pymethods]
impl Polynomial {
    /// The ring that this belongs to.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    fn __iter__(&self) -> Answer {
        let (ring, n) = (self.0.ring(), self.0.ring().variables().len());
        iterate(Vec::from_iter(self.0.terms().map(|(c, m)| (Tuple(m.exponents(n)), scalar(ring, c)))))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    /// The coefficient of a monomial, which is given as a polynomial or by its exponents.
    fn coefficient(&self, monomial: &Value) -> Answer {
        let ring = self.0.ring();
        let monomial = if reading::is_list(monomial) {
            reading::monomial(ring.variables().len(), monomial)?
        } else {
            let f = reading::polynomial(ring, monomial)?;
            let is_monomial = matches!(f.coefficients(), [c] if ring.field().is_one(c));
            f.leading_monomial().filter(|_| is_monomial).ok_or_else(|| invalid(format!("{f} is no monomial")))?.clone()
        };
        scalar(ring, &self.0.coefficient(&monomial)).reply()
    }

    /// The greatest term, or zero.
    fn leading_term(&self) -> Self {
        Self(self.0.leading_term())
    }

    /// The greatest monomial, or zero.
    fn leading_monomial(&self) -> Self {
        Self(self.0.leading_term().monic())
    }

    /// The coefficient of the greatest monomial, or zero.
    fn leading_coefficient(&self) -> Answer {
        scalar(self.0.ring(), self.0.leading_coefficient().unwrap_or(&self.0.ring().field().zero())).reply()
    }

    /// The total degree, or the degree in one variable. Zero has none.
    #[pyo3(signature = (variable=None))]
    fn degree(&self, variable: Option<&Value>) -> Outcome<Option<u64>> {
        let Some(variable) = variable else { return Ok(self.0.degree()) };
        let variable = reading::variable(self.0.ring(), variable)?;
        Ok(self.0.monomials().map(|monomial| monomial.exponent(variable).into()).max())
    }

    /// The degree of a homogeneous polynomial in the ring's grading. Zero has none.
    fn multidegree(&self) -> Answer {
        self.0.multidegree()?.as_deref().map(degree).reply()
    }

    /// Whether all terms have the same degree in the ring's grading.
    fn is_homogeneous(&self) -> bool {
        self.0.is_homogeneous()
    }

    /// Whether no variable occurs.
    fn is_constant(&self) -> bool {
        self.0.is_constant()
    }

    /// This divided by its leading coefficient.
    #[pyo3(signature = (**limits))]
    fn monic(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |f| Ok(f.monic()))
    }

    /// The partial derivative.
    #[pyo3(signature = (variable, **limits))]
    fn derivative(&self, variable: &Value, limits: Option<Limits>) -> Answer {
        let variable = reading::variable(self.0.ring(), variable)?;
        self.ask(limits, move |f| f.derivative(variable))
    }

    /// Raises each term to the greatest degree, by a power of one of the ring's variables.
    #[pyo3(signature = (variable, **limits))]
    fn homogenize(&self, variable: &Value, limits: Option<Limits>) -> Answer {
        let variable = reading::variable(self.0.ring(), variable)?;
        self.ask(limits, move |f| f.homogenize(variable))
    }

    /// Sets a variable to 1. The result lies in the same ring.
    #[pyo3(signature = (variable, **limits))]
    fn dehomogenize(&self, variable: &Value, limits: Option<Limits>) -> Answer {
        let variable = reading::variable(self.0.ring(), variable)?;
        self.ask(limits, move |f| f.dehomogenize(variable))
    }

    /// The value at a point, which has a coordinate for each variable. It may be a solution or a dict.
    #[pyo3(signature = (*point))]
    fn __call__(&self, point: &Value) -> Answer {
        let (f, ring) = (self.0.clone(), self.0.ring());
        let point = reading::point(ring, Some(&if point.len()? == 1 { point.get_item(0)? } else { point.clone() }))?;
        let cost = f.len().saturating_add(f.degree().unwrap_or(0) as usize);
        scalar(
            ring,
            &compute_on(ring, cost, move |call| call.map_or(f.clone(), |call| call.polynomial(&f)).evaluate(&point))?,
        )
        .reply()
    }

    /// Replaces variables by polynomials or numbers, all at once.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> (x**2 - y).substitute({x: y + 1, y: 1})
    ///     y^2 + 2*y
    #[pyo3(signature = (values, **limits))]
    fn substitute(&self, values: &Bound<PyDict>, limits: Option<Limits>) -> Answer {
        let (target, images) = reading::substitution(self.0.ring(), values)?;
        self.ask(limits, move |f| f.substitute(&target.with_control(f.ring().control().clone()), &images))
    }

    /// The quotients and the remainder on division by a list. Each term goes to the first divisor that can take it.
    #[pyo3(signature = (divisors, **limits))]
    fn divide(&self, divisors: &Value, limits: Option<Limits>) -> Answer {
        let divisors = reading::polynomials(self.0.ring(), divisors)?;
        self.ask(limits, move |f| {
            f.divide(&divisors).map(|found| (found.quotients().to_vec(), found.remainder().clone()))
        })
    }

    /// The S-polynomial with another.
    #[pyo3(signature = (other, **limits))]
    fn s_polynomial(&self, other: &Value, limits: Option<Limits>) -> Answer {
        self.ask_with(other, limits, |f, g| f.s_polynomial(g))
    }

    /// The irreducible factors over the ring's field. With `squarefree`, only their product for each multiplicity.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> list((2 * x**3 - 2 * x * y**2).factor())
    ///     [(x, 1), (x - y, 1), (x + y, 1)]
    #[pyo3(signature = (*, squarefree=false, **limits))]
    fn factor(&self, squarefree: bool, limits: Option<Limits>) -> Answer {
        self.ask(limits, move |f| {
            let found = if squarefree { f.squarefree_factorization() } else { f.factor() }?;
            Ok(Record("Factorization", (scalar(f.ring(), found.unit()), Tuple(found.factors().to_vec()))))
        })
    }

    /// The monic greatest common divisor.
    #[pyo3(signature = (other, **limits))]
    fn gcd(&self, other: &Value, limits: Option<Limits>) -> Answer {
        self.ask_with(other, limits, |f, g| f.gcd(g))
    }

    /// The monic least common multiple.
    #[pyo3(signature = (other, **limits))]
    fn lcm(&self, other: &Value, limits: Option<Limits>) -> Answer {
        self.ask_with(other, limits, |f, g| f.lcm(g))
    }

    /// The determinant of Sylvester's matrix in a variable.
    #[pyo3(signature = (other, variable, **limits))]
    fn resultant(&self, other: &Value, variable: &Value, limits: Option<Limits>) -> Answer {
        let variable = reading::variable(&self.common_ring(std::slice::from_ref(other))?, variable)?;
        self.ask_with(other, limits, move |f, g| f.resultant(g, variable))
    }

    /// The discriminant in a variable.
    #[pyo3(signature = (variable, **limits))]
    fn discriminant(&self, variable: &Value, limits: Option<Limits>) -> Answer {
        let variable = reading::variable(self.0.ring(), variable)?;
        self.ask(limits, move |f| f.discriminant(variable))
    }

    /// The Milnor number at a point, by default the origin, or `None` if it is infinite.
    ///
    /// The polynomial need not vanish there. All variables of its ring count, so an affine chart needs a smaller ring.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> chart = es.Ring("x, y")
    ///     >>> chart((x**3 * z**2 + y**5).dehomogenize(z)).milnor_number()
    ///     8
    #[pyo3(signature = (point=None, **limits))]
    fn milnor_number(&self, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        self.hypersurface(point, limits, es::Hypersurface::milnor_number)
    }

    /// The Tjurina number at a point, by default the origin, or `None` if it is infinite.
    #[pyo3(signature = (point=None, **limits))]
    fn tjurina_number(&self, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        self.hypersurface(point, limits, es::Hypersurface::tjurina_number)
    }

    /// The terms of a common denominator, and those of its product with this polynomial. Their exponents go on past the
    /// variables to the symbols of the field, and their coefficients are numbers.
    fn _without_symbols(&self) -> Answer {
        let (f, ring) = (self.0.clone(), self.0.ring());
        let (constants, width) = (ring.constants(), ring.variables().len() + ring.field().symbols().len());
        let parts = compute(None, move |_| f.without_symbols())?;
        let term = |(c, m): &(es::DynElement, es::Monomial)| (Tuple(m.exponents(width)), constants.to_rational(c));
        tuple(parts.iter().map(|terms| Vec::from_iter(terms.iter().map(term)))).reply()
    }

    fn _sympy_(slf: &Bound<Self>) -> PyResult<Py<PyAny>> {
        Ok(slf.py().import("escalier._sympy")?.call_method1("to_sympy", (slf,))?.unbind())
    }

    fn __repr__(&self) -> String {
        // A coefficient with symbols is printed in brackets, which a constant does not need.
        let text = self.0.to_string();
        let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        inner.filter(|inner| self.0.is_constant() && !inner.contains('(')).unwrap_or(&text).into()
    }

    /// The polynomial in LaTeX.
    fn latex(&self) -> String {
        formula(self.0.ring(), self.__repr__())
    }

    fn _repr_latex_(&self) -> Option<String> {
        typeset(self.0.len(), || self.latex())
    }
}
