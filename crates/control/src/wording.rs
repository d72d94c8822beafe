//! Help with the grammar of messages.

use std::fmt::Display;

/// A number with its noun, in the singular for 1 and in the plural otherwise.
///
/// ```
/// use escalier_control::counted;
///
/// assert_eq!(counted(1, "entry", "entries"), "1 entry");
/// assert_eq!(counted(0, "entry", "entries"), "0 entries");
/// ```
#[inline(never)]
pub fn counted(number: impl Display, singular: &str, plural: &str) -> String {
    let number = number.to_string();
    format!("{number} {}", if number == "1" { singular } else { plural })
}
