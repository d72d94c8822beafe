//! Graded modules against Macaulay2. A presentation is not unique, so Ext and Tor are compared by their Betti tables.

use super::{Comparison, Outcome, Runner, Trial};
use crate::bench::betti::{self, Entries};
use crate::bench::system::{Polynomial, System};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use std::fs;

pub(super) const M2: (&str, &str) = ("macaulay2/bin", "M2");

/// Cohomology is compared from this twist to its negative.
const TWIST: i64 = -4;

pub(super) const BETTI: Comparison = Comparison { name: "modules::betti", peer: M2, run: resolve };
pub(super) const EXT: Comparison = Comparison { name: "modules::ext", peer: M2, run: |t| derive(t, "ext", "Ext^") };
pub(super) const TOR: Comparison = Comparison { name: "modules::tor", peer: M2, run: |t| derive(t, "tor", "Tor_") };
pub(super) const COHOMOLOGY: Comparison = Comparison { name: "modules::cohomology", peer: M2, run: cohomology };
pub(super) const TANGENT: Comparison = Comparison { name: "modules::tangent_space", peer: M2, run: tangent_space };

fn resolve(trial: &mut Trial) -> Result<Outcome> {
    compare(trial, "printBetti betti res prune a;", |ours| betti::of_json(&ours.output(&["betti", "a", "--json"])?))
}

fn derive(trial: &mut Trial, command: &str, functor: &str) -> Result<Outcome> {
    let index = trial.rng.usize(..=3).to_string();
    trial.problem = format!("{command} a b --index {index}\n");
    compare(trial, &format!("printBetti betti res prune {functor}{index}(a, b);"), |ours| {
        fs::write(ours.folder().join("c"), ours.output(&[command, "a", "b", "--index", &index])?)?;
        betti::of_json(&ours.output(&["betti", "c", "--json"])?)
    })
}

fn cohomology(trial: &mut Trial) -> Result<Outcome> {
    #[derive(serde::Deserialize)]
    struct Report {
        h: Vec<Vec<i64>>,
    }
    let twists = format!("{TWIST}..{}", -TWIST);
    let entry = "h := rank HH^i(sheaf(a ** R^{d})); if h != 0 then printRow {i, d, h}";
    compare(trial, &format!("scan(numgens R, i -> scan({twists}, d -> ({entry})));"), |ours| {
        let Report { h } = serde_json::from_str(&ours.output(&["cohomology", "a", "--twists", &twists, "--json"])?)?;
        let entries = (0..).zip(h).flat_map(|(i, row)| row.into_iter().zip(TWIST..).map(move |(h, d)| vec![i, d, h]));
        Ok(entries.filter(|entry| entry[2] != 0).collect())
    })
}

/// The subscheme is the support of the module, as its first Fitting ideal defines it.
fn tangent_space(trial: &mut Trial) -> Result<Outcome> {
    let question = "I = saturate fittingIdeal(0, a); printRow {rank HH^0 sheaf Hom(module I, R^1 / I)};";
    compare(trial, question, |ours| {
        fs::write(ours.folder().join("c"), ours.output(&["fitting", "a"])?)?;
        Ok([vec![ours.output(&["tangent-space", "c"])?.trim().parse()?]].into())
    })
}

/// Draws modules `a` and `b`, which are files for Escalier and variables for the peer's `question`.
fn compare(trial: &mut Trial, question: &str, ask: impl Fn(&Runner) -> Result<Entries>) -> Result<Outcome> {
    let (variables, characteristic) = (trial.rng.usize(2..=4), [0u32, 2, 3, 101, 32003][trial.rng.usize(..5)]);
    let ring = System { variables, characteristic: characteristic.into(), polynomials: Vec::new() };
    trial.features.push(format!("characteristic {characteristic}:"));
    let mut script = format!("{}{}", betti::MACAULAY2, ring.macaulay2_ring());
    for name in ["a", "b"] {
        let (shifts, relations) = draw(&mut trial.rng, variables);
        let shifts: Vec<_> = shifts.iter().map(i64::to_string).collect();
        let file = format!("{}\n{characteristic}\nshifts: {}\n", ring.names(), shifts.join(" "));
        let file = format!("{file}[{}]\n", relations.join("],\n["));
        fs::write(trial.escalier.folder().join(name), &file)?;
        trial.problem.push_str(&file);
        let matrix = format!("transpose matrix(R, {{{{{}}}}})", relations.join("},{"));
        script.extend([name, " = coker map(R^(-{", &shifts.join(","), "}), , ", &matrix, ");\n"]);
    }
    fs::write(trial.peer.folder().join("input"), format!("{script}{question}\n"))?;
    let theirs = match trial.peer.output(&["--script", "input"]).and_then(|text| betti::of_lines(&text)) {
        Ok(entries) => entries,
        Err(why) => return Ok(Outcome::Unchecked(why)),
    };
    let ours = ask(&trial.escalier).context("no answer")?;
    ensure!(ours == theirs, "the tables differ:\n{ours:?}\nagainst\n{theirs:?}");
    trial.features.extend(theirs.is_empty().then(|| "zero".into()));
    Ok(Outcome::Agreed)
}

/// The shifts, and sparse homogeneous relations with their entries split by commas. Some entries are units or zero.
fn draw(rng: &mut Rng, variables: usize) -> (Vec<i64>, Vec<String>) {
    let shifts: Vec<_> = (0..rng.usize(1..=2)).map(|_| rng.i64(-1..=1)).collect();
    let (count, top) = (rng.usize(1..=4), shifts.iter().copied().max().unwrap_or(0));
    let relation = |_| {
        let degree = top + [0, 1, 1, 1, 2, 2, 2, 2][rng.usize(..8)];
        let entry = |shift: &i64| {
            let count = rng.usize(1..=2);
            let term = |_| (rng.i64(-3..=5), (*shift..degree).map(|_| rng.usize(1..=variables)).collect::<Vec<_>>());
            (0..count).map(term).collect::<Polynomial>().to_string()
        };
        shifts.iter().map(entry).collect::<Vec<_>>().join(",")
    };
    let relations = (0..count).map(relation).collect();
    (shifts, relations)
}
