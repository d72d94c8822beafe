//! Writes the recorded figures into `docs/performance.md` and the README, and draws their chart.
//!
//! A line `<!-- figures: WORDS -->` in a page marks the paragraph below it as generated. The words are `summary`, or
//! `scaling`, or the groups whose rows make up a table. The heading above such a table labels it in the chart.

mod chart;

use super::record::{self, Comparison, Line};
use super::scaling;
use super::table::{self, Entry};
use anyhow::{Result, bail};
use chart::{Dot, Strip};
use std::fs;

const PAGE: &str = "docs/performance.md";

pub(crate) fn write() -> Result<()> {
    let lines = record::read()?;
    for row in comparisons(&lines).filter(|row| is_unchecked(row)) {
        eprintln!("warning: no peer finished {}, so it is left out", row.problem);
    }
    files(&lines)?.into_iter().try_for_each(|(name, text)| Ok(fs::write(crate::cargo::root().join(name), text)?))
}

/// The name and the new text of each file that shows figures.
fn files(lines: &[Line]) -> Result<[(&'static str, String); 3]> {
    let read = |name| fs::read_to_string(crate::cargo::root().join(name));
    let page = read(PAGE)?;
    let (mut heading, mut strips, mut placed) = ("", Vec::new(), Vec::new());
    for line in page.lines() {
        heading = line.strip_prefix("### ").unwrap_or(heading);
        let words = marker(line).unwrap_or_default();
        let dots: Vec<_> = rows(lines, &words).into_iter().filter_map(dot).collect();
        strips.extend((!dots.is_empty()).then_some(Strip { label: heading, dots }));
        placed.extend(words);
    }
    if let Some(Comparison { group, .. }) = comparisons(lines).find(|row| !placed.contains(&row.group.as_str())) {
        bail!("{PAGE} needs a heading for the group {group}, and below it the line `<!-- figures: {group} -->`");
    }
    let (readme, chart) = (fill(&read("README.md")?, lines), chart::draw(&strips));
    Ok([(PAGE, fill(&page, lines)), ("README.md", readme), ("docs/pictures/speed.svg", chart)])
}

fn marker(line: &str) -> Option<Vec<&str>> {
    Some(line.strip_prefix("<!-- figures: ")?.strip_suffix(" -->")?.split(' ').collect())
}

/// The page, with the paragraph below each marker written afresh.
fn fill(page: &str, lines: &[Line]) -> String {
    let (mut filled, mut is_generated) = (String::new(), false);
    for line in page.lines() {
        is_generated &= !line.is_empty();
        if !is_generated {
            filled.extend([line, "\n"]);
        }
        if let Some(words) = marker(line) {
            is_generated = true;
            filled += &match words[..] {
                ["summary"] => summary(lines),
                ["scaling"] => tabulate(scaling::HEADER, lines.iter().filter_map(scaling_row)),
                _ => tabulate(HEADER, rows(lines, &words).into_iter().map(comparison_row)),
            };
        }
    }
    filled
}

fn comparisons(lines: &[Line]) -> impl Iterator<Item = &Comparison> {
    lines.iter().filter_map(|line| if let Line::Comparison(row) = line { Some(row) } else { None })
}

fn rows<'a>(lines: &'a [Line], groups: &[&str]) -> Vec<&'a Comparison> {
    comparisons(lines).filter(|row| groups.contains(&row.group.as_str()) && !is_unchecked(row)).collect()
}

fn verdict(row: &Comparison) -> Result<Option<f64>, &'static str> {
    table::verdict(&row.escalier, row.peers.iter().map(|(_, entry)| entry))
}

/// Whether only Escalier answered. A row on which it failed is shown.
fn is_unchecked(row: &Comparison) -> bool {
    verdict(row) == Ok(None)
}

/// The peers by increasing time, with those that gave no answer or another one last.
fn ranking(row: &Comparison) -> Vec<&(String, Entry)> {
    let ratio = |entry| table::verdict(&row.escalier, [entry]).ok().flatten().unwrap_or(f64::INFINITY);
    let mut peers: Vec<_> = row.peers.iter().collect();
    peers.sort_by(|a, b| ratio(&a.1).total_cmp(&ratio(&b.1)));
    peers
}

fn dot(row: &Comparison) -> Option<Dot<'_>> {
    Some(Dot { problem: &row.problem, ratio: verdict(row).ok()??, peer: &ranking(row).first()?.0 })
}

