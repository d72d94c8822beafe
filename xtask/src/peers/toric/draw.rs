//! Random projects, small enough that a peer answers most in a moment.

use crate::project::Project;
use fastrand::Rng;
use std::ops::RangeInclusive;

pub(super) fn markov(rng: &mut Rng) -> Project {
    let project = ideal("markov", rng);
    let n = project.columns;
    if rng.u8(..4) == 0 { project.with("sign", &[words(rng, n, &["0", "1", "1", "1", "1"])]) } else { project }
}

pub(super) fn groebner(rng: &mut Rng) -> Project {
    let project = ideal("groebner", rng);
    // Any cost is bounded on finite fibres.
    let entries = if project.has_positive_row() { -3..=6 } else { 1..=6 };
    let (height, n) = (rng.usize(0..=2), project.columns);
    if height == 0 { project } else { project.with("cost", &matrix(rng, height, n, entries)) }
}

/// A Gröbner basis of a few positive rows with entries of up to six digits.
pub(super) fn large_entries(rng: &mut Rng) -> Project {
    let height = rng.usize(1..=3);
    let (n, largest) = (height + rng.usize(3..=4), 10_i32.pow(rng.u32(3..=7 - height as u32)));
    Project::new("groebner", n).with("mat", &matrix(rng, height, n, 1..=largest))
}

/// A feasible and bounded program: a knapsack, or dense rows with or without negative entries, or rows of 0 and 1.
pub(super) fn minimize(rng: &mut Rng) -> Project {
    let (heights, entries) =
        [(1..=1, 1..=9999), (2..=5, 0..=9), (2..=4, -5..=7), (5..=8, 0..=1)][rng.usize(..4)].clone();
    let height = rng.usize(heights);
    let (n, dearest) = (2 * height + rng.usize(3..=9), [3, 50, 1000][rng.usize(..3)]);
    let [cost, point] = [1..=dearest, 0..=9].map(|entries| matrix(rng, 1, n, entries).concat());
    Project::program(&matrix(rng, height, n, entries), cost, point)
}

pub(super) fn graver(rng: &mut Rng) -> Project {
    let project = system("graver", rng).0;
    restrict(project, rng, &["2", "2", "2", "1", "-1", "0"])
}

pub(super) fn hilbert(rng: &mut Rng) -> Project {
    let project = system("hilbert", rng).0;
    restrict(project, rng, &["1", "1", "-1", "0", "0", "0"])
}

pub(super) fn zsolve(rng: &mut Rng) -> Project {
    let (mut project, equations) = system("zsolve", rng);
    if equations > 0 && rng.u8(..5) > 0 {
        project = project.with("rhs", &matrix(rng, 1, equations, -6..=9));
    }
    restrict(project, rng, &["1", "1", "1", "1", "-1", "0"])
}

pub(super) fn rays(rng: &mut Rng) -> Project {
    rational("rays", rng, &["1", "1", "1", "0"])
}

/// 4ti2 1.6.9 can miss rays if the signs 0 and 2 both occur, so a project has only one of them.
pub(super) fn qsolve(rng: &mut Rng) -> Project {
    let other = ["0", "2"][rng.usize(..2)];
    rational("qsolve", rng, &["1", other])
}

pub(super) fn circuits(rng: &mut Rng) -> Project {
    rational("circuits", rng, &["2", "2", "2", "1"])
}

/// A homogeneous system that is often degenerate. 4ti2 reads these relations only as numbers.
fn rational(verb: &'static str, rng: &mut Rng, signs: &[&'static str]) -> Project {
    let (height, n, reach) = (rng.usize(1..=6), rng.usize(5..=11), [1, 1, 4][rng.usize(..3)]);
    let project = Project::new(verb, n).with("mat", &matrix(rng, height, n, -reach..=reach));
    project.with("rel", &[words(rng, height, &["0", "1", "-1"])]).with("sign", &[words(rng, n, signs)])
}

pub(super) fn zbasis(rng: &mut Rng) -> Project {
    let (height, n) = (rng.usize(1..=4), rng.usize(3..=8));
    Project::new("zbasis", n).with("mat", &matrix(rng, height, n, -6..=9))
}

