//! Lists of variables on the command line, and those that an expression implies.

use escalier_poly::names_in;
use std::collections::HashSet;

/// The greatest number that `--variables` turns into names.
const MOST: usize = 1_000_000;

#[derive(Clone)]
pub(crate) struct Variables(pub(crate) Vec<String>);

impl Variables {
    /// Names split by commas. One such as `x[1,2]` holds a comma of its own.
    pub(crate) fn names(text: &str) -> Result<Self, String> {
        let mut indexed = false;
        let names = text.split(|c| {
            indexed = matches!(c, '[' | '(' | '{') || indexed && !matches!(c, ']' | ')' | '}');
            c == ',' && !indexed
        });
        let name = |text: &str| {
            let name = text.trim().replace(", ", ",");
            let is_name = names_in(&name).next() == Some(0..name.len());
            if is_name { Ok(name) } else { Err(format!("`{name}` is not the name of a variable")) }
        };
        names.map(name).collect::<Result<_, _>>().map(Self)
    }

    /// As [`names`](Self::names), or a number n for `x1` … `xn`.
    pub(crate) fn names_or_count(text: &str) -> Result<Self, String> {
        if !text.starts_with(|c: char| c.is_ascii_digit()) {
            return Self::names(text);
        }
        let count = text.parse().ok().filter(|count| *count <= MOST);
        let count = count.ok_or_else(|| format!("expected names, or a number of at most {MOST}"))?;
        Ok(Self((1..=count).map(|i| format!("x{i}")).collect()))
    }

    /// The names in the texts, but for the field's `generator`. They are sorted, so that the ring does not depend on
    /// how the generators are written.
    pub(crate) fn infer(texts: &[&str], generator: Option<&str>) -> Self {
        let names = texts.iter().flat_map(|text| names_in(text).map(|range| &text[range]));
        let names: HashSet<_> = names.filter(|name| Some(*name) != generator).collect();
        let mut names: Vec<_> = names.into_iter().map(String::from).collect();
        names.sort_by_cached_key(|name| (sort_key(name), name.clone()));
        Self(names)
    }
}

/// The name with subscripts as plain digits.
pub(crate) fn with_plain_digits(name: &str) -> String {
    name.chars().map(|c| ('₀'..='₉').zip('0'..='9').find(|(low, _)| *low == c).map_or(c, |(_, digit)| digit)).collect()
}

/// Runs of letters compare as text, and runs of digits by value: by their length without leading zeros, then as text.
fn sort_key(name: &str) -> Vec<(usize, Vec<u8>)> {
    let name = with_plain_digits(name);
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        let kept: Vec<_> = run.iter().copied().skip_while(|&byte| byte == b'0').collect();
        (if run[0].is_ascii_digit() { kept.len() } else { 0 }, kept)
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inferred_variables_are_sorted_with_numbers_by_value() {
        let texts = ["x10*y + x2 - a*x", "p[1,10] + p[1,9]*B, α + z₁₀ + z₉ + y # w"];
        let expected = ["B", "p[1,9]", "p[1,10]", "x", "x2", "x10", "y", "z₉", "z₁₀", "α"];
        assert_eq!(Variables::infer(&texts, Some("a")).0, expected);
    }

    #[test]
    fn lists_hold_names_or_a_count() {
        assert_eq!(Variables::names_or_count("p[1, 2], q(3,4),r").unwrap().0, ["p[1,2]", "q(3,4)", "r"]);
        assert_eq!(Variables::names_or_count("2").unwrap().0, ["x1", "x2"]);
        assert!(["", "x,", "x y", "2x", "x+y", "1000001"].iter().all(|text| Variables::names_or_count(text).is_err()));
    }
}
