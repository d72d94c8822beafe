//! Rings and free modules, and what lives in them.

mod matrix;
mod operators;
mod polynomial;
mod ring;
mod vector;
