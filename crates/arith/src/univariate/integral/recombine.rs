//! Finds the factors over Z among the products of p-adic factors (van Hoeij 2002; Hart, van Hoeij and Novocin 2011).
//!
//! The polynomial f·g′/g is additive in g, and for a factor g over Z it has small integer coefficients. So each of
//! its coefficients is a condition of a knapsack problem. Lattice reduction proves that certain p-adic factors always
//! occur together, and they are then merged. A merged factor that divides f over Z is therefore irreducible.

use super::dense::{Integral, coefficient, derivative, exact_quotient, primitive, product};
use super::hensel::{FactorTree, reduced};
use super::knapsack::Knapsack;
use crate::{BigInt, Control, PrimeField, Result, Univariate};
use escalier_control::Arrange;
use num_integer::Integer;
use num_traits::Zero;

/// A coefficient is used only if the modulus is this many bits above its bound.
const USEFUL: u64 = 20;

/// The irreducible factors of a primitive polynomial, from two or more coprime factors modulo a prime that divides
/// neither its first nor its last coefficient.
pub(super) fn recombine(f: Integral, local: Vec<Univariate<PrimeField>>, control: &Control) -> Result<Vec<Integral>> {
    let (count, bounds) = (local.len(), bounds(&f));
    let mut tree = FactorTree::new(&f, local, control)?;
    tree.lift(bounds[1].min(bounds[f.len() - 2]) + 2 * USEFUL + count as u64, control)?;
    let groups = (0..count).map(|leaf| Group { leaves: vec![leaf], product: Vec::new() }).collect();
    let mut search = Search { rest: f, found: Vec::new(), groups, knapsack: Knapsack::new(count), tree, control };
    // When several conditions in a row tell nothing new, it is probably precision that is missing.
    let mut patience = 6;
    loop {
        search.multiply_groups()?;
        search.split_off()?;
        while search.groups.len() > 1 && search.merge(patience)? {
            search.split_off()?;
        }
        if search.groups.len() == 1 {
            search.found.push(search.rest);
            return Ok(search.found);
        }
        search.tree.lift(2 * (search.tree.modulus().bits() - 1), control)?;
        patience *= 2;
    }
}

/// Some p-adic factors that divide the same irreducible factor over Z.
struct Group {
    leaves: Vec<usize>,
    product: Integral,
}

struct Search<'a> {
    /// The polynomial without the factors that are found. The groups make it up.
    rest: Integral,
    found: Vec<Integral>,
    groups: Vec<Group>,
    /// Its items are the groups.
    knapsack: Knapsack,
    tree: FactorTree,
    control: &'a Control,
}

