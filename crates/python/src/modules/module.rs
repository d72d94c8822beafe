//! The methods of `Module`.

use crate::call::Limits;
use crate::classes::{FreeModule, Module, Span};
use crate::display;
use crate::errors::Outcome;
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply};
use pyo3::prelude::*;

impl Module {
    fn filtered(
        &self,
        ideal: &Value,
        names: Option<&Value>,
        limits: Option<Limits>,
        work: fn(&es::Ideal, &es::Submodule, Vec<String>) -> es::Result<es::Submodule>,
    ) -> Answer {
        let ideal = reading::ideal(self.0.ring(), ideal)?;
        let count = ideal.peek().generators().len();
        let names = reading::new_names(self.0.ring(), names, "y", count)?;
        self.0.ask(limits, move |relations, call| {
            work(&ideal.ideal_under(call)?, relations, names).map(es::Module::quotient)
        })
    }

    fn with(
        &self,
        other: &Value,
        modulo: Option<&Value>,
        limits: Option<Limits>,
        work: impl FnOnce(&es::Module, &es::Module, Option<es::Ideal>) -> es::Result<es::Module> + Send + 'static,
    ) -> Answer {
        let other = reading::relations(other)?;
        let ring = reading::larger(self.0.ring(), other.ring())?;
        let (first, second) = (reading::moved(&self.0, ring, limits)?, reading::moved(&other, ring, limits)?);
        let modulo = modulo.map(|ideal| reading::ideal(ring, ideal)).transpose()?;
        first.ask_module(limits, move |first, call| {
            work(
                first,
                &es::Module::quotient(second.under(call)),
                modulo.map(|ideal| ideal.ideal_under(call)).transpose()?,
            )
        })
    }
}

#[pymethods]
impl Module {
    #[new]
    fn new(relations: &Value) -> PyResult<PyClassInitializer<Self>> {
        Ok(reading::relations(relations)?.as_module())
    }

    /// The free module F of F/N.
    #[getter]
    fn cover(&self) -> FreeModule {
        FreeModule(self.0.module.clone())
    }

    /// The submodule N of F/N.
    #[getter]
    fn relations(&self) -> Answer {
        self.0.clone().reply()
    }

    /// Whether every element is zero.
    #[pyo3(signature = (**limits))]
    fn is_zero(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_module(limits, |module, _| module.is_zero())
    }

    /// An isomorphic module with fewer generators and relations: the fewest, if it is graded.
    #[pyo3(signature = (**limits))]
    fn minimal_presentation(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_module(limits, |module, _| module.minimal_presentation())
    }

    /// The ideal of the polynomials that kill every element.
    #[pyo3(signature = (**limits))]
    fn annihilator(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_module(limits, |module, _| module.annihilator())
    }

    /// A Fitting ideal: with n generators, that of the minors of size n - index of the relations.
    #[pyo3(signature = (index=0, **limits))]
    fn fitting_ideal(&self, index: usize, limits: Option<Limits>) -> Answer {
        self.0.ask_module(limits, move |module, _| module.fitting_ideal(index))
    }

    /// The module M(d), whose part of degree e is that of degree d + e in M.
    #[pyo3(signature = (degree, **limits))]
    fn twist(&self, degree: &Value, limits: Option<Limits>) -> Answer {
        let degree = reading::degree(degree)?;
        self.0.ask_module(limits, move |module, _| module.twist(&degree))
    }

    /// The submodule of the parts of at least this degree.
    #[pyo3(signature = (degree, **limits))]
    fn truncation(&self, degree: &Value, limits: Option<Limits>) -> Answer {
        let degree = reading::degree(degree)?;
        self.0.ask_module(limits, move |module, _| module.truncation(&degree))
    }

    /// The inclusion of the submodule that some vectors of the cover generate. So `Module(R).submodule(I).source` is the
    /// ideal I as a module.
    #[pyo3(signature = (generators, **limits))]
    fn submodule(&self, generators: &Value, limits: Option<Limits>) -> Answer {
        let generators = reading::items(generators)?.into_iter().map(|v| reading::vector(&self.0.module, &v));
        let generators = generators.collect::<Outcome<Vec<_>>>()?;
        self.0.ask_module(limits, move |module, _| module.submodule(&generators))
    }

