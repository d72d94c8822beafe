use crate::{BigInt, Control, ErrorKind, IntegerMatrix, Lattice, Relation, Sign, System};
use fastrand::Rng;

type Rows = Vec<Vec<i64>>;

fn small(matrix: &IntegerMatrix) -> Rows {
    let row = |row: &Vec<BigInt>| row.iter().map(|entry| entry.try_into().unwrap()).collect();
    matrix.rows().iter().map(row).collect()
}

fn random(rng: &mut Rng, m: usize, n: usize, reach: i64) -> IntegerMatrix {
    let rows: Rows = (0..m).map(|_| (0..n).map(|_| rng.i64(-reach..=reach)).collect()).collect();
    IntegerMatrix::new(n, rows).unwrap()
}

fn kernel(text: &str) -> Lattice {
    Lattice::kernel(&text.parse().unwrap()).unwrap()
}

/// The points of a box, in lexicographic order.
fn points(ranges: &[(i64, i64)]) -> Rows {
    ranges.iter().fold(vec![vec![]], |points, &(low, high)| {
        points.iter().flat_map(|point| (low..=high).map(move |x| [&point[..], &[x]].concat())).collect()
    })
}

fn least(rows: &Rows) -> Rows {
    let below = |y: &[i64], z: &[i64]| y != z && y.iter().zip(z).all(|(y, z)| y * z >= 0 && y.abs() <= z.abs());
    rows.iter().filter(|z| !rows.iter().any(|y| below(y, z))).cloned().collect()
}

#[test]
fn systems_agree_with_enumeration_in_a_box() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let (m, n) = (rng.usize(1..3), rng.usize(2..5));
        let (matrix, rhs) = (random(&mut rng, m, n, 3), random(&mut rng, 1, m, 3));
        let relation = [Relation::Equal, Relation::Equal, Relation::AtMost, Relation::AtLeast];
        let relations: Vec<_> = (0..m).map(|_| relation[rng.usize(..4)]).collect();
        let kinds = [(Sign::Nonnegative, (0, 3)), (Sign::Nonpositive, (-3, 0)), (Sign::Both, (-2, 2))];
        let (signs, ranges): (Vec<_>, Vec<_>) = (0..n).map(|_| kinds[rng.usize(..3)]).unzip();
        let (lower, upper) =
            ranges.iter().map(|&(a, b)| (rng.bool().then(|| a.into()), rng.bool().then(|| b.into()))).unzip();
        let system = System::new(matrix.clone()).with_rhs(rhs.rows()[0].clone()).unwrap().with_signs(signs).unwrap();
        let system = system.with_relations(relations.clone()).unwrap().with_bounds(lower, upper).unwrap();
        let (solutions, a) = (system.solve().unwrap(), small(&matrix));
        let solve = |rhs: &[i64], zero: bool| {
            let with_slacks = |mut x: Vec<i64>| {
                for i in 0..m {
                    let slack = a[i].iter().zip(&x).map(|(a, x)| a * x).sum::<i64>() - rhs[i];
                    let side = if slack < 0 { Relation::AtMost } else { Relation::AtLeast };
                    (slack == 0 || relations[i] == side).then(|| x.push(slack))?;
                }
                (zero || x.iter().any(|&x| x != 0)).then_some(x)
            };
            let rows = least(&points(&ranges).into_iter().filter_map(with_slacks).collect());
            rows.iter().map(|row| row[..n].to_vec()).collect::<Rows>()
        };
        let boxed = |rows| {
            let inside = |row: &Vec<i64>| row.iter().zip(&ranges).all(|(x, (a, b))| a <= x && x <= b);
            small(rows).into_iter().filter(inside).collect::<Rows>()
        };
        assert_eq!(boxed(solutions.inhomogeneous()), solve(&small(&rhs)[0], true), "{system:?}");
        assert_eq!(boxed(solutions.homogeneous()), solve(&vec![0; m], false), "{system:?}");
    }
}

#[test]
fn scaling_a_coordinate_scales_the_basis_at_every_width() {
    let mut rng = Rng::with_seed(2);
    for round in 0..45 {
        let generators = random(&mut rng, 2 + round % 2, 4, 3);
        let factors: Vec<_> =
            (0..4).map(|_| BigInt::from(rng.u8(50..)).pow(rng.u32(..=[1, 4, 12][round % 3]))).collect();
        let scale = |matrix: &IntegerMatrix| {
            IntegerMatrix::new(4, matrix.rows().iter().map(|row| row.iter().zip(&factors).map(|(a, b)| a * b))).unwrap()
        };
        let [plain, scaled] = [&generators, &scale(&generators)].map(|rows| Lattice::generated_by(rows).unwrap());
        assert_eq!(scaled.graver_basis().unwrap(), scale(&plain.graver_basis().unwrap()));
        assert_eq!(scaled.hilbert_basis().unwrap(), scale(&plain.hilbert_basis().unwrap()));
    }
}

