//! Narrow integers for the hot loops, and starting again with wider ones when they run out.
//!
//! Stored entries keep to half the range of their type. So the sum or difference of two never wraps, a loop over a
//! vector needs no check, and one look at the finished vector tells whether it may be stored.

use crate::{BigInt, Error, ErrorKind};
use escalier_arith::Kernel;
use num_integer::Integer;
use num_traits::{CheckedMul, Signed, ToPrimitive};
use std::fmt::Debug;
use std::hash::Hash;

/// An entry of a lattice vector.
pub(crate) trait Entry:
    Integer
    + Signed
    + CheckedMul
    + ToPrimitive
    + Into<BigInt>
    + TryFrom<BigInt>
    + Clone
    + Hash
    + Debug
    + Send
    + Sync
    + 'static
{
    /// Whether this is within half the range.
    fn fits(&self) -> bool;

    /// A stored entry with this value.
    fn narrow(n: &BigInt) -> Result<Self, Halt> {
        Self::try_from(n.clone()).ok().filter(Self::fits).ok_or(Halt::Narrow)
    }

    /// Fails unless the vector may be stored.
    #[inline(always)]
    fn check(vector: &[Self]) -> Result<(), Halt> {
        if vector.iter().fold(true, |all, entry| all & entry.fits()) { Ok(()) } else { Err(Halt::Narrow) }
    }

    /// As [`Kernel::vectorize`], for loops over entries of this type.
    #[inline(always)]
    fn vectorize<R>(kernel: Kernel, work: impl FnOnce() -> R) -> R {
        kernel.vectorize(work)
    }
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Entry for $word {
            #[inline(always)]
            fn fits(&self) -> bool {
                (-(<$word>::MAX / 2)..=<$word>::MAX / 2).contains(self)
            }
        }
    )*};
}
words!(i16, i64);

impl Entry for BigInt {
    fn fits(&self) -> bool {
        true
    }

    /// Long integers fit no vector lanes, so their loops are compiled once and not for each kernel.
    fn vectorize<R>(_: Kernel, work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// An exact degree or norm that seldom allocates.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Degree {
    Small(u64),
    Large(Box<BigInt>),
}

impl Degree {
    pub(crate) fn small(&self) -> Option<u64> {
        if let Self::Small(degree) = self { Some(*degree) } else { None }
    }
}

impl From<BigInt> for Degree {
    fn from(natural: BigInt) -> Self {
        natural.to_u64().map_or_else(|| Self::Large(Box::new(natural)), Self::Small)
    }
}

/// Why a run ended early.
pub(crate) enum Halt {
    /// An entry does not fit its type.
    Narrow,
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// A computation that can run at any width.
pub(crate) trait AtAnyWidth {
    type Output;

    fn run<T: Entry>(&self) -> Result<Self::Output, Halt>;

    /// The result at the first width that suffices.
    fn widening(&self) -> Result<Self::Output, Error> {
        for run in [Self::run::<i16>, Self::run::<i64>, Self::run::<BigInt>] {
            match run(self) {
                Ok(output) => return Ok(output),
                Err(Halt::Error(error)) => return Err(error),
                Err(Halt::Narrow) => {}
            }
        }
        Err(Error::new(ErrorKind::Overflow, "an entry is out of range"))
    }
}
