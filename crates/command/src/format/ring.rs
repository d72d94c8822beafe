//! The ring and the free module of a result, as plain data.

use escalier_facade::{BigUint, DynField, Element, Field, FreeModule, Grading, Order, Positions, Vector};
use escalier_monomial::Step;

pub(crate) struct Ambient<'a> {
    pub(super) variables: &'a [String],
    pub(super) characteristic: BigUint,
    /// The name of the generator, if the field is an extension.
    pub(super) generator: Option<&'a str>,
    pub(super) parameters: &'a [String],
    pub(super) field: &'a DynField,
    pub(super) order: &'a Order,
    steps: &'a [Step],
    pub(super) grading: &'a Grading,
    pub(super) shifts: &'a [Vec<i64>],
    pub(super) position_first: bool,
    /// The number of generators.
    pub(super) count: usize,
    /// The greatest total degree of a term of theirs.
    pub(super) degree: u64,
    /// Whether each of them is homogeneous. This reads all their terms, so it waits until it is asked.
    pub(super) is_homogeneous: Box<dyn Fn() -> bool + 'a>,
}

/// A part of a term order, as both systems know it. Lex and grevlex take the next so many variables.
pub(super) enum Block {
    Weights(Vec<i64>),
    Lex(usize),
    Grevlex(usize),
}

impl<'a> Ambient<'a> {
    pub(crate) fn new(module: &'a FreeModule<DynField>, generators: &'a [Vector<DynField>]) -> Self {
        let ring = module.ring();
        Self {
            variables: ring.variables(),
            characteristic: ring.field().characteristic(),
            generator: ring.field().generator().map(|(name, _)| name),
            parameters: ring.field().parameters(),
            field: ring.field(),
            order: ring.order(),
            steps: ring.term_order().steps(),
            grading: ring.grading(),
            shifts: module.shifts(),
            position_first: module.positions() == Some(Positions::PositionOverTerm),
            count: generators.len(),
            degree: generators.iter().filter_map(|v| v.flat().degree()).max().unwrap_or(0),
            is_homogeneous: Box::new(|| generators.iter().all(Vector::is_homogeneous)),
        }
    }

    pub(super) fn is_shifted(&self) -> bool {
        self.shifts.iter().flatten().any(|&entry| entry != 0)
    }

    /// Whether the free module is the ring itself.
    pub(super) fn is_ring(&self) -> bool {
        self.shifts.len() == 1 && !self.is_shifted()
    }

    /// The modulus of an extension, in round brackets.
    pub(super) fn modulus(&self) -> String {
        self.field.to_string().split_once("]/").map_or("", |(_, modulus)| modulus).into()
    }

    /// The order, if it and the degrees fit the machine integers of the other systems.
    pub(super) fn blocks(&self) -> Result<Vec<Block>, &'static str> {
        let (mut blocks, mut steps) = (Vec::new(), self.steps);
        while let [first, rest @ ..] = steps {
            steps = rest;
            blocks.push(match (first, rest) {
                (Step::Weight(ones), [Step::RevLex(range), rest @ ..])
                    if ones.iter().copied().eq(range.clone().map(|variable| (variable, 1))) =>
                {
                    steps = rest;
                    Block::Grevlex(range.len())
                }
                (Step::Weight(weights), _) => {
                    let mut row = vec![0; self.variables.len()];
                    weights.iter().for_each(|&(variable, weight)| row[variable] = weight);
                    Block::Weights(row)
                }
                (Step::Lex(range), _) => Block::Lex(range.len()),
                (Step::RevLex(_), _) => return Err("that system lacks this order"),
            });
        }
        let weights = blocks.iter().filter_map(|block| if let Block::Weights(row) = block { Some(row) } else { None });
        let mut numbers = weights.chain(self.grading.rows()).chain(self.shifts).flatten();
        if numbers.any(|number| number.unsigned_abs() >> 31 > 0) || self.degree >> 31 > 0 {
            return Err("that system has only weights and degrees below 2^31");
        }
        Ok(blocks)
    }
}
