//! Keeping the images of a computation over Q, so that it survives a crash and several processes can share it.
//!
//! Each lift has a shelf, named by the `fingerprint` of its input and of the shape of its result. A `record` on it holds
//! the images at a few primes, and the `journal` of a lift writes its own records and reads those of others. Processes
//! never wait for each other: they draw from disjoint sets of primes, and each stops once it has seen enough.

mod fingerprint;
mod journal;
mod record;

pub(crate) use fingerprint::Fingerprint;
pub(crate) use journal::Journal;

use crate::{Error, ErrorKind, PrimeField, Result};
use std::fmt;
use std::sync::Arc;

/// Finding a prime of one's own takes about as many draws as there are shards.
const MAX_SHARDS: usize = 4096;

/// Where a [`Checkpoint`] keeps its records: named strings of bytes, on named shelves.
///
/// Names are hexadecimal digits. Several threads and processes may use a store at once. Records carry a checksum, so
/// one that is lost or damaged costs only the time to compute it again. An error ends the computation, and should have
/// the kind [`Storage`](ErrorKind::Storage).
pub trait Store: Send + Sync {
    /// The names of the records on a shelf, in any order. A shelf that was never written to has none.
    ///
    /// # Errors
    /// If the store cannot be read.
    fn list(&self, shelf: &str) -> Result<Vec<String>>;

    /// A record, or `None` if it is gone.
    ///
    /// # Errors
    /// If the store cannot be read.
    fn read(&self, shelf: &str, name: &str) -> Result<Option<Vec<u8>>>;

    /// Adds or replaces a record. It should not be listed before it is complete.
    ///
    /// # Errors
    /// If the record cannot be kept.
    fn write(&self, shelf: &str, name: &str, bytes: &[u8]) -> Result<()>;

    /// Hears that a record is passed over, and why: "is damaged", for example.
    fn ignored(&self, _shelf: &str, _name: &str, _reason: &str) {}
}

/// Saves each image modulo a prime that a computation over Q finishes, and uses those that are saved already.
///
/// One store may serve any number of computations, which never mix their images. A result is confirmed at fresh primes,
/// as it is without a checkpoint.
///
/// ```
/// use escalier_groebner::{Checkpoint, Ideal, Options, Rationals, Result, Ring, Store};
/// use std::collections::BTreeMap;
/// use std::sync::{Arc, Mutex};
///
/// #[derive(Default)]
/// struct Memory(Mutex<BTreeMap<(String, String), Vec<u8>>>);
///
/// impl Store for Memory {
///     fn list(&self, shelf: &str) -> Result<Vec<String>> {
///         Ok(self.0.lock().unwrap().keys().filter(|key| key.0 == shelf).map(|key| key.1.clone()).collect())
///     }
///     fn read(&self, shelf: &str, name: &str) -> Result<Option<Vec<u8>>> {
///         Ok(self.0.lock().unwrap().get(&(shelf.into(), name.into())).cloned())
///     }
///     fn write(&self, shelf: &str, name: &str, bytes: &[u8]) -> Result<()> {
///         self.0.lock().unwrap().insert((shelf.into(), name.into()), bytes.into());
///         Ok(())
///     }
/// }
///
/// let memory = Arc::new(Memory::default());
/// let options = Options::new().with_checkpoint(Checkpoint::new(memory.clone()));
/// let ideal = Ideal::parse(&Ring::new(Rationals, ["x", "y"])?, "x*y - 3, y^2 - 2")?.with_options(options);
/// assert_eq!(ideal.rational_univariate()?.distinct_solution_count(), 2);
/// assert!(!memory.0.lock().unwrap().is_empty());
/// # Ok::<(), escalier_groebner::Error>(())
/// ```
#[derive(Clone)]
pub struct Checkpoint {
    store: Arc<dyn Store>,
    index: usize,
    count: usize,
}

impl Checkpoint {
    /// A checkpoint in this store.
    pub fn new(store: Arc<dyn Store>) -> Self {
        Self { store, index: 0, count: 1 }
    }

    /// Works only at the primes of one of `count` disjoint sets, numbered from 0. Processes that have the same store and
    /// different sets share the work. Each of them finds the whole result, even if it is left alone.
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) unless `index < count`, and [`Limit`](ErrorKind::Limit) above 4096 sets.
    pub fn with_shard(self, index: usize, count: usize) -> Result<Self> {
        if index >= count {
            return Err(Error::new(ErrorKind::Invalid, format!("there is no shard {index} among {count}")));
        }
        if count > MAX_SHARDS {
            let message = format!("{count} shards are more than the limit of {MAX_SHARDS}; give each more threads");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(Self { index, count, ..self })
    }

    /// Residue classes would not do, as some hold no primes. So the prime is scattered by the golden ratio first.
    fn owns(&self, field: PrimeField) -> bool {
        let scattered = u64::from(field.prime().wrapping_mul(0x9e37_79b9));
        (scattered * self.count as u64) >> 32 == self.index as u64
    }
}

/// Equal checkpoints are the same shard of the very same store.
impl PartialEq for Checkpoint {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.store, &other.store) && (self.index, self.count) == (other.index, other.count)
    }
}

impl Eq for Checkpoint {}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("index", &self.index).field("count", &self.count).finish_non_exhaustive()
    }
}
