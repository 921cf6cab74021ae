//! `@eof`: matches only at the end of input, and takes nothing.

use crate::refusal;
use grammar_runtime::grammar;

grammar! {
    #[tooling]
    grammar Lines;
    skip " ";
    token N = r"[a-z]+";

    pub file: Vec<&str> ::= line* @eof;
    pub line: &str ::= N "=" _:N (";" | @eof);
    pub twice: ((), std::ops::Range<usize>) ::= _:N end:@eof nested @eof span:@span => { (end, span) };
    nested ::= @eof @eof;
    #[tight]
    pub tight ::= N @eof;
    #[lookahead(2)]
    pub last: u8 ::= N @eof => { 1 } | N N => { 2 };
    #[lookahead(*)]
    pub far: u8 ::= N+ @eof => { 1 } | N+ ";" => { 2 };
    #[ordered]
    pub first: u8 ::= N @eof => { 1 } | N ";"? => { 2 };
    #[ordered]
    pub never ::= N (@eof "=")?;
    pub given: Vec<&str> ::= ended<(";" | @eof)>*;
    ended<End>: &str ::= N _:End;
}

#[test]
fn it_stands_for_the_last_terminator() {
    assert_eq!(Lines::file().parse("a = b; c = d "), Ok(vec!["a", "c"]));
    assert_eq!(Lines::file().parse("a = b;"), Ok(vec!["a"]));
    assert_eq!(Lines::given().parse("a; b"), Ok(vec!["a", "b"]));
    assert_eq!(refusal(Lines::file().parse("a = b c")), "1:7: expected `;` or end of input, found `c`");
    assert_eq!(refusal(Lines::file().parse("a = b; =")), "1:8: expected N or end of input, found `=`");
}

#[test]
fn it_can_be_met_again_and_takes_no_blanks() {
    assert_eq!(Lines::twice().parse("ab  "), Ok(((), 0..2)));
    assert!(Lines::tight().parse("a").is_ok() && Lines::tight().parse("a ").is_err());
}

#[test]
fn a_decision_can_look_ahead_to_it() {
    assert_eq!(["a", "a b"].map(|input| Lines::last().parse(input).unwrap()), [1, 2]);
    assert_eq!(["a b c d e f", "a b c d e f;"].map(|input| Lines::far().parse(input).unwrap()), [1, 2]);
    assert_eq!(["a", "a;"].map(|input| Lines::first().parse(input).unwrap()), [1, 2]);
    assert_eq!(Lines::never().parse("a"), Ok(()));
}

#[test]
fn the_end_of_a_prefix_is_not_the_end_of_input() {
    assert_eq!(Lines::line().parse_prefix("a = b; c"), Ok(("a", " c")));
    assert_eq!(refusal(Lines::line().parse_prefix("a = b c")), "1:7: expected `;` or end of input, found `c`");
    assert_eq!(["a", "a b"].map(|input| Lines::first().parse_prefix(input).unwrap().0), [1, 2]);
    assert_eq!(Lines::line().iter("a = b; c = d").collect::<Result<Vec<_>, _>>(), Ok(vec!["a", "c"]));
}

grammar! {
    #[tooling]
    grammar Unended;
    skip " ";
    token N = r"[a-z]+";
    pub file: Vec<&str> ::= line*;
    line: &str ::= N "=" _:N ";";
}

#[test]
fn a_repair_goes_on_as_it_would_without_it() {
    for input in ["a = b c = d; e = f;", "a = b; = = ; c = d;", "a = ; c = d;", "; a = b;", "a b c d e; f = g;"] {
        let ((with, errors), (without, same)) = (Lines::file().recover(input), Unended::file().recover(input));
        assert_eq!((with, errors.len()), (without, same.len()), "{input}");
        assert_eq!(Lines::file().tree(input).root().to_string(), Unended::file().tree(input).root().to_string());
    }
    assert_eq!(Lines::file().tree("a = b; c =").errors().len(), 1);
    assert_eq!(Lines::never().tree("a =").errors().len(), 1);
    assert_eq!(Lines::twice().tree("a b c").errors().len(), 1);
}

#[test]
fn the_tools_know_it() {
    assert_eq!(Lines::file().complete("a = b ", 6), ["`;`", "end of input"]);
    assert_eq!(Lines::describe().rule("nested").unwrap().first(), ["end of input"]);
    assert!(Lines::describe().rule("line").unwrap().to_string().contains(r#"(";" | @eof)"#));
    let samples: Vec<_> = (0..100).map(|seed| Lines::file().sample(seed)).collect();
    assert!(samples.iter().all(|sample| Lines::file().parse(sample).is_ok()));
    assert!(samples.iter().any(|sample| sample.matches(';').count() > 2));
    assert!(samples.iter().any(|sample| sample.ends_with(char::is_alphabetic)));
}

grammar! {
    #[input(u8)]
    grammar Own;
    token "1" = 1;
    token "0" = 0;
    pub ones: usize ::= all:("1" ("0" | @eof))* => { all.len() };
}

grammar! {
    grammar Indented;
    indentation NEWLINE, INDENT, DEDENT;
    skip " ";
    pub block ::= "a" NEWLINE (INDENT block DEDENT | @eof);
}

grammar! {
    #[all_parses]
    grammar Every;
    pub ways: u8 ::= n:("a" @eof => { 1 } | "a" => { 2 }) "b"? => { n };
}

#[test]
fn it_works_with_every_kind_of_input_and_with_all_parses() {
    assert_eq!(Own::ones().parse(&[1, 0, 1]), Ok(2));
    assert!(Own::ones().parse(&[1, 1]).is_err());
    assert!(Indented::block().parse("a\n\n").is_ok() && Indented::block().parse("a\n a").is_err());
    assert_eq!(Every::ways().parse_all("a"), Ok(vec![1, 2]));
    assert_eq!(Every::ways().parse_all("ab"), Ok(vec![2]));
}
