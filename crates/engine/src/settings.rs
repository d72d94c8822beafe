//! How a basis is computed. No setting changes the result.

use crate::{Archive, Control, Kernel};

/// An algorithm for Gröbner bases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Whatever suits the field, the order and the generators.
    #[default]
    Auto,
    /// F4, with no detour through another order.
    F4,
    /// Buchberger's algorithm, the slow and plain reference.
    Buchberger,
}

/// The choices that the engines follow.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// The algorithm for bases.
    pub algorithm: Method,
    /// Whether every probabilistic step is ruled out.
    pub certify: bool,
    /// Where the work over Q is saved.
    pub checkpoint: Option<Archive>,
    /// The vector instructions for linear algebra modulo primes.
    pub kernel: Kernel,
}

/// What a computation inherits from the span that it serves.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// How to compute.
    pub options: Settings,
    /// What stops and watches the work.
    pub control: Control,
}
