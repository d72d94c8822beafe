use super::*;
use escalier_linalg::simplex::{Domain, Program, Relation};

fn polytope(points: &[Vec<i64>]) -> Polytope {
    Polytope::new(&IntegerMatrix::new(points[0].len(), points.to_vec()).unwrap()).unwrap()
}

fn check(points: &[Vec<i64>], h_star: &[i64]) {
    let expected: Vec<BigInt> = h_star.iter().map(|&h| h.into()).collect();
    assert_eq!(polytope(points).ehrhart_series().unwrap().h_vector().unwrap(), expected);
}

#[test]
fn known_numerators() {
    // Eulerian numbers for a cube, and binomial coefficients for a cross-polytope.
    check(&(0..16).map(|k| (0..4).map(|i| k >> i & 1).collect()).collect::<Vec<_>>(), &[1, 11, 11, 1]);
    let cross = (0..8).map(|k| (0..4).map(|i| i64::from(i == k / 2) * (k % 2 * 2 - 1)).collect());
    check(&cross.collect::<Vec<_>>(), &[1, 4, 6, 4, 1]);
    check(&[vec![0, 0, 0], vec![1, 0, 0], vec![0, 1, 0], vec![1, 1, 1000]], &[1, 0, 999]);
    check(&[vec![5, -7], vec![5, -7]], &[1]);
    check(&[vec![]], &[1]);
    check(&[vec![0, 0, 0], vec![6 << 40, 6, -18]], &[1, 5]);
}

#[test]
fn values_count_the_points_of_dilates() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let n = rng.u32(2..=3);
        let points: Vec<Vec<_>> = (0..rng.usize(1..8)).map(|_| (0..n).map(|_| rng.i64(0..=2)).collect()).collect();
        let series = polytope(&points).ehrhart_series().unwrap();
        for k in 1..=2 {
            let side: i64 = 2 * k + 1;
            let is_inside = |code: &i64| {
                let mut program = Program::new(vec![Domain::Nonnegative; points.len()]);
                program.constrain(vec![1; points.len()], Relation::Equal, k);
                for j in 0..n {
                    program.constrain(points.iter().map(|p| p[j as usize]), Relation::Equal, code / side.pow(j) % side);
                }
                program.feasible_point(&Control::new()).unwrap().is_some()
            };
            assert_eq!(series.value(&[k]).unwrap(), (0..side.pow(n)).filter(is_inside).count().into(), "{points:?}");
        }
    }
}

#[test]
fn refusals() {
    assert_eq!(Polytope::new(&"0 2".parse().unwrap()).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(polytope(&[vec![0], vec![1 << 40]]).ehrhart_series().unwrap_err().kind(), ErrorKind::Limit);
    let control = Control::new();
    control.cancel();
    let stopped = polytope(&[vec![0], vec![1]]).with_control(control);
    assert_eq!(stopped.ehrhart_series().unwrap_err().kind(), ErrorKind::Cancelled);
}
