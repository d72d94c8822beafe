//! Polynomials and rational functions in one variable from their values. Coefficients go from the constant up.

use crate::Field;

/// How many more values than it needs must a fraction of unknown degrees explain before it is believed.
/// Conjugate points count as one, since the value at one of them determines the others.
const MARGIN: usize = 3;

/// Distinct points, with the tables of Newton's interpolation. They serve every initial part of the list too.
pub(super) struct Nodes<K: Field> {
    field: K,
    pub(super) points: Vec<K::Element>,
    /// Row i has the weights of the first i + 1 values in their divided difference.
    weights: Vec<Vec<K::Element>>,
    /// Row i has the product of z − zⱼ over the first i points.
    products: Vec<Vec<K::Element>>,
}

/// The inverses of elements that are not zero, at the price of one inversion.
pub(super) fn inverses<K: Field>(field: &K, elements: &[K::Element]) -> Option<Vec<K::Element>> {
    let (mut before, mut product) = (Vec::with_capacity(elements.len()), field.one());
    for a in elements {
        before.push(product.clone());
        product = field.mul(&product, a);
    }
    let mut inverse = field.inv(&product)?;
    for (a, slot) in elements.iter().zip(&mut before).rev() {
        (*slot, inverse) = (field.mul(slot, &inverse), field.mul(&inverse, a));
    }
    Some(before)
}

/// The product of `f` and z − `root`.
pub(super) fn times_root<K: Field>(field: &K, f: &[K::Element], root: &K::Element) -> Vec<K::Element> {
    let mut product = [&[field.zero()], f].concat();
    field.add_multiple(&mut product, &field.neg(root), f);
    product
}

/// The first `count` powers of an element.
pub(super) fn powers<K: Field>(field: &K, a: &K::Element, count: usize) -> Vec<K::Element> {
    std::iter::successors(Some(field.one()), |power| Some(field.mul(power, a))).take(count).collect()
}

fn trim<K: Field>(field: &K, f: &mut Vec<K::Element>) {
    f.truncate(f.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1));
}

impl<K: Field> Nodes<K> {
    pub(super) fn new(field: &K) -> Self {
        Self { field: field.clone(), points: Vec::new(), weights: Vec::new(), products: vec![vec![field.one()]] }
    }

    /// Appends a point, unless it is there already.
    pub(super) fn push(&mut self, point: K::Element) -> bool {
        let field = &self.field;
        let Some(inverses) = inverses(field, &Vec::from_iter(self.points.iter().map(|z| field.sub(z, &point)))) else {
            return false;
        };
        let mut row =
            Vec::from_iter(self.weights.last().into_iter().flatten().zip(&inverses).map(|(w, d)| field.mul(w, d)));
        row.push(inverses.iter().fold(field.one(), |product, d| field.mul(&product, &field.neg(d))));
        self.weights.push(row);
        self.products.push(times_root(field, &self.products[self.points.len()], &point));
        self.points.push(point);
        true
    }

    /// The polynomial with these values at the first points. It has as many coefficients as there are values.
    pub(super) fn polynomial(&self, values: &[K::Element]) -> Vec<K::Element> {
        let difference = |i: usize| (self.field.dot(&self.weights[i], values), &self.products[i][..]);
        let mut f = vec![self.field.zero(); values.len()];
        self.field.add_multiples(&mut f, &Vec::from_iter((0..values.len()).map(difference)));
        f
    }

    /// The first remainder and cofactor in Euclid's algorithm, on the product of all z − zⱼ and the interpolating
    /// polynomial, whose numbers of coefficients are accepted. Their quotient has the given values (Cauchy 1821).
    fn euclid(&self, values: &[K::Element], accept: impl Fn(usize, usize) -> bool) -> Option<[Vec<K::Element>; 2]> {
        let field = &self.field;
        let mut previous = [self.products[values.len()].clone(), Vec::new()];
        let mut current = [self.polynomial(values), vec![field.one()]];
        trim(field, &mut current[0]);
        while !accept(current[0].len(), current[1].len()) {
            let inverse = field.neg(&field.inv(current[0].last()?)?);
            while let Some(shift) = previous[0].len().checked_sub(current[0].len()) {
                let factor = field.mul(previous[0].last()?, &inverse);
                previous[1].resize(previous[1].len().max(shift + current[1].len()), field.zero());
                (0..2).for_each(|k| field.add_multiple(&mut previous[k][shift..], &factor, &current[k]));
                trim(field, &mut previous[0]);
            }
            std::mem::swap(&mut previous, &mut current);
        }
        Some(current)
    }

    /// The degree of the numerator and the monic denominator of a fraction of unknown degrees, if the values suffice.
    pub(super) fn guess(&self, values: &[K::Element], conjugates: usize) -> Option<(usize, Vec<K::Element>)> {
        let accept = |above, below| above > 0 && above + below + MARGIN * conjugates <= values.len() + 1;
        let [numerator, denominator] = self.euclid(values, accept)?;
        let inverse = self.field.inv(denominator.last()?)?;
        Some((numerator.len() - 1, denominator.iter().map(|c| self.field.mul(c, &inverse)).collect()))
    }

    /// A multiple of the denominator of the fraction with these degrees, unless the values fit a lower degree.
    pub(super) fn denominator(&self, values: &[K::Element], [above, below]: [usize; 2]) -> Option<Vec<K::Element>> {
        if below == 0 {
            return Some(vec![self.field.one()]);
        }
        let [_, denominator] = self.euclid(&values[..=above + below], |length, _| length <= above + 1)?;
        (denominator.len() == below + 1).then_some(denominator)
    }
}
