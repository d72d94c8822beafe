//! What may be asked of a variable or of a row, in systems, cones and integer programs.

use crate::IntegerMatrix;

/// How a row of Ax compares with its right-hand side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Relation {
    /// It is equal.
    Equal,
    /// It is less or equal.
    AtMost,
    /// It is greater or equal.
    AtLeast,
    /// It is either, and the two cases are treated apart, as for [`Sign::Both`].
    Both,
}

impl Relation {
    /// The sign of the row minus its right-hand side, unless that is zero.
    pub(crate) fn sign(self) -> Option<Sign> {
        match self {
            Self::Equal => None,
            Self::AtMost => Some(Sign::Nonpositive),
            Self::AtLeast => Some(Sign::Nonnegative),
            Self::Both => Some(Sign::Both),
        }
    }
}

/// The values of a variable, and whether it counts when solutions are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Sign {
    /// Any value, and it does not count.
    Free,
    /// Zero or more.
    Nonnegative,
    /// Zero or less.
    Nonpositive,
    /// Any value, with each sign treated apart, as in a Graver basis.
    Both,
}

/// The equations among the rows of a matrix.
pub(crate) fn equations(matrix: &IntegerMatrix, relations: &[Relation]) -> IntegerMatrix {
    IntegerMatrix::from_rows(matrix.column_count(), of_equations(matrix.rows(), relations))
}

/// Of one item for each row, those that belong to equations.
pub(crate) fn of_equations<T: Clone>(items: &[T], relations: &[Relation]) -> Vec<T> {
    items.iter().zip(relations).filter(|(_, relation)| **relation == Relation::Equal).map(|(x, _)| x.clone()).collect()
}
