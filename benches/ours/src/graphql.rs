//! GraphQL: the grammar and the tree of the `graphql` example.

#[path = "../../../examples/graphql/grammar.rs"]
mod grammar;
#[path = "../../../examples/graphql/string.rs"]
pub mod string;
#[path = "../../../examples/graphql/tree.rs"]
pub mod tree;

use grammar::GraphQl;
use grammar_runtime::{tree::Tree, ParseError};
use tree::Definition;

/// Parses a document.
pub fn parse(text: &str) -> Option<Vec<Definition<'_>>> {
    GraphQl::document().parse(text).ok()
}

/// How many definitions a valid document has.
pub fn definitions(text: &str) -> Option<usize> {
    Some(parse(text)?.len())
}

/// Parses a document, past its errors.
pub fn recover(text: &str) -> (Option<Vec<Definition<'_>>>, Vec<ParseError>) {
    GraphQl::document().recover(text)
}

/// The lossless tree of a document.
pub fn tree(text: &str) -> Tree<'_> {
    GraphQl::document().tree(text)
}
