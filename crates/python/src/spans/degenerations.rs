//! Initial ideals, flat families, closures, the Gröbner fan and pictures.

use crate::call::Limits;
use crate::classes::{Ideal, Span};
use crate::errors::invalid;
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Record, Reply, Tuple, rows};
use escalier_command::Drawing;
use pyo3::prelude::*;

#[pymethods]
impl Span {
    /// The span of the leading monomials of all elements.
    #[pyo3(signature = (**limits))]
    fn initial(&self, limits: Option<Limits>) -> Answer {
        self.0
            .derive(limits, |span, _| {
                span.with_generators(span.groebner_basis()?.into_iter().map(es::Vector::leading_term).collect())
            })?
            .reply()
    }

    /// The span of the terms of greatest weight of all elements. For a submodule, weights for the positions may follow
    /// those of the variables.
    #[pyo3(signature = (weights, **limits))]
    fn initial_forms(&self, weights: Vec<i64>, limits: Option<Limits>) -> Answer {
        self.0.derive(limits, move |span, _| span.initial_forms(&weights))?.reply()
    }

    /// Small positive weights whose initial forms are the leading monomials in the ring's order.
    #[pyo3(signature = (**limits))]
    fn realizing_weights(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| span.realizing_weights())
    }

    /// The flat family in a new variable, whose fibre at 1 is this span, and at 0 its initial forms.
    #[pyo3(signature = (weights, variable="t", **limits))]
    fn flat_family(&self, weights: Vec<i64>, variable: &str, limits: Option<Limits>) -> Answer {
        let variable = variable.to_owned();
        self.0.derive(limits, move |span, _| span.flat_family(&weights, &variable))?.reply()
    }

    /// The leading monomials of a homogeneous span after a generic change of coordinates.
    #[pyo3(signature = (**limits))]
    fn generic_initial(&self, limits: Option<Limits>) -> Answer {
        self.0.derive(limits, |span, _| es::Submodule::from_monomials(span.parent(), &span.generic_initial()?))?.reply()
    }

    /// The projective closure, over a ring with a new last variable. It may be taken `within` some of the variables.
    #[pyo3(signature = (variable="h", *, within=None, **limits))]
    fn projective_closure(&self, variable: &str, within: Option<&Value>, limits: Option<Limits>) -> Answer {
        let (name, within) =
            (variable.to_owned(), within.map(|some| reading::variables(self.0.ring(), some)).transpose()?);
        let closure = self.0.derive(limits, move |span, _| match within {
            Some(variables) => span.projective_closure_in(&variables, &name),
            None => span.projective_closure(&name),
        });
        closure?.reply()
    }

    /// The forms of highest degree, which cut out the part at infinity of the `projective_closure`.
    #[pyo3(signature = (*, within=None, **limits))]
    fn at_infinity(&self, within: Option<&Value>, limits: Option<Limits>) -> Answer {
        let within = within.map(|some| reading::variables(self.0.ring(), some)).transpose()?;
        self.0
            .derive(limits, move |span, _| {
                within.map_or_else(|| span.at_infinity(), |some| span.at_infinity_in(&some))
            })?
            .reply()
    }
}

#[pymethods]
impl Ideal {
    /// The maximal cones of the Gröbner fan of a graded ideal, one for each initial ideal. With `restricted`, those of any
    /// ideal among the positive weights.
    ///
    ///     >>> R, (x, y, z, w) = es.ring("x, y, z, w")
    ///     >>> len(es.Matrix([[x, y, z], [y, z, w]]).minors(2).groebner_fan())
    ///     8
    #[pyo3(signature = (*, restricted=false, **limits))]
    fn groebner_fan(&self, restricted: bool, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, move |ideal, _| {
            let fan = if restricted { ideal.restricted_groebner_fan() } else { ideal.groebner_fan() }?;
            let record = |cone: &es::GroebnerCone<es::DynField>| {
                Record(
                    "GroebnerCone",
                    (Tuple(cone.basis().elements().to_vec()), Tuple(cone.weights().to_vec()), rows(cone.facets())),
                )
            };
            Ok(Vec::from_iter(fan.cones().iter().map(record)))
        })
    }

    /// The union of all reduced bases, which is a Gröbner basis in every order.
    #[pyo3(signature = (**limits))]
    fn universal_basis(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.restricted_groebner_fan()?.universal_basis())
    }

    /// The vertices of the state polytope of a graded ideal in a degree.
    #[pyo3(signature = (degree, **limits))]
    fn state_polytope(&self, degree: &Value, limits: Option<Limits>) -> Answer {
        let degree = reading::degree(degree)?;
        self.0.ask_ideal(limits, move |ideal, _| ideal.groebner_fan()?.state_polytope(&degree))
    }

    /// A picture, which a notebook shows: the "staircase" of the initial ideal in two or three variables, the Gröbner
    /// "fan" in three, the real "curves" of the generators in two, or the complex "roots" in one.
    #[pyo3(signature = (what="staircase", **limits))]
    fn draw(&self, what: &str, limits: Option<Limits>) -> Answer {
        let drawing = match what {
            "staircase" => Drawing::Staircase,
            "fan" => Drawing::Fan,
            "curves" => Drawing::Curves,
            "roots" => Drawing::Roots,
            _ => return Err(invalid(format!("`{what}` is not among staircase, fan, curves and roots")).into()),
        };
        self.0.ask_ideal(limits, move |ideal, _| Ok(Record("Picture", (drawing.svg(ideal)?,))))
    }
}
