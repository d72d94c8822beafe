//! Free modules and their term orders (Eisenbud 1995, §15.2 and §15.5).
//!
//! Inside, a free module is a second, *flat* ring, whose monomials carry a position. Its order has a [`Place`] for each
//! position. In rank 1 it has none, so that a submodule of rank 1 is an ideal to every engine.

mod positions;
mod vector;

pub use positions::Positions;
pub use vector::Vector;

use crate::{Element, Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring, resorted};
use escalier_control::{Arrange, Collect};
use escalier_monomial::Place;
use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

const MAX_RANK: usize = 1 << 24;

/// A graded free module of finite rank over a [`Ring`], with a term order. Cloning one is cheap.
///
/// Two are equal if they have the same ring, shifts and order.
///
/// ```
/// use escalier_poly::{FreeModule, Positions, PrimeField, Ring};
///
/// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
/// let module = FreeModule::graded(&ring, [[1], [0]])?;
/// let v = module.parse("[x, y^2]")?;
/// assert_eq!(v.multidegree()?, Some(vec![2]));
/// assert_eq!(v.leading_term().to_string(), "[0, y^2]");
///
/// let pot = module.with_positions(Positions::PositionOverTerm);
/// assert_eq!(pot.adopt(&v)?.leading_term().to_string(), "[x, 0]");
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone)]
pub struct FreeModule<F: Field>(Arc<Parts<F>>);

struct Parts<F: Field> {
    ring: Ring<F>,
    flat: Ring<F>,
}

impl<F: Field> FreeModule<F> {
    /// The free module of this rank, which may be 0. Its basis has degree zero, and its order is term over position.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] if the rank is above 2²⁴.
    pub fn new(ring: &Ring<F>, rank: usize) -> Result<Self> {
        check_rank(rank)?;
        Self::graded(ring, vec![vec![0; ring.grading().rank()]; rank])
    }

    /// The free module whose basis vectors have these degrees, ordered term over position.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless each shift has an entry for each row of the grading; or as [`new`](Self::new).
    pub fn graded(ring: &Ring<F>, shifts: impl IntoIterator<Item = impl Into<Vec<i64>>>) -> Result<Self> {
        let shifts: Vec<_> = shifts.into_iter().map(Into::into).collect();
        check_rank(shifts.len())?;
        shifts.iter().try_for_each(|shift| ring.check_degree(shift))?;
        Ok(Self::assemble(ring, Positions::default().places(shifts.len()), shifts))
    }

    /// The free module with a basis vector eᵢ for each gᵢ of `elements`, in the order that they induce (Schreyer).
    ///
    /// m·eᵢ compares as the leading monomial of m·gᵢ does, and in a tie the earlier position is larger. The degree of
    /// eᵢ is that of the leading monomial of gᵢ. A zero stands for the monomial 1 in the first position, of degree zero.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if an element does not belong to `parent`, and [`ErrorKind::Overflow`].
    pub fn schreyer<E: Element<Field = F>>(parent: &E::Parent, elements: &[E]) -> Result<Self> {
        let target = E::free_module(parent);
        let (ring, below, one) = (target.ring(), target.places(), Monomial::one());
        check_rank(elements.len())?;
        let (mut places, mut shifts, mut ties) = (Vec::new(), Vec::new(), Vec::new());
        for (i, element) in elements.iter().enumerate() {
            target.flat().check_same(element.flat().ring())?;
            let leading = element.flat().leading_monomial();
            shifts.push(leading.map_or_else(|| Ok(ring.shifts()[0].clone()), |m| target.flat().degree_of(m))?);
            let leading = leading.unwrap_or(&one);
            let Place { class, offset, rank } = below.get(leading.position() as usize).cloned().unwrap_or_default();
            places.push(Place { class, offset: leading.at(0).mul(&offset)?, rank: 0 });
            ties.push((rank, Reverse(i)));
        }
        ties.arrange();
        ties.into_iter().zip(0..).for_each(|((_, Reverse(i)), rank)| places[i].rank = rank);
        Ok(Self::assemble(ring, places, shifts))
    }

    /// The same module in another order. Vectors move by [`adopt`](Self::adopt).
    #[must_use]
    pub fn with_positions(&self, positions: Positions) -> Self {
        Self::assemble(self.ring(), positions.places(self.rank()), self.shifts().to_vec())
    }

    /// The direct sum, in which each term of this summand is greater than all terms of `lower`.
    #[doc(hidden)]
    pub fn above(&self, lower: &Self) -> Result<Self> {
        self.ring().check_same(lower.ring())?;
        check_rank(self.rank() + lower.rank())?;
        let below = lower.places();
        let classes = below.iter().map(|place| place.class + 1).max().unwrap_or(0);
        let raise = |p: Place| Place { class: p.class + classes, rank: p.rank + lower.rank() as u32, ..p };
        let places = self.places().into_iter().map(raise).chain(below).collect();
        Ok(Self::assemble(self.ring(), places, [self.shifts(), lower.shifts()].concat()))
    }

    /// The ring of scalars.
    pub fn ring(&self) -> &Ring<F> {
        &self.0.ring
    }

    /// The number of basis vectors.
    pub fn rank(&self) -> usize {
        self.shifts().len()
    }

