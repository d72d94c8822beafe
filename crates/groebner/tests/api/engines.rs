//! Every way to compute a basis gives what Buchberger's algorithm gives.

use crate::systems::{PRIMES, cyclic, for_random_ideals, katsura, random_polynomial, ring};
use escalier_groebner::{Algorithm, Control, Ideal, Kernel, Options, Order, PrimeField};
use fastrand::Rng;
use rayon::{ThreadPool, ThreadPoolBuilder};

fn pools() -> [ThreadPool; 3] {
    [1, 2, 5].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap())
}

fn all_options() -> impl Iterator<Item = Options> {
    let algorithms = [Algorithm::F4, Algorithm::Auto].map(|algorithm| Options::new().with_algorithm(algorithm));
    let modes =
        algorithms.into_iter().flat_map(|options| [false, true].map(|exact| options.clone().with_certification(exact)));
    modes.flat_map(|options| Kernel::available().map(move |kernel| options.clone().with_kernel(kernel)))
}

fn assert_engines_agree(ideal: &Ideal<PrimeField>, pools: &[ThreadPool], rng: &mut Rng) {
    let ring = ideal.parent();
    let reference = ideal.clone().with_options(Options::new().with_algorithm(Algorithm::Buchberger));
    let expected = reference.groebner_basis().unwrap();
    let probes = [0, 2, 4].map(|degree| random_polynomial(ring, (6, degree), false, rng));
    let remainders = probes.each_ref().map(|f| f.divide(expected.elements()).unwrap().remainder().clone());
    for options in all_options() {
        for pool in pools {
            let control = Control::new().with_seed(rng.u64(..));
            let case =
                || format!("{ideal} over {} in {}, {options:?}, {control:?}, {pool:?}", ring.field(), ring.order());
            let fresh = ideal.clone().with_options(options.clone()).with_control(control.clone());
            let basis = pool.install(|| fresh.groebner_basis()).unwrap();
            assert_eq!(basis, expected, "{}", case());
            assert_eq!(pool.install(|| basis.normal_forms(&probes)).unwrap(), remainders, "{}", case());
        }
    }
}

#[test]
fn on_random_ideals() {
    let pools = pools();
    for_random_ideals(0..12, |ideal, rng| assert_engines_agree(&ideal, &pools[rng.usize(..3)..][..1], rng));
}

#[test]
fn on_dense_systems() {
    let (pools, mut rng) = (pools(), Rng::with_seed(1));
    for p in PRIMES {
        assert_engines_agree(&cyclic(p, 5), &pools, &mut rng);
        assert_engines_agree(&katsura(p, 6), &pools, &mut rng);
    }
}

#[test]
fn on_dense_quadrics() {
    let (pools, mut rng) = (pools(), Rng::with_seed(2));
    for (p, homogeneous) in PRIMES.into_iter().flat_map(|p| [(p, false), (p, true)]) {
        let ring = ring(p, 6, Order::grevlex());
        let quadrics: Vec<_> = (0..6).map(|_| random_polynomial(&ring, (60, 2), homogeneous, &mut rng)).collect();
        assert_engines_agree(&Ideal::new(&ring, quadrics).unwrap(), &pools, &mut rng);
    }
}

/// Packed exponents must widen at each of these sizes.
#[test]
fn on_large_exponents() {
    let (pools, mut rng) = (pools(), Rng::with_seed(3));
    for order in [Order::grevlex(), Order::lex()] {
        for e in [63, 127, 255, 32767, 65535, 1 << 28] {
            let text = format!("x0^{e}*x1 - x2^{e}, x0*x1^2 - x2^{e}*x0, x1^3");
            assert_engines_agree(&Ideal::parse(&ring(32003, 3, order.clone()), &text).unwrap(), &pools[..1], &mut rng);
        }
    }
}
