//! What a string stands for. Most are descriptions that nobody reads, so it is worked out on demand.

/// A string that the grammar has accepted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StringValue<'a> {
    /// As written, with its quotes.
    pub(super) source: &'a str,
}

impl StringValue<'_> {
    /// The text, with escapes replaced and a block's indentation removed.
    pub fn value(self) -> String {
        match self.source.strip_prefix(r#"""""#) {
            Some(block) => dedent(&block[..block.len() - 3]).replace(r#"\""""#, r#"""""#),
            None => unescape(&self.source[1..self.source.len() - 1]),
        }
    }
}

/// Works in UTF-16, in which two `\u` escapes may be one character. Half of such a pair gives U+FFFD.
fn unescape(mut text: &str) -> String {
    let mut units = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("the token has four hex digits here"), 5),
            b'b' => (0x08, 1),
            b't' => (0x09, 1),
            b'n' => (0x0A, 1),
            b'f' => (0x0C, 1),
            b'r' => (0x0D, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        text = &escape[length..];
    }
    units.extend(text.encode_utf16());
    String::from_utf16_lossy(&units)
}

/// The specification's `BlockStringValue`.
fn dedent(raw: &str) -> String {
    let indent = |line: &str| line.find(|c| c != ' ' && c != '\t');
    let mut lines: Vec<&str> = raw.split("\r\n").flat_map(|part| part.split(['\r', '\n'])).collect();
    let common = lines[1..].iter().filter_map(|line| indent(line)).min().unwrap_or(0);
    for line in &mut lines[1..] {
        *line = line.get(common..).unwrap_or("");
    }
    let has_text = |line: &&str| indent(line).is_some();
    match (lines.iter().position(has_text), lines.iter().rposition(has_text)) {
        (Some(first), Some(last)) => lines[first..=last].join("\n"),
        _ => String::new(),
    }
}
