//! The ways in which the same characters mean different things in different systems.

use hashbrown::HashMap;

/// The system for which a text was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum System {
    #[default]
    Escalier,
    Macaulay2,
    Singular,
    Magma,
    Sage,
}

/// How the generators of one text are read.
#[derive(Clone, Debug, Default)]
pub(super) struct Dialect {
    pub(super) system: System,
    /// Whether `x2y` is x²y.
    pub(super) short_notation: bool,
    /// Whether a vector is written `{f, g}`.
    pub(super) vectors_in_braces: bool,
    /// Further spellings, each with the declared name that it stands for.
    pub(super) aliases: HashMap<String, String>,
}

impl Dialect {
    pub(super) fn of(system: System) -> Self {
        Self { system, short_notation: system == System::Singular, ..Self::default() }
    }
}
