use crate::{ErrorKind, Hilbert, HilbertSeries, IntegerPolynomial, MacaulayRepresentation};
use crate::{is_hilbert_function, lex_ideal_of_values};
use escalier_monomial::{Grading, Monomial, MonomialIdeal};
use num_bigint::BigInt;
use num_integer::binomial;

fn big(values: &[i64]) -> Vec<BigInt> {
    values.iter().map(|&value| value.into()).collect()
}

fn polynomial(text: &str) -> IntegerPolynomial {
    text.parse().unwrap()
}

fn series(variables: usize, terms: &[(i64, i64)]) -> HilbertSeries {
    HilbertSeries::new(Grading::standard(variables), terms.iter().map(|&(d, c)| (vec![d], BigInt::from(c)))).unwrap()
}

/// All monomials of a degree, by increasing lex.
fn monomials(variables: usize, degree: u32) -> Vec<Vec<u32>> {
    if variables == 1 {
        return vec![vec![degree]];
    }
    let starting = |e| monomials(variables - 1, degree - e).into_iter().map(move |rest| [vec![e], rest].concat());
    (0..=degree).flat_map(starting).collect()
}

#[test]
fn polynomials_agree_with_their_values() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let values: Vec<BigInt> = (0..rng.usize(..7)).map(|_| rng.i64(-9..9).into()).collect();
        let first = BigInt::from(rng.i64(-9..9));
        let p = IntegerPolynomial::from_values(&first, &values);
        assert!(values.iter().zip(0..).all(|(value, i)| p.value(&(&first + i)) == *value));
        assert_eq!(p.difference(), &p - &p.translate(&(-1).into()));
        assert_eq!(p.summation().value(&5.into()), (0..=5).map(|t| p.value(&t.into())).sum());
        assert_eq!(polynomial(&p.to_string()), p);
        assert_eq!(IntegerPolynomial::from_macaulay_hartshorne(&p.macaulay_hartshorne().unwrap()), p);
        #[cfg(feature = "serde")]
        assert_eq!(serde_json::from_value::<IntegerPolynomial>(serde_json::json!(p)).unwrap(), p);
    }
    assert_eq!(IntegerPolynomial::binomial(&1.into(), 3), polynomial("(t + 1)*t*(t - 1)/6"));
    for (text, kind) in [("t/2", ErrorKind::Invalid), ("t^999999999", ErrorKind::Limit), ("t +", ErrorKind::Syntax)] {
        assert_eq!(text.parse::<IntegerPolynomial>().unwrap_err().kind(), kind);
    }
}

#[test]
fn operators_move_each_term() {
    for (value, degree) in (0..130).flat_map(|value| (1..7).map(move |degree| (value, degree))) {
        let h = MacaulayRepresentation::new(value, degree).unwrap();
        let terms: Vec<_> = h.terms().collect();
        assert!(terms.windows(2).all(|pair| pair[0].0 > pair[1].0));
        assert!(terms.iter().zip((1..=degree).rev()).all(|((k, i), j)| *i == j && *k >= j.into()));
        let sum = |up: i32, low: i32| terms.iter().map(|(k, i)| binomial(k + up, BigInt::from(*i) + low)).sum();
        assert_eq!([h.value(), sum(0, 0)], [value, value].map(BigInt::from));
        let expected: [BigInt; 4] = [sum(1, 1), sum(-1, 0), sum(-1, -1), sum(1, 0)];
        assert_eq!([h.macaulay_bound(), h.green_bound(), h.shadow(), h.raised()], expected);
    }
}

#[test]
fn huge_values_and_degrees_are_represented() {
    // A plane curve of degree 5 has the values 5d − 5, which grow as fast as they can.
    let d = 10u64.pow(18);
    assert_eq!(MacaulayRepresentation::new(5 * d - 5, d).unwrap().macaulay_bound(), (5 * d).into());
    let k = BigInt::from(10).pow(500);
    let h = MacaulayRepresentation::new(binomial(k.clone(), 3.into()) + 1, 3).unwrap();
    assert_eq!(h.terms().collect::<Vec<_>>(), [(k, 3), (2.into(), 2)]);
    assert!(MacaulayRepresentation::new(-1, 2).is_err() && MacaulayRepresentation::new(1, 0).is_err());
}

