//! The commands on components and singularities, and the way to ask Singular the same.

use super::draw::Problem;
use super::questions::{INVARIANTS, Question, ideal, text, values};
use crate::bench::structure::{all_terms, of_json, sorted};
use fastrand::Rng;
use serde_json::Value;

/// Now and then the generators become binomials, which have many components.
fn or_binomials(rng: &mut Rng, problem: &mut Problem) {
    if rng.u8(..4) == 0 {
        let names = &problem.variables;
        let mut monomial =
            || Vec::from_iter((0..rng.usize(1..=3)).map(|_| &*names[rng.usize(..names.len())])).join("*");
        problem.first = problem.first.iter().map(|_| format!("{}-{}", monomial(), monomial())).collect();
    }
}

/// A script that sorts a number for each component in the list `l`. It fails for a wide prime, since components split
/// otherwise in the field that the peer is given.
fn for_each_component(problem: &Problem, list: &str, number: &str) -> String {
    format!(
        "LIB \"primdec.lib\"; if ({} || dim(std(a)) < 0) {{ ERROR(\"nothing to compare\"); }}
        proc terms(ideal p) {{ p = std(p); int n, j; for (j = 1; j <= ncols(p); j++) {{ n = n + size(p[j]); }} return(n); }}
        proc isolated(list l, int k) {{
          for (int j = 1; j <= size(l); j++) {{ if (j != k && size(reduce(l[j][2], std(l[k][2]))) == 0) {{ return(0); }} }}
          return(1);
        }}
        list l = {list}; intvec r; for (int k = 1; k <= size(l); k++) {{ r[k] = {number}; }} r = sort(r)[1];",
        u8::from(problem.field.is_wide())
    )
}

pub(super) fn radical(rng: &mut Rng, problem: &mut Problem) -> Question {
    or_binomials(rng, problem);
    ideal(problem, "radical a", "LIB \"primdec.lib\"; ideal c = radical(a);")
}

pub(super) fn primes(rng: &mut Rng, problem: &mut Problem) -> Question {
    or_binomials(rng, problem);
    text("primes a --json", &for_each_component(problem, "minAssGTZ(a)", "terms(l[k])"), of_json)
}

/// The numbers of terms of each prime, and of each component that is not embedded.
pub(super) fn decompose(rng: &mut Rng, problem: &mut Problem) -> Question {
    or_binomials(rng, problem);
    let script =
        for_each_component(problem, "primdecGTZ(a)", "terms(l[k][2]) + 10000 * isolated(l, k) * terms(l[k][1])");
    text("decompose a --json", &script, |ours| {
        let number = |c: &Value| {
            all_terms(&c["prime"]) + if c["embedded"] == true { 0 } else { 10000 * all_terms(&c["primary"]) }
        };
        Ok(sorted(serde_json::from_str::<Value>(ours)?["components"].as_array().into_iter().flatten().map(number)))
    })
}

pub(super) fn dimension(_: &mut Rng, _: &mut Problem) -> Question {
    text("dimension a --json", INVARIANTS, |ours| values(ours, &["dimension", "degree"]))
}

/// A script that leaves the leading monomials of the ideal `a`, in the local degree order, in `c`.
fn local_leads(problem: &Problem) -> String {
    let local = problem.field.ring("S", &problem.variables, "ds");
    format!(
        "option(noredSB); option(noredTail); {local} ideal l = lead(std(imap(R, a))); setring R; ideal c = imap(S, l);"
    )
}

pub(super) fn standard_basis(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "standard-basis a --leading", &local_leads(problem))
}

pub(super) fn milnor(_: &mut Rng, problem: &mut Problem) -> Question {
    problem.first = vec![problem.first.join("+")];
    let script = "option(noredSB); option(noredTail); intvec r = vdim(std(jacob(a[1]))), vdim(std(jacob(a[1]) + a));";
    Question { order: "ds".into(), ..text("milnor a --json", script, |ours| values(ours, &["milnor", "tjurina"])) }
}

/// The conductor of a reduced hypersurface.
pub(super) fn normalize(_: &mut Rng, problem: &mut Problem) -> Question {
    problem.first = vec![format!("({})*({})+({})^2", problem.first[0], problem.variables[0], problem.second[0])];
    let reduced = "if (deg(a[1]) < 1 || deg(radical(a)[1]) < deg(a[1])) { ERROR(\"not reduced\"); }";
    ideal(
        problem,
        "normalize a --conductor",
        &format!("LIB \"normal.lib\"; {reduced} ideal c = normalConductor(a) + a;"),
    )
}
