//! A small language that the tests of the tools share.

use grammar_runtime::grammar;

grammar! {
    #[tooling]
    pub grammar Language;
    skip r"\s+";
    #[label("comment")] skip r"//[^\n]*";
    token NAME = r"[a-z]+";
    token INT: u8 = t:r"[0-9]+" => try { t.parse() };
    #[label("a string")]
    token STRING = r#""[^"\n]*""#;

    pub program: Vec<String> ::= statement*;
    statement: String ::= "let" n:NAME "=" v:expr ";" => { format!("{n}={v}") }
        | "while" c:expr b:block => { format!("while {c} {b}") }
        | "print" e:expr ";" => { format!("print {e}") }
        | block
        | error t:@text => { format!("<{t}>") };
    block: String ::= "{" all:statement* "}" => { format!("{{{}}}", all.join(" ")) };
    pub expr: String ::= #[nonassoc(1)] a:expr "<" b:expr => { format!("({a}<{b})") }
        | #[left(2)] a:expr "+" b:expr => { format!("({a}+{b})") }
        | #[left(3)] a:expr "*" b:expr => { format!("({a}*{b})") }
        | #[postfix(4)] f:expr "(" all:expr* % "," ")" => { format!("{f}({})", all.join(",")) }
        | n:INT => { n.to_string() }
        | t:(NAME | STRING) => { t.to_owned() }
        | "(" expr ")";
}
