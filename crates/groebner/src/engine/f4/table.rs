//! Packed monomials, each stored once and known by a 32-bit id.

use super::Halt;
use escalier_control::{Error, ErrorKind};

/// A hash set with open addressing. Ids count from 0 in the order of insertion.
pub(super) struct Table {
    words: usize,
    data: Vec<u64>,
    len: usize,
    /// The high half of the hash above the id plus one, or zero for an empty slot. At most half are in use.
    slots: Vec<u64>,
}

impl Table {
    pub(super) fn new(words: usize) -> Self {
        Self { words, data: Vec::new(), len: 0, slots: vec![0; 32] }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn get(&self, id: u32) -> &[u64] {
        &self.data[id as usize * self.words..][..self.words]
    }

    pub(super) fn insert(&mut self, monomial: &[u64]) -> Result<u32, Halt> {
        self.reserve(1)?;
        self.data[self.len * self.words..][..self.words].copy_from_slice(monomial);
        Ok(self.settle(self.words))
    }

    /// Adds `shift` to the monomials `ids` of `source`, and writes the ids that the products have here.
    pub(super) fn insert_products(
        &mut self,
        (source, ids): (&Table, &[u32]),
        shift: &[u64],
        guard: &[u64],
        products: &mut [u32],
    ) -> Result<(), Halt> {
        self.reserve(ids.len())?;
        // A constant length unrolls the loops.
        let overflow = match shift.len() {
            1 => self.shift_all((source, ids), &shift[..1], guard, products),
            2 => self.shift_all((source, ids), &shift[..2], guard, products),
            3 => self.shift_all((source, ids), &shift[..3], guard, products),
            _ => self.shift_all((source, ids), shift, guard, products),
        };
        if overflow == 0 { Ok(()) } else { Err(Halt::Narrow) }
    }

    /// Returns the guard bits that were set.
    #[inline(always)]
    fn shift_all(
        &mut self,
        (source, ids): (&Table, &[u32]),
        shift: &[u64],
        guard: &[u64],
        products: &mut [u32],
    ) -> u64 {
        let (words, guard, mut overflow) = (shift.len(), &guard[..shift.len()], 0);
        for (&id, product) in ids.iter().zip(products) {
            let factor = &source.data[id as usize * words..][..words];
            let candidate = &mut self.data[self.len * words..][..words];
            for i in 0..words {
                candidate[i] = factor[i].wrapping_add(shift[i]);
                overflow |= candidate[i] & guard[i];
            }
            *product = self.settle(words);
        }
        overflow
    }

    /// Looks up the monomial that has been written behind the last one, and keeps it if it is new.
    #[inline(always)]
    fn settle(&mut self, words: usize) -> u32 {
        let candidate = &self.data[self.len * words..][..words];
        let hash = candidate.iter().fold(0x243f_6a88_85a3_08d3, |hash: u64, word| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        });
        let tag = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        let mask = self.slots.len() - 1;
        let mut place = tag as usize & mask;
        loop {
            let slot = self.slots[place];
            if slot == 0 {
                self.len += 1;
                self.slots[place] = tag << 32 | self.len as u64;
                return self.len as u32 - 1;
            }
            let id = slot as u32 - 1;
            if slot >> 32 == tag && self.data[id as usize * words..][..words].iter().zip(candidate).all(|(a, b)| a == b)
            {
                return id;
            }
            place = (place + 1) & mask;
        }
    }

    #[inline]
    fn reserve(&mut self, more: usize) -> Result<(), Halt> {
        let len = self.len + more;
        if self.data.len() < len * self.words {
            self.data.resize(len * self.words, 0);
        }
        if 2 * len > self.slots.len() { self.grow(len) } else { Ok(()) }
    }

    fn grow(&mut self, len: usize) -> Result<(), Halt> {
        if len >> 31 != 0 {
            return Err(Error::new(ErrorKind::Limit, "the computation needs more than 2^31 monomials").into());
        }
        let mut slots = vec![0; (3 * len).next_power_of_two()];
        let mask = slots.len() - 1;
        for &slot in self.slots.iter().filter(|&&slot| slot != 0) {
            let mut place = (slot >> 32) as usize & mask;
            while slots[place] != 0 {
                place = (place + 1) & mask;
            }
            slots[place] = slot;
        }
        self.slots = slots;
        Ok(())
    }
}
