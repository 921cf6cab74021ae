use grammar_runtime::grammar;

grammar! {
    #[rewrite]
    grammar Rewritten;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: i64 = t:r"[0-9]+" => try { t.parse() };

    pub renamed(a: i64): i64 ::= a:INT "+" => { a } | b:INT "-" => { a - b } | INT "*" c:INT => { c } | INT;
    pub grouped: String ::= s:@span x:(NAME | "_") n:INT? "!" => { format!("{s:?}{x}{n:?}") }
        | y:(NAME | "_") INT? t:@text "?" => { format!("{y}/{t}") };
    pub passed: String ::= a:owned b:joined(&a) "!" => { a + &b } | x:owned y:joined(&x) "?" => { y };
    pub moved: String ::= a:owned b:taken(a) "!" => { b } | x:owned taken(x) "?" => { String::new() };
    owned: String ::= n:NAME => { n.to_owned() };
    joined(before: &str): String ::= n:NAME => { format!("{before}+{n}") };
    taken(before: String): String ::= n:NAME => { before + n };

    pub trailing: (i64, Vec<i64>, Option<&str>) ::= INT ("," INT)* comma:","?;
    pub varargs: (Vec<&str>, Option<&str>) ::= "(" NAME+ % "," ("," dots:"...")? ")";
    pub terminated: (Vec<i64>, Option<i64>) ::= (INT ";")* INT?;
    pub last: (Vec<&str>, &str) ::= (NAME ".")+ NAME "!";
    pub path: String ::= p:path "." n:NAME => { format!("({p}.{n})") } | p:path "." "*" t:@text => { p + t } | owned;
    pub count: usize ::= n:count NAME => { n + 1 } | => { 0 };
}

#[test]
fn each_alternative_keeps_its_own_names() {
    assert_eq!(["1+", "1-", "1*2", "3"].map(|input| Rewritten::renamed(10).parse(input).unwrap()), [1, 9, 2, 3]);
    assert_eq!(Rewritten::grouped().parse(" a 1!").unwrap(), "1..1aSome(1)");
    assert_eq!(Rewritten::grouped().parse("_ 1 ?").unwrap(), "_/_ 1");
}

#[test]
fn a_shared_call_may_take_an_earlier_value_under_either_name() {
    assert_eq!(Rewritten::passed().parse("a b!").unwrap(), "aa+b");
    assert_eq!(Rewritten::passed().parse("a b?").unwrap(), "a+b");
    assert_eq!(Rewritten::moved().parse("a b!").unwrap(), "ab");
}

#[test]
fn what_follows_a_repetition_may_start_as_its_element_does() {
    assert_eq!(Rewritten::trailing().parse("1, 2,"), Ok((1, vec![2], Some(","))));
    assert_eq!(Rewritten::trailing().parse("1"), Ok((1, vec![], None)));
    assert!(Rewritten::trailing().parse("1,,").is_err());
    assert_eq!(Rewritten::varargs().parse("(a, b, ...)"), Ok((vec!["a", "b"], Some("..."))));
    assert_eq!(Rewritten::terminated().parse("1; 2; 3"), Ok((vec![1, 2], Some(3))));
    assert_eq!(Rewritten::last().parse("a.b.c!"), Ok((vec!["a", "b"], "c")));
    assert!(Rewritten::last().parse("c!").is_err());
}

#[test]
fn left_recursion_folds_to_the_left_in_a_loop() {
    assert_eq!(Rewritten::path().parse(" a.b.*").unwrap(), "(a.b)a.b.*");
    assert_eq!(Rewritten::count().parse(&"a ".repeat(100_000)), Ok(100_000));
}
