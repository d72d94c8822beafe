//! From a submodule N of F to the series of F/N. By Macaulay's theorem N may be replaced by its leading monomials,
//! and then F/N is the direct sum of a shifted quotient of the ring for each position.

use crate::numerator::numerator;
use crate::{
    BigInt, Control, Element, Error, ErrorKind, Grading, HilbertSeries, Monomial, MonomialIdeal, Result, Span,
    Submodule,
};
use std::borrow::Cow;

mod sealed {
    pub trait Sealed {}
    impl<E: crate::Element> Sealed for crate::Span<E> {}
    impl Sealed for crate::MonomialIdeal {}
}

/// The size of the quotient by an ideal or a submodule: every method is about S/I or F/N.
///
/// Monomial generators need no Gröbner basis. Otherwise a basis that is already known is used if it serves, and else
/// one is found in grevlex, whatever the ring's order. A [`MonomialIdeal`] has the standard grading, without shifts.
///
/// ```
/// use escalier_hilbert::{Hilbert, Ideal, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
/// let curve = Ideal::parse(&ring, "y - x^2, z - x^3")?;
/// assert_eq!((curve.dimension()?, curve.degree()?), (Some(1), 3.into()));
/// assert_eq!(curve.affine_hilbert_series()?.value(&[2])?, 7.into());
/// assert!(curve.hilbert_series().is_err());
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
pub trait Hilbert: sealed::Sealed {
    /// The Hilbert series in the ring's grading, shifts included, over a factor for each variable.
    ///
    /// Variables of degree zero have no factor. They are allowed if each graded piece of the quotient still has finite
    /// dimension, as in the associated graded ring of an ideal with finitely many zeros.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the grading is otherwise of positive type, [`ErrorKind::NotHomogeneous`] unless the
    /// span is homogeneous, [`ErrorKind::Overflow`], or if the control stops the run.
    fn hilbert_series(&self) -> Result<HilbertSeries>;

    /// The series of the affine Hilbert function, whose value at d is the dimension of the image of all elements of
    /// degree at most d. The generators need not be homogeneous.
    ///
    /// It is the Hilbert series of the homogenisation, so its denominator has one more factor, 1 − z.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the grading is one row of positive weights, [`ErrorKind::Overflow`], or if the
    /// control stops the run.
    fn affine_hilbert_series(&self) -> Result<HilbertSeries>;

    /// The Krull dimension, for any generators and any grading. The zero module has none.
    ///
    /// # Errors
    /// If an exponent overflows, or the control stops the run.
    fn dimension(&self) -> Result<Option<usize>>;

    /// The degree, for any generators: that of the projective closure, and in dimension 0 the number of points with
    /// multiplicity. Each variable counts 1 here, whatever the ring's grading. The zero module has degree 0.
    ///
    /// # Errors
    /// As [`dimension`](Self::dimension).
    fn degree(&self) -> Result<BigInt>;
}

impl<E: Element> Hilbert for Span<E> {
    fn hilbert_series(&self) -> Result<HilbertSeries> {
        let ring = E::flat_ring(self.parent());
        let leads = || {
            let span = if self.has_monomial_generators() { Cow::Borrowed(self) } else { self.graded()? };
            span.some_leading_monomials()
        };
        let (n, rows) = (ring.variables().len(), ring.grading().rows());
        if (0..n).any(|i| rows.iter().all(|row| row[i] == 0)) {
            let initial = MonomialIdeal::submodule(n, ring.shifts().len(), leads()?)?;
            let initial = Submodule::from_monomials(&E::free_module(self.parent()), &initial)?;
            return initial.with_control(self.control().clone()).without_degree_zero()?.hilbert_series();
        }
        let zero = HilbertSeries::zero(ring.grading().clone(), self.control())?;
        add_quotient(zero, &leads()?, ring.shifts(), self.control())
    }

    fn affine_hilbert_series(&self) -> Result<HilbertSeries> {
        let ring = E::flat_ring(self.parent());
        let weights = match ring.grading().rows() {
            [row] if row.iter().all(|&weight| weight > 0) => row,
            _ => {
                let message = "the affine Hilbert function needs a grading by one row of positive weights";
                return Err(Error::new(ErrorKind::NotPositive, message));
            }
        };
        let leads = self.leading_monomials_by_degree(weights, &ring.shifts().concat())?;
        let zero = HilbertSeries::zero(Grading::new([[weights, &[1][..]].concat()])?, self.control())?;
        add_quotient(zero, &leads, ring.shifts(), self.control())
    }

    fn dimension(&self) -> Result<Option<usize>> {
        let ring = E::flat_ring(self.parent());
        let initial =
            MonomialIdeal::submodule(ring.variables().len(), ring.shifts().len(), self.some_leading_monomials()?);
        initial?.with_control(self.control().clone()).dimension()
    }

    fn degree(&self) -> Result<BigInt> {
        // Shifts change the filtration by a bounded amount, and so leave the degree as it is.
        let ring = E::flat_ring(self.parent());
        let (variables, rank) = (ring.variables().len(), ring.shifts().len());
        let leads = self.leading_monomials_by_degree(&vec![1; variables], &vec![0; rank])?;
        standard_series(variables, rank, &leads, self.control())?.multiplicity()
    }
}

impl Hilbert for MonomialIdeal {
    fn hilbert_series(&self) -> Result<HilbertSeries> {
        standard_series(self.variable_count(), self.rank(), self.generators(), self.control())
    }

    fn affine_hilbert_series(&self) -> Result<HilbertSeries> {
        standard_series(self.variable_count() + 1, self.rank(), self.generators(), self.control())
    }

    fn dimension(&self) -> Result<Option<usize>> {
        MonomialIdeal::dimension(self)
    }

    fn degree(&self) -> Result<BigInt> {
        self.hilbert_series()?.multiplicity()
    }
}

impl HilbertSeries {
    /// The series of a polynomial ring with this grading, modulo some monomials.
    #[doc(hidden)]
    pub fn of_monomials(generators: &[Monomial], grading: &Grading, control: &Control) -> Result<Self> {
        add_quotient(Self::zero(grading.clone(), control)?, generators, &[vec![0; grading.rank()]], control)
    }
}

fn standard_series(variables: usize, rank: usize, leads: &[Monomial], control: &Control) -> Result<HilbertSeries> {
    add_quotient(HilbertSeries::zero(Grading::standard(variables), control)?, leads, &vec![vec![0]; rank], control)
}

/// Adds the series of the free module with these shifts, modulo the monomials.
pub(crate) fn add_quotient(
    mut series: HilbertSeries,
    leads: &[Monomial],
    shifts: &[Vec<i64>],
    control: &Control,
) -> Result<HilbertSeries> {
    if let [shift] = shifts {
        series.add_shifted(numerator(leads, series.grading(), control)?, shift)?;
        return Ok(series);
    }
    let mut ideals = vec![Vec::new(); shifts.len()];
    leads.iter().for_each(|lead| ideals[lead.position() as usize].push(lead.at(0)));
    for (ideal, shift) in ideals.iter().zip(shifts) {
        series.add_shifted(numerator(ideal, series.grading(), control)?, shift)?;
    }
    Ok(series)
}
