//! The matrix that turns the leading terms of a block into syzygies (Eröcal, Motsak, Schreyer and Steenpaß 2016).
//!
//! The syzygy that leads with m·eᵢ records how m·gᵢ reduces to zero. Since it does reduce to zero, terms that no leading
//! term divides can be left out. Every other term gets the first reducer u·gⱼ that fits as its pivot, with a 1 in a
//! free column that stands for u·eⱼ. The remainder of a row is then the tail of its syzygy.
//!
//! Pivots are found depth first, which orders them without comparing any monomials.

use super::packing::Packing;
use super::skeleton::Level;
use crate::{Control, Error, ErrorKind, Field, Result};
use escalier_arith::sparse::{Pattern, Row, SparseRow};
use hashbrown::HashMap;

/// A position and a monomial.
pub(super) type Term<P> = (u32, <P as Packing>::Word);

/// Stands for the column of a term that has no bearing on the result.
const DROPPED: u32 = u32::MAX;

/// Stands for the column of a product that has not been looked up yet.
const UNKNOWN: u32 = u32::MAX - 1;

/// In a block with so many tails, the long ones share most of their products with others.
const CROWDED: usize = 16;

/// Marks the number of a free column, as long as that of the pivots is not known.
const FREE: u32 = 1 << 31;

/// The tails of the generators in a block. The columns of the rows are places in `terms`.
pub(super) struct Tails<F: Field, P: Packing> {
    pub(super) terms: Vec<Term<P>>,
    pub(super) rows: Vec<SparseRow<F::Element>>,
}

/// A level with the images of its generators. No leading term divides a term of a tail.
pub(super) struct Filled<'a, F: Field, P: Packing> {
    pub(super) level: &'a Level,
    pub(super) leads: Vec<P::Word>,
    /// By block. Those that the next level does not multiply have no rows.
    pub(super) tails: Vec<Tails<F, P>>,
}

/// A multiple of a generator whose terms are being given columns.
struct Visit<'a, F: Field, P: Packing> {
    /// The term that it cancels, or nothing for a row.
    cancels: Option<Term<P>>,
    multiple: Term<P>,
    terms: &'a [Term<P>],
    columns: &'a [u32],
    values: &'a [F::Element],
    /// Where its entries begin among the pending ones.
    start: usize,
    /// Where the columns of the products with `terms` begin among the shared ones, if they are kept.
    products: Option<usize>,
}

/// A matrix under construction.
pub(super) struct Builder<'a, F: Field, P: Packing> {
    packing: &'a P,
    reducers: &'a Filled<'a, F, P>,
    /// Which terms of the syzygies are wanted.
    keep: &'a dyn Fn(&Term<P>) -> bool,
    one: F::Element,
    columns: HashMap<Term<P>, u32>,
    /// For a block and a multiplier, where the columns of its products begin. Building is serial, and mostly hashing.
    multiples: HashMap<Term<P>, usize>,
    products: Vec<u32>,
    stack: Vec<Visit<'a, F, P>>,
    pending_columns: Vec<u32>,
    pending_values: Vec<F::Element>,
    matrix: Matrix<F, P>,
}

/// A matrix, and the term that each free column stands for.
pub(super) struct Matrix<F: Field, P: Packing> {
    pub(super) pattern: Pattern,
    pub(super) values: Vec<Vec<F::Element>>,
    pub(super) terms: Vec<Term<P>>,
}

impl<'a, F: Field, P: Packing> Builder<'a, F, P> {
    pub(super) fn new(
        field: &F,
        packing: &'a P,
        reducers: &'a Filled<'a, F, P>,
        keep: &'a dyn Fn(&Term<P>) -> bool,
    ) -> Self {
        Self {
            packing,
            reducers,
            keep,
            one: field.one(),
            columns: HashMap::new(),
            multiples: HashMap::new(),
            products: Vec::new(),
            stack: Vec::new(),
            pending_columns: Vec::new(),
            pending_values: Vec::new(),
            matrix: Matrix { pattern: Pattern::default(), values: Vec::new(), terms: Vec::new() },
        }
    }

    /// Adds the row of the syzygy with this leading term, and the pivots that it needs.
    pub(super) fn add_row(&mut self, lead: Term<P>, control: &Control) -> Result<()> {
        let index = lead.0 as usize;
        let top =
            (self.reducers.level.generators[index].parent, self.packing.mul(&lead.1, &self.reducers.leads[index])?);
        let column = self.column(top, control)?;
        self.open(None, lead);
        self.enter(column, &self.one.clone());
        self.complete(control)
    }