/// A positively graded kernel with a cost, and the rows of its matrix, which are gradings.
fn graded(verb: &'static str, rng: &mut Rng) -> (Project, Vec<Vec<i32>>) {
    let (height, n) = (rng.usize(0..=2), rng.usize(5..=7));
    let rows = [matrix(rng, 1, n, 1..=7), matrix(rng, height, n, 0..=4)].concat();
    (Project::new(verb, n).with("mat", &rows).with("cost", &matrix(rng, 1, n, 0..=9)), rows)
}

pub(super) fn truncated(rng: &mut Rng) -> Project {
    let (project, gradings) = graded("groebner", rng);
    project.with("weights", &gradings).with("weights.max", &matrix(rng, 1, gradings.len(), 3..=30))
}

pub(super) fn walk(rng: &mut Rng) -> Project {
    let (project, rows) = graded("walk", rng);
    project.with("cost.start", &matrix(rng, 1, rows[0].len(), 0..=9))
}

pub(super) fn normalform(rng: &mut Rng) -> Project {
    let (project, rows) = graded("normalform", rng);
    project.with("feas", &matrix(rng, 5, rows[0].len(), 0..=20))
}

/// A cone that often contains a line.
pub(super) fn cone(rng: &mut Rng) -> Project {
    let (height, n) = (rng.usize(1..=3), rng.usize(4..=6));
    let signs = if rng.bool() { &["1", "1", "1", "-1"] } else { &["1", "0", "0", "0"] };
    let mut signs = words(rng, n, signs);
    // Normaliz takes a cone without any inequality to lie in the positive orthant.
    signs[0] = "1";
    let project = Project::new("hilbert", n).with("mat", &matrix(rng, height, n, -4..=4));
    project.with("rel", &[words(rng, height, &["=", "<", ">"])]).with("sign", &[signs])
}

/// A kernel with or without a positive grading, or a lattice that need not be saturated.
fn ideal(verb: &'static str, rng: &mut Rng) -> Project {
    let (height, n) = (rng.usize(1..=3), rng.usize(5..=7));
    let project = Project::new(verb, n);
    match rng.u8(..4) {
        0 => project.with("lat", &matrix(rng, height + 1, n, -3..=3)),
        1 => project.with("mat", &matrix(rng, height, n, -3..=4)),
        _ => project.with("mat", &[matrix(rng, 1, n, 1..=7), matrix(rng, height - 1, n, -3..=5)].concat()),
    }
}

/// A lattice, or a matrix with or without relations, and the number of rows of that matrix.
fn system(verb: &'static str, rng: &mut Rng) -> (Project, usize) {
    let height = rng.usize(1..=3);
    let n = height + rng.usize(2..=3);
    let project = Project::new(verb, n);
    if rng.u8(..4) == 0 {
        return (project.with("lat", &matrix(rng, n - height, n, -3..=3)), 0);
    }
    let project = project.with("mat", &matrix(rng, height, n, -3..=3));
    let relations = words(rng, height, &["=", "=", "<", ">"]);
    (if verb != "graver" && rng.bool() { project.with("rel", &[relations]) } else { project }, height)
}

/// Adds signs, or bounds, or neither.
fn restrict(project: Project, rng: &mut Rng, signs: &[&'static str]) -> Project {
    let n = project.columns;
    match rng.u8(..6) {
        0 => project,
        1 | 2 => {
            let project = project.with("ub", &[words(rng, n, &["1", "2", "3", "5", "*"])]);
            // 4ti2 ignores the bounds of a free variable, the default in `zsolve`, and lets them replace other signs.
            let project = if project.verb == "zsolve" { project.with("sign", &[vec![2; n]]) } else { project };
            let lower = words(rng, n, &["0", "-1", "-2", "-4", "*"]);
            if project.verb == "hilbert" { project } else { project.with("lb", &[lower]) }
        }
        _ => project.with("sign", &[words(rng, n, signs)]),
    }
}

pub(super) fn matrix(rng: &mut Rng, height: usize, width: usize, entries: RangeInclusive<i32>) -> Vec<Vec<i32>> {
    (0..height).map(|_| (0..width).map(|_| rng.i32(entries.clone())).collect()).collect()
}

fn words(rng: &mut Rng, count: usize, choices: &[&'static str]) -> Vec<&'static str> {
    (0..count).map(|_| choices[rng.u32(..choices.len() as u32) as usize]).collect()
}
