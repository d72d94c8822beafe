//! The ways from any field to finite fields that have enough points, and back.

mod enlarged;
mod guess;
mod reduction;

pub(crate) use enlarged::Enlarged;
pub(crate) use reduction::Reductions;
