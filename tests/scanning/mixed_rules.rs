//! Where ordinary and `#[contextual]` rules meet, a decision sees the token that is then read.

use grammar_runtime::grammar;

/// The error for an input, which the generated functions and the interpreter have to agree on.
macro_rules! refusal {
    ($parser:expr, $input:expr) => {{
        let error = $parser.parse($input).err().map(|error| error.to_string());
        assert_eq!($parser.tree($input).errors().first().map(|error| error.to_string()), error, "{}", $input);
        error.unwrap_or_default()
    }};
}

macro_rules! with_each_mark {
    ($($module:ident: #[$($mark:tt)*],)*) => {$(
        mod $module {
            use super::*;

            grammar! {
                #[tooling]
                grammar Soft;
                skip " ";
                token N = r"[a-z]+";
                #[priority(1)] token C = r"[^`]+";
                token HEX = r"[0-9a-f]+";
                contextual "async", "add";
                #[$($mark)*] pub e: u8 ::= "async" N => { 1 } | p => { 2 };
                p ::= N | t;
                #[contextual] t ::= "`" C "`";
                #[contextual] #[$($mark)*] pub name: u8 ::= "add" N => { 1 } | N "=" => { 2 };
                #[contextual] #[$($mark)*] pub hex: u8 ::= "add" N => { 1 } | HEX "=" => { 2 };
                #[contextual] #[$($mark)*] pub later: u8 ::= ("-" "add") => { 1 } | ("-" HEX) => { 2 };
            }

            #[test]
            fn a_soft_keyword_is_the_name_that_can_come_there() {
                for (input, way) in [("async", 2), ("async a", 1), ("async async", 1), ("`async`", 2)] {
                    assert_eq!(Soft::e().parse(input), Ok(way));
                    assert_eq!(refusal!(Soft::e(), input), "");
                }
                assert_eq!((Soft::name().parse("add add"), Soft::name().parse("add =")), (Ok(1), Ok(2)));
                assert_eq!((Soft::hex().parse("add add"), Soft::hex().parse("add =")), (Ok(1), Ok(2)));
                assert_eq!((Soft::later().parse("- add"), Soft::later().parse("- adde")), (Ok(1), Ok(2)));
            }

            grammar! {
                #[tooling]
                grammar Reserved;
                skip " ";
                token N = r"[a-z]+";
                pub k ::= "if";
                #[$($mark)*] pub e ::= N "=>" e | N | t;
                #[contextual] #[tight] t ::= "`" "`";
                #[$($mark)*] pub later ::= ("-" N "=>") | ("-" t);
                #[contextual] #[$($mark)*] pub inside ::= arrow | name | "1";
                #[$($mark)*] pub either: u8 ::= arrow => { 1 } | member => { 2 };
                arrow ::= N "=>";
                name ::= N;
                #[contextual] member ::= N;
            }

            #[test]
            fn a_keyword_stays_reserved_for_ordinary_rules() {
                for input in ["if => a", "if", " if", "a => if"] {
                    let at = input.find("if").unwrap() + 1;
                    assert_eq!(refusal!(Reserved::e(), input), format!("1:{at}: expected N or ```, found `if`, which is a reserved word"));
                }
                assert_eq!(refusal!(Reserved::e(), "a => ``"), "");
                let later = refusal!(Reserved::later(), "- if =>");
                assert!(later.starts_with("1:3: expected N or ```, found `if`"), "{later}");
                assert_eq!(refusal!(Reserved::later(), "- a =>"), "");
                assert_eq!(refusal!(Reserved::inside(), "if =>"), "1:1: expected N or `1`, found `if`, which is a reserved word");
                assert_eq!(refusal!(Reserved::inside(), "a =>"), "");
            }

            #[test]
            fn a_keyword_is_a_name_only_for_the_way_through_a_contextual_rule() {
                assert_eq!((Reserved::either().parse("a =>"), Reserved::either().parse("if")), (Ok(1), Ok(2)));
                assert_eq!(refusal!(Reserved::either(), "if =>"), "1:4: expected end of input, found `=>`");
            }
        }
    )*};
}

with_each_mark! {
    two_tokens: #[lookahead(2)],
    unbounded: #[lookahead(*)],
    ordered: #[ordered],
}

grammar! {
    #[tooling]
    grammar Plain;
    skip r"\s+";
    token N = r"[a-z]+";
    token C = r"[^`$]+";
    pub e: Vec<&str> ::= n:N => { vec![n] } | t;
    #[tight] #[contextual] t: Vec<&str> ::= "`" C* "`";
    pub names: usize ::= all:e* "if" => { all.len() };
    pub members: Vec<&str> ::= member*;
    #[contextual] member: &str ::= N;
    #[contextual] pub before: usize ::= all:name* "." => { all.len() };
    name ::= N;
}

#[test]
fn one_token_decides_as_the_rule_that_reads_it_would() {
    assert_eq!(refusal!(Plain::e(), "if"), "1:1: expected N or ```, found `if`, which is a reserved word");
    assert_eq!(Plain::names().parse("a `b` iffy if"), Ok(3));
    assert_eq!(Plain::members().parse("a if"), Ok(vec!["a", "if"]));
    assert_eq!(refusal!(Plain::before(), "a if ."), "1:3: expected N or `.`, found `if`");
}

#[test]
fn text_in_a_tight_rule_does_not_tie_with_a_skip() {
    for text in [" ", " a ", "\n\n"] {
        let input = format!(" `{text}` ");
        assert_eq!(Plain::e().parse(&input), Ok(vec![text]));
        assert_eq!(refusal!(Plain::e(), &input), "");
    }
}

grammar! {
    #[input(u8)]
    grammar Own;
    token N = 1..=5;
    #[priority(1)] token ANY = 1..=8;
    #[priority(2)] token "if" = 2;
    #[contextual] token "async" = 1;
    token "`" = 9;
    pub k ::= "if";
    #[lookahead(2)] pub e: u8 ::= "async" N => { 1 } | N => { 2 } | t => { 3 };
    #[contextual] t ::= "`" ANY "`";
}

#[test]
fn own_tokens_follow_the_same_rules() {
    assert_eq!((Own::e().parse(&[1, 3]), Own::e().parse(&[1]), Own::e().parse(&[9, 2, 9])), (Ok(1), Ok(2), Ok(3)));
    assert!(Own::e().parse(&[2]).unwrap_err().to_string().contains("`async`"));
}
