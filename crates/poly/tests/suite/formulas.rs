//! Formulas, integers as operands, random forms and the small operations, over a field of each kind.

use escalier_poly::{AnyField, Control, DynField, ErrorKind, Formula, Order, Result, Ring};

pub(crate) fn over(field: &str) -> Ring<DynField> {
    Ring::new(field.parse::<AnyField>().unwrap().into(), ["x", "y", "z"]).unwrap()
}

fn rings() -> [Ring<DynField>; 6] {
    ["Q", "2", "32003", "170141183460469231731687303715884105727", "Q[a]/(a^2+1)", "GF(3)[a]/(a^2+1)"].map(over)
}

#[test]
fn classical_identities_hold() -> Result<()> {
    for ring in rings() {
        let [x, y, z] = &ring.symbols()?;
        // Newton's identity for the third power sum.
        let (e1, e2, e3) = (&(x + y + z), &(x * y + y * z + z * x), [x, y, z].into_iter().product::<Formula<_>>());
        let cubes = ring.expand(ring.generators().iter().map(|x| x.pow(3)).sum())?;
        assert_eq!(cubes, ring.expand(e1.pow(3) - 3 * e1 * e2 + e3 * 3)?);
        // The geometric series, of a random form.
        let f = &Formula::from(ring.random_form(&[1], 5));
        let mut series = Formula::from(1);
        (1..4).for_each(|k| series += f.pow(k));
        series *= 1 - f;
        series -= -f.pow(4);
        assert_eq!(ring.expand(series)?, ring.one());
        // The difference of squares, on plain polynomials.
        let [x, ..] = &ring.generator_array::<3>()?;
        assert_eq!(((2 * x + 3) * (3 - x * 2))?, 9 - 4 * x.pow(2)?);
        assert_eq!(i64::MIN + (x - i64::MIN), *x);
        assert_eq!((ring.fraction(10, -14)? * 7), ring.integer(-5));
        assert_eq!(ring.expand(ring.generators()[..0].iter().sum())?, ring.zero());
        assert_eq!(ring.expand(ring.generators()[..0].iter().product())?, ring.one());
    }
    Ok(())
}

#[test]
fn faults_come_out_as_errors() -> Result<()> {
    let (ring, other) = (over("Q"), over("7"));
    let ([x, y, _], [u, _, _]) = (&ring.symbols()?, &other.symbols()?);
    let kind = |formula| ring.expand(formula).unwrap_err().kind();
    assert_eq!(kind((x + u) * 2 + y), ErrorKind::MixedRings);
    assert_eq!(kind([x, u].into_iter().sum()), ErrorKind::MixedRings);
    assert_eq!(kind(u + 1), ErrorKind::MixedRings);
    assert_eq!(kind(x.pow(u32::MAX).pow(0)), ErrorKind::Overflow);
    assert_eq!(kind(-Formula::from(i64::MIN)), ErrorKind::Overflow);
    assert_eq!(kind(ring.fraction(1, 0) * x), ErrorKind::Invalid);
    assert!(other.fraction(1, 14).is_err() && ring.symbols::<2>().is_err());
    assert!(ring.one().divide_exact(&ring.zero()).is_err() && ring.zero().s_polynomial(&other.one()).is_err());
    assert!(ring.random_form(&[1, 1], 0).is_err());

    let control = Control::new();
    let stopped = ring.with_control(control.clone());
    control.cancel();
    let [x, y, _] = &stopped.symbols()?;
    assert_eq!(kind((x + y).pow(9)), ErrorKind::Cancelled);
    assert_eq!(stopped.random_form(&[2], 0).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(stopped.one().change_field(other.field().clone()).unwrap_err().kind(), ErrorKind::Cancelled);
    Ok(())
}

#[test]
fn random_forms_satisfy_eulers_identity() -> Result<()> {
    for ring in rings() {
        let lex = ring.with_order(Order::lex())?;
        for degree in -1..5 {
            let f = ring.random_form(&[degree], 7)?;
            let euler = ring.generators().into_iter().enumerate().map(|(i, x)| x * f.derivative(i)).sum();
            assert_eq!(ring.expand(euler)?, degree * &f);
            assert_eq!(lex.adopt(&f)?, lex.random_form(&[degree], 7)?);
        }
        assert_ne!(ring.random_form(&[8], 1)?, ring.random_form(&[8], 2)?);
    }
    // There are 15 quartic monomials, and modulo 2¹²⁷ − 1 no coefficient vanishes by chance.
    assert_eq!(rings()[3].random_form(&[4], 0)?.len(), 15);
    Ok(())
}

#[test]
fn products_divide_exactly_and_leading_terms_cancel() -> Result<()> {
    for ring in rings() {
        for seed in 0..5 {
            let (f, g) = (ring.random_form(&[3], seed)? + 1, ring.random_form(&[4], seed + 9)? - 1);
            let product = (&f * &g)?;
            assert_eq!(product.divide_exact(&g)?.as_ref(), Some(&f));
            assert_eq!((product + 1).divide_exact(&g)?.is_some(), g.is_unit());
            let (s, lcm) = (f.s_polynomial(&g)?, f.leading_monomial().unwrap().lcm(g.leading_monomial().unwrap()));
            assert!(s.monomials().all(|m| ring.term_order().compare(m, &lcm).is_lt()));
            assert_eq!(s, -g.s_polynomial(&(-f))?);
        }
        assert!(ring.one().is_unit() && !ring.zero().is_unit() && !ring.variable(0)?.is_unit());
    }
    Ok(())
}
