//! The chart of ratios, as SVG: a strip for each kind of problem, and a dot for each problem, on a logarithmic axis.

pub(super) struct Dot<'a> {
    pub(super) problem: &'a str,
    /// The time of the fastest peer, divided by Escalier's.
    pub(super) ratio: f64,
    pub(super) peer: &'a str,
}

pub(super) struct Strip<'a> {
    pub(super) label: &'a str,
    pub(super) dots: Vec<Dot<'a>>,
}

const WIDTH: f64 = 890.0;
/// The edges of the plot. Labels lie to its left, and the names of the peers to its right.
const LEFT: f64 = 250.0;
const RIGHT: f64 = 670.0;
const TOP: f64 = 62.0;
const STRIP: f64 = 24.0;

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{words}</text>\n")
}

fn line(from: (f64, f64), to: (f64, f64), colour: &str) -> String {
    format!("<path d=\"M{:.1} {:.1}L{:.1} {:.1}\" stroke=\"{colour}\"/>\n", from.0, from.1, to.0, to.1)
}

pub(super) fn draw(strips: &[Strip]) -> String {
    let ratios = || strips.iter().flat_map(|strip| &strip.dots).map(|dot| dot.ratio);
    let (least, most) = (ratios().fold(0.5, f64::min) / 1.2, ratios().fold(10.0, f64::max) * 1.2);
    let x = |ratio: f64| LEFT + (RIGHT - LEFT) * (ratio / least).ln() / (most / least).ln();
    let bottom = TOP + STRIP * strips.len() as f64;
    let height = bottom + 52.0;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
         role=\"img\" font-family=\"Helvetica, Arial, 'DejaVu Sans', sans-serif\" font-size=\"13\" fill=\"#1f2937\">\n\
         <rect width=\"{WIDTH}\" height=\"{height}\" rx=\"8\" fill=\"#fff\"/>\n"
    );
    let title = text(WIDTH / 2.0, 26.0, "middle", "How many times as fast Escalier is as the fastest other program");
    svg += &format!("<g font-size=\"16\" font-weight=\"bold\">{title}</g>\n");
    svg += &text(x(1.0) - 8.0, TOP - 8.0, "end", "← slower");
    svg += &text(x(1.0) + 8.0, TOP - 8.0, "start", "faster →");
    svg += &text(RIGHT + 14.0, TOP - 8.0, "start", "Fastest other program");
    for tick in [0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0, 3000.0] {
        if (least..most).contains(&tick) {
            svg += &line((x(tick), TOP), (x(tick), bottom), if tick == 1.0 { "#1f2937" } else { "#d1d5db" });
            svg += &text(x(tick), bottom + 16.0, "middle", &format!("{tick}×"));
        }
    }
    for (index, Strip { label, dots }) in strips.iter().enumerate() {
        let y = TOP + STRIP * (index as f64 + 0.5);
        svg += &(line((LEFT, y), (RIGHT, y), "#eceef1") + &text(LEFT - 12.0, y + 4.5, "end", label));
        let mut peers = Vec::new();
        for Dot { problem, ratio, peer } in dots {
            let (cx, colour) = (x(*ratio), if *ratio > 1.0 { "#2563eb" } else { "#ea580c" });
            svg += &format!(
                "<circle cx=\"{cx:.1}\" cy=\"{y:.1}\" r=\"5\" fill=\"{colour}\" fill-opacity=\"0.7\">\
                 <title>{problem}: {ratio:.2} against {peer}</title></circle>\n"
            );
            // Normaliz and Normaliz-dual are one program.
            let program = peer.split('-').next().unwrap_or(peer);
            peers.extend((!peers.contains(&program)).then_some(program));
        }
        svg += &text(RIGHT + 14.0, y + 4.5, "start", &peers.join(", "));
    }
    svg + &text((LEFT + RIGHT) / 2.0, bottom + 38.0, "middle", "Each dot is one problem, on one thread.") + "</svg>\n"
}
