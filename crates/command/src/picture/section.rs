//! The section of a cone with the triangle w₁ + w₂ + w₃ = 1, w ≥ 0, by clipping (Sutherland and Hodgman).

use super::plane::Point;

/// The corners of the triangle on the page, where one weight is 1.
pub(super) const TRIANGLE: [Point; 3] = [[0.0, 589.0], [680.0, 589.0], [340.0, 0.0]];

/// A convex polygon on the page, with its corners counterclockwise. Rounding may leave nothing of a very thin one.
pub(super) struct Section(pub(super) Vec<Point>);

impl Section {
    /// The part of the triangle where d·w ≥ 0 for each normal d.
    pub(super) fn new(normals: &[Vec<i64>]) -> Self {
        let mut corners = vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        for normal in normals {
            let height = |w: [f64; 3]| (0..3).map(|i| normal[i] as f64 * w[i]).sum::<f64>();
            let mut kept = Vec::new();
            for (a, b) in sides(&corners) {
                let (from, to) = (height(a), height(b));
                kept.extend((from >= 0.0).then_some(a));
                kept.extend((from * to < 0.0).then(|| [0, 1, 2].map(|i| (from * b[i] - to * a[i]) / (from - to))));
            }
            corners = kept;
        }
        Self(corners.iter().map(|w| [0, 1].map(|i| (0..3).map(|k| w[k] * TRIANGLE[k][i]).sum())).collect())
    }

    pub(super) fn area(&self) -> f64 {
        sides(&self.0).map(|(a, b)| turn([0.0; 2], a, b)).sum::<f64>() / 2.0
    }

    /// The centre of mass, for a section that has an area.
    pub(super) fn centre(&self) -> Point {
        let moment = |i: usize| sides(&self.0).map(|(a, b)| (a[i] + b[i]) * turn([0.0; 2], a, b)).sum::<f64>();
        [0, 1].map(|i| moment(i) / (6.0 * self.area()))
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        // Where a wall passes through a corner, rounding leaves a tiny side with any direction.
        sides(&self.0).all(|(a, b)| turn(a, b, point) > -1e-6)
    }
}

fn sides<T: Copy>(corners: &[T]) -> impl Iterator<Item = (T, T)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// Twice the area of a triangle, positive if it runs counterclockwise on the page.
fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b[1] - a[1]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[1] - a[1])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn share(normals: &[Vec<i64>]) -> f64 {
        Section::new(normals).area() / (680.0 * 589.0 / 2.0)
    }

    /// The six orderings of the weights are alike, and w₁ ≥ w₂ + w₃ is the triangle at half its size.
    #[test]
    fn cones_have_their_share_of_the_triangle() {
        let cases = [(vec![], 1.0), (vec![vec![1, -1, 0], vec![0, 1, -1]], 1.0 / 6.0), (vec![vec![1, -1, -1]], 0.25)];
        assert!(cases.iter().all(|(normals, expected)| (share(normals) - expected).abs() < 1e-12));
    }

    /// The corners of w₁ ≥ w₂ + w₃ are (1, 0, 0), (½, ½, 0) and (½, 0, ½), whose mean is (⅔, ⅙, ⅙).
    #[test]
    fn a_cone_lies_at_its_heavy_variable() {
        let section = Section::new(&[vec![1, -1, -1]]);
        let [x, y] = section.centre();
        assert!((x - 170.0).abs() < 1e-9 && (y - 589.0 * 5.0 / 6.0).abs() < 1e-9);
        assert!(section.contains([x, y]) && section.contains(TRIANGLE[0]) && !section.contains(TRIANGLE[1]));
    }
}
