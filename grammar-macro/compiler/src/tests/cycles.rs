use super::{accept, check, errors, many};

fn marked(rules: &str) -> String {
    format!("#[rewrite] grammar G; {rules}")
}

#[test]
fn a_cycle_without_the_mark_is_told_every_rule_that_needs_it() {
    let rules = r#"call ::= e "(" ")"; field ::= e "." "n";"#;
    let e = r#"pub e ::= call | field | e "!" | "n";"#;
    check(&format!("{e} {rules}"), &["cycle: e → call → e", "mark `e`, `call` and `field` with `#[rewrite]`"]);
    check(&format!("{e} #[rewrite] {rules}"), &["mark `e` and `field` with `#[rewrite]`"]);
    accept(&marked(&format!("{e} {rules}")));
    check(r#"pub name ::= (name ".")? "n";"#, &["mark `name` with `#[rewrite]`"]);
    check(r#"pub e ::= t<"!"> | t<"?"> | "n"; t<X> ::= e X;"#, &["mark `e` and `t` with `#[rewrite]`"]);
}

#[test]
fn the_mark_is_not_promised_to_do_more_than_it_does() {
    check(r#"pub e ::= sum | "n"; sum ::= e "+" e;"#, &["on `e` and `sum` removes the recursion, and then shows"]);
    check(r#"pub a ::= b; b ::= a | "n";"#, &["alone would not do: `a` can be just `a` by way of `b`"]);
}

#[test]
fn what_cannot_be_rewritten_is_one_error() {
    let rows = [
        (r#"pub a ::= b; b ::= a | "n";"#, "`a` can be just `a` by way of `b`"),
        (r#"pub a ::= (a | "n") "x"?;"#, "`a` can be just `a`, so"),
        (r#"pub a ::= b+; b ::= a | "n";"#, "endlessly many readings"),
        (r#"pub a ::= "-"? b "x" | "y"; b ::= a "z";"#, "this call of `b`, as something stands before it"),
        (r#"pub a ::= b "x"; pub b ::= a "y";"#, "something other than `a` and `b`"),
        (r#"pub a(n: u8) ::= b(n + 1) | "x"; b(n: u8) ::= a(n) "y";"#, "call of `b` must pass on the parameters"),
        (r#"pub a ::= b(1) | "x"; b(n: u8) ::= a "y";"#, "call of `b` must pass on the parameters"),
        (r#"pub a ::= b | "x"; b ::= a @eof;"#, "`@eof`"),
        (r#"pub a ::= b | "x"; #[tight] b ::= a "y";"#, "only one of them is `#[tight]`"),
        (r#"pub a ::= b | "x"; b ::= a "y" | error;"#, "would never be used"),
        (r#"pub p ::= e; e ::= #[left(1)] e "+" e | p "!" | "n";"#, "`p` starts with `e`, whose levels"),
        (
            r#"pub c ::= e "()"; e ::= #[postfix(0)] e "!" | #[left(1)] e "+" e | c | "n";"#,
            "`c` starts with `e`, whose levels",
        ),
    ];
    for (rules, part) in rows {
        check(&marked(rules), &[part]);
    }
}

#[test]
fn a_conflict_names_the_alternatives_as_written() {
    let rules = r#"e ::= call | "n"; call ::= e "(" ")";"#;
    check(
        &marked(&format!(r#"pub s ::= e "(" "!"; {rules}"#)),
        &["make this `e` longer", r#"take:  e "(" ")"    (in `call`)"#],
    );
    let rules = r#"pub e ::= a "!" | b "!" "?" | "n"; a ::= e "x"; b ::= e "x";"#;
    check(&marked(rules), &["FIRST/FIRST conflict in `e`: on `!`", r#"e "x""#]);
    check(&marked(r#"pub e ::= (e ".")? "n" | "n" "!";"#), &["two alternatives", r#"take:  (e ".")? "n""#]);
    let rules = r#"pub s ::= e*; e ::= call | "n" | "(" e ")"; call ::= e "(" ")";"#;
    assert!(!errors(&marked(rules))[0].contains("operand"));
}

#[test]
fn the_size_of_a_cycle_and_of_its_copies_is_limited() {
    let ring = |count: usize, visibility: &str| {
        marked(&format!(
            r#"pub s ::= r0; {}"#,
            many(count, |at| format!(r#"{visibility} r{at} ::= r{} "a{at}" "b" "c" | "s{at}";"#, (at + 1) % count))
        ))
    };
    accept(&ring(128, ""));
    check(&ring(129, ""), &["more than 128 rules"]);
    let all = errors(&ring(128, "pub"));
    assert!(all.len() == 1 && all[0].contains("past 20000 copied symbols"), "{all:#?}");
}
