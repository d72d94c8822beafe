//! Degrees in the ring's grading. A term's degree is that of its monomial plus the shift of its position.

use crate::{Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring};
use escalier_control::Collect;
use std::collections::BTreeMap;

impl<F: Field> Ring<F> {
    /// The degree of a monomial of this ring, with the shift of its position.
    #[doc(hidden)]
    pub fn degree_of(&self, monomial: &Monomial) -> Result<Vec<i64>> {
        let overflow = |_| Error::new(ErrorKind::Overflow, "a degree does not fit in 64 bits");
        self.wide_degree(monomial).map(|entry| i64::try_from(entry).map_err(overflow)).try_collect_vec()
    }

    /// Fewer than 2³² products of 31 by 64 bits cannot overflow.
    fn wide_degree(&self, monomial: &Monomial) -> impl Iterator<Item = i128> {
        let shift = &self.shifts()[monomial.position() as usize];
        self.grading().rows().iter().zip(shift).map(|(row, &shift)| {
            monomial.powers().fold(shift.into(), |sum: i128, (i, e)| sum + i128::from(row[i]) * i128::from(e))
        })
    }
}

impl<F: Field> Polynomial<F> {
    /// Whether all terms have the same degree in the ring's grading.
    pub fn is_homogeneous(&self) -> bool {
        let Some(leading) = self.leading_monomial() else { return true };
        let degree: Vec<_> = self.ring().wide_degree(leading).collect();
        self.monomials().all(|monomial| self.ring().wide_degree(monomial).eq(degree.iter().copied()))
    }

    /// The degree of all terms in the ring's grading, with an entry for each of its rows. Zero has none.
    ///
    /// ```
    /// use escalier_poly::{PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y", "z"])?.with_grading("1 1 1; 0 1 2".parse()?)?;
    /// assert_eq!(ring.parse("x*z - y^2")?.multidegree()?, Some(vec![2, 2]));
    /// assert!(ring.parse("x - y")?.multidegree().is_err());
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] if two terms differ in degree, and [`ErrorKind::Overflow`].
    pub fn multidegree(&self) -> Result<Option<Vec<i64>>> {
        if !self.is_homogeneous() {
            return Err(Error::new(ErrorKind::NotHomogeneous, "the terms have different degrees"));
        }
        self.leading_monomial().map(|leading| self.ring().degree_of(leading)).transpose()
    }

    /// The sum of the terms of this degree in the ring's grading.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `degree` has an entry for each row of the grading.
    pub fn homogeneous_component(&self, degree: &[i64]) -> Result<Self> {
        let ring = self.ring();
        ring.check_degree(degree)?;
        let wanted = |monomial: &Monomial| ring.wide_degree(monomial).eq(degree.iter().map(|&entry| entry.into()));
        Ok(ring.collect(self.cloned_terms().filter(|(_, monomial)| wanted(monomial))))
    }

    /// The nonzero homogeneous components, by their degrees in the ring's grading.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if a degree does not fit.
    pub fn homogeneous_components(&self) -> Result<BTreeMap<Vec<i64>, Self>> {
        let mut components = BTreeMap::<_, Vec<_>>::new();
        for term in self.cloned_terms() {
            components.entry(self.ring().degree_of(&term.1)?).or_default().push(term);
        }
        Ok(components.into_iter().map(|(degree, terms)| (degree, self.ring().collect(terms))).collect())
    }

    /// Raises each term to the greatest degree of a term, by a power of the variable with this index.
    ///
    /// To homogenise by a new variable, first let a larger ring [`adopt`](Ring::adopt) the polynomial.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading has one row, and the variable exists, has degree 1 and does not occur
    /// yet; and [`ErrorKind::Overflow`].
    pub fn homogenize(&self, variable: usize) -> Result<Self> {
        let ring = self.ring();
        ring.check_variable(variable)?;
        let refuse = |fault| {
            let name = &ring.variables()[variable];
            Err(Error::new(ErrorKind::Invalid, format!("cannot homogenise by `{name}`, {fault}")))
        };
        if self.monomials().any(|monomial| monomial.exponent(variable) > 0) {
            return refuse("which occurs already");
        }
        if !matches!(ring.grading().rows(), [row] if row[variable] == 1) {
            return refuse("whose degree is not 1");
        }
        let degrees: Vec<_> = self.monomials().flat_map(|monomial| ring.wide_degree(monomial)).collect();
        let (x, top) = (Monomial::variable(variable), degrees.iter().copied().max().unwrap_or(0));
        let terms = self.terms().zip(degrees).map(|((c, monomial), degree)| {
            let gap = u32::try_from(top - degree).unwrap_or(u32::MAX);
            Ok((c.clone(), monomial.mul(&x.pow(gap)?)?))
        });
        Ok(ring.combine(terms.try_collect_vec()?))
    }
}
