//! F4 with signatures, which tell beforehand that a pair would vanish (Faugère 2002; Gao, Volny and Wang 2016).
//!
//! Each element is some Σ aᵢfᵢ, and its *signature* is the greatest of the monomials lead(aᵢfᵢ), with ties going to the
//! greater i. Its *ratio* is the signature over its leading monomial. Of the two multiples in an S-polynomial, the one
//! with the greater ratio is the row to be reduced. The elements are a Gröbner basis once each such row is *covered*:
//! its signature is that of a syzygy, or of a multiple of an element that has a smaller leading monomial. A row becomes
//! covered when it is reduced using only rows of smaller signature.
//!
//! That restriction rules out random combinations and batches of rows, and it can make the basis far from minimal. So
//! signatures are tried only for sparse matrices, and are given up if they do too much needless work.

use super::coefficients::Solved;
use super::finish::Finished;
use super::layout::Matrix;
use super::packing::Words;
use super::plan::{Halt, Plan};
use super::run::Run;
use super::storage::Storage;
use super::trace::Trace;
use crate::Basis;
use escalier_control::parallel;
use escalier_control::{Arrange, Progress};
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::Goal;
use escalier_monomial::{DivisorIndex, Monomial};
use escalier_poly::Polynomial;
use std::collections::BTreeMap;

/// How many needless rows or elements a run is allowed beyond its proportional limits. See [`Signatures::basis`].
pub(super) const SLACK: usize = 64;

/// How many of the elements that divide a signature are tried for a trivial syzygy. The oldest leave the most room for
/// the other factor, and give nearly all. A syzygy that is missed only costs a row that vanishes.
const OLDEST: usize = 4;

/// Whether signatures may be used: the whole basis is wanted, of an ideal that may be a complete intersection, in an
/// order by degree. For other ideals, signatures too find the syzygies only by reductions to zero.
pub(super) fn are_applicable(plan: &Plan, generators: usize) -> bool {
    let whole = plan.request.graded.is_none() && !plan.has_budget();
    whole && !plan.sugar && plan.is_ideal && generators <= plan.variables
}

/// Whether a matrix of plain F4 was large and sparse, and most of its rows reduced to zero. Very short rows are
/// excluded: they cost less than the choice of pairs, which is slower with signatures.
pub(super) fn look_promising(matrix: &Matrix, solved: &Solved) -> bool {
    let (new, entries) = (solved.rows.len(), solved.rows.iter().map(Vec::len).sum::<usize>());
    let sparse = (8 * new..new * matrix.free.len() / 10).contains(&entries);
    sparse && matrix.pattern.width > 2000 && matrix.pattern.rows.len() > 2 * new
}

/// As [`main_loop::basis`](super::main_loop::basis), or `None` if [`Signatures::basis`] gives up.
pub(super) fn basis<F: LinearAlgebra>(
    mut storage: Storage<F>,
    generators: &[Polynomial<F>],
    learn: bool,
    slack: usize,
) -> Result<Option<(Basis<F>, Trace)>, Halt> {
    storage.import(generators.iter().collect())?;
    let mut run = storage.run();
    run.trace = learn.then(Trace::default);
    Signatures::new(run).basis(slack)?.map(|finished| storage.into_basis(finished)).transpose()
}

struct Element {
    source: u32,
    lead: Monomial,
    /// The position of this monomial is the number of the generator.
    signature: Monomial,
    /// The packed signature, and then the generator.
    key: Words,
    /// The packed signature less the packed leading monomial, and then the generator. These compare as ratios do.
    ratio: Vec<i64>,
    /// How many elements have a smaller ratio.
    rank: usize,
    /// The multipliers of this element in the pairs so far. Once such a pair is covered, so are all its multiples.
    multipliers: Vec<Monomial>,
}

impl Element {
    /// The key of the multiple that has this packed leading monomial. It may have overflowed.
    #[inline]
    fn key_at(&self, lead: &[u64]) -> Words {
        let mut key = Words::from_elem(0, lead.len() + 1);
        for (k, (word, ratio)) in key.iter_mut().zip(&self.ratio).enumerate() {
            *word = lead.get(k).map_or(0, |&word| word).wrapping_add(*ratio as u64);
        }
        key
    }
}

/// A multiple of a polynomial that is to be reduced.
struct Candidate {
    /// The packed signature, and then the generator.
    key: Words,
    signature: Monomial,
    source: u32,
    lead: Words,
}

/// A generator or a pair in the queue.
enum Pending {
    Generator(u32),
    Pair(usize, Monomial),
}

