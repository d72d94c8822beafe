//! Binomials as vectors: their order, their reduction and their pairs.
//!
//! The vector u stands for the binomial with the positive part of u as leading term and the negative part as tail.
//! Subtracting vectors cancels common factors for free, which is sound because lattice ideals are saturated.

use super::leads::{Leads, PAGE, Page};
use super::limit::Limit;
use crate::Control;
use crate::parallel::map_chunks;
use crate::width::{Entry, Halt};
use escalier_arith::Kernel;
use std::cmp::Ordering;

/// Vectors are padded with zeros to a multiple of this length.
pub(super) const LANES: usize = 16;

/// The ring in which a completion runs. Columns that are not variables are carried along.
pub(super) struct Setting {
    /// The length of a padded vector.
    pub(super) width: usize,
    pub(super) variables: Vec<usize>,
    /// For each column, whether it is a variable that is bounded on every fibre.
    pub(super) bounded: Vec<bool>,
    /// The first of these columns that is not zero decides: the positive part leads if the entry compares so to 0.
    pub(super) order: Vec<(usize, Ordering)>,
    /// Gradings on the variables. Binomials of higher degree are not wanted.
    pub(super) limits: Vec<Limit>,
}

/// A growing list of binomials.
pub(super) struct Basis<'a, T> {
    setting: &'a Setting,
    control: &'a Control,
    entries: Vec<T>,
    leads: Leads,
    /// The vectors that are not retired.
    present: Vec<Page>,
    kernel: Kernel,
}

#[inline(always)]
fn combine<T: Entry>(target: &mut [T], other: &[T], operation: impl Fn(T, T) -> T) {
    for (target, other) in target.chunks_exact_mut(LANES).zip(other.chunks_exact(LANES)) {
        let result: [T; LANES] = std::array::from_fn(|i| operation(target[i].clone(), other[i].clone()));
        target.clone_from_slice(&result);
    }
}

#[inline(always)]
fn negate<T: Entry>(vector: &mut [T]) {
    vector.iter_mut().for_each(|entry| *entry = -entry.clone());
}

impl<'a, T: Entry> Basis<'a, T> {
    pub(super) fn new(setting: &'a Setting, control: &'a Control) -> Self {
        let leads = Leads::new(&setting.variables);
        Self { setting, control, entries: Vec::new(), leads, present: Vec::new(), kernel: Kernel::best() }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len() / self.setting.width
    }

    #[inline(always)]
    pub(super) fn get(&self, id: usize) -> &[T] {
        &self.entries[id * self.setting.width..][..self.setting.width]
    }

