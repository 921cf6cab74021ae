//! A closing bracket whose opening one was dropped is no second error, whatever the two are called.

use grammar_runtime::grammar;

const INPUT: &str = "a = b; = = { c = d; e = f; g = h; } i = j;";

macro_rules! has_one_error {
    ($test:ident, $input:expr, [$($header:tt)*], [$($tokens:tt)*], $open:tt, $close:tt) => {
        #[test]
        fn $test() {
            grammar! {
                $($header)* grammar G;
                $($tokens)*
                pub all ::= s*;
                s ::= N "=" N ";" | "do" $open s* $close;
            }
            let (_, errors) = G::all().recover($input);
            assert_eq!(errors.len(), 1, "{errors:?}");
        }
    };
}

has_one_error!(literals, INPUT, [], [skip " "; token N = r"[a-z]+";], "{", "}");
has_one_error!(named, INPUT, [], [skip " "; token N = r"[a-z]+"; token LB = "{"; token RB = "}";], LB, RB);
has_one_error!(patterns, INPUT, [], [skip " "; token N = r"[a-z]+"; token LB = r"\{"; token RB = r"[}]";], LB, RB);
has_one_error!(labelled, INPUT, [], [skip " "; token N = r"[a-z]+"; #[label("a block")] token LB = "{";], LB, "}");
has_one_error!(bytes, INPUT.as_bytes(), [#[input(bytes)]], [skip " "; token N = r"[a-z]+"; token LB = "{";], LB, "}");
has_one_error!(
    own_tokens,
    &INPUT.chars().collect::<Vec<_>>()[..],
    [#[input(char)]],
    [skip ' '; token N = 'a'..='z'; token "=" = '='; token ";" = ';'; token "do" = '!'; token LB = '{'; token RB = '}';],
    LB,
    RB
);
