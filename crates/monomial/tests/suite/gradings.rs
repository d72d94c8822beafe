//! Gradings and standard monomials, against searches through small boxes.

use crate::{monomial, random_exponents};
use escalier_monomial::{BigInt, Control, ErrorKind, Grading, Monomial, StandardMonomials, homogeneous_weights};
use fastrand::Rng;

fn random_grading(rng: &mut Rng, n: usize) -> Grading {
    Grading::new((0..rng.usize(1..3)).map(|_| (0..n).map(|_| rng.i64(-1..3)).collect::<Vec<_>>())).unwrap()
}

/// The vectors of `n` entries below `side`.
fn cube(n: u32, side: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..side.pow(n)).map(move |code| (0..n).map(|i| code / side.pow(i) % side).collect())
}

fn sorted(mut monomials: Vec<Monomial>) -> Vec<Monomial> {
    monomials.sort();
    monomials
}

/// Gordan's theorem: either there is a witness, or a monomial other than 1 has degree zero.
#[test]
fn positive_type_has_a_witness_or_an_obstruction() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let grading = random_grading(&mut rng, 3);
        assert_eq!(grading.to_string().parse(), Ok(grading.clone()));
        let vanishes = |e: Vec<u32>| grading.degree(&monomial(&e)).unwrap().iter().all(|&d| d == 0);
        assert_eq!(grading.is_positive_type(), !cube(3, 7).skip(1).any(vanishes), "{grading}");
        let Some(witness) = grading.positive_witness() else {
            assert!(!grading.is_positive());
            assert_eq!(grading.positive_weights().unwrap_err().kind(), ErrorKind::NotPositive);
            continue;
        };
        for (j, weight) in grading.positive_weights().unwrap().into_iter().enumerate() {
            let sum: BigInt = grading.rows().iter().zip(&witness).map(|(row, a)| a * row[j]).sum();
            assert!(weight > 0 && sum == weight.into());
        }
    }
}

#[test]
fn a_grading_of_no_variables_keeps_its_rank_in_print() {
    for rank in 1..4 {
        let grading = Grading::new(vec![Vec::new(); rank]).unwrap();
        assert_eq!(grading.to_string().parse(), Ok(grading));
    }
}

