//! Reading and writing the records of one lift. Without a checkpoint nothing is hashed or kept.

use super::fingerprint::{self, Digest, Fingerprint};
use super::record::{self, Fault, Residues};
use super::{Archive, Shelves};
use crate::{Basis, Context};
use crate::{Control, Error, ErrorKind, Polynomial, PrimeField, Result};
use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) struct Journal<'a> {
    checkpoint: Option<&'a Archive>,
    shelf: Option<Shelf<'a>>,
    /// The keys of shelves that lifted to a wrong result.
    refuted: Vec<Digest>,
}

struct Shelf<'a> {
    store: &'a dyn Shelves,
    key: Digest,
    name: String,
    /// The number of terms of each polynomial.
    lengths: Vec<usize>,
    /// The records that were read or written.
    seen: Mutex<HashSet<String>>,
    /// The primes of the images that were read.
    primes: HashSet<u32>,
}

impl<'a> Journal<'a> {
    pub(crate) fn new(context: &'a Context) -> Self {
        Self { checkpoint: context.options.checkpoint.as_ref(), shelf: None, refuted: Vec::new() }
    }

    /// Selects the shelf for an input and the shape of its `first` image. An unlucky prime gives another shape, so its
    /// images go to a shelf that processes with lucky primes never read.
    pub(crate) fn open(&mut self, input: impl FnOnce(&mut Fingerprint), first: &Basis<PrimeField>) {
        let Some(checkpoint) = self.checkpoint else { return };
        let mut print = Fingerprint::default();
        input(&mut print);
        print.list(&first.elements, |print, f| print.list(f.monomials(), Fingerprint::monomial));
        print.list(first.minimal.iter().copied(), Fingerprint::count);
        let mut key = print.finish();
        while self.refuted.contains(&key) {
            key = fingerprint::checksum(&key);
        }
        self.shelf = Some(Shelf {
            store: &*checkpoint.store,
            key,
            name: fingerprint::name(&key),
            lengths: first.elements.iter().map(Polynomial::len).collect(),
            seen: Mutex::default(),
            primes: HashSet::new(),
        });
    }

    /// Abandons the shelf, whose images lifted to a wrong result. Any other process that lifts from them finds the same
    /// fault, and derives the same key for the next shelf.
    pub(crate) fn refute(&mut self) {
        self.refuted.extend(self.shelf.take().map(|shelf| shelf.key));
    }

    /// Whether no image at this prime has been read.
    pub(crate) fn is_fresh(&self, field: &PrimeField) -> bool {
        self.shelf.as_ref().is_none_or(|shelf| !shelf.primes.contains(&field.prime()))
    }

    /// Whether this prime belongs to the shard of this process, and its image has not been read already.
    pub(crate) fn should_compute(&self, field: &PrimeField) -> bool {
        self.checkpoint.is_none_or(|checkpoint| checkpoint.owns(*field) && self.is_fresh(field))
    }

    pub(crate) fn save(&self, images: &Residues) -> Result<()> {
        let Some(shelf) = self.shelf.as_ref().filter(|_| !images.is_empty()) else { return Ok(()) };
        let (name, bytes) = record::encode(&shelf.key, shelf.lengths.iter().sum(), images);
        shelf.store.write(&shelf.name, &name, &bytes)?;
        shelf.seen().insert(name);
        Ok(())
    }

    /// The images in some of the records that are new to this process, or `None` if there is no such record.
    pub(crate) fn load(&mut self, control: &Control) -> Result<Option<Residues>> {
        let Some(shelf) = &mut self.shelf else { return Ok(None) };
        let names = shelf.portion()?;
        let mut images = Vec::new();
        for name in &names {
            control.check()?;
            images.extend(shelf.read(name)?.into_iter().filter(|image| shelf.primes.insert(image.0.prime())));
        }
        Ok((!names.is_empty()).then_some(images))
    }
}

impl Shelf<'_> {
    fn seen(&self) -> MutexGuard<'_, HashSet<String>> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The names of the records to read next. Reading in portions saves memory, because coefficients that are lifted
    /// early need no further images. No portion is small, or the lifter might put off its next attempt until more
    /// images had been computed.
    fn portion(&self) -> Result<Vec<String>> {
        let (mut names, mut seen) = (self.store.list(&self.name)?, self.seen());
        names.retain(|name| !seen.contains(name));
        let size = 1 + seen.len() / 4;
        if names.len() > 2 * size {
            names.truncate(size);
        }
        seen.extend(names.iter().cloned());
        Ok(names)
    }

    fn read(&self, name: &str) -> Result<Residues> {
        let Some(bytes) = self.store.read(&self.name, name)? else { return Ok(Vec::new()) };
        let reason = match record::decode(&self.key, &self.lengths, &bytes) {
            Ok(images) => return Ok(images),
            Err(Fault::Damaged) => "is damaged",
            Err(Fault::Foreign) => "belongs to another computation",
            Err(Fault::Version(version)) => {
                let record = format!("the checkpoint's record {}/{name}", self.name);
                let message = format!("{record} has format version {version}, which needs a later release of Escalier");
                return Err(Error::new(ErrorKind::Invalid, message));
            }
        };
        self.store.ignored(&self.name, name, reason);
        Ok(Vec::new())
    }
}
