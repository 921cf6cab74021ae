//! A sample file as other editors would have saved it.

use super::{run, scratch};
use std::fs;

/// What an example does with UTF-16 that has its byte-order mark.
#[derive(PartialEq)]
pub enum Utf16 {
    Read,
    Refused,
}

/// Checks that each way to save `sample` gives the same output, or a message that names the cause.
///
/// The sample must have a letter of Latin-1 that is not in ASCII.
pub fn reads_however_saved(example: &str, sample: &str, utf16: Utf16) {
    let (text, expected) = (fs::read_to_string(sample).unwrap(), run(example, [sample]).success());
    let saved = |variant: &str, bytes: Vec<u8>| run(example, [scratch(&format!("{example}-{variant}"), bytes)]);
    let marked = format!("\u{FEFF}{text}");
    assert_eq!(saved("mark", marked.clone().into()).success(), expected);
    assert_eq!(saved("crlf", text.replace('\n', "\r\n").into()).success(), expected);
    assert_eq!(saved("cut", text.strip_suffix('\n').unwrap().into()).success(), expected);
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let wide = |text: &str| saved("utf16", text.encode_utf16().flat_map(unit).collect());
        if utf16 == Utf16::Read {
            assert_eq!(wide(&marked).success(), expected);
        } else {
            assert!(wide(&marked).failure().contains("UTF-16"));
        }
        assert!(wide(&text).failure().contains("UTF-16"));
    }
    let latin1 = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    assert!(saved("latin1", latin1).failure().contains("Latin-1"));
}
