//! Gcds and factors over a finite field that has enough points, from their images in one and two variables.
//!
//! The first variable is called t, and the other variable of an image y. All here may be unlucky in its random points.
//! It then returns nothing, or seldom a wrong candidate, which the caller's exact check refuses.

mod bivariate;
mod evaluate;
mod factors;
mod gcd;
mod hensel;
mod plane;
mod zippel;

pub(crate) use evaluate::{collapse, dense};
pub(crate) use factors::{Outcome, factors, lift_factors};
pub(crate) use gcd::{Part, gcd_part, lower_bounds};
pub(crate) use zippel::sparse;
