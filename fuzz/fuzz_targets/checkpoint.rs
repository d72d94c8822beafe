//! No record in a checkpoint changes a result.
//!
//! The input is laid over a true record by exclusive or, and the checksum is made good, so that the fuzzer gets past
//! the mark, the key and the checksum. The first byte cuts the record short.
#![no_main]

use escalier_groebner::{Checkpoint, Ideal, Options, RationalUnivariate, Rationals, Result, Ring, Store};
use sha2::{Digest, Sha256};
use std::sync::{Arc, LazyLock, Mutex};

/// Shows one record on every shelf, and keeps the first that is written if it has none.
struct OneRecord(Mutex<Option<Vec<u8>>>);

impl Store for OneRecord {
    fn list(&self, _: &str) -> Result<Vec<String>> {
        Ok(self.0.lock().unwrap().iter().map(|_| "00".into()).collect())
    }

    fn read(&self, _: &str, _: &str) -> Result<Option<Vec<u8>>> {
        Ok(self.0.lock().unwrap().clone())
    }

    fn write(&self, _: &str, _: &str, bytes: &[u8]) -> Result<()> {
        self.0.lock().unwrap().get_or_insert_with(|| bytes.into());
        Ok(())
    }
}

/// The solutions that are found beside a record, and the record that the store then has.
fn run(record: Option<Vec<u8>>) -> Result<(RationalUnivariate<Rationals>, Vec<u8>)> {
    let store = Arc::new(OneRecord(Mutex::new(record)));
    let ideal = Ideal::parse(&Ring::new(Rationals, ["x", "y"])?, "x*y - 3, 7*y^2 - 123456789012345*x")?;
    let ideal = ideal.with_options(Options::new().with_checkpoint(Checkpoint::new(store.clone())));
    Ok((ideal.rational_univariate()?, store.read("", "")?.unwrap()))
}

static TRUTH: LazyLock<(RationalUnivariate<Rationals>, Vec<u8>)> = LazyLock::new(|| run(None).unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (Some((&cut, changes)), (solutions, record)) = (data.split_first(), &*TRUTH) else { return };
    let mut record = record[..record.len() - Sha256::output_size()].to_vec();
    record.resize(changes.len().max(record.len().saturating_sub(cut.into())), 0);
    record.iter_mut().zip(changes).for_each(|(byte, change)| *byte ^= change);
    record.extend(Sha256::digest(&record));
    match run(Some(record)) {
        Ok((found, _)) => assert_eq!(&found, solutions),
        Err(error) => assert!(error.message().contains("format version"), "{error}"),
    }
});
