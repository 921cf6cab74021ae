//! Random grammars: what they are made of, how they are drawn, and how they are written in the notation.

mod generate;
mod notation;
mod shapes;

pub use generate::{generate, Recipe};

use std::ops::Range;

/// Its rules are called `r0`, `r1` and so on. The first is `pub`, and is the one that is run.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub public: bool,
    pub rewrite: bool,
    pub greedy: bool,
    pub lookahead: Option<usize>,
    /// It is written `rule<X>`.
    pub template: bool,
    /// It has the parameter `p: u32`.
    pub inherits: bool,
    /// Its value is a `String`, and not `()`.
    pub typed: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub operator: Option<Operator>,
    pub items: Vec<Item>,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    /// No action.
    Bare,
    /// An action that gives the value of the last item.
    Forward,
    /// An action that builds a node of the parse tree.
    Node { label: usize, uses: Uses },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub bound: bool,
    pub symbol: Symbol,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Symbol {
    Token(Token),
    Call(Call),
    /// The `X` of a template.
    Parameter,
    Group(Vec<Alternative>),
    Optional(Box<Symbol>),
    Repeat(Repeat),
    Span,
    Text,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub rule: usize,
    /// For a template: either the caller's own `X`, or a symbol that uses nothing of the caller.
    pub with: Option<Box<Symbol>>,
    pub argument: Option<Argument>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Argument {
    /// The caller's own parameter.
    Same,
    Digest(Uses),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Repeat {
    pub item: Box<Symbol>,
    pub at_least_one: bool,
    pub separator: Option<Box<Symbol>>,
    pub trailing: bool,
}

/// Which names a piece of Rust mentions: a bit for each place in the scope, the latest lowest.
///
/// A scope has a place for the rule's parameter and for each item so far, of this sequence and those around it. Since
/// nothing is referred to by name, a prefix can be copied to an alternative that names its items differently.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Uses(pub usize);

impl Uses {
    pub fn of<T>(self, scope: &[Option<T>]) -> impl Iterator<Item = &T> {
        let places = scope.iter().zip((0..scope.len()).rev());
        places.filter(move |(_, age)| self.0 >> age & 1 == 1).filter_map(|(place, _)| place.as_ref())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Token(pub usize);

impl Token {
    /// Some share their first byte, so that not every decision can be made without scanning.
    const TEXTS: [&'static str; 12] = ["a", "42", "b", "ab", "+", "-", "!", "++", "?", ":", "§", ""];
    /// The only pattern. The others are literals.
    pub const NUMBER: Self = Self(1);
    /// In no grammar.
    pub const FOREIGN: Self = Self(10);
    pub const END: Self = Self(11);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::TEXTS.len()).map(Self)
    }

    pub fn text(self) -> &'static str {
        Self::TEXTS[self.0]
    }

    /// As `ParseError::expected` has it.
    pub fn name(self) -> String {
        match self {
            Self::NUMBER => "NUMBER".to_owned(),
            Self::END => "end of input".to_owned(),
            _ => format!("`{}`", self.text()),
        }
    }
}

/// The tokens with a blank between each two.
pub fn spell(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text()).collect::<Vec<_>>().join(" ")
}

/// Where some of the tokens are in the spelling of all. No tokens are where the next one starts.
pub fn bytes_of(tokens: &[Token], some: Range<usize>) -> Range<usize> {
    let end_of = |count: usize| (tokens[..count].iter().map(|token| token.text().len() + 1).sum::<usize>()).max(1) - 1;
    let start = end_of(some.start) + usize::from(0 < some.start && some.start < tokens.len());
    start..end_of(some.end).max(start)
}
