//! The `escalier` command. Its code is in `escalier-command`.

#[global_allocator]
static ALLOCATOR: escalier_command::Allocator = escalier_command::Allocator;

fn main() {
    escalier_command::run(std::env::args_os().collect(), std::env::current_exe().ok())
}
