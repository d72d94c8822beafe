//! A value from elsewhere means the same at every function that takes an element of a field.

use escalier_arith::Univariate;
use escalier_groebner::{
    ErrorKind, Extension, Field, FreeModule, Ideal, LargePrimeField, Monomial, Points, PrimeField, Rational, Rationals,
    Result, Ring,
};

fn raw(numerator: i64, denominator: i64) -> Rational {
    Rational::new_raw(numerator.into(), denominator.into())
}

/// `Debug` shows the representation, whereas fractions compare by their values.
fn assert_same<T: std::fmt::Debug>(found: T, expected: T) {
    assert_eq!(format!("{found:?}"), format!("{expected:?}"));
}

fn assert_means<F: Field>(field: F, value: F::Element, text: &str) -> Result<()> {
    let ring = Ring::new(field.clone(), ["x"])?;
    let parse = |pattern: &str| ring.parse(&pattern.replace('c', &format!("({text})")));
    let (x, monomial, own) = (parse("x")?, Monomial::variable(0), parse("c")?.coefficient(&Monomial::one()));
    assert_eq!(field.display(&value), field.display(&own));
    assert_same(&field.combine(field.coordinates(&value).to_vec()), &own);
    assert_same(ring.constant(value.clone()), parse("c")?);
    assert_same(ring.polynomial([(value.clone(), monomial.clone())])?, parse("c*x")?);
    assert_same(x.scale(&value), parse("c*x")?);
    assert_same(x.mul_term(&value, &monomial)?, parse("c*x^2")?);
    assert_same(&x.evaluate(std::slice::from_ref(&value))?, &own);

    let module = FreeModule::new(&ring, 1)?;
    assert_same(module.sum_of_terms([(value.clone(), monomial)])?, module.vector([parse("c*x")?])?);
    assert_same(module.basis_vector(0)?.scale(&value), module.vector([parse("c")?])?);

    let line = Univariate::new(field.clone(), [field.zero(), field.one()]);
    assert_same(Univariate::new(field.clone(), [field.zero(), value.clone()]), line.scale(&own));
    assert_same(line.scale(&value), line.scale(&own));
    assert_same(&line.evaluate(&value), &own);

    assert_same(Points::affine(&ring, [[value.clone()], [own.clone()]])?.ideal()?.generators(), &[parse("x - c")?]);
    assert_eq!(Points::projective(&ring, [[value.clone()]]).is_err(), field.is_zero(&own));
    let cone = Ideal::new(&ring, [parse("(x - c)^2")?])?.tangent_cone_at(&[value])?;
    assert_same(cone.generators(), &[parse("x^2")?]);
    Ok(())
}

#[test]
fn fractions_come_to_lowest_terms() -> Result<()> {
    assert_eq!(Ring::new(Rationals, ["x"])?.constant(raw(1, -2)).to_string(), "-1/2");
    for (value, text) in [(raw(1, -2), "-1/2"), (raw(-6, -4), "3/2"), (raw(5, 5), "1"), (raw(0, -3), "0")] {
        assert_means(Rationals, value, text)?;
    }
    let seven = PrimeField::new(7)?;
    assert_eq!(seven.fraction(&raw(21, 7)), Some(seven.integer(3)));
    assert_eq!(Extension::new(Rationals, "a", [raw(4, -2), raw(0, 5), raw(3, 3)])?.to_string(), "Q[a]/(a^2-2)");
    Ok(())
}

#[test]
fn residues_of_another_prime_are_reduced() -> Result<()> {
    let (small, large) = (PrimeField::new(7)?, PrimeField::new(32003)?);
    for (n, text) in [(7, "0"), (8, "1"), (1000, "6")] {
        assert_means(small, large.integer(n), text)?;
        assert_means(LargePrimeField::from(small), LargePrimeField::from(large).integer(n), text)?;
    }
    assert_means(PrimeField::new(2)?, large.integer(-1), "1")?;
    assert_eq!(Extension::new(small, "a", [8, 7, 1, 14].map(|n| large.integer(n)))?.to_string(), "GF(7)[a]/(a^2+1)");
    Ok(())
}

#[test]
fn elements_of_another_extension_are_reduced() -> Result<()> {
    let gaussian = Extension::new(Rationals, "a", [1, 0, 1].map(|n| Rationals.integer(n)))?;
    let cubic = Extension::new(Rationals, "a", [-2, 0, 0, 1].map(|n| Rationals.integer(n)))?;
    assert_means(gaussian.clone(), cubic.combine(vec![raw(1, 1), raw(0, 1), raw(1, 1)]), "0")?;
    assert_means(gaussian, cubic.combine(vec![raw(0, 1), raw(2, -4), raw(3, 1)]), "-a/2 - 3")
}

#[test]
fn a_denominator_of_zero_is_refused() -> Result<()> {
    let ring = Ring::new(Rationals, ["x"])?;
    let errors = [
        ring.polynomial([(raw(1, 0), Monomial::one())]).err(),
        ring.one().mul_term(&raw(1, 0), &Monomial::one()).err(),
        ring.one().evaluate(&[raw(0, 0)]).err(),
        Points::affine(&ring, [[raw(1, 0)]]).err(),
        Ideal::new(&ring, [])?.tangent_cone_at(&[raw(1, 0)]).err(),
        Extension::new(Rationals, "a", [raw(1, 0), raw(1, 1)]).err(),
    ];
    assert_eq!(errors.map(|error| error.map(|error| error.kind())), [Some(ErrorKind::Invalid); 6]);
    assert_eq!(Rationals.fraction(&raw(1, 0)), None);
    assert!(ring.constant(raw(1, 0)).is_zero());
    Ok(())
}
