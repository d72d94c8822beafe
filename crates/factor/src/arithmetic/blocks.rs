//! Products and exact quotients, for sparse and dense polynomials alike.
//!
//! The last few variables are *inner* and the others *outer*. A *block* is the terms that share their outer exponents.
//! A heap yields the pairs of blocks by decreasing outer monomial (Johnson 1974), and their products are added in an
//! array with a cell for each inner monomial. The denser the operands are, the more variables are inner.

use super::domain::Domain;
use crate::Terms;
use crate::shape::{degrees, monomials};
use escalier_arith::{Control, Error, ErrorKind, Result};
use std::collections::BinaryHeap;
use std::ops::Range;

/// The most cells for more than one inner variable. They then fit the processor's cache.
const MAX_CELLS: u64 = 1 << 15;

/// Outer exponents as the digits of words, of which there is mostly one. Keys compare and add as the monomials compare
/// and multiply.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    earlier: Option<Box<[u64]>>,
    last: u64,
}

/// Pairs of blocks with the key of their product.
type Pairs = BinaryHeap<(Key, usize, usize)>;

struct Layout {
    /// The degrees of the product or the dividend.
    degrees: Vec<u32>,
    /// The number of outer variables.
    outer: usize,
    cells: usize,
}

struct Block {
    key: Key,
    terms: Range<usize>,
}

impl Layout {
    /// Takes inner variables while the cells are not many more than the products in a pair of blocks.
    fn new<E>(degrees: Vec<u32>, a: &Terms<E>, b: &Terms<E>) -> Self {
        let (mut layout, mut cells) = (Self { outer: degrees.len(), degrees, cells: 1 }, 1u64);
        let products = a.len() as u64 * b.len() as u64;
        let counts = (products > 16).then(|| [a, b].map(block_counts));
        for outer in (0..layout.outer).rev() {
            cells = cells.saturating_mul(u64::from(layout.degrees[outer]) + 1);
            let pairs = counts.as_ref().map_or(1, |[a, b]| a[outer] * b[outer]);
            if cells > MAX_CELLS && outer + 1 < layout.degrees.len() {
                break;
            }
            if cells <= 4 * (products / pairs + 1) {
                (layout.outer, layout.cells) = (outer, cells as usize);
            }
        }
        layout
    }

    fn key(&self, monomial: &[u32]) -> Key {
        let (mut key, mut word, mut capacity) = (Vec::new(), 0, 1u64);
        for (&e, &degree) in monomial[..self.outer].iter().zip(&self.degrees) {
            let radix = u64::from(degree) + 1;
            capacity = capacity.checked_mul(radix).unwrap_or_else(|| {
                key.push(std::mem::take(&mut word));
                radix
            });
            word = word * radix + u64::from(e);
        }
        Key { earlier: (!key.is_empty()).then(|| key.into()), last: word }
    }

    fn cell(&self, monomial: &[u32]) -> usize {
        let inner = monomial.iter().zip(&self.degrees).skip(self.outer);
        inner.fold(0, |cell, (&e, &degree)| cell * (degree as usize + 1) + e as usize)
    }

    /// Sets the inner exponents to those of a cell.
    fn unpack(&self, mut cell: usize, monomial: &mut [u32]) {
        for (e, &degree) in monomial.iter_mut().zip(&self.degrees).skip(self.outer).rev() {
            (cell, *e) = (cell / (degree as usize + 1), (cell % (degree as usize + 1)) as u32);
        }
    }

    /// The blocks, and the cell of each term.
    fn split<E>(&self, f: &Terms<E>) -> (Vec<Block>, Vec<usize>) {
        let mut blocks: Vec<Block> = Vec::new();
        for (term, monomial) in monomials(f).enumerate() {
            match blocks.last_mut() {
                Some(last) if f.monomial(term - 1).iter().zip(&monomial[..self.outer]).all(|(a, b)| a == b) => {
                    last.terms.end += 1;
                }
                _ => blocks.push(Block { key: self.key(monomial), terms: term..term + 1 }),
            }
        }
        (blocks, monomials(f).map(|monomial| self.cell(monomial)).collect())
    }
}