    /// The matrix, with the pivots in the reverse of the order in which they were completed.
    pub(super) fn finish(mut self) -> Matrix<F, P> {
        let pattern = &mut self.matrix.pattern;
        let count = pattern.pivots.len() as u32;
        for column in &mut pattern.indices {
            *column = if *column >= FREE { *column - FREE + count } else { count - 1 - *column };
        }
        pattern.pivots.reverse();
        (0..).zip(&mut pattern.pivots).for_each(|(column, pivot)| pivot.lead = column);
        pattern.width = pattern.pivots.len() + self.matrix.terms.len();
        self.matrix
    }

    fn column(&mut self, term: Term<P>, control: &Control) -> Result<u32> {
        if !self.columns.contains_key(&term) {
            self.reduce(term.clone());
            self.complete(control)?;
        }
        Ok(self.columns[&term])
    }

    /// Starts on the pivot of a new term, or drops it.
    fn reduce(&mut self, term: Term<P>) {
        let divide = |index: usize| Some((index as u32, self.packing.div(&term.1, &self.reducers.leads[index])?));
        match self.reducers.level.children(term.0).find_map(divide) {
            Some(multiple) => self.open(Some(term), multiple),
            None => _ = self.columns.insert(term, DROPPED),
        }
    }

    fn open(&mut self, cancels: Option<Term<P>>, multiple: Term<P>) {
        let reducers = self.reducers;
        let generator = &reducers.level.generators[multiple.0 as usize];
        let tails = &reducers.tails[generator.block as usize];
        // Nothing divides a term of a tail unless it is multiplied.
        let row = (multiple.1 != P::Word::default()).then(|| &tails.rows[generator.place as usize]);
        let (columns, values) = row.map_or((&[][..], &[][..]), |row| (&row.columns[..], &row.values[..]));
        let start = self.pending_columns.len();
        let products = (tails.rows.len() >= CROWDED && 4 * columns.len() > tails.terms.len()).then(|| {
            *self.multiples.entry((generator.block, multiple.1.clone())).or_insert_with(|| {
                self.products.resize(self.products.len() + tails.terms.len(), UNKNOWN);
                self.products.len() - tails.terms.len()
            })
        });
        self.stack.push(Visit { cancels, multiple, terms: &tails.terms, columns, values, start, products });
    }

    #[inline]
    fn enter(&mut self, column: u32, value: &F::Element) {
        if column != DROPPED {
            self.pending_columns.push(column);
            self.pending_values.push(value.clone());
        }
    }

    /// Works until no multiple is open.
    fn complete(&mut self, control: &Control) -> Result<()> {
        'visits: while let Some(mut visit) = self.stack.pop() {
            for (done, (&place, value)) in visit.columns.iter().zip(visit.values).enumerate() {
                let product = visit.products.map(|start| start + place as usize);
                if let Some(column) = product.map(|product| self.products[product]).filter(|&column| column != UNKNOWN)
                {
                    self.enter(column, value);
                    continue;
                }
                let (position, monomial) = &visit.terms[place as usize];
                let term = (*position, self.packing.mul(monomial, &visit.multiple.1)?);
                let Some(&column) = self.columns.get(&term) else {
                    (visit.columns, visit.values) = (&visit.columns[done..], &visit.values[done..]);
                    self.stack.push(visit);
                    self.reduce(term);
                    continue 'visits;
                };
                if let Some(product) = product {
                    self.products[product] = column;
                }
                self.enter(column, value);
            }
            self.close(visit, control)?;
        }
        Ok(())
    }

    fn close(&mut self, Visit { cancels, multiple, start, .. }: Visit<F, P>, control: &Control) -> Result<()> {
        if (self.columns.len() + self.matrix.pattern.rows.len()).is_multiple_of(64) {
            control.check()?;
        }
        if self.columns.len() >= (FREE / 2) as usize {
            return Err(Error::new(ErrorKind::Limit, "a matrix of the resolution has more than 2^30 columns"));
        }
        if cancels.is_some() && (self.keep)(&multiple) {
            self.enter(FREE + self.matrix.terms.len() as u32, &self.one.clone());
            self.matrix.terms.push(multiple);
        }
        let (Matrix { pattern, values, .. }, len) = (&mut self.matrix, self.pending_columns.len() - start);
        pattern.indices.extend(self.pending_columns.drain(start..));
        let row = Row { lead: Row::NO_LEAD, source: values.len() as u32, end: pattern.indices.len(), len: len as u32 };
        match cancels {
            // A pivot that leads to no wanted term is of no use.
            Some(term) if len == 0 => {
                self.columns.insert(term, DROPPED);
                return Ok(());
            }
            Some(term) => {
                self.columns.insert(term, pattern.pivots.len() as u32);
                pattern.pivots.push(row);
            }
            None => pattern.rows.push(row),
        }
        values.push(std::iter::once(self.one.clone()).chain(self.pending_values.drain(start..)).collect());
        Ok(())
    }
}
