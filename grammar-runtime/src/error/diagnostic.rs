//! [`ParseError`] for `miette`.

use super::{ErrorKind, Location, ParseError};
use alloc::boxed::Box;
use miette::{Diagnostic, LabeledSpan};

/// Labels the span. Attach the input with [`miette::Report::with_source_code`].
impl Diagnostic for ParseError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        if let Location::Token(_) = self.0.location {
            return None;
        }
        let label = match self.kind() {
            ErrorKind::UnexpectedToken => "unexpected token",
            ErrorKind::UnexpectedEnd => "the input ends here",
            ErrorKind::InvalidToken => "invalid token",
            ErrorKind::Unterminated => "opened here",
            _ => "here",
        };
        Some(Box::new(core::iter::once(LabeledSpan::new_primary_with_span(Some(label.into()), self.span()))))
    }
}
