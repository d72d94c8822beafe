//! A quotient of finite dimension as a vector space on its standard monomials, and multiplication in it.

use crate::{Context, Native};
use crate::{Control, Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring};
use escalier_control::{Collect, parallel};
use escalier_linalg::dense;
use escalier_poly::{Census, map_each};
use hashbrown::HashMap;

/// Fails if the system refuses the memory for a huge matrix with this many entries. Its rows are made one by one, so
/// otherwise the process would be ended before any of them was refused.
pub(crate) fn require_memory<F: Field>(entries: usize) -> Result<()> {
    let mut block = Vec::<F::Element>::new();
    if entries <= 1 << 30 || std::hint::black_box(&mut block).try_reserve_exact(entries).is_ok() {
        std::hint::black_box(&block);
        return Ok(());
    }
    let message = format!("there are too many solutions: a matrix of {entries} entries does not fit in memory");
    Err(Error::new(ErrorKind::Memory, message))
}

/// The coordinates of an element of the quotient.
#[derive(Clone, Debug)]
pub(crate) enum Form<F: Field> {
    /// The standard monomial with this index.
    Unit(usize),
    /// The first coordinates. The rest are zero.
    Dense(Vec<F::Element>),
}

impl<F: Field> Form<F> {
    /// The value of a linear functional, given by its values at the standard monomials.
    #[inline]
    pub(crate) fn value(&self, field: &F, functional: &[F::Element]) -> F::Element {
        match self {
            Self::Unit(i) => functional[*i].clone(),
            Self::Dense(row) => field.dot(row, functional),
        }
    }

    /// All the coordinates.
    pub(crate) fn to_vector(&self, field: &F, dimension: usize) -> Vec<F::Element> {
        let mut vector = vec![field.zero(); dimension];
        self.add_to(field, &mut vector, &field.one());
        vector
    }

    /// Adds a multiple of this to a full vector of coordinates.
    pub(crate) fn add_to(&self, field: &F, target: &mut [F::Element], factor: &F::Element) {
        match self {
            Self::Unit(i) => target[*i] = field.add(&target[*i], factor),
            Self::Dense(row) => field.add_multiple(target, factor, row),
        }
    }
}

/// Multiplication by a variable or a linear form: its product with each standard monomial.
/// For a variable, most of those are standard again.
#[derive(Clone, Debug)]
pub(crate) struct Multiplication<F: Field> {
    pub(crate) rows: Vec<Form<F>>,
}

impl<F: Field> Multiplication<F> {
    /// The variable times an element.
    pub(crate) fn apply(&self, field: &F, element: &[F::Element]) -> Vec<F::Element> {
        let mut product = vec![field.zero(); self.rows.len()];
        let mut dense = Vec::new();
        for (row, factor) in self.rows.iter().zip(element).filter(|(_, factor)| !field.is_zero(factor)) {
            match row {
                Form::Unit(_) => row.add_to(field, &mut product, factor),
                Form::Dense(row) => dense.push((factor.clone(), &row[..])),
            }
        }
        dense::add_multiples(field, &mut product, &dense);
        product
    }

    /// The coordinates of a polynomial in this element, by Horner's rule. The basis must start with 1.
    pub(crate) fn evaluate(
        &self,
        field: &F,
        coefficients: &[F::Element],
        control: &Control,
    ) -> Result<Vec<F::Element>> {
        let mut value = vec![field.zero(); self.rows.len()];
        for c in coefficients.iter().rev() {
            control.check()?;
            value = self.apply(field, &value);
            value[0] = field.add(&value[0], c);
        }
        Ok(value)
    }
}

/// The quotient by a reduced Gröbner basis.
pub(crate) struct Quotient<'a, F: Field> {
    ring: &'a Ring<F>,
    basis: &'a [Polynomial<F>],
    staircase: &'a [Monomial],
    context: &'a Context,
    indices: HashMap<&'a Monomial, usize>,
    by_lead: HashMap<&'a Monomial, &'a Polynomial<F>>,
    /// The multiplication matrices that were asked for so far. Most orders need few of them.
    matrices: HashMap<usize, Multiplication<F>>,
}

