//! The multiples of generators that some syzygies need as reducers (Eröcal, Motsak, Schreyer and Steenpaß 2016).
//!
//! The syzygy that leads with m·eᵢ records how m·gᵢ reduces to zero. Since it does reduce to zero, terms that no leading
//! term divides can be left out. Every other term gets the first reducer u·gⱼ that fits, whose terms need theirs in turn.
//!
//! It goes in waves. All threads multiply, and look the reducers up in a table that none of them changes. Then one
//! thread adds those that were missing, which are few beside the products.

use super::packing::Packing;
use super::skeleton::Level;
use crate::{Control, Error, ErrorKind, Field, Result};
use escalier_control::parallel;
use escalier_linalg::sparse::SparseRow;
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;
use std::ops::Range;

/// A position and a monomial.
pub(super) type Term<P> = (u32, <P as Packing>::Word);

/// The products that are worth a thread.
pub(super) const GRAIN: usize = 1 << 11;

/// The tails of the generators in a block. The columns of the rows are places in `terms`.
pub(super) struct Tails<F: Field, P: Packing> {
    pub(super) terms: Vec<Term<P>>,
    pub(super) rows: Vec<SparseRow<F::Element>>,
}

impl<F: Field, P: Packing> Default for Tails<F, P> {
    fn default() -> Self {
        Self { terms: Vec::new(), rows: Vec::new() }
    }
}

/// The generators that lead in one position. Most lead with a variable, and those come first, by increasing variable.
pub(super) struct Family<P: Packing> {
    /// The product of those variables.
    pub(super) variables: P::Word,
    pub(super) first: u32,
    /// The generators that lead with other monomials.
    pub(super) others: Range<u32>,
}

/// A level with the images of its generators. No leading term divides a term of a tail.
pub(super) struct Filled<'a, F: Field, P: Packing> {
    pub(super) level: &'a Level,
    pub(super) leads: Vec<P::Word>,
    /// By position.
    pub(super) families: Vec<Family<P>>,
    /// By block. Those that the next level does not multiply have no rows.
    pub(super) tails: Vec<Tails<F, P>>,
}

impl<F: Field, P: Packing> Filled<'_, F, P> {
    /// The leading term of a generator's image. Its coefficient is 1.
    pub(super) fn leading_term(&self, generator: u32) -> Term<P> {
        (self.level.generators[generator as usize].parent, self.leads[generator as usize].clone())
    }

    /// The terms of a generator's block, and those columns and values of its tail that matter in this multiple.
    pub(super) fn tail(&self, (number, multiplier): &Term<P>) -> (&[Term<P>], &[u32], &[F::Element]) {
        // Nothing divides a term of a tail unless it is multiplied.
        if *multiplier == P::Word::default() {
            return (&[], &[], &[]);
        }
        let generator = &self.level.generators[*number as usize];
        let tails = &self.tails[generator.block as usize];
        let row = &tails.rows[generator.place as usize];
        (&tails.terms, &row.columns, &row.values)
    }

    /// The first multiple of a generator that leads with this term.
    #[inline(always)]
    fn reducer(&self, packing: &P, position: u32, monomial: &P::Word) -> Option<Term<P>> {
        let family = &self.families[position as usize];
        let multiple = |k: u32| Some((k, packing.div(monomial, &self.leads[k as usize])?));
        match packing.first_divisor(monomial, &family.variables) {
            Some(place) => multiple(family.first + place as u32),
            None => family.others.clone().find_map(multiple),
        }
    }
}

/// A term of a multiple that has a reducer.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The number of the reducer among the multiples.
    pub(super) reducer: u32,
    /// The place of the term in the tail. That of a row's leading term is beyond it.
    pub(super) place: u32,
}

/// What one thread has found.
#[repr(align(128))]
struct Part<P: Packing> {
    links: Vec<Link>,
    /// The multiples of this wave, with their links.
    spans: Vec<(usize, Range<usize>)>,
    /// The reducers that have no number yet, each with its hash and the link that waits for it.
    missing: Vec<(Term<P>, u64, usize)>,
}

/// Some rows, and all reducers that they lead to. The numbers of those depend on the timing.
pub(super) struct Closure<P: Packing> {
    /// The rows, and then the reducers.
    pub(super) multiples: Vec<Term<P>>,
    pub(super) rows: usize,
    /// For each multiple, the part that has its links, and where.
    homes: Vec<(usize, Range<usize>)>,
    parts: Vec<Part<P>>,
}

