//! The leading monomials of the basis so far, and the pairs that wait (Gebauer and Möller 1988).
//!
//! Old pairs are not searched when an element arrives. The chain criterion is applied once, when a pair's turn
//! comes, and is then a single divisor query.

use escalier_monomial::{DivisorIndex, Monomial};
use escalier_poly::{Field, Polynomial, Ring};
use std::collections::BTreeMap;

/// The degree by which pairs are taken. Weights are positive.
#[derive(Clone, Debug)]
pub(crate) struct Degrees {
    pub(crate) weights: Vec<i64>,
    /// The degree of each position. Those that are missing have degree 0.
    pub(crate) shifts: Vec<i64>,
}

impl Degrees {
    /// The total degree, which counts the monomial that a Schreyer order attaches to a position.
    pub(crate) fn total<F: Field>(ring: &Ring<F>) -> Self {
        let shifts = ring.term_order().places().iter().map(|place| place.offset.degree() as i64).collect();
        Self { weights: vec![1; ring.variables().len()], shifts }
    }

    /// The greatest degree of a term.
    pub(crate) fn top<F: Field>(&self, polynomial: &Polynomial<F>) -> i128 {
        polynomial.monomials().map(|monomial| self.of(monomial)).max().unwrap_or(0)
    }

    pub(crate) fn of(&self, monomial: &Monomial) -> i128 {
        let shift = self.shifts.get(monomial.position() as usize).map_or(0, |&shift| shift.into());
        monomial.powers().fold(shift, |sum, (v, e)| sum + i128::from(self.weights[v]) * i128::from(e))
    }
}

struct Element {
    /// Its number in the store.
    source: u32,
    lead: Monomial,
    /// By how much its sugar exceeds the degree of its leading monomial.
    excess: i128,
    redundant: bool,
}

pub(super) struct Basis<'a> {
    degrees: &'a Degrees,
    /// Whether coprime leading monomials make a pair needless, as they do in a ring.
    product_criterion: bool,
    elements: Vec<Element>,
    /// The leading monomials of the elements that are not redundant.
    index: DivisorIndex,
    pairs: BTreeMap<i128, Vec<(u32, u32)>>,
}

impl<'a> Basis<'a> {
    pub(super) fn new(degrees: &'a Degrees, product_criterion: bool) -> Self {
        Self { degrees, product_criterion, elements: Vec::new(), index: DivisorIndex::new(), pairs: BTreeMap::new() }
    }

    /// Adds an element as a reducer only.
    pub(super) fn push(&mut self, source: u32, lead: Monomial, excess: i128) {
        self.index.insert(lead.clone());
        self.elements.push(Element { source, lead, excess, redundant: false });
    }

    /// Adds an element with its pairs. No leading monomial so far may properly divide `lead`.
    pub(super) fn insert(&mut self, source: u32, lead: Monomial, excess: i128) {
        for id in self.index.minimal_quotients(&lead) {
            let other = &self.elements[id];
            if !(self.product_criterion && lead.is_coprime(&other.lead)) {
                let sugar = self.degrees.of(&lead.lcm(&other.lead)) + excess.max(other.excess);
                self.pairs.entry(sugar).or_default().push((id as u32, self.elements.len() as u32));
            }
        }
        for id in self.index.multiples(&lead).collect::<Vec<_>>() {
            self.index.remove(id);
            self.elements[id].redundant = true;
        }
        self.push(source, lead, excess);
    }

    /// Forgets all elements.
    pub(super) fn clear(&mut self) {
        *self = Self::new(self.degrees, self.product_criterion);
    }

    pub(super) fn next_degree(&self) -> Option<i128> {
        self.pairs.keys().next().copied()
    }

    /// Removes the pairs of least degree, and returns the lcm and the two sources of those that are needed.
    pub(super) fn take_pairs(&mut self) -> impl Iterator<Item = (Monomial, [u32; 2])> {
        let pairs = self.pairs.pop_first().map_or_else(Vec::new, |(_, pairs)| pairs);
        pairs.into_iter().filter_map(|(i, j)| {
            let pair = [&self.elements[i as usize], &self.elements[j as usize]];
            let lcm = pair[0].lead.lcm(&pair[1].lead);
            let falls_short =
                |a: &Monomial, b: &Monomial| lcm.powers().any(|(v, e)| a.exponent(v) < e && b.exponent(v) < e);
            let splits = |k: usize| pair.iter().all(|end| falls_short(&end.lead, &self.elements[k].lead));
            let chain = self.index.divisors(&lcm).any(|k| k > j as usize && splits(k));
            (!chain).then(|| (lcm, pair.map(|end| end.source)))
        })
    }

    /// The source of an element that can reduce a monomial. The oldest gives smaller matrices than the shortest or
    /// the newest, and its multiples share their columns more often.
    #[inline]
    pub(super) fn reducer(&self, (position, exponent): (u32, impl Fn(usize) -> u32)) -> Option<u32> {
        self.index.divisors_by(position, exponent).next().map(|id| self.elements[id].source)
    }

    /// The sources and leading monomials of the elements that are not redundant.
    pub(super) fn minimal(&self) -> impl Iterator<Item = (u32, &Monomial)> {
        self.elements.iter().filter(|element| !element.redundant).map(|element| (element.source, &element.lead))
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(super) fn waiting(&self) -> usize {
        self.pairs.values().map(Vec::len).sum()
    }
}
