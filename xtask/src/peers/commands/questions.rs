//! Each command, and the way to ask Singular the same. Its script has the ideals `a` and `b` of the ring `R`, and
//! leaves the answer in `r`.

use super::draw::Problem;
use anyhow::Result;
use fastrand::Rng;
use serde_json::Value;

pub(super) struct Question {
    pub(super) arguments: String,
    /// The order of `R`.
    pub(super) order: String,
    pub(super) script: String,
    pub(super) expected: Expected,
}

pub(super) enum Expected {
    /// The same polynomials, in these variables and this order.
    Polynomials(Vec<String>, String),
    /// The text that this function makes of Escalier's output.
    Text(fn(&str) -> Result<String>),
}

/// A question whose answer is the reduced basis of the ideal `c`, which `script` leaves in a ring in `variables`.
fn ideal_in(variables: Vec<String>, order: &str, arguments: &str, script: &str) -> Question {
    let (arguments, script) = (arguments.into(), format!("{script}\nideal r = simplify(std(c), 1);"));
    Question { arguments, order: order.into(), script, expected: Expected::Polynomials(variables, order.into()) }
}

pub(super) fn ideal(problem: &Problem, arguments: &str, script: &str) -> Question {
    ideal_in(problem.variables.clone(), "dp", arguments, script)
}

pub(super) fn text(arguments: &str, script: &str, read: fn(&str) -> Result<String>) -> Question {
    Question { arguments: arguments.into(), order: "dp".into(), script: script.into(), expected: Expected::Text(read) }
}

/// The values of some keys of a JSON object, as Singular prints a list of integers.
pub(super) fn values(output: &str, keys: &[&str]) -> Result<String> {
    let object: Value = serde_json::from_str(output)?;
    let all = keys.iter().map(|&key| object[key].to_string()).collect::<Vec<_>>().join(",");
    Ok(all.replace(['"', '[', ']'], "").replace("null", "-1").replace("true", "1").replace("false", "0"))
}

fn count(output: &str) -> Result<String> {
    Ok(serde_json::from_str::<Value>(output)?["generators"].as_array().map_or(0, Vec::len).to_string())
}

fn list(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
}

/// A random order, as Escalier spells it and as Singular does.
fn order(rng: &mut Rng, variables: usize) -> (String, String) {
    let (weights, head) = (list(&Vec::from_iter((0..variables).map(|_| rng.usize(1..=5)))), rng.usize(1..variables));
    match rng.u8(..6) {
        0 => ("grevlex".into(), "dp".into()),
        1 => ("grlex".into(), "Dp".into()),
        2 => (format!("weights:{weights}"), format!("(a({weights}),dp)")),
        3 => (format!("block:{head},{}", variables - head), format!("(dp({head}),dp({}))", variables - head)),
        _ => ("lex".into(), "lp".into()),
    }
}

pub(super) fn gb(rng: &mut Rng, problem: &mut Problem) -> Question {
    let (ours, theirs) = order(rng, problem.variables.len());
    ideal_in(problem.variables.clone(), &theirs, &format!("gb a --order {ours}"), "ideal c = a;")
}

pub(super) fn gb_of_points(rng: &mut Rng, problem: &mut Problem) -> Question {
    let (ours, theirs) = order(rng, problem.variables.len());
    ideal_in(problem.variables.clone(), &theirs, &format!("gb a --order {ours}"), "ideal c = groebner(a);")
}

/// Makes the first ideal a submodule of rank 2, whose entries are the generators of both.
fn vectors(problem: &mut Problem) {
    let below = problem.second.iter().chain(&problem.first).cycle();
    problem.first = problem.first.iter().zip(below).map(|(f, g)| format!("[{f},{g}]")).collect();
}

pub(super) fn gb_of_vectors(rng: &mut Rng, problem: &mut Problem) -> Question {
    vectors(problem);
    let (positions, order) = if rng.bool() { ("top", "(dp,c)") } else { ("pot", "(c,dp)") };
    let question = text(&format!("gb a --json --positions {positions}"), "int r = size(std(a));", count);
    Question { order: order.into(), ..question }
}

pub(super) fn cofactors(_: &mut Rng, _: &mut Problem) -> Question {
    text("gb a --cofactors --json", "matrix t; module s; int r = size(liftstd(a, t, s));", count)
}

pub(super) fn reduce(rng: &mut Rng, problem: &mut Problem) -> Question {
    problem.second = problem.second.iter().map(|f| format!("({f})^{}", rng.usize(1..=4))).collect();
    let (ours, theirs) = order(rng, problem.variables.len());
    let question = ideal_in(problem.variables.clone(), &theirs, &format!("reduce a b --order {ours}"), "");
    Question { script: "ideal r = reduce(b, std(a));".into(), ..question }
}

