//! Hilbert numerators by pivoting (Bigatti 1997).
//!
//! For a monomial p, N(I) = N(I + p) + z^deg(p) N(I : p), and both ideals are simpler than I. The pivot is a median
//! power of the most frequent variable. Generators in disjoint sets of variables multiply, and such parts recur, so
//! they are remembered.
//!
//! A power of a variable as pivot adds terms that cancel later. That pays where many generators share an exponent.
//! Where few do, the pivots are the generators themselves, by increasing exponent of one variable: then each colon
//! ideal is free of that variable, and next to nothing cancels.
//!
//! The size of an ideal says little about its cost. So a run begins on the calling thread, and if it lasts, it begins
//! again on all. The top of the recursion is then split into tasks, and further down whenever few are on offer.

use super::memo::Memo;
use super::packed::{Lane, Layout, Words};
use super::sum::{Failure, Number, Sum};
use crate::{Control, Error, ErrorKind, Progress};
use escalier_control::parallel;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// How deep the recursion may go before the stack is in danger.
const MAX_DEPTH: usize = 1200;
/// The generators that a run visits before it turns to other threads: about a millisecond's worth.
const PATIENCE: usize = 1 << 15;
/// Ideals with fewer generators are not shared between threads.
const PARALLEL: usize = 24;
/// Nor are those at a greater depth, since a thread that waits runs other tasks on top of its stack.
const PARALLEL_DEPTH: usize = 128;
/// The tasks for each thread at the start, and those that one thread adds when few are on offer.
const TASKS: usize = 8;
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
    let run = |ideal, threads| {
        let shared =
            Shared { layout, weights, control, threads, on_offer: AtomicUsize::new(0), memo: Memo::new(threads) };
        let mut worker = Worker::new(&shared, if threads > 1 { TASKS * threads } else { 1 }, 0);
        worker.add(ideal, &Term { degree: N::zero(), sign: 1 })?;
        worker.sum.collect(0)?;
        Ok(worker.sum.terms)
    };
    match run(ideal.clone(), 1) {
        Err(Failure::Long) => parallel::in_pool(|| run(ideal, parallel::thread_count())),
        result => result,
    }
}

/// The monomial ±z^degree by which a numerator is multiplied.
struct Term<N> {
    degree: N,
    sign: i64,
}

struct Shared<'a, W, N> {
    layout: &'a Layout,
    weights: &'a [N],
    control: &'a Control,
    threads: usize,
    /// The tasks that no thread has begun.
    on_offer: AtomicUsize,
    memo: Memo<W, N>,
}

struct Worker<'a, W, N> {
    shared: &'a Shared<'a, W, N>,
    sum: Sum<N>,
    counts: Vec<u32>,
    /// Into how many tasks the work may still be split.
    tasks: usize,
    /// The generators to visit before asking for more threads, unless that is settled.
    patience: Option<usize>,
    depth: usize,
    calls: usize,
}

impl<'a, W: Words, N: Number> Worker<'a, W, N> {
    fn new(shared: &'a Shared<'a, W, N>, tasks: usize, depth: usize) -> Self {
        let (counts, patience) = (vec![0; shared.weights.len()], (shared.threads == 1).then_some(PATIENCE));
        Self { shared, sum: Sum::new(), counts, tasks, patience, depth, calls: 0 }
    }

    /// Counts generators as visited, and gives up if the work is better shared.
    #[inline(always)]
    fn visit(&mut self, generators: usize) -> Outcome {
        let Some(left) = self.patience else { return Ok(()) };
        self.patience = left.checked_sub(generators);
        if self.patience.is_none() && parallel::thread_count() > 1 { Err(Failure::Long) } else { Ok(()) }
    }

    /// Into how many tasks to split the work on so many generators.
    fn tasks_for(&self, generators: usize) -> usize {
        if generators < PARALLEL || self.shared.threads == 1 || self.depth > PARALLEL_DEPTH {
            return 1;
        }
        let scarce = self.tasks == 1 && 2 * self.shared.on_offer.load(Relaxed) < self.shared.threads;
        if scarce { TASKS } else { self.tasks }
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
        self.visit(ideal.len())?;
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
        if let Some(terms) = self.shared.memo.get(&ideal) {
            return Ok(terms);
        }
        let start = self.sum.terms.len();
        self.add(ideal.clone(), &Term { degree: N::zero(), sign: 1 })?;
        self.sum.collect(start)?;
        let terms = self.sum.terms.split_off(start);
        self.shared.memo.insert(&ideal, self.shared.layout.words(), &terms);
        Ok(terms)
    }

