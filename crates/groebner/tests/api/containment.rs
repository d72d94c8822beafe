//! Containment, the unit ideal, change of field and elimination by names, against theorems.

use crate::systems::{for_random_ideals, random_ideal};
use escalier_groebner::{Control, ErrorKind, FreeModule, Ideal, PrimeField, Rationals, Result, Ring, Submodule};

#[test]
fn ideals_form_a_lattice_and_bases_meet_buchbergers_criterion() {
    let check = |i: Ideal<PrimeField>, j: Ideal<PrimeField>| -> Result<()> {
        let sum = i.sum(&j)?;
        assert!(sum.includes(&i)? && i.includes(&i.product(&j)?)?);
        assert_eq!(i.includes(&j)?, sum.equals(&i)?);
        assert_eq!(i.is_unit()?, i.contains(&i.ring().one())?);
        let basis = i.groebner_basis()?;
        for (f, g) in basis.into_iter().zip(basis.into_iter().skip(1)).take(3) {
            assert!(f.s_polynomial(g)?.divide(basis.elements())?.remainder().is_zero());
        }
        assert_eq!(basis.to_string(), Ideal::new(i.ring(), basis.clone())?.to_string());
        Ok(())
    };
    for_random_ideals(0..1, |i, rng| {
        let j = random_ideal(i.ring(), rng);
        check(i, j).unwrap();
    });
}

#[test]
fn a_resultant_names_the_primes_with_a_common_root() -> Result<()> {
    let ring = Ring::new(Rationals, ["x"])?;
    let [x] = &ring.symbols()?;
    for n in 1..9 {
        // The resultant of these two is n² + 1.
        let ideal = Ideal::generated_by(&ring, [x * x + 1, x - n])?;
        assert!(ideal.is_unit()?);
        for p in [2, 3, 5, 13, 17] {
            assert_eq!(ideal.change_field(PrimeField::new(p)?)?.is_unit()?, (n * n + 1) % i64::from(p) != 0);
        }
    }
    let control = Control::new();
    let image =
        Ideal::generated_by(&ring, [x * x + 1])?.with_control(control.clone()).change_field(PrimeField::new(3)?)?;
    control.cancel();
    assert_eq!(image.is_unit().unwrap_err().kind(), ErrorKind::Cancelled);
    Ok(())
}

#[test]
fn names_and_submodules() -> Result<()> {
    let ring = Ring::new(PrimeField::new(7)?, ["x", "t"])?;
    let module = FreeModule::new(&ring, 2)?;
    let (span, part) = (Submodule::parse(&module, "[t, x], [t, 1]")?, Submodule::parse(&module, "[0, x - 1]")?);
    assert!(span.includes(&part)? && !part.includes(&span)?);
    assert!(span.eliminate_named(["t"])?.equals(&part.eliminate(&[1])?)?);
    assert_eq!(span.eliminate_named(["s"]).unwrap_err().kind(), ErrorKind::Invalid);
    let other = Submodule::new(&FreeModule::new(&ring, 3)?, [])?;
    assert_eq!(span.includes(&other).unwrap_err().kind(), ErrorKind::MixedRings);
    Ok(())
}
