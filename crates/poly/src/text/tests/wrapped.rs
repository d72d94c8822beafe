//! Text that a program has wrapped must read as it did before, and text that a person broke into lines as written.

use super::{refused, reprint};
use crate::ErrorKind::Syntax;
use crate::IdealFile;
use fastrand::Rng;

/// What `fold -w width` makes of a text, with `mark` at the end of each line that it cuts.
fn fold(text: &str, width: usize, mark: &str) -> String {
    let cut = |line: &str| line.as_bytes().chunks(width).map(String::from_utf8_lossy).collect::<Vec<_>>().join(mark);
    text.lines().map(|line| cut(line) + "\n").collect()
}

fn random_file(rng: &mut Rng, separator: &str) -> String {
    let names: Vec<_> = (1..=rng.usize(2..40)).map(|i| format!("x{i}")).collect();
    let (digits, plus) = (rng.usize(1..60), ["+", " + "][rng.usize(..2)]);
    let mut term = || {
        let coefficient: String = [rng.char('1'..='9')].into_iter().chain((1..digits).map(|_| rng.digit(10))).collect();
        format!(
            "{coefficient}*{}^{}*{}",
            names[rng.usize(..names.len())],
            rng.u32(1..30),
            names[rng.usize(..names.len())]
        )
    };
    let generators: Vec<_> = (0..4).map(|_| (0..12).map(|_| term()).collect::<Vec<_>>().join(plus)).collect();
    format!("{}\n32003\n{}\n", names.join(","), generators.join(separator))
}

#[test]
fn folding_changes_nothing() {
    let mut rng = Rng::with_seed(3);
    for round in 0..600 {
        let text = random_file(&mut rng, [",", ",\n"][round % 2]);
        let width = [80, 76, 72, rng.usize(30..100)][round / 2 % 4];
        for folded in [fold(&text, width, "\n"), fold(&text, width, "\\\n  "), fold(&text, 75, "=\r\n")] {
            assert_eq!(reprint(&folded), reprint(&text), "{folded}");
        }
    }
}

#[test]
fn generators_on_lines_of_their_own_stay_apart() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..300 {
        let text = random_file(&mut rng, ",\n");
        assert_eq!(reprint(&text.replace(",\n", "\n")), reprint(&text), "{text}");
    }
    let table = "x, y\n101\n11*x^2*y + 12*x*y^2 + 13\n21*x^2*y + 22*x*y^2 + 23\n31*x^2*y + 32*x*y^2 + 33";
    assert_eq!(reprint(table).unwrap().matches(", ").count(), 3);
    assert!(IdealFile::parse(table).unwrap().warnings().is_empty());
}

#[test]
fn a_file_with_commas_and_bare_breaks_keeps_its_meaning() {
    let text = "x, y\n101\nx - 1,\ny - 12\n34*x\ny";
    assert_eq!(reprint(text).unwrap(), "x, y\n101\nx - 1, y - 12, 34*x, y");
    assert_eq!(IdealFile::parse(text).unwrap().warnings()[0].place(), (5, 1));
}

#[test]
fn a_long_header_is_not_joined_to_constants() {
    for n in 2..60 {
        let names: Vec<_> = (0..n).map(|i| format!("x{i}")).collect();
        let weights = format!("order: weights:{}\n", vec!["12345"; n].join(","));
        for (settings, body) in [("", "1"), ("", "0, 2"), (&weights, "1"), (&weights, "2,\n0")] {
            let header = format!("{}\n7\n{settings}", names.join(", "));
            assert_eq!(reprint(&format!("{header}{body}")), Ok(header + &body.replace('\n', " ")));
        }
    }
}

#[test]
fn errors_point_into_the_original_lines() {
    refused("x\n7\nx + 1\\\n  23 + w,\nx", Syntax, (4, 8), "`w`");
    refused("x\n7\nx + 1\\\n23,\n w", Syntax, (5, 2), "`w`");
    refused(&fold(&format!("x\n7\nx + {} + w", "12".repeat(80)), 80, "\n"), Syntax, (5, 8), "`w`");
}

#[test]
fn declarations_are_joined_too() {
    let text = format!("ring r = 32003, (x, y), dp;\nideal i = {}1;", "123x12y10+".repeat(30));
    for width in 40..90 {
        assert_eq!(reprint(&fold(&text, width, "\n")), reprint(&text), "{width}");
    }
}