/// A script that lists, for each generator `b[i]`, whether a condition holds.
fn for_each(start: &str, condition: &str) -> String {
    format!("{start} intvec r; for (int i = 1; i <= ncols(b); i++) {{ r[i] = {condition}; }}")
}

pub(super) fn member(_: &mut Rng, problem: &mut Problem) -> Question {
    problem.second.push(format!("({})*({})+({})^2", problem.first[0], problem.second[0], problem.first[1]));
    text("member a b --json", &for_each("a = std(a);", "reduce(b[i], a) == 0"), |ours| values(ours, &["members"]))
}

pub(super) fn radical_member(_: &mut Rng, _: &mut Problem) -> Question {
    let script = for_each("LIB \"polylib.lib\";", "rad_con(b[i], a)");
    text("member a b --radical --json", &script, |ours| values(ours, &["members"]))
}

pub(super) fn mingens(_: &mut Rng, problem: &mut Problem) -> Question {
    problem.first.extend(problem.second.clone());
    text("mingens a --json", "int r = size(minbase(a));", count)
}

/// Fails where there are infinitely many solutions, which the commands refuse.
const FINITE: &str = "LIB \"primdec.lib\"; a = std(a); if (dim(a) > 0) { ERROR(\"not finite\"); }";

pub(super) fn basis(_: &mut Rng, _: &mut Problem) -> Question {
    text("basis a --json", &format!("{FINITE} int r = size(kbase(a));"), count)
}

pub(super) fn solve(_: &mut Rng, _: &mut Problem) -> Question {
    let script = "LIB \"primdec.lib\"; a = std(a); intvec r = -1, -1;
        if (dim(a) <= 0) { r = vdim(a), vdim(std(radical(a))); }";
    text("solve a --json", script, |ours| values(ours, &["count", "distinct"]))
}

/// The peer only counts the solutions. Its lex basis stands for the cost of describing them.
pub(super) fn rur(_: &mut Rng, problem: &mut Problem) -> Question {
    let small = "if (char(R) > 0 && char(R) < 10) { ERROR(\"there may be no separating form\"); }";
    let lex = problem.field.ring("S", &problem.variables, "lp");
    let script = format!("{small} {FINITE} ideal c = std(radical(a)); int r = vdim(c); {lex} ideal l = fglm(R, c);");
    text("rur a --json", &script, |ours| values(ours, &["distinct"]))
}

pub(super) fn eliminate(rng: &mut Rng, problem: &mut Problem) -> Question {
    let mut chosen = problem.variables.clone();
    rng.shuffle(&mut chosen);
    chosen.truncate(rng.usize(1..=chosen.len() / 2));
    let script = format!("ideal c = eliminate(a, {});", chosen.join("*"));
    ideal(problem, &format!("eliminate a --vars {}", chosen.join(",")), &script)
}

pub(super) fn intersect(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "intersect a b", "ideal c = intersect(a, b);")
}

pub(super) fn quotient(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "quotient a b", "ideal c = quotient(a, b);")
}

/// Singular's `sat` gives an ideal or a list, by version, and a list takes either.
pub(super) fn saturate(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "saturate a b", "LIB \"elim.lib\"; list l = sat(a, b); ideal c = l[1];")
}

pub(super) fn sum(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "sum a b", "ideal c = a + b;")
}

pub(super) fn product(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "product a b", "ideal c = a * b;")
}

pub(super) fn power(rng: &mut Rng, problem: &mut Problem) -> Question {
    let exponent = rng.usize(2..=3);
    ideal(problem, &format!("power a {exponent}"), &format!("ideal c = a^{exponent};"))
}

pub(super) const INVARIANTS: &str = "a = std(a); intvec r = dim(a), mult(a);";

pub(super) fn hilbert(_: &mut Rng, _: &mut Problem) -> Question {
    text("hilbert a --json", INVARIANTS, |ours| values(ours, &["dimension", "multiplicity"]))
}

const RANKS: &str = "intmat m = betti(mres(a, 0)); intvec r; int i, j;
    for (j = 1; j <= ncols(m); j++) { r[j] = 0; for (i = 1; i <= nrows(m); i++) { r[j] = r[j] + m[i, j]; } }";

pub(super) fn betti(_: &mut Rng, _: &mut Problem) -> Question {
    text("betti a", RANKS, |ours| {
        let totals = ours.lines().find_map(|line| line.trim().strip_prefix("total:")).unwrap_or_default();
        Ok(totals.split_whitespace().collect::<Vec<_>>().join(","))
    })
}

pub(super) fn resolve(_: &mut Rng, _: &mut Problem) -> Question {
    text("resolve a --sparse --json", RANKS, |ours| values(ours, &["ranks"]))
}

