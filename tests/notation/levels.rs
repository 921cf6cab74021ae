//! `e@3`, and operands that an operator reaches through another rule.

use crate::refusal;
use grammar_runtime::grammar;

grammar! {
    #[tooling]
    grammar Plain;
    skip " ";
    token N = r"[a-f]";

    pub e: String ::= #[left(10)] a:e op:("," | "and") b:e => { format!("({a} {op} {b})") }
        | #[prefix(20)] "not" a:e => { format!("(not {a})") }
        | #[left(30)] a:e "between" b:e@35 "and" c:e => { format!("({a} in {b}..{c})") }
        | #[left(30)] a:e "is" b:e@40 => { format!("({a} is {b})") }
        | #[nonassoc(40)] a:e "<" b:e => { format!("({a} < {b})") }
        | #[left(50)] a:e "+" b:e => { format!("({a} + {b})") }
        | #[right(60)] a:e "=" b:e@-5 => { format!("({a} = {b})") }
        | #[prefix(70)] "-" a:e => { format!("(-{a})") }
        | #[postfix(80)] f:e "(" all:e@11* % "," ")" => { format!("{f}{all:?}") }
        | "[" e "]"
        | n:N => { n.to_owned() };
    pub atoms: Vec<String> ::= e@1000* % "+";
    pub listed: Vec<String> ::= list<e@11>;
    pub raised: Vec<String> ::= sums<e>;
    list<X>: Vec<X> ::= X+ % ",";
    sums<X>: Vec<X> ::= X@50+ % "<";
}

fn tree(input: &str) -> String {
    Plain::e().parse(input).unwrap()
}

