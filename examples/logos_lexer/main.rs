//! Works out a sheet of sums: `cargo run --example logos_lexer -- examples/logos_lexer/trip.txt`.
//!
//! It shows a grammar over your own tokens, here from logos. They are read as the parse goes, and never collected.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod token;

use logos::Logos;
use std::{collections::BTreeMap, process::ExitCode};

fn main() -> ExitCode {
    common::each_file(|name, text| {
        let (lexer, mut variables) = (token::Token::lexer(text), BTreeMap::new());
        grammar::Sheet::sheet(&mut variables).parse(lexer.spanned()).map_err(|error| error.render(name, text))?;
        common::print(variables.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join("\n"))
    })
}
