use super::*;
use Relation::{AtLeast, AtMost, Equal};
use num_traits::Signed;

fn dot(a: &[BigInt], x: &[Rational]) -> Rational {
    a.iter().zip(x).map(|(a, x)| x * a).sum()
}

/// With `scale` 0, whether `x` is a direction of recession.
fn admits(program: &Program, x: &[Rational], scale: i32) -> bool {
    let in_domain = program.domains.iter().zip(x).all(|(domain, x)| *domain == Domain::Free || !x.is_negative());
    in_domain
        && program.constraints.iter().all(|(a, relation, b)| {
            let slack = dot(a, x) - b * scale;
            slack.is_zero() || *relation == if slack.is_positive() { AtLeast } else { AtMost }
        })
}

/// Solves, and checks the points and rays in the answer.
fn solve(program: &Program, cost: &[BigInt]) -> Outcome {
    let outcome = program.minimize(cost, &Control::new()).unwrap();
    match &outcome {
        Outcome::Optimal { point, value } => assert!(admits(program, point, 1) && dot(cost, point) == *value),
        Outcome::Unbounded { point, ray } => {
            let ray: Vec<Rational> = ray.iter().cloned().map(Into::into).collect();
            assert!(admits(program, point, 1) && admits(program, &ray, 0) && dot(cost, &ray).is_negative());
        }
        Outcome::Infeasible => {}
    }
    outcome
}

#[test]
fn duality_certifies_every_answer() {
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(3), [0; 3]);
    for _ in 0..1500 {
        let (n, m) = (rng.usize(0..5), rng.usize(0..6));
        let mut primal = Program::new((0..n).map(|_| [Domain::Free, Domain::Nonnegative][rng.usize(0..2)]).collect());
        for _ in 0..m {
            let row: Vec<_> = (0..n).map(|_| rng.i32(-3..4)).collect();
            primal.constrain(row, [Equal, AtMost, AtLeast, AtLeast][rng.usize(0..4)], rng.i32(-2..2));
        }
        let cost: Vec<BigInt> = (0..n).map(|_| rng.i32(-2..3).into()).collect();
        let sign = |relation: &Relation| if *relation == AtMost { -1 } else { 1 };
        let rows = || primal.constraints.iter();
        let dual_cost: Vec<BigInt> = rows().map(|(_, relation, b)| b * -sign(relation)).collect();
        let dual = |cost: &[BigInt]| {
            let domains = rows().map(|row| if row.1 == Equal { Domain::Free } else { Domain::Nonnegative });
            let mut dual = Program::new(domains.collect());
            for (j, c) in cost.iter().enumerate() {
                let relation = if primal.domains[j] == Domain::Free { Equal } else { AtMost };
                dual.constrain(rows().map(|row| &row.0[j] * sign(&row.1)), relation, c.clone());
            }
            solve(&dual, &dual_cost)
        };
        let (kind, certified) = match solve(&primal, &cost) {
            Outcome::Optimal { value, .. } => {
                (0, matches!(dual(&cost), Outcome::Optimal { value: v, .. } if v == -value))
            }
            Outcome::Infeasible => (1, matches!(dual(&vec![BigInt::zero(); n]), Outcome::Unbounded { .. })),
            Outcome::Unbounded { .. } => (2, dual(&cost) == Outcome::Infeasible),
        };
        assert!(certified, "{primal:?} {cost:?}");
        seen[kind] += 1;
    }
    assert!(seen.iter().all(|&count| count > 100));
}

#[test]
fn bad_rows_and_cancellation_are_errors() {
    let (mut program, control) = (Program::new(vec![Domain::Free]), Control::new());
    program.constrain([1], AtLeast, 1);
    assert_eq!(program.minimize(&[], &control).unwrap_err().kind(), ErrorKind::Invalid);
    control.cancel();
    assert_eq!(program.feasible_point(&control).unwrap_err().kind(), ErrorKind::Cancelled);
}
