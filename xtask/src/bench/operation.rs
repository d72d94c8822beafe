//! Operations on ideals, and how they are put to Escalier and to Singular. Both print a reduced basis for grevlex.

use super::system::System;
use super::{Answer, basis};
use anyhow::Result;
use std::{fmt, fs, path::Path};

pub(crate) struct Operation {
    pub(crate) ideal: System,
    pub(crate) verb: Verb,
}

pub(crate) enum Verb {
    /// Of the variables with these numbers.
    Eliminate(Vec<usize>),
    Intersect(System),
    Product(System),
    Saturate(System),
}

impl Operation {
    /// The command's name, and the second ideal.
    fn parts(&self) -> (&'static str, Option<&System>) {
        match &self.verb {
            Verb::Eliminate(_) => ("eliminate", None),
            Verb::Intersect(other) => ("intersect", Some(other)),
            Verb::Product(other) => ("product", Some(other)),
            Verb::Saturate(other) => ("saturate", Some(other)),
        }
    }

    fn eliminated(&self, separator: &str) -> String {
        let Verb::Eliminate(variables) = &self.verb else { return String::new() };
        variables.iter().map(|v| format!("x{v}")).collect::<Vec<_>>().join(separator)
    }

    /// Writes the ideal files, and returns the arguments of `escalier`.
    pub(crate) fn write(&self, folder: &Path) -> Result<Vec<String>> {
        fs::write(folder.join("first"), self.ideal.to_string())?;
        let (name, other) = self.parts();
        let last = match other {
            Some(other) => fs::write(folder.join("second"), other.to_string()).map(|()| "second".into())?,
            None => format!("--vars={}", self.eliminated(",")),
        };
        Ok(vec![name.into(), "first".into(), last])
    }

    /// The script for Singular. Its `sat` gives an ideal or a list, by version, and a list takes either.
    pub(crate) fn script(&self) -> String {
        let (library, call) = match self.verb {
            Verb::Eliminate(_) => ("", "eliminate(a, b[1])"),
            Verb::Intersect(_) => ("", "intersect(a, b)"),
            Verb::Product(_) => ("", "a * b"),
            Verb::Saturate(_) => ("LIB \"elim.lib\";\n", "sat(a, b)"),
        };
        let (field, names, a) = (&self.ideal.characteristic, self.ideal.names(), self.ideal.generators());
        let b = self.parts().1.map_or_else(|| self.eliminated("*"), System::generators);
        format!(
            "{library}ring r = {field}, ({names}), dp; short = 0;\nideal a = {a};\nideal b = {b};\nlist l = {call};\n\
             option(redSB); print(string(std(l[1]))); quit;\n"
        )
    }

    /// Summarises a list of generators, in which the zero ideal may be `0` or nothing.
    pub(crate) fn fingerprint(&self, list: &str) -> Result<Answer> {
        basis::fingerprint(if list.trim() == "0" { "" } else { list }, &self.ideal.characteristic)
    }
}

/// The ideal files, each after a comment that gives its role.
impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (name, Some(other)) => write!(f, "# {name}: first\n{}# {name}: second\n{other}", self.ideal),
            (name, None) => write!(f, "# {name} --vars {}\n{}", self.eliminated(","), self.ideal),
        }
    }
}
