//! One lift's dealings with its shelf. Without a checkpoint there is no shelf, and nothing is hashed or kept.

use super::fingerprint::{self, Digest, Fingerprint};
use super::record::{self, Fault};
use super::{Archive, Shelves};
use crate::modular::Residues;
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
    /// The primes of those that were read.
    primes: HashSet<u32>,
}

impl<'a> Journal<'a> {
    pub(crate) fn new(context: &'a Context) -> Self {
        Self { checkpoint: context.options.checkpoint.as_ref(), shelf: None, refuted: Vec::new() }
    }

    /// Turns to the shelf of an input and of the shape of its `first` image. An unlucky prime has another shape, and so
    /// leads to a shelf that nobody else looks at.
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

    /// Gives up the shelf. Whoever else lifts from it will find it wrong too, and move to the same successor.
    pub(crate) fn refute(&mut self) {
        self.refuted.extend(self.shelf.take().map(|shelf| shelf.key));
    }

    /// Whether no image at this prime has been read.
    pub(crate) fn is_fresh(&self, field: &PrimeField) -> bool {
        self.shelf.as_ref().is_none_or(|shelf| !shelf.primes.contains(&field.prime()))
    }

    /// Whether it falls to this process to work at this prime.
    pub(crate) fn is_due(&self, field: &PrimeField) -> bool {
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

    /// The records to read next. They come in portions because what is lifted early needs no further images, which
    /// saves memory. No portion is small, or the lifter might put off its attempt until more had been computed.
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
