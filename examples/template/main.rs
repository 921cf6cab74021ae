//! Expands strings with nested `${…}`: `cargo run --example template -- examples/template/letter.txt`.
//!
//! It shows one grammar for text and for the code inside it, with no stack of lexer modes.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod tree;

use grammar_runtime::render;
use std::process::ExitCode;

fn main() -> ExitCode {
    common::each_file(|name, text| {
        let definitions = grammar::Template::file().parse(text).map_err(|error| error.render(name, text))?;
        let values = tree::expand(&definitions).map_err(|(span, message)| render(name, text, span, message))?;
        common::print(format_args!("{:#}", serde_json::Value::from_iter(values)))
    })
}
