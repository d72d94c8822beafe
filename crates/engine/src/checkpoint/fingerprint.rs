//! SHA-256 digests of mathematical objects, the same on every machine.
//!
//! Numbers are written seven bits to a byte, and a list starts with its length, so different objects give different
//! bytes. Saved images are found by these digests: a change here makes every checkpoint start again.

use crate::{Monomial, Polynomial, Rational, Rationals, Ring};
use escalier_monomial::Step;
use num_traits::Signed;
use sha2::{Digest as _, Sha256};

pub(super) type Digest = [u8; 32];

/// How many bytes are gathered before they are hashed.
const BUFFER: usize = 1 << 12;

#[derive(Default)]
pub(crate) struct Fingerprint {
    hasher: Sha256,
    buffer: Vec<u8>,
}

impl Fingerprint {
    pub(crate) fn count(&mut self, n: usize) -> &mut Self {
        self.natural(n as u128)
    }

    pub(crate) fn integer(&mut self, n: impl Into<i128>) -> &mut Self {
        let n = n.into();
        self.natural(((n << 1) ^ (n >> 127)) as u128)
    }

    pub(crate) fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.count(bytes.len()).buffer.extend(bytes);
        self
    }

    /// A list, or an option.
    pub(crate) fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        write: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        let items = items.into_iter();
        let length = items.len();
        items.fold(self.count(length), write)
    }

    pub(crate) fn rational(&mut self, c: &Rational) -> &mut Self {
        let [numerator, denominator] = [c.numer(), c.denom()].map(|n| n.magnitude().to_bytes_le());
        self.count(c.is_negative().into()).bytes(&numerator).bytes(&denominator)
    }

    pub(crate) fn monomial(&mut self, m: &Monomial) -> &mut Self {
        self.natural(m.position().into()).list(m.powers(), |print, (i, e)| print.count(i).natural(e.into()))
    }

    /// The number of variables and the order. Names play no part.
    pub(crate) fn ring(&mut self, ring: &Ring<Rationals>) -> &mut Self {
        let order = ring.term_order();
        self.count(ring.variables().len()).list(order.steps(), |print, step| match step {
            Step::Weight(weights) => print.count(0).list(weights, |print, &(i, w)| print.count(i).integer(w)),
            Step::Lex(range) => print.count(1).count(range.start).count(range.end),
            Step::RevLex(range) => print.count(2).count(range.start).count(range.end),
        });
        self.list(order.places(), |print, place| {
            print.natural(place.class.into()).monomial(&place.offset).natural(place.rank.into())
        })
    }

    pub(crate) fn polynomials(&mut self, polynomials: &[Polynomial<Rationals>]) -> &mut Self {
        self.list(polynomials, |print, f| print.list(f.terms(), |print, (c, m)| print.rational(c).monomial(m)))
    }

    pub(super) fn finish(self) -> Digest {
        self.hasher.chain_update(self.buffer).finalize().into()
    }

    fn natural(&mut self, mut n: u128) -> &mut Self {
        if self.buffer.len() >= BUFFER {
            self.hasher.update(&self.buffer);
            self.buffer.clear();
        }
        while n >= 0x80 {
            self.buffer.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.buffer.push(n as u8);
        self
    }
}

pub(super) fn checksum(bytes: &[u8]) -> Digest {
    Sha256::digest(bytes).into()
}

/// The name of a shelf or a record: the first half of its digest.
pub(super) fn name(digest: &Digest) -> String {
    digest[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}
