//! Betti numbers and minimal resolutions from a Schreyer resolution (La Scala and Stillman 1998).
//!
//! That resolution is not minimal, but its leading terms, the *frame*, cost no arithmetic. Tor with the field is the
//! homology of its constant parts, so the Betti numbers are the frame's ranks less the ranks of those matrices.
//! Cancelling the constant parts leaves the maps of the minimal resolution.

mod blocks;
mod closure;
mod filling;
mod invariants;
mod maps;
mod matrix;
mod minimal;
mod packing;
mod rank;
mod skeleton;
#[cfg(test)]
mod tests;
mod units;

pub use invariants::Invariants;
pub(crate) use maps::maps;

use crate::{BettiTable, Control, Error, ErrorKind, Field, FreeModule, Grading, Limits, Module, Monomial, Order};
use crate::{PrimeField, Result, Submodule, Vector};
use blocks::{Degree, Scales};
use escalier_arith::lift::Primes;
use escalier_arith::{DynElement, DynField, FieldKind, Kernel, Residue};
use escalier_control::Arrange;
use filling::{Filling, Ranks};
use packing::{Bits, Plain};
use skeleton::{Level, sibling_order};
use std::borrow::Cow;

impl<F: Field> Module<F> {
    /// The graded Betti numbers: the ranks in a minimal free resolution, which is not itself computed.
    ///
    /// Over Q they come from random primes, unless the options [certify](crate::Options::with_certification).
    ///
    /// ```
    /// use escalier_modules::{Ideal, Module, PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y", "z", "w"])?;
    /// let cubic = Module::from(Ideal::parse(&ring, "x*z - y^2, x*w - y*z, y*w - z^2")?);
    /// assert_eq!(cubic.betti()?.totals(), [1, 3, 2]);
    /// # Ok::<(), escalier_modules::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] unless the module is graded, [`ErrorKind::NotPositive`] unless the grading is of
    /// positive type, [`ErrorKind::Limit`] if the resolution is too large, or if the control stops the run.
    pub fn betti(&self) -> Result<BettiTable> {
        self.betti_within(Limits::new())
    }

    /// The Betti numbers that lie within `limits`.
    ///
    /// # Errors
    /// As [`betti`](Self::betti), or [`ErrorKind::NotPositive`] for a limit on the degree unless the first row of the
    /// grading is positive.
    pub fn betti_within(&self, limits: Limits) -> Result<BettiTable> {
        table(self.graded()?.grevlex_relations()?.as_ref(), limits)
    }

    /// The relations in the order that tends to have the smallest frame.
    pub(crate) fn grevlex_relations(&self) -> Result<Cow<'_, Submodule<F>>> {
        let cover = FreeModule::graded(&self.ring().with_order(Order::grevlex())?, self.cover().shifts().to_vec())?;
        if cover == *self.cover() {
            return Ok(Cow::Borrowed(self.relations()));
        }
        let relations = cover.adopt_all(self.relations().generators())?;
        Ok(Cow::Owned(self.span(&cover, relations)?.with_options(self.relations().options())))
    }
}

/// The Betti numbers of the quotient by a homogeneous span.
pub(crate) fn table<F: Field>(span: &Submodule<F>, limits: Limits) -> Result<BettiTable> {
    span.parent().ring().grading().required_witness(span.control())?;
    Ok(tables(span, &basis_within(span, limits)?, limits)?.0)
}

/// The Betti numbers, and the ranks of the frame, given the span's basis within the limits.
pub(crate) fn tables<F: Field>(
    span: &Submodule<F>,
    basis: &[Vector<F>],
    limits: Limits,
) -> Result<(BettiTable, BettiTable)> {
    // The variables in no leading term are a regular sequence, so setting them to zero keeps the Betti numbers.
    let (frame, coefficients) = Frame::new(span, basis, &leading_variables(span, basis), limits)?;
    let table = frame.table_over(&DynField::of(span.ring().field()), coefficients, span.is_certified())?;
    Ok((table, frame.table(&frame.zero_ranks())))
}

/// The reduced basis, up to the limit on the degree.
pub(crate) fn basis_within<F: Field>(span: &Submodule<F>, limits: Limits) -> Result<Vec<Vector<F>>> {
    Ok(match limits.degree {
        Some(limit) => span.truncated_basis(limit)?.elements().to_vec(),
        None => span.groebner_basis()?.elements().to_vec(),
    })
}

/// For each variable, whether a leading term of the span's basis has it.
pub(crate) fn leading_variables<F: Field>(span: &Submodule<F>, basis: &[Vector<F>]) -> Vec<bool> {
    let mut used = vec![false; span.parent().ring().variables().len()];
    let leads = basis.iter().filter_map(Vector::leading_monomial);
    leads.flat_map(Monomial::powers).for_each(|(variable, _)| used[variable] = true);
    used
}

