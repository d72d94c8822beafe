//! The flags that ask for a part of a resolution.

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
    pub(super) fn limits(&self) -> Limits {
        let limits = self.length.into_iter().fold(Limits::new(), Limits::with_length);
        self.degree_limit.into_iter().fold(limits, Limits::with_degree)
    }
}
