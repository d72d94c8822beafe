//! `escalier completions`: a script that teaches a shell the commands and their flags.

use crate::arguments::Arguments;
use crate::failure::Outcome;
use crate::session::Session;
use clap_complete::Shell;

const EXAMPLE: &str = "\
Example:
  escalier completions bash > escalier.bash

Load that file from ~/.bashrc with `source`. For zsh save it as _escalier in a folder of $fpath, and for fish as
~/.config/fish/completions/escalier.fish.";

/// Print a script with which a shell completes commands and flags
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Completions {
    /// The shell that is to load the script
    shell: Shell,
}

impl Completions {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::described_grammar(), "escalier", &mut script);
        let script = String::from_utf8_lossy(&script).into_owned();
        session.output().text(&if session.json() {
            format!("{}\n", serde_json::json!({ "script": script }))
        } else {
            script
        })
    }
}
