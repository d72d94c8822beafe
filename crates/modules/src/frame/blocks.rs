//! The generators of a level, grouped by degree. Sorting does it, which unlike one hash table suits many threads.

use crate::{BigInt, Error, ErrorKind, Grading, Monomial, Result};
use escalier_control::parallel;
use num_traits::ToPrimitive;
use smallvec::SmallVec;
use std::ops::Range;

/// A degree in the ring's grading, and a linear hash of that in a finer one. A collision only merges two blocks.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Degree {
    pub(super) given: SmallVec<[i64; 2]>,
    pub(super) fine: u64,
}

/// A basis vector of a level, whose image leads with `lead` times the basis vector `parent` one level down.
#[derive(Default)]
pub(super) struct Generator {
    pub(super) lead: Monomial,
    pub(super) parent: u32,
    pub(super) block: u32,
    /// Its place among the members of the block.
    pub(super) place: u32,
}

/// The generators of one degree in a level.
pub(super) struct Block {
    pub(super) degree: Degree,
    /// The degree in positive weights.
    pub(super) height: i128,
    /// Where the level lists its members.
    pub(super) members: Range<usize>,
    /// The block of the same degree one level down. Only then can the differential have constant entries.
    pub(super) below: Option<usize>,
}

/// How monomials are measured.
pub(super) struct Scales<'a> {
    pub(super) grading: &'a Grading,
    /// The combination of the grading's rows that is positive.
    pub(super) witness: Vec<BigInt>,
    /// The hash of each variable's fine degree.
    pub(super) fine: Vec<u64>,
}

impl Scales<'_> {
    pub(super) fn raise(&self, degree: &Degree, monomial: &Monomial) -> Result<Degree> {
        let mut raised = degree.clone();
        for (entry, row) in raised.given.iter_mut().zip(self.grading.rows()) {
            let step: i128 = monomial.powers().map(|(i, exponent)| i128::from(row[i]) * i128::from(exponent)).sum();
            *entry = (step + i128::from(*entry)).to_i64().ok_or_else(overflow)?;
        }
        let add = |sum: u64, (i, exponent): (usize, u32)| sum.wrapping_add(self.fine[i].wrapping_mul(exponent.into()));
        Ok(Degree { fine: monomial.powers().fold(degree.fine, add), ..raised })
    }

    fn height(&self, given: &[i64]) -> Result<i128> {
        let height: BigInt = self.witness.iter().zip(given).map(|(factor, entry)| factor * entry).sum();
        height.to_i128().ok_or_else(overflow)
    }

    /// The blocks by increasing degree, and their members one after the other. `degrees` has that of each generator,
    /// with its number. The generators learn their places, and the blocks find their partners `below`.
    pub(super) fn group(
        &self,
        generators: &mut [Generator],
        mut degrees: Vec<(Degree, u32)>,
        below: &[Block],
    ) -> Result<(Vec<Block>, Vec<u32>)> {
        parallel::sort(&mut degrees, 256);
        let mut starts = vec![0];
        for (block, members) in (0..).zip(degrees.chunk_by(|a, b| a.0 == b.0)) {
            for (place, &(_, member)) in (0..).zip(members) {
                (generators[member as usize].block, generators[member as usize].place) = (block, place);
            }
            starts.push(starts[block as usize] + members.len());
        }
        // Few of the given degrees are distinct, so the dear part is done once for each.
        let (mut kinds, mut start) = (Vec::new(), 0);
        while let Some((Degree { given, .. }, _)) = degrees.get(start) {
            let partners = below.partition_point(|block| block.degree.given < *given)
                ..below.partition_point(|block| block.degree.given <= *given);
            kinds.push((start, self.height(given)?, partners));
            start += degrees[start..].partition_point(|(degree, _)| degree.given == *given);
        }
        let block = |k: usize| {
            let (members, degree) = (starts[k]..starts[k + 1], degrees[starts[k]].0.clone());
            let (_, height, partners) = &kinds[kinds.partition_point(|kind| kind.0 <= members.start) - 1];
            let partner = below[partners.clone()].binary_search_by_key(&degree.fine, |block| block.degree.fine);
            Block { degree, height: *height, members, below: partner.ok().map(|place| partners.start + place) }
        };
        Ok((parallel::map(starts.len() - 1, 256, block), parallel::map(degrees.len(), 4096, |k| degrees[k].1)))
    }
}

fn overflow() -> Error {
    Error::new(ErrorKind::Overflow, "the degree of a syzygy does not fit in 64 bits")
}
