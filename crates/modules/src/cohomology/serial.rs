//! Cohomology is stored as the Hilbert series that give it in every degree, and a table as its rows.

use crate::{BigInt, CohomologyTable, HilbertSeries, LocalCohomology, Result, SheafCohomology};
use escalier_control::serial::{Number, numbers, require, values};
use escalier_control::stored_as;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Duals(Vec<HilbertSeries>);

impl Duals {
    fn of(local: &LocalCohomology) -> Self {
        Self(local.duals.clone())
    }

    fn read(self) -> Result<LocalCohomology> {
        let duals = self.0;
        let grading = duals.first().map(HilbertSeries::grading);
        let counted = grading.is_some_and(|grading| duals.len() == grading.variable_count() + 1);
        require(counted, "local cohomology needs one more series than variables")?;
        require(duals.iter().all(|dual| Some(dual.grading()) == grading), "the series differ in their gradings")?;
        Ok(LocalCohomology { duals })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "SheafCohomology", deny_unknown_fields)]
struct SheafForm {
    series: HilbertSeries,
    local: LocalCohomology,
}

impl SheafForm {
    fn of(sheaf: &SheafCohomology) -> Self {
        Self { series: sheaf.series.clone(), local: sheaf.local.clone() }
    }

    fn read(self) -> Result<SheafCohomology> {
        let Self { series, local } = self;
        let grading = series.grading();
        let fits = grading.is_standard() && grading.variable_count() > 0 && local.duals[0].grading() == grading;
        require(fits, "the series of a sheaf need one standard grading, on one variable or more")?;
        Ok(SheafCohomology { series, local })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "CohomologyTable", deny_unknown_fields)]
struct TableForm {
    /// The first and the last.
    columns: (i64, i64),
    rows: Vec<Vec<Number<BigInt>>>,
}

impl TableForm {
    fn of(CohomologyTable { columns, rows }: &CohomologyTable) -> Self {
        Self { columns: (*columns.start(), *columns.end()), rows: rows.iter().map(|row| numbers(row)).collect() }
    }

    fn read(self) -> Result<CohomologyTable> {
        let ((first, last), rows) = (self.columns, self.rows.into_iter().map(values).collect::<Vec<_>>());
        let width = (i128::from(last) - i128::from(first) + 1).max(0);
        require(
            !rows.is_empty() && rows.iter().all(|row| row.len() as i128 == width),
            "the rows do not fit the columns",
        )?;
        require(!rows.iter().flatten().any(Signed::is_negative), "a dimension is negative")?;
        Ok(CohomologyTable { columns: first..=last, rows })
    }
}

stored_as!(LocalCohomology: Duals, SheafCohomology: SheafForm, CohomologyTable: TableForm);
