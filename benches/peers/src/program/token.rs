//! The logos lexer, on bytes and without callbacks.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t\n\r]+")]
#[logos(skip(br"//[^\n]*", allow_greedy = true))]
#[logos(skip br"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
pub enum Token {
    #[regex(br"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(br"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(br#""([^"\\\n]|\\["\\nt])*""#)]
    String,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("else")]
    Else,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("mut")]
    Mut,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("return")]
    Return,
    #[token("struct")]
    Struct,
    #[token("true")]
    True,
    #[token("while")]
    While,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    /// Never scanned: the hand-written parser's mark for the end of the input.
    End,
    /// Never scanned: the hand-written parser's mark for text that is no token.
    Invalid,
}
