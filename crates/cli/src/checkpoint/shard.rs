//! Which of the processes that share a folder this one is: by `--shard`, or by what its launcher tells it.

use crate::failure::{Failure, Outcome};

/// The variables for the rank and the number of processes, of Open MPI, of MPICH and its kin, and of Slurm. Slurm
/// comes last, because under `mpirun` in an allocation its variables describe the launcher's own daemons.
const LAUNCHERS: [[&str; 2]; 4] = [
    ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"],
    ["PMI_RANK", "PMI_SIZE"],
    ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"],
    ["SLURM_PROCID", "SLURM_NTASKS"],
];

#[derive(Clone, Copy)]
pub(crate) struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
    /// A launcher merges the output of its processes, so only the first of them prints the result.
    pub(crate) prints: bool,
}

impl Shard {
    /// Reads `i/n`. Shard n is shard 0, so the numbers may start from either 0 or 1.
    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        match text.split_once('/').map(|(index, count)| (index.parse::<usize>(), count.parse())) {
            Some((Ok(index), Ok(count @ 1..))) if index <= count => {
                Ok(Self { index: index % count, count, prints: true })
            }
            _ => Err("expected i/n with i at most n, such as 2/4"),
        }
    }

    /// The rank that a launcher has given this process. Without a launcher it is the only one.
    pub(crate) fn from_environment() -> Outcome<Self> {
        for names @ [rank_name, size_name] in LAUNCHERS {
            let [Ok(rank), Ok(size)] = names.map(std::env::var) else { continue };
            return match (rank.parse(), size.parse()) {
                (Ok(index), Ok(count)) if index < count => Ok(Self { index, count, prints: index == 0 }),
                _ => Err(Failure::Input(format!(
                    "{rank_name}={rank} is not a rank among {size_name}={size} processes; give --shard instead"
                ))),
            };
        }
        Ok(Self { index: 0, count: 1, prints: true })
    }
}
