//! The leading monomials of the basis so far, and the pairs that wait (Gebauer and Möller 1988).
//!
//! Old pairs are not searched when an element is added. The chain criterion is applied once, when a pair is selected,
//! and is then a single divisor query.

use super::packing::Packing;
use super::plan::Halt;
use crate::Degrees;
use escalier_control::parallel;
use escalier_control::{Control, Result};
use escalier_monomial::{DivisorIndex, Monomial};
use std::collections::{BTreeMap, BTreeSet};

struct Element {
    /// The index of the polynomial in the store.
    source: u32,
    lead: Monomial,
    /// By how much its sugar exceeds the degree of its leading monomial.
    excess: i128,
    redundant: bool,
    /// The greatest degree of its pairs.
    last_pair: i128,
}

pub(super) struct Basis<'a> {
    degrees: &'a Degrees,
    /// Whether coprime leading monomials make a pair needless, as they do in a ring.
    product_criterion: bool,
    elements: Vec<Element>,
    /// The leading monomials of the elements that are not redundant.
    index: DivisorIndex,
    pairs: BTreeMap<i128, Vec<(u32, u32)>>,
    /// The degree of the last pair and the source of each redundant element that has not been [released](Self::release).
    retiring: BTreeSet<(i128, u32)>,
}

impl<'a> Basis<'a> {
    pub(super) fn new(degrees: &'a Degrees, product_criterion: bool) -> Self {
        let (elements, index, pairs, retiring) = Default::default();
        Self { degrees, product_criterion, elements, index, pairs, retiring }
    }

    /// Adds an element as a reducer only.
    pub(super) fn push(&mut self, source: u32, lead: Monomial, excess: i128) {
        self.index.insert(lead.clone());
        self.elements.push(Element { source, lead, excess, redundant: false, last_pair: i128::MIN });
    }

    /// Adds elements with their pairs. No earlier leading monomial may properly divide that of a new element.
    pub(super) fn extend(&mut self, new: Vec<(u32, Monomial, i128)>, control: &Control) -> Result<()> {
        let first = self.elements.len();
        new.into_iter().for_each(|(source, lead, excess)| self.push(source, lead, excess));
        let effects = |place: usize| -> Result<(Vec<_>, Vec<_>)> {
            control.check()?;
            let (id, Element { lead, excess, .. }) = (first + place, &self.elements[first + place]);
            let partners = self.index.minimal_quotients(lead, id).into_iter().map(|k| (k as u32, &self.elements[k]));
            let partners = partners.filter(|(_, other)| !(self.product_criterion && lead.is_coprime(&other.lead)));
            let sugar = |other: &Element| self.degrees.of(&lead.lcm(&other.lead)) + other.excess.max(*excess);
            let multiples = self.index.multiples(lead).take_while(|&k| k < id);
            Ok((partners.map(|(k, other)| (sugar(other), k)).collect(), multiples.collect()))
        };
        let mut redundant = Vec::new();
        for (effects, id) in
            parallel::map(self.elements.len() - first, 1 + 4096 / (first + 64), effects).into_iter().zip(first as u32..)
        {
            let (partners, multiples) = effects?;
            for (sugar, k) in partners {
                self.pairs.entry(sugar).or_default().push((k, id));
                for end in [k, id] {
                    let last = &mut self.elements[end as usize].last_pair;
                    *last = sugar.max(*last);
                }
            }
            redundant.extend(multiples);
        }
        for k in redundant {
            let element = &mut self.elements[k];
            self.index.remove(k);
            element.redundant = true;
            self.retiring.insert((element.last_pair, element.source));
        }
        Ok(())
    }

    /// The source of a redundant element that is in no pair, and so will be in no further matrix. Each is given once.
    pub(super) fn release(&mut self) -> Option<u32> {
        let &(last_pair, source) = self.retiring.first()?;
        let is_free = self.next_degree().is_none_or(|degree| last_pair < degree);
        is_free.then(|| self.retiring.pop_first()).map(|_| source)
    }

    /// Forgets all elements.
    pub(super) fn clear(&mut self) {
        *self = Self::new(self.degrees, self.product_criterion);
    }

    pub(super) fn next_degree(&self) -> Option<i128> {
        self.pairs.keys().next().copied()
    }

    /// Removes the pairs of least degree.
    pub(super) fn pop_pairs(&mut self) -> Vec<(u32, u32)> {
        self.pairs.pop_first().map_or_else(Vec::new, |(_, pairs)| pairs)
    }

    /// The two sources of each pair that the chain criterion leaves, and the words of their lcms.
    pub(super) fn essential(
        &self,
        pairs: &[(u32, u32)],
        packing: &Packing,
        control: &Control,
    ) -> Result<(Vec<[u32; 2]>, Vec<u64>), Halt> {
        let essential = |&(i, j): &(u32, u32)| {
            let pair = [&self.elements[i as usize], &self.elements[j as usize]];
            let lcm = pair[0].lead.lcm(&pair[1].lead);
            let falls_short =
                |a: &Monomial, b: &Monomial| lcm.powers().any(|(v, e)| a.exponent(v) < e && b.exponent(v) < e);
            let splits = |k: usize| pair.iter().all(|end| falls_short(&end.lead, &self.elements[k].lead));
            let chain = self.index.divisors_from(j as usize + 1, &lcm).any(splits);
            (!chain).then(|| (pair.map(|end| end.source), lcm))
        };
        let part = |part: &[(u32, u32)]| -> Result<_, Halt> {
            control.check()?;
            let (mut sources, mut lcms) =
                (Vec::with_capacity(part.len()), Vec::with_capacity(part.len() * packing.words()));
            for (pair, lcm) in part.iter().filter_map(essential) {
                sources.push(pair);
                lcms.extend_from_slice(&packing.pack(&lcm)?);
            }
            Ok((sources, lcms))
        };
        let (sources, lcms): (Vec<_>, Vec<_>) =
            parallel::map_parts(pairs, 64, part).into_iter().collect::<Result<_, _>>()?;
        Ok((sources.concat(), lcms.concat()))
    }

    /// The source of the oldest element that can reduce a monomial. The oldest gives smaller matrices than the shortest
    /// or the newest, and its multiples share their columns more often.
    #[inline]
    pub(super) fn reducer(&self, (position, exponent): (u32, impl Fn(usize) -> u32)) -> Option<u32> {
        self.index.find_divisor_by(position, exponent).map(|id| self.elements[id].source)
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
