//! Left recursion through other rules.

use crate::refusal;
use grammar_runtime::grammar;
use std::ops::Range;

#[derive(Debug, PartialEq)]
struct Call(String, Vec<String>);

grammar! {
    #[rewrite]
    grammar Suffixes;
    skip " ";
    token N = r"[a-z]+";

    pub stmt: String ::= c:call ";" => { format!("do {}{:?}", c.0, c.1) }
        | (of, name):field "=" v:e ";" => { format!("set {name} of {of} to {v}") };
    pub e: String ::= c:call => { format!("<{}({})>", c.0, c.1.join(",")) }
        | (of, name):field => { format!("<{of}.{name}>") }
        | n:N => { n.to_owned() };
    pub call: Call ::= f:e "(" all:e* % "," ")" => { Call(f, all) };
    pub field: (String, &str) ::= e "." N;
}

#[test]
fn each_rule_keeps_its_actions_and_its_type() {
    assert_eq!(Suffixes::e().parse("f(a.b, c)().d").unwrap(), "<<<f(<a.b>,c)>()>.d>");
    assert_eq!(Suffixes::e().parse("f").unwrap(), "f");
}

#[test]
fn any_rule_of_the_cycle_can_be_asked_for() {
    assert_eq!(Suffixes::call().parse("a.b()(c)"), Ok(Call("<<a.b>()>".into(), vec!["c".into()])));
    assert_eq!(Suffixes::field().parse("a.b().c"), Ok(("<<a.b>()>".into(), "c")));
    assert_eq!(refusal(Suffixes::call().parse("a().b")), "1:6: expected `(` or `.`, found end of input");
    assert_eq!(refusal(Suffixes::field().parse("a.b c")), "1:5: expected `(`, `.` or end of input, found `c`");
}

