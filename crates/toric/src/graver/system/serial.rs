//! Stored forms of a system and of its solutions.

use super::{Solutions, Source, System};
use crate::{BigInt, IntegerMatrix, Relation, Result, Sign};
use escalier_control::serial::{Number, numbers, require, values};
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "System", deny_unknown_fields)]
struct SystemForm {
    source: Source,
    rhs: Vec<Number<BigInt>>,
    relations: Vec<Relation>,
    signs: Vec<Sign>,
    lower: Vec<Option<Number<BigInt>>>,
    upper: Vec<Option<Number<BigInt>>>,
}

impl SystemForm {
    fn of(system: &System) -> Self {
        Self {
            source: system.source.clone(),
            rhs: numbers(&system.rhs),
            relations: system.relations.clone(),
            signs: system.signs.clone(),
            lower: system.bounds.iter().map(|range| range.below.as_ref().map(|below| Number(-below))).collect(),
            upper: system.bounds.iter().map(|range| range.above.clone().map(Number)).collect(),
        }
    }

    fn read(self) -> Result<System> {
        let variables = match &self.source {
            Source::Matrix(matrix) => matrix.column_count(),
            Source::Lattice(lattice) => lattice.ambient_dimension(),
        };
        // This comes first, since a system takes room for each variable that is claimed.
        require(self.signs.len() == variables, "a system needs a sign for each variable")?;
        let system = match self.source {
            Source::Matrix(matrix) => System::new(matrix),
            Source::Lattice(lattice) => System::in_lattice(lattice),
        };
        let [lower, upper] =
            [self.lower, self.upper].map(|side| side.into_iter().map(|b| b.map(|b| b.0)).collect::<Vec<_>>());
        system
            .with_rhs(values(self.rhs))?
            .with_relations(self.relations)?
            .with_signs(self.signs)?
            .with_bounds(lower, upper)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Solutions", deny_unknown_fields)]
struct SolutionsForm {
    inhomogeneous: IntegerMatrix,
    homogeneous: IntegerMatrix,
    free: IntegerMatrix,
}

impl SolutionsForm {
    fn of(solutions: &Solutions) -> Self {
        let Solutions { inhomogeneous, homogeneous, free } = solutions.clone();
        Self { inhomogeneous, homogeneous, free }
    }

    fn read(self) -> Result<Solutions> {
        let Self { inhomogeneous, homogeneous, free } = self;
        let fits =
            inhomogeneous.column_count() == free.column_count() && homogeneous.column_count() == free.column_count();
        require(fits, "the solutions differ in length").map(|()| Solutions { inhomogeneous, homogeneous, free })
    }
}

stored_as!(System: SystemForm, Solutions: SolutionsForm);
