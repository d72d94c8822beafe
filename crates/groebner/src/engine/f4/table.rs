//! Packed monomials, each stored once and known by a 32-bit id.

use super::Halt;
use escalier_control::{Error, ErrorKind};
use hashbrown::HashTable;

/// A set of lists of words, all of one length. Ids count from 0 in the order of insertion.
pub(super) struct Table {
    words: usize,
    data: Vec<u64>,
    ids: HashTable<u32>,
}

impl Table {
    pub(super) fn new(words: usize) -> Self {
        Self { words, data: Vec::new(), ids: HashTable::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.ids.len()
    }

    #[inline(always)]
    pub(super) fn get(&self, id: u32) -> &[u64] {
        &self.data[id as usize * self.words..][..self.words]
    }

    pub(super) fn insert(&mut self, monomial: &[u64]) -> Result<u32, Halt> {
        let (hashed, next) = (hash(monomial), check_count(self.len())?);
        if let Some(&id) = self.ids.find(hashed, |&id| self.get(id).iter().eq(monomial)) {
            return Ok(id);
        }
        self.data.extend(monomial);
        self.ids.insert_unique(hashed, next, |&id| hash(&self.data[id as usize * self.words..][..self.words]));
        Ok(next)
    }
}

/// Refuses more monomials than ids can tell apart.
pub(super) fn check_count(count: usize) -> Result<u32, Halt> {
    if count >> 31 != 0 {
        return Err(Error::new(ErrorKind::Limit, "the computation needs more than 2^31 monomials").into());
    }
    Ok(count as u32)
}

#[inline(always)]
pub(super) fn hash(monomial: &[u64]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, word: &u64| {
        let product = u128::from(hash ^ word) * u128::from(ODD);
        product as u64 ^ (product >> 64) as u64
    };
    monomial.iter().fold(0x243f_6a88_85a3_08d3, mix).wrapping_mul(ODD)
}
