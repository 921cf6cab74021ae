//! Arithmetic with variables, over the tokens of another lexer.

use super::token::Token;
use grammar_runtime::grammar;
use std::collections::BTreeMap;

grammar! {
    /// Lines such as `let total = 2 * (a + b);`, worked out into `variables` as they are read.
    #[input(Token<'s>)]
    pub grammar Sheet<'s>(variables: &mut BTreeMap<&'s str, f64>);

    #[label("a number")]
    token NUMBER: f64 = Token::Number(n) => { *n };
    #[label("a name")]
    token NAME: &'s str = Token::Name(name) => { *name };
    token "let" = Token::Let;
    token "=" = Token::Equals;
    token ";" = Token::Semicolon;
    token "+" = Token::Plus;
    token "-" = Token::Minus;
    token "*" = Token::Star;
    token "/" = Token::Slash;
    token "(" = Token::Open;
    token ")" = Token::Close;

    /// A whole file.
    pub sheet ::= definition*;
    definition ::= "let" name:NAME "=" value:expr ";" => { variables.insert(name, value); };

    expr: f64 ::= #[left(1)] a:expr "+" b:expr => { a + b }
        | #[left(1)] a:expr "-" b:expr => { a - b }
        | #[left(2)] a:expr "*" b:expr => { a * b }
        | #[left(2)] a:expr "/" b:expr => try { if b == 0.0 { Err("division by zero") } else { Ok(a / b) } }
        | #[prefix(3)] "-" a:expr => { -a }
        | name:NAME => try { variables.get(name).copied().ok_or("this name is not defined above") }
        | NUMBER
        | "(" expr ")";
}
