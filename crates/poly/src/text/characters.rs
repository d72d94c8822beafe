//! The classes of characters, and how far a name or a number reaches.

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space, with the byte order mark and the space of zero width.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// Whether `text` is read as one name, so that a variable of this name can be printed and read back.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(is_letter) && name_length(text) == text.len() && !text.contains(' ')
}

/// The value of a digit, plain or raised.
pub(super) fn digit(c: char) -> Option<u32> {
    c.to_digit(10).or_else(|| SUPERSCRIPTS.iter().position(|&raised| raised == c).map(|value| value as u32))
}

/// The length in bytes of the longest start of `text` whose characters all pass.
#[inline]
pub(super) fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

pub(super) fn is_superscript(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(&c) || matches!(c, '⁻' | '⁺' | 'ⁿ'))
}

#[inline]
pub(super) fn is_letter(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ˆ')
}

#[inline]
pub(super) fn continues_name(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\u{300}'..='\u{36f}' | '\'' | '′')
}

/// A letter; then letters, digits, subscripts, accents and primes; then any indices.
#[inline]
pub(super) fn name_length(text: &str) -> usize {
    let mut length = run(text, continues_name);
    while let Some(index) = index_length(&text[length..], text[..length].ends_with('_')) {
        length += index;
    }
    length
}

/// An index as other systems write it: `[1]`, `(1, 2)`, `{12}`, `.1` or `$1`. A subscript of LaTeX may hold letters.
#[inline]
fn index_length(text: &str, is_subscript: bool) -> Option<usize> {
    let close = match text.as_bytes().first()? {
        b'[' => ']',
        b'(' => ')',
        b'{' => '}',
        b'.' | b'$' => return Some(1 + run(&text[1..], |c| c.is_ascii_digit())).filter(|&length| length > 1),
        _ => return None,
    };
    let is_entry = |c: char| c.is_ascii_digit() || is_subscript && close == '}' && c.is_ascii_alphabetic();
    let end = 1 + run(&text[1..], |c| is_entry(c) || matches!(c, ',' | ' '));
    let is_filled = |entry: &str| !entry.is_empty() && entry.chars().all(is_entry);
    let mut entries = text[1..end].split(',');
    let first = entries.next().is_some_and(is_filled);
    (first && entries.all(|entry| is_filled(entry.trim_start())) && text[end..].starts_with(close)).then_some(end + 1)
}

/// Digits, perhaps a point and digits, perhaps a power of ten such as `e-2`.
#[inline]
pub(super) fn number_length(text: &str) -> usize {
    let digits_from = |start: usize| start + text.as_bytes()[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let mut length = digits_from(0);
    if text[length..].starts_with('.') && !text[length..].starts_with("..") {
        length = digits_from(length + 1);
    }
    match text.as_bytes()[length..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(length + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(length + 2),
        _ => length,
    }
}
