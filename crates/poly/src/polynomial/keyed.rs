//! Products and powers on integer keys.
//!
//! Within given bounds on the exponents, a term order is the order of one linear form with large weights. The value
//! of that form is the *key* of a monomial, so a product has the sum of the keys. Terms are then gathered in a hash
//! table and sorted as integers, and a monomial is built only once for each term of the result.

use super::heap::LONG_BITS;
use crate::{Field, Monomial, Polynomial, Progress, Result, Ring};
use escalier_control::Collect;
use escalier_monomial::Step;
use hashbrown::HashMap;

/// The weights of the linear form, for the variables that occur.
struct Keys(HashMap<usize, i128>);

impl Keys {
    /// The keys for the terms of a product of powers of polynomials, unless they need more than 127 bits.
    fn new<F: Field>(ring: &Ring<F>, factors: &[(&Polynomial<F>, u32)]) -> Option<Self> {
        let mut bounds = HashMap::<usize, i128>::new();
        for &(f, n) in factors {
            let mut own = HashMap::<usize, u32>::new();
            for monomial in f.monomials() {
                (monomial.position() == 0).then_some(())?;
                for (variable, exponent) in monomial.powers() {
                    own.entry(variable).and_modify(|bound| *bound = exponent.max(*bound)).or_insert(exponent);
                }
            }
            own.into_iter().for_each(|(v, bound)| *bounds.entry(v).or_default() += i128::from(bound) * i128::from(n));
        }
        Self::within(ring.term_order().steps(), bounds)
    }

    /// Each comparison of the order is a digit, whose base exceeds the range of its values. The last is the lowest.
    fn within(steps: &[Step], bounds: HashMap<usize, i128>) -> Option<Self> {
        (bounds.len() < 127).then_some(())?;
        let mut variables: Vec<_> = bounds.keys().copied().collect();
        variables.sort_unstable();
        let (mut weights, mut unit) = (HashMap::<usize, i128>::new(), 1_i128);
        let mut digit = |form: &[(usize, i64)]| {
            let mut base = 1_i128;
            for (variable, weight, bound) in
                form.iter().filter_map(|&(v, w)| Some((v, i128::from(w), *bounds.get(&v)?)))
            {
                base = base.checked_add(weight.abs().checked_mul(bound)?)?;
                let total = weights.entry(variable).or_default();
                *total = total.checked_add(weight.checked_mul(unit)?)?;
            }
            unit = unit.checked_mul(base)?;
            Some(())
        };
        for step in steps.iter().rev() {
            match step {
                Step::Weight(form) => digit(form),
                Step::Lex(range) => {
                    variables.iter().rev().filter(|v| range.contains(v)).try_for_each(|&v| digit(&[(v, 1)]))
                }
                Step::RevLex(range) => {
                    variables.iter().filter(|v| range.contains(v)).try_for_each(|&v| digit(&[(v, -1)]))
                }
            }?;
        }
        Some(Self(weights))
    }

    fn of(&self, monomial: &Monomial) -> i128 {
        monomial.powers().map(|(variable, e)| self.0.get(&variable).map_or(0, |weight| weight * i128::from(e))).sum()
    }
}

/// Numbers the distinct keys in the sequence in which they are met. It knows no field, so it is compiled once.
#[derive(Default)]
struct Slots {
    by_key: HashMap<i128, usize>,
    monomials: Vec<Monomial>,
}

impl Slots {
    /// Lists the slot of the product of one monomial with each of some others. Each comes with its key.
    #[inline(never)]
    fn of_products(
        &mut self,
        (key, monomial): (i128, &Monomial),
        others: &[(i128, &Monomial)],
        slots: &mut Vec<usize>,
    ) -> Result<()> {
        slots.clear();
        for &(other_key, other) in others {
            let slot = *self.by_key.entry(key + other_key).or_insert(self.monomials.len());
            if slot == self.monomials.len() {
                self.monomials.push(monomial.mul(other)?);
            }
            slots.push(slot);
        }
        Ok(())
    }

    /// The slots and their monomials, in decreasing order.
    #[inline(never)]
    fn decreasing(mut self) -> (Vec<usize>, Vec<Monomial>) {
        let mut entries: Vec<_> = self.by_key.into_iter().collect();
        entries.sort_unstable_by_key(|&(key, _)| std::cmp::Reverse(key));
        entries.into_iter().map(|(_, slot)| (slot, std::mem::take(&mut self.monomials[slot]))).unzip()
    }
}

/// A sum of terms in any order.
struct Table<'a, F: Field> {
    ring: &'a Ring<F>,
    slots: Slots,
    sums: Vec<F::Sum>,
    scratch: Vec<usize>,
    products: usize,
}

/// The products of terms between two polls of the control.
const BLOCK: usize = 256;

impl<'a, F: Field> Table<'a, F> {
    fn new(ring: &'a Ring<F>) -> Self {
        Self { ring, slots: Slots::default(), sums: Vec::new(), scratch: Vec::new(), products: 0 }
    }

    /// Adds the products of a term with some others.
    fn add(
        &mut self,
        c: &F::Element,
        monomial: (i128, &Monomial),
        values: &[F::Element],
        others: &[(i128, &Monomial)],
    ) -> Result<()> {
        let (field, control) = (self.ring.field(), self.ring.control());
        let block = if field.height(c) > LONG_BITS { 1 } else { BLOCK };
        for (values, others) in values.chunks(block).zip(others.chunks(block)) {
            let before = self.products;
            self.products += values.len();
            // A short product is a detail of some other stage, and does not report.
            if before >> 16 == self.products >> 16 {
                control.check()
            } else {
                control.report(Progress::new("products of terms", self.products))
            }?;
            self.slots.of_products(monomial, others, &mut self.scratch)?;
            self.sums.resize(self.slots.monomials.len(), F::Sum::default());
            self.scratch.iter().zip(values).for_each(|(&slot, value)| field.accumulate(&mut self.sums[slot], c, value));
        }
        Ok(())
    }

