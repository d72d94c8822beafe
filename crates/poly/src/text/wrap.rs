//! Undoing what happens to a text on its way through mail, a terminal or a chat: wrapped lines and Markdown fences.
//!
//! A line break between two operands separates generators, so a break that a program put inside a number would change
//! the ideal in silence. Such a program cuts all long lines at one width, which is then the length of the longest
//! line. The lines of that length are joined to the next only if there is evidence that they were cut.

use super::Warning;
use super::characters::{continues_name, is_blank, run};
use super::document::{Document, lines};
use hashbrown::HashSet;
use std::ops::Range;

/// The widths at which programs wrap by default. A longest line of such a length is evidence by itself.
const CUSTOMARY_WIDTHS: [usize; 10] = [60, 64, 70, 72, 76, 78, 79, 80, 100, 120];
/// No text is taken to be wrapped at less than this width.
const LEAST_WIDTH: usize = 16;
/// From this width on, two longest lines of equal length are evidence in a text that otherwise uses commas.
const WIDE: usize = 40;
/// The width of quoted-printable mail, which ends a cut line with `=`.
const MAIL_WIDTH: usize = 76;

/// What a text starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// The variables and the field of an ideal file.
    Header,
    Generators,
    /// Statements of another system. There a line break never separates generators.
    Declarations,
}

/// The text with only those lines joined that end in a backslash.
pub(super) fn join_backslashes(text: &str) -> Document<'_> {
    if !text.contains('\\') {
        return Document::new(text);
    }
    let gaps: Vec<_> = pairs(text).filter_map(|(line, next)| backslash_gap(line, next)).collect();
    Document::joined(text, &gaps)
}

/// The text with its wrapped lines joined and its fence removed, and a warning where a line break is doubtful.
pub(super) fn unwrap(text: &str, start: Start) -> (Document<'_>, Option<Warning>) {
    let mut document = join_backslashes(text);
    let mut warning = None;
    if document.text().len() == text.len() {
        let survey = Survey::of(text, start);
        let (gaps, doubt) = survey.decide(text, start);
        warning = doubt.map(|(offset, message)| Warning::new(message, document.place(offset)));
        document = Document::joined(text, &gaps);
    }
    let fence = fence(document.text());
    document.blank(&fence);
    (document, warning)
}

/// The first and the last line, if they are a Markdown fence. A missing last one is forgiven.
fn fence(text: &str) -> Vec<Range<usize>> {
    let content = text.trim_start_matches(is_blank);
    let Some(mark) = ["```", "~~~"].into_iter().find(|mark| content.starts_with(mark)) else { return Vec::new() };
    let start = text.len() - content.len();
    let language = content.trim_start_matches(['`', '~']);
    let first = lines(language).next().map_or("", |(_, line)| line);
    let is_language = first.trim_end().chars().all(|c| c.is_ascii_alphanumeric());
    let end = text.len() - language.len() + if is_language { first.len() } else { 0 };
    let rest = text[end..].trim_end_matches(is_blank);
    let closing = if rest.ends_with(mark) { rest.trim_end_matches(['`', '~']).len() } else { rest.len() };
    vec![start..end, end + closing..end + rest.len()]
}

/// A line, with its offset.
type Line<'a> = (usize, &'a str);

fn pairs(text: &str) -> impl Iterator<Item = (Line<'_>, Line<'_>)> {
    lines(text).zip(lines(text).skip(1))
}

/// Whether a line holds a comment or a fence. Its length tells nothing, and it is never joined to the next.
fn is_prose(line: &str) -> bool {
    let start = line.trim_start_matches(is_blank);
    line.contains('#')
        || line.contains(" -- ")
        || line.contains("; //")
        || ["-- ", "// ", "```", "~~~"].iter().any(|mark| start.starts_with(mark))
}

