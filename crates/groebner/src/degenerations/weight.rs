//! Initial forms for a weight, and the flat family that leads to them (Eisenbud, Commutative Algebra, 15.8).

use super::{cone, refined, resorted};
use crate::{Error, ErrorKind, Field, Grading, Ideal, Monomial, Order, Polynomial, Result, Ring, engine};

impl<F: Field> Ideal<F> {
    /// The ideal of the initial forms of all its elements: their terms of greatest weight. Weights may have any sign.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let curve = Ideal::parse(&ring, "y^2 - x^3 - x")?;
    /// assert!(curve.initial_forms(&[2, 3])?.equals(&Ideal::parse(&ring, "y^2 - x^3")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is a weight for each variable, [`ErrorKind::Overflow`] if two differ by 2⁶³
    /// or so, or as [`groebner_basis`](Self::groebner_basis).
    pub fn initial_forms(&self, weights: &[i64]) -> Result<Self> {
        let form = |f: &Polynomial<F>| {
            let top = f.terms().zip(deficits(f, weights)).filter(|(_, deficit)| *deficit == 0);
            self.parent().gather(top.map(|((c, m), _)| (c.clone(), m.clone())))
        };
        self.with_generators(self.weighted_basis(weights)?.iter().map(form).collect::<Result<_>>()?)
    }

    /// Small positive weights whose [initial forms](Self::initial_forms) are the initial ideal in the ring's order.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if they do not fit, or as [`groebner_basis`](Self::groebner_basis).
    pub fn realizing_weights(&self) -> Result<Vec<i64>> {
        let rows = cone::inequalities(self.groebner_basis()?.elements(), self.control())?;
        cone::interior(self.parent().variables().len(), &rows, self.control())
    }

    /// The flat family whose fibre at 1 is this ideal, and at 0 its [initial forms](Self::initial_forms).
    ///
    /// It lives in a grevlex ring with `parameter` as a last variable. The grading is by the weights, and the parameter
    /// has degree 1, which makes the family homogeneous.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let family = Ideal::parse(&ring, "x^3 + x - y^2")?.flat_family(&[2, 3], "t")?;
    /// assert!(family.equals(&Ideal::parse(family.parent(), "x^3 + x*t^4 - y^2")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `parameter` is a new name, [`ErrorKind::Overflow`] if its exponent is out of
    /// range, or as [`initial_forms`](Self::initial_forms).
    pub fn flat_family(&self, weights: &[i64], parameter: &str) -> Result<Self> {
        let (names, basis) = (self.parent().variables(), self.weighted_basis(weights)?);
        let ring = Ring::new(self.parent().field().clone(), names.iter().map(String::as_str).chain([parameter]))?
            .with_grading(Grading::new([[weights, &[1]].concat()])?)?
            .with_control(self.control().clone());
        let generators = basis.iter().map(|f| padded(&ring, f, weights)).collect::<Result<Vec<_>>>()?;
        Ok(Self::new(&ring, generators)?.with_options(self.options()))
    }

    /// Elements whose initial forms generate all initial forms.
    fn weighted_basis(&self, weights: &[i64]) -> Result<Vec<Polynomial<F>>> {
        let (ring, n) = (self.parent(), self.parent().variables().len());
        if weights.len() != n {
            let message = format!("there must be a weight for each variable: {n}, not {}", weights.len());
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let Some(&least) = weights.iter().min().filter(|&&least| least < 0) else {
            let weighted = Ring::internal(ring.field().clone(), n, refined(&[weights], ring.term_order()));
            let generators = resorted(&weighted, self.generators())?;
            return resorted(ring, &engine::reduced_basis(&weighted, &generators, &self.context)?);
        };
        // Negative weights give no term order. But on homogeneous polynomials, a constant may be added to all of them.
        let raised = weights.iter().chain(&[0]).map(|weight| weight.checked_sub(least)).collect::<Option<Vec<_>>>();
        let raised = raised.ok_or_else(|| Error::new(ErrorKind::Overflow, "two weights differ by 2^63 or more"))?;
        let above = Ring::internal(ring.field().clone(), n + 1, refined(&[&raised], &Order::grevlex().on(n + 1)?));
        let ones = vec![1; n];
        let generators = self.generators().iter().map(|f| padded(&above, f, &ones)).collect::<Result<Vec<_>>>()?;
        let basis = engine::reduced_basis(&above, &generators, &self.context)?;
        resorted(ring, &basis.iter().map(|f| f.dehomogenize(n)).collect::<Result<Vec<_>>>()?)
    }
}

/// By how much the weight of each term falls short of the greatest.
fn deficits<F: Field>(f: &Polynomial<F>, weights: &[i64]) -> Vec<i128> {
    let weight = |m: &Monomial| m.powers().map(|(i, e)| i128::from(weights[i]) * i128::from(e)).sum::<i128>();
    let top = f.monomials().map(weight).max().unwrap_or(0);
    f.monomials().map(|m| top - weight(m)).collect()
}

/// `f` in a ring with one more variable, whose powers make up the deficits.
fn padded<F: Field>(ring: &Ring<F>, f: &Polynomial<F>, weights: &[i64]) -> Result<Polynomial<F>> {
    let terms = f.terms().zip(deficits(f, weights)).map(|((c, m), deficit)| {
        let overflow = |_| Error::new(ErrorKind::Overflow, format!("a new variable needs the exponent {deficit}"));
        let power = (weights.len(), u32::try_from(deficit).map_err(overflow)?);
        Ok((c.clone(), Monomial::from_powers(m.powers().chain([power]))?))
    });
    ring.gather(terms.collect::<Result<Vec<_>>>()?)
}
