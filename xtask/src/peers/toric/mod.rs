//! `escalier toric` against 4ti2 and Normaliz.
//!
//! Optima are compared by their costs. Every other answer but a Markov basis is unique up to its free part, a lattice,
//! and is compared as a set modulo that.

mod draw;
mod fibres;
mod lattice;
pub(super) mod tools;

use super::{Comparison, Outcome, Runner, Trial};
use crate::project::{self, Project, Rows, STEM, negative};
use anyhow::{Context, Result, ensure};
use lattice::Lattice;
use std::{fs, path::Path};

pub(super) const MARKOV: Comparison =
    Comparison { name: "toric::markov", peer: ("4ti2/bin", "4ti2-markov"), run: |t| compare(t, draw::markov, fourti2) };
pub(super) const GROEBNER: Comparison = Comparison {
    name: "toric::groebner",
    peer: ("4ti2/bin", "4ti2-groebner"),
    run: |t| compare(t, draw::groebner, fourti2),
};
pub(super) const LARGE_ENTRIES: Comparison = Comparison {
    name: "toric::large_entries",
    peer: ("4ti2/bin", "4ti2-groebner"),
    run: |t| compare(t, draw::large_entries, fourti2),
};
pub(super) const MINIMIZE: Comparison = Comparison {
    name: "toric::minimize",
    peer: ("4ti2/bin", "4ti2-minimize"),
    run: |t| compare(t, draw::minimize, fourti2),
};
pub(super) const GRAVER: Comparison =
    Comparison { name: "toric::graver", peer: ("4ti2/bin", "4ti2-graver"), run: |t| compare(t, draw::graver, fourti2) };
pub(super) const HILBERT: Comparison = Comparison {
    name: "toric::hilbert",
    peer: ("4ti2/bin", "4ti2-hilbert"),
    run: |t| compare(t, draw::hilbert, fourti2),
};
pub(super) const ZSOLVE: Comparison =
    Comparison { name: "toric::zsolve", peer: ("4ti2/bin", "4ti2-zsolve"), run: |t| compare(t, draw::zsolve, fourti2) };
pub(super) const CONES: Comparison =
    Comparison { name: "toric::cones", peer: ("normaliz/bin", "normaliz"), run: |t| compare(t, draw::cone, normaliz) };
pub(super) const RAYS: Comparison =
    Comparison { name: "toric::rays", peer: ("4ti2/bin", "4ti2-rays"), run: |t| compare(t, draw::rays, fourti2) };
pub(super) const QSOLVE: Comparison =
    Comparison { name: "toric::qsolve", peer: ("4ti2/bin", "4ti2-qsolve"), run: |t| compare(t, draw::qsolve, fourti2) };
pub(super) const CIRCUITS: Comparison = Comparison {
    name: "toric::circuits",
    peer: ("4ti2/bin", "4ti2-circuits"),
    run: |t| compare(t, draw::circuits, fourti2),
};
pub(super) const ZBASIS: Comparison =
    Comparison { name: "toric::zbasis", peer: ("4ti2/bin", "4ti2-zbasis"), run: |t| compare(t, draw::zbasis, fourti2) };
pub(super) const TRUNCATED: Comparison = Comparison {
    name: "toric::truncated",
    peer: ("4ti2/bin", "4ti2-groebner"),
    run: |t| compare(t, draw::truncated, fourti2),
};
pub(super) const WALK: Comparison = Comparison {
    name: "toric::walk",
    peer: ("4ti2/bin", "4ti2-walk"),
    run: |t| compare(t, draw::walk, after_groebner),
};
pub(super) const NORMALFORM: Comparison = Comparison {
    name: "toric::normalform",
    peer: ("4ti2/bin", "4ti2-normalform"),
    run: |t| compare(t, draw::normalform, after_groebner),
};

struct Answer {
    /// The inhomogeneous and the homogeneous solutions for `zsolve`, and else the one basis or optimum.
    sets: Vec<Rows>,
    free: Rows,
}

fn compare(
    trial: &mut Trial,
    draw: fn(&mut fastrand::Rng) -> Project,
    ask: fn(&Runner, &mut Project) -> Result<Answer>,
) -> Result<Outcome> {
    let mut project = draw(&mut trial.rng);
    trial.features.extend(project.extensions().map(|extension| format!(".{extension}")));
    let theirs = ask(&trial.peer, &mut project);
    trial.problem = project.to_string();
    let theirs = match theirs {
        Ok(answer) => answer,
        Err(why) => return Ok(Outcome::Unchecked(why)),
    };
    let ours = answer(&trial.escalier, &["toric", project.verb, "--write", STEM], &project).context("no answer")?;
    if !theirs.free.is_empty() {
        trial.features.push("with a line".into());
    }
    if project.verb == "markov" {
        let is_graded = fibres::same_moves(&project, &ours.sets[0], &theirs.sets[0])?;
        trial.features.extend(is_graded.then(|| "minimal".into()));
    } else if project.verb == "minimize" {
        let [ours, theirs] =
            [ours, theirs].map(|answer| Vec::from_iter(answer.sets[0].iter().map(|x| project.cost(x))));
        ensure!(ours == theirs, "the cost {ours:?} against {theirs:?}");
    } else if project.verb == "zbasis" {
        let [ours, theirs] = [ours, theirs].map(|answer| (answer.sets[0].len(), Lattice::new(&answer.sets[0])));
        ensure!(ours == theirs, "the bases differ in their sizes or their lattices");
    } else if project.is_rational() {
        same_rays(&project, &ours, &theirs)?;
    } else {
        same_sets(&project, &ours, &theirs)?;
    }
    Ok(Outcome::Agreed)
}

