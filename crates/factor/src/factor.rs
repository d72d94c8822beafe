//! Factorisation. Whatever structure is cheap to see is taken out first, and the rest is left to `split`.

use crate::arithmetic::{are_associates, divide, exact_quotient, mul, normalized, product};
use crate::fastest::{erased, typed, with_fastest};
use crate::gcd::content;
use crate::images::{dense, sparse};
use crate::irreducible::is_pyramid;
use crate::parameters::Parameters;
use crate::shape::{
    Deflation, check_degree, degrees, monomial_factor, monomials, over_monomial, strides, total_degree,
};
use crate::shear::Shear;
use crate::split::{Split, split};
use crate::squarefree::{parts, power, root};
use crate::{Poly, Terms};
use escalier_arith::{Control, DynElement, DynField, Error, ErrorKind, Field, Result};
use escalier_control::{Arrange, Collect};
use fastrand::Rng;

/// A constant, and polynomials with their multiplicities. Over Q each polynomial has coprime integer coefficients, of
/// which the leading one is positive. Over other fields it is monic.
pub type Factors = (DynElement, Vec<(Terms<DynElement>, u32)>);

type Powers = Vec<(Poly, u32)>;

/// The irreducible factors, by increasing degree and then length. Zero is the constant 0 with no factors.
///
/// # Errors
/// [`ErrorKind::Limit`] for degrees in the millions, or if `control` stops the work.
pub fn factor(field: &DynField, f: &Terms<DynElement>, control: &Control) -> Result<Factors> {
    if f.is_constant() {
        return with_unit(field, f, Vec::new(), control);
    }
    if let Some(parameters) = Parameters::of(field) {
        let (_, found) = factor(parameters.constants(), &parameters.cleared(f).1, control)?;
        return checked(field, f, parameters.powers(&found), control);
    }
    let (mut found, rest) = variables(field, f);
    let mut factoring =
        Factoring { field, input: &rest, is_checked: false, rng: Rng::with_seed(control.seed()), control };
    found.extend(factoring.any(&rest, true)?);
    let (unit, mut factors) = match factoring.is_checked {
        true => with_unit(field, f, found, control)?,
        false => checked(field, f, found, control)?,
    };
    let prime = field.prime_field();
    let numbers = |c: &DynElement| field.coordinates(c).iter().map(|c| prime.to_rational(c)).collect::<Vec<_>>();
    factors.arrange_by(|(a, _), (b, _)| {
        let by_shape = (total_degree(a), a.len(), &b.exponents).cmp(&(total_degree(b), b.len(), &a.exponents));
        by_shape.then_with(|| a.coefficients.iter().map(numbers).cmp(b.coefficients.iter().map(numbers)))
    });
    Ok((unit, factors))
}

/// For each multiplicity that occurs, in increasing order, the product of the irreducible factors that have it.
///
/// # Errors
/// As for [`factor`].
pub fn squarefree(field: &DynField, f: &Terms<DynElement>, control: &Control) -> Result<Factors> {
    if f.is_constant() {
        return with_unit(field, f, Vec::new(), control);
    }
    if let Some(parameters) = Parameters::of(field) {
        let (_, found) = squarefree(parameters.constants(), &parameters.cleared(f).1, control)?;
        return checked(field, f, parameters.powers(&found), control);
    }
    let (variables, rest) = variables(field, f);
    let mut found = parts(field, &rest, control)?;
    for (variable, multiplicity) in variables {
        match found.iter_mut().find(|part| part.1 == multiplicity) {
            Some((part, _)) => *part = mul(field, part, &variable, control)?,
            None => found.push((variable, multiplicity)),
        }
    }
    found.arrange_by_key(|part| part.1);
    checked(field, f, found, control)
}

/// The variables that divide f, and the quotient by them.
fn variables<'a>(field: &DynField, f: &'a Poly) -> (Powers, std::borrow::Cow<'a, Poly>) {
    let monomial = monomial_factor(f);
    let power = |(index, &multiplicity): (usize, &u32)| {
        let mut variable = Terms::constant(f.variables, field.one());
        variable.exponents[index] = 1;
        (variable, multiplicity)
    };
    (monomial.iter().enumerate().filter(|(_, e)| **e > 0).map(power).collect(), over_monomial(f, &monomial))
}

/// Normalises the factors, and finds the constant from the leading coefficients.
fn with_unit(field: &DynField, f: &Poly, found: Powers, control: &Control) -> Result<Factors> {
    let factors = found.into_iter().map(|(g, n)| Ok((normalized(field, g, control)?, n))).try_collect_vec()?;
    let leading =
        factors.iter().fold(field.one(), |c, (g, n)| field.mul(&c, &field.pow(&g.coefficients[0], (*n).into())));
    Ok((f.coefficients.first().and_then(|c| field.div(c, &leading)).unwrap_or_else(|| field.zero()), factors))
}

