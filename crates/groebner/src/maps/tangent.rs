//! Tangent cones, which the lowest forms of a standard basis generate.
//!
//! The computation of that basis describes the whole scheme, and can be far larger than the part at the origin. If the origin is an
//! isolated point, some power of the maximal ideal m lies in the local ideal, and all terms from that degree on can be
//! dropped. Whether it is isolated is not known beforehand, so the two ways take turns.

use super::standard::{coordinates, standard_basis};
use super::{Terms, terms};
use crate::engine::Context;
use crate::engine::turns::in_turns;
use crate::{DynField, Field, Ideal, Monomial, Order, Polynomial, Result, Ring, Submodule, engine};
use escalier_arith::lift::Primes;
use escalier_control::{Arrange, Collect};
use escalier_monomial::StandardMonomials;
use escalier_poly::resorted;

/// The milliseconds for the whole scheme and for the isolated point, in each turn.
const TURNS: &[(u64, u64)] = &[(10, 300), (600, 1500), (3000, 3000)];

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
        let generators = self.generators().iter().map(without_unit).try_collect_vec()?;
        let whole = |context: &Context| self.lowest_forms(&generators, context);
        let forms = match generators.len() < ring.variables().len() {
            true => whole(&self.context),
            false => in_turns(TURNS, &whole, &|context| self.isolated_cone(context), &self.context),
        };
        self.offspring(ring, forms?)
    }

    /// As [`lowest_forms`](Self::lowest_forms) of the generators. It ends only if the origin is an isolated point.
    fn isolated_cone(&self, context: &Context) -> Result<Vec<Polynomial<F>>> {
        // Over Q the degrees that are too small are ruled out modulo a prime. This only chooses where to start.
        let prime =
            Primes::new(context.control.seed()).next().filter(|_| self.ring().field().characteristic().bits() == 0);
        let start = match prime.and_then(|prime| self.change_field(DynField::of(&prime)).ok()) {
            Some(image) => image.truncation(0, context)?.0,
            None => 0,
        };
        Ok(self.truncation(start, context)?.1)
    }

    /// The least k for which the tangent cone contains mᵏ, and the basis of that cone. The search begins at `start`.
    ///
    /// Up to degree k the cone is that of I + mᵏ⁺¹, so if this contains mᵏ the two are the same.
    fn truncation(&self, start: u64, context: &Context) -> Result<(u64, Vec<Polynomial<F>>)> {
        /// The most monomials of one degree that are added to the generators.
        const MOST_MONOMIALS: usize = 20_000;
        let n = self.parent().variables().len();
        let ring = Ring::internal(self.parent().field().clone(), n, Order::grevlex().on(n)?);
        let outside = |leads: Vec<&Monomial>, degree: u64| {
            let standard = StandardMonomials::new(n, 1, leads);
            standard.in_degree(ring.grading(), ring.shifts(), &[degree as i64], MOST_MONOMIALS, &context.control)
        };
        // If the lowest forms of n generators were a regular sequence, this would be the least k.
        let mut orders: Vec<_> =
            self.generators().iter().filter_map(|f| f.monomials().map(Monomial::degree).min()).collect();
        orders.arrange();
        let mut k = start.max(1 + orders.iter().take(n).map(|order| order - 1).sum::<u64>());
        loop {
            let cut = |f: &Polynomial<F>| ring.gather(terms(f).into_iter().filter(|(_, m)| m.degree() <= k));
            let power = outside(Vec::new(), k + 1)?.into_iter().map(|m| ring.gather([(ring.field().one(), m)]));
            let generators = self.generators().iter().map(cut).chain(power).try_collect_vec()?;
            let forms = self.lowest_forms(&engine::reduced_basis(&ring, &generators, context)?, context)?;
            let in_grevlex = resorted(&ring, &forms)?;
            let left = |k| outside(in_grevlex.iter().filter_map(Polynomial::leading_monomial).collect(), k);
            if left(k)?.is_empty() {
                while k > 1 && left(k - 1)?.is_empty() {
                    k -= 1;
                }
                return Ok((k, forms));
            }
            k += 1 + k / 3;
        }
    }

    /// The reduced basis in grevlex of the lowest forms of what some polynomials generate, in the ideal's ring.
    fn lowest_forms(&self, generators: &[Polynomial<F>], context: &Context) -> Result<Vec<Polynomial<F>>> {
        let (ring, h) = (self.parent(), self.parent().variables().len());
        let graded = Ring::internal(ring.field().clone(), h, Order::grevlex().on(h)?);
        let lowest_form = |f: Terms<F>| {
            let order = f[0].1.degree();
            graded.gather(f.into_iter().take_while(|(_, m)| m.degree() == order))
        };
        let forms = standard_basis(ring, generators, &vec![1; h], context)?;
        let forms = forms.into_iter().map(lowest_form).try_collect_vec()?;
        resorted(ring, &engine::interreduced(&graded, &forms, context)?)
    }

    /// The [tangent cone](Self::tangent_cone) at `point`, in coordinates that have the point as their origin. So it
    /// is homogeneous, and it is the unit ideal if the point is not a zero.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless there is a coordinate for each variable and no denominator is zero, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn tangent_cone_at(&self, point: &[F::Element]) -> Result<Self> {
        let ring = self.parent();
        let point = &coordinates(ring, point)?;
        // Values are much cheaper than translates.
        for f in self.generators() {
            if !ring.field().is_zero(&f.evaluate(point)?) {
                return self.offspring(ring, [ring.one()]);
            }
        }
        self.translated(point)?.tangent_cone()
    }
}

