//! The stored form of a truncation.

use super::{FiberTest, Truncation};
use crate::{BigInt, IntegerMatrix, Result};
use escalier_control::serial::{Number, numbers, values};
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Truncation", deny_unknown_fields)]
struct TruncationForm {
    /// Weights, each with their maximum.
    limits: Vec<(Vec<Number<BigInt>>, Number<BigInt>)>,
    fiber: Option<(Vec<Number<BigInt>>, FiberTest)>,
}

impl TruncationForm {
    fn of(Truncation { limits, fiber }: &Truncation) -> Self {
        Self {
            limits: limits.iter().map(|limit| (numbers(&limit.weights), Number(limit.most.clone()))).collect(),
            fiber: fiber.as_ref().map(|(point, test)| (numbers(point), *test)),
        }
    }

    fn read(self) -> Result<Truncation> {
        let start = Truncation { limits: Vec::new(), fiber: self.fiber.map(|(point, test)| (values(point), test)) };
        self.limits.into_iter().try_fold(start, |truncation, (weights, most)| {
            truncation.with_weights(&IntegerMatrix::new(weights.len(), [values(weights)])?, [most.0])
        })
    }
}

stored_as!(Truncation: TruncationForm);
