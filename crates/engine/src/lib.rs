#![doc = include_str!("../README.md")]
#![expect(clippy::missing_errors_doc, reason = "the README lists the errors, which are the same for all functions")]

mod bases;
mod buchberger;
mod checkpoint;
mod f4;
mod fglm;
mod fields;
mod modular;
mod points;
mod routes;
mod settings;
pub mod solve;
mod wide;

pub use bases::*;
pub use checkpoint::{Archive, Shelves};
pub use f4::Degrees;
pub use points::Locus;
pub use routes::refines_degree;
pub use settings::{Method, Settings};

use escalier_poly::*;
