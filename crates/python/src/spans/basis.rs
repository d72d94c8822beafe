//! Gröbner bases, and what is read off them.

use crate::call::{Limits, run};
use crate::classes::{BasisOf, GroebnerBasis, Ring, Span};
use crate::display::{between, listed};
use crate::errors::Outcome;
use crate::held::Kind;
use crate::library::{self as es, Element, Field, HilbertDriven, Syzygies};
use crate::reading::{self, Value};
use crate::reply::{Answer, Either, Reply, iterate, scalar, select};
use pyo3::prelude::*;

/// Above this number of terms, the `repr` of a basis only tells its size.
const MAX_SHOWN: usize = 10_000;

/// One element or a list of them, as vectors, and whether it was a list.
fn elements(kind: Kind, module: &es::FreeModule, value: &Value) -> Outcome<(Vec<es::Vector>, bool)> {
    let items = if reading::is_list(value) { reading::items(value)? } else { vec![value.clone()] };
    if kind == Kind::Submodule && reading::is_list(value) && !items.iter().all(reading::is_list) {
        return Ok((vec![reading::vector(module, &items.into_pyobject(value.py())?)?], false));
    }
    Ok((items.iter().map(|item| reading::vector(module, item)).collect::<Outcome<_>>()?, reading::is_list(value)))
}

#[pymethods]
impl Span {
    /// The reduced Gröbner basis in the ring's order, which is kept, or in another `order`.
    ///
    /// For homogeneous generators, `hilbert_driven` finds the Hilbert series in grevlex first, and skips the pairs that it
    /// shows to vanish.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(x**2 + y**2 - 1, x * y - 2).groebner_basis("lex")
    ///     GroebnerBasis([y^4 - y^2 + 4, x + 1/2*y^3 - 1/2*y])
    #[pyo3(signature = (order=None, *, hilbert_driven=false, **limits))]
    fn groebner_basis(&self, order: Option<&str>, hilbert_driven: bool, limits: Option<Limits>) -> Answer {
        let (kind, ring) = (self.0.kind, self.0.ring());
        let ring = order.map_or(Ok(ring.clone()), |order| ring.with_order(order.parse()?))?;
        reading::moved(&self.0, &ring, limits)?.ask(limits, move |span, _| {
            let basis = if hilbert_driven { span.hilbert_driven_basis()? } else { span.groebner_basis()?.clone() };
            Ok(BasisOf { kind, module: span.parent().clone(), basis })
        })
    }

    /// The elements of the reduced basis up to a degree. If the generators are homogeneous, nothing higher is computed.
    #[pyo3(signature = (degree, **limits))]
    fn truncated_basis(&self, degree: i64, limits: Option<Limits>) -> Answer {
        let kind = self.0.kind;
        self.0.ask(limits, move |span, _| Ok(kind.members(span.truncated_basis(degree)?.elements())))
    }

    /// The same span, whose generators are taken on trust for a Gröbner basis in the ring's order.
    #[pyo3(signature = (**limits))]
    fn assume_basis(&self, limits: Option<Limits>) -> Answer {
        self.0.derive(limits, |span, _| span.clone().assume_basis())?.reply()
    }