/// As [`with_unit`], and multiplies the factors out.
fn checked(field: &DynField, f: &Poly, found: Powers, control: &Control) -> Result<Factors> {
    let (unit, factors) = with_unit(field, f, found, control)?;
    let powers = factors.iter().map(|(g, n)| power(field, g, *n, control)).try_collect_vec()?;
    if !are_associates(field, f, &product(field, powers, control)?) {
        return Err(Error::new(ErrorKind::Invalid, "the factors do not multiply to the polynomial, which is a bug"));
    }
    Ok((unit, factors))
}

struct Factoring<'a> {
    field: &'a DynField,
    input: &'a Poly,
    /// Whether the factors were already multiplied out and compared with the input itself.
    is_checked: bool,
    rng: Rng,
    control: &'a Control,
}

impl Factoring<'_> {
    /// The distinct irreducible factors of a polynomial without a monomial factor, each up to a constant. If `deflate`
    /// holds, a polynomial in powers of the variables is first factored as a polynomial in those powers.
    fn any(&mut self, f: &Poly, deflate: bool) -> Result<Powers> {
        let Self { field, control, .. } = *self;
        control.check()?;
        if f.is_constant() {
            return Ok(Vec::new());
        }
        if is_pyramid(f) {
            return Ok(vec![(f.clone(), 1)]);
        }
        let strides = strides(f);
        if strides.contains(&0) {
            let dropping = Deflation(strides.iter().map(|&stride| stride.min(1)).collect());
            return Ok(self
                .any(&dropping.apply(f), deflate)?
                .into_iter()
                .map(|(g, n)| (dropping.undo(g), n))
                .collect());
        }
        if let Some((p, root)) = root(field, f) {
            return Ok(self.any(&root, deflate)?.into_iter().map(|(g, n)| (g, n * p)).collect());
        }
        if f.variables == 1 {
            return self.univariate(f);
        }
        let degrees = degrees(f);
        let linear = degrees.iter().position(|&degree| degree == 1);
        for variable in linear.map_or(0..f.variables, |linear| linear..linear + 1) {
            if let Some(content) = self.content(f, variable, degrees[variable])? {
                let primitive = exact_quotient(field, f, &content, control)?;
                return Ok([self.any(&content, deflate)?, self.any(&primitive, deflate)?].concat());
            }
        }
        if linear.is_some() {
            return Ok(vec![(f.clone(), 1)]);
        }
        let degree = |monomial: &[u32]| monomial.iter().copied().map(u64::from).sum::<u64>();
        if monomials(f).all(|monomial| degree(monomial) == degree(f.monomial(0))) {
            // A homogeneous polynomial loses a variable.
            let shear = Shear::by_degree(f.variables, (0..f.variables).max_by_key(|&i| degrees[i]).unwrap_or(0));
            return Ok(self.any(&shear.apply(f)?, deflate)?.into_iter().map(|(g, n)| (shear.undo(g), n)).collect());
        }
        let deflation = Deflation(strides);
        if deflate && !deflation.is_trivial() {
            let mut found = Vec::new();
            for (part, n) in self.any(&deflation.apply(f), true)? {
                found.extend(self.any(&deflation.undo(part), false)?.into_iter().map(|(g, m)| (g, m * n)));
            }
            return Ok(found);
        }
        match split(field, f, &mut self.rng, control)? {
            Split::Irreducibles(factors) => {
                self.is_checked = std::ptr::eq(f, self.input);
                Ok(factors.into_iter().map(|g| (g, 1)).collect())
            }
            Split::Repeated { simple, rest } => self.repeated(&simple, rest, deflate),
        }
    }

    /// The factors of a product whose first operand is squarefree.
    fn repeated(&mut self, simple: &Poly, mut rest: Poly, deflate: bool) -> Result<Powers> {
        let mut found = self.any(simple, deflate)?;
        for (factor, multiplicity) in &mut found {
            while let Some(quotient) = divide(self.field, &rest, factor, self.control)? {
                self.control.check()?;
                (rest, *multiplicity) = (quotient, *multiplicity + 1);
            }
        }
        found.extend(self.any(&rest, deflate)?);
        Ok(found)
    }

    /// The content in a variable of this degree, unless it is 1.
    fn content(&self, f: &Poly, variable: usize, degree: u32) -> Result<Option<Poly>> {
        if [degree, 0].iter().any(|&e| monomials(f).filter(|monomial| monomial[variable] == e).count() == 1) {
            return Ok(None);
        }
        Ok(Some(content(self.field, f, variable, self.control)?).filter(|content| !content.is_constant()))
    }

    fn univariate(&self, f: &Poly) -> Result<Powers> {
        check_degree(f.exponents[0].into())?;
        with_fastest!(self.field, |k| {
            let f = typed(k, f);
            let factors = dense(k, &f, &f.coefficients, 0).factors(self.control)?;
            Ok(factors.iter().map(|(g, n)| (erased(k, sparse(g)), *n as u32)).collect())
        })
    }
}
