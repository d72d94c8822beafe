//! Tangent cones by homogenisation (Lazard 1983).
//!
//! Homogenise any generators by h, and take a Gröbner basis in an order that prefers high powers of h. The
//! coefficients of the highest powers of h in its elements then generate the ideal of lowest forms.

use super::terms;
use crate::{Error, ErrorKind, Field, Ideal, Monomial, Polynomial, Result, Ring, engine};
use escalier_monomial::{Step, TermOrder};

impl<F: Field> Ideal<F> {
    /// The tangent cone at the origin: the ideal of the forms of lowest degree of all elements. It is the unit ideal
    /// if the origin is not a zero. Each variable counts 1 here, whatever the ring's grading.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let cone = Ideal::parse(&ring, "x^2, x*y + y^3")?.tangent_cone()?;
    /// assert!(cone.equals(&Ideal::parse(&ring, "x^2, x*y, y^5")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn tangent_cone(&self) -> Result<Self> {
        let ring = self.parent();
        if self.generators().iter().any(|f| f.monomials().any(Monomial::is_one)) {
            return self.offspring(ring, [ring.one()]);
        }
        if self.generators().iter().all(|f| f.monomials().map(Monomial::degree).min() == f.degree()) {
            return Ok(self.clone());
        }
        let h = ring.variables().len();
        let degree = Step::Weight((0..=h).map(|i| (i, 1)).collect());
        let order = TermOrder::from_steps(vec![degree, Step::Lex(h..h + 1), Step::RevLex(0..h)]);
        let larger = Ring::internal(ring.field().clone(), h + 1, order);
        let generators = self.generators().iter().map(|f| larger.gather(terms(f))?.homogenize(h));
        let basis = engine::reduced_basis(&larger, &generators.collect::<Result<Vec<_>>>()?, &self.context)?;
        let lowest_form = |f: &Polynomial<F>| {
            let power = Monomial::from_powers([(h, f.leading_monomial().map_or(0, |lead| lead.exponent(h)))])?;
            ring.gather(f.terms().map_while(|(c, m)| Some((c.clone(), m.div(&power)?))))
        };
        self.offspring(ring, basis.iter().map(lowest_form).collect::<Result<Vec<_>>>()?)
    }

    /// The [tangent cone](Self::tangent_cone) at `point`, in coordinates that have the point as their origin. So it
    /// is homogeneous, and it is the unit ideal if the point is not a zero.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is a coordinate for each variable and no denominator is zero, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn tangent_cone_at(&self, point: &[F::Element]) -> Result<Self> {
        let ring = self.parent().with_control(self.context.control.clone());
        let (count, variables) = (point.len(), ring.variables().len());
        if count != variables {
            let message = format!("the point needs a coordinate for each variable: {variables}, not {count}");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let point = &ring.field().normalize_all(point.iter().cloned())?;
        // Values are much cheaper than translates.
        for f in self.generators() {
            if !ring.field().is_zero(&f.evaluate(point)?) {
                return self.offspring(&ring, [ring.one()]);
            }
        }
        let images = point.iter().enumerate().map(|(i, c)| ring.variable(i)? + ring.constant(c.clone()));
        let images = images.collect::<Result<Vec<_>>>()?;
        let translates = self.generators().iter().map(|f| f.substitute(&ring, &images));
        self.offspring(&ring, translates.collect::<Result<Vec<_>>>()?)?.tangent_cone()
    }
}
