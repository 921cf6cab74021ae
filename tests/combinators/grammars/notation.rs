//! The rest of the notation, where there is more than one parse.

use grammar_runtime::grammar;
use std::{collections::HashSet, ops::Range};

grammar! {
    #[all_parses]
    grammar Forms;
    skip r"\s+";
    token NAME = r"[a-z]+";

    pub halves: (Vec<&str>, Vec<&str>) ::= NAME* NAME+;
    pub option: (Option<&str>, Option<&str>) ::= NAME? [NAME];
    pub trailing: (Vec<&str>, bool) ::= all:NAME* %% "," comma:","? => { (all, comma.is_some()) };
    pub table: Vec<Vec<&str>> ::= list<list<NAME>>;
    list<X>: Vec<X> ::= X+ % ",";
    pub spans: (Range<usize>, &str) ::= (NAME* s:@span => { s }) (NAME+ t:@text => { t });
    pub shadows: String ::= a:owned b:(a:owned "!"? => { a + "?" })* (c, _):pair => { a + &b.concat() + &c };
    pub gathers: String ::= mut all:owned (n:NAME => { all.push_str(n) } | NAME => {})* => { all };
    #[rewrite] pub factored: (Vec<&str>, u8) ::= a:NAME* ";" => { (a, 1) } | b:NAME* ";" "!"? => { (b, 2) };
    #[rewrite] pub merged: (Vec<&str>, &str) ::= (NAME ",")* NAME;
    owned: String ::= n:NAME => { n.to_owned() };
    pair: (String, String) ::= "(" owned owned ")";
}

#[test]
fn options_and_lists() {
    assert_eq!(Forms::halves().parse_all("a b").unwrap(), [(vec![], vec!["a", "b"]), (vec!["a"], vec!["b"])]);
    assert_eq!(Forms::option().parse_all("a").unwrap(), [(None, Some("a")), (Some("a"), None)]);
    assert_eq!(Forms::trailing().parse_all("a,").unwrap(), [(vec!["a"], true), (vec!["a"], false)]);
    assert_eq!(Forms::table().parse_all("a,b").unwrap(), [vec![vec!["a", "b"]], vec![vec!["a"], vec!["b"]]]);
}

#[test]
fn each_parse_has_its_own_spans_and_variables() {
    assert_eq!(Forms::spans().parse_all(" a  b ").unwrap(), [(1..1, "a  b"), (1..2, "b")]);
    assert_eq!(Forms::shadows().parse_all("a b! c (d e)").unwrap(), ["ab?c?d"]);
    assert_eq!(Forms::gathers().parse_all("a b c").unwrap(), ["abc", "ab", "ac", "a"]);
}

#[test]
fn factoring_keeps_every_parse() {
    assert_eq!(Forms::factored().parse_all("a;").unwrap(), [(vec!["a"], 1), (vec!["a"], 2)]);
    assert_eq!(Forms::merged().parse_all("a, b").unwrap(), [(vec!["a"], "b")]);
}

trait Builder {
    type Out: Clone + PartialEq;

    fn leaf(&self, text: &str) -> Self::Out;
}

impl Builder for usize {
    type Out = usize;

    fn leaf(&self, text: &str) -> usize {
        self * text.len()
    }
}

#[test]
fn generics_parameters_and_guards() {
    /// Neither `Clone` nor `PartialEq`.
    struct Types(HashSet<&'static str>);
    grammar! {
        #[all_parses]
        grammar Typed<B: Builder>(builder: &B);
        skip r"\s+";
        token NAME = r"[a-z]+";

        pub leaves: Vec<B::Out> ::= (n:NAME => { builder.leaf(n) })*;
        pub statement(types: &Types): &'static str ::= n:NAME if { types.0.contains(n) } "*" NAME => { "declaration" }
            | NAME "*" NAME => { "product" };
        pub exactly(n: u32) ::= if { n > 0 } NAME exactly(n - 1) | if { n == 0 };
        pub twice: String ::= a:owned again(&a) => { a };
        again(first: &str) ::= n:NAME if { n == first } | "(" again(first) ")";
        owned: String ::= n:NAME => { n.to_owned() };
    }
    let types = Types(HashSet::from(["int"]));
    assert_eq!(Typed::leaves(&10).parse_all("a bc"), Ok(vec![vec![10, 20]]));
    assert_eq!(Typed::statement(&0, &types).parse_all("int * a"), Ok(vec!["declaration", "product"]));
    assert_eq!(Typed::statement(&0, &types).parse_all("a * a"), Ok(vec!["product"]));
    assert_eq!(Typed::exactly(&0, 2).parse_prefixes("a b c"), Ok(vec![((), " c")]));
    assert_eq!(Typed::exactly(&0, 2).parse_all("a b c").unwrap_err().expected(), ["end of input"]);
    assert_eq!(Typed::twice(&0).parse_all("a (a)").unwrap(), ["a"]);
    assert!(Typed::twice(&0).parse_all("a (b)").is_err());
}

#[test]
fn every_reading_of_a_contextual_token_is_tried() {
    grammar! {
        #[all_parses]
        grammar Soft;
        skip r"\s+";
        token NAME = r"[a-z]+";
        contextual "not", ">>";
        pub words: Vec<&str> ::= ("not" => { "!" } | NAME | ">>" | ">")*;
    }
    assert_eq!(Soft::words().parse_all("not note").unwrap(), [["!", "note"], ["not", "note"]]);
    assert_eq!(Soft::words().parse_all(">>").unwrap(), [vec![">>"], vec![">", ">"]]);
}

#[test]
fn tight_and_loose_rules_share_their_callees() {
    grammar! {
        #[all_parses]
        grammar Calls;
        skip r"\s+";
        token NAME = r"[a-z]+";
        pub all: Vec<&'static str> ::= (call => { "call" } | NAME group => { "pair" })*;
        #[tight] call ::= name group;
        name ::= NAME;
        group ::= "(" NAME* ")";
    }
    assert_eq!(Calls::all().parse_all(" f( a ) ").unwrap(), [["call"], ["pair"]]);
    assert_eq!(Calls::all().parse_all("f () g()").unwrap(), [["pair", "call"], ["pair", "pair"]]);
}

#[test]
fn bytes_and_tokens() {
    #[derive(Debug, PartialEq)]
    enum Token {
        Number(i32),
        Minus,
        Blank,
    }
    grammar! {
        #[all_parses] #[input(bytes)]
        grammar Bytes;
        pub halves: (&[u8], usize) ::= (b"\xFF"* t:@text => { t }) (rest:b"\xFF"+ => { rest.len() });
    }
    grammar! {
        #[all_parses] #[input(Token)]
        grammar Signs;
        skip Token::Blank;
        token "-" = Token::Minus;
        token NUMBER: i32 = Token::Number(n) => { *n };
        pub terms: Vec<i32> ::= (NUMBER | "-" n:NUMBER => { -n } | a:NUMBER "-" b:NUMBER => { a - b })+;
    }
    assert_eq!(Bytes::halves().parse_all(b"\xFF\xFF").unwrap(), [(&b""[..], 2), (&b"\xFF"[..], 1)]);
    let tokens = [Token::Number(3), Token::Blank, Token::Minus, Token::Number(1)];
    assert_eq!(Signs::terms().parse_all(&tokens).unwrap(), [vec![2], vec![3, -1]]);
    assert_eq!(Signs::terms().parse_prefixes(&tokens[..3]).unwrap(), [(vec![3], &tokens[1..3])]);
    assert_eq!(Signs::terms().parse_all(&tokens[..3]).unwrap_err().span(), 3..3);
}
