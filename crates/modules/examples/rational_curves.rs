//! The regularity of monomial curves, after project 5 in chapter 15 of Eisenbud's *Commutative Algebra*. For a curve
//! of degree d that spans Pʳ, that of S/I is at most d − r + 1 (Gruson, Lazarsfeld and Peskine). The curves with
//! exponents 0, 1, d − 1, d reach the bound.

use escalier_groebner::RingMap;
use escalier_modules::{Module, PrimeField, Result, Ring};

fn main() -> Result<()> {
    let field = PrimeField::new(32003)?;
    let (space, line) = (Ring::new(field, ["x", "y", "z", "w"])?, Ring::new(field, ["s", "t"])?);
    let [s, t] = &line.symbols()?;
    println!("exponents        regularity  bound  Betti numbers");
    for d in 4..=9 {
        for exponents in [[0, 1, d - 1, d], [0, 1, 2, d]] {
            let forms = exponents.iter().map(|&e| line.expand(s.pow(d - e) * t.pow(e))).collect::<Result<Vec<_>>>()?;
            let curve = RingMap::new(&space, &line, forms)?.kernel()?;
            let betti = Module::from(curve).betti()?;
            let regularity = betti.regularity().unwrap_or_default();
            println!("{exponents:?} {regularity:14} {:6}  {:?}", d - 2, betti.totals());
        }
    }
    Ok(())
}
