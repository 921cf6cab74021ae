//! Which token wins, where it ends, and what an error says when none does.

use crate::nested_comment;
use grammar_runtime::{grammar, ErrorKind};

#[test]
fn a_failed_long_match_falls_back_to_the_last_kind_and_position() {
    grammar! {
        grammar G;
        token NUM = r"[0-9]+(e[0-9]+)?";
        pub s: (&'input str, bool) ::= n:NUM unit:"em"? => { (n, unit.is_some()) };
    }
    assert_eq!(G::s().parse("12em").unwrap(), ("12", true));
    assert_eq!(G::s().parse("12e3em").unwrap(), ("12e3", true));
    assert_eq!(G::s().parse("12e").unwrap_err().span(), 2..3);
}

#[test]
fn a_lazy_comment_ends_at_its_first_closer_and_an_unclosed_one_is_operators() {
    grammar! {
        grammar G;
        skip r" +";
        skip r"(?s)/\*.*?\*/";
        token NAME = r"[a-z]+";
        pub spans: Vec<std::ops::Range<usize>> ::= (("/" | "*" | NAME) span:@span => { span })*;
        pub name: &'input str ::= NAME;
    }
    assert_eq!(G::spans().parse("/* x").unwrap(), [0..1, 1..2, 3..4]);
    for input in ["/***/ a", "/* p */ a /* q */", "/*/*/a/**/", "/* é\n* / */a"] {
        assert_eq!(G::name().parse(input).unwrap(), "a", "{input}");
    }
}

grammar! {
    grammar Strings;
    skip r"\s+";
    token STRING = r#""([^"\\\n]|\\["\\n])*""#;
    pub s: &'input str ::= STRING | "true";
}

#[test]
fn a_megabyte_string_is_one_token_in_constant_stack() {
    let input = format!("\"{}\"", "aé\\n\\\\\\\"".repeat(120_000));
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let length = input.len();
    assert_eq!(thread.spawn(move || Strings::s().parse(&input).unwrap().len()).unwrap().join().unwrap(), length);
}

#[test]
fn a_stray_character_is_spanned_whole() {
    for (input, span) in [("€", 0..3), (" 😀", 1..5), ("\u{feff}é", 3..5), ("trux", 0..1), ("\"", 0..1)] {
        let error = Strings::s().parse(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, span), "{input}");
        assert!(error.render("input", input).to_string().contains('^'));
    }
}

#[test]
fn a_token_that_breaks_off_says_where() {
    for (input, place) in [("\"ab\\q\"", "1:5"), ("\n \"ab\ncd\"", "2:5")] {
        let message = Strings::s().parse(input).unwrap_err().to_string();
        assert!(message.contains(place), "{message}");
    }
}

#[test]
fn only_a_leading_byte_order_mark_is_skipped() {
    assert_eq!(Strings::s().parse("\u{feff} true").unwrap(), "true");
    assert_eq!(Strings::s().parse(" \u{feff}true").unwrap_err().span(), 1..4);
}

#[test]
fn not_before_gives_way_to_the_next_best_match() {
    grammar! {
        grammar G;
        skip r" +";
        token FLOAT = r"[0-9]+\.[0-9]*" not before r"\.";
        token INT = r"[0-9]+";
        token CALLEE = r"[a-z]" not before r" *=";
        pub s: Vec<&'input str> ::= (FLOAT | INT | CALLEE | ".." | "=")*;
    }
    assert_eq!(G::s().parse("1..2").unwrap(), ["1", "..", "2"]);
    assert_eq!(G::s().parse("1. ..2.").unwrap(), ["1.", "..", "2."]);
    assert_eq!(G::s().parse("f  1 =").unwrap(), ["f", "1", "="]);
    let error = G::s().parse("f=").unwrap_err().to_string();
    assert!(error.ends_with("found `f`, the start of a token that breaks off at 1:2 with `=`"), "{error}");
    assert_eq!(G::s().parse("f  =").unwrap_err().span(), 0..1);
}

