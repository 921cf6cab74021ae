//! Prints indented settings as JSON: `cargo run --example outline -- examples/outline/garden.txt`.
//!
//! It shows `indentation`, which gives a grammar Python's line structure.

#[path = "../common/mod.rs"]
mod common;
mod grammar;

use std::process::ExitCode;

fn main() -> ExitCode {
    common::each_file(|name, text| {
        common::print(grammar::Outline::file().parse(text).map_err(|error| error.render(name, text))?)
    })
}
