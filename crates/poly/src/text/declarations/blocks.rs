//! A term order as other systems write it, in blocks of consecutive variables, and the [`Order`] that equals it.

use crate::text::header::Setting;
use crate::text::source::Source;
use crate::{Error, ErrorKind, Order, Result};

/// The most variables of an order that only a matrix can express.
const MAX_MATRIX: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Block {
    /// Compares a weighted degree in the variables from here on, and takes none of them for itself.
    Weights(Vec<i64>),
    Lex(usize),
    /// Lex with the variables in reverse.
    InverseLex(usize),
    /// Compares the degree with these weights, and then in reverse lex.
    Grevlex(Vec<i64>),
    /// Compares the degree with these weights, and then in lex.
    Grlex(Vec<i64>),
    /// The rows of a square matrix, one after the other.
    Matrix(Vec<i64>),
}

impl Block {
    pub(super) fn grevlex(size: usize) -> Self {
        Self::Grevlex(vec![1; size])
    }

    pub(super) fn grlex(size: usize) -> Self {
        Self::Grlex(vec![1; size])
    }

    /// How many variables the block takes.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Weights(_) => 0,
            Self::Lex(size) | Self::InverseLex(size) => *size,
            Self::Grevlex(weights) | Self::Grlex(weights) => weights.len(),
            Self::Matrix(entries) => entries.len().isqrt(),
        }
    }

    fn is_plain_grevlex(&self) -> bool {
        matches!(self, Self::Grevlex(weights) if all_ones(weights))
    }

    /// The rows of the block in an order's matrix, each from the block's first variable on.
    fn rows(&self) -> Vec<Vec<i64>> {
        let size = self.size();
        let unit = |sign: i64| move |i: usize| std::iter::repeat_n(0, i).chain([sign]).collect();
        match self {
            Self::Weights(weights) => vec![weights.clone()],
            Self::Lex(_) => (0..size).map(unit(1)).collect(),
            Self::InverseLex(_) => (0..size).rev().map(unit(1)).collect(),
            Self::Grevlex(weights) => [weights.clone()].into_iter().chain((1..size).rev().map(unit(-1))).collect(),
            Self::Grlex(weights) => [weights.clone()].into_iter().chain((1..size).map(|i| unit(1)(i - 1))).collect(),
            Self::Matrix(entries) => entries.chunks(size.max(1)).map(<[i64]>::to_vec).collect(),
        }
    }
}

fn all_ones(weights: &[i64]) -> bool {
    weights.iter().all(|&weight| weight == 1)
}

/// The blocks of an order that is being read.
pub(super) struct Blocks {
    blocks: Vec<Block>,
    variables: usize,
    taken: usize,
}

impl Blocks {
    pub(super) fn new(variables: usize) -> Self {
        Self { blocks: Vec::new(), variables, taken: 0 }
    }

    /// The indices of the variables that no block has taken yet.
    pub(super) fn rest(&self) -> std::ops::Range<usize> {
        self.taken..self.variables
    }

    pub(super) fn push(&mut self, block: Block, place: Source) -> Result<()> {
        let span = if let Block::Weights(weights) = &block { weights.len() } else { block.size() };
        if span > self.rest().len() {
            return Err(not_an_order(place, "the blocks of the order hold more variables than there are"));
        }
        if matches!(&block, Block::Matrix(entries) if entries.len() != span * span) {
            return Err(not_an_order(place, "the matrix of an order must be square"));
        }
        self.taken += block.size();
        self.blocks.extend((span > 0).then_some(block));
        Ok(())
    }

    /// The degrees of the variables, if a block weighs them. Singular, Magma and Sage grade a ring by these.
    pub(super) fn degrees(&self) -> Option<Vec<i64>> {
        let degrees = self.blocks.iter().flat_map(|block| match block {
            Block::Grevlex(weights) | Block::Grlex(weights) => weights.clone(),
            _ => vec![1; block.size()],
        });
        Some(degrees.collect::<Vec<_>>()).filter(|degrees| !all_ones(degrees))
    }

    /// The order, by its simplest name.
    pub(super) fn order(&self, place: Source) -> Result<Setting<Order>> {
        let (n, blocks) = (self.variables, &self.blocks[..]);
        if self.taken < n {
            return Err(not_an_order(place, "the blocks of the order hold fewer variables than there are"));
        }
        let padded = |start: usize, row: &[i64]| [&vec![0; start], row, &vec![0; n - start - row.len()]].concat();
        let order = match blocks {
            [] => Order::grevlex(),
            [only] if only.is_plain_grevlex() => Order::grevlex(),
            [Block::Grlex(weights)] | [Block::Weights(weights), Block::Lex(_)]
                if weights.len() == n && all_ones(weights) =>
            {
                Order::grlex()
            }
            [Block::Weights(weights), last] if last.is_plain_grevlex() => {
                match weights.iter().all(|w| matches!(w, 0 | 1)) {
                    true => Order::elimination((0..weights.len()).filter(|&i| weights[i] == 1)),
                    false => Order::weights(padded(0, weights)),
                }
            }
            _ if blocks.iter().all(|block| matches!(block, Block::Lex(_))) => Order::lex(),
            _ if blocks.iter().all(Block::is_plain_grevlex) => Order::blocks(blocks.iter().map(Block::size)),
            _ if n.max(blocks.len() / 2) > MAX_MATRIX => {
                let message = format!("this order needs a matrix, which is made for at most {MAX_MATRIX} variables");
                return Err(place.locate(Error::new(ErrorKind::Limit, message)));
            }
            _ => {
                let (mut rows, mut start) = (Vec::new(), 0);
                for (i, block) in blocks.iter().enumerate() {
                    // Weights that already tell all monomials apart leave nothing for a last block to decide.
                    if i + 1 == blocks.len() && rows.len() >= n && Order::matrix(rows.clone()).on(n).is_ok() {
                        break;
                    }
                    rows.extend(block.rows().iter().map(|row| padded(start, row)));
                    start += block.size();
                }
                Order::matrix(rows)
            }
        };
        Ok(Setting::at(order, place))
    }
}

pub(super) fn not_an_order(place: Source, why: &str) -> Error {
    place.locate(Error::new(ErrorKind::NotAnOrder, why))
}

/// The error for an order in which some variable is less than 1.
pub(super) fn local_order(place: Source) -> Error {
    not_an_order(place, "this is a local order, and a Gröbner basis needs a global one")
}
