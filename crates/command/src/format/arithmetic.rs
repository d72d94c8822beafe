//! Products, powers and fractions in LaTeX.

/// Appends text without names: products lose their stars, exponents gain braces, and fractions are stacked.
pub(super) fn push_arithmetic(mut text: &str, out: &mut String) {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    while let Some(at) = text.find(['*', '^', '/']) {
        let (before, operator, after) = (&text[..at], &text[at..=at], &text[at + 1..]);
        let sign = usize::from(after.starts_with('-'));
        let (operand, rest) = after.split_at(if operator == "*" { 0 } else { sign + digits(&after[sign..]) });
        match operator {
            "*" => out.extend([before, " "]),
            "^" => out.extend([before, "^{", operand, "}"]),
            _ => {
                let start = before.trim_end_matches(|c: char| c.is_ascii_digit());
                out.extend([start, "\\frac{", &before[start.len()..], "}{", operand, "}"]);
            }
        }
        text = rest;
    }
    out.push_str(text);
}
