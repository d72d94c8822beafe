//! Ideals and submodules: the methods that both have in `Span`, and those of `Ideal` alone, by topic.

mod basis;
mod components;
mod container;
mod degenerations;
mod local;
mod maps;
mod operations;
mod solving;

pub(crate) use container::read;
pub(crate) use solving::_system;
