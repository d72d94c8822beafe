//! Plücker coordinates: the maximal minors of a basis of I_d, and the quadrics that hold between them.

use super::{HilbertScheme, MAX_COORDINATES, MAX_TERMS, Piece, binomial, within};
use crate::{Error, ErrorKind, Field, Ideal, Monomial, Polynomial, Progress, Result, Ring};
use escalier_control::Collect;
use escalier_poly::Matrix;
use escalier_poly::subsets;
use hashbrown::{HashMap, HashSet};

/// The ring of Plücker coordinates, and the equations found in it so far.
pub(super) struct Plucker<F: Field> {
    ring: Ring<F>,
    index: HashMap<Vec<usize>, usize>,
    equations: Vec<Polynomial<F>>,
    seen: HashSet<String>,
}

/// The columns of each minor.
fn minors(piece: &Piece) -> Result<impl Iterator<Item = Vec<usize>>> {
    within(binomial(piece.monomials.len(), piece.rank), MAX_COORDINATES, "the number of Plücker coordinates")?;
    Ok(subsets(piece.monomials.len(), piece.rank))
}

impl<F: Field> Plucker<F> {
    pub(super) fn new(scheme: &HilbertScheme, field: F, piece: &Piece) -> Result<Self> {
        let name = |columns: Vec<usize>| columns.iter().fold(String::from("c"), |name, i| format!("{name}_{}", i + 1));
        let ring = Ring::new(field, minors(piece)?.map(name))?.with_control(scheme.control.clone());
        Ok(Self { ring, index: minors(piece)?.zip(0..).collect(), equations: Vec::new(), seen: HashSet::new() })
    }

    /// The product of the minors on these increasing lists of columns, negated if `swaps` is odd.
    pub(super) fn term(&self, swaps: usize, minors: &[Vec<usize>]) -> Result<(F::Element, Monomial)> {
        let monomial = Monomial::from_powers(minors.iter().map(|columns| (self.index[columns], 1)))?;
        Ok((sign(self.ring.field(), swaps), monomial))
    }

    /// Adds an equation, unless it is zero or a multiple of an earlier one.
    pub(super) fn require(&mut self, terms: Vec<(F::Element, Monomial)>) -> Result<()> {
        let equation = self.ring.polynomial(terms)?.monic();
        if !equation.is_zero() && self.seen.insert(equation.to_string()) {
            self.equations.push(equation);
        }
        self.ring.control().report(Progress::new("Plücker equations", self.equations.len()))
    }

    /// Adds the quadrics of the Grassmannian: Σ ± c(A + b)·c(B − b) over b in B, for |A| = r − 1 and |B| = r + 1.
    pub(super) fn require_grassmannian(&mut self, piece: &Piece) -> Result<()> {
        let (n, r) = (piece.monomials.len(), piece.rank);
        if r < 2 || r + 2 > n {
            return Ok(());
        }
        let terms = binomial(n, r - 1) * binomial(n, r + 1) * (r + 1);
        within(terms, MAX_TERMS, "the bound on the terms of the Plücker relations")?;
        for small in subsets(n, r - 1) {
            for large in subsets(n, r + 1) {
                let exchange = |(j, b): (usize, &usize)| {
                    let place = small.binary_search(b).err()?;
                    let mut pair = [small.clone(), large.clone()];
                    pair[0].insert(place, *b);
                    pair[1].remove(j);
                    Some(self.term(place + j, &pair))
                };
                let terms = large.iter().enumerate().filter_map(exchange).try_collect_vec()?;
                self.require(terms)?;
            }
        }
        Ok(())
    }

    pub(super) fn into_ideal(self) -> Result<Ideal<F>> {
        Ok(Ideal::new(&self.ring, self.equations)?.with_control(self.ring.control().clone()))
    }
}

fn sign<F: Field>(field: &F, swaps: usize) -> F::Element {
    field.integer(if swaps & 1 == 0 { 1 } else { -1 })
}

impl HilbertScheme {
    /// The Hilbert point of a homogeneous ideal: the Plücker coordinates of its part of degree d, in the order of the
    /// variables of [`Self::equations`]. The first that is not zero is 1.
    ///
    /// # Errors
    /// `NotHomogeneous`; `Invalid` unless the grading is standard and the ideal has the scheme's polynomial and is
    /// saturated in degree d; `MixedRings` for another number of variables; `Limit`; or if the control
    /// stops the work.
    pub fn point<F: Field>(&self, ideal: &Ideal<F>) -> Result<Vec<F::Element>> {
        let (ring, piece) = (ideal.parent(), self.piece(self.degree)?);
        let (field, minors) = (ring.field(), minors(&piece)?);
        if !ring.grading().is_standard() {
            return Err(Error::new(ErrorKind::Invalid, "a Hilbert point needs the standard grading"));
        }
        let ideal = ideal.graded()?;
        let basis = ideal.groebner_basis()?;
        let pivots = self.locate(&basis.initial(), &piece)?;
        // The basis m − NF(m) of I_d is the identity on the pivots, so each minor is a small one of the rest.
        let tail = |&i: &usize| basis.normal_form(&ring.polynomial([(field.integer(-1), piece.monomials[i].clone())])?);
        let tails = pivots.iter().map(tail).try_collect_vec()?;
        let coefficient = |f: &Polynomial<F>, m: &Monomial| {
            f.terms().find(|term| term.1 == m).map_or_else(|| field.zero(), |term| term.0.clone())
        };
        let minor = |columns: Vec<usize>| {
            self.control.check()?;
            let free: Vec<_> = columns.iter().filter(|j| pivots.binary_search(j).is_err()).collect();
            let (mut swaps, mut rows) = (0, Vec::<Vec<_>>::new());
            for (i, (pivot, tail)) in pivots.iter().zip(&tails).enumerate() {
                match columns.binary_search(pivot) {
                    Ok(j) => swaps += i + j,
                    Err(_) => rows
                        .push(free.iter().map(|&&j| ring.constant(coefficient(tail, &piece.monomials[j]))).collect()),
                }
            }
            let rest = if rows.is_empty() { ring.one() } else { Matrix::from_rows(ring, rows)?.determinant()? };
            Ok(field.mul(&sign(field, swaps), &coefficient(&rest, &Monomial::one())))
        };
        let point = minors.map(minor).try_collect_vec()?;
        let scale = point.iter().find_map(|c| field.inv(c)).unwrap_or_else(|| field.one());
        Ok(point.iter().map(|c| field.mul(c, &scale)).collect())
    }
}