    pub(super) fn extend<'b>(&mut self, vectors: impl IntoIterator<Item = &'b [T]>)
    where
        T: 'b,
    {
        let first = self.len();
        vectors.into_iter().for_each(|vector| self.entries.extend_from_slice(vector));
        self.present.resize(self.len().div_ceil(PAGE), Page::default());
        (first..self.len()).for_each(|id| self.present[id / PAGE].insert(id));
        self.leads.extend(&self.entries, self.setting.width, first);
    }

    /// A list of other vectors in the same ring.
    pub(super) fn beside(&self, vectors: &[Vec<T>]) -> Self {
        let mut list = Self::new(self.setting, self.control);
        list.extend(vectors.iter().map(Vec::as_slice));
        list
    }

    /// The vectors before `id` that are not retired.
    fn before(&self, id: usize) -> Vec<Page> {
        let mut pages = self.present[..=id / PAGE].to_vec();
        pages[id / PAGE].truncate(id % PAGE);
        pages
    }

    /// Negates the vector if its negative part leads. False if it is zero.
    #[inline(always)]
    pub(super) fn orient(&self, vector: &mut [T]) -> bool {
        let decisive = self.setting.order.iter().find(|(column, _)| !vector[*column].is_zero());
        if decisive.is_some_and(|(column, leading)| vector[*column].cmp(&T::zero()) != *leading) {
            negate(vector);
        }
        decisive.is_some()
    }

    /// A vector of `among` from page `from` on, other than `except`, whose leading term divides the positive part of `vector`.
    #[inline(always)]
    fn divisor(&self, vector: &[T], among: &[Page], from: usize, except: usize, list: &mut Vec<u32>) -> Option<usize> {
        self.leads.exceeding(vector, list);
        for (page, &among) in among.iter().enumerate().skip(from) {
            let mut found = self.leads.select(page, among, list, false);
            while let Some(slot) = found.pop() {
                let id = page * PAGE + slot;
                if id != except && (!self.leads.is_coarse() || self.divides(self.get(id), vector, None)) {
                    return Some(id);
                }
            }
        }
        None
    }

    /// Whether the positive part of `a` divides that of `b`, or its least common multiple with that of `floor`.
    fn divides(&self, a: &[T], b: &[T], floor: Option<&[T]>) -> bool {
        let covered = |&j: &usize| !a[j].is_positive() || a[j] <= b[j] || floor.is_some_and(|floor| a[j] <= floor[j]);
        self.setting.variables.iter().all(covered)
    }

    /// Subtracts a divisor: once, or as often as it divides.
    #[inline(always)]
    fn subtract(&self, vector: &mut [T], divisor: &[T], repeat: bool) -> Result<(), Halt> {
        if repeat {
            self.control.check()?;
            let lead = self.setting.variables.iter().filter(|&&j| divisor[j].is_positive());
            let times = lead.map(|&j| vector[j].div_floor(&divisor[j])).min().unwrap_or_else(T::one);
            for (entry, step) in vector.iter_mut().zip(divisor) {
                *entry = entry.clone() - step.checked_mul(&times).filter(T::fits).ok_or(Halt::Narrow)?;
            }
        } else {
            combine(vector, divisor, |a, b| a - b);
        }
        T::check(vector)
    }

    /// Reduces the positive part. With `leading` it is kept the leading one. With `prune` the result is false as soon
    /// as a bounded variable cancels: the binomial is then a multiple of one of lower degree, and so is not needed.
    #[inline(always)]
    fn descend(&self, vector: &mut [T], leading: bool, prune: bool, list: &mut Vec<u32>) -> Result<bool, Halt> {
        let (mut last, mut steps) = (usize::MAX, 0_usize);
        while !leading || self.orient(vector) {
            let Some(id) = self.divisor(vector, &self.present, 0, usize::MAX, list) else { return Ok(true) };
            let divisor = self.get(id);
            let columns = vector.iter().zip(divisor).zip(&self.setting.bounded);
            if prune && columns.fold(false, |any, ((a, b), bounded)| any | a.is_negative() & b.is_negative() & bounded)
            {
                break;
            }
            steps += 1;
            self.subtract(vector, divisor, id == last || steps > 32)?;
            last = id;
        }
        Ok(false)
    }

    /// Reduces both terms of a binomial, after subtracting the vector `minus`. False if it is not needed.
    pub(super) fn reduce(&self, vector: &mut [T], minus: Option<usize>, list: &mut Vec<u32>) -> Result<bool, Halt> {
        T::vectorize(
            self.kernel,
            #[inline(always)]
            || {
                if let Some(id) = minus {
                    combine(vector, self.get(id), |a, b| a - b);
                }
                T::check(vector)?;
                for leading in [true, false] {
                    if !self.descend(vector, leading, true, list)? {
                        return Ok(false);
                    }
                    negate(vector);
                }
                Ok(true)
            },
        )
    }

    /// A vector that reduces a binomial which those before `first` do not.
    pub(super) fn late_reducer(&self, vector: &mut [T], first: usize, list: &mut Vec<u32>) -> Option<&[T]> {
        self.reducer(vector, &self.present, first / PAGE, list)
    }

    /// A vector before `id` that reduces it.
    pub(super) fn earlier_reducer(&self, id: usize, list: &mut Vec<u32>) -> Option<&[T]> {
        self.reducer(&mut self.get(id).to_vec(), &self.before(id), 0, list)
    }

    fn reducer(&self, vector: &mut [T], among: &[Page], from: usize, list: &mut Vec<u32>) -> Option<&[T]> {
        T::vectorize(
            self.kernel,
            #[inline(always)]
            || {
                let mut found = None;
                for _ in 0..2 {
                    if found.is_none() {
                        found = self.divisor(vector, among, from, usize::MAX, list);
                    }
                    negate(vector);
                }
                found.map(|id| self.get(id))
            },
        )
    }

    /// Replaces the positive part by its normal form.
    pub(super) fn normalize(&self, vector: &mut [T]) -> Result<(), Halt> {
        T::vectorize(
            self.kernel,
            #[inline(always)]
            || self.descend(vector, false, false, &mut Vec::new()).map(|_| ()),
        )
    }

    /// Takes out of `among` the other vectors whose leading terms, joined with `floor`, are multiples of that of `id`.
    #[inline(always)]
    fn strike(&self, id: usize, floor: Option<&[T]>, among: &mut [Page], list: &mut Vec<u32>) {
        self.leads.reaching(self.get(id), floor, list);
        for (page, among) in among.iter_mut().enumerate() {
            let mut struck = self.leads.select(page, *among, list, true);
            if self.leads.is_coarse() {
                while let Some(slot) = struck.pop() {
                    if self.divides(self.get(id), self.get(page * PAGE + slot), floor) {
                        among.remove(slot);
                    }
                }
            }
            *among = among.keep(&struck, false);
        }
        among[id / PAGE].insert(id);
    }

    /// Retires the vectors whose leading terms are multiples of those from `first` on. Their pairs must be queued.
    pub(super) fn retire_multiples(&mut self, first: usize) -> Result<(), Halt> {
        // A leading term is divisible by no older one, so the order does not matter.
        let spared = map_chunks(&Vec::from_iter(first..self.len()), 128, |ids| {
            let (mut present, mut list) = (self.present.clone(), Vec::new());
            T::vectorize(
                self.kernel,
                #[inline(always)]
                || {
                    for &id in ids {
                        self.strike(id, None, &mut present, &mut list);
                    }
                },
            );
            self.control.check().map(|()| present)
        })?;
        for pages in spared {
            self.present.iter_mut().zip(&pages).for_each(|(page, spared)| *page = page.keep(spared, true));
        }
        Ok(())
    }

    /// The older vectors that form an essential pair with `id`.
    ///
    /// One partner is enough for each minimal generator of the colon ideal (Gebauer and Möller 1988), and none is
    /// needed if the leading terms are coprime or the tails share a bounded variable. Most pairs are of that kind, so
    /// only the others are tested for being minimal, and each test strikes out all that its witness can.
    pub(super) fn partners(&self, id: usize) -> Vec<usize> {
        let (new, mut left) = (self.get(id), self.before(id));
        let lead = self.leads.signed(true, |j| new[j].is_positive());
        let tail = self.leads.signed(false, |j| new[j].is_negative() && self.setting.bounded[j]);
        let (mut partners, mut lcm, mut list) = (Vec::new(), new.to_vec(), Vec::new());
        T::vectorize(
            self.kernel,
            #[inline(always)]
            || {
                for page in 0..left.len() {
                    let coprime = self.leads.select(page, left[page], &lead, false);
                    let mut wanted = self.leads.select(page, left[page].keep(&coprime, false), &tail, false);
                    while let Some(slot) = wanted.pop() {
                        let old = page * PAGE + slot;
                        lcm.clone_from_slice(new);
                        combine(&mut lcm, self.get(old), T::max);
                        let witness = self.divisor(&lcm, &left, 0, old, &mut list);
                        if witness.is_none() {
                            partners.push(old);
                        }
                        self.strike(witness.unwrap_or(old), Some(new), &mut left, &mut list);
                        wanted = wanted.keep(&left[page], true);
                    }
                }
            },
        );
        partners
    }

    /// The vectors that are not retired, with their tails reduced.
    pub(super) fn reduced(&self) -> Result<Vec<Vec<T>>, Halt> {
        let mut ids = Vec::new();
        for (page, mut present) in self.present.iter().copied().enumerate() {
            ids.extend(std::iter::from_fn(|| present.pop()).map(|slot| page * PAGE + slot));
        }
        let reduced = |&id: &usize| {
            let mut vector = self.get(id).to_vec();
            negate(&mut vector);
            self.normalize(&mut vector)?;
            negate(&mut vector);
            Ok(vector)
        };
        let parts = map_chunks(&ids, 128, |ids| {
            self.control.check()?;
            ids.iter().map(reduced).collect::<Result<Vec<_>, Halt>>()
        })?;
        Ok(parts.into_iter().flatten().collect())
    }
}
