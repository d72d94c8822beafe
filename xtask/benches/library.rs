//! The library at the sizes where a call's overhead shows, which timing whole processes would hide.

use anyhow::{Context, Result};
use criterion::Criterion;
use escalier_groebner::{Algorithm, Field, Ideal, Options, PrimeField, Rationals, Ring};
use escalier_modules::{Hilbert, Module};
use escalier_toric::{IntegerMatrix, Lattice};
use std::hint::black_box;

fn ring(variables: usize) -> Result<Ring<PrimeField>> {
    Ok(Ring::new(PrimeField::new(1_073_741_827)?, (0..variables).map(|i| format!("x{i}")))?)
}

/// With u(i) = u(-i) = x(i), and zero beyond: the sum of all u(i) is 1, and that of u(i) u(m-i) is u(m).
fn katsura(n: i32) -> String {
    let sum = |terms: Vec<String>| terms.join("+");
    let linear = sum((1 - n..n).map(|i| format!("x{}", i.abs())).collect());
    let convolution = |m: i32| sum((m + 1 - n..n).map(|i| format!("x{}*x{}", i.abs(), (m - i).abs())).collect());
    (0..n - 1).fold(format!("{linear} = 1"), |system, m| format!("{system}, {} = x{m}", convolution(m)))
}

/// Times a call. An ideal or a lattice keeps what it has computed, so `call` must make a new one each time.
fn time<T>(criterion: &mut Criterion, name: &str, call: impl Fn() -> escalier_groebner::Result<T>) {
    criterion.bench_function(name, |bencher| bencher.iter(|| call().expect("an answer")));
}

/// What gives the ideal of the twisted cubic afresh.
fn cubic<F: Field>(field: F) -> Result<impl Fn() -> escalier_groebner::Result<Ideal<F>>> {
    let ring = Ring::new(field, ["x", "y", "z", "w"])?;
    let generators = ring.parse_list("x*z - y^2, x*w - y*z, y*w - z^2")?;
    Ok(move || Ideal::new(&ring, generators.clone()))
}

fn twisted_cubic(criterion: &mut Criterion) -> Result<()> {
    let (modular, rational) = (cubic(PrimeField::new(32003)?)?, cubic(Rationals)?);
    time(criterion, "twisted cubic/basis modulo p", || Ok(modular()?.groebner_basis()?.elements().len()));
    time(criterion, "twisted cubic/basis over Q", || Ok(rational()?.groebner_basis()?.elements().len()));
    time(criterion, "twisted cubic/Hilbert series", || modular()?.hilbert_series());
    time(criterion, "twisted cubic/Betti table", || Module::from(modular()?).betti());
    let matrix = IntegerMatrix::new(4, [[3, 2, 1, 0], [0, 1, 2, 3]])?;
    time(criterion, "twisted cubic/Markov basis", || Lattice::kernel(&matrix)?.markov_basis());
    time(criterion, "twisted cubic/Graver basis", || Lattice::kernel(&matrix)?.graver_basis());
    // The global pool can be built only once.
    rayon::ThreadPoolBuilder::new().build_global().context("a small problem has started the threads")
}

fn bases(criterion: &mut Criterion) -> Result<()> {
    for (name, variables, text, algorithm) in [
        ("katsura6 by Buchberger", 6, katsura(6), Algorithm::Buchberger),
        ("katsura6 by F4", 6, katsura(6), Algorithm::F4),
        ("katsura9", 9, katsura(9), Algorithm::Auto),
    ] {
        let ring = ring(variables)?;
        let generators = ring.parse_list(&text)?;
        time(criterion, &format!("basis/{name}"), || {
            let ideal = Ideal::new(&ring, generators.clone())?.with_options(Options::new().with_algorithm(algorithm));
            Ok(ideal.groebner_basis()?.elements().len())
        });
    }
    Ok(())
}

fn polynomials(criterion: &mut Criterion) -> Result<()> {
    let ring = ring(4)?;
    // Fateman's product, of two dense polynomials with 1001 terms each.
    let (f, g) = (ring.parse("(1+x0+x1+x2+x3)^10")?, ring.parse("(1+x0+x1+x2+x3)^10 + 1")?);
    time(criterion, "product", || black_box(&f) * &g);

    let text = (&f * &g)?.to_string();
    time(criterion, "parsing", || ring.parse(black_box(&text)));
    Ok(())
}

fn main() -> Result<()> {
    let mut criterion = Criterion::default().configure_from_args();
    twisted_cubic(&mut criterion)?;
    bases(&mut criterion)?;
    polynomials(&mut criterion)?;
    criterion.final_summary();
    Ok(())
}