/// From a backslash that ends a line to the first character of the next. Two backslashes end a row in LaTeX.
fn backslash_gap((offset, line): Line, (next_offset, next): Line) -> Option<Range<usize>> {
    let line = line.trim_end_matches([' ', '\t']);
    let before = line.strip_suffix('\\').filter(|before| !before.ends_with('\\') && !is_prose(line))?;
    Some(offset + before.len()..next_offset + run(next, |c| matches!(c, ' ' | '\t')))
}

/// What a line break is, judged by the characters beside it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Break {
    /// It stands beside a comma, a sign or a bracket, where people break lines too.
    Harmless,
    /// It cannot separate generators, and no person would put it there: it is inside a product, a name or a number.
    Cut,
    /// It stands between two digits, and may be inside a number or between two generators.
    Digits,
    /// It stands between two operands that would not form one token.
    Bare,
}

/// The breaks of a text that bear on whether it is wrapped.
#[derive(Default)]
struct Survey {
    width: usize,
    /// The breaks after the longest lines of the body, each with the stretch that joining removes.
    full: Vec<(Range<usize>, Break)>,
    /// The breaks inside the lines of the header.
    header: Vec<Range<usize>>,
    /// Whether a shorter line is followed by another without an operator or a comma between them.
    has_short_bare_break: bool,
    /// Whether commas separate generators.
    has_commas: bool,
    /// Whether some break is a cut that joins the parts of a known name or of a number.
    has_broken_token: bool,
    /// The offset of the first line that starts with a digit after a line that ends in one.
    first_between_digits: Option<usize>,
}

impl Survey {
    fn of(text: &str, start: Start) -> Self {
        let length = |line: &str| line.trim_start_matches('\u{feff}').chars().count();
        let width = lines(text).filter(|(_, line)| !is_prose(line)).map(|(_, line)| length(line)).max().unwrap_or(0);
        let is_full = |line: &str| line.len() >= width && !is_prose(line) && length(line) == width;
        let mut survey = Self { width, ..Self::default() };
        let body = if start == Start::Header { survey.read_header(text, &is_full) } else { 0 };
        let (mut depth, mut words) = (0_usize, None);
        for ((offset, line), (next_offset, next)) in pairs(text).filter(|((offset, _), _)| *offset >= body) {
            survey.note_commas(line, &mut depth);
            let (left, right) = (code(line).trim_end_matches(is_blank), code(next).trim_start_matches(is_blank));
            if left.is_empty() || right.is_empty() || left.contains(':') && start != Start::Declarations {
                continue;
            }
            // A line of a script that has a comment, or is followed by another statement, has not been cut.
            if start == Start::Declarations && (line.contains("--") || line.contains("//") || starts_statement(right)) {
                continue;
            }
            let mut kind = classify(left, right);
            if kind == Break::Digits {
                survey
                    .first_between_digits
                    .get_or_insert(next_offset + next.len() - next.trim_start_matches(is_blank).len());
            }
            if !is_full(line) {
                survey.has_short_bare_break |= matches!(kind, Break::Digits | Break::Bare) && depth == 0;
                continue;
            }
            if kind != Break::Harmless && line.ends_with(continues_name) && next.starts_with(continues_name) {
                let words = words.get_or_insert_with(|| whole_words(text, &is_full));
                kind = classify_word(line, next, words);
                survey.has_broken_token |= kind == Break::Cut;
            }
            survey.full.push((offset + line.len()..next_offset, kind));
        }
        survey.note_commas(lines(&text[body..]).last().map_or("", |(_, line)| line), &mut depth);
        survey
    }