impl Search<'_> {
    fn product(&self, leaves: &[usize]) -> Result<Integral> {
        self.control.check()?;
        if let [leaf] = leaves {
            return Ok(self.tree.factors()[*leaf].clone());
        }
        let (left, right) = leaves.split_at(leaves.len() / 2);
        Ok(reduced(&product(&self.product(left)?, &self.product(right)?), self.tree.modulus()))
    }

    fn multiply_groups(&mut self) -> Result<()> {
        for index in 0..self.groups.len() {
            self.groups[index].product = self.product(&self.groups[index].leaves)?;
        }
        Ok(())
    }

    /// Divides out the groups that are factors over Z, but for the last. The groups must be as the knapsack has them.
    fn split_off(&mut self) -> Result<()> {
        let (modulus, count) = (self.tree.modulus(), self.groups.len());
        let half = modulus >> 1u8;
        let mut index = 0;
        while index < self.groups.len() && self.groups.len() > 1 {
            self.control.check()?;
            let (local, leading) = (&self.groups[index].product, &self.rest[self.rest.len() - 1]);
            let scaled = |c: &BigInt| (c * leading + &half).mod_floor(modulus) - &half;
            let candidate = ((leading * &self.rest[0]) % scaled(&local[0])).is_zero();
            let candidate = candidate.then(|| primitive(local.iter().map(scaled).collect()));
            match candidate.and_then(|g| Some((exact_quotient(&self.rest, &g)?, g))) {
                Some((rest, factor)) => {
                    self.rest = rest;
                    self.found.push(factor);
                    self.groups.remove(index);
                }
                None => index += 1,
            }
        }
        if self.groups.len() < count {
            self.knapsack = Knapsack::new(self.groups.len());
        }
        Ok(())
    }

    /// Adds conditions until some groups can be merged, and tells whether that happened at this precision.
    fn merge(&mut self, patience: usize) -> Result<bool> {
        let (modulus, bounds, degree) = (self.tree.modulus(), bounds(&self.rest), self.rest.len() - 1);
        let mut ends = [false, true].map(|from_top| Series::new(&self.rest, &self.groups, from_top));
        // The leading coefficient only counts degrees.
        ends[1].advance(&self.tree);
        let (mut low, mut high, mut idle) = (1, degree - 1, 0);
        while low <= high && idle < patience {
            let from_top = bounds[high] <= bounds[low];
            let bits = (modulus.bits() - 1).saturating_sub(bounds[low].min(bounds[high]));
            if bits < USEFUL {
                break;
            }
            (low, high) = if from_top { (low, high - 1) } else { (low + 1, high) };
            let (residues, rank) = (ends[usize::from(from_top)].advance(&self.tree), self.knapsack.rank());
            if !residues.iter().all(BigInt::is_zero) {
                self.knapsack.require(&residues, modulus, bits, self.control)?;
            }
            idle = if self.knapsack.rank() == rank { idle + 1 } else { 0 };
            let classes = self.knapsack.classes();
            if classes.len() <= self.knapsack.rank() && classes.len() < self.groups.len() {
                self.regroup(&classes)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn regroup(&mut self, classes: &[Vec<usize>]) -> Result<()> {
        let leaves = |class: &Vec<usize>| class.iter().flat_map(|&i| &self.groups[i].leaves).copied().collect();
        self.groups = classes.iter().map(|class| Group { leaves: leaves(class), product: Vec::new() }).collect();
        self.knapsack = Knapsack::new(classes.len());
        if classes.len() > 1 {
            self.multiply_groups()?;
            self.groups.arrange_by_key(|group| group.product.len());
        }
        Ok(())
    }
}

/// The coefficients of f·g′/g for each group g, one after another from the bottom or from the top.
struct Series {
    f: Integral,
    quotients: Vec<Quotient>,
}

struct Quotient {
    g: Integral,
    derivative: Integral,
    /// The inverse of the first coefficient of g.
    inverse: Option<BigInt>,
    known: Integral,
}

impl Series {
    fn new(f: &[BigInt], groups: &[Group], from_top: bool) -> Self {
        let turned = |f: &[BigInt]| if from_top { f.iter().rev().cloned().collect() } else { f.to_vec() };
        let quotient = |Group { product: g, .. }: &Group| {
            let inverse = from_top.then(|| 1.into());
            Quotient { g: turned(g), derivative: turned(&derivative(g)), inverse, known: Vec::new() }
        };
        Self { f: turned(f), quotients: groups.iter().map(quotient).collect() }
    }

    fn advance(&mut self, tree: &FactorTree) -> Vec<BigInt> {
        let next = |Quotient { g, derivative, inverse, known }: &mut Quotient| {
            let rest = coefficient(&self.f, derivative, known.len()) - coefficient(g, known, known.len());
            let next = (rest * &*inverse.get_or_insert_with(|| tree.inverse(&g[0]))).mod_floor(tree.modulus());
            known.push(next.clone());
            next
        };
        self.quotients.iter_mut().map(next).collect()
    }
}

/// Entry k bounds the bits of the coefficient of xᵏ⁻¹ in f·g′/g, for every factor g of f over the complex numbers.
///
/// That polynomial is the sum of f/(x − α) over the roots α of g. The coefficient in such a quotient is the sum of the
/// fᵢαⁱ⁻ᵏ for i ≥ k, and also minus their sum for i < k. Whatever α is, in one of the two sums no term is above the
/// value at k of the concave hull of the log |fᵢ|.
fn bounds(f: &[BigInt]) -> Vec<u64> {
    let mut hull: Vec<(i128, i128)> = Vec::new();
    for (k, bits) in (0..).zip(f).filter(|(_, c)| !c.is_zero()).map(|(k, c)| (k, i128::from(c.bits()))) {
        while let [.., (i, a), (j, b)] = hull[..]
            && (b - a) * (k - i) <= (bits - a) * (j - i)
        {
            hull.pop();
        }
        hull.push((k, bits));
    }
    let terms = u64::from((f.len() as u64).pow(2).ilog2()) + 1;
    let mut bounds = vec![hull[0].1 as u64 + terms];
    for (&(i, a), &(j, b)) in hull.iter().zip(&hull[1..]) {
        bounds.extend(
            (i + 1..=j).map(|k| ((a * (j - k) + b * (k - i)) as u128).div_ceil((j - i) as u128) as u64 + terms),
        );
    }
    bounds
}
