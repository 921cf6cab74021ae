//! Reads a ship's load list: `cargo run --example manifest -- examples/manifest/load.txt`.
//!
//! It shows a format made for people: any letter case, optional blanks, and free text to the end of the line.

#[path = "../common/mod.rs"]
mod common;
mod container;
mod grammar;

use std::process::ExitCode;

fn main() -> ExitCode {
    common::each_file(|name, text| {
        let containers = grammar::Manifest::manifest().parse(text).map_err(|error| error.render(name, text))?;
        containers.iter().try_for_each(common::print)
    })
}
