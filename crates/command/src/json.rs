//! JSON whose long lists are made while they are written, so that the whole never lies in memory.

use serde_json::Value;
use std::io::{self, Write};

pub(crate) enum Json<'a> {
    Value(Value),
    List(Box<dyn Iterator<Item = Json<'a>> + 'a>),
    /// Its keys hold nothing that JSON would escape. They are written in alphabetical order, as those of a value are.
    Object(Vec<(&'static str, Json<'a>)>),
}

impl<'a> Json<'a> {
    pub(crate) fn value(value: impl Into<Value>) -> Self {
        Self::Value(value.into())
    }

    pub(crate) fn list(items: impl Iterator<Item = Self> + 'a) -> Self {
        Self::List(Box::new(items))
    }

    /// The list of the texts of these items.
    pub(crate) fn texts<T: ToString>(items: impl IntoIterator<Item = T, IntoIter: 'a>) -> Self {
        Self::list(items.into_iter().map(|item| Self::value(item.to_string())))
    }

    pub(crate) fn write(self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Value(value) => Ok(serde_json::to_writer(out, &value)?),
            Self::List(items) => {
                out.write_all(b"[")?;
                for (i, item) in items.enumerate() {
                    out.write_all(if i > 0 { b"," } else { b"" })?;
                    item.write(out)?;
                }
                out.write_all(b"]")
            }
            Self::Object(mut entries) => {
                escalier_control::Arrange::arrange_by_key(&mut entries[..], |entry| entry.0);
                out.write_all(b"{")?;
                for (i, (key, value)) in entries.into_iter().enumerate() {
                    write!(out, "{}\"{key}\":", if i > 0 { "," } else { "" })?;
                    value.write(out)?;
                }
                out.write_all(b"}")
            }
        }
    }
}
