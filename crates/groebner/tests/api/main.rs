//! Tests through the public API.

mod control;
mod engines;
mod fields;
mod ideals;
mod modules;
mod systems;
