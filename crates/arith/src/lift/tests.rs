use super::*;
use crate::integer::tests::random;
use crate::{BigInt, ErrorKind, Field};
use fastrand::Rng;
use num_integer::Integer;

/// Lifts the vectors, compares them term by term, and returns the number of primes used.
fn check(vectors: &[Vec<Rational>], spoil: impl Fn(usize, PrimeField, &mut [Vec<Residue>])) -> usize {
    let mut lifter = Lifter::new(vectors.iter().map(Vec::len).collect());
    let mut primes = Primes::new(7).take(5000);
    let mut count = 0;
    while !lifter.advance(&Control::new()).unwrap() {
        let field = primes.next().expect("enough primes");
        let image = |k: usize| if lifter.is_lifted(k) { Vec::new() } else { residues(&vectors[k], field).unwrap() };
        let mut images: Vec<_> = (0..vectors.len()).map(image).collect();
        spoil(count, field, &mut images);
        lifter.push(field, images);
        count += 1;
    }
    // Equality of fractions would overlook a common factor.
    let terms = |vectors: Vec<Vec<Rational>>| vectors.concat().into_iter().map(Rational::into_raw).collect::<Vec<_>>();
    assert_eq!(terms(lifter.finish()), terms(vectors.to_vec()));
    count
}

fn signed(rng: &mut Rng, bits: usize) -> BigInt {
    BigInt::from(random(rng, bits)) * if rng.bool() { 1 } else { -1 }
}

/// Fractions over divisors of one number, with zeros, integers and strangers among them.
fn vector(rng: &mut Rng, length: usize, bits: usize) -> Vec<Rational> {
    let factors = [bits, bits / 2 + 1, 70, 9, 3, 2, 2].map(|bits| BigInt::from(random(rng, bits)));
    let entry = |_| match rng.u8(..40) {
        0 => Rational::default(),
        1 => signed(rng, bits).into(),
        2 => Rational::new(signed(rng, bits / 2), random(rng, bits).into()),
        _ => Rational::new(signed(rng, bits), factors.iter().filter(|_| rng.u8(..8) > 0).product()),
    };
    (0..length).map(entry).collect()
}

#[test]
fn vectors_come_back_in_lowest_terms() {
    let rng = &mut Rng::with_seed(1);
    for (count, length, bits) in
        [(0, 0, 1), (3, 0, 1), (40, 9, 1), (9, 150, 20), (12, 200, 300), (1, 700, 40), (2, 20, 7000), (4, 9, 16000)]
    {
        check(&(0..count).map(|_| vector(rng, length, bits)).collect::<Vec<_>>(), |_, _, _| ());
    }
}

#[test]
fn unbalanced_fractions_take_primes_by_their_size() {
    let rng = &mut Rng::with_seed(2);
    for (top, bottom) in [(1, 1), (400, 1), (1, 400), (380, 20), (200, 200)] {
        let x = Rational::new(signed(rng, top), random(rng, bottom).into());
        assert!(check(&[vec![x]], |_, _, _| ()) <= (top + bottom + 41).div_ceil(30));
    }
}

#[test]
fn wrong_images_are_outvoted() {
    let rng = &mut Rng::with_seed(3);
    let vectors: Vec<_> = (0..5).map(|_| vector(rng, 40, 200)).collect();
    let honest = check(&vectors, |_, _, _| ());
    for (wrong, step) in [(&[0][..], 1), (&[1, 2, 9], 1), (&[0, 5], 17)] {
        let count = check(&vectors, |count, field, images| {
            if wrong.contains(&count) {
                let mut rng = Rng::with_seed(count as u64);
                images.iter_mut().flatten().rev().step_by(step).for_each(|x| *x = field.random(&mut rng));
            }
        });
        assert!(count <= honest + 4 * wrong.len() + 2, "{count} primes against {honest}");
    }
}

