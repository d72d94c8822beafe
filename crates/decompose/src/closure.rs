//! The integral closure of an ideal I of a polynomial ring S.
//!
//! For monomials it consists of those whose exponents lie in the Newton polyhedron of I. In general it is the part of degree
//! one in the normalisation of the Rees algebra S\[It\]. Away from the zeros of I that algebra is S\[t\], which is normal, so
//! the radical of what I generates is a test ideal.

use crate::normal::{Overring, fresh_names};
use crate::{BigInt, Control, Monomial, MonomialIdeal, Plain, Progress, Result};
use escalier_control::Collect;
use escalier_linalg::simplex::{Domain, Program, Relation};

pub(crate) fn integral_closure(ideal: &Plain) -> Result<Plain> {
    let (ring, basis) = (ideal.parent(), ideal.groebner_basis()?);
    // The ring is normal, so a principal ideal is closed.
    if basis.elements().len() <= 1 {
        return Ok(ideal.clone());
    }
    if basis.elements().iter().all(|f| f.len() == 1) {
        return ideal
            .with_generators(Plain::from_monomials(ring, &of_monomials(basis.initial())?)?.generators().to_vec());
    }
    let (generators, count) = (ideal.irredundant_generators()?, ring.variables().len());
    let names = fresh_names(ring, generators.len());
    let rees = ideal
        .with_generators(generators.clone())?
        .rees_algebra(&ideal.with_generators(Vec::new())?, &names)?
        .plain()?;
    let moved = generators.iter().map(|f| rees.parent().transfer(f)).try_collect_vec()?;
    let test = rees.sum(&rees.with_generators(moved.clone())?)?.radical()?;
    let Overring { numerators, .. } = Overring::with_test_ideal(&rees, &test, &test_element(&test, &rees)?)?;
    // With t = y₁/f₁, the product g·t is a fraction u/d exactly if g·y₁·d lies in what the f₁·u generate.
    let multiples = rees.with_generators(numerators.iter().map(|u| u * &moved[0]).try_collect_vec()?)?;
    let divisor = rees.with_generators(vec![(&numerators[0] * &rees.parent().variable(count)?)?])?;
    rees.sum(&multiples)?.quotient(&divisor)?.eliminate_named(&names)?.transferred(ring)
}

/// The first element of the basis of `test` that is not zero in the Rees algebra, which is a domain.
fn test_element(test: &Plain, rees: &Plain) -> Result<crate::Poly> {
    let forms = rees.normal_forms(test.groebner_basis()?.elements())?;
    Ok(forms.into_iter().find(|f| !f.is_zero()).unwrap_or_else(|| rees.parent().one()))
}

/// Whether a point lies above a convex combination of the exponents of some monomials.
fn is_in_polyhedron(point: &[u32], vertices: &[Monomial], control: &Control) -> Result<bool> {
    let mut program = Program::new(vec![Domain::Nonnegative; vertices.len()]);
    program.constrain(vertices.iter().map(|_| BigInt::from(1)), Relation::Equal, 1);
    for (variable, &bound) in point.iter().enumerate() {
        program.constrain(vertices.iter().map(|m| BigInt::from(m.exponent(variable))), Relation::AtMost, bound);
    }
    Ok(program.feasible_point(control)?.is_some())
}

/// The generators of the closure divide the least common multiple of the given ones. If a divisor of that is missing, so is
/// a greatest divisor outside the ideal so far, and those belong to its irreducible components.
fn of_monomials(given: MonomialIdeal) -> Result<MonomialIdeal> {
    let (count, vertices, control) = (given.variable_count(), given.generators(), given.control());
    let top = vertices.iter().fold(Monomial::one(), |lcm, m| lcm.lcm(m)).exponents(count);
    let (mut closure, mut outside) = (given.clone(), std::collections::HashSet::new());
    loop {
        control.report(Progress::new("generators of the closure", closure.generators().len()))?;
        let mut found = Vec::<Monomial>::new();
        for component in closure.irreducible_decomposition()? {
            let mut corner = top.clone();
            component.powers().for_each(|(variable, exponent)| corner[variable] = exponent - 1);
            let monomial = Monomial::new(&corner)?;
            if outside.contains(&corner) || found.iter().any(|m| m.divides(&monomial)) {
                continue;
            } else if !is_in_polyhedron(&corner, vertices, control)? {
                outside.insert(corner);
                continue;
            }
            for variable in 0..count {
                let (mut low, mut high) = (0, corner[variable]);
                while low < high {
                    corner[variable] = low.midpoint(high);
                    if is_in_polyhedron(&corner, vertices, control)? {
                        high = corner[variable]
                    } else {
                        low = corner[variable] + 1
                    }
                }
                corner[variable] = high;
            }
            found.push(Monomial::new(corner)?);
        }
        if found.is_empty() {
            return Ok(closure);
        }
        closure = closure.sum(&MonomialIdeal::new(count, found)?)?;
    }
}