/// The number of blocks for each number of outer variables.
fn block_counts<E>(f: &Terms<E>) -> Vec<u64> {
    let mut counts = vec![0; f.variables + 1];
    for (a, b) in monomials(f).zip(monomials(f).skip(1)) {
        counts[a.iter().zip(b).take_while(|(a, b)| a == b).count() + 1] += 1;
    }
    counts[0] = 1;
    (1..counts.len()).for_each(|outer| counts[outer] += counts[outer - 1]);
    counts
}

fn enqueue(pairs: &mut Pairs, a: &[Block], b: &[Block], i: usize, j: usize) {
    if let (Some(a), Some(b)) = (a.get(i), b.get(j)) {
        let words = a.key.earlier.as_ref().zip(b.key.earlier.as_ref());
        let earlier = words.map(|(a, b)| a.iter().zip(b).map(|(a, b)| a + b).collect());
        pairs.push((Key { earlier, last: a.key.last + b.key.last }, i, j));
    }
}

/// Takes the first pair, if it has this key.
fn next_with(pairs: &mut Pairs, key: &Key) -> Option<(usize, usize)> {
    pairs.peek().filter(|pair| pair.0 == *key)?;
    pairs.pop().map(|(_, i, j)| (i, j))
}

/// The sums for one outer monomial.
struct Cells<'a, D: Domain> {
    domain: &'a D,
    sums: Vec<D::Sum>,
    /// All sums outside this range are zero.
    used: Range<usize>,
    /// The products since `control` was last asked.
    work: usize,
    control: &'a Control,
}

impl<'a, D: Domain> Cells<'a, D> {
    fn new(domain: &'a D, count: usize, control: &'a Control) -> Self {
        Self { domain, sums: vec![D::Sum::default(); count], used: 0..0, work: 0, control }
    }

    fn widen(&mut self, least: usize, greatest: usize) {
        let Range { start, end } = self.used;
        self.used = if start >= end { least..greatest + 1 } else { start.min(least)..end.max(greatest + 1) };
    }

    /// Adds the product of two blocks, each given by its cells and coefficients.
    fn add_product(&mut self, a: (&[usize], &[D::Element]), b: (&[usize], &[D::Element])) -> Result<()> {
        let (a, b) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let (Some(a_least), Some(b_least)) = (a.0.last(), b.0.last()) else { return Ok(()) };
        self.widen(a_least + b_least, a.0[0] + b.0[0]);
        for (&shift, x) in a.0.iter().zip(a.1) {
            let sums = &mut self.sums[shift..];
            b.0.iter().zip(b.1).for_each(|(&cell, y)| self.domain.accumulate(&mut sums[cell], x, y));
            self.work += b.0.len();
            if self.work > 1 << 12 {
                self.work = 0;
                self.control.check()?;
            }
        }
        Ok(())
    }

    /// Takes the greatest term out.
    fn pop(&mut self) -> Option<(usize, D::Element)> {
        let total = |cell: usize| Some((cell, self.domain.total(std::mem::take(&mut self.sums[cell]))?));
        self.used.by_ref().rev().find_map(total)
    }
}

fn part<'a, E>(cells: &'a [usize], coefficients: &'a [E], terms: &Range<usize>) -> (&'a [usize], &'a [E]) {
    (&cells[terms.clone()], &coefficients[terms.clone()])
}

fn set_product(monomial: &mut [u32], a: &[u32], b: &[u32]) {
    monomial.iter_mut().zip(a).zip(b).for_each(|((e, a), b)| *e = a + b);
}

/// The degrees of a product.
pub(super) fn product_degrees<E>(a: &Terms<E>, b: &Terms<E>) -> Result<Vec<u32>> {
    let sums: Option<_> = degrees(a).into_iter().zip(degrees(b)).map(|(a, b)| a.checked_add(b)).collect();
    sums.ok_or_else(|| Error::new(ErrorKind::Overflow, "an exponent of a product is above 2^32 - 1"))
}

