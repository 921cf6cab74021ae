//! What `Name::describe()` tells about a grammar that has `#[tooling]`.
//!
//! ```
//! grammar_runtime::grammar! {
//!     #[tooling]
//!     grammar Lists;
//!     token NAME = r"[a-z]+";
//!     pub list ::= "[" items "]";
//!     items ::= NAME items | "";
//! }
//!
//! let description = Lists::describe();
//! let items = description.rule("items").unwrap();
//! assert!(items.is_nullable());
//! assert_eq!((items.first(), items.follow()), (vec!["NAME"], vec!["`]`"]));
//! assert!(description.to_string().starts_with(r#"list ::= "[" items "]""#));
//! ```

#[cfg(feature = "railroad")]
mod diagram;
mod display;
#[cfg(feature = "railroad")]
mod markup;
pub(crate) mod model;
#[cfg(feature = "railroad")]
mod page;

use alloc::{string::String, vec::Vec};
use core::fmt;
use model::{Described, Docs, ExpressionId, Model, Role, Set};

/// A grammar's rules and tokens as they were written, without their Rust. `Display` gives EBNF.
///
/// A set of tokens is a list of their names, spelled and ordered as in
/// [`ParseError::expected`](crate::ParseError::expected).
#[derive(Clone)]
pub struct Description(Model);

impl Description {
    /// The same as `G::describe()`, for a grammar in which a `pub` rule has taken that name.
    #[must_use]
    pub fn of<G: Described>() -> Self {
        Self(Model::read(G::DATA))
    }

    /// The name in the grammar's header.
    #[inline]
    pub fn name(&self) -> &'static str {
        self.0.name
    }

    /// The header's doc comment.
    #[inline]
    pub fn docs(&self) -> String {
        unindented(self.0.docs)
    }

    /// The rules in the order of the source, then one for each use of a template, such as `list<expr>`, and for each
    /// use with a level that leaves operators out, such as `expr@3`.
    #[inline]
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule<'_>> {
        self.0.rules.iter().map(|data| Rule { model: &self.0, data })
    }

    /// The rule of this name.
    #[inline]
    pub fn rule(&self, name: &str) -> Option<Rule<'_>> {
        self.rules().find(|rule| rule.name() == name)
    }

    /// The declared tokens, skipped ones included, then the literals of the rules.
    #[inline]
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        self.0.tokens.iter().filter(|token| token.role != Role::End).map(Token)
    }
}

/// One rule of a [`Description`]. `Display` gives EBNF.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    model: &'a Model,
    data: &'a model::Rule,
}

impl<'a> Rule<'a> {
    /// Its name, with the arguments if it is the use of a template.
    #[inline]
    pub fn name(self) -> &'static str {
        self.data.name
    }

    /// Its `#[label]`.
    #[inline]
    pub fn label(self) -> Option<&'static str> {
        Some(self.data.label).filter(|label| !label.is_empty())
    }

    /// Its doc comment.
    #[inline]
    pub fn docs(self) -> String {
        unindented(self.data.docs)
    }

    /// Whether a parse can start with it.
    #[inline]
    pub fn is_public(self) -> bool {
        self.data.public
    }

    /// Whether it can match the empty input.
    #[inline]
    pub fn is_nullable(self) -> bool {
        self.data.nullable
    }

    /// FIRST: the tokens that it can start with.
    #[inline]
    pub fn first(self) -> Vec<&'static str> {
        names(self.model, self.data.first)
    }

    /// FOLLOW: the tokens that can come after it, its own operators included.
    #[inline]
    pub fn follow(self) -> Vec<&'static str> {
        names(self.model, self.data.follow)
    }

    /// Its alternatives, except for an `error` one.
    #[inline]
    pub fn alternatives(self) -> impl ExactSizeIterator<Item = Alternative<'a>> {
        let pairs = self.model.below(self.data.body).iter().zip(&self.data.alternatives);
        pairs.map(move |(&sequence, data)| Alternative { model: self.model, sequence, data })
    }
}

/// One alternative of a [`Rule`]. `Display` gives EBNF.
#[derive(Clone, Copy)]
pub struct Alternative<'a> {
    model: &'a Model,
    sequence: ExpressionId,
    data: &'a model::Alternative,
}

impl Alternative<'_> {
    /// Its selection set: its FIRST, and its rule's FOLLOW if it is nullable.
    ///
    /// A left-recursive alternative is chosen once its first symbol has been read, so its set is that of the rest.
    /// Sets overlap where something else decides: `#[rewrite]`, `#[greedy]`, `#[lookahead]` or a guard.
    #[inline]
    pub fn selection(self) -> Vec<&'static str> {
        names(self.model, self.data.selection)
    }

    /// Whether it starts with its own rule, as an infix or postfix operator does.
    #[inline]
    pub fn is_left_recursive(self) -> bool {
        self.model.is_left_recursive(self.sequence)
    }
}

/// One token of a [`Description`]. `Display` gives EBNF.
#[derive(Clone, Copy)]
pub struct Token<'a>(&'a model::Token);

impl Token<'_> {
    /// Its name in sets and errors: its label, its name, or a literal in backticks. A skipped token's is `skip`.
    #[inline]
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// How it stands in a rule: its name, or a literal in quotes.
    #[inline]
    pub fn symbol(self) -> &'static str {
        self.0.written
    }

    /// What it matches, such as `/[0-9]+/`, `"if"` or `Token::Plus`. Empty for the tokens of `indentation`.
    #[inline]
    pub fn definition(self) -> &'static str {
        self.0.definition
    }

    /// Its doc comment.
    #[inline]
    pub fn docs(self) -> String {
        unindented(self.0.docs)
    }

    /// Whether it is declared with `skip`.
    #[inline]
    pub fn is_skipped(self) -> bool {
        self.0.role == Role::Skip
    }
}

macro_rules! debug_as {
    ($($ty:ty, $name:literal, $field:expr;)*) => {$(
        impl fmt::Debug for $ty {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let field: fn(&Self) -> &dyn fmt::Display = $field;
                write!(f, "{}({})", $name, field(self))
            }
        }
    )*};
}

debug_as! {
    Description, "Description", |description| &description.0.name;
    Rule<'_>, "Rule", |rule| &rule.data.name;
    Alternative<'_>, "Alternative", |alternative| alternative;
    Token<'_>, "Token", |token| &token.0.written;
}

#[inline]
fn names(model: &Model, set: Set) -> Vec<&'static str> {
    let members = (0..set.len() * 8).filter(|token| set[token / 8] >> (token % 8) & 1 == 1);
    let mut names: Vec<_> = members.map(|token| model.tokens[token].name).collect();
    names.sort_unstable_by_key(|&name| (name == model.tokens[0].name, name));
    names.dedup();
    names
}

/// The text of a doc comment, without the margin that all its lines share.
#[inline]
fn unindented(docs: Docs) -> String {
    let text = docs.join("\n");
    let margin = |line: &str| line.bytes().position(|byte| byte != b' ');
    let shared = text.lines().filter_map(margin).min().unwrap_or(0);
    let lines: Vec<_> = text.lines().map(|line| line.get(shared..).unwrap_or_default().trim_end()).collect();
    lines.join("\n").trim_matches('\n').into()
}
