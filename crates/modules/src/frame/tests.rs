use crate::{
    BettiTable, BigInt, ErrorKind, Field, FreeModule, Grading, Hilbert, Ideal, LargePrimeField, Limits, Module,
};
use crate::{Complex, Control, DynField, Kernel, Matrix, Vector};
use crate::{Monomial, Options, Order, PrimeField, Rationals, Ring, Submodule};
use std::collections::BTreeMap;

fn ring<F: Field>(field: F, variables: usize) -> Ring<F> {
    Ring::new(field, ('a'..='z').take(variables).map(String::from)).unwrap()
}

fn prime(p: u32) -> PrimeField {
    PrimeField::new(p).unwrap()
}

fn quotient<F: Field>(ring: &Ring<F>, generators: &str) -> Module<F> {
    Ideal::parse(ring, generators).unwrap().into()
}

/// A module with a few sparse relations, some with constant entries.
fn random<F: Field>(field: F, seed: u64) -> Module<F> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let n = rng.usize(2..6);
    let ring = ring(field, n).with_order(if rng.bool() { Order::lex() } else { Order::grevlex() }).unwrap();
    let shifts: Vec<_> = (0..rng.usize(1..3)).map(|_| vec![rng.i64(-1..2)]).collect();
    let cover = FreeModule::graded(&ring, shifts.clone()).unwrap();
    let relation = |_| {
        let (degree, length) =
            (shifts.iter().max().unwrap()[0] + rng.i64(4 - 2 * shifts.len() as i64..4), rng.usize(1..4));
        let term = |_| {
            let position = rng.usize(..shifts.len());
            let powers: Vec<_> = (shifts[position][0]..degree).map(|_| (rng.usize(..n), 1)).collect();
            (ring.field().integer(rng.i64(1..9)), Monomial::from_powers(powers).unwrap().at(position as u32))
        };
        cover.sum_of_terms((0..length).map(term)).unwrap()
    };
    Module::quotient(Submodule::new(&cover, (0..2 + seed % 4).map(relation)).unwrap())
}

/// The table by minimal syzygies, one step after the other.
fn stepwise(module: &Module<PrimeField>) -> BettiTable {
    let module = module.minimal_presentation().unwrap();
    let (mut target, mut images) = (module.cover().clone(), module.relations().minimal_generators().unwrap());
    let mut entries = Vec::new();
    for i in 0.. {
        entries.extend(target.shifts().iter().map(|shift| (i, shift.clone(), 1)));
        if images.is_empty() {
            break;
        }
        let source =
            FreeModule::graded(module.ring(), images.iter().map(|v| v.multidegree().unwrap().unwrap())).unwrap();
        images = module.kernel_modulo(&source, &images, &target, &[]).unwrap();
        target = source;
    }
    BettiTable::from_entries(entries)
}

#[test]
fn tables_give_the_hilbert_numerator_and_agree_with_minimal_syzygies() {
    for seed in 0..80 {
        let module = random(prime(if seed % 3 == 0 { 2 } else { 32003 }), seed);
        let (table, mut sums) = (module.betti().unwrap(), BTreeMap::new());
        for (i, degree, rank) in table.entries() {
            *sums.entry(degree).or_insert(BigInt::ZERO) += rank as i64 * if i % 2 == 0 { 1 } else { -1 };
        }
        sums.retain(|_, sum| *sum != BigInt::ZERO);
        let series = module.relations().hilbert_series().unwrap();
        assert_eq!(sums, series.numerator().map(|(degree, c)| (degree, c.clone())).collect(), "seed {seed}");
        assert_eq!(table, stepwise(&module), "seed {seed}");
    }
}

#[test]
fn limits_cut_the_whole_table() {
    for seed in 0..40 {
        let (module, length, degree) = (random(prime(101), seed), seed as usize % 3, seed as i64 % 7);
        let whole = module.betti().unwrap();
        let part = module.betti_within(Limits::new().with_length(length)).unwrap();
        assert!(part.entries().eq(whole.entries().filter(|entry| entry.0 <= length)), "seed {seed}");
        let part = module.betti_within(Limits::new().with_degree(degree)).unwrap();
        assert!(part.entries().eq(whole.entries().filter(|entry| entry.1[0] <= degree)), "seed {seed}");
    }
}

