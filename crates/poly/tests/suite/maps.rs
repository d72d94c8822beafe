use crate::{in_many_rings, random, ring};
use escalier_poly::{ErrorKind, Field};

#[test]
fn a_worked_example() {
    let ring = ring(101, "x y h");
    let f = ring.parse("x^3 + 2*x*y - 5").unwrap();
    assert_eq!(f.evaluate(&[2, 3, 9].map(|n| ring.field().integer(n))), Ok(ring.field().integer(15)));
    assert_eq!(f.derivative(0), ring.parse("3*x^2 + 2*y"));
    assert_eq!(f.homogenize(2), ring.parse("x^3 + 2*x*y*h - 5*h^3"));
    assert_eq!(f.homogeneous_component(&[2]), ring.parse("2*x*y"));
    assert_eq!(f.substitute(&ring, &ring.parse_list("y, x, 0").unwrap()), ring.parse("y^3 + 2*x*y - 5"));
    assert!(!f.is_homogeneous());
    for result in [f.derivative(3), f.homogenize(1), f.dehomogenize(3), f.substitute(&ring, &[])] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert_eq!(f.evaluate(&[]).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn substitution_commutes_with_evaluation() {
    in_many_rings(|ring, rng| {
        let (f, images) = (random(ring, rng, 25), [(); 4].map(|()| random(ring, rng, 5)));
        let point = [(); 4].map(|()| ring.field().random(rng));
        let values = images.each_ref().map(|g| g.evaluate(&point).unwrap());
        assert_eq!(f.substitute(ring, &images).unwrap().evaluate(&point), f.evaluate(&values));
    });
}

#[test]
fn substitution_copes_with_long_runs_gaps_and_many_variables() {
    let field = escalier_poly::PrimeField::new(32003).unwrap();
    let ring = escalier_poly::Ring::new(field, (0..70).map(|i| format!("x{i}"))).unwrap();
    let all = Vec::from_iter((3..70).map(|i| format!("x{i}"))).join("*");
    let f = ring.parse(&format!("(x0 + 2)^90*(x1 + x2) + x0^200*x2^3 + {all}*(x68 + x69 + 1)")).unwrap();
    let image = |i| ring.parse(&if i == 2 { "5*x1^2".into() } else { format!("x0 + {i} + 1") }).unwrap();
    let (images, point) = (Vec::from_iter((0..70).map(image)), Vec::from_iter((1000..1070).map(|n| field.integer(n))));
    let values = Vec::from_iter(images.iter().map(|g| g.evaluate(&point).unwrap()));
    assert_eq!(f.substitute(&ring, &images).unwrap().evaluate(&point), f.evaluate(&values));
}

#[test]
fn the_rules_of_leibniz_and_euler_hold() {
    in_many_rings(|ring, rng| {
        let (f, g) = (random(ring, rng, 10), random(ring, rng, 10));
        assert_eq!((&f * &g).unwrap().derivative(1), f.derivative(1) * &g + (&f * g.derivative(1)).unwrap());

        let form = f.homogenize(3).unwrap();
        let euler = ring.sum((0..4).map(|i| (form.derivative(i) * ring.variable(i).unwrap()).unwrap()));
        assert_eq!(euler, Ok(form.scale(&ring.field().integer(f.degree().unwrap_or(0) as i64))));
        assert!(form.is_homogeneous());
        assert_eq!(form.dehomogenize(3), Ok(f));
    });
}
