//! Lists of variables on the command line.

use escalier_facade::parse_variables;

#[derive(Clone)]
pub(crate) struct Variables(pub(crate) Vec<String>);

impl Variables {
    /// Names and ranges, split by commas.
    pub(crate) fn names(text: &str) -> Result<Self, String> {
        if text.trim().starts_with(|c: char| c.is_ascii_digit()) {
            return Err(format!("`{text}` is not the name of a variable"));
        }
        Self::names_or_count(text)
    }

    /// As [`names`](Self::names), or a number n for `x1` … `xn`.
    pub(crate) fn names_or_count(text: &str) -> Result<Self, String> {
        parse_variables(text).map(Self).map_err(|error| error.message().into())
    }
}
