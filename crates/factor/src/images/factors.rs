//! The factors of a polynomial in two or more variables over a finite field.
//!
//! An image in two variables has at least as many factors as the polynomial, and by Bertini's theorem mostly no more.
//! Its factors are the start of a sparse interpolation, whose further images come from Hensel's lifting (Monagan and
//! Tuncer 2019).

use super::bivariate;
use super::evaluate::{dense, random_point, times_monomials};
use super::hensel::Hensel;
use super::plane::{Interpolation, Plane, check_area};
use super::zippel::{Problem, Window, interpolate, tower};
use crate::Terms;
use crate::shape::monomials;
use escalier_arith::{Control, Field, Result, Univariate};
use fastrand::Rng;

/// What one attempt at factoring finds.
pub(crate) enum Outcome<E> {
    /// The polynomial is irreducible.
    Irreducible,
    /// If the product of these is the polynomial, up to a term, then each is irreducible.
    Candidates(Vec<Terms<E>>),
    /// No image was squarefree.
    Repeated,
    /// The random choices were bad.
    Unlucky,
}

impl<E> Outcome<E> {
    /// The same outcome with other coefficients.
    pub(crate) fn map<T>(self, convert: impl FnMut(Terms<E>) -> Terms<T>) -> Outcome<T> {
        match self {
            Self::Irreducible => Outcome::Irreducible,
            Self::Candidates(factors) => Outcome::Candidates(factors.into_iter().map(convert).collect()),
            Self::Repeated => Outcome::Repeated,
            Self::Unlucky => Outcome::Unlucky,
        }
    }
}

/// Factors a polynomial without content in t. In more than two variables, its leading coefficient must be one term.
///
/// The variable y of the first image is the second variable, which is cheap, or else runs along a `general` line,
/// which Bertini's theorem needs.
pub(crate) fn factors<F: Field>(
    field: &F,
    f: Terms<F::Element>,
    general: bool,
    rng: &mut Rng,
    control: &Control,
) -> Result<Outcome<F::Element>> {
    let (variables, point) = (f.variables, random_point(field, f.variables, rng));
    let tower = tower(field, f, &point);
    let (plane, y) = if general && variables > 2 {
        let Some(plane) = on_line(field, &tower[variables - 1], &point, rng, control)? else {
            return Ok(Outcome::Unlucky);
        };
        (plane, field.zero())
    } else {
        (Plane::of_terms(field, &tower[1])?, point[1].clone())
    };
    let Some(planes) = bivariate::factors(&plane.primitive(control)?, rng, control)? else {
        return Ok(Outcome::Repeated);
    };
    if planes.len() == 1 {
        return Ok(Outcome::Irreducible);
    }
    if variables == 2 {
        return Ok(Outcome::Candidates(planes.iter().map(Plane::to_terms).collect()));
    }
    let start: Vec<_> = planes.iter().map(|plane| plane.at(&y).monic()).collect();
    Ok(lift_tower(field, tower, (&point, &start), rng, control)?.map_or(Outcome::Unlucky, Outcome::Candidates))
}

/// The image in which the variables after t run along a random line, which passes through the point at y = 0.
fn on_line<'a, F: Field>(
    field: &'a F,
    f: &Terms<F::Element>,
    point: &[F::Element],
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Plane<'a, F>>> {
    let degree = monomials(f).map(|monomial| monomial[1..].iter().map(|&e| e as usize).sum()).max().unwrap_or(0);
    check_area(degree + 1, f.exponents[0] as usize + 1)?;
    let direction = random_point(field, f.variables - 1, rng);
    let at = |y: &F::Element| {
        let mut moved = point[1..].to_vec();
        field.add_multiple(&mut moved, y, &direction);
        dense(field, f, &times_monomials(field, f.coefficients.clone(), f, 1, &moved), 0)
    };
    let mut interpolation = Interpolation::new(field, &field.zero(), at(&field.zero()));
    for _ in 0..degree {
        control.check()?;
        let Some(y) = interpolation.fresh(rng) else { return Ok(None) };
        interpolation.push(&y, &field.one(), &at(&y));
    }
    Ok(Some(interpolation.plane))
}

/// Candidates for the factors of f that have the given monic images in t at a point. The leading coefficient of f in t
/// must be a single term.
pub(crate) fn lift_factors<F: Field>(
    field: &F,
    f: Terms<F::Element>,
    (point, start): (&[F::Element], &[Univariate<F>]),
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Vec<Terms<F::Element>>>> {
    lift_tower(field, tower(field, f, point), (point, start), rng, control)
}

fn lift_tower<'a, F: Field>(
    field: &'a F,
    tower: Vec<Terms<F::Element>>,
    start: (&[F::Element], &[Univariate<F>]),
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Vec<Terms<F::Element>>>> {
    interpolate(field, &[tower], start, &mut |problem: Problem<'a, '_, F>, _| image(problem, control), rng, control)
}

/// The factors in t and y, from those at one value of y.
fn image<'a, F: Field>(
    Problem { mut inputs, known: (y, known), windows, .. }: Problem<'a, '_, F>,
    control: &Control,
) -> Result<Option<Vec<Plane<'a, F>>>> {
    let f = inputs.swap_remove(0);
    let (field, whole) = (f.field, Window { lead: f.leading_order(), height: f.height() });
    let windows_or_whole = windows.map_or_else(|| vec![whole; known.len()], <[_]>::to_vec);
    let precision = windows_or_whole.iter().map(|window| window.height).max().unwrap_or(1);
    let Some(target) = f.shifted(y, precision, control)?.monic(control)? else { return Ok(None) };
    let Some(mut hensel) = Hensel::new(known, control)? else { return Ok(None) };
    hensel.lift(&target, control)?;
    let mut factors = Vec::new();
    for (index, Window { lead, height }) in windows_or_whole.into_iter().enumerate() {
        let mut power = Plane::zero(field, lead + 1, 1);
        power.rows[lead][0] = field.one();
        let leading = power.shifted(y, lead + 1, control)?.leading();
        let factor = hensel.factor(field, index, height).times(leading.coefficients(), control)?;
        let factor = factor.shifted(&field.neg(y), height, control)?;
        factors.push(if windows.is_some() { factor } else { factor.stripped() });
    }
    let degree: usize = factors.iter().map(|factor| factor.height() - 1).sum();
    Ok((windows.is_some() || degree + 1 == whole.height).then_some(factors))
}
