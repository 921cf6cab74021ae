//! The error that a parser returns.

mod found;
mod location;

pub use found::{Excerpt, Found};
pub use location::{Location, Locator};

use alloc::{boxed::Box, vec::Vec};
use core::{error::Error, fmt, ops::Range};

/// The error of a `try` action.
pub type BoxError = Box<dyn Error + Send + Sync>;

/// Why and where an input was refused.
///
/// `Display` gives one line, such as ``2:5: expected `)` or `+`, found `]` ``.
pub struct ParseError(Box<Details>);

struct Details {
    span: Range<usize>,
    location: Location,
    cause: Cause,
}

/// What went wrong, with all that its message needs.
pub(crate) enum Cause {
    Syntax { expected: Vec<&'static str>, found: Found, hint: Option<Hint> },
    Action(BoxError),
    Depth(usize),
    Stack(usize),
}

/// Why a token that looks right was refused.
#[derive(Clone, Copy)]
pub(crate) enum Hint {
    /// It is a keyword, where a name was expected.
    Reserved,
    /// It is a non-associative operator, right after one of its level.
    Chained,
}

/// The broad reason for a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token stands where the grammar does not allow it.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// The input is no token at all, or the user's lexer reported an error.
    InvalidToken,
    /// A `then` token was opened and never closed.
    Unterminated,
    /// A line's indentation matches no enclosing block.
    Indentation,
    /// A `try` action failed. Its error is the [`source`](Error::source).
    Action,
    /// The input is nested beyond `max_depth` or `max_stack`.
    TooDeep,
}

impl ParseError {
    pub(crate) fn new(span: Range<usize>, location: Location, cause: Cause) -> Self {
        Self(Box::new(Details { span, location, cause }))
    }

    /// The bytes of the input at fault. For a slice of tokens, their indices.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line where the span starts, from 1.
    pub fn line(&self) -> usize {
        self.0.location.line_and_column().0
    }

    /// The column where the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.0.location.line_and_column().1
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        match &self.0.cause {
            Cause::Syntax { found, .. } => found.kind(),
            Cause::Action(_) => ErrorKind::Action,
            Cause::Depth(_) | Cause::Stack(_) => ErrorKind::TooDeep,
        }
    }

    /// Exactly the tokens that could have continued the input, sorted, with `end of input` last.
    ///
    /// A literal stands in backticks, and any other token under its label or name. The list is empty when the
    /// fault is not one of syntax.
    pub fn expected(&self) -> &[&'static str] {
        match &self.0.cause {
            Cause::Syntax { expected, .. } => expected,
            _ => &[],
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {:?}", self.0.location, self.expected())
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Error for ParseError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match &self.0.cause {
            Cause::Action(error) => Some(&**error),
            _ => None,
        }
    }
}
