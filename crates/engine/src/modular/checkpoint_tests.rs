//! Lifts that crash, resume and share, watched through their store.

use super::tests::{SYSTEMS, UNLUCKY};
use super::traced::basis;
use super::*;
use crate::PrimeField;
use crate::buchberger;
use crate::{Archive, Control, Error, ErrorKind, Monomial, Settings, Shelves};
use sha2::{Digest, Sha256};
use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard};

/// The basis has fractions of some 3000 bits, which take about a hundred primes.
const LONG: &str = "3^500*x - 5^300*y - 1, 7^250*y^2 - x - 2^700";

#[derive(Clone)]
struct Record {
    shelf: String,
    name: String,
    bytes: Vec<u8>,
}

#[derive(Default)]
struct State {
    records: Vec<Record>,
    /// The primes of each write.
    written: Vec<Vec<u32>>,
    /// After so many writes the next one fails.
    crash: Option<usize>,
    /// Records of another process, which appear at the second write.
    late: Vec<Record>,
}

#[derive(Default)]
struct Memory(Mutex<State>);

impl Shelves for Memory {
    fn list(&self, shelf: &str) -> Result<Vec<String>> {
        Ok(self.state().records.iter().filter(|r| r.shelf == shelf).map(|r| r.name.clone()).collect())
    }

    fn read(&self, shelf: &str, name: &str) -> Result<Option<Vec<u8>>> {
        Ok(self.state().records.iter().find(|r| r.shelf == shelf && r.name == name).map(|r| r.bytes.clone()))
    }

    fn write(&self, shelf: &str, name: &str, bytes: &[u8]) -> Result<()> {
        let state = &mut *self.state();
        if state.crash == Some(state.written.len()) {
            return Err(Error::new(ErrorKind::Storage, "crash"));
        }
        let word = |bytes: &[u8]| u32::from_le_bytes(*bytes.first_chunk().unwrap());
        state.written.push(bytes[64..bytes.len() - 32].chunks(4 + 4 * word(&bytes[56..]) as usize).map(word).collect());
        state.records.push(Record { shelf: shelf.into(), name: name.into(), bytes: bytes.into() });
        if state.written.len() == 2 {
            state.records.append(&mut state.late);
        }
        Ok(())
    }
}

impl Memory {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap()
    }

    /// Runs a lift and checks its result, unless it is to crash. Returns the primes that it worked at.
    fn run(self: &Arc<Self>, run: Run) -> Vec<u32> {
        let ring = Ring::new(Rationals, ["x", "y", "z"]).unwrap();
        let generators = ring.parse_list(run.system).unwrap();
        let checkpoint = Archive::new(self.clone()).with_shard(run.shard.0, run.shard.1).unwrap();
        let context = Context {
            options: Settings { checkpoint: Some(checkpoint), ..Settings::default() },
            control: Control::new(),
        };
        let mut primes = run.first.map(|p| PrimeField::new(p).unwrap()).into_iter().chain(Primes::new(run.seed));
        self.state().crash = run.crash;
        let found = basis(&ring, &generators, &run.request, &context, &mut primes).map(|basis| basis.elements);
        let mut expected = buchberger::reduced_basis(&ring, &generators, &context.control).unwrap();
        expected.retain(|f| run.request.keeps(f.leading_monomial().unwrap()));
        let expected = if run.crash.is_some() { Err(ErrorKind::Storage) } else { Ok(expected) };
        assert_eq!(found.map_err(|error| error.kind()), expected);
        std::mem::take(&mut self.state().written).concat()
    }
}

struct Run<'a> {
    system: &'a str,
    request: Request<'a>,
    seed: u64,
    first: Option<u32>,
    shard: (usize, usize),
    crash: Option<usize>,
}

fn run(system: &str, seed: u64) -> Run<'_> {
    Run { system, request: Request::default(), seed, first: None, shard: (0, 1), crash: None }
}

fn memory() -> Arc<Memory> {
    Arc::default()
}

