//! Ideals, submodules and the relations of modules.

use super::polynomials::{polynomials, vector};
use super::rings::larger;
use super::values::{Value, items};
use crate::call::Limits;
use crate::classes::{FreeModule, Presentation, Ring, Span};
use crate::errors::{Outcome, wrong_type};
use crate::held::{Held, Kind};
use crate::library::{self as es, Element};

/// A span in `module`: an ideal or a submodule of this or a smaller ring, or a list of generators.
pub(crate) fn span(kind: Kind, module: &es::FreeModule, value: &Value) -> Outcome<Held> {
    if let Some(span) = value.cast::<Span>().ok().filter(|span| span.get().0.module == *module) {
        return Ok(span.get().0.clone());
    }
    let generators = match kind {
        Kind::Ideal if value.cast::<Span>().is_ok_and(|span| span.get().0.module.rank() != 1) => {
            return Err(wrong_type("an ideal", value));
        }
        Kind::Ideal => {
            polynomials(module.ring(), value)?.into_iter().map(|f| es::Vector::from_flat(module, f)).collect()
        }
        Kind::Submodule => items(value)?.iter().map(|v| vector(module, v)).collect::<Outcome<Vec<_>>>()?,
    };
    Ok(kind.hold(es::Submodule::new(module, generators)?))
}

/// An ideal of `ring`, from an ideal, a polynomial or a list of generators.
pub(crate) fn ideal(ring: &es::Ring, value: &Value) -> Outcome<Held> {
    span(Kind::Ideal, &es::Polynomial::free_module(ring), value)
}

/// The ideal of `modulo=`, which by default is zero.
pub(crate) fn base(ring: &es::Ring, value: Option<&Value>) -> Outcome<Held> {
    value.map_or_else(|| Ok(Kind::Ideal.hold(es::Ideal::new(ring, [])?.to_submodule())), |value| ideal(ring, value))
}

/// The relations of a module, which may be given by them, or as a ring or a free module without any.
pub(crate) fn relations(value: &Value) -> Outcome<Held> {
    let cover = match (value.cast::<Presentation>(), value.cast::<FreeModule>(), value.cast::<Ring>()) {
        (Ok(presented), ..) => return Ok(Held { kind: Kind::Submodule, ..presented.get().0.clone() }),
        (_, Ok(module), _) => module.get().0.clone(),
        (.., Ok(ring)) => es::Polynomial::free_module(&ring.get().0),
        _ => return Err(wrong_type("a module, an ideal, a submodule, a free module or a ring", value)),
    };
    Ok(Kind::Submodule.hold(es::Submodule::new(&cover, [])?))
}

/// The span of the same generators over another ring. Its shifts are kept if the new grading has as many rows.
pub(crate) fn moved(held: &Held, ring: &es::Ring, limits: Option<Limits>) -> Outcome<Held> {
    if held.ring() == ring {
        return Ok(held.clone());
    }
    let (ring, old) = (ring.clone(), held.module.clone());
    held.derive(limits, move |span, _| {
        let module = if ring.grading().rank() == old.ring().grading().rank() {
            es::FreeModule::graded(&ring, old.shifts().to_vec())?
        } else {
            es::FreeModule::new(&ring, old.rank())?
        };
        let module = module.with_positions(old.positions().unwrap_or(es::Positions::TermOverPosition));
        let component = |f: &es::Polynomial| ring.adopt(&f.change_field(ring.field().clone())?);
        let vector =
            |v: &es::Vector| module.vector(v.components().iter().map(component).collect::<es::Result<Vec<_>>>()?);
        es::Submodule::new(&module, span.generators().iter().map(vector).collect::<es::Result<Vec<_>>>()?)
    })
}

/// Two spans in one free module, over the ring that has the variables of both.
pub(crate) fn together(first: &Held, second: &Held) -> Outcome<[Held; 2]> {
    let first = moved(first, larger(first.ring(), second.ring())?, None)?;
    if second.module == first.module {
        return Ok([first, second.clone()]);
    }
    let module = first.module.clone();
    let second = second.derive(None, move |span, _| {
        es::Submodule::new(&module, span.generators().iter().map(|v| module.adopt(v)).collect::<es::Result<Vec<_>>>()?)
    })?;
    Ok([first, second])
}
