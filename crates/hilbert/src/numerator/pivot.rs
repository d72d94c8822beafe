//! Hilbert numerators by pivoting (Bigatti 1997).
//!
//! For a monomial p, N(I) = N(I + p) + z^deg(p) N(I : p), and both ideals are simpler than I. The pivot is a median
//! power of the most frequent variable. Generators in disjoint sets of variables multiply, and such parts recur, so
//! they are remembered.
//!
//! A power of a variable as pivot adds terms that cancel later. That pays where many generators share an exponent.
//! Where few do, the pivots are the generators themselves, by increasing exponent of one variable: then each colon
//! ideal is free of that variable, and next to nothing cancels.

use super::packed::{Lane, Layout, Words};
use super::sum::{Failure, Number, Sum};
use crate::{Control, Error, ErrorKind, Progress};
use hashbrown::HashMap;
use rayon::prelude::*;

/// How deep the recursion may go before the stack is in danger.
const MAX_DEPTH: usize = 1200;
/// The most terms and words that one thread remembers.
const MAX_MEMO: usize = 1 << 20;
/// Ideals with fewer generators are not shared between threads.
const PARALLEL: usize = 128;
/// With more distinct exponents than this, the pivots are generators.
const FEW_EXPONENTS: usize = 8;
/// Parts with fewer generators are not worth remembering.
const MEMORABLE: usize = 8;

type Outcome = Result<(), Failure>;

/// The terms of the numerator, from minimal generators other than 1.
pub(super) fn numerator<W: Words, N: Number>(
    ideal: Vec<W>,
    layout: &Layout,
    weights: &[N],
    control: &Control,
) -> Result<Vec<(N, N)>, Failure> {
    let threads = if ideal.len() < PARALLEL { 1 } else { rayon::current_num_threads() };
    let mut worker = Worker::new(Shared { layout, weights, control }, if threads > 1 { 8 * threads } else { 1 }, 0);
    worker.add(ideal, &Term { degree: N::zero(), sign: 1 })?;
    worker.sum.collect(0)?;
    Ok(worker.sum.terms)
}

/// The monomial ±z^degree by which a numerator is multiplied.
struct Term<N> {
    degree: N,
    sign: i64,
}

#[derive(Clone)]
struct Shared<'a, N> {
    layout: &'a Layout,
    weights: &'a [N],
    control: &'a Control,
}

struct Worker<'a, W, N> {
    shared: Shared<'a, N>,
    sum: Sum<N>,
    memo: HashMap<Vec<W>, Vec<(N, N)>>,
    memo_size: usize,
    counts: Vec<u32>,
    /// Into how many tasks the work may still be split.
    tasks: usize,
    depth: usize,
    calls: usize,
}

impl<'a, W: Words, N: Number> Worker<'a, W, N> {
    fn new(shared: Shared<'a, N>, tasks: usize, depth: usize) -> Self {
        let counts = vec![0; shared.weights.len()];
        Self { shared, sum: Sum::new(), memo: HashMap::new(), memo_size: 0, counts, tasks, depth, calls: 0 }
    }

    #[inline(always)]
    fn degree(&self, monomial: &W) -> N {
        let mut degree = N::zero();
        let add = |variable: usize, exponent| {
            degree = degree.clone() + self.shared.weights[variable].clone() * N::from(exponent as i64)
        };
        self.shared.layout.powers(monomial, add);
        degree
    }

    /// The term −term·z^deg(monomial).
    #[inline(always)]
    fn below(&self, term: &Term<N>, monomial: &W) -> Term<N> {
        Term { degree: term.degree.clone() + self.degree(monomial), sign: -term.sign }
    }

    /// Adds term·N(ideal) for at most two generators.
    #[inline(always)]
    fn add_few(&mut self, ideal: &[W], term: &Term<N>) {
        self.sum.terms.push((term.degree.clone(), term.sign.into()));
        for (place, generator) in ideal.iter().enumerate() {
            let term = self.below(term, generator);
            if place == 1 {
                let lcm = self.below(&term, &self.shared.layout.colon(&ideal[0], generator));
                self.sum.terms.push((lcm.degree, lcm.sign.into()));
            }
            self.sum.terms.push((term.degree, term.sign.into()));
        }
    }

