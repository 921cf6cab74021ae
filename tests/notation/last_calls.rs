//! A rule that runs as a loop keeps its variables as long as one that calls itself.

use grammar_runtime::{grammar, ErrorKind};
use std::cell::RefCell;

#[derive(Default)]
struct Scopes {
    open: RefCell<Vec<String>>,
    closed: RefCell<String>,
}

impl Scopes {
    fn open(&self, name: &str) -> Scope<'_> {
        self.open.borrow_mut().push(name.to_owned());
        Scope(self, name.to_owned())
    }

    fn has(&self, name: &str) -> bool {
        self.open.borrow().iter().any(|open| open == name)
    }
}

struct Scope<'a>(&'a Scopes, String);

impl Scope<'_> {
    fn depth(&self) -> usize {
        self.0.open.borrow().len()
    }
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        self.0.open.borrow_mut().retain(|open| *open != self.1);
        self.0.closed.borrow_mut().push_str(&self.1);
    }
}

grammar! {
    grammar Lets<'s>(scopes: &'s Scopes);
    skip " ";
    token N = r"[a-z]";
    bind: Scope<'s> ::= n:N => { scopes.open(n) };
    known: bool ::= n:N => { scopes.has(n) };

    pub unused: bool ::= "let" _scope:bind "in" v:unused => { v } | known;
    pub wrapped: bool ::= "let" _a:bind _b:bind "in" v:wrapped => { std::convert::identity(v) } | known;
    pub in_group: bool ::= "let" _scope:bind v:("in" in_group)? => { v.unwrap_or(false) } | known;
    pub mutual: bool ::= "let" _scope:bind v:body => { v } | known;
    body: bool ::= "in" mutual;
    #[rewrite]
    pub shared ::= a:bind "," ("in" shared => { Scope::depth(&a); }) | _b:bind ";";
    pub used_inside: bool ::= scope:bind _depth:("," used_inside => { Scope::depth(&scope) })? => { scopes.has("x") };
    pub without_action ::= _scope:bind without_action | "!";
    pub dropped ::= g:bind dropped => { drop(g) } | "!";
    pub measured(depth: usize): (usize, bool) ::= "let" s:bind "in" v:measured(s.depth()) => { v }
        | k:known => { (depth, k) };
    pub passed: bool ::= s:bind v:inherited(s) => { v };
    inherited(_outer: Scope<'s>): bool ::= "let" s:bind v:inherited(s) => { v } | "." known;

    word: String ::= n:N => { n.to_owned() };
    pub length(so_far: usize): usize ::= w:word v:length(so_far + w.len()) => { v } | => { so_far };
    pub joined(text: String): String ::= mut w:word v:joined({ w.push('.'); text + &w }) => { v } | => { text };
}

#[test]
fn a_binding_lives_to_the_end_of_its_alternative() {
    let scopes = &Scopes::default();
    assert_eq!(Lets::unused(scopes).parse("let x in let y in x"), Ok(true));
    assert_eq!(Lets::in_group(scopes).parse("let x in let y in x"), Ok(true));
    assert_eq!(Lets::mutual(scopes).parse("let x in let y in x"), Ok(true));
    assert_eq!(Lets::measured(scopes, 0).parse("let x in let y in x"), Ok((2, true)));
    assert_eq!(scopes.closed.take(), "yx".repeat(4));
    assert_eq!(Lets::wrapped(scopes).parse("let p q in let r s in p"), Ok(true));
    assert_eq!(scopes.closed.take(), "srqp");
}

#[test]
fn so_does_a_parameter() {
    let scopes = &Scopes::default();
    assert_eq!(Lets::passed(scopes).parse("x let y let z . x"), Ok(true));
    assert_eq!(scopes.closed.take(), "zyx");
}

#[test]
fn an_error_drops_the_latest_first() {
    let scopes = &Scopes::default();
    for input in ["x y z", "x y z !"] {
        assert_eq!(Lets::dropped(scopes).parse(input).is_ok(), input.ends_with('!'));
        assert_eq!(Lets::without_action(scopes).parse(input).is_ok(), input.ends_with('!'));
        assert_eq!(scopes.closed.take(), "zyxzyx");
    }
    assert!(Lets::wrapped(scopes).parse("let p q in let r s in").is_err());
    assert_eq!(scopes.closed.take(), "srqp");
}

#[test]
fn such_rules_still_run_as_loops() {
    let (scopes, words) = (&Scopes::default(), "x ".repeat(5_000));
    assert_eq!(Lets::length(scopes, 0).parse(&words), Ok(5_000));
    assert_eq!(Lets::joined(scopes, String::new()).parse(&words), Ok("x.".repeat(5_000)));
    assert_eq!(Lets::unused(scopes).parse(&("let x in ".repeat(5_000) + "x")), Ok(true));
}

#[test]
fn a_call_stays_a_call_where_an_argument_may_have_taken_a_value_with_drop() {
    let error = Lets::measured(&Scopes::default(), 0).parse(&"let x in ".repeat(5_000)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
}

grammar! {
    grammar Borrows<'s>(names: &mut Vec<String>, scopes: &'s Scopes);
    token N = r"[a-z]";
    word: String ::= n:N => { n.to_owned() };
    bind: Scope<'s> ::= n:N => { scopes.open(n) };

    pub known(count: usize): usize ::= found:(n:N => { names.iter().find(|name| *name == n) })
        v:known(count + usize::from(found.is_some())) => { v } | => { count };
    pub latest: usize ::= N _last:(=> { names.last() }) v:latest => { v + 1 } | => { 0 };
    pub lent ::= x:word (_text:("," => { x.as_str() }) lent | ";");
    pub shared(text: std::rc::Rc<str>): usize ::= N v:shared(text.clone()) => { v + 1 } | => { 0 };
    pub maybe_moved ::= scope:bind ("," => { drop(scope) } | ";") maybe_moved | "!";
}

#[test]
fn a_binding_may_borrow_from_a_parameter_or_an_earlier_binding() {
    let (names, scopes, long) = (&mut vec!["a".to_owned()], &Scopes::default(), "ab".repeat(2_000));
    assert_eq!(Borrows::known(names, scopes, 0).parse(&long), Ok(2_000));
    assert_eq!(Borrows::latest(names, scopes).parse(&long), Ok(4_000));
    assert_eq!(Borrows::lent(names, scopes).parse(&("a,".repeat(2_000) + "b;")), Ok(()));
    assert_eq!(Borrows::shared(names, scopes, "text".into()).parse(&long), Ok(4_000));
}

#[test]
fn a_value_that_only_another_branch_moves_is_kept() {
    let scopes = &Scopes::default();
    assert_eq!(Borrows::maybe_moved(&mut Vec::new(), scopes).parse("a;b,c;!"), Ok(()));
    assert_eq!(scopes.closed.take(), "bca");
}

#[test]
fn a_value_outlives_the_action_of_a_group_that_borrows_it() {
    assert_eq!(Lets::used_inside(&Scopes::default()).parse("x, y"), Ok(true));
}

#[test]
fn alternatives_that_share_their_start_keep_it_under_their_own_names() {
    let scopes = &Scopes::default();
    assert_eq!(Lets::shared(scopes).parse("x, in y;"), Ok(()));
    assert_eq!(scopes.closed.take(), "yx");
}
