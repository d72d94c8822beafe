//! Borel ideals, lex segments and wild cards against their definitions.

use crate::ideals::{assert_minimal, cube, has, ideal, random};
use escalier_monomial::{ErrorKind, Monomial, MonomialIdeal};

/// Adds every term of every substitution x_j ↦ x_j + x_i in the generators, until nothing changes.
fn closure_by_substitution(ideal: &MonomialIdeal, p: u64) -> MonomialIdeal {
    let (n, mut terms) = (ideal.variable_count(), Vec::new());
    for m in ideal.generators() {
        terms.push(m.clone());
        for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let (mut exponents, mut binomial) = (m.exponents(n), 1);
            for s in 1..=u64::from(exponents[j]) {
                binomial = binomial * u64::from(exponents[j]) / s;
                (exponents[i], exponents[j]) = (exponents[i] + 1, exponents[j] - 1);
                if p == 0 || binomial % p != 0 {
                    terms.push(Monomial::new(&exponents).unwrap().at(m.position()));
                }
            }
        }
    }
    let next = MonomialIdeal::submodule(n, ideal.rank(), terms).unwrap();
    if next == *ideal { next } else { closure_by_substitution(&next, p) }
}

#[test]
fn borel_closures_agree_with_substitution() {
    let mut rng = fastrand::Rng::with_seed(4);
    for round in 0..200 {
        let p = [0, 2, 3, 5][round % 4];
        let generators =
            (0..rng.usize(..4)).map(|_| Monomial::new([0; 3].map(|_| rng.u32(..7))).unwrap().at(rng.u32(..2)));
        let a = MonomialIdeal::submodule(3, 2, generators).unwrap();
        let closure = a.borel_closure(p).unwrap();
        assert_eq!(closure, closure_by_substitution(&a, p), "{a} in characteristic {p}");
        assert!(closure.is_borel_fixed(p).unwrap());
        assert_eq!(a.is_borel_fixed(p).unwrap(), a == closure);
        assert_eq!(closure.is_strongly_stable().unwrap(), closure == closure_by_substitution(&closure, 0));
    }
}

#[test]
fn wild_cards_partition_and_lex_segments_are_recognised() {
    let mut rng = fastrand::Rng::with_seed(5);
    for round in 0..100 {
        let (n, rank) = (round % 4, 1 + u32::from(round % 5 == 0));
        let a = random(&mut rng, n, rank).borel_closure(0u32).unwrap();
        let (cards, mut points) = (a.wild_cards().unwrap(), cube(n, 7, rank));
        assert!(
            points.iter().all(|m| cards.iter().filter(|c| c.contains(m)).count() == usize::from(!has(&a, m))),
            "{a}"
        );
        points.retain(|m| m.degree() < 7);
        points.sort_by_key(|m| (m.position(), m.degree(), m.exponents(n)));
        let mut levels = points.chunk_by(|a, b| (a.position(), a.degree()) == (b.position(), b.degree()));
        assert_eq!(a.is_lex_segment().unwrap(), levels.all(|level| level.is_sorted_by_key(|m| has(&a, m))), "{a}");
    }
}

#[test]
fn lex_segments_are_the_first_monomials() {
    let mut cubics = cube(4, 4, 1);
    cubics.retain(|m| m.degree() == 3);
    cubics.sort_by_key(|m| std::cmp::Reverse(m.exponents(4)));
    for count in 0..=20 {
        let segment = MonomialIdeal::lex_segment(4, 3, count).unwrap();
        assert_minimal(&segment);
        assert!(segment.generators() == &cubics[..count] && segment.is_lex_segment().unwrap());
    }
    assert_eq!(MonomialIdeal::lex_segment(4, 3, 21).unwrap_err().kind(), ErrorKind::Invalid);
    assert!(MonomialIdeal::lex_segment(0, 0, 1).unwrap().is_whole());
}

/// Bayer's thesis, examples II.3.3 and II.5.3.
#[test]
fn bayers_examples() {
    let fifth_powers = ideal(&[[5, 0, 0], [0, 5, 0]]);
    assert_eq!([0u32, 2, 3, 5].map(|p| fifth_powers.is_borel_fixed(p).unwrap()), [false, false, false, true]);
    assert_eq!(fifth_powers.wild_cards().unwrap_err().kind(), ErrorKind::Invalid);
    let a = ideal(&[[3, 0, 0], [2, 1, 0], [1, 2, 0], [2, 0, 1], [1, 1, 1]]);
    let cards: Vec<_> = a.wild_cards().unwrap().iter().map(ToString::to_string).collect();
    assert_eq!(cards, ["(0,*,*)", "(1,0,*)", "(1,1,0)", "(2,0,0)"]);
    assert_eq!(a.saturation(&MonomialIdeal::lex_segment(3, 1, 3).unwrap()).unwrap(), ideal(&[[2, 0, 0], [1, 1, 0]]));
}