impl<F: Field> Submodule<F> {
    /// The submodule of the forms of lowest degree of all elements, in coordinates that have `point` as their origin.
    /// Each variable counts 1 and each position 0, whatever the grading. The quotient by it is the associated graded
    /// module of the quotient by this submodule.
    ///
    /// # Errors
    /// As [`Ideal::tangent_cone_at`].
    pub fn tangent_cone_at(&self, point: &[F::Element]) -> Result<Self> {
        if let Some(ideal) = self.to_ideal() {
            return ideal.tangent_cone_at(point)?.transferred(self.parent());
        }
        let lowest_form = |(lead, vector): &(Monomial, crate::Vector<F>)| {
            let lowest = vector.terms().filter(|(_, m)| m.degree() == lead.degree());
            self.parent().gather(lowest.map(|(c, m)| (c.clone(), m.clone())))
        };
        let basis = self.translated(point)?.standard_elements(&vec![1; point.len()])?;
        self.with_generators(basis.iter().map(lowest_form).try_collect_vec()?)
    }
}

/// A monomial times a unit of the local ring generates what the monomial does.
fn without_unit<F: Field>(f: &Polynomial<F>) -> Result<Polynomial<F>> {
    match f.monomials().next_back().filter(|last| f.monomials().all(|m| last.divides(m))) {
        Some(last) => f.ring().gather([(f.ring().field().one(), last.clone())]),
        None => Ok(f.clone()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rationals;

    #[test]
    fn a_unit_factor_does_not_matter() {
        let ring = Ring::new(Rationals, ["x", "y", "z"]).unwrap();
        let cone = Ideal::parse(&ring, "z^2*(1 + x^4*y), x*z + y^3").unwrap().tangent_cone().unwrap();
        assert!(cone.equals(&Ideal::parse(&ring, "z^2, x*z, y^3*z, y^6").unwrap()).unwrap());
    }

    #[test]
    fn the_isolated_part_has_the_cone_of_the_whole() {
        let (ring, rng) = (Ring::new(Rationals, ["x", "y"]).unwrap(), &mut fastrand::Rng::with_seed(1));
        for _ in 0..25 {
            let mut term = || format!("{}*x^{}*y^{}", rng.i32(-3..4), rng.u32(1..4), rng.u32(1..4));
            let text = format!("x^5 + {} + {}, y^4 - y^5 + x*({})", term(), term(), term());
            let ideal = Ideal::parse(&ring, &text).unwrap();
            if ideal.solution_count().unwrap().is_some() {
                let whole = ideal.lowest_forms(ideal.generators(), &ideal.context);
                assert_eq!(ideal.isolated_cone(&ideal.context), whole, "{text}");
            }
        }
    }
}
