//! The results as a Markdown table, row by row.

use super::{Answer, measure::Usage};
use serde::{Deserialize, Serialize};

/// What one program did with one problem.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Entry {
    Answered(Usage, Answer),
    Failed(String),
    NotAsked,
}

#[derive(Default)]
pub(super) struct Table {
    ratios: Vec<f64>,
    faults: Vec<String>,
}

impl Table {
    pub(super) fn header<'a>(peers: impl Iterator<Item = &'a str>) -> String {
        let titles: Vec<_> = ["Problem", "escalier"].into_iter().chain(peers).chain(["Ratio"]).collect();
        format!("| {} |\n|---|{}", titles.join(" | "), "--:|".repeat(titles.len() - 1))
    }

    /// Records a problem. Its ratio is the time of the fastest peer with the same answer, over ours.
    pub(super) fn row(&mut self, name: &str, ours: &Entry, peers: &[Entry]) -> String {
        let cells: Vec<_> = [ours].into_iter().chain(peers).map(|entry| cell(entry, ours)).collect();
        let ratio = match verdict(ours, peers) {
            Ok(Some(ratio)) => {
                self.ratios.push(ratio);
                format!("{ratio:.2}")
            }
            Ok(None) => "unchecked".into(),
            Err(fault) => {
                self.faults.push(name.into());
                fault.into()
            }
        };
        format!("| {name} | {} | {ratio} |", cells.join(" | "))
    }

    pub(super) fn summary(&self) -> String {
        let Some(worst) = self.ratios.iter().copied().reduce(f64::min) else {
            return "No answer was confirmed by a peer.".into();
        };
        let count = self.ratios.len();
        let mean = (self.ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / count as f64).exp();
        format!("Ratio over {count} confirmed answer(s): geometric mean {mean:.2}, lowest {worst:.2}.")
    }

    /// The problems where Escalier gave no answer, or where peers answered and none agreed.
    pub(super) fn faults(&self) -> &[String] {
        &self.faults
    }
}

/// The time of the fastest peer with our answer, divided by ours. There is none if no peer answered.
pub(super) fn verdict<'a>(
    ours: &Entry,
    peers: impl IntoIterator<Item = &'a Entry, IntoIter: Clone>,
) -> Result<Option<f64>, &'static str> {
    let Entry::Answered(our_usage, our_answer) = ours else { return Err("NO ANSWER") };
    let mut peers = peers.into_iter();
    let agreeing = peers.clone().filter_map(|peer| match peer {
        Entry::Answered(usage, answer) if answer == our_answer => Some(usage.seconds / our_usage.seconds),
        _ => None,
    });
    match agreeing.reduce(f64::min) {
        None if peers.any(|peer| matches!(peer, Entry::Answered(..))) => Err("DISPUTED"),
        ratio => Ok(ratio),
    }
}

pub(super) fn cell(entry: &Entry, ours: &Entry) -> String {
    match (entry, ours) {
        (Entry::Answered(_, theirs), Entry::Answered(_, ours)) if theirs != ours => format!("differs: {theirs}"),
        (Entry::Answered(Usage { seconds, bytes, .. }, _), _) => {
            let memory = bytes.map(|bytes| format!(", {} MiB", bytes.div_ceil(1 << 20))).unwrap_or_default();
            format!("{seconds:.*} s{memory}", if *seconds < 0.1 { 3 } else { 2 })
        }
        (Entry::Failed(why), _) => why.clone(),
        (Entry::NotAsked, _) => "–".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answered(seconds: f64, answer: &str) -> Entry {
        Entry::Answered(Usage { seconds, busy: None, bytes: Some(3 << 20) }, answer.into())
    }

    #[test]
    fn only_agreeing_peers_count() {
        let mut table = Table::default();
        let row = table.row("p", &answered(2.0, "a"), &[answered(1.0, "b"), answered(4.0, "a")]);
        assert_eq!(row, "| p | 2.00 s, 3 MiB | differs: b | 4.00 s, 3 MiB | 2.00 |");
        table.row("q", &answered(1.0, "a"), &[answered(9.0, "a"), answered(8.0, "a")]);
        table.row("alone", &answered(1.0, "a"), &[Entry::NotAsked]);
        table.row("disputed", &answered(1.0, "a"), &[answered(1.0, "b")]);
        table.row("failed", &Entry::Failed("over 1 s".into()), &[]);
        assert_eq!(table.summary(), "Ratio over 2 confirmed answer(s): geometric mean 4.00, lowest 2.00.");
        assert_eq!(table.faults(), ["disputed", "failed"]);
    }
}
