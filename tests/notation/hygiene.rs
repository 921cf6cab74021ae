#![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

use grammar_runtime::grammar;

struct Result;
struct Vec;
struct Option;
struct Some;
struct None;
struct Ok;
struct Err;
struct Box;
struct usize;
struct u8;
struct u16;
struct bool;
struct str;
trait Clone {}
const p: i32 = 0;
const value: i32 = 0;
mod core {}

grammar! {
    grammar Shadowed;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: i32 = __span:r"[0-9]+" => try { __span.parse() };

    pub r#match: i32 ::= __p:INT __v0:INT? __value:r#type* % "," __result:list => try {
        (__p + __v0.unwrap_or(0) + __value.len() as i32 + __result).to_string().parse()
    };
    r#type ::= NAME | "(" operand ")";
    list: i32 ::= "!" __tail:list => { __tail + 1 } | => { 0 };
    operand: i32 ::= #[left(1)] __lowest:operand "+" b:operand => { __lowest + b } | INT;
}

#[test]
fn the_users_names_hide_nothing_that_an_expansion_needs() {
    assert_eq!(Shadowed::r#match().parse("1 2 a, (1 + 1) !!").unwrap(), 7);
}

macro_rules! keyword_grammar {
    ($visibility:vis $name:ident, $word:literal, $ty:ty, $action:block, $level:literal) => {
        grammar! {
            $visibility grammar $name;
            pub word: $ty ::= $word => $action | #[prefix($level)] "-" inner:word => { -inner };
        }
    };
}

keyword_grammar!(Made, "one", i64, { 1 }, 3);

#[test]
fn a_macro_rules_can_write_a_grammar() {
    assert_eq!(Made::word().parse("-one").unwrap(), -1);
}

mod fragments {
    use grammar_runtime::grammar;
    use std::fmt::Debug;

    #[derive(Clone, Debug, PartialEq)]
    struct Wrap<T>(T);

    macro_rules! with_fragments {
        ($(#[$m:meta])* $vis:vis $name:ident, $v:expr, $t:ty, $p:pat, $l:literal, $b:block, $path:path, $s:stmt, $x:ident) => {
            grammar! {
                $(#[$m])* $vis grammar $name($x: i32);
                token D: i32 = t:r"[0-9]" => try { t.parse() };
                just(v: i32): i32 ::= => { v };
                show(x: &$t): String ::= => { format!("{x:?}") };
                all<X>: Vec<X> ::= n:X => {
                    $s;
                    let hit = match n { m @ $p => m, _ => 0 };
                    vec![X::from(1_u8) * $v * 2, $l.pow(2), hit, $b, $path(n).0, -$v]
                };
                own($x: i32): i32 ::= n:D m:just(n) v:via<just(n * $x)> w:via<just($x)> => { n + m + v + w + $x };
                via<X>: X ::= X;
                $vis argument: i32 ::= just($v * 2);
                $vis action: Vec<i32> ::= all<D>;
                $vis shown: String ::= show(&1);
                $vis namesakes: (i32, i32) ::= n:D v:own($x + 1) => { (n * $x, v) };
            }
        };
    }

    with_fragments!(pub One, 1 + 2, dyn Debug + Send, 1 | 2, -3_i32, { 7 }, Wrap<i32>, let _unit = 1 + 1, n);
    with_fragments!(#[all_parses] pub All, 1 + 2, dyn Debug + Send, 1 | 2, -3_i32, { 7 }, Wrap<i32>, let _unit = 1 + 1, n);

    #[test]
    fn a_fragment_keeps_its_grouping() {
        assert_eq!(One::argument(0).parse(""), Ok(6));
        assert_eq!(All::argument(0).parse_all(""), Ok(vec![6]));
        assert_eq!(One::action(0).parse("2"), Ok(vec![6, 9, 2, 7, 2, -3]));
        assert_eq!(One::shown(0).parse(""), Ok("1".to_owned()));
    }

    #[test]
    fn a_callers_name_is_not_the_macros_own() {
        assert_eq!(One::namesakes(10).parse("23"), Ok((20, 61)));
        assert_eq!(All::namesakes(10).parse_all("23"), Ok(vec![(20, 61)]));
    }
}

mod keywords {
    use grammar_runtime::grammar;

    grammar! {
        grammar Keywords;
        pub match ::= "a" self;
        pub fn ::= match;
        pub async ::= fn;
        pub try ::= async;
        pub gen ::= try;
        pub true ::= gen;
        self ::= "b";
    }

    #[test]
    fn a_pub_rule_can_be_named_by_a_keyword() {
        assert_eq!(Keywords::r#match().parse("ab"), Ok(()));
        assert_eq!(Keywords::r#true().parse("ab"), Ok(()));
    }

    grammar! {
        #[input(Option<u8>)]
        grammar Skips;
        skip (Some(1) | Some(2));
        skip ::core::option::Option::None;
        skip &Some(3);
        token N: u8 = Some(n @ 4..) => { *n };
        skip(first: u8): u8 ::= n:N => { first + n };
        pub sum: u8 ::= skip(1);
    }

    #[test]
    fn skip_takes_any_pattern_and_can_still_name_a_rule() {
        assert_eq!(Skips::sum().parse(&[Some(1), None, Some(3), Some(7), Some(2)]), Ok(8));
    }
}

mod coercions {
    use grammar_runtime::grammar;
    use std::{fmt::Debug, rc::Rc};

    type Shown = Box<dyn Debug>;
    type Pair = (Shown, u8);

    grammar! {
        grammar Coerces<'a, T: Iterator>(text: &'a String);
        token NAME = r"[a-z]";
        boxed: Box<u8> ::= "1" => { Box::new(1) };
        byte: u8 ::= "2" => { 2 };
        counted: Rc<[u8; 1]> ::= "3" => { Rc::new([3]) };
        string: &'a String ::= "4" => { text };
        fixed: Option<&'static str> ::= "5" => { None };
        borrowed: Option<&str> ::= NAME "?" => { None };
        item: Option<T::Item> ::= "6" => { None };
        shown: Shown ::= boxed;
        aliased: Pair ::= boxed byte;
        written: (Shown, u8) ::= boxed byte;
        slice: Rc<[u8]> ::= counted;
        derefs: &'a str ::= string;
        shorter: Vec<Option<&str>> ::= (fixed | borrowed)*;
        pub all: String ::= v:(shown aliased written slice derefs shorter) _:item => { format!("{v:?}") };
    }

    #[test]
    fn a_value_without_an_action_still_coerces() {
        let text = "t".to_owned();
        let all = Coerces::all::<std::ops::Range<u8>>(&text).parse("11212345a?6");
        assert_eq!(all.unwrap(), r#"(1, (1, 2), (1, 2), [3], "t", [None, None])"#);
    }
}

mod lower_case_items {
    use grammar_runtime::grammar;

    const offset: i32 = 1;
    static names: [&str; 2] = ["a", "b"];

    grammar! {
        grammar Items;
        token D: i32 = t:r"[0-9]" => try { t.parse() };
        just(n: i32): i32 ::= => { n };
        pub sum: i32 ::= n:D m:just(n + offset) => { m * offset + names.len() as i32 };
    }

    #[test]
    fn a_constant_is_not_taken_for_a_variable_of_the_function_around() {
        assert_eq!(Items::sum().parse("3"), Ok(6));
    }
}