#[test]
fn a_cycle_with_two_ways_in_is_scanned_from_either() {
    grammar! {
        grammar G;
        token STRING = r"'([^'/]|/.)+'";
        pub s: Vec<&'input str> ::= STRING*;
    }
    let strings = ["'ab'", "'/''", "'/'a'", "'a/''", "'a//b/'/'c'"];
    assert_eq!(G::s().parse(&strings.concat()).unwrap(), strings);
    assert!(G::s().parse("'a/'").is_err());
}

#[test]
fn a_then_token_ends_where_its_function_says() {
    grammar! {
        grammar G;
        skip r" +";
        skip r"\(\*" then nested_comment;
        token NAME = r"[a-z]+";
        pub s: &'input str ::= NAME | "(" s ")";
    }
    assert_eq!(G::s().parse("(* p (* q *) r *) a").unwrap(), "a");
    assert_eq!(G::s().parse("((**)a)(* é *)").unwrap(), "a");
    for (input, span) in [("(* p (* q *) a", 0..2), ("( (* a)", 2..4), ("a (*", 2..4)] {
        let error = G::s().parse(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Unterminated, span), "{input}");
    }
}

#[test]
fn a_then_function_that_gives_an_impossible_length_leaves_the_token_unterminated() {
    fn counted(opener: &str, _rest: &str) -> Option<usize> {
        opener.trim_end_matches(':').parse().ok()
    }
    grammar! {
        grammar G;
        token DATA = r"[0-9]+:" then counted;
        pub s: Vec<&'input str> ::= DATA*;
    }
    assert_eq!(G::s().parse("2:é0:3:1:a").unwrap(), ["2:é", "0:", "3:1:a"]);
    for input in ["1:é", "3:ab", &format!("{}:a", usize::MAX)] {
        assert_eq!(G::s().parse(input).unwrap_err().kind(), ErrorKind::Unterminated, "{input}");
    }
}

#[test]
fn an_anchored_token_matches_only_at_the_start() {
    grammar! {
        grammar Script;
        skip r"\A#[^\n]*";
        skip r"\s+";
        token NAME = r"[a-z]+";
        pub s: Vec<&'input str> ::= ("#" | NAME)*;
    }
    grammar! {
        grammar Page;
        token TITLE = r"^=[a-z]+";
        token NAME = r"[a-z]+";
        pub s: Vec<&'input str> ::= (TITLE | "=" | NAME)*;
    }
    for mark in ["", "\u{feff}"] {
        assert_eq!(Script::s().parse(&format!("{mark}#!run\n#a")).unwrap(), ["#", "a"]);
        assert_eq!(Script::s().parse(&format!("{mark} #a")).unwrap(), ["#", "a"]);
        assert_eq!(Page::s().parse(&format!("{mark}=a=b")).unwrap(), ["=a", "=", "b"]);
    }
}

#[test]
fn ignore_case_folds_the_ascii_letters_of_literals() {
    grammar! {
        #[ignore_case]
        grammar G;
        skip r" +";
        token NAME = r"\w+";
        pub s: Vec<u8> ::= ("select" => { 1 } | "current_timestamp" => { 2 } | "né" => { 3 } | "@at" => { 4 } | NAME => { 0 })*;
    }
    let input = "SeLeCt selects CURRENT_timeSTAMP current_timestamq Né NÉ @AT ſelect SELECT";
    assert_eq!(G::s().parse(input).unwrap(), [1, 0, 2, 0, 3, 0, 4, 0, 1]);
}

#[test]
fn unicode_names_and_long_counted_repeats_live_beside_keywords() {
    grammar! {
        grammar G;
        skip r"\s+";
        token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
        #[priority(1)] token WORD = r"\pL{1,200}";
        pub s: Vec<u8> ::= (("if" | "für" | "如果") => { 0 } | WORD => { 1 } | NAME => { 2 })*;
    }
    let input = format!("für\u{2003}fürs 如果 if2 {} {}", "é".repeat(200), "é".repeat(201));
    assert_eq!(G::s().parse(&input).unwrap(), [0, 1, 0, 2, 1, 2]);
}

#[test]
fn a_grammar_needs_no_tokens() {
    grammar! {
        grammar G;
        pub s ::= "";
    }
    assert!(G::s().parse("").is_ok());
    assert_eq!(G::s().parse("é").unwrap_err().span(), 0..2);
}
