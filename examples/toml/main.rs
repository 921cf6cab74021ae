//! Prints TOML 1.0.0 as toml-test's tagged JSON: `cargo run --example toml -- examples/toml/station.toml`.
//!
//! It shows contextual tokens and tight rules doing the work of a lexer with modes.

#[path = "../common/mod.rs"]
mod common;
mod document;
mod grammar;
mod tagged;
mod tree;

use document::{Document, Redefined};
use grammar_runtime::render;
use std::process::ExitCode;

fn main() -> ExitCode {
    // TOML forbids the UTF-16 that the other examples accept.
    common::each_utf8_file(|name, text| {
        let expressions = grammar::Toml::toml().parse(text).map_err(|error| error.render(name, text))?;
        let document = Document::new(&expressions)
            .map_err(|Redefined(key)| render(name, text, key.span.clone(), "this key is already defined"))?;
        common::print(tagged::Tagged(&document))
    })
}
