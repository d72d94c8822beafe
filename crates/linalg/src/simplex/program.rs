//! The statement of a linear program.

use crate::BigInt;

/// The values that a variable may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// Any.
    Free,
    /// Zero or more.
    Nonnegative,
    /// Zero only.
    Zero,
}

/// How the left side of a constraint compares with the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// =
    Equal,
    /// ≤
    AtMost,
    /// ≥
    AtLeast,
}

/// Linear constraints with integer coefficients on rational variables.
#[derive(Clone, Debug)]
pub struct Program {
    pub(super) domains: Vec<Domain>,
    pub(super) constraints: Vec<(Vec<BigInt>, Relation, BigInt)>,
}