struct Signatures<'r, 'a> {
    run: Run<'r, 'a>,
    /// In the order of their sources, which follow those of the generators.
    elements: Vec<Element>,
    signatures: DivisorIndex,
    syzygies: DivisorIndex,
    /// The elements by increasing ratio, and their leading monomials in that order.
    ranking: Vec<usize>,
    leads: DivisorIndex,
    queue: BTreeMap<u64, Vec<Pending>>,
}

impl<'r, 'a> Signatures<'r, 'a> {
    /// For a run that has not begun, in a ring whose order refines the degree.
    fn new(run: Run<'r, 'a>) -> Self {
        let (signatures, syzygies, leads) = Default::default();
        Self { run, elements: Vec::new(), signatures, syzygies, ranking: Vec::new(), leads, queue: BTreeMap::new() }
    }

    /// The reduced basis of all that is in the store, or `None` if the attempt is given up. That happens when the rows
    /// that vanish outnumber the elements by `slack`, or too many elements are not needed in a minimal basis: a fourth
    /// while the basis grows quickly, and two thirds in any case.
    fn basis(mut self, slack: usize) -> Result<Option<Finished>, Halt> {
        let generators = self.run.store.count() as usize;
        for source in 0..self.run.store.count() {
            self.queue.entry(self.run.store.lead(source)?.degree()).or_default().push(Pending::Generator(source));
        }
        let (mut surplus, mut vanished) = (0, 0);
        while let Some((degree, pending)) = self.queue.pop_first() {
            let progress = Progress::new("F4 with signatures", self.elements.len()).waiting(pending.len());
            self.run.plan.context.control.report(progress.in_degree(degree as i64))?;
            let old = self.elements.len();
            vanished += self.reduce(self.candidates(&pending)?, generators)?;
            let count = self.elements.len();
            surplus += self.elements[old..].iter().filter(|new| self.leads.find_divisor(&new.lead).is_some()).count();
            if self.elements[old..].iter().any(|new| new.lead.is_one()) {
                break;
            }
            let excess = if 4 * (count - old) > old { 4 * surplus } else { 3 * surplus / 2 };
            if excess.max(vanished).saturating_sub(count) > slack {
                return Ok(None);
            }
            if count > old {
                self.rank();
                self.pair(old)?;
            }
        }
        self.run.start_over(self.elements.iter().map(|element| element.source).collect())?;
        self.run.finish(Vec::new()).map(Some)
    }

    /// One row for each signature that is not covered, by increasing signature.
    fn candidates(&self, pending: &[Pending]) -> Result<Vec<Candidate>, Halt> {
        let store = &self.run.store;
        let candidate = |place: usize| {
            self.run.plan.context.control.check()?;
            let (source, signature, lead) = match &pending[place] {
                &Pending::Generator(source) => (source, store.lead(source)?.at(source), store.lead(source)?),
                Pending::Pair(number, multiplier) => {
                    let element = &self.elements[*number];
                    let signature = multiplier.mul(&element.signature)?;
                    if self.is_covered(&signature, *number) {
                        return Ok(None);
                    }
                    (element.source, signature, multiplier.mul(&element.lead)?)
                }
            };
            let mut key = store.packing.pack(&signature.at(0))?;
            key.push(signature.position().into());
            Ok(Some(Candidate { key, signature, source, lead: store.packing.pack(&lead)? }))
        };
        let rows = parallel::map(pending.len(), 32, candidate).into_iter().filter_map(Result::transpose);
        let mut rows = rows.collect::<Result<Vec<_>, Halt>>()?;
        rows.arrange_by(|a, b| a.key.cmp(&b.key));
        rows.dedup_by(|a, b| a.key == b.key);
        Ok(rows)
    }

    /// Whether the multiple with this signature of the element with this number is seen to be covered.
    fn is_covered(&self, signature: &Monomial, number: usize) -> bool {
        let rank = self.elements[number].rank;
        // Newer elements are few among the divisors, and the most likely to cover it.
        if self.signatures.divisors_from(number + 1, signature).any(|other| self.elements[other].rank > rank)
            || self.syzygies.find_divisor(signature).is_some()
        {
            return true;
        }
        let mut exponents = vec![0; self.run.plan.variables];
        signature.powers().for_each(|(variable, exponent)| exponents[variable] = exponent);
        // If h has a smaller ratio than g, the signature of the syzygy hg − gh is that of g times the lead of h.
        let has_syzygy = |g: &Element| {
            let own = self.run.store.packing.view(&g.key).1;
            self.leads.find_divisor_by(0, |variable| exponents[variable] - own(variable)).is_some_and(|h| h < g.rank)
        };
        let mut divisors = self.signatures.divisors(signature).map(|number| &self.elements[number]).enumerate();
        divisors.any(|(place, g)| g.rank > rank || place < OLDEST && has_syzygy(g))
    }

