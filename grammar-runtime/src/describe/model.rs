//! Reads back the data that the macro's `emit::description` writes.

use alloc::vec::Vec;

/// A grammar as it was written.
#[derive(Clone, Copy)]
pub struct Data {
    /// All but the doc comments.
    pub code: &'static [u8],
    /// Their lines, in the order in which `code` counts them.
    pub docs: &'static [&'static str],
}

/// A grammar that has `#[tooling]`.
#[diagnostic::on_unimplemented(
    message = "the grammar `{Self}` has no description",
    label = "needs `#[tooling]`",
    note = "add `#[tooling]` above `grammar {Self};`"
)]
pub trait Described {
    /// Its rules and tokens.
    const DATA: Data;
}

/// The lines of a doc comment.
pub(crate) type Docs = &'static [&'static str];
/// A bit for each token.
pub(crate) type Set = &'static [u8];
/// A position in [`Model::expressions`].
pub(crate) type ExpressionId = usize;

#[derive(Clone)]
pub(crate) struct Model {
    pub name: &'static str,
    pub docs: Docs,
    pub tokens: Vec<Token>,
    pub rules: Vec<Rule>,
    /// Each comes after its parts.
    pub expressions: Vec<Expression>,
}

#[derive(Clone)]
pub(crate) struct Token {
    pub role: Role,
    /// As an error names it.
    pub name: &'static str,
    /// As it stands in a rule.
    pub written: &'static str,
    pub definition: &'static str,
    pub contextual: bool,
    pub docs: Docs,
    /// How to make up its text.
    pub recipe: &'static [u8],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    End,
    Literal,
    Named,
    Skip,
    Newline,
    Indent,
    Dedent,
}

#[derive(Clone)]
pub(crate) struct Rule {
    /// A choice.
    pub body: ExpressionId,
    pub name: &'static str,
    pub label: &'static str,
    pub docs: Docs,
    pub public: bool,
    pub tight: bool,
    pub nullable: bool,
    pub first: Set,
    pub follow: Set,
    pub selections: Vec<Set>,
}

#[derive(Clone)]
pub(crate) struct Expression {
    pub form: Form,
    pub parts: Vec<ExpressionId>,
}

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Token(usize),
    Call(usize),
    /// A rule's call of itself that starts an alternative, or ends an operator.
    Operand(usize),
    Sequence {
        guarded: bool,
        operator: Option<(Fixity, i64)>,
    },
    Choice,
    Optional,
    /// Its parts are the item, and the separator if it has one.
    Repeat {
        at_least_one: bool,
        trailing: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fixity {
    Left,
    Right,
    NonAssociative,
    Prefix,
    Postfix,
}

impl Model {
    pub fn read(data: Data) -> Self {
        let mut decoder = Decoder { code: data.code, docs: data.docs };
        let mut expressions = Vec::new();
        Self {
            name: decoder.text(),
            docs: decoder.docs(),
            tokens: decoder.list(Decoder::token),
            rules: decoder.list(|decoder| decoder.rule(&mut expressions)),
            expressions,
        }
    }

    /// What an expression is made of: its parts, or the body of the rule that it calls.
    pub fn below(&self, id: ExpressionId) -> &[ExpressionId] {
        match self.expressions[id].form {
            Form::Call(rule) | Form::Operand(rule) => core::slice::from_ref(&self.rules[rule].body),
            _ => &self.expressions[id].parts,
        }
    }

    pub fn is_left_recursive(&self, sequence: ExpressionId) -> bool {
        self.below(sequence).first().is_some_and(|&first| matches!(self.expressions[first].form, Form::Operand(_)))
    }
}

/// What is still to be read.
pub(crate) struct Decoder {
    code: &'static [u8],
    docs: Docs,
}

impl Decoder {
    pub fn new(code: &'static [u8]) -> Self {
        Self { code, docs: &[] }
    }

    pub fn is_done(&self) -> bool {
        self.code.is_empty()
    }

    pub fn number(&mut self) -> usize {
        let (mut number, mut shift) = (0, 0);
        while let [byte, rest @ ..] = self.code {
            self.code = rest;
            number |= usize::from(byte & 0x7F) << shift;
            shift += 7;
            if *byte < 0x80 {
                break;
            }
        }
        number
    }

    pub fn flag(&mut self) -> bool {
        self.number() != 0
    }

    pub fn bytes(&mut self) -> &'static [u8] {
        let (length, bytes);
        length = self.number();
        (bytes, self.code) = self.code.split_at(length);
        bytes
    }

    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }

    fn text(&mut self) -> &'static str {
        core::str::from_utf8(self.bytes()).unwrap_or_default()
    }

    fn docs(&mut self) -> Docs {
        let (count, docs);
        count = self.number();
        (docs, self.docs) = self.docs.split_at(count);
        docs
    }

    fn token(&mut self) -> Token {
        use Role::{Dedent, End, Indent, Literal, Named, Newline, Skip};
        Token {
            role: [End, Literal, Named, Skip, Newline, Indent, Dedent][self.number()],
            name: self.text(),
            written: self.text(),
            definition: self.text(),
            contextual: self.flag(),
            docs: self.docs(),
            recipe: self.bytes(),
        }
    }

    fn rule(&mut self, expressions: &mut Vec<Expression>) -> Rule {
        expressions.extend(core::iter::from_fn(|| self.expression()));
        Rule {
            body: expressions.len() - 1,
            name: self.text(),
            label: self.text(),
            docs: self.docs(),
            public: self.flag(),
            tight: self.flag(),
            nullable: self.flag(),
            first: self.bytes(),
            follow: self.bytes(),
            selections: self.list(Self::bytes),
        }
    }

    fn expression(&mut self) -> Option<Expression> {
        let (parts, form) = match self.number() {
            1 => (Vec::new(), Form::Token(self.number())),
            2 => (Vec::new(), Form::Call(self.number())),
            3 => (Vec::new(), Form::Operand(self.number())),
            4 => (self.list(Self::number), Form::Sequence { guarded: self.flag(), operator: self.operator() }),
            5 => (self.list(Self::number), Form::Choice),
            6 => (alloc::vec![self.number()], Form::Optional),
            7 => (self.list(Self::number), Form::Repeat { at_least_one: self.flag(), trailing: self.flag() }),
            _ => return None,
        };
        Some(Expression { form, parts })
    }

    fn operator(&mut self) -> Option<(Fixity, i64)> {
        use Fixity::{Left, NonAssociative, Postfix, Prefix, Right};
        let fixity = [Left, Right, NonAssociative, Prefix, Postfix][self.number().checked_sub(1)?];
        Some((fixity, i64::from_le_bytes(self.bytes().try_into().ok()?)))
    }
}
