//! Under `recover`, a `try` action that fails because a repair has cost one of its variables is no further error.

use grammar_runtime::{grammar, ErrorKind, ParseError};

fn two(count: usize) -> Result<usize, &'static str> {
    (count == 2).then_some(count).ok_or("two")
}

grammar! {
    grammar Pairs;
    skip " ";
    token N = r"[a-z]+";

    list: Vec<&str> ::= "[" ("=" N)* "]";
    check(count: usize): usize ::= ";" => try { two(count) };
    second(_first: usize, count: usize): usize ::= check(count);
    same(count: usize): usize ::= => { count };
    late(count: usize): usize ::= "," n:late(count) => { n } | check(count);
    wrap<X>: usize ::= X;
    number: usize ::= "(" v:list ")" => { v.len() } | error => { 0 };

    pub outer: Vec<usize> ::= (v:list w:(";" => try { two(v.len()) }) => { w })*;
    pub argument: Vec<usize> ::= (v:list w:check(v.len()) => { w })*;
    pub derived: Vec<usize> ::= (v:list m:(=> { v.len() }) n:same(m) w:second(0, n) => { w })*;
    pub looped: Vec<usize> ::= (v:list w:late(v.len()) => { w })*;
    pub captured: Vec<usize> ::= (v:list w:wrap<(";" => try { two(v.len()) })> => { w })*;
    pub repeated: Vec<usize> ::= (v:list w:(";" => try { two(v.len()) })+ => { w[0] })*;
    pub factored: Vec<usize> ::= merged*;
    #[rewrite] merged: usize ::= v:list w:check(v.len()) => { w } | list "!" => { 0 };

    pub other: usize ::= u:list v:list w:second(u.len(), v.len()) => { w };
    pub constant: usize ::= v:list w:check(3) => { v.len() + w };
    pub stood_in: usize ::= n:number w:check(n) => { w };
    #[rewrite] pub left: usize ::= n:left "+" w:check(n) => { w } | v:list => { v.len() };
    pub nested: usize ::= v:list ("<" nested ">")? w:check(v.len()) => { w };
}

/// `s` for each error of syntax, and `a` for each of an action.
fn kinds<T>((_, errors): (T, Vec<ParseError>)) -> String {
    errors.iter().map(|error| if error.kind() == ErrorKind::Action { 'a' } else { 's' }).collect()
}

#[test]
fn a_loss_is_one_error_however_it_reaches_the_action() {
    for (input, errors) in [
        ("[=a =]; [=a =b];", "s"),
        ("[=a]; [=a =b];", "a"),
        ("[=a =]; [=a]; [=a =b];", "sa"),
        ("[=a]; [=a =]; [=a =b]; [];", "asa"),
    ] {
        let results = [
            Pairs::outer().recover(input),
            Pairs::argument().recover(input),
            Pairs::derived().recover(input),
            Pairs::looped().recover(&input.replace(';', ",,;")),
            Pairs::captured().recover(input),
            Pairs::repeated().recover(input),
            Pairs::factored().recover(input),
        ];
        for (at, result) in results.into_iter().enumerate() {
            assert_eq!((result.0.clone(), kinds(result)), (Some(vec![2]), errors.to_owned()), "{at}: {input}");
        }
    }
    assert_eq!(kinds(Pairs::left().recover("[=a =] +;")), "s");
    assert_eq!(kinds(Pairs::stood_in().recover("(a);")), "s");
    assert_eq!(kinds(Pairs::nested().recover("[=a =] <[=a =b];>;")), "s");
}

#[test]
fn a_loss_in_another_variable_hides_no_error() {
    assert_eq!(kinds(Pairs::other().recover("[=a =] [=a];")), "sa");
    assert_eq!(kinds(Pairs::other().recover("[=a] [=a =];")), "s");
    assert_eq!(kinds(Pairs::constant().recover("[=a =];")), "sa");
    assert_eq!(kinds(Pairs::nested().recover("[=a] <[=a =b =];>;")), "sa");
}
