//! The gradings in which given sets of monomials are each homogeneous.
//!
//! A row of such a grading, followed by its shifts, is orthogonal to the difference of any two exponent vectors in
//! a set, where a position counts as one more variable. So the rows form a lattice.

use super::positive::{combine, witness};
use super::{Grading, check_variables, narrow};
use crate::{Control, Error, ErrorKind, Monomial, Result};
use escalier_control::Collect;
use escalier_linalg::dense::IntegerKernel;
use escalier_linalg::simplex::primitive;
use num_bigint::BigInt;
use num_traits::Zero;

impl Grading {
    /// The finest grading of `variables` variables in which each set of monomials is homogeneous, and the shift of
    /// each of `positions` positions (1 in a ring). The rows of every other such grading are integer combinations
    /// of its rows.
    ///
    /// The matrix is in Hermite normal form, or one row of zeros if only the trivial grading fits. Among positions
    /// that the sets link, the first has shift zero.
    ///
    /// ```
    /// use escalier_monomial::{Control, Grading, Monomial};
    ///
    /// let cusp = [Monomial::new([3, 0])?, Monomial::new([0, 2])?];
    /// let (grading, _shifts) = Grading::finest(2, 1, [&cusp], &Control::new())?;
    /// assert_eq!(grading.to_string(), "2 3");
    /// # Ok::<(), escalier_monomial::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if a variable or a position is out of range, [`ErrorKind::Overflow`] if an entry needs
    /// more than 64 bits, or if `control` stops the work.
    pub fn finest<'a>(
        variables: usize,
        positions: usize,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = &'a Monomial>>,
        control: &Control,
    ) -> Result<(Self, Vec<Vec<i64>>)> {
        let mut lattice = IntegerKernel::new(variables + positions);
        for (a, b) in pairs(sets) {
            control.check()?;
            equate(&mut lattice, variables, positions, a, b)?;
        }
        let narrow_row = |row: Vec<BigInt>| row.into_iter().map(|a| narrow(a, "the finest grading")).try_collect_vec();
        let mut rows: Vec<Vec<i64>> =
            rows(lattice, variables, control)?.into_iter().map(narrow_row).try_collect_vec()?;
        if rows.is_empty() {
            rows.push(vec![0; variables + positions]);
        }
        let shifts = (0..positions).map(|i| rows.iter().map(|row| row[variables + i]).collect()).collect();
        rows.iter_mut().for_each(|row| row.truncate(variables));
        Ok((Self { rows }, shifts))
    }
}

/// Positive weights of the variables and shifts of the positions (1 in a ring) in which each set is homogeneous.
/// The weights are all 1 if that is possible, and the least shift is 0. `None` if there are none, or if those found
/// need more than 64 bits.
///
/// # Errors
/// [`ErrorKind::Invalid`] if a variable or a position is out of range, or if `control` stops the work.
pub fn homogeneous_weights<'a>(
    variables: usize,
    positions: usize,
    sets: impl IntoIterator<Item = impl IntoIterator<Item = &'a Monomial>> + Clone,
    control: &Control,
) -> Result<Option<(Vec<i64>, Vec<i64>)>> {
    if pairs(sets.clone()).all(|(a, b)| a.degree() == b.degree()) {
        return Ok(Some((vec![1; variables], vec![0; positions])));
    }
    if pairs(sets.clone()).any(|(a, b)| a != b && (b.divides(a) || a.divides(b))) {
        return Ok(None);
    }
    let mut row = standard_shifts(positions, &mut pairs(sets.clone()))
        .map(|shifts| std::iter::repeat_n(1, variables).chain(shifts).map(BigInt::from).collect::<Vec<_>>());
    if row.is_none() {
        row = positive_row(variables, positions, &mut pairs(sets), control)?;
    }
    let Some(mut weights) = row else { return Ok(None) };
    let shifts = weights.split_off(variables);
    let least = shifts.iter().min().cloned().unwrap_or_default();
    let weights: Option<_> = weights.iter().map(|weight| weight.try_into().ok()).collect();
    Ok(weights.zip(shifts.iter().map(|shift| (shift - &least).try_into().ok()).collect()))
}

type Pair<'a> = (&'a Monomial, &'a Monomial);

/// The first monomial of each set with each of the others.
fn pairs<'a>(sets: impl IntoIterator<Item = impl IntoIterator<Item = &'a Monomial>>) -> impl Iterator<Item = Pair<'a>> {
    sets.into_iter().flat_map(|set| {
        let mut set = set.into_iter();
        let first = set.next();
        set.filter_map(move |other| Some((first?, other)))
    })
}

/// Shifts that give both monomials of each pair one standard degree, found by merging linked positions.
fn standard_shifts(positions: usize, pairs: &mut dyn Iterator<Item = Pair>) -> Option<Vec<i128>> {
    let mut shifts = vec![0; positions];
    let mut class: Vec<usize> = (0..positions).collect();
    for (a, b) in pairs {
        let (i, j) = (a.position() as usize, b.position() as usize);
        let gap = i128::from(a.degree()) + shifts.get(i)? - i128::from(b.degree()) - shifts.get(j)?;
        let (kept, moved) = (class[i], class[j]);
        if kept != moved {
            for (class, shift) in class.iter_mut().zip(&mut shifts).filter(|(class, _)| **class == moved) {
                (*class, *shift) = (kept, *shift + gap);
            }
        } else if gap != 0 {
            return None;
        }
    }
    Some(shifts)
}

/// A vector of the lattice that is positive at every variable.
fn positive_row(
    variables: usize,
    positions: usize,
    pairs: &mut dyn Iterator<Item = Pair>,
    control: &Control,
) -> Result<Option<Vec<BigInt>>> {
    let mut lattice = IntegerKernel::new(variables + positions);
    for (a, b) in pairs {
        control.check()?;
        if equate(&mut lattice, variables, positions, a, b)? && (0..variables).any(|i| lattice.vanishes_at(i)) {
            return Ok(None);
        }
    }
    let rows = rows(lattice, variables, control)?;
    Ok(witness(&rows, variables, control)?.map(|witness| primitive(combine(&rows, &witness, variables + positions))))
}

/// Gives `a` and `b` the same degree, and tells whether that is new.
fn equate(lattice: &mut IntegerKernel, variables: usize, positions: usize, a: &Monomial, b: &Monomial) -> Result<bool> {
    let mut equation = Vec::new();
    for (monomial, sign) in [(a, 1), (b, -1)] {
        check_variables(monomial, variables)?;
        let position = monomial.position() as usize;
        if position >= positions {
            let message = format!("a monomial has position {} of only {positions}", position + 1);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        equation.extend(monomial.powers().chain([(variables + position, 1)]).map(|(i, e)| (i, sign * i64::from(e))));
    }
    Ok(lattice.require(equation))
}

/// A basis, without the rows that only shift positions.
fn rows(lattice: IntegerKernel, variables: usize, control: &Control) -> Result<Vec<Vec<BigInt>>> {
    let mut rows = lattice.basis(control)?;
    rows.retain(|row| !row[..variables].iter().all(Zero::is_zero));
    Ok(rows)
}
