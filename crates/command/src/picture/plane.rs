//! Points of the page, and the colours that all pictures share.

/// The exponents of a monomial. In two variables the last is 0.
pub(super) type Exponents = [u32; 3];

/// A place in the picture, in pixels to the right and down.
pub(super) type Point = [f64; 2];

/// For axes and captions, which lie on the page itself.
pub(super) const GREY: &str = "#7b8490";

/// For text on a light fill.
pub(super) const INK: &str = "#1c2530";

/// The point that is `distance` beyond `from` on the way to `towards`.
pub(super) fn step(from: Point, towards: Point, distance: f64) -> Point {
    let length = (towards[0] - from[0]).hypot(towards[1] - from[1]);
    [0, 1].map(|i| from[i] + (towards[i] - from[i]) * distance / length)
}

/// The mean of some points.
pub(super) fn middle(points: &[Point]) -> Point {
    [0, 1].map(|i| points.iter().map(|point| point[i]).sum::<f64>() / points.len() as f64)
}
