//! The kinds of expected answer, and when an outcome meets each.

use crate::case::{Case, Outcome};
use crate::ideal_file::IdealFile;
use crate::matrix::{self, Row};
use crate::polynomial::Polynomial;
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::{Map, Value};
use std::{collections::BTreeSet, fmt::Debug};

/// Keys of the JSON output whose lists are sets.
const UNORDERED: [&str; 4] = ["numerator", "betti", "inhomogeneous", "homogeneous"];

/// The README's table says what each kind means.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Expected {
    Basis(Vec<String>),
    Sequence(Vec<String>),
    Factors(Vec<(String, u64)>),
    Primes(Vec<Vec<String>>),
    Components(Vec<(Vec<String>, Option<Vec<String>>)>),
    Json(Map<String, Value>),
    Rows(Vec<Row>),
    Lines(Vec<Row>),
    Degrees(Vec<Row>),
    Refuse(Vec<String>),
}

#[derive(Deserialize)]
struct Component {
    prime: Vec<String>,
    primary: Vec<String>,
    embedded: bool,
}

fn list(output: &str, key: &str) -> Result<Value> {
    let mut report: Value = serde_json::from_str(output).context("the output is not JSON")?;
    Ok(report.get_mut(key).with_context(|| format!("the output has no {key}"))?.take())
}

impl Case {
    /// Generators in the ring of the file `a.ms`, up to their order and to constants.
    fn ideal(&self, generators: &[String]) -> Result<BTreeSet<Polynomial>> {
        let file = IdealFile::read(self.files.get("a.ms").context("this kind of case needs the file a.ms")?)?;
        generators.iter().map(|f| file.monic(f)).collect()
    }

    pub(crate) fn judge(&self, Outcome { status, output, message }: &Outcome) -> Result<()> {
        let wanted = if matches!(self.expected, Expected::Refuse(_)) { 2 } else { 0 };
        ensure!(*status == Some(wanted), "expected status {wanted}, got {status:?}: {message}");
        match &self.expected {
            Expected::Basis(expected) | Expected::Sequence(expected) => {
                let file = IdealFile::read(output)?;
                let (mut got, mut wanted) = (file.elements(file.generators())?, file.elements(expected)?);
                if matches!(self.expected, Expected::Basis(_)) {
                    got.sort();
                    wanted.sort();
                }
                ensure!(got == wanted, "expected\n{}\ngot\n{output}", expected.join(",\n"));
                Ok(())
            }
            Expected::Factors(expected) => {
                let file = IdealFile::read(self.files.get("a.ms").context("`factors` needs the file a.ms")?)?;
                let mut report: Value = serde_json::from_str(output).context("the output is not JSON")?;
                let got = report.pointer_mut("/factorizations/0/factors").context("the output has no factors")?;
                let got: Vec<(String, u64)> = serde_json::from_value(got.take())?;
                let monic =
                    |list: &[(String, u64)]| list.iter().map(|(f, k)| Ok((file.monic(f)?, *k))).collect::<Result<_>>();
                same_multiset(monic(&got)?, monic(expected)?)
            }
            Expected::Primes(expected) => {
                let got: Vec<Vec<String>> = serde_json::from_value(list(output, "primes")?)?;
                let read = |primes: &[Vec<String>]| primes.iter().map(|prime| self.ideal(prime)).collect::<Result<_>>();
                same_multiset(read(&got)?, read(expected)?)
            }
            Expected::Components(expected) => {
                let got: Vec<Component> = serde_json::from_value(list(output, "components")?)?;
                let got = Vec::from_iter(got.into_iter().map(|c| (c.prime, (!c.embedded).then_some(c.primary))));
                let read = |(prime, primary): &(Vec<String>, Option<Vec<String>>)| {
                    Ok((self.ideal(prime)?, primary.as_ref().map(|primary| self.ideal(primary)).transpose()?))
                };
                same_multiset(
                    got.iter().map(read).collect::<Result<_>>()?,
                    expected.iter().map(read).collect::<Result<_>>()?,
                )
            }
            Expected::Json(expected) => {
                let got = serde_json::from_str(output).context("the output is not JSON")?;
                expected.iter().try_for_each(|(key, value)| has_value(&got, key, value).context(format!("`{key}`")))
            }
            Expected::Rows(expected) => same_multiset(matrix::read(output)?, expected.clone()),
            Expected::Lines(expected) => same_multiset(matrix::lines(&matrix::read(output)?), matrix::lines(expected)),
            Expected::Degrees(expected) => {
                let grading = matrix::read(self.files.get("p.mat").context("`degrees` needs the file p.mat")?)?;
                same_multiset(matrix::move_degrees(&grading, &matrix::read(output)?)?, expected.clone())
            }
            Expected::Refuse(words) => {
                ensure!(output.is_empty(), "a refusal came with output: {output}");
                let lowered = message.to_lowercase();
                ensure!(words.iter().any(|word| lowered.contains(word)), "expected one of {words:?} in: {message}");
                Ok(())
            }
        }
    }
}

fn same_multiset<T: Ord + Debug>(mut got: Vec<T>, mut expected: Vec<T>) -> Result<()> {
    got.sort();
    expected.sort();
    ensure!(got == expected, "expected {expected:?}\ngot {got:?}");
    Ok(())
}

fn has_value(object: &Value, key: &str, expected: &Value) -> Result<()> {
    let found = object.get(key.trim_end_matches('#')).context("the key is missing")?;
    let list = || found.as_array().context("not a list");
    if UNORDERED.contains(&key) {
        let expected = expected.as_array().context("the case must give a list")?;
        return same_multiset(list()?.iter().map(spell).collect(), expected.iter().map(spell).collect());
    }
    let got = if key.ends_with('#') { list()?.len().to_string() } else { spell(found) };
    ensure!(got == spell(expected), "expected {expected}, got {got}");
    Ok(())
}

