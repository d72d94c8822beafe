//! Escalier on one thread against itself on several.
//!
//! Each round has a run on one thread, a run on all, and as many runs on one thread side by side. Those share nothing
//! but the machine, so they show what it can give. Ratios are taken within a round, where its load is much the same.

use super::measure::Usage;
use super::programs::Installed;
use super::table::{Entry, cell};
use super::{Job, Options, attempt};
use anyhow::{Result, bail, ensure};
use serde::{Deserialize, Serialize};
use std::num::NonZeroUsize;
use std::thread;

/// The times of one round.
#[derive(Serialize, Deserialize)]
pub(super) struct Round {
    one: f64,
    all: Usage,
    /// The mean time of the runs side by side.
    separate: f64,
}

pub(super) const HEADER: &str =
    "| Problem | 1 thread | Speed-up | Separate runs | Serial fraction |\n|---|--:|--:|--:|--:|";

/// Fails unless all runs give the same answer.
pub(super) fn rounds(
    escalier: &Installed,
    job: &Job,
    threads: NonZeroUsize,
    count: usize,
    options: &Options,
) -> Result<Vec<Round>> {
    let (mut rounds, mut first) = (Vec::new(), None);
    let mut usage = |entry: Result<Entry>| match entry? {
        Entry::Answered(usage, answer) => {
            ensure!(*first.get_or_insert_with(|| answer.clone()) == answer, "the answers vary");
            Ok(usage)
        }
        entry => bail!("no answer: {}", cell(&entry, &entry)),
    };
    for _ in 0..count {
        let alone = || attempt(escalier, job, NonZeroUsize::MIN, options.limit, options);
        let (one, all) = (usage(alone())?.seconds, usage(attempt(escalier, job, threads, options.limit, options))?);
        let separate = thread::scope(|scope| {
            let runs: Vec<_> = (0..threads.get()).map(|_| scope.spawn(alone)).collect();
            let seconds = runs.into_iter().map(|run| Ok(usage(run.join().expect("a run does not panic"))?.seconds));
            seconds.sum::<Result<f64>>()
        })?;
        rounds.push(Round { one, all, separate: separate / threads.get() as f64 });
    }
    Ok(rounds)
}

/// The time on one thread, the speed-up, that of the separate runs, and the serial fraction. The last is the one for
/// which Amdahl's law would leave the threads idle for as long as they were.
pub(super) fn figures(rounds: &[Round], threads: f64) -> String {
    let median = |figure: &dyn Fn(&Round) -> Option<f64>, text: fn(f64) -> String| {
        let mut values: Vec<_> = rounds.iter().filter_map(figure).collect();
        values.sort_by(f64::total_cmp);
        let middle = values.get(values.len() / 2).map(|upper| (values[(values.len() - 1) / 2] + upper) / 2.0);
        middle.map_or_else(|| "–".into(), text)
    };
    let ratio = |ratio| format!("{ratio:.2}");
    let serial = |Round { all, .. }: &Round| Some((threads * all.seconds / all.busy? - 1.0) / (threads - 1.0));
    [
        median(&|round| Some(round.one), |seconds| format!("{seconds:.1} s")),
        median(&|round| Some(round.one / round.all.seconds), ratio),
        median(&|round| Some(threads * round.one / round.separate), ratio),
        median(&serial, |fraction| format!("{:.1}%", 100.0 * fraction)),
    ]
    .join(" | ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_serial_fraction_inverts_amdahls_law() {
        let round = |busy, separate| Round { one: 10.0, all: Usage { seconds: 4.0, bytes: None, busy }, separate };
        // Of ten seconds two are serial, and eight are shared by four threads.
        assert_eq!(figures(&[round(Some(10.0), 10.0)], 4.0), "10.0 s | 2.50 | 4.00 | 20.0%");
        // All are shared, but each thread is slower, as each separate run is.
        assert_eq!(figures(&[round(Some(16.0), 16.0)], 4.0), "10.0 s | 2.50 | 2.50 | 0.0%");
        assert_eq!(figures(&[10.0, 40.0, 5.0, 20.0].map(|time| round(None, time)), 4.0), "10.0 s | 2.50 | 3.00 | –");
    }
}
