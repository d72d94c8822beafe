//! The manual's Rust examples, as doctests. They are here because a published crate cannot reach outside its folder.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/tour.md")]
mod tour {}
