//! The notations that `--format` can name.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Macaulay2,
    Singular,
    Latex,
}