/// A value as text without its quotes, since large numbers travel as strings.
fn spell(value: &Value) -> String {
    value.to_string().replace('"', "")
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn holds(key: &str, expected: &Value, status: i32, output: &str, message: &str) -> bool {
        let case = json!({"name": "", "files": {"p.mat": "1 3\n1 2 3", "a.ms": "x\n7\nx"}, "run": [], key: expected});
        let outcome = Outcome { status: Some(status), output: output.into(), message: message.into() };
        serde_json::from_value::<Case>(case).unwrap().judge(&outcome).is_ok()
    }

    /// A judge that accepts everything would pass the whole suite, so each kind is shown near misses.
    #[track_caller]
    fn tells_apart(key: &str, expected: Value, right: &str, wrong: &[&str]) {
        assert!(holds(key, &expected, 0, right, ""));
        assert!(!holds(key, &expected, 1, right, ""));
        for output in wrong {
            assert!(!holds(key, &expected, 0, output, ""), "{output}");
        }
    }

    #[test]
    fn generators() {
        let wrong = ["x,y\n7\ny", "x,y\n7\ny,x+2", "x,y\n0\ny,x+6", "x,y\n7\ny,y,x+6", "x,y\n7\n[y],[x+6,0]", ""];
        tells_apart("basis", json!(["x-1", "y"]), "x, y\n7\norder: lex\ny, # last\nx + 6\n", &wrong);
        tells_apart("basis", json!([]), "x\n0\n", &["x\n0\n0"]);
        tells_apart("sequence", json!(["0", "x/2"]), "x\n0\n0,\n1/2*x", &["x\n0\nx/2,0", "x\n0\nx/2"]);
        tells_apart("basis", json!(["[x,1]", "[0,x]"]), "x\n0\nshifts: 0 1\n[0, x],\n[x, 1]", &["x\n0\n[0,x],[1,x]"]);
        tells_apart("basis", json!(["x+(a+1)"]), "x\nGF(2)[a]/(a^2+a+1)\nx-a-1", &["x\nQ[a]/(a^2+a+1)\nx-a-1"]);
    }

    #[test]
    fn factors() {
        let report = |factors: &str| format!(r#"{{"factorizations": [{{"factors": [{factors}]}}]}}"#);
        let wrong = [r#"["x+4", 1], ["x", 2]"#, r#"["x+3", 2], ["x", 1]"#, r#"["x+4", 2]"#].map(report);
        let right = report(r#"["x+4", 2], ["x", 1]"#);
        tells_apart("factors", json!([["x", 1], ["2*x+1", 2]]), &right, &[&wrong[0], &wrong[1], &wrong[2], "{}"]);
    }

    #[test]
    fn components() {
        let wrong = [r#"{"primes": [["x"]]}"#, r#"{"primes": [["x"], ["x+1"]]}"#, "{}"];
        tells_apart("primes", json!([["x"], ["2*x+1"]]), r#"{"primes": [["x+4"], ["x"]]}"#, &wrong);
        let report = |primary, embedded| {
            json!({"components": [{"prime": ["x"], "primary": [primary], "embedded": embedded}]}).to_string()
        };
        tells_apart(
            "components",
            json!([[["x"], ["x^2"]]]),
            &report("x^2", false),
            &[&report("x", false), &report("x^2", true)],
        );
        tells_apart("basis", json!(["x+1/a"]), "x\nQ(a,b)\nx + a/a^2", &["x\nQ(a,b)\nx + 1/b"]);
    }

    #[test]
    fn json_values() {
        tells_apart("json", json!({"count": 12}), r#"{"count": "12", "more": 1}"#, &[r#"{"count": 1}"#, "{}"]);
        tells_apart("json", json!({"count": null}), r#"{"count": null}"#, &[r#"{"count": 0}"#, "{}"]);
        tells_apart("json", json!({"h#": 2}), r#"{"h": [0, 0]}"#, &[r#"{"h": [0]}"#, r#"{"h": 2}"#]);
        tells_apart("json", json!({"h": [1, 2]}), r#"{"h": ["1", "2"]}"#, &[r#"{"h": [2, 1]}"#]);
        tells_apart("json", json!({"betti": [[0, 1], [2]]}), r#"{"betti": [[2], [0, 1]]}"#, &[r#"{"betti": [[2]]}"#]);
    }

    #[test]
    fn matrices() {
        let (rows, negated) = (json!([[1, -2], [0, 3]]), "2 2\n0 3\n-1 2");
        tells_apart("rows", rows.clone(), "2 2\n0 3\n1 -2", &[negated, "3 2\n0 3\n1 -2"]);
        tells_apart("lines", rows, negated, &["2 2\n0 3\n1 2"]);
        tells_apart("degrees", json!([[2], [3]]), "2 3\n1 1 -1\n2 -1 0", &["2 3\n1 1 0\n2 -1 0", "1 3\n2 -1 0"]);
        tells_apart("degrees", json!([[6], [6]]), "2 3\n6 -3 0\n0 3 -2", &["2 3\n0 -3 2\n0 3 -2"]);
    }

    #[test]
    fn refusals() {
        let words = json!(["prime", "field"]);
        assert!(holds("refuse", &words, 2, "", "15 is not Prime"));
        assert!(!holds("refuse", &words, 2, "", "error"));
        assert!(!holds("refuse", &words, 2, "x", "15 is not prime"));
        assert!(!holds("refuse", &words, 101, "", "15 is not prime"));
    }
}