    /// Whether the generators, as they are, form a Gröbner basis. The check is exact.
    #[pyo3(signature = (**limits))]
    fn is_groebner_basis(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| span.is_groebner_basis())
    }

    /// The normal form of an element, or a list of the normal forms of a list.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(x**2 - y).reduce(x**5)
    ///     x*y^2
    #[pyo3(signature = (element, **limits))]
    fn reduce(&self, element: &Value, limits: Option<Limits>) -> Answer {
        let (kind, (elements, is_list)) = (self.0.kind, elements(self.0.kind, &self.0.module, element)?);
        self.0.ask(limits, move |span, _| {
            let mut forms = kind.members(&span.normal_forms(&elements)?);
            Ok(if is_list { Either::Left(forms) } else { Either::Right(forms.pop()) })
        })
    }

    /// The cofactors q, one for each generator g, and the normal form r, with element = Σ qg + r.
    #[pyo3(signature = (element, **limits))]
    fn divide(&self, element: &Value, limits: Option<Limits>) -> Answer {
        let (kind, element) = (self.0.kind, reading::vector(&self.0.module, element)?);
        self.0.ask(limits, move |span, _| {
            let division = span.cofactors()?.divide(&[element])?.pop();
            Ok(division.map(|(cofactors, rest)| (cofactors.components(), kind.member(&rest))))
        })
    }

    /// The matrix that writes the reduced basis in the generators. It has a column for each element of the basis.
    #[pyo3(signature = (**limits))]
    fn cofactors(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| Ok(span.cofactors()?.matrix().clone()))
    }

    /// Generators of which none lies in the span of the others. For homogeneous ones no fewer will do.
    #[pyo3(signature = (**limits))]
    fn minimal_generators(&self, limits: Option<Limits>) -> Answer {
        let kind = self.0.kind;
        self.0.ask(limits, move |span, _| Ok(kind.members(&span.irredundant_generators()?)))
    }

    /// The monomials that no leading monomial divides, which are a basis of the quotient; or those of one degree.
    #[pyo3(signature = (degree=None, **limits))]
    fn standard_monomials(&self, degree: Option<&Value>, limits: Option<Limits>) -> Answer {
        let (kind, degree) = (self.0.kind, degree.map(reading::degree).transpose()?);
        self.0.ask(limits, move |span, _| {
            let (basis, one) = (span.groebner_basis()?, span.ring().field().one());
            let all = degree
                .map_or_else(|| basis.standard_monomials(), |degree| basis.standard_monomials_in_degree(&degree))?;
            let term = |monomial| Ok(kind.member(&span.parent().sum_of_terms([(one.clone(), monomial)])?));
            all.into_iter().map(term).collect::<es::Result<Vec<_>>>()
        })
    }

    /// The relations among the generators, over the ring or over its quotient by the ideal `modulo`.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(x, y).syzygies() == es.Submodule([y, -x])
    ///     True
    #[pyo3(signature = (*, modulo=None, **limits))]
    fn syzygies(&self, modulo: Option<&Value>, limits: Option<Limits>) -> Answer {
        let modulo = modulo.map(|ideal| reading::ideal(self.0.ring(), ideal)).transpose()?;
        self.0.ask(limits, move |span, call| match modulo {
            Some(ideal) => span.syzygies_over(&ideal.ideal_under(call)?),
            None => span.syzygies(),
        })
    }

    /// Polynomials in the parameters outside whose zeros the generic basis is right for special values too.
    #[pyo3(signature = (**limits))]
    fn specialization_conditions(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| {
            Ok(Vec::from_iter(span.specialization_conditions()?.iter().map(|c| scalar(span.ring(), c))))
        })
    }
}

#[pymethods]
impl GroebnerBasis {
    /// The ring, with the order in which this is a basis.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.module.ring().clone())
    }

    /// The leading monomials, which minimally generate the initial ideal.
    fn leading_monomials(&self) -> Answer {
        Vec::from_iter(self.0.basis.elements().iter().map(|element| self.0.kind.member(&element.leading_term())))
            .reply()
    }

    /// The ideal or submodule with this basis as its generators. It need not compute the basis again.
    #[pyo3(signature = (**limits))]
    fn span(&self, limits: Option<Limits>) -> Answer {
        let (kind, span) = (self.0.kind, es::Submodule::new(&self.0.module, self.0.basis.elements().to_vec())?);
        run(limits, move |call| Ok(kind.hold(call.span(span).assume_basis()?)))
    }

    fn __len__(&self) -> usize {
        self.0.basis.elements().len()
    }

    fn __getitem__(&self, index: &Value) -> Answer {
        select(self.__len__(), index, |place| self.0.kind.member(&self.0.basis.elements()[place]))
    }

    fn __iter__(&self) -> Answer {
        iterate(self.0.kind.members(self.0.basis.elements()))
    }

    fn __repr__(&self) -> String {
        let elements = self.0.basis.elements();
        match elements.iter().map(|element| element.flat().len()).sum() {
            terms @ MAX_SHOWN.. => format!("<GroebnerBasis of {} elements with {terms} terms>", elements.len()),
            _ if self.0.kind == Kind::Ideal => {
                format!("GroebnerBasis([{}])", listed(elements.iter().map(Element::flat)))
            }
            _ => format!("GroebnerBasis([{}])", listed(elements)),
        }
    }

    fn _repr_latex_(&self) -> Option<String> {
        between(["\\{", "\\}"], self.0.basis.elements())
    }
}