impl<'a, F: Native> Quotient<'a, F> {
    /// The `staircase` is that of [`super::staircase`].
    pub(crate) fn new(
        ring: &'a Ring<F>,
        basis: &'a [Polynomial<F>],
        staircase: &'a [Monomial],
        context: &'a Context,
    ) -> Self {
        let by_lead = basis.iter().filter_map(|f| Some((f.leading_monomial()?, f))).collect();
        let indices = staircase.iter().zip(0..).collect();
        Self { ring, basis, staircase, context, indices, by_lead, matrices: HashMap::new() }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.staircase.len()
    }

    pub(crate) fn multiplication(&mut self, variable: usize) -> Result<&Multiplication<F>> {
        if !self.matrices.contains_key(&variable) {
            let factor = Monomial::variable(variable);
            let products = self.staircase.iter().map(|monomial| monomial.mul(&factor)).try_collect_vec()?;
            self.matrices.insert(variable, Multiplication { rows: self.forms(&products)? });
        }
        Ok(&self.matrices[&variable])
    }

    /// Multiplication by a linear form, given by the coefficient of each variable.
    pub(crate) fn linear_form(&mut self, form: &[F::Element]) -> Result<Multiplication<F>> {
        let (field, dimension) = (self.ring.field(), self.dimension());
        let terms: Vec<_> = form.iter().enumerate().filter(|(_, c)| !field.is_zero(c)).collect();
        if let [(variable, c)] = terms[..]
            && field.is_one(c)
        {
            return self.multiplication(variable).cloned();
        }
        require_memory::<F>(dimension.saturating_mul(dimension))?;
        let mut rows = vec![vec![field.zero(); dimension]; dimension];
        for (variable, c) in terms {
            let control = &self.context.control;
            for (row, sum) in self.multiplication(variable)?.rows.iter().zip(&mut rows) {
                control.check()?;
                row.add_to(field, sum, c);
            }
        }
        // A product is at most one degree higher, so many rows end in zeros.
        for row in &mut rows {
            row.truncate(row.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1));
        }
        Ok(Multiplication { rows: rows.into_iter().map(Form::Dense).collect() })
    }

    /// Whether the coordinates of a monomial can be read off the basis, with no reduction.
    pub(crate) fn knows(&self, monomial: &Monomial) -> bool {
        self.indices.contains_key(monomial) || self.by_lead.contains_key(monomial)
    }

    /// The coordinates of monomials. Those that are neither standard nor leading are reduced together.
    pub(crate) fn forms(&self, monomials: &[Monomial]) -> Result<Vec<Form<F>>> {
        let field = self.ring.field();
        let others = monomials.iter().filter(|m| !self.knows(m));
        let mut others: Vec<_> =
            others.map(|m| Polynomial::from_sorted(self.ring, vec![m.clone()], vec![field.one()])).collect();
        if !others.is_empty() {
            others = field.engine().normal_forms(self.ring, self.basis, &others, self.context)?;
        }
        let mut reduced = others.iter();
        let source = |monomial| self.by_lead.get(monomial).map(|&f| (f, 1)).or_else(|| Some((reduced.next()?, 0)));
        let sources: Vec<_> = monomials.iter().filter(|m| !self.indices.contains_key(m)).filter_map(source).collect();
        let census = Census::new(sources.iter().map(|source| source.0));
        // Leading monomials have no index, and are skipped.
        let index = |k: usize| self.indices.get(census.monomials[k]).map_or(usize::MAX, |&index| index);
        let indices = parallel::map(census.monomials.len(), 1 << 10, index);
        let length = |(f, skip): &(&Polynomial<F>, usize)| f.monomials().nth(*skip).map_or(0, |m| self.indices[m] + 1);
        require_memory::<F>(sources.iter().map(length).fold(0, usize::saturating_add))?;
        let dense = map_each(sources.iter().map(|source| source.0), |k, f| {
            self.context.control.check()?;
            let (indices, skip) = (census.look_up(k, &indices), sources[k].1);
            let mut row = vec![field.zero(); indices.get(skip).map_or(0, |greatest| greatest + 1)];
            for (&index, c) in indices.iter().zip(f.coefficients()).skip(skip) {
                row[index] = if skip == 0 { c.clone() } else { field.neg(c) };
            }
            Ok(Form::Dense(row))
        });
        let mut dense = dense.into_iter();
        monomials
            .iter()
            .filter_map(|m| self.indices.get(m).map(|&i| Ok(Form::Unit(i))).or_else(|| dense.next()))
            .try_collect_vec()
    }
}
