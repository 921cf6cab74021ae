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
fn wide_encodings_without_a_mark_are_named_in_any_script() {
    let texts = [
        "да",
        "привет",
        "привет, мир\n",
        "γειά σου",
        "مرحبا",
        "שלום",
        "नमस्ते दुनिया",
        "नमस्ते",
        "भारत",
        "नमस्तेदुनिया\n",
        "ਪੰਜਾਬੀ",
        "ਸਤਿ",
        "తెలుగు",
        "നമസ്തേ",
        "മലയാളം",
        "বাংলা",
        "தமிழ்",
        "สวัสดี",
        "გამარჯობა",
        "你好\n",
        "世界\n",
        "中文文本没有空格",
        "名前,年齢\n山田,三十\n",
        "こんにちは",
        "あいう\n",
        "안녕하세요",
        "😀😀",
        "{\"名\": \"值\"}",
        "a → b ≠ c\n",
    ];
    for text in texts.iter().flat_map(|text| [text.to_string(), text.repeat(1000)]) {
        let wide = [
            (utf16(&text, u16::to_le_bytes), "UTF-16"),
            (utf16(&text, u16::to_be_bytes), "UTF-16"),
            (utf32(&text, u32::to_le_bytes), "UTF-32"),
            (utf32(&text, u32::to_be_bytes), "UTF-32"),
        ];
        for (bytes, name) in wide {
            let result = read("unmarked", bytes);
            assert!(
                result.as_ref().is_err_and(|message| message.contains(name)),
                "{text:.20}: {:.80}",
                format!("{result:?}")
            );
        }
        assert_eq!(read("unmarked", &text), Ok(text));
    }
}

#[test]
fn utf8_with_control_characters_is_read() {
    let texts = [
        "1\n2\n3\n",
        "1\t2\t",
        "1\tA\t2\tB\t",
        "a\tb\tc\n1\t?\t-\n",
        "(\n1\n+\n2\n)\n",
        "A\n+\nB\n",
        "-\t-\t-\t",
        "B0D0F0",
        "\x1b[1mbold\x1b[0m",
        "Hello\0",
        "abcd\n\0",
        "src/a.rs\0src/b.rs\0",
        "key\x01value\x01",
        "8=FIX.4.2\x019=65\x0135=A\x01",
        "name\x1fage\x1eAnn\x1f30\x1e",
        "a = 1\r\nb = 22\r\n\x1a",
        "привет\0мир\0",
        "page\x0cpage\n",
    ];
    for text in texts.iter().flat_map(|text| [text.to_string(), text.repeat(1000)]) {
        assert!(read("controls", &text).is_ok_and(|read| read == text), "{:?}", format!("{text:.30}"));
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    assert_eq!(read_text("missing").unwrap_err().kind(), ErrorKind::NotFound);
    assert!(read_text("missing\x1b").unwrap_err().to_string().starts_with(r"missing\u{1b}: "));
    assert!(read_text("tests").unwrap_err().to_string().starts_with("tests: "));
}
