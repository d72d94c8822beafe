//! Pictures as SVG, from plain numbers.
//!
//! A picture has no background, and its colours read on white and on black: loose text is a middle grey, and dark
//! text always stands on a light fill. So it needs no style sheet, and looks the same in every viewer.

mod axis;
mod canvas;
mod fan;
mod label;
mod plane;
mod plot;
mod section;
mod solid;
mod staircase;

pub(crate) use fan::{Cone, fan};
pub(crate) use plot::{Curve, Window, plot};
pub(crate) use staircase::staircase;
