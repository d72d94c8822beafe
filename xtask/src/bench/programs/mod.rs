//! The programs that are timed, one file each, and where they are found.

pub(crate) mod escalier;
pub(crate) mod flint;
mod fourti2;
mod frobby;
mod grobx;
mod macaulay2;
mod msolve;
mod normaliz;
pub(crate) mod singular;

use super::{Answer, Job};
use anyhow::{Result, bail};
use std::path::{self, Path, PathBuf};
use std::{env, fmt::Display, fs, num::NonZeroUsize, process::Command};

/// For each kind of job, the peer that is mostly the fastest comes first, which saves time under `--cutoff`.
const PEERS: &[&dyn Peer] = &[
    &grobx::Grobx,
    &flint::Flint,
    &msolve::Msolve,
    &normaliz::DUAL,
    &fourti2::FourTi2,
    &singular::Singular,
    &macaulay2::Macaulay2,
    &frobby::Frobby,
    &normaliz::DEFAULT,
];

pub(super) trait Program: Sync {
    fn name(&self) -> &'static str;

    /// The length of the longest prime that the program is given.
    fn prime_bits(&self) -> u64 {
        31
    }

    /// Writes the input files and returns the command to time, or `None` for a job that the program does not do.
    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>>;

    /// Summarises what the command printed, or left in its folder.
    fn answer(&self, job: &Job, output: &str, setting: &Setting) -> Result<Answer>;
}

trait Peer: Program {
    /// The executable, if the peer is installed.
    fn find(&self) -> Option<PathBuf>;
}

pub(crate) struct Installed {
    pub(super) program: &'static dyn Program,
    pub(crate) path: PathBuf,
}

/// The circumstances of one run.
pub(super) struct Setting<'a> {
    pub(super) executable: &'a Path,
    /// The empty folder that the command runs in.
    pub(super) folder: &'a Path,
    pub(super) threads: NonZeroUsize,
    /// For Escalier, the vector instructions.
    pub(super) kernel: Option<&'a str>,
}

impl Setting<'_> {
    /// The executable with these arguments, and last the name of a file that holds `input`.
    fn command(&self, arguments: &[&str], input: impl Display) -> Result<Command> {
        fs::write(self.folder.join("input"), input.to_string())?;
        let mut command = Command::new(self.executable);
        command.args(arguments).arg("input");
        Ok(command)
    }
}

/// The binary that `$ESCALIER` names, or else a fresh release build.
pub(crate) fn escalier() -> Result<Installed> {
    let path = match env::var_os("ESCALIER") {
        Some(named) => path::absolute(named)?,
        None => crate::cargo::release_binary()?,
    };
    Ok(Installed { program: &escalier::Escalier, path })
}

/// The peers that are installed, and the names of those that are not.
pub(super) fn peers(without: &[String]) -> Result<(Vec<Installed>, Vec<&'static str>)> {
    let names: Vec<_> = PEERS.iter().map(|peer| peer.name()).collect();
    if let Some(unknown) = without.iter().find(|word| !names.iter().any(|name| name.eq_ignore_ascii_case(word))) {
        bail!("no peer is named `{unknown}`. The peers are {}", names.join(", "));
    }
    let (mut installed, mut missing) = (Vec::new(), Vec::new());
    for &peer in PEERS.iter().filter(|peer| !without.iter().any(|word| peer.name().eq_ignore_ascii_case(word))) {
        match peer.find() {
            Some(path) => installed.push(Installed { program: peer, path }),
            None => missing.push(peer.name()),
        }
    }
    Ok((installed, missing))
}

pub(super) fn peer_folder() -> PathBuf {
    let default = || env::home_dir().unwrap_or_default().join(".cache/escalier-peers");
    env::var_os("ESCALIER_PEERS").map_or_else(default, PathBuf::from)
}

/// The first Python, among the [`candidates`], that succeeds with these arguments.
pub(super) fn python(subfolder: &str, arguments: &[&str]) -> Option<PathBuf> {
    let succeeds =
        |python: &PathBuf| Command::new(python).args(arguments).output().is_ok_and(|run| run.status.success());
    candidates(subfolder, "python3").find(succeeds)
}

/// The executables of this name: in `subfolder` of the peers' folder, in that folder, and on `PATH`.
pub(crate) fn candidates(subfolder: &str, name: &str) -> impl Iterator<Item = PathBuf> {
    let mut folders = vec![peer_folder().join(subfolder), peer_folder()];
    folders.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    let file = format!("{name}{}", env::consts::EXE_SUFFIX);
    folders.into_iter().filter_map(move |folder| path::absolute(folder.join(&file)).ok()).filter(|path| path.is_file())
}
