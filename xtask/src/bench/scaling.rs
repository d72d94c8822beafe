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
    println!("| Problem | 1 thread | {threads} threads | Speed-up | Serial fraction |\n|---|--:|--:|--:|--:|");
    let mut faults = Vec::new();
    for (name, job) in problems {
        let (one, all) =
            (fastest(escalier, job, NonZeroUsize::MIN, options)?, fastest(escalier, job, threads, options)?);
        let figures = figures(&one, &all, threads.get() as f64);
        faults.extend(figures.is_none().then_some(*name));
        println!(
            "| {name} | {} | {} | {} |",
            cell(&one, &one),
            cell(&all, &one),
            figures.as_deref().unwrap_or("– | –")
        );
    }
    ensure!(faults.is_empty(), "escalier failed, or its answer depends on the threads, on {}", faults.join(", "));
    Ok(())
}

/// The speed-up, and the serial fraction for which Amdahl's law predicts it (Karp and Flatt 1990), if the answers agree.
fn figures(one: &Entry, all: &Entry, threads: f64) -> Option<String> {
    let (Entry::Answered(one, first), Entry::Answered(all, second)) = (one, all) else { return None };
    let speed_up = one.seconds / all.seconds;
    let serial = (threads / speed_up - 1.0) / (threads - 1.0);
    (first == second).then(|| format!("{speed_up:.2} | {:.0}%", 100.0 * serial))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::measure::Usage;

    #[test]
    fn the_serial_fraction_inverts_amdahls_law() {
        let answered = |seconds, answer: &str| Entry::Answered(Usage { seconds, bytes: None }, answer.into());
        // Of ten seconds two are serial, and eight are shared by four threads.
        assert_eq!(figures(&answered(10.0, "a"), &answered(4.0, "a"), 4.0).unwrap(), "2.50 | 20%");
        assert_eq!(figures(&answered(10.0, "a"), &answered(4.0, "b"), 4.0), None);
        assert_eq!(figures(&answered(10.0, "a"), &Entry::Failed("over 1 s".into()), 4.0), None);
    }
}
