use crate::language::Language;
use grammar_runtime::{grammar, ErrorKind};

grammar! {
    grammar Plain;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: u8 = t:r"[0-9]+" => try { t.parse() };

    pub names: Vec<&str> ::= (NAME ";")*;
    pub numbers: Vec<u8> ::= "[" INT* % "," "]";
    pub pair: (u8, u8) ::= INT "," INT ";" ";" ";" INT => { (0, 0) };
    pub nest ::= "[" nest* "]";
    pub bnf: usize ::= n:item rest:bnf => { n + rest } | => { 0 };
    item: usize ::= NAME "=" INT ";" => { 1 } | error => { 100 };
    pub guarded(short: usize): Vec<&str> ::= (n:NAME if { n.len() <= short } ";" => { n } | NAME "!" => { "long" })*;
}

/// The statements, and the text at each error.
fn statements(input: &str) -> (String, Vec<&str>) {
    let (value, errors) = Language::program().recover(input);
    assert_eq!(errors.first(), Language::program().parse(input).err().as_ref(), "{input}");
    (value.unwrap().join(" "), errors.iter().map(|error| &input[error.span()]).collect())
}

#[test]
fn a_repetition_drops_what_fails_and_keeps_the_rest() {
    for (input, kept, errors) in [
        ("a; b;", "ab", 0),
        ("a; § ; b;", "ab", 1),
        ("§ a; b;", "ab", 1),
        ("a; b; §§§", "ab", 1),
        ("a; 1; 2; b;", "ab", 2),
        ("a; b 1 2 3; c;", "ac", 1),
        ("a; b", "a", 1),
    ] {
        let (value, found) = Plain::names().recover(input);
        assert_eq!((value.unwrap().concat(), found.len()), (kept.to_owned(), errors), "{input}: {found:?}");
    }
}

#[test]
fn a_mistake_after_a_whole_repetition_costs_nothing_before_it() {
    grammar! {
        grammar Ini;
        skip " ";
        token WORD = r"[a-z]+";
        pub sections: Vec<(&str, Vec<&str>)> ::= ("[" WORD "]" "\n"+ (WORD "=" _:WORD "\n"+)*)*;
        pub queries: Vec<Vec<&str>> ::= ("select" WORD+ % ",")* % ";";
    }
    let (value, errors) = Ini::sections().recover("[s]\n= x\nb = y\n= x\nc = z\n");
    assert_eq!((value, errors.len()), (Some(vec![("s", vec!["b", "c"])]), 2));
    let (value, errors) = Ini::queries().recover("select a, b select c");
    assert_eq!((value, errors.len()), (Some(vec![vec!["a", "b"], vec!["c"]]), 1));
}

#[test]
fn a_separated_list_recovers_at_every_position() {
    for (input, kept) in
        [("[x, 2, 3]", [2, 3]), ("[1, , 3]", [1, 3]), ("[1, 2, ]", [1, 2]), ("[1 2]", [1, 2]), ("[1, 300, 3]", [1, 3])]
    {
        let (value, errors) = Plain::numbers().recover(input);
        assert_eq!((value, errors.len()), (Some(kept.to_vec()), 1), "{input}");
    }
}

#[test]
fn an_error_alternative_stands_in_for_its_rule() {
    assert_eq!(statements("let a = 1 + ; let b = 2;"), ("<let a = 1 + ;> b=2".into(), vec![";"]));
    assert_eq!(statements("let a = 1 let b = 2;"), ("<let a = 1> b=2".into(), vec!["let"]));
    assert_eq!(statements("print 1; ) ) print 2;"), ("print 1 <) )> print 2".into(), vec![")"]));
    assert_eq!(statements("print f(1, 2 3); print 4;"), ("<print f(1, 2 3);> print 4".into(), vec!["3"]));
    assert_eq!(statements("print 300; print 1 < 2 < 3;"), ("<print 300;> <print 1 < 2 < 3;>".into(), vec!["300", "<"]));
    assert_eq!(Plain::bnf().recover("a = 1; b = ; c = 3;").0, Some(102));
}

