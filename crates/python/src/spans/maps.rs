//! Maps of rings, subalgebras and blow-ups.

use crate::call::{Limits, compute, run};
use crate::classes::{Ideal, Ring, RingMap};
use crate::display::listed;
use crate::errors::{Outcome, invalid, wrong_type};
use crate::held::Held;
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Record, Reply, Tuple};
use pyo3::prelude::*;

/// The ideal of a quotient ring, which is given by that ideal or is a polynomial ring.
fn quotient_ring(value: &Value) -> Outcome<Held> {
    match (value.cast::<Ring>(), value.cast::<Ideal>()) {
        (Ok(ring), _) => reading::base(&ring.get().0, None),
        (_, Ok(ideal)) => Ok(ideal.get().0.clone()),
        _ => Err(wrong_type("a ring, or an ideal for its quotient ring", value)),
    }
}

impl RingMap {
    fn ask<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::RingMap) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        let map = self.0.clone();
        run(limits, move |call| {
            work(&map.with_control(call.control()).with_options(call.options.clone().unwrap_or_default()))
        })
    }
}

#[pymethods]
impl RingMap {
    #[new]
    #[pyo3(signature = (source, target, images, **limits))]
    fn new(source: &Value, target: &Value, images: &Value, limits: Option<Limits>) -> Outcome<Self> {
        let (source, target) = (quotient_ring(source)?, quotient_ring(target)?);
        let images = reading::polynomials(target.ring(), images)?;
        compute(limits, move |call| {
            es::RingMap::between_quotients(&source.ideal_under(call)?, &target.ideal_under(call)?, images)
        })
        .map(Self)
    }

    /// The ideal I of the source R/I.
    #[getter]
    fn source(&self) -> Answer {
        self.0.source().clone().reply()
    }

    /// The ideal J of the target S/J.
    #[getter]
    fn target(&self) -> Answer {
        self.0.target().clone().reply()
    }

    /// The images of the variables.
    #[getter]
    fn images(&self) -> Answer {
        Tuple(self.0.images().to_vec()).reply()
    }

    /// The image of a polynomial, in normal form.
    #[pyo3(signature = (polynomial, **limits))]
    fn __call__(&self, polynomial: &Value, limits: Option<Limits>) -> Answer {
        let f = reading::polynomial(self.0.source().parent(), polynomial)?;
        self.ask(limits, move |map| map.apply(&f))
    }

    /// The ideal of all relations among the images.
    #[pyo3(signature = (**limits))]
    fn kernel(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::kernel)
    }

    /// The ideal of all that goes into an ideal of the target.
    #[pyo3(signature = (ideal, **limits))]
    fn preimage(&self, ideal: &Value, limits: Option<Limits>) -> Answer {
        let ideal = reading::ideal(self.0.target().parent(), ideal)?.peek().to_ideal();
        self.ask(limits, move |map| ideal.map(|ideal| map.preimage(&ideal)).transpose())
    }

    /// A polynomial with this image, or `None` if that lies outside the subalgebra that the images generate.
    #[pyo3(signature = (polynomial, **limits))]
    fn express(&self, polynomial: &Value, limits: Option<Limits>) -> Answer {
        let g = reading::polynomial(self.0.target().parent(), polynomial)?;
        self.ask(limits, move |map| map.express(&g))
    }

    fn __repr__(&self) -> String {
        let pairs = self.0.source().parent().variables().iter().zip(self.0.images());
        format!("RingMap({})", listed(pairs.map(|(x, image)| format!("{x} -> {image}"))))
    }
}

impl Ideal {
    /// The ideal of `modulo=`, and a new name for each generator.
    fn base_and_names(&self, modulo: Option<&Value>, names: Option<&Value>) -> Outcome<(Held, Vec<String>)> {
        let (ring, count) = (self.0.ring(), self.0.peek().generators().len());
        Ok((reading::base(ring, modulo)?, reading::new_names(ring, names, "y", count)?))
    }
}

