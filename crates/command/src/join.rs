//! Lists as text.

use std::fmt::Display;

/// The items, with a separator between them.
pub(crate) fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let mut text = String::new();
    for (i, item) in items.into_iter().enumerate() {
        // Writing to a string cannot fail.
        let _ = std::fmt::write(&mut text, format_args!("{}{item}", if i == 0 { "" } else { separator }));
    }
    text
}
