#![doc = include_str!("../README.md")]

mod arithmetic;
mod factor;
mod fastest;
mod gcd;
mod images;
mod irreducible;
mod modular;
mod parameters;
mod resultant;
mod shape;
mod shear;
mod split;
mod squarefree;
#[cfg(test)]
mod tests;

pub use arithmetic::{add, divide, mul, scale, sub};
pub use escalier_arith::Terms;
pub use factor::{Factors, factor, squarefree};
pub use gcd::{content, gcd};
pub use resultant::{discriminant, resultant};
pub use shape::sorted;

/// A polynomial over a field that is chosen at run time.
type Poly = Terms<escalier_arith::DynElement>;
