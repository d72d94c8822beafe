//! Results that may be exponentially long are refused before they fill the memory.

use super::MonomialIdeal;
use crate::{Error, ErrorKind, Monomial, Result};

/// The most powers of variables in a list.
const POWERS: usize = 16 * MonomialIdeal::LIMIT;

/// A list of monomials within the limits.
pub(super) struct Listing {
    pub(super) monomials: Vec<Monomial>,
    powers: usize,
    what: &'static str,
}

impl Listing {
    /// An empty list of things that an error calls `what`.
    pub(super) fn new(what: &'static str) -> Self {
        Self { monomials: Vec::new(), powers: 0, what }
    }

    pub(super) fn push(&mut self, monomial: Monomial) -> Result<()> {
        self.powers += monomial.powers().len();
        if self.powers > POWERS {
            let message = format!("the {} have more powers of variables than the limit of {POWERS}", self.what);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        self.monomials.push(monomial);
        within_limit(self.monomials.len(), self.what)
    }
}

pub(super) fn within_limit(count: usize, what: &str) -> Result<()> {
    if count > MonomialIdeal::LIMIT {
        let message = format!("there are more {what} than the limit of {}", MonomialIdeal::LIMIT);
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}
