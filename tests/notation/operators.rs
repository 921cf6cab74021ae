use crate::refusal;
use grammar_runtime::grammar;

grammar! {
    grammar Shapes;
    skip r"\s+";
    token ATOM = r"[a-z0-9]+";

    pub e: String ::= #[right(1)] c:e "?" a:e ":" b:e => { format!("({c} ? {a} : {b})") }
        | #[prefix(2)] "not" a:e => { format!("(not {a})") }
        | #[left(3)] a:e "||" b:e => { format!("({a} || {b})") }
        | #[nonassoc(4)] a:e op:comparison b:e => { format!("({a} {op} {b})") }
        | #[left(5)] a:e op:("+" | "-") b:e => { format!("({a} {op} {b})") }
        | #[prefix(6)] "-" a:e => { format!("(-{a})") }
        | #[right(7)] a:e "^" b:e => { format!("({a} ^ {b})") }
        | #[postfix(8)] a:e "!" => { format!("({a}!)") }
        | #[postfix(8)] f:e "(" arguments:e* % "," ")" => { format!("{f}<{}>", arguments.join("; ")) }
        | #[postfix(8)] e "[" e "]" t:@text => { format!("`{t}`") }
        | a:ATOM => { a.to_owned() }
        | "(" e ")";
    comparison: &str ::= "<" | "==";

    pub number: f64 ::= #[prefix(1)] "-" a:number => { -a }
        | #[right(2)] a:number "^" b:number => { a.powf(b) }
        | t:ATOM => try { t.parse() };

    pub applied: String ::= #[left(1)] a:applied "+" b:applied => { format!("({a} + {b})") }
        | #[left(2)] f:applied x:applied => { format!("({f} {x})") }
        | a:ATOM => { a.to_owned() };

    #[rewrite]
    pub tested(negated: &'static str): String ::= #[left(1)] a:tested(negated) "is" b:tested(negated) => { format!("({a} = {b})") }
        | #[left(1)] x:tested(negated) "is" "not" y:tested(negated) => { format!("({x} {negated} {y})") }
        | a:tested(negated) "." b:ATOM => { format!("{a}.{b}") }
        | a:ATOM => { a.to_owned() };
}

#[test]
fn levels_and_associativity_shape_the_value() {
    for (input, shape) in [
        ("a - b - c", "((a - b) - c)"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("a || b < c + d", "(a || (b < (c + d)))"),
        ("a ? b ? c : d : e ? f : g", "(a ? (b ? c : d) : (e ? f : g))"),
        ("- - a! + b", "((-(-(a!))) + b)"),
        ("a + not b || c", "(a + (not (b || c)))"),
        ("f(a, b + c)(d)", "f<a; (b + c)><d>"),
        ("1 + a! [ b ] ", "(1 + `a! [ b ]`)"),
        ("(a < b) < c", "((a < b) < c)"),
    ] {
        assert_eq!(Shapes::e().parse(input).unwrap(), shape);
    }
    assert_eq!(Shapes::applied().parse("f x y + g z").unwrap(), "(((f x) y) + (g z))");
    assert_eq!(Shapes::tested("≠").parse("a.b is not c.d is e").unwrap(), "((a.b ≠ c.d) = e)");
}

#[test]
fn a_prefix_operator_may_follow_a_tighter_one() {
    assert_eq!(Shapes::number().parse("2 ^ -3"), Ok(0.125));
    assert_eq!(Shapes::number().parse("-2 ^ 2"), Ok(-4.0));
}

#[test]
fn a_non_associative_operator_does_not_chain_at_any_depth() {
    for input in ["a < b == c", "x || a < b == c", "x || a < -b == c"] {
        let error = Shapes::e().parse(input).unwrap_err();
        assert_eq!(&input[error.span()], "==");
        assert_eq!(error.expected(), ["`!`", "`(`", "`+`", "`-`", "`?`", "`[`", "`^`", "`||`", "end of input"]);
    }
    assert!(refusal(Shapes::e().parse("a < b < c")).ends_with("an operator that cannot be chained"));
}

#[test]
fn a_looser_prefix_operator_lets_a_non_associative_one_come_again() {
    assert_eq!(Shapes::e().parse("a < not b < c").unwrap(), "(a < (not (b < c)))");
    assert!(Shapes::e().parse("a < not b )").unwrap_err().expected().contains(&"`<`"));
    assert!(!Shapes::e().parse("a < not b < c )").unwrap_err().expected().contains(&"`<`"));
}

#[test]
fn a_left_associative_chain_is_no_nesting() {
    assert!(Shapes::e().max_depth(2).parse(&("a + ".repeat(100) + "a")).is_ok());
}

grammar! {
    #[greedy]
    grammar Tails;
    skip " ";
    token N = r"[a-z]";

    pub e: String ::= #[left(1)] a:e "or" b:e => { format!("({a} or {b})") }
        | #[prefix(2)] "not" a:e very:"!"* => { format!("(not {a}{})", very.concat()) }
        | #[left(3)] a:e "like" b:e c:("escape" e)? => { format!("({a} like {b}{})", c.unwrap_or_default()) }
        | #[right(4)] a:e "to" b:e c:step => { format!("({a} to {b}{c})") }
        | #[left(5)] a:e "in" all:e+ % "," => { format!("({a} in {})", all.join(",")) }
        | n:N => { n.to_owned() };
    step: &str ::= "by" N | => { "" };
}

#[test]
fn a_level_holds_for_the_last_operand_whatever_optional_tail_follows() {
    let cases = [
        ("a like b or c", "((a like b) or c)"),
        ("a like b like c", "((a like b) like c)"),
        ("a like b escape c or d", "((a like bc) or d)"),
        ("a like b to c escape d to e", "(a like (b to c)(d to e))"),
        ("not a or b", "((not a) or b)"),
        ("not a like b ! ! or c", "((not (a like b)!!) or c)"),
        ("a to b to c by d like e", "((a to (b to cd)) like e)"),
        ("a in b, c or d", "((a in b,c) or d)"),
    ];
    for (input, expected) in cases {
        assert_eq!(Tails::e().parse(input).as_deref(), Ok(expected), "{input}");
    }
    assert!(Tails::e().parse("a like b or c escape d").is_err());
}
