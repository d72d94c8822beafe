//! Orders as the user names them, and the check that one is a term order.
//!
//! Every term order compares weights in turn (Robbiano 1985). A list of weights is a term order exactly when it
//! tells all monomials apart and makes every variable greater than 1.

mod term;

pub use term::{Place, Step, TermOrder};

use crate::{Error, ErrorKind, Result};
use escalier_arith::{Control, Field, PrimeField, Rationals};
use escalier_control::{Collect, counted};
use escalier_linalg::dense;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// The description of a monomial order. The default is grevlex.
///
/// Nothing is checked until [`on`](Self::on) learns the number of variables.
///
/// ```
/// use escalier_monomial::Order;
///
/// let order: Order = "weights:3,2,1".parse()?;
/// assert_eq!(order, Order::weights([3, 2, 1]));
/// assert!(order.on(3).is_ok() && order.on(4).is_err());
/// # Ok::<(), escalier_monomial::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Order(Kind);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
enum Kind {
    Lex,
    Grlex,
    #[default]
    Grevlex,
    Weights(Vec<i64>),
    Blocks(Vec<usize>),
    Elimination(Vec<usize>),
    Matrix(Vec<Vec<i64>>),
}

impl Order {
    /// The lexicographic order: at the first variable that differs, the greater exponent wins.
    pub fn lex() -> Self {
        Self(Kind::Lex)
    }

    /// Degree, then the lexicographic order.
    pub fn grlex() -> Self {
        Self(Kind::Grlex)
    }

    /// Degree, then at the last variable that differs the smaller exponent wins.
    pub fn grevlex() -> Self {
        Self(Kind::Grevlex)
    }

    /// Weighted degree, then grevlex. Each variable needs a weight, and none may be negative.
    pub fn weights(weights: impl IntoIterator<Item = i64>) -> Self {
        let weights = weights.into_iter().collect();
        Self(Kind::Weights(weights))
    }

    /// Grevlex in each block of consecutive variables in turn. The sizes must add up to the number of variables.
    pub fn blocks(sizes: impl IntoIterator<Item = usize>) -> Self {
        Self(Kind::Blocks(sizes.into_iter().collect()))
    }

    /// Degree in these variables, counted from 0, then grevlex. This eliminates them (Bayer and Stillman 1987).
    pub fn elimination(variables: impl IntoIterator<Item = usize>) -> Self {
        let mut variables: Vec<_> = variables.into_iter().collect();
        variables.sort_unstable();
        variables.dedup();
        Self(Kind::Elimination(variables))
    }

    /// The weights of each row in turn. There may be any number of rows, but the columns must be independent, and
    /// the first nonzero entry of each must be positive.
    pub fn matrix(rows: impl IntoIterator<Item = impl Into<Vec<i64>>>) -> Self {
        Self(Kind::Matrix(rows.into_iter().map(Into::into).collect()))
    }

    /// This order on the monomials in `n` variables.
    ///
    /// # Errors
    /// [`ErrorKind::NotAnOrder`] if it does not fit `n` variables or is not a term order, and
    /// [`ErrorKind::Limit`] if `n` is 2³² − 1 or more.
    pub fn on(&self, n: usize) -> Result<TermOrder> {
        if n >= u32::MAX as usize {
            return Err(Error::new(ErrorKind::Limit, format!("{n} variables are too many for an order")));
        }
        let then_grevlex = |first| [first].into_iter().chain(grevlex(0..n)).collect();
        Ok(TermOrder::from_steps(match &self.0 {
            Kind::Lex => vec![Step::Lex(0..n)],
            Kind::Grlex => vec![degree_in(0..n), Step::Lex(0..n)],
            Kind::Grevlex => grevlex(0..n).into(),
            Kind::Weights(weights) => {
                check_weights(weights, n)?;
                then_grevlex(weight(weights))
            }
            Kind::Blocks(sizes) => blocks(sizes, n)?.into_iter().flat_map(grevlex).collect(),
            Kind::Elimination(variables) => match variables.last() {
                Some(&last) if last >= n => {
                    return refuse(format!("the order eliminates variable {} of only {n}", last as u128 + 1));
                }
                _ => then_grevlex(degree_in(variables.iter().copied())),
            },
            Kind::Matrix(rows) => {
                check_matrix(rows, n)?;
                rows.iter().map(|row| weight(row)).chain([Step::Lex(0..n)]).collect()
            }
        }))
    }
}

fn weight(row: &[i64]) -> Step {
    Step::Weight(row.iter().copied().enumerate().collect())
}

fn degree_in(variables: impl Iterator<Item = usize>) -> Step {
    Step::Weight(variables.map(|variable| (variable, 1)).collect())
}

fn grevlex(variables: Range<usize>) -> [Step; 2] {
    [degree_in(variables.clone()), Step::RevLex(variables)]
}

fn refuse<T>(message: String) -> Result<T> {
    Err(Error::new(ErrorKind::NotAnOrder, message))
}

