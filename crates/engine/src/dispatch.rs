//! The one place that finds the algorithms for a field.
//!
//! They are compiled once, in this crate, for the types that [`FieldKind`] names. A caller's polynomials are converted
//! to that type and back, so the caller's own code holds no copy of them.

use crate::converted::Converted;
use crate::request::{Engine, Native};
use crate::restriction::Restriction;
use crate::routes::{Ground, Routes};
use crate::solve::{LinearMethods, Solver};
use crate::{DynField, Field, LargePrimeField, PrimeField, Rationals};
use escalier_arith::{FieldKind, WordField};

/// The algorithms for bases, and those for quotients of finite dimension.
type Algorithms<F> = (Box<dyn Engine<F>>, Box<dyn Solver<F>>);

/// A field without a solver of its own type is solved as a [`DynField`], whose arithmetic serves every field.
fn dispatch<F: Field>(field: &F) -> Algorithms<F> {
    fn both<F: Field, K: Native, S: Field>(bases: K, (solving, solver): (S, Box<dyn Solver<S>>)) -> Algorithms<F> {
        let engine = Converted { inner: bases.engine(), field: bases };
        (Box::new(engine), Box::new(Converted { inner: solver, field: solving }))
    }
    let any = || (DynField::of(field), any_solver());
    match field.kind() {
        FieldKind::SmallPrime(field) => both(field, (field, small_prime_solver())),
        FieldKind::WordPrime(field) => both(field, any()),
        FieldKind::LargePrime(field) => both(field, any()),
        FieldKind::Rationals(field) => both(field, (field, rational_solver())),
        FieldKind::Extension(_) => both(DynField::of(field), any()),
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

native!(PrimeField, WordField, LargePrimeField, Rationals);

impl Ground for PrimeField {}

impl Ground for WordField {}

impl Ground for LargePrimeField {}

impl Native for DynField {
    #[inline(never)]
    fn engine(&self) -> Box<dyn Engine<Self>> {
        match self.generator() {
            Some(_) => Box::new(Restriction { engine: self.prime_field().engine(), small: self.prime_field() }),
            None => engine(self),
        }
    }
}
