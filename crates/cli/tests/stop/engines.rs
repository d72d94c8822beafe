//! Every engine of the libraries reports to its control, and stops when that is cancelled, with no watcher's help.

use escalier::Module;
use escalier::{Control, ErrorKind, Ideal, Order, PrimeField, Rationals, Result, Ring};
use escalier::{Hilbert, HilbertScheme};
use escalier::{IntegerMatrix, Lattice, NumericalSemigroup, Polytope, System};

const CUBIC: &str = "x*z - y^2, x*w - y*z, y*w - z^2";
const POINTS: &str = "x^2 + y - 3, y^2 + z - 5, z^2 + w - 7, w^2 + x - 11";

/// Runs `work` under a control that is cancelled by the first report of `stage`, or from the start if that is empty.
fn stops<T>(stage: &'static str, work: impl FnOnce(Control) -> Result<T>) {
    let control = Control::new();
    if stage.is_empty() {
        control.cancel();
    }
    let control = control.clone().with_progress(move |report| {
        if report.stage == stage {
            control.cancel();
        }
    });
    assert_eq!(work(control).err().map(|error| error.kind()), Some(ErrorKind::Cancelled), "{stage}");
}

fn ring() -> Ring<PrimeField> {
    Ring::new(PrimeField::new(32003).unwrap(), ["x", "y", "z", "w"]).unwrap()
}

fn ideal(text: &str, control: Control) -> Ideal<PrimeField> {
    Ideal::parse(&ring(), text).unwrap().with_control(control)
}

fn matrix() -> IntegerMatrix {
    "2 6\n1 1 1 1 1 1\n0 1 2 3 5 8".parse().unwrap()
}

fn lattice(control: Control) -> Lattice {
    Lattice::kernel(&matrix()).unwrap().with_control(control)
}

#[test]
fn reading_and_arithmetic() {
    stops("reading generators", |control| ring().with_control(control).parse_list(CUBIC));
    stops("reading terms", |control| ring().with_control(control).parse(&"+x".repeat(5000)));
    stops("products of terms", |control| ring().with_control(control).parse("(x + y + z + w + 1)^40"));
}

#[test]
fn ideals() {
    let lex = ring().with_order(Order::lex()).unwrap();
    // F4 alone would finish a smaller system.
    let dense = "x^4 - (y + z + w + 1)^3, y^4 - (x + z + 2*w + 3)^3, z^4 - (x + 5*y + w)^3, w^4 - (x + y + 7*z + 2)^3";
    stops("change of order", |control| Ideal::parse(&lex, dense)?.with_control(control).groebner_basis().map(drop));
    stops("cones of the fan", |control| ideal(CUBIC, control).groebner_fan());
    stops("", |control| ideal(CUBIC, control).generic_initial());
    stops("", |control| ideal(POINTS, control).radical());
    for stage in ["primes", "real roots"] {
        let ring = Ring::new(Rationals, ["x", "y", "z", "w"]).unwrap();
        stops(stage, |control| Ideal::parse(&ring, POINTS)?.with_control(control).real_solutions(10));
    }
}

#[test]
fn hilbert_series_and_schemes() {
    let series = ideal(CUBIC, Control::new()).hilbert_series().unwrap();
    stops("", |control| ideal("x*y, y*z, z*w", control).hilbert_series());
    stops("", |control| series.clone().with_control(control).value(&[100]));
    stops("lex generators", |control| series.clone().with_control(control).lex_ideal());
    stops("Borel ideals", |control| HilbertScheme::new(series.polynomial()?, 4)?.with_control(control).borel_ideals());
}

#[test]
fn lattices() {
    stops("Hermite form", |control| lattice(control).torsion());
    stops("LLL", |control| lattice(control).basis().map(drop));
    stops("lattice basis", |control| lattice(control).markov_basis());
    stops("lifting", |control| lattice(control).graver_basis());
    stops("double description", |control| lattice(control).circuits());
    stops("", |control| System::new(matrix()).with_control(control).solve());
    stops("Apéry set", |control| NumericalSemigroup::new([6, 9, 20])?.with_control(control).genus());
    let square: IntegerMatrix = "4 2\n0 0\n0 1\n1 0\n1 1".parse().unwrap();
    stops("triangulation", |control| Polytope::new(&square)?.with_control(control).ehrhart_series());
}

#[test]
fn modules() {
    let module = |text, control| Module::from(ideal(text, control));
    // The leading terms have more syzygies than the ideal, so there are matrices to fill.
    for stage in ["Schreyer frame", "levels of the resolution"] {
        stops(stage, |control| module("x^2 + y*z, x*y + z*w, y^2 + w^2 + x*z", control).betti());
    }
    stops("", |control| module(CUBIC, control).resolution());
    stops("", |control| module(CUBIC, control).sheaf_cohomology());
}
