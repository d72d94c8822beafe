//! The flags that every command takes.

use crate::checkpoint::Shard;
use crate::format::Format;
use crate::operand::Operand;
use clap::{Args, value_parser};
use escalier_facade::Kernel;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args, Default)]
#[command(next_help_heading = "Options of every command", next_display_order = 100)]
pub(crate) struct Flags {
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Print an ideal or a module in another notation; latex also serves hilbert, betti and cohomology
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) format: Option<Format>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Stop computing after this long: seconds, or 500ms, 10m, 2h
    #[arg(long, global = true, value_name = "TIME", value_parser = duration)]
    pub(crate) timeout: Option<Duration>,
    /// Stop computing once this much memory is in use: 500M, 8G
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub(crate) memory: Option<usize>,
    /// Take no probabilistic step [otherwise modulo p a run errs with probability below 2^-50, and over Q
    /// a result is confirmed at random primes]
    #[arg(long, global = true)]
    pub(crate) certify: bool,
    /// The vector instructions: avx512, avx2, neon or portable [default: the best here]
    #[arg(long, global = true, value_name = "NAME", value_parser = kernel)]
    pub(crate) kernel: Option<Kernel>,
    /// Fix the random choices, to repeat a run; the result does not depend on them
    #[arg(long, global = true, value_name = "N")]
    pub(crate) seed: Option<u64>,
    /// Over Q, save the work in this folder and resume from it. Processes with the same folder share the work
    #[arg(long, global = true, value_name = "DIR")]
    pub(crate) checkpoint: Option<PathBuf>,
    /// With --checkpoint, be process I of N [default: the rank under srun or mpirun]
    #[arg(long, global = true, value_name = "I/N", value_parser = Shard::parse)]
    pub(crate) shard: Option<Shard>,
    /// All files and expressions of the command, which together settle the ring.
    #[arg(skip)]
    pub(crate) operands: Vec<Operand>,
    /// The file that starts the command, if it is known.
    #[arg(skip)]
    pub(crate) program: Option<PathBuf>,
}

/// A number that is not negative, times the scale of the unit that follows it.
fn quantity(text: &str, scale: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value = number.trim().parse::<f64>().ok()? * scale(&text[number.len()..].to_lowercase())?;
    (value >= 0.0).then_some(value)
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text, |unit| match unit {
        "ms" => Some(0.001),
        "" | "s" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        _ => None,
    });
    let seconds = seconds.ok_or("expected a time such as 30, 2.5s, 500ms, 10m or 2h")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// The unit is required: a bare number means bytes to some programs and megabytes to others.
fn size(text: &str) -> Result<usize, &'static str> {
    let bytes = quantity(text, |unit| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        ["k", "m", "g", "t"].into_iter().zip(1..).find(|(name, _)| *name == prefix).map(|(_, n)| 1024f64.powi(n))
    });
    bytes.map(|bytes| bytes as usize).ok_or("expected a size with a unit, such as 500M or 8G")
}

fn kernel(name: &str) -> Result<Kernel, String> {
    Kernel::available().find(|kernel| kernel.to_string().eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = Kernel::available().map(|kernel| kernel.to_string()).collect();
        format!("this processor has {}", names.join(", "))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_scale_quantities() {
        let milliseconds = ["2", "2.5s", "500ms", "10m", "1 h"].map(|text| duration(text).unwrap().as_millis());
        assert_eq!(milliseconds, [2000, 2500, 500, 600_000, 3_600_000]);
        assert_eq!(["4k", "1.5MB", "2GiB"].map(|text| size(text).unwrap()), [4096, 3 << 19, 1 << 31]);
        assert!(["", "-1", "nan", "3 days"].iter().all(|text| duration(text).is_err()));
        assert!(["500", "G", "-1G", "1x"].iter().all(|text| size(text).is_err()));
    }
}
