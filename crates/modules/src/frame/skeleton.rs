//! The leading terms of a Schreyer resolution, which follow from those of the Gröbner basis alone.
//!
//! If generators i and j < i of a level lead with mᵢe and mⱼe, the next level has a syzygy that leads with
//! (mⱼ : mᵢ)eᵢ, and the minimal ones among these quotients suffice.

use super::blocks::{Block, Degree, Generator, Scales};
use crate::{Control, Error, ErrorKind, Limits, Monomial, Progress, Result};
use escalier_control::parallel;
use escalier_monomial::DivisorIndex;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The most generators in a frame, which then takes some gigabytes.
const MOST_GENERATORS: usize = 1 << 25;

/// The generators whose children one task finds.
const PARENTS: usize = 256;

/// A free module of the frame. Its generators are sorted by parent.
pub(super) struct Level {
    pub(super) generators: Vec<Generator>,
    pub(super) blocks: Vec<Block>,
    /// The members of all blocks.
    members: Vec<u32>,
    /// Where the children of each parent end.
    ends: Vec<usize>,
}

/// The children of some generators in a row: how many each has, and their leading monomials and degrees.
#[derive(Default)]
struct Children {
    counts: Vec<usize>,
    all: Vec<(Monomial, Degree)>,
}

impl Level {
    fn new(scales: &Scales, parts: Vec<Children>, below: &[Block]) -> Result<Self> {
        let (mut ends, mut starts, mut size) = (Vec::new(), Vec::new(), 0);
        for part in &parts {
            starts.push((ends.len() as u32, size as u32));
            for count in &part.counts {
                size += count;
                ends.push(size);
            }
        }
        let mut generators = parallel::map(size, 1 << 10, |_| Generator::default());
        let mut degrees = parallel::map(size, 1 << 10, |_| (Degree::default(), 0));
        let lengths = || parts.iter().map(|part| part.all.len());
        let homes = parallel::cut(&mut generators, lengths()).into_iter().zip(parallel::cut(&mut degrees, lengths()));
        let moves = parts.into_iter().zip(starts).zip(homes).collect();
        parallel::map_into(moves, parallel::pays(size, 1 << 10), |((part, (parent, first)), (generators, degrees))| {
            let parents =
                part.counts.into_iter().zip(parent..).flat_map(|(count, parent)| std::iter::repeat_n(parent, count));
            for (k, ((lead, degree), parent)) in part.all.into_iter().zip(parents).enumerate() {
                (generators[k].lead, generators[k].parent, degrees[k]) = (lead, parent, (degree, first + k as u32));
            }
        });
        let (blocks, members) = scales.group(&mut generators, degrees, below)?;
        Ok(Self { generators, blocks, members, ends })
    }

    /// The generators in a block.
    pub(super) fn members(&self, block: &Block) -> &[u32] {
        &self.members[block.members.clone()]
    }

    /// The number of generators one level down.
    pub(super) fn parents(&self) -> usize {
        self.ends.len()
    }

    /// The generators that lead in this position.
    pub(super) fn children(&self, parent: u32) -> Range<usize> {
        parent.checked_sub(1).map_or(0, |before| self.ends[before as usize])..self.ends[parent as usize]
    }
}

/// The order of leading monomials in one position: by degree, and then the last variables as late as can be.
///
/// The frame of a stable ideal is then its minimal resolution, and each level needs one variable less.
pub(super) fn sibling_order(a: &Monomial, b: &Monomial) -> Ordering {
    a.degree().cmp(&b.degree()).then_with(|| a.powers().rev().cmp(b.powers().rev()))
}

/// Levels 0 to `length + 1` of the frame, or fewer if it ends. `leads` are sorted by position and [`sibling_order`],
/// and lie within the limit on the degree.
pub(super) fn levels<'a>(
    scales: &Scales,
    shifts: Vec<Degree>,
    leads: impl Iterator<Item = &'a Monomial>,
    limits: Limits,
    control: &Control,
) -> Result<Vec<Level>> {
    let mut families = vec![Vec::new(); shifts.len()];
    leads.for_each(|lead| families[lead.position() as usize].push(lead.at(0)));
    let cover = Children {
        counts: vec![shifts.len()],
        all: shifts.into_iter().map(|shift| (Monomial::one(), shift)).collect(),
    };
    let (mut levels, size) = (vec![Level::new(scales, vec![cover], &[])?], AtomicUsize::new(0));
    while limits.length.is_none_or(|length| levels.len() - 1 <= length) {
        let last = &levels[levels.len() - 1];
        let part = |part: usize| {
            control.report(Progress::new("Schreyer frame", size.load(Relaxed)))?;
            let (mut children, mut elders) = (Children::default(), Elders::default());
            for (parent, generator) in last.generators.iter().enumerate().skip(part * PARENTS).take(PARENTS) {
                control.check()?;
                let start = children.all.len();
                for lead in if levels.len() == 1 { families[parent].clone() } else { elders.quotients(last, parent) } {
                    let degree = scales.raise(&last.blocks[generator.block as usize].degree, &lead)?;
                    if limits.degree.is_none_or(|limit| degree.given[0] <= limit) {
                        children.all.push((lead, degree));
                    }
                }
                children.counts.push(children.all.len() - start);
            }
            if size.fetch_add(children.all.len(), Relaxed) + children.all.len() > MOST_GENERATORS {
                let message = "the resolution's frame has more than 2^25 generators: limit its length or degree";
                return Err(Error::new(ErrorKind::Limit, message));
            }
            Ok(children)
        };
        let count = last.generators.len();
        let parts = parallel::try_map(count.div_ceil(PARENTS), parallel::pays(count, 64), part)?;
        let next = Level::new(scales, parts, &last.blocks)?;
        if next.generators.is_empty() {
            break;
        }
        levels.push(next);
    }
    Ok(levels)
}

/// The leading monomials of some generators in a row, from the first of a family on.
#[derive(Default)]
struct Elders {
    index: DivisorIndex,
    generators: Range<usize>,
}

impl Elders {
    /// The leading monomials of the children of a generator. It must come after those that were asked about before.
    fn quotients(&mut self, level: &Level, generator: usize) -> Vec<Monomial> {
        let Generator { lead, parent, .. } = &level.generators[generator];
        let family = level.children(*parent);
        let siblings = &level.generators[family.clone()];
        // Most families consist of variables, which are their own quotients.
        if siblings[siblings.len() - 1].lead.degree() == 1 {
            return siblings[..generator - family.start].iter().map(|elder| elder.lead.clone()).collect();
        }
        if self.generators.start != family.start {
            *self = Self { index: DivisorIndex::new(), generators: family.start..family.start };
        }
        for elder in &level.generators[self.generators.end..generator] {
            self.index.insert(elder.lead.clone());
        }
        self.generators.end = generator;
        let mut leads: Vec<_> =
            self.index.minimal_quotients(lead, usize::MAX).into_iter().map(|j| siblings[j].lead.colon(lead)).collect();
        leads.sort_unstable_by(sibling_order);
        leads
    }
}
