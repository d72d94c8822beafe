//! Reads the keywords of a call, over the defaults that `escalier.defaults` has set.

use crate::errors::{Outcome, invalid};
use crate::library as es;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyDict;
use std::path::PathBuf;
use std::time::Duration;

const MAX_THREADS: i64 = 4096;

pub(super) struct Settings<'py> {
    pub(super) control: es::Control,
    pub(super) options: Option<es::Options>,
    pub(super) threads: Option<usize>,
    /// The value of `progress=`, which only Python reads.
    pub(super) progress: Bound<'py, PyAny>,
}

impl<'py> Settings<'py> {
    pub(super) fn read(py: Python<'py>, keywords: Option<&Bound<PyDict>>) -> Outcome<Self> {
        static DEFAULTS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let all = PyDict::new(py);
        all.call_method1(
            "update",
            (DEFAULTS.import(py, "escalier.limits", "_defaults")?.call_method1("get", ((),))?,),
        )?;
        keywords.map(|keywords| all.update(keywords.as_mapping())).transpose()?;
        let none =
            Self { control: es::Control::new(), options: None, threads: None, progress: py.None().into_bound(py) };
        all.iter().try_fold(none, |settings, (key, value)| settings.with(&key.to_string(), value))
    }

    fn with(mut self, key: &str, value: Bound<'py, PyAny>) -> Outcome<Self> {
        let refusal = |wanted: &str| invalid(format!("{key}= must be {wanted}, not {value:?}"));
        let options = self.options.clone().unwrap_or_default();
        match key {
            "timeout" | "threads" | "memory" | "seed" | "certify" | "checkpoint" if value.is_none() => {}
            "timeout" => {
                let seconds = value.extract().ok().filter(|seconds: &f64| *seconds >= 0.0);
                let seconds = seconds.ok_or_else(|| refusal("a number of seconds"))?;
                self.control = self.control.with_timeout(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
            }
            "threads" => {
                let threads = value.extract().ok().filter(|threads| (1..=MAX_THREADS).contains(threads));
                self.threads = Some(threads.ok_or_else(|| refusal(&format!("from 1 to {MAX_THREADS}")))? as usize);
            }
            "memory" => {
                let bytes = value.extract().map_err(|_| refusal("a whole number of bytes"))?;
                let resident = || memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem);
                self.control = self.control.with_memory_limit(bytes, resident);
            }
            "seed" => {
                self.control = self.control.with_seed(value.extract().map_err(|_| refusal("from 0 to 2^64 - 1"))?)
            }
            "certify" if value.is_truthy()? => self.options = Some(options.with_certification(true)),
            "certify" => {}
            "checkpoint" => {
                let folder: PathBuf = value.extract().map_err(|_| refusal("the path of a folder"))?;
                self.options = Some(options.with_checkpoint(escalier_command::embedding::checkpoint(&folder)?));
            }
            "progress" => self.progress = value,
            _ => return Err(PyTypeError::new_err(format!("got an unexpected keyword argument '{key}'")).into()),
        }
        Ok(self)
    }
}
