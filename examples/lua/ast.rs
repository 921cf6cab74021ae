//! The tree of a Lua program. Names and literals are slices of the input, as written.
//!
//! Chains such as `a + b + c` and `a.b(c).d` are lists, so a tree is only as deep as its text is nested. The parser
//! limits that, which makes it safe to drop, print or walk any tree by recursion.

/// Statements, and the `return` that may end them.
#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub stats: Vec<Stat<'a>>,
    pub returns: Option<Vec<Exp<'a>>>,
}

/// A statement.
#[derive(Debug, PartialEq)]
pub enum Stat<'a> {
    Empty,
    /// Each target is a name, or has a field or an index as its last suffix.
    Assign {
        targets: Vec<Exp<'a>>,
        values: Vec<Exp<'a>>,
    },
    /// The last suffix is a call.
    Call(Exp<'a>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Box<Block<'a>>),
    While(Box<Branch<'a>>),
    Repeat(Box<Branch<'a>>),
    If {
        branches: Vec<Branch<'a>>,
        otherwise: Option<Box<Block<'a>>>,
    },
    NumericFor(Box<NumericFor<'a>>),
    GenericFor(Box<GenericFor<'a>>),
    Function(FuncName<'a>, Box<FuncBody<'a>>),
    LocalFunction(&'a str, Box<FuncBody<'a>>),
    Local {
        names: Vec<(&'a str, Option<Attrib>)>,
        values: Vec<Exp<'a>>,
    },
}

/// A block and the condition that governs it.
#[derive(Debug, PartialEq)]
pub struct Branch<'a> {
    pub condition: Exp<'a>,
    pub body: Block<'a>,
}

/// `for name = start, limit, step do body end`
#[derive(Debug, PartialEq)]
pub struct NumericFor<'a> {
    pub name: &'a str,
    pub start: Exp<'a>,
    pub limit: Exp<'a>,
    pub step: Option<Exp<'a>>,
    pub body: Block<'a>,
}

/// `for names in values do body end`
#[derive(Debug, PartialEq)]
pub struct GenericFor<'a> {
    pub names: Vec<&'a str>,
    pub values: Vec<Exp<'a>>,
    pub body: Block<'a>,
}

/// `a.b.c:method`
#[derive(Debug, PartialEq)]
pub struct FuncName<'a> {
    pub path: Vec<&'a str>,
    pub method: Option<&'a str>,
}

/// A function's parameters and body.
#[derive(Debug, PartialEq)]
pub struct FuncBody<'a> {
    pub parameters: Vec<&'a str>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

/// The attribute of a local variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attrib {
    Const,
    Close,
}

/// An expression.
#[derive(Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    Bool(bool),
    Numeral(&'a str),
    /// With its quotes or long brackets.
    String(&'a str),
    Varargs,
    Function(Box<FuncBody<'a>>),
    Table(Vec<Field<'a>>),
    Name(&'a str),
    /// Kept because parentheses cut a list of values down to one.
    Parenthesized(Box<Exp<'a>>),
    Suffixed(Box<Chain<'a, Suffix<'a>>>),
    Unary(UnOp, Box<Exp<'a>>),
    Binary(Box<Chain<'a, (BinOp, Exp<'a>)>>),
}

impl<'a> Exp<'a> {
    /// This expression with one more suffix.
    pub fn with(mut self, suffix: Suffix<'a>) -> Self {
        let Self::Suffixed(chain) = &mut self else { return Self::Suffixed(Chain::new(self, vec![suffix])) };
        chain.links.push(suffix);
        self
    }

    /// `self op right`
    pub fn binary(mut self, op: BinOp, right: Self) -> Self {
        let Self::Binary(chain) = &mut self else { return Self::Binary(Chain::new(self, vec![(op, right)])) };
        chain.links.push((op, right));
        self
    }
}

/// An expression, and links that each apply to the value so far.
#[derive(Debug, PartialEq)]
pub struct Chain<'a, Link> {
    pub first: Exp<'a>,
    pub links: Vec<Link>,
}

impl<'a, Link> Chain<'a, Link> {
    /// Boxed, which keeps an [`Exp`] three words long.
    pub fn new(first: Exp<'a>, links: Vec<Link>) -> Box<Self> {
        Box::new(Self { first, links })
    }
}

/// What may follow a name or a parenthesized expression.
#[derive(Debug, PartialEq)]
pub enum Suffix<'a> {
    Field(&'a str),
    Index(Exp<'a>),
    Call(Vec<Exp<'a>>),
    Method(&'a str, Vec<Exp<'a>>),
}

/// An entry of a table constructor.
#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Box<Exp<'a>>, Exp<'a>),
    Named(&'a str, Exp<'a>),
    Positional(Exp<'a>),
}

/// A binary operator, named after its metamethod if it has one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinOp {
    Or,
    And,
    Lt,
    Gt,
    Le,
    Ge,
    Ne,
    Eq,
    BOr,
    BXor,
    BAnd,
    Shl,
    Shr,
    Concat,
    Add,
    Sub,
    Mul,
    Div,
    IDiv,
    Mod,
    Pow,
}

/// A unary operator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnOp {
    Neg,
    Not,
    Len,
    BNot,
}