    /// The Rees module of an ideal I, which is the sum of the I^d M, over a ring with a new variable for each generator.
    #[pyo3(signature = (ideal, names=None, **limits))]
    fn rees_module(&self, ideal: &Value, names: Option<&Value>, limits: Option<Limits>) -> Answer {
        self.filtered(ideal, names, limits, |ideal, relations, names| ideal.rees_module(relations, names))
    }

    /// The sum of the I^d M / I^(d+1) M, over the ring of the `rees_module`.
    #[pyo3(signature = (ideal, names=None, **limits))]
    fn associated_graded(&self, ideal: &Value, names: Option<&Value>, limits: Option<Limits>) -> Answer {
        self.filtered(ideal, names, limits, |ideal, relations, names| ideal.associated_graded_module(relations, names))
    }

    /// Hom(M, N), over the ring or over its quotient by the ideal `modulo`. N may be a ring or a free module, and an
    /// ideal or a submodule stands for the quotient by it.
    #[pyo3(signature = (other, *, modulo=None, **limits))]
    fn hom(&self, other: &Value, modulo: Option<&Value>, limits: Option<Limits>) -> Answer {
        self.with(other, modulo, limits, |m, n, ideal| match ideal {
            Some(ideal) => m.ext_over(&ideal, 0, n),
            None => Ok(m.hom(n)?.module().clone()),
        })
    }

    /// Ext^index(M, N), with N and `modulo` as for `hom`.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> [es.Module(es.Ideal(x, y)).ext(i, R).is_zero() for i in range(3)]
    ///     [True, True, False]
    #[pyo3(signature = (index, other, *, modulo=None, **limits))]
    fn ext(&self, index: usize, other: &Value, modulo: Option<&Value>, limits: Option<Limits>) -> Answer {
        self.with(other, modulo, limits, move |m, n, ideal| {
            ideal.map_or_else(|| m.ext(index, n), |ideal| m.ext_over(&ideal, index, n))
        })
    }

    /// Tor_index(M, N), with N and `modulo` as for `hom`.
    #[pyo3(signature = (index, other, *, modulo=None, **limits))]
    fn tor(&self, index: usize, other: &Value, modulo: Option<&Value>, limits: Option<Limits>) -> Answer {
        self.with(other, modulo, limits, move |m, n, ideal| {
            ideal.map_or_else(|| m.tor(index, n), |ideal| m.tor_over(&ideal, index, n))
        })
    }

    fn __add__(&self, other: &Bound<Self>) -> Answer {
        self.with(other, None, None, |m, n, _| m.direct_sum(n))
    }

    fn __mul__(&self, other: &Bound<Self>) -> Answer {
        self.with(other, None, None, |m, n, _| m.tensor(n))
    }

    fn __eq__(&self, other: &Self) -> Outcome<bool> {
        let second = other.0.clone();
        Ok(self.0.module == second.module
            && self.0.compute(None, move |first, call| first.equals(&second.under(call)))?)
    }

    fn __hash__(&self) -> Outcome<u64> {
        Span(self.0.clone()).__hash__()
    }

    fn __repr__(&self) -> String {
        format!("<Module R^{} / {}>", self.0.module.rank(), Span(self.0.clone()).__repr__())
    }

    fn _repr_latex_(&self) -> Option<String> {
        let matrix = es::Matrix::from_columns(&self.0.module, self.0.peek().generators().to_vec()).ok()?;
        if matrix.columns().is_empty() {
            return display::typeset(0, || format!("R^{{{}}}", self.0.module.rank()));
        }
        let terms = matrix.columns().iter().map(|column| column.terms().len() + self.0.module.rank()).sum();
        display::typeset(terms, || format!("\\operatorname{{coker}} {}", display::matrix(&matrix.rows())))
    }
}
