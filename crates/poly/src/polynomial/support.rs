//! Where a polynomial keeps its monomials.
//!
//! A Gröbner basis has millions of terms over few distinct monomials. Its elements therefore share one table, and
//! spend four bytes a term on an index into it.

use crate::Monomial;
use crate::text::Spellings;
use std::sync::Arc;

/// Monomials that many polynomials refer to by index. Their rings must all have the same variables.
#[derive(Debug)]
pub struct MonomialTable {
    monomials: Vec<Monomial>,
    pub(crate) text: Spellings,
}

impl MonomialTable {
    /// A table of these monomials, in any order.
    pub fn new(monomials: Vec<Monomial>) -> Arc<Self> {
        Arc::new(Self { text: Spellings::new(monomials.len()), monomials })
    }

    /// The monomials, by index.
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }
}

/// The monomials of one polynomial, in decreasing order.
#[derive(Clone)]
pub(crate) enum Support {
    Own(Arc<Vec<Monomial>>),
    /// The ids from `start` on. Rows of an echelon form are tails of one list of columns.
    Shared {
        table: Arc<MonomialTable>,
        ids: Arc<[u32]>,
        start: usize,
    },
}

impl Support {
    #[inline]
    pub(crate) fn get(&self, term: usize) -> &Monomial {
        match self {
            Self::Own(monomials) => &monomials[term],
            Self::Shared { table, ids, start } => &table.monomials[ids[start + term] as usize],
        }
    }

    /// The table and each term's index in it, if the monomials are shared.
    pub(crate) fn shared(&self) -> Option<(&Arc<MonomialTable>, &[u32])> {
        match self {
            Self::Own(_) => None,
            Self::Shared { table, ids, start } => Some((table, &ids[*start..])),
        }
    }

    /// The monomials of these terms only.
    pub(crate) fn select(&self, terms: impl Iterator<Item = usize>) -> Self {
        match self.shared() {
            Some((table, ids)) => Self::Shared { table: table.clone(), ids: terms.map(|i| ids[i]).collect(), start: 0 },
            None => Self::Own(Arc::new(terms.map(|i| self.get(i).clone()).collect())),
        }
    }
}
