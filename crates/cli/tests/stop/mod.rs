//! Limits, Ctrl-C, and outputs that take no more.

mod engines;

use super::{CIRCLE, finish, hard_system, long_basis, refusal, spawn};
use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};

const MARK: &str = "\n!!! cut off: this result is incomplete\n";

/// A command for each way of printing, with its input.
const PRINTERS: [(&str, &str); 5] =
    [("gb -", CIRCLE), ("gb - --json", CIRCLE), ("solve -", CIRCLE), ("toric markov -", "1 2\n1 1\n"), ("--help", "")];

fn interrupt(child: &Child) {
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
}

/// Runs a script in which `$0` is the command. Its standard input stays open and empty.
fn shell(folder: &Path, script: &str) -> (i32, String, String) {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_escalier")]).current_dir(folder);
    let mut child = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let _open = child.stdin.take();
    finish(child)
}

#[test]
#[cfg(unix)]
fn ctrl_c_gives_status_130() {
    // The comment is more than a pipe holds, so the command is past its start when the writing returns.
    let child = spawn("gb - --timeout 60", format!("#{}\n{}", " ".repeat(2 << 20), hard_system()), Stdio::piped());
    interrupt(&child);
    assert_eq!(finish(child), (130, String::new(), "interrupted\n".into()));
}

#[test]
#[cfg(unix)]
fn limits_hold_where_no_engine_runs() {
    for command in ["gb -", "toric graver -"] {
        let (status, stdout, stderr) = shell(Path::new("."), &format!("$0 {command} --timeout 20ms"));
        assert!(status == 3 && stdout.is_empty() && stderr.contains("time limit"), "{status}: {stderr}");
    }
    let (status, stdout, stderr) = shell(Path::new("."), "$0 gb - --memory 1k");
    assert!(status == 3 && stdout.is_empty() && stderr.contains("memory limit"), "{status}: {stderr}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_refused_allocation_is_explained() {
    let (status, stdout, stderr) = shell(Path::new("."), "ulimit -v 200000; yes x, | $0 gb -");
    assert!(status == 3 && stdout.is_empty() && stderr.contains("out of memory"), "{status}: {stderr}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_basis_that_is_cut_off_does_not_read_back_even_from_a_stalled_pipe() {
    let mut child = spawn("gb -", long_basis(), Stdio::piped());
    let (mut pipe, mut text) = (child.stdout.take().unwrap(), vec![0; 1000]);
    pipe.read_exact(&mut text).unwrap();
    interrupt(&child);
    assert_eq!(finish(child), (130, String::new(), "interrupted\n".into()));
    pipe.read_to_end(&mut text).unwrap();
    assert!(text.ends_with(MARK.as_bytes()));
    refusal(2, "gb -", text);
}

#[test]
fn the_mark_spoils_a_result_at_every_place() {
    for (command, text) in [("gb -", "x, y\n7\n# note\nx^2,\ny\n"), ("toric markov -", "1 2\n1 12\n")] {
        for end in 0..=text.len() {
            refusal(2, command, format!("{}{MARK}", &text[..end]));
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for (command, input) in PRINTERS {
        let (_, writer) = std::io::pipe().unwrap();
        assert_eq!(finish(spawn(command, input, writer.into())), (0, String::new(), String::new()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for (command, input) in PRINTERS {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let (status, _, stderr) = finish(spawn(command, input, full.into()));
        assert!(status == 1 && stderr.contains("cannot write the result"), "{command}: {status}: {stderr}");
    }
}

#[test]
#[cfg(unix)]
fn a_file_that_cannot_grow_ends_in_the_mark() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), long_basis()).unwrap();
    let (status, _, stderr) = shell(folder.path(), "trap '' XFSZ; ulimit -f 20; $0 gb in > out");
    assert!(status == 1 && stderr.contains("cannot write the result"), "{status}: {stderr}");
    assert!(fs::read_to_string(folder.path().join("out")).unwrap().ends_with(MARK));
}

#[test]
#[cfg(unix)]
fn the_files_of_an_answer_are_replaced_together_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let script = "echo 1 2 1 1 > p.mat; echo 1 1 3 > p.rhs; echo old > p.zinhom; mkdir p.zfree
        $0 toric zsolve p --write; echo $?; cat p.zinhom; ls";
    let (_, stdout, stderr) = shell(folder.path(), script);
    assert_eq!(stdout, "1\nold\np.mat\np.rhs\np.zfree\np.zinhom\n", "{stderr}");
}
