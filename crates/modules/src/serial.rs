//! Stored forms of modules, their maps and their Betti numbers. A module is stored as its relations.

use crate::{BettiTable, Field, Invariants, Module, ModuleMap, Result, Submodule};
use escalier_control::serial::require;
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

/// A table prints a column for each index up to its last, however few entries it has.
const MAX_INDEX: usize = 1 << 20;

#[derive(Serialize, Deserialize)]
#[serde(transparent, bound = "")]
struct Relations<F: Field>(Submodule<F>);

impl<F: Field> Relations<F> {
    fn of(module: &Module<F>) -> Self {
        Self(module.relations().clone())
    }

    fn read(self) -> Result<Module<F>> {
        Ok(Module::quotient(self.0))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ModuleMap", bound = "", deny_unknown_fields)]
struct MapForm<F: Field> {
    source: Module<F>,
    target: Module<F>,
    images: Vec<String>,
}

impl<F: Field> MapForm<F> {
    fn of(map: &ModuleMap<F>) -> Self {
        let images = map.images().iter().map(ToString::to_string).collect();
        Self { source: map.source().clone(), target: map.target().clone(), images }
    }

    fn read(self) -> Result<ModuleMap<F>> {
        let images = self.images.iter().map(|text| self.target.cover().parse(text));
        ModuleMap::new(&self.source, &self.target, images.collect::<Result<Vec<_>>>()?)
    }
}

/// The index, degree and rank of each nonzero entry.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Entries(Vec<(usize, Vec<i64>, usize)>);

impl Entries {
    fn of(table: &BettiTable) -> Self {
        Self(table.entries().map(|(index, degree, rank)| (index, degree.to_vec(), rank)).collect())
    }

    fn read(self) -> Result<BettiTable> {
        let entries = self.0;
        require(entries.iter().all(|entry| entry.0 <= MAX_INDEX), "an index of the table is above the limit of 2^20")?;
        require(entries.iter().all(|entry| entry.1.len() == entries[0].1.len()), "the degrees differ in length")?;
        let total = entries.iter().try_fold(0_usize, |sum, entry| sum.checked_add(entry.2));
        require(total.is_some(), "the sum of the ranks overflows").map(|()| BettiTable::from_entries(entries))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Invariants", deny_unknown_fields)]
struct InvariantsForm {
    betti: BettiTable,
    variables: usize,
    dimension: Option<usize>,
    standard_grading: bool,
}

impl InvariantsForm {
    fn of(invariants: &Invariants) -> Self {
        let Invariants { betti, variables, dimension, standard } = invariants.clone();
        Self { betti, variables, dimension, standard_grading: standard }
    }

    fn read(self) -> Result<Invariants> {
        let Self { betti, variables, dimension, standard_grading: standard } = self;
        // Only the zero module has neither number. Any other has 0 ≤ depth ≤ dimension ≤ variables.
        let fits = match (betti.length(), dimension) {
            (Some(length), Some(dimension)) => {
                dimension <= variables && (variables - dimension..=variables).contains(&length)
            }
            (length, dimension) => length == dimension,
        };
        require(fits, "the table, the dimension and the number of variables do not fit")?;
        Ok(Invariants { betti, variables, dimension, standard })
    }
}

stored_as!(Module<F>: Relations<F>, ModuleMap<F>: MapForm<F>, BettiTable: Entries, Invariants: InvariantsForm);
