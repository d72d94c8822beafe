//! The stored form of a cone: the description that it was given by.

use super::Cone;
use crate::{IntegerMatrix, Result};
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Cone", rename_all = "snake_case", deny_unknown_fields)]
enum ConeForm {
    Generators { rays: IntegerMatrix, lines: IntegerMatrix },
    Constraints { inequalities: IntegerMatrix, equations: IntegerMatrix },
}

impl ConeForm {
    fn of(cone: &Cone) -> Self {
        match cone.pair.given.clone() {
            [inequalities, equations] if cone.is_dual => Self::Constraints { inequalities, equations },
            [rays, lines] => Self::Generators { rays, lines },
        }
    }

    fn read(self) -> Result<Cone> {
        match self {
            Self::Generators { rays, lines } => Cone::from_generators(rays, lines),
            Self::Constraints { inequalities, equations } => Cone::from_constraints(inequalities, equations),
        }
    }
}

stored_as!(Cone: ConeForm);
