//! Resolutions, Betti tables and cohomology.

use crate::call::{Call, Limits, run};
use crate::classes::{BettiTable, Presentation, Resolution};
use crate::display::typeset;
use crate::errors::{Outcome, invalid};
use crate::held::Held;
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Dict, Record, Reply, Tuple, degree, iterate, select};
use pyo3::prelude::*;

/// How much of which resolution a call asks for.
enum Part {
    Within(es::Limits),
    Over(Held, usize),
}

impl Part {
    fn read(ring: &es::Ring, length: Option<usize>, degree: Option<i64>, modulo: Option<&Value>) -> Outcome<Self> {
        let limits = length.map_or(es::Limits::new(), |length| es::Limits::new().with_length(length));
        match (modulo, length, degree) {
            (None, ..) => Ok(Self::Within(degree.map_or(limits, |degree| limits.with_degree(degree)))),
            (Some(ideal), Some(length), None) => Ok(Self::Over(reading::ideal(ring, ideal)?, length)),
            _ => {
                Err(invalid("modulo= needs length=, since the resolution may be infinite, and takes no degree=").into())
            }
        }
    }

    fn resolution(&self, module: &es::Module, call: &Call) -> es::Result<es::Complex> {
        match self {
            Self::Within(limits) => module.resolution_within(*limits),
            Self::Over(ideal, length) => module.resolution_over(&ideal.ideal_under(call)?, *length),
        }
    }
}

/// The module over the variables of nonzero degree. An associated graded ring has others, and no Betti table over them.
fn positively_graded(module: &es::Module) -> es::Result<es::Module> {
    module.relations().without_degree_zero().map(es::Module::quotient)
}

#[pymethods]
impl Presentation {
    /// The Betti table of the graded quotient, up to a `length` and a `degree`, over the ring or over its quotient by the
    /// ideal `modulo`. If some variables have degree 0, it is over the subring of the others.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> table = es.Ideal(x * y, x * z, y * z).betti()
    ///     >>> table.totals(), table[2, 3]
    ///     ([1, 3, 2], 2)
    #[pyo3(signature = (*, length=None, degree=None, modulo=None, **limits))]
    fn betti(
        &self,
        length: Option<usize>,
        degree: Option<i64>,
        modulo: Option<&Value>,
        limits: Option<Limits>,
    ) -> Answer {
        let part = Part::read(self.0.ring(), length, degree, modulo)?;
        self.0.ask_module(limits, move |module, call| match part {
            Part::Within(limits) => positively_graded(module)?.betti_within(limits),
            Part::Over(..) => part.resolution(module, call)?.betti(),
        })
    }

    /// A free resolution of the quotient, which is minimal if that is graded. The keywords are those of `betti`.
    #[pyo3(signature = (*, length=None, degree=None, modulo=None, **limits))]
    fn resolution(
        &self,
        length: Option<usize>,
        degree: Option<i64>,
        modulo: Option<&Value>,
        limits: Option<Limits>,
    ) -> Answer {
        let part = Part::read(self.0.ring(), length, degree, modulo)?;
        self.0.ask_module(limits, move |module, call| part.resolution(module, call))
    }

    /// The Betti table of the graded quotient, with its regularity, depth and the other invariants that follow from it.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> found = es.Ideal(x * y, x * z, y * z).invariants()
    ///     >>> found.regularity, found.depth, found.is_cohen_macaulay, found.is_gorenstein
    ///     (1, 1, True, False)
    #[pyo3(signature = (**limits))]
    fn invariants(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_module(limits, |module, _| {
            let all = module.invariants()?;
            let (table, regularity, length) = (all.betti().clone(), all.regularity(), all.projective_dimension());
            let (depth, dimension) = (all.depth(), all.dimension());
            Ok(Record(
                "Invariants",
                (table, regularity, length, depth, dimension, all.is_cohen_macaulay(), all.is_gorenstein()),
            ))
        })
    }

    /// The cohomology of the quotient's sheaf on projective space: for each twist d, the dimensions of H^0(F(d)),
    /// H^1(F(d)) and so on. On a product of projective spaces the grading has a row for each, and a twist is a tuple.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> es.Ideal(x**3 + y**3 + z**3).cohomology([0, 1])
    ///     {0: (1, 1, 0), 1: (3, 0, 0)}
    #[pyo3(signature = (twists, **limits))]
    fn cohomology(&self, twists: &Value, limits: Option<Limits>) -> Answer {
        let twists = reading::items(twists)?.iter().map(reading::degree).collect::<Outcome<Vec<_>>>()?;
        self.0.ask_module(limits, move |module, _| {
            let columns = module.sheaf_cohomology_at(&twists)?.into_iter().map(Tuple);
            Ok(Dict(twists.iter().map(|twist| degree(twist)).zip(columns).collect()))
        })
    }

    /// The projective dimension of the quotient, which need not be graded, or `None` if that is zero.
    #[pyo3(signature = (**limits))]
    fn projective_dimension(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_module(limits, |module, _| module.projective_dimension())
    }

    /// The Castelnuovo–Mumford regularity of the quotient's sheaf, or `None` if its support is finite.
    #[pyo3(signature = (**limits))]
    fn sheaf_regularity(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_module(limits, |module, _| module.sheaf_cohomology()?.regularity())
    }
}

#[pymethods]
impl Resolution {
    /// The free modules F0, F1, ….
    #[getter]
    fn modules(&self) -> Answer {
        Tuple(self.0.modules().to_vec()).reply()
    }

    /// How many basis vectors each module has in each degree.
    #[pyo3(signature = (**limits))]
    fn betti(&self, limits: Option<Limits>) -> Answer {
        let complex = self.0.clone();
        run(limits, move |_| complex.betti())
    }

    fn __len__(&self) -> usize {
        self.0.length()
    }

    fn __getitem__(&self, index: &Value) -> Answer {
        select(self.0.length(), index, |place| self.0.maps()[place].clone())
    }

    fn __iter__(&self) -> Answer {
        iterate(self.0.maps().to_vec())
    }

    fn __repr__(&self) -> String {
        Vec::from_iter(self.0.modules().iter().map(|module| format!("R^{}", module.rank()))).join(" <- ")
    }

    fn _repr_latex_(&self) -> Option<String> {
        let modules = Vec::from_iter(self.0.modules().iter().map(|module| format!("R^{{{}}}", module.rank())));
        typeset(modules.len(), || modules.join(" \\longleftarrow "))
    }
}

#[pymethods]
impl BettiTable {
    /// The rank of each free module.
    fn totals(&self) -> Vec<usize> {
        self.0.totals()
    }

    /// The number of the last row, or `None` if the table is empty.
    fn regularity(&self) -> Option<i128> {
        self.0.regularity()
    }

    fn __getitem__(&self, index: (usize, Value)) -> Outcome<usize> {
        Ok(self.0.get(index.0, &reading::degree(&index.1)?))
    }

    fn __iter__(&self) -> Answer {
        iterate(Vec::from_iter(self.0.entries().map(|(index, entries, rank)| ((index, degree(entries)), rank))))
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn _repr_latex_(&self) -> Option<String> {
        typeset(self.0.entries().count(), || escalier_command::embedding::latex_table(&self.0).replace('\n', " "))
    }
}