#[test]
fn a_rule_that_starts_with_two_of_them_chooses_afterwards() {
    assert_eq!(Suffixes::stmt().parse("a.b(c);").unwrap(), r#"do <a.b>["c"]"#);
    assert_eq!(Suffixes::stmt().parse("a().b = c;").unwrap(), "set b of <a()> to c");
    assert_eq!(refusal(Suffixes::stmt().parse("a() = c;")), "1:5: expected `(`, `.` or `;`, found `=`");
    assert_eq!(refusal(Suffixes::stmt().parse("a.b;")), "1:4: expected `(`, `.` or `=`, found `;`");
}

#[test]
fn a_search_can_make_that_choice_instead() {
    grammar! {
        grammar G;
        token N = r"[a-z]";
        #[lookahead(*)] pub stmt: u8 ::= call ";" => { 1 } | field "=" e ";" => { 2 };
        #[rewrite] e ::= call | field | N;
        #[rewrite] call ::= e "(" ")";
        #[rewrite] field ::= e "." N;
    }
    assert_eq!(["a.b().c();", "a.b().c=d();"].map(|input| G::stmt().parse(input)), [Ok(1), Ok(2)]);
}

#[test]
fn actions_run_once_from_the_inside_out_with_their_own_spans() {
    grammar! {
        #[rewrite]
        grammar G(log: &mut Vec<String>);
        skip " ";
        token N = r"[a-z]";
        pub all ::= "!" e;
        e ::= call t:@text => { log.push(format!("e {t}")) } | n:N => { log.push(n.to_owned()) };
        call ::= before:@span e f:@text "(" bad:"?"? ")" all:@span
            => try { log.push(format!("{before:?} {f} {all:?}")); bad.map_or(Ok(()), |_| Err("bad")) };
    }
    let mut log = Vec::new();
    assert_eq!(G::all(&mut log).parse("! f () ()"), Ok(()));
    assert_eq!(log, ["f", "2..2 f 2..6", "e f ()", "2..2 f () 2..9", "e f () ()"]);
    assert_eq!(G::all(&mut log).parse("! f()(?)()").unwrap_err().span(), 2..8);
}

#[test]
fn a_long_chain_takes_no_stack() {
    grammar! {
        #[rewrite]
        grammar G;
        pub e: usize ::= call | "f" => { 0 };
        pub call: usize ::= n:e "()" => { n + 1 };
    }
    let input = format!("f{}", "()".repeat(1_000_000));
    assert_eq!((G::e().parse(&input), G::call().parse(&input)), (Ok(1_000_000), Ok(1_000_000)));
}

#[test]
fn cycles_may_interlock_and_hold_direct_recursion() {
    grammar! {
        #[rewrite]
        grammar G;
        pub a: String ::= x:b "a" => { x + "A" } | x:a "+" => { x + "P" } | "1" => { "1".into() };
        pub b: String ::= x:a "b" => { x + "B" } | x:c "d" => { x + "D" };
        c: String ::= x:b "c" => { x + "C" } | x:c "*" => { x + "S" } | => { "0".into() };
    }
    assert_eq!(G::a().parse("1+bc**da+").unwrap(), "1PBCSSDAP");
    assert_eq!(G::b().parse("*dab").unwrap(), "0SDAB");
    assert!(G::b().parse("1ba").is_err());
}

#[test]
fn the_call_may_start_a_group_an_option_or_a_repetition() {
    grammar! {
        #[rewrite]
        grammar G;
        token N = r"[a-m]";
        pub name: String ::= of:(name ".")? n:N => { format!("({}{n})", of.unwrap_or_default()) };
        pub either: String ::= (size, s):(l:left s:@span => { (l.len(), s) } | r:right s:@span => { (r, s) }) "x"
            => { format!("{size}@{}", Range::len(&s)) };
        left: Vec<String> ::= e:either "<" => { vec![e] } | "z" => { Vec::new() };
        right: usize ::= e:either ">" => { e.len() };
        pub optional: usize ::= n:inner? "x" => { n.map_or(0, |n| n + 1) };
        inner: usize ::= optional "y";
        pub boxed: Box<dyn ToString> ::= (b:boxed "+" => { Box::new(b.to_string() + "p") } | "0" => { Box::new(0) });
        #[ordered] pub list: String ::= all:(l:list "!" => { l } | n:N => { n.to_owned() })+ %% "," ";"
            => { format!("[{}]", all.join(" ")) };
        #[ordered] pub stars: usize ::= all:(stars "!")* "x" => { all.iter().sum::<usize>() + 1 };
    }
    assert_eq!(G::name().parse("a.b.c").unwrap(), "(((a)b)c)");
    assert_eq!(["zx", "zx<x", "zx<x>x"].map(|input| G::either().parse(input).unwrap()), ["0@1", "1@3", "3@5"]);
    assert_eq!(["x", "xyxyx"].map(|input| G::optional().parse(input)), [Ok(0), Ok(2)]);
    assert_eq!(G::boxed().parse("0++").unwrap().to_string(), "0pp");
    assert_eq!(["a,;!,c;", "a,b;!,c;"].map(|input| G::list().parse(input).unwrap()), ["[[a] c]", "[a [b] c]"]);
    assert_eq!(["x", "x!x", "x!x!x"].map(|input| G::stars().parse(input)), [Ok(1), Ok(2), Ok(3)]);
}

#[test]
fn beside_operators_the_cycle_binds_tightest() {
    grammar! {
        #[rewrite]
        grammar G;
        token N = r"[a-z]";
        pub e: String ::= #[nonassoc(0)] a:e "<" b:e => { format!("({a}<{b})") }
            | #[left(1)] a:e "+" b:e => { format!("({a}+{b})") }
            | #[prefix(2)] "-" a:e => { format!("(-{a})") }
            | #[postfix(3)] a:e "!" => { format!("({a}!)") }
            | call
            | n:N => { n.to_owned() };
        pub call: String ::= f:e "(" a:e ")" => { format!("{f}[{a}]") };
    }
    assert_eq!(G::e().parse("a+-b(c+d)!(e)+f").unwrap(), "((a+(-(b[(c+d)]!)[e]))+f)");
    assert!(G::e().parse("a<b(c)<d").is_err());
    assert_eq!(G::call().parse("a!(b+c)").unwrap(), "(a!)[(b+c)]");
    assert_eq!(refusal(G::call().parse("a+b(c)")), "1:2: expected `!` or `(`, found `+`");
}

#[test]
fn levels_hold_through_other_rules_and_where_they_are_written() {
    grammar! {
        #[rewrite]
        grammar G;
        token N = r"[a-z]";
        #[greedy]
        pub e: String ::= #[left(1)] a:e "&" b:e => { format!("({a}&{b})") }
            | #[left(2)] a:e "~" low:e@3 "&" b:bound => { format!("({a}~{low}&{b})") }
            | call
            | n:N => { n.to_owned() };
        bound: String ::= "=" e;
        pub call: String ::= f:e "()" => { f + "'" };
    }
    assert_eq!(G::e().parse("a~b()&=c()&d").unwrap(), "((a~b'&c')&d)");
    assert_eq!(G::call().parse("a~b&=c()").unwrap_err().span(), 1..2);
}

#[test]
fn marks_settle_what_one_token_does_not() {
    grammar! {
        #[rewrite]
        grammar G;
        token N = r"[a-z]";
        pub glob: usize ::= path "." "*";
        #[lookahead(2)] path: usize ::= step | N => { 0 };
        step: usize ::= n:path "." N => { n + 1 };

        pub all: Vec<String> ::= e*;
        e: String ::= call | n:N => { n.to_owned() } | "(" e ")";
        #[ordered] call: String ::= f:e "(" a:e ")" => { format!("{f}[{a}]") };
    }
    assert_eq!(G::glob().parse("a.b.c.*"), Ok(2));
    assert_eq!(G::all().parse("a(b)(c)d").unwrap(), ["a[b][c]", "d"]);
}

#[test]
fn under_ordered_going_on_comes_first_in_every_rule() {
    grammar! {
        #[rewrite]
        #[ordered]
        grammar G;
        pub all: Vec<&str> ::= (e t:@text => { t })*;
        e ::= call | "x";
        call ::= e "()" | call "x";
    }
    assert_eq!(G::all().parse("xx()xx").unwrap(), ["x", "x()xx"]);
}

#[test]
fn with_templates_parameters_and_guards() {
    grammar! {
        #[rewrite]
        grammar G;
        token N: u32 = t:r"[0-9]" => try { t.parse() };
        pub e: u32 ::= n:marked<e, "!"> => { n * 2 } | n:marked<e, "?"> => { n + 1 } | N;
        marked<X, Mark>: X ::= X _:Mark;
        pub number(radix: u32): u32 ::= longer(radix) | N;
        longer(radix: u32): u32 ::= n:number(radix) d:t => { n * radix + d };
        t: u32 ::= "_" N;
        pub word(long: bool): usize ::= more(long) | "a" => { 1 };
        more(long: bool): usize ::= if { long } n:word(long) "a" => { n + 1 };
    }
    assert_eq!(G::e().parse("3!?!"), Ok(14));
    assert_eq!(G::number(8).parse("1_2_3"), Ok(0o123));
    assert_eq!((G::word(true).parse("aaa"), G::word(false).parse("a")), (Ok(3), Ok(1)));
    assert!(G::word(false).parse("aa").is_err());
}

#[test]
fn a_label_counts_wherever_its_rule_could_start() {
    grammar! {
        #[rewrite]
        grammar G;
        token N = r"[a-z]";
        pub stmt ::= "!" (call | ";");
        #[label("a value")] e ::= call | N | "0";
        pub call ::= e "(" ")";
    }
    assert_eq!(refusal(G::call().parse("(")), "1:1: expected a value, found `(`");
    assert_eq!(refusal(G::stmt().parse("!(")), "1:2: expected `;` or a value, found `(`");
}

#[test]
fn a_tight_cycle_skips_nothing() {
    grammar! {
        #[rewrite]
        grammar G;
        skip " ";
        token N = r"[a-z]";
        pub all: Vec<&str> ::= (path t:@text => { t } | ".")*;
        #[tight] #[greedy] path ::= step | N;
        #[tight] step ::= path "." N;
    }
    assert_eq!(G::all().parse("a.b.c d .e").unwrap(), ["a.b.c", "d", ".", "e"]);
    assert!(G::all().parse("a. b").is_err());
}

#[test]
fn all_parses_gives_each_reading() {
    grammar! {
        #[all_parses]
        #[rewrite]
        grammar G;
        token N = r"[a-z]";
        pub e: String ::= (a, b):sum => { format!("({a}+{b})") } | n:(e "!")? "0" => { n.unwrap_or_default() + "0" }
            | n:N => { n.to_owned() };
        sum: (String, String) ::= e "+" e;
    }
    let mut all = G::e().parse_all("a+b+c").unwrap();
    all.sort();
    assert_eq!(all, ["((a+b)+c)", "(a+(b+c))"]);
    assert_eq!(G::e().parse_all("0!0").unwrap(), ["00"]);
}