    fn total(mut self) -> Result<Polynomial<F>> {
        let (slots, monomials) = self.slots.decreasing();
        let mut coefficients = Vec::with_capacity(slots.len());
        for slots in slots.chunks(BLOCK) {
            self.ring.control().check()?;
            coefficients
                .extend(slots.iter().map(|&slot| self.ring.field().total(std::mem::take(&mut self.sums[slot]))));
        }
        Ok(Polynomial::from_sorted(self.ring, monomials, coefficients))
    }
}

/// The product in the ring of `f`, unless the keys would be too long or a monomial has a position.
pub(super) fn product<F: Field>(f: &Polynomial<F>, g: &Polynomial<F>) -> Option<Result<Polynomial<F>>> {
    let (keys, mut table) = (Keys::new(f.ring(), &[(f, 1), (g, 1)])?, Table::new(f.ring()));
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let others: Vec<_> = long.monomials().map(|monomial| (keys.of(monomial), monomial)).collect();
    let added = short.terms().try_for_each(|(c, m)| table.add(c, (keys.of(m), m), long.coefficients(), &others));
    Some(added.and_then(|()| table.total()))
}

/// The power by the multinomial theorem, unless the keys would be too long. The characteristic must not be at most n.
pub(super) fn multinomial<F: Field>(f: &Polynomial<F>, n: u32) -> Option<Result<Polynomial<F>>> {
    let (field, keys) = (f.ring().field(), Keys::new(f.ring(), &[(f, n)])?);
    let inverses = (1..=n).map(|k| field.inv(&field.integer(k.into()))).collect::<Option<_>>()?;
    let powers = |(c, monomial): (&F::Element, &Monomial)| {
        let mut powers = vec![(c.clone(), monomial.clone())];
        for k in 1..n as usize {
            f.ring().control().check()?;
            powers.push((field.mul(&powers[k - 1].0, c), powers[k - 1].1.mul(monomial)?));
        }
        Ok((keys.of(monomial), powers))
    };
    Some(f.terms().map(powers).try_collect_vec().and_then(|terms| {
        let mut expansion = Expansion { table: Table::new(f.ring()), terms, inverses };
        expansion.add(0, n, &field.one(), (0, &Monomial::one()))?;
        expansion.table.total()
    }))
}

/// The key of a term, and its powers from the first to the n-th.
type Powers<F> = (i128, Vec<(<F as Field>::Element, Monomial)>);

struct Expansion<'a, F: Field> {
    table: Table<'a, F>,
    terms: Vec<Powers<F>>,
    /// The inverses of 1, 2, …, n.
    inverses: Vec<F::Element>,
}

impl<F: Field> Expansion<'_, F> {
    /// Adds a term times the n-th power of the sum of the terms from `first` on.
    fn add(&mut self, first: usize, n: u32, c: &F::Element, (key, monomial): (i128, &Monomial)) -> Result<()> {
        let (field, last) = (self.table.ring.field(), self.terms.len() - 1);
        // The term at `next` is the first that is chosen, and it is chosen k times.
        for next in first..=last {
            let (step, powers) = (self.terms[next].0, &self.terms[next].1);
            let (value, whole) = &powers[n as usize - 1];
            self.table.add(c, (key, monomial), std::slice::from_ref(value), &[(step * i128::from(n), whole)])?;
            if next == last {
                break;
            }
            let ((value, factor), mut c, mut product) = (powers[0].clone(), c.clone(), monomial.clone());
            for k in 1..n {
                let ratio = field.mul(&field.integer((n - k + 1).into()), &self.inverses[k as usize - 1]);
                (c, product) = (field.mul(&c, &field.mul(&ratio, &value)), product.mul(&factor)?);
                self.add(next + 1, n - k, &c, (key + step * i128::from(k), &product))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::Heap;
    use super::*;
    use crate::{DynField, Order, PrimeField, Rationals};

    fn by_heap(f: &Polynomial<DynField>, g: &Polynomial<DynField>) -> Polynomial<DynField> {
        let mut heap = Heap::new(f.ring());
        f.cloned_terms().for_each(|(c, monomial)| heap.push(c, monomial, g, 0).unwrap());
        heap.total().unwrap()
    }

    #[test]
    fn keys_give_what_the_heap_gives() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let orders = ["grevlex", "lex", "grlex", "block:1,2", "weights:0,7,2", "matrix:1 2 0;0 -3 1;0 -1 0"];
        for case in 0..240 {
            let field =
                if case % 5 == 0 { DynField::of(&Rationals) } else { DynField::of(&PrimeField::new(7).unwrap()) };
            let ring = Ring::new(field, ["x", "y", "z"])
                .unwrap()
                .with_order(orders[case % 6].parse::<Order>().unwrap())
                .unwrap();
            let [f, g] = [3, 1000].map(|top| {
                let term =
                    |_| (ring.field().integer(rng.i64(1..7)), Monomial::new([0; 3].map(|_| rng.u32(..top))).unwrap());
                ring.polynomial((0..1 + case % 7).map(term)).unwrap()
            });
            assert_eq!(product(&f, &g), Some(Ok(by_heap(&f, &g))));
            assert_eq!(product(&f, &f), Some(Ok(by_heap(&f, &f))));
            let (base, n) = (if case % 2 == 0 { g } else { f }, rng.u32(1..7));
            if !base.is_zero() {
                assert_eq!(multinomial(&base, n), Some(Ok((0..n).fold(ring.one(), |power, _| by_heap(&power, &base)))));
            }
        }
    }
}
