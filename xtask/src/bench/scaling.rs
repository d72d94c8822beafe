//! Escalier on one thread against itself on several.

use super::programs::Installed;
use super::table::{Entry, cell};
use super::{Job, Options, fastest};
use anyhow::{Result, ensure};
use std::num::NonZeroUsize;

/// Prints the speed-up of each problem, and fails unless both numbers of threads give the same answer.
pub(super) fn run(
    escalier: &Installed,
    problems: &[(&str, Job)],
    threads: NonZeroUsize,
    options: &Options,
) -> Result<()> {
    println!("Fastest of {} run(s).\n", options.runs);
    println!(
        "| Problem | 1 thread | {threads} threads | Speed-up | Serial fraction | Karp–Flatt |\n|---|--:|--:|--:|--:|--:|"
    );
    let mut faults = Vec::new();
    for (name, job) in problems {
        let [one, all] = fastest(escalier, job, [NonZeroUsize::MIN, threads], options)?;
        let figures = figures(&one, &all, threads.get() as f64);
        faults.extend(figures.is_none().then_some(*name));
        println!(
            "| {name} | {} | {} | {} |",
            cell(&one, &one),
            cell(&all, &one),
            figures.as_deref().unwrap_or("– | – | –")
        );
    }
    ensure!(faults.is_empty(), "escalier failed, or its answer depends on the threads, on {}", faults.join(", "));
    Ok(())
}

/// The speed-up and two measures of the serial fraction, if the answers agree.
///
/// The first is the fraction that would leave the threads idle for as long as they were. The second is the one for
/// which Amdahl's law predicts the speed-up (Karp and Flatt 1990), so it also counts all that slows a busy thread.
fn figures(one: &Entry, all: &Entry, threads: f64) -> Option<String> {
    let (Entry::Answered(one, first), Entry::Answered(all, second)) = (one, all) else { return None };
    let serial = |work: f64| format!("{:.1}%", 100.0 * (threads * all.seconds / work - 1.0) / (threads - 1.0));
    let idle = all.busy.map_or_else(|| "–".into(), serial);
    (first == second).then(|| format!("{:.2} | {idle} | {}", one.seconds / all.seconds, serial(one.seconds)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::measure::Usage;

    #[test]
    fn the_serial_fraction_inverts_amdahls_law() {
        let answered =
            |seconds, busy, answer: &str| Entry::Answered(Usage { seconds, bytes: None, busy }, answer.into());
        let one = answered(10.0, None, "a");
        // Of ten seconds two are serial, and eight are shared by four threads.
        assert_eq!(figures(&one, &answered(4.0, Some(10.0), "a"), 4.0).unwrap(), "2.50 | 20.0% | 20.0%");
        // All are shared, but each thread is slower.
        assert_eq!(figures(&one, &answered(4.0, Some(16.0), "a"), 4.0).unwrap(), "2.50 | 0.0% | 20.0%");
        assert_eq!(figures(&one, &answered(4.0, None, "b"), 4.0), None);
        assert_eq!(figures(&one, &Entry::Failed("over 1 s".into()), 4.0), None);
    }
}
