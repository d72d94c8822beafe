//! The staircase of a monomial ideal: a square or a cube for each standard monomial, and a dot at each generator.
//!
//! Two variables are drawn as a solid of height 1, seen from above.

use super::canvas::{Canvas, Frame};
use super::label::Label;
use super::plane::{Exponents, GREY, INK, Point, middle, step};
use super::solid::{Face, Node, Solid};
use escalier_control::counted;
use escalier_facade::Result;

/// The fill of a face that looks along each axis, and of one that is cut.
const WHOLE: [&str; 3] = ["#5b9bdc", "#3870b4", "#b4d6f7"];
const CUT: [&str; 3] = ["#8fd8c4", "#62bfa8", "#cdf2e6"];
const EDGE: &str = "#1f4573";
const ONWARD: &str = "#12917a";
const GENERATOR: &str = "#e8590c";
const LABEL_SIZE: f64 = 15.0;

/// The staircase of the initial ideal with these minimal generators, in two or three variables.
pub(crate) fn staircase(names: &[String], generators: &[Exponents], order: &str) -> Result<String> {
    let lid = (names.len() == 2).then_some([0, 0, 1]);
    let solid = Solid::new(&generators.iter().copied().chain(lid).collect::<Vec<_>>())?;
    let (view, mut canvas) = (View::new(&solid, names), Canvas::default());
    if view.is_flat() {
        view.graph_paper(&mut canvas);
    }
    let taken = view.axes(&mut canvas);
    view.faces(&mut canvas);
    view.generators(&mut canvas, generators, taken);

    let count = solid
        .volume()
        .map_or("infinitely many standard monomials".into(), |n| counted(n, "standard monomial", "standard monomials"));
    let ideal = if generators.is_empty() { "The zero ideal".into() } else { format!("The initial ideal for {order}") };
    let mut caption = vec![format!("{ideal}: {count}.")];
    if solid.volume().is_none() {
        caption.push("A row with a green arrow has no end.".into());
    }
    if !solid.axes.iter().all(|axis| axis.is_to_scale()) {
        caption.push("Not to scale: a long cell stands for several exponents.".into());
    }
    Ok(canvas.finish(&caption))
}

/// A solid, and its projection to the page.
struct View<'a> {
    solid: &'a Solid,
    names: &'a [String],
    /// The length of a cell, in pixels.
    unit: f64,
}

impl<'a> View<'a> {
    fn new(solid: &'a Solid, names: &'a [String]) -> Self {
        let longest = solid.axes.iter().map(|axis| axis.place(axis.cells())).fold(0.0, f64::max);
        let room = if names.len() == 2 { 560.0 } else { 400.0 };
        Self { solid, names, unit: (room / longest).clamp(10.0, 46.0).round() }
    }

    fn is_flat(&self) -> bool {
        self.names.len() == 2
    }

    /// The image of a cell's edge along an axis. In space the view is isometric, with x to the left and z upward.
    fn edge(&self, axis: usize) -> Point {
        let flat = [[1.0, 0.0], [0.0, -1.0], [0.0, 0.0]];
        let edges = if self.is_flat() { flat } else { [[-0.866, 0.5], [0.866, 0.5], [0.0, -1.0]] };
        edges[axis].map(|entry| entry * self.unit)
    }

    fn at(&self, node: Node) -> Point {
        (0..3).fold([0.0; 2], |point, axis| self.along(point, axis, self.solid.axes[axis].place(node[axis])))
    }

    fn along(&self, from: Point, axis: usize, cells: f64) -> Point {
        [0, 1].map(|i| from[i] + cells * self.edge(axis)[i])
    }

    /// The grid of the plane with its exponents, and a tint that the standard monomials then cover.
    fn graph_paper(&self, canvas: &mut Canvas) {
        let [width, height] = [0, 1].map(|axis| self.solid.axes[axis].cells());
        let sheet = [[0, 0, 0], [width, 0, 0], [width, height, 0], [0, height, 0]].map(|node| self.at(node));
        canvas.shapes(&[sheet], &format!("fill=\"{GENERATOR}\" opacity=\"0.12\""));
        let columns = (1..width).map(|i| [[i, 0, 0], [i, height, 0]]);
        let lines = columns.chain((1..height).map(|j| [[0, j, 0], [width, j, 0]]));
        let lines: Vec<_> = lines.map(|ends| ends.map(|node| self.at(node))).collect();
        canvas.shapes(&lines, &format!("stroke=\"{GREY}\" opacity=\"0.3\""));
        for (direction, axis) in self.solid.axes[..2].iter().enumerate() {
            let mut last: Option<Frame> = None;
            for (cell, exponent) in (0..).map_while(|cell| Some((cell, axis.start(cell)?))) {
                let (label, [x, y]) = (Label::plain(exponent), self.along([0.0; 2], direction, axis.place(cell)));
                let centre = if direction == 0 { [x, y + 16.0] } else { [x - 10.0 - label.width(13.0) / 2.0, y] };
                let frame = Frame { centre, size: [label.width(13.0) + 8.0, 18.0] };
                if !last.is_some_and(|last| last.meets(frame)) {
                    canvas.text(centre, &label, 13.0, GREY);
                    last = Some(frame);
                }
            }
        }
    }