    fn add_connected(&mut self, mut ideal: Vec<W>, term: &Term<N>) -> Outcome {
        let layout = self.shared.layout;
        if ideal.len() <= 2 {
            self.add_few(&ideal, term);
            return Ok(());
        }
        if ideal.len() <= 4 {
            return self.add_by_generators(&ideal, None, term, 1);
        }
        let (variable, count) = self.most_frequent(&ideal);
        let lane = layout.lane(variable);
        ideal.sort_unstable_by_key(|generator| layout.get(generator, lane));
        let exponent = |place: usize| layout.get(&ideal[place], lane);
        let distinct = ideal.chunk_by(|a, b| layout.get(a, lane) == layout.get(b, lane)).count();
        let tasks = self.tasks_for(ideal.len());
        if distinct > FEW_EXPONENTS {
            return self.add_by_generators(&ideal, Some(lane), term, tasks);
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
        self.fork(2, tasks, |task, worker| worker.add(halves[task].0.clone(), halves[task].1))
    }

    /// Runs `count` workers, which between them may make half as many again as `tasks`, since their shares are uneven.
    fn fork(&mut self, count: usize, tasks: usize, work: impl Fn(usize, &mut Self) -> Outcome + Sync) -> Outcome {
        let (shared, tasks, depth) = (self.shared, (tasks * 3 / 2 / count).max(1), self.depth);
        shared.on_offer.fetch_add(count, Relaxed);
        let run = |task| {
            shared.on_offer.fetch_sub(1, Relaxed);
            shared.control.check()?;
            let mut worker = Self::new(shared, tasks, depth);
            work(task, &mut worker).map(|()| worker.sum.terms)
        };
        let sums = parallel::try_map(count, true, run);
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

    /// Takes the generators as pivots in turn. They are sorted by the exponent in `lane`, if there is one.
    fn add_by_generators(&mut self, ideal: &[W], lane: Option<Lane>, term: &Term<N>, tasks: usize) -> Outcome {
        let layout = self.shared.layout;
        let free = lane.map_or(2, |lane| ideal.partition_point(|generator| layout.get(generator, lane) == 0));
        let (free, pivots) = ideal.split_at(free);
        let mut earlier = Vec::with_capacity(ideal.len());
        earlier.extend_from_slice(free);
        if tasks == 1 {
            self.add(free.to_vec(), term)?;
            return self.add_colons(earlier, pivots, lane, term);
        }
        let mut runs = Vec::new();
        for run in pivots.chunks(pivots.len().div_ceil(tasks)) {
            self.shared.control.check()?;
            runs.push((earlier.clone(), run));
            run.iter().for_each(|pivot| self.pass(&mut earlier, pivot, lane));
        }
        self.fork(runs.len() + 1, tasks, |task, worker| match runs.get(task) {
            Some((earlier, run)) => worker.add_colons(earlier.clone(), run, lane, term),
            None => worker.add(free.to_vec(), term),
        })
    }

    /// Adds what each pivot contributes, by the colon of the `earlier` generators and the pivots before it.
    #[inline(always)]
    fn add_colons(&mut self, mut earlier: Vec<W>, pivots: &[W], lane: Option<Lane>, term: &Term<N>) -> Outcome {
        let (layout, start, mut limit) = (self.shared.layout, self.sum.terms.len(), 4096);
        let mut colon: Vec<W> = Vec::new();
        for pivot in pivots {
            self.visit(earlier.len() / 8)?;
            colon.clear();
            for quotient in earlier.iter().rev().map(|other| layout.colon(other, pivot)) {
                if !colon.iter().any(|other| layout.divides(other, &quotient)) {
                    colon.retain(|other| !layout.divides(&quotient, other));
                    colon.push(quotient);
                }
            }
            let term = self.below(term, pivot);
            if colon.len() <= 2 {
                self.add_few(&colon, &term)
            } else {
                self.add(colon.clone(), &term)?
            }
            self.sum.tidy(start, &mut limit, self.shared.control)?;
            self.pass(&mut earlier, pivot, lane);
        }
        Ok(())
    }

    /// Makes a pivot one of the earlier generators. Later pivots have as much of the variable in `lane`, so it goes.
    #[inline(always)]
    fn pass(&self, earlier: &mut Vec<W>, pivot: &W, lane: Option<Lane>) {
        let (layout, mut generator) = (self.shared.layout, pivot.clone());
        if let Some(lane) = lane {
            layout.set(&mut generator, lane, 0);
            earlier.retain(|other| !layout.divides(&generator, other));
        }
        earlier.push(generator);
    }
}
