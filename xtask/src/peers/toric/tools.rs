//! The verbs that make or convert a matrix. Their files must agree with 4ti2's word for word.

use super::draw::matrix;
use crate::peers::{Comparison, Outcome, Trial};
use crate::project::{Project, STEM};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use std::fs;

pub(in crate::peers) const TOOLS: Comparison =
    Comparison { name: "toric::tools", peer: ("4ti2/bin", "4ti2-output"), run: compare };

/// A verb with its operands, the name and the text of its input, and the name of its result.
type Call = (String, (&'static str, String), String);

fn draw(rng: &mut Rng) -> Call {
    let none = ("unread", String::new());
    match rng.u8(..6) {
        0 => {
            let n = rng.usize(3..=10);
            (format!("ppi {n}"), none, format!("ppi{n}.gra"))
        }
        1 => {
            let [a, b, c, d] = [2, 2, 2, 1].map(|least| rng.usize(least..=4));
            (format!("gensymm {a} {b} {c} {d} {STEM}"), none, format!("{STEM}.sym"))
        }
        2 => {
            let (count, margins) = (rng.usize(1..=4), rng.usize(1..=4));
            let mut numbers =
                Vec::from_iter([count].into_iter().chain((0..count).map(|_| rng.usize(1..=3))).chain([margins]));
            for _ in 0..margins {
                let (mut axes, size) = (Vec::from_iter(1..=count), rng.usize(1..=count));
                rng.shuffle(&mut axes);
                numbers.extend([size].iter().chain(&axes[..size]));
            }
            let text = numbers.iter().map(|number| format!("{number}\n")).collect();
            (format!("genmodel {STEM}"), ("p.mod", text), format!("{STEM}.mat"))
        }
        _ => {
            let (height, k) = (rng.usize(1..=9), rng.usize(1..=4));
            let text = Project::new("output", 4).with("mat", &matrix(rng, height, 4, -1..=2)).to_string();
            // `--support K` is left out, since 4ti2 1.6.9 loses some of those rows.
            let (operation, end) = match rng.u8(..9) {
                0 => (format!("degree {k}"), format!("deg.{k}")),
                1 => (format!("degree {k} 5"), format!("deg.{k}-5")),
                2 => (format!("nonzero-at {k}"), format!("nonzero.{k}")),
                plain => {
                    let names = ["binomials", "maple", "macaulay2", "0-1", "transpose", "positive"];
                    let ends = ["bin", "maple", "macaulay2", "0-1", "tra", "pos"];
                    (names[usize::from(plain) - 3].into(), ends[usize::from(plain) - 3].into())
                }
            };
            (format!("output --{operation} p.gro"), ("p.gro", text), format!("p.gro.{end}"))
        }
    }
}

fn compare(trial: &mut Trial) -> Result<Outcome> {
    let (line, (input, text), result) = draw(&mut trial.rng);
    let words: Vec<_> = line.split(' ').collect();
    trial.problem = format!("# {line}\n{text}");
    trial.features.push(words[0].into());
    for runner in [&trial.peer, &trial.escalier] {
        fs::write(runner.folder().join(input), &text)?;
    }
    if let Err(why) =
        trial.peer.run_other(&trial.peer.executable.with_file_name(format!("4ti2-{}", words[0])), &words[1..])
    {
        return Ok(Outcome::Unchecked(why));
    }
    trial.escalier.run(&[&["toric", "--write"], &words[..]].concat()).context("no answer")?;
    let [ours, theirs] = [&trial.escalier, &trial.peer].map(|runner| {
        let text =
            fs::read_to_string(runner.folder().join(&result)).with_context(|| format!("cannot read {result}"))?;
        let mut lines: Vec<_> =
            text.lines().map(|line| line.trim().to_owned()).filter(|line| !line.is_empty()).collect();
        // Only the identities come in another sequence.
        if words[0] == "ppi" {
            lines.sort_unstable();
        }
        anyhow::Ok(lines)
    });
    let (ours, theirs) = (ours?, theirs?);
    ensure!(ours == theirs, "{ours:?} against {theirs:?}");
    Ok(Outcome::Agreed)
}
