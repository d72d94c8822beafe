//! Elimination by the order of Bayer and Stillman (1987): degree in the unwanted variables, then grevlex.

use super::{Terms, are_many, term_over_position, terms};
use crate::engine::{self, Context};
use crate::{
    Element, Error, ErrorKind, Field, FreeModule, Grading, Ideal, Monomial, Order, Result, Ring, Submodule, Vector,
};
use escalier_control::{Collect, parallel};
use escalier_monomial::{Step, TermOrder, homogeneous_weights};
use escalier_poly::map_each;

/// The part of a span that is free of the `eliminated` variables, as its reduced basis in some order, with leading
/// terms first. There may be more `variables` than `ring` has, which gives only the field and the positions.
pub(crate) fn eliminate_flat<F: Field>(
    ring: &Ring<F>,
    variables: usize,
    generators: impl IntoIterator<Item = Terms<F>>,
    eliminated: &[usize],
    context: &Context,
) -> Result<Vec<Terms<F>>> {
    let mut unwanted = vec![false; variables];
    eliminated.iter().for_each(|&variable| unwanted[variable] = true);
    let places = term_over_position(ring);
    let generators: Vec<_> = generators.into_iter().collect();
    // Reverse lexicographic ties pay only within the degree in which the input is homogeneous.
    let supports = generators.iter().map(|f| f.iter().map(|term| &term.1));
    let found = homogeneous_weights(variables, places.len().max(1), supports, &context.control)?;
    let weights = found.map_or_else(|| vec![1; variables], |(weights, _)| weights);
    let all: Vec<_> = weights.into_iter().enumerate().collect();
    let first = all.iter().copied().filter(|&(variable, _)| unwanted[variable]).collect();
    let order = TermOrder::from_steps(vec![Step::Weight(first), Step::Weight(all), Step::RevLex(0..variables)]);
    let work = Ring::internal(ring.field().clone(), variables, order.with_places(places));
    let generators = generators.into_iter().map(|f| work.gather(f)).try_collect_vec()?;
    let is_free = |lead: &Monomial| lead.powers().all(|(variable, _)| !unwanted[variable]);
    Ok(map_each(&engine::reduced_part(&work, &generators, &is_free, context)?, |_, f| terms(f)))
}

impl<F: Field> Submodule<F> {
    /// The vectors that are free of some variables, counted from 0, in the free module over the subring of the others.
    ///
    /// The subring is as in [`Ideal::eliminate`]. The module keeps its shifts, and `top` or `pot`.
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) if there is no such variable, or as [`groebner_basis`](Self::groebner_basis).
    pub fn eliminate(&self, variables: &[usize]) -> Result<Self> {
        let (module, ring) = (self.parent(), self.parent().ring());
        let n = ring.variables().len();
        if let Some(index) = variables.iter().find(|&&index| index >= n) {
            return Err(Error::new(ErrorKind::Invalid, format!("there is no variable of index {index} among {n}")));
        }
        let kept: Vec<_> = (0..n).filter(|variable| !variables.contains(variable)).collect();
        let target = FreeModule::graded(&subring(ring, &kept)?, module.shifts().to_vec())?;
        let target = target.with_positions(module.positions().unwrap_or_default());
        let flat = Vector::flat_ring(module);
        let mut basis = eliminate_flat(flat, n, self.nonzero().iter().map(terms), variables, &self.context)?;
        let threads = are_many(&basis);
        parallel::try_map_into(basis.iter_mut().collect(), threads, |terms| -> Result<()> {
            for (_, monomial) in terms {
                let powers = monomial.powers().map(|(variable, e)| (kept.partition_point(|&k| k < variable), e));
                *monomial = Monomial::from_powers(powers)?.at(monomial.position());
            }
            Ok(())
        })?;
        self.spanned_by_basis(&target, basis)
    }

    /// As [`eliminate`](Self::eliminate), with the variables given by their names.
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) if there is no such variable, or as [`groebner_basis`](Self::groebner_basis).
    pub fn eliminate_named(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        self.eliminate(&indices(self.ring(), names)?)
    }
}

impl<F: Field> Ideal<F> {
    /// The polynomials that are free of some variables, counted from 0, as an ideal of the subring of the others.
    ///
    /// The subring keeps their degrees. Its order is lex or grlex if the ring's is, and otherwise grevlex.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["t", "x", "y"])?;
    /// let cusp = Ideal::parse(&ring, "x - t^2, y - t^3")?.eliminate(&[0])?;
    /// assert!(cusp.equals(&Ideal::parse(cusp.parent(), "x^3 - y^2")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) if there is no such variable, or as [`groebner_basis`](Self::groebner_basis).
    pub fn eliminate(&self, variables: &[usize]) -> Result<Self> {
        Ok(self.to_submodule().eliminate(variables)?.first_entries())
    }

    /// As [`eliminate`](Self::eliminate), with the variables given by their names.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["t", "x", "y"])?;
    /// let [t, x, y] = &ring.symbols()?;
    /// let cusp = Ideal::generated_by(&ring, [x - t.pow(2), y - t.pow(3)])?.eliminate_named(["t"])?;
    /// assert_eq!(cusp.groebner_basis()?.to_string(), "(x^3 - y^2)");
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) if there is no such variable, or as [`groebner_basis`](Self::groebner_basis).
    pub fn eliminate_named(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        self.eliminate(&indices(self.ring(), names)?)
    }
}

fn indices<F: Field>(ring: &Ring<F>, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<usize>> {
    let missing = |name: &str| Error::new(ErrorKind::Invalid, format!("the ring has no variable `{name}`"));
    names
        .into_iter()
        .map(|name| ring.variable_index(name.as_ref()).ok_or_else(|| missing(name.as_ref())))
        .try_collect_vec()
}

pub(super) fn subring<F: Field>(ring: &Ring<F>, kept: &[usize]) -> Result<Ring<F>> {
    let order = [Order::lex(), Order::grlex()].into_iter().find(|order| order == ring.order()).unwrap_or_default();
    let rows = ring.grading().rows().iter().map(|row| kept.iter().map(|&i| row[i]).collect::<Vec<_>>());
    let subring = Ring::new(ring.field().clone(), kept.iter().map(|&i| &ring.variables()[i]))?;
    Ok(subring.with_order(order)?.with_grading(Grading::new(rows)?)?.with_control(ring.control().clone()))
}
