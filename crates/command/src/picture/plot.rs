//! Points and curves in a square of the plane.

use super::canvas::Canvas;
use super::label::Label;
use super::plane::{GREY, Point};

/// The side of the square, in pixels.
const SIDE: f64 = 400.0;

/// A curve is traced on a grid with this many cells on a side.
const CELLS: usize = 250;

const COLOURS: [&str; 4] = ["#3b82c4", "#3f9d6b", "#9a6fd0", "#c8922a"];

/// The terms of a polynomial in two variables, as coefficients and exponents.
pub(crate) type Curve = Vec<(f64, [u32; 2])>;

/// The square that is shown.
pub(crate) struct Window {
    centre: [f64; 2],
    radius: f64,
}

impl Window {
    /// The square that holds the points with some room to spare. There is none if floats cannot tell its points apart.
    pub(crate) fn around(points: &[[f64; 2]]) -> Option<Self> {
        let end = |i: usize, pick: fn(f64, f64) -> f64| points.iter().map(|z| z[i]).reduce(pick).unwrap_or(0.0);
        let centre = [0, 1].map(|i| (end(i, f64::min) + end(i, f64::max)) / 2.0);
        let extent = (end(0, f64::max) - centre[0]).max(end(1, f64::max) - centre[1]);
        let size = centre[0].abs().max(centre[1].abs());
        let radius = if extent > 1e-9 * size { 1.5 * extent } else { 2.0 * size.max(1.0) };
        (points.iter().flatten().all(|x| x.is_finite()) && radius.is_normal()).then_some(Self { centre, radius })
    }

    fn pixel(&self, z: [f64; 2]) -> Point {
        let [x, y] = [0, 1].map(|i| (z[i] - self.centre[i]) / self.radius * SIDE / 2.0);
        [SIDE / 2.0 + x, SIDE / 2.0 - y]
    }

    /// Short lines between the places where the polynomial changes its sign on the sides of a cell.
    fn trace(&self, curve: &Curve) -> Vec<[Point; 2]> {
        // The grid is a little askew of the centre, so that likely curves miss its corners.
        let place = |axis: usize, k: usize| {
            self.centre[axis] + self.radius * ((2.0 * k as f64 + [0.13, 0.07][axis]) / CELLS as f64 - 1.0)
        };
        let sample = |i, j| {
            let z = [place(0, i), place(1, j)];
            (z, curve.iter().map(|(c, [a, b])| c * power(z[0], *a) * power(z[1], *b)).sum::<f64>())
        };
        let grid: Vec<Vec<_>> = (0..=CELLS).map(|i| (0..=CELLS).map(|j| sample(i, j)).collect()).collect();
        let mut lines = Vec::new();
        for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
            let corners = [grid[i][j], grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]];
            let crossing = |side: usize| {
                let ((z, a), (w, b)) = (corners[side], corners[(side + 1) % 4]);
                let crosses = (a < 0.0) != (b < 0.0) && (a - b).is_finite();
                crosses.then(|| self.pixel([0, 1].map(|k| z[k] + (w[k] - z[k]) * (a / (a - b)))))
            };
            let crossings: Vec<_> = (0..4).filter_map(crossing).collect();
            lines.extend_from_slice(crossings.as_chunks().0);
        }
        lines
    }
}

/// By squaring, which gives the same bits on every processor.
fn power(x: f64, exponent: u32) -> f64 {
    if exponent == 0 { 1.0 } else { power(x * x, exponent / 2) * if exponent % 2 == 1 { x } else { 1.0 } }
}

/// The curves, and a dot with a tooltip for each point.
pub(crate) fn plot(
    window: &Window,
    axes: [&str; 2],
    curves: &[Curve],
    points: &[([f64; 2], String)],
    caption: String,
) -> String {
    let (mut canvas, [x, y]) = (Canvas::default(), window.pixel([0.0; 2]));
    let mut frame = vec![vec![[0.0, 0.0], [SIDE, 0.0], [SIDE, SIDE], [0.0, SIDE]]];
    frame.extend((0.0..SIDE).contains(&x).then(|| vec![[x, 0.0], [x, SIDE]]));
    frame.extend((0.0..SIDE).contains(&y).then(|| vec![[0.0, y], [SIDE, y]]));
    canvas.shapes(&frame, &format!("fill=\"none\" stroke=\"{GREY}\" stroke-width=\"0.6\""));
    for (curve, colour) in curves.iter().zip(COLOURS.iter().cycle()) {
        canvas.shapes(&window.trace(curve), &format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\""));
    }
    for (z, tooltip) in points {
        let radius = if points.len() > 100 { 2.0 } else { 4.0 };
        canvas.dot(window.pixel(*z), radius, "fill=\"#d9534f\"", &Label::plain(tooltip));
    }
    let places = (2.0 - window.radius.log10()).ceil().max(0.0) as usize;
    let range = |i: usize| {
        let [low, high] = [-1.0, 1.0].map(|side| window.centre[i] + side * window.radius);
        format!("{} from {low:.places$} to {high:.places$}", axes[i])
    };
    canvas.finish(&[caption, format!("Across: {}. Up: {}.", range(0), range(1))])
}
