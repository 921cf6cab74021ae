#![deny(warnings)]

use grammar_runtime::grammar;

grammar! {
    grammar Warned;
    token SPARE = r"[0-9]+";
    #[priority(1)]
    token NAME = r"[a-z]+";
    token HIDDEN = r"[a-c]x";
    token UPPER = "[A-Z]+";
    #[greedy]
    #[lookahead(2)]
    pub s ::= NAME HIDDEN UPPER r"[0-9]+";
    spare ::= "!";
}

grammar! {
    grammar Silenced;
    #[allow(unused)]
    token SPARE = r"[0-9]+";
    #[priority(1)]
    token NAME = r"[a-z]+";
    #[allow(dead_code)]
    token HIDDEN = r"[a-c]x";
    pub s ::= NAME HIDDEN;
    #[allow(dead_code)]
    spare ::= "!";
}

grammar! {
    #[allow(unused)]
    grammar SilencedEverywhere;
    token SPARE = r"[0-9]+";
    pub s ::= "?";
    spare ::= "!";
}

grammar! {
    #[input(char)]
    grammar OwnTokens;
    #[priority(1)]
    token LETTER = 'a'..='z';
    token "x" = 'x';
    pub s ::= LETTER "x";
}

grammar! {
    grammar Ignored;
    token FLOAT: NoSuchType = r"[0-9]+";
    token NAME: &str = r"[a-z]+";
    token STRING = r#""[^"]*"|""".*?""""#;
    pub s ::= FLOAT NAME STRING;
}

grammar! {
    #[input(u8)]
    grammar IgnoredOwn;
    token BYTE: u8 = _;
    pub s ::= BYTE;
}

fn main() {}
