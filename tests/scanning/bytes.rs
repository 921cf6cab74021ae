//! `#[input(bytes)]`.

use grammar_runtime::{grammar, ErrorKind};

fn counted(opener: &[u8], _rest: &[u8]) -> Option<usize> {
    opener.last().copied().map(usize::from)
}

grammar! {
    #[input(bytes)]
    grammar Frames;
    skip r"\x00+";
    token HIGH = r"[\x80-\xEF]+";
    token BLOB = r"(?s)\xFE." then counted;
    token LINE = r"#.*\n";
    pub s: Vec<&'input [u8]> ::= (b"\xFF\x01" | "ok" | HIGH | BLOB | LINE)*;
}

#[test]
fn tokens_hold_any_byte() {
    let tokens: [&[u8]; 5] = [b"\xFF\x01", &[0x80; 40], b"\xFE\x03\xFF\0\n", b"#\xC3(\xFF\n", b"ok"];
    assert_eq!(Frames::s().parse(&tokens.join(&0)).unwrap(), tokens);
}

#[test]
fn a_byte_order_mark_is_data() {
    assert_eq!(Frames::s().parse(b"\xEF\xBB\xBFok").unwrap(), [&b"\xEF\xBB\xBF"[..], b"ok"]);
}

#[test]
fn an_error_spans_one_byte_or_an_opener() {
    let error = |input: &[u8]| Frames::s().parse(input).map(drop).map_err(|error| (error.kind(), error.span()));
    assert_eq!(error("ok😀".as_bytes()), Err((ErrorKind::InvalidToken, 2..3)));
    assert_eq!(error(b"\0\xFE\x02a"), Err((ErrorKind::Unterminated, 1..3)));
}
