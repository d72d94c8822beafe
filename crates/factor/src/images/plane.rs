//! Dense polynomials in t and y. Operations in y combine whole rows, and so run on the field's vector kernels.

use crate::Terms;
use escalier_arith::{Control, Error, ErrorKind, Field, Result, Univariate};

/// The most coefficients of a dense polynomial in two variables.
const MAX_AREA: usize = 1 << 27;

/// Refuses a dense polynomial that is too large.
pub(super) fn check_area(height: usize, width: usize) -> Result<()> {
    if height.saturating_mul(width) > MAX_AREA {
        let message = format!("gcds and factors need {height} by {width} coefficients here, above the limit of 2^27");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// A polynomial in t and y, or a power series in y that is cut off.
#[derive(Clone)]
pub(super) struct Plane<'a, F: Field> {
    pub(super) field: &'a F,
    /// Row k has the coefficients of yᵏ, from t⁰ up. There is at least one row, and all have one length.
    pub(super) rows: Vec<Vec<F::Element>>,
}

impl<'a, F: Field> Plane<'a, F> {
    pub(super) fn zero(field: &'a F, height: usize, width: usize) -> Self {
        Self { field, rows: vec![vec![field.zero(); width]; height] }
    }

    /// The polynomial with these terms in two variables.
    pub(super) fn of_terms(field: &'a F, f: &Terms<F::Element>) -> Result<Self> {
        let degrees = crate::shape::degrees(f);
        let (height, width) = (degrees[1] as usize + 1, degrees[0] as usize + 1);
        check_area(height, width)?;
        let mut plane = Self::zero(field, height, width);
        f.iter().for_each(|(monomial, c)| plane.rows[monomial[1] as usize][monomial[0] as usize] = c.clone());
        Ok(plane)
    }

    pub(super) fn to_terms(&self) -> Terms<F::Element> {
        let mut f = Terms::new(2);
        for e in (0..self.width()).rev() {
            for (k, row) in self.rows.iter().enumerate().rev().filter(|(_, row)| !self.field.is_zero(&row[e])) {
                f.push(&[e as u32, k as u32], row[e].clone());
            }
        }
        f
    }

    /// The polynomial with these coefficients of the powers of t, each a polynomial in y.
    pub(super) fn of_columns(field: &'a F, columns: &[&[F::Element]]) -> Self {
        let height = columns.iter().map(|column| column.len()).max().unwrap_or(1);
        let row = |k| columns.iter().map(|column| column.get(k).cloned().unwrap_or_else(|| field.zero())).collect();
        Self { field, rows: (0..height).map(row).collect() }
    }

    pub(super) fn height(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// The coefficient of a power of t.
    pub(super) fn column(&self, e: usize) -> Univariate<F> {
        Univariate::new(self.field.clone(), self.rows.iter().map(|row| row[e].clone()))
    }

    /// The leading coefficient in t.
    pub(super) fn leading(&self) -> Univariate<F> {
        self.column(self.width() - 1)
    }

    /// The lowest power of y in the leading coefficient.
    pub(super) fn leading_order(&self) -> usize {
        self.rows.iter().position(|row| !self.field.is_zero(&row[row.len() - 1])).unwrap_or(0)
    }

    /// Drops the rows of zeros at the end.
    pub(super) fn trimmed(mut self) -> Self {
        let last = self.rows.iter().rposition(|row| row.iter().any(|c| !self.field.is_zero(c)));
        self.rows.truncate(last.unwrap_or(0) + 1);
        self
    }

    /// The quotient by the highest power of y that divides.
    pub(super) fn stripped(mut self) -> Self {
        let first = self.rows.iter().position(|row| row.iter().any(|c| !self.field.is_zero(c)));
        self.rows.drain(..first.unwrap_or(0));
        self.trimmed()
    }

    /// The quotient by the gcd of the columns.
    pub(super) fn primitive(self, control: &Control) -> Result<Self> {
        let mut content = self.leading();
        for e in 0..self.width() {
            if content.is_constant() {
                return Ok(self.trimmed());
            }
            content = content.gcd(&self.column(e), control)?;
        }
        let columns: Vec<_> = (0..self.width()).map(|e| self.column(e).quotient(&content)).collect();
        Ok(Self::of_columns(self.field, &columns.iter().map(Univariate::coefficients).collect::<Vec<_>>()))
    }

    /// The coefficients at a value of y.
    fn row_at(&self, y: &F::Element) -> Vec<F::Element> {
        let powers = std::iter::successors(Some(y.clone()), |power| Some(self.field.mul(power, y)));
        let mut row = self.rows[0].clone();
        self.field.add_multiples(&mut row, &powers.zip(self.rows[1..].iter().map(Vec::as_slice)).collect::<Vec<_>>());
        row
    }

    /// The polynomial in t at a value of y.
    pub(super) fn at(&self, y: &F::Element) -> Univariate<F> {
        Univariate::new(self.field.clone(), self.row_at(y))
    }

    /// The first rows of f(t, y + a).
    pub(super) fn shifted(mut self, a: &F::Element, height: usize, control: &Control) -> Result<Self> {
        for done in 0..height.min(self.height()) {
            control.check()?;
            for k in (done + 1..self.height()).rev() {
                let (lower, upper) = self.rows.split_at_mut(k);
                self.field.add_multiple(&mut lower[k - 1], a, &upper[0]);
            }
        }
        Ok(self.resized(height))
    }

    /// The same polynomial with rows cut off, or with more rows of zeros.
    pub(super) fn resized(mut self, height: usize) -> Self {
        self.rows.resize(height, vec![self.field.zero(); self.width()]);
        self
    }

    /// The product with a series in y, to the same precision.
    pub(super) fn times(&self, series: &[F::Element], control: &Control) -> Result<Self> {
        let mut product = Self::zero(self.field, self.height(), self.width());
        for (k, row) in product.rows.iter_mut().enumerate() {
            control.check()?;
            let terms = series.iter().cloned().zip(self.rows[..=k].iter().rev().map(Vec::as_slice));
            self.field.add_multiples(row, &terms.collect::<Vec<_>>());
        }
        Ok(product)
    }

    /// The quotient by the leading coefficient as a series in y, if that has a constant term.
    pub(super) fn monic(&self, control: &Control) -> Result<Option<Self>> {
        let (field, leading) = (self.field, self.leading());
        let Some(inverse) = leading.coefficients().first().and_then(|c| field.inv(c)) else { return Ok(None) };
        let tail = leading.scale(&field.neg(&inverse));
        let mut rows: Vec<Vec<F::Element>> = Vec::with_capacity(self.height());
        for source in &self.rows {
            control.check()?;
            let earlier = tail.coefficients()[1..].iter().cloned().zip(rows.iter().rev().map(Vec::as_slice));
            let mut row = vec![field.zero(); self.width()];
            field.add_multiples(&mut row, &earlier.chain([(inverse.clone(), &source[..])]).collect::<Vec<_>>());
            rows.push(row);
        }
        Ok(Some(Self { field, rows }))
    }

    /// The product of two series, to the precision of the first, by Kronecker's substitution.
    pub(super) fn product(&self, other: &Self) -> Self {
        let (field, width) = (self.field, self.width() + other.width() - 1);
        let flat = |plane: &Self| {
            let mut flat = vec![field.zero(); plane.height() * width];
            flat.chunks_mut(width).zip(&plane.rows).for_each(|(flat, row)| flat[..row.len()].clone_from_slice(row));
            Univariate::new(field.clone(), flat)
        };
        let mut product = (&flat(self) * &flat(other)).into_coefficients();
        product.resize(self.height() * width, field.zero());
        Self { field, rows: product.chunks(width).map(<[_]>::to_vec).collect() }
    }
}

/// Newton's interpolation in y.
pub(super) struct Interpolation<'a, F: Field> {
    pub(super) plane: Plane<'a, F>,
    /// The monic polynomial whose roots are the points so far.
    roots: Univariate<F>,
}

impl<'a, F: Field> Interpolation<'a, F> {
    /// Starts with the first point and the value there, which is not zero and has the full degree.
    pub(super) fn new(field: &'a F, y: &F::Element, value: Univariate<F>) -> Self {
        let plane = Plane { field, rows: vec![value.into_coefficients()] };
        Self { plane, roots: Univariate::new(field.clone(), [field.neg(y), field.one()]) }
    }

    /// A random point that is new and not zero, unless the field seems to have none.
    pub(super) fn fresh(&self, rng: &mut fastrand::Rng) -> Option<F::Element> {
        let field = self.plane.field;
        (0..64).map(|_| field.random(rng)).find(|y| !field.is_zero(y) && !field.is_zero(&self.roots.evaluate(y)))
    }

    /// Adds a new point, at which the polynomial is `factor` times `value`.
    pub(super) fn push(&mut self, y: &F::Element, factor: &F::Element, value: &Univariate<F>) {
        let field = self.plane.field;
        let mut excess = self.plane.row_at(y);
        field.add_multiple(&mut excess, &field.neg(factor), value.coefficients());
        let weight = field.neg(&field.inv(&self.roots.evaluate(y)).expect("the point is new"));
        self.plane.rows.push(vec![field.zero(); excess.len()]);
        for (row, c) in self.plane.rows.iter_mut().zip(self.roots.coefficients()) {
            field.add_multiple(row, &field.mul(c, &weight), &excess);
        }
        self.roots = &self.roots * &Univariate::new(field.clone(), [field.neg(y), field.one()]);
    }
}
