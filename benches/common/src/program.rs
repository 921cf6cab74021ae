//! The tree of a small imperative language, with 20 keywords, 8 operator levels and both kinds of comment.
//!
//! From loosest to tightest: `or`; `and`; `==` `!=`; `<` `<=` `>` `>=`; `+` `-`; `*` `/` `%`; prefix `-` and `not`;
//! calls, indexing and fields. Binary operators associate to the left. `ours/src/program.rs` is the grammar.

/// A declaration at the top of a program.
#[derive(Debug, PartialEq)]
pub enum Item<'a> {
    Function(&'a str, Vec<&'a str>, Block<'a>),
    Const(&'a str, Expr<'a>),
    Struct(&'a str, Vec<&'a str>),
}

/// The statements between two braces.
pub type Block<'a> = Vec<Statement<'a>>;

/// A statement.
#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    Let {
        mutable: bool,
        name: &'a str,
        value: Expr<'a>,
    },
    If(Expr<'a>, Block<'a>, Option<Block<'a>>),
    While(Expr<'a>, Block<'a>),
    For(&'a str, Expr<'a>, Block<'a>),
    Loop(Block<'a>),
    Break,
    Continue,
    Return(Option<Expr<'a>>),
    /// An expression, and the value assigned to it if there is one.
    Expr(Expr<'a>, Option<Expr<'a>>),
}

/// An expression. Numbers and strings stay as they were written.
#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Name(&'a str),
    List(Vec<Expr<'a>>),
    Negate(Box<Expr<'a>>),
    Not(Box<Expr<'a>>),
    Binary(Op, Box<[Expr<'a>; 2]>),
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
    Field(Box<Expr<'a>>, &'a str),
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Index,
}

impl Op {
    /// The expression that applies this operator.
    #[inline]
    pub fn of<'a>(self, left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
        Expr::Binary(self, Box::new([left, right]))
    }
}
