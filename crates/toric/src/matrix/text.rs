//! Reading a matrix in any of its forms, and printing it as 4ti2 does.

use super::sized::{Table, before_text, sized};
use super::words::lines;
use super::{IntegerMatrix, layout, sheet};
use crate::{BigInt, Error, Result};
use escalier_arith::BigUint;
use escalier_arith::integer::read_decimal;
use num_traits::ToPrimitive;
use std::fmt;
use std::str::FromStr;

impl IntegerMatrix {
    /// Reads a table, in 4ti2's form or a spreadsheet's, whose entries are what `entry` accepts, described as `what`.
    /// Gives the number of columns, the rows, and the line of any text that follows a table in 4ti2's form. With
    /// `lenient`, that text may even look like further entries.
    ///
    /// # Errors
    /// If the header is wrong, or an entry is.
    #[doc(hidden)]
    pub fn parse_table<T>(
        text: &str,
        what: &str,
        entry: impl Fn(&str) -> Option<T>,
        lenient: bool,
    ) -> Result<(Table<T>, Option<usize>)> {
        let lines = lines(text);
        // The command ends an incomplete result with this line, which must not pass for a remark below the table.
        if let Some(mark) = lines.iter().find(|line| line.text.starts_with("!!! cut off")) {
            return Err(mark.refuse("this file is a result that was cut off while it was written".into()));
        }
        let sheet = sheet::read(&lines, what, &entry);
        let has_size = sheet.is_none();
        let error = match sheet.unwrap_or_else(|| sized(&lines, what, &entry)) {
            Ok(table) => return Ok((table, None)),
            Err(error) => error,
        };
        layout::read(&lines, what, &entry).unwrap_or(Err(error)).map(|table| (table, None)).or_else(|error| {
            let found = has_size.then(|| before_text(&lines, what, &entry, lenient)).flatten();
            found.map(|(table, line)| (table, Some(line))).ok_or(error)
        })
    }

    /// Reads one entry: decimal digits, perhaps after a sign, or a whole number as a spreadsheet writes it.
    #[doc(hidden)]
    pub fn parse_entry(word: &str) -> Option<BigInt> {
        if let Ok(short) = word.parse::<i64>() {
            return Some(short.into());
        }
        if word.contains(|c| narrow(c).is_some()) {
            return Self::parse_entry(&word.chars().map(|c| narrow(c).unwrap_or(c)).collect::<String>());
        }
        let (negative, digits) = match word.strip_prefix(['-', '−']) {
            Some(digits) => (true, digits),
            None => (false, word.strip_prefix('+').unwrap_or(word)),
        };
        let magnitude = BigInt::from(natural(digits).or_else(|| whole(digits))?);
        Some(if negative { -magnitude } else { magnitude })
    }
}

/// The plain form of a digit or a sign of full width, as East Asian keyboards type them.
fn narrow(c: char) -> Option<char> {
    matches!(c, '０'..='９' | '＋' | '－').then(|| char::from_u32(u32::from(c) - 0xfee0))?
}

fn natural(digits: &str) -> Option<BigUint> {
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then(|| read_decimal(digits.as_bytes()))
}

/// A whole number in floating point, `12.0` or `1.20e+01`, unless the spelling may hide digits: `1.2E+05` may be rounded,
/// a float holds only 15 digits, and `1.000` is a thousand in much of the world.
fn whole(text: &str) -> Option<BigUint> {
    let (mantissa, power) = text.split_once(['e', 'E']).map_or((text, None), |(m, power)| (m, Some(power)));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (moved, zeros) = places.split_at_checked(power.map_or(Ok(0), str::parse).ok()?)?;
    let is_thousands = power.is_none() && places.len() == 3;
    let is_exact = !is_thousands && units.len() + moved.len() <= 15 && zeros.bytes().all(|byte| byte == b'0');
    is_exact.then(|| natural(&[units, moved].concat()))?
}

impl FromStr for IntegerMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let ((columns, rows), _) = Self::parse_table(text, "an integer", Self::parse_entry, false)?;
        Ok(Self::from_rows(columns, rows))
    }
}

impl fmt::Display for IntegerMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.rows.len(), self.columns)?;
        let mut line = String::new();
        for row in &self.rows {
            line.clear();
            for (j, entry) in row.iter().enumerate() {
                line.push(if j == 0 { '\n' } else { ' ' });
                // Bases have millions of entries, and nearly all are one digit.
                match entry.to_i64() {
                    Some(digit @ 0..=9) => line.push(char::from(b'0' + digit.unsigned_abs() as u8)),
                    Some(digit @ -9..0) => line.extend(['-', char::from(b'0' + digit.unsigned_abs() as u8)]),
                    Some(word) => fmt::write(&mut line, format_args!("{word}"))?,
                    None => line.push_str(&entry.to_string()),
                }
            }
            f.write_str(&line)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn printed_matrices_read_back() {
        for text in ["0 3", "2 0", "2 3\n0 -9 10\n-128 9 -100000000000000000000"] {
            assert_eq!(text.parse::<IntegerMatrix>().unwrap().to_string(), text);
        }
        assert_eq!("# A title\n1\t2 +1\r\n−2 # Done".parse::<IntegerMatrix>().unwrap().to_string(), "1 2\n1 -2");
    }

    #[test]
    fn text_may_follow_a_matrix() {
        for after in [" is a matrix", "\nThe twisted cubic, 1 2 3", "\n3 coins", "\n\n1 2\n7 8\n"] {
            let matrix = format!("2 3\n1 2 3\n4 5 6{after}").parse::<IntegerMatrix>().unwrap();
            assert_eq!(matrix.to_string(), "2 3\n1 2 3\n4 5 6");
        }
        for after in [" 7 is too many", "\n7 8 9", "\n7 8 9\nThe end"] {
            assert!(format!("2 3\n1 2 3\n4 5 6{after}").parse::<IntegerMatrix>().is_err(), "{after}");
        }
    }

    #[test]
    fn faults_have_a_place() {
        for (text, place, words) in [
            ("", (1, 1), "rows is missing"),
            ("2 -3", (1, 3), "number of columns"),
            ("2 3\n1 2 3\n4 5", (3, 3), "row 2, column 3"),
            ("4000000000 4000000000\n1", (2, 1), "row 1, column 2"),
            ("4000000000 0", (1, 12), "limit"),
            ("1 2\n1 2 3", (2, 5), "more entries"),
            ("1 2\n−1 1_0", (2, 4), "found `1_0`"),
            ("1 1\n-", (2, 1), "an integer"),
            ("1 2\n1 1\n!!! cut off: this result is incomplete\n", (3, 1), "cut off"),
            ("1 2\n1,300 5", (2, 7), "more entries"),
            ("1 1\n1.5", (2, 1), "`1.5`"),
            ("1 1\n1.000", (2, 1), "`1.000`"),
            ("1 1\n1.23457E+11", (2, 1), "an integer"),
            ("1 1\n1.234567890123456768e+18", (2, 1), "an integer"),
            (&format!("1 1 {}", "7".repeat(1_000_002)), (1, 5), "limit"),
        ] {
            let error = text.parse::<IntegerMatrix>().unwrap_err();
            assert!(error.place() == Some(place) && error.message().contains(words), "{text}: {error}");
        }
    }
}