impl<P: Packing> Closure<P> {
    /// For the syzygies with these leading terms.
    pub(super) fn new<F: Field>(
        packing: &P,
        reducers: &Filled<F, P>,
        leads: Vec<Term<P>>,
        control: &Control,
    ) -> Result<Self> {
        let mut closure = Self { rows: leads.len(), multiples: leads, homes: Vec::new(), parts: Vec::new() };
        let (mut numbers, hasher) = (HashTable::with_capacity(4 * closure.rows), DefaultHashBuilder::default());
        while closure.homes.len() < closure.multiples.len() {
            let Self { multiples, rows, homes, parts } = &mut closure;
            // Waves grow with the table, so that each reducer is missed only a few times.
            let (first, mut count, mut products) = (homes.len(), 0, 0);
            while first + count < multiples.len() && products < 16 * numbers.len() + 2 * GRAIN {
                (count, products) = (count + 1, products + 1 + reducers.tail(&multiples[first + count]).1.len());
            }
            let (threads, wave) = (
                parallel::threads(products, GRAIN),
                Wave { packing, reducers, multiples, rows: *rows, numbers: &numbers, hasher: &hasher },
            );
            let part = || Part { links: Vec::with_capacity(256), spans: Vec::with_capacity(32), missing: Vec::new() };
            parts.resize_with(parts.len().max(threads), part);
            parallel::for_shares(
                &mut parts[..threads],
                count,
                (count * GRAIN / (2 * products)).max(1),
                |part, share| {
                    control.check()?;
                    share.into_iter().try_for_each(|k| wave.link(first + k, part))
                },
            )?;
            homes.resize(first + count, (0, 0..0));
            for (home, part) in parts.iter_mut().enumerate() {
                part.spans.drain(..).for_each(|(number, links)| homes[number] = (home, links));
                for (reducer, hash, link) in part.missing.drain(..) {
                    let known = |&number: &u32| &multiples[number as usize];
                    let entry = numbers.entry(hash, |k| *known(k) == reducer, |k| hasher.hash_one(known(k)));
                    let number = *entry.or_insert(multiples.len() as u32).get();
                    multiples.extend((number as usize == multiples.len()).then_some(reducer));
                    part.links[link].reducer = number;
                }
                if multiples.len() > 1 << 30 {
                    return Err(Error::new(ErrorKind::Limit, "a matrix of the resolution has more than 2^30 columns"));
                }
            }
        }
        Ok(closure)
    }

    #[inline]
    pub(super) fn links(&self, multiple: usize) -> &[Link] {
        let (part, links) = &self.homes[multiple];
        &self.parts[*part].links[links.clone()]
    }
}

/// What all threads read in a wave.
struct Wave<'a, F: Field, P: Packing> {
    packing: &'a P,
    reducers: &'a Filled<'a, F, P>,
    multiples: &'a [Term<P>],
    rows: usize,
    numbers: &'a HashTable<u32>,
    hasher: &'a DefaultHashBuilder,
}

impl<F: Field, P: Packing> Wave<'_, F, P> {
    /// Finds the links of a multiple.
    fn link(&self, number: usize, part: &mut Part<P>) -> Result<()> {
        let (multiple, start) = (&self.multiples[number], part.links.len());
        let (terms, columns, _) = self.reducers.tail(multiple);
        if number < self.rows {
            let generator = multiple.0 as usize;
            let position = self.reducers.level.generators[generator].parent;
            self.term(position, &self.packing.mul(&multiple.1, &self.reducers.leads[generator])?, u32::MAX, part);
        }
        for (&column, place) in columns.iter().zip(0..) {
            let (position, monomial) = &terms[column as usize];
            self.term(*position, &self.packing.mul(monomial, &multiple.1)?, place, part);
        }
        part.spans.push((number, start..part.links.len()));
        Ok(())
    }

    #[inline(always)]
    fn term(&self, position: u32, monomial: &P::Word, place: u32, part: &mut Part<P>) {
        let Some(reducer) = self.reducers.reducer(self.packing, position, monomial) else { return };
        let hash = self.hasher.hash_one(&reducer);
        let number = self.numbers.find(hash, |&number| self.multiples[number as usize] == reducer);
        if number.is_none() {
            part.missing.push((reducer, hash, part.links.len()));
        }
        part.links.push(Link { reducer: number.copied().unwrap_or_default(), place });
    }
}
