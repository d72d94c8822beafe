//! The solutions of a system. `escalier.solve` is the front of these methods.

use crate::call::{Limits, compute};
use crate::classes::{Ideal, Ring};
use crate::errors::{Outcome, invalid, wrong_type};
use crate::library::{self as es, Field};
use crate::reading::{self, Value};
use crate::reply::{Answer, Either, Record, Reply, Tuple, scalar, tuple};
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::cmp::Ordering::{self, Equal, Greater, Less};

type Ends = (es::Rational, es::Rational);

/// A number, if it is known exactly, and otherwise an interval around it.
fn real(ends: &Ends) -> Either<es::Rational, Record<Ends>> {
    if ends.0 == ends.1 { Either::Left(ends.0.clone()) } else { Either::Right(Record("Interval", ends.clone())) }
}

fn complex([re, im]: &[Ends; 2]) -> impl Reply + use<> {
    let is_real = im.0 == im.1 && *im.0.numer() == es::BigInt::ZERO;
    let side = |ends: &Ends| Record("Interval", ends.clone());
    if is_real { Either::Left(real(re)) } else { Either::Right(Record("Box", (side(re), side(im)))) }
}

fn solution<T: Reply>(ring: &es::Ring, values: Tuple<T>, multiplicity: Option<usize>) -> impl Reply + use<T> {
    Record("Solution", (Tuple(ring.variables().to_vec()), values, multiplicity))
}

/// The relations of `Inequality`, and the signs that satisfy each.
const RELATIONS: [(&str, &[Ordering]); 5] =
    [("<", &[Less]), ("<=", &[Less, Equal]), (">", &[Greater]), (">=", &[Equal, Greater]), ("!=", &[Less, Greater])];

fn is_inequality(value: &Value) -> PyResult<bool> {
    value.is_instance(&value.py().import("escalier.results")?.getattr("Inequality")?)
}

fn inequality(ring: &es::Ring, value: &Value) -> Outcome<es::Inequality<es::DynField>> {
    if !is_inequality(value)? {
        return Err(wrong_type("an inequality, such as x > 0", value));
    }
    let name = value.getattr("relation")?.to_string();
    let relation = RELATIONS.iter().find(|relation| relation.0 == name);
    let signs = relation.ok_or_else(|| invalid(format!("`{name}` is not among <, <=, >, >= and !=")))?.1;
    Ok(es::Inequality::new(reading::polynomial(ring, &value.getattr("polynomial")?)?, signs))
}

/// The ideal of the equations in a list, and the list of its inequalities. A string may hold several of each.
#[pyfunction]
pub(crate) fn _system(py: Python, conditions: Vec<Value>, ring: Option<&Ring>) -> Answer {
    let side = |value: &Value<'_>| {
        if is_inequality(value)? { value.getattr("polynomial").map(Bound::unbind) } else { Ok(value.clone().unbind()) }
    };
    let sides = conditions.iter().map(|value| Ok(side(value)?.into_bound(py))).collect::<PyResult<Vec<_>>>()?;
    let (ring, mut equations, mut inequalities) = (reading::ring_of(py, ring, &sides)?, Vec::new(), Vec::new());
    for value in &conditions {
        if let Ok(text) = value.cast::<PyString>() {
            let (ring, text) = (ring.clone(), text.to_string());
            let more = compute(None, move |call| call.ring(&ring).parse_system(&text))?;
            equations.extend(more.0);
            inequalities.extend(more.1);
        } else if is_inequality(value)? {
            inequalities.push(inequality(&ring, value)?);
        } else {
            equations.push(reading::polynomial(&ring, value)?);
        }
    }
    let record = |given: &es::Inequality<es::DynField>| {
        let has_same_signs = |signs: &[Ordering]| {
            [Less, Equal, Greater].iter().all(|sign| signs.contains(sign) == given.signs().contains(sign))
        };
        let relation =
            RELATIONS.iter().find(|relation| has_same_signs(relation.1)).map(|relation| relation.0.to_owned());
        Record("Inequality", (given.polynomial().clone(), relation))
    };
    (es::Ideal::new(&ring, equations)?, Vec::from_iter(inequalities.iter().map(record))).reply()
}

