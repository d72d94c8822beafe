//! Minimal and associated primes against Macaulay2, for ideals of products and of binomials.

use super::{Comparison, Outcome, Trial, modules::M2};
use crate::bench::structure::{self, Structure, Wanted};
use crate::bench::system::{System, Terms, product};
use anyhow::{Result, ensure};
use fastrand::Rng;
use std::fs;

pub(super) const PRIMES: Comparison =
    Comparison { name: "components::primes", peer: M2, run: |trial| compare(trial, Wanted::MinimalPrimes) };
pub(super) const DECOMPOSE: Comparison =
    Comparison { name: "components::decompose", peer: M2, run: |trial| compare(trial, Wanted::Components) };

/// A product of variables and binomials. It vanishes at the origin, and not everywhere.
fn generator(rng: &mut Rng, variables: usize) -> Terms {
    let monomial = |rng: &mut Rng| Vec::from_iter((0..rng.usize(1..=2)).map(|_| rng.usize(1..=variables)));
    let factor = |rng: &mut Rng| {
        let (mut first, mut second) = (monomial(rng), monomial(rng));
        first.sort_unstable();
        second.sort_unstable();
        let tail = (first != second && rng.u8(..4) > 0).then(|| (if rng.bool() { 1 } else { -1 }, second));
        Terms::from_iter([(1, first)].into_iter().chain(tail))
    };
    (1..rng.usize(1..=3)).fold(factor(rng), |f, _| product(&f, &factor(rng)))
}

fn compare(trial: &mut Trial, wanted: Wanted) -> Result<Outcome> {
    let rng = &mut trial.rng;
    let (variables, characteristic) = (rng.usize(3..=5), [0u32, 2, 3, 101, 32003][rng.usize(..5)]);
    let polynomials = (0..rng.usize(2..=4)).map(|_| generator(rng, variables).into_iter().collect()).collect();
    let job = Structure { system: System { variables, characteristic: characteristic.into(), polynomials }, wanted };
    trial.problem = job.to_string();
    trial.features.push(format!("characteristic {characteristic}"));
    fs::write(trial.escalier.folder().join("a"), &trial.problem)?;
    fs::write(trial.peer.folder().join("input"), job.macaulay2().unwrap_or_default())?;
    let theirs = match trial.peer.output(&["--script", "input"]) {
        Ok(output) => structure::of_lines(&output)?,
        Err(why) => return Ok(Outcome::Unchecked(why)),
    };
    let ours = structure::of_json(&trial.escalier.output(&[job.command(), "a", "--json"])?)?;
    ensure!(ours == theirs, "the primes have {ours} terms against {theirs}");
    Ok(Outcome::Agreed)
}
