//! Stored forms of matrices, and of what a matrix or a list describes. Integers of any size are strings.

use crate::matrix::check_size;
use crate::{AffineSemigroup, BigInt, IntegerMatrix, Lattice, NumericalSemigroup, Polytope, Result};
use escalier_control::serial::{Number, numbers, values};
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "IntegerMatrix", deny_unknown_fields)]
struct MatrixForm {
    columns: usize,
    rows: Vec<Vec<Number<BigInt>>>,
}

impl MatrixForm {
    fn of(matrix: &IntegerMatrix) -> Self {
        Self { columns: matrix.column_count(), rows: matrix.rows().iter().map(|row| numbers(row)).collect() }
    }

    fn read(self) -> Result<IntegerMatrix> {
        // Without rows, the length of the text does not bound the number of columns.
        check_size(1, self.columns)?;
        IntegerMatrix::new(self.columns, self.rows.into_iter().map(values))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct HermiteBasis(IntegerMatrix);

impl HermiteBasis {
    fn of(lattice: &Lattice) -> Self {
        Self(lattice.hermite_basis().clone())
    }

    fn read(self) -> Result<Lattice> {
        Lattice::generated_by(&self.0)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Columns(IntegerMatrix);

impl Columns {
    fn of(semigroup: &AffineSemigroup) -> Self {
        Self(semigroup.matrix().clone())
    }

    fn read(self) -> Result<AffineSemigroup> {
        Ok(AffineSemigroup::new(self.0))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Points(IntegerMatrix);

impl Points {
    fn of(Polytope { lifted, .. }: &Polytope) -> Self {
        let dimension = lifted.column_count() - 1;
        Self(IntegerMatrix::from_rows(dimension, lifted.rows().iter().map(|row| row[..dimension].to_vec()).collect()))
    }

    fn read(self) -> Result<Polytope> {
        Polytope::new(&self.0)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Generators(Vec<Number<u64>>);

impl Generators {
    fn of(semigroup: &NumericalSemigroup) -> Self {
        Self(numbers(semigroup.generators()))
    }

    fn read(self) -> Result<NumericalSemigroup> {
        NumericalSemigroup::new(values(self.0))
    }
}

stored_as!(IntegerMatrix: MatrixForm, Lattice: HermiteBasis, Polytope: Points);
stored_as!(AffineSemigroup: Columns, NumericalSemigroup: Generators);
