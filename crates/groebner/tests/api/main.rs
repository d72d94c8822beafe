//! Tests through the public API.

mod control;
mod elements;
mod engines;
mod fields;
mod ideals;
mod modules;
mod systems;
