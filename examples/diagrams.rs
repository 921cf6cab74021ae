//! Draws the Lua grammar: `cargo run --example diagrams --features railroad > lua.html`.

// Nothing is parsed here, so the syntax tree goes unread.
#[allow(dead_code)]
#[path = "lua/ast.rs"]
mod ast;
#[path = "lua/grammar.rs"]
mod grammar;

use std::io::{self, Write};

fn main() -> io::Result<()> {
    io::stdout().write_all(grammar::Lua::describe().html().as_bytes())
}