#[test]
fn bad_gradings_are_refused() {
    assert_eq!("1 2; 3".parse::<Grading>().unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!("1 x".parse::<Grading>().unwrap_err().kind(), ErrorKind::Syntax);
    let huge = Grading::new([[i64::MAX]]).unwrap();
    assert_eq!(huge.degree(&monomial(&[2])).unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(huge.degree(&monomial(&[0, 1])).unwrap_err().kind(), ErrorKind::Invalid);
    #[cfg(feature = "serde")]
    {
        assert_eq!(serde_json::from_str::<Grading>(&serde_json::to_string(&huge).unwrap()).unwrap(), huge);
        assert!(serde_json::from_str::<Grading>("[[1], []]").is_err());
    }
}

#[test]
fn the_twisted_cubic_is_bigraded() {
    let sets = [[[1, 0, 1, 0], [0, 2, 0, 0]], [[0, 1, 0, 1], [0, 0, 2, 0]]].map(|set| set.map(|e| monomial(&e)));
    let (grading, shifts) = Grading::finest(4, 1, &sets, &Control::new()).unwrap();
    assert_eq!((grading.to_string().as_str(), shifts), ("1 0 -1 -2; 0 1 2 3", vec![vec![0, 0]]));
}

#[test]
fn weights_are_found_whenever_they_exist() {
    let (mut rng, control) = (Rng::with_seed(2), Control::new());
    for _ in 0..400 {
        let (positions, count) = (rng.u32(1..3), rng.usize(0..4));
        let mut term = |()| monomial(&random_exponents(&mut rng, 3)).at(rng.u32(..positions));
        let sets: Vec<_> = (0..count).map(|_| [(); 2].map(&mut term)).collect();
        let fits = |weights: &[i64], shifts: &[i64]| {
            let weight = |m: &Monomial| m.powers().map(|(i, e)| weights[i] * i64::from(e)).sum::<i64>();
            sets.iter()
                .all(|[a, b]| weight(a) + shifts[a.position() as usize] == weight(b) + shifts[b.position() as usize])
        };
        let (finest, shifts) = Grading::finest(3, positions as usize, &sets, &control).unwrap();
        for (k, row) in finest.rows().iter().enumerate() {
            assert!(fits(row, &shifts.iter().map(|shift| shift[k]).collect::<Vec<_>>()));
        }
        let can_shift = |weights: &[i64]| (-24..25).any(|shift| fits(weights, &[0, shift]));
        let found = homogeneous_weights(3, positions as usize, &sets, &control).unwrap();
        assert_eq!(found.is_some(), finest.is_positive_type());
        match found {
            Some((weights, shifts)) => {
                assert!(weights.iter().all(|&weight| weight > 0) && fits(&weights, &shifts));
                assert_eq!(weights == [1; 3], can_shift(&[1; 3]));
            }
            None => assert!(!cube(3, 4).any(|w| can_shift(&w.iter().map(|&w| i64::from(w) + 1).collect::<Vec<_>>()))),
        }
    }
}

#[test]
fn standard_monomials_are_those_that_no_lead_divides() {
    let (mut rng, control) = (Rng::with_seed(3), Control::new());
    let cube: Vec<_> = cube(3, 6).flat_map(|e| [0, 1].map(|i| monomial(&e).at(i))).collect();
    for round in 0..300 {
        let mut leads: Vec<_> = (0..3).map(|_| monomial(&random_exponents(&mut rng, 3)).at(rng.u32(..2))).collect();
        let finite = round % 2 == 0;
        let powers = (0..6).map(|i| Monomial::variable(i % 3).pow(rng.u32(1..6)).unwrap().at(i as u32 / 3));
        leads.extend(powers.filter(|_| finite));
        let is_standard = |m: &&Monomial| !leads.iter().any(|lead| lead.divides(m));
        let standard = StandardMonomials::new(3, 2, &leads);
        if finite {
            let expected = sorted(cube.iter().filter(is_standard).cloned().collect());
            assert_eq!(sorted(standard.all(expected.len(), &control).unwrap()), expected);
        }
        let grading = random_grading(&mut rng, 3);
        let shifts = [(); 2].map(|()| (0..grading.rank()).map(|_| rng.i64(-1..2)).collect::<Vec<_>>());
        let degree = |m: &Monomial| -> Vec<i64> {
            grading.degree(m).unwrap().iter().zip(&shifts[m.position() as usize]).map(|(a, b)| a + b).collect()
        };
        let wanted = degree(&monomial(&random_exponents(&mut rng, 3)));
        let found = standard.in_degree(&grading, &shifts, &wanted, 10_000, &control);
        assert_eq!(found.is_ok(), grading.is_positive_type());
        let Ok(mut found) = found else { continue };
        assert!(found.iter().all(|m| is_standard(&m) && degree(m) == wanted));
        found.retain(|m| m.powers().all(|(_, e)| e < 6));
        let expected = cube.iter().filter(is_standard).filter(|m| degree(m) == wanted);
        assert_eq!(sorted(found), sorted(expected.cloned().collect()));
    }
}

#[test]
fn few_monomials_of_a_high_degree_take_few_steps() {
    let (n, control) = (40, Control::new());
    let squares: Vec<_> = (0..n).map(|i| Monomial::variable(i).pow(2).unwrap()).collect();
    let exterior = StandardMonomials::new(n, 1, &squares);
    assert_eq!(exterior.in_degree(&Grading::standard(n), &[vec![0]], &[39], 1000, &control).unwrap().len(), 40);
    assert_eq!(exterior.all(1000, &control).unwrap_err().kind(), ErrorKind::Limit);
    let free = StandardMonomials::new(n, 1, []);
    let finest = Grading::finest(n, 1, [&squares[..1]], &control).unwrap().0;
    assert_eq!(free.in_degree(&finest, &[vec![0; n]], &[1000; 40], 1000, &control).unwrap(), [monomial(&[1000; 40])]);
    assert_eq!(free.all(1000, &control).unwrap_err().kind(), ErrorKind::Infinite);
}
