//! The classic grammars that are not LL(1).

use grammar_runtime::grammar;

grammar! {
    #[all_parses]
    pub grammar Calculator;
    token NUM: f64 = t:r"[0-9]+" => try { t.parse() };

    pub e: f64 ::= a:t "+" b:e => { a + b } | a:t "-" b:e => { a - b } | t;
    t: f64 ::= a:f "*" b:t => { a * b } | f;
    f: f64 ::= "(" e ")" | NUM;
}

#[test]
fn arithmetic() {
    for (input, value) in [("1+2+3", 6.0), ("4*2+3", 11.0), ("4*(2+3)", 20.0), ("(4)*((2+3))", 20.0)] {
        assert_eq!(Calculator::e().parse_all(input), Ok(vec![value]));
    }
    assert!(Calculator::e().parse_all("4/2+3").is_err());
    assert!(Calculator::e().parse_all("1 + 2").is_err());
    assert_eq!(Calculator::e().parse_prefixes("4*2+3)"), Ok(vec![(11.0, ")"), (8.0, "+3)"), (4.0, "*2+3)")]));
}

#[test]
fn palindromes() {
    grammar! {
        #[all_parses]
        grammar Palindromes;
        pub text: &str ::= pal t:@text => { t };
        pal ::= "a" pal "a" | "b" pal "b" | "a" | "b" | "";
    }
    let prefixes = [("abaaaba", ""), ("aba", "aaba"), ("a", "baaaba"), ("", "abaaaba")];
    assert_eq!(Palindromes::text().parse_prefixes("abaaaba").unwrap(), prefixes);
    assert_eq!(Palindromes::text().parse_all("abaaaba").unwrap(), ["abaaaba"]);
    assert!(Palindromes::text().parse_all("abaaab").is_err());
}

#[test]
fn the_dangling_else_has_both_parses() {
    grammar! {
        #[all_parses]
        grammar Conditions;
        skip " ";
        pub s: String ::= "if" a:s "else" b:s => { format!("({a} else {b})") }
            | "if" a:s => { format!("({a})") }
            | x:"x" => { x.into() };
    }
    assert_eq!(Conditions::s().parse_all("if if x else x").unwrap(), ["((x) else x)", "((x else x))"]);
}

#[test]
fn rewritten_left_recursion_gives_every_bracketing() {
    grammar! {
        #[all_parses]
        grammar Differences;
        token N: i32 = t:r"[0-9]" => try { t.parse() };
        #[rewrite] pub tree: String ::= a:tree "-" b:tree => { format!("({a}-{b})") } | n:N => { n.to_string() };
        #[rewrite] pub value: i32 ::= a:value "-" b:value => { a - b } | N;
    }
    let catalan = [1, 1, 2, 5, 14, 42, 132];
    for (operators, trees) in catalan.into_iter().enumerate() {
        assert_eq!(Differences::tree().parse_all(&format!("1{}", "-1".repeat(operators))).unwrap().len(), trees);
    }
    let mut values = Differences::value().parse_all("1-1-1-1").unwrap();
    values.sort_unstable();
    assert_eq!(values, [-2, 0, 2]);
}