/// A ratio has two significant digits, or more where it could be taken for 1.
fn rounded(ratio: f64) -> String {
    format!("{ratio:.*}", usize::from(ratio < 9.95) + usize::from(ratio < 1.1))
}

fn tabulate(header: &str, rows: impl Iterator<Item = String>) -> String {
    let body: String = rows.map(|row| row + "\n").collect();
    if body.is_empty() { "These were not part of the recorded run.\n".into() } else { format!("{header}\n{body}") }
}

const HEADER: &str = "| Problem | Escalier | Fastest peer | Other peers | Ratio |\n|---|--:|--:|--:|--:|";

fn comparison_row(row: &Comparison) -> String {
    let cell = |entry| table::cell(entry, &row.escalier);
    let mut peers = ranking(row).into_iter().map(|(name, entry)| match (&row.escalier, entry) {
        (Entry::Answered(_, ours), Entry::Answered(_, theirs)) if ours != theirs => format!("{name} differs"),
        _ => format!("{name} {}", cell(entry)),
    });
    let (fastest, others) = (peers.next().unwrap_or_default(), peers.collect::<Vec<_>>().join("; "));
    let ratio = match verdict(row) {
        Ok(Some(ratio)) if ratio < 1.0 => format!("**{}**", rounded(ratio)),
        Ok(ratio) => ratio.map(rounded).unwrap_or_default(),
        Err(fault) => format!("**{}**", fault.to_lowercase()),
    };
    format!("| `{}` | {} | {fastest} | {others} | {ratio} |", row.problem, cell(&row.escalier))
}

fn scaling_row(line: &Line) -> Option<String> {
    let Line::Scaling { problem, threads, rounds } = line else { return None };
    Some(format!("| `{problem}` | {} |", scaling::figures(rounds, *threads as f64)))
}

fn summary(lines: &[Line]) -> String {
    let rows: Vec<_> = comparisons(lines).filter(|row| !is_unchecked(row)).collect();
    let mut ratios: Vec<_> = rows.iter().filter_map(|row| dot(row)).map(|dot| dot.ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let Some(median) = ratios.get(ratios.len().saturating_sub(1) / 2) else { return "Nothing is recorded.\n".into() };
    let is_lost = |row: &&&Comparison| dot(row).is_none_or(|dot| dot.ratio <= 1.0);
    let lost: Vec<_> = rows.iter().filter(is_lost).map(|row| format!("`{}`", row.problem)).collect();
    let (won, all, median) = (rows.len() - lost.len(), rows.len(), rounded(*median));
    let losses = if lost.is_empty() { String::new() } else { format!("It loses on {}.\n", lost.join(", ")) };
    format!(
        "Escalier is the fastest program on {won} of these {all} problems, and the median ratio is {median}.\n{losses}"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::measure::Usage;

    #[test]
    fn the_pages_show_the_recorded_figures() -> Result<()> {
        for (name, text) in files(&record::read()?)? {
            assert!(fs::read_to_string(crate::cargo::root().join(name))? == text, "{name}: run `cargo xtask report`");
        }
        Ok(())
    }

    #[test]
    fn lost_rows_are_shown_and_unchecked_ones_are_not() {
        let took = |seconds| Entry::Answered(Usage { seconds, bytes: None, busy: None }, "a".into());
        let late = || Entry::Failed("over 9 s".into());
        let line = |problem: &str, escalier, first, second| {
            let peers = vec![("P".into(), first), ("Q".into(), second)];
            Line::Comparison(Comparison { group: "g".into(), problem: problem.into(), escalier, peers })
        };
        let lines = [
            line("won", took(1.0), late(), took(4.0)),
            line("lost", took(2.0), took(3.0), took(1.0)),
            line("alone", took(1.0), late(), late()),
            line("failed", late(), took(1.0), late()),
        ];
        let filled = fill("<!-- figures: g -->\nold\n\nkept\n<!-- figures: summary -->\n", &lines);
        let expected = [
            "| `won` | 1.00 s | Q 4.00 s | P over 9 s | 4.0 |",
            "| `lost` | 2.00 s | Q 1.00 s | P 3.00 s | **0.50** |",
            "| `failed` | over 9 s | P 1.00 s | Q over 9 s | **no answer** |",
            "",
            "kept",
            "<!-- figures: summary -->",
            "Escalier is the fastest program on 1 of these 3 problems, and the median ratio is 0.50.",
            "It loses on `lost`, `failed`.",
        ];
        assert_eq!(filled.lines().skip(3).collect::<Vec<_>>(), expected);
    }
}