#[test]
fn primes_agree_with_fractions_and_plain_monomials() {
    for seed in 0..20 {
        let table = random(Rationals, seed).betti().unwrap();
        assert_eq!(
            table,
            random(Rationals, seed).with_options(Options::new().with_certification(true)).betti().unwrap()
        );
        let large = LargePrimeField::new((1u64 << 61) - 1).unwrap();
        assert_eq!(table, random(large, seed).betti().unwrap(), "seed {seed}");
    }
}

/// Reisner's triangulation of the real projective plane is Cohen–Macaulay except in characteristic 2.
#[test]
fn the_projective_plane_depends_on_the_field() {
    let faces = "a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f";
    let (even, zero) = (quotient(&ring(prime(2), 6), faces), quotient(&ring(Rationals, 6), faces));
    let (even, zero) = (even.invariants().unwrap(), zero.invariants().unwrap());
    assert_eq!((zero.depth(), zero.regularity(), zero.is_cohen_macaulay()), (Some(3), Some(2), true));
    assert_eq!((even.depth(), even.regularity(), even.is_cohen_macaulay()), (Some(2), Some(3), false));
    assert!(!zero.is_gorenstein() && !even.is_gorenstein());
    insta::assert_snapshot!(format!("table\n{}", even.betti()), @r"
    table
           0  1  2 3 4
    total: 1 10 15 7 1
        0: 1  .  . . .
        1: .  .  . . .
        2: . 10 15 6 1
        3: .  .  . 1 .
    ");
}

#[test]
fn complete_intersections_have_koszul_tables_in_any_grading() {
    let ring = ring(prime(7), 3);
    let graded = ring.with_grading(Grading::new([[1, 1, 0], [-1, -1, 2]]).unwrap()).unwrap();
    let invariants = quotient(&graded, "a^2 + b^2, a*b*c").invariants().unwrap();
    let expected = [(0, vec![0, 0], 1), (1, vec![2, -2], 1), (1, vec![2, 0], 1), (2, vec![4, -2], 1)];
    assert_eq!(*invariants.betti(), BettiTable::from_entries(expected));
    assert!(invariants.is_gorenstein() && invariants.regularity().is_none());
    assert_eq!(quotient(&ring, "a^1000000000, b^2000000000, c").betti().unwrap().get(3, &[3_000_000_001]), 1);
}

/// The square of the maximal ideal has an Eagon–Northcott resolution, and general quadrics have a Koszul one.
#[test]
fn large_frames_and_dense_blocks_on_several_threads() {
    let (pool, mut rng) =
        (rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap(), fastrand::Rng::with_seed(2));
    let products = |n: usize| ('a'..='z').take(n).flat_map(|x| ('a'..=x).map(move |y| format!("{x}*{y}")));
    let totals = |n, generators: Vec<String>| {
        pool.install(|| quotient(&ring(prime(32003), n), &generators.join(",")).betti().unwrap().totals())
    };
    let expected = (0..=12).map(|i| (i * num_integer::binomial(13, i + 1)).max(1));
    assert_eq!(totals(12, products(12).collect()), Vec::from_iter(expected));
    let quadric = |_| Vec::from_iter(products(6).map(|product| format!("{}*{product}", rng.u32(1..32003)))).join("+");
    assert_eq!(totals(6, (0..6).map(quadric).collect()), [1, 6, 15, 20, 15, 6, 1]);
}

#[test]
fn trivial_and_ungraded_modules() {
    let ring = ring(prime(7), 2);
    assert_eq!(quotient(&ring, "1").invariants().unwrap().projective_dimension(), None);
    assert_eq!(quotient(&ring, "0").invariants().unwrap().depth(), Some(2));
    assert_eq!(Module::free(&FreeModule::new(&ring, 0).unwrap()).betti().unwrap(), BettiTable::default());
    assert_eq!(quotient(&ring, "a^2 - b").betti().unwrap_err().kind(), ErrorKind::NotHomogeneous);
}

/// Large enough for rounds of pivots and for the vector kernels.
#[test]
fn a_sparse_matrix_has_the_rank_it_was_built_with() {
    use escalier_linalg::sparse::{Goal, SparseRow, Task};
    let (field, control, mut rng) = (prime(101), crate::Control::new(), fastrand::Rng::with_seed(1));
    let task = Task {
        goal: Goal::Echelon,
        max_rank: usize::MAX,
        likely_rank: 0,
        seed: 0,
        kernel: Default::default(),
        control: &control,
    };
    // Rows of a unit triangular matrix are independent, and their sums add nothing.
    let (size, width) = (150, 200);
    let entry =
        |rng: &mut fastrand::Rng, i, j| if j > i && rng.u8(..32) == 0 { rng.i64(1..101) } else { i64::from(i == j) };
    let basis: Vec<Vec<_>> = (0..size).map(|i| (0..width).map(|j| entry(&mut rng, i, j)).collect()).collect();
    let row = |k: usize| {
        let (a, b) = (&basis[k % size], &basis[rng.usize((k % size + 1).min(size - 1)..size)]);
        let entries = (0..width).map(|j| (j as u32, field.integer(a[width - 1 - j] + 2 * b[width - 1 - j])));
        let (columns, values) = entries.filter(|(_, value)| !field.is_zero(value)).unzip();
        SparseRow { columns, values }
    };
    let rows: Vec<_> = (0..3 * size).map(row).collect();
    assert_eq!(super::rank::rank(&field, rows.clone(), width, &task).unwrap(), size);
    let echelon = super::rank::echelon(&field, rows.clone(), width, &task).unwrap();
    assert!(echelon.len() == size && echelon.is_sorted_by(|a, b| a.columns[0] < b.columns[0]));
    assert!(echelon.iter().all(|row| row.columns.is_sorted() && field.is_one(&row.values[0])));
    assert_eq!(super::rank::rank(&field, [rows, echelon].concat(), width, &task).unwrap(), size);
}

/// The rows e₀ + e₁ + eₖ₊₂ are independent, and give only one pivot at a time.
#[test]
fn rows_that_lead_alike_get_an_echelon_form() {
    use escalier_linalg::sparse::{Goal, SparseRow, Task};
    let (field, control, size) = (prime(101), &Control::new(), 800);
    let kernel = Kernel::default();
    let task = Task { goal: Goal::Echelon, max_rank: usize::MAX, likely_rank: 0, seed: 0, kernel, control };
    let row = |k: usize| SparseRow { columns: vec![0, 1, (k % size + 2) as u32], values: vec![field.one(); 3] };
    let rows = Vec::from_iter((0..size + 50).map(row));
    let echelon = super::rank::echelon(&field, rows.clone(), size + 2, &task).unwrap();
    assert!(echelon.iter().map(|row| row.columns[0]).eq([0].into_iter().chain(2..=size as u32)));
    assert_eq!(super::rank::rank(&field, [rows, echelon].concat(), size + 2, &task).unwrap(), size);
}

/// Checks that the maps from the frame form a minimal resolution of the module, and returns them.
fn resolved<F: Field>(module: &Module<F>, limits: Limits) -> Vec<Vec<Vector<F>>> {
    let minimal = module.minimal_presentation().unwrap();
    let image = minimal.grevlex_relations().unwrap();
    let basis = super::basis_within(&image, limits).unwrap();
    let (sources, columns): (Vec<_>, Vec<_>) =
        super::maps(&image, &basis, minimal.cover(), limits).unwrap().into_iter().unzip();
    let modules = [&[minimal.cover().clone()], &sources[..]].concat();
    let matrix = |(target, columns): (_, &Vec<_>)| Matrix::from_columns(target, columns.clone()).unwrap();
    let maps = Vec::from_iter(modules.iter().zip(&columns).map(matrix));
    check(module, &Complex::new(modules, &maps).unwrap(), limits);
    columns
}

/// Checks that a complex is the part of the module's minimal resolution that lies within the limits.
fn check<F: Field>(module: &Module<F>, complex: &Complex<F>, limits: Limits) {
    let (modules, maps) = (complex.modules(), complex.maps());
    // The constructor refuses maps that do not compose to zero.
    Complex::new(modules.to_vec(), maps).unwrap();
    assert!(maps.iter().flat_map(Matrix::columns).flat_map(Vector::terms).all(|(_, monomial)| monomial.degree() > 0));
    assert_eq!(complex.betti().unwrap(), module.betti_within(limits).unwrap());
    if limits == Limits::new() {
        let columns = |i: usize| maps.get(i).map_or(&[][..], Matrix::columns).to_vec();
        let image = |i: usize| Submodule::new(&modules[i], columns(i)).unwrap();
        assert!(image(0).equals(module.minimal_presentation().unwrap().relations()).unwrap());
        // The complex is exact if each cokernel has the Hilbert series of the image one step down.
        for (i, free) in modules.iter().enumerate().take(maps.len()) {
            let sum = (&image(i).hilbert_series().unwrap() + &image(i + 1).hilbert_series().unwrap()).unwrap();
            assert_eq!(sum, Module::free(free).hilbert_series().unwrap());
        }
    }
}

/// Forms with all of their terms, whose frame is far from minimal.
fn dense<F: Field>(field: F, variables: usize, degrees: &[usize], seed: u64) -> Module<F> {
    let (ring, mut rng) = (ring(field, variables), fastrand::Rng::with_seed(seed));
    let mut form = |&degree: &usize| {
        let powers = |k: usize| (0..degree as u32).map(move |i| (k / variables.pow(i) % variables, 1));
        let term = |k| (ring.field().integer(rng.i64(-2..3)), Monomial::from_powers(powers(k)).unwrap());
        ring.polynomial((0..variables.pow(degree as u32)).map(term)).unwrap()
    };
    Ideal::new(&ring, Vec::from_iter(degrees.iter().map(&mut form))).unwrap().into()
}

#[test]
fn the_maps_form_a_minimal_resolution_and_limits_cut_it() {
    for seed in 0..120 {
        let field = prime([2, 3, 32003][seed as usize % 3]);
        let module = if seed < 100 { random(field, seed) } else { dense(field, 4, &[2, 2, 3, 2, 3], seed) };
        let (whole, length) = (resolved(&module, Limits::new()), seed as usize % 4);
        assert_eq!(resolved(&module, Limits::new().with_length(length)), whole[..length.min(whole.len())]);
        resolved(&module, Limits::new().with_degree(2 + seed as i64 % 5));
    }
}

#[test]
fn maps_lifted_from_any_primes_are_those_that_fractions_give() {
    let field = DynField::of(&Rationals);
    for seed in 0..24 {
        let module = if seed < 20 { random(field.clone(), seed) } else { dense(field.clone(), 3, &[2, 2, 3, 3], seed) };
        let lifted = resolved(&module.clone().with_control(Control::new().with_seed(seed)), Limits::new());
        assert_eq!(lifted, resolved(&module.with_options(Options::new().with_certification(true)), Limits::new()));
    }
}

#[test]
fn maps_over_large_primes_and_with_large_exponents() {
    let field = DynField::of(&LargePrimeField::new((1u64 << 61) - 1).unwrap());
    for seed in 0..10 {
        resolved(&random(field.clone(), seed), Limits::new());
    }
    resolved(&dense(field, 4, &[2; 5], 0), Limits::new());
    let powers = quotient(&ring(prime(7), 5), "a^100000000 - e^100000000, b^200000000, c*d, a*c");
    resolved(&powers, Limits::new().with_length(4));
}

#[test]
fn maps_depend_on_neither_threads_nor_kernel() {
    let maps = |threads, kernel| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let module = dense(prime(32003), 6, &[2; 8], 1).with_options(Options::new().with_kernel(kernel));
        pool.install(|| Vec::from_iter(module.resolution().unwrap().maps().iter().map(|map| map.columns().to_vec())))
    };
    assert_eq!(maps(1, Kernel::default()), maps(3, Kernel::available().last().unwrap()));
}

