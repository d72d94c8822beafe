//! Hensel's lifting of coprime monic factors from y = 0 to power series in y, one power of y at a time.

use super::plane::Plane;
use escalier_arith::{Control, Field, Result, Univariate};

/// A monic polynomial in t whose coefficients are series in y.
struct Series<F: Field> {
    /// The polynomial at y = 0.
    start: Univariate<F>,
    /// For each power of t but the leading one, the coefficients of y, y², ….
    columns: Vec<Vec<F::Element>>,
}

impl<F: Field> Series<F> {
    fn new(start: Univariate<F>) -> Self {
        Self { columns: vec![Vec::new(); start.degree().unwrap_or(0)], start }
    }

    fn push(&mut self, row: &Univariate<F>) {
        let padded = row.coefficients().iter().cloned().chain(std::iter::repeat(row.field().zero()));
        self.columns.iter_mut().zip(padded).for_each(|(column, c)| column.push(c));
    }

    /// The coefficient of the next power of y in a product, without the terms that have a factor `start`.
    ///
    /// With one list of columns reversed, each of its coefficients is a single long scalar product.
    fn next_of_product(&self, other: &Self) -> Univariate<F> {
        let (field, length, last) = (self.start.field(), self.columns[0].len(), other.columns.len() - 1);
        let (a, mut b) = (self.columns.concat(), other.columns.concat());
        b.reverse();
        let sum = |e: usize| field.dot(&a[e.saturating_sub(last) * length..], &b[last.saturating_sub(e) * length..]);
        Univariate::new(field.clone(), (0..if length == 0 { 0 } else { self.columns.len() + last }).map(sum))
    }
}

/// Two or more factors, as far as they are lifted.
pub(super) struct Hensel<F: Field> {
    factors: Vec<Series<F>>,
    /// The products of the first two, three, … factors, but not of all.
    products: Vec<Series<F>>,
    /// The inverse, modulo each factor at y = 0, of the product of the others.
    inverses: Vec<Univariate<F>>,
    precision: usize,
}

impl<F: Field> Hensel<F> {
    /// Starts from monic factors of positive degree, if they are coprime.
    pub(super) fn new(factors: Vec<Univariate<F>>, control: &Control) -> Result<Option<Self>> {
        let mut products = vec![&factors[0] * &factors[1]];
        factors[2..].iter().enumerate().for_each(|(last, factor)| products.push(&products[last] * factor));
        let whole = products.pop().expect("there are two factors");
        let mut inverses = Vec::new();
        for factor in &factors {
            control.check()?;
            let Some(inverse) = whole.quotient(factor).remainder(factor).inverse_mod(factor) else { return Ok(None) };
            inverses.push(inverse);
        }
        let [factors, products] = [factors, products].map(|list| list.into_iter().map(Series::new).collect());
        Ok(Some(Self { factors, products, inverses, precision: 1 }))
    }

    /// The product of the factors before this one.
    fn before(&self, factor: usize) -> &Series<F> {
        if factor == 1 { &self.factors[0] } else { &self.products[factor - 2] }
    }

    /// Lifts to the precision of a monic series, which is the product of the factors so far.
    pub(super) fn lift(&mut self, target: &Plane<F>, control: &Control) -> Result<()> {
        let (field, count) = (target.field, self.factors.len());
        for row in &target.rows[self.precision..] {
            let (mut middles, mut reached) = (Vec::new(), Univariate::new(field.clone(), []));
            for (i, factor) in self.factors.iter().enumerate().skip(1) {
                control.check()?;
                middles.push(self.before(i).next_of_product(factor));
                reached = &middles[i - 1] + &(&reached * &factor.start);
            }
            let error = &Univariate::new(field.clone(), row.iter().cloned()) - &reached;
            let step =
                |(factor, inverse): (&Series<F>, _)| error.remainder(&factor.start).mul_mod(inverse, &factor.start);
            let steps: Vec<_> = self.factors.iter().zip(&self.inverses).map(step).collect();
            let mut product = steps[0].clone();
            for i in 1..count - 1 {
                product =
                    &(&middles[i - 1] + &(&product * &self.factors[i].start)) + &(&self.before(i).start * &steps[i]);
                self.products[i - 1].push(&product);
            }
            self.factors.iter_mut().zip(&steps).for_each(|(factor, step)| factor.push(step));
            self.precision += 1;
        }
        Ok(())
    }

    /// The first rows of a factor.
    pub(super) fn factor<'a>(&self, field: &'a F, index: usize, height: usize) -> Plane<'a, F> {
        let Series { start, columns } = &self.factors[index];
        let row = |k: usize| columns.iter().map(|column| column[k].clone()).chain([field.zero()]).collect();
        Plane { field, rows: [start.coefficients().to_vec()].into_iter().chain((0..height - 1).map(row)).collect() }
    }
}
