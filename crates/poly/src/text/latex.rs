//! The commands of LaTeX that occur in polynomials, as tokens.

use super::characters::{name_length, run};
use super::token::Kind;

/// Each Greek letter, followed by the name of its command.
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu \
    ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΥUpsilon ΦPhi ΨPsi ΩOmega";

/// The commands that set a name of several letters.
const FONTS: [&str; 3] = ["mathit", "mathrm", "mathsf"];

/// A Greek letter and the name that LaTeX has for it, from either of the two.
///
/// ```
/// assert_eq!(escalier_poly::greek_letter("alpha"), Some(("α", "alpha")));
/// assert_eq!(escalier_poly::greek_letter("α"), Some(("α", "alpha")));
/// ```
pub fn greek_letter(word: &str) -> Option<(&'static str, &'static str)> {
    GREEK.split(' ').map(|entry| entry.split_at('α'.len_utf8())).find(|(letter, name)| word == *letter || word == *name)
}

/// The token that starts with a backslash or `&`, and its length. What only sets space or sizes is no token.
pub(super) fn command(text: &str) -> (Option<Kind>, usize) {
    let Some(rest) = text.strip_prefix('\\') else {
        // A doubled `&` is the conjunction of Mathematica, and a single one aligns a row.
        return if text.starts_with("&&") { (Some(Kind::Comma), 2) } else { (None, 1) };
    };
    let (word, after) = rest.split_at(run(rest, |c| c.is_ascii_alphabetic()));
    let length = 1 + word.len();
    let kind = match word {
        "" => return symbol(rest),
        "frac" | "dfrac" | "tfrac" => Kind::Fraction,
        "cdot" | "times" => Kind::Times,
        "div" => Kind::Divide,
        "langle" | "lbrace" => Kind::OpenList,
        "rangle" | "rbrace" => Kind::CloseList,
        "le" | "leq" | "ge" | "geq" | "ne" | "neq" | "lt" | "gt" => Kind::Inequality,
        "dots" | "ldots" | "cdots" => Kind::Dots,
        "quad" | "qquad" => Kind::Boundary,
        "begin" | "end" => match argument(after) {
            Some("equation" | "equation*" | "align" | "align*" | "aligned" | "gather" | "gather*" | "cases") => {
                return (Some(Kind::Boundary), length + after.find('}').map_or(0, |at| at + 1));
            }
            _ => Kind::Unknown,
        },
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "displaystyle" => return (None, length),
        _ if greek_letter(word).is_some() => return (Some(Kind::Name), length + subscript_length(after)),
        _ => match argument(after).filter(|_| FONTS.contains(&word)) {
            Some(name) => {
                return (Some(Kind::Name), length + name.len() + 2 + subscript_length(&after[name.len() + 2..]));
            }
            None => Kind::Unknown,
        },
    };
    (Some(kind), length)
}

/// The command that is a backslash and the first character of `rest`.
fn symbol(rest: &str) -> (Option<Kind>, usize) {
    match rest.chars().next() {
        Some(',' | ';' | ':' | '!' | ' ') => (None, 2),
        Some('\\' | '[' | ']' | '(' | ')') => (Some(Kind::Boundary), 2),
        Some('{') => (Some(Kind::OpenList), 2),
        Some('}') => (Some(Kind::CloseList), 2),
        _ => (Some(Kind::Unknown), 1),
    }
}

/// The word between the braces that start `text`.
fn argument(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let (word, rest) = inside.split_at(run(inside, |c| c.is_ascii_alphanumeric() || c == '*'));
    (word.starts_with(|c: char| c.is_ascii_alphabetic()) && rest.starts_with('}')).then_some(word)
}

/// The length of a subscript or of primes, after a command that names a variable.
fn subscript_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'_', b'{', ..] => name_length(text),
        [b'_', b'0'..=b'9', ..] => 1 + run(&text[1..], |c| c.is_ascii_digit()),
        [b'_', letter, ..] if letter.is_ascii_alphabetic() => 2,
        _ => run(text, |c| c == '\''),
    }
}

/// A name without commands and spaces: `\alpha_{1, 2}` is `α_{1,2}`, and `\mathit{foo}` is `foo`.
pub(super) fn plain_name(name: &str) -> String {
    let Some(rest) = name.strip_prefix('\\') else { return name.replace(' ', "") };
    let (word, rest) = rest.split_at(run(rest, |c| c.is_ascii_alphabetic()));
    let (stem, rest) = match (greek_letter(word), argument(rest)) {
        (Some((letter, _)), _) => (letter, rest),
        (None, Some(stem)) => (stem, &rest[stem.len() + 2..]),
        (None, None) => (word, rest),
    };
    format!("{stem}{}", rest.replace(' ', ""))
}
