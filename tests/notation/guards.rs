use grammar_runtime::grammar;
use std::collections::HashSet;

grammar! {
    grammar C<'t>(types: &'t mut HashSet<String>);
    skip r"\s+";
    token NAME = r"[a-z]+";

    pub unit: Vec<&'static str> ::= (statement ";")*;
    statement: &'static str ::= "typedef" n:NAME => { types.insert(n.to_owned()); "typedef" }
        | n:NAME if { types.contains(n) } "*" NAME => { "declaration" }
        | NAME "*" NAME => { "product" };
}

#[test]
fn a_guard_sees_its_token_and_what_actions_have_done() {
    let kinds = C::unit(&mut HashSet::new()).parse("a * b; typedef a; a * b;");
    assert_eq!(kinds, Ok(vec!["product", "typedef", "declaration"]));
}

grammar! {
    grammar Flags;
    skip r"\s+";
    token NAME = r"[a-z]+";
    contextual "await";

    pub only(allowed: bool) ::= if { allowed } "!" | "?";
    pub soft(is_async: bool): &'static str ::= if { is_async } "await" NAME => { "await" } | NAME => { "name" };
    pub short: (Vec<&str>, &str) ::= (n:NAME if { n.len() == 1 })* "," NAME;
    pub until: (Vec<&str>, &str) ::= (n:NAME if { n != "end" })+ NAME;
    pub count(n: u32): u32 ::= if { n > 0 } NAME count(n - 1) => { n } | if { n == 0 } => { 0 };
}

#[test]
fn a_false_guard_is_neither_taken_nor_expected() {
    assert_eq!(Flags::only(true).parse("!"), Ok(()));
    assert_eq!(Flags::only(false).parse("!").unwrap_err().expected(), ["`?`"]);
}

#[test]
fn a_soft_keyword_whose_guard_fails_is_a_name() {
    assert_eq!(Flags::soft(true).parse("await x"), Ok("await"));
    assert_eq!(Flags::soft(false).parse("await"), Ok("name"));
}

#[test]
fn a_false_guard_ends_a_repetition() {
    assert_eq!(Flags::short().parse("a b, cd"), Ok((vec!["a", "b"], "cd")));
    assert!(Flags::short().parse("a bb, cd").is_err());
    assert_eq!(Flags::until().parse("a b end"), Ok((vec!["a", "b"], "end")));
    assert!(Flags::until().parse("end end").is_err());
}

#[test]
fn guards_can_count() {
    assert_eq!(Flags::count(2).parse("a b"), Ok(2));
    assert!(Flags::count(2).parse("a").is_err());
    assert!(Flags::count(2).parse("a b c").is_err());
}
