//! The library at the sizes where a call's overhead shows, which timing whole processes would hide.

use criterion::Criterion;
use escalier_groebner::{Algorithm, Ideal, Options, PrimeField, Result, Ring};
use std::hint::black_box;

fn ring(variables: usize) -> Result<Ring<PrimeField>> {
    Ring::new(PrimeField::new(1_073_741_827)?, (0..variables).map(|i| format!("x{i}")))
}

/// With u(i) = u(-i) = x(i), and zero beyond: the sum of all u(i) is 1, and that of u(i) u(m-i) is u(m).
fn katsura(n: i32) -> String {
    let sum = |terms: Vec<String>| terms.join("+");
    let linear = sum((1 - n..n).map(|i| format!("x{}", i.abs())).collect());
    let convolution = |m: i32| sum((m + 1 - n..n).map(|i| format!("x{}*x{}", i.abs(), (m - i).abs())).collect());
    (0..n - 1).fold(format!("{linear} = 1"), |system, m| format!("{system}, {} = x{m}", convolution(m)))
}

fn bases(criterion: &mut Criterion) -> Result<()> {
    let cubic = "x0*x2 - x1^2, x0*x3 - x1*x2, x1*x3 - x2^2";
    for (name, variables, text, algorithm) in [
        ("twisted cubic", 4, cubic.to_owned(), Algorithm::Auto),
        ("katsura6 by Buchberger", 6, katsura(6), Algorithm::Buchberger),
        ("katsura6 by F4", 6, katsura(6), Algorithm::F4),
        ("katsura9", 9, katsura(9), Algorithm::Auto),
    ] {
        let ring = ring(variables)?;
        let generators = ring.parse_list(&text)?;
        // An ideal keeps its basis, so each iteration needs a new one.
        let size = || -> Result<usize> {
            let ideal = Ideal::new(&ring, generators.clone())?.with_options(Options::new().algorithm(algorithm));
            Ok(ideal.groebner_basis()?.elements().len())
        };
        criterion.bench_function(&format!("basis/{name}"), |bencher| bencher.iter(|| size().expect("a basis")));
    }
    Ok(())
}

fn polynomials(criterion: &mut Criterion) -> Result<()> {
    let ring = ring(4)?;
    // Fateman's product, of two dense polynomials with 1001 terms each.
    let (f, g) = (ring.parse("(1+x0+x1+x2+x3)^10")?, ring.parse("(1+x0+x1+x2+x3)^10 + 1")?);
    criterion.bench_function("product", |bencher| bencher.iter(|| (black_box(&f) * &g).expect("a product")));

    let text = (&f * &g)?.to_string();
    criterion.bench_function("parsing", |bencher| bencher.iter(|| ring.parse(black_box(&text)).expect("a polynomial")));
    Ok(())
}

fn main() -> Result<()> {
    let mut criterion = Criterion::default().configure_from_args();
    bases(&mut criterion)?;
    polynomials(&mut criterion)?;
    criterion.final_summary();
    Ok(())
}
