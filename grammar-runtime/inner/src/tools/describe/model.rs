//! Reads back the data that the macro's `emit::description` writes.

use alloc::vec::Vec;
use grammar_runtime_format::packed::Packed;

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

#[derive(Clone, Copy, PartialEq)]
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
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub(crate) struct Alternative {
    pub ebnf: &'static str,
    pub selection: Set,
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
        /// What a diagram says besides the symbols, such as `left 1, guarded`.
        #[cfg_attr(not(feature = "railroad"), allow(dead_code))]
        remark: &'static str,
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

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fixity {
    Left,
    Right,
    NonAssociative,
    Prefix,
    Postfix,
}

impl Model {
    #[inline]
    pub fn read(data: Data) -> Self {
        let mut decoder = Decoder { code: Packed(data.code), docs: data.docs };
        let mut expressions = Vec::new();
        Self {
            name: decoder.code.text(),
            docs: decoder.docs(),
            tokens: (0..decoder.code.number()).map(|_| decoder.token()).collect(),
            rules: (0..decoder.code.number()).map(|_| decoder.rule(&mut expressions)).collect(),
            expressions,
        }
    }

    /// What an expression is made of: its parts, or the body of the rule that it calls.
    #[inline]
    pub fn below(&self, id: ExpressionId) -> &[ExpressionId] {
        match self.expressions[id].form {
            Form::Call(rule) | Form::Operand(rule) => core::slice::from_ref(&self.rules[rule].body),
            _ => &self.expressions[id].parts,
        }
    }

    #[inline]
    pub fn is_left_recursive(&self, sequence: ExpressionId) -> bool {
        self.below(sequence).first().is_some_and(|&first| matches!(self.expressions[first].form, Form::Operand(_)))
    }
}

/// What is still to be read.
struct Decoder {
    code: Packed<'static>,
    docs: Docs,
}

impl Decoder {
    #[inline]
    fn docs(&mut self) -> Docs {
        let (docs, rest) = self.docs.split_at(self.code.number());
        self.docs = rest;
        docs
    }

    #[inline]
    fn token(&mut self) -> Token {
        use Role::{Dedent, End, Indent, Literal, Named, Newline, Skip};
        Token {
            role: [End, Literal, Named, Skip, Newline, Indent, Dedent][self.code.number()],
            name: self.code.text(),
            written: self.code.text(),
            definition: self.code.text(),
            contextual: self.code.flag(),
            docs: self.docs(),
            recipe: self.code.bytes(),
        }
    }

    #[inline]
    fn rule(&mut self, expressions: &mut Vec<Expression>) -> Rule {
        expressions.extend(core::iter::from_fn(|| self.expression()));
        Rule {
            body: expressions.len() - 1,
            name: self.code.text(),
            label: self.code.text(),
            docs: self.docs(),
            public: self.code.flag(),
            tight: self.code.flag(),
            nullable: self.code.flag(),
            first: self.code.bytes(),
            follow: self.code.bytes(),
            alternatives: self.code.list(|code| Alternative { ebnf: code.text(), selection: code.bytes() }),
        }
    }

    #[inline]
    fn expression(&mut self) -> Option<Expression> {
        let (parts, form) = match self.code.number() {
            1 => (Vec::new(), Form::Token(self.code.number())),
            2 => (Vec::new(), Form::Call(self.code.number())),
            3 => (Vec::new(), Form::Operand(self.code.number())),
            4 => {
                (self.code.list(Packed::number), Form::Sequence { remark: self.code.text(), operator: self.operator() })
            }
            5 => (self.code.list(Packed::number), Form::Choice),
            6 => (alloc::vec![self.code.number()], Form::Optional),
            7 => (
                self.code.list(Packed::number),
                Form::Repeat { at_least_one: self.code.flag(), trailing: self.code.flag() },
            ),
            _ => return None,
        };
        Some(Expression { form, parts })
    }

    #[inline]
    fn operator(&mut self) -> Option<(Fixity, i64)> {
        use Fixity::{Left, NonAssociative, Postfix, Prefix, Right};
        let fixity = [Left, Right, NonAssociative, Prefix, Postfix][self.code.number().checked_sub(1)?];
        Some((fixity, i64::from_le_bytes(self.code.bytes().try_into().ok()?)))
    }
}
