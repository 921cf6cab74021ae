//! The small pieces of wording that all messages share.

use crate::resolve::visible;

/// The most characters of a user's text that a message quotes in one piece.
const LONGEST: usize = 200;

/// A first line, and lines that explain it.
pub fn message(mut headline: String, details: &[String]) -> String {
    for detail in details {
        for line in detail.lines() {
            headline += "\n  ";
            headline += line;
        }
    }
    headline
}

/// A first line, and what to do about it.
pub fn with_help(headline: impl Into<String>, help: impl AsRef<str>) -> String {
    message(headline.into(), &[format!("help: {}", help.as_ref())])
}

/// `a`, `a or b`, `a, b or c`.
pub fn list(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    match items.is_empty() {
        true => last,
        false => format!("{} {conjunction} {last}", items.join(", ")),
    }
}

/// The first few items, and how many there are besides.
pub fn few(mut items: Vec<String>, most: usize) -> Vec<String> {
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
    "`".to_owned() + &clipped_bytes(text.as_ref()) + "`"
}

/// A user's text, short enough to read and safe to print.
pub fn clipped(text: impl AsRef<[u8]>) -> String {
    clipped_bytes(text.as_ref())
}

fn clipped_bytes(text: &[u8]) -> String {
    let mut text = visible(text);
    if let Some((end, _)) = text.char_indices().nth(LONGEST) {
        text.truncate(end);
        text.push('…');
    }
    text
}

/// A line in three parts, and below it carets under the second.
pub fn underlined(before: &str, underlined_part: &str, after: &str) -> String {
    let line = format!("{before}{underlined_part}{after}");
    format!("{}\n{}{}", line.trim_end(), " ".repeat(width(before)), "^".repeat(width(underlined_part).max(1)))
}

/// Columns on a terminal, where East Asian scripts and emoji take two.
fn width(text: &str) -> usize {
    let is_wide = |c| matches!(c, '\u{2e80}'..='\u{a4cf}' | '\u{ac00}'..='\u{d7a3}' | '\u{1f300}'..='\u{1faff}');
    text.chars().fold(0, |sum, c| sum + 1 + usize::from(is_wide(c)))
}
