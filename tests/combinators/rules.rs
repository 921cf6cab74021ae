//! The rules of grammars among parsers written by hand.

use crate::parentheses;
use grammar_runtime::{combinators::*, grammar, ErrorKind};
use std::ops::Range;

grammar! {
    grammar Sums;
    skip r" +";
    token BYTE: u8 = t:r"[0-9]+" => try { t.parse() };
    token NAME = r"[a-z]+";

    pub sum: u32 ::= terms:term+ % "+" => { terms.iter().sum() };
    pub name: (&str, Range<usize>) ::= NAME @span;
    term: u32 ::= n:BYTE => { n.into() } | "(" sum ")";
}

grammar! {
    #[all_parses]
    grammar Runs;
    pub run(weight: u32): u32 ::= all:"a"+ => { all.iter().map(|_| weight).sum() } | "(" run(weight) ")";
}

#[test]
fn a_rule_stands_wherever_a_parser_does() {
    assert_eq!(Sums::sum().into_parser().separated_by(';').parse_all("1 + 2; 3"), Ok(vec![vec![3, 3]]));
    assert_eq!(("é=" + Sums::name()).parse_all("é= ab"), Ok(vec![("é=", ("ab", 4..6))]));
    assert_eq!((Runs::run(1) + Runs::run(10)).parse_all("aaa"), Ok(vec![(1, 20), (2, 10)]));
    assert_eq!((Sums::sum() | Runs::run(1)).parse_prefixes("aa!"), Ok(vec![(2, "!"), (1, "a!")]));
}

#[test]
fn errors_stand_in_the_whole_input_and_expect_what_both_sides_do() {
    let message = |input| ("x\n" + Sums::sum() + ';').parse_all(input).unwrap_err().to_string();
    assert_eq!(message("x\n1 + abc"), "2:5: expected BYTE or `(`, found `abc`");
    assert_eq!(message("x\n1?"), "2:2: expected `+` or `;`, found `?`");
    assert_eq!(message("x\n1 + 300;"), "2:5: number too large to fit in target type");
    let message = |input| ("x\n" + Runs::run(1) + ';').parse_all(input).unwrap_err().to_string();
    assert_eq!(message("x\naa?"), "2:3: expected `;` or `a`, found `?`");
    assert_eq!(message("x\n(a;"), "2:3: expected `)` or `a`, found `;`");
}

#[test]
fn a_rule_shares_the_limits_of_the_parse() {
    let deep = parentheses(100_000);
    for parser in [Sums::sum().into_parser(), Runs::run(1).into_parser()] {
        assert!(parser.clone().max_depth(9).parse_all(&deep).unwrap_err().to_string().contains("than 9 levels"));
        let nested: Parser<str, u32> = recursive(|this| character('(').ignore_then(this) | parser);
        assert_eq!(nested.max_depth(usize::MAX).parse_all(&deep).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}

#[test]
fn many_calls_of_a_rule_take_linear_time() {
    let input = "1+2;".repeat(50_000);
    assert_eq!((Sums::sum() + ';').many().parse_all(&input).unwrap()[0].len(), 50_000);
}

#[test]
fn bytes_tokens_and_indentation() {
    grammar! {
        #[input(bytes)] grammar Bytes;
        pub high: usize ::= all:b"\xFF"+ => { all.len() };
    }
    grammar! {
        #[input(Option<u8>)] grammar Present;
        token SOME: u8 = Some(n) => { *n };
        pub pair: (u8, u8) ::= SOME SOME;
    }
    grammar! {
        grammar Outline;
        skip r" +";
        indentation NEWLINE, INDENT, DEDENT;
        pub count: usize ::= "-" NEWLINE below:(INDENT count+ DEDENT)? => { 1 + below.iter().flatten().sum::<usize>() };
    }
    assert_eq!((b"\0" + Bytes::high()).parse_all(b"\0\xFF\xFF"), Ok(vec![(&b"\0"[..], 2)]));
    let tokens = [None, Some(1), Some(2)];
    let after_gap = token_if("a gap", Option::is_none).ignore_then(Present::pair());
    assert_eq!(after_gap.parse_all(&tokens), Ok(vec![(1, 2)]));
    assert_eq!(after_gap.parse_all(&tokens[..2]).unwrap_err().span(), 2..2);
    assert_eq!(literal("title\n").ignore_then(Outline::count()).parse_prefixes("title\n-\n -\n -\n").unwrap()[0].0, 3);
}
