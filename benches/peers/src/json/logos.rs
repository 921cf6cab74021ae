//! logos on bytes, with its default tail-call code and no callbacks, under hand-written recursive descent.

use bench_common::sink::Sink;
use logos::{Lexer, Logos};

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    let mut parser = Parser { lexer: Token::lexer(text.as_bytes()), sink };
    let first = parser.next()?;
    let value = parser.value(first)?;
    parser.lexer.next().is_none().then_some(value)
}

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(utf8 = false, skip br"[ \t\n\r]+")]
pub enum Token {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(br"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(br#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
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
    #[token(":")]
    Colon,
}

struct Parser<'a, S> {
    lexer: Lexer<'a, Token>,
    sink: S,
}

impl<'a, S: Sink<'a>> Parser<'a, S> {
    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        self.lexer.next()?.ok()
    }

    /// Inlined into the two loops, so that only a nested array or object costs a call.
    #[inline(always)]
    fn value(&mut self, first: Token) -> Option<S::Value> {
        match first {
            Token::Null => Some(self.sink.null()),
            Token::True => Some(self.sink.boolean(true)),
            Token::False => Some(self.sink.boolean(false)),
            Token::Number => Some(self.sink.number(self.lexer.slice())),
            Token::String => Some(self.sink.string(self.lexer.slice())),
            Token::OpenBracket => self.array(),
            Token::OpenBrace => self.object(),
            _ => None,
        }
    }

    fn array(&mut self) -> Option<S::Value> {
        let items = self.list(Token::CloseBracket, Self::value)?;
        Some(self.sink.array(items))
    }

    fn object(&mut self) -> Option<S::Value> {
        let members = self.list(Token::CloseBrace, Self::member)?;
        Some(self.sink.object(members))
    }

    #[inline(always)]
    fn member(&mut self, first: Token) -> Option<(S::Key, S::Value)> {
        let key = (first == Token::String).then(|| self.sink.key(self.lexer.slice()))?;
        (self.next()? == Token::Colon).then_some(())?;
        let first = self.next()?;
        Some((key, self.value(first)?))
    }

    #[inline(always)]
    fn list<T>(&mut self, close: Token, item: impl Fn(&mut Self, Token) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        let mut first = self.next()?;
        if first == close {
            return Some(items);
        }
        loop {
            items.push(item(self, first)?);
            match self.next()? {
                Token::Comma => first = self.next()?,
                other => return (other == close).then_some(items),
            }
        }
    }
}
