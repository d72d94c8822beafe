//! Which of the processes that share a folder this one is: by `--shard`, or by what its launcher tells it.

use crate::failure::{Failure, Outcome};

/// The variable for the rank, and that for the number of processes if there is one: of Open MPI, MVAPICH, MPICH and its
/// kin, Cray's PALS, PMIx and Slurm. Slurm comes last, because under `mpirun` in an allocation its variables describe
/// the launcher's own daemons.
const LAUNCHERS: [(&str, Option<&str>); 6] = [
    ("OMPI_COMM_WORLD_RANK", Some("OMPI_COMM_WORLD_SIZE")),
    ("MV2_COMM_WORLD_RANK", Some("MV2_COMM_WORLD_SIZE")),
    ("PMI_RANK", Some("PMI_SIZE")),
    ("PALS_RANKID", None),
    ("PMIX_RANK", None),
    ("SLURM_PROCID", Some("SLURM_STEP_NUM_TASKS")),
];

/// The number of shards when the launcher gives no total. Any number is safe, since no process waits for another: a
/// shard without a process is never missed, and two processes with one shard at worst repeat some work.
const ASSUMED_COUNT: usize = 256;

#[derive(Clone, Copy)]
pub(crate) struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
    /// A launcher merges the output of its processes, so only the first of them prints the result.
    pub(crate) prints: bool,
}

impl Shard {
    const ALONE: Self = Self { index: 0, count: 1, prints: true };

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
        let variable = |name: &'static str| Some((name, std::env::var(name).ok().filter(|value| !value.is_empty())?));
        let launcher = LAUNCHERS.into_iter().find_map(|(rank, size)| Some((variable(rank)?, size.and_then(variable))));
        let refusal = |why: String| Failure::Input(format!("{why}; give --shard instead"));
        match launcher {
            None => Ok(Self::ALONE),
            // Slurm gives rank 0 to the batch script itself, which is one process however many tasks the job may start.
            Some((("SLURM_PROCID", rank), None)) if rank == "0" => Ok(Self::ALONE),
            Some(((name, rank), None)) => match rank.parse::<usize>() {
                Ok(rank) => Ok(Self { index: rank % ASSUMED_COUNT, count: ASSUMED_COUNT, prints: rank == 0 }),
                Err(_) => Err(refusal(format!("{name}={rank} is not a rank"))),
            },
            Some(((name, rank), Some((size_name, size)))) => match (rank.parse(), size.parse()) {
                (Ok(index), Ok(count)) if index < count => Ok(Self { index, count, prints: index == 0 }),
                _ => Err(refusal(format!("{name}={rank} is not a rank below {size_name}={size}"))),
            },
        }
    }
}