    /// Draws the axes, and returns the room that their names take.
    fn axes(&self, canvas: &mut Canvas) -> Vec<Frame> {
        let mut taken = Vec::new();
        for (direction, (name, axis)) in self.names.iter().zip(&self.solid.axes).enumerate() {
            let tip = self.along([0.0; 2], direction, axis.place(axis.cells()) + 24.0 / self.unit);
            canvas.arrows(&[[[0.0; 2], tip]], 8.0, GREY);
            let (label, [x, y]) = (Label::variable(name), step(tip, [0.0; 2], -14.0));
            let outward = self.edge(direction)[0] / self.unit;
            let centre = [x + outward * (label.width(18.0) / 2.0 - 5.0), y];
            canvas.text(centre, &label, 18.0, GREY);
            taken.push(Frame { centre, size: [label.width(18.0), 18.0] });
        }
        taken
    }

    fn faces(&self, canvas: &mut Canvas) {
        let faces = self.solid.faces();
        let outline = |face: &Face| face.corners().map(|node| self.at(node));
        let stroke = format!("stroke=\"{EDGE}\" stroke-width=\"{:.1}\"", (self.unit / 40.0).clamp(0.5, 1.0));
        for direction in if self.is_flat() { 2..3 } else { 0..3 } {
            for (is_cut, fills) in [(false, WHOLE), (true, CUT)] {
                let alike = faces.iter().filter(|face| (face.direction, face.is_cut) == (direction, is_cut));
                let style = format!("fill=\"{}\" {stroke}", fills[direction]);
                canvas.shapes(&alike.map(outline).collect::<Vec<_>>(), &style);
            }
        }
        let arrow = |face: &Face| {
            let from = middle(&outline(face));
            [from, self.along(from, face.direction, 0.62)]
        };
        let arrows: Vec<_> = faces.iter().filter(|face| face.is_cut).map(arrow).collect();
        canvas.arrows(&arrows, (self.unit / 5.0).max(3.0), ONWARD);
    }

    /// A dot for each generator, and its monomial at the first place nearby that is free.
    fn generators(&self, canvas: &mut Canvas, generators: &[Exponents], mut taken: Vec<Frame>) {
        let radius = (self.unit / 9.0).clamp(2.5, 5.0);
        let dots: Vec<_> = generators.iter().map(|&generator| self.at(self.solid.node(generator))).collect();
        taken.extend(dots.iter().map(|&centre| Frame { centre, size: [2.0 * radius; 2] }));
        for (&generator, &dot) in generators.iter().zip(&dots) {
            let label = Label::monomial(self.names, generator);
            canvas.dot(dot, radius, &format!("fill=\"{GENERATOR}\" stroke=\"#fff\" stroke-width=\"1.2\""), &label);
            let size = [label.width(LABEL_SIZE) + 9.0, LABEL_SIZE + 5.0];
            let beside = |side: &Point| {
                let gap = if side.contains(&0.0) { radius + 2.0 } else { radius + 0.5 };
                Frame { centre: [0, 1].map(|i| dot[i] + side[i] * (size[i] / 2.0 + gap)), size }
            };
            let sides: &[Point] = match generator {
                _ if self.is_flat() => &[[1.0, -1.0], [1.0, 0.0], [0.0, -1.0]],
                [x, 0, _] if x > 0 => &[[-1.0, -1.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [1.0, 0.0]],
                [0, _, _] => &[[1.0, -1.0], [1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [-1.0, 0.0]],
                _ => &[[0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]],
            };
            if let Some(frame) = sides.iter().map(beside).find(|frame| !taken.iter().any(|other| other.meets(*frame))) {
                canvas.rounded(frame, &format!("fill=\"#fff7ee\" stroke=\"{GENERATOR}\" stroke-width=\"0.8\""));
                canvas.text(frame.centre, &label, LABEL_SIZE, INK);
                taken.push(frame);
            }
        }
    }
}
