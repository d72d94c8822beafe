//! Short formulas, with raised exponents.

use super::plane::Exponents;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Upright,
    Italic,
    Raised,
}

/// The size of an exponent, and how far it is raised, in sizes of the font.
const SMALL: f64 = 0.72;
const RISE: f64 = 0.36;

#[derive(Clone, Default)]
pub(super) struct Label(Vec<(Style, String)>);

impl Label {
    pub(super) fn plain(text: impl ToString) -> Self {
        Self(vec![(Style::Upright, text.to_string())])
    }

    pub(super) fn variable(name: &str) -> Self {
        Self(vec![(Style::Italic, name.into())])
    }

    pub(super) fn monomial(names: &[String], exponents: Exponents) -> Self {
        let mut runs = Vec::new();
        for (name, exponent) in names.iter().zip(exponents).filter(|&(_, exponent)| exponent > 0) {
            if !runs.is_empty() && names.iter().any(|name| name.chars().count() > 1) {
                runs.push((Style::Upright, "·".into()));
            }
            runs.push((Style::Italic, name.clone()));
            runs.extend((exponent > 1).then(|| (Style::Raised, exponent.to_string())));
        }
        if runs.is_empty() { Self::plain(1) } else { Self(runs) }
    }

    /// Monomials with commas between them. An empty list generates 0.
    pub(super) fn list(names: &[String], monomials: &[Exponents]) -> Self {
        let runs: Vec<_> = monomials.iter().map(|&monomial| Self::monomial(names, monomial).0).collect();
        if runs.is_empty() { Self::plain(0) } else { Self(runs.join(&(Style::Upright, ", ".into()))) }
    }

    /// An estimate, since the viewer picks the font.
    pub(super) fn width(&self, size: f64) -> f64 {
        let advance = |c| if matches!(c, ' ' | ',' | '.' | ':' | '·' | '[' | ']') { 0.3 } else { 0.55 };
        let scale = |style| if style == Style::Raised { SMALL } else { 1.0 };
        size * self.0.iter().map(|(style, text)| scale(*style) * text.chars().map(advance).sum::<f64>()).sum::<f64>()
    }

    /// The content of a `text` element. It moves the baseline by `dy`, which all viewers know.
    pub(super) fn markup(&self, size: f64) -> String {
        let mut was_raised = false;
        let span = |(style, text): &(Style, String)| {
            let attributes = match style {
                Style::Upright => String::new(),
                Style::Italic => " font-style=\"italic\"".into(),
                Style::Raised => format!(" font-size=\"{:.1}\" dy=\"{:.1}\"", SMALL * size, -RISE * size),
            };
            let lowered = std::mem::replace(&mut was_raised, *style == Style::Raised);
            let shift = if lowered { format!(" dy=\"{:.1}\"", RISE * size) } else { String::new() };
            format!("<tspan{attributes}{shift}>{}</tspan>", escaped(text))
        };
        self.0.iter().map(span).collect()
    }

    /// The content of a `title` element, which has no styles.
    pub(super) fn tooltip(&self) -> String {
        let run = |(style, text): &(Style, String)| if *style == Style::Raised { "^" } else { "" }.to_owned() + text;
        escaped(&self.0.iter().map(run).collect::<String>())
    }
}

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_escaped_and_long_ones_kept_apart() {
        let label = Label::list(&["a<b".into(), "c&d".into()], &[[2, 1, 0], [0; 3]]);
        assert_eq!(label.tooltip(), "a&lt;b^2·c&amp;d, 1");
        assert!(label.markup(10.0).contains(">a&lt;b<") && label.markup(10.0).contains(">c&amp;d<"));
    }
}
