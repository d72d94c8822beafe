//! Reading and printing: expressions, and the ideal file of `docs/formats.md`.
//!
//! A text first has its wrapped lines joined (`wrap.rs`). Its ring is read from a header (`header.rs`) or from the
//! statements of another system (`declarations/`). Then the lexer hands tokens to the parser, which gathers plain
//! terms without polynomial arithmetic and leaves products of sums to the expander, which enforces the limits on size.

mod characters;
mod declarations;
mod dialect;
mod document;
mod enclosure;
mod estimate;
mod expand;
mod field;
mod file;
mod functions;
mod header;
mod infer;
mod latex;
mod lexer;
mod names;
mod number;
mod parser;
mod print;
#[cfg(feature = "serde")]
mod serial;
mod shifts;
mod source;
#[cfg(test)]
mod tests;
mod token;
mod variables;
mod warning;
mod wrap;

pub(crate) use characters::is_name;
pub use field::AnyField;
pub use file::IdealFile;
pub use infer::VariableFinder;
pub use latex::greek_letter;
pub use names::with_plain_digits;
pub(crate) use print::Spellings;
pub use variables::parse_variables;
pub use warning::Warning;

use crate::inequality::Conditions;
use crate::{Field, FreeModule, Polynomial, Result, Ring, Vector};
use enclosure::Square;
use parser::Parser;
use token::Kind;
use wrap::join_backslashes;

/// Where the names stand in an expression, up to any character that no expression may hold.
pub fn names_in(text: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    let mut end = 0;
    let tokens = std::iter::from_fn(move || {
        let (kind, start, length, _) = lexer::scan(&text[end..]);
        end += start + length;
        (!matches!(kind, Kind::End | Kind::Unknown)).then_some((kind, end - length..end))
    });
    tokens.filter(|(kind, _)| *kind == Kind::Name).map(|(_, range)| range)
}

impl<F: Field> Ring<F> {
    /// Reads one polynomial. It need not be expanded, and `lhs = rhs` stands for their difference.
    ///
    /// ```
    /// use escalier_poly::{PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(101)?, ["x", "y"])?;
    /// assert_eq!(ring.parse("(x - y)^2 = x*y - 1")?.to_string(), "x^2 - 3*x*y + y^2 + 1");
    /// assert_eq!(ring.parse("2xy^2")?, ring.parse(r"\frac{4}{2} x \cdot y^{2}")?);
    /// assert_eq!(ring.parse("x + z").unwrap_err().place(), Some((1, 5)));
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// With the line and the column: bad syntax, an unknown variable, a division by zero, an exponent out of range,
    /// or an expression that is too large to expand.
    pub fn parse(&self, text: &str) -> Result<Polynomial<F>> {
        Parser::single(self, join_backslashes(text).source(), None, Parser::polynomial)
    }

    /// Reads polynomials separated by commas or by line breaks. There may be none. The list may be enclosed, as in
    /// `ideal(f, g)`, `{f, g}` or `[f, g]`.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse); also if line breaks separate polynomials and a line starts with a sign, since
    /// that line could continue the one before.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial<F>>> {
        Parser::list(self, join_backslashes(text).source(), None, Square::List, Parser::polynomial)
    }

    /// Reads a list of equations and inequalities, and returns the two kinds apart. An inequality has `>`, `>=`, `<`,
    /// `<=` or `!=` between two expressions, and `0 < x < 1` stands for two.
    ///
    /// # Errors
    /// As for [`parse_list`](Self::parse_list); also for an inequality over any field but Q.
    pub fn parse_system(&self, text: &str) -> Result<Conditions<F>> {
        Parser::equations_and_inequalities(self, join_backslashes(text).source(), None)
    }
}

impl<F: Field> FreeModule<F> {
    /// Reads one vector, such as `[x^2, 0, y - 1]`. A plain `0` is the zero vector, and rank 1 needs no brackets.
    ///
    /// # Errors
    /// As for [`Ring::parse`]; also if the vector's length is not the rank.
    pub fn parse(&self, text: &str) -> Result<Vector<F>> {
        Parser::single(self.ring(), join_backslashes(text).source(), None, |parser| parser.vector(self))
    }

    /// Reads vectors separated by commas or by line breaks. There may be none.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse) and [`Ring::parse_list`].
    pub fn parse_list(&self, text: &str) -> Result<Vec<Vector<F>>> {
        Parser::list(self.ring(), join_backslashes(text).source(), None, Square::Vector, |parser| parser.vector(self))
    }
}
