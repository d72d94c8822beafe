//! Factors, gcds, resultants and discriminants, against FLINT over prime fields and against Singular over extensions.
//!
//! A trial is a batch of problems over one field. The peer gets them all in one script, with Escalier's answers, and
//! prints 1 for each on which it agrees.

mod draw;

use super::{Comparison, Outcome, Trial, singular};
use crate::bench::programs::flint;
use anyhow::{Context, Result, ensure};
use draw::Source;
use serde_json::Value;
use std::fs;

/// The problems of one trial.
const BATCH: usize = 20;
const VARIABLES: &str = "x1,x2,x3,x4,x5";

macro_rules! comparisons {
    ($($name:literal: $operation:ident),*) => {
        pub(super) const ALL: &[Comparison] = &[$(
            Comparison {
                name: concat!("factors::", $name, "_flint"),
                peer: ("flint/bin", "python3"),
                run: |trial| with_flint(trial, Operation::$operation),
            },
            Comparison {
                name: concat!("factors::", $name, "_singular"),
                peer: ("singular/bin", "Singular"),
                run: |trial| with_singular(trial, Operation::$operation),
            }
        ),*];
    };
}

comparisons!("factor": Factor, "gcd": Gcd, "resultant": Resultant, "discriminant": Discriminant);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operation {
    Factor,
    Gcd,
    Resultant,
    Discriminant,
}

const PRIMES: [&str; 12] = [
    "0",
    "0",
    "0",
    "2",
    "3",
    "5",
    "101",
    "32003",
    "2147483647",
    "18446744069414584321",
    "170141183460469231731687303715884105727",
    "21888242871839275222246405745257275088548364400416034343698204186575808495617",
];

/// A characteristic, and the minimal polynomial of `w`.
const EXTENSIONS: [(&str, &str); 9] = [
    ("0", "w^2+1"),
    ("0", "w^3-2"),
    ("0", "3*w^2+w-1"),
    ("0", "w^4-10*w^2+1"),
    ("2", "w^2+w+1"),
    ("2", "w^8+w^4+w^3+w+1"),
    ("3", "w^3-w+1"),
    ("7", "w^2+1"),
    ("32003", "w^2+1"),
];

/// Each function takes the input and the answer. A factorisation is its unit and its factors, with `multiplicities`.
const FLINT: &str = r#"monic = lambda f: f if f.is_zero() else f / f.leading_coefficient()
def Factor(f, unit, *factors):
    ours, product = list(zip(factors, multiplicities)), unit
    for g, k in ours: product *= g**k
    key = lambda factors: sorted((str(monic(g)), int(k)) for g, k in factors)
    try: theirs = f.factor()[1]
    except OverflowError:
        # The package cannot sort several factors modulo a wide prime, so it gets them one at a time.
        try: theirs = {str(h): (h, k * n) for g, k in ours for h, n in g.factor()[1]}.values()
        except OverflowError: return False
    return product == f and key(ours) == key(theirs)
def Gcd(f, g, h): return monic(f.gcd(g)) == monic(h)
def Resultant(f, g, h): return f.resultant(g, "x1") == h
def Discriminant(f, h): return f.discriminant("x1") == h
"#;