#[test]
fn an_operator_below_the_level_ends_the_use_without_a_conflict() {
    assert_eq!(tree("a between b + c and d and e"), "((a in (b + c)..d) and e)");
    assert_eq!(tree("a between [b and c] and d"), "(a in (b and c)..d)");
    assert_eq!(tree("f(a + b, not c), d"), r#"(f["(a + b)", "(not c)"] , d)"#);
    assert_eq!(Plain::atoms().parse("a + [b + c]").unwrap(), ["a", "(b + c)"]);
    assert_eq!(
        refusal(Plain::e().parse("f(a and b)")),
        "1:5: expected `(`, `)`, `+`, `,`, `<`, `=`, `between` or `is`, found `and`"
    );
}

#[test]
fn a_prefix_operator_below_the_level_is_refused() {
    assert_eq!(tree("a between -b and not c"), "(a in (-b)..(not c))");
    assert_eq!(refusal(Plain::e().parse("a between not b and c")), "1:11: expected N, `-` or `[`, found `not`");
    assert!(Plain::e().parse("a between b + not c and d").is_err());
    assert!(Plain::e().parse("a is not b").is_err() && Plain::e().parse("a is b + not c").is_err());
}

#[test]
fn a_level_on_a_right_operand_replaces_the_operators_own() {
    assert_eq!(tree("a is b < c and not d"), "((a is (b < c)) and (not d))");
    assert_eq!(tree("a + b = c and d"), "(a + (b = (c and d)))");
    assert!(Plain::e().parse("a is b < c < d").is_err());
}

grammar! {
    grammar Given;
    token D: i32 = t:r"[0-9]" => try { t.parse() };
    pub tens: Vec<i32> ::= e<D>(10)@2+ % "+";
    pub twos: Vec<i32> ::= e@2<D>(2)+ % "+";
    e<A>(k: i32): i32 ::= #[left(1)] a:e<A>(k) "+" b:e<A>(k) => { a + b }
        | #[left(2)] a:e<A>(k) "*" b:e<A>(k) => { a * b }
        | a:A => { a * k };
}

#[test]
fn it_works_with_templates_and_arguments() {
    assert_eq!(Plain::listed().parse("a + b, c").unwrap(), ["(a + b)", "c"]);
    assert_eq!(Plain::raised().parse("a + b < c").unwrap(), ["(a + b)", "c"]);
    assert_eq!(Given::tens().parse("1*2+3"), Ok(vec![200, 30]));
    assert_eq!(Given::twos().parse("1*2+3"), Ok(vec![8, 6]));
}

#[test]
fn the_tools_know_it() {
    let tree = Plain::e().tree("a between b + c and d").to_string();
    assert!(!tree.contains('@'), "{tree}");
    assert_eq!(Plain::e().complete("a between ", 10), ["N", "`-`", "`[`"]);
    assert_eq!(Plain::e().tree("a between b + and c").errors().len(), 1);
    let description = Plain::describe();
    assert!(description.rule("e").unwrap().to_string().contains(r#"e "between" e@35 "and" e"#));
    assert!(!description.rule("e@35").unwrap().first().contains(&"`not`"));
    assert!((0..100).all(|seed| Plain::e().parse(&Plain::e().sample(seed)).is_ok()));
}

grammar! {
    #[ignore_case]
    grammar Sql;
    skip " ";
    token NAME = r"[a-z]+";

    #[greedy]
    #[lookahead(2)]
    pub e: String ::= #[left(1)] a:e "or" b:e => { format!("(or {a} {b})") }
        | #[left(2)] a:e "and" b:e => { format!("(and {a} {b})") }
        | #[prefix(3)] "not" a:e => { format!("(not {a})") }
        | #[left(4)] a:e "=" b:e => { format!("(= {a} {b})") }
        | #[left(4)] a:e "is" n:"not"? b:e@5 => { format!("({}is {a} {b})", bang(n)) }
        | #[postfix(4)] a:e n:"not"? "in" "(" all:e+ % "," ")" => { format!("({}in {a} {})", bang(n), all.join(" ")) }
        | #[left(4)] a:e n:"not"? "between" b:e@3 "and" c:e => { format!("({}between {a} {b} {c})", bang(n)) }
        | #[left(4)] a:e n:"not"? "like" b:e c:("escape" e)? => {
            format!("({}like {a} {b}{})", bang(n), c.map_or(String::new(), |c| format!(" {c}")))
        }
        | #[left(5)] a:e "+" b:e => { format!("(+ {a} {b})") }
        | "(" e ")"
        | n:NAME => { n.to_owned() };
}

fn bang(not: Option<&str>) -> &str {
    not.map_or("", |_| "!")
}

#[test]
fn the_expressions_of_sql_are_one_rule() {
    for (input, tree) in [
        ("a BETWEEN b AND c AND d", "(and (between a b c) d)"),
        ("a not between b + c and d + e or f", "(or (!between a (+ b c) (+ d e)) f)"),
        ("a between b between c and d and e", "(between a (between b c d) e)"),
        ("not a between b and c", "(not (between a b c))"),
        ("a is not null and b is null", "(and (!is a null) (is b null))"),
        ("a is not b + c = d", "(= (!is a (+ b c)) d)"),
        ("a is (not b)", "(is a (not b))"),
        ("a + b not in (c, d or e) and not f in (g)", "(and (!in (+ a b) c (or d e)) (not (in f g)))"),
        ("a like b + c escape d and e", "(and (like a (+ b c) d) e)"),
        ("a not like b or c like d escape e = f", "(or (!like a b) (= (like c d e) f))"),
    ] {
        assert_eq!(Sql::e().parse(input).as_deref(), Ok(tree));
    }
    assert!(Sql::e().parse("a between b or c and d").is_err());
    assert_eq!(refusal(Sql::e().parse("a not b")), "1:7: expected `between`, `in` or `like`, found `b`");
}

grammar! {
    #[tooling]
    grammar Through;
    skip " ";
    token N = r"[a-f]";

    #[greedy]
    pub e: String ::= #[left(1)] a:e "and" b:e => { format!("({a} and {b})") }
        | #[left(2)] a:e "inline" b:e c:("escape" e)? => { format!("({a} {b} {c:?})") }
        | #[left(2)] a:e "rule" b:e c:escape? => { format!("({a} {b} {c:?})") }
        | #[left(2)] a:e "template" b:e c:optional<("escape" e)> => { format!("({a} {b} {c:?})") }
        | #[left(2)] a:e "chain" b:e c:optional<escape> => { format!("({a} {b} {c:?})") }
        | #[right(3)] a:e "^" b:operand => { format!("({a} ^ {b})") }
        | #[left(4)] a:e "+" b:e => { format!("({a} + {b})") }
        | n:N => { n.to_owned() };
    #[greedy]
    optional<X>: Option<X> ::= X?;
    pub escape: String ::= "escape" e;
    operand: String ::= e;
}

#[test]
fn a_level_holds_for_an_operand_in_another_rule() {
    for input in ["a _ b escape c and d", "a _ b escape c + d _ e", "a and b _ c escape d _ e escape f and a"] {
        let inline = Through::e().parse(&input.replace('_', "inline")).unwrap();
        for word in ["rule", "template", "chain"] {
            assert_eq!(Through::e().parse(&input.replace('_', word)).as_ref(), Ok(&inline));
        }
    }
    assert_eq!(Through::e().parse("a rule b escape c and d").unwrap(), r#"((a b Some("c")) and d)"#);
    assert_eq!(Through::e().parse("a ^ b ^ c + d and e").unwrap(), "((a ^ (b ^ (c + d))) and e)");
    assert_eq!(Through::escape().parse("escape a and b").unwrap(), "(a and b)");
    assert_eq!(Through::describe().rules().filter(|rule| rule.name() == "escape").count(), 1);
}

grammar! {
    #[rewrite]
    grammar Cycle;
    token N = r"[a-f]";
    pub e: String ::= #[left(1)] a:e "," b:e => { format!("({a},{b})") }
        | #[left(2)] a:e "+" b:e => { format!("({a}+{b})") }
        | call
        | n:N => { n.to_owned() };
    call: String ::= f:e "(" all:e@2* % "," ")" => { format!("{f}[{}]", all.join(" ")) };
}

#[test]
fn it_works_in_a_cycle_of_left_recursion() {
    assert_eq!(Cycle::e().parse("a(b+c(d,e),f),a+b").unwrap(), "(a[(b+c[d e]) f],(a+b))");
}

grammar! {
    #[tooling]
    grammar Searched;
    skip " ";
    token N = r"[a-f]";

    #[lookahead(*)]
    pub s: String ::= a:e@2 "," b:e@2 "!" => { format!("{a} {b}") } | a:e@2 "," e@2 "?" => { a };
    #[ordered]
    pub e: String ::= #[left(1)] a:e "," b:e => { format!("({a},{b})") }
        | #[prefix(2)] "not" a:e => { format!("(not {a})") }
        | #[left(3)] a:e "is" b:e@4 => { format!("({a} is {b})") }
        | #[left(4)] a:e "+" b:e => { format!("({a}+{b})") }
        | "-"+ n:N => { format!("-{n}") }
        | "-"+ n:N "." => { format!("{n}.") }
        | n:N => { n.to_owned() };
}

#[test]
fn searches_keep_to_it() {
    let input = "a is - - - - - b . + c, not d is e !";
    assert_eq!(Searched::s().parse(input).unwrap(), "(a is (b.+c)) (not (d is e))");
    assert!(Searched::s().tree(input).errors().is_empty());
    assert_eq!(Searched::e().parse("a is - - - - - b, not c").unwrap(), "((a is -b),(not c))");
    assert!(Searched::s().parse("a, b, c !").is_err() && Searched::s().parse("a is not b, c !").is_err());
}
