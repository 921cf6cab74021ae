//! A program's text, and the errors that point into it.

use super::ast::{Block, Span};
use super::grammar::Script;
use std::fmt::Display;

/// The text that spans refer to.
#[derive(Default)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// The program, or a report of all its syntax errors.
    pub fn parse(&self) -> Result<Block, String> {
        match Script::program().recover(&self.text) {
            (Some(program), errors) if errors.is_empty() => Ok(program),
            (_, errors) => {
                let reports: Vec<_> = errors.iter().map(|error| error.render(&self.name, &self.text)).collect();
                Err(reports.join("\n\n"))
            }
        }
    }

    /// A run-time error, in the same form as a syntax error.
    pub fn report(&self, span: &Span, message: impl Display) -> String {
        grammar_runtime::render(&self.name, &self.text, span.clone(), message)
    }
}
