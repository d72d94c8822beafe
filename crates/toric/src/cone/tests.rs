use crate::matrix::{dot, opposite};
use crate::{BigInt, Cone, Control, ErrorKind, IntegerMatrix, Lattice, Relation, Sign, System};
use fastrand::Rng;
use num_traits::{Signed, Zero};

fn random(rng: &mut Rng, m: usize, n: usize, reach: i64) -> IntegerMatrix {
    let rows: Vec<Vec<_>> = (0..m).map(|_| (0..n).map(|_| rng.i64(-reach..=reach)).collect()).collect();
    IntegerMatrix::new(n, rows).unwrap()
}

/// The extreme rays by their definition: each is cut out by some of the forms, and gives the others their signs.
fn by_definition(n: usize, equations: &[Vec<BigInt>], forms: &[(Vec<BigInt>, Sign)]) -> Vec<Vec<BigInt>> {
    let mut rays = Vec::new();
    for subset in 0..1 << forms.len() {
        let tight = (0..forms.len()).filter(|k| subset >> k & 1 == 1).map(|k| forms[k].0.clone());
        let line = Lattice::kernel(&IntegerMatrix::new(n, tight.chain(equations.to_vec())).unwrap()).unwrap();
        if let [vector] = line.hermite_basis().rows() {
            let conforms = |ray: &Vec<BigInt>| {
                forms.iter().all(|(form, sign)| match sign {
                    Sign::Nonnegative => !dot(form, ray).is_negative(),
                    Sign::Nonpositive => !dot(form, ray).is_positive(),
                    _ => true,
                })
            };
            rays.extend([vector.clone(), opposite(vector)].into_iter().filter(conforms));
        }
    }
    rays.sort();
    rays.dedup();
    rays
}

#[test]
fn extreme_rays_agree_with_their_definition() {
    let (mut rng, mut found) = (Rng::with_seed(3), 0);
    for case in 0..120 {
        let (m, n) = (rng.usize(1..5), rng.usize(3..6));
        let matrix = random(&mut rng, m, n, [1, 1, 3, 1 << 40][case % 4]);
        let kinds = [Relation::AtLeast, Relation::AtMost, Relation::Equal, Relation::Both];
        let relations: Vec<_> = (0..m).map(|_| kinds[rng.usize(..2 + case % 3)]).collect();
        let kinds = [Sign::Both, Sign::Nonnegative, Sign::Nonnegative, Sign::Nonpositive, Sign::Free];
        let signs: Vec<_> = (0..n).map(|_| kinds[rng.usize(..=case % 5)]).collect();
        let system = System::new(matrix.clone()).with_relations(relations.clone()).unwrap();
        let solutions = system.with_signs(signs.clone()).unwrap().extreme_rays().unwrap();
        let (mut equations, mut forms) = (Vec::new(), Vec::new());
        let of_variables = IntegerMatrix::identity(n).into_rows().into_iter().zip(signs.into_iter().map(Some));
        for (row, sign) in matrix.into_rows().into_iter().zip(relations.iter().map(|r| r.sign())).chain(of_variables) {
            match sign {
                None => equations.push(row),
                Some(sign) => forms.extend((sign != Sign::Free).then_some((row, sign))),
            }
        }
        let all = IntegerMatrix::new(n, forms.iter().map(|form| form.0.clone()).chain(equations.clone())).unwrap();
        let lines = Lattice::kernel(&all).unwrap();
        assert_eq!(solutions.free(), lines.basis().unwrap());
        // The rays are zero in the last coordinates that the lines can clear.
        let mirrored = solutions.free().rows().iter().map(|row| row.iter().rev().cloned());
        for row in Lattice::generated_by(&IntegerMatrix::new(n, mirrored).unwrap()).unwrap().hermite_basis().rows() {
            let last = n - 1 - row.iter().position(|entry| !entry.is_zero()).unwrap();
            equations.push(IntegerMatrix::identity(n).rows()[last].clone());
        }
        assert_eq!(solutions.homogeneous().rows(), by_definition(n, &equations, &forms), "{case}");
        found += solutions.homogeneous().rows().len();
    }
    assert!(found > 500, "{found}");
}

#[test]
fn a_cone_does_not_depend_on_its_description() {
    let mut rng = Rng::with_seed(4);
    for case in 0..80 {
        let (m, n) = (rng.usize(..9), rng.usize(1..6));
        let given = random(&mut rng, m, n, 2);
        let cone = Cone::from_generators(given.clone(), random(&mut rng, case % 2, n, 2)).unwrap();
        let again = Cone::from_constraints(cone.facets().unwrap().clone(), cone.equations().unwrap().clone()).unwrap();
        assert_eq!((again.rays().unwrap(), again.lines().unwrap()), (cone.rays().unwrap(), cone.lines().unwrap()));
        assert_eq!(again.facets().unwrap(), cone.facets().unwrap());
        let dimension = n - cone.equations().unwrap().rows().len();
        assert_eq!([cone.dimension().unwrap(), again.dimension().unwrap()], [dimension; 2]);
        assert!(given.rows().iter().all(|row| cone.contains(row).unwrap() && again.contains(row).unwrap()));
        assert!(cone.rays().unwrap().rows().iter().all(|ray| !cone.contains(&opposite(ray)).unwrap()));
    }
}

#[test]
fn large_cones_have_their_known_faces() {
    // A cyclic polytope with n vertices has 2n − 4 facets in dimension 3, and n(n − 3)/2 in dimension 4. The supports
    // of the first take three words.
    for (n, dimension, facets) in [(140_i64, 3, 276), (30, 4, 405)] {
        let moments = IntegerMatrix::new(dimension + 1, (0..n).map(|t| (0..=dimension as u32).map(move |k| t.pow(k))));
        assert_eq!(Cone::generated_by(moments.unwrap()).facets().unwrap().rows().len(), facets);
    }
    // Birkhoff and von Neumann: the rays of the cone of semimagic squares are the permutation matrices.
    let line = |k: i32| (0..25).map(move |cell| i32::from(cell / 5 == k || cell % 5 + 5 == k) - i32::from(cell < 5));
    let squares =
        Cone::from_constraints(IntegerMatrix::identity(25), IntegerMatrix::new(25, (1..10).map(line)).unwrap());
    assert_eq!(squares.unwrap().rays().unwrap().rows().len(), 120);
    // The circuits of the complete bipartite graph on 4 + 4 vertices are its cycles, of lengths 4, 6 and 8.
    let edges = crate::hierarchical_model(&[4, 4], &[vec![0], vec![1]]).unwrap();
    assert_eq!(Lattice::kernel(&edges).unwrap().circuits().unwrap().rows().len(), 36 + 96 + 72);
}

#[test]
fn bad_input_and_cancellation_are_errors() {
    let (row, control) = (IntegerMatrix::new(2, [[1, -1]]).unwrap(), Control::new());
    assert!(Cone::from_constraints(row.clone(), IntegerMatrix::identity(3)).is_err());
    assert!(System::new(row.clone()).with_rhs([1]).unwrap().extreme_rays().is_err());
    control.cancel();
    let cone = Cone::from_inequalities(row).with_control(control);
    assert_eq!(cone.rays().unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(cone.with_control(Control::new()).rays().unwrap(), &IntegerMatrix::new(2, [[1, 0]]).unwrap());
}
