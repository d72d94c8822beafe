use crate::{monomial, random_exponents};
use escalier_monomial::{ErrorKind, Monomial};

#[test]
fn operations_act_on_each_exponent() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let n = rng.usize(0..12);
        let (u, v) = (random_exponents(&mut rng, n), random_exponents(&mut rng, n));
        let (a, b) = (monomial(&u), monomial(&v));
        let each = |rule: fn(u32, u32) -> u32| Monomial::new(u.iter().zip(&v).map(|(&e, &f)| rule(e, f))).unwrap();
        assert_eq!((a.exponents(n), a.degree()), (u.clone(), u.iter().sum::<u32>().into()));
        assert!((0..n).all(|i| a.exponent(i) == u[i]));
        assert_eq!(a.mul(&b), Ok(each(|e, f| e + f)));
        assert_eq!((a.pow(3), a.pow(0)), (Ok(each(|e, _| 3 * e)), Ok(Monomial::one())));
        assert_eq!((a.gcd(&b), a.lcm(&b), a.colon(&b)), (each(u32::min), each(u32::max), each(u32::saturating_sub)));
        assert_eq!(a.is_coprime(&b), each(u32::min).is_one());
        let divides = u.iter().zip(&v).all(|(e, f)| f <= e);
        assert_eq!((b.divides(&a), a.div(&b)), (divides, divides.then(|| each(|e, f| e - f))));
    }
}

#[test]
fn powers_come_in_any_order_and_repeat() {
    assert_eq!(Monomial::from_powers([(2, 1), (0, 4), (1, 0), (2, 2)]), Monomial::new([4, 0, 3]));
}

#[test]
fn overflow_is_an_error() {
    let max = Monomial::MAX_EXPONENT;
    let top = monomial(&[max, max, max]);
    assert_eq!(top.degree(), 3 * u64::from(max));
    for result in [
        Monomial::new([max + 1]),
        Monomial::from_powers([(0, max), (0, max), (0, 3)]),
        top.mul(&Monomial::variable(1)),
        monomial(&[1 << 16]).pow(1 << 16),
        top.at(u32::MAX).mul(&Monomial::one().at(1)),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Overflow);
    }
    assert_eq!(Monomial::from_powers([(usize::MAX, 1)]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn division_respects_positions() {
    let (x, xy) = (monomial(&[1]), monomial(&[1, 1]));
    assert_eq!(xy.at(2).div(&x.at(2)), Some(Monomial::variable(1)));
    assert_eq!(xy.at(2).div(&x), None);
    assert_eq!(Monomial::variable(1).mul(&x.at(2)), Ok(xy.at(2)));
    assert_eq!(x.at(2).lcm(&xy.at(2)), xy.at(2));
}

#[cfg(feature = "serde")]
#[test]
fn serde_validates() {
    use escalier_monomial::Order;
    use serde_json::{from_str, to_string};

    let (m, order) = (monomial(&[0, 7, 1]).at(3), Order::matrix([[1, 1], [0, -1]]));
    assert_eq!(from_str::<Monomial>(&to_string(&m).unwrap()).unwrap(), m);
    assert_eq!(from_str::<Order>(&to_string(&order).unwrap()).unwrap(), order);
    assert_eq!(from_str::<Monomial>(r#"{"powers":[[1,1],[0,0],[1,1]]}"#).unwrap(), monomial(&[0, 2]));
    assert!(from_str::<Monomial>(r#"{"powers":[[0,2147483648]]}"#).is_err());
    assert!(from_str::<Order>(r#""revlex""#).is_err());
}