/// All of a resolution that does not depend on the field.
struct Frame {
    levels: Vec<Level>,
    /// The monomials of each element of the basis, in the order of level 1.
    supports: Vec<Vec<Monomial>>,
    /// For each variable, the last level where a leading term has it, or 0.
    last_use: Vec<usize>,
    limits: Limits,
    kernel: Kernel,
    control: Control,
}

/// The coefficients that go with [`Frame::supports`].
type Coefficients = Vec<Vec<DynElement>>;

fn restored<K: Field>(field: &K, rows: Coefficients) -> Vec<Vec<K::Element>> {
    rows.into_iter().map(|row| row.into_iter().map(|a| field.restore(a)).collect()).collect()
}

impl Frame {
    /// The variables that are not marked in `used` are set to zero. None of them may be in a leading term.
    fn new<F: Field>(
        span: &Submodule<F>,
        basis: &[Vector<F>],
        used: &[bool],
        limits: Limits,
    ) -> Result<(Self, Coefficients)> {
        let mut basis: Vec<_> = basis.iter().filter_map(|g| Some((g.leading_monomial()?, g))).collect();
        basis.arrange_by(|(a, _), (b, _)| a.position().cmp(&b.position()).then_with(|| sibling_order(a, b)));
        let field = span.ring().field();
        let cut = |g: &Vector<F>| -> (Vec<_>, Vec<_>) {
            let terms = g.terms().filter(|(_, monomial)| monomial.powers().all(|(variable, _)| used[variable]));
            terms.map(|(coefficient, monomial)| (monomial.clone(), field.erase(coefficient.clone()))).unzip()
        };
        let (supports, coefficients) = basis.iter().map(|(_, g)| cut(g)).unzip();
        let (grading, shifts) = (span.parent().ring().grading(), span.parent().shifts());
        Ok((Self::build(grading, shifts, supports, limits, span.kernel(), span.control().clone())?, coefficients))
    }

    fn build(
        grading: &Grading,
        shifts: &[Vec<i64>],
        supports: Vec<Vec<Monomial>>,
        limits: Limits,
        kernel: Kernel,
        control: Control,
    ) -> Result<Self> {
        let variables = grading.variable_count();
        // No minimal resolution is longer than the number of variables.
        let limits = limits.with_length(limits.length.map_or(variables, |length| length.min(variables)));
        let (fine, fine_shifts) = fine_degrees(variables, shifts.len(), &supports, &control)?;
        let scales = Scales { grading, witness: grading.required_witness(&control)?, fine };
        let shifts =
            shifts.iter().zip(fine_shifts).map(|(given, fine)| Degree { given: given[..].into(), fine }).collect();
        let levels = skeleton::levels(&scales, shifts, supports.iter().map(|support| &support[0]), limits, &control)?;
        let mut last_use = vec![0; variables];
        for (i, level) in levels.iter().enumerate() {
            level.generators.iter().flat_map(|g| g.lead.powers()).for_each(|(variable, _)| last_use[variable] = i);
        }
        Ok(Self { levels, supports, last_use, limits, kernel, control })
    }

    /// Small primes have vector kernels, and Q is tried modulo those. Any field can go entry by entry.
    fn table_over(&self, field: &DynField, coefficients: Coefficients, certify: bool) -> Result<BettiTable> {
        let table = match field.kind() {
            FieldKind::SmallPrime(field) => return self.table_modulo(&field, &restored(&field, coefficients)),
            FieldKind::Rationals(_) => self.table_from_images(field, None, &coefficients, certify)?,
            FieldKind::Functions(functions) => match functions.constants().kind() {
                FieldKind::SmallPrime(prime) => self.table_from_images(field, Some(prime), &coefficients, true)?,
                FieldKind::Rationals(_) => self.table_from_images(field, None, &coefficients, certify)?,
                _ => None,
            },
            FieldKind::WordPrime(_) | FieldKind::WidePrime(_) | FieldKind::LargePrime(_) | FieldKind::Extension(_) => {
                None
            }
        };
        table.map_or_else(|| Ok(self.table(&Filling { frame: self, field, packing: Plain }.ranks(&coefficients)?)), Ok)
    }

    fn zero_ranks(&self) -> Ranks {
        self.levels.iter().map(|level| vec![0; level.blocks.len()]).collect()
    }