    /// Adds term·N(ideal).
    fn add(&mut self, mut ideal: Vec<W>, term: &Term<N>) -> Outcome {
        if ideal.len() <= 2 {
            self.add_few(&ideal, term);
            return Ok(());
        }
        (self.calls, self.depth) = (self.calls + 1, self.depth + 1);
        if self.calls.is_multiple_of(1024) || ideal.len() > 256 {
            self.shared.control.report(Progress::new("Hilbert numerator", self.calls))?;
        }
        if self.depth > MAX_DEPTH {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("the Hilbert series needs more than {MAX_DEPTH} nested pivots"),
            )
            .into());
        }
        let (start, mut factors) = (self.sum.terms.len(), Vec::new());
        while ideal.len() > 4
            && let Some(part) = self.split_off(&mut ideal)
        {
            factors.push(part);
        }
        if factors.iter().any(|part| part.len() > 1) && ideal.len() >= MEMORABLE {
            factors.push(std::mem::take(&mut ideal));
        }
        self.add_connected(ideal, term)?;
        for part in factors {
            if let [generator] = &part[..] {
                self.sum.multiply(
                    start,
                    &[(N::zero(), 1.into()), (self.degree(generator), (-1).into())],
                    self.shared.control,
                )?;
            } else {
                let factor = self.remembered(part)?;
                self.sum.multiply(start, &factor, self.shared.control)?;
            }
        }
        self.depth -= 1;
        self.sum.tidy(start, &mut 4096, self.shared.control)
    }

    /// Removes the smaller of two parts that have no variable in common, if there are such.
    fn split_off(&self, ideal: &mut Vec<W>) -> Option<Vec<W>> {
        let layout = self.shared.layout;
        let (mut variables, mut reached) = (layout.support(&ideal[ideal.len() - 1]), 0);
        loop {
            let mut count = 0;
            for support in ideal.iter().map(|generator| layout.support(generator)) {
                let meets = support.meets(&variables);
                variables = variables.zip(&support, |all, own| all | if meets { own } else { 0 });
                count += usize::from(meets);
            }
            if count == ideal.len() {
                return None;
            }
            if std::mem::replace(&mut reached, count) == count {
                let inside = 2 * count <= ideal.len();
                return Some(
                    ideal.extract_if(.., |generator| layout.support(generator).meets(&variables) == inside).collect(),
                );
            }
        }
    }

    fn remembered(&mut self, mut ideal: Vec<W>) -> Result<Vec<(N, N)>, Failure> {
        ideal.sort_unstable();
        if let Some(terms) = self.memo.get(&ideal) {
            return Ok(terms.clone());
        }
        let start = self.sum.terms.len();
        self.add(ideal.clone(), &Term { degree: N::zero(), sign: 1 })?;
        self.sum.collect(start)?;
        let terms = self.sum.terms.split_off(start);
        self.memo_size += 2 * terms.len() + ideal.len() * self.shared.layout.words() + 8;
        if self.memo_size > MAX_MEMO {
            self.memo.clear();
            self.memo_size = 0;
        }
        self.memo.insert(ideal, terms.clone());
        Ok(terms)
    }

    fn add_connected(&mut self, mut ideal: Vec<W>, term: &Term<N>) -> Outcome {
        let layout = self.shared.layout;
        if ideal.len() <= 2 {
            self.add_few(&ideal, term);
            return Ok(());
        }
        if ideal.len() <= 4 {
            return self.add_by_generators(&ideal, None, term, (0, 1));
        }
        let (variable, count) = self.most_frequent(&ideal);
        let lane = layout.lane(variable);
        ideal.sort_unstable_by_key(|generator| layout.get(generator, lane));
        let exponent = |place: usize| layout.get(&ideal[place], lane);
        let distinct = ideal.chunk_by(|a, b| layout.get(a, lane) == layout.get(b, lane)).count();
        let tasks = if ideal.len() < PARALLEL { 1 } else { self.tasks };
        if distinct > FEW_EXPONENTS {
            if tasks == 1 {
                return self.add_by_generators(&ideal, Some(lane), term, (0, 1));
            }
            let share = |task, worker: &mut Self| worker.add_by_generators(&ideal, Some(lane), term, (task, tasks));
            return self.fork(tasks, share);
        }
        // The lower median, which is not a pure power, as that would be last.
        let mut pivot = W::zeros(layout.words());
        let power = exponent(ideal.len() - count + (count - 1) / 2);
        layout.set(&mut pivot, lane, power);
        let colon = self.colon_by_power(&ideal, &pivot, lane);
        ideal.truncate(ideal.partition_point(|generator| layout.get(generator, lane) < power));
        let shifted = Term { sign: term.sign, ..self.below(term, &pivot) };
        ideal.push(pivot);
        if tasks == 1 {
            self.add(colon, &shifted)?;
            return self.add(ideal, term);
        }
        let halves = [(colon, &shifted), (ideal, term)];
        self.fork(2, |task, worker| worker.add(halves[task].0.clone(), halves[task].1))
    }

    fn fork(&mut self, count: usize, work: impl Fn(usize, &mut Self) -> Outcome + Sync) -> Outcome {
        let (shared, tasks, depth) = (&self.shared, (self.tasks * 3 / 2 / count).max(1), self.depth);
        let run = |task| {
            let mut worker = Self::new(shared.clone(), tasks, depth);
            work(task, &mut worker).map(|()| worker.sum.terms)
        };
        let sums: Result<Vec<_>, _> = (0..count).into_par_iter().map(run).collect();
        self.sum.terms.extend(sums?.into_iter().flatten());
        Ok(())
    }

    /// The variable in most generators, and in how many. The middle one of several cuts a chain in half.
    fn most_frequent(&mut self, ideal: &[W]) -> (usize, usize) {
        self.counts.fill(0);
        for generator in ideal {
            self.shared.layout.powers(generator, |variable, _| self.counts[variable] += 1);
        }
        let most = self.counts.iter().fold(0, |most, &count| most.max(count));
        let ties = || (0..self.counts.len()).filter(|&variable| self.counts[variable] == most);
        (ties().nth(ties().count() / 2).unwrap_or(0), most as usize)
    }

    /// For generators by increasing exponent. One can only become redundant through a later one that loses the variable.
    fn colon_by_power(&self, ideal: &[W], pivot: &W, lane: Lane) -> Vec<W> {
        let layout = self.shared.layout;
        let (low, high) =
            ideal.split_at(ideal.partition_point(|generator| layout.get(generator, lane) <= layout.get(pivot, lane)));
        let mut colon: Vec<W> = Vec::with_capacity(ideal.len());
        for level in low.chunk_by(|a, b| layout.get(a, lane) == layout.get(b, lane)).rev() {
            let later = colon.len();
            for quotient in level.iter().map(|generator| layout.colon(generator, pivot)) {
                if !colon[..later].iter().any(|other| layout.divides(other, &quotient)) {
                    colon.push(quotient);
                }
            }
        }
        colon.extend(high.iter().map(|generator| layout.colon(generator, pivot)));
        colon
    }

    /// Takes the generators as pivots in turn: one in every `tasks` of them, from `task` on.
    /// They are sorted by the exponent in `lane`, if there is one.
    fn add_by_generators(
        &mut self,
        ideal: &[W],
        lane: Option<Lane>,
        term: &Term<N>,
        (task, tasks): (usize, usize),
    ) -> Outcome {
        let (layout, start, mut limit) = (self.shared.layout, self.sum.terms.len(), 4096);
        let free = lane.map_or(2, |lane| ideal.partition_point(|generator| layout.get(generator, lane) == 0));
        let mut earlier = Vec::with_capacity(ideal.len());
        earlier.extend_from_slice(&ideal[..free]);
        if task == 0 {
            self.add(earlier.clone(), term)?;
        }
        let mut colon: Vec<W> = Vec::new();
        for (place, generator) in ideal.iter().enumerate().skip(free) {
            if tasks == 1 || place % tasks == task {
                colon.clear();
                for quotient in earlier.iter().rev().map(|other| layout.colon(other, generator)) {
                    if !colon.iter().any(|other| layout.divides(other, &quotient)) {
                        colon.retain(|other| !layout.divides(&quotient, other));
                        colon.push(quotient);
                    }
                }
                let term = self.below(term, generator);
                if colon.len() <= 2 {
                    self.add_few(&colon, &term)
                } else {
                    self.add(colon.clone(), &term)?
                }
                self.sum.tidy(start, &mut limit, self.shared.control)?;
            }
            let mut generator = generator.clone();
            if let Some(lane) = lane {
                layout.set(&mut generator, lane, 0);
                earlier.retain(|other| !layout.divides(&generator, other));
            }
            earlier.push(generator);
        }
        Ok(())
    }
}