#[test]
fn lifting_can_be_cancelled() {
    let (mut lifter, control) = (Lifter::new(vec![1]), Control::new());
    Primes::new(0).take(2).for_each(|field| lifter.push(field, vec![vec![field.one()]]));
    control.cancel();
    assert_eq!(lifter.advance(&control).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn residues_agree_with_long_division() {
    let rng = &mut Rng::with_seed(4);
    for p in [2, 3, 32003, (1 << 31) - 1] {
        let field = PrimeField::new(p).unwrap();
        let plain = |n: &BigInt| field.integer(n.mod_floor(&p.into()).try_into().unwrap());
        let mut fractions: Vec<_> = (1..300).flat_map(|bits| vector(rng, 2, bits)).collect();
        fractions.extend((0..9).map(|limbs| Rational::from((BigInt::from(1) << (64 * limbs)) - 1)));
        fractions.retain(|x| !field.is_zero(&plain(x.denom())));
        let mut images = residues(&fractions, field).unwrap();
        assert!(has_residues(&fractions, field, &images));
        images[0] = field.add(&images[0], &field.one());
        assert!(!has_residues(&fractions, field, &images));
        for (x, residue) in fractions.iter().zip(residues(&fractions, field).unwrap()) {
            assert_eq!(field.mul(&residue, &plain(x.denom())), plain(x.numer()));
            assert_eq!(field.big_integer(x.numer()), plain(x.numer()));
        }
        fractions.insert(1, Rational::new(1.into(), p.into()));
        assert_eq!(residues(&fractions, field), None);
    }
}

#[test]
fn primes_are_distinct_and_long() {
    let primes: std::collections::HashSet<_> = Primes::new(5).take(30_000).map(|field| field.prime()).collect();
    assert_eq!(primes.len(), 30_000);
    assert!(primes.iter().all(|p| p.ilog2() == 30));
}

#[test]
fn batches_cancel_as_single_fractions_do() {
    let (rng, mut known) = (&mut Rng::with_seed(6), Vec::new());
    let bases: Vec<BigInt> = [2, 2, 3, 8, 10, 13, 40, 64, 65, 128, 300].map(|bits| random(rng, bits).into()).into();
    for round in 0..160 {
        let most = [1, 2, 5, 12][round % 4];
        let product = |rng: &mut Rng| -> BigInt {
            let high = BigInt::from(3).pow(if round % 50 == 0 { rng.u32(..3000) } else { 0 });
            high * bases.iter().map(|base| base.pow(rng.u32(..=most) * rng.u32(..2))).product::<BigInt>()
        };
        let denominator = product(rng);
        let numerators: Vec<_> = (0..rng.usize(..24)).map(|k| product(rng) * signed(rng, k * 7)).collect();
        let mut batch = lowest::Batch::new(denominator.magnitude());
        batch.numerators.extend(numerators.iter().map(Into::into));
        let (fractions, factors) = batch.cancel(&known, &Control::new()).unwrap();
        let expected = numerators.into_iter().map(|n| Rational::new(n, denominator.clone()).into_raw());
        assert!(fractions.into_iter().map(Rational::into_raw).eq(expected), "round {round}");
        known = factors;
    }
}

#[test]
fn powers_of_a_limb_keep_their_signs() {
    let near = |k: usize| [-1, 0, 1].map(|step| (BigInt::from(1) << (32 * k)) + step);
    check(&[(0..14).flat_map(near).flat_map(|n| [-&n, n]).map(Rational::from).collect()], |_, _, _| ());
}

#[test]
fn a_shared_denominator_takes_half_as_many_primes_as_it_is_long() {
    let rng = &mut Rng::with_seed(5);
    for bits in [150, 300, 500] {
        let (denominator, a) = (BigInt::from(random(rng, bits)), signed(rng, bits));
        let mut over = |top: &mut dyn FnMut(&mut Rng) -> BigInt| {
            Vec::from_iter((0..70).map(|_| Rational::new(top(rng), denominator.clone())))
        };
        let unrelated = [over(&mut |rng| signed(rng, bits))];
        // From 16 primes on, attempts are two primes apart.
        let count = check(&unrelated, |_, _, _| ());
        assert!(count <= (3 * bits / 2 + 46).div_ceil(30) + 1, "{count} primes for {bits} bits");
        check(&unrelated, |count, field, images| {
            images[0].iter_mut().filter(|_| count == 1).for_each(|x| *x = field.one())
        });
        // Entries with a short linear relation must not pass for a short vector.
        check(&[over(&mut |rng| &a * rng.i32(-2..3) + &denominator * rng.i32(-2..3))], |_, _, _| ());
    }
}
