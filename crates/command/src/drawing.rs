//! What a picture of an ideal shows. `picture/` turns those numbers into SVG.

use crate::picture::{self, Cone, Curve, Window};
use escalier_facade::{
    DynField, Error, ErrorKind, Field, GroebnerBasis, GroebnerCone, Ideal, Polynomial, Rational, Result,
};

/// The pictures of an ideal.
#[derive(Clone, Copy)]
pub enum Drawing {
    /// The staircase of the initial ideal, in two or three variables.
    Staircase,
    /// The Gröbner fan in three variables, on the triangle of weights with sum 1.
    Fan,
    /// The real curve of each generator in two variables, with the real solutions.
    Curves,
    /// The complex roots of a polynomial in one variable.
    Roots,
}

impl Drawing {
    /// The picture as SVG.
    ///
    /// # Errors
    /// If the ring does not suit the picture, or the computation fails.
    pub fn svg(self, ideal: &Ideal<DynField>) -> Result<String> {
        let (ring, names) = (ideal.parent(), ideal.parent().variables());
        match (self, names.len()) {
            (Self::Curves | Self::Roots, _) if ring.field().is_finite() || !ring.field().symbols().is_empty() => {
                Err(invalid("curves and roots are drawn only over Q"))
            }
            (Self::Curves, 2) => curves(ideal),
            (Self::Roots, 1) => roots(ideal),
            (Self::Staircase, 2 | 3) => {
                picture::staircase(names, &corners(ideal.groebner_basis()?), &ring.order().to_string())
            }
            (Self::Fan, 3) => {
                let cone =
                    |c: &GroebnerCone<DynField>| Cone { facets: c.facets().to_vec(), corners: corners(c.basis()) };
                Ok(picture::fan(names, &ideal.restricted_groebner_fan()?.cones().iter().map(cone).collect::<Vec<_>>()))
            }
            (Self::Curves, n) => Err(invalid(format!("curves are drawn in 2 variables, not in {n}"))),
            (Self::Roots, n) => Err(invalid(format!("roots are drawn in 1 variable, not in {n}"))),
            (Self::Staircase, n) => Err(invalid(format!("a staircase is drawn in 2 or 3 variables, not in {n}"))),
            (Self::Fan, n) => Err(invalid(format!("a Gröbner fan is drawn in 3 variables, not in {n}"))),
        }
    }
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Invalid, message)
}

/// The digits of the points that are drawn.
const DIGITS: u32 = 10;

fn curves(ideal: &Ideal<DynField>) -> Result<String> {
    let (ring, names) = (ideal.parent(), ideal.parent().variables());
    let real_points = |ideal: &Ideal<DynField>| -> Result<Option<Vec<[f64; 2]>>> {
        let solutions = ideal.solution_count()?.map(|_| ideal.real_solutions(DIGITS)).transpose()?;
        Ok(solutions.map(|all| all.iter().map(|x| [0, 1].map(|i| middle(&x.intervals()[i]))).collect()))
    };
    let solutions = real_points(ideal)?;
    let mut landmarks = solutions.clone().unwrap_or_default();
    let mut curves: Vec<Curve> = Vec::new();
    for generator in ideal.generators().iter().filter(|f| !f.is_constant()) {
        // A repeated factor would not change its sign.
        let factors = generator.squarefree_factorization()?;
        let f = factors.factors().iter().try_fold(ring.one(), |f, (g, _)| f.times_flat(g))?.monic();
        // The points with a tangent along an axis show where the curve turns.
        for variable in 0..2 {
            let turns = ideal.with_generators(vec![f.clone(), f.derivative(variable)?])?;
            landmarks.extend(real_points(&turns)?.unwrap_or_default());
        }
        let number = |c| ring.field().to_rational(c).map_or(0.0, |c| float(&c));
        curves.push(f.terms().map(|(c, m)| (number(c), [0, 1].map(|i| m.exponent(i)))).collect());
    }
    let caption = solutions.as_ref().map_or("The real points.".into(), |all| format!("Real solutions: {}.", all.len()));
    let dot = |z: [f64; 2]| (z, format!("{} ≈ {:.6}, {} ≈ {:.6}", names[0], z[0], names[1], z[1]));
    let dots: Vec<_> = solutions.into_iter().flatten().map(dot).collect();
    Ok(picture::plot(&window(&landmarks)?, [&names[0], &names[1]], &curves, &dots, caption))
}

fn roots(ideal: &Ideal<DynField>) -> Result<String> {
    let mut dots = Vec::new();
    for root in ideal.complex_solutions(DIGITS)? {
        let z = root.intervals()[0].each_ref().map(middle);
        dots.push((z, format!("{:.6}{:+.6}i, multiplicity {}", z[0], z[1], root.multiplicity())));
    }
    let window = window(&Vec::from_iter(dots.iter().map(|dot| dot.0)))?;
    let caption = format!("Distinct complex roots: {}.", dots.len());
    Ok(picture::plot(&window, ["real part", "imaginary part"], &[], &dots, caption))
}

fn window(points: &[[f64; 2]]) -> Result<Window> {
    Window::around(points).ok_or_else(|| invalid("the points are too large or too small to draw"))
}

fn middle((lower, upper): &(Rational, Rational)) -> f64 {
    (float(lower) + float(upper)) / 2.0
}

fn float(x: &Rational) -> f64 {
    let excess = x.numer().bits().min(x.denom().bits()).saturating_sub(64);
    let [numerator, denominator] =
        [x.numer(), x.denom()].map(|n| (n >> excess).to_string().parse().unwrap_or(f64::NAN));
    numerator / denominator
}

/// The exponents of the leading monomials.
fn corners(basis: &GroebnerBasis<Polynomial<DynField>>) -> Vec<[u32; 3]> {
    basis.leading_monomials().map(|monomial| [0, 1, 2].map(|variable| monomial.exponent(variable))).collect()
}
