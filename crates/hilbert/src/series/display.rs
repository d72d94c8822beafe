//! A series as a person would write it: in t, or in t1, t2, … for a grading with several rows.

use super::HilbertSeries;
use crate::Control;
use escalier_control::Arrange;
use num_traits::Signed;
use std::fmt;

/// Cancelling may lengthen a numerator by this many terms before it stops being a help to the reader.
const GROWTH: usize = 200;

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            // Printing must not fail because a time limit has passed.
            let free = self.clone().with_control(Control::new());
            if let Ok((cancelled, _)) = free.cancel_within(2 * self.terms.len() + GROWTH) {
                return write!(f, "{cancelled:#}");
            }
        }
        let mut columns = if self.is_zero() { Vec::new() } else { self.columns() };
        columns.arrange_by_key(|column| (self.height(column), column.clone()));
        let brackets = |needed| if needed { ("(", ")") } else { ("", "") };
        let (open, close) = brackets(self.terms.len() > 1 && !columns.is_empty());
        f.write_str(open)?;
        write_sum(f, self.numerator().map(|(degree, coefficient)| (power_product(degree), coefficient)))?;
        f.write_str(close)?;
        let factor = |equal: &[Vec<i64>]| power(&format!("(1 - {})", power_product(&equal[0])), equal.len() as i64);
        let factors: Vec<_> = columns.chunk_by(|a, b| a == b).map(factor).collect();
        let (open, close) = brackets(factors.len() > 1);
        if factors.is_empty() { Ok(()) } else { write!(f, " / {open}{}{close}", factors.join("*")) }
    }
}

fn power(base: &str, exponent: i64) -> String {
    if exponent == 1 { base.into() } else { format!("{base}^{exponent}") }
}

/// The text of z^degree, which is empty for 1.
pub(super) fn power_product(degree: &[i64]) -> String {
    let name = |i| if degree.len() == 1 { "t".into() } else { format!("t{i}") };
    let powers = degree.iter().zip(1..).filter(|(exponent, _)| **exponent != 0);
    powers.map(|(&exponent, i)| power(&name(i), exponent)).collect::<Vec<_>>().join("*")
}

pub(super) fn write_sum<'a, C: Signed + fmt::Display + 'a>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (String, &'a C)>,
) -> fmt::Result {
    let mut first = true;
    for (product, coefficient) in terms {
        let signs = if std::mem::take(&mut first) { ["", "-"] } else { [" + ", " - "] };
        f.write_str(signs[usize::from(coefficient.is_negative())])?;
        match coefficient.abs() {
            size if product.is_empty() => write!(f, "{size}")?,
            size if size.is_one() => f.write_str(&product)?,
            size => write!(f, "{size}*{product}")?,
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}
