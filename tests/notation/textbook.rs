//! The textbook's grammars that are accepted. Those that are refused are among the compile errors.

use grammar_runtime::grammar;

#[derive(Debug, PartialEq)]
enum Tree {
    Digit(i32),
    Minus(Box<Tree>, Box<Tree>),
}

fn minus(a: Tree, b: Tree) -> Tree {
    Tree::Minus(Box::new(a), Box::new(b))
}

grammar! {
    grammar Minus;
    T: i32 ::= "0" => { 0 } | "1" => { 1 };

    #[rewrite] pub Factored: i32 ::= a:T "-" b:Factored => { a - b } | T;
    #[rewrite] pub LeftRecursive: i32 ::= a:LeftRecursive "-" b:T => { a - b } | T;

    pub Left: i32 ::= t:T v:LeftOpt(t) => { v };
    LeftOpt(acc: i32): i32 ::= "-" t:T v:LeftOpt(acc - t) => { v } | "" => { acc };
    pub Right: i32 ::= t:T v:RightOpt(t) => { v };
    RightOpt(acc: i32): i32 ::= "-" t:T v:RightOpt(t) => { acc - v } | "" => { acc };
    pub Built: Tree ::= t:T v:BuiltOpt(Tree::Digit(t)) => { v };
    BuiltOpt(acc: Tree): Tree ::= "-" t:T v:BuiltOpt(minus(acc, Tree::Digit(t))) => { v } | "" => { acc };
}

#[test]
fn subtraction_folds_as_it_is_written() {
    assert_eq!(Minus::Factored().parse("0-1-1"), Ok(0));
    assert_eq!(Minus::LeftRecursive().parse("0-1-1"), Ok(-2));
    assert_eq!(Minus::Left().parse("0-1-1"), Ok(-2));
    assert_eq!(Minus::Right().parse("0-1-1"), Ok(0));
    assert_eq!(Minus::Built().parse("0-1-1"), Ok(minus(minus(Tree::Digit(0), Tree::Digit(1)), Tree::Digit(1))));
}

grammar! {
    grammar Floats;
    token NUM: f64 = t:r"~?[0-9]+\.[0-9]+" => try { t.replace('~', "-").parse() };

    pub E: f64 ::= t:T v:Eopt(t) => { v };
    Eopt(acc: f64): f64 ::= "+" t:T v:Eopt(acc + t) => { v } | "-" t:T v:Eopt(acc - t) => { v } | => { acc };
    T: f64 ::= p:P v:Topt(p) => { v };
    Topt(acc: f64): f64 ::= "*" p:P v:Topt(acc * p) => { v } | "/" p:P v:Topt(acc / p) => { v } | => { acc };
    P: f64 ::= f:F e:("^" P)? => { e.map_or(f, |e| f.powf(e)) };
    F: f64 ::= NUM | "(" E ")";
}

#[test]
fn arithmetic_with_inherited_values() {
    for (input, value) in [
        ("~14.0*43.12+23.2/2.0", -592.08),
        ("~14.0*(43.12+23.2)/2.0", -464.24),
        ("3.0*4.0^2.0", 48.0),
        ("2.0^2.0^3.0", 256.0),
    ] {
        assert!((Floats::E().parse(input).unwrap() - value).abs() < 1e-9, "{input}");
    }
}

grammar! {
    #[rewrite]
    grammar Polynomial;
    skip " ";
    token NAT = r"[0-9]+";
    pub Poly ::= Term | Sign Term | Poly Sign Term;
    Term ::= NAT "x" Exp | NAT | "x" Exp;
    Exp ::= "^" NAT | "";
    Sign ::= "+" | "-";
}

#[test]
fn polynomials() {
    for input in ["0", "-0", "2x + 5", "x^3 - 2x^2"] {
        assert_eq!(Polynomial::Poly().parse(input), Ok(()), "{input}");
    }
    for input in ["2xx", "+-1", "5 7", "x^3 + - 2x^2"] {
        assert!(Polynomial::Poly().parse(input).is_err(), "{input}");
    }
}

grammar! {
    grammar Small;
    pub S ::= A "a" A "b" | B "b" B "a";
    A ::= "";
    B ::= "";
    pub P: String ::= "(" a:P ")" b:P => { format!("{{{a}}}{b}") } | "" => { String::new() };
}

#[test]
fn empty_rules_that_an_slr_parser_cannot_tell_apart() {
    assert_eq!(["ab", "ba", "aa", "a"].map(|input| Small::S().parse(input).is_ok()), [true, true, false, false]);
}

#[test]
fn parentheses_become_braces() {
    assert_eq!(Small::P().parse("(()())()").unwrap(), "{{}{}}{}");
}
