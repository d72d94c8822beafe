//! The two plain ways to extend a term order from a ring to a free module.

use crate::{Error, ErrorKind, Monomial, Result};
use escalier_monomial::Place;
use std::fmt;
use std::str::FromStr;

/// How positions enter the order of a free module. An earlier position is larger, and shifts play no part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Positions {
    /// `top`: the ring's order decides, and the position breaks a tie.
    #[default]
    TermOverPosition,
    /// `pot`: the position decides, and the ring's order breaks a tie.
    PositionOverTerm,
}

impl Positions {
    pub(crate) fn places(self, rank: usize) -> Vec<Place> {
        let class = |rank| if self == Self::PositionOverTerm { rank } else { 0 };
        (0..rank as u32).rev().map(|rank| Place { class: class(rank), offset: Monomial::one(), rank }).collect()
    }
}

impl FromStr for Positions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim() {
            "top" => Ok(Self::TermOverPosition),
            "pot" => Ok(Self::PositionOverTerm),
            _ => Err(Error::new(ErrorKind::Syntax, "expected `top` (term over position) or `pot`")),
        }
    }
}

impl fmt::Display for Positions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::TermOverPosition { "top" } else { "pot" })
    }
}