    /// Turns each row into an element or a syzygy, and returns the number of syzygies.
    fn reduce(&mut self, rows: Vec<Candidate>, generators: usize) -> Result<usize, Halt> {
        if rows.is_empty() {
            return Ok(0);
        }
        let reducers = |words: &[u64]| {
            let (position, exponent) = self.run.store.packing.view(words);
            let element = &self.elements[self.ranking[self.leads.find_divisor_by(position, exponent)?]];
            // This divisor has the least signature. If it may reduce no row, its tail would only add needless columns.
            let key = element.key_at(words);
            (key[..] < rows[rows.len() - 1].key[..] || !self.run.store.packing.fits(&key)).then_some(element.source)
        };
        let multiples: Vec<_> = rows.iter().map(|row| (row.source, &row.lead[..])).collect();
        let mut matrix = self.run.matrix(&|builder| builder.add_multiples(&multiples), &reducers)?.by_monomial();
        matrix.pattern.releases = self.releases(&matrix, &rows, generators)?;
        let solved = self.run.solve(&matrix, Goal::InOrder)?;
        let (vanished, productive) = (rows.len() - solved.rows.len(), solved.productive.clone());
        let mut sources = productive.into_iter().zip(self.run.keep(matrix, solved, Goal::InOrder)?).peekable();
        for (place, Candidate { key, signature, .. }) in (0..).zip(rows) {
            let Some((_, source)) = sources.next_if(|new| new.0 == place) else {
                self.syzygies.insert(signature);
                continue;
            };
            let lead = self.run.store.packed_lead(source).iter().chain(&[0]);
            let ratio = key.iter().zip(lead).map(|(a, b)| a.wrapping_sub(*b) as i64).collect();
            let lead = self.run.store.lead(source)?;
            self.signatures.insert(signature.clone());
            self.elements.push(Element { source, lead, signature, key, ratio, rank: 0, multipliers: Vec::new() });
        }
        Ok(vanished)
    }

    /// For each pivot, the first row whose signature is greater.
    fn releases(&self, matrix: &Matrix, rows: &[Candidate], generators: usize) -> Result<Vec<u32>, Halt> {
        let release = |place: usize| {
            let pivot = &matrix.pattern.pivots[place];
            let lead = matrix.monomial(matrix.free[pivot.lead as usize]);
            let key = self.elements[pivot.source as usize - generators].key_at(lead);
            let fits = self.run.store.packing.fits(&key);
            fits.then(|| {
                if key[..] < rows[0].key[..] { 0 } else { rows.partition_point(|row| row.key[..] <= key[..]) as u32 }
            })
        };
        parallel::map(matrix.pattern.pivots.len(), 1024, release)
            .into_iter()
            .collect::<Option<_>>()
            .ok_or(Halt::ExponentOverflow)
    }

    fn rank(&mut self) {
        let Self { elements, ranking, .. } = self;
        ranking.extend(ranking.len()..elements.len());
        ranking.arrange_by(|&a, &b| elements[a].ratio.cmp(&elements[b].ratio));
        for (place, &number) in ranking.iter().enumerate() {
            let before = place.checked_sub(1).map(|place| &elements[ranking[place]]);
            let tie = before.filter(|before| before.ratio == elements[number].ratio);
            elements[number].rank = tie.map_or(place, |tie| tie.rank);
        }
        self.leads = ranking.iter().map(|&number| elements[number].lead.clone()).collect();
    }

    /// Queues the pairs that involve an element from `old` on.
    fn pair(&mut self, old: usize) -> Result<(), Halt> {
        let new: Vec<_> = self.ranking.iter().filter(|&&k| k >= old).map(|&k| &self.elements[k]).collect();
        let new_leads: DivisorIndex = new.iter().map(|element| element.lead.clone()).collect();
        let multipliers = |number: usize| -> Result<Vec<Monomial>, Halt> {
            self.run.plan.context.control.check()?;
            let Element { lead, rank, multipliers, .. } = &self.elements[number];
            let (partners, below) =
                if number < old { (&new_leads, new.partition_point(|h| h.rank < *rank)) } else { (&self.leads, *rank) };
            let partners = partners.minimal_quotients(lead, below).into_iter().filter_map(|id| partners.get(id));
            let found = partners.map(|other| other.colon(lead));
            Ok(found.filter(|found| !multipliers.iter().any(|known| known.divides(found))).collect())
        };
        for (number, multipliers) in parallel::map(self.elements.len(), 8, multipliers).into_iter().enumerate() {
            let element = &mut self.elements[number];
            for multiplier in multipliers? {
                let degree = multiplier.degree() + element.signature.degree();
                self.queue.entry(degree).or_default().push(Pending::Pair(number, multiplier.clone()));
                element.multipliers.push(multiplier);
            }
        }
        Ok(())
    }
}
