//! `recover` and `tree` give the same errors.

use crate::language::Language;
use grammar_runtime::{grammar, ErrorKind};

/// Seeded inputs: `valid` a few times over, with some of its pieces dropped, doubled or replaced by others.
fn mutations(valid: &str) -> impl Iterator<Item = String> + '_ {
    let pieces: Vec<_> = valid.split('·').collect();
    let mut random = grammar_test_support::Random(1);
    let mut below = move |bound| random.below(bound);
    (0..400).map(move |round| {
        let mut input = pieces.repeat(1 + round % 2);
        for _ in 0..=round % 6 {
            let (at, other) = (below(input.len()), pieces[below(pieces.len())]);
            match below(4) {
                0 => _ = input.remove(at),
                1 => input.insert(at, other),
                2 => input.insert(at, "§"),
                _ => input[at] = other,
            }
        }
        input.concat()
    })
}

macro_rules! assert_agreement {
    ($parser:expr, $valid:expr) => {
        assert_eq!($parser.recover(&$valid.replace('·', "")).1, []);
        for input in mutations($valid) {
            let (_, mut errors) = $parser.recover(&input);
            errors.retain(|error| error.kind() != ErrorKind::Action);
            assert_eq!(errors, $parser.tree(&input).errors(), "{input:?}");
        }
    };
}

#[test]
fn with_operators_and_error_alternatives() {
    assert_agreement!(Language::program(), "let ·a·=·1·<·2·+·b·;·while ·a·{·print ·f·(·1·,·2·)·;·{·}·}");
}

#[test]
fn with_lookahead_and_lists_in_plain_bnf() {
    grammar! {
        #[tooling]
        grammar G;
        skip " ";
        token N = r"[a-z]";
        pub all ::= item all | ;
        #[lookahead(3)] #[label("an item")]
        item ::= N ":" N "!" | N ":" "(" all ")" | N "=" N+ %% "," ";" | error;
    }
    assert_agreement!(G::all(), "a·:·b·!·a·:·(·c·=·d·,·e·,·;·a·:·(·)·)·x·=·y·;");
}

#[test]
fn with_tight_rules_and_contextual_tokens() {
    grammar! {
        #[tooling]
        grammar G;
        skip " ";
        token N = r"[a-z]";
        #[contextual] token TEXT = r"[^'$]+";
        pub all ::= (N "=" value ";")*;
        value ::= path | string | "[" value* "]";
        #[tight] path ::= "@" parts N;
        parts ::= ("." "/")*;
        #[tight] string ::= "'" (TEXT | "$" hole)* "'";
        hole ::= "{" value "}" | error;
    }
    assert_agreement!(G::all(), "a· ·=· ·[·@·.·/·b· ·@·c·]·;· ·d·=·'·x y·$·{·@·e·}·'· ·;");
}

#[test]
fn with_guards() {
    grammar! {
        #[tooling]
        grammar G(types: Vec<&'static str>);
        skip " ";
        token N = r"[a-z]";
        pub all ::= s*;
        s ::= m:N if { m == "m" } value ":" "{" s* "}" | t:N if { types.contains(&t) } N ";" | N "=" value ";";
        value ::= (n:N if { n == "n" } value | N) | "(" (N | "=" | ";")* ")";
    }
    assert_agreement!(G::all(vec!["t"]), "a·=·n·b·;·m·(·x·=·)·:·{·t·v·;·c·=·d·;·}·t·u·;");
}

#[test]
fn with_indentation() {
    grammar! {
        #[tooling]
        grammar G;
        indentation NL, IN, DE outside "(" ")";
        skip " ";
        token N = r"[a-z]";
        pub all ::= s*;
        s ::= N (":" NL IN s+ DE | "(" N* % "," ")" NL | NL);
    }
    assert_agreement!(G::all(), "a·:·\n·  ·  ·b·:·\n·  ·  ·\t·c·(·d·,·\n·e·)·\n·  ·  ·f·\n·g·\n");
}

#[test]
fn with_left_recursion_through_other_rules() {
    grammar! {
        #[tooling]
        #[rewrite]
        grammar G;
        skip " ";
        token N = r"[a-z]";
        pub all ::= s*;
        s ::= call ";" | field+ %% "," "=" e ";";
        e ::= #[left(1)] e "+" e | p | error;
        p ::= call | field | N;
        call ::= p "(" e* % "," ")";
        field ::= (p ".")? "@";
    }
    assert_agreement!(G::all(), "a·.·@·(·b·+·c·(·)·,·@·)·;·@·,·d·(·)·.·@·,·=·e·.·@·;");
}
