//! Hand-written recursive descent with Pratt's method for expressions, over the logos lexer, one token ahead.

use bench_common::program::{Block, Expr, Item, Op, Statement};
use logos::{Lexer, Logos};

use super::token::Token;

/// Parses a program.
pub fn parse(text: &str) -> Option<Vec<Item<'_>>> {
    let mut parser = Parser { text, lexer: Token::lexer(text.as_bytes()), next: Token::End };
    parser.advance();
    parser.until(Token::End, Parser::item)
}

const PREFIX_LEVEL: u8 = 7;

#[inline]
fn infix(token: Token) -> Option<(u8, Op)> {
    Some(match token {
        Token::Or => (1, Op::Or),
        Token::And => (2, Op::And),
        Token::Equal => (3, Op::Equal),
        Token::NotEqual => (3, Op::NotEqual),
        Token::Less => (4, Op::Less),
        Token::LessEqual => (4, Op::LessEqual),
        Token::Greater => (4, Op::Greater),
        Token::GreaterEqual => (4, Op::GreaterEqual),
        Token::Plus => (5, Op::Add),
        Token::Minus => (5, Op::Subtract),
        Token::Star => (6, Op::Multiply),
        Token::Slash => (6, Op::Divide),
        Token::Percent => (6, Op::Remainder),
        _ => return None,
    })
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a, Token>,
    next: Token,
}

impl<'a> Parser<'a> {
    fn item(&mut self) -> Option<Item<'a>> {
        let keyword = self.advance();
        let name = self.name()?;
        Some(match (keyword, self.advance()) {
            (Token::Fn, Token::OpenParen) => {
                Item::Function(name, self.list(Token::CloseParen, Self::name)?, self.block()?)
            }
            (Token::Const, Token::Assign) => Item::Const(name, self.expr_then(Token::Semicolon)?),
            (Token::Struct, Token::OpenBrace) => Item::Struct(name, self.list(Token::CloseBrace, Self::name)?),
            _ => return None,
        })
    }

    fn block(&mut self) -> Option<Block<'a>> {
        self.expect(Token::OpenBrace)?;
        self.until(Token::CloseBrace, Self::statement)
    }

    #[inline]
    fn statement(&mut self) -> Option<Statement<'a>> {
        let statement = match self.next {
            Token::Let => {
                let mutable = self.skip().eat(Token::Mut);
                let name = self.name()?;
                self.expect(Token::Assign)?;
                Statement::Let { mutable, name, value: self.expr(0)? }
            }
            Token::If => {
                let (condition, then) = (self.skip().expr(0)?, self.block()?);
                let otherwise = if self.eat(Token::Else) { Some(self.block()?) } else { None };
                return Some(Statement::If(condition, then, otherwise));
            }
            Token::While => return Some(Statement::While(self.skip().expr(0)?, self.block()?)),
            Token::For => {
                let name = self.skip().name()?;
                self.expect(Token::In)?;
                return Some(Statement::For(name, self.expr(0)?, self.block()?));
            }
            Token::Loop => return self.skip().block().map(Statement::Loop),
            Token::Break => return self.skip().eat(Token::Semicolon).then_some(Statement::Break),
            Token::Continue => return self.skip().eat(Token::Semicolon).then_some(Statement::Continue),
            Token::Return => {
                Statement::Return(if self.skip().next == Token::Semicolon { None } else { Some(self.expr(0)?) })
            }
            _ => Statement::Expr(self.expr(0)?, if self.eat(Token::Assign) { Some(self.expr(0)?) } else { None }),
        };
        self.expect(Token::Semicolon)?;
        Some(statement)
    }

    /// An expression whose binary operators all bind tighter than `floor`.
    fn expr(&mut self, floor: u8) -> Option<Expr<'a>> {
        let mut left = self.operand()?;
        loop {
            left = match self.next {
                Token::OpenParen => Expr::Call(Box::new(left), self.skip().list(Token::CloseParen, |p| p.expr(0))?),
                Token::OpenBracket => Op::Index.of(left, self.skip().expr_then(Token::CloseBracket)?),
                Token::Dot => Expr::Field(Box::new(left), self.skip().name()?),
                other => match infix(other) {
                    Some((level, op)) if level > floor => op.of(left, self.skip().expr(level)?),
                    _ => return Some(left),
                },
            };
        }
    }

    #[inline]
    fn operand(&mut self) -> Option<Expr<'a>> {
        let span = self.lexer.span();
        Some(match self.advance() {
            Token::Name => Expr::Name(&self.text[span]),
            Token::Number => Expr::Number(&self.text[span]),
            Token::String => Expr::String(&self.text[span]),
            Token::Nil => Expr::Nil,
            Token::True => Expr::Bool(true),
            Token::False => Expr::Bool(false),
            Token::Minus => Expr::Negate(Box::new(self.expr(PREFIX_LEVEL)?)),
            Token::Not => Expr::Not(Box::new(self.expr(PREFIX_LEVEL)?)),
            Token::OpenParen => self.expr_then(Token::CloseParen)?,
            Token::OpenBracket => Expr::List(self.list(Token::CloseBracket, |p| p.expr(0))?),
            _ => return None,
        })
    }

    #[inline]
    fn expr_then(&mut self, close: Token) -> Option<Expr<'a>> {
        self.expr(0).filter(|_| self.eat(close))
    }

    #[inline]
    fn name(&mut self) -> Option<&'a str> {
        let span = self.lexer.span();
        self.eat(Token::Name).then(|| &self.text[span])
    }

    #[inline]
    fn until<T>(&mut self, close: Token, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
        }
        Some(items)
    }

    #[inline]
    fn list<T>(&mut self, close: Token, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        let mut more = self.next != close;
        while more {
            items.push(item(self)?);
            more = self.eat(Token::Comma);
        }
        self.eat(close).then_some(items)
    }

    #[inline]
    fn expect(&mut self, token: Token) -> Option<()> {
        self.eat(token).then_some(())
    }

    #[inline]
    fn eat(&mut self, token: Token) -> bool {
        let found = self.next == token;
        if found {
            self.advance();
        }
        found
    }

    /// Passes a token that has been looked at.
    #[inline]
    fn skip(&mut self) -> &mut Self {
        self.advance();
        self
    }

    /// Takes the next token, and scans the one after it.
    #[inline]
    fn advance(&mut self) -> Token {
        let following = self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
        std::mem::replace(&mut self.next, following)
    }
}