/// Adds the Gröbner basis that `walk` starts from, or that `normalform` divides by, to the project, and then asks.
fn after_groebner(runner: &Runner, project: &mut Project) -> Result<Answer> {
    let (folder, is_walk) = (runner.folder(), project.verb == "walk");
    project.write(folder)?;
    if is_walk {
        fs::rename(folder.join(STEM).with_extension("cost.start"), folder.join(STEM).with_extension("cost"))?;
    }
    runner.run_other(&runner.executable.with_file_name("4ti2-groebner"), &["-q", STEM])?;
    project.add(if is_walk { "gro.start" } else { "gro" }, &project::read(folder, "gro")?);
    fourti2(runner, project)
}

fn fourti2(runner: &Runner, project: &mut Project) -> Result<Answer> {
    let arguments = [
        "-q",
        if project.has_large_entries() || project.verb == "walk" { "--precision=arbitrary" } else { "--precision=64" },
        STEM,
    ];
    let mut answer = answer(runner, &arguments, project)?;
    // `4ti2-graver` works modulo the free part, but does not save it, and may list some of it in the basis.
    if project.verb == "graver" && (0..project.columns).any(|j| project.entry("sign", j) == Some("0")) {
        runner.run_other(&runner.executable.with_file_name("4ti2-zsolve"), &arguments)?;
        answer.free = free_part(runner.folder(), "zfree")?;
        let free = Lattice::new(&answer.free);
        answer.sets[0].retain(|row| free.reduce(row).iter().any(|&entry| entry != 0));
    }
    Ok(answer)
}

/// Runs a program that reads and writes 4ti2's files.
fn answer(runner: &Runner, arguments: &[&str], project: &Project) -> Result<Answer> {
    let folder = runner.folder();
    project.write(folder)?;
    runner.run(arguments)?;
    let extensions = if project.verb == "zsolve" { vec!["zinhom", "zhom"] } else { vec![project.result()] };
    let sets = extensions.iter().map(|extension| project::read(folder, extension)).collect::<Result<_>>()?;
    Ok(Answer { sets, free: free_part(folder, if project.is_rational() { "qfree" } else { "zfree" })? })
}

/// The peers write no file for a free part that is zero.
fn free_part(folder: &Path, extension: &str) -> Result<Rows> {
    if folder.join(STEM).with_extension(extension).exists() {
        project::read(folder, extension)
    } else {
        Ok(Rows::new())
    }
}

fn normaliz(runner: &Runner, project: &mut Project) -> Result<Answer> {
    let folder = runner.folder();
    fs::write(folder.join(STEM).with_extension("in"), project.cone() + "HilbertBasis\n")?;
    runner.run(&["-x=1", "--gen", "--msp", STEM])?;
    Ok(Answer { sets: vec![project::read(folder, "gen")?], free: free_part(folder, "msp")? })
}

/// Rays are equal up to a positive factor and a line if their values on the constrained coordinates are proportional.
fn same_rays(project: &Project, ours: &Answer, theirs: &Answer) -> Result<()> {
    ensure!(Lattice::new(&ours.free) == Lattice::new(&theirs.free), "the lines differ: {:?}", ours.free);
    let direction = |row: &Vec<i128>| {
        let signed = (0..project.columns).filter(|&j| project.entry("sign", j) != Some("0")).map(|j| row[j]);
        let values: Vec<_> = signed.chain(project.apply("mat", row)).collect();
        let gcd = |mut a: i128, mut b: i128| {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a.abs()
        };
        let content = values.iter().copied().fold(0, gcd).max(1);
        let values: Vec<_> = values.iter().map(|value| value / content).collect();
        if project.verb == "circuits" { negative(&values).max(values) } else { values }
    };
    // Without lines, the shortest vectors themselves must agree.
    let reduced = |answer: &Answer| {
        let rows = answer.sets[0].iter().map(|row| if answer.free.is_empty() { row.clone() } else { direction(row) });
        Answer { sets: vec![rows.collect()], free: Rows::new() }
    };
    same_sets(project, &reduced(ours), &reduced(theirs))
}

fn same_sets(project: &Project, ours: &Answer, theirs: &Answer) -> Result<()> {
    let free = Lattice::new(&theirs.free);
    // A system without solutions has no homogeneous part to speak of.
    if project.verb == "zsolve" && ours.sets[0].is_empty() && theirs.sets[0].is_empty() {
        return Ok(());
    }
    ensure!(Lattice::new(&ours.free) == free, "the free parts differ: {:?} against {:?}", ours.free, theirs.free);
    let canonical = |rows: &Rows| {
        let representative = |row: &Vec<_>| match project.verb {
            "graver" | "circuits" => free.reduce(row).max(free.reduce(&negative(row))),
            _ => free.reduce(row),
        };
        let mut rows: Rows = rows.iter().map(representative).collect();
        rows.sort_unstable();
        rows
    };
    for (ours, theirs) in ours.sets.iter().map(canonical).zip(theirs.sets.iter().map(canonical)) {
        let stray = |a: &Rows, b: &Rows| a.iter().find(|row| b.binary_search(row).is_err()).cloned();
        let (a, b, extra, missing) = (ours.len(), theirs.len(), stray(&ours, &theirs), stray(&theirs, &ours));
        ensure!(ours == theirs, "{a} vectors against {b}; extra: {extra:?}, missing: {missing:?}");
    }
    Ok(())
}
