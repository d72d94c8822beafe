//! The commands on ideals against Singular, on problems of medium size over every kind of field.
//!
//! Singular runs twice: once for its answer, which is timed, and once to compare the two lists of polynomials.

mod draw;
mod geometry;
mod questions;

use super::{Comparison, Outcome, Trial, singular};
use crate::bench::programs::escalier::generators;
use anyhow::{Context, Result, ensure};
use draw::{Need, Problem};
use fastrand::Rng;
use geometry::*;
use questions::*;
use std::fs;

macro_rules! comparisons {
    ($($name:ident: $need:ident),* $(,)?) => {
        pub(super) const ALL: &[Comparison] = &[$(Comparison {
            name: concat!("commands::", stringify!($name)),
            peer: ("singular/bin", "Singular"),
            run: |trial| compare(trial, stringify!($name), Need::$need, $name),
        }),*];
    };
}

comparisons! {
    gb: Nothing, gb_of_points: Square, gb_of_vectors: Nothing, cofactors: Nothing, reduce: Nothing, member: Nothing,
    radical_member: Nothing, mingens: Homogeneous, basis: Square, solve: Square, rur: Square, radical: Nothing,
    eliminate: Nothing, intersect: Nothing, quotient: Nothing, saturate: Nothing, sum: Nothing, product: Nothing,
    power: Nothing, hilbert: Homogeneous, betti: Homogeneous, resolve: Homogeneous,
    syzygies: Homogeneous, annihilator: Nothing, fitting: Nothing, relations: Few, preimage: Few, subalgebra: Few,
    closure: Nothing, at_infinity: Nothing, tangent_cone: Origin, multiplicity: Origin, rees: Few,
    associated_graded: Few, initial: Nothing, primes: Nothing, decompose: Nothing, dimension: Nothing,
    standard_basis: Origin, milnor: Origin, normalize: Few,
}

/// Prints 1 if the lists `x` and `y` have the same elements, after `same` is applied to them.
const SAME: &str = "x = simplify(x, 2); y = simplify(y, 2); int i, j, found;
for (i = 1; i <= ncols(x); i++) { for (j = 1; j <= ncols(y); j++) {
  if (same(x[i]) == same(y[j])) { found++; break; }
} }
found == ncols(x) && found == ncols(y); quit;\n";

fn compare(trial: &mut Trial, name: &str, need: Need, ask: fn(&mut Rng, &mut Problem) -> Question) -> Result<Outcome> {
    // One seed gives each command another problem.
    trial.rng = name.bytes().fold(trial.rng.fork(), |mut rng, byte| Rng::with_seed(rng.u64(..) ^ u64::from(byte)));
    let mut problem = Problem::draw(&mut trial.rng, need);
    let Question { arguments, order, script, expected } = ask(&mut trial.rng, &mut problem);
    let Problem { field, shape, variables, first, second } = &problem;
    trial.features.push(format!("{shape:?}").to_lowercase());
    trial.problem = format!("# escalier {arguments}\n");
    for (name, list) in [("a", first), ("b", second)] {
        fs::write(trial.escalier.folder().join(name), problem.file(list))?;
        trial.problem += &format!("# {name}\n{}", problem.file(list));
    }
    let kind = if first[0].starts_with('[') { "module" } else { "ideal" };
    let (ring, a, b) = (field.ring("R", variables, &order), first.join(","), second.join(","));
    let input = format!("option(redSB); option(redTail);\n{ring}{kind} a = {a};\nideal b = {b};\n{script}\n");
    // Escalier counts as slow only at five times the peer's time.
    trial.peer.limit = trial.peer.limit.div_ceil(5);
    let theirs = match singular(trial, &format!("{input}print(string(r)); quit;\n")) {
        Ok(text) => text,
        Err(why) => return Ok(Outcome::Unchecked(why)),
    };
    let ours = trial.escalier.output(&arguments.split(' ').collect::<Vec<_>>()).context("no answer")?;
    match expected {
        Expected::Text(read) => {
            let ours = read(&ours)?;
            ensure!(ours == theirs, "the answers differ: {ours:.500} against {theirs:.500}");
        }
        Expected::Polynomials(variables, order) => {
            let (timed, ours) = (trial.peer.seconds.get(), generators(&ours));
            let same = if field.is_wide() { "leadmonom(f)" } else { "f" };
            let (ring, ours) = (field.ring("R", &variables, &order), if ours.trim().is_empty() { "0" } else { ours });
            let lists = format!("ideal x = {ours};\nideal y = {theirs};\nproc same(poly f) {{ return({same}); }}");
            trial.peer.limit = trial.escalier.limit;
            let verdict = singular(trial, &format!("{ring}{lists}\n{SAME}"));
            trial.peer.seconds.set(timed);
            match verdict {
                Ok(verdict) => ensure!(verdict == "1", "the bases differ:\n{ours:.500}\nagainst\n{theirs:.500}"),
                Err(why) => return Ok(Outcome::Unchecked(why)),
            }
        }
    }
    Ok(Outcome::Agreed)
}
