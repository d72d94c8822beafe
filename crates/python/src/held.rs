//! An ideal or a submodule as Python holds it: shared, and keeping the basis that any call has found.

use crate::call::{self, Call, Limits};
use crate::errors::{Outcome, invalid};
use crate::library::{self as es, Element};
use crate::reply::{Answer, Either, Reply};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Whether vectors are shown as such, or as the polynomials of an ideal.
#[derive(Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Kind {
    Ideal,
    Submodule,
}

pub(crate) type Member = Either<es::Polynomial, es::Vector>;

impl Kind {
    pub(crate) fn member(self, vector: &es::Vector) -> Member {
        match self {
            Self::Ideal => Either::Left(vector.flat().clone()),
            Self::Submodule => Either::Right(vector.clone()),
        }
    }

    pub(crate) fn members(self, vectors: &[es::Vector]) -> Vec<Member> {
        vectors.iter().map(|vector| self.member(vector)).collect()
    }

    pub(crate) fn hold(self, span: es::Submodule) -> Held {
        Held { kind: self, module: span.parent().clone(), span: Arc::new(Mutex::new(span)) }
    }
}

/// An ideal is held as a submodule of rank 1, so that what serves both is compiled once.
#[derive(Clone)]
pub(crate) struct Held {
    pub(crate) kind: Kind,
    pub(crate) module: es::FreeModule,
    pub(crate) span: Arc<Mutex<es::Submodule>>,
}

impl Held {
    pub(crate) fn ring(&self) -> &es::Ring {
        self.module.ring()
    }

    /// The span, for a glance. No computation may run under this lock.
    pub(crate) fn peek(&self) -> MutexGuard<'_, es::Submodule> {
        self.span.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The span under the control of a call.
    pub(crate) fn under(&self, call: &Call) -> es::Submodule {
        let span = self.peek().clone();
        call.span(span)
    }

    pub(crate) fn ideal_under(&self, call: &Call) -> es::Result<es::Ideal> {
        self.under(call).to_ideal().ok_or_else(|| invalid("this needs an ideal, not a submodule"))
    }

    /// Lends the span to some work, and keeps what it has computed, even if the work fails later.
    pub(crate) fn lend<T>(&self, call: &Call, work: impl FnOnce(&es::Submodule) -> T) -> T {
        let span = self.under(call);
        let result = work(&span);
        self.keep(call, span);
        result
    }

    /// Options hold for one call, and a span forgets its basis when they change. So only plain calls leave a trace.
    fn keep(&self, call: &Call, span: es::Submodule) {
        if call.options.is_none() {
            *self.peek() = span;
        }
    }

    pub(crate) fn compute<T: Send + 'static>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::Submodule, &Call) -> es::Result<T> + Send + 'static,
    ) -> Outcome<T> {
        let held = self.clone();
        call::compute(limits, move |call| held.lend(call, |span| work(span, call)))
    }

    /// Asks a question of the span.
    pub(crate) fn ask<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::Submodule, &Call) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        self.compute(limits, work)?.reply()
    }

    /// Asks a question of the span as an ideal.
    pub(crate) fn ask_ideal<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::Ideal, &Call) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        let held = self.clone();
        call::run(limits, move |call| {
            let ideal = held.ideal_under(call)?;
            let result = work(&ideal, call);
            held.keep(call, ideal.to_submodule());
            result
        })
    }

    /// Asks a question of the quotient by the span.
    pub(crate) fn ask_module<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::Module, &Call) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        self.ask(limits, |span, call| work(&es::Module::quotient(span.clone()), call))
    }

    /// Makes another span of the same kind.
    pub(crate) fn derive(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::Submodule, &Call) -> es::Result<es::Submodule> + Send + 'static,
    ) -> Outcome<Self> {
        Ok(self.kind.hold(self.compute(limits, work)?))
    }
}
