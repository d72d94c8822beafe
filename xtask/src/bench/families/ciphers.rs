//! The equation for the key of a cipher like MiMC: `cipher6-bn254` has six rounds, and so degree 3⁶.

use super::{Group, systems};
use crate::bench::{Job, equation::Equation};
use num_bigint::BigUint;

/// Bases and roots modulo the primes of ciphers and proof systems.
pub(super) const WIDE: Group = Group {
    name: "wide",
    by_default: true,
    problems: &[
        "katsura11-goldilocks",
        "cyclic8-goldilocks",
        "katsura12-mersenne61",
        "noon8-mersenne61",
        "katsura11-bn254",
        "cipher8-goldilocks",
        "cipher8-mersenne61",
        "cipher6-bn254",
    ],
};

/// A round takes the state s to (s + key + c)³, with a constant c of its own. The equation says that a seeded message
/// is encrypted as it is by a seeded key, so it has at least that root.
pub(super) fn job(name: &str) -> Option<Job> {
    let (stem, prime) = systems::split_field(name).filter(|(_, prime)| *prime != BigUint::ZERO)?;
    let ("cipher", rounds) = systems::split_size(stem)? else { return None };
    let mut random = fastrand::Rng::with_seed(rounds as u64);
    let mut residue = || BigUint::new((0..prime.bits() / 32 + 2).map(|_| random.u32(..)).collect()) % &prime;
    let (key, mut state) = (residue(), residue());
    let mut formula = state.to_string();
    for _ in 0..rounds {
        let constant = residue();
        formula = format!("({formula}+x1+{constant})^3");
        state = (state + &key + constant).pow(3) % &prime;
    }
    Some(Job::Roots(Equation { formula: format!("{formula}-{state}"), prime }))
}
