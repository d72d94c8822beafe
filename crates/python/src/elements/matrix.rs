//! The methods of `Matrix`.

use crate::call::{Call, Limits, compute, run};
use crate::classes::{Matrix, Ring, Vector};
use crate::display::{listed, matrix, typeset};
use crate::errors::Outcome;
use crate::library::{self as es, Syzygies};
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply, iterate, select};
use pyo3::prelude::*;

/// The matrix over a ring that obeys the call.
fn under(call: &Call, matrix: &es::Matrix) -> es::Result<es::Matrix> {
    let target = call.module(matrix.target())?;
    let columns = matrix.columns().iter().map(|column| target.vector(column.components()));
    es::Matrix::from_columns(&target, columns.collect::<es::Result<Vec<_>>>()?)
}

#[pymethods]
impl Matrix {
    #[new]
    #[pyo3(signature = (rows, *, ring=None))]
    fn new(rows: &Value, ring: Option<&Ring>) -> Outcome<Self> {
        let entries = reading::items(rows)?.iter().map(reading::items).collect::<Outcome<Vec<_>>>()?;
        let ring = reading::ring_of(rows.py(), ring, &entries.concat())?;
        let row = |row: &Vec<Value>| row.iter().map(|f| reading::polynomial(&ring, f)).collect();
        let rows = entries.iter().map(row).collect::<Outcome<Vec<_>>>()?;
        compute(None, move |_| es::Matrix::from_rows(&ring, rows)).map(Self)
    }

    /// The ring of the entries.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    /// The numbers of rows and of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.0.size()
    }

    /// The columns, as vectors.
    fn columns(&self) -> Answer {
        self.0.columns().to_vec().reply()
    }

    /// The transpose.
    #[pyo3(signature = (**limits))]
    fn transpose(&self, limits: Option<Limits>) -> Answer {
        let matrix = self.0.clone();
        run(limits, move |_| matrix.transpose())
    }

    /// The determinant.
    #[pyo3(signature = (**limits))]
    fn determinant(&self, limits: Option<Limits>) -> Answer {
        let matrix = self.0.clone();
        run(limits, move |call| under(call, &matrix)?.determinant())
    }

    /// The ideal of the minors of this size.
    #[pyo3(signature = (size, **limits))]
    fn minors(&self, size: usize, limits: Option<Limits>) -> Answer {
        let matrix = self.0.clone();
        run(limits, move |call| {
            es::Ideal::new(matrix.ring(), under(call, &matrix)?.minors(size)?.into_iter().filter(|f| !f.is_zero()))
        })
    }

    /// The submodule that the columns generate.
    fn image(&self) -> Answer {
        es::Submodule::new(self.0.target(), self.0.columns().to_vec())?.reply()
    }

    /// The module that the columns present.
    fn cokernel(&self) -> Answer {
        es::Module::quotient(es::Submodule::new(self.0.target(), self.0.columns().to_vec())?).reply()
    }

    /// The submodule of the vectors that the matrix sends to zero.
    #[pyo3(signature = (**limits))]
    fn kernel(&self, limits: Option<Limits>) -> Answer {
        let image = es::Submodule::new(self.0.target(), self.0.columns().to_vec())?;
        run(limits, move |call| call.span(image).syzygies())
    }

    fn __add__(&self, other: &Self) -> Answer {
        let (a, b) = (self.0.clone(), other.0.clone());
        run(None, move |_| a + b)
    }

    fn __sub__(&self, other: &Self) -> Answer {
        let (a, b) = (self.0.clone(), other.0.clone());
        run(None, move |_| a - b)
    }

    fn __neg__(&self) -> Answer {
        let matrix = self.0.clone();
        run(None, move |_| -matrix.ring().one() * &matrix)
    }

    /// A matrix or a vector is multiplied as by `@`, as in SymPy and Sage.
    fn __mul__(&self, other: &Value) -> Answer {
        if reading::is_scalar(other)? { self.__rmul__(other) } else { self.__matmul__(other) }
    }

    fn __rmul__(&self, factor: &Value) -> Answer {
        if !reading::is_scalar(factor)? {
            return Ok(factor.py().NotImplemented());
        }
        let (f, matrix) = (reading::polynomial(self.0.ring(), factor)?, self.0.clone());
        run(None, move |call| call.polynomial(&f) * under(call, &matrix))
    }

    fn __matmul__(&self, other: &Value) -> Answer {
        let matrix = self.0.clone();
        if let Ok(other) = other.cast::<Self>() {
            let other = other.get().0.clone();
            return run(None, move |call| under(call, &matrix)? * other);
        }
        if !other.is_instance_of::<Vector>() && !reading::is_list(other) {
            return Ok(other.py().NotImplemented());
        }
        let vector = reading::vector(&es::FreeModule::new(matrix.ring(), matrix.size().1)?, other)?;
        run(None, move |call| under(call, &matrix)?.apply(&vector))
    }

    fn __len__(&self) -> usize {
        self.0.size().0
    }

    /// The entry at `[row, column]`, or a row as a list.
    fn __getitem__(&self, index: &Value) -> Answer {
        let row = |row| Vec::from_iter(self.0.columns().iter().map(|column| column.component(row)));
        let Ok((first, second)) = index.extract::<(isize, Value)>() else { return select(self.__len__(), index, row) };
        let chosen = select(self.__len__(), first.into_pyobject(index.py()).map_err(PyErr::from)?.as_any(), row)?;
        Ok(chosen.bind(index.py()).get_item(second)?.unbind())
    }

    fn __iter__(&self) -> Answer {
        iterate(self.0.rows())
    }

    fn __repr__(&self) -> String {
        format!("Matrix([{}])", listed(self.0.rows().iter().map(|row| format!("[{}]", listed(row)))))
    }

    fn _repr_latex_(&self) -> Option<String> {
        let terms: usize = self.0.columns().iter().map(|column| column.terms().len() + self.__len__()).sum();
        typeset(terms, || matrix(&self.0.rows()))
    }
}
