//! Standard monomials: those outside a monomial ideal or submodule. For an initial ideal they are a basis of the
//! quotient (Macaulay 1927).

mod graded;

use crate::{Control, DivisorIndex, Error, ErrorKind, Monomial, Progress, Result};

/// The monomials of a free module that no given leading monomial divides.
#[derive(Debug)]
pub struct StandardMonomials {
    variables: usize,
    leads: DivisorIndex,
    /// The positions that have standard monomials, each with the greatest standard power of each variable.
    positions: Vec<(u32, Vec<Option<u32>>)>,
}

impl StandardMonomials {
    /// The monomials outside `leads`, in so many variables and positions. A ring has one position.
    pub fn new<'a>(variables: usize, positions: usize, leads: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let (mut index, mut bounds) = (DivisorIndex::new(), vec![vec![None; variables]; positions]);
        for lead in leads {
            index.insert(lead.clone());
            let mut powers = lead.powers();
            let (Some((variable, exponent)), None) = (powers.next(), powers.next()) else { continue };
            if let Some(bound) = bounds.get_mut(lead.position() as usize).and_then(|row| row.get_mut(variable)) {
                *bound = Some(bound.unwrap_or(u32::MAX).min(exponent - 1));
            }
        }
        let positions = (0..).zip(bounds).filter(|(i, _)| index.find_divisor(&Monomial::one().at(*i)).is_none());
        Self { variables, positions: positions.collect(), leads: index }
    }

    /// Whether there are finitely many.
    pub fn is_finite(&self) -> bool {
        self.positions.iter().all(|(_, bounds)| bounds.iter().all(Option::is_some))
    }

    /// All of them, in no promised order.
    ///
    /// # Errors
    /// [`ErrorKind::Infinite`], [`ErrorKind::Limit`] if there are more than `cap`, or if `control` stops the work.
    pub fn all(&self, cap: usize, control: &Control) -> Result<Vec<Monomial>> {
        if !self.is_finite() {
            return Err(Error::new(ErrorKind::Infinite, "the quotient has infinitely many standard monomials"));
        }
        let mut found = Vec::new();
        for (position, bounds) in &self.positions {
            if bounds.iter().flatten().map(|&bound| u64::from(bound)).sum::<u64>() >= cap as u64 {
                return Err(too_many(cap));
            }
            let useful: Vec<usize> = (0..self.variables).filter(|&v| bounds[v] != Some(0)).collect();
            let mut next = found.len();
            push(&mut found, Monomial::one().at(*position), cap)?;
            // Each monomial is met once: as a multiple of its quotient by its last variable.
            while let Some(parent) = found.get(next).cloned() {
                next += 1;
                if next % POLL == 0 {
                    control.report(Progress::new("standard monomials", next))?;
                }
                let last = parent.powers().next_back().map_or(0, |power| power.0);
                for &variable in &useful[useful.partition_point(|&v| v < last)..] {
                    let child = parent.mul(&Monomial::variable(variable))?;
                    if self.leads.find_divisor(&child).is_none() {
                        push(&mut found, child, cap)?;
                    }
                }
            }
        }
        Ok(found)
    }
}

/// The steps between two looks at the control.
const POLL: usize = 256;

fn push(found: &mut Vec<Monomial>, monomial: Monomial, cap: usize) -> Result<()> {
    found.push(monomial);
    if found.len() > cap { Err(too_many(cap)) } else { Ok(()) }
}

fn too_many(cap: usize) -> Error {
    Error::new(ErrorKind::Limit, format!("there are more standard monomials than the limit of {cap}"))
}
