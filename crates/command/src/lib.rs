#![doc = include_str!("../README.md")]

mod arguments;
mod atomic;
mod checkpoint;
mod commands;
mod drawing;
pub mod embedding;
mod encoding;
mod ending;
mod failure;
mod flags;
mod format;
mod input;
mod join;
mod json;
mod layout;
mod memory;
mod operand;
mod output;
mod picture;
mod progress;
mod session;
mod source;
mod stop;
mod topics;
mod variables;

pub use drawing::Drawing;
pub use memory::Allocator;

use arguments::Arguments;
use flags::Flags;
use session::Session;
use std::ffi::OsString;
use std::path::PathBuf;

/// Runs the command on these words, of which the first is the name that it was called by, and ends the process.
/// `program` is the file that starts the command, if it is known.
///
/// Called by the name of one of 4ti2's programs, the command behaves as that program.
pub fn run(mut words: Vec<OsString>, program: Option<PathBuf>) -> ! {
    memory::keep_pages();
    stop::on_failed_arithmetic();
    if let Some(link) = words.first().and_then(|name| commands::Link::named(name)) {
        stop::finish(link.run(words.split_off(1)));
    }
    let run = |Arguments { command, flags }| command.run(&Session::start(Flags { program, ..flags })?);
    stop::finish(Arguments::read(words).and_then(run))
}
