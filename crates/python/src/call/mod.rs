//! One call of the library, under the limits that its keywords give.
//!
//! The work runs on a pool of threads that the call has to itself. The calling thread waits without the interpreter's
//! lock, and wakes often to look for signals and limits and to show progress. So a stop is prompt even while the work
//! is in a step that does not poll its control, such as the product of two huge numbers: the work is then left to end
//! by itself.

mod pool;
mod settings;

use crate::errors::{Outcome, Raised};
use crate::library as es;
use crate::reply::{Answer, Reply};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use settings::Settings;
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The time between two looks at signals and limits.
const TICK: Duration = Duration::from_millis(50);

/// How long a stop waits for the work to notice it.
const PATIENCE: Duration = Duration::from_millis(250);

/// The keywords `timeout=`, `threads=` and so on, which `escalier.limits.Limits` lists.
pub(crate) type Limits<'a, 'py> = &'a Bound<'py, PyDict>;

/// What the work of a call hands to the library.
pub(crate) struct Call {
    control: es::Control,
    /// The options, if the call asks for others than the objects have.
    pub(crate) options: Option<es::Options>,
}

impl Call {
    /// The control of this call. Objects that inherit it are free of it once the call has ended.
    pub(crate) fn control(&self) -> es::Control {
        self.control.clone()
    }

    pub(crate) fn ring(&self, ring: &es::Ring) -> es::Ring {
        ring.with_control(self.control())
    }

    pub(crate) fn polynomial(&self, f: &es::Polynomial) -> es::Polynomial {
        f.with_ring(&self.ring(f.ring()))
    }

    /// A free module with the same shifts, whose arithmetic obeys the call.
    pub(crate) fn module(&self, module: &es::FreeModule) -> es::Result<es::FreeModule> {
        let graded = es::FreeModule::graded(&self.ring(module.ring()), module.shifts().to_vec())?;
        Ok(graded.with_positions(module.positions().unwrap_or(es::Positions::TermOverPosition)))
    }

    pub(crate) fn span<E: es::Element>(&self, span: es::Span<E>) -> es::Span<E> {
        let options = self.options.clone().unwrap_or_else(|| span.options());
        span.with_control(self.control()).with_options(options)
    }
}

/// Runs work, and gives its result to Python.
pub(crate) fn run<T: Reply>(
    limits: Option<Limits>,
    work: impl FnOnce(&Call) -> es::Result<T> + Send + 'static,
) -> Answer {
    compute(limits, work)?.reply()
}

/// Runs work, and returns its result.
pub(crate) fn compute<T: Send + 'static>(
    limits: Option<Limits>,
    work: impl FnOnce(&Call) -> es::Result<T> + Send + 'static,
) -> Outcome<T> {
    let result = Python::attach(|py| execute(py, limits, Box::new(|call| Ok(Box::new(work(call)?)))))?;
    Ok(*result.downcast().expect("the work returns this type"))
}

/// As [`compute`] without keywords. Work on a few terms over Q or GF(p) takes less time than handing it to a thread, and
/// is done on the spot.
pub(crate) fn compute_on<T: Send + 'static>(
    ring: &es::Ring,
    terms: usize,
    work: impl FnOnce(Option<&Call>) -> es::Result<T> + Send + 'static,
) -> Outcome<T> {
    use es::Field;
    let is_short = terms <= 256 && ring.field().parameters().is_empty() && ring.field().modulus().is_none();
    if is_short { Ok(work(None)?) } else { compute(None, |call| work(Some(call))) }
}

type Erased = es::Result<Box<dyn Any + Send>>;

type Work = Box<dyn FnOnce(&Call) -> Erased + Send>;

fn execute(py: Python, limits: Option<Limits>, work: Work) -> Outcome<Box<dyn Any + Send>> {
    let Settings { control, options, threads, progress } = Settings::read(py, limits)?;
    control.check()?;
    let latest = Arc::new(Mutex::new(None));
    let observer = latest.clone();
    let control = control.with_progress(move |progress| {
        let _ = observer.try_lock().map(|mut latest| *latest = Some(progress));
    });
    let (pool, (sender, mut receiver), obeyed) = (pool::take(py, threads)?, channel(), control.clone());
    pool.spawn(move || {
        let work = || es::Control::new().during(&obeyed, |control| work(&Call { control, options }));
        // Nobody listens if the call has been given up.
        let _ = sender.send(catch_unwind(AssertUnwindSafe(work)));
    });
    let (start, mut display) = (Instant::now(), None);
    let result = loop {
        if let Some(result) = wait(py, &mut receiver, TICK) {
            pool::give_back(py, pool);
            break result.map_err(internal).and_then(|result| Ok(result?));
        }
        let report = *latest.lock().unwrap_or_else(PoisonError::into_inner);
        let shown = py.check_signals().and_then(|()| show(&mut display, &progress, start.elapsed(), report));
        if let Err(stop) = shown.map_err(Raised::from).and_then(|()| Ok(control.check()?)) {
            control.cancel();
            wait(py, &mut receiver, PATIENCE).inspect(|_| pool::give_back(py, pool));
            break Err(stop);
        }
    };
    display.map(|display| display.call_method0("close")).transpose()?;
    result
}

fn wait<T: Send>(py: Python, receiver: &mut Receiver<T>, time: Duration) -> Option<T> {
    py.detach(move || receiver.recv_timeout(time).ok())
}

/// Hands the latest report to the display of `escalier._progress`, which is made when it is first needed.
fn show<'py>(
    display: &mut Option<Bound<'py, PyAny>>,
    choice: &Bound<'py, PyAny>,
    elapsed: Duration,
    report: Option<es::Progress>,
) -> PyResult<()> {
    let display = match display {
        Some(display) => display,
        None => display.insert(choice.py().import("escalier._progress")?.call_method1("Display", (choice,))?),
    };
    let text = report.map_or("computing".into(), |report| report.to_string());
    let share = report.and_then(|report| Some(report.done as f64 / (report.done + report.waiting?).max(1) as f64));
    display.call_method1("update", (elapsed.as_secs_f64(), text, share)).map(drop)
}

fn internal(panic: Box<dyn Any + Send>) -> Raised {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    Raised::of_kind("Panic", &format!("a fault in Escalier: {}", text.unwrap_or("a panic")), None)
}
