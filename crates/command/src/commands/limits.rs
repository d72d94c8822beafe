//! The flags that ask for a part of a resolution.

use crate::failure::{Failure, Outcome};
use escalier_facade::Limits;

#[derive(clap::Args)]
pub(super) struct LimitArgs {
    /// Stop at the free module with this index
    #[arg(long, value_name = "N")]
    pub(super) length: Option<usize>,
    /// Only the generators up to this degree, in the first row of the grading
    #[arg(long, value_name = "DEGREE", allow_negative_numbers = true)]
    pub(super) degree_limit: Option<i64>,
}

impl LimitArgs {
    /// The length of a resolution over a quotient ring.
    pub(super) fn required_length(&self) -> Outcome<usize> {
        let why =
            "--modulo needs --length, since the resolution may be infinite, and cannot be used with --degree-limit";
        self.length.filter(|_| self.degree_limit.is_none()).ok_or_else(|| Failure::Input(why.into()))
    }

    pub(super) fn limits(&self) -> Limits {
        let limits = self.length.into_iter().fold(Limits::new(), Limits::with_length);
        self.degree_limit.into_iter().fold(limits, Limits::with_degree)
    }
}
