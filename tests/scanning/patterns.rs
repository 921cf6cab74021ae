//! `pattern`: a named piece that other patterns use as `(?&NAME)`.

use grammar_runtime::grammar;

grammar! {
    grammar Numbers;
    skip r"(?&BLANK)+";
    token FLOAT = r"(?&DIGITS)\.(?&DIGITS)?(?&EXPONENT)?" not before r"(?&DOT)";
    token DIGITS = r"(?&DIGITS)";
    pattern EXPONENT = r"[eE](?&SIGN)?(?&DIGITS)";
    pattern DIGITS = r"(?<first>(?&DIGIT))(?&DIGIT)*";
    pattern DIGIT = r"[0-9]";
    pattern SIGN = r"\+|-";
    pattern DOT = ".";
    pattern BLANK = r"\s";

    pub pattern: Vec<&str> ::= (FLOAT | DIGITS | "..")*;
}

#[test]
fn patterns_use_one_another_in_any_order_and_anywhere() {
    assert_eq!(Numbers::pattern().parse("1.5e-3 2. 3..45"), Ok(vec!["1.5e-3", "2.", "3", "..", "45"]));
    assert!(Numbers::pattern().parse("1.5e+").is_err());
    assert!(Numbers::pattern().parse("-").is_err());
}

grammar! {
    #[ignore_case]
    grammar Flags;
    pattern LOWER = r"a b";
    pattern ANY_CASE = r"(?i)c";
    pattern VERBOSE = r"(?x) d e # the (?&REST) [is a comment";
    pattern WORD = "f.";
    pattern MAYBE = r"g*";
    token INTO = r"(?ix) 1 (?&LOWER) z";
    token OUT = r"2(?&ANY_CASE)z";
    token COMMENTED = r"3(?&VERBOSE) z";
    token PLAIN = r"4[](?&A)]\(?&B";
    token TEXT = r"5(?&WORD)(?&MAYBE)";
    pub one ::= INTO | OUT | COMMENTED | PLAIN | TEXT;
}

#[test]
fn flags_stay_on_their_own_side() {
    let accepts = |input: &str| Flags::one().parse(input).is_ok();
    assert_eq!(["1a bZ", "1A bz", "1abz"].map(accepts), [true, false, false]);
    assert_eq!(["2Cz", "2cZ"].map(accepts), [true, false]);
    assert_eq!(["3de z", "3dez"].map(accepts), [true, false]);
    assert_eq!(["5F.", "5f.gg", "5fx"].map(accepts), [true, true, false]);
}

#[test]
fn a_class_or_a_backslash_makes_no_use() {
    assert!(["4](&B", "4?&B", "4A&B"].iter().all(|input| Flags::one().parse(input).is_ok()));
}

grammar! {
    #[input(bytes)]
    grammar Frames;
    pattern HIGH = r"[\x80-\xff]";
    pattern MAGIC = b"\xff(";
    token FRAME = r"(?&MAGIC)(?u:é(?&HIGH))";
    pub frame ::= FRAME;
}

#[test]
fn in_a_grammar_of_bytes_a_pattern_matches_bytes() {
    assert_eq!(Frames::frame().parse(b"\xff(\xc3\xa9\x80"), Ok(()));
    assert!(Frames::frame().parse(b"\xff(\xc3\xa9\xc2\x80").is_err());
}
