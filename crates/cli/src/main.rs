//! The `escalier` command: files in, one library call, text out.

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

use arguments::Arguments;
use session::Session;

fn main() {
    memory::keep_pages();
    stop::finish(Arguments::read().and_then(|Arguments { command, flags }| command.run(&Session::start(flags)?)))
}
