//! Generators in very many variables that are a basis as they stand.
//!
//! F4 reserves bits in each monomial for every variable in use, which costs too much for 100,000 variables. But a pair
//! needs no work if it is two monomials, or its leading monomials are coprime (Buchberger's first criterion). Both are
//! checked on sparse monomials, each indexed by the rarest of its variables.

use crate::sort_by_leads;
use crate::{Control, Field, Monomial, Polynomial, Result, Ring};

/// In fewer variables than this, F4 handles such input as quickly.
const MIN_VARIABLES: usize = 1024;

/// The reduced basis of nonzero generators, if it is just some of them, made monic.
#[inline(never)]
pub(crate) fn evident_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    control: &Control,
) -> Result<Option<Vec<Polynomial<F>>>> {
    let variables = ring.variables().len();
    // The criterion does not hold for vectors.
    if variables < MIN_VARIABLES || ring.term_order().places().len() > 1 {
        return Ok(None);
    }
    let mut uses = vec![0usize; variables];
    let leads = generators.iter().filter_map(Polynomial::leading_monomial);
    leads.flat_map(Monomial::powers).for_each(|(variable, _)| uses[variable] += 1);

    // A divisor is no greater than its multiple, so it is in the index before it is needed.
    let mut sorted = generators.to_vec();
    sort_by_leads(ring, &mut sorted);
    let (mut filed, mut basis) = (vec![Vec::<&Monomial>::new(); variables], Vec::new());
    for (f, lead) in sorted.iter().filter_map(|f| Some((f, f.leading_monomial()?))) {
        control.check()?;
        let Some((rarest, _)) = lead.powers().min_by_key(|&(variable, _)| uses[variable]) else { return Ok(None) };
        let is_reducible = |m: &Monomial| m.powers().any(|(v, _)| filed[v].iter().any(|divisor| divisor.divides(m)));
        match (f.len(), f.monomials().any(is_reducible)) {
            (1, true) => continue,
            (1, false) => {}
            (_, false) if lead.powers().all(|(variable, _)| uses[variable] == 1) => {}
            _ => return Ok(None),
        }
        filed[rarest].push(lead);
        basis.push(f.monic());
    }
    Ok(Some(basis))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PrimeField;
    use crate::buchberger::reduced_basis;

    #[test]
    fn evident_bases_are_those_of_buchberger() {
        let ring = Ring::new(PrimeField::new(7).unwrap(), (0..MIN_VARIABLES).map(|i| format!("x{i}"))).unwrap();
        let (mut rng, control, mut evident) = (fastrand::Rng::with_seed(1), Control::new(), 0);
        for _ in 0..400 {
            let mut polynomial = |_| {
                let terms = rng.usize(1..3);
                let mut term = |_| format!("{}*x{}*x{}^{}", rng.u8(1..4), rng.u8(..8), rng.u8(..8), rng.u8(..3));
                ring.parse(&(0..terms).map(&mut term).collect::<Vec<_>>().join("+")).unwrap()
            };
            let generators: Vec<_> = (0..4).map(&mut polynomial).collect();
            if let Some(basis) = evident_basis(&ring, &generators, &control).unwrap() {
                assert_eq!(basis, reduced_basis(&ring, &generators, &control).unwrap(), "{generators:?}");
                evident += 1;
            }
        }
        assert!((20..380).contains(&evident), "{evident}");
    }
}
