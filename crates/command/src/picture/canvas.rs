//! SVG elements, in a frame that grows to hold them.

use super::label::{Label, escaped};
use super::plane::{GREY, Point, step};

const MARGIN: f64 = 12.0;
const CAPTION_SIZE: f64 = 14.0;
const FONTS: &str = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif";

/// A rectangle with its sides along those of the picture.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) centre: Point,
    pub(super) size: [f64; 2],
}

impl Frame {
    pub(super) fn corners(self) -> [Point; 4] {
        [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]
            .map(|to| [0, 1].map(|i| self.centre[i] + to[i] * self.size[i]))
    }

    pub(super) fn meets(self, other: Self) -> bool {
        (0..2).all(|i| 2.0 * (self.centre[i] - other.centre[i]).abs() < self.size[i] + other.size[i])
    }
}

/// Later elements cover earlier ones. A `style` is a list of attributes. The frame always holds the origin.
#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    low: Point,
    high: Point,
}

impl Canvas {
    fn add(&mut self, extent: &[Point], element: String) {
        for point in extent {
            self.low = [0, 1].map(|i| self.low[i].min(point[i]));
            self.high = [0, 1].map(|i| self.high[i].max(point[i]));
        }
        self.body.extend([&element, "\n"]);
    }

    /// Closed outlines in one style. One with two points is a line.
    pub(super) fn shapes<S: AsRef<[Point]>>(&mut self, shapes: &[S], style: &str) {
        let extent: Vec<Point> = shapes.iter().flat_map(|shape| shape.as_ref()).copied().collect();
        let path: String = shapes.iter().map(|shape| outline(shape.as_ref())).collect();
        if !path.is_empty() {
            self.add(&extent, format!("<path {style} d=\"{path}\"/>"));
        }
    }

    /// A polygon that shows a tooltip under the pointer.
    pub(super) fn region(&mut self, corners: &[Point], style: &str, tooltip: &Label) {
        self.add(
            corners,
            format!("<path {style} d=\"{}\"><title>{}</title></path>", outline(corners), tooltip.tooltip()),
        );
    }

    pub(super) fn dot(&mut self, [x, y]: Point, radius: f64, style: &str, tooltip: &Label) {
        let title = tooltip.tooltip();
        let circle =
            format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {style}><title>{title}</title></circle>");
        self.add(&[[x, y]], circle);
    }

    /// Arrows from the first point of each pair to the second.
    pub(super) fn arrows(&mut self, arrows: &[[Point; 2]], head: f64, colour: &str) {
        let shape = |&[from, tip]: &[Point; 2]| {
            let neck = step(tip, from, head);
            let across = [0.3 * (tip[1] - neck[1]), 0.3 * (neck[0] - tip[0])];
            let barb = |side: f64| [0, 1].map(|i| neck[i] + side * across[i]);
            [from, neck, barb(1.0), tip, barb(-1.0), neck]
        };
        let style = format!("fill=\"{colour}\" stroke=\"{colour}\" stroke-width=\"{:.1}\"", head / 6.0);
        self.shapes(&arrows.iter().map(shape).collect::<Vec<_>>(), &style);
    }

    pub(super) fn rounded(&mut self, frame: Frame, style: &str) {
        let ([[x, y], ..], [width, height]) = (frame.corners(), frame.size);
        let place = format!("x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"");
        self.add(&frame.corners(), format!("<rect {place} rx=\"5\" {style}/>"));
    }

    pub(super) fn text(&mut self, centre: Point, label: &Label, size: f64, colour: &str) {
        let place = format!("x=\"{:.1}\" y=\"{:.1}\"", centre[0], centre[1] + 0.3 * size);
        let text = format!("<text {place} font-size=\"{size}\" fill=\"{colour}\">{}</text>", label.markup(size));
        self.add(&Frame { centre, size: [label.width(size), size] }.corners(), text);
    }

    /// The document, with the lines of the caption below all else. They are its title too.
    pub(super) fn finish(mut self, caption: &[String]) -> String {
        let (x, bottom) = ((self.low[0] + self.high[0]) / 2.0, self.high[1]);
        for (line, text) in (1..).zip(caption) {
            self.text(
                [x, bottom + 4.0 + 1.4 * CAPTION_SIZE * f64::from(line)],
                &Label::plain(text),
                CAPTION_SIZE,
                GREY,
            );
        }
        let [left, top] = self.low.map(|low| (low - MARGIN).floor());
        let [width, height] = [0, 1].map(|i| (self.high[i] - self.low[i] + 2.0 * MARGIN).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{left} {top} {width} {height}\" role=\"img\" font-family=\"{FONTS}\" text-anchor=\"middle\" \
             stroke-linejoin=\"round\" xml:space=\"preserve\">\n<title>{}</title>\n{}</svg>\n",
            escaped(&caption.join(" ")),
            self.body
        )
    }
}

fn outline(points: &[Point]) -> String {
    format!("M{}Z", points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" "))
}
