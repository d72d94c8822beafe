//! `--checkpoint` and `--shard`: whatever befalls the folder, the result is that of a plain run or the refusal clear.

use crate::{CIRCLE, answer, finish, refusal};
use sha2::{Digest, Sha256};
use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

/// Twelve solutions, and coefficients that take several batches of primes at every step.
const SYSTEM: &str =
    "x, y, z\n0\nx^2 + 3^30*y*z - 5*x + 7, y^2 - 5^20*x*z + y + 11*z, z^3 + x*y - 7^9*z^2 + x*y*z - 2\n";
/// A system that is too large to be computed with fractions even in grevlex.
const LARGER: &str = "x, y, z, t\n0\nx^2 + 3^30*y*z - 5*x + 7*t, x*y - 5^20*z*t + y + 11*z, \
    y^2 + x*t - 7^9*z^2 + x - 1, x*y*z + t^3 + z^3 + y*t - 2\n";
const LEX: &str = "gb a.ms --order lex";

/// A working directory with the system in `a.ms`. The checkpoint is `saved`.
struct Place(tempfile::TempDir);

impl Place {
    fn new() -> Self {
        let place = Self(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        fs::write(place.path("a.ms"), SYSTEM).unwrap();
        place
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// No launcher that may be running the tests shows through.
    fn start(&self, mut command: Command, variables: &[(&str, &str)]) -> Child {
        command.current_dir(self.0.path()).env_clear().envs(variables.iter().copied());
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn spawn(&self, arguments: &str, variables: &[(&str, &str)]) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_escalier"));
        command.args(arguments.split_whitespace());
        self.start(command, variables)
    }

    fn plain(&self, arguments: &str) -> String {
        let (status, stdout, stderr) = finish(self.spawn(arguments, &[]));
        assert_eq!(status, 0, "{stderr}");
        stdout
    }

    /// Checks that the checkpoint changes nothing in the result, and returns the warnings.
    fn agrees(&self, arguments: &str) -> String {
        let (status, stdout, stderr) = finish(self.spawn(&format!("{arguments} --checkpoint saved"), &[]));
        assert_eq!((status, stdout), (0, self.plain(arguments)), "{stderr}");
        stderr
    }

    fn refuses(&self, expected: i32, arguments: &str, message: &str) {
        let (status, stdout, stderr) = finish(self.spawn(&format!("{arguments} --checkpoint saved"), &[]));
        assert!(status == expected && stdout.is_empty() && stderr.contains(message), "{status}: {stderr}");
    }

    /// The files on all shelves that have this extension.
    fn files(&self, extension: &str) -> Vec<PathBuf> {
        let shelves = fs::read_dir(self.path("saved")).unwrap().filter_map(|e| fs::read_dir(e.unwrap().path()).ok());
        shelves.flatten().map(|e| e.unwrap().path()).filter(|path| path.extension().unwrap() == extension).collect()
    }

    /// Runs where no file may pass 1024 bytes: room for one image, but not for a batch.
    #[cfg(unix)]
    fn cramped(&self, prelude: &str) -> std::process::Output {
        let script = format!("{prelude} ulimit -c 0; ulimit -f 2; exec \"$0\" {LEX} --checkpoint saved");
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_escalier")]);
        self.start(shell, &[]).wait_with_output().unwrap()
    }
}

#[test]
fn every_kind_of_lift_is_saved_and_resumed() {
    let points = "x, y\n0\n[3^40, 1], [2, 5^30], [1/7, 3], [4, 9], [-1, 8], [6, 7^20]\n";
    let double = "x, y\n0\n(x^2 - 3^50*y - 1)^2, y^2 - 5^40*x - 2\n";
    let commands = [LEX, "eliminate a.ms --vars x", "solve a.ms", "rur a.ms --certify"];
    let others = [("gb a.ms --certify", LARGER), ("points a.ms", points), ("radical a.ms", double)];
    for (command, input) in commands.map(|command| (command, SYSTEM)).into_iter().chain(others) {
        let place = Place::new();
        fs::write(place.path("a.ms"), input).unwrap();
        let command = format!("{command} --seed 1 --threads 1");
        assert_eq!(place.agrees(&command), "");
        let saved = place.files("images").len();
        assert!(saved > 1, "{command}");
        assert_eq!(place.agrees(&command), "");
        // A second run that computed anything would do so at other primes, and leave other files.
        assert_eq!(place.files("images").len(), saved, "{command}");
    }
}

#[test]
fn processes_share_a_folder_and_none_waits_for_a_missing_one() {
    let place = Place::new();
    let workers = [1, 2, 4].map(|i| place.spawn(&format!("{LEX} --checkpoint saved --shard {i}/4"), &[]));
    let expected = (0, place.plain(LEX), String::new());
    workers.map(finish).iter().for_each(|outcome| assert_eq!(*outcome, expected));
}

#[test]
fn under_a_launcher_only_rank_0_prints() {
    let (place, shared) = (Place::new(), "solve a.ms --checkpoint saved");
    let expected = place.plain("solve a.ms");
    let launchers = [
        ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"],
        ["MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"],
        ["PMI_RANK", "PMI_SIZE"],
        ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"],
    ];
    for [rank, size] in launchers {
        let run = |arguments: &str, i| finish(place.spawn(arguments, &[(rank, i), (size, "2")]));
        assert_eq!(run(shared, "1"), (0, String::new(), String::new()));
        assert_eq!(run(shared, "0").1, expected);
        assert_eq!(run("solve a.ms", "1").1, expected);
        assert_eq!(run(&format!("{shared} --shard 0/1"), "1").1, expected);
        assert!(matches!(run(shared, "2"), (2, _, message) if message.contains(rank)));
    }
}

#[test]
fn a_rank_without_a_total_is_enough() {
    let expected = Place::new().plain(LEX);
    for name in ["PMIX_RANK", "PALS_RANKID", "PMI_RANK", "MV2_COMM_WORLD_RANK"] {
        // Each process is alone in its folder, and inherits the variables of the batch script that ran its launcher.
        let run = |rank| {
            let (place, variables) = (Place::new(), [(name, rank), ("SLURM_PROCID", "0"), ("SLURM_NTASKS", "2")]);
            finish(place.spawn(&format!("{LEX} --checkpoint saved"), &variables))
        };
        assert_eq!(run("0"), (0, expected.clone(), String::new()));
        assert_eq!(run("5120"), (0, String::new(), String::new()));
        assert!(matches!(run("first"), (2, _, message) if message.contains(name)));
    }
}

#[test]
fn a_batch_script_is_one_process() {
    let (place, shared) = (Place::new(), format!("{LEX} --checkpoint saved"));
    // So many shards are over the limit, which shows whether the number was taken for theirs.
    let run = |size| finish(place.spawn(&shared, &[("SLURM_PROCID", "0"), (size, "5000")]));
    assert_eq!(run("SLURM_NTASKS"), (0, place.plain(LEX), String::new()));
    assert!(run("SLURM_STEP_NUM_TASKS").2.contains("5000 shards"));
    let task = place.spawn(&shared, &[("SLURM_PROCID", "1"), ("SLURM_NTASKS", "2")]);
    assert_eq!(finish(task), (0, String::new(), String::new()));
}

#[cfg(unix)]
#[test]
fn a_worker_killed_in_mid_write_leaves_no_half_record() {
    let place = Place::new();
    assert_eq!(place.cramped("").status.code(), None, "the signal for too large a file kills it");
    assert!(!place.files("tmp").is_empty() && !place.files("images").is_empty());
    assert_eq!(place.agrees(LEX), "");
}

#[cfg(unix)]
#[test]
fn a_failed_write_ends_the_run_and_keeps_what_was_saved() {
    let place = Place::new();
    let output = place.cramped("trap '' XFSZ;");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
    assert!(output.stderr.starts_with(b"error: --checkpoint: cannot write saved/"));
    assert!(place.files("tmp").is_empty() && !place.files("images").is_empty());
    assert_eq!(place.agrees(LEX), "");
}

#[test]
fn a_folder_that_cannot_be_made_is_refused_at_once() {
    let place = Place::new();
    fs::write(place.path("saved"), "").unwrap();
    place.refuses(1, LEX, "cannot write to saved");
}

#[test]
fn damaged_files_are_named_and_their_images_computed_again() {
    let damages: [fn(&mut Vec<u8>); 3] = [|bytes| bytes[70] ^= 1, |bytes| bytes.truncate(100), Vec::clear];
    let place = Place::new();
    place.agrees(LEX);
    let files = place.files("images");
    for (file, damage) in files.iter().zip(damages.iter().cycle()) {
        let mut bytes = fs::read(file).unwrap();
        damage(&mut bytes);
        fs::write(file, bytes).unwrap();
    }
    let warnings = place.agrees(LEX);
    let named = |file: &PathBuf| warnings.contains(&format!("{} is damaged", file.file_name().unwrap().display()));
    assert!(files.iter().all(named), "{warnings}");

    fs::write(place.path("saved/input-1"), "escalier check").unwrap();
    place.refuses(2, LEX, "input-1 is damaged");
    fs::remove_file(place.path("saved/input-1")).unwrap();
    place.agrees(LEX);
}

#[test]
fn a_folder_from_another_input_is_refused_by_name() {
    let place = Place::new();
    for (name, last) in [("a.ms", "- 2"), ("b.ms", "- 3"), ("c.ms", "- 4"), ("typo.ms", "- w")] {
        fs::write(place.path(name), LARGER.replace("- 2", last)).unwrap();
    }
    place.refuses(2, "gb typo.ms", "typo.ms:3");
    place.agrees("reduce a.ms b.ms");
    place.agrees("solve a.ms");
    place.refuses(2, "gb b.ms", "saved belongs to another input, a.ms and not b.ms");
    place.refuses(2, "reduce a.ms c.ms", "saved belongs to another input, b.ms and not c.ms");
    fs::rename(place.path("b.ms"), place.path("a.ms")).unwrap();
    place.refuses(2, "gb a.ms", "a.ms as it was before");
    // Without its label the folder still cannot mislead.
    fs::remove_file(place.path("saved/input-1")).unwrap();
    assert_eq!(place.agrees("gb a.ms"), "");
}

#[test]
fn files_of_a_later_version_are_refused() {
    let place = Place::new();
    place.agrees(LEX);
    for file in place.files("images") {
        let body = b"escalier images\n\x02\0\0\0whatever comes";
        fs::write(file, [&body[..], &Sha256::digest(body)].concat()).unwrap();
    }
    place.refuses(2, LEX, "has format version 2");
    fs::write(place.path("saved/input-1"), "escalier checkpoint 3\n").unwrap();
    place.refuses(2, LEX, "input-1 has format version 3");
}

#[test]
fn flags_that_cannot_work_say_so() {
    assert!(refusal(2, "gb - --shard 1/2", CIRCLE).contains("needs --checkpoint"));
    let place = Place::new();
    for shard in ["3/2", "0/0", "1", "a/b"] {
        place.refuses(2, &format!("{LEX} --shard {shard}"), "such as 2/4");
    }
    place.refuses(2, &format!("{LEX} --shard 1/5000"), "limit of 4096");
    fs::write(place.path("a.ms"), answer("gb -", CIRCLE)).unwrap();
    assert!(place.agrees(LEX).contains("nothing over a finite field"));
}