    /// Finds the cuts in the lines of the variables, the field and the settings, and returns the offset after them.
    fn read_header(&mut self, text: &str, is_full: &dyn Fn(&str) -> bool) -> usize {
        let is_number = |line: &str| !line.is_empty() && line.bytes().all(|byte| byte.is_ascii_digit());
        let is_field = |line: &str| {
            let line = code(line).trim_matches(|c| is_blank(c) || matches!(c, ',' | ';'));
            is_number(line)
                || matches!(line, "Q" | "QQ")
                || ["GF(", "Q[", "QQ[", "Q(", "QQ("].iter().any(|s| line.starts_with(s))
        };
        let mut lines = lines(text).filter(|(_, line)| !code(line).trim_matches(is_blank).is_empty()).peekable();
        for part in 0.. {
            let is_setting = |(_, line): &Line| part < 2 || code(line).contains(':');
            let Some((mut offset, mut line)) = lines.next_if(is_setting) else { break };
            let mut open = line.matches('(').count() as isize - line.matches(')').count() as isize;
            while is_full(line) && self.width >= LEAST_WIDTH {
                let mut ahead = lines.clone().map(|(_, line)| line);
                let Some(next) = ahead.next() else { break };
                // A number on the last line is a generator, as in the printed form of the unit ideal.
                let after = ahead.next();
                let ends_number = is_number(next) && after.is_some();
                let continues = match part {
                    0 if ends_number => after.is_some_and(|l| is_field(l) && !is_full(l)) && ahead.next().is_some(),
                    0 => !is_field(next),
                    1 => open > 0 || is_number(line) && ends_number,
                    _ => {
                        let is_list = next.bytes().all(|byte| byte.is_ascii_digit() || b" ,;-".contains(&byte));
                        let has_several = next.trim_end_matches([' ', ',', ';']).contains([' ', ',', ';']);
                        is_list && has_several || ends_number && CUSTOMARY_WIDTHS.contains(&self.width)
                    }
                };
                let Some(next) = lines.next_if(|_| continues) else { break };
                self.header.push(offset + line.len()..next.0);
                (offset, line) = next;
                open += line.matches('(').count() as isize - line.matches(')').count() as isize;
            }
        }
        // A gap must hold exactly one line break.
        self.header.retain(|gap| super::document::lines(&text[gap.clone()]).count() == 2);
        lines.next().map_or(text.len(), |(offset, _)| offset)
    }

    /// Looks for a comma that is outside the brackets of names and vectors.
    fn note_commas(&mut self, line: &str, depth: &mut usize) {
        for byte in code(line).bytes() {
            match byte {
                b'(' | b'[' | b'{' => *depth += 1,
                b')' | b']' | b'}' => *depth = depth.saturating_sub(1),
                b',' => self.has_commas |= *depth == 0,
                _ => {}
            }
        }
    }

    /// The stretches to remove, and the offset and the text of a warning.
    fn decide(mut self, text: &str, start: Start) -> (Vec<Range<usize>>, Option<(usize, String)>) {
        let is_marked = |gap: &Range<usize>| text[..gap.start].ends_with('=') && !text[..gap.start].ends_with(" =");
        let is_mail = self.width == MAIL_WIDTH && self.full.iter().all(|(gap, _)| text[..gap.start].ends_with('='));
        if is_mail && (self.full.len() > 1 || self.full.iter().any(|(gap, _)| is_marked(gap))) {
            self.full.iter_mut().for_each(|(gap, kind)| (gap.start, *kind) = (gap.start - 1, Break::Cut));
            self.header.iter_mut().for_each(|gap| gap.start -= usize::from(text[..gap.start].ends_with('=')));
            self.has_broken_token = true;
        }
        let has = |kind: Break| self.full.iter().any(|(_, other)| *other == kind);
        let is_evident = self.has_broken_token || has(Break::Cut) && self.full.len() > 1 || !self.header.is_empty();
        let is_likely = CUSTOMARY_WIDTHS.contains(&self.width)
            || self.has_commas && self.width >= WIDE && self.full.len() > 1 && !has(Break::Bare);
        let is_wrapped = self.width >= LEAST_WIDTH
            && match (start, self.has_short_bare_break) {
                (Start::Declarations, _) => true,
                (_, true) => is_evident && !self.has_commas,
                (_, false) => is_evident || is_likely,
            };
        let mut gaps = self.header;
        if !is_wrapped {
            let doubt = self.first_between_digits.filter(|_| self.has_commas && start != Start::Declarations);
            let message = "the line break before this digit separates two generators; if it cuts a number, join the \
                           lines or end the first with a backslash";
            return (gaps, doubt.map(|offset| (offset, message.into())));
        }
        // Operands that would not form one token are left apart, unless the text is evidently wrapped and has commas.
        let joins_bare = is_evident && self.has_commas;
        let is_bare_product = |gap: &Range<usize>| start == Start::Declarations && has_short_product(text, gap);
        self.full.retain(|(gap, kind)| *kind != Break::Bare || joins_bare || is_bare_product(gap));
        let doubt = self.full.iter().find(|(_, kind)| matches!(kind, Break::Digits | Break::Bare)).map(|(gap, _)| {
            let message = format!(
                "the text seems wrapped at {} columns, so this line continues the one before; if it is a new \
                 generator, put a comma before it",
                self.width
            );
            (gap.end, message)
        });
        gaps.extend(self.full.into_iter().map(|(gap, _)| gap));
        (gaps, doubt.filter(|_| start != Start::Declarations))
    }
}