pub(super) fn syzygies(_: &mut Rng, _: &mut Problem) -> Question {
    text("syzygies a --json", "int r = size(minbase(syz(a)));", count)
}

pub(super) fn annihilator(_: &mut Rng, problem: &mut Problem) -> Question {
    vectors(problem);
    ideal(problem, "annihilator a", "ideal c = quotient(a, freemodule(2));")
}

pub(super) fn fitting(_: &mut Rng, problem: &mut Problem) -> Question {
    vectors(problem);
    ideal(problem, "fitting a", "matrix m[2][ncols(a)] = matrix(a, 2, ncols(a)); ideal c = minor(m, 2);")
}

/// The variables `y1`, `y2`, …, one for each generator.
fn new_variables(problem: &Problem) -> Vec<String> {
    (1..=problem.first.len()).map(|i| format!("y{i}")).collect()
}

fn pulled_back(problem: &Problem, arguments: &str, ideal: &str) -> Question {
    let source = problem.field.ring("S", &new_variables(problem), "dp");
    let script =
        format!("ideal z = {ideal}; {source} setring R; map f = S, a; setring S; ideal c = preimage(R, f, z);");
    ideal_in(new_variables(problem), "dp", arguments, &script)
}

pub(super) fn relations(_: &mut Rng, problem: &mut Problem) -> Question {
    pulled_back(problem, "relations a", "0")
}

pub(super) fn preimage(_: &mut Rng, problem: &mut Problem) -> Question {
    pulled_back(problem, "preimage a b", "b")
}

pub(super) fn subalgebra(_: &mut Rng, problem: &mut Problem) -> Question {
    problem.second.push(format!("({})^2*({})", problem.first[0], problem.first[1]));
    text("subalgebra a b", &for_each("LIB \"algebra.lib\";", "algebra_containment(b[i], a)"), |ours| {
        Ok(list(&Vec::from_iter(ours.lines().map(|line| usize::from(!line.starts_with("not"))))))
    })
}

pub(super) fn closure(_: &mut Rng, problem: &mut Problem) -> Question {
    let variables = [&problem.variables[..], &["h".into()]].concat();
    let script = format!("a = std(a); {} ideal c = homog(imap(R, a), h);", problem.field.ring("S", &variables, "dp"));
    ideal_in(variables, "dp", "closure a", &script)
}

/// Leaves in `c` the forms of greatest weight of the elements of a basis `a`.
fn top_forms(weights: &str) -> String {
    format!(
        "intvec v = {weights}; a = std(a); ideal c;
        for (int i = 1; i <= size(a); i++) {{ c[i] = a[i] - jet(a[i], deg(a[i], v) - 1, v); }}"
    )
}

pub(super) fn at_infinity(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "at-infinity a", &top_forms(&list(&vec![1; problem.variables.len()])))
}

pub(super) fn initial(rng: &mut Rng, problem: &mut Problem) -> Question {
    let weights = list(&Vec::from_iter(problem.variables.iter().map(|_| rng.usize(1..=9))));
    let weighted = problem.field.ring("S", &problem.variables, &format!("wp({weights})"));
    let script = format!("{weighted} ideal a = imap(R, a); {} setring R; ideal c = imap(S, c);", top_forms(&weights));
    ideal(problem, &format!("initial a --weight {weights}"), &script)
}

pub(super) fn tangent_cone(_: &mut Rng, problem: &mut Problem) -> Question {
    ideal(problem, "tangent-cone a", "LIB \"sing.lib\"; ideal c = tangentcone(a);")
}

pub(super) fn multiplicity(_: &mut Rng, _: &mut Problem) -> Question {
    let script = format!("option(noredSB); option(noredTail); {INVARIANTS}");
    let question = text("multiplicity a --json", &script, |ours| values(ours, &["dimension", "multiplicity"]));
    Question { order: "ds".into(), ..question }
}

/// The ideal of the Rees algebra, plus `extra`.
fn blown_up(problem: &Problem, arguments: &str, extra: &str) -> Question {
    let variables = [problem.variables.clone(), new_variables(problem)].concat();
    let ring = problem.field.ring("S", &[&variables[..], &["t".into()]].concat(), "dp");
    let graph = (1..=problem.first.len()).map(|i| format!("y{i}-t*a[{i}]")).collect::<Vec<_>>().join(",");
    let script = format!("{ring} ideal a = imap(R, a); ideal c = eliminate(ideal({graph}), t) + {extra};");
    ideal_in(variables, "dp", arguments, &script)
}

pub(super) fn rees(_: &mut Rng, problem: &mut Problem) -> Question {
    blown_up(problem, "rees a", "0")
}

pub(super) fn associated_graded(_: &mut Rng, problem: &mut Problem) -> Question {
    blown_up(problem, "associated-graded a", "a")
}
