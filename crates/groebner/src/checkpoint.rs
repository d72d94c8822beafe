//! Saving a computation over Q, so that it survives a crash and several processes can share it.

use crate::Result;
use escalier_engine::{Archive, Shelves};
use std::sync::Arc;

/// Where a [`Checkpoint`] keeps its records: named strings of bytes, on named shelves.
///
/// Names are hexadecimal digits. Several threads and processes may use a store at once. Records carry a checksum, so
/// one that is lost or damaged costs only the time to compute it again. An error ends the computation, and should have
/// the kind [`Storage`](crate::ErrorKind::Storage).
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
///
/// Equal checkpoints are the same shard of the very same store.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint(pub(crate) Archive);

impl Checkpoint {
    /// A checkpoint in this store.
    pub fn new(store: Arc<dyn Store>) -> Self {
        Self(Archive::new(Arc::new(UserStore(store))))
    }

    /// Works only at the primes of one of `count` disjoint sets, numbered from 0. Processes that have the same store and
    /// different sets share the work. Each of them finds the whole result, even if it is left alone.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless `index < count`, and [`Limit`](crate::ErrorKind::Limit) above 4096 sets.
    pub fn with_shard(self, index: usize, count: usize) -> Result<Self> {
        self.0.with_shard(index, count).map(Self)
    }
}

/// A [`Store`] as the engines see it.
struct UserStore(Arc<dyn Store>);

impl Shelves for UserStore {
    fn list(&self, shelf: &str) -> Result<Vec<String>> {
        self.0.list(shelf)
    }

    fn read(&self, shelf: &str, name: &str) -> Result<Option<Vec<u8>>> {
        self.0.read(shelf, name)
    }

    fn write(&self, shelf: &str, name: &str, bytes: &[u8]) -> Result<()> {
        self.0.write(shelf, name, bytes)
    }

    fn ignored(&self, shelf: &str, name: &str, reason: &str) {
        self.0.ignored(shelf, name, reason);
    }

    fn address(&self) -> *const () {
        Arc::as_ptr(&self.0).cast()
    }
}
