//! Rational univariate representations (Kronecker 1882, Rouillier 1999), and the search for a separating form.

use super::algebra::Algebra;
use super::powers;
use super::powers::Vectors;
use crate::{Error, ErrorKind, Field, Native, Result};
use num_traits::Zero;

/// How many linear forms are tried before the nilpotent elements of the algebra are removed.
const FIRST_TRIES: usize = 3;
/// How many linear forms are tried in all.
const ATTEMPTS: usize = 128;

/// The solutions of a system as the roots of one polynomial f. Coefficients go from the constant up.
pub struct Representation<F: Field> {
    /// The monic, squarefree polynomial f.
    pub minimal_polynomial: Vec<F::Element>,
    /// For each variable, the polynomial whose quotient by f′ gives that coordinate at a root.
    pub numerators: Vectors<F>,
    /// The linear form whose value at a solution is its root of f.
    pub form: Vec<F::Element>,
    /// The number of solutions, with multiplicity.
    pub count: usize,
}

/// Gives what [`Algebra::represent_by`] gives for a linear form.
type Kronecker<'a, F> = &'a mut dyn FnMut(&Algebra<F>, &[<F as Field>::Element]) -> Result<Vectors<F>>;

/// The representation of an algebra. `reduce` removes its nilpotents, if the first few forms fail.
pub(super) fn represent<F: Native>(
    algebra: Algebra<F>,
    kronecker: Kronecker<F>,
    reduce: &dyn Fn(Algebra<F>) -> Result<Algebra<F>>,
) -> Result<Representation<F>> {
    let count = algebra.dimension();
    let forms = linear_forms(algebra.ring.field(), algebra.variables());
    let (first, rest) = forms.split_at(FIRST_TRIES.min(forms.len()));
    let (last_variable, dense) = first.split_at(1);
    if let Some(found) = search(&algebra, last_variable, kronecker)? {
        return Ok(found);
    }
    // Over a finite field it costs less to remove nilpotents than to try forms with dense matrices.
    let field = algebra.ring.field();
    let has_nilpotents = field.is_finite()
        && !dense.is_empty()
        && powers::has_multiple_roots(field, &algebra.minimal_polynomial(&forms[0])?, &algebra.context.control)?;
    if !has_nilpotents && let Some(found) = search(&algebra, dense, kronecker)? {
        return Ok(found);
    }
    let reduced = reduce(algebra)?;
    let distinct = reduced.dimension();
    let found = search(&reduced, if distinct < count { &forms } else { rest }, kronecker)?;
    found.map(|found| Representation { count, ..found }).ok_or_else(|| {
        let message = format!(
            "found no linear form that separates the {distinct} solutions: the field is too small, so work in an \
             extension of it"
        );
        Error::new(ErrorKind::Limit, message)
    })
}

/// The representation by the first of the forms that generates the algebra.
fn search<F: Field>(
    algebra: &Algebra<F>,
    forms: &[Vec<F::Element>],
    kronecker: Kronecker<F>,
) -> Result<Option<Representation<F>>> {
    let (field, count) = (algebra.ring.field(), algebra.dimension());
    for form in forms {
        let mut numerators = match count {
            0 => [vec![vec![field.one()]], vec![Vec::new(); form.len()]].concat(),
            _ => kronecker(algebra, form)?,
        };
        if !numerators.is_empty() {
            let minimal_polynomial = numerators.remove(0);
            return Ok(Some(Representation { minimal_polynomial, numerators, form: form.clone(), count }));
        }
    }
    Ok(None)
}

#[expect(private_bounds, reason = "these methods are private too")]
impl<F: Native> Algebra<F> {
    /// [`powers::kronecker`] for a linear form and the variables. With `radical`, it is that of the algebra without
    /// its nilpotents.
    fn kronecker(&self, form: &[F::Element], radical: bool) -> Result<Vectors<F>> {
        let mut quotient = self.quotient();
        let variables = self.variable_forms(&quotient)?;
        let find = if radical { powers::kronecker_of_radical } else { powers::kronecker };
        find(self.ring.field(), &quotient.linear_form(form)?, &variables, &self.context.control)
    }

    /// The representation by a linear form, if the form generates the algebra.
    pub(super) fn represent_by(&self, form: &[F::Element]) -> Result<Vectors<F>> {
        let vectors = self.kronecker(form, false)?;
        let is_multiple = powers::has_multiple_roots(self.ring.field(), &vectors, &self.context.control)?;
        if is_multiple { self.kronecker(form, true) } else { Ok(vectors) }
    }
}

/// The linear forms to try: the last variable, whose matrix is the cheapest, and then pseudorandom forms. In
/// characteristic zero their coefficients start small, since their size shows in the result. The list is always the
/// same, so that no result depends on the seed.
fn linear_forms<F: Field>(field: &F, variables: usize) -> Vectors<F> {
    let (mut rng, finite) = (fastrand::Rng::with_seed(1), !field.characteristic().is_zero());
    let mut forms = vec![(1..=variables).map(|i| field.integer(i64::from(i == variables))).collect::<Vec<_>>()];
    for attempt in 1..ATTEMPTS {
        let bound = (variables as i64).saturating_mul(1 << attempt.min(60));
        let mut draw = || if finite { field.random(&mut rng) } else { field.integer(rng.i64(-bound..=bound)) };
        let form: Vec<_> = (0..variables).map(|_| draw()).collect();
        if !forms.contains(&form) {
            forms.push(form);
        }
    }
    forms
}
