//! Hilbert numerators of monomial ideals.

mod classical;

pub(crate) use classical::numerator;

/// A Laurent polynomial: the coefficient of each degree that has one.
pub(crate) type Terms = std::collections::BTreeMap<Vec<i64>, num_bigint::BigInt>;
