//! The maps of the minimal resolution over one field.
//!
//! Each level of the frame is filled with all of its terms. The image of a generator that is kept then loses the
//! generators that are dropped, and is reduced by multiples of the relations until none that is replaced is left.
//! That is one matrix for each block.

use super::closure::{Filled, Tails, Term};
use super::filling::{Filling, Wanted};
use super::packing::Packing;
use super::units::Fate;
use crate::{Error, ErrorKind, Monomial, Progress, Result, TermOrder};
use escalier_control::{Arrange, Collect, parallel};
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::{Pattern, Row, SparseRow};
use hashbrown::HashMap;
use std::cmp::Reverse;

/// Some columns of a map, without their coefficients.
#[derive(PartialEq, Eq)]
pub(super) struct Columns {
    /// The monomials that they share, in decreasing order.
    pub(super) monomials: Vec<Monomial>,
    /// The number of each column, and the places of its monomials.
    pub(super) supports: Vec<(u32, Vec<u32>)>,
}

/// All of a minimal resolution but its coefficients.
#[derive(Default, PartialEq, Eq)]
pub(super) struct Shape {
    /// For each map, the degrees of its source and its columns.
    pub(super) maps: Vec<(Vec<Vec<i64>>, Vec<Columns>)>,
    /// The choices that were made in each level.
    fates: Vec<Vec<Fate>>,
}

/// A minimal resolution, with a list of coefficients for each support of the shape in turn.
pub(super) type Minimal<E> = (Shape, Vec<Vec<E>>);

/// Monomials, and vectors whose columns are places among them.
type Images<E> = (Vec<Monomial>, Vec<SparseRow<E>>);

/// A differential of the frame, with what the minimal one is made from.
struct Step<'a, F: LinearAlgebra, P: Packing> {
    filled: &'a Filled<'a, F, P>,
    relations: &'a [Tails<F, P>],
    /// The fates of the generators one level down.
    lower: &'a [Fate],
    /// The place in the minimal resolution of each of those that is kept.
    positions: &'a [u32],
    order: &'a TermOrder,
}