#[pymethods]
impl Ideal {
    /// The relations among the generators: the equations of what they parametrise, in a new variable for each.
    ///
    /// The generators may have `denominators`, one for all or one for each, and may live `modulo` an ideal.
    ///
    ///     >>> R, (t,) = es.ring("t")
    ///     >>> es.Ideal(1 - t**2, 2 * t).relations("x, y", denominators=1 + t**2)
    ///     Ideal(x^2 + y^2 - 1)
    #[pyo3(signature = (names=None, *, denominators=None, modulo=None, **limits))]
    fn relations(
        &self,
        names: Option<&Value>,
        denominators: Option<&Value>,
        modulo: Option<&Value>,
        limits: Option<Limits>,
    ) -> Answer {
        let (base, names) = self.base_and_names(modulo, names)?;
        let source = es::Ring::new(self.0.ring().field().clone(), names)?;
        let denominators = denominators.map(|values| reading::polynomials(self.0.ring(), values)).transpose()?;
        self.0.ask_ideal(limits, move |ideal, call| {
            let (base, images) = (base.ideal_under(call)?, ideal.generators().iter().cloned());
            match denominators {
                None => es::kernel(&es::RingMap::between_quotients(
                    &call.span(es::Ideal::new(&source, [])?),
                    &base,
                    images,
                )?),
                Some(all) if all.len() == 1 || all.len() == images.len() => {
                    base.implicitize(&source, &Vec::from_iter(images.zip(all.into_iter().cycle())))
                }
                Some(all) => Err(invalid(format!("give 1 or {} denominators, not {}", images.len(), all.len()))),
            }
        })
    }

    /// The equations of the Rees algebra, in a new variable for each generator. With `minimal` they are minimal
    /// generators, which can be far cheaper than the basis.
    #[pyo3(signature = (names=None, *, modulo=None, minimal=false, **limits))]
    fn rees_algebra(
        &self,
        names: Option<&Value>,
        modulo: Option<&Value>,
        minimal: bool,
        limits: Option<Limits>,
    ) -> Answer {
        let (base, names) = self.base_and_names(modulo, names)?;
        self.0.ask_ideal(limits, move |ideal, call| {
            let base = base.ideal_under(call)?;
            if minimal { ideal.minimal_rees_algebra(&base, names) } else { ideal.rees_algebra(&base, names) }
        })
    }

    /// The equations of the associated graded ring, in a new variable for each generator.
    #[pyo3(signature = (names=None, *, modulo=None, **limits))]
    fn associated_graded(&self, names: Option<&Value>, modulo: Option<&Value>, limits: Option<Limits>) -> Answer {
        let (base, names) = self.base_and_names(modulo, names)?;
        self.0.ask_ideal(limits, move |ideal, call| ideal.associated_graded(&base.ideal_under(call)?, names))
    }

    /// The reduced SAGBI basis of the algebra that the generators span. It may be infinite, so give a `degree` to stop at.
    #[pyo3(signature = (degree=None, **limits))]
    fn sagbi_basis(&self, degree: Option<u64>, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, move |ideal, _| {
            let basis = ideal.sagbi_basis(degree)?;
            Ok(Record("SagbiBasis", (Tuple(basis.elements().to_vec()), basis.is_complete())))
        })
    }

    /// What is left of each polynomial after subduction by the SAGBI basis up to `degree`. For a complete basis that is
    /// zero exactly on the subalgebra.
    #[pyo3(signature = (polynomials, degree=None, **limits))]
    fn subduct(&self, polynomials: &Value, degree: Option<u64>, limits: Option<Limits>) -> Answer {
        let all = reading::polynomials(self.0.ring(), polynomials)?;
        self.0.ask_ideal(limits, move |ideal, _| {
            let basis = ideal.sagbi_basis(degree)?;
            all.iter().map(|f| basis.subduct(f)).collect::<es::Result<Vec<_>>>()
        })
    }
}
