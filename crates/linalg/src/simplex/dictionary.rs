//! The basic variables in terms of the others, over one common denominator.
//!
//! Every entry is a minor of the input, so the division in a pivot step is exact (Edmonds 1967).

use super::program::{Domain, Program, Relation};
use crate::{BigInt, Control, Rational, Result};
use num_traits::{One, Signed, Zero};

pub(super) struct Dictionary<'a> {
    /// The domains of the program's n variables, then of the slacks, then of the cost.
    domains: Vec<Domain>,
    /// The variable of each row. The last is the cost.
    basic: Vec<usize>,
    /// The variable of each of the first n columns. Column n holds the constants.
    nonbasic: Vec<usize>,
    rows: Vec<Vec<BigInt>>,
    /// The common denominator, which is positive.
    denominator: BigInt,
    control: &'a Control,
}

impl<'a> Dictionary<'a> {
    pub(super) fn new(program: &Program, cost: &[BigInt], control: &'a Control) -> Self {
        let (n, mut domains, mut rows) = (program.domains.len(), program.domains.clone(), Vec::new());
        for (coefficients, relation, bound) in &program.constraints {
            let slack = coefficients.iter().cloned().chain([-bound]);
            rows.push(slack.map(|entry| if *relation == Relation::AtMost { -entry } else { entry }).collect());
            domains.push(if *relation == Relation::Equal { Domain::Zero } else { Domain::Nonnegative });
        }
        rows.push(cost.iter().cloned().chain([BigInt::zero()]).collect());
        domains.push(Domain::Free);
        let (basic, nonbasic) = ((n..domains.len()).collect(), (0..n).collect());
        Self { domains, basic, nonbasic, rows, denominator: BigInt::one(), control }
    }

    /// Solves the equations, and makes free variables basic. False if the equations contradict each other.
    ///
    /// A free variable that stays nonbasic occurs in no constraint, and no later step changes that.
    pub(super) fn eliminate(&mut self) -> Result<bool> {
        for r in self.rows_in(Domain::Zero).collect::<Vec<_>>() {
            let columns = self.columns_in(Domain::Free).chain(self.columns_in(Domain::Nonnegative));
            let column = { columns }.find(|&s| !self.rows[r][s].is_zero());
            match column {
                Some(s) => self.pivot(r, s)?,
                None if self.constant(r).is_zero() => {}
                None => return Ok(false),
            }
        }
        for s in self.columns_in(Domain::Free).collect::<Vec<_>>() {
            let rows = self.rows_in(Domain::Nonnegative).filter(|&r| !self.rows[r][s].is_zero());
            if let Some(r) = rows.min_by_key(|&r| self.rows[r][s].magnitude()) {
                self.pivot(r, s)?;
            }
        }
        Ok(true)
    }

    /// The dual simplex method for the cost zero. False if there is no feasible point.
    pub(super) fn make_feasible(&mut self) -> Result<bool> {
        loop {
            let violated = self.rows_in(Domain::Nonnegative).filter(|&r| self.constant(r).is_negative());
            let Some(r) = violated.min_by_key(|&r| self.basic[r]) else { return Ok(true) };
            let helpful = self.columns_in(Domain::Nonnegative).filter(|&s| self.rows[r][s].is_positive());
            let Some(s) = helpful.min_by_key(|&s| self.nonbasic[s]) else { return Ok(false) };
            self.pivot(r, s)?;
        }
    }

    /// The primal simplex method, from a feasible point. Returns a ray if the cost is unbounded.
    pub(super) fn optimize(&mut self) -> Result<Option<Vec<BigInt>>> {
        loop {
            let cost = &self.rows[self.rows.len() - 1];
            if let Some(s) = self.columns_in(Domain::Free).find(|&s| !cost[s].is_zero()) {
                return Ok(Some(self.column(s).into_iter().map(|entry| entry * -cost[s].signum()).collect()));
            }
            let improving = self.columns_in(Domain::Nonnegative).filter(|&s| cost[s].is_negative());
            let Some(s) = improving.min_by_key(|&s| self.nonbasic[s]) else { return Ok(None) };
            let blocking = self.rows_in(Domain::Nonnegative).filter(|&r| self.rows[r][s].is_negative());
            let first = blocking.min_by(|&a, &b| {
                let by_ratio = (self.constant(b) * &self.rows[a][s]).cmp(&(self.constant(a) * &self.rows[b][s]));
                by_ratio.then(self.basic[a].cmp(&self.basic[b]))
            });
            let Some(r) = first else { return Ok(Some(self.column(s))) };
            self.pivot(r, s)?;
        }
    }

    /// The point at which all nonbasic variables are zero.
    pub(super) fn point(&self) -> Vec<Rational> {
        self.column(self.nonbasic.len()).into_iter().map(|a| Rational::new(a, self.denominator.clone())).collect()
    }

    /// The cost at that point.
    pub(super) fn value(&self) -> Rational {
        Rational::new(self.constant(self.rows.len() - 1).clone(), self.denominator.clone())
    }

    /// What column `s` adds to each of the program's variables, times the denominator.
    fn column(&self, s: usize) -> Vec<BigInt> {
        let mut values = vec![BigInt::zero(); self.domains.len()];
        self.basic.iter().zip(&self.rows).for_each(|(&variable, row)| values[variable] = row[s].clone());
        if let Some(&variable) = self.nonbasic.get(s) {
            values[variable] = self.denominator.clone();
        }
        values.truncate(self.nonbasic.len());
        values
    }

    fn constant(&self, r: usize) -> &BigInt {
        &self.rows[r][self.nonbasic.len()]
    }

    fn rows_in(&self, domain: Domain) -> impl Iterator<Item = usize> {
        (0..self.basic.len()).filter(move |&r| self.domains[self.basic[r]] == domain)
    }

    fn columns_in(&self, domain: Domain) -> impl Iterator<Item = usize> {
        (0..self.nonbasic.len()).filter(move |&s| self.domains[self.nonbasic[s]] == domain)
    }

    /// Exchanges the variables of row `r` and column `s`.
    fn pivot(&mut self, r: usize, s: usize) -> Result<()> {
        let mut solved = std::mem::take(&mut self.rows[r]);
        let pivot = std::mem::replace(&mut solved[s], -&self.denominator);
        if pivot.is_positive() {
            solved.iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
        }
        let old = std::mem::replace(&mut self.denominator, pivot.abs());
        for row in self.rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = std::mem::take(&mut row[s]);
            if factor.is_zero() && old == self.denominator {
                continue;
            }
            self.control.check()?;
            for (entry, new) in row.iter_mut().zip(&solved).filter(|(a, b)| !a.is_zero() || !b.is_zero()) {
                *entry = (std::mem::take(entry) * &self.denominator + &factor * new) / &old;
            }
        }
        self.rows[r] = solved;
        std::mem::swap(&mut self.basic[r], &mut self.nonbasic[s]);
        self.control.check()
    }
}
