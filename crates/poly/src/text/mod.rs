//! Reading and printing: expressions, and the ideal file of `docs/formats.md`.
//!
//! Reading is one pass. The lexer hands tokens to the parser, which gathers plain terms without polynomial
//! arithmetic and leaves products of sums to the expander, the keeper of the limits on size.

mod estimate;
mod expand;
mod field;
mod file;
mod lexer;
mod number;
mod parser;
mod print;
#[cfg(feature = "serde")]
mod serial;
mod shifts;
mod source;
#[cfg(test)]
mod tests;

pub use field::AnyField;
pub use file::IdealFile;
pub(crate) use lexer::is_name;
pub(crate) use print::Spellings;

use crate::{Field, FreeModule, Polynomial, Result, Ring, Vector};
use parser::Parser;
use source::Source;

/// Where the names stand in an expression, up to any character that no expression may hold.
pub fn names_in(text: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    let mut rest = Source::new(text);
    let tokens = std::iter::from_fn(move || lexer::next_token(&mut rest).ok().filter(|t| t.kind != lexer::Kind::End));
    tokens.filter(|token| token.kind == lexer::Kind::Name).map(|token| token.source.range())
}

impl<F: Field> Ring<F> {
    /// Reads one polynomial. It need not be expanded, and `lhs = rhs` stands for their difference.
    ///
    /// ```
    /// use escalier_poly::{PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(101)?, ["x", "y"])?;
    /// assert_eq!(ring.parse("(x - y)^2 = x*y - 1")?.to_string(), "x^2 - 3*x*y + y^2 + 1");
    /// assert_eq!(ring.parse("x + z").unwrap_err().place(), Some((1, 5)));
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// With the line and the column: bad syntax, an unknown variable, a division by zero, an exponent out of range,
    /// or an expression that is too large to expand.
    pub fn parse(&self, text: &str) -> Result<Polynomial<F>> {
        Parser::new(self, Source::new(text))?.single(Parser::polynomial)
    }

    /// Reads polynomials separated by commas or by line breaks. There may be none.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse); also if line breaks separate polynomials and a line starts with a sign, since
    /// that line could continue the one before.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial<F>>> {
        Parser::new(self, Source::new(text))?.list(Parser::polynomial)
    }
}

impl<F: Field> FreeModule<F> {
    /// Reads one vector, such as `[x^2, 0, y - 1]`. A plain `0` is the zero vector, and rank 1 needs no brackets.
    ///
    /// # Errors
    /// As for [`Ring::parse`]; also if the vector's length is not the rank.
    pub fn parse(&self, text: &str) -> Result<Vector<F>> {
        Parser::new(self.ring(), Source::new(text))?.single(|parser| parser.vector(self))
    }

    /// Reads vectors separated by commas or by line breaks. There may be none.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse) and [`Ring::parse_list`].
    pub fn parse_list(&self, text: &str) -> Result<Vec<Vector<F>>> {
        Parser::new(self.ring(), Source::new(text))?.list(|parser| parser.vector(self))
    }
}
