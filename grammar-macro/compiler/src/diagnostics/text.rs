//! The small pieces of wording that all messages share.

use crate::resolve::visible;

/// The most characters of a user's text that a message quotes in one piece.
const LONGEST: usize = 200;

/// A first line, and lines that explain it.
pub fn message(headline: impl Into<String>, details: impl IntoIterator<Item = String>) -> String {
    let indented = |detail: String| detail.lines().flat_map(|line| ["\n  ", line]).collect::<String>();
    [headline.into()].into_iter().chain(details.into_iter().map(indented)).collect()
}

/// A first line, and what to do about it.
pub fn with_help(headline: impl Into<String>, help: impl AsRef<str>) -> String {
    message(headline, [format!("help: {}", help.as_ref())])
}

/// `a`, `a or b`, `a, b or c`.
pub fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    match items.is_empty() {
        true => last,
        false => format!("{} {conjunction} {last}", items.join(", ")),
    }
}

/// The first few items, and how many there are besides.
pub fn few(items: impl IntoIterator<Item = String>, most: usize) -> Vec<String> {
    let mut items: Vec<_> = items.into_iter().collect();
    if items.len() > most + 1 {
        let rest = items.split_off(most);
        items.push(format!("{} more", rest.len()));
    }
    items
}

pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// Notation or a name, in backticks.
pub fn code(text: impl AsRef<[u8]>) -> String {
    format!("`{}`", clipped(text))
}

/// A user's text, short enough to read and safe to print.
pub fn clipped(text: impl AsRef<[u8]>) -> String {
    let text = visible(text.as_ref());
    text.char_indices().nth(LONGEST).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

/// A line in three parts, and below it carets under the second.
pub fn underlined(before: &str, marked: &str, after: &str) -> String {
    let line = format!("{before}{marked}{after}");
    format!("{}\n{}{}", line.trim_end(), " ".repeat(width(before)), "^".repeat(width(marked).max(1)))
}

/// Columns on a terminal, where East Asian scripts and emoji take two.
fn width(text: &str) -> usize {
    let is_wide = |c| matches!(c, '\u{2e80}'..='\u{a4cf}' | '\u{ac00}'..='\u{d7a3}' | '\u{1f300}'..='\u{1faff}');
    text.chars().map(|c| 1 + usize::from(is_wide(c))).sum()
}