/// The product of two polynomials that are not constant.
pub(super) fn product<D: Domain>(
    domain: &D,
    a: &Terms<D::Element>,
    b: &Terms<D::Element>,
    control: &Control,
) -> Result<Terms<D::Element>> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let layout = Layout::new(product_degrees(a, b)?, a, b);
    let ((a_blocks, a_cells), (b_blocks, b_cells)) = (layout.split(a), layout.split(b));
    let (mut cells, mut pairs) = (Cells::new(domain, layout.cells, control), Pairs::new());
    let (mut result, mut monomial) = (Terms::new(a.variables), vec![0; a.variables]);
    enqueue(&mut pairs, &a_blocks, &b_blocks, 0, 0);
    while let Some((key, i, j)) = pairs.pop() {
        set_product(&mut monomial, a.monomial(a_blocks[i].terms.start), b.monomial(b_blocks[j].terms.start));
        let mut pair = Some((i, j));
        while let Some((i, j)) = pair {
            let left = part(&a_cells, &a.coefficients, &a_blocks[i].terms);
            cells.add_product(left, part(&b_cells, &b.coefficients, &b_blocks[j].terms))?;
            enqueue(&mut pairs, &a_blocks, &b_blocks, i, j + 1);
            if j == 0 {
                enqueue(&mut pairs, &a_blocks, &b_blocks, i + 1, 0);
            }
            pair = next_with(&mut pairs, &key);
        }
        while let Some((cell, c)) = cells.pop() {
            layout.unpack(cell, &mut monomial);
            result.push(&monomial, c);
        }
    }
    Ok(result)
}

/// The exact quotient of two polynomials that are not constant, if there is one.
pub(super) fn quotient<D: Domain>(
    domain: &D,
    a: &Terms<D::Element>,
    b: &Terms<D::Element>,
    control: &Control,
) -> Result<Option<Terms<D::Element>>> {
    let layout = Layout::new(degrees(a), a, b);
    let bounds: Option<Vec<_>> = layout.degrees.iter().zip(degrees(b)).map(|(a, b)| a.checked_sub(b)).collect();
    let Some(bounds) = bounds else { return Ok(None) };
    let ((a_blocks, a_cells), (b_blocks, b_cells)) = (layout.split(a), layout.split(b));
    let negated: Vec<_> = b.coefficients.iter().map(|c| domain.neg(c)).collect();
    let (divisor, first_tail) = (domain.divisor(&b.coefficients[0]), 1..b_blocks[0].terms.end);
    let (mut cells, mut pairs) = (Cells::new(domain, layout.cells, control), Pairs::new());
    let (mut q, mut q_blocks, mut q_cells) = (Terms::new(a.variables), Vec::<Block>::new(), Vec::new());
    let (mut dividend, mut monomial, mut term) = (a_blocks.iter().peekable(), vec![0; a.variables], bounds.clone());
    while let Some(key) = pairs.peek().map(|pair| &pair.0).max(dividend.peek().map(|block| &block.key)).cloned() {
        if let Some(Block { terms, .. }) = dividend.next_if(|block| block.key == key) {
            monomial.copy_from_slice(a.monomial(terms.start));
            cells.widen(a_cells[terms.end - 1], a_cells[terms.start]);
            terms.clone().for_each(|term| domain.load(&mut cells.sums[a_cells[term]], &a.coefficients[term]));
        }
        while let Some((i, j)) = next_with(&mut pairs, &key) {
            set_product(&mut monomial, q.monomial(q_blocks[i].terms.start), b.monomial(b_blocks[j].terms.start));
            let left = part(&q_cells, &q.coefficients, &q_blocks[i].terms);
            cells.add_product(left, part(&b_cells, &negated, &b_blocks[j].terms))?;
            enqueue(&mut pairs, &q_blocks, &b_blocks, i, j + 1);
        }
        let start = q.len();
        while let Some((cell, c)) = cells.pop() {
            layout.unpack(cell, &mut monomial);
            for (i, e) in term.iter_mut().enumerate() {
                match monomial[i].checked_sub(b.exponents[i]) {
                    Some(difference) if difference <= bounds[i] => *e = difference,
                    _ => return Ok(None),
                }
            }
            let Some(c) = domain.quotient(c, &divisor) else { return Ok(None) };
            q.push(&term, c);
            q_cells.push(cell - b_cells[0]);
            let last = part(&q_cells, &q.coefficients, &(q.len() - 1..q.len()));
            cells.add_product(last, part(&b_cells, &negated, &first_tail))?;
        }
        if q.len() > start {
            q_blocks.push(Block { key: layout.key(&term), terms: start..q.len() });
            enqueue(&mut pairs, &q_blocks, &b_blocks, q_blocks.len() - 1, 1);
        }
    }
    Ok(Some(q))
}