impl<F: LinearAlgebra, P: Packing> Filling<'_, F, P> {
    /// The minimal resolution, given the coefficients of the frame's basis, in which no entry may be constant.
    /// Its vectors are sorted by `order`, and then by position.
    pub(super) fn minimal(&self, coefficients: &[Vec<F::Element>], order: &TermOrder) -> Result<Minimal<F::Element>> {
        let (levels, mut shape, mut values) = (&self.frame.levels, Shape::default(), Vec::new());
        if levels.iter().any(|level| parallel::outgrown(16 * level.generators.len())) {
            return parallel::in_pool(|| self.minimal(coefficients, order));
        }
        let length = self.frame.limits.length.unwrap_or(usize::MAX).min(levels.len() - 1);
        if length == 0 {
            return Ok((shape, values));
        }
        let (mut filled, mut relations) =
            (self.first_level(coefficients, &mut vec![0; levels[1].blocks.len()])?, Vec::new());
        let [mut lower, mut fates] = [0, 1].map(|i| vec![Fate::Kept; levels[i].generators.len()]);
        let mut positions = Vec::from_iter(0..lower.len() as u32);
        for (i, level) in levels.iter().enumerate().take(length + 1).skip(1) {
            let report =
                || self.frame.control.report(Progress::new("levels of the resolution", i - 1).waiting(length + 1 - i));
            let mut next = None;
            if let Some(above) = levels.get(i + 1) {
                let work = |k: usize| match report().map(|()| &above.blocks[k])? {
                    block if i < length => self.tails(&filled, above, block, &Wanted::All),
                    block if block.below.is_some() => self.tails(&filled, above, block, &Wanted::Constants),
                    _ => Ok(Tails::default()),
                };
                let tails = parallel::try_map(above.blocks.len(), parallel::pays(above.generators.len(), 16), work)?;
                let above = self.filled(above, tails)?;
                next = Some((self.relations(&above, &mut fates)?, above));
            }

            let degree = |k: usize| &level.blocks[level.generators[k].block as usize].degree.given;
            let mut kept = Vec::from_iter((0..fates.len()).filter(|&k| fates[k] == Fate::Kept));
            if kept.is_empty() {
                break;
            }
            kept.arrange_by(|&a, &b| degree(a).cmp(degree(b)).then(a.cmp(&b)));
            let mut numbers = vec![0; fates.len()];
            kept.iter().zip(0..).for_each(|(&k, number)| numbers[k] = number);

            let step = Step { filled: &filled, relations: &relations, lower: &lower, positions: &positions, order };
            let work = |k: usize| {
                let members = level.members(&level.blocks[k]).iter().copied();
                let members = Vec::from_iter(members.filter(|&member| fates[member as usize] == Fate::Kept));
                if members.is_empty() {
                    return Ok(None);
                }
                report()?;
                let (monomials, rows) = self.images(&step, k, &members)?;
                let column = |(row, member): (SparseRow<_>, u32)| ((numbers[member as usize], row.columns), row.values);
                let (supports, values): (_, Vec<_>) = rows.into_iter().zip(members).map(column).unzip();
                Ok::<_, Error>(Some((Columns { monomials, supports }, values)))
            };
            let parts = parallel::try_map(level.blocks.len(), parallel::pays(level.generators.len(), 16), work)?;
            let (columns, parts): (_, Vec<_>) = parts.into_iter().flatten().unzip();
            values.extend(parts.into_iter().flatten());
            shape.maps.push((kept.into_iter().map(|k| degree(k).to_vec()).collect(), columns));
            shape.fates.push(fates.clone());

            let Some(((next_relations, next_fates), above)) = next else { break };
            (lower, positions) = (fates, numbers);
            (filled, relations, fates) = (above, next_relations, next_fates);
        }
        Ok((shape, values))
    }

    /// The images in the minimal resolution of some members of a block, and the monomials of their columns.
    fn images(&self, step: &Step<F, P>, block: usize, members: &[u32]) -> Result<Images<F::Element>> {
        let (level, tails) = (step.filled.level, &step.filled.tails[block]);
        let mut terms = Terms::<P>::with_capacity(tails.terms.len() + members.len());
        let (mut pattern, mut values) = (Pattern::default(), Vec::with_capacity(members.len()));
        let mut known = vec![None; tails.terms.len()];
        let stays = |term: &Term<P>| step.lower[term.0 as usize] != Fate::Dropped;
        for &member in members {
            let tail = &tails.rows[level.generators[member as usize].place as usize];
            // The first value belongs to no column.
            let (mut row, lead) = (Vec::with_capacity(tail.values.len() + 2), step.filled.leading_term(member));
            row.push(self.field.one());
            if stays(&lead) {
                pattern.indices.push(terms.number(lead));
                row.push(self.field.one());
            }
            for (&place, value) in tail.columns.iter().zip(&tail.values) {
                let term = &tails.terms[place as usize];
                if stays(term) {
                    pattern.indices.push(*known[place as usize].get_or_insert_with(|| terms.number(term.clone())));
                    row.push(value.clone());
                }
            }
            let (source, len) = (values.len() as u32, row.len() as u32 - 1);
            pattern.rows.push(Row { lead: Row::NO_LEAD, source, end: pattern.indices.len(), len });
            values.push(row);
        }

        let (mut sources, mut pivots, mut done) = (HashMap::new(), Vec::new(), 0);
        let (mut words, mut free) = (Terms::<P>::with_capacity(0), Vec::with_capacity(terms.list.len()));
        while let Some((position, monomial)) = terms.list.get(done as usize).cloned() {
            if let Fate::Replaced { block, row } = step.lower[position as usize] {
                self.frame.control.check()?;
                let relations = &step.relations[block as usize];
                let relation = &relations.rows[row as usize];
                for &place in &relation.columns[1..] {
                    let (position, factor) = &relations.terms[place as usize];
                    pattern.indices.push(terms.number((*position, self.packing.mul(factor, &monomial)?)));
                }
                let source = *sources.entry(position).or_insert_with(|| {
                    values.push(relation.values.clone());
                    values.len() as u32 - 1
                });
                let (end, len) = (pattern.indices.len(), relation.columns.len() as u32 - 1);
                pivots
                    .push(((Reverse(level.blocks[block as usize].height), row), Row { lead: done, source, end, len }));
            } else {
                free.push((words.number((0, monomial)), step.positions[position as usize], done));
            }
            if terms.list.len() > 1 << 30 {
                return Err(Error::new(ErrorKind::Limit, "a matrix of the resolution has more than 2^30 columns"));
            }
            done += 1;
        }

        // Any other replaced generator in a relation has a smaller height than the leading one, or leads a later row.
        pivots.arrange_by_key(|pivot| pivot.0);
        // Most monomials occur in many positions, so they are compared beforehand.
        let monomials = words.list.iter().map(|(_, word)| self.packing.unpack(word)).try_collect_vec()?;
        let (mut sorted, mut ranks) = (Vec::from_iter(0..monomials.len()), vec![0; monomials.len()]);
        sorted.arrange_by(|&a, &b| step.order.compare(&monomials[b], &monomials[a]));
        sorted.iter().zip(0u64..).for_each(|(&word, rank)| ranks[word] = rank);
        free.sort_unstable_by_key(|&(word, position, _)| ranks[word as usize] << 32 | u64::from(position));
        let mut columns = vec![0; terms.list.len()];
        let sequence = pivots.iter().map(|pivot| pivot.1.lead).chain(free.iter().map(|term| term.2));
        sequence.zip(0..).for_each(|(number, column)| columns[number as usize] = column);
        pattern.indices.iter_mut().for_each(|index| *index = columns[*index as usize]);
        pattern.pivots = pivots.into_iter().zip(0..).map(|((_, pivot), lead)| Row { lead, ..pivot }).collect();
        pattern.width = columns.len();
        let rows = self.field.reduce_rows(&pattern, &values, &self.task(usize::MAX))?.rows;
        Ok((free.into_iter().map(|(word, position, _)| monomials[word as usize].at(position)).collect(), rows))
    }
}

/// Terms, numbered as they are met.
struct Terms<P: Packing> {
    list: Vec<Term<P>>,
    numbers: HashMap<Term<P>, u32>,
}

impl<P: Packing> Terms<P> {
    fn with_capacity(terms: usize) -> Self {
        Self { list: Vec::with_capacity(terms), numbers: HashMap::with_capacity(terms) }
    }

    #[inline]
    fn number(&mut self, term: Term<P>) -> u32 {
        *self.numbers.entry(term).or_insert_with_key(|term| {
            self.list.push(term.clone());
            self.list.len() as u32 - 1
        })
    }
}