    fn table(&self, ranks: &Ranks) -> BettiTable {
        let mut counts: Ranks =
            self.levels.iter().map(|level| level.blocks.iter().map(|block| block.members.len()).collect()).collect();
        for (i, level) in self.levels.iter().enumerate() {
            for (j, block) in level.blocks.iter().enumerate() {
                if let Some(below) = block.below {
                    counts[i][j] -= ranks[i][j];
                    counts[i - 1][below] -= ranks[i][j];
                }
            }
        }
        let entries = self.levels.iter().zip(counts).enumerate().flat_map(|(i, (level, counts))| {
            let (mut counts, runs) =
                (counts.into_iter(), level.blocks.chunk_by(|a, b| a.degree.given == b.degree.given));
            runs.map(move |run| (i, run[0].degree.given.to_vec(), counts.by_ref().take(run.len()).sum()))
        });
        let Limits { length, degree } = self.limits;
        BettiTable::from_entries(
            entries.filter(|(i, given, _)| Some(*i) <= length && degree.is_none_or(|limit| given[0] <= limit)),
        )
    }

    /// The packing in one integer, if all monomials of the resolution fit.
    fn bits(&self) -> Option<Bits> {
        let heights = |i: usize| self.levels[i].blocks.iter().map(|block| block.height);
        // A matrix has terms of one level in the basis two levels down, and each variable has a height of at least 1.
        let gap = |i: usize| Some(heights(i).max()?.abs_diff(heights(i.saturating_sub(2)).min()?));
        let bound = (1..self.levels.len()).filter_map(gap).max().unwrap_or(0);
        let mut used = vec![false; self.last_use.len()];
        self.supports.iter().flatten().flat_map(Monomial::powers).for_each(|(variable, _)| used[variable] = true);
        Bits::new(&used, bound)
    }

    fn table_modulo(&self, field: &PrimeField, coefficients: &[Vec<Residue>]) -> Result<BettiTable> {
        let ranks = match self.bits() {
            Some(packing) => Filling { frame: self, field, packing }.ranks(coefficients),
            None => Filling { frame: self, field, packing: Plain }.ranks(coefficients),
        };
        Ok(self.table(&ranks?))
    }

    /// The table over Q or with parameters, from images modulo random primes, or the given one, and at random values of
    /// the parameters. There is none if it is to be certified and one image does not prove it.
    ///
    /// In an image the ranks can only fall, and each fall adds 1 to two adjacent entries of the same degree.
    fn table_from_images(
        &self,
        given: &DynField,
        prime: Option<PrimeField>,
        coefficients: &Coefficients,
        certify: bool,
    ) -> Result<Option<BettiTable>> {
        let (mut seen, mut rng) = (Vec::new(), fastrand::Rng::with_seed(self.control.seed()));
        for field in Primes::new(self.control.seed()).map(|random| prime.unwrap_or(random)).take(64) {
            self.control.check()?;
            let point = Vec::from_iter(given.parameters().iter().map(|_| field.random(&mut rng)));
            let image = |values: &Vec<DynElement>| {
                values.iter().map(|c| given.value_at(c, &field, &point)).collect::<Option<Vec<_>>>()
            };
            let Some(images) = coefficients.iter().map(image).collect::<Option<Vec<_>>>() else { continue };
            let table = self.table_modulo(&field, &images)?;
            // The partner of an entry may lie just beyond the limit on the length.
            let cut_off = self.limits.length.filter(|&length| length + 1 < self.levels.len());
            let proved = table.entries().all(|(i, degree, _)| table.get(i + 1, degree) == 0 && Some(i) != cut_off);
            if proved || seen.contains(&table) {
                return Ok(Some(table));
            }
            if certify {
                break;
            }
            seen.push(table);
        }
        Ok(None)
    }
}

/// A linear hash of the finest degree of each variable and position. It is zero if those degrees are too large.
fn fine_degrees(
    variables: usize,
    positions: usize,
    supports: &[Vec<Monomial>],
    control: &Control,
) -> Result<(Vec<u64>, Vec<u64>)> {
    let (mut of_variables, mut of_positions) = (vec![0u64; variables], vec![0u64; positions]);
    let finest = Grading::finest(variables, positions, supports, control);
    if !matches!(finest.as_ref().map_err(Error::kind), Err(ErrorKind::Overflow)) {
        let ((grading, shifts), mut rng) = (finest?, fastrand::Rng::with_seed(0));
        for (number, row) in grading.rows().iter().enumerate() {
            let (factor, column) = (rng.u64(..), shifts.iter().map(|shift| &shift[number]));
            for (hash, &entry) in of_variables.iter_mut().zip(row).chain(of_positions.iter_mut().zip(column)) {
                *hash = hash.wrapping_add(factor.wrapping_mul(entry as u64));
            }
        }
    }
    Ok((of_variables, of_positions))
}
