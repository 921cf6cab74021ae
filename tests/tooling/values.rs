//! What `recover` hands to an action is what some valid input could have handed to it.

use grammar_runtime::{grammar, ErrorKind, ParseError};

grammar! {
    grammar Lists;
    skip " ";
    token N = r"[a-z]+";
    token BYTE: u8 = t:r"[0-9]+" => try { t.parse() };

    pub plain: &str ::= v:("=" N)+ ";" => { v[0] };
    pub separated: &str ::= v:("=" N)+ % "," ";" => { v[0] };
    pub trailing: &str ::= v:("=" N)+ %% "," ";" => { v[0] };
    pub guarded: &str ::= v:("=" n:N => { n } | n:N if { n == "x" } "!" => { n })+ ";" => { v[0] };
    #[rewrite] pub merged: &str ::= v:("=" N)+ "="? ";" => { v[0] };
    pub bracketed: &str ::= "[" v:("=" N)+ "]" => { v[0] };
    pub bytes: u8 ::= v:BYTE+ ";" => { v[0] };
    pub all: Vec<&str> ::= plain*;

    pub pairs: Vec<(u8, u8)> ::= pair*;
    pair: (u8, u8) ::= "(" v:BYTE* % "," ")" => try { if let [a, b] = v[..] { Ok((a, b)) } else { Err("two") } };

    pub sums: Vec<u8> ::= sum*;
    sum: u8 ::= a:operand "+" b:operand ";" => try { a.zip(b).map(|(a, b)| a + b).ok_or("no operand") };
    operand: Option<u8> ::= b:BYTE => { Some(b) } | error => { None };

    pub insides: Vec<&str> ::= inside*;
    inside: &str ::= "[" N* "]" t:@text => { &t[1..t.len() - 1] };
    pub texts: Vec<&str> ::= ("<" operand* ">" t:@text => { t })*;
}

fn kinds(errors: &[ParseError]) -> Vec<ErrorKind> {
    errors.iter().map(ParseError::kind).collect()
}

#[test]
fn a_list_of_one_or_more_is_never_empty() {
    for input in ["=;", ";", "", "=", "= = ;", "§", "=,=;", "[=]", "[", "[=", "[]", "300;"] {
        let values = [
            Lists::plain().recover(input).0,
            Lists::separated().recover(input).0,
            Lists::trailing().recover(input).0,
            Lists::guarded().recover(input).0,
            Lists::merged().recover(input).0,
            Lists::bracketed().recover(input).0,
        ];
        assert_eq!((values, Lists::bytes().recover(input).0), ([None; 6], None), "{input}");
    }
}

#[test]
fn it_needs_only_one_element_and_costs_only_what_holds_it() {
    assert_eq!(Lists::plain().recover("= = b;").0, Some("b"));
    assert_eq!(Lists::separated().recover("= a, = ;").0, Some("a"));
    assert_eq!(Lists::bytes().recover("300 3;").0, Some(3));
    let (value, errors) = Lists::all().recover("= a; = ; = c;");
    assert_eq!((value, errors.len()), (Some(vec!["a", "c"]), 1));
}

#[test]
fn a_try_action_does_not_report_what_a_repair_took_from_it() {
    for (input, kind) in [
        ("(1, 2) (3, x) (5, 6)", ErrorKind::UnexpectedToken),
        ("(1, 2) (3, 300) (5, 6)", ErrorKind::Action),
        ("(1, 2) (3) (5, 6)", ErrorKind::Action),
        ("(1, 2) (5, 6) (3", ErrorKind::UnexpectedEnd),
    ] {
        let (value, errors) = Lists::pairs().recover(input);
        assert_eq!((value, kinds(&errors)), (Some(vec![(1, 2), (5, 6)]), vec![kind]), "{input}");
    }
    for input in ["1 + 2; 3 + x; 2 + 2;", "1 + 2; 3 + ; 2 + 2;", "1 + 2; + 3; 2 + 2;"] {
        let (value, errors) = Lists::sums().recover(input);
        assert_eq!((value, kinds(&errors)), (Some(vec![3, 4]), vec![ErrorKind::UnexpectedToken]), "{input}");
    }
}

#[test]
fn a_try_action_after_a_repair_reports_its_own_error() {
    let (_, errors) = Lists::pairs().recover("(1, x)(3)");
    assert_eq!(kinds(&errors), [ErrorKind::UnexpectedToken, ErrorKind::Action]);
}

#[test]
fn text_has_no_mistake_in_it_but_where_an_error_alternative_stood_in() {
    for input in ["[a] [b] [", "[a] [c § d] [b]", "[a] § [b]"] {
        let (value, errors) = Lists::insides().recover(input);
        assert_eq!((value, errors.len()), (Some(vec!["a", "b"]), 1), "{input}");
    }
    assert_eq!(Lists::texts().recover("<1 § 2> <3>").0, Some(vec!["<1 § 2>", "<3>"]));
}
