//! Operations on ideals against Singular. The answers are compared as reduced bases for grevlex.

use super::{Comparison, Outcome, Trial};
use crate::bench::operation::{Operation, Verb};
use crate::bench::programs::{escalier::generators, singular::FLAGS};
use crate::bench::system::{Polynomial, System, Terms, product};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use std::{fs, ops::Range};

const SINGULAR: (&str, &str) = ("singular/bin", "Singular");

pub(super) const ELIMINATE: Comparison =
    Comparison { name: "ideals::eliminate", peer: SINGULAR, run: |t| compare(t, some_variables) };
pub(super) const INTERSECT: Comparison =
    Comparison { name: "ideals::intersect", peer: SINGULAR, run: |t| compare(t, |_, other| Verb::Intersect(other)) };
pub(super) const QUOTIENT: Comparison =
    Comparison { name: "ideals::quotient", peer: SINGULAR, run: |t| compare(t, |_, other| Verb::Quotient(other)) };
pub(super) const SATURATE: Comparison =
    Comparison { name: "ideals::saturate", peer: SINGULAR, run: |t| compare(t, |_, other| Verb::Saturate(other)) };

fn some_variables(rng: &mut Rng, System { variables, .. }: System) -> Verb {
    let mut chosen: Vec<_> = (1..=variables).collect();
    rng.shuffle(&mut chosen);
    chosen.truncate(rng.usize(1..=variables / 2));
    Verb::Eliminate(chosen)
}

fn compare(trial: &mut Trial, verb: fn(&mut Rng, System) -> Verb) -> Result<Outcome> {
    let graded = trial.rng.bool();
    let (ideal, other) = draw(&mut trial.rng, graded);
    trial.features.push(format!("characteristic {}:", ideal.characteristic));
    trial.features.extend(graded.then(|| "graded".into()));
    let operation = Operation { ideal, verb: verb(&mut trial.rng, other) };
    trial.problem = operation.to_string();

    fs::write(trial.peer.folder().join("input"), operation.script())?;
    let theirs = trial.peer.output(&[&FLAGS[..], &["input"]].concat());
    let (expected, theirs) = match theirs.and_then(|text| Ok((operation.fingerprint(&text)?, text))) {
        Ok(answer) => answer,
        Err(why) => return Ok(Outcome::Unchecked(why)),
    };
    let arguments = operation.write(trial.escalier.folder())?;
    let ours = trial.escalier.output(&arguments.iter().map(String::as_str).collect::<Vec<_>>()).context("no answer")?;
    let ours = generators(&ours);
    ensure!(operation.fingerprint(ours)? == expected, "the bases differ:\n{ours:.500}\nagainst\n{theirs:.500}");
    trial.features.extend(matches!(theirs.trim(), "0" | "1").then(|| "zero or unit".into()));
    Ok(Outcome::Agreed)
}

/// Two ideals whose generators are products of a few sparse factors. Ideals that shared none would have dull
/// quotients, and no embedded components.
fn draw(rng: &mut Rng, graded: bool) -> (System, System) {
    let (variables, characteristic) = (rng.usize(3..=5), [0, 0, 2, 3, 32003, 2_147_483_647][rng.usize(..6)]);
    let factors: Vec<_> = (0..6).map(|_| factor(rng, variables, graded)).collect();
    let mut system = |generators: Range<usize>, lengths: Range<usize>| {
        let count = rng.usize(generators);
        let generator = |_| -> Polynomial {
            let length = rng.usize(lengths.clone());
            let chosen = (0..length).map(|_| &factors[rng.usize(..factors.len())]);
            chosen.fold(vec![(1, vec![])], |f, g| product(&f, g)).into_iter().collect()
        };
        System { variables, characteristic, polynomials: (0..count).map(generator).collect() }
    };
    (system(2..5, 2..3), system(1..4, 1..3))
}

fn factor(rng: &mut Rng, variables: usize, graded: bool) -> Terms {
    let (degree, terms) = (rng.usize(1..=2), rng.usize(1..=3));
    let term = |i| {
        let degree = if graded || i == 0 { degree } else { rng.usize(..=degree) };
        ([-5, -2, -1, 1, 1, 3][rng.usize(..6)], (0..degree).map(|_| rng.usize(1..=variables)).collect())
    };
    (0..terms).map(term).collect()
}
