//! Stored forms of an integer program and of its optimum.

use super::{IntegerProgram, Optimum, Points};
use crate::{BigInt, IntegerMatrix, Lattice, Result};
use escalier_control::serial::{Number, numbers, values};
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "IntegerProgram", rename_all = "snake_case", deny_unknown_fields)]
enum ProgramForm {
    Equations { matrix: IntegerMatrix, rhs: Vec<Number<BigInt>>, free: Vec<usize> },
    Coset { lattice: Lattice, start: Vec<Number<BigInt>>, free: Vec<usize> },
}

impl ProgramForm {
    fn of(program: &IntegerProgram) -> Self {
        let free = program.free.clone();
        match program.points.clone() {
            Points::Solutions { matrix, rhs } => Self::Equations { matrix, rhs: numbers(&rhs), free },
            Points::Coset { lattice, start } => Self::Coset { lattice, start: numbers(&start), free },
        }
    }

    fn read(self) -> Result<IntegerProgram> {
        Ok(match self {
            Self::Equations { matrix, rhs, free } => IntegerProgram::new(matrix, values(rhs))?.with_free(&free),
            Self::Coset { lattice, start, free } => IntegerProgram::in_coset(lattice, values(start))?.with_free(&free),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Optimum", rename_all = "snake_case", deny_unknown_fields)]
enum OptimumForm {
    Optimal { point: Vec<Number<BigInt>>, value: Number<BigInt> },
    Infeasible,
    Unbounded,
}

impl OptimumForm {
    fn of(optimum: &Optimum) -> Self {
        match optimum {
            Optimum::Optimal { point, value } => Self::Optimal { point: numbers(point), value: Number(value.clone()) },
            Optimum::Infeasible => Self::Infeasible,
            Optimum::Unbounded => Self::Unbounded,
        }
    }

    fn read(self) -> Result<Optimum> {
        Ok(match self {
            Self::Optimal { point, value } => Optimum::Optimal { point: values(point), value: value.0 },
            Self::Infeasible => Optimum::Infeasible,
            Self::Unbounded => Optimum::Unbounded,
        })
    }
}

stored_as!(IntegerProgram: ProgramForm, Optimum: OptimumForm);