#[test]
fn a_broken_statement_swallows_neither_the_next_nor_the_closing_brace() {
    assert_eq!(statements("{ let = } print 1;"), ("{<let =>} print 1".into(), vec!["="]));
    assert_eq!(statements("{ print f(1 } print 2;"), ("{<print f(1>} print 2".into(), vec!["}"]));
    assert_eq!(statements("let = ; let = ; let c = 1;"), ("<let = ;> <let = ;> c=1".into(), vec!["=", "="]));
}

#[test]
fn one_mistake_does_not_cascade() {
    for input in [
        "while a + { print 1; print 2; } print 3;",
        "while { print 1; } print 3;",
        "whle a { print 1; } print 3;",
        "let a = = = { print 1; } print 3;",
        "print \"open;\n print 3;",
    ] {
        let (kept, errors) = statements(input);
        assert!(kept.ends_with("print 3") && errors.len() == 1, "{input}: {kept} {errors:?}");
    }
}

#[test]
fn without_a_place_to_go_on_there_is_no_value_but_every_error() {
    let (value, errors) = Plain::pair().recover("1 2 ; ; ; x");
    assert_eq!((value, errors.len()), (None, 2));
}

#[test]
fn guards_keep_their_verdicts() {
    let (value, errors) = Plain::guarded(1).recover("a; bb! cc; d; e!");
    assert_eq!(
        (value, errors.iter().map(|e| e.span().start).collect::<Vec<_>>()),
        (Some(vec!["a", "long", "d"]), vec![9, 15])
    );
}

#[test]
fn limits_end_the_list() {
    let (_, errors) = Plain::nest().recover(&"[".repeat(100_000));
    assert_eq!(errors.iter().map(|error| error.kind()).collect::<Vec<_>>(), [ErrorKind::TooDeep]);
    let (value, errors) = Plain::names().max_errors(2).recover("1; 2; 3; 4; a;");
    assert_eq!((value, errors.len(), errors[2].kind()), (Some(vec!["a"]), 3, ErrorKind::TooManyErrors));
}

#[test]
fn input_that_is_all_errors_takes_linear_time() {
    for piece in ["§", "let ", "} ", "( ", "let a = ; ", "\"", "print 300; "] {
        let input = "{".repeat(300) + &piece.repeat(20_000);
        assert!(!Language::program().recover(&input).1.is_empty());
    }
}

#[derive(Debug)]
enum Token {
    Digit(u8),
    End,
}

grammar! {
    #[input(Token)]
    grammar Digits;
    token DIGIT: u8 = Token::Digit(n) => { *n };
    token ";" = Token::End;
    pub all: Vec<u8> ::= (DIGIT ";")*;
}

#[test]
fn a_lexers_errors_are_recoverable() {
    let tokens = [Ok(Token::Digit(1)), Ok(Token::End), Err("stray"), Ok(Token::Digit(2)), Ok(Token::End)];
    let (value, errors) = Digits::all().recover(tokens.into_iter().zip((0..).map(|at| at..at + 1)));
    assert_eq!((value, errors.len(), errors[0].span()), (Some(vec![1, 2]), 1, 2..3));
}

grammar! {
    grammar Commented;
    skip r"(?s)/\*.*?\*/";
    pub all ::= "x"*;
}

#[test]
fn unclosed_comment_openers_are_each_read_once() {
    let (value, errors) = Commented::all().recover(&"/*x".repeat(100_000));
    assert_eq!((value, errors.last().map(|error| error.kind())), (Some(()), Some(ErrorKind::TooManyErrors)));
}

#[test]
fn the_last_of_many_mistakes_is_repaired_as_well_as_the_first() {
    let piece = "let a = f(1, 2) + 3; while a + { print a; } print f(1 2); let b = (a; { print b * 2; }\n";
    let (once, errors) = statements(piece);
    let input = piece.repeat(100);
    assert_eq!(statements(&input), (vec![once; 100].join(" "), errors.repeat(100)));
}

