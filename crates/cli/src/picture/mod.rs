//! Pictures as SVG, from plain numbers.
//!
//! A picture has no background, and its colours read on white and on black: loose text is a middle grey, and dark
//! text always stands on a light fill. So it needs no style sheet, and looks the same in every viewer.

mod axis;
mod canvas;
mod fan;
mod label;
mod section;
mod solid;
mod staircase;

pub(crate) use fan::{Cone, fan};
pub(crate) use staircase::staircase;

/// The exponents of a monomial. In two variables the last is 0.
type Exponents = [u32; 3];

/// A place in the picture, in pixels to the right and down.
type Point = [f64; 2];

/// For axes and captions, which lie on the page itself.
const GREY: &str = "#7b8490";

/// For text on a light fill.
const INK: &str = "#1c2530";

/// The point that is `distance` beyond `from` on the way to `towards`.
fn step(from: Point, towards: Point, distance: f64) -> Point {
    let length = (towards[0] - from[0]).hypot(towards[1] - from[1]);
    [0, 1].map(|i| from[i] + (towards[i] - from[i]) * distance / length)
}

/// The mean of some points.
fn middle(points: &[Point]) -> Point {
    [0, 1].map(|i| points.iter().map(|point| point[i]).sum::<f64>() / points.len() as f64)
}
