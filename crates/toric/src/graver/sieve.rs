//! The irreducible sums of one vector u with its partners: the earlier vectors that agree with it in sign on the old
//! coordinates and oppose it on the new one.
//!
//! Few sums are ever formed. That y lies below u + v says of v only that some entries pass some thresholds, so each
//! y that reduces one sum becomes a rule, which strikes out whole blocks of later partners.

use super::index::{BLOCK, Bits, Index, magnitude, size};
use super::lift::Lift;
use crate::width::{Entry, Halt};

/// Each rule strikes out the partners that lie in all of some sets and in none of some others.
#[derive(Default)]
struct Rules {
    all: Vec<u32>,
    none: Vec<u32>,
    /// How many sets of each kind each rule has.
    lengths: Vec<(usize, usize)>,
}

impl Rules {
    fn clear(&mut self) {
        self.all.clear();
        self.none.clear();
        self.lengths.clear();
    }

    /// Adds a rule that strikes out only partners v with y below u + v, and applies it.
    #[inline(always)]
    fn learn<T: Entry>(&mut self, partners: &Index, u: &[T], y: &[T], block: &[Bits], alive: Bits) -> Bits {
        let (all, none, new) = (self.all.len(), self.none.len(), u.len() - 1);
        // Room for every coordinate, so that the loop has no branch to mispredict.
        self.all.resize(all + u.len(), 0);
        let mut end = all;
        for (i, (u, y)) in u[..new].iter().zip(y).enumerate() {
            self.all[end] = i as u32;
            end += usize::from(y.abs() > u.abs());
        }
        self.all.truncate(end);
        for set in &mut self.all[all..] {
            let (i, negative) = (*set as usize, y[*set as usize].is_negative());
            *set = partners.outside(i, negative, magnitude(&(y[i].abs() - u[i].abs() - T::one())));
            if u[i].is_zero() {
                self.none.push(partners.opposed(i, negative));
            }
        }
        let (gap, negative) = (magnitude(&(u[new].clone() - y[new].clone())), u[new].is_positive());
        if !y[new].is_zero() {
            if y[new].is_negative() == negative {
                self.all.push(partners.outside(new, negative, if gap == u64::MAX { gap } else { gap - 1 }));
            } else {
                self.none.extend(partners.not_below(new, negative, gap.saturating_add(1)));
            }
        }
        self.lengths.push((self.all.len() - all, self.none.len() - none));
        alive.minus(&alive.in_all(block, &self.all[all..]).in_none(block, &self.none[none..]))
    }

    #[inline(always)]
    fn apply(&self, block: &[Bits], mut alive: Bits) -> Bits {
        let (mut all, mut none) = (&self.all[..], &self.none[..]);
        for &(a, n) in &self.lengths {
            if alive.is_empty() {
                break;
            }
            alive = alive.minus(&alive.in_all(block, &all[..a]).in_none(block, &none[..n]));
            (all, none) = (&all[a..], &none[n..]);
        }
        alive
    }
}

/// Whether y lies between 0 and z in each coordinate.
#[inline(always)]
fn is_below<T: Entry>(y: &[T], z: &[T]) -> bool {
    let zero = T::zero();
    y.iter().zip(z).fold(true, |all, (y, z)| all & ((*y <= zero) | (y <= z)) & ((*y >= zero) | (y >= z)))
}

/// The irreducible sums that the lift does not know yet, one after the other and perhaps repeated. A task is the name
/// of a vector and the number of vectors of the opposite side that came before it.
#[inline(always)]
pub(super) fn sums<T: Entry>(lift: &Lift<T>, tasks: &[(usize, usize)]) -> Result<Vec<T>, Halt> {
    let (new, vectors) = (lift.new, &lift.vectors);
    let (mut rules, mut unfit, mut scratch) = (Rules::default(), Vec::new(), Vec::new());
    let (mut sum, mut found) = (vec![T::zero(); vectors.width], Vec::new());
    for &(name, count) in tasks {
        lift.control.check()?;
        let u = vectors.get(name);
        let partners = &lift.sides[usize::from(u[new].is_positive())];
        rules.clear();
        unfit.clear();
        for (i, entry) in u[..new].iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let negative = entry.is_negative();
            unfit.push(match lift.ranges[i].reach(negative) {
                Some(reach) => partners.outside(i, negative, magnitude(&(reach.clone() - entry.abs()))),
                None => partners.opposed(i, negative),
            });
        }
        for (k, block) in partners.blocks()[..count.div_ceil(BLOCK)].iter().enumerate() {
            let mut alive = rules.apply(block, Bits::first(count - k * BLOCK).in_none(block, &unfit));
            while let Some(place) = alive.pop() {
                let v = vectors.get(partners.names()[k * BLOCK + place]);
                sum.iter_mut().zip(u.iter().zip(v)).for_each(|(sum, (u, v))| *sum = u.clone() + v.clone());
                let z = &sum[..=new];
                // Of two parts one has at most half the norm, which is at most that of u: it is known by now.
                let limit = Some(size(&z[..new])).filter(|&size| size < u64::MAX).map_or(u64::MAX, |size| size / 2);
                let reducer = lift.reducers.find_below(z, limit, &mut scratch, |y| is_below(vectors.get(y), z));
                if reducer.is_none() && !lift.knows(z) && lift.admits(z) {
                    T::check(&sum)?;
                    found.extend_from_slice(&sum);
                }
                alive = rules.learn(partners, &u[..=new], reducer.map_or(z, |y| vectors.get(y)), block, alive);
            }
        }
    }
    Ok(found)
}