/// Bayer's thesis, II.1.6, 1.11, 1.15, 1.17 and 7.5.
#[test]
fn forms_of_known_schemes() {
    let quartic_surface = ("2*t^2 + 2", &[4, 4, 4][..]);
    let plane = ("(t + 1)*(t + 2)/2", &[1, 1, 1][..]);
    for (text, form) in [("3*t + 1", &[4, 3][..]), quartic_surface, plane, ("4*t", &[6, 4]), ("2*t + 3", &[4, 2])] {
        let p = polynomial(text);
        assert_eq!(p.macaulay_hartshorne().unwrap(), big(form));
        assert_eq!(p.gotzmann_number().unwrap(), form[0].into());
        assert_eq!(p.saturated_lex_ideal(5).unwrap().hilbert_series().unwrap().polynomial().unwrap(), p);
    }
    let expected = [[3, 0, 0], [2, 2, 0]].map(|e| Monomial::new(e).unwrap());
    let ideal = polynomial("2*t + 3").saturated_lex_ideal(3).unwrap();
    assert_eq!(ideal.generators(), MonomialIdeal::new(3, expected).unwrap().generators());
    assert!(polynomial("t + 1").saturated_lex_ideal(2).unwrap().is_zero());
    assert!(polynomial("0").saturated_lex_ideal(2).unwrap().is_whole());
    assert!(polynomial("t + 2").saturated_lex_ideal(2).is_err());
    for text in ["-1", "t", "2*t", "3*t - 1", "t^2"] {
        assert!(!polynomial(text).is_hilbert_polynomial().unwrap(), "{text}");
    }
    assert_eq!(polynomial("t^40").macaulay_hartshorne().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn lex_ideals_are_segments_with_the_same_series() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..60 {
        let n = rng.usize(1..5);
        let generators = (0..rng.usize(..5)).map(|_| Monomial::new((0..n).map(|_| rng.u32(..2 + u32::from(n < 4)))));
        let ideal = MonomialIdeal::new(n, generators.map(Result::unwrap)).unwrap();
        let lex = ideal.hilbert_series().unwrap().lex_ideal().unwrap();
        assert_eq!(lex.generators(), MonomialIdeal::new(n, lex.generators().to_vec()).unwrap().generators());
        assert!(lex.hilbert_series().unwrap().numerator().eq(ideal.hilbert_series().unwrap().numerator()));
        let mut values = Vec::new();
        for degree in 0..7 {
            let all: Vec<_> = monomials(n, degree).into_iter().map(|e| Monomial::new(e).unwrap()).collect();
            let outside = all.iter().filter(|m| !ideal.contains(m)).count();
            assert!(all.iter().enumerate().all(|(rank, m)| lex.contains(m) == (rank >= outside)));
            values.push(outside.into());
        }
        assert!(is_hilbert_function(&values));
        let low = MonomialIdeal::new(n, lex.generators().iter().filter(|m| m.degree() < 7).cloned()).unwrap();
        assert_eq!(lex_ideal_of_values(n, &values).unwrap().generators(), low.generators());
    }
}

#[test]
fn gaps_are_skipped_and_impossible_functions_are_refused() {
    let power = Monomial::from_powers([(0, 2_000_000_000)]).unwrap();
    assert_eq!(series(3, &[(0, 1), (2_000_000_000, -1)]).lex_ideal().unwrap().generators(), [power]);
    for terms in [&[(0, 2)][..], &[(-1, 1)], &[(0, 1), (1, -3)], &[(0, 1), (1, -2)], &[(1, 1)]] {
        assert_eq!(series(2, terms).lex_ideal().unwrap_err().kind(), ErrorKind::Invalid);
    }
    for values in [&[2][..], &[0, 1], &[1, -1], &[1, 2, 4], &[1, 2, 1, 2]] {
        assert!(!is_hilbert_function(&big(values)));
        assert_eq!(lex_ideal_of_values(2, &big(values)).unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert_eq!(lex_ideal_of_values(5000, &big(&[1, 5000, 0])).unwrap_err().kind(), ErrorKind::Limit);
}
