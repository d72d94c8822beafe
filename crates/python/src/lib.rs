//! The native part of the Python package, `escalier._native`. It converts values and calls the facade, and holds no
//! mathematics. The comments on classes and methods are their docstrings, and the tests run the examples in them.

// The macros that let a class have methods in several files name a system that some compilers do not know.
#![allow(unexpected_cfgs)]

#[cfg(panic = "abort")]
compile_error!(
    "a panic must not end the interpreter: build with maturin or pip from the root, where pyproject.toml is"
);

mod call;
mod classes;
mod display;
mod elements;
mod errors;
mod held;
mod lattices;
mod library;
mod modules;
mod reading;
mod reply;
mod schemes;
mod series;
mod spans;

use pyo3::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;

/// Runs the `escalier` command, and ends the process.
#[pyfunction]
fn run_command(words: Vec<OsString>, program: Option<PathBuf>) {
    escalier_command::run(words, program)
}

// The pools of `call` rely on the global interpreter lock to stay whole across a fork.
#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::classes::{
        BettiTable, Cone, FreeModule, GroebnerBasis, HilbertScheme, HilbertSeries, Ideal, Lattice, Matrix, Module,
        ModuleMap, NumericalSemigroup, Polynomial, Presentation, Resolution, Ring, RingMap, Span, Submodule, Vector,
    };
    #[pymodule_export]
    use crate::lattices::{
        ehrhart_series, extreme_rays, hierarchical_model, minimize, orbits, partition_identities, solve_in_integers,
        table_symmetries,
    };
    #[pymodule_export]
    use crate::run_command;
    #[pymodule_export]
    use crate::series::{green_bound, is_hilbert_function, macaulay_bound};
    #[pymodule_export]
    use crate::spans::{_system, read};

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
