//! The arithmetic of the double description method: primitive vectors, on machine words for as long as they fit.

use crate::BigInt;
use crate::matrix::opposite;
use crate::parallel::MANY_ROWS;
use escalier_arith::integer::gcd;
use escalier_control::parallel;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use std::cmp::Ordering;

/// A primitive vector. No short entry is `i64::MIN`, so a difference of two products fits 128 bits.
#[derive(Clone)]
pub(super) enum Ray {
    Short(Box<[i64]>),
    Long(Vec<BigInt>),
}

impl Ray {
    pub(super) fn new(vector: Vec<BigInt>) -> Self {
        let short = vector.iter().map(|entry| entry.to_i64().filter(|&word| word != i64::MIN));
        short.collect::<Option<_>>().map_or(Self::Long(vector), Self::Short)
    }

    #[inline]
    pub(super) fn sign(&self, column: usize) -> Ordering {
        match self {
            Self::Short(entries) => entries[column].cmp(&0),
            Self::Long(entries) => entries[column].cmp(&BigInt::ZERO),
        }
    }

    pub(super) fn opposite(&self) -> Self {
        match self {
            Self::Short(entries) => Self::Short(entries.iter().map(|entry| -entry).collect()),
            Self::Long(entries) => Self::Long(opposite(entries)),
        }
    }

    /// The first entries.
    fn long(&self, count: usize) -> Vec<BigInt> {
        match self {
            Self::Short(entries) => entries.iter().take(count).map(|&entry| entry.into()).collect(),
            Self::Long(entries) => entries.iter().take(count).cloned().collect(),
        }
    }

    /// The ray between two that is zero in a column where they have opposite signs.
    pub(super) fn meet(&self, other: &Self, column: usize) -> Self {
        if let (Self::Short(u), Self::Short(v)) = (self, other) {
            let common = u[column].gcd(&v[column]);
            let [a, b] = [v[column], u[column]].map(|entry| i128::from((entry / common).abs()));
            let sum = || u.iter().zip(v).map(|(&x, &y)| a * i128::from(x) + b * i128::from(y));
            let mut content = 0;
            for entry in sum().map(i128::unsigned_abs).filter(|&entry| entry != 0) {
                content = if content == 0 { entry } else { content.gcd(&divide(entry, content).1) };
                if content == 1 {
                    break;
                }
            }
            let entries = || {
                sum().map(|entry| {
                    if content > 1 && entry != 0 {
                        entry.signum() * divide(entry.unsigned_abs(), content).0 as i128
                    } else {
                        entry
                    }
                })
            };
            let mut fits = true;
            let short =
                entries().inspect(|entry| fits &= entry.unsigned_abs() < 1 << 63).map(|entry| entry as i64).collect();
            return if fits { Self::Short(short) } else { Self::Long(entries().map(Into::into).collect()) };
        }
        let (u, v) = (self.long(usize::MAX), other.long(usize::MAX));
        let [a, b] = [&v[column], &u[column]].map(|entry| BigInt::from(entry.magnitude().clone()));
        let mut sum: Vec<_> = u.iter().zip(&v).map(|(x, y)| &a * x + &b * y).collect();
        let mut content = BigInt::ZERO;
        for entry in sum.iter().filter(|entry| !entry.is_zero()) {
            if content.is_zero() || !entry.is_multiple_of(&content) {
                content = gcd(content.magnitude(), entry.magnitude()).into();
            }
            if content.is_one() {
                return Self::new(sum);
            }
        }
        sum.iter_mut().for_each(|entry| *entry /= &content);
        Self::new(sum)
    }
}

/// The quotient and the remainder, by a division of words where that will do.
#[inline]
fn divide(a: u128, b: u128) -> (u128, u128) {
    match (u64::try_from(a), u64::try_from(b)) {
        (Ok(a), Ok(b)) => ((a / b).into(), (a % b).into()),
        _ => a.div_rem(&b),
    }
}

/// The first entries of the rays, in lexicographic order. Those entries must determine a ray.
pub(super) fn sorted(mut rays: Vec<Ray>, count: usize) -> Vec<Vec<BigInt>> {
    let (threads, is_short) = (rays.len() >= MANY_ROWS, rays.iter().all(|ray| matches!(ray, Ray::Short(_))));
    if is_short {
        parallel::sort_by(&mut rays, MANY_ROWS / 16, |a, b| match (a, b) {
            (Ray::Short(a), Ray::Short(b)) => a.cmp(b),
            _ => Ordering::Equal,
        });
    }
    let mut rows = parallel::map_into(rays, threads, |ray| ray.long(count));
    if !is_short {
        crate::parallel::sort(&mut rows);
    }
    rows
}
