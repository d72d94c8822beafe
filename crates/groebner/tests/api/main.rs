//! Tests through the public API.

mod control;
mod engines;
mod ideals;
mod systems;
