//! lalrpop over the logos lexer, table-driven: recursive ascent is no faster on this grammar.

use bench_common::program::Item;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::vec_init_then_push)]
    grammar,
    "/program/program.rs"
);

/// Parses a program.
pub fn parse(text: &str) -> Option<Vec<Item<'_>>> {
    grammar::ProgramParser::new().parse(text, crate::spanned::tokens(text)).ok()
}