#[pymethods]
impl Ideal {
    /// The number of solutions over the algebraic closure, with multiplicity, or `None` if it is infinite.
    #[pyo3(signature = (**limits))]
    fn solution_count(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.solution_count())
    }

    /// The number of distinct solutions over the algebraic closure, or `None` if it is infinite.
    #[pyo3(signature = (**limits))]
    fn distinct_solution_count(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.distinct_solution_count())
    }

    /// The real solutions over Q that satisfy some inequalities, in boxes with sides below 10^-digits.
    #[pyo3(signature = (*inequalities, digits=16, **limits))]
    fn real_solutions(&self, inequalities: &Value, digits: u32, limits: Option<Limits>) -> Answer {
        let inequalities = reading::spread(inequalities)?
            .iter()
            .map(|value| inequality(self.0.ring(), value))
            .collect::<Outcome<Vec<_>>>()?;
        self.0.ask_ideal(limits, move |ideal, _| {
            let found = ideal.real_solutions_where(&inequalities, digits)?;
            Ok(Vec::from_iter(
                found.iter().map(|x| solution(ideal.parent(), tuple(x.intervals().iter().map(real)), None)),
            ))
        })
    }

    /// The distinct complex solutions with their multiplicities, in disjoint boxes with sides below 10^-digits.
    ///
    /// Over a number field, its generator stands for the root of its minimal polynomial that is nearest to `embedding`.
    #[pyo3(signature = (*, digits=16, embedding=None, **limits))]
    fn complex_solutions(&self, digits: u32, embedding: Option<&Value>, limits: Option<Limits>) -> Answer {
        let part = |value: &Value, name: &str| {
            let number = value.py().import("builtins")?.call_method1("complex", (value,))?.getattr(name)?;
            let (numerator, denominator) = number.call_method0("as_integer_ratio")?.extract()?;
            PyResult::Ok(es::Rational::new(numerator, denominator))
        };
        let embedding =
            embedding.map(|value| PyResult::Ok([part(value, "real")?, part(value, "imag")?])).transpose()?;
        let field = self.0.ring().field();
        if embedding.is_none() && field.modulus().is_some() && !field.is_finite() {
            return Err(invalid("a number field needs embedding=, an approximate value of its generator").into());
        }
        self.0.ask_ideal(limits, move |ideal, _| {
            let found =
                embedding.map_or_else(|| ideal.complex_solutions(digits), |z| ideal.embedded_solutions(&z, digits))?;
            let record = |x: &es::ComplexSolution| {
                solution(ideal.parent(), tuple(x.intervals().iter().map(complex)), Some(x.multiplicity()))
            };
            Ok(Vec::from_iter(found.iter().map(record)))
        })
    }

    /// The solutions with coordinates in a finite field.
    #[pyo3(signature = (**limits))]
    fn points(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| {
            let record =
                |point: &Vec<_>| solution(ideal.parent(), tuple(point.iter().map(|c| scalar(ideal.parent(), c))), None);
            Ok(Vec::from_iter(ideal.points()?.iter().map(record)))
        })
    }

    /// Equations that leave finitely many of the solutions, and at least one if there is any.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> hyperbola = es.Ideal(x * y - 1)
    ///     >>> len(es.solve(hyperbola + hyperbola.slice()))
    ///     1
    #[pyo3(signature = (**limits))]
    fn slice(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.slice())
    }

    /// Finitely many solutions as rational functions at the roots of one polynomial in a new variable.
    #[pyo3(signature = (variable="t", **limits))]
    fn rational_univariate(&self, variable: &str, limits: Option<Limits>) -> Answer {
        let line = es::Ring::new(self.0.ring().field().clone(), [variable])?;
        self.0.ask_ideal(limits, move |ideal, _| {
            let found = ideal.rational_univariate()?;
            let dense = |all: &[es::DynElement]| {
                let terms = (0..).zip(all).map(|(k, c)| Ok((c.clone(), es::Monomial::new([k])?)));
                line.polynomial(terms.collect::<es::Result<Vec<_>>>()?)
            };
            let numerators = found.numerators().iter().map(|all| dense(all)).collect::<es::Result<_>>()?;
            let form =
                ideal.parent().polynomial(found.form().iter().cloned().zip((0..).map(es::Monomial::variable)))?;
            Ok(Record("RationalUnivariate", (dense(found.minimal_polynomial())?, Tuple(numerators), form)))
        })
    }

    /// The matrix of multiplication by a polynomial in a finite quotient. Row i has the coordinates of its product with
    /// the i-th standard monomial.
    #[pyo3(signature = (polynomial, **limits))]
    fn multiplication_matrix(&self, polynomial: &Value, limits: Option<Limits>) -> Answer {
        let f = reading::polynomial(self.0.ring(), polynomial)?;
        self.0.ask_ideal(limits, move |ideal, _| {
            let row = |row: &Vec<_>| Vec::from_iter(row.iter().map(|c| scalar(ideal.parent(), c)));
            Ok(Vec::from_iter(ideal.multiplication_matrix(&f)?.iter().map(row)))
        })
    }
}
