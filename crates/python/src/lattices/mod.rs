//! Lattices, cones, integer systems, polytopes and semigroups.

mod cone;
mod counting;
mod lattice;
mod systems;
mod tables;

pub(crate) use counting::ehrhart_series;
pub(crate) use systems::{extreme_rays, minimize, solve_in_integers};
pub(crate) use tables::{hierarchical_model, orbits, partition_identities, table_symmetries};