grammar! {
    grammar Nested;
    skip " ";
    token NAME = r"[a-z]+";
    pub list: String ::= "[" all:item* % "," "]" => { format!("[{}]", all.join(",")) };
    item: String ::= list | k:NAME "=" v:NAME => { format!("{k}={v}") };
    pub block: Vec<&str> ::= "{" lines "}";
    lines: Vec<&str> ::= line*;
    line: &str ::= NAME ";" | error => { "?" };
}

#[test]
fn an_input_that_is_cut_off_keeps_its_open_lists() {
    for (input, kept) in
        [("[a=b", "[a=b]"), ("[a=b, [c=d, ", "[a=b,[c=d]]"), ("[[[a=", "[[[]]]"), ("[a=b, § §", "[a=b]")]
    {
        let (value, errors) = Nested::list().recover(input);
        assert_eq!((value.as_deref(), errors), (Some(kept), vec![Nested::list().parse(input).unwrap_err()]));
    }
    assert_eq!(Nested::block().recover("{ a; b").0, Some(vec!["a", "?"]));
    assert_eq!(statements("print 1; { print 2;"), ("print 1 <{ print 2;>".into(), vec![""]));
}

#[test]
fn an_error_alternative_stands_in_for_a_rule_that_calls_itself_last() {
    grammar! {
        grammar Chain;
        token NAME = r"[a-z]";
        pub all: Vec<String> ::= (chain ";")*;
        pub chain: String ::= n:NAME rest:("-" chain)? => { format!("{n}{}", rest.unwrap_or_default()) }
            | error t:@text => { format!("<{t}>") };
    }
    let (value, errors) = Chain::chain().recover("a-?-c-d");
    assert_eq!((value.as_deref(), errors.len()), (Some("a<?-c-d>"), 1));
    let (value, errors) = Chain::all().recover("a-?-c;d-e;f-g-?-h-i;");
    assert_eq!((value.unwrap().join(" "), errors.len()), ("a<?-c> de fg<?-h-i>".to_owned(), 2));
}

#[test]
fn unclosed_strings_are_each_read_once() {
    // No token here backs up, so only recovery can make the scanner read anything twice.
    grammar! {
        grammar Strings;
        token STRING = r#""([^"\\]|\\")*""#;
        pub strings ::= STRING*;
    }
    let (_, errors) = Strings::strings().recover(&r#"\""#.repeat(100_000));
    assert_eq!(errors[0].span(), 0..1);
}

grammar! {
    grammar Recursive;
    skip " ";
    token NAME = r"[a-z]";
    pub items: String ::= n:NAME ";" rest:items => { format!("{n}{rest}") }
        | "{" inner:items "}" rest:items => { format!("{{{inner}}}{rest}") }
        | => { String::new() };
    pub commas: String ::= n:NAME "!" rest:("," commas)? => { n.to_owned() + &rest.unwrap_or_default() } | => { String::new() };
}

#[test]
fn a_list_in_plain_bnf_recovers_as_a_repetition_does() {
    for (input, kept, errors) in [
        ("a; § ; b;", "ab", 1),
        ("§ a; b;", "ab", 1),
        ("a; b; § §", "ab", 1),
        ("a; b § § §; c; d; §; e;", "acde", 2),
        ("a; b", "a", 1),
        ("a; { b; § c; d } e;", "a{bc}e", 2),
        ("{ { a;", "{{a}}", 1),
    ] {
        let (value, found) = Recursive::items().recover(input);
        assert_eq!((value.as_deref(), found.len()), (Some(kept), errors), "{input}: {found:?}");
    }
    assert_eq!(Recursive::commas().recover("a!, b, c!").0.as_deref(), Some("ac"));
    assert_eq!(Recursive::commas().recover("a!, b").0.as_deref(), Some("a"));
    assert!(Recursive::items().recover(&"a; § ".repeat(20_000)).0.is_some_and(|kept| kept.len() == 20_000));
}
