//! Stored forms of an integer program and of its optimum.

use super::{IntegerProgram, Optimum, Points};
use crate::{BigInt, IntegerMatrix, Lattice, Relation, Result};
use escalier_control::serial::{Number, numbers, values};
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "IntegerProgram", rename_all = "snake_case", deny_unknown_fields)]
enum ProgramForm {
    Equations {
        matrix: IntegerMatrix,
        rhs: Vec<Number<BigInt>>,
        free: Vec<usize>,
    },
    Coset {
        lattice: Lattice,
        start: Vec<Number<BigInt>>,
        free: Vec<usize>,
    },
    /// One of the others, with inequalities or bounds. A list of bounds is empty if it would hold none.
    Restricted {
        program: Box<Self>,
        relations: Vec<Relation>,
        lower: Bounds,
        upper: Bounds,
    },
}

type Bounds = Vec<Option<Number<BigInt>>>;

impl ProgramForm {
    fn of(program: &IntegerProgram) -> Self {
        let free = program.free.clone();
        let plain = match program.points.clone() {
            Points::Solutions { matrix, rhs } => Self::Equations { matrix, rhs: numbers(&rhs), free },
            Points::Coset { lattice, start } => Self::Coset { lattice, start: numbers(&start), free },
        };
        let relations = program.relations.clone();
        if relations.iter().all(|&relation| relation == Relation::Equal) && program.bounds.iter().all(Vec::is_empty) {
            return plain;
        }
        let [lower, upper] = program.bounds.clone().map(|side| side.into_iter().map(|b| b.map(Number)).collect());
        Self::Restricted { program: Box::new(plain), relations, lower, upper }
    }

    fn read(self) -> Result<IntegerProgram> {
        Ok(match self {
            Self::Equations { matrix, rhs, free } => IntegerProgram::new(matrix, values(rhs))?.with_free(&free),
            Self::Coset { lattice, start, free } => IntegerProgram::in_coset(lattice, values(start))?.with_free(&free),
            Self::Restricted { program, relations, lower, upper } => {
                let program = program.read()?;
                let read = |side: Bounds| match side.len() {
                    0 => vec![None; program.variable_count()],
                    _ => side.into_iter().map(|bound| bound.map(|bound| bound.0)).collect(),
                };
                let (lower, upper) = (read(lower), read(upper));
                program.with_relations(relations)?.with_bounds(lower, upper)?
            }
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
