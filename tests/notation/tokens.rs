use crate::refusal;
use grammar_runtime::{grammar, ErrorKind};
use std::cell::Cell;

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Num(i64),
    Word(String),
    Plus,
    Blank,
    Other,
}
use Token::{Blank, Num, Other, Plus, Word};

grammar! {
    #[input(Token)]
    pub grammar Sum;
    skip Token::Blank;
    token "+" = Token::Plus;
    #[contextual] token "twice" = Token::Word(word) if word == "twice";
    token NUM: i64 = Token::Num(n) => { *n };
    token WORD: i64 = Token::Word(word) => try { i64::try_from(word.len()) };

    pub sum: i64 ::= terms:term+ % "+" => { terms.iter().sum() };
    term: i64 ::= NUM | "twice" n:WORD => { 2 * n };
    #[lookahead(2)]
    pub ahead: (&str, std::ops::Range<usize>) ::= NUM plus:"+" s:@span => { (plus, s) } | NUM NUM s:@span => { ("", s) };
    pub small: bool ::= n:NUM if { *n == Token::Num(0) } => { n == 0 } | NUM => { false };
}

grammar! {
    #[input(Token)]
    grammar Borrowed;
    token WORD: &'input str = Token::Word(word) => { word };
    pub words: (Vec<&str>, &[Token]) ::= WORD* @text;
}

fn lexed(tokens: &[Token]) -> impl Iterator<Item = (Result<Token, ()>, std::ops::Range<usize>)> + '_ {
    tokens.iter().enumerate().map(|(at, token)| (Ok(token.clone()), at * 10..at * 10 + 3))
}

#[test]
fn a_slice_and_an_iterator_give_the_same_value() {
    let tokens = vec![Num(1), Blank, Plus, Word("twice".into()), Word("twice".into())];
    assert_eq!(Sum::sum().parse(&tokens), Ok(11));
    assert_eq!(Sum::sum().parse(lexed(&tokens)), Ok(11));
    assert_eq!(Sum::ahead().parse(&[Num(1), Blank, Plus]), Ok(("+", 0..3)));
    assert_eq!(Sum::ahead().parse(lexed(&[Num(1), Blank, Num(2)])), Ok(("", 0..23)));
    assert_eq!([0, 1].map(|n| Sum::small().parse(&[Num(n)]).unwrap()), [true, false]);
}

#[test]
fn values_can_borrow_from_a_slice() {
    let tokens = [Word("a".into()), Word("b".into())];
    assert_eq!(Borrowed::words().parse(&tokens), Ok((vec!["a", "b"], &tokens[..])));
}

#[test]
fn the_rest_is_a_slice_or_an_iterator() {
    let tokens = [Num(1), Num(2), Plus];
    assert_eq!(Sum::sum().parse_prefix(&tokens), Ok((1, &tokens[1..])));
    let (_, rest) = Sum::sum().parse_prefix(lexed(&tokens)).unwrap();
    assert!(rest.eq(lexed(&tokens).skip(1)));
}

#[test]
fn errors_have_exact_sets_and_the_lexers_spans() {
    let error = Sum::sum().parse(lexed(&[Num(1), Num(2)])).unwrap_err();
    assert_eq!((error.span(), error.expected()), (10..13, &["`+`", "end of input"][..]));
    assert!(refusal(Sum::sum().parse(&[Num(1), Plus, Plus])).ends_with("expected NUM or `twice`, found `+`"));
    assert!(refusal(Sum::sum().parse(&[Other])).ends_with("found a token that the grammar does not declare"));
    let error = Sum::sum().parse([(Ok(Num(1)), 0..1), (Err("bad digit"), 2..3)].into_iter()).unwrap_err();
    assert_eq!((error.span(), error.kind()), (2..3, ErrorKind::InvalidToken));
    assert!(error.to_string().contains("bad digit"));
}

#[test]
fn an_iterator_is_read_as_the_parse_goes() {
    let read = Cell::new(0);
    let endless = (0..).inspect(|_| read.set(read.get() + 1)).map(|at| (Ok::<_, ()>(Num(1)), at..at + 1));
    assert_eq!(Sum::sum().iter(endless).take(1000).flatten().sum::<i64>(), 1000);
    assert_eq!(read.get(), 1001);
}

#[derive(Clone, Copy, Debug)]
enum Lexeme {
    Word(&'static str),
    Print,
    Sign(char),
}

grammar! {
    #[input(Lexeme)]
    grammar Soft;
    token NAME = Lexeme::Word(_) | Lexeme::Print;
    #[priority(1)] token TYPE = Lexeme::Word(word) if word.starts_with(char::is_uppercase);
    #[contextual] token "match" = Lexeme::Word("match");
    #[contextual] token TYPE_KEYWORD = Lexeme::Word(word) if *word == "type";
    #[contextual] token "print" = Lexeme::Print;
    token "=" = Lexeme::Sign('=');
    token ";" = Lexeme::Sign(';');

    pub all: Vec<&'static str> ::= (statement ";")*;
    #[lookahead(2)]
    statement: &'static str ::= "match" NAME => { "match" }
        | TYPE_KEYWORD TYPE => { "type" }
        | "print" NAME => { "print" }
        | NAME "=" NAME => { "assign" };
}

fn lexemes(text: &'static str) -> Vec<Lexeme> {
    let lexeme = |word| match word {
        "=" | ";" => Lexeme::Sign(word.parse().unwrap()),
        "print" => Lexeme::Print,
        _ => Lexeme::Word(word),
    };
    text.split(' ').map(lexeme).collect()
}

#[test]
fn lookahead_makes_a_soft_keyword_a_name() {
    let tokens = lexemes("match match ; match = type ; type T ; type = a ; print print ; print = a ;");
    let expected = vec!["match", "assign", "type", "assign", "print", "assign"];
    let stream = || tokens.iter().enumerate().map(|(at, &token)| (Ok::<_, ()>(token), at..at + 1));
    assert_eq!(Soft::all().parse(&tokens), Ok(expected.clone()));
    assert_eq!(Soft::all().parse(stream()), Ok(expected.clone()));
    assert_eq!(Soft::all().recover(stream()), (Some(expected), vec![]));
    assert_eq!(Soft::all().parse(&lexemes("match ;")).unwrap_err().expected(), ["NAME", "`=`"]);
    let (value, errors) = Soft::all().recover(&lexemes("a = ; match = a ;"));
    assert_eq!((value.unwrap().last(), errors.len()), (Some(&"assign"), 1));
}

#[test]
fn a_lexers_error_can_be_kept() {
    use grammar_runtime::KeepErrors;
    use std::{error::Error, io};
    let lexer = || [(Ok(Lexeme::Print), 0..5), (Err(io::Error::other("bad\nsign")), 6..7)].into_iter();
    let errors = [
        Soft::all().parse(KeepErrors(lexer())).unwrap_err(),
        Soft::all().iter(KeepErrors(lexer())).next().unwrap().unwrap_err(),
        Soft::all().recover(KeepErrors(lexer())).1[0].clone(),
    ];
    for error in errors {
        assert!(error.to_string().ends_with(r"found invalid input: bad\nsign"), "{error}");
        assert_eq!(error.kind(), grammar_runtime::ErrorKind::InvalidToken);
        assert!(error.source().unwrap().is::<io::Error>());
    }
}
