//! Tests through the public API.

mod containment;
mod control;
mod elements;
mod engines;
mod fields;
mod ideals;
mod modules;
mod routes;
mod systems;