#[test]
fn a_resumed_run_skips_the_saved_primes() {
    let needed = memory().run(run(LONG, 1)).len();
    for seed in [1, 2] {
        let store = memory();
        let before = store.run(Run { crash: Some(6), ..run(LONG, 1) });
        let after = store.run(run(LONG, seed));
        assert!(after[1..].iter().all(|prime| !before.contains(prime)));
        assert!(before.len() > 16 && before.len() + after.len() <= needed + 9);
        assert_eq!(store.run(run(LONG, 3)).len(), 1, "only the prime that gives the shape");
    }
}

#[test]
fn shards_have_different_primes_even_with_one_seed() {
    let shard = |index| memory().run(Run { shard: (index, 6), ..run(LONG, 1) });
    let primes: Vec<_> = (0..6).flat_map(shard).collect();
    assert_eq!(primes.iter().collect::<HashSet<_>>().len(), primes.len());
}

#[test]
fn the_work_of_others_is_taken_in_as_it_appears() {
    let (ours, theirs) = (memory(), memory());
    theirs.run(Run { shard: (1, 2), ..run(LONG, 1) });
    ours.state().late = theirs.state().records.clone();
    ours.run(Run { shard: (0, 2), ..run(LONG, 2) });
    assert_eq!(ours.state().records.len(), theirs.state().records.len() + 2);
}

#[test]
fn an_unlucky_first_prime_does_not_spoil_the_store() {
    for system in SYSTEMS {
        let store = memory();
        store.run(Run { first: Some(UNLUCKY), crash: Some(1), ..run(system, 1) });
        store.run(run(system, 2));
        store.run(Run { first: Some(UNLUCKY), ..run(system, 3) });
        assert_eq!(store.run(run(system, 4)).len(), 1);
    }
}

#[test]
fn wrong_images_with_good_checksums_are_refuted_and_left_behind() {
    let (store, other) = (memory(), memory());
    store.run(Run { crash: Some(1), ..run(LONG, 1) });
    // This basis has the same shape, and enough images to outvote a right one.
    (2..12).for_each(|seed| drop(other.run(run("x - 3^200*y - 1, y^2 - y - 2", seed))));
    let genuine = store.state().records.remove(0);
    for Record { name, mut bytes, .. } in other.state().records.clone() {
        bytes.truncate(bytes.len() - 32);
        bytes[20..52].copy_from_slice(&genuine.bytes[20..52]);
        bytes.extend(Sha256::digest(&bytes));
        store.state().records.push(Record { shelf: genuine.shelf.clone(), name, bytes });
    }
    store.run(run(LONG, 20));
    assert!(store.state().records.iter().any(|record| record.shelf != genuine.shelf));
    assert_eq!(store.run(run(LONG, 21)).len(), 2, "a first prime for each shelf");
}

#[test]
fn lifts_that_differ_in_a_coefficient_or_a_closure_share_nothing() {
    let store = memory();
    let keeps = [0, 1].map(|variable| move |lead: &Monomial| lead.exponent(variable) > 0);
    for system in ["x - 3^200*z, y - 5^200*z", "x - 3^200*z, y + 5^200*z"] {
        for keep in &keeps {
            store.run(Run { request: Request { keep: Some(keep), ..Request::default() }, ..run(system, 1) });
        }
    }
    assert_eq!(store.state().records.iter().map(|record| &record.shelf).collect::<HashSet<_>>().len(), 4);
}

/// The sample was written by another program from the description of the format. It must be read for good.
#[test]
fn a_record_of_version_1_is_found_and_read() {
    let (store, bytes) = (memory(), include_bytes!("../../../groebner/tests/data/version-1.images"));
    let shelf = bytes[20..36].iter().map(|byte| format!("{byte:02x}")).collect();
    store.state().records.push(Record { shelf, name: "0".into(), bytes: bytes.into() });
    assert_eq!(store.run(run("7^20*x - 3^40*y + 1, y^2 - 2", 1)).len(), 1);
}
