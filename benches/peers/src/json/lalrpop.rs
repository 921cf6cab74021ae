//! lalrpop alone, with its built-in lexer, whose patterns are compiled once.

use std::sync::LazyLock;

use bench_common::sink::Sink;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::vec_init_then_push)]
    grammar,
    "/json/own_lexer.rs"
);

static PARSER: LazyLock<grammar::ValueParser> = LazyLock::new(grammar::ValueParser::new);

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    PARSER.parse(sink, text).ok()
}
