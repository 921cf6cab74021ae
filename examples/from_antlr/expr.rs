//! The body of a lexer or parser rule, and the ways to rebuild one.

use std::collections::HashSet;

#[derive(Clone, PartialEq)]
pub enum Expr {
    Name(String),
    Literal(String),
    Set {
        members: Vec<Member>,
        negated: bool,
    },
    /// A literal or a set in a rule that has its own `caseInsensitive`.
    Cased {
        leaf: Box<Expr>,
        ignore_case: bool,
    },
    /// `.`
    Any,
    /// `~x`
    Not(Box<Expr>),
    /// `EOF`
    End,
    Action(String),
    Predicate(String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        times: Times,
        lazy: bool,
    },
}

#[derive(Clone, PartialEq)]
pub enum Member {
    Range(char, char),
    Property { name: String, negated: bool },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Times {
    Optional,
    Any,
    AtLeastOnce,
}

impl Times {
    pub fn sign(self) -> char {
        match self {
            Self::Optional => '?',
            Self::Any => '*',
            Self::AtLeastOnce => '+',
        }
    }
}

/// The names of the rules that can match without reading anything.
pub type Nullable = HashSet<String>;

impl Expr {
    /// Matches the empty string.
    pub const EMPTY: Self = Self::Sequence(Vec::new());
    /// Matches nothing. The constructors below leave it nowhere but at the top.
    pub const NEVER: Self = Self::Choice(Vec::new());

    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<_> = parts.into_iter().flat_map(|part| part.items().to_vec()).collect();
        match parts.len() {
            _ if parts.contains(&Self::NEVER) => Self::NEVER,
            1 => parts.remove(0),
            _ => Self::Sequence(parts),
        }
    }

    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<_> = parts.into_iter().flat_map(|part| part.branches().to_vec()).collect();
        match parts.len() {
            1 => parts.remove(0),
            _ => Self::Choice(parts),
        }
    }

    pub fn repeat(body: Self, times: Times, lazy: bool) -> Self {
        match body {
            Self::Choice(none) if none.is_empty() && times == Times::AtLeastOnce => Self::NEVER,
            Self::Choice(none) | Self::Sequence(none) if none.is_empty() => Self::EMPTY,
            _ => Self::Repeat { body: Box::new(body), times, lazy },
        }
    }

    /// Itself, seen as a sequence.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// Itself, seen as a choice.
    pub fn branches(&self) -> &[Self] {
        match self {
            Self::Choice(branches) => branches,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(self, Self::Name(own) if own == name)
    }

    /// Itself and all that is inside it, from left to right.
    pub fn descendants(&self) -> Vec<&Self> {
        let children = match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts.as_slice(),
            Self::Repeat { body, .. } | Self::Not(body) => std::slice::from_ref(&**body),
            _ => &[],
        };
        [self].into_iter().chain(children.iter().flat_map(Self::descendants)).collect()
    }

    /// The names that it uses.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.descendants().into_iter().filter_map(|part| match part {
            Self::Name(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// A copy in which the outermost parts for which `new` gives something are replaced by that.
    pub fn replace(&self, new: &mut dyn FnMut(&Self) -> Option<Self>) -> Self {
        new(self).unwrap_or_else(|| match self {
            Self::Sequence(parts) => Self::sequence(parts.iter().map(|part| part.replace(new))),
            Self::Choice(parts) => Self::choice(parts.iter().map(|part| part.replace(new))),
            Self::Repeat { body, times, lazy } => Self::repeat(body.replace(new), *times, *lazy),
            Self::Not(body) => Self::Not(Box::new(body.replace(new))),
            _ => self.clone(),
        })
    }

    /// Whether there is a way through it that meets only leaves for which `allowed` holds.
    pub fn has_path(&self, allowed: &dyn Fn(&Self) -> bool) -> bool {
        match self {
            Self::Sequence(parts) => parts.iter().all(|part| part.has_path(allowed)),
            Self::Choice(parts) => parts.iter().any(|part| part.has_path(allowed)),
            Self::Repeat { body, times, .. } => *times != Times::AtLeastOnce || body.has_path(allowed),
            _ => allowed(self),
        }
    }

    pub fn is_nullable(&self, nullable: &Nullable) -> bool {
        self.has_path(&|leaf| *leaf == Self::End || matches!(leaf, Self::Name(name) if nullable.contains(name)))
    }

    /// What it matches but for the empty string: `a? b*` gives `a b* | b+`. `of_rule` does that for a nullable rule.
    pub fn non_empty(&self, nullable: &Nullable, of_rule: &mut dyn FnMut(&str) -> Self) -> Self {
        match self {
            _ if !self.is_nullable(nullable) => self.clone(),
            Self::Name(name) => of_rule(name),
            Self::Sequence(parts) => Self::choice((0..parts.len()).map(|first| {
                let rest = parts[first + 1..].iter().cloned();
                Self::sequence([parts[first].non_empty(nullable, of_rule)].into_iter().chain(rest))
            })),
            Self::Choice(parts) => Self::choice(parts.iter().map(|part| part.non_empty(nullable, of_rule))),
            Self::Repeat { body, times: Times::Optional, .. } => body.non_empty(nullable, of_rule),
            Self::Repeat { body, lazy, .. } => {
                Self::repeat(body.non_empty(nullable, of_rule), Times::AtLeastOnce, *lazy)
            }
            _ => Self::NEVER,
        }
    }
}
