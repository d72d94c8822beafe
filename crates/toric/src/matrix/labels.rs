//! What the text of a cell says about its part in a table: a name, a unit, a total, or a number that is missing.

/// What programs write for a value that is not a number. Case counts, so that `Na` is free to be sodium.
const NOT_NAMES: &str = "NaN nan NAN NA N/A n/a n.a. Inf inf Infinity infinity None NULL null missing \
    TRUE FALSE True False true false";

const TOTALS: &str = "total totals subtotal sum sums summe gesamt gesamtergebnis somme suma soma somma totale totaal \
    mean average σ ∑ итого всего 合計 合计 总计";

const INDICES: &str = "id index idx row no nr number unnamed";

const REMARKS: &str = "name names label labels note notes remark remarks comment comments description";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The text in small letters, without the numbers and marks at its ends.
fn stem(text: &str) -> String {
    text.trim_matches(|c: char| !c.is_alphabetic() && c != '∑').to_lowercase()
}

/// Whether a letter comes before any digit, as in `x1` or `(kg)`, and the text does not stand for a value.
pub(super) fn is_name(text: &str) -> bool {
    let starts_with_letter = text.chars().find(|c| c.is_alphanumeric()).is_some_and(char::is_alphabetic);
    let is_value = text.starts_with('#') || is_among(NOT_NAMES, text.trim_matches(['+', '-', '<', '>']));
    starts_with_letter && !is_value
}

/// Whether the text can stand above a column: a name, a unit without letters, or nothing.
pub(super) fn is_heading(text: &str) -> bool {
    is_name(text) || text.chars().all(|c| "-–—%°$€£()[]".contains(c))
}

/// Whether the text can be a title. That may start with a digit, as `3x3 tables` does, if a word follows.
pub(super) fn is_title(text: &str) -> bool {
    let is_word = |word: &str| word.chars().count() > 3 && word.chars().all(char::is_alphabetic) && is_name(word);
    is_name(text) || text.split([' ', '-']).any(is_word)
}

/// Whether the text names a row or column that is computed from the others.
pub(super) fn is_total(text: &str) -> bool {
    let stem = stem(text);
    stem == "all" || stem.split([' ', '_']).any(|word| is_among(TOTALS, word))
}

/// Whether the text is a usual name for a column that numbers the rows.
pub(super) fn is_index(text: &str) -> bool {
    is_among(INDICES, &stem(text))
}

/// Whether the text is a usual name for a column of words.
pub(super) fn is_remark(text: &str) -> bool {
    is_among(REMARKS, &stem(text))
}

/// Whether two names belong to one series, as `r1` and `r2` do, or `a` and `b`.
pub(super) fn are_alike(a: &str, b: &str) -> bool {
    stem(a) == stem(b) || [a, b].iter().all(|name| name.chars().count() == 1)
}

/// Whether the texts could all be entries: numbers with a letter in place of a digit, as `O` and `l2` are, or the dash
/// that a spreadsheet shows for zero. A numbered series, such as `l1` and `l2`, is taken for names.
pub(super) fn resemble_entries<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let resembles = |text: &&str| {
        let rest: String = text.trim_start_matches(['+', '-', '−']).chars().filter(|c| !c.is_ascii_digit()).collect();
        matches!(&*rest, "O" | "o" | "l" | "I") || matches!(*text, "-" | "–" | "—")
    };
    let texts: Vec<_> = texts.filter(|text| !text.is_empty()).collect();
    let follows = |pair: &[&str]| pair[0] != pair[1] && stem(pair[0]) == stem(pair[1]);
    let is_series = texts.len() > 1 && texts.windows(2).all(follows);
    !texts.is_empty() && !is_series && texts.iter().all(resembles)
}
