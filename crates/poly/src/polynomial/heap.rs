//! Sums of multiples of polynomials, term by term from the greatest down (Johnson 1974).
//!
//! Each summand is a sorted stream, and a heap holds the next monomial of each. Streams that wait at the same
//! monomial form a chain with one entry in the heap (Monagan and Pearce 2007), so a dense product pays for the heap
//! once for each term of the result. Memory is linear in the number of streams, however much cancels.

use crate::{Field, Monomial, Polynomial, Progress, Result, Ring, TermOrder};
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// With coefficients longer than this, a thousand steps may take a time that shows.
pub(super) const LONG_BITS: u64 = 1 << 13;

/// A sum of terms times polynomials, which gives up its terms in decreasing order.
pub(crate) struct Heap<'a, F: Field> {
    ring: &'a Ring<F>,
    streams: Vec<Stream<'a, F>>,
    monomials: BinaryHeap<Key<'a>>,
    /// The first stream that waits at each monomial of the heap.
    chains: HashMap<Monomial, usize>,
    steps: usize,
    /// The steps from one poll of the control to the next, less one.
    poll_mask: usize,
}

/// The terms of `polynomial` from `term` on, times `coefficient` and `monomial`.
struct Stream<'a, F: Field> {
    coefficient: F::Element,
    monomial: Monomial,
    polynomial: &'a Polynomial<F>,
    term: usize,
    chained: Option<usize>,
}

impl<'a, F: Field> Heap<'a, F> {
    pub(crate) fn new(ring: &'a Ring<F>) -> Self {
        Self {
            ring,
            streams: Vec::new(),
            monomials: BinaryHeap::new(),
            chains: HashMap::new(),
            steps: 0,
            poll_mask: 1023,
        }
    }

    /// Adds a multiple of `polynomial` without its first `skip` terms. What is added must be less than what was popped.
    pub(crate) fn push(
        &mut self,
        coefficient: F::Element,
        monomial: Monomial,
        polynomial: &'a Polynomial<F>,
        skip: usize,
    ) -> Result<()> {
        self.streams.push(Stream { coefficient, monomial, polynomial, term: skip, chained: None });
        self.enqueue(self.streams.len() - 1)
    }

    /// Removes the greatest nonzero term.
    #[inline(never)]
    pub(crate) fn pop(&mut self) -> Result<Option<(F::Element, Monomial)>> {
        let field = self.ring.field();
        while let Some(Key(monomial, _)) = self.monomials.pop() {
            let mut sum = F::Sum::default();
            let mut next = self.chains.remove(&monomial);
            while let Some(index) = next {
                let stream = &mut self.streams[index];
                field.accumulate(&mut sum, &stream.coefficient, &stream.polynomial.coefficients()[stream.term]);
                stream.term += 1;
                next = stream.chained;
                self.enqueue(index)?;
            }
            let coefficient = field.total(sum);
            if field.height(&coefficient) > LONG_BITS {
                self.poll_mask = 0;
            }
            if !field.is_zero(&coefficient) {
                return Ok(Some((coefficient, monomial)));
            }
        }
        Ok(None)
    }

    /// The whole sum.
    pub(crate) fn total(mut self) -> Result<Polynomial<F>> {
        let (coefficients, monomials) = std::iter::from_fn(|| self.pop().transpose()).collect::<Result<_>>()?;
        Ok(Polynomial::from_sorted(self.ring, monomials, coefficients))
    }

    /// A short product is a detail of some other stage, and does not report.
    fn poll(&self) -> Result<()> {
        let control = self.ring.control();
        if self.steps >> 16 == 0 {
            control.check()
        } else {
            control.report(Progress::new("products of terms", self.steps))
        }
    }

    #[inline(never)]
    fn enqueue(&mut self, index: usize) -> Result<()> {
        if self.steps & self.poll_mask == 0 {
            self.poll()?;
        }
        self.steps = self.steps.wrapping_add(1);
        let stream = &mut self.streams[index];
        if stream.term < stream.polynomial.len() {
            stream.chained = match self.chains.entry(stream.monomial.mul(stream.polynomial.support().get(stream.term))?)
            {
                Entry::Occupied(mut chain) => Some(chain.insert(index)),
                Entry::Vacant(chain) => {
                    self.monomials.push(Key(chain.key().clone(), self.ring.term_order()));
                    chain.insert(index);
                    None
                }
            };
        }
        Ok(())
    }
}

struct Key<'a>(Monomial, &'a TermOrder);

impl Ord for Key<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl PartialOrd for Key<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Key<'_> {}
