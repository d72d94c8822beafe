//! A control stops each engine, and hears from it.

use crate::systems::{cyclic, katsura, ring};
use escalier_groebner::{Algorithm, Control, ErrorKind, Ideal, Options, Order, PrimeField};
use std::sync::{Arc, Mutex};
use std::time::Duration;

fn under_each_engine(ideal: Ideal<PrimeField>) -> [Ideal<PrimeField>; 2] {
    [Algorithm::F4, Algorithm::Buchberger]
        .map(|engine| ideal.clone().with_options(Options::new().with_algorithm(engine)))
}

#[test]
fn limits_stop_a_run_that_would_take_hours() {
    for ideal in under_each_engine(cyclic(32003, 11)) {
        let stop = |control| ideal.clone().with_control(control).groebner_basis().unwrap_err().kind();
        assert_eq!(stop(Control::new().with_timeout(Duration::from_millis(20))), ErrorKind::Timeout);
        assert_eq!(stop(Control::new().with_memory_limit(1, || 2)), ErrorKind::Memory);
    }
}

#[test]
fn a_cancelled_run_can_be_started_again() {
    for ideal in under_each_engine(cyclic(32003, 5)) {
        let expected = ideal.clone().groebner_basis().unwrap().clone();
        let control = Control::new();
        let ideal = ideal.with_control(control.clone().with_progress(move |_| control.cancel()));
        assert_eq!(ideal.groebner_basis().unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(ideal.with_control(Control::new()).groebner_basis().unwrap(), &expected);
    }
}

#[test]
fn progress_is_reported_and_a_basis_is_computed_once() {
    for ideal in under_each_engine(katsura(32003, 4)) {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let log = reports.clone();
        let ideal = ideal.with_control(Control::new().with_progress(move |report| log.lock().unwrap().push(report)));
        ideal.groebner_basis().unwrap();
        let first = std::mem::take(&mut *reports.lock().unwrap());
        assert!(first.iter().any(|report| report.degree >= Some(4) && report.done > 0), "{first:?}");
        ideal.groebner_basis().unwrap();
        assert_eq!(*reports.lock().unwrap(), []);
    }
}

#[test]
fn a_kept_basis_follows_a_new_control() {
    for ideal in under_each_engine(katsura(32003, 3)) {
        ideal.groebner_basis().unwrap();
        let ideal = ideal.with_control(Control::new().with_timeout(Duration::ZERO));
        assert_eq!(ideal.contains(&ideal.generators()[0]).unwrap_err().kind(), ErrorKind::Timeout);
    }
}

#[test]
fn one_long_division_is_stopped() {
    let ideal = Ideal::parse(&ring(7, 1, Order::lex()), "x0^3 - x0 - 1, x0^2000000000").unwrap();
    let ideal = ideal.with_options(Options::new().with_algorithm(Algorithm::Buchberger));
    let ideal = ideal.with_control(Control::new().with_timeout(Duration::from_millis(20)));
    assert_eq!(ideal.groebner_basis().unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn a_power_of_a_principal_ideal_is_stopped() {
    let ideal = Ideal::parse(&ring(32003, 4, Order::lex()), "x0 + x1 + x2 + x3 + 1").unwrap();
    let ideal = ideal.with_control(Control::new().with_timeout(Duration::from_millis(20)));
    assert_eq!(ideal.pow(30000).unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn a_call_that_is_cancelled_leaves_the_ideal_usable_and_keeps_its_basis() {
    let ring = escalier_groebner::Ring::new(PrimeField::new(101).unwrap(), ["x", "y"]).unwrap();
    let (lasting, call) = (Control::new(), Control::new());
    let ideal = Ideal::parse(&ring, "x^2 - y, x*y - 1").unwrap().with_control(lasting.clone());
    let (square, radical) = ideal.under(&call, |ideal| {
        let square = ideal.groebner_basis().and_then(|_| ideal.pow(2)).unwrap();
        call.cancel();
        (square, ideal.radical())
    });
    assert_eq!(radical.unwrap_err().kind(), ErrorKind::Cancelled);
    // Three reduced points in the plane, each of length 3 in the square.
    assert_eq!(square.solution_count(), Ok(Some(9)));
    assert!(ideal.contains(&ring.parse("x^3 - 1").unwrap()).unwrap());
    lasting.cancel();
    assert!(ideal.groebner_basis().is_ok() && square.radical().is_err());
}
