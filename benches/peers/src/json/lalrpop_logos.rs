//! lalrpop at its fastest: recursive ascent over a logos lexer.

use bench_common::sink::Sink;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::vec_init_then_push)]
    grammar,
    "/json/logos_lexer.rs"
);

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    grammar::ValueParser::new().parse(text.as_bytes(), sink, crate::spanned::tokens(text)).ok()
}