const SINGULAR: &str = r#"proc Factor(poly f, poly product, list #) {
  if (f == 0) { return(product == 0); }
  list theirs = factorize(f, 2); int i, j, found;
  for (i = 1; i <= size(#); i++) {
    product = product * #[i]^multiplicities[i];
    for (j = 1; j <= ncols(theirs[1]); j++) {
      if (simplify(theirs[1][j], 1) == simplify(#[i], 1) && theirs[2][j] == multiplicities[i]) { found++; }
    }
  }
  return(product == f && found == size(#) && (deg(f) == 0 || found == ncols(theirs[1])));
}
proc Gcd(poly f, poly g, poly h) { return(simplify(gcd(f, g), 1) == simplify(h, 1)); }
proc Resultant(poly f, poly g, poly h) { return(resultant(f, g, x1) == h); }
proc Discriminant(poly f, poly h) {
  matrix c = coeffs(f, x1); int n = nrows(c) - 1; poly slope = diff(f, x1);
  if (slope == 0) { return(h == 0); }
  return(resultant(f, slope, x1) * c[n + 1, 1]^(n - nrows(coeffs(slope, x1))) == (-1)^(n * (n - 1) div 2) * h * c[n + 1, 1]);
}
intvec multiplicities;
"#;

/// A problem that Escalier has answered.
struct Solved {
    /// The command and its file.
    text: String,
    /// The input, and then the answer.
    polynomials: Vec<String>,
    multiplicities: String,
}

fn solve(trial: &mut Trial, operation: Operation, field: &str) -> Result<Solved> {
    let is_elimination = matches!(operation, Operation::Resultant | Operation::Discriminant);
    let mut source = Source::new(&mut trial.rng, field.contains('w'), if is_elimination { 3 } else { 5 });
    trial.features.push(format!("{:?}", source.shape).to_lowercase());
    let (arguments, mut polynomials) = match operation {
        Operation::Factor => ("factor a", vec![source.product(4)]),
        Operation::Gcd => {
            let common = source.product(2);
            ("gcd a", [(); 2].map(|()| format!("{common}*{}", source.product(2))).into())
        }
        Operation::Resultant => ("resultant a --var x1", vec![source.factor(), source.factor()]),
        // No factor has this term, so the variable occurs.
        Operation::Discriminant => ("resultant a --var x1 --discriminant", vec![source.factor() + "+x1*x4"]),
    };
    let file = format!("{VARIABLES}\n{field}\n{}\n", polynomials.join(",\n"));
    trial.problem = format!("# escalier {arguments}\n{file}");
    fs::write(trial.escalier.folder().join("a"), file)?;
    let words: Vec<_> = arguments.split(' ').chain(["--json"]).collect();
    let report: Value = serde_json::from_str(&trial.escalier.output(&words).context("no answer")?)?;
    let text = |value: &Value| value.as_str().map(str::to_owned).context("the output lacks a polynomial");
    let mut multiplicities = String::new();
    if operation == Operation::Factor {
        polynomials.push(text(&report["factorizations"][0]["unit"])?);
        for pair in report["factorizations"][0]["factors"].as_array().context("the output lacks the factors")? {
            polynomials.push(text(&pair[0])?);
            multiplicities += &format!("{},", pair[1]);
        }
    } else {
        polynomials.push(report["generators"].get(0).map_or_else(|| Ok("0".into()), text)?);
    }
    Ok(Solved { text: trial.problem.clone(), polynomials, multiplicities: multiplicities + "0" })
}

/// Solves a batch, and lets the peer judge the script that has a line for each problem.
fn compare(
    trial: &mut Trial,
    (operation, field): (Operation, &str),
    line: impl Fn(&Solved) -> String,
    judge: impl Fn(&Trial, String) -> Result<String>,
) -> Result<Outcome> {
    let batch = (0..BATCH).map(|_| solve(trial, operation, field)).collect::<Result<Vec<_>>>()?;
    trial.problem = batch.iter().map(|solved| &solved.text[..]).collect();
    let verdicts = match judge(trial, batch.iter().map(line).collect()) {
        Ok(verdicts) => verdicts,
        Err(why) => return Ok(Outcome::Unchecked(why)),
    };
    ensure!(verdicts.len() == BATCH, "the peer printed {verdicts:.200}");
    let differing = batch.iter().zip(verdicts.chars()).filter(|(_, verdict)| *verdict != '1');
    let differing: String = differing.map(|(solved, _)| &solved.text[..]).collect();
    if !differing.is_empty() {
        trial.problem = differing;
    }
    ensure!(verdicts.chars().all(|verdict| verdict == '1'), "the answers differ");
    Ok(Outcome::Agreed)
}

fn with_flint(trial: &mut Trial, operation: Operation) -> Result<Outcome> {
    let field = PRIMES[trial.rng.usize(..PRIMES.len())];
    let line = |Solved { polynomials, multiplicities, .. }: &Solved| {
        format!("multiplicities = [{multiplicities}]\nprint(int({operation:?}(*map(read, {polynomials:?}))), end='')\n")
    };
    compare(trial, (operation, field), line, |trial, lines| {
        let ring = format!("names, p = {VARIABLES:?}, {field}\n");
        fs::write(trial.peer.folder().join("input"), [flint::IMPORT, &ring, flint::RING, FLINT, &lines].concat())?;
        trial.peer.output(&["input", &flint::folder()])
    })
}

fn with_singular(trial: &mut Trial, operation: Operation) -> Result<Outcome> {
    let (p, modulus) = EXTENSIONS[trial.rng.usize(..EXTENSIONS.len())];
    let field = if p == "0" { format!("Q[w]/({modulus})") } else { format!("GF({p})[w]/({modulus})") };
    let line = |Solved { polynomials, multiplicities, .. }: &Solved| {
        let arguments: Vec<_> = polynomials.iter().map(|f| format!("poly({f})")).collect();
        format!("multiplicities = {multiplicities}; {operation:?}({});\n", arguments.join(", "))
    };
    compare(trial, (operation, &field), line, |trial, lines| {
        singular(
            trial,
            &format!("ring R = ({p}, w), ({VARIABLES}), dp; minpoly = {modulus};\n{SINGULAR}{lines}quit;\n"),
        )
    })
}
