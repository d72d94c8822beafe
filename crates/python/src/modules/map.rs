//! The methods of `ModuleMap`.

use crate::call::{Call, Limits, compute, run};
use crate::classes::ModuleMap;
use crate::display::listed;
use crate::errors::Outcome;
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply, Tuple};
use pyo3::prelude::*;

/// The map between modules that obey the call.
fn under(call: &Call, map: &es::ModuleMap) -> es::Result<es::ModuleMap> {
    let module = |module: &es::Module| es::Module::quotient(call.span(module.relations().clone()));
    es::ModuleMap::new(&module(map.source()), &module(map.target()), map.images().to_vec())
}

impl ModuleMap {
    fn ask<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::ModuleMap) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        let map = self.0.clone();
        run(limits, move |call| work(&under(call, &map)?))
    }
}

#[pymethods]
impl ModuleMap {
    #[new]
    #[pyo3(signature = (source, target, images, **limits))]
    fn new(source: &Value, target: &Value, images: &Value, limits: Option<Limits>) -> Outcome<Self> {
        let (source, target) = (reading::relations(source)?, reading::relations(target)?);
        let images =
            reading::items(images)?.iter().map(|v| reading::vector(&target.module, v)).collect::<Outcome<_>>()?;
        let map = compute(limits, move |call| {
            es::ModuleMap::new(
                &es::Module::quotient(source.under(call)),
                &es::Module::quotient(target.under(call)),
                images,
            )
        });
        map.map(Self)
    }

    /// The module that is mapped.
    #[getter]
    fn source(&self) -> Answer {
        self.0.source().clone().reply()
    }

    /// The module in which the images lie.
    #[getter]
    fn target(&self) -> Answer {
        self.0.target().clone().reply()
    }

    /// The images of the generators, in the cover of the target.
    #[getter]
    fn images(&self) -> Answer {
        Tuple(self.0.images().to_vec()).reply()
    }

    /// The image of a vector of the source's cover.
    #[pyo3(signature = (vector, **limits))]
    fn __call__(&self, vector: &Value, limits: Option<Limits>) -> Answer {
        let (map, vector) = (self.0.clone(), reading::vector(self.0.source().cover(), vector)?);
        run(limits, move |_| map.apply(&vector))
    }

    /// Whether everything goes to zero.
    #[pyo3(signature = (**limits))]
    fn is_zero(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::ModuleMap::is_zero)
    }

    /// This map, followed by another.
    #[pyo3(signature = (other, **limits))]
    fn then(&self, other: &Self, limits: Option<Limits>) -> Answer {
        let other = other.0.clone();
        self.ask(limits, move |map| map.then(&other))
    }

    /// The inclusion of the kernel, which is its `source`.
    #[pyo3(signature = (**limits))]
    fn kernel(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::ModuleMap::kernel)
    }

    /// The inclusion of the image, which is its `source`.
    #[pyo3(signature = (**limits))]
    fn image(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::ModuleMap::image)
    }

    /// The projection on the cokernel, which is its `target`.
    #[pyo3(signature = (**limits))]
    fn cokernel(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::ModuleMap::cokernel)
    }

    fn __repr__(&self) -> String {
        format!("<ModuleMap with the images {}>", listed(self.0.images()))
    }
}
