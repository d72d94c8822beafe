//! The one place that finds the algorithms for a field.
//!
//! They are compiled once, in this crate, for three types of field. A caller's polynomials are converted to the right
//! type and back, so the caller's own code holds no copy of them. F4 alone also serves a fourth type.

use crate::converted::{Converted, polynomials};
use crate::parametric::Parametric;
use crate::request::{Basis, Engine, Native, Request};
use crate::restriction::Restriction;
use crate::routes::{Change, Ground, Routes};
use crate::solve::{LinearMethods, Solver};
use crate::{Context, DynField, Field, Polynomial, PrimeField, Rationals, Result, Ring, f4, fglm};
use escalier_arith::FieldKind;

/// The algorithms for bases, and those for quotients of finite dimension.
type Algorithms<F> = (Box<dyn Engine<F>>, Box<dyn Solver<F>>);

/// Small primes and Q have algorithms of their own. Any other field computes as a [`DynField`].
#[inline(never)]
fn dispatch<F: Field>(field: &F) -> Algorithms<F> {
    fn convert<F: Field, K: Native>(field: K, solver: Box<dyn Solver<K>>) -> Algorithms<F> {
        let engine = Converted { inner: field.engine(), field: field.clone() };
        (Box::new(engine), Box::new(Converted { inner: solver, field }))
    }
    match field.kind() {
        FieldKind::SmallPrime(field) => convert(field, small_prime_solver()),
        FieldKind::Rationals(field) => convert(field, rational_solver()),
        FieldKind::WordPrime(_)
        | FieldKind::WidePrime(_)
        | FieldKind::LargePrime(_)
        | FieldKind::Extension(_)
        | FieldKind::Functions(_) => convert(DynField::of(field), any_solver()),
    }
}

pub(crate) fn engine<F: Field>(field: &F) -> Box<dyn Engine<F>> {
    dispatch(field).0
}

pub(crate) fn solver<F: Field>(field: &F) -> Box<dyn Solver<F>> {
    dispatch(field).1
}

// None of the functions below may be inlined, or their algorithms would be compiled again in the caller's crate.

#[inline(never)]
fn small_prime_solver() -> Box<dyn Solver<PrimeField>> {
    Box::new(LinearMethods)
}

#[inline(never)]
fn rational_solver() -> Box<dyn Solver<Rationals>> {
    Box::new(LinearMethods)
}

#[inline(never)]
fn any_solver() -> Box<dyn Solver<DynField>> {
    Box::new(LinearMethods)
}

macro_rules! native {
    ($($field:ty),*) => {$(
        impl Native for $field {
            #[inline(never)]
            fn engine(&self) -> Box<dyn Engine<Self>> {
                Box::new(Routes)
            }
        }
    )*};
}

native!(PrimeField, Rationals);

impl Ground for PrimeField {}

impl Ground for DynField {
    /// F4 keeps residues modulo a prime of one word in their own type. They take half the memory and need no copy.
    fn f4(
        ring: &Ring<Self>,
        generators: &[Polynomial<Self>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<Self>> {
        let FieldKind::WordPrime(field) = ring.field().kind() else {
            return f4::basis(ring, generators, request, context);
        };
        let own = ring.over(field);
        let Basis { elements, minimal } = f4::basis(&own, &polynomials(generators.into(), &own), request, context)?;
        Ok(Basis { elements: polynomials(elements, ring), minimal })
    }

    /// Over an extension, the dense matrices of FGLM gain more from the vector kernels than restriction costs.
    fn fglm(change: &Change<Self>, context: &Context) -> Result<Vec<Polynomial<Self>>> {
        let Change { ring, basis, staircase, target, .. } = *change;
        if ring.field().generator().is_none() {
            return fglm::convert(ring, basis, staircase, target, context);
        }
        Ok(restriction(ring.field()).basis(target, change.generators, &Request::default(), context)?.elements)
    }
}

/// Restriction of scalars multiplies the work by a power of the degree. From this degree on, tables are faster.
const TABLES_FROM: usize = 4;

impl Native for DynField {
    #[inline(never)]
    fn engine(&self) -> Box<dyn Engine<Self>> {
        if !self.parameters().is_empty() {
            Box::new(Parametric)
        } else if self.generator().is_none() || self.degree() >= TABLES_FROM && self.logarithms().is_some() {
            Box::new(Routes)
        } else {
            Box::new(restriction(self))
        }
    }
}

fn restriction(field: &DynField) -> Restriction {
    Restriction { engine: engine(&field.prime_field()), small: field.prime_field() }
}
