//! What the global flags set up, once, for whichever command runs: threads, limits, progress, checkpoint and Ctrl-C.

use crate::checkpoint::{Folder, Shard};
use crate::failure::{Failure, Outcome, note, warn};
use crate::flags::Flags;
use crate::format::Format;
use crate::operand::Operand;
use crate::output::Output;
use crate::source::Source;
use crate::{progress, stop};
use escalier_control::counted;
use escalier_facade::{Checkpoint, Control, Element, Options, Span};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) struct Session {
    control: Control,
    options: Options,
    json: bool,
    format: Option<Format>,
    operands: Vec<Operand>,
    program: Option<PathBuf>,
    /// Whether the result is left to another process to print.
    silent: bool,
    folder: Option<Arc<Folder>>,
    /// The sentence that lists the variables, if they were inferred from the generators and it has not been shown.
    inferred: Mutex<Option<String>>,
}

impl Session {
    pub(crate) fn start(flags: Flags) -> Outcome<Self> {
        stop::on_interrupt();
        flags.threads.map_or(Ok(()), |threads| start_threads(threads.into()))?;

        let mut control = Control::new();
        if let Some(timeout) = flags.timeout {
            control = control.with_timeout(timeout);
        }
        if let Some(bytes) = flags.memory {
            resident_bytes().ok_or(Failure::System("--memory: this system does not tell the memory in use".into()))?;
            control = control.with_memory_limit(bytes, || resident_bytes().unwrap_or(0));
        }
        if let Some(seed) = flags.seed {
            control = control.with_seed(seed);
        }
        let shows_progress = progress::open();
        if shows_progress {
            control = control.with_progress(progress::note);
        }
        if shows_progress || flags.timeout.is_some() || flags.memory.is_some() {
            stop::watch(control.clone())?;
        }
        let mut options =
            Options::new().with_certification(flags.certify).with_kernel(flags.kernel.unwrap_or_default());
        let (mut folder, mut silent) = (None, false);
        if let Some(path) = &flags.checkpoint {
            let shard = flags.shard.map_or_else(Shard::from_environment, Ok)?;
            let store = Arc::new(Folder::open(path)?);
            options = options.with_checkpoint(Checkpoint::new(store.clone()).with_shard(shard.index, shard.count)?);
            (folder, silent) = (Some(store), !shard.prints);
        } else if flags.shard.is_some() {
            return Err(Failure::Input("--shard needs --checkpoint, the folder that the processes share".into()));
        }
        let Flags { json, format, operands, program, .. } = flags;
        Ok(Self { control, options, json, format, operands, program, silent, folder, inferred: Mutex::default() })
    }

    /// Refuses an input file if the checkpoint is that of another.
    pub(crate) fn admit(&self, source: &Source) -> Outcome {
        self.folder.as_ref().map_or(Ok(()), |folder| folder.admit(source))
    }

    /// Warns whoever counts on a checkpoint that this computation has no use for one.
    pub(crate) fn saves_nothing(&self, when: &str) {
        if self.folder.is_some() && !self.silent {
            warn(&format!("--checkpoint saves and shares nothing {when}"));
        }
    }

    /// Remembers that nothing declared these variables.
    pub(crate) fn set_inferred(&self, variables: &[String]) {
        const SHOWN: usize = 20;
        let found = match variables.len() {
            0 => "no variable".into(),
            count @ ..=SHOWN => format!("{}: {}", counted(count, "variable", "variables"), variables.join(", ")),
            count => format!("{count} variables: {}, …", variables[..SHOWN].join(", ")),
        };
        *self.inferred() = Some(format!("the generators name {found}; --variables gives another ring"));
    }

    fn inferred(&self) -> MutexGuard<'_, Option<String>> {
        self.inferred.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Lists the inferred variables, before an answer that depends on which there are.
    pub(crate) fn explain_variables(&self) {
        if let Some(sentence) = self.inferred().take().filter(|_| !self.silent) {
            note(&sentence);
        }
    }

    /// Adds the inferred variables to a refusal, since they may be its cause.
    pub(crate) fn with_variables(&self, failure: Failure) -> Failure {
        match (failure, self.inferred().take()) {
            (Failure::Input(why), Some(sentence)) if !why.contains('\n') => {
                Failure::Input(format!("{why}\nnote: {sentence}"))
            }
            (failure, _) => failure,
        }
    }

    pub(crate) fn control(&self) -> Control {
        self.control.clone()
    }

    pub(crate) fn options(&self) -> Options {
        self.options.clone()
    }

    pub(crate) fn json(&self) -> bool {
        self.json
    }

    pub(crate) fn format(&self) -> Option<Format> {
        self.format
    }

    pub(crate) fn operands(&self) -> &[Operand] {
        &self.operands
    }

    /// The file that starts the command, if it is known.
    pub(crate) fn program(&self) -> Option<&Path> {
        self.program.as_deref()
    }

    /// Puts a span under the session's control and options.
    pub(crate) fn adopt<E: Element>(&self, span: Span<E>) -> Span<E> {
        span.with_control(self.control()).with_options(self.options.clone())
    }

    /// Opens standard output.
    pub(crate) fn output(&self) -> Output {
        Output::new(self.json, self.format, self.silent)
    }
}

/// A single thread is the current one, so that no work is handed over.
fn start_threads(threads: usize) -> Outcome {
    // Left alone, rayon starts one for each core, and not before there is work for them.
    let default = std::env::vars_os().all(|(name, _)| !name.as_encoded_bytes().starts_with(b"RAYON_"));
    if threads > 1 && default && std::thread::available_parallelism().is_ok_and(|cores| cores.get() == threads) {
        return Ok(());
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let pool = if threads == 1 { pool.use_current_thread() } else { pool };
    pool.build_global()
        .map_err(|error| Failure::System(format!("cannot start {}: {error}", counted(threads, "thread", "threads"))))
}

fn resident_bytes() -> Option<usize> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem)
}
