//! Work on many polynomials at once: on all threads, and once for each monomial that they share.

use super::{MonomialTable, Support};
use crate::{Field, Monomial, Polynomial, Result, Ring};
use escalier_control::{Collect, parallel};
use escalier_monomial::TermOrder;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The terms that are worth a thread.
const GRAIN: usize = 1 << 10;

/// The result for each polynomial, of work that grows with its terms.
pub fn map_each<'a, F: Field, T: Send>(
    polynomials: impl IntoIterator<Item = &'a Polynomial<F>>,
    work: impl Fn(usize, &'a Polynomial<F>) -> T + Sync,
) -> Vec<T> {
    let polynomials: Vec<_> = polynomials.into_iter().enumerate().collect();
    let threads = parallel::pays(polynomials.iter().map(|(_, f)| f.len()).sum(), GRAIN);
    parallel::map_into(polynomials, threads, |(k, f)| work(k, f))
}

/// The monomials of some polynomials. Those of a table that they make good use of are listed once, and others as
/// often as they occur.
pub struct Census<'a> {
    /// The list.
    pub monomials: Vec<&'a Monomial>,
    /// For each polynomial, where its monomials are.
    homes: Vec<Home<'a>>,
    /// For each table, the place of each of its monomials that occurs.
    tables: Vec<Vec<usize>>,
}

#[derive(Clone)]
enum Home<'a> {
    Own(std::ops::Range<usize>),
    Table(usize, &'a [u32]),
}

impl<'a> Census<'a> {
    /// Takes the census.
    pub fn new<F: Field>(polynomials: impl IntoIterator<Item = &'a Polynomial<F>>) -> Self {
        Self::of_supports(&Vec::from_iter(polynomials.into_iter().map(|f| (f.support(), f.len()))))
    }

    /// The census of polynomials that are given by their monomials and their numbers of terms.
    fn of_supports(polynomials: &[(&'a Support, usize)]) -> Self {
        let mut users = BTreeMap::<_, (&MonomialTable, Vec<_>)>::new();
        for (k, (table, ids)) in polynomials.iter().enumerate().filter_map(|(k, f)| Some((k, f.0.shared()?))) {
            users.entry(Arc::as_ptr(table)).or_insert((table, Vec::new())).1.push((k, ids));
        }
        let (mut monomials, mut homes, mut tables) = (Vec::new(), vec![None; polynomials.len()], Vec::new());
        for (table, users) in users.into_values() {
            let all = table.monomials();
            if users.iter().map(|user| user.1.len()).sum::<usize>() >= all.len().max(GRAIN) {
                users.iter().for_each(|&(k, ids)| homes[k] = Some(Home::Table(tables.len(), ids)));
                let place = |(monomial, occurs): (_, bool)| {
                    monomials.extend(occurs.then_some(monomial));
                    monomials.len().wrapping_sub(1)
                };
                let occurring = parallel::occurring(all.len(), users.len(), |user| users[user].1);
                tables.push(all.iter().zip(occurring).map(place).collect());
            }
        }
        let home = |(home, &(support, len)): (Option<_>, &(&'a Support, usize))| {
            home.unwrap_or_else(|| {
                monomials.extend((0..len).map(|term| support.get(term)));
                Home::Own(monomials.len() - len..monomials.len())
            })
        };
        let homes = homes.into_iter().zip(polynomials).map(home).collect();
        Self { monomials, homes, tables }
    }

    /// Whether some monomials are shared.
    fn has_tables(&self) -> bool {
        !self.tables.is_empty()
    }

    /// The monomials in decreasing order, and the place there of each one in [`Self::monomials`].
    fn sorted(&self, term_order: &TermOrder) -> (Arc<MonomialTable>, Vec<u32>) {
        let (mut order, mut ranks) =
            (Vec::from_iter(self.monomials.iter().copied().zip(0..)), vec![0; self.monomials.len()]);
        parallel::sort_by(&mut order, 256, |a, b| term_order.compare(b.0, a.0));
        order.iter().zip(0u32..).for_each(|(&(_, place), rank): (&(_, usize), _)| ranks[place] = rank);
        (MonomialTable::new(parallel::map(order.len(), 1 << 10, |rank| order[rank].0.clone())), ranks)
    }

    /// For each term of polynomial `k`, what a list like [`Self::monomials`] has for its monomial.
    pub fn look_up<T: Copy>(&self, k: usize, list: &[T]) -> Vec<T> {
        match &self.homes[k] {
            Home::Own(places) => list[places.clone()].to_vec(),
            Home::Table(table, ids) => ids.iter().map(|&id| list[self.tables[*table][id as usize]]).collect(),
        }
    }
}

/// The same polynomials in a ring with another order. Monomials that they share are compared once for all.
///
/// # Errors
/// As [`Ring::polynomial`].
#[inline(never)]
pub fn resorted<F: Field>(ring: &Ring<F>, polynomials: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
    let Some(census) = Some(Census::new(polynomials)).filter(Census::has_tables) else {
        let sorted = |_, f: &Polynomial<F>| ring.gather(f.terms().map(|(c, m)| (c.clone(), m.clone())));
        return map_each(polynomials, sorted).into_iter().try_collect_vec();
    };
    let (table, ranks) = census.sorted(ring.term_order());
    Ok(map_each(polynomials, |k, f| {
        let mut terms: Vec<_> = census.look_up(k, &ranks).into_iter().zip(f.coefficients()).collect();
        terms.sort_unstable_by_key(|term| term.0);
        let (ids, values) =
            (terms.iter().map(|term| term.0).collect(), terms.iter().map(|term| term.1.clone()).collect());
        Polynomial::from_table(ring, table.clone(), ids, values)
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PrimeField;

    #[test]
    fn each_term_finds_its_monomial() {
        let (ring, mut rng) = (Ring::new(PrimeField::new(7).unwrap(), ["x"]).unwrap(), fastrand::Rng::with_seed(1));
        let table = |len: u32| MonomialTable::new((0..len).map(|k| Monomial::new([len - k]).unwrap()).collect());
        let (tables, mut polynomials) =
            ([table(300), table(200), table(9000)], vec![ring.zero(), ring.parse("x + 1").unwrap()]);
        for table in tables.iter().cycle().take(90) {
            let ids: Arc<[u32]> = (0..200).filter(|id| id % 5 > 0 && rng.bool()).collect();
            polynomials.push(Polynomial::from_table(
                &ring,
                table.clone(),
                ids.clone(),
                vec![ring.field().one(); ids.len()],
            ));
        }
        let census = Census::new(&polynomials);
        assert!(polynomials.iter().enumerate().all(|(k, f)| f.monomials().eq(census.look_up(k, &census.monomials))));
        let unshared: usize = polynomials[4..].iter().step_by(3).map(Polynomial::len).sum();
        assert_eq!(census.monomials.len(), 2 + 160 + 160 + unshared);
    }
}
