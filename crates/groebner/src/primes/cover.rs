//! The intersection of the primes that have been found, which rules out a branch that lies in several of them at once.
//!
//! It can cost more than the whole search. So it is worked on only while the search finds nothing, and for a share of that
//! time. Only the speed of the search depends on it.

use crate::{Control, DynField, ErrorKind, Ideal, Result};
use std::time::{Duration, Instant};

type Plain = Ideal<DynField>;

/// The time without a new prime after which the intersection gets its first turn. A turn takes half as long.
const PATIENCE: Duration = Duration::from_millis(6);

pub(super) struct Cover {
    /// The intersection of the first `count` primes.
    intersection: Option<Plain>,
    count: usize,
    /// The number of primes at the last call, and the time of the last prime or the last turn.
    seen: usize,
    since: Instant,
    patience: Duration,
}

impl Cover {
    pub(super) fn new() -> Self {
        Self { intersection: None, count: 0, seen: 0, since: Instant::now(), patience: PATIENCE }
    }

    /// Takes a turn if one is due. Returns the intersection of two or more of the `primes`, if the turn has made a new one.
    pub(super) fn advance<'a>(&mut self, primes: impl ExactSizeIterator<Item = &'a Plain>) -> Result<Option<Plain>> {
        if std::mem::replace(&mut self.seen, primes.len()) < self.seen {
            self.since = Instant::now();
        }
        if self.seen <= self.count.max(1) || self.since.elapsed() < self.patience {
            return Ok(None);
        }
        let (turn, before) = (Control::new().with_timeout(self.patience / 2), self.count.max(1));
        for prime in primes.skip(self.count) {
            let meet = |prime: &Plain| match &self.intersection {
                Some(others) => others.clone().with_control(prime.control().clone()).intersection(prime),
                None => Ok(prime.clone()),
            };
            match prime.under(&turn.clone().with_seed(prime.control().seed()), meet) {
                Ok(intersection) => (self.intersection, self.count) = (Some(intersection), self.count + 1),
                Err(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Limit) => {
                    prime.control().check()?;
                    self.patience *= 2;
                    break;
                }
                Err(error) => return Err(error),
            }
        }
        self.since = Instant::now();
        Ok(self.intersection.clone().filter(|_| self.count > before))
    }
}
