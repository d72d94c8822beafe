//! The command under the names of 4ti2's programs.
#![cfg(unix)]

use super::{project, run};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder with the files of a project `p`, and the links in `bin`.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = project(name, files).with_file_name("");
    assert_eq!(run("links", &folder.join("bin")).0, 0);
    folder
}

/// The exit status and standard output of a line that starts with the name of a link.
fn call(folder: &Path, line: &str) -> (i32, String) {
    let mut words = line.split(' ');
    let mut command = Command::new(folder.join("bin").join(words.next().unwrap()));
    let output = command.args(words).current_dir(folder).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn links_take_the_options_and_write_the_files() {
    let folder = folder("links", &[("mat", "1 2 1 2"), ("cost", "1 2 1 1"), ("zsol", "1 2 5 0")]);
    for (line, file, expected) in [
        ("markov -q -p 64 -gsat --alg=fifo -m no p", "p.mar", "1 2\n2 -1\n"),
        ("4ti2-groebner p --precision arb -qt lp", "p.gro", "1 2\n2 -1\n"),
        ("minimize -q -parb p", "p.min", "2\n1 2\n"),
        ("graver -qm -vv -b --precision=gmp p", "p.maxnorm", "2 2\n-2 1\n2 -1\n"),
        ("4ti2-zsolve -q -ll p", "p.log", "p.zinhom: 1 row\np.zhom: 0 rows\np.zfree: 1 row\n"),
        ("circuits -q --mat -o maxinter p", "p.cir", "1 2\n2 -1\n"),
        ("rays -qs -- p", "p.qfree", "0 2\n"),
        ("output --quiet --pos p.cir", "p.cir.pos", "1 2\n2 0\n"),
        ("ppi -q 2", "ppi2.gra", "1 2\n-2 1\n"),
    ] {
        assert_eq!(call(&folder, line), (0, String::new()), "{line}");
        assert_eq!(std::fs::read_to_string(folder.join(file)).unwrap(), expected, "{line}");
    }
    assert_eq!(call(&folder, "ppi -b 2").0, 0);
    assert_eq!(std::fs::read(folder.join("ppi2.dat")).unwrap(), [2, 254, 1]);
    // Macaulay2 finds the programs by `markov -h`, and asks for degrees in this way.
    assert!(matches!(call(&folder, "markov -h"), (0, help) if help.starts_with("Usage: markov")));
    assert_eq!(call(&folder, "output --degrees p.gra"), (0, "Norm = 3,   number of elements = 1\n".into()));
}

#[test]
fn every_failure_has_the_status_1() {
    let folder = folder("failing", &[("mat", "1 2 1 2")]);
    for line in
        ["markov", "markov q", "markov -p 17 p", "graver --bogus p", "graver -r p", "walk p", "normalform p", "ppi x"]
    {
        assert_eq!(call(&folder, line), (1, String::new()), "{line}");
    }
}

#[test]
fn links_are_renewed_but_replace_nothing_else() {
    let bin = folder("renewed", &[]).join("bin");
    assert_eq!(run("links", &bin).0, 0);
    std::fs::remove_file(bin.join("output")).unwrap();
    std::fs::write(bin.join("output"), "mine").unwrap();
    let (status, _, stderr) = run("links", &bin);
    assert!(status == 2 && stderr.contains("output: this is there already"), "{stderr}");
    assert_eq!(std::fs::read_to_string(bin.join("output")).unwrap(), "mine");
}