fn check_weights(weights: &[i64], n: usize) -> Result<()> {
    if weights.len() != n {
        return refuse(format!(
            "the order has {} for {}",
            counted(weights.len(), "weight", "weights"),
            counted(n, "variable", "variables")
        ));
    }
    match weights.iter().position(|&weight| weight < 0) {
        Some(i) => refuse(format!("not a term order: the weight of variable {} is negative", i + 1)),
        None => Ok(()),
    }
}

fn blocks(sizes: &[usize], n: usize) -> Result<Vec<Range<usize>>> {
    if let Some(i) = sizes.iter().position(|&size| size == 0) {
        return refuse(format!("block {} of the order is empty", i + 1));
    }
    let total: u128 = sizes.iter().map(|&size| size as u128).sum();
    if total != n as u128 {
        return refuse(format!(
            "the blocks of the order hold {}, but the ring has {n}",
            counted(total, "variable", "variables")
        ));
    }
    Ok(sizes.iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size)..*end)).collect())
}

fn check_matrix(rows: &[Vec<i64>], n: usize) -> Result<()> {
    if let Some(i) = rows.iter().position(|row| row.len() != n) {
        return refuse(format!(
            "row {} of the order has {} for {}",
            i + 1,
            counted(rows[i].len(), "entry", "entries"),
            counted(n, "variable", "variables")
        ));
    }
    let first_entry = |column: usize| rows.iter().map(|row| row[column]).find(|&entry| entry != 0);
    if let Some(column) = (0..n).find(|&column| first_entry(column).is_some_and(i64::is_negative)) {
        return refuse(format!("not a term order: the first nonzero entry of column {} is negative", column + 1));
    }
    // Full rank modulo a prime proves it over Q, and spares the fractions.
    if rank(&PrimeField::new(i32::MAX as u32)?, rows)? == n {
        return Ok(());
    }
    match rank(&Rationals, rows)? {
        rank if rank < n => refuse(format!("not a term order: the matrix has rank {rank}, but needs rank {n}")),
        _ => Ok(()),
    }
}

fn rank<F: Field>(field: &F, rows: &[Vec<i64>]) -> Result<usize> {
    // Order matrices have their dense rows first. Taken last, those fill in no other row.
    let rows: Vec<Vec<_>> = rows.iter().rev().map(|row| row.iter().map(|&a| field.integer(a)).collect()).collect();
    dense::rank(field, &rows, &Control::new())
}

fn join(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

pub(crate) fn matrix_text(rows: &[Vec<i64>], separator: &str) -> String {
    join(rows.iter().map(|row| join(row, " ")), separator)
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Lex => f.write_str("lex"),
            Kind::Grlex => f.write_str("grlex"),
            Kind::Grevlex => f.write_str("grevlex"),
            Kind::Weights(weights) => write!(f, "weights:{}", join(weights, ",")),
            Kind::Blocks(sizes) => write!(f, "block:{}", join(sizes, ",")),
            Kind::Elimination(indices) => write!(f, "eliminate:{}", join(indices.iter().map(|&i| i as u128 + 1), ",")),
            Kind::Matrix(rows) => write!(f, "matrix:{}", matrix_text(rows, ";")),
        }
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once(':').map_or((text.trim(), None), |(name, rest)| (name.trim(), Some(rest.trim()))) {
            ("lex", None) => Ok(Self::lex()),
            ("grlex", None) => Ok(Self::grlex()),
            ("grevlex", None) => Ok(Self::grevlex()),
            ("weights", Some(list)) => numbers(list, "order", "a 64-bit integer").map(Self::weights),
            ("block", Some(list)) => numbers(list, "order", "a block size").map(Self::blocks),
            ("eliminate", Some(list)) => {
                let variables =
                    numbers::<std::num::NonZeroUsize>(list, "order", "the number of a variable, counted from 1")?;
                Ok(Self::elimination(variables.into_iter().map(|variable| variable.get() - 1)))
            }
            ("matrix", Some(rows)) => {
                let rows = rows.split_terminator(';').map(|row| numbers::<i64>(row, "order", "a 64-bit integer"));
                let rows = rows.try_collect_vec()?;
                match rows.iter().position(Vec::is_empty) {
                    Some(i) => Err(Error::new(ErrorKind::Syntax, format!("row {} of the order is empty", i + 1))),
                    None => Ok(Self::matrix(rows)),
                }
            }
            _ => {
                let known = "grevlex, grlex, lex, weights:3,2,1, block:2,3, eliminate:1,2 or matrix:1 1;0 -1";
                Err(Error::new(ErrorKind::Syntax, format!("unknown order `{}`: write {known}", text.trim())))
            }
        }
    }
}

/// Reads numbers split by commas or spaces. A comma needs a number on each side.
pub(crate) fn numbers<T: FromStr>(list: &str, owner: &str, what: &str) -> Result<Vec<T>> {
    let syntax = |message| Error::new(ErrorKind::Syntax, message);
    if list.contains(',') && list.split(',').any(|part| part.trim().is_empty()) {
        return Err(syntax(format!("a number is missing beside a comma in the {owner}")));
    }
    let number = |word: &str| {
        word.replace('−', "-").parse().map_err(|_| syntax(format!("`{word}` in the {owner} is not {what}")))
    };
    list.split(',').flat_map(str::split_whitespace).map(number).try_collect_vec()
}
