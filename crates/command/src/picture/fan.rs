//! A Gröbner fan in three variables, as a map of the triangle of weights.

use super::canvas::{Canvas, Frame};
use super::label::Label;
use super::plane::{Exponents, GREY, INK, Point};
use super::section::{Section, TRIANGLE};
use escalier_control::counted;
use std::collections::HashMap;

const FILLS: [&str; 8] = ["#a9cff5", "#ffd09e", "#a8e2c8", "#f7b9c4", "#cfc2f2", "#f6e89a", "#9fdde6", "#cfe3a0"];
const WALL: &str = "#44546a";

/// The distance between lines of text, in sizes of the font.
const LEADING: f64 = 1.25;

/// No cone has room for the names of more generators.
const MOST_NAMED: usize = 64;

/// A maximal cone.
pub(crate) struct Cone {
    /// The inner normals.
    pub(crate) facets: Vec<Vec<i64>>,
    /// The generators of the initial ideal.
    pub(crate) corners: Vec<Exponents>,
}

pub(crate) fn fan(names: &[String], cones: &[Cone]) -> String {
    let mut canvas = Canvas::default();
    let sections: Vec<_> = cones.iter().map(|cone| Section::new(&cone.facets)).collect();
    let width = if cones.len() > 50 { 0.5 } else { 1.0 };
    for ((cone, section), fill) in cones.iter().zip(&sections).zip(colours(&sections)) {
        if !section.0.is_empty() {
            let style = format!("fill=\"{}\" stroke=\"{WALL}\" stroke-width=\"{width}\"", FILLS[fill]);
            canvas.region(&section.0, &style, &Label::list(names, &cone.corners));
        }
    }
    for (cone, section) in cones.iter().zip(&sections) {
        if section.area() > 100.0 && cone.corners.len() <= MOST_NAMED {
            name(&mut canvas, section, names, &cone.corners);
        }
    }
    for ((name, [x, y]), below) in names.iter().zip(TRIANGLE).zip([14.0, 14.0, -16.0]) {
        canvas.text([x, y + below], &Label::variable(name), 20.0, GREY);
    }
    let count = counted(cones.len(), "initial ideal", "initial ideals");
    canvas.finish(&[format!("The Gröbner fan: {count}. Each corner gives all the weight to one variable.")])
}

/// For each section, the colour that is rarest at its corners so far, and of those the rarest in all.
fn colours(sections: &[Section]) -> Vec<usize> {
    let (mut at_corner, mut in_all) = (HashMap::<_, [usize; FILLS.len()]>::new(), [0; FILLS.len()]);
    let colour = |section: &Section| {
        let corners: Vec<_> = section.0.iter().map(|corner| corner.map(|entry| (entry * 7.0 + 0.1) as i64)).collect();
        let nearby =
            |fill: usize| corners.iter().filter_map(|corner| Some(at_corner.get(corner)?[fill])).sum::<usize>();
        let fill = (0..FILLS.len()).min_by_key(|&fill| (nearby(fill), in_all[fill])).unwrap_or(0);
        corners.into_iter().for_each(|corner| at_corner.entry(corner).or_default()[fill] += 1);
        in_all[fill] += 1;
        fill
    };
    sections.iter().map(colour).collect()
}

/// Writes the generators in the largest size and the fewest lines that fit, if any do.
fn name(canvas: &mut Canvas, section: &Section, names: &[String], generators: &[Exponents]) {
    let centre = section.centre();
    // A wedge has most room away from its tip, so places towards each side are tried too.
    let aside = |(a, b): (&Point, &Point)| [0, 1].map(|i| 0.6 * centre[i] + 0.2 * (a[i] + b[i]));
    let others = section.0.iter().zip(section.0.iter().cycle().skip(1)).map(aside);
    let places: Vec<_> = [centre].into_iter().chain(others).collect();
    for size in [17.0, 15.0, 13.0, 11.0, 9.0] {
        for &place in &places {
            for count in 1..=generators.len().max(1) {
                let lines = lines(names, generators, count);
                let frame = |(row, line): (usize, &Label)| Frame {
                    centre: [place[0], place[1] + LEADING * size * (row as f64 - (lines.len() - 1) as f64 / 2.0)],
                    size: [line.width(size) + 6.0, LEADING * size + 2.0],
                };
                let frames = lines.iter().enumerate().map(frame);
                if frames.clone().flat_map(Frame::corners).all(|corner| section.contains(corner)) {
                    return frames.zip(&lines).for_each(|(frame, line)| canvas.text(frame.centre, line, size, INK));
                }
            }
        }
    }
}

/// The list of generators in at most `count` lines.
fn lines(names: &[String], generators: &[Exponents], count: usize) -> Vec<Label> {
    if generators.is_empty() {
        return vec![Label::list(names, generators)];
    }
    generators.chunks(generators.len().div_ceil(count)).map(|line| Label::list(names, line)).collect()
}