fn starts_statement(line: &str) -> bool {
    line.starts_with("ideal") || line.replace("=>", "").contains('=')
}

/// Whether a break lies inside a word, such as a monomial in Singular's short notation.
fn has_short_product(text: &str, gap: &Range<usize>) -> bool {
    text[..gap.start].ends_with(continues_name) && text[gap.end..].starts_with(continues_name)
}

/// A line without its comment. A fence is empty.
fn code(line: &str) -> &str {
    let is_fence = ["```", "~~~"].iter().any(|mark| line.trim_start_matches(is_blank).starts_with(mark));
    if is_fence { "" } else { line.split('#').next().unwrap_or(line) }
}

fn classify(left: &str, right: &str) -> Break {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    if left.ends_with(['*', '^', '/']) || right.starts_with(['*', '^', '/']) {
        Break::Cut
    } else if left.ends_with(is_digit) && right.starts_with(is_digit) {
        Break::Digits
    } else if left.ends_with(|c| continues_name(c) || ")]}²³".contains(c))
        && right.starts_with(|c| continues_name(c) || "([{".contains(c))
    {
        Break::Bare
    } else {
        Break::Harmless
    }
}

/// Judges a break between two characters of words, with the help of the words that occur whole in the text.
fn classify_word(line: &str, next: &str, words: &HashSet<&str>) -> Break {
    let (left, right) = (&line[line.trim_end_matches(continues_name).len()..], &next[..run(next, continues_name)]);
    let is_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    if is_number(left) && is_number(right) {
        // No number starts with 0, and no one lists a constant among generators.
        let is_constant = right.len() == next.trim_end().len() && right != "0" || left.len() == line.len();
        return if right.len() > 1 && right.starts_with('0') || is_constant { Break::Cut } else { Break::Digits };
    }
    let stands_alone = |word: &str| is_number(word) || words.contains(word);
    match words.contains(&*format!("{left}{right}")) {
        true if stands_alone(left) && stands_alone(right) => Break::Digits,
        true => Break::Cut,
        false => Break::Bare,
    }
}

/// The names in a text that do not touch a break after a longest line.
fn whole_words<'a>(text: &'a str, is_full: &dyn Fn(&str) -> bool) -> HashSet<&'a str> {
    let (mut words, mut follows_full) = (HashSet::new(), false);
    for (_, line) in lines(text) {
        let whole = if follows_full { code(line).trim_start_matches(continues_name) } else { code(line) };
        follows_full = is_full(line);
        let whole = if follows_full { whole.trim_end_matches(continues_name) } else { whole };
        words.extend(whole.split(|c| !continues_name(c)).filter(|word| word.starts_with(char::is_alphabetic)));
    }
    words
}
