//! Keeping the images of a computation over Q, so that it survives a crash and several processes can share it.
//!
//! A *shelf* is a named collection of records, such as a folder of files. Each lift has its own shelf, named by the
//! `fingerprint` of its input and of the monomials of its result. A `record` holds the images at a few primes, and the
//! `journal` of a lift writes its own records and reads those of other processes. Processes never wait for each other:
//! they draw from disjoint sets of primes, called *shards*, and each stops once it has seen enough images.

mod fingerprint;
mod journal;
mod record;

pub(crate) use fingerprint::Fingerprint;
pub(crate) use journal::Journal;
pub(crate) use record::Residues;

use crate::{Error, ErrorKind, PrimeField, Result};
use std::fmt;
use std::sync::Arc;

/// The most shards. A process draws about as many random primes as there are shards to find one in its own shard.
const MAX_SHARDS: usize = 4096;

/// Named strings of bytes on named shelves. `escalier_groebner::Store` is the form that users implement, and its
/// documentation has the contract of these methods.
#[expect(clippy::missing_errors_doc, reason = "each method fails when the storage does")]
pub trait Shelves: Send + Sync {
    /// The names of the records on a shelf.
    fn list(&self, shelf: &str) -> Result<Vec<String>>;

    /// A record, or `None` if it is gone.
    fn read(&self, shelf: &str, name: &str) -> Result<Option<Vec<u8>>>;

    /// Adds or replaces a record.
    fn write(&self, shelf: &str, name: &str, bytes: &[u8]) -> Result<()>;

    /// Is called when a record is ignored, with the reason.
    fn ignored(&self, _shelf: &str, _name: &str, _reason: &str) {}

    /// What tells this storage from all others.
    fn address(&self) -> *const () {
        std::ptr::from_ref(self).cast()
    }
}

/// The shelves on which lifts save their images, and the share of the primes that this process works at.
#[derive(Clone)]
pub struct Archive {
    store: Arc<dyn Shelves>,
    index: usize,
    count: usize,
}

impl Archive {
    /// A checkpoint in this store.
    pub fn new(store: Arc<dyn Shelves>) -> Self {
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

    /// Residue classes would not do as shards, since some hold no primes. So the prime is hashed first, by multiplying
    /// it with the golden ratio.
    fn owns(&self, field: PrimeField) -> bool {
        let scattered = u64::from(field.prime().wrapping_mul(0x9e37_79b9));
        (scattered * self.count as u64) >> 32 == self.index as u64
    }
}

/// Equal checkpoints are the same shard of the very same store.
impl PartialEq for Archive {
    fn eq(&self, other: &Self) -> bool {
        self.store.address() == other.store.address() && (self.index, self.count) == (other.index, other.count)
    }
}

impl Eq for Archive {}

impl fmt::Debug for Archive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("index", &self.index).field("count", &self.count).finish_non_exhaustive()
    }
}