/// One more coordinate, unrelated to the others, adds its unit vector and takes a plane to the general method.
#[test]
fn lifting_agrees_with_continued_fractions() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..25 {
        let plane = random(&mut rng, 2, 4, 30);
        let extend = |matrix: &IntegerMatrix| {
            let rows = small(matrix).into_iter().map(|row| [row, vec![0]].concat());
            IntegerMatrix::new(5, [vec![0, 0, 0, 0, 1]].into_iter().chain(rows)).unwrap()
        };
        let [flat, solid] = [&plane, &extend(&plane)].map(|rows| Lattice::generated_by(rows).unwrap());
        assert_eq!(solid.graver_basis().unwrap(), extend(&flat.graver_basis().unwrap()));
        assert_eq!(solid.hilbert_basis().unwrap(), extend(&flat.hilbert_basis().unwrap()));
    }
}

#[test]
fn circuits_are_the_graver_vectors_of_least_support() {
    let mut rng = Rng::with_seed(3);
    for round in 0..40 {
        let lattice = Lattice::generated_by(&random(&mut rng, round % 4, 5, 2)).unwrap();
        let mut graver = small(&lattice.graver_basis().unwrap());
        let support = |row: &Vec<i64>| row.iter().map(|&x| i64::from(x != 0)).collect::<Vec<_>>();
        let supports = least(&graver.iter().map(support).collect());
        graver.retain(|row| supports.contains(&support(row)));
        assert_eq!(small(&lattice.circuits().unwrap()), graver);
    }
}

/// Sturmfels counts the primitive partition identities in "Gröbner Bases and Convex Polytopes", chapter 6.
#[test]
fn primitive_partition_identities() {
    for (n, count) in [(2, 1), (3, 5), (4, 15), (5, 47), (6, 102), (7, 276), (8, 578), (9, 1261), (11, 5362)] {
        let lattice = Lattice::kernel(&IntegerMatrix::new(n, [1..=n]).unwrap()).unwrap();
        assert_eq!(lattice.graver_basis().unwrap().rows().len(), count);
    }
}

#[test]
fn a_lawrence_lifting_doubles_the_graver_basis() {
    let matrix: IntegerMatrix = "1 3 3 -5 4".parse().unwrap();
    let graver = |matrix| small(&Lattice::kernel(matrix).unwrap().graver_basis().unwrap());
    let doubled: Rows = graver(&matrix).iter().map(|u| vec![u[0], u[1], u[2], -u[0], -u[1], -u[2]]).collect();
    assert_eq!(graver(&matrix.lawrence_lifting().unwrap()), doubled);
}

#[test]
fn a_cone_with_a_line() {
    let system = System::in_lattice(kernel("1 3 2 -3 1")).with_signs(vec![Sign::Free, Sign::Free, Sign::Nonnegative]);
    let solutions = system.unwrap().solve().unwrap();
    assert_eq!(Lattice::generated_by(solutions.free()).unwrap(), kernel("2 3 2 -3 1 0 0 1"));
    let [ray] = &small(solutions.homogeneous())[..] else { panic!("a half plane has one generator") };
    assert_eq!((2 * ray[0] - 3 * ray[1], ray[2]), (-1, 1));
}

#[test]
fn huge_entries_with_small_answers() {
    let (n, hilbert) = (1 << 33, |text| small(&kernel(text).hilbert_basis().unwrap()));
    assert_eq!(hilbert("2 3 8589934592 -8589934593 0 0 1 -1"), [[n + 1, n, n]]);
    assert_eq!(hilbert("1 3 1 -8589934592 -1"), [[1, 0, 1], [n, 1, 0]]);
    assert_eq!(hilbert("1 4 1 -8589934592 -1 -1"), [[1, 0, 0, 1], [1, 0, 1, 0], [n, 1, 0, 0]]);
    assert_eq!(hilbert("1 3 8589934592 3 -8589934595"), [[0, n + 3, 3], [1, 1, 1], [n + 3, 0, n]]);
}

#[test]
fn faults_are_refused() {
    let system = || System::new("1 2 1 -1".parse().unwrap());
    assert!(system().with_rhs([0; 0]).is_err() && system().with_signs(vec![Sign::Both]).is_err());
    assert!(system().with_bounds(vec![Some(1.into()), None], vec![None; 2]).is_err());
    let control = Control::new();
    control.cancel();
    assert_eq!(kernel("1 3 1 2 3").with_control(control).graver_basis().unwrap_err().kind(), ErrorKind::Cancelled);
}
