#![doc = include_str!("../README.md")]
#![expect(clippy::missing_errors_doc, reason = "the README lists the errors, which are the same for all functions")]

mod bases;
mod buchberger;
mod checkpoint;
mod converted;
mod degrees;
mod dispatch;
mod f4;
mod fglm;
mod guard;
mod modular;
mod orders;
mod parametric;
mod points;
mod request;
mod restriction;
mod routes;
mod settings;
pub mod solve;
pub mod turns;
mod wide;

pub use bases::*;
pub use checkpoint::{Archive, Shelves};
pub use degrees::Degrees;
pub use guard::{Exact, guarded};
pub use orders::{positive_degrees, refines_degree, sort_by_leads};
pub use parametric::polynomial_basis;
pub use points::Locus;
pub use request::{Guide, Keep};
pub use settings::{Context, Method, Settings};

use escalier_poly::*;
use request::{Basis, Engine, Native, Request};
