//! Recovery in grammars with guards.

use grammar_runtime::grammar;

grammar! {
    grammar Computed;
    skip " ";
    token N = r"[a-z]+";
    pub all(word: &str): Vec<&'input str> ::= statement(word)*;
    statement(word: &str): &'input str ::= m:N if { m == word } value ":" => { m } | n:N call? "=" value ";" => { n };
    value ::= N | call;
    call ::= "(" (N | "=" | ";")* ")";
}

#[test]
fn a_guard_that_needs_a_value_is_guessed_from_what_follows_it() {
    for (input, kept, count) in [
        ("a = ; d = e; f = g;", "d f", 1),
        ("a = ; d (x y z) = e; match (x y z): f = g;", "d match f", 1),
        ("a = ; d = e; match x: f = ; h = i;", "d match h", 2),
    ] {
        let (value, errors) = Computed::all("match").recover(input);
        assert_eq!((value.unwrap().join(" "), errors.len()), (kept.to_owned(), count), "{input}: {errors:?}");
    }
}

#[test]
fn on_a_valid_input_each_guard_runs_as_often_as_under_parse() {
    grammar! {
        grammar Counted(runs: &std::cell::Cell<usize>);
        pub all ::= ("a"* ("b" if { runs.replace(runs.get() + 1) % 2 == 0 } "c" | "b" "d"))*;
    }
    let runs = std::cell::Cell::new(0);
    assert_eq!(Counted::all(&runs).recover("aabcabdbc"), (Some(()), vec![]));
    assert_eq!(runs.get(), 3);
}

#[test]
fn a_guard_that_needs_no_value_is_run() {
    grammar! {
        grammar Text(word: &str);
        skip " ";
        token N = r"[a-z]";
        pub all ::= (m:N if { m == word } N ";" | N "=" N ";")*;
    }
    grammar! {
        #[input(char)]
        grammar Own<F: Fn(char) -> bool>(is_word: F);
        token N = 'a'..='z';
        token "=" = '=';
        token ";" = ';';
        pub all ::= (m:N if { is_word(*m) } N ";" | N "=" N ";")*;
    }
    // A guess would take `a b;` for a statement, and hand it to a guard that then refuses it.
    let input = "==ab;cd;e=f;";
    let (_, errors) = Text::all("m").recover(input);
    assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [0]);
    let (_, errors) = Own::all(|word| word == 'm').recover(&input.chars().collect::<Vec<_>>()[..]);
    assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [0]);
}

#[test]
fn a_soft_keyword_turns_no_mistake_into_two() {
    grammar! {
        grammar G;
        skip " ";
        token N = r"[a-z]+";
        pub all ::= stmt*;
        stmt ::= m:N if { m == "match" } N ":" | N "=" value ";";
        value ::= N | "(" (N | "=" | ";")* ")";
    }
    assert_eq!(G::all().recover("a = ; d = e; f = g;").1.len(), 1);
}