/// The basis of these binomials is much longer than they are, so the Betti table decides on the route.
#[test]
fn every_route_gives_the_betti_table_and_an_exact_complex() {
    let (ring, mut rng) = (ring(prime(101), 5), fastrand::Rng::with_seed(5));
    for seed in 0..30 {
        let mut monomial = || [(); 3].map(|()| rng.char('a'..='e').to_string()).join("*");
        let text = Vec::from_iter((0..4 + seed % 2).map(|_| format!("{} - 2*{}", monomial(), monomial()))).join(",");
        let module = quotient(&ring, &text);
        for limits in [Limits::new(), Limits::new().with_length(2), Limits::new().with_degree(7)] {
            check(&module, &module.resolution_within(limits).unwrap(), limits);
        }
    }
}

/// Three general forms are a complete intersection, which the Koszul complex resolves.
#[test]
fn few_forms_in_many_variables_are_resolved_by_kernels() {
    let resolution = dense(prime(32003), 7, &[3; 3], 0).resolution().unwrap();
    let koszul = [(0, vec![0], 1), (1, vec![3], 3), (2, vec![6], 3), (3, vec![9], 1)];
    assert_eq!(resolution.betti().unwrap(), BettiTable::from_entries(koszul));
    Complex::new(resolution.modules().to_vec(), resolution.maps()).unwrap();
}
