//! A common slip in the Rust of a grammar gives one error, which says what to write.

use grammar_runtime::grammar;

struct Expr<'a>(&'a str);

grammar! {
    grammar Undeclared;
    token NAME = r"[a-z]+";
    pub one: Expr<'a> ::= n:NAME => { Expr(n) };
    pub many: Vec<Expr<'a>> ::= one*;
}

grammar! {
    grammar Bare;
    token NAME = r"[a-z]+";
    list<X>: Vec<X> ::= "[" X* "]";
    pub one: Expr ::= n:NAME => { Expr(n) } | "-" one;
    pub many: usize ::= all:list<one> => { all.len() };
}

grammar! {
    grammar Asks;
    token INT: u32 = t:r"[0-9]+" => { t.parse()? };
    token NAME = r"[a-z]+";
    pub rule: Vec<u8> ::= n:NAME => { vec![n.parse()?] } | INT => { Vec::new() };
    pub group: u8 ::= v:(n:NAME => { n.parse::<u8>()? }) => { v };
}

grammar! {
    grammar Unmade;
    token INT: i64 = t:r"[0-9]+" => try { t.parse() };
    token NAME = r"[a-z]+";
    pub choice: i64 ::= INT | NAME;
    pub owned: String ::= NAME;
    pub repeated: Vec<String> ::= NAME*;
    pub mixed: Vec<i64> ::= (INT | NAME)*;
    pub optional: Option<i64> ::= (INT | NAME)?;
    pub part: (i64, String) ::= INT NAME;
}

grammar! {
    grammar Captures;
    token NAME = r"[a-z]+";
    parens<X> ::= "(" _:X ")";
    takes(_n: u8) ::= NAME;
    pub untyped ::= n:("a" => { 1 }) parens<takes(n)>;
}

grammar! {
    grammar Slips;
    skip " ";
    indentation NEWLINE, INDENT, DEDENT outside "(" ")" "[" "]";
    contextual "on" "off";
    pub e ::= "("e")" | "on" | "off";
    pub self ::= e;
    pub crate ::= e;
}

fn main() {
    let offset = 1;
    grammar! {
        grammar Local;
        token INT: i64 = t:r"[0-9]+" => try { t.parse() };
        pub shifted: i64 ::= n:INT => { n + offset };
    }
    let _ = (Undeclared::one().parse(""), Bare::one().parse(""));
}