    /// The degree of each basis vector.
    pub fn shifts(&self) -> &[Vec<i64>] {
        self.flat().shifts()
    }

    /// How positions enter the order, or `None` for a Schreyer order. Below rank 2 all are term over position.
    pub fn positions(&self) -> Option<Positions> {
        let places = self.places();
        [Positions::TermOverPosition, Positions::PositionOverTerm].into_iter().find(|p| p.places(self.rank()) == places)
    }

    /// The vector 0.
    pub fn zero(&self) -> Vector<F> {
        Vector::from_flat(self, self.flat().zero())
    }

    /// The basis vector at this position, counted from 0.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if there is none.
    pub fn basis_vector(&self, position: usize) -> Result<Vector<F>> {
        let monomial = Monomial::one().at(u32::try_from(position).unwrap_or(u32::MAX));
        self.sum_of_terms([(self.ring().field().one(), monomial)])
    }

    /// The sum of these terms, whose monomials carry the positions. They may come in any order and repeat.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if a monomial has a variable or a position that the module lacks, or a denominator is
    /// zero.
    pub fn sum_of_terms(&self, terms: impl IntoIterator<Item = (F::Element, Monomial)>) -> Result<Vector<F>> {
        Ok(Vector::from_flat(self, self.flat().polynomial(terms)?))
    }

    /// As [`sum_of_terms`](Self::sum_of_terms), for coefficients that came from the field.
    #[doc(hidden)]
    pub fn gather(&self, terms: impl IntoIterator<Item = (F::Element, Monomial)>) -> Result<Vector<F>> {
        Ok(Vector::from_flat(self, self.flat().gather(terms)?))
    }

    /// The vector with these components.
    ///
    /// # Errors
    /// Unless there is one polynomial of the module's ring for each position.
    pub fn vector(&self, components: impl IntoIterator<Item = Polynomial<F>>) -> Result<Vector<F>> {
        let components: Vec<_> = components.into_iter().collect();
        self.check_length(components.len())?;
        components.iter().try_for_each(|f| self.ring().check_same(f.ring()))?;
        if let [only] = &components[..] {
            return Ok(Vector::from_flat(self, only.moved_to(self.flat())));
        }
        let terms = components.iter().zip(0..).flat_map(|(f, i)| f.terms().map(move |(c, m)| (c.clone(), m.at(i))));
        Ok(Vector::from_flat(self, self.flat().combine(terms.collect())))
    }

    /// The vector of this module that is written like `v`: variables are matched by name.
    ///
    /// # Errors
    /// If the ranks differ, or as [`Ring::adopt`].
    pub fn adopt(&self, v: &Vector<F>) -> Result<Vector<F>> {
        self.check_length(v.module().rank())?;
        Ok(Vector::from_flat(self, self.flat().adopt(v.flat())?))
    }

    /// As [`adopt`](Self::adopt), for many vectors at once.
    #[doc(hidden)]
    pub fn adopt_all(&self, vectors: &[Vector<F>]) -> Result<Vec<Vector<F>>> {
        let ring = self.ring();
        let alike = |other: &Ring<F>| other.field() == ring.field() && other.variables() == ring.variables();
        if vectors.iter().all(|v| Arc::ptr_eq(&v.module().0, &self.0)) {
            Ok(vectors.to_vec())
        } else if vectors.iter().all(|v| v.module().rank() == self.rank() && alike(v.module().ring())) {
            let flat = resorted(self.flat(), &Vec::from_iter(vectors.iter().map(|v| v.flat().clone())))?;
            Ok(flat.into_iter().map(|f| Vector::from_flat(self, f)).collect())
        } else {
            vectors.iter().map(|v| self.adopt(v)).try_collect_vec()
        }
    }

    pub(crate) fn assemble(ring: &Ring<F>, places: Vec<Place>, shifts: Vec<Vec<i64>>) -> Self {
        let flat = match shifts.len() {
            1 if shifts == ring.shifts() => ring.clone(),
            1 => ring.with_places(Vec::new(), shifts),
            _ => ring.with_places(places, shifts),
        };
        Self(Arc::new(Parts { ring: ring.clone(), flat }))
    }

    pub(crate) fn flat(&self) -> &Ring<F> {
        &self.0.flat
    }

    /// A place for each position, even in rank 1. Their ranks are 0, 1, 2, … in some sequence.
    pub(crate) fn places(&self) -> Vec<Place> {
        if self.rank() == 1 { vec![Place::default()] } else { self.flat().term_order().places().to_vec() }
    }

    pub(crate) fn check_length(&self, length: usize) -> Result<()> {
        match self.rank() {
            rank if rank == length => Ok(()),
            rank => Err(Error::new(ErrorKind::Invalid, format!("expected a vector of length {rank}, not {length}"))),
        }
    }
}

fn check_rank(rank: usize) -> Result<()> {
    if rank <= MAX_RANK {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Limit, format!("the rank {rank} is above the limit of {MAX_RANK}")))
}

impl<F: Field> PartialEq for FreeModule<F> {
    fn eq(&self, other: &Self) -> bool {
        self.flat() == other.flat()
    }
}

impl<F: Field> Eq for FreeModule<F> {}

impl<F: Field> fmt::Debug for FreeModule<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FreeModule").field(self.ring()).field(&self.shifts()).field(&self.positions()).finish()
    }
}
