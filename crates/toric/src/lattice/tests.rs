use super::*;
use crate::ErrorKind;
use crate::matrix::dot;
use escalier_arith::Rational;
use num_traits::{One, Signed};

/// Matrices of many shapes, with entries of a bit, a digit or a word.
fn samples() -> impl Iterator<Item = IntegerMatrix> {
    let mut rng = fastrand::Rng::with_seed(5);
    (0..150).map(move |i| {
        let (m, n, size) = (rng.usize(0..5), rng.usize(0..7), [1, 1, 4, 9, i64::MAX][i % 5]);
        let rows: Vec<Vec<_>> = (0..m).map(|_| (0..n).map(|_| rng.i64(-size..=size)).collect()).collect();
        IntegerMatrix::new(n, rows).unwrap()
    })
}

fn product(a: &IntegerMatrix, b: &IntegerMatrix) -> IntegerMatrix {
    let columns = b.transpose();
    IntegerMatrix::new(b.column_count(), a.rows().iter().map(|row| columns.apply(row).unwrap())).unwrap()
}

fn is_unimodular(matrix: &IntegerMatrix) -> bool {
    *Lattice::generated_by(matrix).unwrap().hermite_basis() == IntegerMatrix::identity(matrix.rows().len())
}

#[test]
fn hermite_bases_are_reduced_and_hold_the_generators() {
    for matrix in samples() {
        let lattice = Lattice::generated_by(&matrix).unwrap();
        assert!(matrix.rows().iter().all(|row| lattice.contains(row).unwrap()));
        let (basis, generators) = (lattice.hermite_basis().rows(), matrix.transpose());
        for (i, row) in basis.iter().enumerate() {
            let j = row.iter().position(|x| !x.is_zero()).unwrap();
            assert!(
                row[j].is_positive() && basis[..i].iter().all(|above| !above[j].is_negative() && above[j] < row[j])
            );
            assert!(basis[i + 1..].iter().all(|below| below[..=j].iter().all(Zero::is_zero)));
            let combination = solve(&generators, row, &Control::new()).unwrap().unwrap();
            assert_eq!(generators.apply(&combination).unwrap(), *row);
        }
    }
}

#[test]
fn kernels_are_saturated_and_of_the_right_rank() {
    for matrix in samples() {
        let kernel = Lattice::kernel(&matrix).unwrap();
        assert_eq!(kernel.rank() + Lattice::generated_by(&matrix).unwrap().rank(), matrix.column_count());
        assert!(product(&matrix, &kernel.hermite_basis().transpose()).rows().iter().flatten().all(Zero::is_zero));
        assert!(kernel.torsion().unwrap().is_empty());
        assert_eq!(kernel.saturation().unwrap(), kernel);
    }
}

#[test]
fn reduced_bases_pass_gram_schmidt_over_the_rationals() {
    let fraction = |a: i32, b: i32| Rational::new(a.into(), b.into());
    for lattice in samples().take(60).flat_map(|a| [Lattice::kernel(&a).unwrap(), Lattice::generated_by(&a).unwrap()]) {
        let basis = lattice.basis().unwrap();
        assert_eq!(Lattice::generated_by(basis).unwrap(), lattice);
        let (mut mu, mut norms): (Vec<Vec<Rational>>, Vec<Rational>) = (Vec::new(), Vec::new());
        for (k, vector) in basis.rows().iter().enumerate() {
            mu.push(Vec::new());
            for j in 0..=k {
                let known: Rational = (0..j).map(|i| &mu[k][i] * &mu[j][i] * &norms[i]).sum();
                let rest = Rational::from(dot(vector, &basis.rows()[j])) - known;
                if j < k { mu[k].push(rest / &norms[j]) } else { norms.push(rest) }
            }
            assert!(mu[k].iter().all(|x| x.abs() <= fraction(1, 2)));
            assert!(mu[k].last().is_none_or(|x| norms[k] >= (fraction(3, 4) - x * x) * &norms[k - 1]));
        }
    }
}

#[test]
fn smith_forms_are_what_their_matrices_give() {
    for matrix in samples().chain(["3 3  6 0 0  0 10 0  0 0 15".parse().unwrap()]) {
        let smith = matrix.smith_form().unwrap();
        let factors = smith.invariant_factors();
        assert!(is_unimodular(smith.left()) && is_unimodular(smith.right()));
        assert!(factors.iter().all(Signed::is_positive) && factors.windows(2).all(|d| (&d[1] % &d[0]).is_zero()));
        for (i, row) in product(&product(smith.left(), &matrix), smith.right()).rows().iter().enumerate() {
            let expected = |j| factors.get(i).filter(|_| i == j).unwrap_or(&BigInt::ZERO);
            assert!(row.iter().enumerate().all(|(j, entry)| entry == expected(j)));
        }
    }
}

#[test]
fn parity_rules_out_solutions() {
    let matrix: IntegerMatrix = "2 2  1 1  1 -1".parse().unwrap();
    let (odd, lattice) = ([BigInt::one(), BigInt::zero()], Lattice::generated_by(&matrix).unwrap());
    assert_eq!(solve(&matrix, &odd, &Control::new()).unwrap(), None);
    assert!(!lattice.contains(&odd).unwrap() && lattice.saturation().unwrap().contains(&odd).unwrap());
    assert_eq!(lattice.torsion().unwrap(), [2.into()]);
    assert_eq!(lattice.contains(&odd[..1]).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_stopped_control_stops_the_reduction() {
    let control = Control::new();
    control.cancel();
    let lattice = Lattice::kernel(&"1 3 1 2 3".parse().unwrap()).unwrap().with_control(control);
    assert_eq!(lattice.basis().unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_matrix_hands_down_its_control() {
    let (control, plain) = (Control::new(), IntegerMatrix::new(3, [[1, 2, 3]]).unwrap());
    let matrix = plain.clone().with_control(control.clone());
    let (lattice, system) = (Lattice::kernel(&matrix).unwrap(), crate::System::new(matrix.clone()));
    control.cancel();
    assert_eq!(matrix, plain);
    let errors = [
        Lattice::kernel(&matrix).err(),
        Lattice::generated_by(&matrix.transpose()).err(),
        matrix.smith_form().err(),
        lattice.markov_basis().err(),
        system.solve().err(),
    ];
    assert_eq!(errors.map(|error| error.map(|error| error.kind())), [Some(crate::ErrorKind::Cancelled); 5]);
}

#[test]
fn membership_is_the_same_in_words_and_in_long_integers() {
    // The lattice of (2, 1) and (0, 3) holds the (x, y) with x even and y ≡ x/2 modulo 3.
    let lattice = Lattice::generated_by(&IntegerMatrix::new(2, [[2, 1], [0, 3]]).unwrap()).unwrap();
    for offset in [0, i128::from(i64::MAX) / 6 * 6, 6 << 70] {
        for (x, y) in (-7..7).flat_map(|x| (-4..4).map(move |y| (x + offset, y - offset))) {
            assert_eq!(lattice.contains(&[x.into(), y.into()]).unwrap(), x % 2 == 0 && (y - x / 2) % 3 == 0);
        }
    }
}
