//! The wall-clock time and peak memory of one command.
//!
//! A fresh copy of this program does the measuring. The system reports the peak over all of a process's
//! children, and charges a child with the memory of the process that started it; so that one must be new and small.

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, ffi::OsString, fs::File, path::Path, path::PathBuf};
use wait_timeout::ChildExt;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Usage {
    pub(crate) seconds: f64,
    /// The largest resident set, where the system tells.
    pub(super) bytes: Option<u64>,
    /// The processor time of all threads, where the system tells.
    pub(super) busy: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Ending {
    Done(Usage),
    OutOfTime,
    Failed(String),
}

/// Runs the program and arguments of `command` for at most `limit` seconds, in the folder of the file `output`.
pub(crate) fn measure(command: &Command, output: &Path, limit: u64) -> Result<Ending> {
    let report = Command::new(env::current_exe()?)
        .args(["measure", &limit.to_string()])
        .args([output.as_os_str(), command.get_program(), "--".as_ref()])
        .args(command.get_args())
        .current_dir(output.parent().unwrap_or(output))
        .output()?;
    ensure!(report.status.success(), "{}", String::from_utf8_lossy(&report.stderr));
    Ok(serde_json::from_slice(&report.stdout)?)
}

/// What the fresh copy is asked to do.
#[derive(clap::Args)]
pub(crate) struct Request {
    limit: u64,
    output: PathBuf,
    program: PathBuf,
    arguments: Vec<OsString>,
}

impl Request {
    pub(crate) fn serve(&self) -> Result<()> {
        println!("{}", serde_json::to_string(&self.run()?)?);
        Ok(())
    }

    fn run(&self) -> Result<Ending> {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).stdin(Stdio::null()).stdout(File::create(&self.output)?).stderr(Stdio::null());
        let start = Instant::now();
        let mut child = command.spawn().with_context(|| format!("cannot start {}", self.program.display()))?;
        Ok(match child.wait_timeout(Duration::from_secs(self.limit))? {
            Some(status) if status.success() => {
                let (seconds, (bytes, busy)) = (start.elapsed().as_secs_f64(), usage_of_children().unzip());
                Ending::Done(Usage { seconds, bytes, busy })
            }
            Some(status) => Ending::Failed(status.to_string()),
            None => {
                child.kill()?;
                child.wait()?;
                Ending::OutOfTime
            }
        })
    }
}

/// Their peak memory and their processor time.
#[cfg(unix)]
fn usage_of_children() -> Option<(u64, f64)> {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let (usage, unit) =
        (getrusage(UsageWho::RUSAGE_CHILDREN).ok()?, if cfg!(target_vendor = "apple") { 1 } else { 1024 });
    let busy = (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6;
    Some((u64::try_from(usage.max_rss()).ok()? * unit, busy))
}

#[cfg(not(unix))]
fn usage_of_children() -> Option<(u64, f64)> {
    None
}
