#![doc = include_str!("../README.md")]

mod arguments;
mod atomic;
mod checkpoint;
mod commands;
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

pub use memory::Allocator;

use arguments::Arguments;
use session::Session;
use std::ffi::OsString;
use std::path::PathBuf;

/// Runs the command on these words, of which the first is the name that it was called by, and ends the process.
/// `program` is the file that starts the command, if it is known.
pub fn run(words: Vec<OsString>, _program: Option<PathBuf>) -> ! {
    memory::keep_pages();
    stop::finish(Arguments::read(words).and_then(|Arguments { command, flags }| command.run(&Session::start(flags)?)))
}
