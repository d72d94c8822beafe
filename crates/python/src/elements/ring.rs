//! The methods of `Ring`.

use crate::call::{Limits, run};
use crate::classes::{FreeModule, Polynomial, Ring};
use crate::display::typeset;
use crate::errors::Outcome;
use crate::library::{self as es, Field};
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply, Tuple, rows, tuple};
use pyo3::prelude::*;

fn field(value: &Value) -> Outcome<es::DynField> {
    Ok(value.str()?.to_string().parse::<es::AnyField>()?.into())
}

fn grading(value: &Value) -> Outcome<es::Grading> {
    let items = reading::items(value)?;
    let rows = if items.iter().any(reading::is_list) { items } else { vec![value.clone()] };
    Ok(es::Grading::new(rows.iter().map(reading::degree).collect::<Outcome<Vec<_>>>()?)?)
}

#[pymethods]
impl Ring {
    #[new]
    #[pyo3(signature = (variables, field=None, *, order=None, grading=None))]
    fn new(variables: &Value, field: Option<&Value>, order: Option<&str>, grading: Option<&Value>) -> Outcome<Self> {
        let field = field.map_or(Ok(es::DynField::of(&es::Rationals)), self::field)?;
        Self(es::Ring::new(field, reading::names(variables)?)?).replace(None, order, grading)
    }

    /// The ring with the same variables, and another field, order or grading.
    #[pyo3(signature = (*, field=None, order=None, grading=None))]
    fn replace(&self, field: Option<&Value>, order: Option<&str>, grading: Option<&Value>) -> Outcome<Self> {
        let mut ring = self.0.clone();
        if let Some(field) = field {
            ring = ring.change_field(self::field(field)?)?;
        }
        if let Some(order) = order {
            ring = ring.with_order(order.parse()?)?;
        }
        if let Some(grading) = grading {
            ring = ring.with_grading(self::grading(grading)?)?;
        }
        Ok(Self(ring))
    }

    /// A polynomial from a number, a string, a dict from exponents to coefficients, or a SymPy expression. A polynomial
    /// of another ring is moved here by the names of its variables, and from Q to any field.
    fn __call__(&self, value: &Value) -> Answer {
        let Some(f) = value.cast::<Polynomial>().ok().filter(|f| f.get().0.ring().field() != self.0.field()) else {
            return reading::polynomial(&self.0, value)?.reply();
        };
        let (ring, f) = (self.0.clone(), f.get().0.clone());
        run(None, move |_| ring.adopt(&f.change_field(ring.field().clone())?))
    }

    /// The names of the variables.
    #[getter]
    fn variables(&self) -> Answer {
        Tuple(self.0.variables().to_vec()).reply()
    }

    /// The variables as polynomials.
    #[getter]
    fn generators(&self) -> Answer {
        Tuple(self.0.generators()).reply()
    }

    /// The parameters of the field, or the generator of an extension, as constant polynomials.
    #[getter]
    fn parameters(&self) -> Answer {
        let field = self.0.field();
        let symbols =
            field.generator().map(|(_, value)| value).into_iter().chain((0..).map_while(|k| field.parameter(k)));
        tuple(symbols.map(|value| self.0.constant(value))).reply()
    }

    /// The field, as an ideal file names it.
    #[getter(field)]
    fn field_name(&self) -> String {
        let name = self.0.field().to_string();
        match name.parse::<es::BigUint>() {
            Ok(prime) if prime == es::BigUint::ZERO => "Q".into(),
            Ok(prime) => format!("GF({prime})"),
            Err(_) => name,
        }
    }

    /// The characteristic of the field.
    #[getter]
    fn characteristic(&self) -> es::BigUint {
        self.0.field().characteristic()
    }

    /// The term order, as an ideal file names it.
    #[getter]
    fn order(&self) -> String {
        self.0.order().to_string()
    }

    /// The rows of the grading. The degree of a variable is a column.
    #[getter(grading)]
    fn grading_rows(&self) -> Answer {
        rows(self.0.grading().rows()).reply()
    }

    /// A random homogeneous polynomial of this degree. `seed=` makes it repeatable.
    #[pyo3(signature = (degree, **limits))]
    fn random_form(&self, degree: &Value, limits: Option<Limits>) -> Answer {
        let (ring, degree) = (self.0.clone(), reading::degree(degree)?);
        run(limits, move |call| call.ring(&ring).random_form(&degree, call.control().seed()))
    }

    /// The ideal of finitely many points, which may be given by homogeneous coordinates.
    ///
    ///     >>> es.Ring("x, y").vanishing_ideal([(0, 0), (1, 1), (2, 4)]).solution_count()
    ///     3
    #[pyo3(signature = (points, *, projective=false, **limits))]
    fn vanishing_ideal(&self, points: &Value, projective: bool, limits: Option<Limits>) -> Answer {
        let ring = self.0.clone();
        let points = reading::items(points)?.into_iter().map(|point| reading::point(&ring, Some(&point)));
        let points = points.collect::<Outcome<Vec<_>>>()?;
        run(limits, move |call| {
            let points =
                if projective { es::Points::projective(&ring, points) } else { es::Points::affine(&ring, points) };
            points?.with_control(call.control()).with_options(call.options.clone().unwrap_or_default()).ideal()
        })
    }

    /// The polynomial with these terms, whose exponents go on past the variables to the symbols of the field.
    fn _with_symbols(&self, terms: Vec<(Value, Value)>) -> Answer {
        let (ring, constants) = (self.0.clone(), es::Ring::new(self.0.constants(), [""; 0])?);
        let width = ring.variables().len() + ring.field().symbols().len();
        let term = |(key, c): &(Value, Value)| Ok((reading::element(&constants, c)?, reading::monomial(width, key)?));
        let terms = terms.iter().map(term).collect::<Outcome<Vec<_>>>()?;
        run(
            None,
            move |_| if width == ring.variables().len() { ring.polynomial(terms) } else { ring.with_symbols(terms) },
        )
    }

    fn __pow__(&self, rank: usize, _modulus: Option<&Value>) -> Outcome<FreeModule> {
        Ok(FreeModule(es::FreeModule::new(&self.0, rank)?))
    }

    pub(crate) fn __repr__(&self) -> String {
        let (ring, mut settings) = (&self.0, String::new());
        if *ring.order() != es::Order::default() {
            settings += &format!(", order=\"{}\"", ring.order());
        }
        if !ring.grading().is_standard() {
            settings += &format!(", grading={:?}", ring.grading().rows());
        }
        format!("Ring(\"{}\", \"{}\"{settings})", ring.variables().join(", "), self.field_name())
    }

    fn _repr_latex_(&self) -> Option<String> {
        typeset(self.0.variables().len(), || escalier_command::embedding::latex(&self.0, None))
    }
}
