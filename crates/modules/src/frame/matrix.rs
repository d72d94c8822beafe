//! The matrix that turns the leading terms of a block into syzygies.
//!
//! Each reducer u·gⱼ of the [`Closure`] is a pivot, with a 1 in a free column that stands for u·eⱼ if that term is
//! wanted. The remainder of a row is then the tail of its syzygy. A walk depth first orders the pivots without comparing
//! any monomials, and leaves out those that lead to no wanted term.

use super::closure::{Closure, Filled, GRAIN, Term};
use super::packing::Packing;
use crate::{Control, Field, Result};
use escalier_control::parallel;
use escalier_linalg::sparse::{Pattern, Row};

/// Stands for the turn of a reducer that has no bearing on the result.
const DROPPED: u32 = u32::MAX;

/// Stands for the turn of a reducer that the walk has not left yet.
const UNKNOWN: u32 = u32::MAX - 1;

/// A matrix, and the term that each free column stands for.
pub(super) struct Matrix<F: Field, P: Packing> {
    pub(super) pattern: Pattern,
    pub(super) values: Vec<Vec<F::Element>>,
    pub(super) terms: Vec<Term<P>>,
}

/// A multiple that is a part of the matrix.
struct Line {
    multiple: usize,
    len: u32,
    /// Its free column, counted from the first.
    free: Option<u32>,
}

impl Line {
    /// Whether this is a pivot with no entry but its leading one and its free one. These are many, and share their values.
    fn is_bare(&self) -> bool {
        self.len == 1 && self.free.is_some()
    }
}

/// The pivots in the order in which the walk has left them, and the rows.
struct Walk<P: Packing> {
    /// For each multiple, its place among the pivots.
    turns: Vec<u32>,
    pivots: Vec<Line>,
    rows: Vec<Line>,
    terms: Vec<Term<P>>,
}

impl<P: Packing> Walk<P> {
    fn new(closure: &Closure<P>, wanted: impl Fn(&Term<P>) -> bool, control: &Control) -> Result<Self> {
        let (size, mut stack) = (closure.multiples.len(), Vec::new());
        let (mut turns, mut pivots, mut terms) =
            (vec![UNKNOWN; size], Vec::with_capacity(size), Vec::with_capacity(size));
        let mut rows = Vec::with_capacity(closure.rows);
        stack.extend((0..closure.rows).rev().map(|row| (row, closure.links(row), 0)));
        'walk: while let Some((multiple, links, mut len)) = stack.pop() {
            for (done, link) in links.iter().enumerate() {
                let reducer = link.reducer as usize;
                if turns[reducer] == UNKNOWN {
                    stack.extend([(multiple, &links[done..], len), (reducer, closure.links(reducer), 0)]);
                    continue 'walk;
                }
                len += u32::from(turns[reducer] != DROPPED);
            }
            if multiple % 256 == 255 {
                control.check()?;
            }
            if multiple < closure.rows {
                rows.push(Line { multiple, len, free: None });
            } else if wanted(&closure.multiples[multiple]) {
                turns[multiple] = pivots.len() as u32;
                pivots.push(Line { multiple, len: len + 1, free: Some(terms.len() as u32) });
                terms.push(closure.multiples[multiple].clone());
            } else if len > 0 {
                turns[multiple] = pivots.len() as u32;
                pivots.push(Line { multiple, len, free: None });
            } else {
                turns[multiple] = DROPPED;
            }
        }
        Ok(Self { turns, pivots, rows, terms })
    }
}

impl<F: Field, P: Packing> Matrix<F, P> {
    /// The matrix whose remainders are the `wanted` terms of the syzygies.
    pub(super) fn new(
        field: &F,
        reducers: &Filled<F, P>,
        closure: &Closure<P>,
        wanted: impl Fn(&Term<P>) -> bool,
        control: &Control,
    ) -> Result<Self> {
        let Walk { turns, pivots, rows, terms } = Walk::new(closure, wanted, control)?;
        let (count, one) = (pivots.len() as u32, field.one());
        let (lines, mut end) = (|| pivots.iter().rev().chain(&rows), 0);
        let shared = count + rows.len() as u32;
        let row = |(line, number): (&Line, u32)| {
            end += line.len as usize;
            let source = if line.is_bare() { shared } else { number };
            Row { lead: if number < count { number } else { Row::NO_LEAD }, source, end, len: line.len }
        };
        let mut pivots: Vec<_> = lines().zip(0..).map(row).collect();
        let (rows, mut indices) = (pivots.split_off(count as usize), vec![0; end]);
        let fill = |(line, columns): (&Line, &mut [u32])| {
            if let Some(free) = line.free.filter(|_| line.is_bare()) {
                columns[0] = count + free;
                return Vec::new();
            }
            let (tail, mut values) =
                (reducers.tail(&closure.multiples[line.multiple]).2, Vec::with_capacity(columns.len() + 1));
            values.push(one.clone());
            let links = closure.links(line.multiple).iter().filter(|link| turns[link.reducer as usize] != DROPPED);
            for (link, column) in links.zip(&mut *columns) {
                *column = count - 1 - turns[link.reducer as usize];
                values.push(tail.get(link.place as usize).unwrap_or(&one).clone());
            }
            if let Some(free) = line.free {
                columns[columns.len() - 1] = count + free;
                values.push(one.clone());
            }
            values
        };
        let places = parallel::cut(&mut indices, lines().map(|line| line.len as usize));
        let mut values = parallel::map_into(lines().zip(places).collect(), parallel::pays(end, 4 * GRAIN), fill);
        values.push(vec![one; 2]);
        let pattern = Pattern { width: pivots.len() + terms.len(), indices, pivots, rows, ..Pattern::default() };
        Ok(Self { pattern, values, terms })
    }
}
