//! `read_text` gives the text of a file, or names the file, the cause and the line.

use grammar_runtime::read_text;
use std::{fs, io::ErrorKind, path::Path};

/// Reads `bytes` back from a file. An error is given without the path that it must start with.
fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    read_text(&path).map_err(|error| {
        assert_eq!(error.kind(), ErrorKind::InvalidData);
        error.to_string().strip_prefix(&format!("{}: ", path.display())).unwrap().to_owned()
    })
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn utf32(text: &str, order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(order).collect()
}

#[test]
fn text_comes_back_as_written() {
    for text in ["", "a\0", "\0\0\0\0", "one\0two\0", "é\r\n😀", "\u{feff}a", "\u{feff}\u{feff}a"] {
        assert_eq!(read("good", text).as_deref(), Ok(text));
    }
    for text in ["\u{feff}", "\u{feff}é\r\n😀", "\u{feff}\u{feff}a"] {
        assert_eq!(read("good", utf16(text, u16::to_le_bytes)).as_deref(), Ok(text));
        assert_eq!(read("good", utf16(text, u16::to_be_bytes)).as_deref(), Ok(text));
    }
}

#[test]
fn other_encodings_are_named() {
    let check = |bytes: &[u8], start: &str| {
        let message = read("bad", bytes).unwrap_err();
        assert!(message.starts_with(start), "{message}");
    };
    check(b"a\nb\ncaf\xE9", "line 3: byte 0xE9 is not valid UTF-8 (is the file in Latin-1?)");
    check(b"\xFF\xFE\n\0\0\xD8a\0", "line 2: invalid UTF-16: lone surrogate 0xD800");
    check(b"\xFE\xFF\0\n\0", "line 2: invalid UTF-16: the file ends in the middle");
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        check(&utf16("[]", order), "line 1: the file is in UTF-16 without a byte-order mark");
        check(&utf16("a = 'é語'", order), "line 1: the file is in UTF-16 without a byte-order mark");
    }
    for order in [u32::to_le_bytes, u32::to_be_bytes] {
        check(&utf32("\u{feff}a", order), "line 1: the file is in UTF-32");
        check(&utf32("[1]", order), "line 1: the file is in UTF-32");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    assert_eq!(read_text("missing").unwrap_err().kind(), ErrorKind::NotFound);
    assert!(read_text("missing\x1b").unwrap_err().to_string().starts_with(r"missing\u{1b}: "));
    assert!(read_text("tests").unwrap_err().to_string().starts_with("tests: "));
}
