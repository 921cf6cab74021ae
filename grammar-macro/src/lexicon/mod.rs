//! A grammar's tokens → its scanner, or for the user's own tokens only their overlaps.

mod overlap;

use crate::ids::TokenSet;
use crate::resolve::{Grammar, Input, Matcher, Role, Token};
use crate::scanner::{self, Alphabet, Fault, Scanner, Shape, Spec, TokenSpec};

/// There is no scanner for the user's own tokens. For tokens that are too large to build there is an empty one.
pub fn scanner(grammar: &Grammar, contexts: &[TokenSet]) -> (Option<Scanner>, Vec<Fault>) {
    let alphabet = match grammar.input {
        Input::Text => Alphabet::Text,
        Input::Bytes => Alphabet::Bytes,
        Input::Tokens(_) => return (None, overlap::faults(grammar, contexts)),
    };
    let tight = grammar.rules.iter().any(|rule| rule.marks.tight.is_some());
    let tokens = grammar.tokens.iter().map(token_spec).collect();
    let mut spec = Spec { alphabet, tokens, tight, indentation: grammar.indentation.clone() };
    let (scanner, faults) = scanner::build(&spec, contexts);
    let empty = || {
        spec.tokens.iter_mut().for_each(|token| (token.shape, token.not_before) = (Shape::Virtual, None));
        scanner::build(&spec, contexts).0
    };
    (scanner.or_else(empty), faults)
}

fn token_spec(token: &Token) -> TokenSpec {
    let (shape, not_before, then) = match &token.matcher {
        Matcher::Text { shape, not_before, then } => {
            (shape.0.clone(), not_before.as_ref().map(|(shape, _)| shape.clone()), then.is_some())
        }
        Matcher::None | Matcher::Rust(_) => (Shape::Virtual, None, false),
    };
    let (priority, skip, contextual) = (token.priority, token.role == Role::Skip, token.contextual);
    TokenSpec { shape, priority, skip, contextual, then, not_before }
}
